"""What is due and how well each topic sits, derived from the attempts with the fsrs package."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import fsrs

from aktuarlib import exams
from aktuarlib.practice.cards import Card, cards
from aktuarlib.practice.casebook import CaseKind, casebook
from aktuarlib.practice.catalogue import Kind, catalogue
from aktuarlib.practice.progress import AGAIN, Attempt

Item = Kind | Card | CaseKind
_TEN_MINUTES = [timedelta(minutes=10)]
_SCHEDULER = fsrs.Scheduler(learning_steps=_TEN_MINUTES, relearning_steps=_TEN_MINUTES, enable_fuzzing=False)
_HORIZON = timedelta(days=14)


@dataclass(frozen=True)
class Standing:
    """Where an item stands. ``mastery`` is the chance of still knowing it in two weeks; 0 after a miss."""

    due: datetime
    mastery: float


def items(topic: int | None = None) -> list[Item]:
    """The kinds, easiest first, the cards and then the cases, topic by topic."""
    found: list[Item] = [*catalogue(topic).values(), *cards(topic).values(), *casebook(topic).values()]
    return sorted(found, key=lambda item: exams.place(item.topic))


def standings(attempts: Iterable[Attempt], now: datetime) -> dict[str, Standing]:
    """The standing of every item that has been tried."""
    states: dict[str, fsrs.Card] = {}
    missed = {}
    for attempt in attempts:
        if attempt.first:
            state = states.get(attempt.item) or fsrs.Card(card_id=len(states))
            states[attempt.item], _ = _SCHEDULER.review_card(state, fsrs.Rating(attempt.rating), attempt.at)
            missed[attempt.item] = attempt.rating == AGAIN
    return {
        name: Standing(state.due, 0 if missed[name] else _SCHEDULER.get_card_retrievability(state, now + _HORIZON))
        for name, state in states.items()
    }


def queue(pool: Sequence[Item], known: dict[str, Standing], now: datetime) -> list[Item]:
    """``pool`` in the order to practise it: what is due, then what is new, then what falls due next."""

    def urgency(item: Item) -> datetime:
        return known[item.name].due if item.name in known else now

    return sorted(pool, key=urgency)
