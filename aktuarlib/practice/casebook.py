"""All cases, and the parts of the chapters' own tasks. The topics' ``cases`` and ``tasks`` modules register them."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from aktuarlib import checks, exams
from aktuarlib.practice.catalogue import Draw, Redraw, claim, load, topic_number
from aktuarlib.practice.parts import Number, Part
from aktuarlib.practice.situation import Case

_TRIES = 200
Maker = Callable[[Draw], Case]
Lister = Callable[[], Sequence[Part]]


@dataclass(frozen=True)
class CaseKind:
    """A case before its numbers are drawn. Its name is stored in learners' progress, so it never changes."""

    name: str
    topic: int
    title: str
    make: Maker
    retired: bool = False


_CASES: dict[str, CaseKind] = {}
_TASKS: dict[str, Lister] = {}


def register(name: str, title: str, retired: bool = False) -> Callable[[Maker], Maker]:
    """Register a function from a ``Draw`` to a ``Case``. Names start with "case.", apart from kinds and cards."""
    if not name.startswith("case."):
        raise ValueError(f"Der Name eines Falls muss mit „case.“ beginnen; angegeben ist „{name}“.")

    def add(make: Maker) -> Maker:
        claim(name, make, _CASES[name].make if name in _CASES else None)
        _CASES[name] = CaseKind(name, topic_number(make), title, make, retired)
        return make

    return add


def casebook(topic: int | None = None, retired: bool = False) -> dict[str, CaseKind]:
    """The cases of one topic or of all, in the order of the course. ``retired`` adds the retired ones."""
    load("cases", topic)
    chosen = (entry for entry in _CASES.values() if topic in (None, entry.topic) and retired >= entry.retired)
    return {entry.name: entry for entry in sorted(chosen, key=lambda entry: exams.place(entry.topic))}


def cases() -> list[str]:
    """The names of all cases that are offered."""
    return list(casebook())


def case(name: str, seed: int = 1) -> Case:
    """The case of a name and a seed. Numbers under which two methods look alike are drawn again."""
    if name not in _CASES and name not in casebook(retired=True):
        raise ValueError(f"Einen Fall „{name}“ gibt es nicht; practice.cases() nennt alle.")
    return _drawn(name, checks.integer(seed, "Die Fallnummer (seed)", -1e15))


@lru_cache(maxsize=256)
def _drawn(name: str, seed: int) -> Case:
    kind = _CASES[name]
    for attempt in range(_TRIES):
        try:
            made = kind.make(Draw(f"{name}:{seed}:{attempt}"))
        except Redraw:
            continue
        made = Case(made.text, [replace(part, salt=f"{name}:{seed}") for part in made.parts], kind.title, kind.topic)
        if all(_is_clear(part) for part in made.parts if isinstance(part, Number)):
            return made
    raise RuntimeError(f"{name}: no numbers tell the answers and their typical mistakes apart.")


def _is_clear(part: Number) -> bool:
    pairs = itertools.combinations([part.answer, *part.also.values(), *part.mistakes.values()], 2)
    return all(abs(a - b) > 3 * part.task.margin for a, b in pairs)


def parts_of(task_id: str) -> Callable[[Lister], Lister]:
    """Register a function that lists the parts of a task in a chapter: "pv2013.4", or our own "heft20.1"."""

    def add(make: Lister) -> Lister:
        claim(task_id, make, _TASKS.get(task_id))
        _TASKS[task_id] = make
        return make

    return add


def task_topics() -> dict[str, int]:
    """The topic of each task that has parts."""
    load("tasks")
    return {task_id: topic_number(make) for task_id, make in _TASKS.items()}


@cache
def chapter_task(task_id: str) -> Case:
    """The parts of a chapter's task. Its text is in the notebook."""
    for topic in exams.topics().values():  # the task's own topic is enough, and quicker than all
        if task_id in topic.tasks or task_id.startswith(f"heft{topic.number}."):
            load("tasks", topic.number)
    if task_id not in _TASKS:
        raise ValueError(f"Zur Aufgabe „{task_id}“ gibt es keine Antwortfelder.")
    make = _TASKS[task_id]
    return Case("", [replace(part, salt=task_id) for part in make()], topic=topic_number(make))
