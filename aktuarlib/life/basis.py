"""Commutation values and present values of one life at one rate of interest."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats, Integers
from aktuarlib.mortality import LifeTable

_TERM = "Die Dauer n"


def annuity_certain(n: ArrayLike, interest: float) -> Any:
    """The present value of ``n`` yearly payments of 1 in advance, with no mortality."""
    years = checks.numbers(n, _TERM, 0)
    force = np.log1p(checks.interest(interest))
    return checks.plain(np.expm1(-force * years) / np.expm1(-force) if force else years)


def instalment_deduction(per_year: int) -> float:
    """k = (m - 1) / 2m: what m instalments a year take off a yearly life annuity in advance."""
    m = checks.integer(per_year, "Die Zahl der Raten im Jahr (per_year)", 1)
    return (m - 1) / (2 * m)


def tail_sums(values: ArrayLike) -> Floats:
    """Each entry plus all later ones: N from D, M from C."""
    return np.asarray(values, dtype=float)[::-1].cumsum()[::-1]


@dataclass(frozen=True)
class Basis:
    """A life table with an annual effective rate of interest.

    Ages and terms are whole years, as numbers or as arrays that broadcast. ``n=None`` means for life.
    Annuities are paid in advance and death benefits at the end of the year of death. A term may run
    past the end of a closed table but not past an extract; see ``LifeTable``.
    """

    table: LifeTable
    interest: float

    def __post_init__(self) -> None:
        if not isinstance(self.table, LifeTable):
            raise ValueError("table muss eine Sterbetafel sein, etwa aus tables.load oder mortality.LifeTable.")
        object.__setattr__(self, "interest", checks.interest(self.interest))
        if abs(np.log1p(self.interest)) * (self.table.last_age + 1) > 600:
            raise ValueError(f"Der Zins (interest) {self.interest} ist zu extrem, um damit zu rechnen.")

    @property
    def v(self) -> float:
        """The discount factor 1 / (1 + i)."""
        return 1 / (1 + self.interest)

    @property
    def d(self) -> float:
        """The rate of discount i / (1 + i)."""
        return self.interest * self.v

    @cached_property
    def _D(self) -> Floats:
        table = self.table
        return table.lives * self.v ** np.arange(table.first_age, table.last_age + 2.0)

    @cached_property
    def _C(self) -> Floats:
        return np.append(self._D[:-1] * self.table.rates * self.v, 0.0)

    @property
    def commutation(self) -> pd.DataFrame:
        """l, d, D, N, S, C, M and R by age, from 1,000,000 lives at the first age.

        For an extract the sums stop at its last age, so only their differences have a meaning.
        """
        lives, D, C = self.table.lives[:-1], self._D[:-1], self._C[:-1]
        N, M = tail_sums(D), tail_sums(C)
        return pd.DataFrame(
            {"l": lives, "d": lives * self.table.rates, "D": D, "N": N, "S": tail_sums(N), "C": C, "M": M}
            | {"R": tail_sums(M)},
            index=pd.RangeIndex(self.table.first_age, self.table.last_age + 1, name="age"),
        )

    def annuity_due(self, x: ArrayLike, n: ArrayLike | None = None, deferred: ArrayLike = 0, per_year: int = 1) -> Any:
        """A life annuity of 1 a year that starts after ``deferred`` years and then runs for ``n`` years.

        With m = ``per_year`` instalments, (m - 1) / 2m is deducted at the start and added back at the
        end, each weighted with its pure endowment.
        """
        now = self.table.position(x)
        start = self.table.advance(now, deferred, "Die Aufschubzeit (deferred)")
        end = self.table.advance(start, n, _TERM)
        value = self._between(self._D, start, end)
        if per_year != 1:
            value = value - instalment_deduction(per_year) * (self._D[start] - self._D[end])
        return checks.plain(value / self._D[now])

    def term_insurance(self, x: ArrayLike, n: ArrayLike | None = None) -> Any:
        """1 at the end of the year of death, if death comes within ``n`` years."""
        now = self.table.position(x)
        return checks.plain(self._between(self._C, now, self.table.advance(now, n, _TERM)) / self._D[now])

    def pure_endowment(self, x: ArrayLike, n: ArrayLike) -> Any:
        """1 after ``n`` years, if the person is then alive."""
        now = self.table.position(x)
        return checks.plain(self._D[self.table.advance(now, n, _TERM)] / self._D[now])

    def endowment(self, x: ArrayLike, n: ArrayLike) -> Any:
        """1 at the end of the year of death, or after ``n`` years at the latest."""
        return self.term_insurance(x, n) + self.pure_endowment(x, n)

    def _between(self, column: Floats, start: Integers, end: Integers) -> Floats:
        """The sum of ``column`` from ``start`` up to, but not including, ``end``."""
        if self.interest >= 0:
            sums = tail_sums(column)
            return sums[start] - sums[end]
        # At negative interest the late terms can dwarf the early ones, and a difference would cancel.
        shifted = np.append(0.0, column[:-1])
        return np.triu(np.tile(shifted, (len(column), 1)), 1).cumsum(axis=1)[start, end]
