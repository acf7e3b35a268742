"""Topic 20: the exercises from their texts, the proofs by SymPy, and the numbers of the prose."""

import itertools

import numpy as np
import pytest
import sympy as sp
from helpers import find, german, rows
from prose import unexplained_anywhere

from aktuarlib import tables
from aktuarlib.practice import casebook
from aktuarlib.topics.t20_basismodell import pictures

V = 1 / 1.01


def outcomes(q, death, maturity=0, premium=0, v=V):
    """Each outcome's probability and loss, path by path."""
    alive, paid, found = 1, 0, []
    for t, (rate, amount) in enumerate(zip(q, death, strict=True)):
        paid += premium * v**t
        found.append((alive * rate, amount * v ** (t + 1) - paid))
        alive *= 1 - rate
    return np.transpose([*found, (alive, maturity * v ** len(q) - paid)])


def moments(*contract, **more):
    chances, losses = outcomes(*contract, **more)
    return chances @ losses, np.sqrt(chances @ (losses - chances @ losses) ** 2)


def risk_premium(text):
    total, then, q = find(text, "zahlt # €…später # €…Sterbewahrscheinlichkeit #,")
    return V * (q * total + (1 - q) * then) - V * then


def euler(text):
    """Forwards from two trial values; the end depends linearly on the start."""
    total, premium, delta, last = find(text, "Tod # €…von # €…ist #. Bei…Reserve # €")
    ends = np.array([0.0, 1.0])
    for mu in rows(text)[1][1:3]:
        ends += 0.5 * (delta * ends + premium - mu * (total - ends))
    return (last - ends[0]) / (ends[1] - ends[0])


def capital(text):
    count, total, first, second, u = find(text, "hat # zwei…zahlt # €…Jahr # und im zweiten #,…Normalquantil #.")
    mean, spread = moments([first, second], [total] * 2)
    return count * mean + u * spread * count**0.5


def hattendorff(text):
    total, maturity, premium = find(text, "zahlt # €…oder # €…ist # €")
    return moments(rows(text)[1][1:], [total] * 3, maturity, premium)[1]


SECOND_ROUTES = {f"basic_model.{route.__name__}": route for route in (risk_premium, euler, capital, hattendorff)}


def test_the_proofs_for_a_general_contract_of_three_years():
    q, S, R, P = (sp.symbols(f"{name}0:4") for name in "qSRP")
    v, s, G = sp.symbols("v s G")

    def alive(start, end):
        return sp.prod([1 - q[k] for k in range(start, end)])

    def zero(term):
        return sp.expand(term) == 0

    balance = [R[t] - P[t] + v * q[t] * S[t + 1] for t in range(3)] + [R[3]]
    W = [sum(v ** (k - t) * alive(t, k) * balance[k] for k in range(t, 4)) for t in range(4)]
    for t in range(3):
        assert zero(W[t] + P[t] - R[t] - v * (q[t] * S[t + 1] + (1 - q[t]) * W[t + 1]))
        assert zero(P[t] - (v * W[t + 1] - W[t] + R[t]) - v * q[t] * (S[t + 1] - W[t + 1]))
        assert zero(
            v ** (t + 1) * alive(0, t + 1) * W[t + 1]
            - W[0]
            + sum(v**k * alive(0, k) * balance[k] for k in range(t + 1))
        )
        with_lapse = R[t] + v * (q[t] * S[t + 1] + s * G + (1 - q[t] - s) * W[t + 1])
        assert zero(with_lapse - W[t] - P[t] - v * s * (G - W[t + 1]))

    # Hattendorff, with the reserves as free symbols and the premiums from the recursion. K = 3 is survival.
    W = sp.symbols("V0:4")
    P = [R[t] - W[t] + v * (q[t] * S[t + 1] + (1 - q[t]) * W[t + 1]) for t in range(3)]
    chances = [alive(0, k) * (q[k] if k < 3 else 1) for k in range(4)]
    yearly = [
        [v * S[t + 1] * int(k == t) + v * W[t + 1] * int(k > t) - (W[t] + P[t] - R[t]) * int(k >= t) for k in range(4)]
        for t in range(3)
    ]
    for k in range(4):
        loss = sum(v**t * (R[t] - P[t]) for t in range(min(k + 1, 3))) + (
            v ** (k + 1) * S[k + 1] if k < 3 else v**3 * W[3]
        )
        assert zero(loss - W[0] - sum(v**t * yearly[t][k] for t in range(3)))
    for j, t in itertools.combinations_with_replacement(range(3), 2):
        assert zero(sum(chances[k] * yearly[t][k] for k in range(4)))
        expected = int(j == t) * v**2 * (S[t + 1] - W[t + 1]) ** 2 * alive(0, t + 1) * q[t]
        assert zero(sum(chances[k] * yearly[j][k] * yearly[t][k] for k in range(4)) - expected)


def test_the_annuity_s_variance_and_thiele_s_limit():
    v, a, b, h, delta, mu, pi, S, now, later = sp.symbols("v a b h delta mu pi S now later")
    chances = [a, b, 1 - a - b]
    A, second = (sum(w * v ** (power * (k + 1)) for k, w in enumerate(chances)) for power in (1, 2))
    mean, square = (
        sum(w * sum(v**t for t in range(k + 1)) ** power for k, w in enumerate(chances)) for power in (1, 2)
    )
    assert sp.cancel(mean - (1 - A) / (1 - v)) == sp.cancel(square - mean**2 - (second - A**2) / (1 - v) ** 2) == 0
    slope = delta * now + pi - mu * (S - now)
    (stepped,) = sp.solve((now + pi * h) * (1 + delta * h) - mu * h * S - (1 - mu * h) * later, later)
    assert sp.expand(sp.cancel((stepped - now) / h).subs(h, 0) - slope) == 0
    assert (
        sp.cancel(sp.solve(later - now - h * slope, now)[0] - (later - h * (pi - mu * S)) / (1 + h * (delta + mu))) == 0
    )


def test_every_number_of_the_prose_and_of_the_answer_fields():
    rates = tables.load("DAV 1994 T", "m").rates[60:]
    idea = [*moments(rates, [10_000] * len(rates), v=1 / 1.03), 10_000 / 1.03, 10_000 / 1.03**30, 1.645]

    w, b = outcomes([0.01, 0.012, 0.015], [100_000, 80_000, 60_000], 5_000)
    mean, annuity = w @ b, 1 + 0.99 * V + 0.99 * 0.988 * V**2
    spread = np.sqrt(w @ b**2 - mean**2)
    total, count = 2500 * mean + 2.326 * 50 * spread, np.ceil((2.326 * spread / 0.05 / mean) ** 2)
    fields = [b[2], w[2], mean, spread, mean / annuity, 1 - w[3], total / 1e6, count]
    first = [*w, *b, *(w * b), *(w * b**2), w @ b**2, spread**2, annuity, mean / annuity * (1 + V + V**2)]
    first += [round(total, -3), total / 2500 / mean - 1, round(count, -1), 1.01, 0.99, 0.988, 0.985, 0.97812, 0.05]

    q = np.array([0.01, 0.012, 0.014, 0.016])
    premium = moments(q, [40_000] * 4, 40_000)[0] / -moments(q, [0] * 4, 0, 1)[0]
    reserves = np.array([moments(q[t:], [40_000] * (4 - t), 40_000, premium)[0] for t in (1, 2, 3)])
    parts = V ** np.array([2, 4, 6]) * (40_000 - reserves) ** 2 * np.cumprod(1 - q[:3]) * q[:3]
    deviation, risk = moments(q, [40_000] * 4, 40_000, premium)[1], V * 0.012 * (40_000 - reserves[1])
    powers = V ** np.arange(5)
    gain = 0.002 * reserves @ (powers[1:4] * [1, 0.95, 0.9006])
    variant = (40_000 * V**4 + 10_000 * powers[1:] @ q) / powers[:4].sum()
    fields += [*reserves[::-1], risk, premium - risk, deviation, gain, variant]
    second = [*(40_000 - reserves), *parts, deviation**2, 40_000 * V**4, powers[1:] @ q, powers[:4].sum()]
    second += [0.986, 0.04, 0.95, 0.948, 0.9006]

    fund = 0
    for rate in q:
        fund = (fund + variant) * 1.01 - rate * 10_000
    assert fund == pytest.approx(40_000)
    assert 1.8 < spread / mean < 2 and round(100 * parts[0] / deviation**2) == 60
    parts = [part for k in (1, 2) for part in casebook.chapter_task(f"heft20.{k}").parts if part.form == "number"]
    assert [part.answer for part in parts] == pytest.approx(fields)

    young = tables.load("DAV 1994 T", "m").rates[40:65]
    mean, spread = moments(young, [100_000] * 25)
    later = [2.3263 * spread / mean / 10, 2.3263 * spread / mean / 20, 150 / 1.0095, 0.009, 9.5, 0.5, 0.019]
    assert 4 * mean < 100_000 * V**25
    assert unexplained_anywhere("20_basismodell", idea, fields, first, second, later, [0.0005, 0.00003, 1.1]) == []


def figure(explorer, name, **changes):
    return german(explorer.view(**changes).figures[name].split()[0])


def test_the_predictions_hold():
    portfolio, parts, steps = pictures.portfolio(), pictures.premium_parts(), pictures.euler()
    for count in (100, 400):
        assert figure(portfolio, "Zuschlag, genau", count=count) > figure(
            portfolio, "Zuschlag, Normalverteilung", count=count
        )
    assert 10 * figure(portfolio, "Zuschlag, genau", kind=(1e5, 1e5)) < figure(portfolio, "Zuschlag, genau")
    assert (
        figure(parts, "Risikoprämie im letzten Jahr") == 0 > figure(parts, "Risikoprämie im ersten Jahr", kind=(0, 1e5))
    )
    assert figure(parts, "Risikoprämie im letzten Jahr", kind=(1e5, 0)) > figure(parts, "Jahresprämie", kind=(1e5, 0))
    name = "Standardabweichung des Verlusts"
    assert 4 * figure(parts, name, single=True) < figure(parts, name)
    errors = [figure(steps, "Fehler bei t = 0", step=step) for step in (2, 1)]
    assert errors[0] == pytest.approx(2 * errors[1], rel=0.05) and errors[0] < 0


@pytest.mark.parametrize("k", "kt")
def test_the_variant_s_premium_may_be_summed_over_either_index(k):
    entry = f"(S v^n + Z summe({k}; 1; n; v^{k} q(x+{k}-1))) / summe({k}; 0; n-1; v^{k})"
    assert casebook.chapter_task("heft20.2").check({"e_formula": entry})["e_formula"].correct
