"""Topic 02: safety loadings."""

import math

import numpy as np
import pytest
from helpers import find, rows
from scipy import optimize, stats

from aktuarlib import practice
from aktuarlib.practice import casebook
from aktuarlib.topics.t02_sicherheitszuschlaege import pictures


def quantile(text):
    levels, quantiles = rows(text)[-2:]
    return {find(level, "#"): u for level, u in zip(levels[1:], quantiles[1:], strict=True)}[
        find(text, " # % Wahrscheinlichkeit")
    ]


def upper_rate(text):
    lives, q = find(text, "# Personen mit $q$ = #")
    mean, variance = stats.binom.stats(int(lives), q / 1000)
    return q / 1000, (mean + quantile(text) * math.sqrt(variance)) / lives


def lives_needed(q, share, u):
    return math.ceil(optimize.brentq(lambda n: share * n * q - u * math.sqrt(n * q * (1 - q)), 1, 1e9))


def fluctuation(text):
    q, upper = upper_rate(text)
    return upper / q - 1


def size(text):
    q, share = find(text, "Auf $q$ = # ‰ … von # %")
    return lives_needed(q / 1000, share / 100, quantile(text))


def first_order(text):
    return upper_rate(text)[1] * (140 - find(text, "Im Alter # hat")) / 100


def pooled(text):
    mean, variance = np.sum([stats.binom.stats(int(n), q / 1000) for _, n, q in rows(text)[1:4]], axis=0)
    return quantile(text) * math.sqrt(variance) / mean


def model_portfolio(text):
    share = find(text, "zuschlag von # %") / 100
    return max(lives_needed(q / 1000, share, quantile(text)) * 100 / part for _, part, q in rows(text)[1:4])


SECOND_ROUTES = {
    f"loadings.{route.__name__}": route for route in (fluctuation, size, first_order, pooled, model_portfolio)
}


@pytest.mark.parametrize(("lives", "q"), [(2000, 0.0006), (901_688, 0.0006), (20_000, 0.06)])
def test_the_explorers_areas_are_the_two_probabilities(lives, q):
    areas = pictures.coverage().view(lives=lives, q=q).panels[0].marks[:2]
    enough = stats.binom.cdf(int(1.1 * q * lives + 1e-6), lives, q)
    assert [np.trapezoid(area.high, area.x) for area in areas] == pytest.approx([enough, 1 - enough], abs=1e-3)


@pytest.mark.parametrize("kind", ["loadings.size", "loadings.model_portfolio"])
def test_a_minimum_size_accepts_nothing_below_it(kind):
    for task in (practice.generate(kind, seed) for seed in range(20)):
        short = task.check(task.answer - 1)
        assert (short.correct, short.counts, task.check(task.answer + 1).correct) == (False, False, True)


def test_the_exams_minimum_size_is_rounded_up():
    marks = [casebook.chapter_task("lv2008.1").check({"b_alter_50": entry}) for entry in ("179.904", "179.905")]
    assert [mark["b_alter_50"].correct for mark in marks] == [False, True]
