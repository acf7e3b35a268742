"""Life annuities of 1 a year, paid in advance in equal instalments.

An *exact* value adds up every instalment with compound interest, under an assumption on deaths within the year.
The approximations take a deduction k, the same at every age, off the yearly annuity.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, life
from aktuarlib.checks import Floats

Deaths = Literal["uniform", "constant_force"]


def due_dates(per_year: int) -> Floats:
    """0, 1/t, ..., (t - 1)/t: when the t instalments of a year fall due."""
    t = checks.integer(per_year, "Die Zahl der Raten im Jahr (per_year)", 1, 100_000)
    return np.arange(t) / t


def survival_within(q: ArrayLike, s: ArrayLike, deaths: Deaths = "uniform") -> Any:
    """The probability of living the fraction ``s`` of a year: 1 - s q if ``deaths`` are uniform, else (1 - q)^s."""
    rate = checks.probabilities(q, "Die Sterbewahrscheinlichkeit q")
    checks.same_length(q=q, s=s)
    part = checks.probabilities(s, "Der Jahresbruchteil s")
    if deaths not in ("uniform", "constant_force"):
        raise ValueError(f'Die Annahme (deaths) muss "uniform" oder "constant_force" sein; angegeben ist {deaths!r}.')
    return checks.plain(1 - part * rate if deaths == "uniform" else (1 - rate) ** part)


def first_year(q: ArrayLike, per_year: int, interest: float, deaths: Deaths = "uniform") -> Any:
    """L: the exact value, at the start of a year with the death probability ``q``, of that year's instalments."""
    s, rate = due_dates(per_year), checks.probabilities(q, "Die Sterbewahrscheinlichkeit q")
    discount = (1 + checks.interest(interest)) ** -s
    return checks.plain((discount * survival_within(rate[..., None], s, deaths)).mean(axis=-1))


def exact_annuity(
    basis: life.Basis,
    x: ArrayLike,
    per_year: int,
    n: ArrayLike | None = None,
    deferred: ArrayLike = 0,
    deaths: Deaths = "uniform",
) -> Any:
    """The sum of every year's ``first_year``, discounted to age ``x``. Ages and terms are as in ``life.Basis``."""
    table, D = basis.table, basis.commutation["D"].to_numpy()
    now = table.position(x)
    start = table.advance(now, deferred, "Die Aufschubzeit (deferred)")
    end, years = table.advance(start, n, "Die Dauer n"), np.arange(len(D))
    paid = (years >= start[..., None]) & (years < end[..., None])
    return checks.plain(paid @ (D * first_year(table.rates, per_year, basis.interest, deaths)) / D[now])


def uniform_factors(per_year: int, interest: float) -> tuple[float, float]:
    """Alpha and beta: under uniform deaths the exact annuity for life is alpha times the yearly one, less beta."""
    s, i = due_dates(per_year), checks.interest(interest)
    discount = (1 + i) ** -s
    level, slope = float(discount.mean()), float((s * discount).mean())
    return level + i * slope, (1 + i) * slope


def weight(s: ArrayLike, interest: float) -> Any:
    """f(s) = s (1 + i) / (1 + i s): the weight of the year's end under uniform deaths and simple interest."""
    part, i = checks.probabilities(s, "Der Jahresbruchteil s"), checks.interest(interest)
    return checks.plain(part * (1 + i) / (1 + i * part))


def mean_weight(f: Callable[[Floats], ArrayLike], per_year: int) -> float:
    """The deduction k that belongs to any interpolation weight ``f``: its mean over the due dates."""
    return float(checks.probabilities(f(due_dates(per_year)), "Das Gewicht f").mean())


def deduction(per_year: int, interest: float) -> float:
    """k for ``weight``, as in Heubeck's Richttafeln 1998. At zero interest it is ``life.instalment_deduction``."""
    return mean_weight(partial(weight, interest=interest), per_year)


def from_yearly(yearly: ArrayLike, k: float, at_start: ArrayLike = 1, at_end: ArrayLike = 0) -> Any:
    """The ``yearly`` annuity in advance, less ``k`` (``at_start`` - ``at_end``).

    These two are the pure endowments to the annuity's start and end; the defaults mean at once and for life.
    """
    checks.same_length(yearly=yearly, at_start=at_start, at_end=at_end)
    start, end = checks.numbers(at_start, "Der Wert at_start", 0), checks.numbers(at_end, "Der Wert at_end", 0)
    name = "Der jährliche Barwert (yearly)"
    value, less = checks.numbers(yearly, name, 0), checks.number(k, "Der Abzug k", 0, 1) * (start - end)
    checks.require(value >= less, value, name, "ist kleiner als sein Abzug und passt nicht zu at_start und at_end")
    return checks.plain(value - less)
