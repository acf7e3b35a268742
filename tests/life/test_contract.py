"""The general contract on one life, and Thiele's equation."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from aktuarlib.life.contract import Contract, normal_quantile
from aktuarlib.life.thiele import Thiele

COVER = Contract([0.1, 0.2, 0.3], 0.05, [100, 80, 60], maturity=20)


@st.composite
def contracts(draw):
    random, n = np.random.default_rng(draw(st.integers(0, 10**6))), draw(st.integers(1, 12))
    rates, death, annuity = random.uniform(0, 0.4, n), random.uniform(0, 100, n), random.uniform(0, 9, n)
    return Contract(rates, random.uniform(-0.01, 0.08), death, annuity, 50).priced(draw(st.integers(1, n)))


@given(contracts())
def test_the_recursion_hattendorff_and_the_distribution_agree(cover):
    assert cover.probabilities.sum() == pytest.approx(1)
    assert (cover.mean, cover.probabilities @ cover.losses) == pytest.approx((0, 0), abs=1e-9)
    assert [cover.variance, cover.yearly_variances.sum()] == pytest.approx([cover.probabilities @ cover.losses**2] * 2)
    assert cover.savings_premiums + cover.risk_premiums == pytest.approx(cover.premiums, abs=1e-9)


@given(contracts())
def test_the_prospective_reserve_is_the_retrospective(cover):
    weights = cover.survival * cover.v ** np.arange(cover.term + 1)
    saved = np.cumsum(weights[:-1] * (cover.premiums - cover.annuity - cover.v * cover.rates * cover.death))
    assert cover.reserves[1:] == pytest.approx(saved / weights[1:], abs=1e-7)


@given(contracts(), st.sampled_from([0, 0.9, 1]))
def test_the_gain_from_lapses_is_that_of_the_cash_flows(cover, share):
    paid, alive, gain = share * cover.reserves[1:], 1, 0
    for t, q in enumerate(cover.rates):
        gain += alive * (cover.premiums[t] - cover.annuity[t] - cover.v * (q * cover.death[t] + 0.1 * paid[t]))
        alive *= (0.9 - q) * cover.v
    assert cover.lapse_gain(0.1, paid) == pytest.approx(gain - alive * cover.maturity, abs=1e-9)


def test_the_variance_of_the_last_year_is_the_published_one():
    """SOA MLC sample question 227."""
    premium = Contract([0.1, 0.2], 1 / 9, 1).priced().premiums[1]
    assert Contract([0.2], 1 / 9, 1, premiums=premium).variance == pytest.approx(0.1296)


@pytest.mark.parametrize("count", [1, 7, 400, 25_600])
def test_a_portfolio_of_one_year_covers_is_binomial(count):
    amounts, chances = Contract([0.03], 0, 1).portfolio(count)
    deaths = stats.binom(count, 0.03)
    for k in deaths.ppf([0.1, 0.5, 0.99]):
        assert chances[amounts < (k + 0.5) / count].sum() == pytest.approx(deaths.cdf(k), abs=1e-3)


def test_a_small_portfolio_is_the_sum_over_all_outcomes_and_a_large_one_is_normal():
    amounts, chances = COVER.portfolio(3)
    outcomes = np.array(list(itertools.product(range(4), repeat=3)))
    below = COVER.probabilities[outcomes].prod(axis=1) @ (COVER.losses[outcomes].mean(axis=1) < 50)
    assert chances[amounts < 50].sum() == pytest.approx(below, abs=1e-6)
    amounts, chances = COVER.portfolio(10_000)
    normal = normal_quantile(COVER.mean, COVER.variance, 10_000, 2.326) / 10_000
    assert chances[amounts < normal].sum() == pytest.approx(0.99, abs=5e-4)


def test_euler_s_steps_give_the_published_reserve():
    """SOA MLC sample question 299."""
    equation = Thiele(lambda t: 0.00004 * 1.1 ** (40 + t), 0.04, 0.95 * 150, 10_100)
    assert equation.euler([4.5, 4.75, 5], 1000)[0] == pytest.approx(922.79, abs=0.005)


def test_thiele_s_equation_gives_the_prospective_integral():
    equation, times = Thiele(lambda t: 0.01 + 0.002 * t, 0.03, 40, 1000), np.linspace(0, 20, 2001)

    def weight(t):
        return np.exp(-0.04 * t - 0.001 * t**2)

    expected = integrate.quad(lambda t: weight(t) * (1000 * equation.force(t) - 40), 0, 20)[0] + 700 * weight(20)
    assert equation.reserves([0, 20], 700) == pytest.approx([expected, 700])
    assert equation.euler(times, 700) == pytest.approx(equation.reserves(times, 700), abs=0.5)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Contract([], 0.01), "rates"),
        (lambda: Contract([1.2], 0.01), "rates"),
        (lambda: replace(COVER, death=[1, 2]), "death"),
        (lambda: replace(COVER, interest=-1), "interest"),
        (lambda: COVER.priced(4), "premium_years"),
        (lambda: COVER.portfolio(0), "count"),
        (lambda: COVER.lapse_gain(0.8, 0), "Summe der Abgänge"),
        (lambda: normal_quantile(1, -1, 5, 2), "variance"),
        (lambda: COVER.lapse_gain(5, 0), "lapses"),
        (lambda: Thiele(lambda t: -0.01, 0.01, 1, 1).euler([0, 1], 0), "force"),
        (lambda: Thiele(lambda t: np.nan, 0.01, 1, 1).reserves([0, 1], 0), "force"),
        (lambda: Thiele(0.01, 0.01, 1, 1), "force"),
        (lambda: Thiele(abs, 0.01, 1, 1).euler([2, 1], 0), "times"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
