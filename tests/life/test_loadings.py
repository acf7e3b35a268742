"""Safety loadings."""

import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from aktuarlib.life import loadings


def test_the_exams_sizes_with_its_quantile_and_the_true_one():
    q = np.array([0.0006, 0.003])
    assert list(loadings.minimum_size(q, 0.1 * q, 2.326666)) == [901_688, 179_905]
    assert list(loadings.minimum_size(q, 0.1 * q, loadings.normal_quantile(0.99))) == [901_442, 179_856]
    assert list(loadings.exact_coverage(q, [901_688, 179_905], 0.1 * q).round(4)) == [0.9896, 0.9890]


def test_the_size_solves_the_standardised_condition():
    q, s, u, n = sp.symbols("q s u n", positive=True)
    (solved,) = sp.solve(((q + s) * n - n * q) ** 2 / (n * q * (1 - q)) - u**2, n)
    exact = solved.subs({q: sp.Rational(1, 50), s: sp.Rational(1, 500), u: 2})
    assert sp.simplify(solved - (u / s) ** 2 * q * (1 - q)) == 0
    assert loadings.minimum_size(0.02, 0.002, 2) == exact == 19_600


@given(st.floats(1e-4, 0.5), st.integers(1, 10**7), st.floats(0.6, 0.999))
def test_loading_size_and_level_invert_each_other(q, lives, level):
    u = loadings.normal_quantile(level)
    loading = loadings.fluctuation_loading(q, lives, u)
    assert loadings.minimum_size(q, loading, u) == lives
    assert loadings.normal_coverage(q, lives, loading) == pytest.approx(level)
    assert loadings.pooled_share([q] * 4, lives, u) == pytest.approx(loading / q / 2)


def test_the_distribution_is_binomial_also_outside_its_support():
    deaths = np.arange(-2, 14)
    assert loadings.distribution(0.3, 10, deaths) == pytest.approx(stats.binom.cdf(deaths, 10, 0.3))


def test_a_limit_that_is_whole_on_paper_is_covered():
    assert loadings.covered_deaths(0.7, 10, 0.1) == 8


@pytest.mark.parametrize(("q", "loaded", "level"), [(20, 30, 0.99), (100, 125, 0.9), (500, 900, 0.95), (10, 999, 0.9)])
def test_the_exact_size_agrees_with_trying_every_size(q, loaded, level):
    lives = np.arange(1, 6000)
    failing = lives[stats.binom.cdf(loaded * lives // 1000, lives, q / 1000) < level]
    assert loadings.exact_minimum_size(q / 1000, (loaded - q) / 1000, level) == failing.max(initial=0) + 1


def test_the_change_factor_and_its_margin():
    assert list(loadings.change_factor([0, 20, 21, 33, 34, 100])) == [1.2, 1.2, 1.19, 1.07, 1.07, 1.07]
    assert loadings.trend_margin(1.2, 0.2, 2) == pytest.approx(0.875)


@pytest.mark.parametrize(
    ("function", "arguments", "named"),
    [
        (loadings.normal_quantile, (99,), "level"),
        (loadings.minimum_size, (0, 0.001, 2), "Sterbewahrscheinlichkeit"),
        (loadings.minimum_size, (0.01, 0, 2), "loading"),
        (loadings.minimum_size, (0.01, 1e-12, 2), "loading"),
        (loadings.minimum_size, (0.01, 0.001, math.nan), "quantile"),
        (loadings.fluctuation_loading, (0.01, 0, 2), "lives"),
        (loadings.pooled_share, ([0.01, 0.02], [1, 2, 3], 2), "gleich lang sein: q, lives"),
        (loadings.pooled_share, ([], [], 2), "Zahl der Alter"),
        (loadings.exact_coverage, (0.01, 10.5, 0), "lives"),
        (loadings.exact_minimum_size, (0.01, 1e-9, 0.99), "loading"),
        (loadings.change_factor, (-1,), "Alter"),
        (loadings.trend_margin, (1.07, 2, 10), "improvement"),
    ],
)
def test_bad_input_is_named(function, arguments, named):
    with pytest.raises(ValueError, match=named):
        function(*arguments)


def test_the_benefits_moments_agree_with_listing_every_outcome():
    chances = np.outer(stats.binom.pmf(range(4), 3, 0.1), stats.binom.pmf(range(3), 2, 0.3))
    paid = np.add.outer(10 * np.arange(4), 70 * np.arange(3))
    mean = np.sum(chances * paid)
    spread = np.sum(chances * (paid - mean) ** 2) ** 0.5
    assert loadings.claim_moments([0.1, 0.3], [3, 2], [10, 70]) == pytest.approx((mean, spread))
