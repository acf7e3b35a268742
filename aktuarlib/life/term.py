"""Term cover with any vector of death benefits, and one premium for both sexes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.life.basis import Basis, annuity_certain, tail_sums

_SHARE = "Der Männeranteil (share)"


def checked_years(basis: Basis, age: int, term: int, premium_years: int | None) -> tuple[int, int, int]:
    """Entry age, term and premium term of a contract that lies within its table. ``None`` pays throughout."""
    if not isinstance(basis, Basis):
        raise ValueError("basis muss eine Rechnungsgrundlage sein: life.Basis(Tafel, Zins).")
    table = basis.table
    age = checks.integer(age, "Das Eintrittsalter (age)", table.first_age, table.last_age)
    term = checks.integer(term, "Die Laufzeit (term)", 1)
    if age + term - 1 > table.last_age:
        raise ValueError(f"Die Laufzeit von {term} Jahren reicht über das letzte Alter {table.last_age} der Tafel.")
    paying = term if premium_years is None else premium_years
    return age, term, checks.integer(paying, "Die Beitragsdauer (premium_years)", 1, term)


def falling_benefits(first: float, years: int, loan_interest: float = 0) -> Floats:
    """The debt at the start of each year of a level-payment loan. At no interest it falls linearly to first / years."""
    first = checks.number(first, "Die Anfangssumme (first)", 0)
    years = checks.integer(years, "Die Laufzeit (years)", 1)
    rate = checks.interest(loan_interest, "Der Darlehenszins (loan_interest)")
    return first * annuity_certain(np.arange(years, 0, -1), rate) / annuity_certain(years, rate)


@dataclass(frozen=True, init=False, eq=False)
class TermCover:
    """Pays ``benefits[k]`` at the end of policy year k + 1 on death in that year. There are no costs.

    A level premium is due at the start of each of the first ``premium_years`` years (default: all).
    """

    basis: Basis
    age: int
    benefits: Floats
    premium_years: int

    def __init__(self, basis: Basis, age: int, benefits: ArrayLike, premium_years: int | None = None) -> None:
        sums = checks.numbers(benefits, "Die Todesfallsumme (benefits)", 0).copy()
        if sums.ndim != 1 or not sums.size:
            raise ValueError("Die Todesfallsummen (benefits) müssen eine Liste mit einem Wert je Jahr sein.")
        sums.flags.writeable = False
        age, _, paying = checked_years(basis, age, len(sums), premium_years)
        self.__dict__.update(basis=basis, age=age, benefits=sums, premium_years=paying)

    @property
    def term(self) -> int:
        """The years of cover."""
        return len(self.benefits)

    @property
    def natural_premiums(self) -> Floats:
        """What each year's cover costs at its start: benefit times v q."""
        return self.benefits * self.basis.term_insurance(self.age + np.arange(self.term), 1)

    @cached_property
    def _discounts(self) -> Floats:
        return self.basis.pure_endowment(self.age, np.arange(self.term))

    @cached_property
    def single_premium(self) -> float:
        """The present value of the benefits."""
        return float(self._discounts @ self.natural_premiums)

    @cached_property
    def annuity(self) -> float:
        """The present value of a premium of 1."""
        return self.basis.annuity_due(self.age, self.premium_years)

    @property
    def premium(self) -> float:
        """The level net premium."""
        return self.single_premium / self.annuity

    @property
    def premiums(self) -> Floats:
        """The premium of each year: level, then zero."""
        return np.where(np.arange(self.term) < self.premium_years, self.premium, 0.0)

    def reserve(self, t: ArrayLike, premium: float | None = None) -> Any:
        """The prospective reserve per survivor after ``t`` years, before the next premium. It may be negative.

        ``premium`` is what is charged in place of the net premium, as in a unisex tariff.
        """
        charged = self.premium if premium is None else checks.number(premium, "Die Prämie (premium)", 0)
        income = charged * (np.arange(self.term) < self.premium_years)
        years = checks.integers(t, "Die abgelaufene Dauer t", 0, self.term)
        ahead = tail_sums(self._discounts * (self.natural_premiums - income)) / self._discounts
        return checks.plain(np.append(ahead, 0.0)[years])

    def result(self, premium: float) -> float:
        """The insurer's expected gain, valued at the start, if it charges ``premium`` in place of the net premium."""
        return checks.number(premium, "Die Prämie (premium)", 0) * self.annuity - self.single_premium


def _mixed(men: float, women: float, share: ArrayLike) -> Any:
    weight = checks.probabilities(share, _SHARE)
    return checks.plain(weight * men + (1 - weight) * women)


def unisex_premium(men: TermCover, women: TermCover, share: ArrayLike = 0.5) -> Any:
    """The mean of the two net premiums, with the weight ``share`` on the men's."""
    return _mixed(men.premium, women.premium, share)


def balanced_premium(men: TermCover, women: TermCover, share: ArrayLike = 0.5) -> Any:
    """The one premium that meets the equivalence principle if ``share`` of the entrants are men."""
    return _mixed(men.single_premium, women.single_premium, share) / _mixed(men.annuity, women.annuity, share)


def portfolio_result(men: TermCover, women: TermCover, premium: float, share: ArrayLike) -> Any:
    """The expected gain per contract, valued at the start, if all pay ``premium`` and ``share`` of them are men."""
    return _mixed(men.result(premium), women.result(premium), share)


def surviving_share(men: TermCover, women: TermCover, t: ArrayLike, share: float = 0.5) -> Any:
    """The share of men among those alive after ``t`` years, if ``share`` of the entrants are men and nobody lapses."""
    male, female = (cover.basis.table.survival(cover.age, t) for cover in (men, women))
    return _mixed(male, 0, share) / _mixed(male, female, share)


def portfolio_reserve(men: TermCover, women: TermCover, premium: float, t: ArrayLike, share: float = 0.5) -> Any:
    """The prospective reserve per contract in force after ``t`` years, if all pay ``premium``."""
    return _mixed(men.reserve(t, premium), women.reserve(t, premium), surviving_share(men, women, t, share))
