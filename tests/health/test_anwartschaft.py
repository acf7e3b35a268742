"""The small and the large Anwartschaft."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import health
from aktuarlib.health import anwartschaft, teaching

TARIFF = teaching.tariff(costs=teaching.COSTS)
TERMS = anwartschaft.Terms(2, 5, 0.2, 0.002)
any_terms = st.builds(anwartschaft.Terms, st.floats(0, 5), st.floats(0, 9), st.floats(0, 0.4), st.floats(0, 0.01))
ages, durations = st.integers(21, 55), st.integers(1, 20)


def fund(x, m, monthly, terms):
    """Per remaining person at conversion, year by year."""
    total = -terms.initial * monthly
    for age in range(x, x + m):
        total = (total + 12 * monthly * (1 - terms.proportional)) * 1.03 / TARIFF.basis.table.survival(age)
    return total


def test_the_rate_is_the_papers_and_solves_the_equivalence():
    s, b, bu, a, au, E, m, q, alpha, first, second, delta = symbols = sp.symbols("s b bu a au E m q al aa au_ d")
    need = first * s * b + (second * (bu - s * b) - alpha * bu) * E + q * m * 12 * bu * au * E
    (solved,) = sp.solve(12 * (1 - delta) * s * b * a - need, s)
    net = (second - alpha + q * m * 12 * au) * bu * E / (a - (first - second * E) / ((1 - delta) * 12))
    ours = bu / b * (second - alpha + 12 * m * q * au) * E / (12 * (1 - delta) * a - first + second * E)
    assert sp.simplify(solved - ours) == 0 and sp.simplify(solved - net / ((1 - delta) * 12 * b)) == 0
    values = dict(zip(symbols[1:], (300, 340, 4.5, 24, 0.8, 5, 0.002, 3, 2, 5, 0.2), strict=True))
    balance = anwartschaft.small(anwartschaft.Period(5, 4.5, 0.8, 300), TERMS, 340, 24, 3)
    assert balance.rate == pytest.approx(float(solved.subs(values)))
    assert anwartschaft.rate_of(float(net.subs(values)), 300, 0.2) == pytest.approx(balance.rate)


@given(ages, durations, any_terms)
def test_the_small_premiums_save_up_exactly_what_conversion_needs(x, m, terms):
    balance = anwartschaft.small_on(TARIFF, x, m, terms)
    monthly, later = balance.rate * TARIFF.premium(x) / 12, TARIFF.premium(x + m) / 12
    uncovered = max(terms.conversion * (later - monthly) - 3 * later, 0)
    surcharges = m * terms.deterioration * 12 * later * TARIFF.annuity(x + m)
    assert fund(x, m, monthly, terms) == pytest.approx(uncovered + surcharges, abs=1e-7)
    assert sum(balance.parts.values()) == pytest.approx(balance.rate)


@given(ages, durations, any_terms)
def test_the_large_premiums_save_up_the_ageing_reserve(x, m, terms):
    b = TARIFF.premium(x) / 12
    monthly = anwartschaft.large_on(TARIFF, x, m, terms).rate * b
    assert fund(x, m, monthly, terms) == pytest.approx(TARIFF.reserve(x, m) + terms.conversion * max(b - monthly, 0))


def test_with_no_costs_or_interest_the_large_premium_is_the_savings_premium():
    tariff = teaching.tariff(interest=0, costs=health.NO_COSTS)
    expected = 1 - tariff.claims(30) / tariff.net_premium(30)
    assert anwartschaft.large_on(tariff, 30, 1, anwartschaft.Terms()).rate == pytest.approx(expected)


@pytest.mark.parametrize("conversion", [0, 3.17, 3.2, 5])
def test_the_level_rate_breaks_even_also_where_zillmering_covers_some_durations(conversion):
    terms, years, weights = anwartschaft.Terms(2, conversion, 0.2, 0.002), [1, 5, 15], [5, 3, 2]
    balance = anwartschaft.small_on(TARIFF, 30, years, terms)
    level = balance.level_rate(weights)
    monthly, results = level * TARIFF.premium(30) / 12, []
    for m in years:
        later = TARIFF.premium(30 + m) / 12
        need = max(conversion * (later - monthly) - 3 * later, 0) + m * 0.024 * later * TARIFF.annuity(30 + m)
        results.append((fund(30, m, monthly, terms) - need) * TARIFF.basis.pure_endowment(30, m))
    assert np.dot(weights, results) == pytest.approx(0, abs=1e-8)
    assert balance.surplus(level) == pytest.approx(results)
    assert balance.mean_rate(weights) == pytest.approx(np.average(balance.rate, weights=weights))


@pytest.mark.parametrize(
    "call, name",
    [
        (lambda: anwartschaft.Terms(proportional=20), "proportional"),
        (lambda: anwartschaft.Terms(deterioration=float("nan")), "deterioration"),
        (lambda: anwartschaft.Period([1, 2], [1, 2, 3], 0.9, 300), "gleich lang"),
        (lambda: anwartschaft.large(anwartschaft.Period([1, 2], [1, 2], 0.9, 300), TERMS, [1, 2, 3]), "reserve"),
        (lambda: anwartschaft.rate_of(100, 0, 0.1), "premium"),
        (lambda: anwartschaft.small_on(TARIFF, 30, 0, TERMS), "Dauer m"),
        (lambda: anwartschaft.large_on(TARIFF, 30, 80, TERMS), "Dauer m"),
        (lambda: anwartschaft.small_on(TARIFF, 30, 1, anwartschaft.Terms(initial=13)), "initial"),
        (lambda: anwartschaft.small_on(TARIFF, 30, [1, 2], TERMS).level_rate([1]), "weights"),
        (lambda: anwartschaft.small_on(TARIFF, 30, [1, 2], TERMS).mean_rate([0, 0]), "weights"),
    ],
)
def test_impossible_arguments_are_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
