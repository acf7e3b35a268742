"""A slider whose value can also be typed."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from aktuarlib.show import widgets

_TYPED = re.compile(r"([-+]?[\d.,]*\d)[.,]?\s*[^\d]*")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?")


def readings(text: str) -> list[float]:
    """What ``text`` may mean, the German reading first: 1.500 is 1500 or 1,5. A unit after the number is ignored."""
    found = _TYPED.fullmatch(re.sub(r"\s", "", text).replace("−", "-"))
    if not found:
        return []
    german = [found[1].replace(".", "")] if _THOUSANDS.fullmatch(found[1]) else []
    return [float(way.replace(",", ".")) for way in (*german, found[1]) if len(re.findall("[.,]", way)) <= 1]


class TypedSlider(w.Box, w.ValueWidget):
    """A ``SelectionSlider`` over ``values``, and a field that always shows the value in use.

    ``show`` writes a value, whose number there is ``scale`` times as large. A typed number between two positions
    counts as it is if the slider is ``continuous``; otherwise the nearest position does, and a line says so.
    """

    children: Sequence[w.Widget]

    def __init__(
        self,
        label: str,
        values: Sequence[float],
        start: float,
        show: Callable[[float], str],
        scale: float,
        continuous: bool,
    ) -> None:
        self.description, self.options = label, tuple((show(value), value) for value in values)
        self._values, self._show, self._scale, self._continuous = values, show, scale, continuous
        self.slider = w.SelectionSlider(
            options=self.options,
            value=start,
            description=label,
            readout=False,
            style={"description_width": "190px"},
            layout={"flex": "1 1 300px", "width": "auto"},
        )
        self.field = w.Text(show(start), placeholder=label, continuous_update=False, layout={"width": "104px"})
        layout = {"width": "452px", "max_width": "98%", "flex_flow": "row wrap"}
        super().__init__([self.slider, self.field], value=start, layout=layout)
        self.add_class("aktuarlib-slider")
        self._following = False
        self.observe(lambda _: self._follow(), "value")
        self.slider.observe(self._moved, "value")
        self.field.observe(self._typed, "value")

    @property
    def index(self) -> int:
        """The slider's position."""
        return int(self.slider.index)

    @index.setter
    def index(self, index: int) -> None:
        self.value = self._values[index]

    @property
    def label(self) -> str:
        """The value as text."""
        return self._show(self.value)

    def _nearest(self, value: float) -> Any:
        return min(self._values, key=lambda position: abs(position - value))

    def _follow(self) -> None:
        self._following = True
        try:
            self.slider.value, self.field.value = self._nearest(self.value), self.label
        finally:
            self._following = False
        self._say("")

    def _say(self, sentence: str) -> None:
        old = self.children[2:]
        self.children = [self.slider, self.field, *([w.HTML(widgets.notice(sentence))] if sentence else [])]
        for line in old:
            line.close()

    def _moved(self, change: Any) -> None:
        if not self._following:
            self.value = change.new

    def _typed(self, change: Any) -> None:
        if self._following:
            return
        low, high = self._values[0], self._values[-1]
        numbers = [float(f"{number / self._scale:.10g}") for number in readings(change.new)]
        inside, sentence = [number for number in numbers if low <= number <= high], ""
        if not numbers:
            sentence = "Bitte geben Sie eine Zahl ein."
        elif not inside:
            self.value = low if numbers[0] < low else high
            sentence = f"Möglich sind {self._show(low)} bis {self._show(high)}."
        elif abs(self._nearest(inside[0]) - inside[0]) < 1e-9:
            self.value = self._nearest(inside[0])
        elif self._continuous:
            self.value = inside[0]
        else:
            self.value = self._nearest(inside[0])
            sentence = f"Der nächste mögliche Wert ist {self.label}."
        self._follow()
        self._say(sentence)
