"""The yearly review of a health tariff: base claims, their extrapolation, and the two triggering factors."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, health
from aktuarlib.mortality import LifeTable, by_age

CLAIMS_THRESHOLD = 0.10
"""§ 155 (3) VAG, unless the policy conditions name a lower one."""
MORTALITY_THRESHOLD = 0.05
"""§ 155 (4) VAG."""
AGE_BANDS = ((21, 45), (46, 70), (71, 95))
"""§ 16 (1) KVAV."""
DAILY_BENEFIT_BANDS = ((21, 45), (46, 65))
"""§ 16 (2) KVAV, for Krankentagegeld."""

_BASE = "Der Grundkopfschaden"


def profile(claims: pd.Series, age: int = 40) -> pd.Series:
    """Claims per head as multiples of those at ``age``."""
    claims = by_age(claims, "claims")
    checks.numbers(claims, "Der Kopfschaden (claims)", 0)
    age = checks.integer(age, "Das Normierungsalter (age)", claims.index[0], claims.index[-1])
    return claims / checks.positive(claims[age], f"Der Kopfschaden im Alter {age}")


def weighted_lives(lives: ArrayLike, profile: ArrayLike) -> float:
    """The sum of L k: the number of people with profile value 1 who would cost as much as ``lives``."""
    checks.same_length(lives=lives, profile=profile)
    weights = checks.numbers(lives, "Der Bestand (lives)", 0) * checks.numbers(profile, "Das Profil (profile)", 0)
    return float(weights.sum())


def base_claims(total: float, lives: ArrayLike, profile: ArrayLike, risk_loadings: float = 0) -> float:
    """The observed Grundkopfschaden: claims less net risk loadings, per weighted life (KVAV Anlage 2 A)."""
    total = checks.number(total, "Der Schaden (total)", 0)
    net = total - checks.number(risk_loadings, "Die Summe der Risikozuschläge (risk_loadings)", 0, total)
    return float(net / checks.positive(weighted_lives(lives, profile), "Der mit dem Profil gewichtete Bestand"))


def trend(first: ArrayLike, second: ArrayLike, third: ArrayLike, years: ArrayLike) -> Any:
    """The least-squares line through three yearly values, ``years`` after the second."""
    checks.same_length(first=first, second=second, third=third, years=years)
    g1, g2, g3 = (checks.numbers(value, _BASE, 0) for value in (first, second, third))
    return checks.plain((g1 + g2 + g3) / 3 + (g3 - g1) / 2 * checks.numbers(years, "Der Abstand (years)"))


def extrapolated(first: ArrayLike, second: ArrayLike, third: ArrayLike) -> Any:
    """That line 18 months after the end of the third year (KVAV Anlage 2 B)."""
    return trend(first, second, third, 3)


def claims_factor(first: ArrayLike, second: ArrayLike, third: ArrayLike, calculated: ArrayLike) -> Any:
    """Required over calculated claims, from three years' observed Grundkopfschäden."""
    return checks.plain(extrapolated(first, second, third) / checks.positive(calculated, f"{_BASE} (calculated)"))


def triggers(factor: float, threshold: float = CLAIMS_THRESHOLD) -> bool:
    """Whether ``factor`` lies *more* than ``threshold`` above or below 1."""
    limit = checks.number(threshold, "Die Schwelle (threshold)", 0, CLAIMS_THRESHOLD)
    return round(abs(checks.number(factor, "Der auslösende Faktor (factor)") - 1), 12) > limit


@dataclass(frozen=True)
class MortalityReview:
    """The ``quotients`` of required over calculated present values by age, and their ``means`` by age band."""

    quotients: pd.Series
    means: dict[tuple[int, int], float]

    @property
    def factor(self) -> float:
        """The triggering factor: the greatest mean."""
        return max(self.means.values())


def mortality_review(
    calculated: LifeTable,
    required: LifeTable,
    claims: pd.Series,
    interest: float,
    bands: tuple[tuple[int, int], ...] = AGE_BANDS,
) -> MortalityReview:
    """§ 16 KVAV: the present value of ``claims`` under both tables, without lapses."""
    ages = np.arange(bands[0][0], bands[-1][1] + 1)
    old, new = (health.Tariff(table, claims, interest) for table in (calculated, required))
    if any(t.basis.table.first_age > ages[0] or t.basis.table.last_age < ages[-1] for t in (old, new)):
        raise ValueError(f"Kopfschäden und beide Sterbetafeln müssen die Alter {ages[0]} bis {ages[-1]} abdecken.")
    quotients = new.benefits(ages) / checks.positive(old.benefits(ages), "Der kalkulierte Leistungsbarwert")
    means = {(low, high): float(quotients[low - ages[0] : high + 1 - ages[0]].mean()) for low, high in bands}
    return MortalityReview(pd.Series(quotients, pd.Index(ages, name="age")), means)


def premium_rise(extra_benefits: ArrayLike, annuity: ArrayLike, costs: health.Costs = health.NO_COSTS) -> Any:
    """The rise of a yearly premium when only the claims change, by the present value ``extra_benefits``.

    No new one-off costs are charged.
    """
    checks.same_length(extra_benefits=extra_benefits, annuity=annuity)
    extra = checks.numbers(extra_benefits, "Die Änderung des Leistungsbarwerts (extra_benefits)")
    return checks.plain(extra / health.limiting_cost(1, annuity, costs))


def calculated_path(observed: ArrayLike, start: float, threshold: float = CLAIMS_THRESHOLD) -> checks.Floats:
    """The calculated Grundkopfschaden of each year, if every triggered review resets it to the extrapolated one.

    The review of a year takes effect two years later. The first four years have the value ``start``.
    """
    seen = checks.positive(observed, f"{_BASE} (observed)")
    if seen.ndim != 1 or len(seen) < 5:
        raise ValueError("observed muss die Grundkopfschäden von mindestens fünf Jahren enthalten.")
    path = [float(checks.positive(start, f"{_BASE} (start)"))] * 4
    for required in extrapolated(seen[:-4], seen[1:-3], seen[2:-2]):
        path.append(required if triggers(required / path[-1], threshold) else path[-1])
    return np.array(path)
