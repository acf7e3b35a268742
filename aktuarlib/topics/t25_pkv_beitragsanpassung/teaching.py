"""The teaching tariff of topic 09, written as Grundkopfschaden times profile."""

from functools import lru_cache

import pandas as pd

from aktuarlib import health
from aktuarlib.health import review, teaching

BASE, INTEREST = 2000, 0.025
COSTS, TABLE = teaching.COSTS, teaching.TABLE
_CLAIMS = teaching.tariff().commutation["K"]
PROFILE = review.profile(_CLAIMS)


@lru_cache(maxsize=256)
def tariff(base: float = BASE, interest: float = INTEREST, mortality: float = 1) -> health.Tariff:
    """The tariff with reduced lapses and costs, for a Grundkopfschaden ``base`` and a multiple of its ``mortality``."""
    return teaching.tariff(interest, teaching.REDUCED, base / _CLAIMS[40], COSTS, TABLE.scaled(mortality))


def present_values(ages: list[int], interest: float = INTEREST) -> pd.DataFrame:
    """By age, the annuity ``a`` and the benefits ``A`` for a Grundkopfschaden of 1, rounded as the tasks show them."""
    unit = tariff(1, interest)
    return pd.DataFrame({"a": unit.annuity(ages), "A": unit.benefits(ages)}, ages).round(3)
