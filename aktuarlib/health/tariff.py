"""German private health insurance: premium, ageing reserve, transfer value and premium adjustment.

Premiums, claims and running costs are yearly and fall due at the start of the year. Reserves are per person still
insured, before that year's payments. The functions take present values, as numbers or arrays; ``Tariff`` supplies
them from a table, lapse rates and claims.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats
from aktuarlib.mortality import LifeTable, by_age

NO_NEW_COSTS_FROM_AGE = 45
"""§ 11 (2) KVAV."""
SPREAD_YEARS = 5
"""§ 14 (1) KVAV."""

_BENEFITS = "Der Leistungsbarwert (benefits)"
_ANNUITY = "Der Rentenbarwert (annuity)"
_RESERVE = "Die Alterungsrückstellung (reserve)"
_PREMIUM = "Der Beitrag (premium)"


@dataclass(frozen=True)
class Costs:
    """Alpha in *yearly* gross premiums, Delta as a share of each gross premium, and gamma as an amount a year."""

    zillmer: float = 0
    proportional: float = 0
    fixed: float = 0

    def __post_init__(self) -> None:
        checks.number(self.zillmer, "Der Zillmersatz (zillmer)", 0)
        checks.number(self.fixed, "Der Stückkostenzuschlag (fixed)", 0)
        name = "Der proportionale Zuschlag (proportional)"
        share = checks.number(self.proportional, name, 0)
        checks.require(share < 1, share, name, "muss unter 1 liegen")

    @property
    def kept(self) -> float:
        """1 - Delta: what the proportional loading leaves of a gross premium of 1."""
        return 1 - self.proportional


NO_COSTS = Costs()


def implied_interest(lives: float, discounted: float, age: int) -> float:
    """The rate i in D = l / (1 + i)^age."""
    ratio = checks.positive(lives, "Die Zahl der Lebenden (lives)") / checks.positive(discounted, "D (discounted)")
    return float(ratio ** (1 / checks.integer(age, "Das Alter (age)", 1)) - 1)


def from_sums(N: pd.Series, U: pd.Series) -> pd.DataFrame:
    """D, claims K, annuity a and benefits A from an extract of the sums N and U. The last age is lost."""
    N, U = by_age(N, "N"), by_age(U, "U")
    if len(N) < 2 or not N.index.equals(U.index):
        raise ValueError("N und U müssen für dieselben Alter vorliegen, und zwar für mindestens zwei.")
    n, u = checks.positive(N, "N"), checks.numbers(U, "U", 0)
    D = checks.positive(-np.diff(n), "Der Rückgang von N zum nächsten Alter")
    K = checks.numbers(-np.diff(u), "Der Rückgang von U zum nächsten Alter", 0) / D
    return pd.DataFrame({"D": D, "K": K, "a": n[:-1] / D, "A": u[:-1] / D}, N.index[:-1])


def _outgo(benefits: ArrayLike, annuity: ArrayLike, costs: Costs) -> Floats:
    """The present value of claims and fixed costs."""
    checks.same_length(benefits=benefits, annuity=annuity)
    return checks.numbers(benefits, _BENEFITS, 0) + costs.fixed * checks.positive(annuity, _ANNUITY)


def _income(annuity: ArrayLike, costs: Costs, zillmer: ArrayLike = 0) -> Floats:
    """What a gross premium of 1 a year is worth after the proportional loading and one-off costs."""
    value = costs.kept * checks.positive(annuity, _ANNUITY) - np.asarray(zillmer)
    checks.require(value > 0, zillmer, "Der Zillmersatz (zillmer)", "verbraucht alle künftigen Beiträge")
    return value


def premium(benefits: ArrayLike, annuity: ArrayLike, costs: Costs = NO_COSTS) -> Any:
    """The level yearly premium of a new entrant: gross and zillmerised, or net if there are no costs."""
    return checks.plain(_outgo(benefits, annuity, costs) / _income(annuity, costs, costs.zillmer))


def reserve(benefits: ArrayLike, annuity: ArrayLike, premium: ArrayLike, costs: Costs = NO_COSTS) -> Any:
    """The prospective reserve of someone who pays ``premium``, from the present values at the attained age."""
    checks.same_length(benefits=benefits, annuity=annuity, premium=premium)
    paid = checks.numbers(premium, _PREMIUM, 0) * _income(annuity, costs)
    return checks.plain(_outgo(benefits, annuity, costs) - paid)


def next_reserve(reserve: ArrayLike, premium: ArrayLike, claims: ArrayLike, interest: float, leaving: ArrayLike) -> Any:
    """The reserve a year later, from the net premium. ``leaving`` is the share who go and leave their reserve."""
    checks.same_length(reserve=reserve, premium=premium, claims=claims, leaving=leaving)
    name = "Die Abgangswahrscheinlichkeit (leaving)"
    staying = 1 - checks.probabilities(leaving, name)
    checks.require(staying > 0, leaving, name, "muss unter 1 liegen")
    saved = checks.numbers(premium, _PREMIUM, 0) - checks.numbers(claims, "Der Kopfschaden (claims)", 0)
    return checks.plain((checks.numbers(reserve, _RESERVE) + saved) * (1 + checks.interest(interest)) / staying)


def spread_reserve(reserve: ArrayLike, zillmer_costs: ArrayLike, annuity_left: ArrayLike, annuity: ArrayLike) -> Any:
    """A zillmerised reserve plus the instalments still due if its costs are paid off in level yearly amounts.

    ``annuity`` values all instalments at entry, and ``annuity_left`` the remaining ones at the attained age.
    """
    checks.same_length(reserve=reserve, zillmer_costs=zillmer_costs, annuity_left=annuity_left, annuity=annuity)
    instalment = checks.numbers(zillmer_costs, "Der Zillmerbetrag (zillmer_costs)", 0)
    instalment = instalment / checks.positive(annuity, _ANNUITY)
    left = checks.numbers(annuity_left, "Der restliche Rentenbarwert (annuity_left)", 0)
    return checks.plain(checks.numbers(reserve, _RESERVE) + instalment * left)


def transfer_value(reserve: ArrayLike, notional: ArrayLike, surcharge_reserve: ArrayLike = 0) -> Any:
    """§ 14 (1) KVAV: the reserve up to the notional Basistarif reserve, at least 0, plus the surcharge's reserve.

    For a zillmerised tariff pass the ``spread_reserve``.
    """
    checks.same_length(reserve=reserve, notional=notional, surcharge_reserve=surcharge_reserve)
    cap = checks.numbers(notional, "Die fiktive Alterungsrückstellung (notional)")
    extra = checks.numbers(surcharge_reserve, "Die Rückstellung aus dem Zuschlag (surcharge_reserve)", 0)
    return checks.plain(np.maximum(np.minimum(checks.numbers(reserve, _RESERVE), cap), 0) + extra)


def limiting_cost(reduction: ArrayLike, annuity: ArrayLike, costs: Costs = NO_COSTS) -> Any:
    """The single premium that lowers the yearly gross premium by ``reduction`` for life."""
    checks.same_length(reduction=reduction, annuity=annuity)
    return checks.plain(checks.numbers(reduction, "Die Beitragssenkung (reduction)", 0) * _income(annuity, costs))


@dataclass(frozen=True)
class Adjustment:
    """Yearly premiums: ``old``, ``new``, and ``limited`` to what it would be with no new Zillmer costs.

    ``single_premium`` buys the step from ``new`` down to ``limited``.
    """

    old: Any
    new: Any
    limited: Any
    single_premium: Any


def adjustment(
    benefits: ArrayLike,
    annuity: ArrayLike,
    reserve: ArrayLike,
    premium: ArrayLike,
    age: ArrayLike,
    costs: Costs = NO_COSTS,
    zillmer: float = 0,
) -> Adjustment:
    """The premium on new present values and ``costs``, with the existing ``reserve`` credited in full.

    ``zillmer`` (alpha') is charged on the rise over the old yearly ``premium``: not on a fall, and not from the
    completed ``age`` of 45. A reserve that exceeds all future outgo gives a negative premium.
    """
    checks.same_length(benefits=benefits, annuity=annuity, reserve=reserve, premium=premium, age=age)
    old = checks.numbers(premium, _PREMIUM, 0)
    need = _outgo(benefits, annuity, costs) - checks.numbers(reserve, _RESERVE)
    limited = need / _income(annuity, costs)
    charged = (checks.integers(age, "Das Alter (age)") < NO_NEW_COSTS_FROM_AGE) & (limited > old)
    alpha = charged * checks.number(zillmer, "Der Zillmersatz (zillmer)", 0)
    new = (need - alpha * old) / _income(annuity, costs, alpha)
    single = limiting_cost(np.maximum(new - limited, 0), annuity, costs)
    return Adjustment(checks.plain(old), checks.plain(new), checks.plain(limited), single)


@dataclass(frozen=True, init=False, eq=False)
class Tariff:
    """A tariff with claims per head by age. Cover ends after the last age of ``claims``, or with the table.

    ``lapse`` is one rate or a Series over the same ages. It is added to q, up to 1: l(x+1) = l(x) (1 - q - w).
    For a tariff with transfer values pass the reduced rates w'. ``basis`` holds the combined decrements.
    Entry ages ``x`` and years ``m`` are whole numbers or arrays of them.
    """

    basis: life.Basis
    costs: Costs
    _claims: Floats
    _benefits: Floats

    def __init__(
        self,
        table: LifeTable,
        claims: pd.Series,
        interest: float,
        lapse: float | pd.Series = 0,
        costs: Costs = NO_COSTS,
    ) -> None:
        claims = by_age(claims, "claims")
        basis = life.Basis(_decrements(table, claims.index.to_numpy(), lapse), interest)
        K = checks.numbers(claims, "Der Kopfschaden (claims)", 0)[: len(basis.table.rates)].copy()
        first = basis.table.first_age
        D = basis.pure_endowment(first, np.arange(len(K)))
        self.__dict__.update(basis=basis, costs=costs, _claims=K, _benefits=life.tail_sums(K * D) / D)

    @property
    def commutation(self) -> pd.DataFrame:
        """l, D, N, K and U by age, from 1,000,000 lives at the first age."""
        columns = self.basis.commutation[["l", "D", "N"]]
        return columns.assign(K=self._claims, U=self._benefits * columns["D"])

    def claims(self, x: ArrayLike) -> Any:
        """K: the expected claims of the year of age ``x``."""
        return checks.plain(self._claims[self.basis.table.position(x)])

    def annuity(self, x: ArrayLike, n: ArrayLike | None = None) -> Any:
        """1 a year while insured, for at most ``n`` years."""
        return self.basis.annuity_due(x, n)

    def benefits(self, x: ArrayLike) -> Any:
        """A: the present value of all future claims."""
        return checks.plain(self._benefits[self.basis.table.position(x)])

    def net_premium(self, x: ArrayLike) -> Any:
        """The yearly premium for claims alone."""
        return premium(self.benefits(x), self.annuity(x))

    def premium(self, x: ArrayLike) -> Any:
        """The yearly gross premium of a new entrant."""
        return premium(self.benefits(x), self.annuity(x), self.costs)

    def reserve(self, x: ArrayLike, m: ArrayLike) -> Any:
        """The zillmerised reserve after ``m`` years without an adjustment. It starts at minus the Zillmer costs."""
        age = _attained(x, m)
        return reserve(self.benefits(age), self.annuity(age), self.premium(x), self.costs)

    def spread_reserve(self, x: ArrayLike, m: ArrayLike) -> Any:
        """That reserve with the Zillmer costs paid in five level instalments, valued with interest and decrements."""
        left = self.annuity(_attained(x, m), np.maximum(SPREAD_YEARS - np.asarray(m), 0))
        zillmer_costs = self.costs.zillmer * self.premium(x)
        return spread_reserve(self.reserve(x, m), zillmer_costs, left, self.annuity(x, SPREAD_YEARS))

    def transfer_value(self, x: ArrayLike, m: ArrayLike, basic: "Tariff", surcharge_reserve: ArrayLike = 0) -> Any:
        """The transfer value after ``m`` years. The cap is the spread reserve of the Basistarif ``basic``."""
        return transfer_value(self.spread_reserve(x, m), basic.spread_reserve(x, m), surcharge_reserve)

    def adjust(self, new: "Tariff", age: ArrayLike, premium: ArrayLike, zillmer: float = 0) -> Adjustment:
        """Move someone aged ``age`` who pays ``premium`` a year to the ``new`` bases. Calls can be chained."""
        held = reserve(self.benefits(age), self.annuity(age), premium, self.costs)
        return adjustment(new.benefits(age), new.annuity(age), held, premium, age, new.costs, zillmer)


def _attained(x: ArrayLike, m: ArrayLike) -> checks.Integers:
    checks.same_length(x=x, m=m)
    return checks.integers(x, "Das Alter x") + checks.integers(m, "Die Dauer m")


def _decrements(table: LifeTable, ages: checks.Integers, lapse: float | pd.Series) -> LifeTable:
    """Deaths and lapses at ``ages`` as one table, in which everybody leaves at the last age."""
    if not isinstance(table, LifeTable):
        raise ValueError("table muss eine Sterbetafel sein, etwa aus tables.load oder mortality.LifeTable.")
    if not table.first_age <= ages[0] <= table.last_age or (table.is_extract and ages[-1] > table.last_age):
        raise ValueError(f"Die Tafel {table!r} deckt die Kopfschäden der Alter {ages[0]} bis {ages[-1]} nicht ab.")
    ages = ages[ages <= table.last_age]
    if isinstance(lapse, pd.Series):
        lapse = by_age(lapse, "lapse")
        if lapse.index[0] > ages[0] or lapse.index[-1] < ages[-1]:
            raise ValueError(f"Das Storno (lapse) muss für alle Alter von {ages[0]} bis {ages[-1]} vorliegen.")
        w = checks.probabilities(lapse.loc[ages[0] : ages[-1]], "Das Storno (lapse)")
    else:
        w = np.asarray(checks.number(lapse, "Das Storno (lapse)", 0, 1))
    rates = np.minimum(table.rates[table.position(ages)] + w, 1)
    rates[-1] = 1
    return LifeTable(pd.Series(rates, ages), "Ausscheideordnung")
