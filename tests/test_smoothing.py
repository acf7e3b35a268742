"""Graduation and its tests of fit."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal, stats

from aktuarlib import smoothing

AGES = np.arange(20, 61)


def test_the_coefficients_solve_the_four_conditions():
    q, a, u = sp.symbols("q0:4"), sp.symbols("a0:4"), sp.Symbol("u")
    p = sum(a[k] * (u / 5) ** k for k in range(4))
    conditions = [p.subs(u, 0) - q[1], p.subs(u, 5) - q[2]]
    conditions += [p.diff(u).subs(u, 0) - (q[2] - q[0]) / 10, p.diff(u).subs(u, 5) - (q[3] - q[1]) / 10]
    solved = sp.solve(conditions, a)
    assert [sp.expand(solved[a[k]] - c) for k, c in enumerate(smoothing.karup_coefficients(*q))] == [0] * 4


def test_the_cubic_sorted_by_raw_rates():
    q, t = sp.symbols("q0:4"), sp.Symbol("t")
    factors = [-t * (1 - t) ** 2, 2 - 5 * t**2 + 3 * t**3, t + 4 * t**2 - 3 * t**3, -(t**2) * (1 - t)]
    assert sp.expand(smoothing.karup_cubic(q, t) - sum(f * r for f, r in zip(factors, q, strict=True)) / 2) == 0


def test_the_weights_are_the_printed_ones():
    assert smoothing.karup_weights() == tuple(Fraction(n, 625) for n in (125, 114, 87, 53, 21, 0, -8, -9, -6, -2))


@given(st.lists(st.floats(0, 0.2), min_size=4, max_size=4))
def test_cubics_are_reproduced_and_the_ends_are_lost(coefficients):
    q = pd.Series(np.polyval(coefficients, AGES / 60), AGES)
    for method, lost in ((smoothing.karup, 9), (smoothing.spencer, 7)):
        smooth = method(q)
        assert list(smooth.dropna().index) == list(AGES[lost:-lost])
        assert smooth.dropna().to_numpy() == pytest.approx(q.iloc[lost:-lost].to_numpy(), abs=1e-12)


def test_a_short_or_gappy_series_gives_nan():
    q = pd.Series(0.01, AGES)
    assert smoothing.karup(q.iloc[:18]).isna().all()
    assert list(smoothing.karup(q.where(q.index != 20)).dropna().index) == list(range(30, 52))
    with pytest.raises(ValueError, match="fehlt das Alter 30"):
        smoothing.karup(q.drop(30))
    with pytest.raises(ValueError, match="im Alter 25"):
        smoothing.karup(q.where(q.index != 25, -0.1))


def test_whittaker_henderson_runs_from_the_data_to_a_weighted_parabola():
    q = pd.Series(np.random.default_rng(1).uniform(0, 0.1, len(AGES)), AGES)
    weights = pd.Series(np.linspace(1, 9, len(AGES)), AGES)
    parabola = np.polyval(np.polyfit(AGES, q, 2, w=np.sqrt(weights)), AGES)
    assert smoothing.whittaker_henderson(q, 1e-12, weights).to_numpy() == pytest.approx(q.to_numpy(), abs=1e-9)
    assert smoothing.whittaker_henderson(q, 1e13, weights).to_numpy() == pytest.approx(parabola, abs=1e-7)


def test_simulated_deaths_are_binomial_quantiles():
    q = pd.Series(np.linspace(0, 1, len(AGES)), AGES)
    luck = np.random.RandomState(3).random_sample(len(q))
    assert list(smoothing.simulate_deaths(q, 500, seed=3)) == list(stats.binom.ppf(luck, 500, q))


def test_the_three_tests_agree_with_scipy():
    z = pd.Series([1.0, 0.5, 2, -1, 0, -0.3, 1, 1.5, 0.2])
    assert smoothing.sign_test(z).p_value == pytest.approx(stats.binomtest(6, 8).pvalue)
    assert smoothing.run_test(z).p_value == pytest.approx(stats.binomtest(2, 7, alternative="less").pvalue)
    assert smoothing.chi_square_test(z, 2).p_value == pytest.approx(stats.chi2.sf((z**2).sum(), 7))


def test_the_edge_parabola_joins_the_next_cubic_without_a_kink():
    q = sp.symbols("q0:4")
    b0, b1, b2 = smoothing.edge_coefficients(*q[:3])
    a0, a1, *_ = smoothing.karup_coefficients(*q)
    assert [sp.expand(gap) for gap in (b0 - q[0], b0 + b1 + b2 - a0, b1 + 2 * b2 - a1)] == [0, 0, 0]


def test_with_equal_exposures_the_steadiest_five_points_are_savitzky_and_golays():
    weights = smoothing.five_point_weights(smoothing.steadiest_outer_weight([700] * 5))
    assert weights == pytest.approx(signal.savgol_coeffs(5, 3)[2:])
    with pytest.raises(ValueError, match="genau fünf"):
        smoothing.steadiest_outer_weight([700] * 4)
