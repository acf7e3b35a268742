"""The Markov recursion: against published values, against every path, and against the commutation classes."""

import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, markov, tables
from aktuarlib.health import teaching as health_teaching
from aktuarlib.life import disability
from aktuarlib.life.term import TermCover, falling_benefits
from aktuarlib.pension import basis as pension
from aktuarlib.pension import teaching as pension_teaching

TABLE = tables.load("DAV 1994 T", "m")
BASIS = life.Basis(TABLE, 0.0175)


def payments(chain):
    return np.zeros(chain.shape[:2]), np.zeros(chain.shape)


def test_the_variance_of_a_term_cover_is_the_published_one():
    """SOA MLC sample question 227."""
    chain = markov.exit_chain([0.1, 0.2])
    premiums, deaths = payments(chain)
    premiums[:, 0], deaths[:, 0, 1] = -0.13, 1
    assert markov.variances(chain, 1 / 9, premiums, deaths)[1, 0] == pytest.approx(0.1296)


def test_the_premium_with_recovery_is_the_published_one():
    """SOA MLC sample question 181."""
    chain = np.array([[[0.8, 0.1, 0.1], [0.1, 0.7, 0.2], [0, 0, 1]]] * 3)
    active, deaths = payments(chain)
    active[:, 0], deaths[:, :2, 2] = 1, 100_000
    premium = markov.reserves(chain, 1 / 9, None, deaths)[0, 0] / markov.reserves(chain, 1 / 9, active)[0, 0]
    assert premium == pytest.approx(10_694.64, abs=0.005)


@given(st.integers(0, 10**6), st.integers(0, 4), st.integers(1, 3))
def test_mean_variance_and_shares_are_those_of_all_paths(seed, n, s):
    random = np.random.default_rng(seed)
    chain, rates = random.dirichlet(np.ones(s), (n, s)), random.uniform(-0.02, 0.2, n)
    at_start, at_end = random.normal(size=(n, s)), random.normal(size=(n, s, s))
    means, spreads = (f(chain, rates, at_start, at_end) for f in (markov.reserves, markov.variances))
    assert means.shape == spreads.shape == (n + 1, s)
    for t, j in itertools.product(range(n + 1), range(s)):
        outcomes, ends = [], np.zeros(s)
        for path in itertools.product(range(s), repeat=n - t):
            chance, value, v = 1, 0, 1
            for year, (a, b) in enumerate(itertools.pairwise((j, *path)), t):
                value += v * (at_start[year, a] + at_end[year, a, b] / (1 + rates[year]))
                chance, v = chance * chain[year, a, b], v / (1 + rates[year])
            outcomes.append((chance, value))
            ends[(j, *path)[-1]] += chance
        chance, value = np.transpose(outcomes)
        assert (means[t, j], spreads[t, j]) == pytest.approx((chance @ value, chance @ (value - chance @ value) ** 2))
        assert markov.state_probabilities(chain[t:], j)[-1] == pytest.approx(ends)


def test_it_gives_the_present_values_of_a_life_basis():
    chain, ages = markov.exit_chain(TABLE.rates), np.arange(TABLE.last_age + 1)
    alive, deaths = payments(chain)
    alive[:, 0], deaths[:, 0, 1] = 1, 1
    insurance = BASIS.term_insurance(ages)
    assert markov.reserves(chain, 0.0175, alive)[:-1, 0] == pytest.approx(BASIS.annuity_due(ages))
    assert markov.reserves(chain, 0.0175, None, deaths)[:-1, 0] == pytest.approx(insurance)
    spread = life.Basis(TABLE, 1.0175**2 - 1).term_insurance(ages) - insurance**2
    assert markov.variances(chain, 0.0175, alive)[:-1, 0] == pytest.approx(spread / BASIS.d**2, abs=1e-9)


def test_it_gives_the_reserves_of_a_term_cover():
    cover = TermCover(BASIS, 35, falling_benefits(200_000, 20, 0.04), 14)
    chain = markov.exit_chain(TABLE.rates[35:55])
    premiums, deaths = payments(chain)
    premiums[:, 0], deaths[:, 0, 1] = -cover.premiums, cover.benefits
    assert markov.reserves(chain, 0.0175, premiums, deaths)[:, 0] == pytest.approx(cover.reserve(range(21)), abs=1e-7)


def test_it_gives_the_gross_reserves_of_an_endowment():
    policy = life.Endowment(BASIS, 40, 20, 100_000, 12, alpha=0.025, beta=0.03, gamma=0.002)
    chain = markov.exit_chain(TABLE.rates[40:60])
    running, benefits = payments(chain)
    running[:, 0] = 200 - 0.97 * policy.gross_premium * (np.arange(20) < 12)
    benefits[:, 0, 1] = benefits[-1, 0, 0] = 100_000
    assert markov.reserves(chain, 0.0175, running, benefits)[:-1, 0] == pytest.approx(policy.gross_reserve(range(20)))


def test_it_gives_the_reserves_of_disability_cover():
    """State 0 is active, 1 to 6 are the years of disability, and 7 has left. A new claim is paid out as a sum."""
    basis, ages = disability.teaching_basis(TABLE, 0.03), np.arange(40, 60)
    plan, incidence, q = basis.schedule(40, 20), basis.incidence[ages].to_numpy(), TABLE.rates[ages]
    exits = (basis.disabled_mortality + basis.recovery).loc[ages].to_numpy()
    moves = np.zeros((20, 8, 8))
    moves[:, 0, 7], moves[:, 1:7, 7] = incidence + q, exits
    moves[:, range(1, 6), range(2, 7)] = 1 - exits[:, :5]
    chain = markov.with_staying(moves)
    running, claims = payments(chain)
    running[:, 0], running[:, 1:7] = -basis.premium(40, 20), 1
    new = markov.reserves(chain, 0.03, running)[:, 1]
    claims[:, 0, 7] = incidence * (1 - q / 2) / (incidence + q) * (new[:-1] + new[1:]) / 2 * 1.03**0.5
    assert new == pytest.approx(plan["disabled_annuity"].to_numpy())
    assert markov.reserves(chain, 0.03, running, claims)[:, 0] == pytest.approx(plan["reserve"].to_numpy(), abs=1e-12)


def test_it_gives_the_ageing_reserves_of_a_health_tariff():
    tariff, years = health_teaching.tariff(costs=health_teaching.COSTS), np.arange(71)
    chain = markov.exit_chain(tariff.basis.table.rates[9:])
    running, _ = payments(chain)
    running[:, 0] = tariff.claims(30 + years) + 240 - 0.9 * tariff.premium(30)
    assert markov.reserves(chain, 0.03, running)[:-1, 0] == pytest.approx(tariff.reserve(30, years))


def test_it_gives_the_present_values_of_a_pension_promise():
    population = pension_teaching.population()
    basis, ages = pension.Basis(population, 0.06, per_year=1), np.arange(40, 65)
    pensions = pd.Series(100.0 * np.arange(1, 27), range(40, 66))
    chain = markov.exit_chain(population.disability[ages], population.active_death[ages])
    active, triggered = payments(chain)
    active[:, 0] = 1
    triggered[:, 0, 1] = pensions[ages] * basis.on_disability(ages) * 1.06
    retired = markov.exit_chain(population.retired.rates[65:])
    triggered[-1, 0, 0] = markov.reserves(retired, 0.06, [[pensions[65], 0]] * len(retired))[0, 0]
    assert markov.reserves(chain, 0.06, active)[:-1, 0] == pytest.approx(basis.active_annuity(ages))
    expected = basis.present_values(pensions)["total"][ages].to_numpy()
    assert markov.reserves(chain, 0.06, None, triggered)[:-1, 0] == pytest.approx(expected)


CHAIN = [[[0.9, 0.1], [0, 1]]] * 3


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: markov.reserves(CHAIN[0], 0.01), "quadratische Matrix"),
        (lambda: markov.reserves([[[0.9, 0.2], [0, 1]]], 0.01), "Zustands 0 die Summe 1,1"),
        (lambda: markov.reserves([[[1.1, -0.1], [0, 1]]], 0.01), "zwischen 0 und 1"),
        (lambda: markov.variances([[[np.nan, 1], [0, 1]]], 0.01), "transitions"),
        (lambda: markov.reserves([[[0.9, 0.1], [1]]], 0.01), "gleich groß"),
        (lambda: markov.reserves(CHAIN, -1), "interest"),
        (lambda: markov.reserves(CHAIN, [0.01, 0.02]), "3 Jahre"),
        (lambda: markov.reserves(CHAIN, 0.01, [1, 0]), r"in_state muss die Form \(3, 2\)"),
        (lambda: markov.variances(CHAIN, 0.01, None, np.ones((3, 2))), "on_transition"),
        (lambda: markov.state_probabilities(CHAIN, 2), "start"),
        (lambda: markov.with_staying([0.1, 0.2]), "moves"),
        (lambda: markov.exit_chain([0.6], [0.5]), "Summe der Abgänge"),
        (lambda: markov.exit_chain([0.6], [0.1, 0.2]), "gleich lang"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
