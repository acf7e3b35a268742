"""The one explorer: controls, a picture and key figures."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any

import ipywidgets as w
import numpy as np

from aktuarlib.explore.controlled import Controlled
from aktuarlib.explore.controls import Control, Slider
from aktuarlib.show import charts, widgets
from aktuarlib.show.output import Output, exporting

FRAMES = "application/vnd.aktuarlib.frames+json"
_LEAD_FRAMES, _OTHER_FRAMES = 13, 7


@dataclass(frozen=True)
class View:
    """What an explorer shows for one setting: one or two panels, key figures as text, and maybe a sentence."""

    panels: Sequence[charts.Panel]
    figures: Mapping[str, str]
    note: str = ""

    def html(self) -> str:
        """The key figures and the note."""
        items = "".join(
            f'<div style="margin-bottom:7px"><div style="font-size:12px;opacity:.8">{escape(name)}</div>'
            f'<div style="font-size:16px;font-weight:600">{escape(value)}</div></div>'
            for name, value in self.figures.items()
        )
        return f'<div class="mathjax_ignore" style="line-height:1.3">{items}</div>{widgets.notice(self.note)}'


class Explorer(Controlled):
    """Shows ``draw(**values)`` for the values of ``controls``.

    ``draw`` returns a ``View``. For an impossible combination it raises ``ValueError``, whose sentence takes the
    place of the picture. The first slider is the lead: a handout starts with it. ``alt`` describes the picture.
    """

    def __init__(
        self, draw: Callable[..., View], controls: Sequence[Control], alt: str, height: int = charts.HEIGHT
    ) -> None:
        super().__init__(controls, alt, height)
        self.draw = draw

    def view(self, **changes: Any) -> View:
        """The view at the stored starting values, apart from ``changes``."""
        return self.draw(**self._starts() | changes)

    @cached_property
    def widget(self) -> w.Widget:
        """The live explorer."""
        notes = self._make_inputs()
        self.image = w.Image(format="png", layout={"width": "100%", "margin": "0"})
        self.figures = w.HTML(layout={"flex": "1 1 170px", "margin": "6px 0 0 12px"})
        self.message = w.HTML()
        picture = w.Box(
            [self.image], layout={"flex": "8 1 520px", "max_width": f"{charts.WIDTH}px", "display": "block"}
        )
        self._result = w.Box([picture, self.figures], layout={"flex_flow": "row wrap", "align_items": "flex-start"})
        self._update()
        top = widgets.row(*self.inputs.values(), widgets.button("Zurücksetzen", self.reset))
        return w.VBox([top, *notes, self.message, self._result]).add_class("aktuarlib-explorer")

    def _update(self) -> None:
        values = {name: widget.value for name, widget in self.inputs.items()}
        try:
            view = self.draw(**values)
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")
            self._result.layout.visibility = "hidden"
            return
        self.image.value = charts.fast_png(self.canvas.draw(view.panels))
        self.figures.value = view.html()
        self.message.value = ""
        self._result.layout.visibility = None

    def _along(self, control: Control, most: int) -> dict[str, Any]:
        """Up to ``most`` pictures, with their key figures, in which only ``control`` leaves its start."""
        options = control.options()
        start = [value for _, value in options].index(control.start)
        spread = np.linspace(0, len(options) - 1, most - 1).round().astype(int).tolist()
        picks = sorted({start, *(spread if len(options) > most else range(len(options)))})
        frames = []
        for text, value in (options[k] for k in picks):
            try:
                view = self.view(**{control.name: value})
            except ValueError as error:
                frames.append({"text": text, "png": "", "figures": widgets.notice(str(error), "bad")})
            else:
                png = charts.small_png(self.canvas.draw(view.panels))
                frames.append({"text": text, "png": png, "figures": view.html()})
        return {"label": control.label, "start": picks.index(start), "frames": frames}

    def frames(self) -> dict[str, Any]:
        """For a handout: pictures and key figures along the lead slider, and under "others" along the rest."""
        lead = next((control for control in self.controls if isinstance(control, Slider)), self.controls[0])
        first = self._along(lead, _LEAD_FRAMES)
        others = [self._along(control, _OTHER_FRAMES) for control in self.controls if control is not lead]
        # Our pages derive "held" from "others"; it stays because it is released.
        held = [f"{other['label']}: {other['frames'][other['start']]['text']}" for other in others]
        return first | {"others": others, "held": held, "alt": self.alt}

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        if exporting():
            return Output({FRAMES: self.frames(), "text/plain": self.alt})._repr_mimebundle_()
        view = self.view()
        text = "\n".join([*(f"{name}: {value}" for name, value in view.figures.items()), view.note])
        self.canvas.forget()
        return charts.stored(self.canvas.draw(view.panels), self.alt, text).live(self.widget)._repr_mimebundle_()
