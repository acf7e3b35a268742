"""A number part's route as a quotient of two polynomials, so that a handout can follow a wrong result through.

The variables are the earlier results as multiples of the right ones. Most routes are such a quotient exactly. The
others are approximated, over the widest range in which the fit stays well within the part's tolerance.
"""

import itertools
from typing import Any

import numpy as np

from aktuarlib.checks import Floats
from aktuarlib.practice.parts import Number
from aktuarlib.practice.rounding import Working

_RANGES = ((-15, 15), (0.05, 15), (0.5, 2), (0.8, 1.25), (0.93, 1.07))
_DEGREES = ((1, 0), (2, 0), (1, 1), (3, 0), (2, 2), (3, 3), (4, 4))  # of the numerator and the denominator


def _value(part: Number, multiples: Floats) -> float:
    own = {key: part.earlier[key].answer * float(k) for key, k in zip(part.uses, multiples, strict=True)}
    try:
        return float(part.route(Working(own))) / part.answer if part.route else np.nan
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return np.nan


def _powers(variables: int, degree: int) -> list[tuple[int, ...]]:
    return [each for each in itertools.product(range(degree + 1), repeat=variables) if sum(each) <= degree]


def _quotient(points: Floats, values: Floats, allowed: Floats) -> dict[str, Any] | None:
    """The simplest quotient, fitted to every other point, that meets all of them."""
    for degrees in _DEGREES:
        powers = [_powers(points.shape[1], degree) for degree in degrees]
        top, bottom = (np.prod(points[:, None, :] ** np.array(each), axis=2) for each in powers)
        terms = np.hstack([top, -values[:, None] * bottom])[::2]
        if terms.shape[1] > len(terms):
            break
        sizes = np.linalg.norm(terms, axis=0)
        weights = np.linalg.svd(terms / sizes, full_matrices=False)[2][-1] / sizes
        upper, lower = np.split(weights, [top.shape[1]])
        if (abs(top @ upper - values * (bottom @ lower)) < allowed * abs(bottom @ lower)).all():
            listed = [list(zip(w.tolist(), p, strict=True)) for w, p in zip((upper, lower), powers, strict=True)]
            return {"top": listed[0], "bottom": listed[1]}
    return None


def fitted(part: Number) -> dict[str, Any] | None:
    """The quotient, and the ``range`` of multiples in which it holds. ``None`` if there is none to follow."""
    if not part.uses:
        return None
    count = len(part.uses)
    spread = np.random.default_rng(0).uniform(-1, 1, (60 * count, count)) ** 3  # dense near the right results
    for low, high in _RANGES:
        inner = 1 + spread * np.where(spread < 0, 1 - low, high - 1)
        points = np.vstack([inner, np.full((2, count), [[low], [high]])])
        values = np.array([_value(part, point) for point in points])
        if np.isfinite(values).all():
            allowed = part.task.margin / abs(part.answer) / 10 * np.maximum(abs(values), 1)
            if found := _quotient(points, values, allowed):
                return found | {"range": [low, high], "right": [float(part.earlier[key].answer) for key in part.uses]}
    return None
