"""A calculation that serves as an exercise, in a case and in a chapter's task alike."""

from collections.abc import Mapping
from dataclasses import dataclass

from aktuarlib.practice.marking import Task
from aktuarlib.practice.parts import Number
from aktuarlib.practice.rounding import Route


@dataclass(frozen=True)
class Worked:
    """A result with its solution, its route and its typical mistakes, but without a question."""

    answer: float
    solution: str
    route: Route
    mistakes: Mapping[str, float]
    unit: str = "€"
    digits: int = 2
    tolerance: float | None = None

    def task(self, text: str, hint: str) -> Task:
        """As an exercise."""
        return Task(text=text, hint=hint, **vars(self))

    def part(self, key: str, points: float, text: str) -> Number:
        """As a part of a case or a task."""
        fields = dict(vars(self))
        return Number(key, points, text, explanation=fields.pop("solution"), **fields)
