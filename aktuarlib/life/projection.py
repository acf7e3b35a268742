"""Mortality that changes with the calendar year: trend, generation tables, age shift, and Lee-Carter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable

_TREND = "Der Trend (trend)"


def projected(q: ArrayLike, trend: ArrayLike, years: ArrayLike) -> Any:
    """q exp(-trend years), at most 1: the rate ``years`` after the base year."""
    checks.same_length(q=q, trend=trend, years=years)
    fall = checks.numbers(trend, _TREND, -0.2, 0.2) * checks.numbers(years, "Der Abstand (years)", -1000, 1000)
    return checks.plain(np.minimum(checks.probabilities(q, "Die Sterbewahrscheinlichkeit q") * np.exp(-fall), 1))


@dataclass(frozen=True, eq=False)
class Projection:
    """The period table ``base`` of ``year``, with a ``trend``: one number, or one for each of its ages."""

    base: LifeTable
    year: int
    trend: ArrayLike

    def period(self, year: int) -> LifeTable:
        """The rates of all ages in one calendar year."""
        return self._table(checks.integer(year, "Das Kalenderjahr (year)"), f"Periodentafel {year}")

    def generation(self, birth_year: int) -> LifeTable:
        """The rates that one year of birth meets: age x in the year ``birth_year`` + x."""
        born = checks.integer(birth_year, "Das Geburtsjahr (birth_year)")
        return self._table(born + self.base.q.index.to_numpy(), f"Generationentafel {born}")

    def _table(self, years: Any, name: str) -> LifeTable:
        q = self.base.q
        rates = np.where(q == 1, 1.0, projected(q.to_numpy(), self.trend, years - self.year))
        return LifeTable(pd.Series(rates, q.index), name, self.base.is_extract)


def age_shift(slope: float, trend: float, later: float) -> float:
    """The years to add to the age of a generation born ``later`` years after that of the base table.

    It is exact if ln q rises by ``slope`` per year of age and falls by ``trend`` per calendar year.
    """
    slope, trend = checks.number(slope, "Der Anstieg (slope)"), checks.number(trend, _TREND)
    checks.require(slope > trend, slope, "Der Anstieg (slope)", "muss größer als der Trend sein")
    return -trend * checks.number(later, "Der Abstand der Jahrgänge (later)") / (slope - trend)


@dataclass(frozen=True, eq=False)
class LeeCarter:
    """ln m(x, t) = a[x] + b[x] k[t], with k as a random walk with drift. The years follow each other."""

    a: Floats
    b: Floats
    k: Floats

    def __post_init__(self) -> None:
        a, b, k = (checks.numbers(getattr(self, name), f"Der Parameter {name}") for name in "abk")
        if a.ndim != 1 or a.shape != b.shape or k.ndim != 1 or k.size < 3:
            raise ValueError("a und b brauchen einen Wert je Alter, k einen Wert für jedes von mindestens drei Jahren.")
        self.__dict__.update(a=a, b=b, k=k)

    @property
    def rates(self) -> Floats:
        """m by age (rows) and year (columns)."""
        return np.exp(self.a[:, None] + np.outer(self.b, self.k))

    @property
    def drift(self) -> float:
        """The mean yearly step of k."""
        return float(np.diff(self.k).mean())

    @property
    def volatility(self) -> float:
        """The sample standard deviation of those steps."""
        return float(np.diff(self.k).std(ddof=1))

    def index(self, ahead: ArrayLike, z: float = 0) -> Any:
        """k ``ahead`` years after the last: its mean plus ``z`` standard deviations. The drift counts as known."""
        h = checks.numbers(ahead, "Der Horizont (ahead)", 0)
        return checks.plain(self.k[-1] + h * self.drift + checks.number(z, "z") * self.volatility * np.sqrt(h))

    def rates_at(self, index: float) -> Floats:
        """m by age in a year whose k is ``index``."""
        return np.exp(self.a + self.b * checks.number(index, "Der Zeitindex (index)"))

    def forecast(self, ahead: float, z: float = 0) -> Floats:
        """m by age at ``index(ahead, z)``."""
        return self.rates_at(self.index(ahead, z))


def fit_lee_carter(rates: ArrayLike) -> LeeCarter:
    """Least squares on ln m, for ``rates`` by age (rows) and year (columns). The b add up to 1 and the k to 0."""
    logs = np.log(checks.positive(rates, "Jede Sterberate (rates)"))
    if logs.ndim != 2 or logs.shape[1] < 3 or not logs.size:
        raise ValueError("Die Sterberaten (rates) brauchen eine Zeile je Alter und mindestens drei Spalten für Jahre.")
    a = logs.mean(axis=1)
    left, sizes, right = np.linalg.svd(logs - a[:, None], full_matrices=False)
    total = left[:, 0].sum()  # dividing by it also removes the arbitrary sign of the singular vectors
    if sizes[0] < 1e-10 or abs(total) < 1e-10:
        raise ValueError("Die Sterberaten (rates) zeigen keine gemeinsame Veränderung über die Jahre.")
    return LeeCarter(a, left[:, 0] / total, sizes[0] * right[0] * total)
