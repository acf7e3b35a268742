"""From the wording of a pension promise to numbers: pension vectors, contribution-based accounts and cost rates."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from aktuarlib import checks, decrements, pension
from aktuarlib.mortality import by_age
from aktuarlib.pension import service

_RULE_OF_THUMB = {0.03: 10.0, 0.02: 13.0}
"""Cost rate per unit of yearly accrual, by real interest: 0.1 % a year of service costs 1 % or 1.3 % of pay."""


def career(birth: Any, entry: Any, retirement_age: int = 65, first_month: int = 1) -> pd.DataFrame:
    """By actuarial age: the ``date`` on which each business year starts, and the ``full`` and ``begun`` years then.

    It runs from the business year of entry to the retirement age. Business years start on the 1st of
    ``first_month``. That day counts as worked, except at retirement, so on an anniversary the next year has begun.
    """
    born, joined = service.days(birth, "Das Geburtsdatum (birth)"), service.days(entry, "Das Eintrittsdatum (entry)")
    if born.ndim or joined.ndim:
        raise ValueError("birth und entry müssen je ein einzelnes Datum sein.")
    month = joined.astype("datetime64[M]")
    first = month - (month.astype(int) + 1 - checks.integer(first_month, "Der erste Monat (first_month)", 1, 12)) % 12
    if first <= born:
        raise ValueError("Das Eintrittsdatum (entry) muss nach dem Wirtschaftsjahr der Geburt (birth) liegen.")
    x, z = (
        service.actuarial_age(born, first),
        checks.integer(retirement_age, "Das Pensionsalter (retirement_age)", 1, 100),
    )
    if x >= z:
        raise ValueError(f"Das Eintrittsalter {x} muss unter dem Pensionsalter {z} liegen.")
    dates = (first + 12 * np.arange(z - x + 1)).astype("datetime64[D]")
    on = np.maximum(dates, joined)
    full = service.full_years(joined, on)
    begun = np.append(full[:-1] + (dates[:-1] >= joined), service.begun_years(joined, on[-1]))
    return pd.DataFrame({"date": dates, "full": full, "begun": begun}, pd.RangeIndex(x, z + 1, name="age"))


def served_years(years: pd.DataFrame, entry: Any) -> pd.Series:
    """The service since ``entry`` on each date of a ``career``, in years and whole months."""
    joined = service.days(entry, "Das Eintrittsdatum (entry)")
    dates = np.maximum(service.days(years["date"].to_numpy()), joined).astype("datetime64[M]")
    months = (dates - joined.astype("datetime64[M]")).astype(int) - (joined > joined.astype("datetime64[M]"))
    return pd.Series(np.maximum(months, 0) / 12, years.index, name="served")


def service_vector(
    years: pd.DataFrame, step: float, cap: float | None = None, waiting: int = 0, cut: float = 0, begun: bool = True
) -> pd.Series:
    """The pension vector of a promise of ``step`` per begun (or else full) year in ``years``, a ``career``.

    Nothing is due before ``waiting`` full years, and never more than ``cap``. The old-age pension is then reduced by
    the share ``cut``. The result has the unit of ``step``; valuations want yearly amounts.
    """
    if not isinstance(years, pd.DataFrame) or years.empty or not {"full", "begun"} <= set(years.columns):
        raise ValueError("years muss die Dienstjahre enthalten, wie promises.career sie liefert.")
    amounts = checks.number(step, "Der Steigerungsbetrag (step)", 0) * years["begun" if begun else "full"].to_numpy()
    if cap is not None:
        amounts = np.minimum(amounts, checks.number(cap, "Die Höchstrente (cap)", 0))
    amounts[years["full"].to_numpy() < checks.integer(waiting, "Die Wartezeit (waiting)")] = 0
    amounts[-1] *= 1 - checks.number(cut, "Die Kürzung (cut)", 0, 1)
    return pd.Series(amounts, years.index, name="pension")


def account(basis: pension.Basis, contributions: pd.Series, pensions: pd.Series, survivors: float = 0.0) -> pd.Series:
    """An active's account by age, just after each contribution: the retrospective reserve.

    ``contributions`` are paid at the ages of their index, by actives only. The account earns the basis's interest, pays
    for each year's claims, and inherits from those who leave.
    """
    claims = basis.claims(pensions, survivors)["total"]
    paid = _by_ages_of(claims, contributions)
    discount, balances = basis.discount(claims.index[0]), [paid[0]]
    for cost, factor, contribution in zip(claims.to_numpy()[:-1], discount, paid[1:], strict=True):
        balances.append((balances[-1] - cost) / factor + contribution)
    return pd.Series(balances, claims.index, name="account")


def financed(basis: pension.Basis, contributions: pd.Series, pensions: pd.Series, survivors: float = 0.0) -> pd.Series:
    """The multiple of the vector ``pensions`` that ``contributions`` pay for, by the equivalence principle."""
    value = basis.present_values(pensions, survivors)["total"]
    income = pension.roll_back(_by_ages_of(value, contributions), basis.discount(value.index[0]))[0]
    return basis.vector(pensions) * (income / checks.positive(value.iloc[0], "Der Barwert der Renten (pensions)"))


def _by_ages_of(vector: pd.Series, contributions: pd.Series) -> checks.Floats:
    paid, first, last = by_age(contributions, "contributions"), vector.index[0], vector.index[-1]
    checks.integers(paid.index.to_numpy(), "Das Alter eines Beitrags (contributions)", first, last)
    return checks.numbers(paid.reindex(vector.index, fill_value=0).to_numpy(), "Ein Beitrag (contributions)", 0)


@dataclass(frozen=True)
class AccountYear:
    """One year of an account, with all amounts at its end."""

    with_interest: float
    death_credit: float
    disability_charge: float
    closing: float


def account_year(
    opening: float, contribution: float, interest: float, active_death: float, disability: float, pension_value: float
) -> AccountYear:
    """One year as the exams book it: the capital at risk is measured against the opening balance with interest.

    ``pension_value`` is the value of a disability pension triggered in the year, at its end, when ``contribution`` is
    paid too. Death ends the promise without a benefit. ``account`` is exact; this differs by terms of second order.
    """
    decrements.staying([active_death, disability])
    capital = checks.number(opening, "Der Kontostand (opening)") * (1 + checks.interest(interest))
    credit = active_death * capital
    charge = disability * (checks.number(pension_value, "Der Wert der Invalidenrente (pension_value)", 0) - capital)
    closing = capital + checks.number(contribution, "Der Beitrag (contribution)", 0) + credit - charge
    return AccountYear(capital, credit, charge, closing)


def rule_of_thumb(accrual: float, real_interest: float) -> float:
    """The cost, as a share of pay, of a final-pay promise of ``accrual`` per year of service, by the exam's rule."""
    rate = round(checks.number(real_interest, "Der Realzins (real_interest)"), 12)
    checks.require(
        rate in _RULE_OF_THUMB, rate, "Der Realzins (real_interest)", "muss für die Faustformel 0,02 oder 0,03 sein"
    )
    return checks.number(accrual, "Die Steigerung je Dienstjahr (accrual)", 0, 1) * _RULE_OF_THUMB[rate]


def cost_rate(basis: pension.Basis, x: int, accrual: float, survivors: float = 0.0) -> pd.Series:
    """That cost by calculation, in the parts of ``Basis.claims``: the level premium for an entrant aged ``x``.

    Pay and pensions grow alike, so the basis holds the real interest. Service counts up to the event.
    """
    unit = basis.level(x, checks.number(accrual, "Die Steigerung je Dienstjahr (accrual)", 0, 1))
    served = pension.event_years(len(unit) - 1)
    return basis.present_values(unit * served, survivors).iloc[0].rename("cost") / basis.active_annuity(x)
