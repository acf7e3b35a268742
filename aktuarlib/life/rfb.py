"""The provision for premium refunds (RfB): its roll-forward and parts, its legal limits, and a model of it as a buffer.

Amounts are in any one currency unit. Rates are fractions.
"""

import math
from dataclasses import dataclass

import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks

_AMOUNTS = {
    "opening": "Der Anfangsstand",
    "allocation": "Die Zuführung",
    "withdrawal": "Die Entnahme",
    "transfer": "Die Umbuchung",
    "current": "Der Betrag der deklarierten laufenden Anteile",
    "terminal": "Der Betrag der deklarierten Schlussanteile",
    "fund": "Der Schlussüberschussanteilfonds",
}


@dataclass(frozen=True, kw_only=True)
class Year:
    """One financial year, as the notes to the accounts show it.

    ``transfer`` is any inflow other than the ``allocation`` from surplus. Three parts are tied at the year's end:
    the declared ``current`` and ``terminal`` bonuses, and the terminal bonus ``fund``.
    """

    opening: float
    allocation: float
    withdrawal: float
    transfer: float = 0
    current: float = 0
    terminal: float = 0
    fund: float = 0

    def __post_init__(self) -> None:
        for field, name in _AMOUNTS.items():
            object.__setattr__(self, field, checks.number(getattr(self, field), f"{name} ({field})", 0))
        noise = 1e-12 * (self.opening + self.transfer + self.allocation)
        if self.closing < -noise:
            raise ValueError("Die Entnahme (withdrawal) ist größer als Anfangsstand und Zugänge zusammen.")
        if self.free < -noise:
            raise ValueError("Die gebundenen Teile sind zusammen größer als die ganze RfB am Jahresende.")

    @property
    def closing(self) -> float:
        """The RfB at the year's end."""
        return self.opening + self.transfer + self.allocation - self.withdrawal

    @property
    def tied(self) -> float:
        """The declared bonuses and the terminal bonus fund."""
        return self.current + self.terminal + self.fund

    @property
    def free(self) -> float:
        """What is not tied at the year's end."""
        return self.closing - self.tied


def committed(before: Year, year: Year) -> float:
    """What ``year`` newly ties: its withdrawal, and the growth of the tied part since the year ``before``."""
    return year.withdrawal + year.tied - before.tied


@dataclass(frozen=True)
class Minimum:
    """The policyholders' least share of each source of surplus, and the direct credit that counts towards it."""

    investment: float
    risk: float
    other: float
    direct_credit: float

    @property
    def allocation(self) -> float:
        """The least allocation to the RfB: the three shares less the direct credit, and never negative."""
        return max(self.investment + self.risk + self.other - self.direct_credit, 0.0)


def minimum(income: float, technical_interest: float, risk: float, other: float, direct_credit: float = 0) -> Minimum:
    """The minimum under §§ 4 and 6 to 8 MindZV, for the old or the new business alone.

    ``income`` is the investment income that counts, before the ``technical_interest`` (an amount) is deducted.
    ``risk`` and ``other`` are results and may be losses. A collective RfB, externally financed reserves, higher
    contractual shares and reductions under § 9 are left out.
    """
    income = checks.number(income, "Der Kapitalertrag (income)")
    owed = checks.number(technical_interest, "Der Betrag der rechnungsmäßigen Zinsen (technical_interest)", 0)
    return Minimum(
        investment=max(0.9 * income - owed, 0.0) if income > owed else income - owed,
        risk=0.9 * max(checks.number(risk, "Das Risikoergebnis (risk)"), 0.0),
        other=0.5 * max(checks.number(other, "Das übrige Ergebnis (other)"), 0.0),
        direct_credit=checks.number(direct_credit, "Die Direktgutschrift (direct_credit)", 0),
    )


def cap(requirement: float, declared: float, direct_credit: float, net_yield: float) -> float:
    """The cap of § 13 MindZV on the free RfB plus any part that is fixed beyond next year.

    The statute's SP is the capital ``requirement``, FR the part fixed for next year's ``declared`` bonuses, DG next
    year's ``direct_credit``, and DNZ the mean ``net_yield`` of the last three years. "Fixed" means declared but not yet
    allotted (§ 28 (8) no. 2 a to d RechVersV): the terminal bonus fund is neither in FR nor under the cap.
    """
    sp = checks.number(requirement, "Die Kapitalanforderung (requirement)", 0)
    fr = checks.number(declared, "Der festgelegte Teil (declared)", 0)
    dg = checks.number(direct_credit, "Die Direktgutschrift (direct_credit)", 0)
    dnz = checks.number(net_yield, "Die Nettoverzinsung (net_yield)", -1, 1)
    return 0.8 * sp + 2 * (fr + dg) + max(0.0, (1 - dnz / 0.05) * sp)


def headroom(year: Year, requirement: float, direct_credit: float, net_yield: float, later: float = 0) -> float:
    """How far ``year`` ends below ``cap``. ``later`` is the part of its declared bonuses due after next year."""
    declared = year.current + year.terminal
    later = checks.number(later, "Der über das Folgejahr hinaus festgelegte Teil (later)", 0, declared)
    return cap(requirement, declared - later, direct_credit, net_yield) - year.free - later


def buffer(
    allocations: ArrayLike, free: float, committed: float, speed: float, ceiling: float | None = None
) -> pd.DataFrame:
    """A teaching model of smoothing: ``allocation``, ``committed`` and ``free`` for the years 0, 1, 2, …

    Year 0 holds the given ``free`` RfB and the amount last ``committed``, that is, newly tied. Each year that amount
    moves the share ``speed`` of the way to the year's allocation, as far as the free RfB stays from 0 to ``ceiling``.
    """
    inflows = checks.numbers(allocations, "Eine Zuführung (allocations)", 0)
    if inflows.ndim != 1:
        raise ValueError("Die Zuführungen (allocations) müssen eine Liste mit einem Betrag je Jahr sein.")
    free = checks.number(free, "Die freie RfB (free)", 0)
    committed = checks.number(committed, "Der neu gebundene Betrag (committed)", 0)
    speed = checks.number(speed, "Das Anpassungstempo (speed)", 0, 1)
    top = math.inf if ceiling is None else checks.number(ceiling, "Die Obergrenze (ceiling)", 0)
    rows = [(math.nan, committed, free)]
    for inflow in inflows:
        available = free + inflow
        committed = min(max(committed + speed * (inflow - committed), available - top), available)
        free = available - committed
        rows.append((inflow, committed, free))
    return pd.DataFrame(rows, columns=["allocation", "committed", "free"]).rename_axis("year")
