"""Parts of the original tasks, made from the marking guides and the printed figures in ``data/``."""

from dataclasses import replace
from typing import Any

from aktuarlib import exams
from aktuarlib.practice.field import original
from aktuarlib.practice.parts import Essay, Number, Part


def printed(key: str, points: float, figure_id: str, text: str = "", **changes: Any) -> Number:
    """A part that asks for a printed figure. ``changes`` are further fields of ``Number``, such as ``route``."""
    task = original(figure_id)
    made = Number(key, points, text or task.text, answer=task.answer, unit=task.unit, digits=task.digits)
    return replace(replace(made, tolerance=task.margin, also=task.also), **changes)


def guide(task_id: str, key: str, points: float | None = None, **changes: Any) -> Part:
    """The part ``key`` of ``data/marking/<task_id>.toml``, with its label as its text, and maybe other ``points``."""
    entry = {entry["id"]: entry for entry in exams.toml(f"marking/{task_id}")["part"]}[key]
    points = entry["points"] if points is None else points
    if "figure" in entry:
        return printed(key, points, entry["figure"], **{"text": entry["label"]} | changes)
    return replace(Essay(key, points, entry["label"], criteria=entry["criteria"]), **changes)
