"""Topic 23: the data and the parts of the chapter's two tasks."""

from dataclasses import replace

from aktuarlib.checks import Floats
from aktuarlib.life import rfb
from aktuarlib.life.surplus import Assumptions, PolicyYear
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.topics.t23_ueberschuss import workings

YEAR = PolicyYear(42_767.31, 46_639.21, 3755.13, 100_000)
FIRST, ACTUAL = Assumptions(0.0175, 0.008302, 250), Assumptions(0.0275, 0.0055, 190)
TEST = workings.ProfitTest(200_000, 1500, (200, 200), Assumptions(0.03, [0.004, 0.005, 0.006], 50), 1100, 0.08)
_CONTRACTS, _DIRECT_CREDIT = 0.01, 0.5  # in millions
_SYMBOLS: list[str | Symbol] = [
    workings.RESERVE,
    Symbol("P^a", "Bruttoprämie", "(q S + (1 - q) V(t+1)) / (1 + i) - V(t) + K"),
    *("S", "t", "i", workings.EARNED, *workings.DEATHS),
    Symbol("K", "eingerechnete Kosten", (0.5, 1)),
    workings.primed("K", "eingetretene Kosten", (0.2, 0.9)),
]


def signature(reserve: float) -> Floats:
    """The second task's profit signature, with ``reserve`` after one and two years."""
    return replace(TEST, reserves=(reserve, reserve)).signature


def _contribution_formula() -> list[Part]:
    return [
        Formula(
            "b_interest",
            4,
            "b) Das Zinsergebnis",
            left="g^Z",
            symbols=_SYMBOLS,
            answer="(i' - i) (V(t) + P^a - K)",
            explanation="Der Mehrzins fällt auf alles, was nach erster Ordnung das Jahr über angelegt ist.",
            mistakes={
                "Auch die Prämie ist angelegt, abzüglich der Kosten.": "(i' - i) V(t)",
                "Die Kosten sind zu Jahresbeginn ausgegeben und bringen keinen Zins.": "(i' - i) (V(t) + P^a)",
                "Der Zins wird zuerst umgestellt; die Kosten sind dann noch die eingerechneten.": (
                    "(i' - i) (V(t) + P^a - K')"
                ),
            },
        ),
        Formula(
            "b_risk",
            3,
            "b) Das Risikoergebnis",
            left="g^R",
            symbols=_SYMBOLS,
            answer="(q - q') (S - V(t+1))",
            explanation="Jeder ausgebliebene Todesfall spart das riskierte Kapital.",
            mistakes={
                "Wer überlebt, braucht seine Rückstellung weiter.": "(q - q') S",
                "Es zählt die Rückstellung am Jahresende.": "(q - q') (S - V(t))",
            },
        ),
        Formula(
            "b_costs",
            3,
            "b) Das Kostenergebnis",
            left="g^K",
            symbols=_SYMBOLS,
            answer="(K - K') (1 + i')",
            explanation="Die gesparten Kosten verzinsen sich bis zum Jahresende.",
            mistakes={
                "Bewertet wird am Jahresende; die gesparten Kosten verzinsen sich.": "K - K'",
                "Die Kosten werden zuletzt umgestellt; dann gilt schon der erzielte Zins.": "(K - K') (1 + i)",
            },
        ),
    ]


_ORDER = Choice(
    "d_order",
    5,
    "d) Werden die Kosten vor dem Zins umgestellt, so",
    options=[
        Option(
            "wandern 0,60 € vom Kostenergebnis ins Zinsergebnis.",
            "Der Mehrzins auf die gesparten Kosten fällt an die Quelle, die später umgestellt wird.",
            right=True,
        ),
        Option(
            "wandern 0,60 € vom Zinsergebnis ins Kostenergebnis.",
            "Den gemeinsamen Betrag erhält die Quelle, die später umgestellt wird.",
        ),
        Option(
            "wandern 1,65 € vom Kostenergebnis ins Zinsergebnis.",
            "Der Rechnungszins auf die gesparten Kosten bleibt im Kostenergebnis.",
        ),
        Option(
            "wandern 1,65 € vom Zinsergebnis ins Kostenergebnis.",
            "Es wandert nur der Mehrzins auf die gesparten Kosten, und zwar zur später umgestellten Quelle.",
        ),
    ],
)


def _minimum(parts: dict[str, float]) -> Number:
    owed = _CONTRACTS * FIRST.interest * YEAR.invested(FIRST)

    def least(interest: float, risk: float, costs: float) -> float:
        gain, *others = (_CONTRACTS * part for part in (interest, risk, costs))
        return rfb.minimum(owed + gain, owed, others[0], others[1], _DIRECT_CREDIT).allocation

    value = least(parts["interest"], parts["mortality"], parts["costs"])
    return Number(
        "e_minimum",
        7,
        "e) Die Mindestzuführung",
        answer=value,
        unit="Mio. €",
        digits=3,
        route=lambda r: least(r["c_interest"], r["c_risk"], r["c_costs"]),
        tolerance=0.0025,  # four amounts, each rounded to thousands of euros
        explanation="90 % der Kapitalerträge abzüglich der rechnungsmäßigen Zinsen, 90 % des Risikoergebnisses und "
        "50 % des übrigen Ergebnisses, vermindert um die Direktgutschrift.",
        mistakes={
            "Die 90 % gelten für die Kapitalerträge; die rechnungsmäßigen Zinsen gehen danach ganz ab.": value
            + owed / 10,
            "Die Direktgutschrift geht noch ab.": value + _DIRECT_CREDIT,
        },
    )


@parts_of("heft23.1")
def from_contract_to_rfb() -> list[Part]:
    parts = YEAR.sources(FIRST, ACTUAL)
    swapped = YEAR.sources(FIRST, ACTUAL, ("costs", "interest", "mortality", "lapse"))
    reordered = "Das ist das Ergebnis, wenn die Kosten vor dem Zins umgestellt werden."
    return [
        Essay(
            "a_prudence",
            5,
            "a) Die Vorsicht",
            criteria=[
                "Prämie und Leistung sind lange garantiert und müssen auch bei ungünstigem Verlauf reichen.",
                "Die Sicherheitszuschläge erzeugen planmäßig Überschuss.",
                "Er geht größtenteils und verursachungsorientiert an die Kunden zurück.",
            ],
        ),
        *_contribution_formula(),
        Number(
            "c_interest",
            3,
            "c) Das Zinsergebnis",
            answer=parts["interest"],
            unit="€",
            explanation="Ein Prozent von Rückstellung und Prämie abzüglich der eingerechneten Kosten.",
            mistakes={reordered: swapped["interest"]},
        ),
        workings.risk_result(YEAR, FIRST, ACTUAL).part("c_risk", 3, "c) Das Risikoergebnis"),
        Number(
            "c_costs",
            2,
            "c) Das Kostenergebnis",
            answer=parts["costs"],
            unit="€",
            explanation="Die gesparten Kosten samt dem erzielten Zins.",
            mistakes={reordered: swapped["costs"], "Der Zins bis zum Jahresende fehlt.": FIRST.costs - ACTUAL.costs},
        ),
        _ORDER,
        _minimum(parts),
        workings.bonus(520, 10.21253, FIRST.interest).part("f_bonus", 5, "f) Der Bonus"),
    ]


_RESERVES_CANCEL = Steps(
    "d_reserves",
    9,
    "d) Der Beweis, für ein beliebiges $t$ mit $0 < t < n$",
    lines=[
        Line(r"In $g_t$ steht die Rückstellung ${}_tV$ mit dem Faktor $-p'_{x+t-1}$."),
        Line(r"Aus $g_t$ geht sie also mit $-{}_tp'_x / (1+j)^t$ in den Barwert ein.", "out"),
        Line(r"In $g_{t+1}$ steht die Rückstellung ${}_tV$ mit dem Faktor $1+i'$.", after=[]),
        Line(r"Aus $g_{t+1}$ geht sie also mit ${}_tp'_x \, (1+i') / (1+j)^{t+1}$ in den Barwert ein.", "back"),
        Line("Für $j = i'$ heben sich beide Beiträge auf, und weitere gibt es nicht.", after=["out", "back"]),
        Line(
            r"In $g_t$ steht die Rückstellung ${}_tV$ mit dem Faktor $-1$.",
            wrong="Zurückgestellt wird nur für die Überlebenden.",
        ),
        Line(
            r"Aus $g_{t+1}$ geht sie also mit ${}_{t+1}p'_x \, (1+i') / (1+j)^{t+1}$ in den Barwert ein.",
            wrong="Der Gewinn eines Jahres wird mit dem Bestand zu dessen Beginn gewichtet.",
        ),
    ],
)


@parts_of("heft23.2")
def profit_test() -> list[Part]:
    keys, doubled = ("b_first", "b_second", "b_third"), replace(TEST, reserves=(400, 400))
    return [
        Essay(
            "a_purpose",
            5,
            "a) Der Zweck",
            criteria=[
                "Der Profit-Test zeigt Höhe und zeitlichen Verlauf der Gewinne nach zweiter Ordnung.",
                "Er zeigt die Vorfinanzierung und die Wirkung einzelner Annahmen.",
                "Der Diskontsatz enthält einen Zuschlag für das Risiko der Eigentümer.",
            ],
        ),
        *(TEST.profit(k).part(key, 3, f"b) Der Gewinn $g_{k + 1}$") for k, key in enumerate(keys)),
        TEST.present_value(keys).part("c_value", 6, "c) Der Barwert"),
        _RESERVES_CANCEL,
        Number(
            "e_value",
            6,
            "e) Der Barwert mit den verdoppelten Rückstellungen",
            answer=doubled.value,
            unit="€",
            route=lambda r: r["c_value"] + r(doubled.value - TEST.value, 1),
            explanation="Das zusätzlich gebundene Geld verdient weniger, als die Eigentümer verlangen.",
            mistakes={"Unverändert bleibt der Barwert nur, wenn mit dem Kapitalertrag abgezinst wird.": TEST.value},
        ),
    ]
