"""Topic 08: the parts of the task of 2013."""

from aktuarlib import exams
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Formula, Number, Option, Part

_COSTS, _ZILLMER_RESERVE = 0.04 * 20 * 4931.36, 9505.13  # as the task gives them


@parts_of("pv2013.4")
def surrender_value() -> list[Part]:
    rows = exams.extract("DAV 2008 T", "m")
    left, whole = ((rows.N[x] - rows.N[45]) / rows.D[x] for x in (43, 40))
    return [
        guide("pv2013.4", "a_bilanzierung", 4),
        Choice(
            "a_negative",
            2,
            "a) Zwei Verträge haben am Stichtag gezillmerte Rückstellungen von 5.000 € und −800 €. Wie stehen sie in "
            "der Bilanz, wenn Sie den erhöhten Rückkaufswert außer Acht lassen?",
            options=[
                Option(
                    "Rückstellung 5.000 €, Forderung 800 €",
                    "Der negative Wert wird durch null ersetzt; die ungetilgten Abschlusskosten sind ein Anspruch.",
                    right=True,
                ),
                Option("Rückstellung 4.200 €, keine Forderung", "Verträge werden nicht miteinander verrechnet."),
                Option("Rückstellung 5.000 €, keine Forderung", "Ein Minus aus der Zillmerung wird aktiviert."),
                Option("Rückstellung 4.200 €, Forderung 800 €", "So wären die 800 € doppelt gezählt."),
            ],
        ),
        Formula(
            "b_increase",
            6,
            "b) Die Erhöhung nach $t < 5$ Jahren",
            left=r"\Delta_t",
            symbols=[
                Symbol("alpha^z", "Zillmersatz", (0.01, 0.04), also=("alpha",)),
                Symbol("P^a", "Bruttoprämie", (2, 9)),
                Symbol("t", "abgelaufene Jahre", range(5)),
                *("n", "x", "ä(x,n)", "N(x)", "D(x)"),
            ],
            answer="alpha^z n P^a ä(x+t, 5-t) / ä(x, 5)",
            also={"Sie verteilen in fünf gleichen Fünfteln. Auch das ist zulässig.": "alpha^z n P^a (5-t)/5"},
            explanation="Die Erhöhung ist der Barwert der Raten, die dem Vertrag noch nicht belastet sind.",
            mistakes={
                "Das sind die ungetilgten Abschlusskosten der ganzen Laufzeit.": "alpha^z n P^a ä(x+t, n-t) / ä(x, n)",
                "Nach t Jahren stehen noch 5 − t Raten aus, nicht 4 − t.": "alpha^z n P^a ä(x+t+1, 4-t) / ä(x, 5)",
                "Der Zillmersatz gilt für die Summe aller n Prämien.": "alpha^z P^a ä(x+t, 5-t) / ä(x, 5)",
            },
        ),
        printed(
            "c_erhoehung", 5, "pv2013.4c.increase", "c) Die Erhöhung", route=lambda r: _COSTS * r(left, 4) / r(whole, 4)
        ),
        Number(
            "c_surrender",
            3,
            "c) Der Rückkaufswert",
            answer=_ZILLMER_RESERVE + _COSTS * left / whole,
            unit="€",
            route=lambda r: r(_ZILLMER_RESERVE, 2) + r["c_erhoehung"],
            also={"Sie haben mit fünf gleichen Fünfteln gerechnet.": _ZILLMER_RESERVE + _COSTS * 2 / 5},
            explanation="Der Rückkaufswert ist die gezillmerte Rückstellung plus die Erhöhung.",
        ),
    ]
