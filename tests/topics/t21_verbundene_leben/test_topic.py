"""Topic 21: the exercises from their texts, the proofs by SymPy, and the numbers of the prose."""

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from prose import unexplained_anywhere
from topics.t20_basismodell.test_topic import figure

from aktuarlib.practice import casebook
from aktuarlib.topics.t21_verbundene_leben import pictures

V = 1 / 1.01


def pension(text):
    amount, share, his, hers, joint = find(text, "lebenslang # €…lebenslang # %…Barwert #, auf ihr Leben # und…Tod #.")
    return amount * np.dot([1, 1, share / 100], [joint, his - joint, hers - joint])


def guarantee(text):
    capital, years, whole, short = find(text, "von # €…ersten # Zahlungen…= #$…= #$")
    return capital / (whole + sum(V**t for t in range(int(years))) - short)


def first_death(text):
    both = np.cumprod([1, *((1 - a) * (1 - b) for _, a, b in rows(text)[1:])])
    return find(text, "einmal # €") * (-np.diff(both) @ [V, V**2]) / (both[:2] @ [1, V])


def collective(text):
    (amount, rate), value = find(text, "jährlich # €. Der Zins ist # %"), 0
    for _, _, q, married, hers, annuity in rows(text)[:0:-1]:
        value = (q * married * (1 - hers) / (1 - hers / 2) * annuity + (1 - q) * value) / (1 + rate / 100)
    return amount * value


SECOND_ROUTES = {f"two_lives.{route.__name__}": route for route in (pension, guarantee, first_death, collective)}


def test_the_derivations_for_lives_of_at_most_four_years():
    v, (his, hers) = sp.Symbol("v"), ([*sp.symbols(f"{name}0:3"), 0] for name in "pr")
    both = [a * b for a, b in zip(his, hers, strict=True)]

    def annuity(p, n=4):
        return sum(v**t * sp.prod(p[:t]) for t in range(min(n, len(p))))

    def dies(p, k):
        return sp.prod(p[:k]) * (1 - p[k])

    def expected(amount):
        return sum(dies(his, j) * dies(hers, k) * amount(j, k) for j in range(4) for k in range(4))

    def paid(start, end):
        return sum(v**t for t in range(start, end + 1))

    x, y, xy = annuity(his), annuity(hers), annuity(both)
    identities = [
        expected(lambda j, k: paid(0, min(j, k))) - 1 - v * both[0] * annuity(both[1:]),
        expected(lambda j, k: paid(0, max(j, k))) - (x + y - xy),
        expected(lambda j, k: paid(j + 1, k)) - (y - xy),
        expected(lambda j, k: v ** (min(j, k) + 1)) - (1 - (1 - v) * xy),
        expected(lambda j, k: v ** (max(j, k) + 1) - v ** (j + 1) - v ** (k + 1)) + 1 - (1 - v) * xy,
        sum(v ** (k + 1) * dies(his, k) * sp.prod(hers[: k + 1]) * annuity(hers[k + 1 :]) for k in range(3)) - (y - xy),
        expected(lambda j, _: paid(j + 1, 2)) - (paid(0, 2) - annuity(his, 3)),
        expected(lambda j, _: paid(0, max(j, 1))) - (paid(0, 1) + v**2 * his[0] * his[1] * annuity(his[2:])),
        expected(lambda j, k: paid(max(j + 1, 2), k)) - ((y - annuity(hers, 2)) - (xy - annuity(both, 2))),
    ]
    assert [sp.expand(term) for term in identities] == [0] * 9


def test_every_number_of_the_prose_and_of_the_answer_fields():
    his, hers, v = np.cumprod([1, 0.98, 0.97, 0.96]), np.cumprod([1, 0.99, 0.985, 0.98]), V ** np.arange(4)
    both, widow, either = his * hers, (1 - his) * hers, 1 - (1 - his) * (1 - hers)
    cover, joint = 100_000 * -np.diff(both) @ v[1:], both[:3] @ v[:3]
    benefits, paying = 20_000 * widow[:3] @ v[:3], both[:2] @ v[:2]
    premium, alone = benefits / paying, 20_000 * (1 + 0.985 * V)
    retrospective = (1.01 * premium - widow[1] * alone) / both[1]
    fields = [both[2], widow[2], joint, either[:3] @ v[:3], cover / joint, premium, retrospective, alone]
    first = [*his, *hers, *both, *widow, *(1 - his), *(1 - hers), *(1 - either), *(his - both), *np.diff(both)]
    first += [
        his[:3] @ v[:3],
        hers[:3] @ v[:3],
        v[:3].sum(),
        cover,
        benefits,
        paying,
        1.01 * premium,
        0.97,
        0.96,
        0.985,
    ]

    certain, u = sum(1.02**-t for t in range(10)), 1.02 ** -np.arange(1, 4)
    factor = 19.64 + (certain - 8.6) - 0.6 * (8.95 - 8.41)
    claims = np.array([0.4 * 0.84 / 0.92 * 3.8, 0.3 * 0.8 / 0.9 * 3.57, 0.2 * 0.76 / 0.88 * 3.45])
    unit = claims * u @ [0.3, 0.35, 0.35]
    fields += [12_000 * 19.64, 1_800 * (certain - 8.6), factor, 12_000 * 19.64 / factor, 7_200 * unit]
    second = [
        20.9 - 14.5,
        15.8 + 0.6 * 6.4,
        7_200 * 6.4,
        certain,
        15.8 - 8.6,
        20.9 - 8.95,
        14.5 - 8.41,
        1 - 19.64 / factor,
    ]
    second += [*claims, unit, 1.01, 1.02, 0.6, 0.7, 0.35, 0.84, 0.92, 0.8, 0.9, 0.76, 0.88]

    parts = [part for k in (1, 2) for part in casebook.chapter_task(f"heft21.{k}").parts if part.form == "number"]
    assert [part.answer for part in parts] == pytest.approx(fields)
    shown = [figure(pictures.pension(), "Seine Jahresrente", share=share) for share in (0, 0.6)]
    shown += [figure(pictures.guarantee(), "Kürzung", x=x) for x in (65, 80)]
    assert unexplained_anywhere("21_verbundene_leben", fields, first, second, shown) == []


def test_the_predictions_hold():
    pension, methods, guarantee = pictures.pension(), pictures.methods(), pictures.guarantee()
    first, second = (
        figure(pension, name, gap=13) - figure(pension, name) for name in ("Bis zum ersten Tod", "Bis zum zweiten Tod")
    )
    assert 0 < 3 * first < second
    both, widower, _ = pension.view().panels[1].marks
    assert (widower.y < both.y).all()
    assert figure(methods, "Kollektiv", gap=15) == figure(methods, "Kollektiv")
    assert 1.9 < figure(methods, "Individuell, verheiratet", gap=15) / figure(methods, "Individuell, verheiratet") < 2
    assert (
        figure(methods, "Kollektiv zu individuell", gap=15)
        < 50
        < 140
        < figure(methods, "Kollektiv zu individuell", gap=-5)
    )
    assert 4.7 < figure(guarantee, "Kürzung", years=20) / figure(guarantee, "Kürzung") < 5
    assert figure(guarantee, "Kürzung", years=1) == 0
