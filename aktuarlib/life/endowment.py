"""The endowment with costs: premiums, reserves, surrender value and paid-up sum. There is no profit sharing."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats, Integers
from aktuarlib.life.basis import Basis
from aktuarlib.life.term import checked_years

SPREAD_YEARS = 5
"""The years over which § 169 (3) VVG spreads the acquisition costs."""


def interpolate(start: float, end: float, elapsed: ArrayLike) -> Any:
    """The straight line between the values at two anniversaries, after the fraction ``elapsed`` of the year."""
    part = checks.probabilities(elapsed, "Der abgelaufene Jahresteil (elapsed)")
    start, end = checks.number(start, "Der Anfangswert (start)"), checks.number(end, "Der Endwert (end)")
    return checks.plain((1 - part) * start + part * end)


@dataclass(frozen=True)
class Endowment:
    """Pays ``sum_insured`` at the end of the year of death, or after ``term`` years at the latest.

    Level premiums are due at the start of each of the first ``premium_years`` years (default: all). The costs:

    - ``alpha`` times the sum of all gross premiums, once at the start, and zillmerised in full;
    - ``beta`` times each gross premium;
    - ``gamma`` times the sum insured at the start of every year with a premium;
    - ``gamma_after`` times the sum insured at the start of every later year of cover (default: ``gamma``);
    - ``gamma_paid_up`` times the reduced sum, every year after the premiums are stopped early (default: ``gamma``).

    Values at ``t`` (whole years, a number or an array) are per survivor, before that day's premium and before
    the maturity benefit, and after the acquisition costs.
    """

    basis: Basis
    age: int
    term: int
    sum_insured: float
    premium_years: int | None = None
    alpha: float = 0
    beta: float = 0
    gamma: float = 0
    gamma_after: float | None = None
    gamma_paid_up: float | None = None

    def __post_init__(self) -> None:
        age, term, _ = checked_years(self.basis, self.age, self.term, self.premium_years)
        self.__dict__.update(
            age=age,
            term=term,
            sum_insured=checks.number(self.sum_insured, "Die Versicherungssumme (sum_insured)", 0),
            alpha=checks.number(self.alpha, "Der Abschlusskostensatz (alpha)", 0, 1),
            beta=checks.number(self.beta, "Der Inkassokostensatz (beta)", 0, 1),
            gamma=checks.number(self.gamma, "Der Verwaltungskostensatz (gamma)", 0, 1),
        )
        for name in ("gamma_after", "gamma_paid_up"):
            if (rate := getattr(self, name)) is not None:
                self.__dict__[name] = checks.number(rate, f"Der Verwaltungskostensatz ({name})", 0, 1)
        if self._usable_annuity <= 0:
            raise ValueError("Die Kostensätze alpha und beta zehren jede Prämie auf; für die Leistung bleibt nichts.")

    @property
    def paying_years(self) -> int:
        """The premium term, also where ``premium_years`` is left out."""
        return int(self.premium_years or self.term)

    @property
    def net_premium(self) -> float:
        """The level premium for the benefits alone."""
        return float(self.sum_insured * self._benefit[0] / self._paying[0])

    @property
    def gross_premium(self) -> float:
        """The level premium for benefits and all costs (ausreichende Prämie)."""
        return float(self.sum_insured * (self._benefit[0] + self._administration[0]) / self._usable_annuity)

    @property
    def acquisition_costs(self) -> float:
        """Alpha times the sum of the gross premiums: the amount that is zillmerised."""
        return self.alpha * self.paying_years * self.gross_premium

    @property
    def alpha_loading(self) -> float:
        """The part of each premium that repays the acquisition costs. With the net premium, the Zillmer premium."""
        return float(self.acquisition_costs / self._paying[0])

    @property
    def beta_loading(self) -> float:
        """The part of each premium that its collection costs."""
        return self.beta * self.gross_premium

    @property
    def gamma_loading(self) -> float:
        """The part of each premium that pays for administration over the whole term."""
        return float(self.sum_insured * self._administration[0] / self._paying[0])

    def net_reserve(self, t: ArrayLike) -> Any:
        """Future benefits less future net premiums."""
        k = self._years(t)
        return checks.plain(self.sum_insured * self._benefit[k] - self.net_premium * self._paying[k])

    def zillmer_reserve(self, t: ArrayLike) -> Any:
        """The net reserve less the acquisition costs not yet repaid. It starts negative."""
        return checks.plain(self.net_reserve(t) - self.alpha_loading * self._paying[self._years(t)])

    def cost_reserve(self, t: ArrayLike) -> Any:
        """The reserve for the gamma costs of the years without premium; zero if there are none."""
        k = self._years(t)
        unfunded = self._free[k] - self._free[0] / self._paying[0] * self._paying[k]
        return checks.plain(self._rate(self.gamma_after) * self.sum_insured * unfunded)

    def gross_reserve(self, t: ArrayLike) -> Any:
        """Future benefits and costs less future gross premiums (ausreichende Deckungsrückstellung)."""
        return self.zillmer_reserve(t) + self.cost_reserve(t)

    def spread_increase(self, t: ArrayLike) -> Any:
        """What the reserve gains if the acquisition costs are charged as a five-year life annuity.

        If premiums end sooner, the costs are spread over the premium term.
        """
        spread = self._annuities(min(SPREAD_YEARS, self.paying_years))
        return checks.plain(self.acquisition_costs * spread[self._years(t)] / spread[0])

    def surrender_value(self, t: ArrayLike, deduction: float = 0) -> Any:
        """The gross reserve with the costs spread, at least zero, less the fraction ``deduction`` of it.

        At maturity nothing is surrendered, so nothing is deducted.
        """
        kept = 1 - checks.number(deduction, "Der Stornoabzug (deduction)", 0, 1) * (self._years(t) < self.term)
        return checks.plain(kept * np.maximum(self.gross_reserve(t) + self.spread_increase(t), 0))

    def paid_up_sum(self, t: ArrayLike, deduction: float = 0) -> Any:
        """The sum that the surrender value buys for the remaining term, with ``gamma_paid_up`` on that new sum.

        Once all premiums are paid nothing is converted: the contract keeps its sum, whatever the ``deduction``.
        """
        k = self._years(t)
        price = self._benefit[k] + self._rate(self.gamma_paid_up) * self._covered[k]
        bought = self.surrender_value(t, deduction) / price
        return checks.plain(np.where(k < self.paying_years, bought, self.sum_insured))

    def balance_reserve(self, t: int, elapsed: ArrayLike) -> Any:
        """The reserve at ``t + elapsed``, raised to the surrender value. Unearned premium is not included."""
        t = checks.integer(t, "Die abgelaufene Dauer t", 0, self.term - 1)
        return interpolate(self.surrender_value(t), self.surrender_value(t + 1), elapsed)

    def _years(self, t: ArrayLike) -> Integers:
        return checks.integers(t, "Die abgelaufene Dauer t", 0, self.term)

    def _rate(self, given: float | None) -> float:
        return self.gamma if given is None else given

    def _annuities(self, until: int) -> Floats:
        """For each t from 0 to the term: the life annuity that runs from t to ``until``."""
        t = np.arange(until)
        return np.append(self.basis.annuity_due(self.age + t, until - t), np.zeros(self.term + 1 - until))

    @cached_property
    def _benefit(self) -> Floats:
        t = np.arange(self.term)
        return np.append(self.basis.endowment(self.age + t, self.term - t), 1.0)

    @cached_property
    def _paying(self) -> Floats:
        return self._annuities(self.paying_years)

    @cached_property
    def _covered(self) -> Floats:
        return self._annuities(self.term)

    @cached_property
    def _free(self) -> Floats:
        """The life annuity over the years of cover without a premium."""
        return self._covered - self._paying

    @cached_property
    def _administration(self) -> Floats:
        """The present value of the future gamma costs, per 1 of sum insured."""
        return self.gamma * self._paying + self._rate(self.gamma_after) * self._free

    @property
    def _usable_annuity(self) -> float:
        """The present value of a gross premium of 1 after its own alpha and beta costs."""
        return float((1 - self.beta) * self._paying[0] - self.alpha * self.paying_years)
