"""Graduation of raw death rates, and tests of its fit.

Rates are Series by consecutive ages. Raw rates may exceed 1, and NaN marks an age without exposure.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.mortality import by_age

SPENCER_WEIGHTS = tuple(Fraction(n, 320) for n in (74, 67, 46, 21, 3, -5, -6, -3))
"""Spencer's 15-point formula, by distance from the middle."""


def karup_coefficients(before: Any, start: Any, end: Any, after: Any) -> tuple[Any, Any, Any, Any]:
    """a0 to a3 of Karup's cubic from the rates at x - 5, x, x + 5 and x + 10. Fractions stay exact."""
    return (
        start,
        (end - before) / 2,
        (2 * before - 5 * start + 4 * end - after) / 2,
        (-before + 3 * start - 3 * end + after) / 2,
    )


def karup_cubic(supports: Sequence[Any], t: Any) -> Any:
    """That cubic at the age x + 5t."""
    a0, a1, a2, a3 = karup_coefficients(*supports)
    return a0 + t * (a1 + t * (a2 + t * a3))


def edge_coefficients(start: Any, end: Any, after: Any) -> tuple[Any, Any, Any]:
    """b0 to b2 of the parabola in t for a table's first span, which joins Karup's next cubic without a kink."""
    return start, (-3 * start + 4 * end - after) / 2, (start - 2 * end + after) / 2


def five_point_weights(outer: float) -> tuple[float, float, float]:
    """The weights at the distances 0 to 2 of the symmetric mean that keeps cubics and has this ``outer`` weight."""
    return 1 + 6 * outer, -4 * outer, outer


def steadiest_outer_weight(lives: Sequence[float]) -> float:
    """The outer weight with which that mean varies least, if each of the five rates has a variance of 1 / ``lives``."""
    sizes = checks.positive(lives, "Die Zahl der Personen (lives)")
    if sizes.shape != (5,):
        raise ValueError("Die Zahl der Personen (lives) muss für genau fünf Alter angegeben sein.")
    return float(-6 / (sizes[2] / sizes @ [1, 16, 36, 16, 1]))


@cache
def karup_weights() -> tuple[Fraction, ...]:
    """The weights at the distances 0 to 9: what the mean of the five cubics makes of a single 1 among zeros."""

    def weight(distance: int) -> Fraction:
        supports = ([Fraction(step - k == distance) for step in (-5, 0, 5, 10)] for k in range(5))
        return Fraction(sum(karup_cubic(values, Fraction(k, 5)) for k, values in enumerate(supports)), 5)

    return tuple(weight(distance) for distance in range(10))


def _raw(q: pd.Series, name: str = "q") -> pd.Series:
    q = by_age(q, name)
    values = q.to_numpy()
    for age in q.index[(values < 0) | np.isinf(values)]:
        checks.numbers(q[age], f"Der Wert von {name} im Alter {age}", 0)
    return q


def moving_average(q: pd.Series, weights: Sequence[Any]) -> pd.Series:
    """The symmetric mean with ``weights`` by distance; NaN where the window does not fit or holds a NaN."""
    q, half = _raw(q), checks.numbers([float(weight) for weight in weights], "Ein Gewicht")
    window, reach = np.concatenate([half[:0:-1], half]), len(half) - 1
    smooth = np.full(len(q), np.nan)
    if len(q) >= len(window):
        used = window != 0
        smooth[reach : len(q) - reach] = sliding_window_view(q.to_numpy(), len(window))[:, used] @ window[used]
    return pd.Series(smooth, q.index, name=q.name)


def karup(q: pd.Series) -> pd.Series:
    """Karup's 19-point graduation. The nine ages at each end are NaN. Nothing is clipped to 0 to 1."""
    return moving_average(q, karup_weights())


def spencer(q: pd.Series) -> pd.Series:
    """Spencer's 15-point graduation. The seven ages at each end are NaN."""
    return moving_average(q, SPENCER_WEIGHTS)


def whittaker_henderson(q: pd.Series, smoothness: float, weights: pd.Series | None = None, order: int = 3) -> pd.Series:
    """Minimise sum w (u - q)^2 + smoothness * sum (differences of u of this ``order``)^2.

    ``weights``, such as exposures, are scaled to a mean of 1. An age whose rate is NaN gets the weight 0.
    """
    q, order = _raw(q), checks.integer(order, "Die Differenzenordnung (order)", 1)
    smoothness = float(checks.positive(smoothness, "Das Glättegewicht (smoothness)"))
    w = np.ones(len(q)) if weights is None else _raw(weights, "weights").reindex(q.index).fillna(0).to_numpy()
    w = np.where(q.isna(), 0, w)
    if np.count_nonzero(w) <= order:
        raise ValueError(f"Für die Differenzenordnung {order} sind mindestens {order + 1} Alter mit Daten nötig.")
    w = w / w.mean()
    differences = np.diff(np.eye(len(q)), order, axis=0)
    # Least squares on the stacked system stays accurate where the normal equations would not.
    stacked = np.vstack([np.diag(np.sqrt(w)), math.sqrt(smoothness) * differences])
    target = np.concatenate([np.sqrt(w) * np.nan_to_num(q.to_numpy()), np.zeros(len(differences))])
    return pd.Series(np.linalg.lstsq(stacked, target, rcond=None)[0], q.index, name=q.name)


def simulate_deaths(q: pd.Series, lives: int, seed: int) -> pd.Series:
    """Binomial deaths among ``lives`` persons of each age. A seed gives the same luck at every portfolio size."""
    q, n = by_age(q, "q"), checks.integer(lives, "Die Zahl der Personen (lives)", 1, 1e9)
    p = checks.probabilities(q.to_numpy(), "q")
    luck = np.random.RandomState(checks.integer(seed, "Der Startwert (seed)", 0, 2**32 - 1)).random_sample(len(q))
    low, high = np.zeros(len(q), dtype=int), np.full(len(q), n)
    while (low < high).any():  # the smallest count whose distribution function reaches the luck
        middle = (low + high) // 2
        enough = special.bdtr(middle, n, p) >= luck
        low, high = np.where(enough, low, middle + 1), np.where(enough, middle, high)
    return pd.Series(high, q.index, name="deaths")


@dataclass(frozen=True)
class Fit:
    """A test's statistic, what a good graduation would give on average, and the p-value."""

    statistic: float
    expected: float
    p_value: float


def deviations(deaths: pd.Series, lives: pd.Series | float, q: pd.Series) -> pd.Series:
    """Standardised deviations (T - Lq) / sqrt(Lq(1 - q)), at the ages with exposure and 0 < q < 1."""
    if not isinstance(lives, pd.Series):
        lives = pd.Series(checks.number(lives, "Die Zahl der Personen (lives)", 0), deaths.index)
    expected = _raw(lives, "lives") * q.where((q > 0) & (q < 1))
    return ((_raw(deaths, "deaths") - expected) / np.sqrt(expected.where(expected > 0) * (1 - q))).dropna()


def _signs(z: pd.Series) -> Floats:
    signs = np.sign(checks.numbers(z, "Eine Abweichung"))
    if not signs.any():
        raise ValueError("Für den Test fehlen Alter mit einer Abweichung ungleich 0.")
    return signs[signs != 0]


def sign_test(z: pd.Series) -> Fit:
    """The number of positive deviations, against B(n, 1/2), two-sided. It finds a wrong level."""
    signs = _signs(z)
    n, positive = len(signs), int((signs > 0).sum())
    return Fit(positive, n / 2, min(1.0, 2 * float(special.bdtr(min(positive, n - positive), n, 0.5))))


def run_test(z: pd.Series) -> Fit:
    """The number of sign changes, against B(n - 1, 1/2), one-sided. Too few mean long runs: a wrong shape."""
    signs = _signs(z)
    changes, pairs = int((signs[1:] != signs[:-1]).sum()), len(signs) - 1
    return Fit(changes, pairs / 2, float(special.bdtr(changes, pairs, 0.5)))


def chi_square_test(z: pd.Series, parameters: float = 0) -> Fit:
    """The sum of squared deviations, against chi-square with n - ``parameters`` degrees of freedom."""
    z_values = checks.numbers(z, "Eine Abweichung")
    freedom = len(z_values) - checks.number(parameters, "Die Zahl der Parameter (parameters)", 0)
    checks.positive(freedom, "Die Zahl der Freiheitsgrade")
    total = float(z_values @ z_values)
    return Fit(total, freedom, float(special.chdtrc(freedom, total)))
