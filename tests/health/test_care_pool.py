"""The care pool: limiting and levy."""

import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from aktuarlib.health import care_pool
from aktuarlib.health.care_pool import CHILD, SINGLE, SPOUSE, Cap, Group, Pool


def root(required, payers):
    return optimize.brentq(lambda u: sum(n * min(u, room) for n, room in payers) - required, 0, 1000, xtol=1e-11)


@given(st.lists(st.tuples(st.integers(1, 5000), st.integers(0, 500)), max_size=6), st.floats(0.01, 0.99))
def test_the_levy_is_the_root_and_falls_with_the_need(payers, share):
    payers = [(100, 50), *payers]
    counts, room = zip(*payers, strict=True)
    required = share * np.dot(counts, room)
    found = care_pool.solve_levy(required, room, counts)
    assert found == pytest.approx(root(required, payers))
    assert care_pool.solve_levy(required - 1, room, counts) < found


def test_the_levy_at_its_ends():
    assert care_pool.solve_levy(-5, [10], [3]) == care_pool.solve_levy(0, [], []) == 0
    assert care_pool.solve_levy(70, [10, 20, 99], [3, 2, 0]) == 20
    with pytest.raises(ValueError, match="nicht zu decken"):
        care_pool.solve_levy(70.01, [10, 20], [3, 2])


@given(st.floats(0, 0.5), st.floats(45, 90), st.floats(0, 1e6))
def test_what_is_paid_equals_what_is_needed(men, max_premium, funds):
    pool = care_pool.teaching_pool(men, 1.2, max_premium).limited(funds)
    top, found = {SINGLE: 11.4 * max_premium - 30, SPOUSE: 8.55 * max_premium - 30}, pool.levy
    paid = sum(g.count * min(g.unisex + found, top[g.role]) for g in pool.groups if g.role != CHILD)
    assert paid == pytest.approx(sum(g.count * (g.need - g.credit) for g in pool.groups) + 5000)


def test_children_are_limited_first_and_nobody_below_the_table():
    adult, exempt = Group(SINGLE, 10, 700, 500, limit=600, annuity=10), Group(SPOUSE, 5, 900, 500)
    groups = [exempt, adult, Group(CHILD, 10, 40, credit=10, limit=0, annuity=5)]
    for funds, premiums in ((0, [900, 700, 30]), (500, [900, 700, 20]), (4000, [900, 675, 0]), (1e9, [900, 600, 0])):
        assert [group.premium for group in care_pool.limit(groups, funds)] == pytest.approx(premiums)
    assert list(care_pool.split_funds(150, [8, 2])) == [120, 30]


def test_the_worked_example():
    pool = care_pool.teaching_pool()
    assert list(pool.parts.values()) == pytest.approx([87_680, 70_000, 600 * 287.4, 200 * 444.15, 5000])
    assert pool.levy == pytest.approx((423_950 - 500 * 31.05) / 8700)
    assert pool.limited(1.2e6).levy == pytest.approx(pool.levy - (70_000 + 649_100 / 11.37) / 8700)


@pytest.mark.parametrize(("sex", "level"), [("m", 0.00005), ("w", 0.000025)])
def test_teaching_premiums_by_backward_recursion(sex, level):
    claims = annuity = 0
    for x in range(100, 24, -1):
        carry = (1 - level * 1.095**x) / 1.035
        claims, annuity = 40 + 0.12 * 1.12**x + carry * claims, 1 + carry * annuity
        assert care_pool.teaching_premium(sex, x) == round(claims / annuity)


def test_un_of_men_is_negative_only_above_a_factor_of_one():
    c, total = sp.Symbol("c"), 800 * 737 + 2000 * 341 + 3200 * 225 + 4000 * 136
    un = total - c * total
    assert sp.solveset(un < 0, c, sp.S.Reals) == sp.Interval.open(1, sp.oo)
    for factor in (0.9, 1, 1.2):
        assert care_pool.teaching_pool(1, factor).parts["UN"] == pytest.approx(float(un.subs(c, factor)))


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: Group("Rentner", 1, 1), "role"),
        (lambda: Group(SINGLE, -1, 1), "count"),
        (lambda: Group(SINGLE, 1, math.nan), "need"),
        (lambda: Group(SINGLE, 1, 10, credit=11), "credit"),
        (lambda: Group(SINGLE, 1, 10, annuity=0), "annuity"),
        (lambda: Group(CHILD, 1, 10, unisex=5), "unisex"),
        (lambda: Cap(60, 5), "loading"),
        (lambda: Cap(60).net(CHILD), "role"),
        (lambda: Pool([], Cap(60), math.inf), "other"),
        (lambda: care_pool.limit([], -1), "funds"),
        (lambda: care_pool.split_funds(1, [0, 0]), "incomes"),
        (lambda: care_pool.solve_levy(1, [1, 2], [1]), "gleich lange"),
        (lambda: care_pool.levy_income(-1, [1], [1]), "levy"),
        (lambda: care_pool.teaching_premium("x", 40), "sex"),
        (lambda: care_pool.teaching_pool(men=50), "men"),
    ],
)
def test_impossible_arguments_are_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
