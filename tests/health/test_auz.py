"""The AUZ in its 2005 draft."""

import math
from dataclasses import replace

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from aktuarlib.health import auz
from aktuarlib.health.auz import AssetClass, Company

FIRM = auz.teaching_company()
BONDS = FIRM.classes[0]


def test_the_worked_example():
    old = 660 * (0.045 - 1 / 788) + 120 * (0.028 - 3 / 143) + 100 * 0.04
    result = FIRM.result()
    assert result.auz == pytest.approx((old + 156 * 0.035 + 26 * 0.04 + 18 * 0.037 - 0.3) / 1080)
    assert result.ceiling == 0.035
    assert replace(FIRM, running_yield=0.038).result().ceiling == pytest.approx(result.auz - 0.01 * 880 / 1080)


@given(st.floats(-0.01, 0.08), st.floats(900, 2000), st.floats(0, 10), st.floats(0, 0.06))
def test_the_bridge_adds_up_and_the_break_even_shift_meets_its_target(running, closing, expenses, target):
    firm = replace(FIRM, running_yield=running, closing=closing, expenses=expenses)
    assert firm.bridge().sum() == pytest.approx(firm.result().auz, abs=1e-12)
    shift = firm.break_even_shift(target)
    if shift > -1:
        moved = replace(firm, classes=[replace(c, new_yield=c.new_yield + shift) for c in firm.classes])
        assert moved.result().auz == pytest.approx(target, abs=1e-12)


@pytest.mark.parametrize("rate", [0, 0.04])
def test_one_yield_without_deductions_is_the_auz_even_with_an_empty_class(rate):
    classes = [AssetClass("A", 90, 70, 1, rate, 0), AssetClass("leer", 0, 0, 0, 0.09, 0.02)]
    assert Company(classes, rate, 100, 80, 0).result().auz == pytest.approx(rate)


def test_a_given_closing_stock_and_counted_share_enter_the_loss_deduction():
    firm = replace(FIRM, classes=[replace(BONDS, closing=840, counted=1), *FIRM.classes[1:]])
    assert firm.result().loss_deduction[0] == pytest.approx(2 / 800)


def test_the_projection_is_the_formula_applied_year_by_year():
    yields = auz.running_yields(0.048, 0.02, 0.1, 6)
    for before, after in zip(yields[:-1], yields[1:], strict=True):
        firm = Company([AssetClass("A", 100, 90, 1, 0.02, 0.003)], before, 100, 100, 0)
        assert firm.result().auz == pytest.approx(after - 0.003)
    (i, r, w), t = sp.symbols("i r w"), sp.Symbol("t", integer=True, positive=True)
    closed = i + (r - i) * (1 - w) ** t
    assert sp.expand(closed.subs(t, t + 1) - (1 - w) * closed - w * i) == 0
    assert yields[5] == pytest.approx(float(closed.subs({i: 0.02, r: 0.048, w: 0.1, t: 5})))


def test_the_normal_deduction_gives_its_level():
    assert stats.norm(0.06, 0.012).sf(0.06 - auz.normal_deduction(0.012)) == pytest.approx(0.95)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: replace(BONDS, retained=761), "retained.*Anleihen"),
        (lambda: replace(BONDS, share=78), "share"),
        (lambda: replace(BONDS, new_yield=math.nan), "new_yield"),
        (lambda: replace(BONDS, hidden_losses=-1), "hidden_losses"),
        (lambda: replace(BONDS, closing=600), "closing"),
        (lambda: replace(FIRM, classes=[]), "classes"),
        (lambda: replace(FIRM, classes=[BONDS]), "Summe der Anteile"),
        (lambda: replace(FIRM, closing=879), "unter den Altanlagen"),
        (lambda: replace(FIRM, expenses=-1), "expenses"),
        (lambda: replace(FIRM, running_yield=-1), "running_yield"),
        (lambda: replace(FIRM, closing=880).break_even_shift(), "Zusatzanlagen"),
        (lambda: auz.new_assets(10, [1, 2], [1]), "gleich lange"),
        (lambda: auz.cost_rate(1, 0, 0, 5, 5), "mittlere Bestand"),
        (lambda: auz.normal_deduction(0.01, 1), "level"),
        (lambda: auz.running_yields(0.04, 0.02, 10, 5), "new_share"),
    ],
)
def test_impossible_arguments_are_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
