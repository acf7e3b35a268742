"""How much one year's total claims of a health portfolio fluctuate.

Persons' claims are independent, and alike within an age group. A *variation* is a coefficient of variation:
the standard deviation over the mean. A *shock* is the variation of a factor with mean 1 that multiplies all
claims of a year and is independent of them.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from aktuarlib import checks
from aktuarlib.checks import Floats

TEACHING_AGES = (25, 35, 45, 55, 65, 75, 85)
_LIVES = "Die Zahl der Personen (lives)"
_SHOCK = "Die gemeinsame Schwankung (shock)"


@dataclass(frozen=True, init=False, eq=False)
class Portfolio:
    """Age groups with their ``lives`` L(x), and one person's ``means`` mu(x) and ``variations`` nu(x).

    A single number holds for all groups. Lives need not be whole. Empty groups count in no bound.
    """

    lives: Floats
    means: Floats
    variations: Floats

    def __init__(self, lives: ArrayLike, means: ArrayLike, variations: ArrayLike) -> None:
        given = np.atleast_1d(
            checks.numbers(lives, _LIVES, 0),
            checks.positive(means, "Der Kopfschaden (means)"),
            checks.numbers(variations, "Der Variationskoeffizient (variations)", 0),
        )
        shapes = {array.shape for array in given} - {(1,)}
        if len(shapes) > 1 or any(array.ndim > 1 for array in given):
            raise ValueError("Die Listen lives, means und variations brauchen genau einen Wert je Altersgruppe.")
        for name, array in zip(("lives", "means", "variations"), np.broadcast_arrays(*given), strict=True):
            self.__dict__[name] = own = array.copy()
            own.flags.writeable = False
        checks.positive(self.size, _LIVES)

    @property
    def size(self) -> float:
        """L, the lives of all groups."""
        return float(self.lives.sum())

    @property
    def group_means(self) -> Floats:
        """E S(x)."""
        return self.lives * self.means

    @property
    def group_variances(self) -> Floats:
        """Var S(x)."""
        return self.lives * (self.variations * self.means) ** 2

    @property
    def group_variations(self) -> Floats:
        """V(S(x)) = nu(x) / sqrt(L(x)); NaN for an empty group."""
        return self.variations / np.sqrt(np.where(self.lives > 0, self.lives, np.nan))

    @property
    def mean(self) -> float:
        """E S."""
        return float(self.group_means.sum())

    @property
    def variation(self) -> float:
        """V(S)."""
        return math.sqrt(self.group_variances.sum()) / self.mean

    @property
    def lower_bound(self) -> float:
        """min nu(x) / sqrt(L), which V(S) never falls below."""
        return float(self.variations[self.lives > 0].min()) / math.sqrt(self.size)

    @property
    def false_bound(self) -> float:
        """max nu(x) / sqrt(L). It looks like an upper bound, but V(S) can exceed it when the means differ."""
        return float(self.variations[self.lives > 0].max()) / math.sqrt(self.size)

    @property
    def upper_bound(self) -> float:
        """The largest V(S(x)), which V(S) never exceeds."""
        return float(np.nanmax(self.group_variations))

    def resized(self, lives: float) -> "Portfolio":
        """The same age mix with ``lives`` persons in all."""
        return Portfolio(self.lives * checks.number(lives, _LIVES, 0) / self.size, self.means, self.variations)


def teaching_portfolio(lives: float, centre: float = 45) -> Portfolio:
    """Our own teaching basis at ``TEACHING_AGES``, taken from no statistic.

    mu(x) = 1000 * 1.035^(x - 25) and nu(x) = 3 - 0.02 (x - 25). The age mix is a bell of width 15 around ``centre``.
    """
    ages = np.array(TEACHING_AGES)
    bell = np.exp(-0.5 * ((ages - checks.number(centre, "Das häufigste Alter (centre)", 0, 120)) / 15) ** 2)
    return Portfolio(bell, 1000 * 1.035 ** (ages - 25), 3 - 0.02 * (ages - 25)).resized(lives)


def with_shock(variation: float, shock: float) -> float:
    """The variation of the total claims once a common factor multiplies them."""
    own, common = checks.number(variation, "Der Variationskoeffizient (variation)", 0), checks.number(shock, _SHOCK, 0)
    return math.hypot(own, common, own * common)


def loading(variation: float, level: float) -> float:
    """The share of E S on top that covers the claims with probability ``level``, by the normal approximation."""
    level = checks.number(level, "Das Sicherheitsniveau (level)")
    checks.require(0.5 <= level < 1, level, "Das Sicherheitsniveau (level)", "muss von 0,5 bis unter 1 reichen")
    return float(special.ndtri(level)) * checks.number(variation, "Der Variationskoeffizient (variation)", 0)


def required_size(portfolio: Portfolio, share: float, level: float) -> float:
    """The lives, unrounded and in the same age mix, at which ``loading`` falls to ``share``."""
    share = checks.number(share, "Der Zuschlag (share)")
    checks.positive(share, "Der Zuschlag (share)")
    return portfolio.size * (loading(portfolio.variation, level) / share) ** 2


def simulate(portfolio: Portfolio, years: int, seed: int) -> Floats:
    """The total claims of independent years. Each person's claim is drawn singly, from a gamma distribution."""
    lives = checks.integers(portfolio.lives, _LIVES, 0, 1e6)
    years = checks.integer(years, "Die Zahl der Jahre (years)", 1)
    random = np.random.RandomState(checks.integer(seed, "Der Startwert (seed)", 0, 2**32 - 1))
    totals = np.zeros(years)
    for count, mean, variation in zip(lives, portfolio.means, portfolio.variations, strict=True):
        if not variation:
            totals += count * mean
            continue
        for block in np.array_split(totals, 1 + years * count // 1_000_000):  # views, to bound the memory
            block += random.gamma(variation**-2, mean * variation**2, (len(block), count)).sum(axis=1)
    return totals
