"""Topic 06: annuities."""

import numpy as np
import pandas as pd
import pyliferisk
import pytest
import sympy as sp
from helpers import find, rows
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import exams, life, tables
from aktuarlib.life import annuities
from aktuarlib.mortality import LifeTable
from aktuarlib.topics.t06_leibrenten import pictures

TABLE = tables.load("DAV 1994 R", "m")
EXTRACT = LifeTable(pd.Series([0.1, 0.2], [70, 71]))
YIELDS = 0.0355 + 0.001 * np.arange(1, 9)
ages, rates = st.integers(0, 111), st.one_of(st.just(0.0), st.floats(-0.02, 0.1))
curves = st.lists(rates, min_size=1, max_size=12)


def shifted(text):
    """D and N by true age."""
    shift = find(text.replace("von +", "von "), "Altersverschiebung von # (")
    return ({row[0] - shift: row[column] for row in rows(text)[1:]} for column in (1, 2))


def in_advance(n, percent):
    return sum((1 + percent / 100) ** -k for k in range(int(n)))


def certain(text):
    capital, i, n = find(text, "von # €…mit # %…durch # gleiche")
    return capital / in_advance(n, i)


def immediate(text):
    (x, pension), (D, N) = find(text, "im Alter # kauft…von # €"), shifted(text)
    return pension * N[x] / D[x]


def monthly(text):
    (x, start, pension), (D, N) = find(text, "im Alter # kauft…ab Alter # lebenslang # €"), shifted(text)
    return 12 * pension * D[start] / D[x] * (N[start] / D[start] - 11 / 24)


def one_slice(text):
    x, i, k = find(text, "$a_{#}$…Zins ist # %…genau # Zahlungen")
    lives = dict(zip(*rows(text), strict=True))
    return (lives[x + k] - lives[x + k + 1]) / lives[x] * (in_advance(k + 1, i) - 1)


def stepped(text):
    (_, D, N, _, _), (_, D8, N8, later_D, later_N) = rows(text)[1:]
    return find(text, "lebenslang # €") * (N + D8 * (later_N / later_D - N8 / D8)) / D


def fund_plan(text):
    (x, capital, i, n), (D, N) = find(text, "im Alter # besitzt # €…mit # %…ihm # Jahre"), shifted(text)
    return capital / (in_advance(n, i) + N[x + n] / D[x])


def match(text):
    persons, pension = find(text, "# Männer…je # €")
    _, alive, coupons = np.array(rows(text)[1:]).T
    flows = np.eye(3) + np.triu(np.tile(coupons / 100, (3, 1)))
    return np.linalg.solve(flows, persons * pension * alive)[0]


SECOND_ROUTES = {
    "annuity.certain": certain,
    "annuity.immediate": immediate,
    "annuity.reserving_rate": lambda text: 0.85 * sum(rows(text)[1][1:9]) / 800,
    "annuity.monthly": monthly,
    "annuity.slice": one_slice,
    "annuity.stepped": stepped,
    "annuity.fund_plan": fund_plan,
    "annuity.match": match,
}


def test_level_interest_agrees_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0225)
    for options, expected in [
        ({}, pyliferisk.aax(peer, 65)),
        ({"in_advance": False}, pyliferisk.ax(peer, 65)),
        ({"per_year": 12, "in_advance": False}, pyliferisk.ax(peer, 65, 12)),
        ({"n": 20, "per_year": 4}, pyliferisk.aaxn(peer, 65, 20, 4)),
        ({"deferred": 20}, pyliferisk.taax(peer, 65, 20)),
    ]:
        assert annuities.life_annuity(TABLE, 65, 0.0225, **options) == pytest.approx(expected, rel=1e-12)


@given(st.integers(0, 90), st.integers(0, 20), rates, rates, st.sampled_from([1, 12]))
def test_stepped_interest_chains_two_bases(x, years, first, later, m):
    early, late = life.Basis(TABLE, first), life.Basis(TABLE, later)
    rest = early.pure_endowment(x, years) * late.annuity_due(x + years, per_year=m)
    interest = [first] * years + [later]
    assert annuities.life_annuity(TABLE, x, interest, deferred=years, per_year=m) == pytest.approx(rest)
    whole = early.annuity_due(x, years, per_year=m) + rest
    assert annuities.life_annuity(TABLE, x, interest, per_year=m) == pytest.approx(whole)


def test_terms_at_the_edges_of_a_table():
    assert annuities.life_annuity(TABLE, 111, 0.02) == 1
    assert annuities.life_annuity(TABLE, 100, 0.02, deferred=50) == annuities.life_annuity(TABLE, 65, 0.02, n=0) == 0
    assert annuities.life_annuity(EXTRACT, 70, 0, n=2, in_advance=False) == pytest.approx(0.9 + 0.72)


@given(curves)
def test_forward_rates_reproduce_the_spot_curve(spot):
    expected = [(1 + spot[min(t, len(spot)) - 1]) ** -t for t in range(1, 20)]
    assert annuities.discount_factors(annuities.forward_rates(spot), 19)[1:] == pytest.approx(expected)


@given(ages, curves)
def test_columns_and_slices_make_the_annuity_in_arrears(x, interest):
    expected = annuities.life_annuity(TABLE, x, interest) - 1
    assert annuities.columns(TABLE, x, interest).total == pytest.approx(expected)
    assert annuities.slices(TABLE, x, interest).total == pytest.approx(expected)


def test_the_slice_proof_and_the_closed_form_of_the_nominals():
    v, p = sp.Symbol("v"), [1, *sp.symbols("p1:6"), 0]
    ks, c = range(1, 6), 1 / v - 1
    annuity = sum(p[k] * v**k for k in ks)
    assert sp.expand(sum((p[k] - p[k + 1]) * sum(v**j for j in range(1, k + 1)) for k in ks) - annuity) == 0
    nominal = {k: sum(v ** (j - k + 1) * (p[j] - p[j + 1]) for j in range(k, 6)) for k in ks}
    assert [sp.expand(nominal[k] + c * sum(nominal[j] for j in range(k, 6)) - p[k]) for k in ks] == [0] * 5
    assert sp.expand(sum(nominal.values()) - annuity) == 0


@given(st.integers(40, 110), rates)
def test_at_a_level_coupon_each_nominal_is_a_whole_life_cover(x, i):
    basis, due = life.Basis(TABLE, i), annuities.columns(TABLE, x, 0).weights
    ladder = annuities.cash_flow_match(due, i)
    assert ladder.nominals == pytest.approx(due * basis.term_insurance(np.arange(x + 1, 112)))
    assert ladder.cost == pytest.approx(basis.annuity_due(x) - 1)


@given(st.lists(st.floats(0, 1000), min_size=1, max_size=30), curves)
def test_coupons_and_redemptions_are_the_payments(payments, coupons):
    ladder = annuities.cash_flow_match(payments, coupons)
    assert ladder.coupon_income + ladder.nominals == pytest.approx(payments, abs=1e-8)


def test_the_printed_results():
    extract = exams.extract("DAV 2004 R Grundtafel", "m")
    plan = annuities.FundPlan(100_000, 20, 0.05, extract.N[88] / extract.D[68])
    assert (plan.pension, plan.single_premium) == pytest.approx((5552.35, 27345.68), abs=0.007)
    assert annuities.reserving_rate([*YIELDS, 0.09]) == pytest.approx(0.034)


@given(st.integers(0, 40), rates, rates)
def test_the_fund_follows_its_recursion_and_ends_empty_as_planned(years, assumed, earned):
    plan = annuities.fund_plan(life.Basis(TABLE, 0.01), 65, 1000, years, assumed)
    balances = plan.balances(earned)
    assert balances[1:] == pytest.approx((balances[:-1] - plan.pension) * (1 + earned), abs=1e-7)
    assert plan.balances()[-1] == pytest.approx(0, abs=1e-7)


def test_the_explorer_gives_the_exams_pension_once_its_table_is_installed(dav_tables):
    explorer = pictures.fund()
    assert explorer.widget and "5.552,35" in explorer.figures.value and "27.345,69" in explorer.figures.value
    assert "5.552,35" not in explorer.view().figures["Jahresrente"]


@pytest.mark.parametrize("label", ["DAV 1994 R", "DAV 2004 R, Altersverschiebung"])
def test_the_predictions_hold_on_either_table(dav_tables, label):
    def figure(make, name, **changes):
        explorer = make()
        view = explorer.view(table=dict(explorer.controls[-1].options())[label], **changes)
        return find(view.figures[name] if name else view.note, "#")

    fund, calculator, matching = pictures.fund, pictures.calculator, pictures.matching
    assert figure(fund, "", miss=-0.01) == 82
    assert figure(fund, "Jahresrente", assumed=0.0175) < figure(fund, "Sofortige Leibrente zum Vergleich")
    assert figure(fund, "Jahresrente", interest=0.01) < figure(fund, "Jahresrente")
    premium, value, gap = (
        "Einmalbeitrag der Leibrente",
        "Barwert der Jahresrente 1",
        "Reserve minus Prämie, in % der Prämie",
    )
    assert figure(fund, premium, interest=0.01) > figure(fund, premium)
    assert figure(calculator, value, deferred=20) < 0.3 * figure(calculator, value)
    assert figure(matching, gap, ceiling=0.01) / figure(matching, gap) == pytest.approx(2, abs=0.15)
    assert figure(matching, gap, age=85) < figure(matching, gap) < figure(matching, gap, level=0.0605)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: annuities.life_annuity(TABLE, 112, 0.02), "Alter x"),
        (lambda: annuities.life_annuity(TABLE.q, 65, 0.02), "Sterbetafel"),
        (lambda: annuities.life_annuity(TABLE, 65, [0.02, np.nan]), "interest"),
        (lambda: annuities.life_annuity(TABLE, 65, []), "interest"),
        (lambda: annuities.life_annuity(TABLE, 65, -1), "-100"),
        (lambda: annuities.life_annuity(TABLE, 0, -0.9999), "zu extrem"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, n=-1), "Dauer n"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, deferred=1.5), "deferred"),
        (lambda: annuities.life_annuity(TABLE, 65, 0.02, per_year=0), "per_year"),
        (lambda: annuities.life_annuity(EXTRACT, 70, 0.02), "Auszug"),
        (lambda: annuities.reserving_rate(YIELDS[:7]), "yields"),
        (lambda: annuities.FundPlan(-1, 20, 0.05, 5), "capital"),
        (lambda: annuities.FundPlan(1, 0, 0.05, 0), "keine Zahlung"),
        (lambda: annuities.FundPlan(1, 20, 0.05, 5).balances(np.nan), "earned"),
        (lambda: annuities.cash_flow_match([1, -1], 0.03), "payments"),
        (lambda: annuities.cash_flow_match(1, 0.03), "payments"),
        (lambda: annuities.cash_flow_match([1], -1), "coupons"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
