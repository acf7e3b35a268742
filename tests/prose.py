"""Checks a notebook's prose: each number with decimals or of four digits must be a given or a computed one."""

import re

import nbformat
from helpers import NUMBER, ROOT, german


def unexplained(notebook, given, computed):
    """The numbers, by cell id, that are neither ``given`` nor, as far as printed, among that cell's ``computed``.

    A computed value that the cell does not print is listed too. Signs are ignored, and so are years.
    """
    path, left = ROOT / "notebooks" / f"{notebook}.ipynb", {}
    texts = {cell.id: cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"}
    assert computed.keys() <= texts.keys()
    for key, text in texts.items():
        found = re.findall(NUMBER, re.sub(r"\]\([^)]*\)", "", text))
        values = list(computed.get(key, ()))
        odd = [n for n in found if re.search("[.,]", n) and abs(german(n)) not in given]
        odd = [n for n in odd if not any(_prints(n, value) for value in values)]
        if odd := odd + [value for value in values if not any(_prints(n, value) for n in found)]:
            left[key] = odd
    return left


def _prints(text, value):
    digits = len(re.split(r"\{,\}|,", text)[1]) if "," in text else 0
    return abs(abs(german(text)) - abs(value)) <= 0.5001 * 10**-digits


def figures(explorer, **settings):
    """The first number of each key figure of an explorer, in order."""
    found = (re.search(NUMBER, text) for text in explorer().view(**settings).figures.values())
    return [german(number[0]) if number else None for number in found]
