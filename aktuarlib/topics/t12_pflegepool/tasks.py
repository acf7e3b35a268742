"""Topic 12: the parts of the task of 2005."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Choice, Formula, Line, Option, Part, Steps

_PAYMENT = Formula(
    "b_payment",
    1,
    "b) Was zahlt ein Versicherter mit der Ehegattengrenze im Jahr an Umlage?",
    # The ranges put the headroom below 0, between 0 and U, and above U.
    symbols=[
        Symbol("U", "maximale Umlage", (60, 140)),
        Symbol("Hg", "monatlicher Höchstbeitrag eines Einzelnen", (55, 60)),
        Symbol("sigma", "proportionaler Zuschlag", (0.04, 0.08)),
        Symbol("Gamma", "Stückkosten im Jahr", (20, 40)),
        Symbol("P^u", "geschlechtsunabhängiger Jahresnettobeitrag", (250, 560)),
        Symbol("P^b", "Bedarfsbeitrag", (250, 560)),
    ],
    answer="min(U; max(0; 12 * 0,75 * Hg (1 - sigma) - Gamma - P^u))",
    explanation="Für ihn gelten 75 % des Höchstbeitrags. Er zahlt $U$, höchstens aber, was netto bis dahin fehlt.",
    mistakes={
        "Für Ehegatten gelten 75 % des Höchstbeitrags.": "min(U; max(0; 12 Hg (1 - sigma) - Gamma - P^u))",
        "Im Spielraum steht der geschlechtsunabhängige Beitrag.": "min(U; max(0; 9 Hg (1 - sigma) - Gamma - P^b))",
        "Wer schon über der Grenze liegt, zahlt keine negative Umlage.": "min(U; 9 Hg (1 - sigma) - Gamma - P^u)",
        "Mehr als U zahlt niemand.": "max(0; 9 Hg (1 - sigma) - Gamma - P^u)",
    },
)
_PROOF = Steps(
    "b_proof",
    1.5,
    "b) Der Nachweis. $f(u)$ sei das Aufkommen bei der Umlage $u$, $B$ der Bedarf und $U > 0$ die kleinste Umlage, die "
    "ihn deckt. Die geschlechtsunabhängigen Beiträge bleiben fest.",
    lines=[
        Line("Bei einem Kind sinkt der Posten $UK$, bei einem Erwachsenen der Posten $UN$."),
        Line("Beide gehören zum Bedarf, also ist der neue Bedarf $B' < B$.", "need"),
        Line("In $f$ kommen keine Bedarfsbeiträge vor; $f$ bleibt dieselbe Funktion.", "same", []),
        Line(r"Die alte Umlage bringt jetzt einen Überschuss: $f(U) \ge B > B'$.", after=["need", "same"]),
        Line("Weil $f$ stetig ist, deckt auch ein $u$ knapp unter $U$ den neuen Bedarf."),
        Line(
            "Mit den Bedarfsbeiträgen sinken die Zahlbeiträge; die Spielräume in $f$ wachsen.",
            wrong="Im Spielraum steht der geschlechtsunabhängige Beitrag, und der bleibt fest.",
        ),
        Line(
            "Weil $f$ proportional zu $u$ ist, fällt die Umlage im Verhältnis $B'/B$.",
            wrong="Das Aufkommen knickt bei jedem Spielraum ab.",
        ),
    ],
)
_SIGN = Choice(
    "c_sign",
    0.5,
    "c) Was folgt für $UN$, und warum?",
    options=[
        Option("$UN$ ist negativ, weil $c > 1$ ist.", "Jeder Mann zahlt mehr als seinen Bedarfsbeitrag.", right=True),
        Option("$UN$ ist negativ, weil $c > 0$ ist.", "Das genügt nicht: Zwischen 0 und 1 wäre UN positiv."),
        Option("$UN$ ist positiv, weil $c < 1$ ist.", "Der gemeinsame Beitrag liegt über dem der Männer."),
        Option("$UN$ ist null, weil ohne Frauen $c = 1$ ist.", "Der Faktor gilt für den Pool, nicht je Kollektiv."),
    ],
)


@parts_of("kv2005.3")
def pool() -> list[Part]:
    return [
        guide("kv2005.3", "a_verwendung", 2.5),
        Formula(
            "a_single_premium",
            0.5,
            "a) Der Einmalbeitrag aus der RfB für eine Person. Die Formel soll für jede Höhe des Beitrags gelten.",
            left="E",
            symbols=[
                Symbol("P", "Bedarfsbeitrag vor der Limitierung", (400, 800)),
                Symbol("M", "Limitierungsgrenze", (550, 650)),
                Symbol("a", "vorschüssiger Rentenbarwert im erreichten Alter", (8, 16), also=("ä",)),
            ],
            answer="max(P - M; 0) a",
            explanation="Die RfB zahlt den Barwert dessen, was über der Grenze liegt.",
            mistakes={
                "Liegt der Beitrag unter der Grenze, so ist nichts zu zahlen.": "(P - M) a",
                "Die Senkung fehlt in jedem künftigen Jahr.": "max(P - M; 0)",
                "Sie haben den verbleibenden Beitrag bewertet statt der Senkung.": "min(P; M) a",
            },
        ),
        _PAYMENT,
        _PROOF,
        Formula(
            "c_formula",
            0.5,
            "c) $UN$ für $L$ gleichaltrige Männer, mit den Beiträgen bei Eintritt",
            left="UN",
            symbols=[
                Symbol("L", "Zahl der Männer", (100, 900)),
                Symbol("P", "Bedarfsbeitrag eines Mannes", (200, 400)),
                Symbol("c", "geschlechtsunabhängiger Beitrag, geteilt durch den der Männer", (1.1, 1.4)),
            ],
            answer="L (1 - c) P",
            explanation="Je Person zählt der Bedarfsbeitrag abzüglich des geschlechtsunabhängigen Beitrags.",
            mistakes={"Summiert wird über die ganze Differenz.": "L P - c P"},
        ),
        _SIGN,
    ]
