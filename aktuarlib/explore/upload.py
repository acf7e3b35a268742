"""A form that reads a user's file, asks where the file is ambiguous, and offers results for download."""

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import ipywidgets as w
import pandas as pd

from aktuarlib import tables
from aktuarlib.explore import fields
from aktuarlib.explore.controls import Control
from aktuarlib.show import charts, tabular, widgets

_PREVIEW = 150
_QUESTIONS = {
    "sex": "Geschlecht",
    "column": "Spalte",
    "exposure": "Bestand",
    "year": "Jahr",
    "unit": "Einheit",
    "decimal": "Dezimalzeichen",
    "sheet": "Blatt",
    "dates": "Datumsfolge",
}
_CHOICES = {
    "sex": {"m": "Männer", "w": "Frauen", "u": "beide zusammen"},
    "unit": {"1": "Anteil von 1", "%": "Prozent", "‰": "Promille"},
    "decimal": {",": "Komma", ".": "Punkt"},
    "dates": {"dmy": "Tag/Monat/Jahr", "mdy": "Monat/Tag/Jahr"},
}
_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


@dataclass(frozen=True)
class Report:
    """What a form shows: a sentence, a table to view and download, and maybe a picture."""

    summary: str
    table: pd.DataFrame
    digits: int | Mapping[Any, int] = 2
    panels: Sequence[charts.Panel] = field(default_factory=list)


def downloads(frame: pd.DataFrame, stem: str) -> str:
    """Two links that hold ``frame`` as CSV and as XLSX."""
    return " &nbsp; ".join(
        f'<a download="{escape(stem)}.{kind}" style="color:#0b4f8a;text-decoration:underline" '
        f'href="data:{_TYPES[kind]};base64,{base64.b64encode(write(frame)).decode()}">Als {kind.upper()} speichern</a>'
        for kind, write in (("xlsx", tables.to_xlsx), ("csv", tables.to_csv))
    )


def scrolling(table: str) -> str:
    """An HTML table in a box of limited height."""
    style = "max-height:320px;overflow:auto;line-height:1.3"
    return f'<div class="jp-RenderedHTMLCommon mathjax_ignore" style="{style}">{table}</div>'


class UploadForm(w.VBox):
    """``read(upload, **answers)`` reads the file; ``report(data, **values)`` evaluates it for the controls' values.

    ``controls`` makes the controls from the data, since their ranges may depend on it.
    """

    def __init__(
        self,
        read: Callable[..., Any],
        controls: Callable[[Any], Sequence[Control]],
        report: Callable[..., Report],
        stem: str,
    ) -> None:
        self._read, self._controls, self._report, self._stem = read, controls, report, stem
        self.button = w.FileUpload(description="Datei wählen", layout={"width": "180px"})
        self.button.observe(lambda _: self._uploaded(), "value")
        self.questions: dict[str, w.Dropdown] = {}
        self.inputs: dict[str, w.ValueWidget] = {}
        self.message, self.links, self.table = w.HTML(), w.HTML(), w.HTML()
        self.image = w.Image(format="png", layout={"width": "100%", "max_width": f"{charts.WIDTH}px"})
        self._top, self._settings, self._result = widgets.row(self.button), widgets.row(), w.VBox()
        self._canvas = charts.Canvas()
        super().__init__([self._top, self._settings, self.message, self._result])

    def _uploaded(self) -> None:
        if self.button.value:
            file = self.button.value[0]
            self.take(tables.Upload(file["name"], bytes(file["content"])))

    def take(self, upload: tables.Upload) -> None:
        """Start over with a new file."""
        self._upload, self.questions = upload, {}
        self._load()

    def _answered(self, option: str) -> None:
        asked = list(self.questions)
        self.questions = {key: self.questions[key] for key in asked[: asked.index(option) + 1]}
        self._load()

    def _load(self) -> None:
        self._settings.children = self._result.children = []
        answers = {key: box.value for key, box in self.questions.items() if box.value is not None}
        try:
            self._data = self._read(self._upload, **answers)
            self._shown = self._controls(self._data)
            self.inputs = {control.name: control.widget()[0] for control in self._shown}
        except tables.Ambiguous as doubt:
            option, names = doubt.option, _CHOICES.get(doubt.option, {})
            choices = [("bitte wählen", None), *((names.get(choice, choice), choice) for choice in doubt.choices)]
            self.questions[option] = widgets.dropdown(_QUESTIONS[option], choices)
            self.questions[option].observe(lambda _: self._answered(option), "value")
            self.message.value = widgets.notice(f"{self._upload.name}: {doubt.problem} Bitte wählen Sie oben aus.")
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")
        else:
            for widget in self.inputs.values():
                if isinstance(widget, w.SelectionSlider):
                    widget.continuous_update = False
                widget.observe(lambda _: self._evaluate(), "value")
            self._settings.children = list(self.inputs.values())
            self._canvas.forget()
            self._evaluate()
        self._top.children = [self.button, *self.questions.values()]

    def _evaluate(self) -> None:
        try:
            report = self._report(self._data, **fields.values(self._shown, self.inputs))
        except ValueError as error:
            self.message.value, self._result.children = widgets.notice(str(error), "bad"), []
            return
        self.message.value = widgets.notice(report.summary, "good")
        self.links.value = downloads(report.table, self._stem)
        preview = tabular.html_table(*tabular.frame_text(report.table.head(_PREVIEW), report.digits))
        self.table.value = scrolling(preview)
        if report.panels:
            self.image.value = charts.fast_png(self._canvas.draw(report.panels))
        self._result.children = [*[self.image] * bool(report.panels), self.links, self.table]
