"""Topic 22: Chapman-Kolmogorov, one step of the recursion, a care pension and a disability premium."""

import numpy as np

from aktuarlib import markov
from aktuarlib.life.multistate import StateCover
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, tex
from aktuarlib.topics.t22_markov_modelle.situations import CareModel, DisabilityRates, forward_lines


@kind("markov.two_years", "Zweijährige Übergangswahrscheinlichkeit", level=1)
def two_years(draw: Draw) -> Task:
    rates = DisabilityRates.drawn(draw, 3)
    first, second, _ = rates.chain
    value = markov.state_probabilities([first, second], start=1)[2, 0]
    return Task(
        text=f"{rates.text}Eine Person ist mit {rates.age} Jahren invalide. Mit welcher Wahrscheinlichkeit ist sie "
        "zwei Jahre später aktiv?",
        answer=value,
        digits=4,
        route=lambda r: r(first[1, 0] * second[0, 0], 4) + r(first[1, 1] * second[1, 0], 4),
        hint="In welchen Zuständen kann sie nach einem Jahr sein? Jeder Weg ist ein Produkt.",
        solution="Sie wird im ersten Jahr aktiv und bleibt es, oder sie bleibt invalide und wird im zweiten aktiv:"
        + formula(
            rf"{tex(first[1, 0])} \cdot {tex(second[0, 0])} + {tex(first[1, 1])} \cdot {tex(second[1, 0])} "
            f"= {tex(value, 4)}"
        ),
        mistakes={
            "Der Weg mit der Reaktivierung im zweiten Jahr fehlt.": first[1, 0] * second[0, 0],
            "Wer im ersten Jahr aktiv wird, muss es im zweiten auch bleiben.": first[1, 0] + first[1, 1] * second[1, 0],
            "Im zweiten Jahr gilt die Zeile des nächsten Alters.": (first @ first)[1, 0],
        },
    )


@kind("markov.reserve_step", "Reserve eines Aktiven", level=2)
def reserve_step(draw: Draw) -> Task:
    rates, pension = DisabilityRates.drawn(draw, 6), draw.integer(9_000, 24_000, 1_000)
    cover = StateCover(rates.chain, 0.01, [0, pension, 0])
    premium, (active, disabled, _) = round(cover.premium), cover.reserves[2].round()
    stay, fall, _ = rates.chain[1, 0]
    value = (stay * active + fall * disabled) / 1.01 - premium
    return Task(
        text=f"{rates.text}Aktive zahlen jährlich vorschüssig {money(premium, digits=0)} Prämie, Invalide erhalten "
        f"jährlich vorschüssig {money(pension, digits=0)} Rente; bei Tod wird nichts gezahlt. Der Zins ist 1 %. Im "
        f"Alter {rates.age + 2} beträgt die Reserve eines Aktiven {money(active, digits=0)} und die eines Invaliden "
        f"{money(disabled, digits=0)}, jeweils vor den Zahlungen des Termins. Wie hoch ist die Reserve eines Aktiven "
        "ein Jahr früher?",
        answer=value,
        unit="€",
        route=lambda r: r(1 / 1.01, 4) * (r(stay * active, 1) + r(fall * disabled, 1)) - premium,
        tolerance=0.05,
        hint="Reserve und Prämie müssen im Mittel für die Reserve des nächsten Zustands reichen.",
        solution=f"Im Alter {rates.age + 1} bleibt man mit ${tex(stay)}$ aktiv. In €:"
        + formula(
            rf"V^a = \frac{{{tex(stay)} \cdot ({tex(active)}) + {tex(fall)} \cdot {tex(disabled)}}}{{1{{,}}01}} "
            f"- {tex(premium)} = {tex(value, 2)}"
        ),
        mistakes={
            "Die Prämie des Termins geht noch ab.": value + premium,
            "Die erste Rente steckt schon in der Reserve des Invaliden.": value + fall * pension / 1.01,
            "Auch der Tod beendet die Aktivität.": value + rates.death[1] * active / 1.01,
        },
    )


@kind("markov.care", "Pflegerente mit zwei Stufen", level=2)
def care(draw: Draw) -> Task:
    model = CareModel.drawn(draw)
    v = 1 / (1 + model.interest)
    return Task(
        text=f"{model.text}Wie hoch ist die Reserve bei leichter Pflege?",
        answer=model.values()[0],
        unit="€",
        digits=0,
        route=lambda r: (
            (model.light + r(v * model.worsening, 4) * model.severe / r(1 - v * (1 - model.severe_death), 4))
            / r(1 - v * model.staying, 4)
        ),
        hint="Die Reserven hängen nicht von der Zeit ab. Beginnen Sie mit der schweren Pflege.",
        solution=model.severe_solution + model.light_solution,
        mistakes=model.light_mistakes(),
    )


@kind("markov.premium", "Prämie mit Reaktivierung", level=3)
def premium(draw: Draw) -> Task:
    rates, pension = DisabilityRates.drawn(draw, 4), draw.integer(9_000, 24_000, 1_000)
    cover = StateCover(rates.chain, 0.01, [0, pension, 0], 3)
    unit, annuity = cover.benefits[0, 0] / pension, cover.annuities[0, 0]
    lasting = rates._replace(recovery=np.zeros(4))
    return Task(
        text=f"{rates.text}Eine aktive Person im Alter {rates.age} erhält in $t = 1, 2, 3$ je "
        f"{money(pension, digits=0)}, wenn sie dann invalide ist. In $t = 0, 1, 2$ zahlt sie eine gleichbleibende "
        "Prämie, wenn sie dann aktiv ist. Der Zins ist 1 %. Berechnen Sie die Nettoprämie.",
        answer=cover.premium,
        unit="€",
        route=lambda r: pension * sum(r(cover.shares[t, 1] / 1.01**t, 4) for t in (1, 2, 3)) / r(annuity, 4),
        tolerance=0.2,
        hint="Schreiben Sie die Wahrscheinlichkeiten für aktiv und invalide Jahr für Jahr fort.",
        solution="In $t$ ist sie mit $a_t$ aktiv und mit $i_t$ invalide:"
        + formula(*forward_lines(rates.chain[:3]))
        + "Das Äquivalenzprinzip gibt in €"
        + formula(
            rf"P = {tex(pension)} \cdot \frac{{v \, i_1 + v^2 i_2 + v^3 i_3}}{{1 + v \, a_1 + v^2 a_2}} = "
            rf"{tex(pension)} \cdot \frac{{{tex(unit, 6)}}}{{{tex(annuity, 6)}}} = {tex(cover.premium, 2)}"
        ),
        mistakes={
            "Die Reaktivierung fehlt.": StateCover(lasting.chain, 0.01, cover.pensions, 3).premium,
            "Prämien zahlt nur, wer aktiv ist.": pension * unit / ((1 - cover.shares[:3, 2]) @ 1.01 ** -np.arange(3.0)),
            "Das ist die Einmalprämie.": pension * unit,
        },
    )
