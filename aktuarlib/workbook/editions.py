"""The three editions of a notebook, cut from its cells by their tags."""

import re
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from aktuarlib.practice.field import ASKED
from aktuarlib.workbook import offline, render
from aktuarlib.workbook.cells import heading_level, is_arithmetic, opens_solution, tags

ROOM = '<div class="room" aria-label="Platz für Ihre Lösung"></div>'
_LIVE_ONLY = {"lab", "upload"}
_DROPPED = {"tasks": {"hint", "answer", "solution", "explorer", "exercise"}, "slides": {"answer", "exercise"}}
_TASK_ID = re.compile(r"[a-z]+\d+\.\d+")


def title(notebook: Any, fallback: str) -> str:
    """The notebook's first top heading."""
    first = next((cell["source"] for cell in notebook["cells"] if heading_level(cell) == 1), fallback)
    return first.partition("\n")[0].lstrip("# ").strip()


def select(notebook: Any, edition: str) -> list[Any]:
    """The cells of an edition. The tasks edition keeps only what precedes the first task, and the tasks."""
    chosen, begun = [], False
    for cell in notebook["cells"]:
        own = tags(cell)
        begun |= "task" in own
        dropped = _LIVE_ONLY | _DROPPED.get(edition, set())
        if not own & dropped and not (edition == "tasks" and begun and "task" not in own):
            chosen.append(cell)
    return chosen


def _rendered(cells: list[Any], path: Path) -> Iterator[tuple[Any, str]]:
    for cell in cells:
        try:
            asked = (output["data"][ASKED] for output in cell.get("outputs", ()) if ASKED in output.get("data", ()))
            yield cell, render.content(cell, path.parent) + "".join(map(offline.box, asked))
        except Exception as error:  # nbconvert's own errors, such as a missing attachment, share no base class
            raise ValueError(f"{path.name}, Zelle „{cell['source'][:60]}“: {error}") from error


def solutions(cells: list[Any], path: Path) -> str:
    """A chapter: solutions and code are folded, and fields and exercises work."""
    parts, folded, before = [], False, None
    for cell, html in _rendered(cells, path):
        opens = opens_solution(cell, before)
        if folded and (opens or "solution" not in tags(cell)):
            parts.append("</details>")
            folded = False
        if opens:
            page = render.soup(html)
            heading = next(iter(page.select("[id]"))).extract()
            html, folded = f'<details class="solution"><summary>{heading}</summary>{page}', True
        elif is_arithmetic(cell):
            html += render.code(cell["source"])
        if cell["cell_type"] == "markdown" and "id" in cell:  # the target of a link to a cell
            parts.append(f'<span id="cell-id={escape(cell["id"])}"></span>')
        parts.append(f'<div class="task">{html}</div>' if "task" in tags(cell) else html)
        before = cell
    return "\n".join(parts) + "</details>" * folded


def tasks(cells: list[Any], path: Path) -> str:
    """The introduction, and each task with room to write."""
    parts, current = [], None
    for cell, html in _rendered(cells, path):
        if "task" in tags(cell):
            task = sorted(filter(_TASK_ID.fullmatch, tags(cell)))
            if current is not None and task != current:
                parts.append(ROOM)
            current, html = task, f'<div class="task">{html}</div>'
        parts.append(html)
    return "\n".join(parts) + ROOM * (current is not None)


def slides(cells: list[Any], path: Path) -> str:
    """One ``thought`` per Markdown cell, with the outputs that follow it. ``slides.js`` fits them onto slides."""
    thoughts: list[tuple[str, bool]] = []
    bare_heading = False
    for cell, html in _rendered(cells, path):
        steps = "solution" in tags(cell)
        joins = bare_heading or (cell["cell_type"] == "code" and "explorer" not in tags(cell))
        if thoughts and joins:
            thoughts[-1] = (thoughts[-1][0] + html, steps)
        elif html:
            thoughts.append((html, steps))
        bare_heading = heading_level(cell) > 1 and "\n" not in cell["source"].strip()
    return "\n".join(f'<div class="thought{" steps" * steps}">{html}</div>' for html, steps in thoughts)


def contents(body: str) -> str:
    """``body`` with a table of contents before its first section."""
    page = render.soup(body)
    seen: set[str] = set()
    for tag in page.select("[id]"):
        while tag["id"] in seen:
            tag["id"] = f"{tag['id']}-2"
        seen.add(str(tag["id"]))
    sections = page.select("h2")
    if len(sections) > 2 and not page.select("[data-kind=training], [data-kind=room]"):
        items = "".join(f'<li><a href="#{escape(str(h["id"]))}">{escape(h.get_text())}</a></li>' for h in sections)
        first = sections[0].find_parent(class_="task") or sections[0]
        first.insert_before(render.soup(f'<nav aria-label="Inhalt"><b>Inhalt</b><ol>{items}</ol></nav>'))
    return str(page)


BODIES: dict[str, Callable[[list[Any], Path], str]] = {"solutions": solutions, "tasks": tasks, "slides": slides}
