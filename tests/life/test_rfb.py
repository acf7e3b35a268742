"""The RfB, its legal limits and the buffer model."""

import math

import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import exams
from aktuarlib.life import rfb


def test_the_exams_two_years():
    before, year = (rfb.Year(**row) for _, row in exams.data("lv1998_rfb").iterrows())
    assert (year.closing, year.tied, year.free) == (1_333_203_344, 808_120_063, 525_083_281)
    assert (before.closing, before.free) == (1_183_790_798, 460_956_556)


def test_float_noise_does_not_overdraw_a_year():
    assert rfb.Year(opening=0.3, allocation=0, withdrawal=0, current=0.1, fund=0.2).free == pytest.approx(0)


@pytest.mark.parametrize(
    ("income", "risk", "other", "share", "least"),
    [
        (400, 60, 20, 60, 109),
        (320, 60, 20, 0, 49),
        (300, 60, 20, 0, 49),
        (280, 60, 20, -20, 29),
        (200, 60, 20, -100, 0),
        (400, -60, -20, 60, 45),
    ],
)
def test_the_minimum_in_each_branch_of_the_statute(income, risk, other, share, least):
    result = rfb.minimum(income, 300, risk, other, direct_credit=15)
    assert (result.investment, result.allocation) == pytest.approx((share, least))


@pytest.mark.parametrize(("net_yield", "limit"), [(0, 1170), (0.03, 870), (0.05, 670), (0.07, 670)])
def test_the_cap_rises_below_five_per_cent(net_yield, limit):
    assert rfb.cap(500, 120, 15, net_yield) == pytest.approx(limit)


inflows = st.lists(st.floats(0, 1000), min_size=1, max_size=12)


@given(inflows, st.floats(0, 1), st.floats(0, 900))
def test_the_buffer_loses_no_money_and_keeps_its_limits(allocations, speed, ceiling):
    path = rfb.buffer(allocations, 500, 400, speed, ceiling).iloc[1:]
    assert path["committed"].sum() + path["free"].iloc[-1] == pytest.approx(500 + sum(allocations))
    assert path["free"].between(0, ceiling + 1e-9).all() and (path["committed"] >= 0).all()


@given(inflows, st.floats(0.01, 1))
def test_an_ample_buffer_smooths_exponentially(allocations, speed):
    expected = pd.Series([400, *allocations]).ewm(alpha=speed, adjust=False).mean()
    assert list(rfb.buffer(allocations, 1e6, 400, speed)["committed"]) == pytest.approx(list(expected), abs=1e-6)


def test_what_a_run_of_bad_years_costs_the_buffer():
    a, d, z = sp.symbols("a d z", positive=True)
    committed, used = z, 0
    for n in range(1, 6):
        committed += a * (z - d - committed)
        used += committed - (z - d)
        assert sp.cancel(used - d * (1 - a) / a * (1 - (1 - a) ** n)) == 0


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: rfb.Year(opening=math.nan, allocation=1, withdrawal=1), "opening"),
        (lambda: rfb.Year(opening=1, allocation=-1, withdrawal=0), "allocation"),
        (lambda: rfb.Year(opening=1, allocation=1, withdrawal=3), "withdrawal"),
        (lambda: rfb.Year(opening=1, allocation=1, withdrawal=1, fund=2), "gebundenen Teile"),
        (lambda: rfb.minimum(400, 300, math.inf, 0), "risk"),
        (lambda: rfb.minimum(400, -1, 0, 0), "technical_interest"),
        (lambda: rfb.cap(500, 120, 15, 3), "net_yield"),
        (lambda: rfb.buffer(5, 1, 1, 0.2), "allocations"),
        (lambda: rfb.buffer([5], 1, 1, 20), "speed"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()


@pytest.mark.parametrize("fund", [0, 300])
def test_the_terminal_bonus_fund_is_neither_under_the_cap_nor_raises_it(fund):
    """A free part of 500, with 120 declared for next year and 30 for later: the cap is 870."""
    year = rfb.Year(opening=650 + fund, allocation=0, withdrawal=0, current=130, terminal=20, fund=fund)
    assert rfb.headroom(year, 500, 15, 0.03, later=30) == pytest.approx(870 - 500 - 30)
    with pytest.raises(ValueError, match="later"):
        rfb.headroom(year, 500, 15, 0.03, later=151)


def test_the_free_part_grows_by_the_inflow_less_what_is_newly_tied():
    before, year = (rfb.Year(**row) for _, row in exams.data("lv1998_rfb").iterrows())
    assert year.transfer + year.allocation - rfb.committed(before, year) == 525_083_281 - 460_956_556
