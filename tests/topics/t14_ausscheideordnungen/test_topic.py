"""Topic 14: competing causes, the population model, turnover and vesting."""

import calendar
import math
import re
from datetime import date

import pytest
import sympy as sp
from helpers import find, german, numbers, rows
from scipy import integrate

from aktuarlib import decrements


def dates(text):
    found = re.findall(r"(\d\d)\.(\d\d)\.(\d{4})", text)
    return [date(int(year), int(month), int(day)) for day, month, year in found]


def first_to_strike(own, *others):
    return integrate.quad(lambda t: own * math.prod(1 - t * q for q in others), 0, 1)[0]


def counted_monthly(spells, year):
    staying = 1
    for month in range(1, 13):
        first, last = date(year, month, 1), date(year, month, calendar.monthrange(year, month)[1])
        present = [end for start, end in spells if start <= first <= end]
        staying *= sum(end > last for end in present) / len(present) if present else 1
    return 1 - staying


def dependent(text):
    i, s = find(text, "sind # % für Invalidität und # %")
    return first_to_strike(i / 100, s / 100)


def standard(text):
    start, entries, exits, others = find(text, "mit # Aktiven…treten # ein, # kündigen, und # scheiden")
    return exits / (start + entries / 2 - others / 2)


def three(text):
    heads, *rates = find(text, "hat # gleichaltrige…sind # % für Invalidität, # % für Tod und # %")
    return heads * first_to_strike(*(rate / 100 for rate in rates))


def spouse(text):
    q_aa, i, q_i, h, q_w = (numbers(c)[0] / (100 if "%" in c else 1000) for c in rows(text)[1])
    alive = 1 - q_aa - i + i * (2 - 2 * q_i) / (2 - q_i)
    return (1 - alive) * h * (2 - 2 * q_w) / (2 - q_w)


def monthly(text):
    stayers, year = map(int, find(text, "sind # Personen das ganze Jahr #"))
    spells = [[date.max if cell == "–" else dates(cell)[0] for cell in row[1:]] for row in rows(text)[1:]]
    return counted_monthly([*spells, *[(date.min, date.max)] * stayers], year)


def vested(text):
    x, age, interest = find(text, "trat mit # ein und ist jetzt #;…der Zins # %")
    i, s, a = (german(re.search(rf"\${re.escape(name)} = (.*?)\$", text)[1]) for name in ("i", "s", "a^i"))
    rent, now, later = find(text, "Jahresrente von # €…den Barwert # € und in einem Jahr # €")
    kept = ((age - x) * now + (age + 1 - x) * later) / (2 * (65 - x))
    return (first_to_strike(i, s) * rent * a + s * kept) / math.sqrt(1 + interest / 100)


SECOND_ROUTES = {f"decrements.{f.__name__}": f for f in (dependent, standard, three, spouse, monthly, vested)}


def test_the_notebooks_derivations():
    t, a, b, c, u = sp.symbols("t a b c u")
    assert sp.expand(sp.integrate(a * (1 - t * b) * (1 - t * c), (t, 0, 1)) - a * (1 - (b + c) / 2 + b * c / 3)) == 0
    second_half = sp.solve(a / 2 + (1 - a / 2) * u - a, u)[0]
    assert sp.simplify(1 - second_half - (1 - a) / (1 - a / 2)) == 0
    assert decrements.rest_of_year(0.2) == pytest.approx(float(second_half.subs(a, 0.2)))
    assert 1 - decrements.independent([0.01 * (1 - 0.1 / 0.995 / 2), 0.1])[1] / 2 == pytest.approx(0.94975, abs=5e-6)
