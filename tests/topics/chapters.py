"""A chapter's prose, for tests that hold its numbers against computed ones."""

import nbformat
from helpers import ROOT, numbers


def prose(notebook):
    """The Markdown cells by id."""
    cells = nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", 4).cells
    return {cell.id: cell.source for cell in cells if cell.cell_type == "markdown"}


def said(text, explorer, changes, *names):
    """Whether ``text`` has the numbers of an explorer's key figures at a setting, signs aside."""
    figures = explorer.view(**changes).figures
    return {abs(n) for name in names for n in numbers(figures[name])} <= set(map(abs, numbers(text)))


def unexplained(text, *values):
    """The numbers of ``text`` that are none of ``values`` at any rounding. Whole ones up to 100 pass."""
    known = {round(abs(value) + 1e-9, digits) for value in values for digits in range(5)}
    return [n for n in map(abs, numbers(text)) if n not in known and not (n <= 100 and n.is_integer())]
