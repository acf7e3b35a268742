"""Mock exams: the original papers, cut from the notebooks, and generated ones.

A *plan* is the small JSON description of a paper that the progress file keeps. It lists a generated paper's items, so
that a sitting reopens unchanged after new cases are added. All splits of points are model-labelled.
"""

import json
import re
import string
from collections.abc import Mapping
from functools import cache
from typing import Any

from aktuarlib import checks, exams, resources
from aktuarlib.practice import casebook, composing
from aktuarlib.practice import field as answers
from aktuarlib.practice import parts as forms
from aktuarlib.practice.cards import cards, checklist
from aktuarlib.practice.catalogue import catalogue, generate
from aktuarlib.practice.composing import TOTAL
from aktuarlib.practice.sheets import Content, Exam, Part, Question

__all__ = ["TOTAL", "Content", "Exam", "Part", "Question"]

FIELDS = {"mixed": "Gemischt"} | exams.goals()
POINTS_NOTE = (
    "Die Verteilung der Punkte innerhalb einer Aufgabe und die Kernpunkte stammen von einem Sprachmodell, "
    "nicht von den Prüfern."
)
_UNKNOWN = "Diese Aufgabe kennt Ihre Version von aktuarlib nicht. Ihre Antworten bleiben gespeichert."


def pass_mark(value: float, total: float = TOTAL) -> float:
    """A pass mark that can be reached."""
    return checks.number(value, "Die Bestehensgrenze", 0, total)


def plan(seed: int, field: str = "mixed") -> dict[str, Any]:
    """The plan of a generated paper: four to six cases worth 180 points. ``field`` "basic" is the Grundwissen."""
    if field not in FIELDS:
        raise ValueError(f"Das Fachgebiet (field) muss {', '.join(FIELDS)} sein; angegeben ist „{field}“.")
    seed = checks.integer(seed, "Die Klausurnummer (seed)", 0, 1e15)
    draw = composing.draw_for(seed, field)
    chosen = composing.choose(field, draw)
    questions = [[offer.topic.number, [[offer.name, draw.integer(1, 99_999), offer.points]]] for offer in chosen]
    return {"title": f"Probeklausur {seed} ({FIELDS[field]})", "questions": questions}


def paper(seed: int, field: str = "mixed") -> Exam:
    """The generated paper of a number and a field."""
    return build(plan(seed, field))


def original_plan(paper: str) -> dict[str, Any]:
    """The plan of an original paper. One without ``edition`` is split by ``data/marking``, as 705ecb8 did."""
    return {"title": exams.papers()[paper].title, "paper": paper, "edition": 2}


def build(described: Mapping[str, Any]) -> Exam:
    """The paper of a plan. An item that this version does not know becomes a part that says so."""
    try:
        if "paper" in described:
            printed = exams.papers()[described["paper"]]
            questions = [_original(task, "edition" in described) for task in printed.points]
            return Exam(printed.title, printed.minutes, questions, printed.pass_mark)
        return Exam(described["title"], 180, [_question(*entry) for entry in described["questions"]])
    except (LookupError, TypeError) as error:
        raise ValueError("Diese Klausur kennt Ihre Version von aktuarlib nicht. Sie bleibt gespeichert.") from error


def current_keys(entries: Mapping[str, str]) -> dict[str, str]:
    """Stored entries under today's keys. Release 705ecb8 named an original task's parts by position, not by id."""
    old = {}
    for key, value in entries.items():
        if found := re.fullmatch(r"([a-z]+\d{4}\.\d+):(\d+)(:points)?", key):
            ids = {part.get("position"): part["id"] for part in exams.toml(f"marking/{found[1]}")["part"]}
            old[key] = (f"{found[1]}:{ids.get(int(found[2]), found[2])}{found[3] or ''}", value)
    return dict(old.values()) | {key: value for key, value in entries.items() if key not in old}


def _asking(prefix: str, label: str, part: forms.Part) -> Part:
    task = part.task if isinstance(part, forms.Number) else None
    return Part(f"{prefix}:{part.key}", label, part.points, part.text, part.solution, task, part)


def _question(number: int, items: list[list[Any]]) -> Question:
    topic = exams.topics().get(number) or exams.Topic(number, "00_start", f"Thema {number}", "", [])
    link, labels = f"{topic.notebook}.ipynb#Die-Idee", (f"{letter})" for letter in string.ascii_lowercase)
    name, seed, _ = items[0]
    if name in casebook.casebook(number, retired=True):
        case = casebook.case(name, seed)
        parts = [_asking(f"{name}:{seed}", next(labels), part) for part in case.parts]
        return Question(case.title, link, [case.text], parts, number, case, name, seed)
    return Question(topic.title, link, [], [_single(number, next(labels), *item) for item in items], number)


def _single(topic: int, label: str, name: str, seed: int | None, points: float) -> Part:
    """An exercise or a card, of which the papers of 705ecb8 were made."""
    key = name if seed is None else f"{name}:{seed}"
    if card := cards().get(name):
        return Part(key, label, points, card.question, checklist(card.points))
    if seed is None or name not in catalogue(topic, retired=True):
        return Part(key, label, points, _UNKNOWN, "")
    task = generate(name, seed)
    return Part(key, label, points, task.text, f"{task.solution}\n\nErgebnis: **{task.result}**", task)


@cache
def _original(task_id: str, with_forms: bool) -> Question:
    topic = answers.topic_of(task_id)
    notebook = json.loads((resources.NOTEBOOKS / f"{topic.notebook}.ipynb").read_text(encoding="utf-8"))
    text: list[Any] = []
    cells = [cell for cell in notebook["cells"] if {"task", task_id} <= set(cell["metadata"].get("tags", ()))]
    for cell in cells:
        text += ["".join(cell["source"])] if cell["cell_type"] == "markdown" else []
        text += [{kind: "".join(v) for kind, v in out["data"].items()} for out in cell.get("outputs", ())]
    heading, _, text[0] = text[0].partition("\n")
    heading = heading.lstrip("# ")
    case = casebook.chapter_task(task_id) if with_forms else None
    parts = [_asking(task_id, "", part) for part in case.parts] if case else _guided(task_id)
    link = f"{topic.notebook}.ipynb#cell-id={cells[0]['id']}"
    return Question(heading.partition(": ")[2] or heading, link, text, parts, topic.number, case, task_id)


def _guided(task_id: str) -> list[Part]:
    parts = []
    for entry in exams.toml(f"marking/{task_id}")["part"]:
        task = answers.original(entry["figure"]) if "figure" in entry else None
        solution = f"Ergebnis: **{task.result}**" if task else checklist(entry["criteria"])
        parts.append(Part(f"{task_id}:{entry['id']}", entry["label"], entry["points"], "", solution, task))
    return parts
