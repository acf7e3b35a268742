"""Topic 01: graduation."""

import numpy as np
from helpers import find, numbers, rows
from scipy import interpolate, stats


def hermite(q, x):
    slopes = [(q[x + 5] - q[x - 5]) / 10, (q[x + 10] - q[x]) / 10]
    return interpolate.CubicHermiteSpline([x, x + 5], [q[x], q[x + 5]], slopes)


def raw_rates(text):
    table = rows(text)
    return {
        x: q / 1000
        for ages, qs in zip(table[::2], table[1::2], strict=True)
        for x, q in zip(ages[1:], qs[1:], strict=True)
    }


def slope(text):
    x = find(text, "für $x = #$")
    return 5 * float(hermite(raw_rates(text), x)(x, 1))


def cubic(text):
    x, z = find(text, "Berechnen Sie $p_{#}(#)$")
    return float(hermite(raw_rates(text), x)(z))


def graduate(text):
    x = find(text, "im Alter # nach")
    assert numbers(text)[3:13] == [125, 114, 87, 53, 21, 0, -8, -9, -6, -2]
    q = raw_rates(text) | {x + 10: 0}
    return np.mean([hermite(q, x - k)(x) for k in range(5)])


def chi_square(text):
    return sum(
        stats.chisquare([dead, n - dead], [n * q / 1000, n * (1 - q / 1000)]).statistic
        for _, n, dead, q in rows(text)[1:]
    )


SECOND_ROUTES = {"karup.slope": slope, "karup.cubic": cubic, "karup.graduate": graduate, "karup.chi_square": chi_square}
