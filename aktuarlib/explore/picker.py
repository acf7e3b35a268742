"""The first rows of a user's file, with the choice of its sheet, rows and columns."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w

from aktuarlib import tables
from aktuarlib.explore.fields import Number
from aktuarlib.show import tabular, widgets
from aktuarlib.tables.blocks import at
from aktuarlib.tables.sheets import Sheet

_ROWS, _COLUMNS, _LETTERS = 20, 100, 30
_BOUNDS = [
    Number("first_row", "Erste Zeile mit Daten", None, low=1, whole=True, optional=True),
    Number("last_row", "Letzte Zeile mit Daten", None, low=1, whole=True, optional=True),
]


def letter(number: int) -> str:
    """A column's name in a spreadsheet: 1 is A, and 27 is AA."""
    return letter((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def _text(cell: Any) -> str:
    text = str(cell) if isinstance(cell, int) else tabular.cell_text(cell, None)
    text = text.replace(" ", "\u00a0").replace("-", "\u2011")  # one line to a row
    return text if len(text) <= _LETTERS else f"{text[: _LETTERS - 1]}…"


class Picker(w.VBox):
    """Lets the user give each of ``roles`` a column of ``sheets``. Its button calls ``use``."""

    def __init__(self, sheets: Sequence[Sheet], roles: Sequence[str], use: Callable[[], None]) -> None:
        self._sheets = {sheet.name: sheet for sheet in sheets}
        self.sheet = widgets.dropdown("Blatt", list(self._sheets))
        self.columns = {role: widgets.dropdown(role, [("–", None)], index=0) for role in roles}
        self.bounds = {bound.name: bound.widget()[0] for bound in _BOUNDS}
        self.preview = w.HTML()
        self.button = widgets.button("Mit diesen Spalten lesen", use, primary=True)
        self.sheet.observe(lambda _: self._show_sheet(), "value")
        self.bounds["first_row"].observe(lambda _: self._show_rows(), "value")
        self._show_sheet()
        choices = widgets.row(*self.columns.values()), widgets.row(*self.bounds.values())
        super().__init__([*[self.sheet] * (len(sheets) > 1), self.preview, *choices, self.button])

    def _numbers(self) -> list[int]:
        return [place + 1 for place in self._sheets[self.sheet.value].places]

    def _show_sheet(self) -> None:
        for box in self.columns.values():
            box.options = [("–", None), *((f"Spalte {letter(number)}", number) for number in self._numbers())]
            box.index = 0
        self._show_rows()

    def _show_rows(self) -> None:
        first = self.bounds["first_row"].value.strip()
        start = int(first) - 3 if first.isdecimal() and len(first) < 9 else 0
        rows = [row for row in self._sheets[self.sheet.value].rows if row[0] >= start][:_ROWS]
        head = ["Zeile", *map(letter, self._numbers()[:_COLUMNS])]
        lines = [[str(number), *(_text(at(cells, j)) for j in range(len(head) - 1))] for number, cells in rows]
        table = tabular.html_table(head, lines, range(len(head)))
        style = "max-height:340px;overflow:auto;line-height:1;font-size:12px"
        self.preview.value = f'<div class="jp-RenderedHTMLCommon mathjax_ignore" style="{style}">{table}</div>'

    def selection(self, upload: tables.Upload) -> tables.Selection:
        """The chosen part of ``upload``."""
        columns = {role: box.value for role, box in self.columns.items() if box.value}
        if (lead := next(iter(self.columns))) not in columns:
            raise ValueError(f"Wählen Sie die Spalte für „{lead}“.")
        bounds = {bound.name: bound.read(self.bounds[bound.name].value) for bound in _BOUNDS}
        return tables.Selection(upload.name, upload.content, columns, self.sheet.value, **bounds)
