"""Topic 01: each case's numbers from its text alone, without the library."""

import numpy as np
from helpers import find, rows
from scipy import interpolate, stats

from aktuarlib import practice


def five_year_table(text):
    ages, q = (np.array(row[1:]) for row in rows(text))
    q, (first, second) = q / 1000, find(text, "wahrscheinlichkeit im Alter #.…wahrscheinlichkeit im Alter #.")
    slopes = (q[2:] - q[:-2]) / 10
    parabola = np.linalg.solve([[0, 0, 1], [25, 5, 1], [10, 1, 0]], [q[0], q[1], slopes[0]])
    rates = np.polyval(parabola, first - ages[0]), interpolate.CubicHermiteSpline(ages[1:-1], q[1:-1], slopes)(second)
    *lives, deaths = find(text, "standen # Personen…und # des…starben #.")
    mean, variance = np.sum(stats.binom.stats(np.array(lives, dtype=int), rates), axis=1)
    return {"edge": rates[0], "inner": float(rates[1]), "deviation": (deaths - mean) / variance**0.5}


def five_points(text):
    """The weights of least variance among all that keep cubics, from a system with Lagrange multipliers."""
    _, lives, deaths = np.array(rows(text)[2:-1]).T
    powers = np.vander(np.arange(-2, 3), 4, increasing=True).T
    conditions = np.vstack([powers[::2], [1, 0, 0, 0, -1], [0, 1, 0, -1, 0]])
    system = np.block([[np.diag(lives[2] / lives), conditions.T], [conditions, np.zeros((4, 4))]])
    w = np.linalg.solve(system, np.eye(9)[5])[:5]
    return {"weight": w[0], "graduated": w @ (deaths / lives), "spread": (w**2 @ (lives[2] / lives)) ** 0.5}


CASE_ROUTES = {"case.karup.five_year_table": five_year_table, "case.karup.five_points": five_points}


def test_the_edge_parabola_passes_in_lagranges_form():
    entry = "q_x (t-1)(t-2)/2 - q_{x+5} t (t-2) + q_{x+10} t (t-1)/2"
    assert practice.case("case.karup.five_year_table").check({"edge_formula": entry})["edge_formula"].correct
