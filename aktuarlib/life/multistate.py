"""Pensions that depend on a state: disability with recovery, and care with five grades."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, markov
from aktuarlib.checks import Floats
from aktuarlib.life import disability

CARE_LAST_AGE = 110
_FIRST_GRADE = (0.25, 0.42, 0.22, 0.08, 0.03)
_WORSENING = (0.25, 0.2, 0.18, 0.12)
_EXCESS_MORTALITY = (0.02, 0.05, 0.1, 0.18, 0.3)


@dataclass(frozen=True, eq=False)
class StateCover:
    """Pays ``pensions[j]`` at the start of each year spent in state j. ``transitions`` are as in ``markov``.

    The contract starts in state 0, the only one in which the level net premium is due, for ``premium_years`` years
    (default: all).
    """

    transitions: Any
    interest: float
    pensions: Any
    premium_years: int | None = None

    def __post_init__(self) -> None:
        years, states = self.shares[1:].shape
        checks.interest(self.interest)
        if not years:
            raise ValueError("transitions muss die Matrix mindestens eines Jahres enthalten.")
        if self.premium_years is not None:
            paying = checks.integer(self.premium_years, "Die Beitragsdauer (premium_years)", 1, years)
            self.__dict__.update(premium_years=paying)
        if checks.numbers(self.pensions, "Eine Rente (pensions)").shape != (states,):
            raise ValueError(f"Die Renten (pensions) müssen für jeden der {states} Zustände einen Wert haben.")

    @cached_property
    def shares(self) -> Floats:
        """The probability of each state, by time."""
        return markov.state_probabilities(self.transitions)

    @cached_property
    def benefits(self) -> Floats:
        """The present value of the pensions, by time and state."""
        return markov.reserves(self.transitions, self.interest, np.broadcast_to(self.pensions, self.shares[1:].shape))

    @cached_property
    def annuities(self) -> Floats:
        """The present value of a premium of 1, by time and state."""
        due = np.zeros(self.shares[1:].shape)
        due[: self.premium_years, 0] = 1
        return markov.reserves(self.transitions, self.interest, due)

    @property
    def premium(self) -> float:
        """The level net premium."""
        return float(self.benefits[0, 0] / self.annuities[0, 0])

    @property
    def reserves(self) -> Floats:
        """The reserve by time and state, before that day's payment."""
        return self.benefits - self.premium * self.annuities


def three_states(incidence: ArrayLike, death: ArrayLike, recovery: ArrayLike, disabled_death: ArrayLike) -> Floats:
    """Matrices over active, disabled and dead, from dependent rates that are numbers or lists by year."""
    rates = {"incidence": incidence, "death": death, "recovery": recovery, "disabled_death": disabled_death}
    checks.same_length(**rates)
    columns = np.broadcast_arrays(*(checks.probabilities(rate, f"Der Wert {name}") for name, rate in rates.items()))
    moves = np.zeros((*columns[0].shape, 3, 3))
    moves[..., [0, 0, 1, 1], [1, 2, 0, 2]] = np.stack(columns, axis=-1)
    return markov.with_staying(moves)


def recovery_chain(basis: disability.Basis, x: int, n: int, returning: bool = True) -> Floats:
    """A disability basis, its rates read as dependent: active, one state for each year of its select tables, gone.

    A new claim is in its first year from the next anniversary on. Whoever recovers is active again if ``returning``,
    and otherwise leaves like the dead.
    """
    ages = checks.integer(x, "Das Alter x") + np.arange(checks.integer(n, "Die Dauer n", 1))
    tables = basis.incidence, basis.disabled_mortality, basis.recovery
    if not all(np.isin(ages, table.index).all() for table in tables):
        raise ValueError(f"Die Rechnungsgrundlagen decken die Alter {ages[0]} bis {ages[-1]} nicht ab.")
    incidence, death, recovery = (table.loc[ages].to_numpy() for table in tables)
    years = np.arange(1, death.shape[1] + 1)
    moves = np.zeros((len(ages), len(years) + 2, len(years) + 2))
    moves[:, 0, 1], moves[:, 0, -1] = incidence, basis.table.rates[basis.table.position(ages)]
    moves[:, years, -1] = death
    moves[:, years, 0 if returning else -1] += recovery
    moves[:, years[:-1], years[1:]] = disability.staying(death, recovery)[:, :-1]
    return markov.with_staying(moves)


def care_chain(x: int, incidence_level: float = 1, excess_level: float = 1) -> Floats:
    """A made-up basis over no care, the grades 1 to 5 and dead, from age ``x`` to 110. Not for pricing.

    Without care the force of mortality is 0.004 * 1.1^(age - 60); each grade adds its excess, times
    ``excess_level``. Survivors enter care at the force ``incidence_level`` * 0.003 * 1.14^(age - 60), spread over the
    grades, or move up one grade. Nobody improves.
    """
    past = np.arange(checks.integer(x, "Das Alter x", 0, CARE_LAST_AGE), CARE_LAST_AGE + 1) - 60.0
    entry = checks.number(incidence_level, "Das Niveau der Pflegefälle (incidence_level)", 0) * 0.003 * 1.14**past
    excess = checks.number(excess_level, "Das Niveau der Übersterblichkeit (excess_level)", 0)
    alive = np.exp(-np.add.outer(0.004 * 1.1**past, excess * np.array([0, *_EXCESS_MORTALITY])))
    alive[-1] = 0
    moves = np.zeros((len(past), 7, 7))
    moves[:, 0, 1:6] = np.outer(-np.expm1(-entry), _FIRST_GRADE)
    moves[:, range(1, 5), range(2, 6)] = _WORSENING
    moves[:, :6] *= alive[:, :, None]
    moves[:, :6, 6] = 1 - alive
    return markov.with_staying(moves)
