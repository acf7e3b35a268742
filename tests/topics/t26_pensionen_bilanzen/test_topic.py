"""Topic 26: second routes, the proofs, and the numbers of the prose."""

import math

import pytest
import sympy as sp
from helpers import find, rows
from prose import prose, said, unexplained
from topics.t26_pensionen_bilanzen.test_cases import promise, year

from aktuarlib.practice import casebook
from aktuarlib.topics.t26_pensionen_bilanzen import pictures

CELLS = {key.removeprefix("26-"): text for key, text in prose("26_pensionen_bilanzen").items()}


def modified_teilwert(text):
    x, age, i, value, annuity = find(text, "mit # ein…Stichtag #.…Zins # %…Zusage # €…gleich #.")
    past = sum((1 + i / 100) ** k for k in range(1, int(age - x) + 1))
    return value - value / (past + annuity) * annuity


SECOND_ROUTES = {
    "accounting.interest_cost": lambda text: year(text)[2],
    "accounting.remeasurement": lambda text: find(text, "Gutachten # T€") - year(text)[3],
    "accounting.modified_teilwert": modified_teilwert,
    "accounting.obligation": lambda text: math.prod(promise(text)[:2]),
}


def answers(task):
    return [part.answer for part in casebook.chapter_task(task).parts if part.form == "number"]


def test_the_algebra_of_the_trend_and_of_the_modified_teilwert():
    i, t, B, s, a, P, m, n = sp.symbols("i t B s a P m n", positive=True)
    j = (1 + i) / (1 + t) - 1
    assert all(sp.simplify(((1 + t) / (1 + i)) ** k - (1 + j) ** -k) == 0 for k in range(4))
    assert sp.simplify(sum((1 + i) ** k for k in range(1, 6)) - (1 + i) * ((1 + i) ** 5 - 1) / i) == 0
    reserve = (B - P * a).subs(P, sp.solve(P * (s + a) - B, P)[0])
    assert sp.simplify(reserve - B * s / (s + a)) == 0 and sp.simplify(1 / (1 + (n - m) / m) - m / n) == 0


def test_the_recursion_of_the_obligation():
    n, v, p, L, g = 4, sp.Symbol("v"), sp.IndexedBase("p"), sp.IndexedBase("L"), sp.IndexedBase("g")

    def total(m, shares):
        return sum(g[shares, k] * v ** (k - m) * sp.prod(p[u] for u in range(m, k)) * L[k] for k in range(m, n + 1))

    for m in range(n):
        cost = total(m, m + 1) - total(m, m)
        assert sp.expand(((total(m, m) + cost - L[m]) / v - p[m] * total(m + 1, m + 1)).subs(g[m + 1, m], 1)) == 0


def test_the_first_task_solved_from_its_text():
    retired, at_30, at_45 = (dict(zip((0, 2, 4, 6), row[1:], strict=True)) for row in rows(CELLS["task1"])[1:])
    p30, p45 = find(CELLS["task1"], "p^a_{30} = #$…p^a_{45} = #$")
    then, now = 9000 * p30 * retired[6] / 1.06**35, 9000 * p45 * retired[6] / 1.06**20
    final, past = 9000 * 1.025**19, sum(1.02**k for k in range(1, 16))
    ifrs, hgb = final * p45 * retired[2] / 1.0404**20, final * p45 * retired[0] / 1.02**20
    teilwert, modified = now - then / at_30[6] * at_45[6], hgb - hgb / (past + at_45[2]) * at_45[2]
    results = [teilwert, ifrs / 2, ifrs / 30, hgb / 2, modified]
    assert answers("heft26.1") == pytest.approx(results)
    factors = [1.025**19, retired[0] / retired[2], (1.06 / 1.02) ** 20 * retired[2] / retired[6], now / 2 / teilwert]
    assert math.prod(factors) == pytest.approx(hgb / 2 / teilwert)
    given = [
        *retired.values(),
        *at_30.values(),
        *at_45.values(),
        p30,
        p45,
        9000,
        60_000,
        1.06,
        1.025,
        1.02,
        1.0404,
        0.02,
    ]
    worked = [then, now, then / at_30[6], final, past, ifrs, hgb, 100 * modified / hgb, 1500 / 35, 100 * teilwert / now]
    for cell in ("s1a", "s1b", "s1c", "s1d", "s1e", "s1f"):
        assert not unexplained(
            CELLS[cell], *results, *factors, math.prod(factors), *given, *worked, 2012, 2027, 2028, 2046
        )


def test_the_second_task_solved_from_its_text():
    (_, opening, same), (*_, closing), (_, assets, held) = rows(CELLS["task2"])[2:]
    cost, paid_in, paid = find(CELLS["task2"], "beträgt #.…GmbH # in…Renten von # gezahlt")
    owed, saved = ((start + added) * 1.035 - paid * 1.0175 for start, added in ((opening, cost), (assets, paid_in)))
    interest, income = owed - opening - cost + paid, saved - assets - paid_in + paid
    other = closing - owed - (held - saved)
    results = [interest, same - owed, closing - same, cost + interest - income, other, 15_800 - held]
    assert answers("heft26.2") == pytest.approx(results)
    given = [opening, same, closing, assets, held, cost, paid_in, paid, 0.035, 15_800]
    worked = [owed, saved, income, closing - owed, interest - income, opening - assets, closing - held]
    for cell in ("s2b", "s2c", "s2d"):
        assert not unexplained(CELLS[cell], *results, *given, *worked)


@pytest.mark.parametrize(
    ("name", "changes", "figures"),
    [
        ("sheets", {"market": 0.06, "average": 0.06}, ["HGB mit 45", "IAS 19 mit 45", "Steuerbilanz mit 45"]),
        ("sheets", {"market": 0.06, "average": 0.06, "trend": 0, "increase": 0}, ["HGB mit 45", "Steuerbilanz mit 45"]),
        ("attribution", {"later": 0.015}, ["Erreicht laut Formel", "Zugeordnet nach IAS 19"]),
        ("attribution", {"first": 0.01, "years": 10, "later": 0.0025}, ["Zugeordnet nach IAS 19"]),
        ("movement", {}, ["Dienstzeit- und Zinsaufwand", "Neubewertung aus Annahmen", "Neubewertung aus Erfahrung"]),
    ],
)
def test_the_text_quotes_the_explorers(name, changes, figures):
    assert said(CELLS[f"r-{name}"], getattr(pictures, name)(), changes, *figures)


def test_the_standards_first_service_cost_is_89_only_from_the_rounded_benefit():
    benefit, printed, exact = find(CELLS["sources"], "Jahresleistung # aus…Dienstzeitaufwand #;…sind es #.")
    assert benefit == round(100 * 1.07**4) and printed == round(benefit / 1.1**4)
    assert exact == round(100 * 1.07**4 / 1.1**4, 2)


def test_rate_and_pension_trend_cancel_only_in_part():
    assert said(
        CELLS["r-movement"], pictures.movement(), {"market": 0.045, "increase": 0.025}, "Neubewertung aus Annahmen"
    )
