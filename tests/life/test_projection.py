"""Trend, generation tables, age shift and Lee-Carter."""

import numpy as np
import pandas as pd
import pytest

from aktuarlib import tables
from aktuarlib.life import projection
from aktuarlib.mortality import LifeTable

TRUTH = projection.LeeCarter(
    np.linspace(-6, -2, 5), np.array([0.3, 0.3, 0.25, 0.2, -0.05]), np.array([3, 2, -1, 0, -4])
)


def test_a_generation_is_the_diagonal_of_the_periods():
    base = tables.load("DAV 1994 R", "w")
    model = projection.Projection(base, 2000, np.linspace(0.03, 0, len(base.q)))
    assert model.period(2000).rates == pytest.approx(base.rates)
    assert model.period(2010).q[0] == pytest.approx(base.q[0] * np.exp(-0.3))
    assert [model.generation(1960).q[x] for x in (30, 80)] == [model.period(1960 + x).q[x] for x in (30, 80)]
    assert model.generation(1960).last_age == base.last_age


def test_the_age_shift_is_exact_for_log_linear_rates():
    model = projection.Projection(LifeTable(pd.Series(1e-5 * np.exp(0.1 * np.arange(100)))), 2020, 0.02)
    assert projection.age_shift(0.1, 0.02, 12) == pytest.approx(-3)
    assert model.generation(1972).q[60:90].to_numpy() == pytest.approx(model.generation(1960).q[57:87].to_numpy())


@pytest.mark.parametrize("sign", [1, -1])
def test_exact_rates_give_the_model_back_whatever_the_sign_of_the_svd(sign, monkeypatch):
    svd = np.linalg.svd
    monkeypatch.setattr(
        np.linalg, "svd", lambda *a, **k: [m * s for m, s in zip(svd(*a, **k), (sign, 1, sign), strict=True)]
    )
    found = projection.fit_lee_carter(TRUTH.rates)
    for name in "abk":
        assert getattr(found, name) == pytest.approx(getattr(TRUTH, name), abs=1e-10)


def test_the_fit_agrees_with_alternating_least_squares():
    logs = np.log(TRUTH.rates) + np.random.RandomState(1).normal(0, 0.05, (5, 5))
    rest, b = logs - logs.mean(axis=1, keepdims=True), np.ones(5)
    for _ in range(50):
        k = b @ rest / (b @ b)
        b = rest @ k / (k @ k)
    found = projection.fit_lee_carter(np.exp(logs))
    assert np.outer(found.b, found.k) == pytest.approx(np.outer(b, k))


def test_the_interval_holds_95_per_cent_of_simulated_walks():
    assert (TRUTH.drift, TRUTH.volatility) == pytest.approx((-7 / 4, (14.75 / 3) ** 0.5))
    ends = -4 + np.random.RandomState(1).normal(TRUTH.drift, TRUTH.volatility, (20_000, 9)).sum(axis=1)
    assert np.mean((TRUTH.index(9, -1.96) < ends) & (ends < TRUTH.index(9, 1.96))) == pytest.approx(0.95, abs=0.005)
    assert TRUTH.forecast(0) == pytest.approx(TRUTH.rates[:, -1])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: projection.projected(0.01, 1.5, 10), "trend"),
        (lambda: projection.projected([0.01, 0.02], [0.01] * 3, 10), "gleich lang"),
        (lambda: projection.age_shift(0.01, 0.02, 5), "größer als der Trend"),
        (lambda: projection.fit_lee_carter(np.zeros((3, 3))), "größer als 0"),
        (lambda: projection.fit_lee_carter(np.ones((3, 2))), "drei Spalten"),
        (lambda: projection.fit_lee_carter(np.full((3, 4), 0.01)), "keine gemeinsame"),
        (lambda: projection.LeeCarter([1, 2], [1], [1, 2, 3]), "je Alter"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
