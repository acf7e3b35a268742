"""One pension promise in the tax, the commercial and the IFRS balance sheet, and a year's movement."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, life, pension
from aktuarlib.checks import Floats

TAX_INTEREST = 0.06
"""§ 6a (3) sentence 3 EStG."""

_SERVED = "Die Dienstzeit (served)"
_VALUE = "Der Leistungsbarwert (value)"


def accumulated(served: ArrayLike, interest: float) -> Any:
    """What 1 a year, paid in advance for ``served`` years, has grown to by interest alone."""
    years = checks.numbers(served, _SERVED, 0)
    return checks.plain(life.annuity_certain(years, interest) * (1 + interest) ** years)


def modified_teilwert(value: ArrayLike, annuity: ArrayLike, served: ArrayLike, interest: float) -> Any:
    """The Teilwert whose premium is set anew on each balance date, given that the member has stayed active.

    Past premiums earn interest only. ``value`` and the active's ``annuity`` are those at the attained age.
    """
    checks.same_length(value=value, annuity=annuity, served=served)
    past, future = accumulated(served, interest), checks.numbers(annuity, "Die Aktivenrente (annuity)", 0)
    share = past / checks.positive(past + future, "Die Summe aus vergangenen und künftigen Prämien")
    return checks.plain(checks.numbers(value, _VALUE, 0) * share)


@dataclass(frozen=True)
class Formula:
    """A plan: ``first`` for each of the first ``years`` years of service, and ``later`` for each one after."""

    first: float
    years: float = 100
    later: float = 0

    def __post_init__(self) -> None:
        checks.number(self.first, "Die Steigerung der ersten Jahre (first)", 0)
        checks.number(self.years, "Die Zahl der ersten Jahre (years)", 0)
        checks.number(self.later, "Die Steigerung der späteren Jahre (later)", 0)

    def __call__(self, served: ArrayLike) -> Any:
        """The benefit after ``served`` years; part of a year counts in proportion."""
        t = checks.numbers(served, _SERVED, 0)
        return checks.plain(self.first * np.minimum(t, self.years) + self.later * np.maximum(t - self.years, 0))

    @property
    def back_loaded(self) -> bool:
        """Whether later years earn more. IAS 19.70 asks for *materially* more; here any excess counts."""
        return self.later > self.first > 0

    def units(self, served: ArrayLike) -> Any:
        """What a benefit is attributed by: the formula itself, or the years served if it is back-loaded."""
        return checks.plain(checks.numbers(served, _SERVED, 0)) if self.back_loaded else self(served)

    def share(self, served: ArrayLike, until_event: ArrayLike) -> Any:
        """The part of the benefit after ``until_event`` years that IAS 19 attributes to the first ``served``."""
        return pension.earned_share(self.units(served), self.units(until_event))


@dataclass(frozen=True)
class FinalPay:
    """A promise of ``formula`` times the last yearly pay, on disability and in old age, from the age ``entry``.

    ``pay`` is that of the year of age ``age``. It rises by ``trend`` on each birthday before retirement, and is
    taken to have done so in the past.
    """

    formula: Formula
    entry: int
    age: int
    pay: float
    trend: float = 0
    survivors: float = 0

    def _pay(self, basis: pension.Basis) -> pd.Series:
        z = basis.population.retirement_age
        level = basis.level(self.entry, self.pay)
        age = checks.integer(self.age, "Das Alter (age)", self.entry, z - 1)
        growth = 1 + checks.interest(self.trend, "Der Gehaltstrend (trend)")
        return level * growth ** (np.minimum(level.index.to_numpy(), z - 1.0) - age)

    def pensions(self, basis: pension.Basis) -> pd.Series:
        """The pension vector, with the expected pay rises."""
        pay = self._pay(basis)
        return pay * self.formula(pension.event_years(len(pay) - 1))

    def tax(self, basis: pension.Basis, minimum_age: int = 0) -> pd.Series:
        """By age, the Teilwert of § 6a EStG: at 6 %, on the pay reached by then, with no rise in pay or pensions.

        Only the population and the instalments of ``basis`` count.
        """
        fixed = replace(basis, interest=TAX_INTEREST, increase=0)
        unit = replace(self, pay=1, trend=0).pensions(fixed)
        return pension.teilwert(fixed, unit, self.survivors, minimum_age)["reserve"] * self._pay(fixed)

    def unit_credit(self, basis: pension.Basis) -> pd.DataFrame:
        """``pension.projected_unit_credit``, attributed as IAS 19 asks."""
        pensions = self.pensions(basis)
        n = len(pensions) - 1
        earned, counted = self.formula.units(np.arange(n + 1)), self.formula.units(pension.event_years(n))
        return pension.projected_unit_credit(basis, pensions, self.survivors, earned, counted)

    def modified_teilwert(self, basis: pension.Basis) -> pd.Series:
        """By age, the modified Teilwert with the trends."""
        value = basis.present_values(self.pensions(basis), self.survivors)["total"]
        ages = value.index.to_numpy()
        reserve: Floats = modified_teilwert(value, basis.active_annuity(ages), ages - self.entry, basis.interest)
        return pd.Series(reserve, value.index, name="reserve")


@dataclass(frozen=True)
class Movement:
    """A year of an obligation, or of plan assets, at the rate of ``interest`` that held at its start.

    ``added`` (the service cost, or a contribution) is valued at the start of the year. Benefits are ``paid`` in its
    middle, and so save half a year's simple interest.
    """

    opening: float
    interest: float
    added: float = 0
    paid: float = 0

    def __post_init__(self) -> None:
        checks.number(self.opening, "Der Anfangsstand (opening)", 0)
        checks.interest(self.interest)
        checks.number(self.added, "Der Zugang (added)", 0)
        checks.number(self.paid, "Die gezahlten Leistungen (paid)", 0)

    @property
    def interest_cost(self) -> float:
        """The year's interest; on plan assets it is income."""
        return self.interest * (self.opening + self.added - self.paid / 2)

    @property
    def expected(self) -> float:
        """The closing value if every assumption comes true."""
        return self.opening + self.added + self.interest_cost - self.paid

    def remeasurement(self, closing: float) -> float:
        """``closing`` less the expected value: a loss on an obligation, and a gain on assets."""
        return checks.number(closing, "Der Endstand (closing)", 0) - self.expected
