"""The kinds of exercise. Each topic's ``exercises`` module registers its own with ``@kind``."""

import importlib
import itertools
import pkgutil
import random
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from typing import TypeVar

from aktuarlib import checks, exams
from aktuarlib.practice.marking import Task

T = TypeVar("T")
LEVELS = {1: "ein Schritt", 2: "mehrere Schritte", 3: "Klausurniveau"}
_TRIES = 200


class Redraw(Exception):
    """Raised by a kind whose numbers make a poor exercise: it is then given new ones."""


class Draw:
    """Random numbers that are the same on every machine: they rest on ``random.random`` alone, which Python fixes."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def integer(self, low: int, high: int, step: int = 1) -> int:
        """One of ``low``, ``low + step``, … up to ``high``."""
        return low + step * int(self._random() * ((high - low) // step + 1))

    def number(self, low: float, high: float, step: float) -> float:
        """The same for decimals, so that the text can show the value exactly."""
        return round(low + step * self.integer(0, round((high - low) / step)), 12)

    def choice(self, options: Sequence[T]) -> T:
        """One of ``options``."""
        return options[self.integer(0, len(options) - 1)]

    def shuffled(self, options: Sequence[T]) -> list[T]:
        """``options`` in a random order."""
        return sorted(options, key=lambda _: self._random())


@dataclass(frozen=True)
class Kind:
    """A kind of exercise. Its name is stored in learners' progress, so it never changes."""

    name: str
    topic: int
    title: str
    level: int
    make: Callable[[Draw], Task]
    retired: bool = False


_KINDS: dict[str, Kind] = {}


def topic_number(make: Callable[..., object]) -> int:
    """The topic of a function, which its folder or module ``tNN_*`` gives."""
    if not (found := re.search(r"(?:^|\.)t(\d+)", make.__module__)):
        raise ValueError(f"Der Name des Moduls {make.__module__} nennt kein Thema; er muss mit tNN_ beginnen.")
    return int(found[1])


def claim(name: str, make: Callable[..., object], holder: Callable[..., object] | None) -> None:
    """Refuse ``name`` if another function holds it. The same one may come again, when its module is reloaded."""
    if holder and (holder.__module__, holder.__qualname__) != (make.__module__, make.__qualname__):
        raise ValueError(f"Den Namen „{name}“ trägt schon {holder.__module__}.{holder.__qualname__}.")


def kind(
    name: str, title: str, level: int, retired: bool = False
) -> Callable[[Callable[[Draw], Task]], Callable[[Draw], Task]]:
    """Register a function from a ``Draw`` to a ``Task``.

    A ``retired`` kind is no longer offered, but ``generate`` still makes it, for stored sittings.
    """

    def register(make: Callable[[Draw], Task]) -> Callable[[Draw], Task]:
        claim(name, make, _KINDS[name].make if name in _KINDS else None)
        _KINDS[name] = Kind(name, topic_number(make), title, level, make, retired)
        return make

    return register


@cache
def load(ending: str, topic: int | None = None) -> None:
    """Import the topics' modules whose names end in ``ending``. Only here does the machinery find the topics."""
    for entry in exams.topics().values():
        if topic in (None, entry.number) and (spec := find_spec(f"aktuarlib.topics.t{entry.notebook}")):
            for module in pkgutil.iter_modules(spec.submodule_search_locations):
                if module.name.endswith(ending):
                    importlib.import_module(f"{spec.name}.{module.name}")


def catalogue(topic: int | None = None, retired: bool = False) -> dict[str, Kind]:
    """The kinds of one topic or of all, in the order of the course and by level. ``retired`` adds the retired ones."""
    load("exercises", topic)
    chosen = (entry for entry in _KINDS.values() if topic in (None, entry.topic) and retired >= entry.retired)
    return {entry.name: entry for entry in sorted(chosen, key=lambda e: (exams.place(e.topic), e.level, e.name))}


def kinds() -> list[str]:
    """The names of all kinds of exercise that are offered."""
    return list(catalogue())


def generate(kind: str, seed: int = 1) -> Task:
    """The exercise of a kind and a seed. Numbers under which two methods look alike are drawn again."""
    if kind not in _KINDS and kind not in catalogue(retired=True):
        raise ValueError(f"Eine Aufgabenart „{kind}“ gibt es nicht; practice.kinds() nennt alle.")
    seed = checks.integer(seed, "Die Aufgabennummer (seed)", -1e15)
    for attempt in range(_TRIES):
        try:
            task = _KINDS[kind].make(Draw(f"{kind}:{seed}:{attempt}"))
        except Redraw:
            continue
        pairs = itertools.combinations([task.answer, *task.mistakes.values()], 2)
        if all(abs(a - b) > 3 * task.margin for a, b in pairs):
            return task
    raise RuntimeError(f"{kind}: no numbers tell the answer and its typical mistakes apart.")
