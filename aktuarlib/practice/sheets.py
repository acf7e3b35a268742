"""A paper's questions and parts, and the points that a candidate's entries earn.

Entries are kept by a part's ``key``. The points that learners give themselves are under ``<key>:points``.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from aktuarlib.practice import parts as forms
from aktuarlib.practice.marking import Marking, Task
from aktuarlib.practice.situation import Case

PASS_MARK = 90
Content = str | dict[str, Any]


@dataclass(frozen=True)
class Part:
    """What earns points. ``asked`` is the part of a case behind it.

    Without one, as in the sittings of 705ecb8, it is a ``task`` with a numeric answer, or else an essay.
    """

    key: str
    label: str
    points: float
    text: str
    solution: str
    task: Task | None = None
    asked: forms.Part | None = None

    @property
    def form(self) -> str:
        """One of the five forms."""
        return self.asked.form if self.asked else "number" if self.task else "essay"

    @property
    def entry(self) -> str:
        """What a right candidate enters."""
        return self.asked.entry if self.asked else self.task.result if self.task else ""

    @property
    def own_points(self) -> float:
        """The most that learners may give themselves: all for an essay, half for the way to a wrong result."""
        if self.form == "essay" or not self.asked:
            return self.points
        return self.points // 1 / 2 if self.form in ("number", "formula") else 0

    def check(self, entry: str) -> Marking | None:
        """The marking of this part alone; an essay has none."""
        marker = self.asked or self.task
        return marker.check(entry) if marker and self.form != "essay" else None

    def score(self, entries: Mapping[str, str], marking: Marking | None = None) -> float:
        """A right result earns all points. Otherwise those count that the marking or the learner gave."""
        marking = marking or self.check(entries.get(self.key, ""))
        if marking and marking.correct:
            return self.points
        return (marking.points if marking else 0) + min(float(entries.get(f"{self.key}:points", 0)), self.own_points)


@dataclass(frozen=True)
class Question:
    """One task of a paper. ``link`` leads to the section to revise; ``name`` and ``seed`` say which ``case`` it is."""

    title: str
    link: str
    text: list[Content]
    parts: list[Part]
    topic: int = 0
    case: Case | None = None
    name: str = ""
    seed: int | None = None

    @property
    def points(self) -> float:
        """The sum over its parts."""
        return sum(part.points for part in self.parts)

    def markings(self, entries: Mapping[str, str]) -> dict[str, Marking]:
        """The marking of each part but the essays, by key, with follow-through."""
        own = [part for part in self.parts if part.form != "essay"]
        if not self.case:
            return {part.key: marking for part in own if (marking := part.check(entries.get(part.key, "")))}
        keys = {part.asked.key: part.key for part in own if part.asked}
        marked = self.case.check({inner: entries.get(outer, "") for inner, outer in keys.items()})
        return {outer: marked[inner] for inner, outer in keys.items()}

    def scores(self, entries: Mapping[str, str]) -> dict[str, float]:
        """The points of each part, by key. A wrong choice has negative ones."""
        markings = self.markings(entries)
        return {part.key: part.score(entries, markings.get(part.key)) for part in self.parts}

    def score(self, entries: Mapping[str, str]) -> float:
        """The question's points, which wrong choices never take below zero."""
        return max(round(sum(self.scores(entries).values()), 9), 0)


@dataclass(frozen=True)
class Exam:
    """A whole paper."""

    title: str
    minutes: int
    questions: list[Question]
    pass_mark: float = PASS_MARK

    @property
    def points(self) -> float:
        """The sum over its questions."""
        return sum(question.points for question in self.questions)

    @property
    def parts(self) -> list[Part]:
        """The parts of all questions."""
        return [part for question in self.questions for part in question.parts]
