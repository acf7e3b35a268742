"""The way out of every guess: the user names the sheet, the rows and the columns."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from aktuarlib.tables import sheets, spelling
from aktuarlib.tables.blocks import at, check_complete
from aktuarlib.tables.sheets import Row, Sheet, Source
from aktuarlib.tables.spelling import Ambiguous

ROLES = {
    "table": ("Alter", "Sterbewahrscheinlichkeit q", "Lebende l", "zentrale Sterberate m"),
    "experience": ("Alter", "Bestand", "Tote", "Sterbewahrscheinlichkeit q"),
    "profile": ("Alter", "Kopfschaden oder Profil", "Sterbewahrscheinlichkeit q", "Storno"),
    "staff": ("Geburtsdatum", "Eintrittsdatum", "Austrittsdatum", "Name"),
}
"""Headings that each reader understands. The first is the one that every row of data has."""


@dataclass(frozen=True)
class Selection(sheets.Upload):
    """A part of a file, which every reader takes in place of the file.

    ``columns`` gives headings of ``ROLES`` to columns by their number, counted from 1. ``first_row`` and
    ``last_row`` default to the first and last row that look like data.
    """

    columns: Mapping[str, int]
    sheet: str | None = None
    first_row: int | None = None
    last_row: int | None = None


def one_sheet(loaded: list[Sheet], name: str | None) -> Sheet:
    """The sheet called ``name``, or the only one."""
    for sheet in loaded:
        if sheet.name == name or (name is None and len(loaded) == 1):
            return sheet
    if not loaded[0].name:
        raise ValueError("Die Datei hat keine Blätter; lassen Sie sheet weg.")
    raise Ambiguous("Welches Blatt ist gemeint?", "sheet", [sheet.name for sheet in loaded])


def _is_data(cells: list[Any], by_age: bool) -> bool:
    if by_age:
        return spelling.age(cells[0]) is not None and any(map(spelling.is_number, cells[1:]))
    return sum(bool(re.search(r"\d\d", str(cell))) for cell in cells) > 1


def _picked(selection: Selection, sheet: Sheet) -> Sheet:
    if len(set(selection.columns.values())) < max(2, len(selection.columns)):
        raise ValueError("Wählen Sie mindestens zwei Spalten, und jede nur einmal.")
    column = {place + 1: j for j, place in enumerate(sheet.places)}
    chosen = dict(sorted(selection.columns.items(), key=lambda pair: pair[0] != "Alter"))
    first, last = selection.first_row or 1, selection.last_row or sheet.rows[-1][0]
    within = [row for row in sheet.rows if first <= row[0] <= last]
    rows: list[Row] = [
        (number, [at(cells, column[place]) if place in column else "" for place in chosen.values()])
        for number, cells in within
    ]
    is_data = [_is_data(cells, "Alter" in chosen) for _, cells in rows]
    if not any(is_data):
        raise ValueError("In den gewählten Zeilen und Spalten stehen keine Daten.")
    check_complete([row for row, data in zip(within, is_data, strict=True) if data], sheet)
    # A row with a gap in it is no title: it stays, so that the reader reports it.
    stays = [
        data or any(re.match(r"\d", str(cell)) for cell in row[1][:1]) for row, data in zip(rows, is_data, strict=True)
    ]
    start, end = is_data.index(True), len(rows) - is_data[::-1].index(True)
    while start and (selection.first_row or (stays[start - 1] and not spelling.is_year(rows[start - 1][1][0]))):
        start -= 1
    while end < len(rows) and (selection.last_row or stays[end]):
        end += 1
    rows = [row for row in rows[start:end] if any(cell != "" for cell in row[1])]
    separator = "" if sheet.separator == " " else sheet.separator
    places = tuple(place - 1 for place in chosen.values())
    return Sheet("", [(0, list(chosen)), *rows], separator, sheet.problem, places=places)


def load(source: Source) -> list[Sheet]:
    """The sheets of a file, or the one that a ``Selection`` makes of them."""
    loaded = sheets.load(source)
    return [_picked(source, one_sheet(loaded, source.sheet))] if isinstance(source, Selection) else loaded
