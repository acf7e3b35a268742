"""The five forms of a part: number, formula, steps, choice and essay, each with its marking."""

import itertools
import re
import string
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import ClassVar, TypeVar

from aktuarlib.practice import formulas, rounding
from aktuarlib.practice.cards import checklist
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol, standard
from aktuarlib.practice.marking import Marking, Task
from aktuarlib.show.german import number

FORMS = {"number": "Rechnung", "formula": "Formel", "steps": "Beweis", "choice": "Auswahl", "essay": "Text"}
T = TypeVar("T")


def _unread(message: str) -> Marking:
    return Marking(False, message, counts=False)


def _lettered(items: Sequence[T]) -> dict[str, T]:
    return dict(zip(string.ascii_uppercase, items, strict=False))


@dataclass(frozen=True)
class Part:
    """What earns points. ``key`` names it within its case, for good: answers are stored under it.

    ``text`` and ``explanation`` are Markdown with formulas. ``salt`` varies the order of lines and options.
    """

    form: ClassVar[str]
    key: str
    points: float
    text: str
    _: KW_ONLY
    explanation: str = ""
    salt: str = ""

    @property
    def entry(self) -> str:
        """What a right candidate enters."""
        raise NotImplementedError

    @property
    def request(self) -> str:
        """How to answer, in a sentence without its full stop."""
        raise NotImplementedError

    @property
    def material(self) -> str:
        """What a printed paper shows under the text: symbols, lines or options."""
        return ""

    @property
    def solution(self) -> str:
        """The worked solution, with its result."""
        return "\n\n".join(filter(None, (self.explanation.strip(), self._result())))

    def check(self, entry: str) -> Marking:
        """Mark an entry on its own. ``Case.check`` also follows earlier results through."""
        raise NotImplementedError

    def _result(self) -> str:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Number(Part):
    """A calculation. The fields are those of ``Task``; ``route`` may use earlier results as ``r["key"]``."""

    form = "number"
    answer: float
    unit: str = ""
    digits: int = 2
    route: rounding.Route | None = field(default=None, compare=False, repr=False)
    mistakes: Mapping[str, float] = field(default_factory=dict)
    also: Mapping[str, float] = field(default_factory=dict)
    at_least: bool = False
    tolerance: float | None = None
    earlier: Mapping[str, "Number"] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def task(self) -> Task:
        """The part as an exercise. The earlier results may be rounded as they were asked for."""
        return self._task(self.answer, {key: part.answer for key, part in self.earlier.items()})

    def following(self, own: Mapping[str, float]) -> Task | None:
        """The exercise that follows from the candidate's ``own`` earlier results, if they make a real one."""
        try:
            value = float(self.route(rounding.Working(own))) if self.route else 0
            # A result that shrinks to nothing or grows beyond all sense would give the points away.
            if 1e-4 < abs(value / self.answer) < 1e4 and abs(value) > 2 * self.task.step:
                return replace(self._task(value, own), mistakes={}, also={}, at_least=False)
        except (ArithmeticError, ValueError, TypeError, LookupError):
            pass
        return None

    @cached_property
    def uses(self) -> list[str]:
        """The keys of the earlier parts whose results the route takes."""
        working = rounding.Working({key: part.answer for key, part in self.earlier.items()})
        if self.route:
            self.route(working)
        return [source for source in dict.fromkeys(working.sources) if isinstance(source, str)]

    def _task(self, answer: float, earlier: Mapping[str, float]) -> Task:
        task = Task(self.text, answer, "", self.explanation, self.unit, self.digits, self.tolerance, self.mistakes)
        steps = {key: part.task.step for key, part in self.earlier.items()}
        spread = 1.02 * rounding.spread(self.route, earlier, steps) + 0.500001 * task.step if self.route else 0
        return replace(task, tolerance=max(task.margin, spread), also=self.also, at_least=self.at_least)

    @property
    def entry(self) -> str:
        return self.task.result

    @property
    def request(self) -> str:
        return self.task.request

    def check(self, entry: str) -> Marking:
        marking = self.task.check(entry)
        return replace(marking, points=self.points * marking.correct)

    def _result(self) -> str:
        return f"Ergebnis: **{self.task.result}**"


@dataclass(frozen=True, kw_only=True)
class Formula(Part):
    """A derivation whose result is typed. ``answer`` and the ``mistakes`` are typed formulas too.

    ``symbols`` are the allowed ones, where a string names a standard or a hidden one. ``hidden`` ones define others,
    or replace a standard one. ``left`` is the TeX left of the equals sign. ``also`` are other right readings.
    """

    form = "formula"
    answer: str
    symbols: Sequence[str | Symbol]
    hidden: Sequence[Symbol] = ()
    left: str = ""
    mistakes: Mapping[str, str] = field(default_factory=dict)
    also: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def vocabulary(self) -> formulas.Vocabulary:
        """The symbols, ready for use."""
        return standard.vocabulary(self.symbols, self.hidden)

    @property
    def entry(self) -> str:
        return self.answer

    @property
    def request(self) -> str:
        return f"Geben Sie {f'${self.left}$' if self.left else 'das Ergebnis'} als Formel an"

    @property
    def material(self) -> str:
        listed = "; ".join(f"${symbol.typeset()}$ {symbol.meaning}" for symbol in self.vocabulary.allowed)
        return f"Erlaubte Zeichen: {listed}."

    def reading(self, entry: str) -> str:
        """How ``entry`` is read, as TeX, or a ``ValueError`` that says why it cannot be."""
        return f"{self.left} = " * bool(self.left) + formulas.typeset(entry, self.vocabulary)

    def check(self, entry: str) -> Marking:
        try:
            for remark, right in {"": self.answer, **self.also}.items():
                if formulas.same(entry, right, self.vocabulary):
                    return Marking(True, f"Richtig. {remark}".strip(), points=self.points)
            known = {**self.mistakes, "Der Betrag stimmt, das Vorzeichen nicht.": f"-({self.answer})"}
            mistake = next((name for name, f in known.items() if formulas.same(entry, f, self.vocabulary)), None)
        except formulas.FormulaError as error:
            return _unread(str(error))
        return Marking(False, f"Noch nicht richtig. {mistake or ''}".strip(), mistake=mistake)

    def _result(self) -> str:
        return f"Ergebnis:\n\n$${self.reading(self.answer)}$$"


@dataclass(frozen=True)
class Line:
    """A line of a proof. It needs the true line before it, unless ``after`` lists the ``key``s of those it needs.

    A false line has ``wrong``: a plain sentence that says why.
    """

    text: str
    key: str = ""
    after: Sequence[str] | None = field(default=None, compare=False)
    wrong: str = ""


@dataclass(frozen=True, kw_only=True)
class Steps(Part):
    """A proof to build from shuffled ``lines``, which are given in a valid order. The entry is their letters.

    Every order that respects the dependencies passes. With one line missing or one false one, half the points remain.
    """

    form = "steps"
    lines: Sequence[Line]

    @cached_property
    def needs(self) -> dict[Line, set[Line]]:
        """Each true line with all those that must come before it."""
        found: dict[Line, set[Line]] = {}
        for line in (line for line in self.lines if not line.wrong):
            by_key = {earlier.key: earlier for earlier in found}
            direct = list(found)[-1:] if line.after is None else [by_key[key] for key in line.after]
            found[line] = set(direct).union(*(found[earlier] for earlier in direct))
        return found

    @cached_property
    def shown(self) -> dict[str, Line]:
        """The lines by letter, in an order that is not already a proof."""
        orders = (Draw(f"{self.salt}:{self.key}:{k}").shuffled(self.lines) for k in range(50))
        return _lettered(next((order for order in orders if self._too_early(order)), self.lines))

    def _too_early(self, order: Sequence[Line]) -> Line | None:
        return next((a for a, b in itertools.combinations(order, 2) if b in self.needs.get(a, ())), None)

    def letter(self, line: Line) -> str:
        """The letter under which ``line`` is shown."""
        return next(letter for letter, shown in self.shown.items() if shown == line)

    @property
    def entry(self) -> str:
        return " ".join(map(self.letter, self.needs))

    @property
    def request(self) -> str:
        return "Ordnen Sie die richtigen Zeilen zu einer lückenlosen Herleitung; nicht alle Zeilen stimmen"

    @property
    def material(self) -> str:
        return "\n\n".join(f"**{letter}** {line.text}" for letter, line in self.shown.items())

    def check(self, entry: str | Sequence[str]) -> Marking:
        letters = re.sub(r"[\s,;>→-]", "", "".join(entry).upper())
        if not letters:
            return _unread("Wählen Sie zuerst die Zeilen aus.")
        if not set(letters) <= set(self.shown) or len(set(letters)) < len(letters):
            return _unread(f"Nennen Sie jede Zeile höchstens einmal, mit den Buchstaben A bis {max(self.shown)}.")
        order = [self.shown[letter] for letter in letters]
        false, missing = [line for line in order if line.wrong], len(set(self.needs) - set(order))
        early = self._too_early(order)
        faults = [f"Zeile {self.letter(line)} gehört nicht hinein: {line.wrong}" for line in false]
        faults += ["Eine Zeile fehlt." if missing == 1 else f"{missing} Zeilen fehlen."] * bool(missing)
        faults += [f"Zeile {self.letter(early)} steht zu früh: Sie braucht eine spätere Zeile."] if early else []
        if not faults:
            return Marking(True, "Richtig.", points=self.points)
        half = not early and len(false) + missing == 1
        return Marking(False, f"Noch nicht richtig. {' '.join(faults)}", None, faults[0], half * self.points / 2)

    def _result(self) -> str:
        proof = "\n".join(f"{k}. (**{self.letter(line)}**) {line.text}" for k, line in enumerate(self.needs, 1))
        false = (f"**{letter}** ist falsch. {line.wrong}" for letter, line in self.shown.items() if line.wrong)
        return "\n\n".join(["Eine gültige Reihenfolge:", proof, *false])


@dataclass(frozen=True)
class Option:
    """One option of a choice. ``why`` is a plain sentence that says why it is right, or why not."""

    text: str
    why: str
    right: bool = False


@dataclass(frozen=True, kw_only=True)
class Choice(Part):
    """One right option. They are shuffled unless ``ordered``, as the lines of a worked solution are.

    A wrong pick costs what a guess would gain, so guessing earns nothing on average.
    """

    form = "choice"
    options: Sequence[Option]
    ordered: bool = False

    @cached_property
    def shown(self) -> dict[str, Option]:
        """The options by letter."""
        return _lettered(self.options if self.ordered else Draw(f"{self.salt}:{self.key}").shuffled(self.options))

    @property
    def penalty(self) -> float:
        """What a wrong pick costs."""
        return self.points / (len(self.options) - 1)

    @property
    def entry(self) -> str:
        return next(letter for letter, option in self.shown.items() if option.right)

    @property
    def request(self) -> str:
        return f"Genau eine Antwort stimmt; eine falsche kostet {points_text(self.penalty)}, keine Antwort nichts"

    @property
    def material(self) -> str:
        return "\n\n".join(f"**{letter}** {option.text}" for letter, option in self.shown.items())

    def check(self, entry: str) -> Marking:
        if not (option := self.shown.get(entry.strip().upper())):
            return _unread(f"Wählen Sie eine der Antworten A bis {max(self.shown)}.")
        if option.right:
            return Marking(True, f"Richtig. {option.why}", points=self.points)
        return Marking(False, f"Nicht richtig. {option.why}", mistake=option.why, points=-self.penalty)

    def _result(self) -> str:
        others = (f"- Nicht {letter}: {option.why}" for letter, option in self.shown.items() if not option.right)
        return f"Richtig ist **{self.entry}**. {self.shown[self.entry].why}\n\n" + "\n".join(others)


@dataclass(frozen=True, kw_only=True)
class Essay(Part):
    """An explanation in words. Candidates mark themselves by the ``criteria``; the entry is that mark: "4 Punkte"."""

    form = "essay"
    criteria: Sequence[str]

    @property
    def entry(self) -> str:
        return points_text(self.points)

    @property
    def request(self) -> str:
        return "Antworten Sie in Worten"

    def check(self, entry: str) -> Marking:
        found = re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]{1,2})?) Punkte?", entry.strip())
        if not found or (own := float(found[1].replace(",", "."))) > self.points:
            return _unread("Diesen Teil bewerten Sie selbst, anhand der Kernpunkte.")
        return Marking(own == self.points, f"Sie haben sich {points_text(own)} gegeben.", points=own)

    def _result(self) -> str:
        return f"Kernpunkte (von einem Sprachmodell erstellt):\n\n{checklist(list(self.criteria))}"


def points_text(value: float) -> str:
    """ "1 Punkt", "2,5 Punkte"."""
    return f"{number(round(value, 2), None)} {'Punkt' if value == 1 else 'Punkte'}"
