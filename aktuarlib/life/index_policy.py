"""Single-premium policies with a guarantee and a share in the rise of an index, and their static hedge."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, options
from aktuarlib.checks import Floats


@dataclass(frozen=True)
class IndexPolicy:
    """A policy that pays the amount ``guarantee`` at maturity, plus a credit for each of its ``dates``.

    ``dates`` are years from now, and the last is maturity. A credit is ``participation`` times ``base`` (by default
    the premium) times the index's relative rise over ``start``, if any. It earns the annual effective ``interest``
    until maturity; so does the bond. Options pay one unit of money per index point and can be bought in fractions.
    Deaths and surrenders are left out: ``margin`` has to pay for them and for costs.
    """

    premium: float
    guarantee: float
    participation: float
    start: float
    interest: float
    dates: Sequence[float] = (1,)
    base: float | None = None

    def __post_init__(self) -> None:
        for value, name in (
            (self.premium, "Der Einmalbeitrag (premium)"),
            (self.start, "Der Anfangsstand des Index (start)"),
            (self._base, "Der maßgebliche Beitrag (base)"),
        ):
            checks.positive(checks.number(value, name), name)
        checks.number(self.guarantee, "Die Garantie (guarantee)", 0)
        checks.number(self.participation, "Die Partizipation (participation)", 0)
        checks.interest(self.interest)
        dates = np.atleast_1d(checks.positive(self.dates, "Jeder Stichtag (dates)"))
        if dates.ndim > 1 or not dates.size or (np.diff(dates) <= 0).any():
            raise ValueError("Die Stichtage (dates) müssen eine aufsteigende, nicht leere Liste sein.")
        object.__setattr__(self, "dates", tuple(dates.tolist()))

    @property
    def _base(self) -> float:
        return self.premium if self.base is None else self.base

    def _by_date(self, values: ArrayLike, name: str) -> Floats:
        array = np.atleast_1d(checks.numbers(values, name, 0))
        if array.shape[-1] != len(self.dates):
            raise ValueError(f"{name} muss je Stichtag einmal angegeben sein, also {len(self.dates)}-mal.")
        return array

    def _one_call_each(self, call_prices: ArrayLike) -> Any:
        return checks.plain(self._by_date(call_prices, "Der Callpreis (call_prices)").sum(axis=-1))

    @property
    def calls(self) -> float:
        """How many calls with the strike ``start`` the hedge holds for each date."""
        return self.participation * self._base / self.start

    @property
    def bond(self) -> float:
        """What the guarantee costs today."""
        return self.guarantee / (1 + self.interest) ** self.dates[-1]

    def benefit(self, levels: ArrayLike) -> Any:
        """The payment at maturity. The last axis of ``levels`` holds the index at each date."""
        gains = options.payoff("call", self._by_date(levels, "Der Indexstand (levels)"), self.start)
        growth = (1 + self.interest) ** (self.dates[-1] - np.array(self.dates))
        return checks.plain(self.guarantee + self.calls * gains @ growth)

    def call_prices(self, volatility: ArrayLike, dividend_yield: float = 0) -> Floats:
        """The Black-Scholes price of one call per date, at one volatility or at one for each date."""
        rate = options.continuous_rate(self.interest)
        return options.black_scholes("call", self.start, self.start, self.dates, volatility, rate, dividend_yield)

    def hedge(self, call_prices: ArrayLike) -> Any:
        """The price of the bond and the calls, given the price of one call per date."""
        return self.bond + self.calls * self._one_call_each(call_prices)

    def margin(self, call_prices: ArrayLike) -> Any:
        """What the hedge leaves of the premium. It is negative if the promise costs more."""
        return self.premium - self.hedge(call_prices)

    def highest_participation(self, call_prices: ArrayLike, costs: float = 0) -> Any:
        """The participation that leaves the amount ``costs`` as margin; refused if the guarantee alone is too dear."""
        budget = self.premium - self.bond - checks.number(costs, "Der Betrag für Kosten (costs)", 0)
        if budget < -1e-12 * self.premium:
            raise ValueError("Schon Garantie und Kosten übersteigen den Beitrag; für Optionen bleibt nichts.")
        price = checks.positive(self._one_call_each(call_prices), "Die Summe der Callpreise (call_prices)")
        return checks.plain(max(budget, 0) * self.start / (self._base * price))
