"""Topic 10: the fluctuation of total claims."""

import math
from fractions import Fraction

import numpy as np
from helpers import find, rows

from aktuarlib import practice


def variation_of(table):
    persons = np.repeat([[mean, (nu * mean) ** 2] for _, _, mean, nu in table], [int(row[1]) for row in table], axis=0)
    mean, variance = persons.sum(axis=0)
    return variance**0.5 / mean


def group(text):
    lives, mean, deviation = find(text, "hat # Personen…Erwartungswert # €…Standardabweichung # €")
    return (lives * deviation**2) ** 0.5 / (lives * mean)


def bound(text):
    return max(variation_of([row]) for row in rows(text)[1:])


def size(text):
    nu, share, level = find(text, "Variationskoeffizienten #. Ein Zuschlag von # %…Wahrscheinlichkeit # %")
    u, nu, share = (Fraction(str(value)) for value in (dict(zip(*rows(text), strict=True))[level], nu, share))
    return math.ceil((u * nu * 100 / share) ** 2)


def shock(text):
    lives, nu, tau = find(text, "von # Personen…Variationskoeffizienten #. Nun…Standardabweichung # %")
    return ((1 + (tau / 100) ** 2) * (lives * nu**2 + lives**2) - lives**2) ** 0.5 / lives


SECOND_ROUTES = {
    "claims.group": group,
    "claims.bound": bound,
    "claims.size": size,
    "claims.shock": shock,
    "claims.portfolio": lambda text: variation_of(rows(text)[1:]),
}


def test_a_minimum_size_is_exact_and_accepts_nothing_less():
    tasks = [practice.generate("claims.size", seed) for seed in range(400)]
    for task in tasks:
        assert task.answer == size(task.text)
        assert task.check(str(task.answer)).correct
        assert not any(task.check(str(task.answer - short)).correct for short in (1, 4))
