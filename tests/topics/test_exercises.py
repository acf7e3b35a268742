"""Every kind of exercise over 200 seeds. A topic's ``test_topic.py`` holds each kind's second route."""

import functools
import importlib
import math

import pytest
from helpers import assert_clean

from aktuarlib import exams, practice
from aktuarlib.practice import cards, catalogue, rounding
from aktuarlib.show import quantity

KINDS = catalogue.catalogue()
each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda name: f"t{KINDS[name].topic:02d}_{name}")
each_topic = pytest.mark.parametrize("topic", exams.topics().values(), ids=lambda topic: f"t{topic.notebook}")


@functools.cache
def tasks(kind):
    return [practice.generate(kind, seed) for seed in range(200)]


@each_kind
def test_exercises_are_well_posed(kind):
    for task in tasks(kind):
        for text in (task.text, task.hint, task.solution):
            assert_clean(text)
        assert math.isfinite(task.answer) and task.margin <= 0.02 * abs(task.answer) or task.margin == 0.49, task.text
        assert task.mistakes and not any("$" in name for name in task.mistakes)
    assert len({task.text for task in tasks(kind)}) > 150
    assert len({task.result for task in tasks(kind)}) > 10


@each_kind
def test_the_answer_is_accepted_and_each_mistake_is_named(kind):
    for task in tasks(kind):
        for entry in (task.result, task.result.split("\u00a0")[0], task.answer, str(float(task.answer))):
            assert task.check(entry).correct, (entry, task.text)
        for name, value in task.mistakes.items():
            marking = task.check(quantity(value, task.unit, task.digits))
            assert (marking.correct, marking.mistake) == (False, name), task.text


@each_kind
def test_a_second_route_from_the_shown_numbers_agrees(kind):
    solve = importlib.import_module(f"topics.t{exams.topics()[KINDS[kind].topic].notebook}.test_topic").SECOND_ROUTES[
        kind
    ]
    for task in tasks(kind):
        assert solve(task.text) == pytest.approx(task.answer, abs=task.margin / 2), task.text


@each_kind
def test_rounding_as_the_route_allows_passes(kind):
    """Every marked value really rounded, which ``Task.reach`` only bounds."""

    class Rounding(rounding.Working):
        def _source(self, name, value, step):
            return round(value / step) * step

    for task in tasks(kind):
        assert task.route, "the tolerance follows from a route"
        assert task.route(rounding.Working()) == pytest.approx(task.answer, abs=task.reach / 2), task.text
        marking = task.check(quantity(task.route(Rounding()), task.unit, task.digits))
        assert marking.correct or (task.at_least and not marking.counts), task.text
        assert task.reach <= max(0.03 * abs(task.answer), task.margin, 0.51 * (not task.digits)), task.text


@each_topic
def test_every_topic_has_graded_exercises_and_cards(topic):
    assert {kind.level for kind in catalogue.catalogue(topic.number).values()} == {1, 2, 3}
    assert len(cards.cards(topic.number)) >= (4 if topic.tasks else 6)
    assert topic.tasks or len(catalogue.catalogue(topic.number)) >= 4
    for card in cards.cards(topic.number).values():
        assert len(card.points) >= 2
        for text in (card.question, *card.points):
            assert_clean(text)


@each_topic
def test_marking_guides_share_out_the_published_points(topic):
    for task in topic.tasks:
        parts = exams.toml(f"marking/{task}")["part"]
        assert sum(part["points"] for part in parts) == exams.papers()[task.split(".")[0]].points[task]
        for part in parts:
            assert (2 * part["points"]) % 1 == 0 and ("figure" in part) != ("criteria" in part)
            assert "criteria" in part or exams.figure(part["figure"]).id.startswith(task)
            for text in part.get("criteria", []):
                assert_clean(text)
