"""Kinds solved from their text alone, with every intermediate value really rounded.

Amounts go to whole euros and annuities to three decimals, as the texts give them; factors keep four digits.
"""

import pytest
from helpers import find, rows

from aktuarlib import practice
from aktuarlib.show import quantity


def four(value):
    return float(f"{value:.4g}")


def graduate(text):
    q, weights = [value for row in rows(text)[1::2] for value in row[1:]], [125, 114, 87, 53, 21, 0, -8, -9, -6, -2]
    return four(sum(weights[abs(k - 9)] * value for k, value in enumerate(q))) / 625_000


def gross_premium(text):
    claims, a, share, fixed, months = find(text, "A_x = #$…a_x = #$…= # %…= #…werden # Monats")
    return round((round(claims / a) + fixed) / four(1 - share / 100 - four(months / 12 / a))) / 12


def transfer(text):
    reserve, cap, extra, costs, five, left = find(text, "beträgt #…Basistarifs #…Zuschlag #…wurden #…}} = #$…}} = #$")
    return min(reserve + round(round(costs / five) * left), cap) + extra


def adjustment(text):
    age, old, share, fixed, alpha = find(text, "das #. Lebensjahr…bisher #…= # %…= #…' = #$")
    claims_old, claims, a_old, a = find(text, "Leistungsbarwert | #…| #…Rentenbarwert | # | #")
    kept, alpha = 1 - share / 100, alpha * (age < 45)
    reserve = round(claims_old - round(kept * old - fixed) * a_old)
    return (claims - reserve + round(fixed * a) - round(alpha * old)) / round(kept * a - alpha, 3)


def portfolio(text):
    interest, people, years = find(text, "mit # % Zins…# Personen treten…nach # Jahren")
    start, second, now, then = rows(text)[1:]
    assert "fünf Nachkommastellen" in text
    left = people * round((now[1] - then[1]) / (start[1] - second[1]), 5) * round((1 + interest / 100) ** years, 5)
    return round(left) * round((now[4] - round(start[4] / start[3], 2) * now[3]) / (now[3] - then[3]))


def deterioration(text):
    years, rise, premium, a, endowment = find(text, "dauert #…um # %…monatlich…monatlich #…= #$…= #$")
    return round(round(years * rise / 100 * premium, 2) * 12 * a) * endowment


def unit_credit(text):
    entry, age, rent, trend, stay, a, interest = find(text, "mit # ein…heute #…sie #…um #…keit #…dann # wert…Zins #")
    earned = round(round(rent * four((1 + trend / 100) ** (65 - age))) * 12 * four((age - entry) / (65 - entry)))
    return earned * a * stay / 100 * four((1 + interest / 100) ** (age - 65))


def contributions(text):
    (single, yearly), (start, second, _, after) = find(text, "sofort #…Jahre #"), rows(text)[1:]
    return round((single + round(yearly * round((second[2] - after[2]) / start[1], 3))) / start[3]) / 12


def teilwert(text):
    rent, (start, *_, now) = 12 * find(text, "ihm #"), rows(text)[1:]
    return round(rent * now[1]) - round(round(rent * start[1] / start[2]) * now[2])


WAYS = {
    "t01_karup.graduate": graduate,
    **{f"t09_ageing.{way.__name__}": way for way in (gross_premium, transfer, adjustment, portfolio)},
    "t11_anwartschaft.deterioration": deterioration,
    **{f"t15_pension.{way.__name__}": way for way in (unit_credit, contributions, teilwert)},
}


@pytest.mark.parametrize("name", WAYS)
def test_the_rounded_result_passes(name):
    for seed in range(100):
        task = practice.generate(name[4:], seed)
        assert task.check(quantity(WAYS[name](task.text), task.unit, task.digits)).correct, seed


@pytest.mark.parametrize("name", ["t02_loadings.size", "t02_loadings.model_portfolio", "t10_claims.size"])
def test_a_minimum_warns_against_rounding(name):
    """Nothing below a minimum passes, and any rounded intermediate value can lead there."""
    task = practice.generate(name[4:], 1)
    assert task.at_least and "keine Zwischenwerte" in task.text
