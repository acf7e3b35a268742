"""Surplus by source, its uses, and the profit test."""

import itertools

import numpy as np
import pytest

from aktuarlib import life, markov, tables
from aktuarlib.life import surplus
from aktuarlib.life.surplus import Assumptions, PolicyYear

POLICY = life.Endowment(life.Basis(tables.load("DAV 1994 T", "m"), 0.01), 40, 25, 100_000)
Q = POLICY.basis.table.rates[40:65]
YEAR, EXPECTED = PolicyYear(100, 125, 90, 10_000, 80), Assumptions(0.05, 0.003, 0.03 * 90)


def test_soa_mlc_300_actual_less_expected_profit():
    parts = YEAR.sources(EXPECTED, Assumptions(0.04, 0.002, 0.025 * 90))
    assert 990 * sum(parts.values()) == pytest.approx(8385.30, abs=0.005)


def test_soa_mlc_289_profit_test():
    years, basis = PolicyYear([0, 700, 700], [700, 700, 0], 14_500, 1e6), Assumptions(0.06, [0.014, 0.015, 0.016], 100)
    assert years.profit(basis) == pytest.approx([573.8, 316.5, 6.0])
    assert surplus.running_value(surplus.signature(years, basis, 1000), 0.1)[-1] == pytest.approx(-216.08, abs=0.005)


def test_the_order_moves_only_the_cross_term():
    actual = Assumptions(0.07, 0.002, 1.7, 0.1)
    for order in itertools.permutations(surplus.SOURCES):
        cross = 0.02 * (order.index("costs") < order.index("interest"))
        usual = {"interest": 0.02 * 187.3 + cross, "mortality": 9.875, "costs": 1.07 - cross, "lapse": 4.5}
        assert YEAR.sources(EXPECTED, actual, order) == pytest.approx(usual)


def test_markov_reserves_leave_no_profit_on_the_first_order():
    steps, claims = np.array([[[1 - q, q], [0, 1]] for q in Q]), np.zeros((25, 2, 2))
    claims[:, 0, 1] = 100_000
    reserves = markov.reserves(steps, 0.01, np.tile([60.0 - 900, 0], (25, 1)), claims)[:, 0]
    years = PolicyYear(reserves[:-1], reserves[1:], 900, 100_000)
    assert years.profit(Assumptions(0.01, Q, 60)) == pytest.approx(np.zeros(25), abs=1e-8)


def test_a_simulated_portfolio_earns_the_value_of_the_signature():
    """Cash alone, with no reserve: at the earned rate the reserves cancel."""
    reserves, basis = POLICY.net_reserve(np.arange(26)), Assumptions(0.03, 0.7 * Q, 150, 0.04)
    years = PolicyYear(reserves[:-1], reserves[1:], POLICY.net_premium + 200, 100_000, 0.95 * reserves[1:])
    random, sold = np.random.RandomState(1), 100_000_000
    alive, cash = sold, -900.0 * sold
    for t in range(25):
        died, lapsed, stayed = random.multinomial(alive, [0.7 * Q[t], 0.04, basis.staying[t]])
        paid = died * 1e5 + lapsed * years.surrender[t] + (t == 24) * stayed * 1e5
        cash, alive = cash + (alive * (years.premium - 150) - paid / 1.03) / 1.03**t, stayed
    value = surplus.running_value(surplus.signature(years, basis, 900), 0.03)[-1]
    assert cash / sold == pytest.approx(value, abs=6) and value > 5000


def test_every_use_has_the_value_of_the_shares():
    shares, t = np.linspace(100, 900, 25), np.arange(1, 26)
    before, after = (POLICY.basis.table.survival(40, k) / 1.01**t for k in (t - 1, t))
    for extra, growth in [(surplus.bonus_sums(POLICY, shares), 1), (surplus.accumulated(shares, 0.01), 1.01)]:
        on_death = growth * np.append(0, extra[:-1]) + shares
        assert on_death @ (before - after) + extra[-1] * after[-1] == pytest.approx(shares @ before, rel=1e-10)
    assert surplus.accumulated(shares, 0.01, 1 - Q)[-1] * after[-1] == pytest.approx(shares @ before)


def test_a_bonus_earns_excess_interest_on_its_reserve():
    first, second = surplus.bonus_sums(POLICY, [100, 0], credited=0.03)
    assert (second - first) * POLICY.basis.endowment(42, 23) == pytest.approx(2)


def test_the_internal_rate_is_given_only_where_it_is_unique():
    assert surplus.internal_rate([-100, 10, 110]) == pytest.approx(0.1)
    assert surplus.internal_rate([-100, 230, -132]) is surplus.internal_rate([-1, -1]) is None


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Assumptions(0.01, 1.2), "mortality"),
        (lambda: Assumptions(0.01, 0.6, 0, 0.6), "Sterblichkeit und Storno"),
        (lambda: PolicyYear([0, 1], [1, 2, 3], 1, 1), "gleich lang"),
        (lambda: PolicyYear([0, 1], [1, 0], 1, 1).profit(Assumptions(0.01, Q)), "gleich lang"),
        (lambda: YEAR.sources(EXPECTED, EXPECTED, ["interest"]), "order"),
        (lambda: surplus.bonus_sums(POLICY, [1] * 26), "Vertragsjahre"),
        (lambda: surplus.accumulated([], 0.01), "shares"),
        (lambda: surplus.accumulated([1], 0.01, 0), "staying"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
