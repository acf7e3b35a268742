"""The pool of compulsory private care insurance, after the formulas of the 2005 health exam.

Premiums are net and yearly, in one currency; only the maximum premium is gross and monthly. The exam leaves many
symbols undefined. Where a docstring says "our reading", it is not a statement about the real pool.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable

CHILD, SINGLE, SPOUSE = "LBK", "LN", "LE"
"""The exam's sets. Our reading: children who pay nothing, payers under the full cap, and under the spouses' cap."""

SPOUSE_SHARE = 0.75
LAST_CHILD_AGE = 18


@dataclass(frozen=True)
class Group:
    """``count`` like persons. It may be fractional, for model portfolios.

    ``need`` is the premium by sex before any limiting, and ``credit`` what limitings have taken off it. ``unisex``
    is the premium charged before levy and cap; children have none. ``limit`` is the entry of the table M, or ``None``
    for those who are not limited. ``annuity`` values a reduction of 1 a year.
    """

    role: str
    count: float
    need: float
    unisex: float = 0
    credit: float = 0
    limit: float | None = None
    annuity: float = 1

    def __post_init__(self) -> None:
        if self.role not in (CHILD, SINGLE, SPOUSE):
            raise ValueError(f'Die Personengruppe (role) muss "LBK", "LN" oder "LE" sein; angegeben ist {self.role!r}.')
        checks.number(self.count, "Die Zahl der Personen (count)", 0)
        checks.number(self.need, "Der Bedarfsbeitrag (need)", 0)
        checks.number(self.unisex, "Der geschlechtsunabhängige Beitrag (unisex)", 0)
        checks.number(self.credit, "Der Anrechnungsbetrag (credit)", 0, self.need)
        checks.number(self.annuity, "Der Rentenbarwert (annuity)", 1)
        if self.limit is not None:
            checks.number(self.limit, "Die Limitierungsgrenze (limit)", 0)
        if self.role == CHILD and self.unisex:
            raise ValueError("Beitragsfreie Kinder haben keinen geschlechtsunabhängigen Beitrag (unisex).")

    @property
    def premium(self) -> float:
        """The premium by sex after all limitings so far."""
        return self.need - self.credit

    @property
    def excess(self) -> float:
        """Lambda = max(premium - M, 0): what a full limiting takes off."""
        return 0.0 if self.limit is None else max(self.premium - self.limit, 0.0)

    @property
    def single_premium(self) -> float:
        """E = Lambda * annuity: what that costs the RfB, per person."""
        return self.excess * self.annuity


@dataclass(frozen=True)
class Cap:
    """Our reading of Hg, sigma and Gamma: monthly maximum premium, loading on the gross premium, yearly unit costs."""

    max_premium: float
    loading: float = 0
    unit_costs: float = 0

    def __post_init__(self) -> None:
        checks.number(self.max_premium, "Der Höchstbeitrag (max_premium)", 0)
        checks.number(self.loading, "Der Zuschlag (loading)", 0, 1)
        checks.number(self.unit_costs, "Der Stückkostenbetrag (unit_costs)", 0)

    def net(self, role: str) -> float:
        """The most that a payer contributes net in a year: 12 Hg (1 - sigma) - Gamma, with 0.75 Hg for spouses."""
        if role not in (SINGLE, SPOUSE):
            raise ValueError(f'Eine Obergrenze gibt es nur für die Gruppen (role) "LN" und "LE", nicht für {role!r}.')
        return 12 * (SPOUSE_SHARE if role == SPOUSE else 1) * self.max_premium * (1 - self.loading) - self.unit_costs

    def headroom(self, group: Group) -> float:
        """The most levy that one of ``group`` can bear; 0 for children."""
        return 0.0 if group.role == CHILD else max(self.net(group.role) - group.unisex, 0.0)


def split_funds(funds: float, incomes: ArrayLike) -> Floats:
    """RfB funds shared between tariffs in proportion to their premium income."""
    weights = checks.numbers(incomes, "Die Beitragseinnahme (incomes)", 0)
    checks.positive(weights.sum(), "Die Summe der Beitragseinnahmen (incomes)")
    return checks.number(funds, "Der RfB-Betrag (funds)", 0) * weights / weights.sum()


def limit(groups: Sequence[Group], funds: float) -> tuple[Group, ...]:
    """The groups after ``funds`` have been spent on limiting: children first, then the others in the given order.

    The group at which the money runs out is limited in proportion; that is our convention. Money that is not needed
    stays unspent. Unisex premiums do not change.
    """
    left, limited = checks.number(funds, "Der RfB-Betrag (funds)", 0), list(groups)
    for k, group in sorted(enumerate(groups), key=lambda entry: entry[1].role != CHILD):
        cost = group.count * group.single_premium
        if spent := min(cost, left):
            limited[k] = replace(group, credit=min(group.credit + group.excess * spent / cost, group.need))
            left -= spent
    return tuple(limited)


def _payers(headroom: ArrayLike, counts: ArrayLike) -> tuple[Floats, Floats]:
    room = np.atleast_1d(checks.numbers(headroom, "Der Spielraum (headroom)", 0))
    number = np.atleast_1d(checks.numbers(counts, "Die Zahl der Personen (counts)", 0))
    if room.ndim != 1 or room.shape != number.shape:
        raise ValueError("Spielräume (headroom) und Personenzahlen (counts) müssen gleich lange Listen sein.")
    return room, number


def levy_income(levy: ArrayLike, headroom: ArrayLike, counts: ArrayLike) -> Floats | float:
    """The left side of the pool's inequality: the sum of min(U, headroom) over all persons."""
    room, number = _payers(headroom, counts)
    return checks.plain(np.minimum(checks.numbers(levy, "Die Umlage (levy)", 0)[..., None], room) @ number)


def solve_levy(required: float, headroom: ArrayLike, counts: ArrayLike) -> float:
    """The smallest U >= 0 whose income covers ``required``. The income is linear between the headrooms."""
    required = checks.number(required, "Der Umlagebedarf (required)")
    room, number = _payers(headroom, counts)
    kinks = np.unique(np.append(room[number > 0], 0))
    income = np.asarray(levy_income(kinks, room, number))
    if required > income[-1] * (1 + 1e-12):
        raise ValueError("Der Umlagebedarf ist nicht zu decken, selbst wenn alle bis zu ihrer Obergrenze zahlen.")
    return float(np.interp(required, income, kinks))


def sex_levy(groups: Sequence[Group]) -> float:
    """UN: the adults' premiums by sex less their unisex premiums. It may be negative."""
    return float(sum(group.count * (group.premium - group.unisex) for group in groups if group.role != CHILD))


def child_levy(groups: Sequence[Group]) -> float:
    """UK: the children's premiums less all credits."""
    return float(sum(group.count * group.premium for group in groups if group.role == CHILD))


def capping_levy(groups: Sequence[Group], cap: Cap, role: str) -> float:
    """What the cap cuts off the unisex premiums of ``role``: our reading of UG (``SINGLE``) and UE (``SPOUSE``)."""
    top = cap.net(role)
    return float(sum(group.count * max(group.unisex - top, 0) for group in groups if group.role == role))


@dataclass(frozen=True)
class Pool:
    """A portfolio under a cap. ``other`` is UBP - BES - BEA, which the exam does not explain."""

    groups: Sequence[Group]
    cap: Cap
    other: float = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "groups", tuple(self.groups))
        checks.number(self.other, "Der Saldo der übrigen Posten (other)")

    @property
    def parts(self) -> dict[str, float]:
        """The right side of the inequality, term by term."""
        return {
            "UN": sex_levy(self.groups),
            "UK": child_levy(self.groups),
            "UG": capping_levy(self.groups, self.cap, SINGLE),
            "UE": capping_levy(self.groups, self.cap, SPOUSE),
            "Rest": self.other,
        }

    @property
    def required(self) -> float:
        """The right side of the inequality."""
        return sum(self.parts.values())

    @property
    def payers(self) -> tuple[list[float], list[float]]:
        """Headroom and count of each group, as ``levy_income`` and ``solve_levy`` take them."""
        return [self.cap.headroom(group) for group in self.groups], [group.count for group in self.groups]

    @property
    def levy(self) -> float:
        """U, the most that anyone pays."""
        return solve_levy(self.required, *self.payers)

    def limited(self, funds: float) -> "Pool":
        """The pool after ``limit``."""
        return replace(self, groups=limit(self.groups, funds))


TEACHING_PAYERS = {65: (600, 200), 50: (1500, 500), 40: (2700, 500), 25: (3800, 200)}
"""Persons in LN and in LE by entry age, in the order of limiting. All have been insured for ten years."""


@cache
def teaching_basis(sex: str) -> life.Basis:
    """Invented: q = 0.00005 * 1.095^x for men and half of that for women, up to age 100, at 3.5 %."""
    if sex not in ("m", "w"):
        raise ValueError(f'Das Geschlecht (sex) muss "m" oder "w" sein; angegeben ist {sex!r}.')
    q = (0.00005 if sex == "m" else 0.000025) * 1.095 ** np.arange(100)
    return life.Basis(LifeTable(pd.Series(q), "Lehrgrundlage"), 0.035)


@cache
def teaching_premium(sex: str, x: int) -> float:
    """A_x / a_x in whole euros, for invented yearly claims of 40 + 0.12 * 1.12^age, paid in advance. No lapses."""
    basis = teaching_basis(sex)
    annuity, years = basis.annuity_due(x), np.arange(basis.table.last_age + 1 - x)
    return float(round(basis.pure_endowment(x, years) @ (40 + 0.12 * 1.12 ** (x + years)) / annuity))


@cache
def _teaching_annuity(sex: str, age: int) -> float:
    years = LAST_CHILD_AGE + 1 - age if age <= LAST_CHILD_AGE else None
    return round(teaching_basis(sex).annuity_due(age, years), 2)


def teaching_pool(men: float = 0.5, factor: float = 1.2, max_premium: float = 55) -> Pool:
    """An invented pool of 10,000 adults and 2,000 ten-year-olds. Unisex premiums are ``factor`` times the men's."""
    men = checks.number(men, "Der Männeranteil (men)", 0, 1)
    factor = checks.number(factor, "Der Faktor c (factor)", 0)
    groups = [Group(CHILD, 2000, 40, credit=5, limit=0, annuity=_teaching_annuity("m", 10))]
    for x, counts in TEACHING_PAYERS.items():
        for sex, share in (("w", 1 - men), ("m", men)):
            need, unisex = teaching_premium(sex, x), factor * teaching_premium("m", x)
            annuity = _teaching_annuity(sex, x + 10)
            groups += [
                Group(role, share * count, need, unisex, limit=600, annuity=annuity)
                for role, count in zip((SINGLE, SPOUSE), counts, strict=True)
            ]
    return Pool(groups, Cap(max_premium, 0.05, 30), other=20_000 - 10_000 - 5_000)
