"""Two independent lives as a Markov chain with four states, and the pensions that a death triggers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, markov
from aktuarlib.checks import Floats
from aktuarlib.life.basis import Basis, annuity_certain

BOTH, ONLY_X, ONLY_Y, NEITHER = range(4)
STATUSES = {"joint": (1, 0, 0, 0), "last": (1, 1, 1, 0), "reversionary": (0, 0, 1, 0)}
"""In which of the four states each status pays."""

_TERM = "Die Dauer n"


def _rates(basis: Basis, age: int, n: int | None, name: str) -> Floats:
    """The q of the next ``n`` years, as far as the table goes."""
    table = basis.table
    start = table.position(checks.integer(age, name, table.first_age, table.last_age))
    return table.rates[int(start) : int(table.advance(start, n, _TERM))]


def _paying(status: str, offered: tuple[str, ...]) -> Floats:
    if not isinstance(status, str) or status not in offered:
        names = ", ".join(f"„{name}“" for name in offered)
        raise ValueError(f"Der Status (status) muss einer von diesen sein: {names}; angegeben ist {status!r:.30}.")
    return np.array(STATUSES[status], dtype=float)


@dataclass(frozen=True)
class TwoLives:
    """A person aged x on ``basis_x`` and one aged y on ``basis_y``, with independent lifetimes and one interest rate.

    Ages and terms are whole years, as numbers or as arrays that broadcast. ``n=None`` means for life.
    """

    basis_x: Basis
    basis_y: Basis

    def __post_init__(self) -> None:
        if not isinstance(self.basis_x, Basis) or not isinstance(self.basis_y, Basis):
            raise ValueError("basis_x und basis_y müssen Rechnungsgrundlagen sein: life.Basis(Tafel, Zins).")
        if abs(self.basis_x.interest - self.basis_y.interest) > 1e-12:
            raise ValueError(
                "Beide Rechnungsgrundlagen müssen denselben Zins (interest) haben; angegeben sind "
                f"{checks.shown(self.basis_x.interest)} und {checks.shown(self.basis_y.interest)}."
            )

    def transitions(self, x: int, y: int, n: int | None = None) -> Floats:
        """Yearly matrices over ``BOTH``, ``ONLY_X``, ``ONLY_Y`` and ``NEITHER``. They stop when both tables have."""
        rates = _rates(self.basis_x, x, n, "Das Alter x"), _rates(self.basis_y, y, n, "Das Alter y")
        years = max(map(len, rates))
        first, second = (markov.exit_chain(np.append(q, np.ones(years - len(q)))) for q in rates)
        return np.einsum("tac,tbd->tabcd", first, second).reshape(years, 4, 4)

    def annuity_due(self, x: ArrayLike, y: ArrayLike, n: ArrayLike | None = None, status: str = "joint") -> Any:
        """1 at the start of each of the next ``n`` years in which the ``status`` holds.

        "joint": both are alive. "last": at least one is. "reversionary": y is alive and x is dead.
        """
        return self._value(x, y, n, _paying(status, tuple(STATUSES)), np.zeros((4, 4)))

    def term_insurance(self, x: ArrayLike, y: ArrayLike, n: ArrayLike | None = None, status: str = "joint") -> Any:
        """1 at the end of the year of the first ("joint") or second ("last") death, if it comes within ``n`` years."""
        holds = _paying(status, ("joint", "last"))
        return self._value(x, y, n, np.zeros(4), np.outer(holds, 1 - holds))

    def _value(self, x: ArrayLike, y: ArrayLike, n: ArrayLike | None, in_state: Floats, on_transition: Floats) -> Any:
        def one(x: int, y: int, n: int | None) -> float:
            chain = self.transitions(x, y, n)
            payments = np.broadcast_to(in_state, chain.shape[:2]), np.broadcast_to(on_transition, chain.shape)
            return float(markov.reserves(chain, self.basis_x.interest, *payments)[0, BOTH])

        checks.same_length(x=x, y=y, n=n)
        ages = checks.integers(x, "Das Alter x"), checks.integers(y, "Das Alter y")
        terms = None if n is None else checks.integers(n, _TERM)
        return checks.plain(np.vectorize(one, otypes=[float])(*ages, terms))


def reversion(basis: Basis, x: int, triggered: ArrayLike) -> float:
    """The value to a life aged ``x`` of ``triggered[k]``, due at the end of year k + 1 on death in that year.

    For the collective method that is the chance of leaving a survivor times the survivor's annuity.
    """
    amounts = checks.numbers(triggered, "Der ausgelöste Barwert (triggered)")
    if amounts.ndim != 1:
        raise ValueError("Die ausgelösten Barwerte (triggered) müssen eine Liste mit einem Wert je Jahr sein.")
    chain = markov.exit_chain(_rates(basis, x, len(amounts), "Das Alter x"))
    on_death = np.zeros(chain.shape)
    on_death[:, 0, 1] = amounts[: len(chain)]
    return float(markov.reserves(chain, basis.interest, on_transition=on_death)[0, 0])


def orphans_annuity(basis: Basis, x: ArrayLike, n: ArrayLike) -> Any:
    """1 at the start of each of the next ``n`` years in which x is dead: the child's own mortality is left out.

    It is also what a guarantee period of ``n`` years adds to a life annuity.
    """
    return checks.plain(annuity_certain(n, basis.interest) - basis.annuity_due(x, n))
