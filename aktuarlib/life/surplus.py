"""The surplus of one contract: its sources, its uses, and the profit test.

Premiums and costs fall due at the start of a year, benefits at its end. Reserves are given, not computed here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats
from aktuarlib.life.annuities import discount_factors
from aktuarlib.life.endowment import Endowment

SOURCES = ("interest", "mortality", "costs", "lapse")
"""The sources of surplus, in the order that gives the usual contribution formula."""


@dataclass(frozen=True)
class Assumptions:
    """Interest, mortality, costs (an amount) and lapse: of the first order, the second, or as they turned out.

    Each is one number, or one per year. ``mortality`` and ``lapse`` are shares of the contracts at the year's start.
    """

    interest: Any
    mortality: Any
    costs: Any = 0
    lapse: Any = 0

    def __post_init__(self) -> None:
        values = {
            "interest": checks.numbers(self.interest, "Der Zins (interest)", -1),
            "mortality": checks.probabilities(self.mortality, "Die Sterblichkeit (mortality)"),
            "costs": checks.numbers(self.costs, "Der Kostenbetrag (costs)", 0),
            "lapse": checks.probabilities(self.lapse, "Das Storno (lapse)"),
        }
        checks.same_length(**values)
        checks.probabilities(values["mortality"] + values["lapse"], "Die Summe von Sterblichkeit und Storno")
        self.__dict__.update({name: checks.plain(value) for name, value in values.items()})

    @property
    def staying(self) -> Any:
        """The share of contracts that neither die nor lapse."""
        return 1 - self.mortality - self.lapse


@dataclass(frozen=True)
class PolicyYear:
    """A year of a contract: the reserve at both ends, the gross premium, and what death and surrender cost.

    With one number per year in each field it stands for several years. A maturity benefit is the last ``closing``.
    """

    opening: Any
    closing: Any
    premium: Any
    benefit: Any
    surrender: Any = 0

    def __post_init__(self) -> None:
        values = {
            "opening": checks.numbers(self.opening, "Die Rückstellung zu Jahresbeginn (opening)"),
            "closing": checks.numbers(self.closing, "Die Rückstellung am Jahresende (closing)"),
            "premium": checks.numbers(self.premium, "Die Prämie (premium)"),
            "benefit": checks.numbers(self.benefit, "Die Todesfallleistung (benefit)", 0),
            "surrender": checks.numbers(self.surrender, "Der Rückkaufswert (surrender)", 0),
        }
        checks.same_length(**values)
        self.__dict__.update({name: checks.plain(value) for name, value in values.items()})

    def invested(self, basis: Assumptions) -> Any:
        """What earns interest during the year."""
        return self.opening + self.premium - basis.costs

    def profit(self, basis: Assumptions) -> Any:
        """What is left at the year's end, per contract in force at its start."""
        checks.same_length(**vars(self), **vars(basis))
        needed = basis.mortality * self.benefit + basis.lapse * self.surrender + basis.staying * self.closing
        return self.invested(basis) * (1 + basis.interest) - needed

    def sources(self, expected: Assumptions, actual: Assumptions, order: Sequence[str] = SOURCES) -> dict[str, Any]:
        """Actual less expected profit by source: what changes as each assumption, in ``order``, becomes actual."""
        if sorted(order) != sorted(SOURCES):
            raise ValueError(f"Die Reihenfolge (order) muss jede Quelle genau einmal nennen: {', '.join(SOURCES)}.")
        parts, before = {}, self.profit(expected)
        for source in order:
            expected = replace(expected, **{source: getattr(actual, source)})
            after = self.profit(expected)
            parts[source], before = after - before, after
        return parts


def _by_year(values: ArrayLike, name: str) -> Floats:
    array = checks.numbers(values, name)
    if array.ndim != 1 or not array.size:
        raise ValueError(f"{name} muss als nicht leere Liste angegeben sein, mit einem Wert je Jahr.")
    return array


def accumulated(shares: ArrayLike, interest: float, staying: ArrayLike = 1) -> Floats:
    """The balance after each year, when ``shares`` are credited at the years' ends (verzinsliche Ansammlung).

    With ``staying`` below 1, those who leave forfeit theirs to the others: a fund for a bonus at maturity only.
    """
    amounts = _by_year(shares, "Der Überschussanteil (shares)")
    stay = checks.positive(checks.probabilities(staying, "Der Verbleib (staying)"), "Der Verbleib (staying)")
    checks.same_length(shares=amounts, staying=stay)
    worth = discount_factors(interest, amounts.size)[1:] * np.broadcast_to(stay, amounts.shape).cumprod()
    return (amounts / stay * worth).cumsum() / worth


def bonus_sums(policy: Endowment, shares: ArrayLike, credited: float | None = None) -> Floats:
    """The bonus sum after each year, when each share is a single premium, free of costs, for more of ``policy``.

    With ``credited``, the reserve of the bonus earns that rate, and the excess buys bonus too.
    """
    amounts = _by_year(shares, "Der Überschussanteil (shares)")
    if amounts.size > policy.term:
        raise ValueError("Es gibt mehr Überschussanteile (shares) als Vertragsjahre.")
    basis, t = policy.basis, np.arange(amounts.size + 1)
    excess = 0 if credited is None else checks.interest(credited, "Die Verzinsung (credited)") - basis.interest
    prices = basis.endowment(policy.age + t, policy.term - t)
    sums = [0.0]
    for share, before, now in zip(amounts, prices, prices[1:], strict=False):
        sums.append(sums[-1] + (share + excess * sums[-1] * before) / now)
    return np.array(sums[1:])


def signature(years: PolicyYear, basis: Assumptions, initial_costs: float = 0) -> Floats:
    """The expected profit at 0, 1, 2, … years per contract sold. At 0 stand ``initial_costs`` and the first reserve."""
    profits = _by_year(years.profit(basis), "Die Rückstellung (opening, closing)")
    in_force = np.append(1.0, np.broadcast_to(basis.staying, profits.shape)[:-1].cumprod())
    strain = checks.number(initial_costs, "Der Abschlusskostenbetrag (initial_costs)", 0) + np.ravel(years.opening)[0]
    return np.append(-strain, in_force * profits)


def running_value(profits: ArrayLike, rate: float) -> Floats:
    """The present value of a signature up to each year. The last entry is its net present value."""
    flows = _by_year(profits, "Der Gewinn (profits)")
    return (flows * discount_factors(rate, flows.size - 1)).cumsum()


def internal_rate(profits: ArrayLike) -> float | None:
    """The rate at which a signature is worth nothing; ``None`` unless exactly one rate above -100 % does that."""
    roots = np.roots(_by_year(profits, "Der Gewinn (profits)"))  # of the polynomial in 1 + rate
    growth = roots[(np.abs(roots.imag) < 1e-9) & (roots.real > 1e-9)].real
    return float(growth[0] - 1) if growth.size == 1 else None
