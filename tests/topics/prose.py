"""Checks the numbers of a notebook's prose against values that a test computes."""

import re

import nbformat
import numpy as np
from helpers import NUMBER, ROOT, german


def unexplained(notebook, *values):
    """The numbers with a comma or a thousands point that are neither a task's data nor one of ``values``, rounded.

    A value may be shown without its sign, in per cent or in millions.
    """
    cells = nbformat.read(ROOT / "notebooks" / f"{notebook}.ipynb", 4).cells
    texts = [(cell.source, "task" in cell.metadata.get("tags", ())) for cell in cells if cell.cell_type == "markdown"]
    given = {abs(german(found)) for text, is_task in texts if is_task for found in re.findall(NUMBER, text)}
    known = np.abs(np.outer(np.concatenate([np.ravel(value) for value in values]), [1, 100, 1e-6]))
    left = []
    for found in (found for text, _ in texts for found in re.findall(NUMBER, text) if re.search("[.,]", found)):
        value, digits = abs(german(found)), len(found.replace("{,}", ",").partition(",")[2])
        if value not in given and np.abs(known - value).min() > 0.5001 * 10.0**-digits:
            left.append(found)
    return left
