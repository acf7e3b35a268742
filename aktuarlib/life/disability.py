"""Disability income cover: actives' and disabled lives' annuities, premium and reserves.

Payments are yearly in advance, and all values are for a pension of 1 a year that ends with the cover. Only actives
pay premiums. Whoever recovers leaves the model: no further premium, no second claim.
"""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable, by_age

_INCIDENCE = "Die Invalidisierungswahrscheinlichkeit (incidence)"
_DEATH = "Die Invalidensterblichkeit (disabled_mortality)"
_RECOVERY = "Die Reaktivierungswahrscheinlichkeit (recovery)"


def staying(death: ArrayLike, other: ArrayLike, independent: bool = False) -> Any:
    """The probability of staying a year in a state with two exits: 1 - q - w, or (1 - q)(1 - w) if ``independent``."""
    checks.same_length(death=death, other=other)
    q = checks.probabilities(death, "Die Sterbewahrscheinlichkeit (death)")
    w = checks.probabilities(other, "Die zweite Ausscheidewahrscheinlichkeit (other)")
    if independent:
        return checks.plain((1 - q) * (1 - w))
    return checks.plain(1 - checks.probabilities(q + w, "Die Summe der beiden Ausscheidewahrscheinlichkeiten"))


def claim_cost(
    incidence: ArrayLike, death: ArrayLike, now: ArrayLike, later: ArrayLike, interest: float, delay: float = 0
) -> Any:
    """The natural premium: what one year's new claims cost per active, valued at the start of that year.

    Disability begins in mid-year, if the active has not died by then: ``incidence`` (1 - ``death`` / 2). Its annuity
    is the mean of those for a new claim at the start of the year (``now``) and at its end (``later``), less the
    ``delay`` in years until the pension starts: 0 if it runs from the day, 1/24 if from the next month.
    """
    checks.same_length(incidence=incidence, death=death, now=now, later=later)
    cases = checks.probabilities(incidence, _INCIDENCE)
    cases = cases * (1 - checks.probabilities(death, "Die Aktivensterblichkeit (death)") / 2)
    annuity = (checks.numbers(now, "Der Barwert (now)", 0) + checks.numbers(later, "Der Barwert (later)", 0)) / 2
    annuity = annuity - checks.number(delay, "Der Verzug (delay)", 0, 0.5)
    return checks.plain(cases * annuity / np.sqrt(1 + checks.interest(interest)))


def reserve(entitlement: ArrayLike, premium: float, active_annuity: ArrayLike) -> Any:
    """An active's prospective net reserve, just before a premium is due. A negative value is kept."""
    checks.same_length(entitlement=entitlement, active_annuity=active_annuity)
    benefits = checks.numbers(entitlement, "Die Anwartschaft (entitlement)", 0)
    annuity = checks.numbers(active_annuity, "Die Aktivenrente (active_annuity)", 0)
    return checks.plain(benefits - checks.number(premium, "Die Prämie (premium)", 0) * annuity)


@dataclass(frozen=True)
class _Rates:
    """A private copy of rates by consecutive ages, one column for each year of disability."""

    name: str
    first_age: int
    values: Floats

    @classmethod
    def of(cls, rates: pd.Series | pd.DataFrame, name: str) -> "_Rates":
        if not isinstance(rates, pd.Series | pd.DataFrame) or rates.empty:
            raise ValueError(f"{name} muss eine nicht leere pandas-Tabelle mit dem Alter als Index sein.")
        first_age = by_age(pd.Series(0, rates.index), name[name.index("(") + 1 : -1]).index[0]
        values = checks.probabilities(rates.to_numpy(), name)[np.argsort(rates.index.to_numpy())]
        return cls(name, int(first_age), values.reshape(len(rates), -1))

    def rows(self, x: int, n: int) -> Floats:
        last_age = self.first_age + len(self.values) - 1
        if x < self.first_age or x + n - 1 > last_age:
            raise ValueError(
                f"{self.name} liegt für die Alter {self.first_age} bis {last_age} vor; "
                f"gebraucht werden {x} bis {x + n - 1}."
            )
        return self.values[x - self.first_age :][:n]


def _term(x: int, n: int) -> tuple[int, int]:
    return checks.integer(x, "Das Alter x"), checks.integer(n, "Die Dauer n", 1)


@dataclass(frozen=True, eq=False)
class Basis:
    """The actives' mortality ``table``, three more rates, and an annual effective rate of interest.

    ``incidence`` is indexed by age. ``disabled_mortality`` and ``recovery`` are select tables: a row for each
    *attained* age and a column for each year of disability, from the first on; the last column holds for all later
    years. ``independent`` is as in ``staying``, and ``delay`` as in ``claim_cost``.
    """

    table: LifeTable
    incidence: pd.Series
    disabled_mortality: pd.DataFrame
    recovery: pd.DataFrame
    interest: float
    independent: bool = False
    delay: float = 0
    _rates: tuple[_Rates, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "interest", life.Basis(self.table, self.interest).interest)
        checks.number(self.delay, "Der Verzug (delay)", 0, 0.5)
        given = {_INCIDENCE: self.incidence, _DEATH: self.disabled_mortality, _RECOVERY: self.recovery}
        rates = tuple(_Rates.of(values, name) for name, values in given.items())
        incidence_columns, death_columns, recovery_columns = (entry.values.shape[1] for entry in rates)
        if incidence_columns != 1:
            raise ValueError(f"{_INCIDENCE} darf nur eine Spalte haben.")
        if death_columns != recovery_columns:
            raise ValueError("Die Tafeln disabled_mortality und recovery müssen gleich viele Spalten haben.")
        object.__setattr__(self, "_rates", rates)

    def active_annuity(self, x: int, n: int) -> float:
        """1 a year for at most ``n`` years, while an active aged ``x`` stays active."""
        x, n = _term(x, n)
        return float(self._actives(x, n).annuity_due(x, n))

    def disabled_annuity(self, x: int, n: int, since: int | None = None) -> float:
        """1 a year for at most ``n`` years, while a life aged ``x`` and disabled from age ``since`` stays so.

        ``since`` defaults to ``x``, a new claim. For a claim in payment this is its reserve.
        """
        x, n = _term(x, n)
        past = 0 if since is None else x - checks.integer(since, "Das Alter bei Invalidisierung (since)", 0, x)
        by_year = self._disabled(x, n)[0]
        return float(by_year[min(past, len(by_year) - 1)])

    def entitlement(self, x: int, n: int) -> float:
        """The present value, to an active aged ``x``, of a pension from disablement until age x + ``n``."""
        return float(self.schedule(x, n)["entitlement"].iloc[0])

    def premium(self, x: int, n: int) -> float:
        """The level net premium, paid while active for at most ``n`` years."""
        return float(self.schedule(x, n)["premium"].iloc[0])

    def mortality_effect(self, x: int, n: int, factor: float = 1.1) -> float:
        """The change in the premium if the actives' mortality is multiplied by ``factor``.

        A premium that rises with mortality gives the cover death character, one that falls survival character.
        """
        rates = self.incidence, self.disabled_mortality, self.recovery
        changed = Basis(self.table.scaled(factor), *rates, self.interest, self.independent, self.delay)
        return changed.premium(x, n) - self.premium(x, n)

    def schedule(self, x: int, n: int) -> pd.DataFrame:
        """A contract by age, from ``x`` to its end at x + ``n``.

        The columns are ``active_annuity``, ``disabled_annuity`` (of a new claim), ``cost`` (the natural premium),
        ``entitlement``, ``premium`` and ``reserve`` (of an active).
        """
        x, n = _term(x, n)
        actives, new = self._actives(x, n), self._disabled(x, n)[:, 0]
        cost = claim_cost(*self._active_rates(x, n), new[:-1], new[1:], self.interest, self.delay)
        ages = np.arange(x, x + n)
        annuity = np.append(actives.annuity_due(ages, x + n - ages), 0)
        discounted = actives.pure_endowment(x, ages - x)
        entitlement = np.append(life.tail_sums(discounted * cost) / discounted, 0)
        premium = entitlement[0] / annuity[0]
        columns = {
            "active_annuity": annuity,
            "disabled_annuity": new,
            "cost": np.append(cost, 0),
            "entitlement": entitlement,
            "premium": np.append(np.full(n, premium), 0),
            "reserve": reserve(entitlement, premium, annuity),
        }
        return pd.DataFrame(columns, pd.RangeIndex(x, x + n + 1, name="age"))

    def commutation(self, x: int, n: int) -> pd.DataFrame:
        """``D_aa``, which starts at 100,000, and the sums ``N_aa`` of it and ``N_ai`` of it times the natural premium.

        The rows are the ages ``x`` to x + ``n`` - 1, and both sums end with the contract.
        """
        x, n = _term(x, n)
        plan = self.schedule(x, n).iloc[:-1]
        discounted = 100_000 * self._actives(x, n).pure_endowment(x, np.arange(n))
        sums = {"N_aa": discounted * plan["active_annuity"], "N_ai": discounted * plan["entitlement"]}
        return pd.DataFrame({"D_aa": discounted} | sums)

    def _active_rates(self, x: int, n: int) -> tuple[Floats, Floats]:
        """Incidence and mortality at the ages x to x + n - 1."""
        return self._rates[0].rows(x, n)[:, 0], self.table.rates[self.table.position(np.arange(x, x + n))]

    def _actives(self, x: int, n: int) -> life.Basis:
        """The order of actives, as a life table whose q is any exit."""
        incidence, death = self._active_rates(x, n)
        exits = pd.Series(1 - staying(death, incidence, self.independent), range(x, x + n))
        order = LifeTable(exits, "Die Aktivenordnung", extract=True)
        if order.last_age < x + n - 1:
            raise ValueError(f"Nach dem Alter {order.last_age} ist niemand mehr aktiv; die Dauer n ist zu lang.")
        return life.Basis(order, self.interest)

    def _disabled(self, x: int, n: int) -> Floats:
        """Annuities to age x + n, by age and year of disability. Each year moves one row down and one column on."""
        stay = staying(self._rates[1].rows(x, n), self._rates[2].rows(x, n), self.independent)
        years = stay.shape[1]
        following = np.minimum(np.arange(1, years + 1), years - 1)
        values = np.zeros((n + 1, years))
        for row in reversed(range(n)):
            values[row] = 1 + stay[row] * values[row + 1, following] / (1 + self.interest)
        return values


def teaching_basis(table: LifeTable, interest: float) -> Basis:
    """A made-up basis for the ages 20 to 66, roughly fitted to the 1998 exam's ages 30 to 35. Not for pricing.

    In per mille, with y = age - 30 and the year of disability N from 1 to 6: incidence 2.2 + 0.05 * 1.2^y,
    death 14.7 * 1.06^y (1 - 0.145 (N - 1)), recovery (70, 75, 125, 130, 130, 75) * 0.94^y.
    """
    ages, years = np.arange(20, 67), np.arange(1, 7)
    y = ages - 30
    death = np.outer(0.0147 * 1.06**y, 1 - 0.145 * (years - 1))
    recovery = np.outer(0.94**y, [0.07, 0.075, 0.125, 0.13, 0.13, 0.075])
    incidence = pd.Series(0.0022 + 0.00005 * 1.2**y, ages)
    return Basis(table, incidence, pd.DataFrame(death, ages, years), pd.DataFrame(recovery, ages, years), interest)
