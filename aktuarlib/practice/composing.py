"""Choosing the cases of a generated paper."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache

from aktuarlib import exams
from aktuarlib.practice import casebook
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.parts import FORMS

TOTAL = 180
_FEWEST, _MOST, _TRIES, _CANDIDATES = 4, 6, 2000, 200


@dataclass(frozen=True)
class Offer:
    """What the choice needs to know of a case. It is the same for every seed."""

    name: str
    topic: exams.Topic
    points: float
    forms: frozenset[str]


@cache
def _offers(field: str) -> list[Offer]:
    topics = [topic for topic in exams.topics().values() if field in ("mixed", topic.field, topic.level)]
    drawn = [(name, topic, casebook.case(name)) for topic in topics for name in casebook.casebook(topic.number)]
    return [Offer(name, topic, case.points, frozenset(p.form for p in case.parts)) for name, topic, case in drawn]


def _selections(offers: list[Offer], draw: Draw) -> Iterator[list[Offer]]:
    """Random selections that make 180 points, with all five forms and every field on offer."""
    fields = {offer.topic.field for offer in offers}
    for _ in range(_TRIES):
        chosen, left = [], float(TOTAL)
        for offer in draw.shuffled(offers):
            if offer.points == left or offer.points <= left - 20:
                chosen.append(offer)
                left -= offer.points
        varied = set().union(*(o.forms for o in chosen)) == set(FORMS) and {o.topic.field for o in chosen} == fields
        if not left and _FEWEST <= len(chosen) <= _MOST and varied:
            yield chosen


def choose(field: str, draw: Draw) -> list[Offer]:
    """Four to six cases of a field or level, in the order of the course, from as many topics as can be had."""
    found = []
    for chosen in _selections(_offers(field), draw):
        found.append((len(chosen) - len({offer.topic.number for offer in chosen}), chosen))
        if not found[-1][0] or len(found) == 4:
            break
    if not found:
        raise RuntimeError(f"The cases of {field} do not add up to {TOTAL} points.")
    return sorted(min(found, key=lambda entry: entry[0])[1], key=lambda offer: exams.place(offer.topic.number))


def draw_for(seed: int, field: str) -> Draw:
    """The random numbers of a paper."""
    return Draw(f"paper:{field}:{seed}")


def freshest(field: str, sat: Collection[str], first: int) -> int:
    """A paper's number from ``first`` on that repeats few of the cases in ``sat``. So a number stays one paper."""

    def repeats(seed: int) -> int:
        return sum(offer.name in sat for offer in choose(field, draw_for(seed, field)))

    return min(range(first, first + (_CANDIDATES if sat else 1)), key=repeats)
