"""A notebook as study mode shows it: which cells are folded, which run first, and whether any may run unasked."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

import nbformat

from aktuarlib import resources
from aktuarlib.workbook import cells, copy
from aktuarlib.workbook.study import course
from aktuarlib.workbook.versions import fingerprint, released

_WIDGETS = {"renew": 1, "explorer": 1, "answer": 2, "exercise": 2, "upload": 2}
_LATER = 3


def is_shipped(notebook: Any) -> bool:
    """Whether a notebook's code is exactly that of one that we ship or have released.

    Jupyter's trust is no such test: one save signs any notebook that has no outputs.
    """
    code = fingerprint(json.dumps(notebook).encode(), only_code=True)
    if any(code == hashes["code"] for hashes in released().values()):
        return True
    return any(code == _code(path, path.stat().st_mtime_ns) for path in resources.notebooks())


@cache
def _code(path: Path, _modified: int) -> str:
    return fingerprint(path.read_bytes(), only_code=True)


def _is_stored_picture(cell: Any) -> bool:
    """Whether a cell only calls a ``…_picture()``, and holds that picture already."""
    return cell.source.endswith("_picture()") and any("image/png" in each.get("data", ()) for each in cell.outputs)


def _turn(cell: Any, imported: set[str], current: bool) -> int | None:
    """When a shipped cell runs. A widget that needs nothing but the imports goes ahead of the calculations.

    In the ``current`` version of a chapter, a still picture is not drawn again.
    """
    if "setup" in cells.tags(cell):
        return 0
    independent = cells.called_module(cell) in imported
    if current and independent and _is_stored_picture(cell):
        return None
    return min((_WIDGETS.get(tag, _LATER) for tag in cells.tags(cell) if independent), default=_LATER)


def _with_attachments(cell: Any) -> str:
    source = str(cell["source"])
    for name, bundle in cell.get("attachments", {}).items():
        for kind, data in bundle.items():
            source = source.replace(f"(attachment:{name}", f"(data:{kind};base64,{''.join(data.split())}")
    return source


def _cells(notebook: Any, shipped: bool, current: bool) -> list[dict[str, Any]]:
    notebook.cells = [c for c in notebook.cells if c.source.strip() and "handout" not in cells.tags(c)]
    cells.drop_widgets(notebook)
    cells.lay_out(notebook)
    imported = set(re.findall(r"\w+", " ".join(c.source for c in notebook.cells if "setup" in cells.tags(c))))
    shown, before, fold = [], None, 0
    for place, cell in enumerate(notebook.cells):
        opens, level = cells.opens_solution(cell, before), cells.heading_level(cell)
        if opens:
            fold = level
        elif 0 < level <= fold or (shipped and "solution" not in cells.tags(cell)):
            fold = 0
        shown.append(
            {
                "id": cell.get("id", str(place)),
                "type": cell.cell_type,
                "source": _with_attachments(cell),
                "outputs": cell.get("outputs", []),
                "tags": sorted(cells.tags(cell)),
                "fold": "opens" if opens else "inside" if fold else "",
                "slide": cell.metadata["slideshow"]["slide_type"],
                "arithmetic": cells.is_arithmetic(cell) or not shipped,
                "turn": _turn(cell, imported, current) if shipped else _LATER,
            }
        )
        before = cell
    return shown


def describe(folder: Path, path: str) -> dict[str, Any]:
    """The notebook at ``path`` in the working copy. If it cannot be shown, ``problem`` says why."""
    file = folder / path
    if not file.is_relative_to(folder) or ".." in Path(path).parts or file.suffix != ".ipynb":
        raise ValueError(f"„{path}“ ist kein Notebook dieses Arbeitshefts.")
    ours = resources.NOTEBOOKS / path in resources.notebooks()
    changed, newer = copy.standing(folder, path) if ours else (False, False)
    found: dict[str, Any] = {"changed": changed, "newer": newer, "shipped": False, "cells": []}
    found |= {"next": course.following(folder, path), "opensAtTop": path in course.OPEN_AT_TOP}
    if not file.is_file():
        return found | {"problem": f"Die Datei „{path}“ gibt es in Ihrem Arbeitsordner nicht."}
    content = file.read_bytes()
    try:
        notebook = nbformat.convert(nbformat.reader.reads(content.decode("utf-8-sig")), 4)
        shipped, code = is_shipped(notebook), [cell.source for cell in notebook.cells if cell.cell_type == "code"]
        current = ours and content == (resources.NOTEBOOKS / path).read_bytes()
        return found | {"shipped": shipped, "code": code, "cells": _cells(notebook, shipped, current)}
    except (ValueError, AttributeError, KeyError, TypeError, nbformat.ValidationError):
        return found | {"problem": f"Die Datei „{path}“ ist beschädigt und lässt sich nicht lesen."}
