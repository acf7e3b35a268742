"""Present values of a pension promise, its Teilwert and its projected unit credit.

A *pension vector* is a Series of yearly pensions by age, from the age at entry to the retirement age z. Below z it
is the pension on disability within that year of age, at z the old-age pension. One ``survivors`` share of that
amount goes to a spouse, whether the member dies active or as a pensioner. Results are per member still active.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats, Integers
from aktuarlib.mortality import LifeTable, by_age
from aktuarlib.pension.population import Population

_PER_YEAR = "Die Zahl der Raten im Jahr (per_year)"


def mid_year(now: ArrayLike, next_year: ArrayLike, per_year: int | None = None) -> Any:
    """A value in the middle of a year of age: the mean of its ends.

    With ``per_year`` it is an annuity that waits for the next payment date, on average half an instalment's time,
    so 1 / (2 ``per_year``) is deducted.
    """
    mean = (checks.numbers(now, "Der Barwert (now)") + checks.numbers(next_year, "Der Barwert (next_year)")) / 2
    return checks.plain(mean if per_year is None else mean - 0.5 / checks.integer(per_year, _PER_YEAR, 1))


def net_interest(interest: float, increase: float) -> float:
    """The rate at which a level pension is worth as much as one that rises by ``increase`` is at ``interest``."""
    return (1 + checks.interest(interest)) / (1 + checks.interest(increase, "Der Rententrend (increase)")) - 1


def roll_back(amounts: ArrayLike, discount: ArrayLike) -> Floats:
    """B[k] = amounts[k] + discount[k] * B[k + 1]. ``discount`` is v times the chance of staying, one entry fewer."""
    values, factors = checks.numbers(amounts, "Ein Betrag (amounts)"), checks.numbers(discount, "Ein Faktor (discount)")
    if values.ndim != 1 or factors.shape != (len(values) - 1,):
        raise ValueError("discount muss genau einen Eintrag weniger haben als amounts.")
    totals = values.tolist()
    for k in range(len(factors) - 1, -1, -1):
        totals[k] += factors[k] * totals[k + 1]
    return np.array(totals)


@dataclass(frozen=True)
class Basis:
    """A population with a rate of interest and the way pensions are paid.

    Pensions are paid in advance in ``per_year`` instalments and rise by ``increase`` a year once in payment. One that
    is triggered within a year is valued by ``mid_year``: it starts on the next payment date, or ``at_once``.
    Ages are numbers or arrays, and annuities are for 1 a year.
    """

    population: Population
    interest: float
    per_year: int = 12
    increase: float = 0.0
    at_once: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.population, Population):
            raise ValueError("population muss eine population.Population sein, etwa aus pension_teaching.population.")
        checks.number(self.interest, "Der Zins (interest)", -0.5, 1)
        checks.number(self.increase, "Der Rententrend (increase)", -0.5, 1)
        checks.integer(self.per_year, _PER_YEAR, 1)

    @property
    def v(self) -> float:
        """The discount factor 1 / (1 + i)."""
        return 1 / (1 + self.interest)

    def _in_payment(self, table: LifeTable) -> life.Basis:
        return life.Basis(table, net_interest(self.interest, self.increase))

    def _from_mid_year(self, now: Floats, next_year: Floats) -> Floats:
        return np.asarray(mid_year(now, next_year, None if self.at_once else self.per_year))

    @cached_property
    def _actives(self) -> life.Basis:
        leaving = pd.Series(np.append(1 - self.population.staying, 1), self._ages)
        return life.Basis(LifeTable(leaving, "Die Aktivenordnung"), self.interest)

    @cached_property
    def _ages(self) -> Integers:
        return np.arange(self.population.first_age, self.population.retirement_age + 1)

    def active_annuity(self, x: ArrayLike, n: ArrayLike | None = None) -> Any:
        """Yearly in advance while active, for ``n`` years, and never at the retirement age or later."""
        left = self.population.retirement_age - checks.integers(x, "Das Alter x", self._ages[0], self._ages[-1])
        return self._actives.annuity_due(x, left if n is None else np.minimum(checks.integers(n, "Die Dauer n"), left))

    def disabled_annuity(self, x: ArrayLike, n: ArrayLike | None = None) -> Any:
        """A disability pension in payment, for life or for ``n`` years."""
        return self._in_payment(self.population.disabled).annuity_due(x, n, per_year=self.per_year)

    def retired_annuity(self, x: ArrayLike) -> Any:
        """An old-age pension in payment."""
        return self._in_payment(self.population.retired).annuity_due(x, per_year=self.per_year)

    def widowed_annuity(self, y: ArrayLike) -> Any:
        """A survivor's pension in payment to a spouse aged ``y``."""
        return self._in_payment(self.population.widowed).annuity_due(y, per_year=self.per_year)

    def _on_death(self, ages: Integers) -> Floats:
        """The survivor's pension that a death in each year of age triggers, in the middle of that year."""
        last, y = self.population.widowed.last_age, ages - self.population.spouse_gap
        now, next_year = (self.widowed_annuity(np.minimum(age, last)) * (age <= last) for age in (y, y + 1))
        return self.population.married_at(ages) * np.maximum(self._from_mid_year(now, next_year), 0)

    def reversion(self, x: ArrayLike, disabled: bool = False) -> Any:
        """The survivor's pension after the death of an old-age pensioner, or of a ``disabled`` one, aged ``x``."""
        table = self.population.disabled if disabled else self.population.retired
        first, v = max(table.first_age, self.population.first_age), self._in_payment(table).v
        q, ages = table.rates[first - table.first_age :], np.arange(first, table.last_age + 1)
        values = roll_back(q * v**0.5 * self._on_death(ages), v * (1 - q[:-1]))
        return checks.plain(values[checks.integers(x, "Das Alter x", first, table.last_age) - first])

    def on_disability(self, x: ArrayLike, temporary: bool = False) -> Any:
        """The pension that disability within the year of age ``x`` triggers, valued at the start of that year.

        A ``temporary`` one ends at the retirement age.
        """
        z = self.population.retirement_age
        ages = checks.integers(x, "Das Alter x", self.population.first_age, z - 1)
        now, next_year = (self.disabled_annuity(age, z - age if temporary else None) for age in (ages, ages + 1))
        return checks.plain(self.v**0.5 * self._from_mid_year(now, next_year))

    @cached_property
    def _unit_claims(self) -> Floats:
        """Rows for disability, old age and survivors, by age, for pensions of 1."""
        ages, z = self._ages[:-1], self.population.retirement_age
        i, q_aa = self.population.disability.to_numpy(), self.population.active_death.to_numpy()
        of_disabled = self.reversion(self._ages, disabled=True)
        survivors = self.v**0.5 * (q_aa * self._on_death(ages) + i * mid_year(of_disabled[:-1], of_disabled[1:]))
        retiring = [0, self.retired_annuity(z), self.reversion(z)]
        return np.column_stack([[i * self.on_disability(ages), np.zeros(len(ages)), survivors], retiring])

    def vector(self, pensions: pd.Series) -> pd.Series:
        """``pensions``, checked as a pension vector for this basis."""
        pensions, first, z = by_age(pensions, "pensions"), self.population.first_age, self.population.retirement_age
        if not first <= pensions.index[0] < pensions.index[-1] == z:
            raise ValueError(
                f"Der Rentenvektor (pensions) muss in einem Alter von {first} bis {z - 1} beginnen und im "
                f"Pensionsalter {z} enden; er reicht von {pensions.index[0]} bis {pensions.index[-1]}."
            )
        checks.numbers(pensions.to_numpy(), "Eine Rente (pensions)", 0)
        return pensions

    def level(self, x: int, pension: float = 1.0) -> pd.Series:
        """The pension vector from age ``x`` with the same ``pension`` on disability and in old age."""
        x = checks.integer(x, "Das Alter x", self.population.first_age, self.population.retirement_age - 1)
        ages = pd.RangeIndex(x, self.population.retirement_age + 1, name="age")
        return pd.Series(checks.number(pension, "Die Rente (pension)", 0), ages)

    def discount(self, x: int) -> Floats:
        """v p^a for each year from age ``x`` to retirement."""
        first = self.population.first_age
        return self.v * self.population.staying[checks.integer(x, "Das Alter x", first, self._ages[-1]) - first :]

    def claims(self, pensions: pd.Series, survivors: float = 0.0) -> pd.DataFrame:
        """By age, the expected value of all pensions that this one year triggers, valued at its start.

        The columns are disability, old_age, survivors and total.
        """
        pensions, share = self.vector(pensions), checks.number(survivors, "Der Hinterbliebenensatz (survivors)", 0)
        parts = (self._unit_claims[:, -len(pensions) :] * pensions.to_numpy()).T * [1, 1, share]
        columns = ["disability", "old_age", "survivors", "total"]
        return pd.DataFrame(np.column_stack([parts, parts.sum(axis=1)]), pensions.index.rename("age"), columns)

    def present_values(self, pensions: pd.Series, survivors: float = 0.0) -> pd.DataFrame:
        """By age, an active's present values of the whole promise, in the columns of ``claims``."""
        claims = self.claims(pensions, survivors)
        discount = self.discount(claims.index[0])
        values = np.column_stack([roll_back(column, discount) for column in claims.to_numpy().T])
        return pd.DataFrame(values, claims.index, claims.columns)


def teilwert_from(value: ArrayLike, annuity: ArrayLike, entry_value: float, entry_annuity: float) -> Any:
    """The Teilwert from the present values of the benefits and of the active's annuity, now and at entry."""
    entry = checks.number(entry_value, "Der Leistungsbarwert bei Beginn (entry_value)", 0)
    premium = entry / checks.positive(entry_annuity, "Die Aktivenrente bei Beginn (entry_annuity)")
    owed = checks.numbers(value, "Der Leistungsbarwert (value)", 0)
    return checks.plain(owed - premium * checks.numbers(annuity, "Die Aktivenrente (annuity)", 0))


def teilwert(basis: Basis, pensions: pd.Series, survivors: float = 0.0, minimum_age: int = 0) -> pd.DataFrame:
    """By age: the benefits' ``value``, the level ``premium`` and the ``reserve`` just before it falls due.

    Premiums run in advance from the vector's first age, or from ``minimum_age`` if that is later; until then the
    reserve is 0. It is not floored at 0, and statutory minimum values are not applied.
    """
    value = basis.present_values(pensions, survivors)["total"]
    ages, values = value.index.to_numpy(), value.to_numpy()
    start = max(checks.integer(minimum_age, "Das Mindestalter (minimum_age)", 0, ages[-1] - 1) - ages[0], 0)
    annuity = basis.active_annuity(ages)
    reserve = np.where(ages > ages[start], teilwert_from(values, annuity, values[start], annuity[start]), 0)
    premium = np.where((ages >= ages[start]) & (annuity > 0), values[start] / annuity[start], 0)
    return pd.DataFrame({"value": values, "premium": premium, "reserve": reserve}, value.index)


def earned_share(served: ArrayLike, until_event: ArrayLike) -> Any:
    """The part of a benefit that ``served`` years have earned, if it is earned evenly over ``until_event`` years."""
    years = checks.numbers(served, "Die Dienstzeit (served)", 0)
    return checks.plain(np.minimum(years / checks.positive(until_event, "Die Dienstzeit bis zum Versorgungsfall"), 1))


def event_years(n: int) -> Floats:
    """The service at each event of a career of ``n`` years: the middle of each year, and last retirement."""
    return np.minimum(np.arange(checks.integer(n, "Die Dienstzeit n", 1) + 1) + 0.5, n)


def projected_unit_credit(
    basis: Basis,
    pensions: pd.Series,
    survivors: float = 0.0,
    earned: ArrayLike | None = None,
    counted: ArrayLike | None = None,
) -> pd.DataFrame:
    """By age: the benefits' ``value``, the service cost as ``premium``, and the obligation as ``reserve``.

    All three are valued at the start of the year. By default each benefit is earned evenly from the vector's first
    age to its own event. To attribute by the plan's formula, give for each age the units (say, years up to a cap)
    ``earned`` by the start of that year and those ``counted`` in its benefit. A benefit is earned in full by its
    event at the latest. Expected pay rises belong in ``pensions``.
    """
    claims = basis.claims(pensions, survivors)["total"]
    years = np.arange(len(claims))
    if earned is None and counted is None:
        earned, counted = years, event_years(years[-1])
    now = checks.numbers(earned, "Das bisher Erdiente (earned)", 0)
    full = checks.numbers(counted, "Das im Versorgungsfall Angerechnete (counted)", 0)
    if not now.shape == full.shape == years.shape:
        raise ValueError("earned und counted brauchen je einen Eintrag für jedes Alter des Rentenvektors.")
    shares = earned_share(now[:, None], np.where(full > 0, full, 1))  # now by year of the event
    shares[(years[:, None] > years) | (years[:, None] == years[-1])] = 1
    reach = np.cumprod(np.append(1, basis.discount(claims.index[0])))
    values = np.triu(reach * claims.to_numpy() / reach[:, None])
    reserve, next_year = ((values * rows).sum(axis=1) for rows in (shares, shares[np.minimum(years + 1, years[-1])]))
    return pd.DataFrame({"value": values.sum(axis=1), "premium": next_year - reserve, "reserve": reserve}, claims.index)
