"""Topic 06: annuities."""

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows

from aktuarlib import exams, life, practice, tables
from aktuarlib.life import annuities
from aktuarlib.topics.t06_leibrenten import pictures

TABLE = tables.load("DAV 1994 R", "m")
YIELDS = 0.0355 + 0.001 * np.arange(1, 9)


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


def test_the_slice_proof_and_the_closed_form_of_the_nominals():
    v, p = sp.Symbol("v"), [1, *sp.symbols("p1:6"), 0]
    ks, c = range(1, 6), 1 / v - 1
    annuity = sum(p[k] * v**k for k in ks)
    assert sp.expand(sum((p[k] - p[k + 1]) * sum(v**j for j in range(1, k + 1)) for k in ks) - annuity) == 0
    nominal = {k: sum(v ** (j - k + 1) * (p[j] - p[j + 1]) for j in range(k, 6)) for k in ks}
    assert [sp.expand(nominal[k] + c * sum(nominal[j] for j in range(k, 6)) - p[k]) for k in ks] == [0] * 5
    assert sp.expand(sum(nominal.values()) - annuity) == 0


def test_the_printed_results():
    extract = exams.extract("DAV 2004 R Grundtafel", "m")
    plan = annuities.FundPlan(100_000, 20, 0.05, extract.N[88] / extract.D[68])
    assert (plan.pension, plan.single_premium) == pytest.approx((5552.35, 27345.68), abs=0.007)
    assert annuities.reserving_rate([*YIELDS, 0.09]) == pytest.approx(0.034)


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


def test_the_surplus_over_the_bonds_has_two_sources():
    premium, undiscounted = (
        1000 * annuities.life_annuity(TABLE, 65, [share * 0.04] * 8 + [share * 0.0435], in_advance=False)
        for share in (0.85, 1)
    )
    bonds = annuities.cash_flow_match(1000 * annuities.columns(TABLE, 65, 0).weights, YIELDS).cost
    assert [round(gap) for gap in (premium - bonds, premium - undiscounted, undiscounted - bonds)] == [926, 723, 203]
    assert round(undiscounted) == 12_065


def test_the_shipped_table_overstates_a_pension_of_2008(dav_tables):
    cohort = tables.load("DAV 2004 R", "m", birth_year=1943, age_shift=True)
    assert [round(100_000 / annuities.life_annuity(table, 65, 0.0225)) for table in (TABLE, cohort)] == [6445, 5282]


def test_a_discount_factor_of_four_decimals_passes():
    for seed in range(100):
        task = practice.generate("annuity.certain", seed)
        capital, i, n = find(task.text, "von # €…mit # %…durch # gleiche")
        v = round(1 / (1 + i / 100), 4)
        assert task.check(round(capital / round((1 - round(v**n, 4)) / (1 - v), 4), 2)).correct


def test_a_life_annuity_is_worth_less_than_one_certain_for_its_expected_term():
    for x in (30, 65, 95):
        expected = annuities.life_annuity(TABLE, x, 0)
        assert annuities.life_annuity(TABLE, x, 0.01) < life.annuity_certain(expected, 0.01)


def test_the_form_prices_a_deferred_monthly_annuity():
    form, basis = pictures.own_annuity(), life.Basis(TABLE, 0.02)
    value = 12_000 * basis.annuity_due(50, deferred=17, per_year=12)
    assert find(form.result(later=0.02).figures["Nettoeinmalbeitrag"], "#") == pytest.approx(value, abs=0.005)
    with pytest.raises(ValueError, match="nicht vor dem heutigen Alter"):
        form.result(start=49)
