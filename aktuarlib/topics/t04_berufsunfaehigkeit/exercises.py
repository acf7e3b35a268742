"""Topic 04: disability."""

import math
from dataclasses import replace
from functools import partial

import pandas as pd

from aktuarlib.life import disability
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working, spread
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t04_berufsunfaehigkeit.bases import (
    ADDED,
    active_line,
    active_table,
    disabled_line,
    random_basis,
    select_tables,
)

_DIGITS = {4: "vier", 5: "fünf", 6: "sechs", 7: "sieben"}


def _angle(kind_of_value: str, x: int, n: int) -> str:
    return rf"\ddot a^{{{kind_of_value}}}_{{{x}:\enclose{{actuarial}}{{{n}}}}}"


def _three_payments(symbol: str, first: float, second: float, interest: float, value: float) -> str:
    p, r = tex(first, 5), tex(1 + interest)
    return formula(
        rf"{symbol} = 1 + \frac{{{p}}}{{{r}}} + \frac{{{p} \cdot {tex(second, 5)}}}{{{r}^2}} = {tex(value, 4)}"
    )


def _rounded_payments(r: Working, first: float, second: float, interest: float) -> float:
    v = r(1 / (1 + interest), 4)
    return 1 + r(v * r(first, 5), 4) + r(v**2 * r(first * second, 5), 4)


@kind("disability.active_annuity", "Aktivenrente", level=1)
def active_annuity(draw: Draw) -> Task:
    x = draw.integer(30, 58)
    ages = range(x, x + 3)
    basis = random_basis(draw, ages)
    value = basis.active_annuity(x, 3)
    first, second, third = disability.staying(basis.table.q, basis.incidence)
    return Task(
        text=f"Eine aktive Person im Alter {x} zahlt drei Jahre lang jährlich vorschüssig den Betrag 1, solange sie "
        f"aktiv ist. Der Zins beträgt {percent(basis.interest)}. {ADDED}"
        + active_table(basis, ages)
        + "Berechnen Sie den Barwert dieser Aktivenrente.",
        answer=value,
        digits=4,
        tolerance=3e-4,
        route=lambda r: _rounded_payments(r, first, second, basis.interest),
        hint="Die erste Zahlung ist sicher. Für jede weitere darf die Person weder sterben noch invalide werden.",
        solution="Die Person bleibt aktiv mit den Wahrscheinlichkeiten"
        + formula(active_line(basis, x), active_line(basis, x + 1))
        + "Die Werte des dritten Alters braucht man nicht, denn die letzte Zahlung ist zu dessen Beginn fällig."
        + _three_payments(_angle("aa", x, 3), first, second, basis.interest, value),
        mistakes={
            "Sie haben nur den Tod abgezogen. Auch die Invalidisierung beendet die Zahlung.": (
                replace(basis, incidence=0 * basis.incidence).active_annuity(x, 3)
            ),
            "Das ist der nachschüssige Barwert.": value - 1 + first * second * third / (1 + basis.interest) ** 3,
            "Sie haben nicht abgezinst.": replace(basis, interest=0).active_annuity(x, 3),
        },
    )


@kind("disability.select", "Invalidenrente aus der Selektionstafel", level=2)
def select(draw: Draw) -> Task:
    x, past = draw.integer(30, 52), draw.integer(1, 2)
    ages = range(x - past, x + 3)
    basis = random_basis(draw, ages)
    value = basis.disabled_annuity(x, 3, x - past)
    stay = 1 - basis.disabled_mortality - basis.recovery
    by_onset = replace(
        basis,
        disabled_mortality=pd.DataFrame([basis.disabled_mortality.loc[x - past]] * len(ages), ages),
        recovery=pd.DataFrame([basis.recovery.loc[x - past]] * len(ages), ages),
    )
    return Task(
        text=f"Eine Person wurde im Alter {x - past} invalide und ist es heute, im Alter {x}, noch immer. Sie erhält "
        "ab sofort höchstens drei jährlich vorschüssige Renten der Höhe 1, solange sie invalide ist. "
        f"Der Zins beträgt {percent(basis.interest)}. {ADDED} "
        + select_tables(basis, ages[:-1], 4)
        + "Berechnen Sie den Barwert der Rente.",
        answer=value,
        digits=4,
        tolerance=3e-4,
        route=lambda r: _rounded_payments(r, stay.loc[x, past + 1], stay.loc[x + 1, past + 2], basis.interest),
        hint="Im Alter der Invalidisierung ist $N = 1$. Jedes Jahr führt eine Zeile tiefer und eine Spalte weiter.",
        solution=f"Heute läuft das Jahr $N = {x} - {x - past} + 1 = {past + 1}$ der Invalidität. Diagonal gelesen ist"
        + formula(disabled_line(basis, x, past + 1), disabled_line(basis, x + 1, past + 2))
        + _three_payments(r"\ddot a^i", stay.loc[x, past + 1], stay.loc[x + 1, past + 2], basis.interest, value),
        mistakes={
            "Sie haben eine Spalte zu weit links begonnen. Schon im Alter der Invalidisierung ist N = 1.": (
                basis.disabled_annuity(x, 3, x - past + 1)
            ),
            "Sie haben die Zeile des Invalidisierungsalters gelesen. Die Zeile ist das erreichte Alter.": (
                by_onset.disabled_annuity(x, 3, x - past)
            ),
            "Sie haben die Reaktivierung vergessen.": (
                replace(basis, recovery=0 * basis.recovery).disabled_annuity(x, 3, x - past)
            ),
        },
    )


@kind("disability.reserve", "Prämie und Reserve eines Aktiven", level=2)
def reserve(draw: Draw) -> Task:
    x, pension = draw.integer(25, 42), draw.integer(12_000, 36_000, 1200)
    n = draw.choice([55, 60, 65, 67, 67]) - x
    later = x + draw.integer(3, n - 3)
    plan = random_basis(draw, range(x, x + n)).schedule(x, n).loc[[x, later]]
    claims, annuities = [round(a, 4) for a in plan["entitlement"]], [round(a, 3) for a in plan["active_annuity"]]
    premium = pension * claims[0] / annuities[0]
    value = disability.reserve(pension * claims[1], premium, annuities[1])
    if abs(value) < 50:
        raise Redraw

    def route(r: Working, digits: int) -> float:
        rounded = partial(r, significant=digits)
        yearly = rounded(pension * rounded(claims[0] / annuities[0]))
        return rounded(pension * claims[1]) - rounded(yearly * annuities[1])

    # The reserve is a difference of two large amounts, so a small one takes more digits than the text gives.
    digits = next(n for n in _DIGITS if spread(partial(route, digits=n)) < 0.025 * abs(value))
    shown = {"Anwartschaft": [number(a, 4) for a in claims], "Aktivenrente": [number(a, 3) for a in annuities]}
    return Task(
        text=f"Eine Person versichert im Alter {x} eine Berufsunfähigkeitsrente von {money(pension, digits=0)} im "
        f"Jahr. Schutz, Rente und die gleichbleibende, jährlich vorschüssige Nettoprämie enden im Alter {x + n}. "
        "Eine Lehrgrundlage liefert für die jeweilige Restdauer und den Jahresbetrag 1 diese Barwerte:"
        + table({"Alter": [x, later]} | shown)
        + f"Im Alter {later} ist die Person noch aktiv. Berechnen Sie ihre Nettoreserve unmittelbar vor der "
        f"Prämienzahlung, mit Vorzeichen. Zwischenwerte brauchen mindestens {_DIGITS[digits]} gültige Ziffern.",
        answer=value,
        unit="€",
        tolerance=0.5,
        route=partial(route, digits=digits),
        hint="Die Prämie folgt aus den Barwerten bei Beginn. Die Reserve ist künftige Leistung minus künftige Prämie.",
        solution="Nach dem Äquivalenzprinzip ist, in €:"
        + formula(
            rf"P &= {tex(pension)} \cdot {tex(claims[0], 4)} / {tex(annuities[0], 3)} = {tex(premium, 4)}",
            rf"V^a &= {tex(pension)} \cdot {tex(claims[1], 4)} - {tex(premium, 4)} \cdot {tex(annuities[1], 3)}"
            rf" = {tex(value, 2)}",
        )
        + f"Die restlichen Prämien sind {'mehr' if value < 0 else 'weniger'} wert als die restlichen Leistungen.",
        mistakes={
            "Das ist nur der Barwert der Leistungen; die künftigen Prämien sind abzuziehen.": pension * claims[1],
            "Das ist die Reserve nach der Prämienzahlung.": value + premium,
            "Sie haben die Prämie mit der Restdauer multipliziert statt mit der Aktivenrente.": (
                disability.reserve(pension * claims[1], premium, x + n - later)
            ),
        },
    )


def _entitlement_steps(basis: disability.Basis, x: int, plan: pd.DataFrame) -> str:
    new, cost, r = list(plan["disabled_annuity"]), list(plan["cost"]), tex(1 + basis.interest)
    first, second = (disability.staying(basis.table.q[age], basis.incidence[age]) for age in (x, x + 1))
    costs = [
        rf"K_{{{x + k}}} &= {tex(basis.incidence[x + k], 5)} \cdot (1 - {tex(basis.table.q[x + k], 5)}/2) \cdot "
        rf"\frac{{{tex(round(new[k], 5))} + {tex(round(new[k + 1], 5))}}}{{2 \sqrt{{{r}}}}} = {tex(cost[k], 7)}"
        for k in range(3)
    ]
    return (
        f"**1. Neue Invalidenrenten.** Es ist $v = 1/{r}$. Jeder neue Fall beginnt in der Spalte $N = 1$:"
        + formula(disabled_line(basis, x, 1), disabled_line(basis, x + 1, 2), disabled_line(basis, x + 1, 1))
        + formula(
            rf"\ddot a^i_{{{x}}} &= 1 + v\,p^i_{{{x},1}} + v^2\,p^i_{{{x},1}}\,p^i_{{{x + 1},2}} = {tex(new[0], 5)}",
            rf"\ddot a^i_{{{x + 1}}} &= 1 + v\,p^i_{{{x + 1},1}} = {tex(new[1], 5)}",
            rf"\ddot a^i_{{{x + 2}}} &= 1, \qquad \ddot a^i_{{{x + 3}}} = 0",
        )
        + "**2. Kosten der neuen Fälle** je Aktiven zu Jahresbeginn:"
        + formula(r"K_y &= i_y \, (1 - q^{aa}_y/2) \, v^{1/2} \, (\ddot a^i_y + \ddot a^i_{y+1})/2", *costs)
        + "**3. Anwartschaft.** Jedes Jahr muss als Aktiver erreicht werden:"
        + formula(active_line(basis, x), active_line(basis, x + 1))
        + formula(
            rf"{_angle('ai', x, 3)} = K_{{{x}}} + \frac{{{tex(first, 5)}}}{{{r}}} K_{{{x + 1}}} + "
            rf"\frac{{{tex(first, 5)} \cdot {tex(second, 5)}}}{{{r}^2}} K_{{{x + 2}}}"
            rf" = {tex(plan['entitlement'][x], 7)}"
        )
    )


@kind("disability.premium", "Anwartschaft und Jahresprämie", level=3)
def premium(draw: Draw) -> Task:
    x, pension = draw.integer(30, 56), draw.integer(24_000, 90_000, 6000)
    ages = range(x, x + 3)
    basis = random_basis(draw, ages)
    plan = basis.schedule(x, 3)
    value, annuity = pension * plan["premium"][x], plan["active_annuity"][x]

    def route(r: Working) -> float:
        new = [r(a, significant=4) for a in plan["disabled_annuity"].iloc[:2]] + [1, 0]
        reached, total = 1.0, 0.0
        for k, age in enumerate(ages):
            rates = basis.incidence[age], basis.table.q[age]
            cost = r(disability.claim_cost(*rates, new[k], new[k + 1], basis.interest), significant=4)
            total += r(reached * cost, significant=4)
            reached = r(reached * disability.staying(*rates) / (1 + basis.interest), 4)
        return pension * r(total, significant=4) / r(annuity, significant=4)

    return Task(
        text=f"Eine aktive Person versichert im Alter {x} für drei Jahre eine Berufsunfähigkeitsrente von "
        f"{money(pension, digits=0)} im Jahr, die spätestens im Alter {x + 3} endet. Prämien zahlen nur Aktive. Alle "
        f"Zahlungen sind jährlich vorschüssig. Der Zins beträgt {percent(basis.interest)}. {ADDED}\n\n"
        r"Ein Aktiver wird mit der Wahrscheinlichkeit $i_x (1 - q^{aa}_x / 2)$ invalide, und zwar zur Jahresmitte. "
        "Als Rentenbarwert gilt dann das Mittel der Barwerte für neue Invalide am Anfang und am Ende des Jahres. "
        "Reaktivierte werden nicht weiter betrachtet."
        + active_table(basis, ages)
        + select_tables(basis, ages, 3)
        + "Berechnen Sie die gleichbleibende jährliche Nettoprämie.",
        answer=value,
        unit="€",
        tolerance=5e-4 * value,
        route=route,
        hint="Berechnen Sie der Reihe nach die Barwerte neuer Invalidenrenten, die Kosten jedes Jahres, die "
        "Anwartschaft und die Aktivenrente.",
        solution=_entitlement_steps(basis, x, plan)
        + "**4. Prämie** in €:"
        + formula(
            rf"{_angle('aa', x, 3)} &= 1 + v\,p^{{aa}}_{{{x}}} + v^2\,p^{{aa}}_{{{x}}}\,p^{{aa}}_{{{x + 1}}}"
            rf" = {tex(annuity, 5)}",
            rf"P &= {tex(pension)} \cdot {tex(plan['entitlement'][x], 7)} / {tex(annuity, 5)} = {tex(value, 2)}",
        ),
        mistakes={
            "Das ist der Einmalbeitrag. Teilen Sie noch durch die Aktivenrente.": value * annuity,
            "Es fehlt die Abzinsung von der Jahresmitte auf den Jahresanfang.": value * math.sqrt(1 + basis.interest),
            "Sie haben die Reaktivierung vergessen.": pension
            * replace(basis, recovery=0 * basis.recovery).premium(x, 3),
        },
    )
