"""The endowment with costs, against retrospective funds and a peer library."""

from dataclasses import replace

import numpy as np
import pyliferisk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.life.endowment import Endowment, interpolate

TABLE = tables.load("DAV 1994 T", "m")
POLICY = Endowment(life.Basis(TABLE, 0.0175), 40, 20, 100_000, alpha=0.04, beta=0.03, gamma=0.0025)


@st.composite
def policies(draw):
    term = draw(st.integers(1, 35))
    basis = life.Basis(TABLE, draw(st.sampled_from([-0.01, 0, 0.0175, 0.06])))
    costs = [draw(st.floats(0, high)) for high in (0.05, 0.1, 0.005)]
    costs += [draw(st.none() | st.floats(0, 0.005)) for _ in range(2)]
    return Endowment(basis, draw(st.integers(0, 55)), term, 100_000, draw(st.integers(1, term)), *costs)


def fund(policy, start, payments, benefit=100_000):
    """The retrospective reserve at each anniversary, for net payments at the start of each year."""
    values = [start]
    for q, paid in zip(TABLE.q.loc[policy.age :], payments, strict=False):
        values.append(((values[-1] + paid) * (1 + policy.basis.interest) - q * benefit) / (1 - q))
    return np.array(values)


@given(policies())
def test_every_prospective_reserve_equals_the_retrospective(policy):
    t, years = np.arange(policy.term + 1), np.arange(policy.term)
    paying = years < policy.premium_years
    costs = policy.alpha * policy.premium_years * policy.gross_premium
    zillmer = (policy.net_premium + policy.alpha_loading) * paying
    after = policy.gamma if policy.gamma_after is None else policy.gamma_after
    gross = (1 - policy.beta) * policy.gross_premium * paying - np.where(paying, policy.gamma, after) * 100_000
    assert policy.net_reserve(t) == pytest.approx(fund(policy, 0, policy.net_premium * paying), abs=1e-4)
    assert policy.zillmer_reserve(t) == pytest.approx(fund(policy, -costs, zillmer), abs=1e-4)
    assert policy.gross_reserve(t) == pytest.approx(fund(policy, -costs, gross), abs=1e-4)
    spread = min(5, policy.premium_years)
    instalments = costs / policy.basis.annuity_due(policy.age, spread) * (years < spread)
    assert policy.surrender_value(t) == pytest.approx(fund(policy, 0, gross - instalments).clip(0), abs=1e-4)


@given(policies())
def test_the_loadings_add_up_to_the_gross_premium(policy):
    loadings = policy.alpha_loading + policy.beta_loading + policy.gamma_loading
    assert policy.net_premium + loadings == pytest.approx(policy.gross_premium)


@given(policies(), st.data())
def test_the_surrender_value_grows_into_the_paid_up_sum(policy, data):
    t = data.draw(st.integers(0, policy.premium_years - 1))
    rate = policy.gamma if policy.gamma_paid_up is None else policy.gamma_paid_up
    new = policy.paid_up_sum(t, deduction=0.02)
    rest = replace(policy, age=policy.age + t, term=1, premium_years=1)
    end = fund(rest, 0.98 * policy.surrender_value(t), [-rate * new] * (policy.term - t), new)[-1]
    assert end == pytest.approx(new, abs=1e-4)


def test_a_deduction_spares_the_fully_paid_sum_and_the_maturity_benefit():
    policy = replace(POLICY, term=30, premium_years=20, sum_insured=80_000, gamma_after=0.001, gamma_paid_up=0.003)
    assert policy.paid_up_sum([20, 25, 30], deduction=0.02) == pytest.approx([80_000] * 3)
    assert policy.surrender_value(30, deduction=0.02) == pytest.approx(80_000)
    assert policy.surrender_value([19, 25], 0.02) == pytest.approx(0.98 * policy.gross_reserve([19, 25]))
    assert policy.paid_up_sum(19, 0.02) == pytest.approx(0.98 * policy.paid_up_sum(19))


def test_a_rate_of_zero_is_not_the_default():
    policy = replace(POLICY, premium_years=12)
    assert replace(policy, gamma_after=0).cost_reserve(8) == 0 < policy.cost_reserve(8)
    assert replace(policy, gamma_paid_up=0).paid_up_sum(8) > policy.paid_up_sum(8)
    assert replace(policy, gamma=0).cost_reserve(8) == 0


def test_the_net_values_agree_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0175)
    premium = 100_000 * pyliferisk.AExn(peer, 40, 20) / pyliferisk.aaxn(peer, 40, 12)
    reserve = 100_000 * pyliferisk.AExn(peer, 47, 13) - premium * pyliferisk.aaxn(peer, 47, 5)
    policy = replace(POLICY, premium_years=12)
    assert (policy.net_premium, policy.net_reserve(7)) == pytest.approx((premium, reserve))


def test_the_balance_reserve_interpolates_and_is_never_negative():
    assert interpolate(100, 220, [0, 0.25, 1]) == pytest.approx([100, 130, 220])
    assert POLICY.balance_reserve(7, 0.25) == pytest.approx(POLICY.gross_reserve([7, 8]) @ [0.75, 0.25])
    assert interpolate(*POLICY.gross_reserve([0, 1]), 0.25) < 0 < POLICY.balance_reserve(0, 0.25)
    costly = replace(POLICY, age=20, term=45, alpha=0.15)
    assert costly.gross_reserve(1) + costly.spread_increase(1) < 0 == costly.surrender_value(1)


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"term": 0}, "term"),
        ({"term": 80}, "Laufzeit von 80"),
        ({"premium_years": 21}, "premium_years"),
        ({"sum_insured": np.nan}, "sum_insured"),
        ({"alpha": 40}, "alpha"),
        ({"alpha": 0.9}, "zehren"),
        ({"beta": -0.01}, "beta"),
        ({"gamma": "2,5"}, "gamma"),
        ({"gamma_after": -0.001}, "gamma_after"),
        ({"gamma_paid_up": 2.5}, "gamma_paid_up"),
    ],
)
def test_a_bad_contract_is_named(changes, named):
    with pytest.raises(ValueError, match=named):
        replace(POLICY, **changes)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: POLICY.net_reserve(-1), "Dauer t"),
        (lambda: POLICY.surrender_value(2.5), "Dauer t"),
        (lambda: POLICY.paid_up_sum(3, deduction=5), "deduction"),
        (lambda: POLICY.balance_reserve(20, 0.5), "Dauer t"),
        (lambda: POLICY.balance_reserve(3, 6), "elapsed"),
    ],
)
def test_a_bad_date_or_deduction_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
