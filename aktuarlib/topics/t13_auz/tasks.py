"""Topic 13: the parts of the task of 2005."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Choice, Essay, Formula, Option, Part

_CLOSING = Symbol("A^e", "erwarteter Endbestand aller Anlagen", (1100, 1200))
_OPENING = Symbol("A^aB", "Bestand aller Anlagen Ende des Vorjahres", (1000, 1080))
_DEDUCTION = Symbol("gamma^z", "Abschlag der Zusatzanlagen", (0.003, 0.02))
_AUZ = Formula(
    "d_auz",
    1.5,
    "d) Die Formel, geschrieben für ein Unternehmen mit nur einer Anlageklasse",
    left="AUZ",
    symbols=[
        Symbol("A^a", "Altanlagen", (800, 950)),
        Symbol("A^z", "Zusatzanlagen", "A^e - A^a"),
        _CLOSING,
        _OPENING,
        Symbol("r", "laufende Durchschnittsverzinsung des Vorjahres", (0.04, 0.055)),
        Symbol("i", "erwarteter Zins der Zusatzanlagen", (0.02, 0.04)),
        Symbol("gamma^a", "Abschlag der Altanlagen", (0.02, 0.03)),
        _DEDUCTION,
        Symbol("Gamma^K", "Kostensatz", (0.0002, 0.0006), also=("Gamma",)),
    ],
    answer="(A^a (r - gamma^a) + A^z (i - gamma^z)) / A^e - Gamma^K",
    explanation="Beide Erträge werden gekürzt und auf den Endbestand bezogen. Bei mehreren Klassen wird der ganze "
    "Zähler über die Klassen summiert.",
    mistakes={
        "Im Nenner steht der Endbestand.": "(A^a (r - gamma^a) + A^z (i - gamma^z)) / A^aB - Gamma^K",
        "Der Kostensatz fehlt.": "(A^a (r - gamma^a) + A^z (i - gamma^z)) / A^e",
    },
)
_COSTS = Choice(
    "e_costs",
    0.5,
    r"e) Wie entstehen die Kosten hinter $\Gamma^K$?",
    options=[
        Option(
            "Aufwand des Vorjahres durch dessen mittleren Bestand, multipliziert mit den Zusatzanlagen",
            "Der Kostensatz des Vorjahres wird auf die Zusatzanlagen übertragen.",
            right=True,
        ),
        Option(
            "Aufwand des Vorjahres durch dessen mittleren Bestand, multipliziert mit den Altanlagen",
            "Belastet werden im Entwurf die Zusatzanlagen.",
        ),
        Option(
            "Aufwand des Vorjahres durch dessen Endbestand, multipliziert mit den Zusatzanlagen",
            "Der Aufwand eines Jahres gehört zu dessen mittlerem Bestand.",
        ),
        Option(
            "Aufwand des Vorjahres durch dessen Endbestand, multipliziert mit dem Wachstum der Anlagen",
            "Es zählen der mittlere Bestand und neben dem Wachstum auch die Wiederanlage.",
        ),
    ],
)


@parts_of("kv2005.4")
def draft() -> list[Part]:
    return [
        *(guide("kv2005.4", key) for key in ("a_ausgangslage", "b_ziele", "c_grundsaetze")),
        _AUZ,
        Essay(
            "e_sources",
            0.5,
            "e) Woher die Zinssätze und die stillen Lasten stammen",
            criteria=[
                "Der Zins der Zusatzanlagen und sein Abschlag stammen aus einem Wahrscheinlichkeitsmodell.",
                "Es zählen die stillen Lasten vom Ende des Vorjahres ohne die seither aufgelösten, und "
                "zwar zur Hälfte.",
            ],
        ),
        Formula(
            "e_new_assets",
            0.5,
            "e) Die Zusatzanlagen der Klasse 1, wenn es die zwei Klassen 1 und 2 gibt",
            left="A^z_1",
            symbols=[
                Symbol("A^a(m)", "Altanlagen der Klasse", (300, 450)),
                Symbol("p", "Anteil der Klasse 1 nach dem ersten Quartal", (0.3, 0.7)),
                _CLOSING,
                _OPENING,
            ],
            answer="p (A^e - A^a(1) - A^a(2))",
            explanation="Was am Jahresende keine Altanlage ist, wird nach den Quartalsanteilen verteilt.",
            mistakes={
                "Das ist nur das Wachstum; auch die Wiederanlage zählt.": "p (A^e - A^aB)",
                "Der Anteil verteilt die Zusatzanlagen, nicht den ganzen Endbestand.": "p A^e - A^a(1)",
            },
        ),
        Formula(
            "e_deduction",
            1,
            "e) Der Abschlag der Altanlagen, wieder bei nur einer Klasse",
            left=r"\gamma^a",
            symbols=[
                _DEDUCTION,
                Symbol("L", "stille Lasten", (2, 12)),
                Symbol("l", "ihr angerechneter Anteil", (0.3, 0.7)),
                Symbol("A^a", "Altanlagen", (800, 950)),
                _CLOSING,
                _OPENING,
            ],
            answer="gamma^z + l L / (0,5 (A^e + A^aB))",
            also={"Sie haben für l den Wert 0,5 des Entwurfs eingesetzt.": "gamma^z + L / (A^e + A^aB)"},
            explanation="Zum Abschlag der Zusatzanlagen treten die angerechneten Lasten je mittlerem Bestand.",
            mistakes={
                "Die Altanlagen tragen auch den Abschlag der Zusatzanlagen.": "l L / (0,5 (A^e + A^aB))",
                "Die Lasten werden auf den mittleren Bestand bezogen.": "gamma^z + l L / A^a",
                "Im Nenner steht das Mittel aus Anfangs- und Endbestand.": "gamma^z + l L / A^aB",
            },
        ),
        _COSTS,
    ]
