"""Lower premiums in old age: the statutory surcharge and the excess interest (§§ 149, 150 VAG).

Ages are calendar year less year of birth. The extra reserve earns the technical rate and is inherited like the ageing
reserve. All of the credited excess interest goes to it directly, as it does from the business year 2025 on.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from aktuarlib import checks, health
from aktuarlib.health import review

SURCHARGE = 0.10
SURCHARGE_AGES = (22, 60)
CREDITED = 0.90
"""The share of the excess interest that the insured get."""
RELIEF_AGE = 65
RELEASE_AGE = 80

_FUND = "Die zusätzliche Rückstellung (fund)"


def excess_interest(reserve: float, earned: float, interest: float) -> float:
    """The year's credit on the opening ``reserve``, if that is positive and the insurer has ``earned`` more."""
    excess = checks.interest(earned, "Der Durchschnittszins (earned)") - checks.interest(interest)
    return CREDITED * max(excess, 0) * max(checks.number(reserve, "Die Rückstellung (reserve)"), 0)


def next_fund(fund: float, surcharge: float, credit: float, interest: float, leaving: float) -> float:
    """The extra reserve a year later. The ``surcharge`` comes at the start of the year, the ``credit`` at its end."""
    saved = checks.number(fund, _FUND, 0) + checks.number(surcharge, "Der Zuschlag (surcharge)", 0)
    total = saved * (1 + checks.interest(interest)) + checks.number(credit, "Die Gutschrift (credit)", 0)
    staying = 1 - checks.number(leaving, "Die Abgangswahrscheinlichkeit (leaving)", 0, 1)
    return float(total / checks.positive(staying, "Die Verbleibswahrscheinlichkeit"))


@dataclass(frozen=True)
class Relief:
    """The lasting ``reduction`` of the yearly premium, and what is ``left`` of the extra reserve."""

    reduction: float
    left: float


def _buy(fund: float, wanted: float, price: float) -> Relief:
    reduction = min(wanted, fund / price)
    return Relief(reduction, max(fund - reduction * price, 0))


def relieve(fund: float, rise: float, annuity: float, costs: health.Costs = health.NO_COSTS) -> Relief:
    """Pay for as much of a yearly ``rise``, for life, as the ``fund`` allows."""
    wanted = checks.number(rise, "Der Mehrbeitrag (rise)", 0)
    return _buy(checks.number(fund, _FUND, 0), wanted, health.limiting_cost(1, annuity, costs))


def lifetime(
    tariff: health.Tariff, x: int, inflation: float, earned: float, surcharge: float = SURCHARGE
) -> pd.DataFrame:
    """By age from entry at ``x``, when claims rise by ``inflation`` and premiums follow every year without new costs.

    The columns are the tariff's ``premium``, what is ``paid`` with the surcharge and after relief, and the extra
    reserve ``fund`` at the start of the year, before any of it is used.
    """
    table, interest = tariff.basis.table, tariff.basis.interest
    ages = np.arange(checks.integer(x, "Das Alter x", table.first_age, table.last_age), table.last_age + 1)
    level = (1 + checks.number(inflation, "Die Teuerung (inflation)", 0, 1)) ** (ages - x)
    benefits, annuity = tariff.benefits(ages), tariff.annuity(ages)
    rises = review.premium_rise(np.diff(level, prepend=1) * benefits, annuity, tariff.costs)
    premium = tariff.premium(x) + rises.cumsum()
    reserve = health.reserve(level * benefits, annuity, premium, tariff.costs)
    prices = health.limiting_cost(1, annuity, tariff.costs)
    due = (ages >= SURCHARGE_AGES[0]) & (ages <= SURCHARGE_AGES[1])
    extra = checks.number(surcharge, "Der Zuschlag (surcharge)", 0, 1) * premium * due
    credit, leaving = excess_interest(1, earned, interest), table.rates[table.position(ages)]
    fund, bought, rows = 0.0, 0.0, []
    for k, age in enumerate(ages):
        wanted = premium[k] - bought if age >= RELEASE_AGE else rises[k] * (age >= RELIEF_AGE)
        relief = _buy(fund, wanted, prices[k])
        bought += relief.reduction
        rows.append((premium[k], premium[k] + extra[k] - bought, fund))
        if leaving[k] < 1:
            held = max(reserve[k] + bought * prices[k], 0) + relief.left
            fund = next_fund(relief.left, extra[k], credit * held, interest, leaving[k])
    return pd.DataFrame(rows, pd.Index(ages, name="age"), ["premium", "paid", "fund"])
