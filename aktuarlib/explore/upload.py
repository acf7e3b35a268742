"""A form that reads a user's file, asks where the file is ambiguous, and offers results for download."""

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as w
import pandas as pd

from aktuarlib import tables
from aktuarlib.explore import fields
from aktuarlib.explore.controls import Control
from aktuarlib.explore.picker import Picker
from aktuarlib.show import charts, tabular, widgets
from aktuarlib.tables import sheets

_PREVIEW = 150
_SIZE_GUARD = Path(__file__).with_name("size_guard.js")
_TOO_LARGE = "application/x-too-large"
_BY_AGE = tuple(dict.fromkeys(role for key in ("experience", "profile", "table") for role in tables.ROLES[key]))
_QUESTIONS = {
    "sex": "Geschlecht",
    "column": "Spalte",
    "exposure": "Bestand",
    "year": "Jahr",
    "unit": "Einheit",
    "decimal": "Dezimalzeichen",
    "sheet": "Blatt",
    "dates": "Datumsfolge",
    "content": "Die Werte sind",
    "first_age": "Erstes Alter",
    "mortality": "Sterblichkeit",
    "lapse": "Storno",
    "lapse_unit": "Einheit des Stornos",
}
_CHOICES = {
    "sex": {"m": "Männer", "w": "Frauen", "u": "beide zusammen"},
    "unit": {"1": "Anteil von 1", "%": "Prozent", "‰": "Promille"},
    "lapse_unit": {"%": "Prozent", "‰": "Promille"},
    "content": {"q": "Sterbewahrscheinlichkeiten q", "l": "Lebende l", "m": "zentrale Sterberaten m"},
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

    ``controls`` makes the controls from the data, since their ranges may depend on it. ``sample`` makes an example
    for the user to try and to save. ``roles``, one of ``tables.ROLES``, are what the user can pick columns for.
    """

    def __init__(
        self,
        read: Callable[..., Any],
        controls: Callable[[Any], Sequence[Control]],
        report: Callable[..., Report],
        stem: str,
        sample: Callable[[], pd.DataFrame] | None = None,
        roles: Sequence[str] = _BY_AGE,
    ) -> None:
        self._read, self._controls, self._report, self._stem, self._roles = read, controls, report, stem, roles
        self.button = w.FileUpload(description="Datei wählen", layout={"width": "180px"})
        self.button.add_class("aktuarlib-upload").observe(lambda _: self._uploaded(), "value")
        self.questions: dict[str, w.Dropdown] = {}
        self.inputs: dict[str, w.ValueWidget] = {}
        self.picker: Picker | None = None
        self.message, self.links, self.table, self.sample_links = w.HTML(), w.HTML(), w.HTML(), w.HTML()
        self.image = w.Image(format="png", layout={"width": "100%", "max_width": f"{charts.WIDTH}px"})
        self.pick = w.ToggleButton(description="Spalten selbst wählen", layout={"width": "auto", "display": "none"})
        self.pick.observe(lambda _: self._show_picker(), "value")
        self.sample = widgets.button("Beispiel rechnen", lambda: self._try(sample())) if sample else None
        guard = widgets.Page(layout={"display": "none"}).show(
            {"application/javascript": _SIZE_GUARD.read_text("utf-8")}
        )
        top = widgets.row(self.button, *filter(None, [self.sample]), self.pick, self.sample_links, guard)
        self._asked, self._settings, self._picking, self._result = widgets.row(), widgets.row(), w.VBox(), w.VBox()
        self._canvas = charts.Canvas()
        super().__init__([top, self._asked, self._settings, self.message, self._picking, self._result])

    def _uploaded(self) -> None:
        if self.button.value:
            file = self.button.value[0]
            upload = tables.Upload(file["name"], bytes(file["content"]))
            if file["type"] == _TOO_LARGE:
                self._start(upload)
                self._say(sheets.TOO_LARGE, "bad")
            else:
                self.take(upload)

    def _try(self, sample: pd.DataFrame) -> None:
        self.button.value = ()  # or choosing the last file again would change nothing
        self.take(tables.Upload("beispiel.xlsx", tables.to_xlsx(sample)))
        self.sample_links.value = f"&nbsp; Die Beispieldatei als Vorlage: {downloads(sample, 'beispiel')}"

    def _start(self, upload: tables.Upload) -> None:
        self._upload = self._source = upload
        self.questions, self.picker, self.pick.value, self.pick.layout.display = {}, None, False, "none"
        self._asked.children = self._settings.children = self._result.children = []

    def take(self, upload: tables.Upload) -> None:
        """Start over with a new file."""
        self._start(upload)
        self._say("Die Datei wird gelesen …")
        try:
            self.picker = Picker(sheets.load(upload), self._roles, self._picked)
        except ValueError as error:
            self._say(str(error), "bad")
        else:
            self.pick.layout.display = None
            self._load()

    def _say(self, text: str, tone: str = "info") -> None:
        """Every message names the file."""
        name = self._upload.name
        self.message.value = widgets.notice(text if name in text else f"{name}: {text}", tone)

    def _show_picker(self) -> None:
        self._picking.children = [self.picker] if self.picker and self.pick.value else []

    def _picked(self) -> None:
        assert self.picker
        self.questions = {}
        try:
            self._source = self.picker.selection(self._upload)
        except ValueError as error:
            self._asked.children = self._settings.children = self._result.children = []
            self._say(str(error), "bad")
        else:
            self._load()

    def _answered(self, option: str) -> None:
        asked = list(self.questions)
        self.questions = {key: self.questions[key] for key in asked[: asked.index(option) + 1]}
        self._load()

    def _load(self) -> None:
        self._settings.children = self._result.children = []
        answers = {key: box.value for key, box in self.questions.items() if box.value is not None}
        try:
            self._data = self._read(self._source, **answers)
            self._shown = self._controls(self._data)
            self.inputs = {control.name: control.widget()[0] for control in self._shown}
        except tables.Ambiguous as doubt:
            option, names = doubt.option, _CHOICES.get(doubt.option, {})
            choices = [("bitte wählen", None), *((names.get(choice, choice), choice) for choice in doubt.choices)]
            self.questions[option] = widgets.dropdown(_QUESTIONS.get(option, option), choices, index=0)
            self.questions[option].observe(lambda _: self._answered(option), "value")
            self._say(f"{doubt.problem} Bitte wählen Sie oben aus, oder ordnen Sie unten die Spalten selbst zu.")
            self.pick.value = True
        except ValueError as error:
            self._say(str(error), "bad")
            self.pick.value = True
        else:
            self.pick.value = False
            for widget in self.inputs.values():
                if isinstance(widget, w.SelectionSlider):
                    widget.continuous_update = False
                widget.observe(lambda _: self._evaluate(), "value")
            self._settings.children = list(self.inputs.values())
            self._canvas.forget()
            self._evaluate()
        self._asked.children = list(self.questions.values())

    def _evaluate(self) -> None:
        try:
            report = self._report(self._data, **fields.values(self._shown, self.inputs))
        except ValueError as error:
            self._say(str(error), "bad")
            self._result.children = []
            return
        self._say(report.summary, "good")
        self.links.value = downloads(report.table, self._stem)
        preview = tabular.html_table(*tabular.frame_text(report.table.head(_PREVIEW), report.digits))
        self.table.value = scrolling(preview)
        if report.panels:
            self.image.value = charts.fast_png(self._canvas.draw(report.panels))
        self._result.children = [*[self.image] * bool(report.panels), self.links, self.table]
