"""Mock exams: the original papers, cut from the notebooks, and generated ones; and their marking.

A *plan* is the small JSON description of a paper that the progress file keeps. It lists a generated paper's items, so
that a sitting reopens unchanged after new kinds are added. All splits of points are model-labelled.
"""

import itertools
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from aktuarlib import checks, exams, resources
from aktuarlib.practice import field as answers
from aktuarlib.practice.cards import cards, checklist
from aktuarlib.practice.catalogue import Draw, Kind, catalogue, generate
from aktuarlib.practice.marking import Task

FIELDS = {"mixed": "Gemischt"} | exams.fields()
TOTAL = 180
POINTS_NOTE = (
    "Die Verteilung der Punkte innerhalb einer Aufgabe und die Kernpunkte stammen von einem Sprachmodell, "
    "nicht von den Prüfern."
)
_POINTS_BY_LEVEL = {1: 5, 2: 10, 3: 20}
_CARD_POINTS, _CARDS, _TOPICS = 10, 5, 5
Content = str | dict[str, Any]


@dataclass(frozen=True)
class Part:
    """What earns points: a ``task`` with a numeric answer, or else an essay that the learner marks by ``solution``."""

    key: str
    label: str
    points: float
    text: str
    solution: str
    task: Task | None = None

    def score(self, entries: Mapping[str, str]) -> float:
        """A right result earns all points. Otherwise those count that the learner gave for the way to it."""
        if self.task and self.task.check(entries.get(self.key, "")).correct:
            return self.points
        return float(entries.get(f"{self.key}:points", 0))


@dataclass(frozen=True)
class Question:
    """One task of a paper. ``link`` leads to the section to revise."""

    title: str
    link: str
    text: list[Content]
    parts: list[Part]

    @property
    def points(self) -> float:
        """The sum over its parts."""
        return sum(part.points for part in self.parts)


@dataclass(frozen=True)
class Exam:
    """A whole paper."""

    title: str
    minutes: int
    questions: list[Question]

    @property
    def points(self) -> float:
        """The sum over its questions."""
        return sum(question.points for question in self.questions)


def pass_mark(value: float, total: float = TOTAL) -> float:
    """A pass mark that can be reached."""
    return checks.number(value, "Die Bestehensgrenze", 0, total)


def _kinds_worth(points: int, topics: list[int], draw: Draw) -> list[Kind]:
    """Different kinds that are worth exactly ``points``. The topics take turns, each leading with its hardest kind."""
    for _ in range(100):
        queues = [draw.shuffled(list(catalogue(number).values())) for number in topics]
        hardest = [max(queue, key=lambda kind: kind.level) for queue in queues]
        others = [kind for turn in itertools.zip_longest(*queues) for kind in turn if kind and kind not in hardest]
        chosen, left = [], points
        for kind in hardest + others:
            if _POINTS_BY_LEVEL[kind.level] <= left:
                chosen.append(kind)
                left -= _POINTS_BY_LEVEL[kind.level]
        if not left:
            return chosen
    raise RuntimeError(f"The topics {topics} have too few kinds for {points} points.")


def plan(seed: int, field: str = "mixed") -> dict[str, Any]:
    """The plan of a generated paper of 180 points: five recall cards, and exercises for the rest."""
    if field not in FIELDS:
        raise ValueError(f"Das Fachgebiet (field) muss {', '.join(FIELDS)} sein; angegeben ist „{field}“.")
    seed = checks.integer(seed, "Die Klausurnummer (seed)", 0, 1e15)
    draw = Draw(f"exam:{field}:{seed}")
    subjects = draw.shuffled([name for name in FIELDS if name != "mixed" and field in (name, "mixed")])
    pools = [draw.shuffled([t.number for t in exams.topics().values() if t.field == name]) for name in subjects]
    topics = [number for turn in itertools.zip_longest(*pools) for number in turn if number][:_TOPICS]
    items: dict[int, list[list[Any]]] = {number: [] for number in topics}
    for kind in _kinds_worth(TOTAL - _CARDS * _CARD_POINTS, topics, draw):
        items[kind.topic].append([kind.name, draw.integer(1, 99_999), _POINTS_BY_LEVEL[kind.level]])
    decks = {number: draw.shuffled(list(cards(number))) for number in topics}
    for number in itertools.islice(itertools.cycle(reversed(topics)), _CARDS):
        items[number].append([decks[number].pop(), None, _CARD_POINTS])
    ordered = [[number, sorted(items[number], key=lambda item: item[2])] for number in sorted(topics, key=exams.place)]
    return {"title": f"Probeklausur {seed} ({FIELDS[field]})", "questions": ordered}


def original_plan(paper: str) -> dict[str, Any]:
    """The plan of an original paper."""
    return {"title": exams.papers()[paper].title, "paper": paper}


def build(described: Mapping[str, Any]) -> Exam:
    """The paper of a plan."""
    if "paper" in described:
        paper = exams.papers()[described["paper"]]
        return Exam(paper.title, paper.minutes, [_original(task) for task in paper.points])
    questions = []
    for number, items in described["questions"]:
        topic = exams.topics()[number]
        parts = [_generated(f"{chr(97 + k)})", *item) for k, item in enumerate(items)]
        questions.append(Question(topic.title, f"{topic.notebook}.ipynb#Die-Idee", [], parts))
    return Exam(described["title"], 180, questions)


def current_keys(entries: Mapping[str, str]) -> dict[str, str]:
    """Stored entries under today's keys. Release 705ecb8 named an original task's parts by position, not by id."""
    old = {}
    for key, value in entries.items():
        if found := re.fullmatch(r"([a-z]+\d{4}\.\d+):(\d+)(:points)?", key):
            ids = {part.get("position"): part["id"] for part in exams.toml(f"marking/{found[1]}")["part"]}
            old[key] = (f"{found[1]}:{ids.get(int(found[2]), found[2])}{found[3] or ''}", value)
    return dict(old.values()) | {key: value for key, value in entries.items() if key not in old}


def _generated(label: str, name: str, seed: int | None, points: float) -> Part:
    if seed is None:
        card = cards()[name]
        return Part(name, label, points, card.question, checklist(card.points))
    task = generate(name, seed)
    return Part(f"{name}:{seed}", label, points, task.text, f"{task.solution}\n\nErgebnis: **{task.result}**", task)


@cache
def _original(task_id: str) -> Question:
    topic = answers.topic_of(task_id)
    notebook = json.loads((resources.NOTEBOOKS / f"{topic.notebook}.ipynb").read_text(encoding="utf-8"))
    text: list[Any] = []
    cells = [cell for cell in notebook["cells"] if {"task", task_id} <= set(cell["metadata"].get("tags", ()))]
    for cell in cells:
        text += ["".join(cell["source"])] if cell["cell_type"] == "markdown" else []
        text += [{kind: "".join(v) for kind, v in out["data"].items()} for out in cell.get("outputs", ())]
    heading, _, text[0] = text[0].partition("\n")
    heading = heading.lstrip("# ")
    parts = []
    for entry in exams.toml(f"marking/{task_id}")["part"]:
        task = answers.original(entry["figure"]) if "figure" in entry else None
        solution = f"Ergebnis: **{task.result}**" if task else checklist(entry["criteria"])
        parts.append(Part(f"{task_id}:{entry['id']}", entry["label"], entry["points"], "", solution, task))
    title = heading.partition(": ")[2] or heading
    return Question(title, f"{topic.notebook}.ipynb#cell-id={cells[0]['id']}", text, parts)
