"""Topic 26: the parts of its two tasks."""

from dataclasses import replace

from aktuarlib.pension import accounting
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.topics.t26_pensionen_bilanzen import texts

_NET_INTEREST = Formula(
    "b_rate",
    5,
    "b) Der geeignete Zins",
    left="j",
    symbols=["i", "v", Symbol("t", "Rententrend", (0.005, 0.03))],
    answer="(1 + i) / (1 + t) - 1",
    mistakes={
        "Die Differenz ist nur eine Näherung.": "i - t",
        "Das ist der Aufzinsungsfaktor, nicht der Zins.": "(1 + i) / (1 + t)",
        "Die Steigerung wirkt der Abzinsung entgegen.": "(1 + i) (1 + t) - 1",
    },
)
_BOUND = Steps(
    "e_bound",
    5,
    "e) Die Abschätzung für $0 < m < n$; $s_m$ ist der Endwert der vergangenen Prämien, $a^a$ die Aktivenrente",
    lines=[
        Line("Der Anteil am Barwert ist $s_m / (s_m + a^a) = 1 / (1 + a^a / s_m)$.", "share"),
        Line("Der Endwert hat $m$ Summanden über 1, also ist $s_m > m$.", "past", []),
        Line(r"Die Aktivenrente hat $n - m$ Summanden von höchstens 1, also ist $a^a \le n - m$.", "future", []),
        Line("Daraus folgt $a^a / s_m < (n - m) / m$.", "ratio", ["past", "future"]),
        Line("Der Anteil ist also größer als $1 / (1 + (n-m)/m) = m/n$.", after=["share", "ratio"]),
        Line(
            "Der Endwert hat $m$ Summanden unter 1, also ist $s_m < m$.",
            wrong="Die vergangenen Prämien werden aufgezinst, nicht abgezinst.",
        ),
        Line(
            r"Die Aktivenrente hat $n - m$ Summanden von mindestens 1, also ist $a^a \ge n - m$.",
            wrong="Zins und Ausscheiden verkleinern die Summanden.",
        ),
    ],
)


@parts_of("heft26.1")
def three_values() -> list[Part]:
    member = texts.Member(accounting.Formula(0.005, 30), 30, 15, 60_000, 0.025, 0.0404)
    commercial, annuity = replace(member, interest=0.02), texts.active(45, 0.02)
    obligation = member.share * member.value()

    def modified(r: Working) -> float:
        past = r(accounting.accumulated(15, 0.02), 3)
        return r["d_unit_credit"] / member.share * r(past / (past + annuity), 4)

    return [
        Number(
            "a_teilwert",
            8,
            "a) Der Teilwert",
            answer=member.teilwert(),
            unit="€",
            digits=0,
            route=member.teilwert,
            mistakes={
                "Das ist der Barwert; die ausstehenden Prämien sind abzuziehen.": member.tax_value(45),
                "Ungewisse Gehaltserhöhungen zählen steuerlich nicht.": member.teilwert() * 1.025**19,
                "Es zählen höchstens 30 Dienstjahre.": member.teilwert() * 35 / 30,
            },
        ),
        _NET_INTEREST,
        Number(
            "c_obligation",
            7,
            "c) Die Verpflichtung nach IAS 19",
            answer=obligation,
            unit="€",
            digits=0,
            route=lambda r: member.share * member.value(r),
            mistakes={name: factor * obligation for name, factor in member.value_mistakes.items()}
            | {name: share * member.value() for name, share in member.share_mistakes.items()},
        ),
        Number(
            "c_service_cost",
            2,
            "c) Der Dienstzeitaufwand",
            answer=obligation / 15,
            unit="€",
            digits=0,
            route=lambda r: r(r["c_obligation"] / 15),
            mistakes={"Gefragt ist der Wert zum Jahresanfang.": 1.0404 * obligation / 15},
        ),
        Number(
            "d_unit_credit",
            3,
            "d) Die Rückstellung nach der PUC-Methode",
            answer=member.share * commercial.value(),
            unit="€",
            digits=0,
            route=lambda r: member.share * commercial.value(r),
            mistakes={name: f * member.share * commercial.value() for name, f in commercial.value_mistakes.items()},
        ),
        Number(
            "d_modified",
            5,
            "d) Der modifizierte Teilwert",
            answer=accounting.modified_teilwert(commercial.value(), annuity, 15, 0.02),
            unit="€",
            digits=0,
            route=modified,
        ),
        _BOUND,
        Essay(
            "f_gap",
            5,
            "f) Woher der Abstand kommt",
            criteria=[
                "Die Steuerbilanz lässt ungewisse Gehalts- und Rentensteigerungen weg, das HGB rechnet sie ein.",
                "Sie zinst mit 6 % ab, das HGB mit einem weit niedrigeren Marktzins.",
                "Der gesamte Aufwand ist derselbe; verschieden ist nur seine zeitliche Verteilung.",
            ],
        ),
    ]


_RECURSION = Steps(
    "a_recursion",
    6,
    r"a) Die Rekursion; wir schreiben $b_{m,k} = v^{k-m} \, {}_{k-m}p^a_{x+m} \, L_{x+k}$",
    lines=[
        Line(r"Addieren ergibt $DBO_m + SC_m = \sum_{k=m}^n g_{m+1,k} \, b_{m,k}$.", "sum"),
        Line(r"Für $k = m$ ist $g_{m+1,m} \, b_{m,m} = L_{x+m}$.", "first", []),
        Line(r"Für $k > m$ ist $b_{m,k} = v \, p^a_{x+m} \, b_{m+1,k}$.", "rest", []),
        Line(r"Also ist $DBO_m + SC_m = L_{x+m} + v \, p^a_{x+m} \, DBO_{m+1}$.", after=["sum", "first", "rest"]),
        Line("Abziehen von $L_{x+m}$ und Aufzinsen liefert die Behauptung."),
        Line(
            r"Für $k > m$ ist $b_{m,k} = v \, b_{m+1,k}$.",
            wrong="Das spätere Jahr erreicht nur, wer aktiv bleibt.",
        ),
        Line(
            r"Addieren ergibt $DBO_m + SC_m = \sum_{k=m}^n b_{m,k}$.",
            wrong="Das wäre der volle Barwert; nach einem weiteren Jahr ist noch nicht alles erdient.",
        ),
    ],
)


def _thousands(key: str, points: float, text: str, answer: float, mistakes: dict[str, float]) -> Number:
    return Number(key, points, text, answer=round(answer, 6), unit="T€", digits=0, mistakes=mistakes)


@parts_of("heft26.2")
def business_year() -> list[Part]:
    year, assets = accounting.Movement(12_000, 0.035, 500, 600), accounting.Movement(5000, 0.035, 300, 600)
    expense, loss = year.added + year.interest_cost - assets.interest_cost, year.remeasurement(11_530)
    sign = "(Verlust positiv, Gewinn negativ)"
    return [
        _RECURSION,
        Essay(
            "a_meaning",
            2,
            "a) Die Deutung",
            criteria=["Im Mittel decken Verpflichtung, Dienstzeitaufwand und Zins die neuen Fälle und den Endstand."],
        ),
        _thousands("b_interest", 3, "b) Der Zinsaufwand", year.interest_cost, texts.interest_mistakes(year, 0.04)),
        replace(
            _thousands("b_experience", 3, f"b) Die Neubewertung aus Erfahrung {sign}", year.remeasurement(12_390), {}),
            route=lambda r: year.remeasurement(12_390) + year.interest_cost - r["b_interest"],
        ),
        _thousands(
            "b_assumptions",
            2,
            f"b) Die Neubewertung aus den Annahmen {sign}",
            11_530 - 12_390,
            {"Das ist die ganze Neubewertung, einschließlich der Erfahrung.": loss},
        ),
        replace(
            _thousands(
                "c_expense",
                4,
                "c) Der Aufwand in der Gewinn- und Verlustrechnung",
                expense,
                {"Der Zinsertrag des Planvermögens wird verrechnet.": expense + assets.interest_cost},
            ),
            route=lambda r: year.added + r["b_interest"] - assets.interest_cost,
        ),
        replace(
            _thousands(
                "c_other",
                4,
                f"c) Das sonstige Ergebnis {sign}",
                loss - assets.remeasurement(4790),
                {"Die Neubewertung des Planvermögens fehlt.": loss},
            ),
            route=lambda r: r["b_experience"] + r["b_assumptions"] - assets.remeasurement(4790),
        ),
        Essay(
            "c_bridge",
            2,
            "c) Die Überleitung der Nettoschuld",
            criteria=[
                "Von 7.000 führen Aufwand, sonstiges Ergebnis und Einzahlung auf 6.740; die Renten heben sich auf."
            ],
        ),
        _thousands(
            "d_provision",
            3,
            "d) Die Rückstellung in der Handelsbilanz",
            15_800 - 4790,
            {"Es gilt der Durchschnitt aus zehn Jahren.": 15_300 - 4790, "Das Vermögen wird verrechnet.": 15_800},
        ),
        Choice(
            "d_block",
            3,
            "d) Ist wegen der beiden Zinssätze Gewinn gesperrt?",
            options=[
                Option(
                    "Nein, denn der Zins aus zehn Jahren entlastet hier nicht.",
                    "Gesperrt wird nur, was der längere Durchschnitt an Rückstellung erspart.",
                    right=True,
                ),
                Option(
                    "Ja, 500 T€, der Abstand der beiden Werte.",
                    "Die GmbH stellt 500 T€ mehr zurück als mit dem kürzeren Durchschnitt, nicht weniger.",
                ),
                Option(
                    "Nein, denn die Sperre gilt nur für Firmen ohne verrechnetes Vermögen.",
                    "Mit dem Vermögen hat diese Sperre nichts zu tun.",
                ),
            ],
        ),
        Essay(
            "e_ways",
            8,
            "e) Ein anderer Durchführungsweg",
            criteria=[
                "Direktzusage, Unterstützungskasse, Direktversicherung, Pensionskasse und Pensionsfonds.",
                "Für mittelbare Zusagen verlangt das HGB keine Rückstellung.",
                "Ein Fall ohne Anpassungsprüfung samt Bedingung, etwa die Direktversicherung, deren Überschüsse ab "
                "Rentenbeginn ganz die Renten erhöhen.",
                "Die GmbH steht weiter für die Leistung ein, außer bei der reinen Beitragszusage.",
            ],
        ),
    ]
