"""One input for each form of part. ``value`` is the entry, as the part's ``check`` takes it."""

import re
from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Any

import ipywidgets as w
import traitlets

from aktuarlib.practice import pieces
from aktuarlib.practice.formulas.symbols import GREEK, Symbol
from aktuarlib.practice.marking import Task
from aktuarlib.practice.parts import Choice, Formula, Number, Part, Steps
from aktuarlib.show import widgets

OPEN = "open"
"""The value of a self-mark that is not yet given."""
_LETTER: Any = {"width": "46px", "height": "36px", "flex": "none", "margin": "2px 10px 2px 2px"}
_WIDE = "min(98%, 50em)"
_TYPING = (
    "Indizes als N(x+n) oder N_{x+n}; Potenzen als v^n; * darf fehlen. "
    "Außerdem: wurzel(…), exp(…), ln(…), max(…; …), min(…; …), summe(k; von; bis; Summand)."
)


def small(text: str) -> str:
    """A remark beside an input, as HTML. It is escaped and never typeset."""
    return f'<div class="mathjax_ignore" style="font-size:13px;line-height:1.4;opacity:.8">{escape(text)}</div>'


def _line(button: w.Widget, text: str) -> w.Box:
    """A typeset line beside its button."""
    page = pieces.page(text, flex="1 1 auto", min_width="0")
    return w.Box([button, page], layout=pieces.shared(align_items="center", max_width="58em")).add_class(
        "aktuarlib-line"
    )


class Input(w.VBox):
    """The base of the five inputs. ``box`` is the text box of those that have one."""

    value = traitlets.Unicode("")

    def __init__(self, children: Sequence[w.Widget] = ()) -> None:
        super().__init__(children, layout=pieces.shared())

    def _hold(self, box: w.Text | w.Textarea) -> None:
        self.box = box
        traitlets.link((self, "value"), (box, "value"))


class NumberInput(Input):
    """A box for a number. It says at once if the entry is unreadable or short of decimals, not if it is right."""

    def __init__(self, task: Task) -> None:
        self._task, self.remark = task, pieces.html()
        super().__init__()
        self._hold(w.Text(placeholder="Ihr Ergebnis", layout=pieces.shared(width="190px")))
        self.children = [pieces.row(pieces.html(escape(task.request)), self.box, self.remark)]
        self.observe(lambda _: self._remark(), "value")

    def _remark(self) -> None:
        try:
            steps = self._task.readings(self._task.read(self.value)).values() if self.value.strip() else [0]
            text = "Nachkommastellen fehlen noch" if min(steps) > 1.5 * self._task.step else ""
        except ValueError as error:
            text = str(error) if str(error).startswith("Gefragt") else "noch nicht als Zahl lesbar"
        self.remark.value = small(text) * bool(text)


class FormulaInput(Input):
    """A box for a formula, with the allowed symbols as buttons and the typeset reading below."""

    def __init__(self, part: Formula) -> None:
        self._part, self.reading, self.remark = part, pieces.page(), pieces.html()
        super().__init__()
        self._hold(w.Text(placeholder="Ihre Formel", layout=pieces.shared(width=_WIDE)))
        self.buttons = {symbol.written: self._key(symbol) for symbol in part.vocabulary.allowed}
        intro = pieces.page(f"{part.request}. {part.material}")
        self.children = [intro, pieces.row(*self.buttons.values()), self.box, self.reading, self.remark]
        self.observe(lambda _: self._read(), "value")
        self._read()

    def _key(self, symbol: Symbol) -> w.Button:
        written = re.sub(r"^[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), symbol.written)

        def add() -> None:
            self.value += " " * self.value[-1:].isalnum() + written
            self.box.focus()

        return pieces.button(written, add)

    def _read(self) -> None:
        try:
            shown = f"Gelesen als: $\\displaystyle {self._part.reading(self.value)}$" if self.value.strip() else ""
            self.remark.value = "" if shown else small(_TYPING)
        except ValueError as error:
            shown, self.remark.value = "", widgets.notice(str(error))
        self.reading.show(shown)


class StepsInput(Input):
    """Each line has a button, which appends it to the proof or takes it out again.

    The lines stay where they are, so the keyboard's focus is never lost; the proof grows below them.
    """

    def __init__(self, part: Steps) -> None:
        self._part, self.proof = part, pieces.page()
        self.buttons = {letter: pieces.button(letter, partial(self.toggle, letter), **_LETTER) for letter in part.shown}
        lines = [_line(self.buttons[letter], line.text) for letter, line in part.shown.items()]
        intro = small(f"{part.request}. Ein Klick auf den Buchstaben hängt die Zeile an, ein zweiter nimmt sie heraus.")
        clear = pieces.button("Von vorn", lambda: setattr(self, "value", ""))
        super().__init__([pieces.html(intro), *lines, self.proof, pieces.row(clear)])
        self.observe(lambda _: self._draw(), "value")
        self._draw()

    def _chosen(self) -> list[str]:
        return [letter for letter in self.value.split() if letter in self.buttons]

    def toggle(self, letter: str) -> None:
        """Append a line, or take it out."""
        chosen = self._chosen()
        self.value = " ".join([k for k in chosen if k != letter] if letter in chosen else [*chosen, letter])

    def _draw(self) -> None:
        chosen = self._chosen()
        for letter, button in self.buttons.items():
            button.button_style = "primary" if letter in chosen else ""
        listed = "\n".join(f"> {k}. ({letter}) {self._part.shown[letter].text}" for k, letter in enumerate(chosen, 1))
        self.proof.show(f"> **Ihre Herleitung**\n>\n{listed or '> noch leer'}")


class ChoiceInput(Input):
    """Typeset options, each with a button. A second click takes the pick back."""

    def __init__(self, part: Choice) -> None:
        self.buttons = {letter: pieces.button(letter, partial(self.pick, letter), **_LETTER) for letter in part.shown}
        self.status = pieces.html()
        lines = [_line(self.buttons[letter], option.text) for letter, option in part.shown.items()]
        super().__init__([pieces.html(small(f"{part.request}.")), *lines, self.status])
        self.observe(lambda _: self._draw(), "value")

    def pick(self, letter: str) -> None:
        """Pick an option, or take the pick back."""
        self.value = "" if self.value == letter else letter

    def _draw(self) -> None:
        for letter, button in self.buttons.items():
            button.button_style = "primary" if letter == self.value else ""
        self.status.value = small(f"Gewählt: {self.value}. Ein zweiter Klick nimmt die Wahl zurück.") * bool(self.value)


class EssayInput(Input):
    """A box for words."""

    def __init__(self) -> None:
        super().__init__()
        self._hold(w.Textarea(placeholder="Stichworte, oder auf Papier", rows=3, layout=pieces.shared(width=_WIDE)))
        self.children = [self.box]


def input_for(part: Part) -> Input:
    """The input of a part's form."""
    if isinstance(part, Number):
        return NumberInput(part.task)
    if isinstance(part, Formula):
        return FormulaInput(part)
    if isinstance(part, Steps):
        return StepsInput(part)
    return ChoiceInput(part) if isinstance(part, Choice) else EssayInput()


def self_mark(label: str, points: float, given: float | None = None) -> w.Dropdown:
    """A choice of whole and half points up to ``points``."""
    steps = [k / 2 for k in range(int(2 * points) + 1)]
    options = [("noch offen", OPEN), *((f"{k:g}".replace(".", ","), k) for k in steps)]
    return widgets.dropdown(label, options[given in steps :], value=given if given in steps else OPEN)
