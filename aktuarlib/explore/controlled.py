"""What an explorer and a form share: controls, their widgets, and the way back to the starting values."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from aktuarlib.explore.controls import Control
from aktuarlib.show import charts


class Controlled:
    """Calls ``_update`` whenever one of ``controls`` changes. ``alt`` describes the picture."""

    def __init__(self, controls: Sequence[Control], alt: str, height: int) -> None:
        self.controls, self.alt = list(controls), alt
        self.canvas = charts.Canvas(height)
        self.inputs: dict[str, w.ValueWidget] = {}
        self._resetting = False

    def _starts(self) -> dict[str, Any]:
        return {control.name: control.start for control in self.controls}

    def _make_inputs(self) -> list[w.Widget]:
        """Fill ``inputs``, and return the notes that go under them."""
        notes = []
        for control in self.controls:
            self.inputs[control.name], note = control.widget()
            self.inputs[control.name].observe(lambda _: self._changed(), "value")
            notes += [note] if note else []
        return notes

    def _changed(self) -> None:
        # A dropdown has no choice for a moment while its options are replaced.
        if not self._resetting and all(getattr(widget, "index", 0) is not None for widget in self.inputs.values()):
            self._update()

    def reset(self) -> None:
        """Go back to the starting values."""
        self._resetting = True
        try:
            for control in self.controls:
                self.inputs[control.name].value = control.live_start()
        finally:
            self._resetting = False
        self.canvas.forget()
        self._update()

    def _update(self) -> None:
        raise NotImplementedError
