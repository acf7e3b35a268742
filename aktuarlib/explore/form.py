"""A form for typed inputs, with which learners calculate their own contracts without touching Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import Any

import ipywidgets as w
import pandas as pd
from IPython.display import display

from aktuarlib.explore import fields
from aktuarlib.explore.controlled import Controlled
from aktuarlib.explore.controls import Control
from aktuarlib.explore.fields import Number
from aktuarlib.explore.upload import downloads, scrolling
from aktuarlib.show import charts, tabular, widgets
from aktuarlib.show.output import Output, exporting

__all__ = ["Form", "Number", "Result"]


@dataclass(frozen=True)
class Result:
    """Key figures as text, a sentence, tables by title, and a picture. Each is optional, and all text is plain."""

    figures: Mapping[str, str] = field(default_factory=dict)
    note: str = ""
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    digits: int | Mapping[Any, int] = 2
    panels: Sequence[charts.Panel] = ()

    def html(self, live: bool = False) -> str:
        """Everything but the picture. ``live`` tables scroll, and can be saved."""
        parts = [tabular.html_table([], list(self.figures.items()))] if self.figures else []
        parts.append(widgets.notice(self.note) + "<br>" * bool(live and self.note and self.tables))
        for title, frame in self.tables.items():
            table = tabular.html_table(*tabular.frame_text(frame, self.digits))
            links = f" &nbsp; {downloads(frame, title.lower().replace(' ', '_'))}" if live else ""
            parts.append(f"<p><b>{escape(title)}</b>{links}</p>{scrolling(table) if live else table}")
        return "".join(parts)

    def text(self) -> str:
        """The same as plain text."""
        lines = [*(f"{name}: {value}" for name, value in self.figures.items()), self.note]
        for title, frame in self.tables.items():
            lines += [title, tabular.text_table(*tabular.frame_text(frame, self.digits))]
        return "\n".join(filter(None, lines))


class Form(Controlled):
    """Shows ``calculate(**values)``, a ``Result``, for the values of ``controls``.

    For impossible values ``calculate`` raises ``ValueError``. Its sentence takes the place of the result, and the
    entries stay. ``alt`` describes the picture, if there is one.
    """

    def __init__(
        self, calculate: Callable[..., Result], controls: Sequence[Control], alt: str = "", height: int = charts.HEIGHT
    ) -> None:
        super().__init__(controls, alt, height)
        self.calculate = calculate

    def result(self, **changes: Any) -> Result:
        """The result at the stored starting values, apart from ``changes``."""
        return self.calculate(**self._starts() | changes)

    @cached_property
    def widget(self) -> w.Widget:
        """The live form. It calculates when a field is left, so its button only has to take the focus."""
        notes = self._make_inputs()
        self.message, self.output = w.HTML(), w.HTML()
        self.image = w.Image(format="png", layout={"width": "100%", "max_width": f"{charts.WIDTH}px"})
        self._result = w.VBox()
        self._update()
        buttons = widgets.button("Rechnen", self._update, primary=True), widgets.button("Zurücksetzen", self.reset)
        parts = [*self._rows(), *notes, widgets.row(*buttons), self.message, self._result]
        return w.VBox(parts).add_class("aktuarlib-form")

    def _rows(self) -> list[w.Widget]:
        """The choices, and under them the other controls, with labels of one width so that they form columns."""
        choices = [widget for widget in self.inputs.values() if isinstance(widget, w.Dropdown)]
        others = [widget for widget in self.inputs.values() if widget not in choices]
        width = max([190, *(round(7.2 * len(widget.description)) for widget in others)])
        for widget in others:
            widget.style.description_width = f"{width}px"
            if widget.layout.width != "98%":
                widget.layout.width = f"{max(width + 150, 440)}px"
        return [widgets.row(*choices), widgets.row(*others)]

    def _update(self) -> None:
        try:
            values = fields.values(self.controls, self.inputs)
            result = self.calculate(**values)
            if result.panels:
                self.canvas.forget()
                self.image.value = charts.fast_png(self.canvas.draw(result.panels))
        except (ValueError, ArithmeticError) as error:
            text = str(error) if isinstance(error, ValueError) else "Mit diesen Werten lässt sich nicht rechnen."
            self.message.value, self._result.children = widgets.notice(text, "bad"), []
            return
        self.message.value = widgets.notice(fields.settings(self.controls, values), "good")
        style = "line-height:1.3;margin-top:8px"
        self.output.value = (
            f'<div class="jp-RenderedHTMLCommon mathjax_ignore" style="{style}">{result.html(True)}</div>'
        )
        self._result.children = [self.output, *[self.image] * bool(result.panels)]

    def outputs(self) -> list[Output]:
        """The stored form: the starting values with their result, and then the picture if there is one."""
        result, given = self.result(), fields.settings(self.controls, self._starts())
        html = f'<div class="mathjax_ignore"><p>{escape(given)}</p>{result.html()}</div>'
        stored = [Output({"text/html": html, "text/plain": f"{given}\n{result.text()}"})]
        if result.panels:
            stored.append(charts.chart(*result.panels, alt=self.alt, height=self.canvas.height))
        return stored

    def _ipython_display_(self) -> None:
        first, *picture = self.outputs()
        if exporting():
            fixed = "*Das Beispiel ist hier fest. Eigene Werte nimmt das Arbeitsheft in JupyterLab an.*"
            display(Output({"text/markdown": fixed, "text/plain": fixed}), first, *picture)
        else:  # the live form has its own picture, so an empty widget covers the stored one
            display(first.live(self.widget), *(stored.live(w.Box()) for stored in picture))
