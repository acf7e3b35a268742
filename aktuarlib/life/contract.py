"""The general contract on one life: its present value as a random variable, its reserves and the premium's parts."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, markov
from aktuarlib.checks import Floats

_GRID = 4096
_COUNT = "Die Zahl der Verträge (count)"


def _yearly(values: ArrayLike, name: str, length: int) -> Floats:
    amounts = checks.numbers(values, name)
    if amounts.shape not in ((), (length,)):
        raise ValueError(f"{name} muss eine Zahl oder eine Liste mit {length} Werten sein.")
    return np.broadcast_to(amounts.copy(), length)


@dataclass(frozen=True, eq=False)
class Contract:
    """A contract of as many years as it has death ``rates``. Each amount is one number or one for each year.

    A survivor pays ``premiums[t]`` and receives ``annuity[t]`` at time t, and ``maturity`` at the end. ``death[t]``
    is due at t + 1 on death in the year before. The *loss* is the present value of benefits less premiums; without
    premiums it is the Erfüllungsbetrag.
    """

    rates: Any
    interest: float
    death: Any = 0
    annuity: Any = 0
    maturity: float = 0
    premiums: Any = 0

    def __post_init__(self) -> None:
        q = checks.probabilities(self.rates, "Eine Sterbewahrscheinlichkeit (rates)")
        if q.ndim != 1 or not q.size:
            raise ValueError("Die Sterbewahrscheinlichkeiten (rates) müssen eine Liste mit einem Wert je Jahr sein.")
        self.__dict__.update(
            rates=_yearly(q, "rates", len(q)),
            interest=checks.interest(self.interest),
            death=_yearly(self.death, "Die Todesfallleistung (death)", len(q)),
            annuity=_yearly(self.annuity, "Die Rente (annuity)", len(q)),
            maturity=checks.number(self.maturity, "Die Ablaufleistung (maturity)"),
            premiums=_yearly(self.premiums, "Die Prämie (premiums)", len(q)),
        )

    @property
    def term(self) -> int:
        """The number of years."""
        return len(self.rates)

    @property
    def v(self) -> float:
        """The discount factor 1 / (1 + i)."""
        return 1 / (1 + self.interest)

    @cached_property
    def _model(self) -> tuple[Floats, float, Floats, Floats]:
        chain = markov.exit_chain(self.rates)
        in_state, on_transition = np.zeros(chain.shape[:2]), np.zeros(chain.shape)
        in_state[:, 0] = self.annuity - self.premiums
        on_transition[:, 0, 1], on_transition[-1, 0, 0] = self.death, self.maturity
        return chain, self.interest, in_state, on_transition

    @cached_property
    def survival(self) -> Floats:
        """The probability of being alive at the times 0 to n."""
        return markov.state_probabilities(self._model[0])[:, 0]

    @property
    def probabilities(self) -> Floats:
        """Of the n + 1 outcomes: death in the first year, ..., death in the last, survival."""
        return self.survival * np.append(self.rates, 1)

    @property
    def losses(self) -> Floats:
        """The loss in each of those outcomes."""
        v = self.v ** np.arange(self.term + 1)
        running = np.cumsum(v[:-1] * (self.annuity - self.premiums))
        return np.append(running + v[1:] * self.death, running[-1] + v[-1] * self.maturity)

    @cached_property
    def reserves(self) -> Floats:
        """The prospective reserve per survivor at the times 0 to n, before that day's payments."""
        return np.append(markov.reserves(*self._model)[:-1, 0], self.maturity)

    @property
    def mean(self) -> float:
        """The expected loss; without premiums, the single premium."""
        return float(self.reserves[0])

    @cached_property
    def variance(self) -> float:
        """The variance of the loss."""
        return float(markov.variances(*self._model)[0, 0])

    def priced(self, premium_years: int | None = None) -> "Contract":
        """The contract with the level net premium, due in the first ``premium_years`` years (default: all)."""
        years = self.term if premium_years is None else premium_years
        due = np.arange(self.term) < checks.integer(years, "Die Beitragsdauer (premium_years)", 1, self.term)
        level = replace(self, premiums=0).mean / Contract(self.rates, self.interest, annuity=due).mean
        return replace(self, premiums=level * due)

    @property
    def at_risk(self) -> Floats:
        """By year, the death benefit less the reserve at that year's end."""
        return np.asarray(self.death - self.reserves[1:])

    @property
    def risk_premiums(self) -> Floats:
        """By year, what the cover of the sum at risk costs."""
        return np.asarray(self.v * self.rates * self.at_risk)

    @property
    def savings_premiums(self) -> Floats:
        """By year, what builds up the reserve and pays that day's annuity."""
        return np.asarray(self.v * self.reserves[1:] - self.reserves[:-1] + self.annuity)

    @property
    def yearly_variances(self) -> Floats:
        """Each year's share of ``variance``, by Hattendorff's theorem."""
        discounted = self.v ** np.arange(1, self.term + 1) * self.at_risk
        return np.asarray(discounted**2 * self.survival[1:] * self.rates)

    def lapse_gain(self, lapses: ArrayLike, paid: ArrayLike) -> float:
        """What the insurer gains, valued at the start, if lapses at the end of year t + 1 receive ``paid[t]``.

        ``lapses`` are dependent rates beside unchanged death rates. By Cantelli's theorem the reserve gains nothing.
        """
        name = "Das Storno (lapses)"
        chain = markov.exit_chain(self.rates, checks.probabilities(_yearly(lapses, name, self.term), name))
        kept = np.zeros(chain.shape)
        kept[:, 0, 2] = self.reserves[1:] - _yearly(paid, "Der Rückkaufswert (paid)", self.term)
        return float(markov.reserves(chain, self.interest, on_transition=kept)[0, 0])

    def portfolio(self, count: int) -> tuple[Floats, Floats]:
        """The mean loss of ``count`` independent contracts: a fine grid of amounts, and their probabilities.

        It inverts the characteristic function, and blurs each possible amount over a few grid points.
        """
        count = checks.integer(count, _COUNT, 1)
        losses = self.losses
        reach = 9 * np.sqrt(self.variance / count) + 6 * np.ptp(losses) / count
        low, high = max(losses.min(), self.mean - reach), min(losses.max(), self.mean + reach)
        step = max(high - low, 1e-6 * abs(self.mean), 1e-9) / (_GRID - 64)
        grid = low + step * np.arange(-32, _GRID - 32)
        angles = 2 * np.pi * np.fft.rfftfreq(_GRID)
        one = np.exp(-1j * np.outer(angles, (losses - grid[0]) / (step * count))) @ self.probabilities
        return grid, np.fft.irfft(one**count * np.exp(-2 * angles**2)).clip(0)


def normal_quantile(mean: float, variance: float, count: int, u: float) -> float:
    """The total of ``count`` independent contracts that lies ``u`` standard deviations above its mean."""
    count = checks.integer(count, _COUNT, 1)
    spread = np.sqrt(count * checks.number(variance, "Die Varianz (variance)", 0))
    return float(count * checks.number(mean, "Der Erwartungswert (mean)") + checks.number(u, "Das Quantil u") * spread)
