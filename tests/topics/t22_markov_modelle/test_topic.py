"""Topic 22: the exercises from their texts, the proofs by SymPy, and the numbers of the prose."""

import itertools

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from prose import unexplained_anywhere
from topics.t20_basismodell.test_topic import figure

from aktuarlib import tables
from aktuarlib.life import disability
from aktuarlib.practice import casebook
from aktuarlib.topics.t22_markov_modelle import pictures

V = 1 / 1.01


def matrices(text):
    return [[[1 - i - q, i, q], [r, 1 - r - s, s], [0, 0, 1]] for _, i, q, r, s in rows(text)[1:]]


def paths(chain, start):
    """Every path with its probability."""
    for rest in itertools.product(range(3), repeat=len(chain)):
        path = (start, *rest)
        yield path, np.prod([matrix[j][k] for matrix, (j, k) in zip(chain, itertools.pairwise(path), strict=True)])


def chance(chain, start, end):
    return sum(p for path, p in paths(chain, start) if path[-1] == end)


def value(chain, start, pension, premium, power=1):
    """The mean loss, path by path. No premium is due at the last date."""
    return sum(
        p
        * sum(V**t * (pension * (j == 1) - premium * (j == 0 and t < len(chain))) for t, j in enumerate(path)) ** power
        for path, p in paths(chain, start)
    )


def level_premium(chain, pension):
    return value(chain, 0, pension, 0) / value(chain, 0, 0, -1)


def care_values(light, severe, worsening, light_death, severe_death):
    """Year by year, until hardly anyone is left."""
    values = 0, 0
    for _ in range(120):
        staying = (1 - worsening - light_death) * values[0]
        values = light + V * (staying + worsening * values[1]), severe + V * (1 - severe_death) * values[1]
    return values


def care_of(text):
    light, severe, *rates = find(text, "Jahres # € bei leichter und # €…Jahres # %…weitere # %…jährlich # %")
    return care_values(light, severe, *np.divide(rates, 100))


def reserve_step(text):
    premium, active, disabled = find(text, "vorschüssig # € Prämie…Aktiven # € und die eines Invaliden # €")
    return V * np.dot(matrices(text)[1][0], [active, disabled, 0]) - premium


SECOND_ROUTES = {
    "markov.two_years": lambda text: chance(matrices(text)[:2], 1, 0),
    "markov.reserve_step": reserve_step,
    "markov.care": lambda text: care_of(text)[0],
    "markov.premium": lambda text: level_premium(matrices(text)[:3], find(text, "je # €")),
}


def test_the_recursion_the_split_and_the_variance_for_a_general_chain():
    v, states = sp.Symbol("v"), range(2)
    P = [sp.Matrix([[a, 1 - a], [b, 1 - b]]) for a, b in (sp.symbols(f"a{t} b{t}") for t in range(2))]
    R, S = [sp.symbols(f"R{t}_0:2") for t in range(2)], [sp.Matrix(2, 2, sp.symbols(f"S{t}_0:4")) for t in range(2)]
    last = [R[1][k] + v * sum(P[1][k, m] * S[1][k, m] for m in states) for k in states]
    spread = [sum(P[1][k, m] * (R[1][k] + v * S[1][k, m] - last[k]) ** 2 for m in states) for k in states]
    ways = [
        (P[0][0, k] * P[1][k, m], R[0][0] + v * (S[0][0, k] + R[1][k]) + v**2 * S[1][k, m])
        for k in states
        for m in states
    ]
    mean, U = sum(p * loss for p, loss in ways), [S[0][0, k] + last[k] for k in states]
    average = sum(P[0][0, k] * U[k] for k in states)
    assert sp.expand(mean - R[0][0] - v * average) == 0
    assert sp.expand(v * U[0] - mean + R[0][0] + v * P[0][0, 1] * (U[1] - U[0])) == 0
    recursive = v**2 * sum(P[0][0, k] * ((U[k] - average) ** 2 + spread[k]) for k in states)
    assert sp.expand(sum(p * loss**2 for p, loss in ways) - mean**2 - recursive) == 0


def test_the_continuous_example_solves_the_forward_equation():
    t = sp.Symbol("t")
    disabled = sp.Rational(4, 5) * (sp.exp(-t / 20) - sp.exp(-t / 10))
    assert sp.expand(disabled.diff(t) - sp.exp(-t / 20) / 25 + disabled / 10) == disabled.subs(t, 0) == 0


def test_every_number_of_the_prose_and_of_the_answer_fields():
    back, gone = ([[[0.95, 0.04, 0.01], [r, 0.75, 0.25 - r], [0, 0, 1]]] * 3 for r in (0.2, 0))
    premium, simple = level_premium(back, 12_000), level_premium(gone, 12_000)
    active, disabled = (value(back[1:], j, 12_000, premium) for j in (0, 1))
    fields = [chance(back, 0, 1), 0.95**3, premium, active, disabled, 0.04 * V * (disabled - active), simple]
    first = [chance(chain[:t], 0, k) for chain in (back, gone) for t in (1, 2, 3) for k in range(3)]
    first += [value(chain, 0, *paid) for chain in (back, gone) for paid in ((12_000, 0), (0, 1))]
    first += [value(back[2:], j, 12_000, premium) for j in (0, 1)]
    first += [
        V * active,
        disabled - active,
        0.01 * V * active,
        simple - premium,
        value(back, 0, 12_000, premium, 2) ** 0.5,
    ]

    (light, severe), prudent = (care_values(6_000, 18_000, 0.2, 0.15, s) for s in (0.3, 0.24))
    natural = V * (0.05 * light + 0.01 * severe)
    matrix = np.array([[0.9, 0.05, 0.01], [0, 0.65, 0.2], [0, 0, 0.7]])
    payments, annuity = np.linalg.inv(np.eye(3) - matrix)[0, 2], sum((0.9 * V) ** t for t in range(400))
    fields += [severe, light, natural * annuity, natural, 0.3 * payments, payments, prudent[1]]
    second = [annuity, 18_180, 6_060, 1.01, 0.31, 0.36, 0.11, 0.35, 0.24, 0.76, 0.75]
    assert round(prudent[1] / severe, 2) == 1.24 and 0.63 < 1 - care_values(6_000, 0, 0.2, 0.15, 0.3)[0] / light < 0.69

    parts = [part for k in (1, 2) for part in casebook.chapter_task(f"heft22.{k}").parts if part.form == "number"]
    assert [part.answer for part in parts] == pytest.approx(fields)
    examples = [0.7 * 0.2 + 0.2 * 0.5, 0.1, 0.5, 0.8, 0.8 * (np.exp(-0.05) - np.exp(-0.1))]
    assert unexplained_anywhere("22_markov_modelle", fields, first, second, examples) == []


def test_the_predictions_hold():
    recovery, care = pictures.recovery(), pictures.care()
    premium, claim = "Prämie mit Rückkehr", "Reserve mit 50, neuer Fall"
    start, earlier = figure(recovery, premium), disability.teaching_basis(tables.load("DAV 1994 T", "m"), 0.01)
    assert figure(recovery, "Prämie ohne Rückkehr") == pytest.approx(start, rel=1e-3)
    assert round(12_000 * earlier.premium(30, 35) / start, 2) == 1.04
    assert 1.28 < figure(recovery, premium, recovery=0) / start < 1.3
    assert figure(recovery, premium, incidence=3) == pytest.approx(3 * start, rel=0.02)
    assert figure(recovery, claim, incidence=3) == pytest.approx(figure(recovery, claim), rel=0.01)
    new, old = recovery.view().panels[1].marks
    assert old.y[20] > new.y[20]
    healthy, first, third, fifth = (line.y[30] for line in care.view().panels[1].marks[1:])
    assert healthy < first and fifth < third
    assert round(figure(care, "Jahresprämie", excess=0.5) / figure(care, "Jahresprämie"), 1) == 1.4
