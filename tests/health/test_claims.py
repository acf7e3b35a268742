"""The fluctuation of total claims."""

import itertools
import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from aktuarlib.health import claims
from aktuarlib.health.claims import Portfolio

EXAM = Portfolio(1, [1, 2], 1)
groups = st.tuples(st.integers(1, 10_000), st.floats(1, 1e4), st.floats(0.1, 5))
portfolios = st.lists(groups, min_size=1, max_size=8).map(lambda table: Portfolio(*zip(*table, strict=True)))


def test_the_printed_counterexample():
    assert (EXAM.variation, EXAM.false_bound) == pytest.approx((0.745, 0.707), abs=5e-4)


def test_the_formulas_agree_with_counting_all_outcomes():
    young, old, factor = [0, 0, 0, 8], [1, 9], [0.9, 1.1]
    outcomes = np.array([[sum(costs), f] for *costs, f in itertools.product(young, young, old, old, old, factor)])
    portfolio = Portfolio([2, 3], [2, 5], [stats.variation(young), stats.variation(old)])
    assert portfolio.variation == pytest.approx(stats.variation(outcomes[:, 0]))
    assert claims.with_shock(portfolio.variation, 0.1) == pytest.approx(stats.variation(outcomes.prod(axis=1)))


@given(portfolios)
def test_the_true_bounds_hold(portfolio):
    assert portfolio.lower_bound * (1 - 1e-12) <= portfolio.variation <= portfolio.upper_bound * (1 + 1e-12)


@given(portfolios)
def test_one_variation_for_all_adds_the_spread_of_the_means(portfolio):
    spread = stats.variation(np.repeat(portfolio.means, portfolio.lives.astype(int)))
    alike = Portfolio(portfolio.lives, portfolio.means, 2)
    assert alike.variation == pytest.approx(alike.false_bound * math.hypot(1, spread))


def test_the_steps_of_the_proofs():
    a, b, r = sp.symbols("a b r", positive=True)
    mu, Q = sp.Matrix(sp.symbols("m1:4", positive=True)), sp.Matrix([a, b, 1 - a - b])
    mean, square = Q.dot(mu), Q.dot(mu.applyfunc(lambda m: m**2))
    assert sp.expand(Q.dot(mu.applyfunc(lambda m: (m - mean) ** 2)) - square + mean**2) == 0
    two_groups = (1 - a + a * r**2) / (1 - a + a * r) ** 2
    assert sp.solve(two_groups.diff(a), a) == [1 / (r + 1)]  # the peak: both groups expect the same claims


def test_an_empty_group_counts_in_no_bound():
    portfolio = Portfolio([0, 4, 0], [1, 2, 3], [0.1, 1, 9])
    assert {portfolio.lower_bound, portfolio.false_bound, portfolio.upper_bound, portfolio.variation} == {0.5}


def test_the_required_size_gives_the_wanted_loading():
    portfolio = claims.teaching_portfolio(1000)
    grown = portfolio.resized(claims.required_size(portfolio, 0.05, 0.99))
    assert stats.norm.cdf(1.05, 1, grown.variation) == pytest.approx(0.99)


def test_simulated_totals_have_the_distribution_of_a_gamma_sum():
    totals = claims.simulate(Portfolio([400, 5], [10, 7], [3, 0]), 3000, seed=2)
    assert stats.kstest(totals, stats.gamma(400 / 9, loc=35, scale=90).cdf).pvalue > 0.05
    assert list(claims.simulate(EXAM, 5, seed=1)) == list(claims.simulate(EXAM, 5, seed=1))


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Portfolio([0, 0], 1, 1), "lives"),
        (lambda: Portfolio([], 1, 1), "lives"),
        (lambda: Portfolio([-1, 2], 1, 1), "lives"),
        (lambda: Portfolio(1, 0, 1), "means"),
        (lambda: Portfolio(1, 1, np.nan), "variations"),
        (lambda: Portfolio([1, 2], [1, 2, 3], 1), "je Altersgruppe"),
        (lambda: claims.with_shock(0.1, -0.1), "shock"),
        (lambda: claims.loading(0.1, 1), "level"),
        (lambda: claims.required_size(EXAM, 0, 0.9), "share"),
        (lambda: claims.simulate(EXAM.resized(3), 10, 1), "ganze Zahl"),
        (lambda: claims.simulate(EXAM, 0, 1), "years"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
