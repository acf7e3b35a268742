"""Two independent lives as a Markov chain with four states, and the pensions that a death triggers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks, decrements, markov
from aktuarlib.checks import Floats
from aktuarlib.life.basis import Basis, annuity_certain
from aktuarlib.life.contract import Contract

BOTH, ONLY_X, ONLY_Y, NEITHER = range(4)
STATUSES = {"joint": (1, 0, 0, 0), "last": (1, 1, 1, 0), "reversionary": (0, 0, 1, 0)}
"""In which of the four states each status pays."""

_TERM = "Die Dauer n"
_MARRIED = "Die Verheiratungswahrscheinlichkeit (married)"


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

    def collective_reversion(self, x: int, married: ArrayLike, gap: int) -> float:
        """A survivor's pension of 1 after the death of x, by the collective method; see ``survivors_claim``.

        ``married`` is one probability, or one for each age from ``x`` to the table's end. The spouse is ``gap`` years
        younger.
        """
        q = _rates(self.basis_x, x, None, "Das Alter x")
        y = x - checks.integer(gap, "Der Altersunterschied (gap)", -np.inf)
        spouse = _rates(self.basis_y, y, None, "Das Alter des Ehegatten")
        annuities = self.basis_y.annuity_due(y + np.arange(1, len(spouse)))
        rates, following = (np.append(values, np.zeros(len(q)))[: len(q)] for values in (spouse, annuities))
        if checks.probabilities(married, _MARRIED).shape not in ((), q.shape):
            raise ValueError(f"{_MARRIED} muss eine Zahl oder eine Liste mit {len(q)} Werten sein.")
        return Contract(q, self.basis_x.interest, survivors_claim(married, rates, following)).mean

    def _value(self, x: ArrayLike, y: ArrayLike, n: ArrayLike | None, in_state: Floats, on_transition: Floats) -> Any:
        def one(x: int, y: int, n: int | None) -> float:
            chain = self.transitions(x, y, n)
            payments = np.broadcast_to(in_state, chain.shape[:2]), np.broadcast_to(on_transition, chain.shape)
            return float(markov.reserves(chain, self.basis_x.interest, *payments)[0, BOTH])

        checks.same_length(x=x, y=y, n=n)
        ages = checks.integers(x, "Das Alter x"), checks.integers(y, "Das Alter y")
        terms = None if n is None else checks.integers(n, _TERM)
        return checks.plain(np.vectorize(one, otypes=[float])(*ages, terms))


def survivors_claim(married: ArrayLike, spouse_rate: ArrayLike, spouse_annuity: ArrayLike) -> Any:
    """What a death in mid-year triggers, valued at that year's end, by the collective method.

    The spouse exists with the probability ``married``, has the yearly death rate ``spouse_rate``, must live through
    the second half of the year, and then draws a pension worth ``spouse_annuity``.
    """
    checks.same_length(married=married, spouse_rate=spouse_rate, spouse_annuity=spouse_annuity)
    alive = checks.probabilities(married, _MARRIED) * (1 - decrements.rest_of_year(spouse_rate))
    return checks.plain(alive * checks.numbers(spouse_annuity, "Der Rentenbarwert (spouse_annuity)", 0))


def orphans_annuity(basis: Basis, x: ArrayLike, n: ArrayLike) -> Any:
    """1 at the start of each of the next ``n`` years in which x is dead: the child's own mortality is left out.

    It is also what a guarantee period of ``n`` years adds to a life annuity.
    """
    return checks.plain(annuity_certain(n, basis.interest) - basis.annuity_due(x, n))
