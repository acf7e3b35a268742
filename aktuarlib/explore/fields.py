"""The control into which a user types a number."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as w

from aktuarlib.explore.controls import Control
from aktuarlib.show.german import SCALES, number, quantity

_ENTRY = re.compile(r"([-+]?) ?([\d.,][\d.,' ]*?)(?:,-+)? ?([^\d.,' ]\D*)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([. ']\d{3})+(,\d*)?")
_PLAIN = re.compile(r"\d+[.,]?\d*|[.,]\d+")
_UNIT_WORDS = {"euro": "€", "eur": "€", "prozent": "%", "promille": "‰", "jahr": "jahre", "jahren": "jahre"}


@dataclass(frozen=True)
class Number(Control):
    """A typed German number from ``low`` to ``high``. With the unit "%" or "‰" all values are fractions.

    ``whole`` gives an ``int``, and ``years`` a calendar year. An ``optional`` field may be empty, which gives
    ``None``. A ``start`` that is a tuple makes the field take several numbers, separated by semicolons.
    """

    name: str
    label: str
    start: float | tuple[float, ...] | None
    unit: str = ""
    low: float = 0
    high: float = math.inf
    whole: bool = False
    years: bool = False
    optional: bool = False

    @property
    def caption(self) -> str:
        """The label with its unit."""
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def text(self, value: float | tuple[float, ...] | None) -> str:
        """``value`` as the user would type it."""
        if value is None or isinstance(value, tuple):
            return "; ".join(map(self.text, value or ()))
        return str(value) if self.years else number(value * SCALES.get(self.unit, 1), None)

    def shown(self, value: float | tuple[float, ...] | None) -> str:
        """``value`` with its unit."""
        return "keine Angabe" if value in (None, ()) else f"{self.text(value)}\u00a0{self.unit}".strip()

    def live_start(self) -> str:
        return self.text(self.start)

    def widget(self) -> tuple[w.ValueWidget, w.Widget | None]:
        field = w.Text(
            self.live_start(),
            description=self.caption,
            placeholder="darf leer bleiben" if self.optional else "",
            continuous_update=False,
            style={"description_width": f"{max(250, 7 * len(self.caption))}px"},
            layout={"width": "98%" if isinstance(self.start, tuple) else "max-content", "max_width": "98%"},
        )
        return field, None

    def read(self, entry: str) -> Any:
        """The value of what was typed, or a ``ValueError`` that names this field."""
        entry = " ".join(entry.replace("−", "-").replace("’", "'").split()).strip("; ")
        try:
            if not entry and not self.optional:
                raise ValueError("Bitte tragen Sie eine Zahl ein.")
            if isinstance(self.start, tuple):
                return tuple(self._one(part.strip()) for part in entry.split(";") if entry)
            return self._one(entry) if entry else None
        except ValueError as error:
            raise ValueError(f"{self.label}: {error}") from None

    def _one(self, entry: str) -> float:
        found = _ENTRY.fullmatch(entry) if len(entry) <= 40 else None
        sign, digits, word = found.groups("") if found else ("", "", "")
        is_rate = self.unit in SCALES
        if _GROUPED.fullmatch(digits) and not (is_rate and _PLAIN.fullmatch(digits)):  # 1.750 % is no thousand
            digits = re.sub(r"[. ']", "", digits)
        if not _PLAIN.fullmatch(digits):
            advice = "Trennen Sie die Zahlen mit Semikolon" if isinstance(self.start, tuple) else "Schreiben Sie etwa"
            example = self.live_start() or "1.234,5"
            raise ValueError(f"„{entry[:40]}“ ist keine Zahl. {advice}: {example}")
        unit = _UNIT_WORDS.get(word.lower(), word.lower()) or self.unit.lower()
        if unit != self.unit.lower() and not (is_rate and unit in SCALES):
            raise ValueError(f"„{word}“ passt nicht zu diesem Feld. Tragen Sie nur die Zahl ein.")
        value = float(f"{float(sign + digits.replace(',', '.')) / SCALES.get(unit, 1):.15g}")
        if (self.whole or self.years) and not value.is_integer():
            raise ValueError(f"Nötig ist eine ganze Zahl; eingetragen ist {entry}.")
        if not self.low <= value <= self.high:
            word, limit = ("mindestens", self.low) if value < self.low else ("höchstens", self.high)
            bound = str(limit) if self.years else quantity(limit, self.unit, None)
            raise ValueError(f"Möglich ist {word} {bound}; eingetragen ist {entry}.")
        return int(value) if self.whole or self.years else value


def values(controls: Sequence[Control], inputs: Mapping[str, w.ValueWidget]) -> dict[str, Any]:
    """What the widgets of ``controls`` hold, with typed numbers read."""
    return {
        control.name: control.read(inputs[control.name].value)
        if isinstance(control, Number)
        else inputs[control.name].value
        for control in controls
    }


def settings(controls: Sequence[Control], chosen: Mapping[str, Any]) -> str:
    """The values in words, so that a result says what it was calculated from."""

    def shown(control: Control) -> str:
        if isinstance(control, Number):
            return control.shown(chosen[control.name])
        return next(text for text, value in control.options() if value == chosen[control.name])

    return "Gerechnet mit: " + " · ".join(f"{control.label} {shown(control)}" for control in controls)
