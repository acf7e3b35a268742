"""Topic 23: second routes to the exercises, the proofs, and the numbers of the prose."""

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from prose import figures, unexplained_by_cell

from aktuarlib import life, tables
from aktuarlib.practice import casebook
from aktuarlib.topics.t23_ueberschuss import pictures, tasks


def risk(text):
    total, closing, first, actual = find(text, "Todesjahres # €… auf # €…von # ‰, eingetreten sind # ‰")
    needed = [q / 1000 * total + (1 - q / 1000) * closing for q in (first, actual)]
    return needed[0] - needed[1]


def bonus(text):
    share, rate, annuity = find(text, "werden # €…von # % ist…= #$")
    return share * (100 + rate) / (100 + rate - rate * annuity)


def contribution(text):
    """Income less outgo, with no first order."""
    total, opening, closing, premium = find(text, "Todesjahres # €…von # € auf # €…prämie von # €")
    rate, q, costs = find(text, "Zins |…| # %…Sterblichkeit |…| # ‰…Kosten |…| # €")
    lapse, paid = find(text, "Jahresende # % des…je # €")
    needed = q / 1000 * total + lapse / 100 * paid + (1 - q / 1000 - lapse / 100) * closing
    return (opening + premium - costs) * (1 + rate / 100) - needed


def portfolio(text, cut=0):
    """The first year's profit and the present value, from the accounts of a whole portfolio."""
    total, premium, costs, initial = find(text, "Todesjahres # €…prämie von # € und Kosten von # €…kosten von # €")
    rate, lapse, discount = (x / 100 for x in find(text, "$i'$ = # %…kündigen # %…$j$ = # %"))
    (_, *rates), (_, *reserves) = rows(text)[1:3]
    alive, held, profits = 1, 0, []
    for q, reserve in zip(rates, reserves, strict=True):
        assets = (held + alive * (premium - cut - costs)) * (1 + rate) - alive * q / 1000 * total
        alive *= 1 - q / 1000 - lapse
        held = alive * reserve
        profits.append(assets - held)
    return profits[0], sum(profit / (1 + discount) ** k for k, profit in enumerate(profits, 1)) - initial


SECOND_ROUTES = {
    "surplus.risk": risk,
    "surplus.bonus": bonus,
    "surplus.contribution": contribution,
    "surplus.profit_test": lambda text: portfolio(text)[1],
}


def test_the_proofs():
    i, i2, q, q2, K, K2, S, P, V0, V1, w, paid, j = sp.symbols("i i2 q q2 K K2 S P V0 V1 w paid j")

    def g(i, q, K, w=0):
        return (V0 + P - K) * (1 + i) - q * S - w * paid - (1 - q - w) * V1

    steps = [
        (g(i2, q, K) - g(i, q, K), (i2 - i) * (V0 + P - K)),
        (g(i2, q2, K) - g(i2, q, K), (q - q2) * (S - V1)),
        (g(i2, q2, K2) - g(i2, q2, K), (K - K2) * (1 + i2)),
        (g(i2, q2, K2, w) - g(i2, q2, K2), w * (V1 - paid)),
        (g(i, q, K2) - g(i, q, K), (K - K2) * (1 + i2) - (K - K2) * (i2 - i)),
        (g(i2, q, K2) - g(i, q, K2), (i2 - i) * (V0 + P - K2)),
        ((g(i, q2, K) - g(i, q, K)).subs(S, 0), (q2 - q) * V1),
    ]
    assert all(sp.expand(left - right) == 0 for left, right in steps)
    V, p = [0, *sp.symbols("W1:4"), 0], sp.symbols("p0:4")
    value = sum(
        sp.prod(p[:t]) * g(i2, 1 - p[t], K2).subs({V0: V[t], V1: V[t + 1]}) / (1 + j) ** (t + 1) for t in range(4)
    )
    for t in (1, 2, 3):
        assert sp.simplify(value.diff(V[t]) + (j - i2) * sp.prod(p[:t]) / (1 + j) ** (t + 1)) == 0


def test_the_numbers_of_the_prose():
    answer = {p.key: getattr(p, "answer", 0) for k in (1, 2) for p in casebook.chapter_task(f"heft23.{k}").parts}
    policy = life.Endowment(life.Basis(tables.load("DAV 1994 T", "m"), 0.0175), 40, 25, 100_000)
    (opening, closing), premium = policy.net_reserve([12, 13]).round(2), round(policy.net_premium + 250, 2)
    q, annuity, price = policy.basis.table.rates[52], policy.basis.annuity_due(53, 12), policy.basis.endowment(53, 12)
    invested, results = opening + premium - 250, [answer[key] for key in ("c_interest", "c_risk", "c_costs")]
    total = (invested + 60) * 1.0275 - 550 - 0.9945 * closing
    assert total == pytest.approx(sum(results), abs=0.005) and answer["f_bonus"] == pytest.approx(
        520 / price, abs=0.005
    )
    millions, income, owed = np.array(results) / 100, invested * 0.000275, invested * 0.000175
    shares = [0.9 * income - owed, 0.9 * millions[1], 0.5 * millions[2]]
    assert answer["e_minimum"] == pytest.approx(sum(shares) - 0.5)
    profits, alive = [answer[key] for key in ("b_first", "b_second", "b_third")], 0.996 * 0.995
    uses, heavy = figures(pictures.uses), figures(pictures.uses, level=1)
    settings = [
        {},
        {"held": 1.5},
        {"discount": 0.025},
        {"discount": 0.025, "held": 1.5},
        {"level": 0.8},
        {"earned": 0.015},
    ]
    computed = {
        "aufgabe1": [premium, opening, closing, 1000 * q],
        "aufgabe1-teile": [annuity],
        "a1c-text": [opening, premium, invested, closing, 1e5 - closing, q - 0.0055, *results, total, invested + 60]
        + [1 - 0.0055],
        "a1d-text": [60 * 1.0175, 0.01 * (invested + 60), 60 * 0.01],
        "a1e-text": [
            invested / 100,
            *millions,
            millions.sum(),
            income,
            owed,
            *shares,
            sum(shares),
            answer["e_minimum"],
        ],
        "a1f-text": [annuity, price, answer["f_bonus"]],
        "quellen-antwort": [figures(pictures.sources, **s)[2] for s in ({}, {"interest": 0.01})],
        "verwendung-antwort": [*uses[1:5], uses[5] - uses[4], heavy[5] - heavy[4]],
        "a2b-text": [*profits, 1500 - 50, 1700 - 50, 0.005 * 2e5, 0.006 * 2e5],
        "a2c-text": [*profits, alive, answer["c_value"]],
        "a2e-text": [alive, -10 * (0.996 / 1.08**2 + alive / 1.08**3), answer["e_value"]],
        "profittest-antwort": [figures(pictures.profit_test, **s)[0] for s in settings],
    }
    given = {100_000, 2.5, 1.75, 2.75, 5.5, 10_000, 0.5, 0.9, 0.01, 1.0275, 0.0175, 1.0175, 200_000, 1500, 1100}
    assert unexplained_by_cell("23_ueberschuss", given | {1.03, 0.996, 0.995, 1.08, 0.05}, computed) == {}
    assert answer["e_value"] - answer["c_value"] == pytest.approx(computed["a2e-text"][1])
    assert (tasks.signature(200)[:3] / 1.08 ** np.arange(3)).sum() < 0


def test_the_explorers_answers():
    assert figures(pictures.sources, year=25)[1] == 0
    assert all(np.argmax(figures(pictures.sources, saving=False, year=t)[:3]) == 1 for t in (1, 10, 25))
    assert figures(pictures.sources, interest=0.01)[:2] == [0, figures(pictures.sources)[1]]
    assert pictures.profit_test().view(premium=700, level=1.2).figures["Amortisiert nach"] == "nie"
