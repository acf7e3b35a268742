"""Premium, ageing reserve, transfer value and premium adjustment."""

import numpy as np
import pandas as pd
import pyliferisk
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import exams, health, tables
from aktuarlib.health import teaching
from aktuarlib.mortality import LifeTable

EXAM = exams.data("pv2013_health")
TABLE = tables.load("DAV 1994 T", sex="m")
CLAIMS = pd.Series({age: 900 * 1.03 ** (age - 20) for age in range(20, 111)})
COSTS = health.Costs(0.5, 0.1, 200)
rates = st.one_of(st.just(0.0), st.floats(-0.01, 0.05))


def test_the_exam_table_gives_the_printed_results():
    usual, reduced = health.from_sums(EXAM["N"], EXAM["U"]), health.from_sums(EXAM["N_reduced"], EXAM["U_reduced"])
    assert health.implied_interest(1000, usual.loc[21, "D"], 21) == pytest.approx(0.03, abs=5e-5)
    assert usual.loc[35, "K"] == 391 and list(usual["K"]) == list(reduced["K"])
    P = health.premium(*reduced.loc[25, ["A", "a"]])
    assert pytest.approx(1131.11, abs=0.005) == P
    assert health.reserve(38346.33, 25.1541, 1131.11) == pytest.approx(9894.28, abs=0.005)


@pytest.mark.parametrize("lapse, suffix", [(1, ""), (teaching.REDUCED, "_reduced")])
def test_the_teaching_basis_meets_the_exam_table(lapse, suffix):
    ours = teaching.tariff(lapse_level=lapse).commutation.loc[21:40] / 1000
    for column in "NU":
        assert ours[column].to_numpy() == pytest.approx(EXAM[column + suffix].to_numpy(), rel=0.01)


def test_growing_claims_are_an_annuity_of_pyliferisk_at_the_real_rate():
    q = [1000 * min(rate + 0.02, 1) for rate in [*TABLE.q, 1]]
    plain, real = (pyliferisk.Actuarial(qx=q, i=i) for i in (0.035, 1.035 / 1.03 - 1))
    tariff = health.Tariff(TABLE, CLAIMS, 0.035, 0.02)
    for x in (20, 45, 90):
        assert tariff.annuity(x) == pytest.approx(pyliferisk.aax(plain, x), rel=1e-10)
        assert tariff.benefits(x) == pytest.approx(CLAIMS[x] * pyliferisk.aax(real, x), rel=1e-10)


@given(st.integers(20, 60), rates, st.floats(0, 0.08), st.floats(0, 1))
def test_the_reserve_is_the_fund_of_a_cohort_whose_switchers_take_theirs(x, i, w, share):
    tariff = health.Tariff(TABLE, CLAIMS, i, w * share, COSTS)
    B, heads = tariff.premium(x), 1.0
    fund = -0.5 * B
    for m in range(20):
        V, q = tariff.reserve(x, [m, m + 1]), TABLE.rates[x + m]
        assert V[0] * heads == pytest.approx(fund, abs=1e-5)
        assert health.next_reserve(V[0], 0.9 * B - 200, CLAIMS[x + m], i, q + w * share) == pytest.approx(
            V[1], abs=1e-5
        )
        fund = (fund + heads * (0.9 * B - 200 - CLAIMS[x + m])) * (1 + i) - heads * w * (1 - share) * V[1]
        heads *= 1 - q - w


def test_cover_ends_with_the_claims():
    tariff = health.Tariff(LifeTable(pd.Series(0.1, [60, 61, 62])), pd.Series([100, 300], [60, 61]), 0, 0.4)
    assert (tariff.annuity(60), tariff.benefits(60), tariff.claims(61)) == pytest.approx((1.5, 250, 300))


def test_the_spread_reserve_is_the_fund_after_five_level_instalments():
    tariff = health.Tariff(TABLE, CLAIMS, 0.03, 0.02, COSTS)
    B, fund = tariff.premium(30), 0.0
    staying = 0.98 - TABLE.rates[30:38]
    instalment = 0.5 * B / (1 + np.cumprod(staying[:4] / 1.03).sum())
    for m in range(8):
        assert tariff.spread_reserve(30, m) == pytest.approx(fund, abs=1e-7)
        fund = (fund + 0.9 * B - 200 - CLAIMS[30 + m] - instalment * (m < 5)) * 1.03 / staying[m]


def test_the_transfer_value_is_capped_floored_and_adds_the_surcharge():
    assert list(health.transfer_value([500, 900, -50, 500], [700, 700, 700, -10], 30)) == [530, 730, 30, 30]
    own, basic = (teaching.tariff(claims_level=level) for level in (1, 0.8))
    assert own.transfer_value(25, 10, basic, 5) == pytest.approx(0.8 * own.reserve(25, 10) + 5)
    assert basic.transfer_value(25, 10, own) == pytest.approx(basic.reserve(25, 10))


@given(st.integers(31, 70), st.floats(1.01, 1.4), st.floats(0, 0.75))
def test_an_adjustment_follows_the_papers_formula_on_both_sides_of_45(age, level, alpha):
    old = health.Tariff(TABLE, CLAIMS, 0.03, 0.02, COSTS)
    new = health.Tariff(TABLE, level * CLAIMS, 0.025, 0.01, health.Costs(0.25, 0.12, 230))
    B, before, after = old.premium(30), 0.9 * old.annuity(age), 0.88 * new.annuity(age)
    Y = new.premium(age) * (after - 0.25) - old.premium(age) * (before - 0.5) + B * before
    result, used = old.adjust(new, age, B, alpha), alpha * (age < 45)
    assert (result.new, result.limited) == pytest.approx(((Y - used * B) / (after - used), Y / after))
    assert result.single_premium == pytest.approx(used * (result.new - B), abs=1e-7)


def test_the_age_limit_and_a_falling_premium_stop_new_zillmer_costs():
    assert list(health.adjustment(3000, 20, 0, 100, [44, 45], zillmer=0.5).single_premium > 0) == [True, False]
    assert health.adjustment(3000, 20, 0, 200, 30, zillmer=0.5).new == 150


def test_the_limiting_proof():
    Y, c, alpha, old, new = sp.symbols("Y c alpha old new")
    (solved,) = sp.solve(c * new - Y - alpha * (new - old), new)
    assert sp.simplify(solved - (Y - alpha * old) / (c - alpha)) == 0
    assert sp.simplify(c * (solved - Y / c) - alpha * (solved - old)) == 0


@pytest.mark.parametrize(
    "call, name",
    [
        (lambda: health.Costs(proportional=1), "proportional"),
        (lambda: health.Costs(zillmer=float("nan")), "zillmer"),
        (lambda: health.premium(100, 1, health.Costs(zillmer=1)), "zillmer"),
        (lambda: health.premium(100, 0), "annuity"),
        (lambda: health.premium([1, 2], [1, 2, 3]), "gleich lang sein: benefits, annuity"),
        (lambda: teaching.tariff().reserve([30, 31], [1, 2, 3]), "gleich lang sein: x, m"),
        (lambda: health.next_reserve(0, 1, 1, 0.03, 1), "leaving"),
        (lambda: health.implied_interest(1000, 538, 0), "age"),
        (lambda: health.transfer_value(1, float("nan")), "notional"),
        (lambda: health.from_sums(EXAM["N"], EXAM["U"].iloc[1:]), "dieselben Alter"),
        (lambda: health.from_sums(EXAM["N"] * 0 + 1, EXAM["U"]), "Rückgang von N"),
        (lambda: health.Tariff(TABLE, -CLAIMS, 0.03), "claims"),
        (lambda: health.Tariff(TABLE, CLAIMS, -1), "interest"),
        (lambda: health.Tariff(TABLE, CLAIMS, 0.03, 2), "lapse"),
        (lambda: health.Tariff(TABLE, CLAIMS, 0.03, pd.Series(0.01, range(20, 60))), "lapse"),
        (lambda: health.Tariff(LifeTable(TABLE.q.loc[:60]), CLAIMS, 0.03), "deckt"),
        (lambda: teaching.tariff().premium(20), "Alter x"),
        (lambda: teaching.tariff().reserve(30, -1), "Dauer m"),
    ],
)
def test_impossible_arguments_are_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
