"""Topic 21: the parts of the chapter's two tasks."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import life
from aktuarlib.life.contract import Contract
from aktuarlib.life.two_lives import survivors_claim
from aktuarlib.mortality import LifeTable
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.parts import Choice, Essay, Line, Number, Option, Part, Steps

_IDENTITY = Steps(
    "e_identity",
    7,
    "e) Der Beweis; $K_x$ und $K_y$ sind die vollen Jahre, die er und sie jeweils noch leben",
    lines=[
        Line(r"Zum ersten Tod gehört $U = \min(K_x, K_y)$, zum zweiten $W = \max(K_x, K_y)$."),
        Line("$U$ und $W$ sind die Zahlen $K_x$ und $K_y$, nur der Größe nach geordnet."),
        Line("In jedem Verlauf ist daher $v^{U+1} + v^{W+1} = v^{K_x+1} + v^{K_y+1}$."),
        Line("Auf beiden Seiten bilden wir den Erwartungswert, Summand für Summand; das ist die Behauptung."),
        Line(
            "In jedem Verlauf ist daher $v^{U+1} = v^{K_x+1} \\, v^{K_y+1}$.",
            wrong="Rechts stünde die Summe beider Lebensdauern.",
        ),
        Line(
            r"Es ist $\Pr(U \ge t) = \Pr(K_x \ge t) \, \Pr(K_y \ge t)$.",
            wrong="Das gilt nur bei Unabhängigkeit, die hier nicht benutzt werden darf.",
        ),
    ],
)
_DEPENDENCE = Choice(
    "f_dependence",
    6,
    "f) Wofür ist die Annahme der Unabhängigkeit vorsichtig?",
    options=[
        Option(
            "Für die Überlebensrente, nicht für die Versicherung auf den zweiten Tod.",
            "Die wahre Verbindungsrente ist größer; das verkürzt die Überlebensrente und zieht den zweiten Tod vor.",
            right=True,
        ),
        Option(
            "Für die Versicherung auf den zweiten Tod, nicht für die Überlebensrente.",
            "Eine größere Verbindungsrente verkleinert die Überlebensrente.",
        ),
        Option("Für beide, denn der erste Tod kommt in Wahrheit später.", "Der zweite Tod kommt dafür früher."),
        Option("Für keine, denn der zweite Tod kommt in Wahrheit früher.", "Das verkürzt die Überlebensrente."),
    ],
)


@parts_of("heft21.1")
def three_years() -> list[Part]:
    he = life.Basis(LifeTable(pd.Series({70: 0.02, 71: 0.03, 72: 0.04})), 0.01)
    she = life.Basis(LifeTable(pd.Series({67: 0.01, 68: 0.015, 69: 0.02})), 0.01)
    couple, v, his, hers = life.TwoLives(he, she), he.v, he.table.survival(70, 2), she.table.survival(67, 2)
    joint, last, widow = (couple.annuity_due(70, 67, 3, status) for status in ("joint", "last", "reversionary"))
    cover, paying = couple.term_insurance(70, 67, 3), couple.annuity_due(70, 67, 2)
    premium, claims = 20_000 * widow / paying, 20_000 * 0.03 * 0.985 * v
    return [
        Number("a_both", 3, "a) Beide leben", answer=his * hers, digits=5, route=lambda r: r(his, 5) * r(hers, 5)),
        Number(
            "a_widow",
            3,
            "a) Nur sie lebt",
            answer=(1 - his) * hers,
            digits=5,
            route=lambda r: r(hers, 5) - r["a_both"],
            mistakes={"Das ist die Wahrscheinlichkeit, dass nur er lebt.": his * (1 - hers)},
        ),
        Number(
            "b_joint",
            4,
            "b) Die Rente bis zum ersten Tod",
            answer=joint,
            digits=4,
            route=lambda r: 1 + r(0.98 * 0.99 * v, 4) + r(r["a_both"] * v**2, 4),
        ),
        Number(
            "b_last",
            4,
            "b) Die Rente bis zum zweiten Tod",
            answer=last,
            digits=4,
            route=lambda r: r(he.annuity_due(70, 3), 4) + r(she.annuity_due(67, 3), 4) - r["b_joint"],
        ),
        Number(
            "c_premium",
            8,
            "c) Die Nettoprämie",
            answer=100_000 * cover / joint,
            unit="€",
            route=lambda r: 100_000 * r(cover, 4) / r["b_joint"],
            mistakes={
                "Sterben beide, wird nur einmal gezahlt.": (
                    100_000 * (he.term_insurance(70, 3) + she.term_insurance(67, 3)) / joint
                )
            },
        ),
        Number(
            "d_premium",
            4,
            "d) Die Nettoprämie",
            answer=premium,
            unit="€",
            route=lambda r: 20_000 * r(0.02 * 0.99 * v + r["a_widow"] * v**2, 4) / r(paying, 4),
            mistakes={"Es werden nur zwei Prämien gezahlt.": 20_000 * widow / joint},
        ),
        Number(
            "d_both",
            3,
            "d) Die Reserve, wenn beide leben",
            answer=claims - premium,
            unit="€",
            route=lambda r: r(claims, 1) - r["d_premium"],
            mistakes={"Die zweite Prämie steht noch aus.": claims},
        ),
        Number(
            "d_widow",
            3,
            "d) Die Reserve, wenn nur sie lebt",
            answer=20_000 * she.annuity_due(68, 2),
            unit="€",
            route=lambda r: 20_000 * r(she.annuity_due(68, 2), 4),
        ),
        _IDENTITY,
        _DEPENDENCE,
    ]


@parts_of("heft21.2")
def survivors() -> list[Part]:
    certain, value = life.annuity_certain(10, 0.02), 12_000 * (15.8 + 0.6 * (20.9 - 14.5))
    deferred = 15.8 - 8.6 + 0.6 * ((20.9 - 8.95) - (14.5 - 8.41))
    married, annuities = np.array([0.4, 0.3, 0.2]), [3.8, 3.57, 3.45]
    claims = survivors_claim(married, [0.16, 0.2, 0.24], annuities)

    def collective(amounts: ArrayLike) -> float:
        return 7_200 * Contract([0.3, 0.5, 1], 0.02, amounts).mean

    return [
        Number(
            "a_value",
            6,
            "a) Der Barwert beider Renten",
            answer=value,
            unit="€",
            digits=0,
            route=lambda r: value,
            mistakes={
                "Ihre Rente läuft erst nach seinem Tod.": 12_000 * (15.8 + 0.6 * 20.9),
                "Die Überlebensrente beginnt mit der Rente der Empfängerin.": 12_000 * (15.8 + 0.6 * (15.8 - 14.5)),
            },
        ),
        Number(
            "b_orphan",
            6,
            "b) Der Barwert der Waisenrente",
            answer=1_800 * (certain - 8.6),
            unit="€",
            route=lambda r: 1_800 * (r(certain, 2) - 8.6),
            mistakes={"Die Waisenrente hängt nur am Leben des Vaters.": 1_800 * (certain - 8.41)},
        ),
        Number(
            "c_factor",
            9,
            "c) Der Barwert für die Jahresrente 1",
            answer=certain + deferred,
            digits=3,
            route=lambda r: r(certain, 2) + deferred,
            mistakes={"In der Garantiezeit wird keine Witwenrente gezahlt.": certain + 7.2 + 0.6 * 6.4},
        ),
        Number(
            "c_pension",
            3,
            "c) Die gleichwertige Jahresrente",
            answer=value / (certain + deferred),
            unit="€",
            route=lambda r: r["a_value"] / r["c_factor"],
        ),
        Number(
            "d_collective",
            13,
            "d) Die Anwartschaft nach der kollektiven Methode",
            answer=collective(claims),
            unit="€",
            route=lambda r: collective([r(claim, 3) for claim in claims]) + 7_200 * r(0, 4),
            mistakes={
                "Die Witwe muss noch das zweite Halbjahr überleben.": collective(married * annuities),
                "Nicht jeder hinterlässt eine Witwe.": collective(claims / married),
            },
        ),
        Essay(
            "e_methods",
            8,
            "e) Der Vergleich der Methoden",
            criteria=[
                "Individuell: tatsächlicher Familienstand und Alter des Ehegatten. Kollektiv: statistische Werte.",
                "Ein Lediger hat individuell keine, kollektiv eine positive Anwartschaft.",
                "Individuell passt zu einer benannten Person oder einem kleinen Bestand.",
                "Kollektiv stimmt nur im Mittel und passt zu großen Beständen mit offener Zusage.",
            ],
        ),
    ]
