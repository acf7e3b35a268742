"""Thiele's differential equation for one life: V' = delta V + premium - mu (benefit - V)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats


@dataclass(frozen=True)
class Thiele:
    """``premium`` a year flows continuously, and ``benefit`` is due at the moment of death.

    ``force`` gives the force of mortality by time since the start; ``delta`` is the force of interest.
    """

    force: Callable[[float], float]
    delta: float
    premium: float
    benefit: float

    def __post_init__(self) -> None:
        if not callable(self.force):
            raise ValueError("Die Sterbeintensität (force) muss eine Funktion der Zeit sein.")
        checks.number(self.delta, "Die Zinsintensität (delta)", -1, 1)
        checks.number(self.premium, "Die Prämie (premium)")
        checks.number(self.benefit, "Die Todesfallleistung (benefit)")

    def _force(self, t: float) -> float:
        return checks.number(self.force(t), "Die Sterbeintensität (force)", 0)

    def slope(self, t: float, reserve: float) -> float:
        """How fast a reserve of this size grows at time ``t``."""
        return self.delta * reserve + self.premium - self._force(t) * (self.benefit - reserve)

    def reserves(self, times: ArrayLike, last: float) -> Floats:
        """The solution at the rising ``times`` that ends in ``last``."""
        from scipy.integrate import solve_ivp

        t, end = _times(times)[::-1], checks.number(last, "Der Endwert (last)")
        return np.asarray(solve_ivp(self.slope, t[[0, -1]], [end], "DOP853", t, rtol=1e-10, atol=1e-10).y[0, ::-1])

    def euler(self, times: ArrayLike, last: float) -> Floats:
        """The same by Euler's steps, each with the slope at its earlier end and solved for that end."""
        t = _times(times)
        values = np.full(len(t), checks.number(last, "Der Endwert (last)"))
        for k in reversed(range(len(t) - 1)):
            h = t[k + 1] - t[k]
            values[k] = (values[k + 1] - h * self.slope(t[k], 0)) / (1 + h * (self.delta + self._force(t[k])))
        return values


def _times(times: ArrayLike) -> Floats:
    t = checks.numbers(times, "Ein Zeitpunkt (times)", 0)
    if t.ndim != 1 or len(t) < 2 or np.any(np.diff(t) <= 0):
        raise ValueError("Die Zeitpunkte (times) müssen eine aufsteigende Liste mit mindestens zwei Werten sein.")
    return t
