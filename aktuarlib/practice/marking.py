"""An exercise with its numbers put in, and the marking of an answer to it."""

import itertools
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from aktuarlib.practice import rounding, typed
from aktuarlib.show.german import SCALES, quantity

_SCALE_SLIPS = {
    10: "Der Wert liegt um den Faktor 10 daneben. Prüfen Sie das Komma.",
    100: "Der Wert liegt um den Faktor 100 daneben. Prozent und Anteil verwechselt?",
    1000: "Der Wert liegt um den Faktor 1.000 daneben. Prüfen Sie Promille und Tausenderpunkt.",
}
_SHORT = "Das reicht knapp nicht. Gesucht ist ein Mindestwert: Rechnen Sie mit mehr Stellen und runden Sie auf."


@dataclass(frozen=True)
class Marking:
    """The verdict on one answer. ``mistake`` names what explains it, and ``points`` are what a case's part earns.

    An entry that is unreadable, or right but too coarse, has no ``value`` and ``counts`` as no attempt.
    """

    correct: bool
    message: str
    value: float | None = None
    mistake: str | None = None
    points: float = 0
    counts: bool = True


@dataclass(frozen=True)
class Task:
    """A question whose answer is one number. The texts are Markdown with formulas.

    With the ``unit`` "%" or "‰", ``answer`` is a fraction. ``digits`` are the decimals asked for, in that unit.
    ``tolerance`` is absolute, on the scale of ``answer``; by default it is one unit of the last digit, and for a
    whole-number answer less than half of one. ``mistakes`` maps a sentence that names a typical mistake to its result.

    ``route`` computes the answer as a candidate does and marks the values that they may round; what is accepted
    follows from it. ``also`` maps a remark to the result of another reading that is right too. With ``at_least``,
    the answer is a minimum, and nothing below it passes.
    """

    text: str
    answer: float
    hint: str = ""
    solution: str = ""
    unit: str = ""
    digits: int = 2
    tolerance: float | None = None
    mistakes: Mapping[str, float] = field(default_factory=dict)
    route: rounding.Route | None = field(default=None, compare=False, repr=False)
    also: Mapping[str, float] = field(default_factory=dict)
    at_least: bool = False

    @property
    def step(self) -> float:
        """One unit of the last digit asked for, on the scale of ``answer``."""
        return 10.0**-self.digits / SCALES.get(self.unit, 1)

    @cached_property
    def reach(self) -> float:
        """How far from ``answer`` a right answer may lie: the margin, or what the route's roundings add up to."""
        return max(self.margin, 1.02 * rounding.spread(self.route) + 0.500001 * self.step if self.route else 0)

    @property
    def margin(self) -> float:
        """The distance from ``answer`` that always passes. ``generate`` draws by it, so a released kind keeps it."""
        last = self.step
        if self.tolerance is not None:
            return max(self.tolerance, 0.500001 * last)
        return 0.49 if last == 1 and float(self.answer).is_integer() else 1.000001 * last

    @property
    def result(self) -> str:
        """The answer as it is asked for."""
        return quantity(self.answer, self.unit, self.digits)

    @property
    def request(self) -> str:
        """The form in which the answer is asked for."""
        places = {0: "ganzzahlig", 1: "eine Nachkommastelle"}.get(self.digits, f"{self.digits} Nachkommastellen")
        return f"Ergebnis in {self.unit}, {places}" if self.unit else f"Ergebnis, {places}"

    def check(self, entry: str | float) -> Marking:
        """Mark what a candidate typed. If it has several readings, the message says which one counted."""
        try:
            written = self.read(entry)
        except ValueError as error:
            return Marking(False, str(error), counts=False)
        steps = self.readings(written)
        readings = list(steps)

        def said(message: str, value: float) -> str:
            shown = re.sub(r"(?<=\d)\.(?=\d)", "", quantity(value, self.unit, None))  # "1.234" would say nothing
            doubt = len(written.values) > 1 or value != readings[0] or (len(readings) > 1 and message != "Richtig.")
            return f"{message} Gelesen als {shown}." if doubt or not written.places else message

        for value in readings:
            if not self._is_near(value, self.answer):
                continue
            if self.at_least and value < self.answer - 1e-9 * abs(self.answer):
                return Marking(False, said(_SHORT, value), counts=False)
            return Marking(True, said("Richtig.", value), value)
        for value, (remark, other) in itertools.product(readings, self.also.items()):
            if self._is_near(value, other):
                return Marking(True, said(f"Richtig. {remark}", value), value)
        for value in readings:
            if mistake := self._known_mistake(value):
                return Marking(False, said(f"Noch nicht richtig. {mistake}", value), value, mistake)
        for value, step in steps.items():
            if value and step > 1.5 * self.step and abs(value - self.answer) <= step / 2 + self.reach:
                return Marking(
                    False, said(f"Das passt, ist aber zu grob. Gefragt ist: {self.request}.", value), counts=False
                )
        mistake = self._slip(readings[0])
        return Marking(False, said(f"Noch nicht richtig. {mistake or ''}".strip(), readings[0]), readings[0], mistake)

    def read(self, entry: str | float) -> typed.Typed:
        """What was typed, or a ``ValueError`` if it is no number or has a unit that cannot be right."""
        written = typed.read(entry if isinstance(entry, str) else f"{float(entry):.15e}", self.unit)
        asked = typed.unit_of(self.unit)
        alike = {written.unit, asked} <= set(SCALES) or not (asked or written.unit in ("€", "DM"))
        if written.unit not in ("", asked) and not alike:
            wanted = f"ein Ergebnis in {self.unit}" if self.unit else "eine Zahl ohne Währung"
            raise ValueError(f"Gefragt ist {wanted}, nicht in {written.unit}.")
        return written

    def readings(self, written: typed.Typed) -> dict[float, float]:
        """What the entry may mean on the scale of ``answer``, the likeliest first, and the unit of its last digit."""
        asked = typed.magnitude(self.unit)
        if written.unit in SCALES:
            scales: list[float] = [SCALES[written.unit]]
        elif written.unit or written.magnitude > 1:
            scales = [asked]
        else:  # a bare number is in the field's unit, or else a plain fraction or amount
            scales = [SCALES.get(self.unit, 1), asked]
        found: dict[float, float] = {}
        for scale, (k, value) in itertools.product(scales, enumerate(written.values)):
            step = 10.0 ** min(-written.places[k], 300) if written.places else 0
            found.setdefault(value * written.magnitude / scale, step * written.magnitude / scale)
        return found

    def _is_near(self, value: float, target: float) -> bool:
        """Within the margin, or within reach of rounding without being the result of a typical mistake."""
        gap = abs(value - target)
        mistaken = any(abs(value - wrong) <= self.step for wrong in self.mistakes.values())
        return gap <= self.margin or (gap <= self.reach and not mistaken)

    def _known_mistake(self, value: float) -> str | None:
        near = [
            (abs(value - wrong), name)
            for name, wrong in self.mistakes.items()
            if abs(value - wrong)
            <= max(self.margin, 0.5 * (self.digits == 0 and self.unit not in SCALES), 1e-4 * abs(wrong))
        ]
        return min(near)[1] if near else None

    def _slip(self, value: float) -> str | None:
        """Slips that can happen in any exercise."""
        if abs(value + self.answer) <= self.margin:
            return "Der Betrag stimmt, das Vorzeichen nicht."
        for factor, sentence in _SCALE_SLIPS.items():
            if any(math.isclose(value * f, self.answer, rel_tol=2e-3) for f in (factor, 1 / factor)):
                rate = self.unit in SCALES or abs(self.answer) < 1
                return (
                    "Prozent und Promille verwechselt, oder das Komma ist verrutscht."
                    if factor == 10 and rate
                    else sentence
                )
        asked = typed.magnitude(self.unit)
        if asked > 1 and abs(value * asked - self.answer) <= self.margin:
            return f"Die Ziffern stimmen, doch die Einheit ist {self.unit}."
        if math.isclose(value, self.answer, rel_tol=5e-3):
            return (
                "Sie liegen weniger als 0,5 % daneben. Haben Sie Zwischenwerte zu früh gerundet "
                "oder einen kleinen Term vergessen?"
            )
        return None
