"""Topic 15: a second route to each exercise, and the numbers of the comparison of methods."""

import math
import re
from datetime import date, datetime

from helpers import find, numbers, rows
from prose import prose, said

from aktuarlib.topics.t15_pensionszusagen import pictures


def dates(text):
    return [datetime.strptime(found, "%d.%m.%Y").date() for found in re.findall(r"\d\d\.\d\d\.\d{4}", text)]


def cost(text):
    years, pension_share, payroll, interest = find(text, "nach # Dienstjahren # %…summe von # €…Realzins von # %")
    return payroll * pension_share / years / 0.1 * {3: 0.01, 2: 0.013}[interest]


def unit_credit(text):
    x, age, rent, trend = find(text, "trat mit # ein und ist heute #.…sie # €…um # %")
    stay, annuity, interest = find(text, "Wahrscheinlichkeit # %…dann # wert…Zins # %")
    unit = 12 * rent / (65 - x) * ((100 + trend) / (100 + interest)) ** (65 - age)
    return (age - x) * unit * annuity * stay / 100


def vector(text):
    (birth, entry), (step, cap, age) = dates(text), find(text, "monatlich # €…höchstens # €…Alter #?")
    birthday = birth.replace(year=birth.year + int(age))
    day = date(birthday.year + (birthday.month > 6), 1, 1)
    return min(cap, step * math.ceil((day - entry).days / 365.25))


def contributions(text):
    x, single, years, yearly = find(text, "Alters # zahlt die Firma sofort # €…nächsten # Jahre # €")
    table = {age: rest for age, *rest in rows(text)[1:]}
    return (
        (single * table[x][0] + yearly * (table[x + 1][1] - table[x + years + 1][1])) / table[x][0] / table[x][2] / 12
    )


def teilwert(text):
    (today, entry, _), (age, rent) = dates(text), find(text, "technisch # Jahre…ihm # €")
    table = {x: rest for x, *rest in rows(text)[1:]}
    (b, a), (b0, a0) = table[age], table[age - (today.year - entry.year + 1)]
    return 12 * rent * a * (b / a - b0 / a0)


def account(text):
    opening, interest, yearly, rent = find(text, "Jahr mit # €…sich mit # %…kommen # €…monatlich # €")
    (i, q, now, later), r = rows(text)[1], 1 + interest / 100
    i, q = numbers(i)[0] / 1000, numbers(q)[0] / 1000
    return opening * r * (1 + i + q) + yearly - i * rent * (6 * (now + later) - 0.5) * math.sqrt(r)


SECOND_ROUTES = {f"pension.{f.__name__}": f for f in (cost, unit_credit, vector, contributions, teilwert, account)}


def test_the_text_quotes_the_explorers():
    cells, methods = prose("15_pensionszusagen"), pictures.methods()
    for changes in ({}, {"by_formula": False}):
        assert said(cells["15-compared"], methods, changes, "Teilwert mit 52", "PUC-Wert mit 52")
    assert said(cells["40c53025"], methods, {"minimum": 23}, "Teilwertprämie", "Teilwert mit 52")
    assert said(cells["40c53025"], methods, {"interest": 0.02}, "PUC-Wert mit 52")
    assert pictures.vector().view(month=1).figures["Erste Anwartschaft"] == "110\u00a0€ mit 34"
    assert "Mit 34, in Höhe von 110 €" in cells["7570e2ac"]
