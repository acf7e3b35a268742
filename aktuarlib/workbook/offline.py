"""Answer fields, exercises and papers for a handout: the data from which ``assets/practice`` builds them."""

import json
import string
from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape
from typing import Any

from aktuarlib import exams
from aktuarlib.files import digest
from aktuarlib.practice import casebook, composing, guides, mock, parts, schedule, typed
from aktuarlib.practice.cards import Card, checklist
from aktuarlib.practice.catalogue import LEVELS, Kind, generate
from aktuarlib.practice.marking import Task
from aktuarlib.workbook import following, render

KIND_VARIANTS, CASE_VARIANTS, PAPERS = 8, 3, 3
Data = dict[str, Any]


@lru_cache(maxsize=4096)
def _html(text: str) -> str:
    return render.markdown(text).strip() if text else ""


def task_data(task: Task) -> Data:
    """What ``number.js`` needs to mark as ``task.check`` does."""
    numbers = {name: float(getattr(task, name)) for name in ("answer", "digits", "step", "margin", "reach")}
    named = {name: [[k, float(v)] for k, v in getattr(task, name).items()] for name in ("mistakes", "also")}
    unit = {"unit": task.unit, "asked": typed.unit_of(task.unit), "size": typed.magnitude(task.unit)}
    return numbers | named | unit | {"atLeast": task.at_least, "request": task.request}


def part_data(part: parts.Part, head: str = "") -> Data:
    """A part of any form. ``head`` goes before its text."""
    data: Data = {"key": part.key, "form": part.form, "points": part.points, "request": part.request}
    data |= {"text": _html(head + part.text), "material": _html(part.material), "solution": _html(part.solution)}
    if isinstance(part, parts.Number):
        data |= {"task": task_data(part.task), "uses": part.uses, "route": following.fitted(part)}
    elif isinstance(part, parts.Steps):
        data["lines"] = [
            {"letter": letter, "text": _html(line.text), "wrong": line.wrong}
            | {"needs": sorted(map(part.letter, part.needs.get(line, ())))}
            for letter, line in part.shown.items()
        ]
    elif isinstance(part, parts.Choice):
        data["lines"] = [
            {"letter": letter, "text": _html(option.text), "why": option.why, "right": option.right}
            for letter, option in part.shown.items()
        ]
    return data


def _lettered(listed: Iterable[parts.Part]) -> list[Data]:
    pairs = zip(string.ascii_lowercase, listed, strict=False)
    return [part_data(part, f"**{letter})** ({parts.points_text(part.points)}) ") for letter, part in pairs]


def _exercise(task: Task) -> Data:
    solution = _html(f"{task.solution}\n\nErgebnis: **{task.result}**")
    part = {"key": "result", "form": "number", "points": 1, "text": "", "uses": [], "route": None}
    own = {"task": task_data(task), "hint": _html(task.hint), "solution": solution}
    return {"text": _html(task.text), "parts": [part | own]}


def _item(item: schedule.Item) -> Data:
    if isinstance(item, Card):
        points = f"Kernpunkte (von einem Sprachmodell erstellt):\n\n{checklist(item.points)}"
        form, what, variants = "card", "Lernkarte", [{"text": _html(item.question), "points": _html(points)}]
    elif isinstance(item, Kind):
        form, what = "kind", LEVELS[item.level]
        variants = [_exercise(generate(item.name, seed)) for seed in range(1, KIND_VARIANTS + 1)]
    else:
        cases = [casebook.case(item.name, seed) for seed in range(1, CASE_VARIANTS + 1)]
        form, what = "case", f"Klausurfall, {parts.points_text(cases[0].points)}"
        variants = [{"text": _html(case.text), "parts": _lettered(case.parts)} for case in cases]  # type: ignore[dict-item]
    head = {"name": item.name, "topic": item.topic, "chapter": _chapter(exams.topics()[item.topic])}
    return head | {"title": f"{item.title} ({what})", "form": form, "variants": variants}


@lru_cache(maxsize=64)
def _items(topic: int) -> list[Data]:
    return [_item(item) for item in schedule.items(topic)]


def _chapter(topic: exams.Topic) -> str:
    return f"{topic.number:02d} {topic.title}"


def _training() -> Data:
    topics = exams.topics().values()
    goals = {"mixed": "alle Themen"} | {goal: f"Lernziel {name}" for goal, name in exams.goals().items()}
    scopes = [{"title": name, "topics": [t.number for t in topics if t.serves(goal)]} for goal, name in goals.items()]
    scopes += [{"title": _chapter(topic), "topics": [topic.number]} for topic in topics]
    return {"scopes": scopes, "items": [item for topic in topics for item in _items(topic.number)]}


def _paper(plan: Data, title: str) -> Data:
    exam, questions = mock.build(plan), []
    for question in exam.questions:
        text = "".join(_html(t) if isinstance(t, str) else render.output({"data": t}) for t in question.text)
        asked = [part.asked for part in question.parts if part.asked]
        listed = (
            _lettered(asked) if question.seed else [part_data(p, f"({parts.points_text(p.points)}) ") for p in asked]
        )
        head = {name: getattr(question, name) for name in ("name", "title", "topic", "points")}
        questions.append(head | {"text": text, "parts": listed})
    # Stored answers belong to these very parts, so a paper that a later export changes is another one.
    identity = digest(json.dumps([plan, [(part.key, part.entry) for part in exam.parts]]).encode())[:16]
    rules = {"minutes": exam.minutes, "points": exam.points, "passMark": exam.pass_mark}
    return {"id": identity, "title": title, "questions": questions} | rules


def _room() -> Data:
    papers = []
    for field in mock.FIELDS:
        sat: set[str] = set()
        for count in range(PAPERS):
            plan = mock.plan(composing.freshest(field, sat, 1000 * count + 1), field)
            sat |= {items[0][0] for _, items in plan["questions"]}
            papers.append(_paper(plan, plan["title"]))
    papers += [_paper(mock.original_plan(key), f"Original: {paper.title}") for key, paper in exams.papers().items()]
    return {"papers": papers, "forms": parts.FORMS}


def _fields(name: str, listed: Iterable[parts.Part], keys: list[str]) -> Data:
    """The parts ``keys``, and of the other numbers as much as the follow-through needs."""
    blank = dict.fromkeys(("text", "solution"), "")
    needed = (part for part in listed if part.key in keys or isinstance(part, parts.Number))
    return {"task": name, "keys": keys, "parts": [part_data(p) | ({} if p.key in keys else blank) for p in needed]}


def _box(kind: str, data: Data, more: str = "") -> str:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")
    fallback = "<noscript>Für diesen Teil braucht Ihr Browser JavaScript.</noscript>"
    return f'<div class="live" data-kind="{kind}"><script type="application/json">{text}</script>{fallback}{more}</div>'


def box(asked: Mapping[str, Any]) -> str:
    """The HTML for what ``practice.field.for_handout`` left in a cell's output."""
    match asked:
        case {"figures": keys}:
            return _box("fields", _fields("", [guides.printed(key, 1, key) for key in keys], keys))
        case {"task": name, "keys": keys}:
            return _box("fields", _fields(name, casebook.chapter_task(name).parts, keys))
        case {"training": None}:
            return _box("training", _training())
        case {"training": topic}:
            return _box("exercises", {"items": _items(topic)})
        case {"room": _}:
            links = "".join(
                f'<span data-topic="{t.number}"><a href="{t.notebook}.ipynb">{escape(_chapter(t))}</a></span>'
                for t in exams.topics().values()
            )
            return _box("room", _room(), f'<div class="chapters" hidden>{links}</div>')
    return ""
