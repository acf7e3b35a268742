"""Safety loadings on death rates.

Deaths among ``lives`` independent persons are binomial with the true rate ``q``. A ``loading`` is additive, so
10 % of q is ``0.1 * q``; it suffices if the deaths do not exceed (q + loading) * lives. ``quantile`` is the standard
normal quantile of the one-sided level, so that a rounded table value can be used. Arguments are numbers or arrays that
broadcast, unless they are typed as ``float``.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from aktuarlib import checks
from aktuarlib.checks import Floats

_Q, _LOADING = "Die Sterbewahrscheinlichkeit q", "Der Zuschlag (loading)"
_LIVES, _QUANTILE, _LEVEL = "Die Zahl der Personen (lives)", "Das Quantil (quantile)", "Das Sicherheitsniveau (level)"
_NOISE = 1e-13  # relative; keeps a product that is whole on paper from being rounded past its value
_MOST_DEATHS = 200_000


def _inner(values: ArrayLike, name: str) -> Floats:
    array = checks.numbers(values, name)
    checks.require((array > 0) & (array < 1), array, name, "muss größer als 0 und kleiner als 1 sein")
    return array


def _matching(**arrays: Any) -> tuple[Any, ...]:
    checks.same_length(**arrays)
    return tuple(np.broadcast_arrays(*arrays.values()))


def _portfolio(q: ArrayLike, lives: ArrayLike, loading: ArrayLike = 0) -> tuple[Any, ...]:
    return _matching(
        q=_inner(q, _Q), lives=checks.integers(lives, _LIVES, 1), loading=checks.numbers(loading, _LOADING, 0)
    )


def normal_quantile(level: ArrayLike) -> Any:
    """The value that a standard normal variable stays below with the probability ``level``."""
    return checks.plain(special.ndtri(_inner(level, _LEVEL)))


def standard_deviation(q: ArrayLike, lives: ArrayLike) -> Any:
    """The standard deviation of the number of deaths."""
    p, n, _ = _portfolio(q, lives)
    return checks.plain(np.sqrt(n * p * (1 - p)))


def fluctuation_loading(q: ArrayLike, lives: ArrayLike, quantile: float) -> Any:
    """The loading u sqrt(q (1 - q) / L) that each age needs on its own, by the normal approximation."""
    return checks.plain(checks.number(quantile, _QUANTILE, 0) * standard_deviation(q, lives) / np.asarray(lives))


def pooled_share(q: ArrayLike, lives: ArrayLike, quantile: float) -> float:
    """The one share of q, for all ages, that covers their total deaths, by the normal approximation."""
    p, n, _ = _portfolio(q, lives)
    checks.integer(p.size, "Die Zahl der Alter in q", 1)
    spread = np.linalg.norm(np.ravel(standard_deviation(p, n)))
    return float(checks.number(quantile, _QUANTILE, 0) * spread / np.sum(n * p))


def claim_moments(q: ArrayLike, lives: ArrayLike, sums: ArrayLike) -> tuple[float, float]:
    """The mean and the standard deviation of a year's benefits, if each death in a group costs its one of ``sums``."""
    p, n, _ = _portfolio(q, lives)
    p, n, s = _matching(q=p, lives=n, sums=checks.numbers(sums, "Die Versicherungssumme (sums)", 0))
    return float(np.sum(s * n * p)), float(np.linalg.norm(np.ravel(s * standard_deviation(p, n))))


def minimum_size(q: ArrayLike, loading: ArrayLike, quantile: float) -> Any:
    """The portfolio (u / s)^2 q (1 - q) that the normal approximation asks for, rounded up to whole persons."""
    p, s = _matching(q=_inner(q, _Q), loading=checks.positive(loading, _LOADING))
    bound = (checks.number(quantile, _QUANTILE, 0) / s) ** 2 * p * (1 - p)
    checks.require(bound < 1e12, s, _LOADING, "ist für jeden denkbaren Bestand zu klein")
    size = np.maximum(np.ceil(bound * (1 - _NOISE)), 1).astype(np.int64)
    return size if size.ndim else int(size)


def covered_deaths(q: ArrayLike, lives: ArrayLike, loading: ArrayLike) -> Any:
    """The most deaths for which the loading suffices: (q + s) L, rounded down."""
    p, n, s = _portfolio(q, lives, loading)
    return checks.plain(np.minimum(np.floor((p + s) * n * (1 + _NOISE)), n))


def distribution(q: ArrayLike, lives: ArrayLike, deaths: ArrayLike) -> Any:
    """The binomial probability of at most ``deaths`` deaths."""
    p, n, _ = _portfolio(q, lives)
    p, n, k = _matching(q=p, lives=n, deaths=checks.integers(deaths, "Die Zahl der Toten (deaths)", -np.inf))
    inside = np.clip(k, 0, n - 1)
    return checks.plain(np.select([k < 0, k >= n], [0.0, 1.0], 1 - special.betainc(inside + 1, n - inside, p)))


def exact_coverage(q: ArrayLike, lives: ArrayLike, loading: ArrayLike) -> Any:
    """The binomial probability that the loading suffices."""
    return distribution(q, lives, covered_deaths(q, lives, loading))


def normal_coverage(q: ArrayLike, lives: ArrayLike, loading: ArrayLike) -> Any:
    """The same by the normal approximation, without a continuity correction."""
    p, n, s = _portfolio(q, lives, loading)
    return checks.plain(special.ndtr(s * n / standard_deviation(p, n)))


def exact_minimum_size(q: float, loading: float, level: float) -> int:
    """The size from which on every portfolio reaches ``level`` exactly. Some smaller ones reach it too.

    Coverage falls with each person until one more death is covered, so only the last size before each such step is
    tried. Beyond Chernoff's bound none can fail.
    """
    p, level = float(_inner(checks.number(q, _Q), _Q)), float(_inner(checks.number(level, _LEVEL), _LEVEL))
    s = float(checks.positive(checks.number(loading, _LOADING), _LOADING))
    if p + s >= 1:
        return 1
    decay = special.rel_entr(p + s, p) + special.rel_entr(1 - p - s, 1 - p)
    reach = -math.log1p(-level) * (p + s)
    checks.require(reach < _MOST_DEATHS * decay, s, _LOADING, "ist für die exakte Suche zu klein")
    steps = np.arange(1, math.ceil(reach / decay) + 2)
    sizes = np.ceil(steps / (p + s) * (1 - _NOISE)) - 1
    return int(sizes[exact_coverage(p, sizes, s) < level].max(initial=0)) + 1


def change_factor(x: ArrayLike) -> Any:
    """DAV 1994 T's factor for the risk of change: 1.2 up to age 20, then 0.01 less a year, down to 1.07."""
    return checks.plain(np.clip(120 - (checks.integers(x, "Das Alter x") - 20), 107, 120) / 100)


def trend_margin(factor: ArrayLike, improvement: float, years: float) -> Any:
    """By what share ``factor`` times q exceeds the true rate, once that has fallen by ``improvement`` a year."""
    fall = checks.number(improvement, "Der jährliche Rückgang (improvement)", -0.5, 0.5)
    left = (1 - fall) ** checks.number(years, "Die Zahl der Jahre (years)", 0, 200)
    return checks.plain(checks.positive(factor, "Der Faktor (factor)") / left - 1)
