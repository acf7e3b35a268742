"""Life annuities in instalments."""

import math

import numpy as np
import pandas as pd
import pyliferisk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import instalments

MEN = tables.load("DAV 1994 R", "m")
BASIS = life.Basis(MEN, 0.06)
quick = settings(max_examples=30, deadline=None)
frequencies = st.sampled_from([1, 2, 4, 12])


def test_the_monthly_deduction():
    assert instalments.deduction(12, 0) == pytest.approx(11 / 24)
    assert instalments.deduction(12, 0.06) == pytest.approx(0.467976, abs=5e-7)
    assert instalments.deduction(100_000, 0.06) == pytest.approx(1.06 / 0.06 * (1 - math.log(1.06) / 0.06), abs=1e-5)


@quick
@given(st.integers(20, 100), frequencies, st.floats(-0.03, 0.1), st.integers(0, 15), st.integers(0, 40))
def test_the_exact_value_adds_up_every_instalment(x, t, i, deferred, n):
    times, ages = deferred + np.arange(n * t) / t, np.arange(len(MEN.lives))
    by_hand = np.interp(x + times, ages, MEN.lives) @ (1 + i) ** -times / t / MEN.lives[x]
    assert instalments.exact_annuity(life.Basis(MEN, i), x, t, n, deferred) == pytest.approx(by_hand, abs=1e-12)


def test_a_constant_force_gives_a_geometric_series():
    basis = life.Basis(LifeTable(pd.Series(0.1, range(60, 70))), 0.03)
    step = (0.9 / 1.03) ** (1 / 12)
    value = instalments.exact_annuity(basis, 60, 12, 10, deaths="constant_force")
    assert value == pytest.approx((1 - step**120) / (1 - step) / 12)


@quick
@given(frequencies, st.floats(0.005, 0.1))
def test_alpha_and_beta_are_the_textbooks_and_the_deductions_enclose_the_exact_value(t, i):
    d, i_t, d_t = i / (1 + i), t * ((1 + i) ** (1 / t) - 1), t * (1 - (1 + i) ** (-1 / t))
    alpha, beta = instalments.uniform_factors(t, i)
    assert (alpha, beta) == pytest.approx((i * d / (i_t * d_t), (i - i_t) / (i_t * d_t)), abs=1e-8)
    basis, ages = life.Basis(MEN, i), np.arange(20, 111)
    exact, yearly = instalments.exact_annuity(basis, ages, t), basis.annuity_due(ages)
    assert exact == pytest.approx(alpha * yearly - beta)
    assert (yearly - instalments.deduction(t, i) <= exact + 1e-12).all()
    assert (exact <= basis.annuity_due(ages, per_year=t) + 1e-12).all()


def test_the_linear_deduction_agrees_with_pyliferisk():
    reference = pyliferisk.Actuarial(nt=[0, *1000 * MEN.rates], i=0.06)
    value = instalments.from_yearly(BASIS.annuity_due(65, 10), 11 / 24, at_end=BASIS.pure_endowment(65, 10))
    assert value == pytest.approx(pyliferisk.aaxn(reference, 65, 10, 12))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: instalments.deduction(0, 0.06), "per_year"),
        (lambda: instalments.deduction(2.5, 0.06), "per_year"),
        (lambda: instalments.deduction(12, -1), "interest"),
        (lambda: instalments.weight(1.5, 0.06), "Jahresbruchteil"),
        (lambda: instalments.mean_weight(lambda s: 2 * s, 12), "Gewicht f"),
        (lambda: instalments.first_year(np.nan, 12, 0.06), "Sterbewahrscheinlichkeit"),
        (lambda: instalments.first_year(0.1, 12, 0.06, "linear"), "deaths"),
        (lambda: instalments.exact_annuity(BASIS, 130, 12), "Alter x"),
        (lambda: instalments.exact_annuity(life.Basis(LifeTable(MEN.q.loc[60:64]), 0), 60, 12), "Auszug"),
        (lambda: instalments.from_yearly(10, 11), "Abzug k"),
        (lambda: instalments.from_yearly(0.1, 11 / 24), "yearly.*at_start"),
    ],
)
def test_impossible_arguments_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
