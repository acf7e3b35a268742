"""Topic 27: Makeham's law, Kaplan-Meier, generation tables and Lee-Carter."""

import math
from dataclasses import replace

from aktuarlib.life.survival import Makeham
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, tex
from aktuarlib.topics.t27_lebensdauermodelle import workings
from aktuarlib.topics.worked import Worked

_PERSONS = 9


@kind("lifetime.makeham", "Überleben nach Makeham", level=1)
def makeham(draw: Draw) -> Task:
    law = Makeham(draw.number(0.0005, 0.0012, 0.0001), draw.number(1e-5, 2.4e-5, 2e-6), draw.number(1.095, 1.11, 0.005))
    x, t = draw.integer(55, 70), draw.integer(10, 20)
    value, ageing = law.survival(x, t), -math.log(replace(law, a=0).survival(x, t))
    k = math.log(law.c)
    worked = Worked(
        value,
        "Die Intensität wird über die Zeit integriert:"
        + formula(
            rf"H &= {tex(law.a)} \cdot {t} + \frac{{{tex(law.b)} \cdot {tex(law.c)}^{{{x}}} \, "
            rf"({tex(law.c)}^{{{t}}} - 1)}}{{\ln {tex(law.c)}}} = {tex(-math.log(value), 5)}",
            rf"{{}}_{{{t}}}p_{{{x}}} &= e^{{-H}} = {tex(value, 4)}",
        ),
        lambda r: math.exp(-law.a * t - r(ageing * k, significant=4) / r(k, significant=4)),
        {
            "Das Grundrisiko fehlt.": math.exp(-ageing),
            "Die Intensität bleibt nicht auf ihrem Anfangswert.": math.exp(-t * law.force(x)),
            "Das ist die Wahrscheinlichkeit zu sterben.": 1 - value,
        },
        "",
        4,
    )
    return worked.task(
        rf"Die Sterbeintensität im Alter $x$ ist $\mu_x = {tex(law.a)} + {tex(law.b)} \cdot {tex(law.c)}^x$. Mit "
        f"welcher Wahrscheinlichkeit lebt eine Person von genau {x} Jahren noch mindestens {t} Jahre?",
        r"Eine Stammfunktion von $c^s$ ist $c^s / \ln c$.",
    )


@kind("lifetime.kaplan_meier", "Kaplan-Meier mit späten Eintritten", level=2)
def kaplan_meier(draw: Draw) -> Task:
    exits = sorted(draw.integer(1, 14) for _ in range(_PERSONS))
    died = draw.shuffled([True] * 5 + [False] * (_PERSONS - 5))
    late, t = draw.shuffled(range(3, _PERSONS))[:2], draw.integer(7, 11)
    entries = [draw.integer(1, max(end - 1, 1)) * (k in late) for k, end in enumerate(exits)]
    deaths = [end for end, dead in zip(exits, died, strict=True) if dead]
    if exits[3] < 2 or exits[-2] <= t or sum(end <= t for end in deaths) < 3 or set(entries) & set(deaths):
        raise Redraw
    reasons = ["Tod" if dead else "z" for dead in died]
    return workings.kaplan_meier(entries, exits, died, t).task(
        "Neun Personen wurden beobachtet; die Zeit zählt in Jahren ab Rentenbeginn. „z“ heißt zensiert. Wer zur Zeit "
        "eines Todesfalls zensiert wird, zählt dabei noch mit."
        + table(
            {"Person": range(1, _PERSONS + 1), "Eintritt": entries, "Austritt": exits, "Grund": reasons}, across=True
        )
        + f"Schätzen Sie nach Kaplan-Meier die Wahrscheinlichkeit, länger als {t} Jahre zu leben.",
        "Zählen Sie zu jedem Todeszeitpunkt, wer schon eingetreten und noch nicht ausgeschieden ist.",
    )


@kind("lifetime.generation", "Sterben nach der Generationentafel", level=2)
def generation(draw: Draw) -> Task:
    x, since, level, trend = (
        draw.integer(75, 86),
        draw.integer(6, 25),
        draw.number(1.2, 1.8, 0.05),
        draw.integer(16, 24),
    )
    ages = range(x - 1, x + 4)
    rates = [round(level * 1e-5 * 1.105**age, 4) for age in ages]
    trends = [(trend - k) / 1000 for k in range(len(ages))]
    rows = {
        "$q(x, 2020)$ in ‰": [number(1000 * q, 1) for q in rates],
        "$F(x)$ in %": [number(100 * f, 1) for f in trends],
    }
    return workings.dying(rates[1:4], trends[1:4], since).task(
        r"Im Alter $x$ und Kalenderjahr $t$ gilt $q(x, t) = q(x, 2020) \, e^{-F(x) \, (t - 2020)}$, mit erfundenen "
        r"Werten:"
        + table({"$x$": list(ages), **rows}, across=True)
        + f"Eine Person ist am 1. Januar {2020 + since - x} geboren und erlebt ihren {x}. Geburtstag. Mit welcher "
        "Wahrscheinlichkeit stirbt sie in den drei Jahren danach? Rechnen Sie mit mindestens fünf Nachkommastellen.",
        "In welchem Kalenderjahr durchlebt die Person jedes der drei Alter?",
    )


@kind("lifetime.lee_carter", "Prognose nach Lee-Carter", level=3)
def lee_carter(draw: Draw) -> Task:
    x, steps, ahead = draw.integer(72, 84), draw.integer(25, 45, 5), draw.integer(10, 30)
    a, b = round(-11 + 0.1 * x + draw.number(-0.1, 0.1, 0.01), 2), draw.number(0.018, 0.032, 0.001)
    first, last = (round(steps * draw.number(0.28, 0.42, 0.01), 1) for _ in range(2))
    spread = draw.number(0.6, 1.3, 0.1)
    return workings.forecast(a, b, (first, -last), steps, ahead, spread).task(
        rf"Ein Lee-Carter-Modell $\ln m(x, t) = a_x + b_x k_t$ liefert $a_{{{x}}} = {tex(a)}$ und "
        rf"$b_{{{x}}} = {tex(b)}$. "
        f"Der Index fiel von ${tex(first)}$ im Jahr {2020 - steps} auf ${tex(-last)}$ im Jahr 2020. Er folgt einer "
        rf"Irrfahrt mit Drift; ihre normalverteilten Störungen haben die Streuung $\sigma = {tex(spread)}$. Bestimmen "
        f"Sie die untere Grenze des zweiseitigen 95-%-Intervalls für die Sterberate im Alter {x} im Jahr "
        f"{2020 + ahead}. "
        "Das Quantil ist 1,96; Schätzfehler der Parameter bleiben außer Betracht.",
        "Schätzen Sie die Drift, bilden Sie das Intervall für den Index, und setzen Sie erst dann ein.",
    )
