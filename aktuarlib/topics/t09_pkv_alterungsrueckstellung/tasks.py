"""Topic 09: the parts of the two tasks of 2013."""

from aktuarlib import exams, health
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Formula, Line, Option, Part, Steps

_LIMITED = r"{}^{\text{lim}}B^n"
_CONDITION = Choice(
    "b_condition",
    3,
    "b iii) Wann ist der Übertragungswert gleich der Rückstellung?",
    options=[
        Option(
            "Wenn sie die fiktive Rückstellung im Basistarif nicht übersteigt.",
            "Mitgegeben wird die Rückstellung bis zur Höhe der fiktiven.",
            right=True,
        ),
        Option(
            "Wenn sie mindestens die fiktive Rückstellung im Basistarif erreicht.",
            "Die fiktive Rückstellung ist eine Obergrenze; was darüber liegt, bleibt zurück.",
        ),
        Option(
            "Wenn das reduzierte Storno mit dem üblichen Storno übereinstimmt.",
            "Das Storno ist eine Annahme der Kalkulation und bestimmt nicht, welcher Teil mitgeht.",
        ),
        Option(
            "Immer, sobald die ersten fünf Versicherungsjahre vorüber sind.",
            "Die fünf Jahre betreffen nur Zillmerkosten; die Obergrenze gilt auch danach.",
        ),
    ],
)


@parts_of("pv2013.1")
def cohort() -> list[Part]:
    sums = exams.data("pv2013_health")
    usual, reduced = health.from_sums(sums["N"], sums["U"]), health.from_sums(sums["N_reduced"], sums["U_reduced"])
    A, a = reduced.loc[35, ["A", "a"]]
    heads = printed("b_heads", 4, "pv2013.1b.heads")
    return [
        printed(
            "a_discounted",
            2,
            "pv2013.1a.D21",
            "a) Die diskontierten Lebenden $D_{21}$",
            explanation="$D_{21} = N_{21} - N_{22} = 10.060 - 9.522$.",
        ),
        printed(
            "a_interest",
            4,
            "pv2013.1a.interest",
            "a) Der Rechnungszins",
            explanation="Aus $D_{21} = l_{21} (1+i)^{-21}$ folgt $i = (1.000 / 538)^{1/21} - 1$.",
        ),
        printed(
            "b_heads",
            4,
            "pv2013.1b.heads",
            "b i) Die Zahl der Männer nach zehn Jahren",
            answer=round(heads.answer),
            tolerance=None,
            explanation=r"Die Köpfe zählt die Spalte ohne Strich: $500 \cdot 1{,}03^{10} \cdot D_{35} / D_{25}$, "
            "mit $D_{35} = 5.358 - 5.138$ und $D_{25} = 8.205 - 7.841$.",
            mistakes={
                "Sie haben mit dem reduzierten Storno gezählt; auch Wechsler gehen.": round(
                    500 * 1.03**10 * reduced["D"][35] / reduced["D"][25]
                ),
                "Der Quotient der D enthält noch die Abzinsung.": round(500 * usual["D"][35] / usual["D"][25]),
            },
        ),
        printed(
            "b_claims",
            4,
            "pv2013.1b.K35",
            "b i) Der Kopfschaden des elften Jahres",
            digits=2,
            explanation="$K_{35} = (U_{35} - U_{36}) / D_{35} = (8.084.356 - 7.998.336) / (5.358 - 5.138)$.",
            mistakes={"Das elfte Jahr beginnt im Alter 35.": usual["K"][36]},
        ),
        printed(
            "b_risk_premium",
            2,
            "pv2013.1b.risk_premium",
            "b i) Die Risikoprämie der Gruppe",
            route=lambda r: round(r["b_heads"]) * r["b_claims"],
            explanation="Die Risikoprämie ist der Kopfschaden mal der Zahl der Männer.",
        ),
        printed(
            "b_premium",
            3,
            "pv2013.1b.premium",
            "b ii) Die Jahresnettoprämie",
            explanation="$P'_{25} = U'_{25} / N'_{25} = 12.415.101 / 10.976$.",
            mistakes={"Die Prämie braucht die Spalten mit Strich.": sums["U"][25] / sums["N"][25]},
        ),
        printed(
            "b_reserve",
            6,
            "pv2013.1b.reserve",
            "b ii) Die Alterungsrückstellung je Person",
            route=lambda r: r(A, 2) - r["b_premium"] * r(a, 4),
            explanation=r"${}_{10}V'_{25} = (U'_{35} - P'_{25} \, N'_{35}) / D'_{35}$, mit $D'_{35} = 7.345 - 7.053$.",
        ),
        printed(
            "b_portfolio",
            2,
            "pv2013.1b.portfolio_reserve",
            "b ii) Die Alterungsrückstellung der Gruppe",
            route=lambda r: round(r["b_heads"]) * r["b_reserve"],
            explanation="Die Rückstellung je Person wird für jeden Verbliebenen gebraucht.",
        ),
        _CONDITION,
    ]


@parts_of("pv2013.2")
def limiting() -> list[Part]:
    return [
        guide("pv2013.2", "a_vier"),
        Formula(
            "b_new_premium",
            7,
            "b i) Der neue Beitrag $B^n$. Barwerte und Zuschläge sind die neuen, die Barwerte im erreichten Alter.",
            left="B^n",
            symbols=[
                Symbol("A", "Leistungsbarwert", (50, 90)),
                Symbol("ä", "Rentenbarwert", (15, 25)),
                Symbol("V", "vorhandene Rückstellung", (10, 30)),
                Symbol("B^a", "bisheriger Jahresbeitrag", (1, 2)),
                Symbol("alpha'", "Zillmersatz in Jahresbeiträgen", (0.2, 0.7), r"\alpha'", ("alpha′", "alpha")),
                Symbol("Delta", "proportionaler Zuschlag", (0.05, 0.15)),
                Symbol("gamma", "Stückkosten im Jahr", (0.2, 0.4)),
            ],
            answer="(A + gamma ä - V - alpha' B^a) / ((1 - Delta) ä - alpha')",
            explanation=r"Lösen Sie $V + (1-\Delta) B^n \ddot a = A + \gamma \ddot a + \alpha' (B^n - B^a)$ auf.",
            mistakes={
                "Gezillmert wird nur der Mehrbeitrag.": "(A + gamma ä - V) / ((1 - Delta) ä - alpha')",
                "Das ist der Beitrag ohne Zillmerung.": "(A + gamma ä - V) / ((1 - Delta) ä)",
                "Die vorhandene Rückstellung fehlt.": "(A + gamma ä - alpha' B^a) / ((1 - Delta) ä - alpha')",
            },
        ),
        Steps(
            "b_proof",
            9,
            "b i) Der Beweis. $Y$ sei der Bedarf, den die künftigen Beiträge ohne neue Abschlusskosten decken müssen, "
            "und $c$ der Barwert dessen, was von einem Euro Jahresbeitrag dafür bleibt.",
            lines=[
                Line(r"Mit Zillmerung gilt $c \, B^n = Y + \alpha' (B^n - B^a)$.", "with"),
                Line(rf"Ohne Zillmerung gilt $c \; {_LIMITED} = Y$.", "without", []),
                Line(
                    rf"Die Differenz ist $c \, (B^n - {_LIMITED}) = \alpha' (B^n - B^a)$.", "gap", ["with", "without"]
                ),
                Line(rf"Der Einmalbeitrag ersetzt, was fehlt: $E = c \, (B^n - {_LIMITED})$.", "single", []),
                Line("Beide Ausdrücke stimmen überein; das ist die Behauptung.", after=["gap", "single"]),
                Line(
                    r"Mit Zillmerung gilt $c \, B^n = Y + \alpha' B^n$.",
                    wrong="Gezillmert wird nur der Mehrbeitrag.",
                ),
                Line(
                    r"Der Einmalbeitrag ersetzt, was fehlt: $E = c \, (B^n - B^a)$.",
                    wrong="Das würde die ganze Erhöhung finanzieren, nicht nur ihre Zillmerung.",
                ),
            ],
        ),
        Choice(
            "b_age_45",
            6,
            "b ii) Was gilt ab dem 45. Geburtstag?",
            options=[
                Option(
                    r"Der Mehrbeitrag wird nicht gezillmert. Beide Beiträge sind gleich, und $E = 0$.",
                    "Neue einmalige Kosten dürfen nicht mehr eingerechnet werden.",
                    right=True,
                ),
                Option(
                    r"Der Mehrbeitrag wird gezillmert, doch die RfB muss $E = \alpha' (B^n - B^a)$ tragen.",
                    "Die Kosten werden gar nicht erst eingerechnet, also braucht es keinen Einmalbeitrag.",
                ),
                Option(
                    r"Der Beitrag darf nicht mehr steigen, und $E$ ist der Barwert der ganzen Erhöhung.",
                    "Angepasst wird in jedem Alter; verboten sind nur neue einmalige Kosten.",
                ),
                Option(
                    r"Der Mehrbeitrag trägt keine Zuschläge $\Delta$ mehr, und $E$ sinkt um diesen Anteil.",
                    "Das Verbot trifft die einmaligen Kosten, nicht die laufenden Zuschläge.",
                ),
            ],
        ),
    ]
