"""The teaching basis (Lehrgrundlage) of the pension topics. It is no basis for real valuations.

It meets i and q^aa of the 1998 paper at age 48, and that paper's present values to within a few per cent. The
assumptions on spouses and turnover are free choices.
"""

from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import checks
from aktuarlib.mortality import LifeTable
from aktuarlib.pension.population import Population

FIRST_AGE = 20
_ACTIVE_SHARE = 0.7


@cache
def life_table(sex: str = "m") -> LifeTable:
    """q = 3.049 per mille / 0.7 * 1.08^(x - 48) up to age 115. Women count as five years younger."""
    if sex not in ("m", "w"):
        raise ValueError(f"Das Geschlecht (sex) muss „m“ oder „w“ sein; angegeben ist {sex!r:.20}.")
    ages = np.arange(116)
    rates = 0.003049 / _ACTIVE_SHARE * 1.08 ** (ages - (48.0 if sex == "m" else 53.0))
    return LifeTable(pd.Series(rates, ages), "Lehrgrundlage")


def population(
    members: LifeTable | None = None,
    spouses: LifeTable | None = None,
    retirement_age: int = 65,
    disability_factor: float = 1.0,
) -> Population:
    """Actives from age 20, built on the q of ``members`` (by default the men's ``life_table``).

    q^aa = 0.7 q, q^i = q + 1.9 %, and i = ``disability_factor`` * 6.951 per mille * 1.205^(x - 48). Three in four
    leave a spouse who is three years younger and dies by ``spouses`` (by default the women's ``life_table``).
    """
    members, spouses = members or life_table("m"), spouses or life_table("w")
    z = checks.integer(retirement_age, "Das Pensionsalter (retirement_age)", FIRST_AGE + 1, 70)
    if (
        not isinstance(members, LifeTable)
        or members.is_extract
        or members.first_age > FIRST_AGE
        or members.last_age < z
    ):
        raise ValueError(f"Die Sterbetafel muss vom Alter {FIRST_AGE} bis ins hohe Alter reichen.")
    ages, q = np.arange(FIRST_AGE, z), members.q
    factor = checks.number(disability_factor, "Der Faktor der Invalidisierung (disability_factor)", 0)
    return Population(
        disability=pd.Series(factor * 0.006951 * 1.205 ** (ages - 48.0), ages),
        active_death=_ACTIVE_SHARE * q.loc[FIRST_AGE : z - 1],
        disabled=LifeTable(pd.Series(np.minimum(q.to_numpy() + 0.019, 1), q.index), members.name, extract=False),
        retired=members,
        widowed=spouses,
        married=0.75,
        spouse_gap=3,
    )


def turnover(at_30: float = 0.08) -> pd.Series:
    """Turnover rates by age 20 to 69: s = ``at_30`` * 0.9^(x - 30)."""
    ages = np.arange(FIRST_AGE, 70)
    level = checks.number(at_30, "Die Fluktuation im Alter 30 (at_30)", 0, 0.3)
    return pd.Series(level * 0.9 ** (ages - 30.0), pd.Index(ages, name="age"), name="s")
