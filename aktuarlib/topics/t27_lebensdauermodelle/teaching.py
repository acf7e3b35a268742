"""Topic 27: invented data whose truth is known.

Random numbers come from ``RandomState``, whose streams NumPy keeps the same in every version.
"""

from functools import cache, lru_cache

import numpy as np
import pandas as pd

from aktuarlib.checks import Floats
from aktuarlib.life import survival
from aktuarlib.life.projection import LeeCarter
from aktuarlib.life.survival import Makeham
from aktuarlib.mortality import LifeTable

LAW = Makeham(0.0006, 0.000015, 1.105)
BASE_YEAR = 2020
STUDY_AGE, STUDY_YEARS = 75, 25
AGES, FIRST_YEAR, YEARS, FUTURE = np.arange(50, 90), 1980, 40, 30
DRIFT, VOLATILITY = -0.7, 0.9


@cache
def base_table() -> LifeTable:
    """``LAW`` as the period table of ``BASE_YEAR``."""
    return LAW.table()


def experience(person_years: float, seed: int, first_age: int = 20, last_age: int = 90) -> pd.DataFrame:
    """Poisson ``deaths`` under ``LAW``, for the same ``exposure`` at every age."""
    exposure = pd.Series(float(person_years), pd.RangeIndex(first_age, last_age + 1, name="age"))
    deaths = np.random.RandomState(seed).poisson(survival.expected_deaths(LAW, exposure))
    return pd.DataFrame({"deaths": deaths, "exposure": exposure})


def study(persons: int, lapse: float, seed: int) -> tuple[Floats, np.ndarray]:
    """Times of exit, and which are deaths, among persons aged ``STUDY_AGE`` who lapse with the force ``lapse``."""
    luck = np.random.RandomState(seed).random_sample((persons, 2))
    grid = np.linspace(0, 50, 1001)
    lifetimes = np.interp(luck[:, 0], 1 - LAW.survival(STUDY_AGE, grid), grid)
    censored = np.minimum(-np.log1p(-luck[:, 1]) / lapse if lapse else np.inf, STUDY_YEARS)
    return np.minimum(lifetimes, censored), lifetimes <= censored


@lru_cache(maxsize=32)
def lee_carter(seed: int) -> tuple[LeeCarter, Floats]:
    """The true model of the ``YEARS`` observed years, and the true k of the ``FUTURE`` years after them."""
    path = np.random.RandomState(seed).normal(DRIFT, VOLATILITY, YEARS + FUTURE).cumsum()
    path -= path[:YEARS].mean()
    b = 1 + 0.6 * np.cos((AGES - 62) / 11)
    return LeeCarter(np.log(LAW.force(AGES + 0.5)), b / b.sum(), path[:YEARS]), path[YEARS:]


def observed_rates(person_years: float, seed: int) -> Floats:
    """Poisson deaths under ``lee_carter(seed)`` per person-year, by age and year. No deaths count as half a death."""
    deaths = np.random.RandomState(1000 + seed).poisson(person_years * lee_carter(seed)[0].rates)
    return np.maximum(deaths, 0.5) / person_years
