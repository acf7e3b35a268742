"""Topic 16: annuities in instalments."""

import math

import numpy as np
import pandas as pd
import pyliferisk
import pytest
import sympy as sp
from helpers import find, rows
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import instalments

MEN = tables.load("DAV 1994 R", "m")
BASIS = life.Basis(MEN, 0.06)
quick = settings(max_examples=30, deadline=None)
frequencies = st.sampled_from([1, 2, 4, 12])


def per_year(text):
    return next(t for word, t in (("halbj", 2), ("viertelj", 4), ("monatlich", 12)) if word in text)


def each_instalment(text, discount):
    """A life annuity with one p at all ages that has the text's yearly value, added up instalment by instalment."""
    t, (_, yearly) = per_year(text), find(text, "$a_{#} = #$")
    year = sum(discount(j / t, 1 - 1 / yearly) for j in range(t))
    return find(text, "Rate von #") * year * yearly


def linear(text):
    return each_instalment(text, lambda s, vp: np.interp(s, [0, 1], [1, vp]))


def simple_interest(text):
    i = find(text, "Der Zins beträgt #") / 100
    return each_instalment(text, lambda s, vp: np.interp(s, [0, 1], [1, vp * (1 + i)]) / (1 + i * s))


def temporary(text):
    _, (_, today, _), (_, d_start, n_start), (_, d_end, n_end) = rows(text)
    in_advance = n_start - n_end
    in_arrears = in_advance - d_start + d_end
    return find(text, "vorschüssig #") * np.interp(np.arange(12), [0, 12], [in_advance, in_arrears]).sum() / today


def recursion(text):
    t, v = per_year(text), 1 / (1 + find(text, "Der Zins beträgt #") / 100)
    alive = np.cumprod([1, *(1 - q / 1000 for _, q in rows(text)[1:])])
    times = np.arange(2 * t) / t
    return np.interp(times, [0, 1, 2], alive) @ v**times / t + v**2 * alive[2] * find(text, ")} = #$")


SECOND_ROUTES = {
    "instalments.linear": linear,
    "instalments.simple_interest": simple_interest,
    "instalments.temporary": temporary,
    "instalments.recursion": recursion,
}


def test_the_monthly_deduction():
    assert instalments.deduction(12, 0) == pytest.approx(11 / 24)
    assert instalments.deduction(12, 0.06) == pytest.approx(0.467976, abs=5e-7)
    assert instalments.deduction(100_000, 0.06) == pytest.approx(1.06 / 0.06 * (1 - math.log(1.06) / 0.06), abs=1e-5)


def test_any_weight_gives_one_deduction_for_all_ages():
    v, p, f = sp.Symbol("v"), [*sp.symbols("p0:3"), 0], [0, *sp.symbols("f1:4")]
    reach = [v**m * sp.prod(p[:m]) for m in range(4)]
    in_instalments = sum(reach[m] * (1 - w + v * p[m] * w) / 4 for m in range(4) for w in f)
    assert sp.expand(sum(reach) - in_instalments - sum(f) / 4) == 0


def test_the_weight_hides_simple_interest_and_gives_the_rule_of_thumb():
    s, i, p, j, t = sp.symbols("s i p j t", positive=True)
    f = s * (1 + i) / (1 + i * s)
    assert instalments.weight(0.3, 0.05) == pytest.approx(float(f.subs({s: 0.3, i: 0.05})))
    assert sp.cancel(1 - f - (1 - s) / (1 + i * s)) == 0
    assert sp.cancel((1 - f + p * f / (1 + i)) / (1 - s + s * p) - 1 / (1 + i * s)) == 0
    first_order = sp.expand((f.subs(i, 0) + i * f.diff(i).subs(i, 0)).subs(s, j / t))
    mean = sp.summation(first_order, (j, 0, t - 1)) / t
    assert sp.cancel(mean - (t - 1) / (2 * t) - (t**2 - 1) / (6 * t**2) * i) == 0


@quick
@given(st.integers(20, 100), frequencies, st.floats(-0.03, 0.1), st.integers(0, 15), st.integers(0, 40))
def test_the_exact_value_adds_up_every_instalment(x, t, i, deferred, n):
    times, ages = deferred + np.arange(n * t) / t, np.arange(len(MEN.lives))
    by_hand = np.interp(x + times, ages, MEN.lives) @ (1 + i) ** -times / t / MEN.lives[x]
    assert instalments.exact_annuity(life.Basis(MEN, i), x, t, n, deferred) == pytest.approx(by_hand, abs=1e-12)


def test_a_constant_force_gives_a_geometric_series():
    basis = life.Basis(LifeTable(pd.Series(0.1, range(60, 70))), 0.03)
    step = (0.9 / 1.03) ** (1 / 12)
    value = instalments.exact_annuity(basis, 60, 12, 10, deaths="constant_force")
    assert value == pytest.approx((1 - step**120) / (1 - step) / 12)


@quick
@given(frequencies, st.floats(0.005, 0.1))
def test_alpha_and_beta_are_the_textbooks_and_the_deductions_enclose_the_exact_value(t, i):
    d, i_t, d_t = i / (1 + i), t * ((1 + i) ** (1 / t) - 1), t * (1 - (1 + i) ** (-1 / t))
    alpha, beta = instalments.uniform_factors(t, i)
    assert (alpha, beta) == pytest.approx((i * d / (i_t * d_t), (i - i_t) / (i_t * d_t)), abs=1e-8)
    basis, ages = life.Basis(MEN, i), np.arange(20, 111)
    exact, yearly = instalments.exact_annuity(basis, ages, t), basis.annuity_due(ages)
    assert exact == pytest.approx(alpha * yearly - beta)
    assert (yearly - instalments.deduction(t, i) <= exact + 1e-12).all()
    assert (exact <= basis.annuity_due(ages, per_year=t) + 1e-12).all()


def test_the_linear_deduction_agrees_with_pyliferisk():
    reference = pyliferisk.Actuarial(nt=[0, *1000 * MEN.rates], i=0.06)
    value = instalments.from_yearly(BASIS.annuity_due(65, 10), 11 / 24, at_end=BASIS.pure_endowment(65, 10))
    assert value == pytest.approx(pyliferisk.aaxn(reference, 65, 10, 12))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: instalments.deduction(0, 0.06), "per_year"),
        (lambda: instalments.deduction(2.5, 0.06), "per_year"),
        (lambda: instalments.deduction(12, -1), "interest"),
        (lambda: instalments.weight(1.5, 0.06), "Jahresbruchteil"),
        (lambda: instalments.mean_weight(lambda s: 2 * s, 12), "Gewicht f"),
        (lambda: instalments.first_year(np.nan, 12, 0.06), "Sterbewahrscheinlichkeit"),
        (lambda: instalments.first_year(0.1, 12, 0.06, "linear"), "deaths"),
        (lambda: instalments.exact_annuity(BASIS, 130, 12), "Alter x"),
        (lambda: instalments.exact_annuity(life.Basis(LifeTable(MEN.q.loc[60:64]), 0), 60, 12), "Auszug"),
        (lambda: instalments.from_yearly(10, 11), "Abzug k"),
        (lambda: instalments.from_yearly(0.1, 11 / 24), "yearly.*at_start"),
    ],
)
def test_impossible_arguments_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
