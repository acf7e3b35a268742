"""The controls of an explorer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as w

from aktuarlib.explore.slider import TypedSlider
from aktuarlib.show import widgets
from aktuarlib.show.german import SCALES, quantity

_CONTINUOUS = {"%", "‰", "€", "DM"}


class Control:
    """One input of an explorer's ``draw`` function, passed to it as the keyword ``name``."""

    name: str
    label: str
    start: Any

    def options(self) -> list[tuple[str, Any]]:
        """Each position's text and value."""
        raise NotImplementedError

    def widget(self) -> tuple[w.ValueWidget, w.Widget | None]:
        """The widget that holds the value, and a note to show under the controls."""
        return widgets.dropdown(self.label, self.options(), value=self.start), None

    def live_start(self) -> Any:
        """Where the widget starts; ``start`` is what the stored picture shows."""
        return self.start


@dataclass(frozen=True)
class Slider(Control):
    """Values from ``low`` to ``high`` by ``step``, or the listed ``values``. ``start`` is always among them.

    With the unit "%" or "‰" all values are fractions. ``years`` shows them as calendar years: 1985, not 1.985.
    A rate or an amount can also be typed between two steps, unless ``values`` are listed.
    """

    name: str
    label: str
    start: float
    low: float = 0
    high: float = 1
    step: float = 1
    unit: str = ""
    values: Sequence[float] = ()
    years: bool = False

    def options(self) -> list[tuple[str, Any]]:
        steps = range(round((self.high - self.low) / self.step) + 1)
        grid = self.values or [round(self.low + k * self.step, 12) for k in steps]
        grid = sorted({self.start, *(value for value in grid if abs(value - self.start) > 1e-11)})
        return [(self._text(value), value) for value in grid]

    def _text(self, value: float) -> str:
        return str(value) if self.years else quantity(value, self.unit, None)

    def widget(self) -> tuple[w.ValueWidget, w.Widget | None]:
        values = [value for _, value in self.options()]
        continuous = self.unit in _CONTINUOUS and not self.values
        return TypedSlider(self.label, values, self.start, self._text, SCALES.get(self.unit, 1), continuous), None


@dataclass(frozen=True)
class Choice(Control):
    """One of a few named values. It starts at the first unless ``start`` names another value."""

    name: str
    label: str
    choices: Mapping[str, Any]
    start: Any = None

    def __post_init__(self) -> None:
        if self.start is None:
            object.__setattr__(self, "start", next(iter(self.choices.values())))

    def options(self) -> list[tuple[str, Any]]:
        return list(self.choices.items())
