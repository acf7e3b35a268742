"""Lifetimes from data: the Gompertz-Makeham law by maximum likelihood, Kaplan-Meier and Nelson-Aalen."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable, by_age

_OLDEST = 150
_STEEPEST = 1.0  # ln c: mortality nearly triples with each year of age


@dataclass(frozen=True)
class Makeham:
    """The force of mortality a + b c^x. With ``a`` = 0 it is Gompertz's law."""

    a: float
    b: float
    c: float

    def __post_init__(self) -> None:
        checks.number(self.a, "Der Parameter a", 0)
        checks.positive(checks.number(self.b, "Der Parameter b"), "Der Parameter b")
        checks.require(
            checks.number(self.c, "Der Parameter c", high=3) > 1, self.c, "Der Parameter c", "muss über 1 liegen"
        )

    @property
    def doubling_time(self) -> float:
        """The years of age in which the part b c^x doubles."""
        return float(np.log(2) / np.log(self.c))

    def force(self, x: ArrayLike) -> Any:
        """The force of mortality at the exact age ``x``."""
        return checks.plain(self.a + self.b * self.c ** checks.numbers(x, "Das Alter x", 0, _OLDEST))

    def survival(self, x: ArrayLike, t: ArrayLike = 1) -> Any:
        """The probability that a person aged ``x`` lives another ``t`` years."""
        years, k = checks.numbers(t, "Die Dauer t", 0, _OLDEST), np.log(self.c)
        ageing = self.b * self.c ** checks.numbers(x, "Das Alter x", 0, _OLDEST) * np.expm1(k * years) / k
        return checks.plain(np.exp(-self.a * years - ageing))

    def table(self, last_age: int = 120) -> LifeTable:
        """The law as a life table from age 0, in which nobody outlives ``last_age``."""
        ages = np.arange(checks.integer(last_age, "Das Endalter (last_age)", 1, _OLDEST))
        return LifeTable(pd.Series(np.append(1 - self.survival(ages), 1.0)), "Gompertz-Makeham")


def _experience(deaths: pd.Series, exposure: pd.Series) -> tuple[Floats, Floats, Floats]:
    """Mid-year ages, deaths and person-years, at the ages that were observed."""
    deaths, exposure = by_age(deaths, "deaths"), by_age(exposure, "exposure")
    if not deaths.index.equals(exposure.index):
        raise ValueError("Tote (deaths) und Personenjahre (exposure) müssen dieselben Alter haben.")
    died = checks.numbers(deaths.to_numpy(), "Die Zahl der Toten (deaths)", 0)
    lived = checks.numbers(exposure.to_numpy(), "Die Zahl der Personenjahre (exposure)", 0)
    ages, seen = deaths.index.to_numpy(), lived > 0
    if died[~seen].any():
        raise ValueError(f"Im Alter {ages[~seen & (died > 0)][0]} gibt es Tote, aber keine Personenjahre.")
    return ages[seen] + 0.5, died[seen], lived[seen]


def fit_makeham(deaths: pd.Series, exposure: pd.Series, constant: bool = True) -> Makeham:
    """The law with the highest Poisson likelihood, for ``deaths`` and person-years by age.

    The force in the year of age x is taken at x + 1/2. ``a`` is at least 0, and without ``constant`` it is 0.
    """
    from scipy import optimize  # slow to import

    ages, died, lived = _experience(deaths, exposure)
    if np.count_nonzero(died) < 2 + constant:
        raise ValueError(f"Für diese Anpassung braucht es Tote in mindestens {2 + constant} Altern.")
    # At the maximum, expected and observed deaths have the same total. That leaves their spread over the ages:
    # a mixture of the spread of the exposure (weight: the share of a) and of the exposure times c^x.
    observed, flat = died / died.sum(), lived / lived.sum()
    centred = ages - observed @ ages

    def rising(k: float) -> Floats:
        weights = lived * np.exp(k * centred)
        return weights / weights.sum()

    def loss(point: Floats) -> tuple[float, Floats]:
        share, steep = point[0], rising(point[1])
        spread = share * flat + (1 - share) * steep
        ratio = observed / spread
        slopes = [ratio @ (flat - steep), (1 - share) * ratio @ (steep * (centred - steep @ centred))]
        return -float(observed @ np.log(spread / flat)), -np.array(slopes)

    if rising(1e-6) @ centred >= 0:
        raise ValueError("In diesen Altern steigt die Sterblichkeit nicht mit dem Alter; das Gesetz passt hier nicht.")
    share, k = 0.0, _STEEPEST
    if rising(k) @ centred > 0:
        k = optimize.brentq(lambda k: rising(k) @ centred, 1e-6, k, xtol=1e-14)
    if constant:
        bounds, options = [(0, 1 - 1e-9), (1e-6, _STEEPEST)], {"ftol": 1e-15, "gtol": 1e-10}
        share, k = optimize.minimize(loss, [0, k], jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
    if k >= _STEEPEST:
        raise ValueError("Die Toten häufen sich so stark im höchsten Alter, dass sich kein Anstieg schätzen lässt.")
    total = died.sum()
    b = (1 - share) * total / (lived @ np.exp(k * ages))
    return Makeham(float(share * total / lived.sum()), float(b), float(np.exp(k)))


def expected_deaths(law: Makeham, exposure: pd.Series) -> pd.Series:
    """Person-years times the force in the middle of each year of age."""
    exposure = by_age(exposure, "exposure")
    return exposure * law.force(exposure.index.to_numpy() + 0.5)


def deviations(law: Makeham, deaths: pd.Series, exposure: pd.Series) -> pd.Series:
    """Observed less expected deaths, in Poisson standard deviations, at the ages that were observed."""
    expected = expected_deaths(law, exposure)
    return ((by_age(deaths, "deaths") - expected) / np.sqrt(expected))[expected > 0]


def log_likelihood(law: Makeham, deaths: pd.Series, exposure: pd.Series) -> float:
    """The sum of deaths times ln(force), less person-years times force."""
    ages, died, lived = _experience(deaths, exposure)
    force = law.force(ages)
    return float(died @ np.log(force) - lived @ force)


@dataclass(frozen=True, eq=False)
class Estimate:
    """The number ``at_risk`` and the ``deaths`` at each of the ``times`` of death, and what follows from them."""

    times: Floats
    at_risk: Floats
    deaths: Floats

    @property
    def survival(self) -> Floats:
        """Kaplan-Meier's survival function just after each time."""
        return np.cumprod(1 - self.deaths / self.at_risk, dtype=float)

    @property
    def hazard(self) -> Floats:
        """Nelson-Aalen's cumulative force of mortality."""
        return np.cumsum(self.deaths / self.at_risk)

    @property
    def error(self) -> Floats:
        """Greenwood's standard error of ``survival``; 0 once that is 0."""
        left = np.maximum(self.at_risk - self.deaths, 1)
        return self.survival * np.sqrt(np.cumsum(self.deaths / (self.at_risk * left)))

    def until(self, t: float) -> "Estimate":
        """The deaths up to and including ``t``."""
        kept = self.times <= checks.number(t, "Der Zeitpunkt t")
        return Estimate(self.times[kept], self.at_risk[kept], self.deaths[kept])

    def survival_at(self, t: float) -> float:
        """Kaplan-Meier's estimate of living beyond ``t``."""
        return float(np.append(1.0, self.until(t).survival)[-1])


def kaplan_meier(exits: ArrayLike, died: ArrayLike, entries: ArrayLike = 0) -> Estimate:
    """The estimate from each person's time of exit, and whether that was a death or censored.

    A person is at risk at t if entry < t <= exit: whoever is censored at a time of death still counts.
    """
    end = checks.numbers(exits, "Der Austritt (exits)", 0)
    dead = checks.integers(died, "Das Kennzeichen für Tod (died)", 0, 1).astype(bool)
    start = checks.numbers(entries, "Der Eintritt (entries)", 0)
    if end.ndim != 1 or not end.size or dead.shape != end.shape or start.shape not in ((), end.shape):
        raise ValueError("Austritte (exits), Kennzeichen (died) und Eintritte (entries) brauchen je Person einen Wert.")
    checks.require(end > start, end, "Der Austritt (exits)", "muss nach dem Eintritt liegen")
    times, deaths = np.unique(end[dead], return_counts=True)
    entered, left = (np.searchsorted(np.sort(np.broadcast_to(v, end.shape)), times) for v in (start, end))
    return Estimate(times, (entered - left).astype(float), deaths.astype(float))
