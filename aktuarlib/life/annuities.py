"""Life annuities under stepped interest, a fund plan with a deferred annuity, and cash-flow matching.

``interest`` is one annual effective rate, or the rates of the years 1, 2, … from today, of which the last
holds from then on: ``[0.034] * 8 + [0.0225]``. Tables close as described in ``LifeTable``.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable

RESERVING_SHARE = 0.85
RESERVING_YEARS = 8
"""§ 3 (2) DeckRV: the share of the mean yield, and both the longest maturity in it and the years that it holds."""

_AGE = "Das Alter x"
_MOST_YEARS = 200


def _rates(values: ArrayLike, name: str) -> Floats:
    rates = np.atleast_1d(checks.numbers(values, name))
    if rates.ndim > 1 or not rates.size:
        raise ValueError(f"{name} muss eine Zahl oder eine nicht leere Liste von Zahlen sein.")
    checks.require(rates > -1, rates, name, "muss über -100 % liegen")
    return rates


def _by_year(values: ArrayLike, years: int, name: str) -> Floats:
    """One rate for each of ``years`` years; the last given one is repeated."""
    rates = _rates(values, name)
    return rates[np.minimum(np.arange(years), len(rates) - 1)]


def discount_factors(interest: ArrayLike, years: int) -> Floats:
    """Today's value of 1 that is due in 0, 1, … ``years`` years."""
    years = checks.integer(years, "Die Zahl der Jahre (years)", 0, _MOST_YEARS)
    growth = np.append(0.0, np.log1p(_by_year(interest, years, "Der Zins (interest)")).cumsum())
    if np.abs(growth).max() > 600:
        raise ValueError("Der Zins (interest) ist zu extrem, um damit zu rechnen.")
    return np.exp(-growth)


def forward_rates(spot: ArrayLike) -> Floats:
    """The ``interest`` that discounts a payment in t years by (1 + spot[t - 1])^-t; the last spot rate holds on."""
    rates = _rates(spot, "Der Kassazins (spot)")
    growth = np.arange(1, len(rates) + 1) * np.log1p(rates)
    return np.append(np.expm1(np.diff(growth, prepend=0)), rates[-1])


def reserving_rate(yields: ArrayLike) -> float:
    """The highest reserving rate for the first eight years of an annuity in payment without surrender value.

    ``yields`` are those of government bonds with 1, 2, … years to run; only the first eight count.
    """
    rates = _rates(yields, "Die Umlaufrendite (yields)")
    if len(rates) < RESERVING_YEARS:
        raise ValueError(f"Die Umlaufrenditen (yields) müssen die Restlaufzeiten 1 bis {RESERVING_YEARS} umfassen.")
    return RESERVING_SHARE * float(rates[:RESERVING_YEARS].mean())


def with_instalments(yearly: Any, first: Any, last: Any = 0, per_year: int = 1, in_advance: bool = True) -> Any:
    """The value of an annuity in m = ``per_year`` instalments, from that of the ``yearly`` one in advance.

    ``first`` and ``last`` are the pure endowments at its start and its end. Their difference is deducted
    (m - 1) / 2m times, or (m + 1) / 2m times in arrears, as in ``Basis.annuity_due``.
    """
    deduction = life.instalment_deduction(per_year) + (0 if in_advance else 1 / per_year)
    span = checks.numbers(first, "Der Anfangswert (first)", 0) - checks.numbers(last, "Der Endwert (last)", 0)
    return checks.plain(checks.numbers(yearly, "Der Barwert (yearly)", 0) - deduction * span)


def _survival(table: LifeTable, x: int, years: int | None) -> Floats:
    """The chances of living 0, 1, … ``years`` more years. It stops at the first zero."""
    if not isinstance(table, LifeTable):
        raise ValueError("table muss eine Sterbetafel sein, etwa aus tables.load oder mortality.LifeTable.")
    now = table.position(checks.integer(x, _AGE))
    return table.survival(x, np.arange(int(table.advance(now, years, "Die Rente") - now) + 1))


def values_by_year(
    table: LifeTable,
    x: int,
    interest: ArrayLike,
    n: int | None = None,
    deferred: int = 0,
    per_year: int = 1,
    in_advance: bool = True,
) -> Floats:
    """What the payments of the years 1, 2, … contribute to ``life_annuity``, up to the last year that has any."""
    deferred = checks.integer(deferred, "Die Aufschubzeit (deferred)")
    alive = _survival(table, x, None if n is None else deferred + checks.integer(n, "Die Dauer n"))
    endowments = alive * discount_factors(interest, len(alive) - 1)
    values = with_instalments(endowments[:-1], endowments[:-1], endowments[1:], per_year, in_advance)
    values[:deferred] = 0
    return values


def life_annuity(
    table: LifeTable,
    x: int,
    interest: ArrayLike,
    n: int | None = None,
    deferred: int = 0,
    per_year: int = 1,
    in_advance: bool = True,
) -> float:
    """The value at age ``x`` of 1 a year that starts after ``deferred`` years and runs for ``n`` (``None``: life).

    Nothing is paid on death. For instalments see ``with_instalments``.
    """
    return float(values_by_year(table, x, interest, n, deferred, per_year, in_advance).sum())


@dataclass(frozen=True, eq=False)
class Split:
    """A life annuity in arrears as a sum over k = 1 to omega - x of ``weights`` times ``values`` without mortality."""

    weights: Floats
    values: Floats

    @property
    def parts(self) -> Floats:
        """The terms of the sum."""
        return self.weights * self.values

    @property
    def total(self) -> float:
        """The annuity's present value."""
        return float(self.parts.sum())


def columns(table: LifeTable, x: int, interest: ArrayLike) -> Split:
    """By date: the chance of living k years, times the value of the one payment then."""
    alive = _survival(table, x, None)[1:-1]
    return Split(alive, discount_factors(interest, len(alive))[1:])


def slices(table: LifeTable, x: int, interest: ArrayLike) -> Split:
    """By lifetime: the chance of living exactly k whole years, times the value of k certain payments."""
    by_date = columns(table, x, interest)
    return Split(-np.diff(by_date.weights, append=0), by_date.values.cumsum())


@dataclass(frozen=True)
class FundPlan:
    """A level pension in advance: for ``years`` years from a fund, then for life from an insurer.

    The insurer's single premium leaves the ``capital`` at once. ``deferred_annuity`` is its price per 1 of pension.
    """

    capital: float
    years: int
    fund_interest: float
    deferred_annuity: float

    def __post_init__(self) -> None:
        self.__dict__.update(
            capital=checks.number(self.capital, "Das Kapital (capital)", 0),
            years=checks.integer(self.years, "Die Dauer der Zeitrente (years)", 0, _MOST_YEARS),
            fund_interest=checks.interest(self.fund_interest, "Der Fondszins (fund_interest)"),
            deferred_annuity=checks.number(self.deferred_annuity, "Der Leibrentenbarwert (deferred_annuity)", 0),
        )
        if not self.years and not self.deferred_annuity:
            raise ValueError("Ohne Zeitrente (years) und ohne Leibrente (deferred_annuity) gibt es keine Zahlung.")

    @property
    def pension(self) -> float:
        """The yearly amount that uses up the capital."""
        return self.capital / (life.annuity_certain(self.years, self.fund_interest) + self.deferred_annuity)

    @property
    def single_premium(self) -> float:
        """What the insurer gets."""
        return self.pension * self.deferred_annuity

    def balances(self, earned: ArrayLike | None = None) -> Floats:
        """The fund after 0, 1, … ``years`` years, before that day's pension. A negative value is a shortfall.

        ``earned`` is the interest that the fund really earns; by default, the one that was assumed.
        """
        rates = self.fund_interest if earned is None else _rates(earned, "Die erzielte Rendite (earned)")
        factors = discount_factors(rates, self.years)
        paid = self.pension * np.append(0.0, factors[:-1].cumsum())
        return (self.capital - self.single_premium - paid) / factors


def fund_plan(basis: life.Basis, x: int, capital: float, years: int, fund_interest: float) -> FundPlan:
    """The plan of a person aged ``x``, with the deferred annuity priced on ``basis``."""
    years = checks.integer(years, "Die Dauer der Zeitrente (years)")
    return FundPlan(capital, years, fund_interest, basis.annuity_due(checks.integer(x, _AGE), deferred=years))


@dataclass(frozen=True, eq=False)
class Ladder:
    """Bonds that mature after 1, 2, … years: their nominal amounts, and their coupon rates, paid yearly in arrears."""

    nominals: Floats
    coupons: Floats

    @property
    def coupon_income(self) -> Floats:
        """The coupons at the end of each year. The redemptions then are the ``nominals``."""
        return life.tail_sums(self.nominals * self.coupons)

    @property
    def cost(self) -> float:
        """The price if every bond is bought at par."""
        return float(self.nominals.sum())


def cash_flow_match(payments: ArrayLike, coupons: ArrayLike) -> Ladder:
    """The bonds whose coupons and redemptions are exactly the ``payments`` at the end of the years 1, 2, ….

    ``coupons`` is one rate, or one per maturity with the last holding on. Payments that rise, as those of a
    deferred annuity do, can need negative nominals: short sales.
    """
    due = checks.numbers(payments, "Eine Zahlung (payments)", 0)
    if due.ndim != 1:
        raise ValueError("Die Zahlungen (payments) müssen eine Liste mit einem Betrag je Jahr sein.")
    rates = _by_year(coupons, len(due), "Der Kupon (coupons)")
    nominals, from_longer = np.zeros(len(due)), 0.0
    for k in reversed(range(len(due))):
        nominals[k] = (due[k] - from_longer) / (1 + rates[k])
        from_longer += rates[k] * nominals[k]
    return Ladder(nominals, rates)
