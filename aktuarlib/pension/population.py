"""The population model of pension insurance: actives, disabled, old-age pensioners and surviving spouses.

Exits within a year are placed in its middle. The disabled stay disabled for life, and spouses do not remarry.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, decrements
from aktuarlib.checks import Floats, Integers
from aktuarlib.mortality import LifeTable, by_age

_DISABILITY = "Die Invalidisierungswahrscheinlichkeit (disability)"
_ACTIVE_DEATH = "Die Aktivensterblichkeit (active_death)"
_MARRIED = "Die Verheiratungswahrscheinlichkeit (married)"


def dies_disabled(disability: ArrayLike, disabled_death: ArrayLike) -> Any:
    """q^ai: an active becomes disabled and dies in the same year."""
    return checks.plain(checks.probabilities(disability, _DISABILITY) * decrements.rest_of_year(disabled_death))


def dies(active_death: ArrayLike, disability: ArrayLike, disabled_death: ArrayLike) -> Any:
    """q^a = q^aa + q^ai: an active dies within the year, in either state."""
    direct, falling = checks.probabilities(active_death, _ACTIVE_DEATH), checks.probabilities(disability, _DISABILITY)
    decrements.staying(np.stack(np.broadcast_arrays(direct, falling), axis=-1))
    return checks.plain(direct + dies_disabled(falling, disabled_death))


def leaves_spouse(death: ArrayLike, married: ArrayLike, spouse_death: ArrayLike) -> Any:
    """A death within the year leaves a spouse who lives to its end. With ``death`` = q^a this is p^aw."""
    dying = checks.probabilities(death, "Die Sterbewahrscheinlichkeit (death)")
    return checks.plain(dying * checks.probabilities(married, _MARRIED) * (1 - decrements.rest_of_year(spouse_death)))


def _rates(table: LifeTable, ages: Integers) -> Floats:
    """q at ``ages``, and 1 past the table's end."""
    return table.rates[table.position(np.minimum(ages, table.last_age))]


@dataclass(frozen=True, eq=False)
class Population:
    """The biometric basis of a pension valuation.

    ``disability`` (i) and ``active_death`` (q^aa) are dependent rates by the same ages; everyone still active
    retires after the last of them. ``disabled``, ``retired`` and ``widowed`` are closed tables. ``married`` (h) is one
    number or a Series by age at death, whose end values hold beyond it. Spouses are ``spouse_gap`` years younger.
    """

    disability: pd.Series
    active_death: pd.Series
    disabled: LifeTable
    retired: LifeTable
    widowed: LifeTable
    married: pd.Series | float = 1.0
    spouse_gap: int = 0

    def __post_init__(self) -> None:
        disability, active_death = by_age(self.disability, "disability"), by_age(self.active_death, "active_death")
        if not disability.index.equals(active_death.index):
            raise ValueError("disability und active_death müssen dieselben Alter enthalten.")
        married = by_age(self.married, "married") if isinstance(self.married, pd.Series) else self.married
        (checks.numbers if isinstance(married, pd.Series) else checks.number)(married, _MARRIED, 0, 1)
        gap = checks.integer(self.spouse_gap, "Der Altersabstand (spouse_gap)", -50, 50)
        self.__dict__.update(disability=disability, active_death=active_death, married=married, spouse_gap=gap)
        first, last = self.first_age, self.retirement_age
        checks.positive(self.staying, "Die Wahrscheinlichkeit, ein Jahr lang aktiv zu bleiben,")
        for name, low, high in (("disabled", first, last), ("retired", last, last), ("widowed", first - gap, 0)):
            table = getattr(self, name)
            if not isinstance(table, LifeTable) or table.is_extract or table.first_age > low or table.last_age < high:
                raise ValueError(f"Die Sterbetafel ({name}) muss vom Alter {low} bis ins hohe Alter reichen.")

    @property
    def first_age(self) -> int:
        """The lowest age of an active."""
        return int(self.disability.index[0])

    @property
    def retirement_age(self) -> int:
        """z: the age at which all remaining actives retire."""
        return int(self.disability.index[-1]) + 1

    @cached_property
    def staying(self) -> Floats:
        """p^a = 1 - i - q^aa, by age from ``first_age`` on."""
        falling = checks.probabilities(self.disability.to_numpy(), _DISABILITY)
        dying = checks.probabilities(self.active_death.to_numpy(), _ACTIVE_DEATH)
        return np.asarray(decrements.staying(np.column_stack([falling, dying])))

    def married_at(self, ages: Integers) -> Floats:
        """h at each of ``ages``."""
        if isinstance(self.married, pd.Series):
            return np.interp(ages, self.married.index, self.married)
        return np.full(len(ages), float(self.married))

    def occupancy(self, x: int) -> pd.DataFrame:
        """Where an active aged ``x`` stands at each later age, until nobody is left.

        The columns are active, disabled, retired, widowed (dead, and the spouse lives) and extinct (dead, and no
        spouse lives). Each row sums to 1.
        """
        x = checks.integer(x, "Das Alter x", self.first_age, self.retirement_age - 1)
        last = max(self.disabled.last_age, self.retired.last_age, self.widowed.last_age + self.spouse_gap)
        ages, years = np.arange(x, last + 2), self.retirement_age - x
        i, q_aa, p_a = (
            np.pad(np.asarray(rates)[-years:], (0, len(ages) - years))
            for rates in (self.disability, self.active_death, self.staying)
        )
        q_i, q_w = _rates(self.disabled, ages), _rates(self.widowed, ages - self.spouse_gap)
        q_r = _rates(self.retired, np.maximum(ages, self.retirement_age))
        q_ai, q_a, spouse = dies_disabled(i, q_i), dies(q_aa, i, q_i), leaves_spouse(1, self.married_at(ages), q_w)
        states = [(1.0, 0.0, 0.0, 0.0, 0.0)]
        for k in range(len(ages) - 1):
            active, disabled, retired, widowed, extinct = states[-1]
            deaths = active * q_a[k] + disabled * q_i[k] + retired * q_r[k]
            staying, retiring = (0.0, active * p_a[k]) if k + 1 == years else (active * p_a[k], 0.0)
            states.append(
                (
                    staying,
                    disabled * (1 - q_i[k]) + active * (i[k] - q_ai[k]),
                    retired * (1 - q_r[k]) + retiring,
                    widowed * (1 - q_w[k]) + deaths * spouse[k],
                    extinct + widowed * q_w[k] + deaths * (1 - spouse[k]),
                )
            )
        return pd.DataFrame(states, pd.Index(ages, name="age"), ["active", "disabled", "retired", "widowed", "extinct"])
