"""Every case over 100 seeds, and the parts of the chapters' tasks. Each topic's folder has the second routes."""

import functools
import importlib
import re

import pytest
from helpers import assert_clean

from aktuarlib import exams, practice
from aktuarlib.practice import casebook, rounding
from aktuarlib.practice.parts import FORMS
from aktuarlib.show import quantity

CASES, TASKS = casebook.casebook(), casebook.task_topics()
each_case = pytest.mark.parametrize("name", CASES, ids=lambda name: f"t{CASES[name].topic:02d}_{name}")
each_task = pytest.mark.parametrize("task", TASKS, ids=lambda task: f"t{TASKS[task]:02d}_{task}")
each_topic = pytest.mark.parametrize("topic", exams.topics().values(), ids=lambda topic: f"t{topic.notebook}")


@functools.cache
def drawn(name):
    return [practice.case(name, seed) for seed in range(100)]


def having(case, form):
    return [part for part in case.parts if part.form == form]


def share(case, form):
    return sum(part.points for part in having(case, form)) / case.points


def assert_sound(part):
    for text in (part.text, part.solution, part.material or part.request):
        assert_clean(text)
    assert part.points > 0 and 2 * part.points % 1 == 0
    if part.form == "number":
        assert part.task.margin <= 0.02 * abs(part.answer) or part.task.margin < 0.51 and not part.digits, part.key
        if part.route:
            exact = rounding.Working({key: earlier.answer for key, earlier in part.earlier.items()})
            assert part.route(exact) == pytest.approx(part.answer, abs=part.task.margin / 2), part.key
        named = {name: quantity(value, part.unit, part.digits) for name, value in part.mistakes.items()}
    elif part.form == "formula":
        assert all(part.check(other).correct for other in part.also.values())
        assert not any(part.check(symbol.written).correct for symbol in part.vocabulary.allowed), "too easy"
        named = part.mistakes
    elif part.form == "steps":
        assert 4 <= len(part.needs) <= len(part.lines) - 2 and len({line.text for line in part.lines}) == len(
            part.lines
        )
        assert not part.check([letter for letter, line in part.shown.items() if not line.wrong]).correct
        named = dict.fromkeys(line.wrong for line in part.lines if line.wrong)
    elif part.form == "choice":
        assert len(part.options) >= 3 and sum(option.right for option in part.options) == 1
        named = dict.fromkeys(option.why for option in part.options)
    else:
        assert len(part.criteria) >= 2 or part.points <= 2
        named = {}
    for sentence, entry in named.items():
        assert "$" not in sentence and sentence.endswith((".", "?")), "a remark is a plain sentence, without TeX"
        assert entry is None or part.check(entry).mistake == sentence, (part.key, sentence)


def assert_marked_by_its_solution(case):
    markings = case.check({part.key: part.entry for part in case.parts})
    assert {key: (m.correct, m.points) for key, m in markings.items()} == {p.key: (True, p.points) for p in case.parts}
    assert not any("Folgefehler" in marking.message for marking in markings.values())
    assert not any(marking.correct or marking.points for marking in case.check({}).values())


@each_case
def test_a_case_is_well_posed(name):
    first = drawn(name)[0]
    assert 4 <= len(first.parts) <= 8 and first.points in range(20, 61, 5)
    assert share(first, "number") <= 0.45 and share(first, "essay") <= 0.3
    assert having(first, "formula") or having(first, "steps")
    for seed, case in enumerate(drawn(name)):
        assert [(p.key, p.form, p.points) for p in case.parts] == [(p.key, p.form, p.points) for p in first.parts]
        assert_clean(case.text)
        for part in case.parts:
            if part.form != "formula" or seed < 5:
                assert_sound(part)
            assert part.form not in ("number", "formula") or part.explanation, part.key
    assert len({case.text for case in drawn(name)}) > 80


@each_case
def test_the_shown_solution_earns_all_points_and_a_blank_none(name):
    for case in drawn(name):
        assert_marked_by_its_solution(case)


@each_case
def test_a_wrong_first_result_carried_through_loses_only_that_part(name):
    followed = 0
    for case in drawn(name):
        first, *later = having(case, "number")
        own = {first.key: first.answer + max(0.04 * abs(first.answer), 6 * first.task.margin)}
        for part in later:
            own[part.key] = part.route(rounding.Working(own)) if part.uses else part.answer
        entries = {part.key: quantity(own[part.key], part.unit, part.digits) for part in (first, *later)}
        markings = case.check(entries)
        assert [part.key for part in (first, *later) if not markings[part.key].correct] == [first.key], case.text
        assert sum(marking.points for marking in markings.values()) == sum(part.points for part in later)
        followed += any("Folgefehler" in marking.message for marking in markings.values())
    assert followed > 50


@each_case
def test_a_second_route_from_the_text_gives_every_number(name):
    solve = importlib.import_module(f"topics.t{exams.topics()[CASES[name].topic].notebook}.test_cases").CASE_ROUTES[
        name
    ]
    for case in drawn(name):
        text = "\n\n".join([case.text, *(part.text for part in case.parts)])
        assert solve(text) == {p.key: pytest.approx(p.answer, abs=p.task.margin) for p in having(case, "number")}, text


@each_topic
def test_a_topic_has_two_cases_that_use_all_five_forms(topic):
    own = [practice.case(name) for name in casebook.casebook(topic.number)]
    assert len(own) >= 2 and {part.form for case in own for part in case.parts} == set(FORMS)


@each_topic
def test_a_topics_tasks_have_parts(topic):
    own = {task for task, number in TASKS.items() if number == topic.number}
    assert own == set(topic.tasks or [f"heft{topic.number}.1", f"heft{topic.number}.2"])


@each_task
def test_a_task_keeps_its_points_and_gives_feedback(task):
    case = casebook.chapter_task(task)
    if paper := exams.papers().get(task.partition(".")[0]):
        assert case.points == paper.points[task]
    assert share(case, "essay") < 1 and not any(re.fullmatch(r"\d+|.*:.*", part.key) for part in case.parts)
    assert_marked_by_its_solution(case)
    for part in case.parts:
        assert_sound(part)


def test_neither_place_nor_length_gives_a_choice_away():
    everything = [*map(practice.case, CASES), *map(casebook.chapter_task, TASKS)]
    choices = [part for case in everything for part in having(case, "choice")]
    places = [part.entry for part in choices if part.ordered]
    assert max(map(places.count, places)) <= len(places) / 2
    for pick in (max, min):
        assert sum(pick(part.options, key=lambda option: len(option.text)).right for part in choices) < 0.4 * len(
            choices
        )
