"""The Zinszusatzreserve (§ 5 (3), (4) DeckRV), the Sicherungsbedarf (§ 139 VAG) and duration.

A contract enters as its ``payments``: what the insurer expects to pay, less premiums, in 0, 1, 2, … years.
It has one technical rate of interest for its whole term. All rates are fractions.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.life.annuities import discount_factors
from aktuarlib.life.endowment import Endowment
from aktuarlib.mortality import LifeTable

HORIZON = 15
"""The years for which the reference rate replaces a higher technical rate."""

CORRIDOR = 0.09
"""The part of its distance from this year's swap rate that the reference rate may move in a year."""

_PAST_YEARS = 9
_BASIS_POINTS = 10_000
_HIGHEST_RATE = 0.25


def round_up(rate: float) -> float:
    """To the next hundredth of a per cent away from zero: our reading of § 5 (3) DeckRV for negative values.

    The published rates of 2018 to 2021 bear it out for the differences. For negative means it is an assumption.
    """
    points = math.ceil(round(abs(rate) * _BASIS_POINTS, 8))
    return (-points if rate < 0 else points) / _BASIS_POINTS


@dataclass(frozen=True)
class CorridorStep:
    """One year of the corridor method: the ten-year mean, the two rounded differences and the new rate."""

    mean: float
    to_mean: float
    limit: float
    rate: float


def corridor_step(previous: float, yearly_means: ArrayLike, nine_month_mean: float) -> CorridorStep:
    """``reference_rate`` with its intermediate values."""
    bounds = (-_HIGHEST_RATE, _HIGHEST_RATE)
    previous = checks.number(previous, "Der Referenzzins des Vorjahres (previous, als Bruchteil)", *bounds)
    past = checks.numbers(yearly_means, "Jedes Jahresmittel (yearly_means, als Bruchteil)", *bounds)
    current = checks.number(nine_month_mean, "Das Neunmonatsmittel (nine_month_mean, als Bruchteil)", *bounds)
    if past.shape != (_PAST_YEARS,):
        raise ValueError(f"Gebraucht werden die Mittel der neun Vorjahre (yearly_means); angegeben sind {past.size}.")
    current = round_up(current)
    mean = (sum(map(round_up, past.tolist())) + current) / (_PAST_YEARS + 1)
    to_mean, limit = round_up(mean - previous), round_up(CORRIDOR * (current - previous))
    move = min(to_mean, limit, key=abs) if to_mean * limit > 0 else 0
    return CorridorStep(mean, to_mean, limit, round(previous + move, 12))


def reference_rate(previous: float, yearly_means: ArrayLike, nine_month_mean: float) -> float:
    """The reference rate of a calendar year by § 5 (3) DeckRV.

    ``previous`` is last year's. ``yearly_means`` are the means of the ten-year swap rate in the nine years before,
    ``nine_month_mean`` is that of January to September. Means and differences go through ``round_up``.
    """
    return corridor_step(previous, yearly_means, nine_month_mean).rate


def _payments(payments: ArrayLike) -> Floats:
    flows = checks.numbers(payments, "Jede Zahlung (payments)")
    if flows.ndim != 1 or not flows.size:
        raise ValueError("Die Zahlungen (payments) müssen eine nicht leere Liste sein, eine je Jahr.")
    return flows


def endowment_payments(policy: Endowment, t: int) -> Floats:
    """Expected benefits less net premiums, per contract in force after ``t`` years. Costs are left out."""
    t = checks.integer(t, "Die abgelaufene Dauer t", 0, policy.term)
    years = np.arange(policy.term - t + 1)
    alive = policy.basis.table.survival(policy.age + t, years)
    claims = np.append(0.0, -np.diff(alive))
    claims[-1] += alive[-1]
    return policy.sum_insured * claims - policy.net_premium * alive * (t + years < policy.paying_years)


def annuity_payments(table: LifeTable, x: int, amount: float = 1) -> Floats:
    """The expected payments of a life annuity in advance."""
    x = checks.integer(x, "Das Alter x", table.first_age, table.last_age)
    years = np.arange(int(table.advance(table.position(x), None, "Die Rente") - table.position(x)))
    return checks.number(amount, "Die Jahresrente (amount)", 0) * table.survival(x, years)


def reserve(payments: ArrayLike, interest: float, reference: float | None = None) -> float:
    """The present value of ``payments``. A lower ``reference`` replaces ``interest`` for the next 15 years.

    That is the rule both of § 5 (4) DeckRV and of § 12 MindZV.
    """
    flows, interest = _payments(payments), checks.interest(interest)
    low = interest if reference is None else min(interest, checks.interest(reference, "Der Referenzzins (reference)"))
    return float(flows @ discount_factors([low] * HORIZON + [interest], flows.size - 1))


def added_reserve(payments: ArrayLike, interest: float, reference: float) -> float:
    """The Zinszusatzreserve: what ``reference`` adds to the reserve. It never lowers it."""
    return max(reserve(payments, interest, reference) - reserve(payments, interest), 0.0)


def safeguard(payments: ArrayLike, interest: float, reference: float, market: float) -> float:
    """One contract's Sicherungsbedarf: its value at the Bezugszins ``market``, less the reserve that is held.

    As we read § 139 (4) VAG, that reserve includes the Zinszusatzreserve, and a negative difference counts as zero.
    """
    market = checks.interest(market, "Der Bezugszins (market)")
    return max(added_reserve(payments, interest, market) - added_reserve(payments, interest, reference), 0.0)


def shared_reserves(fixed_income: float, other: float, need: float) -> float:
    """The Bewertungsreserven that count for policyholders: ``need`` comes off those of ``fixed_income`` alone."""
    fixed = checks.number(fixed_income, "Die Reserve auf Zinsanlagen (fixed_income)", 0)
    rest = checks.number(other, "Die Reserve auf übrige Anlagen (other)", 0)
    return max(fixed - checks.number(need, "Der Sicherungsbedarf (need)", 0), 0.0) + rest


def duration(payments: ArrayLike, interest: float) -> float:
    """Macaulay's duration: the mean time of the payments, weighted with their present values."""
    flows = _payments(payments)
    value = reserve(flows, interest)
    if value <= 0:
        raise ValueError("Eine Duration gibt es nur für Zahlungen mit positivem Barwert.")
    return reserve(np.arange(flows.size) * flows, interest) / value


def tangent(value: float, years: float, interest: float, change: float) -> float:
    """The estimate of a present ``value`` with the duration ``years``, after ``interest`` has risen by ``change``."""
    slope = checks.number(years, "Die Duration (years)") / (1 + checks.interest(interest))
    return checks.number(value, "Der Barwert (value)") * (1 - slope * checks.number(change, "Die Änderung (change)"))


def bond_payments(face: float, coupon: float, years: int) -> Floats:
    """A bond just after a coupon date: yearly coupons in arrears, and ``face`` after ``years``."""
    face = checks.number(face, "Der Nennwert (face)", 0)
    flows = np.full(checks.integer(years, "Die Restlaufzeit (years)", 1, 1000) + 1, face)
    flows *= checks.number(coupon, "Der Kupon (coupon)", 0, 1)
    flows[0], flows[-1] = 0, flows[-1] + face
    return flows


def single_payment(amount: float, years: int) -> Floats:
    """One certain payment after ``years``."""
    return bond_payments(amount, 0, years)
