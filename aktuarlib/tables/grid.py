"""Rows of cells, and the one budget that every file format shares."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

MOST_CELLS = 2_000_000
Row = tuple[int, list[Any]]
Filled = tuple[int, Iterable[tuple[int, Any]]]
"""A row's number, and its cells with their columns, counted from 0."""


@dataclass(frozen=True)
class Sheet:
    """The non-empty rows and columns of a file or worksheet, each row with its number there. An empty cell is "".

    ``places`` has each column's position in the file. A sheet with a ``problem`` is refused with that sentence if
    chosen. In text that spaces separate, ``aligned`` numbers the incomplete rows whose cells were put into columns
    by their position.
    """

    name: str
    rows: list[Row]
    separator: str = ""
    problem: str = ""
    aligned: frozenset[int] = frozenset()
    places: tuple[int, ...] = ()

    def number(self, column: int) -> int:
        """The column's number in the file, counted from 1."""
        return (self.places[column] if column < len(self.places) else column) + 1


class Formatted(float):
    """A spreadsheet number formatted as a percentage: it is a fraction, whatever its heading says."""


class TooLarge(ValueError):
    """A file would take too much memory."""


class Budget:
    """What one file may hold: its filled cells, the gaps between them, and one more for each row."""

    def __init__(self) -> None:
        self._left = MOST_CELLS

    def spend(self, cells: int) -> None:
        """Count cells, before any memory is taken for them."""
        self._left -= cells
        if self._left < 0:
            most = f"{MOST_CELLS:,}".replace(",", ".")
            raise TooLarge(f"Die Datei hat mehr als {most} Zellen. Speichern Sie nur die Tabelle, die Sie brauchen.")

    def fill(self, rows: Iterable[Filled]) -> tuple[list[Row], tuple[int, ...]]:
        """Tidy rows without the columns that are empty throughout, and the positions of the other columns."""
        kept: list[Row] = []
        shapes: list[tuple[int, ...]] = []
        known: dict[tuple[int, ...], tuple[int, ...]] = {}  # rows of one shape share it
        for number, raw in rows:
            tidy = ((j, " ".join(cell.split()) if isinstance(cell, str) else cell) for j, cell in raw)
            if filled := {j: cell for j, cell in tidy if cell is not None and cell != ""}:
                self.spend(len(filled) + 1)
                shape = tuple(sorted(filled))
                shapes.append(known.setdefault(shape, shape))
                kept.append((number, [filled[j] for j in shape]))
        places = tuple(sorted({j for shape in known for j in shape}))
        column = {place: k for k, place in enumerate(places)}
        self.spend(sum(column[shape[-1]] + 1 - len(shape) for shape in shapes))
        for (_, cells), shape in zip(kept, shapes, strict=True):
            if column[shape[-1]] >= len(shape):
                spread: list[Any] = [""] * (column[shape[-1]] + 1)
                for j, cell in zip(shape, cells, strict=True):
                    spread[column[j]] = cell
                cells[:] = spread
        return kept, places

    def sheet(self, name: str, rows: Iterable[Filled], separator: str = "") -> Sheet:
        """``fill`` as a sheet."""
        kept, places = self.fill(rows)
        return Sheet(name, kept, separator, places=places)
