import dataclasses

import numpy as np
import pandas as pd
import pyliferisk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.mortality import LifeTable

TABLE = tables.load("DAV 1994 T", sex="m")
BASIS = life.Basis(TABLE, 0.0175)
EXTRACT = LifeTable(pd.Series([0.01, 0.02, 0.03], [30, 31, 32]))
ages, terms, rates = st.integers(0, 101), st.integers(0, 120), st.one_of(st.just(0.0), st.floats(-0.05, 0.2))


def test_present_values_agree_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0175)
    for x, n in [(0, 30), (30, 35), (40, 20), (65, 10), (90, 5)]:
        assert BASIS.annuity_due(x) == pytest.approx(pyliferisk.aax(peer, x), rel=1e-12)
        assert BASIS.annuity_due(x, n) == pytest.approx(pyliferisk.aaxn(peer, x, n), rel=1e-12)
        assert BASIS.annuity_due(x, n, per_year=12) == pytest.approx(pyliferisk.aaxn(peer, x, n, 12), rel=1e-12)
        assert BASIS.annuity_due(x, deferred=n) == pytest.approx(pyliferisk.taax(peer, x, n), rel=1e-12)
        assert BASIS.term_insurance(x, n) == pytest.approx(pyliferisk.Axn(peer, x, n), rel=1e-11)
        assert BASIS.pure_endowment(x, n) == pytest.approx(pyliferisk.nEx(peer, x, n), rel=1e-12)
        assert BASIS.endowment(x, n) == pytest.approx(pyliferisk.AExn(peer, x, n), rel=1e-12)


@given(ages, terms, rates)
def test_insurance_is_one_minus_d_times_the_annuity(x, n, i):
    basis = life.Basis(TABLE, i)
    assert basis.term_insurance(x) == pytest.approx(1 - basis.d * basis.annuity_due(x))
    assert basis.endowment(x, n) == pytest.approx(1 - basis.d * basis.annuity_due(x, n))


@given(ages, terms, rates, st.sampled_from([1, 4, 12]))
def test_temporary_plus_deferred_is_for_life(x, n, i, m):
    basis = life.Basis(TABLE, i)
    both = basis.annuity_due(x, n, per_year=m) + basis.annuity_due(x, deferred=n, per_year=m)
    assert both == pytest.approx(basis.annuity_due(x, per_year=m))


def test_commutation_columns_hang_together():
    c = BASIS.commutation
    assert list(c) == list("ldDNSCMR") and c.index[-1] == 101
    assert c.M.to_numpy() == pytest.approx((c.D - BASIS.d * c.N).to_numpy())
    assert c.R.to_numpy() == pytest.approx((c.N - BASIS.d * c.S).to_numpy())
    assert c.d.sum() == pytest.approx(1_000_000)


def test_arrays_broadcast_and_numbers_stay_numbers():
    grid = BASIS.annuity_due(np.arange(20, 70)[:, None], np.arange(1, 41))
    assert grid.shape == (50, 40) and grid[20, 19] == BASIS.annuity_due(40, 20)
    assert type(BASIS.endowment(40.0, 20)) is float


def test_strongly_negative_interest_keeps_its_digits():
    assert life.Basis(TABLE, -0.9).annuity_due(30, 2) == pytest.approx(1 + 10 * (1 - TABLE.q[30]), rel=1e-12)


def test_annuity_certain():
    assert life.annuity_certain(20, 0.05) == pytest.approx(sum(1.05**-k for k in range(20)))
    assert life.annuity_certain(20, 0) == 20


def test_an_extract_refuses_to_run_past_its_ages():
    basis = life.Basis(EXTRACT, 0)
    assert basis.pure_endowment(30, 3) == pytest.approx(0.99 * 0.98 * 0.97)
    for call in (lambda: basis.annuity_due(30), lambda: basis.term_insurance(31, 3), lambda: EXTRACT.expectancy(30)):
        with pytest.raises(ValueError, match="Auszug bis zum Alter 32"):
            call()


def test_tables_and_bases_are_immutable():
    q = pd.Series([0.5, 1.0, 1.0])
    table = LifeTable(q)
    q[0] = 0.1
    handed_out = table.q
    handed_out[0] = 0.2
    assert list(table.q) == [0.5, 1, 1] and table.last_age == 1 and table.expectancy(0) == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        BASIS.interest = 0.03


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LifeTable(pd.Series([0.1, 1.2], [30, 31])), "q im Alter 31 muss zwischen 0 und 1 .* 1,2"),
        (lambda: LifeTable(pd.Series([np.nan], [30])), "q im Alter 30 .* NaN"),
        (lambda: LifeTable(pd.Series([0.1, 0.1], [30, 32])), "fehlt das Alter 31"),
        (lambda: LifeTable(pd.Series([0.1, 0.1], [30, 30])), "Alter 30 doppelt"),
        (lambda: LifeTable([0.1]), "Series"),
        (lambda: life.Basis(TABLE, -1), "interest.* über -100 %"),
        (lambda: life.Basis(TABLE, float("nan")), "interest.* NaN"),
        (lambda: life.Basis(TABLE, "3 %"), "interest.* Zahl"),
        (lambda: BASIS.annuity_due([40, 130]), "Alter x .* 0 und 101 .* 130"),
        (lambda: BASIS.annuity_due(40.5), "Alter x .* ganze Zahl"),
        (lambda: BASIS.annuity_due([40, 41], [1, 2, 3]), "gleich lang sein: Das Alter x, Die Dauer n"),
        (lambda: BASIS.annuity_due(40, -1), "Dauer n"),
        (lambda: BASIS.annuity_due(40, per_year=0), "per_year"),
    ],
)
def test_an_impossible_argument_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
