"""Holds the numbers of a notebook's prose against computed ones. Signs are ignored throughout."""

import re

import nbformat
import numpy as np
from helpers import NUMBER, ROOT, german, numbers


def prose(notebook, tag=None):
    """The Markdown cells by id: all, or those with ``tag``."""
    cells = nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", 4).cells
    texts = [cell for cell in cells if cell.cell_type == "markdown"]
    return {cell.id: cell.source for cell in texts if tag is None or tag in cell.metadata.get("tags", ())}


def _printed(text):
    return re.findall(NUMBER, re.sub(r"\]\([^)]*\)", "", text))


def _shows(printed, values):
    """Whether one of ``values``, rounded half up to the digits of ``printed``, is that number."""
    scale = 10 ** len(printed.replace("{,}", ",").partition(",")[2])
    return round(abs(german(printed)) * scale) in np.floor(np.abs(np.asarray(values, float)) * scale + 0.500001)


def unexplained(text, *values, given=(), whole_up_to=100):
    """The numbers of ``text`` that are neither exactly ``given`` nor one of ``values``, rounded as printed.

    Numbers without a comma or a thousands point pass if they are at most ``whole_up_to``.
    """
    checked = [n for n in _printed(text) if re.search("[.,]", n) or abs(german(n)) > whole_up_to]
    return [n for n in checked if abs(german(n)) not in given and not _shows(n, values)]


def unexplained_by_cell(notebook, given, computed):
    """``unexplained`` for each cell against its own ``computed`` values, and those of them that it does not print."""
    texts, left = prose(notebook), {}
    assert computed.keys() <= texts.keys()
    for key, text in texts.items():
        values = computed.get(key, ())
        missing = [value for value in values if not any(_shows(n, [value]) for n in _printed(text))]
        if odd := unexplained(text, *values, given=given, whole_up_to=np.inf) + missing:
            left[key] = odd
    return left


def unexplained_anywhere(notebook, *values):
    """``unexplained`` for a whole notebook. The tasks' data are given; a value may show in per cent or in millions."""
    given = {abs(n) for text in prose(notebook, "task").values() for n in numbers(text)}
    known = np.outer(np.concatenate([np.ravel(value) for value in values]), [1, 100, 1e-6]).ravel()
    return [n for text in prose(notebook).values() for n in unexplained(text, *known, given=given, whole_up_to=np.inf)]


def figures(explorer, **settings):
    """The first number of each key figure of an explorer, in order."""
    found = (re.search(NUMBER, text) for text in explorer().view(**settings).figures.values())
    return [german(number[0]) if number else None for number in found]


def said(text, explorer, changes, *names):
    """Whether ``text`` has the numbers of an explorer's key figures at a setting."""
    shown = explorer.view(**changes).figures
    return {abs(n) for name in names for n in numbers(shown[name])} <= set(map(abs, numbers(text)))
