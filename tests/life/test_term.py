"""Term cover and one premium for both sexes."""

import numpy as np
import pandas as pd
import pyliferisk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.life import term
from aktuarlib.mortality import LifeTable

TABLE = tables.load("DAV 1994 T", "m")
BASIS = life.Basis(TABLE, 0.0175)


def exam_covers(table):
    sums = term.falling_benefits(500_000, 5)
    return [term.TermCover(life.Basis(tables.load(table, sex), 0.0175), 60, sums) for sex in "mw"]


def test_constant_and_rising_cover_agree_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0175)
    cover = term.TermCover(BASIS, 40, [1] * 20, premium_years=12)
    assert cover.premium == pytest.approx(pyliferisk.Axn(peer, 40, 20) / pyliferisk.aaxn(peer, 40, 12))
    layers = sum(pyliferisk.Axn(peer, 40, 20) - pyliferisk.Axn(peer, 40, k) for k in range(20))
    assert term.TermCover(BASIS, 40, range(1, 21)).single_premium == pytest.approx(layers)


@given(
    st.integers(0, 65),
    st.lists(st.integers(0, 10**6), min_size=1, max_size=25),
    st.sampled_from([-0.02, 0, 0.0175, 0.08]),
    st.data(),
)
def test_the_prospective_reserve_equals_the_retrospective(age, sums, interest, data):
    paying = data.draw(st.integers(1, len(sums)))
    cover = term.TermCover(life.Basis(TABLE, interest), age, sums, paying)
    fund = [0.0]
    for k, q in enumerate(TABLE.q.loc[age : age + len(sums) - 1]):
        fund.append(((fund[-1] + cover.premium * (k < paying)) * (1 + interest) - q * sums[k]) / (1 - q))
    assert cover.reserve(range(len(sums) + 1)) == pytest.approx(fund, abs=1e-4)


@given(st.floats(0, 1))
def test_the_balanced_premium_leaves_no_result(share):
    men, women = exam_covers("DAV 1994 T")
    balanced = term.balanced_premium(men, women, share)
    assert term.portfolio_result(men, women, balanced, share) == pytest.approx(0, abs=1e-8)


@given(st.floats(0, 1))
def test_the_portfolio_reserve_is_the_fund_of_a_balanced_tariff(share):
    covers = exam_covers("DAV 1994 T")
    premium, alive, fund = term.balanced_premium(*covers, share), np.array([share, 1 - share]), 0
    for k, benefit in enumerate(covers[0].benefits):
        deaths = alive * [cover.basis.table.q[60 + k] for cover in covers]
        fund, alive = (fund + premium * alive.sum()) * 1.0175 - benefit * deaths.sum(), alive - deaths
        assert term.portfolio_reserve(*covers, premium, k + 1, share) == pytest.approx(fund / alive.sum(), abs=1e-6)


def test_falling_benefits_are_a_loan_s_debt():
    assert term.falling_benefits(500, 5) == pytest.approx([500, 400, 300, 200, 100])
    debt = np.append(term.falling_benefits(1000, 10, loan_interest=0.04), 0)
    assert debt[:-1] * 1.04 - debt[1:] == pytest.approx([123.2909] * 10, abs=1e-4)


def test_cover_may_reach_the_end_of_an_extract_but_not_pass_it():
    basis = life.Basis(LifeTable(pd.Series([0.1, 0.2], [60, 61])), 0)
    cover = term.TermCover(basis, 60, [100, 50])
    assert (cover.premium, cover.reserve(2)) == pytest.approx((10, 0))
    with pytest.raises(ValueError, match="letzte Alter 61"):
        term.TermCover(basis, 60, [1, 1, 1])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: term.TermCover(BASIS, 40, []), "benefits"),
        (lambda: term.TermCover(BASIS, 40, 1000), "benefits"),
        (lambda: term.TermCover(BASIS, 40, [1, np.nan]), "benefits"),
        (lambda: term.TermCover(BASIS, 40, [1, -1]), "benefits"),
        (lambda: term.TermCover(BASIS, 40.5, [1]), "age"),
        (lambda: term.TermCover(TABLE, 40, [1]), "basis"),
        (lambda: term.TermCover(BASIS, 40, [1, 1], premium_years=3), "premium_years"),
        (lambda: term.TermCover(BASIS, 40, [1, 1], premium_years=0), "premium_years"),
        (lambda: term.TermCover(BASIS, 40, [1, 1]).reserve(3), "Dauer t"),
        (lambda: term.TermCover(BASIS, 40, [1, 1]).reserve(1, premium=-1), "premium"),
        (lambda: term.unisex_premium(*exam_covers("DAV 1994 T"), share=50), "share"),
        (lambda: term.falling_benefits(100, 0), "years"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
