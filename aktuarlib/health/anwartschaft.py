"""Anwartschaft: the right to take up a health tariff after m years with no new underwriting.

Its premium is a fraction, the *rate*, of the tariff premium at the entry age x. As in the 2005 paper, tariff premiums
are monthly and one-off costs count in monthly premiums, but a year's twelve premiums are valued at its start.
The tariff's decrements also hold during the m years.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, health
from aktuarlib.checks import Floats

_PREMIUM = "Der Monatsbeitrag (premium)"


def _kept(proportional: float) -> float:
    return health.Costs(proportional=proportional).kept


@dataclass(frozen=True)
class Terms:
    """The loadings of an Anwartschaft.

    ``initial`` (alpha^a) counts in its own monthly premiums, ``conversion`` (alpha^u) in monthly rises of the premium
    at conversion. ``proportional`` (Delta^a) is a fraction, and so is ``deterioration`` (q), the yearly growth of the
    mean risk surcharge.
    """

    initial: float = 0
    conversion: float = 0
    proportional: float = 0
    deterioration: float = 0

    def __post_init__(self) -> None:
        checks.number(self.initial, "Der Kostensatz bei Beginn (initial)", 0)
        checks.number(self.conversion, "Der Kostensatz bei Umwandlung (conversion)", 0)
        checks.number(self.deterioration, "Die Risikoverschlechterung (deterioration)", 0, 1)
        _kept(self.proportional)


@dataclass(frozen=True)
class Period:
    """The years from x to x + m: their number, the temporary annuity, D(x+m) / D(x), and the monthly premium at x.

    Each is a number, or an array over several durations.
    """

    years: Any
    annuity: Any
    endowment: Any
    premium: Any

    def __post_init__(self) -> None:
        checked = {
            "years": checks.integers(self.years, "Die Dauer m (years)", 1),
            "annuity": checks.positive(self.annuity, "Der Rentenbarwert (annuity)"),
            "endowment": checks.positive(self.endowment, "Der Erlebensfallbarwert (endowment)"),
            "premium": checks.positive(self.premium, _PREMIUM),
        }
        checks.same_length(**checked)
        self.__dict__.update(checked)


@dataclass(frozen=True)
class Balance:
    """The equivalence principle in present values at x, for one duration or several. At the rate s it reads

    (1 - Delta) gross s = initial s + max(conversion - relief s, 0) + provision.

    ``provision`` is what must be in reserve at conversion. Conversion costs count only as far as they are positive.
    """

    gross: Floats
    proportional: float
    initial: Floats
    conversion: Floats
    relief: Floats
    provision: Floats

    @property
    def _income(self) -> Floats:
        return _kept(self.proportional) * self.gross - self.initial

    def _conversion_costs(self, rate: ArrayLike) -> Floats:
        return np.maximum(self.conversion - self.relief * np.asarray(rate), 0)

    @property
    def rate(self) -> Any:
        """The rate that balances each duration on its own."""
        with_costs = (self.conversion + self.provision) / (self._income + self.relief)
        return checks.plain(np.maximum(with_costs, self.provision / self._income))

    @property
    def parts(self) -> dict[str, Any]:
        """That rate, split into ``provision``, ``conversion``, ``initial`` and ``proportional``."""
        rate = self.rate
        values = {
            "provision": self.provision,
            "conversion": self._conversion_costs(rate),
            "initial": self.initial * rate,
            "proportional": self.proportional * self.gross * rate,
        }
        return {name: checks.plain(value / self.gross) for name, value in values.items()}

    def surplus(self, rate: float) -> Any:
        """The present value that the insurer gains in each duration if it charges ``rate``."""
        rate = checks.number(rate, "Der Beitragssatz (rate)")
        return checks.plain(self._income * rate - self._conversion_costs(rate) - self.provision)

    def mean_rate(self, weights: ArrayLike) -> float:
        """The durations' rates, averaged with ``weights``. In general it does not break even."""
        return float(np.sum(self._shares(weights) * self.rate))

    def level_rate(self, weights: ArrayLike) -> float:
        """The one rate that breaks even if new contracts plan the durations in proportion to ``weights``."""
        shares = self._shares(weights)
        charged = np.ones(shares.shape, dtype=bool)
        while True:  # The rate only rises from round to round, so durations only drop out.
            need = np.sum(shares * (self.provision + charged * self.conversion))
            rate = float(need / np.sum(shares * (self._income + charged * self.relief)))
            still = charged & (self._conversion_costs(rate) > 0)
            if np.array_equal(still, charged):
                return rate
            charged = still

    def _shares(self, weights: ArrayLike) -> Floats:
        values = checks.numbers(weights, "Das Gewicht (weights)", 0)
        if values.shape != np.shape(self.rate) or not values.any():
            raise ValueError("Die Gewichte (weights) müssen jeder Dauer eine Zahl geben, und nicht allen die 0.")
        return values / values.sum()


def rate_of(net_premium: ArrayLike, premium: ArrayLike, proportional: float) -> Any:
    """The rate that belongs to a yearly net premium, given the tariff's monthly ``premium``."""
    checks.same_length(net_premium=net_premium, premium=premium)
    net = checks.numbers(net_premium, "Der Nettobeitrag (net_premium)", 0)
    return checks.plain(net / (12 * _kept(proportional) * checks.positive(premium, _PREMIUM)))


def _balance(period: Period, terms: Terms, conversion: Floats, provision: Floats) -> Balance:
    """From the conversion costs at a rate of 0 and the provision, both as amounts at the age x + m."""
    gross, initial = 12 * period.premium * period.annuity, terms.initial * period.premium
    if np.any(_kept(terms.proportional) * gross <= initial):
        raise ValueError("Die Abschlusskosten bei Beginn (initial) verbrauchen alle Beiträge der Anwartschaft.")
    at_conversion = (conversion, terms.conversion * period.premium, provision)
    return Balance(gross, terms.proportional, initial, *(period.endowment * amount for amount in at_conversion))


def small(period: Period, terms: Terms, later_premium: ArrayLike, later_annuity: ArrayLike, zillmer: float) -> Balance:
    """The small Anwartschaft, which converts at the premium of the age x + m and funds a lifelong risk surcharge.

    ``later_premium`` (monthly) and ``later_annuity`` (for life) are those of that age; ``zillmer`` is the tariff's
    alpha in monthly premiums.
    """
    checks.same_length(**vars(period), later_premium=later_premium, later_annuity=later_annuity)
    later = checks.positive(later_premium, "Der spätere Monatsbeitrag (later_premium)")
    annuity = checks.positive(later_annuity, "Der spätere Rentenbarwert (later_annuity)")
    uncovered = terms.conversion - checks.number(zillmer, "Der Zillmersatz (zillmer)", 0)
    return _balance(period, terms, uncovered * later, terms.deterioration * period.years * 12 * later * annuity)


def large(period: Period, terms: Terms, reserve: ArrayLike) -> Balance:
    """The large Anwartschaft, which keeps the premium of age x and so funds the tariff's zillmerised ``reserve``.

    It bears the conversion costs in full and needs no risk surcharge. The paper describes this in words only.
    A negative reserve can give a negative rate.
    """
    checks.same_length(**vars(period), reserve=reserve)
    needed = checks.numbers(reserve, "Die Alterungsrückstellung (reserve)")
    return _balance(period, terms, terms.conversion * period.premium, needed)


def _period(tariff: health.Tariff, x: int, m: ArrayLike) -> Period:
    x = checks.integer(x, "Das Alter x", tariff.basis.table.first_age, tariff.basis.table.last_age - 1)
    years = checks.integers(m, "Die Dauer m", 1, tariff.basis.table.last_age - x)
    return Period(years, tariff.annuity(x, years), tariff.basis.pure_endowment(x, years), tariff.premium(x) / 12)


def small_on(tariff: health.Tariff, x: int, m: ArrayLike, terms: Terms) -> Balance:
    """``small`` with the values of a tariff, for one duration ``m`` or several."""
    period = _period(tariff, x, m)
    later = x + period.years
    return small(period, terms, tariff.premium(later) / 12, tariff.annuity(later), 12 * tariff.costs.zillmer)


def large_on(tariff: health.Tariff, x: int, m: ArrayLike, terms: Terms) -> Balance:
    """``large`` with the values of a tariff, for one duration ``m`` or several."""
    return large(_period(tariff, x, m), terms, tariff.reserve(x, m))
