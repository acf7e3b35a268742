"""A case: one situation with dependent parts, marked with follow-through."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from aktuarlib.practice.marking import Marking
from aktuarlib.practice.parts import Number, Part

FOLLOWED = "Folgefehler: Mit Ihrem früheren Ergebnis ist das richtig gerechnet und zählt voll."


@dataclass(frozen=True)
class Case:
    """The situation as Markdown, and its parts. ``title`` and ``topic`` are filled in when it is generated."""

    text: str
    parts: Sequence[Part]
    title: str = ""
    topic: int = 0

    def __post_init__(self) -> None:
        linked: dict[str, Part] = {}
        for part in self.parts:
            if part.key in linked:
                raise ValueError(f"Der Schlüssel „{part.key}“ steht für zwei Teile.")
            numbers = {key: earlier for key, earlier in linked.items() if isinstance(earlier, Number)}
            linked[part.key] = replace(part, earlier=numbers) if isinstance(part, Number) else part
        object.__setattr__(self, "parts", tuple(linked.values()))

    @property
    def points(self) -> float:
        """The sum over its parts."""
        return sum(part.points for part in self.parts)

    def check(self, entries: Mapping[str, Any]) -> dict[str, Marking]:
        """Mark every part, by key; a missing entry is a blank.

        A number that follows rightly from the candidate's own earlier results earns its points.
        """
        if unknown := set(entries) - {part.key for part in self.parts}:
            known = ", ".join(part.key for part in self.parts)
            raise ValueError(f"Einen Teil „{min(map(str, unknown))}“ gibt es nicht; die Teile heißen {known}.")
        markings: dict[str, Marking] = {}
        own: dict[str, float] = {}
        astray: set[str] = set()  # the parts whose own result is not the right one
        for part in self.parts:
            entry = entries.get(part.key)
            if isinstance(part, Number):
                markings[part.key] = _follow(part, "" if entry is None else entry, own, astray)
            else:
                markings[part.key] = part.check(entry if isinstance(entry, list | tuple) else str(entry or ""))  # type: ignore[arg-type]
        return markings

    def score(self, entries: Mapping[str, Any]) -> float:
        """The points for ``entries``. Wrong choices cost points within the case, but never take it below zero."""
        return max(sum(marking.points for marking in self.check(entries).values()), 0)


def _follow(part: Number, entry: str, own: dict[str, float], astray: set[str]) -> Marking:
    """Mark ``part``, and note in ``own`` and ``astray`` what the candidate goes on with."""
    marking = part.check(entry)
    following = part.following(own) if part.uses else None
    misled = bool(astray.intersection(part.uses))
    if not marking.correct and following and (second := following.check(entry)).correct:
        marking = replace(second, points=part.points, message=FOLLOWED if misled else second.message)
    elif marking.correct:
        misled = False
    expected = following.answer if following else part.answer
    if marking.correct and marking.value is not None:
        own[part.key] = marking.value
    else:
        try:
            typed = min(part.task.readings(part.task.read(entry)), key=lambda value: _distance(value, expected))
        except ValueError:  # a blank: the candidate may have gone on from a value on paper
            typed = None
        own[part.key], misled = (expected, misled) if typed is None else (typed, True)
    if misled:
        astray.add(part.key)
    return marking


def _distance(value: float, expected: float) -> float:
    """By what factor two amounts differ."""
    low, high = sorted((abs(value), abs(expected)))
    return high / low if low else float("inf")
