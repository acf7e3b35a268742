"""The structure that cell tags give a notebook, and the form in which a notebook is stored."""

import re
from typing import Any

from aktuarlib.show.output import WIDGET_VIEW

_HEADING = re.compile(r"(#{1,6}) +(.+)")
_PLAIN_CALL = re.compile(r"""(\w+)\.\w+\((?:"[^"]*"|\w+=|[\d.,\s])*\)""")


def tags(cell: Any) -> set[str]:
    """The cell's tags."""
    return set(cell["metadata"].get("tags", ()))


def heading_level(cell: Any) -> int:
    """The level of the heading that opens a Markdown cell, or 0."""
    found = _HEADING.match(cell["source"]) if cell["cell_type"] == "markdown" else None
    return len(found[1]) if found else 0


def opens_solution(cell: Any, before: Any | None) -> bool:
    """Whether ``cell`` is a heading under which a solution is folded."""
    if "solution" not in tags(cell) or not heading_level(cell):
        return False
    return before is None or "solution" not in tags(before) or cell["source"].lstrip("# ").startswith("Lösung")


def called_module(cell: Any) -> str | None:
    """``bilder`` for a cell such as ``bilder.reserves()``: one call, with nothing but literals as its arguments."""
    found = _PLAIN_CALL.fullmatch(cell["source"].strip()) if cell["cell_type"] == "code" else None
    return found[1] if found else None


def is_arithmetic(cell: Any) -> bool:
    """Whether a cell holds a calculation worth reading, rather than imports or the call of a picture or form."""
    plumbing = tags(cell) & {"setup", "explorer", "exercise", "answer", "task", "upload"} or called_module(cell)
    return cell["cell_type"] == "code" and bool(cell["source"].strip()) and not plumbing


def drop_widgets(notebook: Any) -> None:
    """Remove the views of live widgets, which would reopen as "model not found". Their stored form remains."""
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", ()):
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def lay_out(notebook: Any) -> None:
    """Derive from the tags what JupyterLab needs: folded solutions, and the slide types for presenting."""
    before = None
    for cell in notebook["cells"]:
        own = tags(cell)
        metadata: dict[str, Any] = {"tags": cell["metadata"]["tags"]} if own else {}
        if opens_solution(cell, before):
            metadata["jp-MarkdownHeadingCollapsed"] = True
        if own & {"setup", "upload"}:
            slide = "skip"
        elif before is not None and heading_level(before) and "\n" not in before["source"].strip():
            slide = "fragment"
        elif cell["cell_type"] == "markdown" or own & {"explorer", "exercise"}:
            slide = "slide"
        else:
            slide = "fragment"
        cell["metadata"] = metadata | {"slideshow": {"slide_type": slide}}
        before = cell
