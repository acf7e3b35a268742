"""Topic 27: the data and the parts of the chapter's two tasks."""

import math

from aktuarlib.life import survival
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.topics.t27_lebensdauermodelle import workings

ENTRIES, EXITS = [0, 0, 0, 0, 0, 0, 2, 0, 0, 5], [1, 2, 3, 3, 4, 5, 6, 7, 8, 8]
DIED = [person in (1, 3, 5, 7, 8) for person in range(1, 11)]
_YEARS = 6
_RATES, _TRENDS = [0.042, 0.046, 0.051], [0.018, 0.017, 0.016]

_INEQUALITY = Steps(
    "c_inequality",
    6,
    "c) Der Beweis, mit $u_j = d_j / n_j$",
    lines=[
        Line(
            r"Als konvexe Funktion liegt $e^{-u}$ nicht unter seiner Tangente bei null: $e^{-u_j} \ge 1 - u_j$.", "each"
        ),
        Line(r"Wegen $d_j \le n_j$ ist kein Faktor $1 - u_j$ negativ.", "sign", after=[]),
        Line(r"Multiplizieren ergibt $\prod_j e^{-u_j} \ge \prod_j (1 - u_j)$.", after=["each", "sign"]),
        Line(r"In dieser Ungleichung steht links $e^{-\hat H(t)}$ und rechts $\hat S(t)$."),
        Line(
            r"Weil $e^{-u}$ monoton fällt, gilt $e^{-u_j} \ge 1 - u_j$.",
            wrong="Die Ungleichung stimmt, folgt aber nicht aus der Monotonie.",
        ),
        Line(
            r"Ausmultiplizieren ergibt $\prod_j (1 - u_j) = 1 - \sum_j u_j$.",
            wrong="Dabei fehlen die gemischten Produkte.",
        ),
    ],
)
_CONSTANT = Formula(
    "d_estimator",
    6,
    "d) Der Schätzer",
    left=r"\hat\mu",
    symbols=[
        Symbol("T", "Tote", (3, 9)),
        Symbol("E", "Personenjahre", (30, 90)),
        Symbol("n", "Personen", range(10, 20)),
    ],
    answer="T / E",
    explanation=r"Die Log-Likelihood $T \ln \mu - E \mu$ ist konkav; ihre Ableitung ist $T/\mu - E$.",
    mistakes={
        "Im Nenner steht die beobachtete Zeit, nicht die Zahl der Personen.": "T / n",
        "Das ist der Kehrwert.": "E / T",
    },
)
_LEVEL = Formula(
    "e_level",
    7,
    "e) Der Schätzer. Schreiben Sie Summen als summe(x, von, bis, Summand).",
    left=r"\hat b",
    symbols=[
        Symbol("T(x)", "Tote", (3, 9)),
        Symbol("E(x)", "Personenjahre", (30, 90)),
        Symbol("c", "Alterungsfaktor", (1.05, 1.15)),
        Symbol("n", "höchstes Alter", range(4, 9)),
        "x",
    ],
    answer="summe(x, 0, n, T(x)) / summe(x, 0, n, E(x) c^(x + 1/2))",
    explanation="Im Maximum erwartet das Gesetz insgesamt so viele Tote, wie beobachtet wurden.",
    mistakes={
        "Die Intensität gilt für die Mitte des Altersjahres.": "summe(x, 0, n, T(x)) / summe(x, 0, n, E(x) c^x)",
        "Die Likelihood gewichtet die Alter nicht gleich; Zähler und Nenner werden getrennt summiert.": (
            "summe(x, 0, n, T(x) / (E(x) c^(x + 1/2))) / (n + 1)"
        ),
    },
)


@parts_of("heft27.1")
def ten_lives() -> list[Part]:
    hazard = float(survival.kaplan_meier(EXITS, DIED, ENTRIES).until(_YEARS).hazard[-1])
    deaths, lived = sum(DIED), sum(EXITS) - sum(ENTRIES)
    return [
        Essay(
            "a_bias",
            5,
            "a) Zwei Verzerrungen",
            criteria=[
                "Wer die Zensierten weglässt, überschätzt die Sterblichkeit.",
                "Wer späte Eintritte von Anfang an zählt, unterschätzt sie.",
                "Ein- und Austritt dürfen nichts über die Lebensdauer verraten.",
            ],
        ),
        workings.kaplan_meier(ENTRIES, EXITS, DIED, _YEARS).part("b_survival", 8, "b) $S(6)$ nach Kaplan-Meier"),
        Number(
            "c_survival",
            4,
            "c) $S(6)$ nach Nelson-Aalen",
            answer=math.exp(-hazard),
            digits=4,
            route=lambda r: math.exp(-r(hazard, 3)),
            explanation=r"Die Sterbeanteile $d_j/n_j$ ergeben zusammen $\hat H(6)$, und $S = e^{-H}$.",
            mistakes={"Das ist die kumulierte Intensität.": hazard, "Es gilt S = exp(−H), nicht 1 − H.": 1 - hazard},
        ),
        _INEQUALITY,
        _CONSTANT,
        Number(
            "d_survival",
            4,
            "d) $S(6)$ bei konstanter Intensität",
            answer=math.exp(-_YEARS * deaths / lived),
            digits=4,
            explanation=r"Fünf Tote in 40 Personenjahren geben $\hat\mu$, und $S(6) = e^{-6 \mu}$.",
            mistakes={
                "Die Zeit vor dem Eintritt ist nicht beobachtet.": math.exp(-_YEARS * deaths / sum(EXITS)),
                "Die Intensität ist keine einjährige Sterbewahrscheinlichkeit.": (1 - deaths / lived) ** _YEARS,
            },
        ),
        _LEVEL,
    ]


_SHIFT = Formula(
    "c_shift",
    7,
    "c) Die Verschiebung",
    left=r"\Delta",
    symbols=[
        Symbol("F", "Trend", (0.01, 0.03)),
        Symbol("lambda", "Anstieg je Altersjahr", (0.08, 0.12)),
        Symbol("n", "Abstand der Jahrgänge", range(5, 30)),
        Symbol("B", "Niveau", (0.001, 0.002)),
    ],
    answer="-F n / (lambda - F)",
    explanation=r"Entlang einer Generation steigt $\ln q$ je Altersjahr um $\lambda - F$.",
    mistakes={
        "So verschieben sich Periodentafeln; in einer Generation wächst das Jahr mit dem Alter.": "-F n / lambda"
    },
)
_CONSTRAINTS = Choice(
    "e_constraints",
    4,
    "e) Die beiden Bedingungen sorgen dafür, dass",
    options=[
        Option(
            "zu denselben Sterberaten nur ein Satz von Parametern gehört.",
            "Ohne sie ließe sich der Index strecken und verschieben, ohne eine Rate zu ändern.",
            right=True,
        ),
        Option("alle geschätzten Sterberaten zwischen null und eins liegen.", "An den Raten ändern sie nichts."),
        Option(
            "die Sterblichkeit in jedem Alter mit den Jahren sinkt.", "Einzelne Empfindlichkeiten dürfen negativ sein."
        ),
        Option(
            "der Index auf lange Sicht zu seinem Mittel zurückkehrt.",
            "Die Bedingung betrifft nur die beobachteten Jahre.",
        ),
    ],
)


@parts_of("heft27.2")
def longer_lives() -> list[Part]:
    return [
        Essay(
            "a_tables",
            4,
            "a) Die Wahl der Tafel",
            criteria=[
                "Bei sinkender Sterblichkeit überschätzt eine Periodentafel die künftigen Sterbewahrscheinlichkeiten.",
                "Das ist bei Renten unvorsichtig und beim Todesfallschutz vorsichtig.",
            ],
        ),
        workings.dying(_RATES, _TRENDS, 10).part("b_generation", 8, "b) Die Wahrscheinlichkeit für die Rentnerin"),
        workings.dying(_RATES, _TRENDS, 10, diagonal=False).part("b_period", 4, "b) Der Wert der Periodentafel"),
        _SHIFT,
        workings.age_shift(0.1, 0.015, 20).part("c_years", 3, "c) Die Verschiebung in Jahren, mit Vorzeichen"),
        workings.forecast(-4, 0.03, (12, -9), 30, 20).part("d_forecast", 5, "d) Die Sterberate"),
        _CONSTRAINTS,
    ]
