"""Life annuities, fund plans and cash-flow matching."""

import numpy as np
import pandas as pd
import pyliferisk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.life import annuities
from aktuarlib.mortality import LifeTable

TABLE = tables.load("DAV 1994 R", "m")
EXTRACT = LifeTable(pd.Series([0.1, 0.2], [70, 71]))
YIELDS = 0.0355 + 0.001 * np.arange(1, 9)
ages, rates = st.integers(0, 111), st.one_of(st.just(0.0), st.floats(-0.02, 0.1))
curves = st.lists(rates, min_size=1, max_size=12)


def test_level_interest_agrees_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0225)
    for options, expected in [
        ({}, pyliferisk.aax(peer, 65)),
        ({"in_advance": False}, pyliferisk.ax(peer, 65)),
        ({"per_year": 12, "in_advance": False}, pyliferisk.ax(peer, 65, 12)),
        ({"n": 20, "per_year": 4}, pyliferisk.aaxn(peer, 65, 20, 4)),
        ({"deferred": 20}, pyliferisk.taax(peer, 65, 20)),
    ]:
        assert annuities.life_annuity(TABLE, 65, 0.0225, **options) == pytest.approx(expected, rel=1e-12)


@given(st.integers(0, 90), st.integers(0, 20), rates, rates, st.sampled_from([1, 12]))
def test_stepped_interest_chains_two_bases(x, years, first, later, m):
    early, late = life.Basis(TABLE, first), life.Basis(TABLE, later)
    rest = early.pure_endowment(x, years) * late.annuity_due(x + years, per_year=m)
    interest = [first] * years + [later]
    assert annuities.life_annuity(TABLE, x, interest, deferred=years, per_year=m) == pytest.approx(rest)
    whole = early.annuity_due(x, years, per_year=m) + rest
    assert annuities.life_annuity(TABLE, x, interest, per_year=m) == pytest.approx(whole)


def test_terms_at_the_edges_of_a_table():
    assert annuities.life_annuity(TABLE, 111, 0.02) == 1
    assert annuities.life_annuity(TABLE, 100, 0.02, deferred=50) == annuities.life_annuity(TABLE, 65, 0.02, n=0) == 0
    assert annuities.life_annuity(EXTRACT, 70, 0, n=2, in_advance=False) == pytest.approx(0.9 + 0.72)


@given(curves)
def test_forward_rates_reproduce_the_spot_curve(spot):
    expected = [(1 + spot[min(t, len(spot)) - 1]) ** -t for t in range(1, 20)]
    assert annuities.discount_factors(annuities.forward_rates(spot), 19)[1:] == pytest.approx(expected)


@given(ages, curves)
def test_columns_and_slices_make_the_annuity_in_arrears(x, interest):
    expected = annuities.life_annuity(TABLE, x, interest) - 1
    assert annuities.columns(TABLE, x, interest).total == pytest.approx(expected)
    assert annuities.slices(TABLE, x, interest).total == pytest.approx(expected)


@given(st.integers(40, 110), rates)
def test_at_a_level_coupon_each_nominal_is_a_whole_life_cover(x, i):
    basis, due = life.Basis(TABLE, i), annuities.columns(TABLE, x, 0).weights
    ladder = annuities.cash_flow_match(due, i)
    assert ladder.nominals == pytest.approx(due * basis.term_insurance(np.arange(x + 1, 112)))
    assert ladder.cost == pytest.approx(basis.annuity_due(x) - 1)


@given(st.lists(st.floats(0, 1000), min_size=1, max_size=30), curves)
def test_coupons_and_redemptions_are_the_payments(payments, coupons):
    ladder = annuities.cash_flow_match(payments, coupons)
    assert ladder.coupon_income + ladder.nominals == pytest.approx(payments, abs=1e-8)


@given(st.integers(0, 40), rates, rates)
def test_the_fund_follows_its_recursion_and_ends_empty_as_planned(years, assumed, earned):
    plan = annuities.fund_plan(life.Basis(TABLE, 0.01), 65, 1000, years, assumed)
    balances = plan.balances(earned)
    assert balances[1:] == pytest.approx((balances[:-1] - plan.pension) * (1 + earned), abs=1e-7)
    assert plan.balances()[-1] == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: annuities.life_annuity(TABLE, 112, 0.02), "Alter x"),
        (lambda: annuities.life_annuity(TABLE.q, 65, 0.02), "Sterbetafel"),
        (lambda: annuities.life_annuity(TABLE, 65, [0.02, np.nan]), "interest"),
        (lambda: annuities.life_annuity(TABLE, 65, []), "interest"),
        (lambda: annuities.life_annuity(TABLE, 65, -1), "-100"),
        (lambda: annuities.life_annuity(TABLE, 0, -0.9999), "zu extrem"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, n=-1), "Dauer n"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, deferred=1.5), "deferred"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, per_year=0), "per_year"),
        (lambda: annuities.life_annuity(EXTRACT, 70, 0.02), "Auszug"),
        (lambda: annuities.reserving_rate(YIELDS[:7]), "yields"),
        (lambda: annuities.FundPlan(-1, 20, 0.05, 5), "capital"),
        (lambda: annuities.FundPlan(1, 0, 0.05, 0), "keine Zahlung"),
        (lambda: annuities.FundPlan(1, 20, 0.05, 5).balances(np.nan), "earned"),
        (lambda: annuities.cash_flow_match([1, -1], 0.03), "payments"),
        (lambda: annuities.cash_flow_match(1, 0.03), "payments"),
        (lambda: annuities.cash_flow_match([1], -1), "coupons"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
