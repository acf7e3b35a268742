"""Contracts on a Markov chain: the reserve and the variance of the present value, by year and state.

There are n years and s states. ``transitions[t, j, k]`` is the probability of being in state k at time t + 1 after
state j at time t. ``in_state[t, j]`` is due at the start of year t, and ``on_transition[t, j, k]`` at its end.
Benefits are positive and premiums negative. A maturity benefit is a payment on the last year's transition from a
state to itself. ``interest`` is one annual effective rate, or one for each year.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats

_ROUNDING = 1e-9


def _array(values: Any, name: str, shape: tuple[int, ...]) -> Floats:
    """Amounts of exactly this shape; ``None`` is all zeros."""
    array = np.zeros(shape) if values is None else checks.numbers(values, f"Ein Eintrag von {name}")
    if array.shape != shape:
        raise ValueError(f"{name} muss die Form {shape} haben; angegeben ist die Form {array.shape}.")
    return array


def _transitions(transitions: ArrayLike) -> Floats:
    name = "Eine Übergangswahrscheinlichkeit (transitions)"
    try:
        np.shape(transitions)
    except ValueError:
        raise ValueError("Alle Matrizen und alle Zeilen von transitions müssen gleich groß sein.") from None
    p = checks.numbers(transitions, name)
    if p.ndim != 3 or p.shape[1] != p.shape[2] or not p.shape[1]:
        raise ValueError(
            "transitions muss je Jahr eine quadratische Matrix enthalten, also die Form (Jahre, Zustände, Zustände) "
            f"haben; angegeben ist die Form {p.shape}."
        )
    checks.require((p >= -_ROUNDING) & (p <= 1 + _ROUNDING), p, name, "muss zwischen 0 und 1 liegen")
    for t, j in np.argwhere(np.abs(p.sum(axis=2) - 1) > _ROUNDING):
        raise ValueError(
            f"Jede Zeile von transitions muss die Summe 1 haben; im Jahr {t} hat die Zeile des Zustands {j} "
            f"die Summe {checks.shown(p[t, j].sum())}."
        )
    return p.clip(0, 1)


def _discounts(interest: ArrayLike, years: int) -> Floats:
    name = "Der Zins (interest)"
    rates = checks.numbers(interest, name)
    checks.require(rates > -1, rates, name, "muss über -100 % liegen")
    if rates.shape not in ((), (years,)):
        raise ValueError(f"{name} muss eine Zahl sein oder für jedes der {years} Jahre einen Wert haben.")
    return np.broadcast_to(1 / (1 + rates), years)


def _roll_back(p: Floats, discounts: Floats, at_start: Floats, at_end: Floats) -> Floats:
    """The one recursion: a year's payments, plus the discounted mean of next year's values."""
    values = np.zeros((len(p) + 1, p.shape[1]))
    due = at_start + discounts[:, None] * (p * at_end).sum(axis=2)
    for t in reversed(range(len(p))):
        values[t] = due[t] + discounts[t] * (p[t] @ values[t + 1])
    return values


def reserves(
    transitions: ArrayLike,
    interest: ArrayLike,
    in_state: ArrayLike | None = None,
    on_transition: ArrayLike | None = None,
) -> Floats:
    """The expected present value of all payments from time t on, given the state then. Shape (n + 1, s).

    It includes ``in_state[t]``, so it is the reserve before that day's premium. The last row is zero.
    """
    p = _transitions(transitions)
    at_start, at_end = _array(in_state, "in_state", p.shape[:2]), _array(on_transition, "on_transition", p.shape)
    return _roll_back(p, _discounts(interest, len(p)), at_start, at_end)


def variances(
    transitions: ArrayLike,
    interest: ArrayLike,
    in_state: ArrayLike | None = None,
    on_transition: ArrayLike | None = None,
) -> Floats:
    """The variance of the present value whose mean ``reserves`` gives, in the same shape.

    By Hattendorff's theorem it is a reserve itself: for each year's squared loss, at the squared discount factor.
    """
    p = _transitions(transitions)
    following = reserves(p, interest, in_state, on_transition)[1:, None, :]
    needed = _array(on_transition, "on_transition", p.shape) + following
    loss = needed - (p * needed).sum(axis=2, keepdims=True)
    return _roll_back(p, _discounts(interest, len(p)) ** 2, np.zeros(p.shape[:2]), loss**2)


def state_probabilities(transitions: ArrayLike, start: int = 0) -> Floats:
    """The probability of each state at the times 0 to n, from the state ``start`` at time 0. Shape (n + 1, s)."""
    p = _transitions(transitions)
    shares = np.zeros((len(p) + 1, p.shape[1]))
    shares[0, checks.integer(start, "Der Anfangszustand (start)", 0, p.shape[1] - 1)] = 1
    for t, matrix in enumerate(p):
        shares[t + 1] = shares[t] @ matrix
    return shares


def with_staying(moves: ArrayLike) -> Floats:
    """Transition matrices from the probabilities of *changing* state: each diagonal is set to what its row leaves."""
    p = checks.probabilities(moves, "Eine Übergangswahrscheinlichkeit (moves)")
    if p.ndim < 2 or p.shape[-1] != p.shape[-2]:
        raise ValueError(f"moves muss aus quadratischen Matrizen bestehen; angegeben ist die Form {p.shape}.")
    diagonal = np.eye(p.shape[-1])
    p = p * (1 - diagonal)
    leaving = p.sum(axis=-1, keepdims=True)
    checks.require(
        leaving <= 1 + _ROUNDING, leaving, "Die Summe der Abgänge aus einem Zustand", "darf höchstens 1 sein"
    )
    return p + diagonal * np.maximum(1 - leaving, 0)


def exit_chain(*causes: ArrayLike) -> Floats:
    """The chain of one group, state 0, that is left for good. Cause k, a list of yearly rates, leads to state k."""
    rates = [checks.probabilities(cause, "Eine Ausscheidewahrscheinlichkeit (causes)") for cause in causes]
    if not rates or any(cause.ndim != 1 or cause.shape != rates[0].shape for cause in rates):
        raise ValueError("Jede Ursache (causes) muss eine Liste mit einem Wert je Jahr sein, alle gleich lang.")
    moves = np.zeros((len(rates[0]), len(rates) + 1, len(rates) + 1))
    moves[:, 0, 1:] = np.transpose(rates)
    return with_staying(moves)


def from_intensities(intensities: ArrayLike, years: float = 1) -> Floats:
    """The transition matrix over ``years`` at constant ``intensities[j, k]``, which solves Kolmogorov's equations.

    The diagonal of ``intensities`` is ignored.
    """
    from scipy.linalg import expm

    mu = checks.numbers(intensities, "Eine Intensität (intensities)")
    if mu.ndim != 2 or mu.shape[0] != mu.shape[1]:
        raise ValueError(f"intensities muss eine quadratische Matrix sein; angegeben ist die Form {mu.shape}.")
    mu = checks.numbers(mu - np.diag(np.diag(mu)), "Eine Intensität (intensities)", 0)
    return np.asarray(expm((mu - np.diag(mu.sum(axis=1))) * checks.number(years, "Die Dauer (years)", 0)))


def perpetual_reserves(matrix: ArrayLike, interest: float, in_state: ArrayLike) -> Floats:
    """The reserves of a contract without end whose years are all alike: the solution of V = in_state + v matrix V.

    States that pay nothing and are never left may be omitted, so a row may sum to less than 1.
    """
    p = checks.probabilities(matrix, "Eine Übergangswahrscheinlichkeit (matrix)")
    if p.ndim != 2 or p.shape[0] != p.shape[1] or not p.size:
        raise ValueError(f"matrix muss quadratisch sein; angegeben ist die Form {p.shape}.")
    checks.require(
        p.sum(axis=1) <= 1 + _ROUNDING, p.sum(axis=1), "Eine Zeilensumme von matrix", "darf höchstens 1 sein"
    )
    amounts = _array(in_state, "in_state", p.shape[:1])
    p = np.where(((amounts == 0) & (p.diagonal() > 1 - _ROUNDING))[:, None], 0, p)  # Those states are worth nothing.
    discounted = p / (1 + checks.interest(interest))
    if np.abs(np.linalg.eigvals(discounted)).max() > 1 - _ROUNDING:
        raise ValueError("Bei diesem Zins (interest) hat eine Zahlung ohne Ende keinen endlichen Barwert.")
    return np.asarray(np.linalg.solve(np.eye(len(p)) - discounted, amounts), float)
