"""Topic 05: the parts of the tasks of 1998 and 2008."""

from aktuarlib.life.index_policy import IndexPolicy
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Essay, Formula, Option, Part
from aktuarlib.show.german import money
from aktuarlib.topics.t05_optionen_indexpolicen.discounting import discounted

_START = Symbol("x_0", "heutiger Indexstand", (40, 60), also=("x(0)",))
_INTEREST = Symbol("i", "Jahreszins", (0.01, 0.06))
_PREMIUM = Symbol("E", "Einmalbeitrag", (90, 110))
_RATE_PUT_IN = "Sie haben den Zins der Aufgabe schon eingesetzt."


@parts_of("lv1998.3")
def one_year() -> list[Part]:
    policy = IndexPolicy(10_000, 10_000, 0.5, 4750, 0.05, base=9500)
    return [
        guide("lv1998.3", "i_optionen", 12),
        Choice(
            "i_stillhalter",
            4,
            "(i) Jemand hat einen amerikanischen Put verkauft. Was gilt für ihn?",
            options=[
                Option(
                    "Er muss die Aktien auf Verlangen abnehmen, jederzeit bis zum Ende der Laufzeit.",
                    "Das Recht zu verkaufen hat der Inhaber; der Stillhalter muss erfüllen.",
                    right=True,
                ),
                Option(
                    "Er muss die Aktien auf Verlangen liefern, jederzeit bis zum Ende der Laufzeit.",
                    "Das gilt für den Verkäufer eines Calls.",
                ),
                Option(
                    "Er darf die Aktien zum Ausübungspreis verkaufen, jederzeit bis zum Ende der Laufzeit.",
                    "Dieses Recht hat der Käufer des Puts.",
                ),
                Option(
                    "Er muss die Aktien auf Verlangen abnehmen, aber nur am Ende der Laufzeit.",
                    "Das gilt für einen europäischen Put.",
                ),
            ],
        ),
        Formula(
            "ii_formel",
            10,
            "(ii) Der Preis $D$ der Deckung, allgemein",
            left="D",
            symbols=[
                Symbol("G", "garantierte Leistung", (95, 105)),
                Symbol("M", "maßgeblicher Beitrag", (80, 94)),
                Symbol("b", "Anteil am Anstieg", (0.3, 0.7)),
                _START,
                Symbol("C", "Preis eines Calls", (2, 6)),
                _INTEREST,
                "v",
            ],
            answer="G v + b M / x_0 C",
            also={_RATE_PUT_IN: "G / 1,05 + b M / x_0 C"},
            explanation=r"Die Leistung ist $G + (b\,M/x_0)\,(x(1) - x_0)^+$: eine Festzinsanlage und $b\,M/x_0$ Calls.",
            mistakes={
                "Dass genau ein Call genügt, liegt an den Zahlen der Aufgabe.": "G v + C",
                "Die Partizipation gilt für den maßgeblichen Beitrag.": "G v + b G / x_0 C",
                "Der Preis des Calls ist schon ein heutiger Wert.": "v (G + b M / x_0 C)",
                "Die Garantie wird abgezinst.": "G + b M / x_0 C",
            },
        ),
        Essay(
            "ii_depot",
            5,
            "(ii) Das Depot",
            criteria=[
                "Eine einjährige Festzinsanlage deckt die Garantie.",
                "Genau ein Call deckt die Partizipation; die Stückzahl ist hergeleitet.",
            ],
        ),
        guide(
            "lv1998.3",
            "ii_festzinsanlage",
            text="(ii) Der Betrag, der fest angelegt wird",
            route=lambda r: discounted(r, 10_000, 0.05, 1),
            mistakes={"Garantiert sind 10.000 DM, nicht der maßgebliche Beitrag.": 9500 / 1.05},
        ),
        guide(
            "lv1998.3",
            "ii_preis",
            text="(ii) Der Preis der ganzen Deckung",
            route=lambda r: r["ii_festzinsanlage"] + policy.calls * 152,
            mistakes={"Die Partizipation gilt nur für 9.500 DM.": policy.bond + 152 / 0.95},
        ),
        guide(
            "lv1998.3",
            "ii_rest",
            text="(ii) Der Rest für Todesfallleistung und Kosten",
            route=lambda r: 10_000 - r["ii_preis"],
        ),
    ]


def _one_path(policy: IndexPolicy) -> Choice:
    capital = policy.benefit([4400, 3800])
    gain = capital - policy.guarantee
    return Choice(
        "a_verlauf",
        4,
        "a) Der DAX steht nach einem Jahr bei 4.400 Punkten und nach zwei Jahren bei 3.800. Was muss die Deckung dann "
        "bei Rentenbeginn liefern?",
        options=[
            Option(money(capital, digits=0), "Der erste Stichtag zählt, der zweite trägt nichts bei.", right=True),
            Option(money(policy.guarantee, digits=0), "Der Gewinn des ersten Stichtags bleibt erhalten."),
            Option(money(policy.guarantee + gain / 1.04, digits=0), "Der Faktor 1,04 vor der ersten Klammer fehlt."),
            Option(money(capital - policy.calls * 200, digits=0), "Ein Rückgang zählt als null, nicht negativ."),
        ],
    )


@parts_of("lv2008.2")
def two_years() -> list[Part]:
    policy = IndexPolicy(20_000, 20_400, 0.2, 4000, 0.04, dates=[1, 2])
    prices = [Symbol("C_1", "einjähriger Call", (2, 4)), Symbol("C_2", "zweijähriger Call", (4, 7))]
    return [
        _one_path(policy),
        Formula(
            "a_formel",
            14,
            "a) Der Preis $D$ der Deckung mit Calls, für beliebige $E$, $x_0$ und Callpreise, bei 4 % Zins",
            left="D",
            symbols=[_PREMIUM, _START, *prices],
            answer="1,02 E / 1,04^2 + 0,2 E / x_0 (C_1 + C_2)",
            explanation=r"Eine zweijährige Festzinsanlage liefert $1{,}02\,E$. Je Laufzeit braucht man $0{,}2\,E/x_0$ "
            "Calls; die Auszahlung der einjährigen wird im zweiten Jahr zu 4 % angelegt.",
            mistakes={
                "Den Faktor 1,04 liefert schon die Wiederanlage.": "1,02 E / 1,04^2 + 0,2 E / x_0 (1,04 C_1 + C_2)",
                "Dass ein Call je Laufzeit genügt, liegt an den Zahlen der Aufgabe.": "1,02 E / 1,04^2 + C_1 + C_2",
                "Die Garantie ist erst nach zwei Jahren fällig.": "1,02 E / 1,04 + 0,2 E / x_0 (C_1 + C_2)",
            },
        ),
        guide(
            "lv2008.2",
            "a_festzinsanlage",
            text="a) Der Betrag, der fest angelegt wird",
            route=lambda r: discounted(r, 20_400, 0.04, 2),
            mistakes={
                "Garantiert sind 102 % des Beitrags.": policy.bond / 1.02,
                "Die Garantie ist erst nach zwei Jahren fällig.": policy.bond * 1.04,
            },
        ),
        guide(
            "lv2008.2",
            "a_preis",
            text="a) Der Preis der ganzen Deckung",
            route=lambda r: r["a_festzinsanlage"] + policy.calls * (160 + 340),
            mistakes={"Den Faktor 1,04 liefert schon die Wiederanlage.": policy.hedge([1.04 * 160, 340])},
        ),
        guide("lv2008.2", "b_rest", text="b) Der Rest", route=lambda r: 20_000 - r["a_preis"]),
        Formula(
            "c_formel",
            8,
            "c) Was es kostet, die Auszahlung eines zweijährigen Calls ohne Calls nachzubauen",
            symbols=[
                Symbol("P", "Preis des Puts", (3, 7)),
                Symbol("I", "Preis des Indexpapiers", (35, 39)),
                Symbol("K", "Ausübungspreis, zugleich heutiger Indexstand", (40, 45)),
                _INTEREST,
                "v",
            ],
            answer="P + I - K v^2",
            also={_RATE_PUT_IN: "P + I - K / 1,04^2"},
            explanation=r"Bei jedem Indexstand ist $(x(2) - K)^+ = (K - x(2))^+ + x(2) - K$.",
            mistakes={
                "Der Ausübungspreis ist erst nach zwei Jahren fällig.": "P + I - K",
                "Das Indexpapier kostet weniger als den Indexstand.": "P + K - K v^2",
                "Sie haben Call und Put in der Parität vertauscht.": "P - I + K v^2",
            },
        ),
        printed(
            "c_nachbau",
            6,
            "lv2008.2c.synthetic_call",
            "c) Der Preis dieses Nachbaus",
            route=lambda r: 410 + 3610 - discounted(r, 4000, 0.04, 2),
            mistakes={"Das Indexpapier kostet weniger als den Indexstand.": 410 + 4000 - 4000 / 1.04**2},
        ),
        guide(
            "lv2008.2",
            "c_preisunterschied",
            text="c) Der Betrag, um den sich die Preise beider Deckungen unterscheiden",
            route=lambda r: abs(340 - r["c_nachbau"]),
        ),
        Essay(
            "c_depot",
            6,
            "c) Das zweite Depot",
            criteria=[
                "Ein Put und ein Indexpapier ersetzen den zweijährigen Call; der einjährige bleibt.",
                "Die Festzinsanlage sinkt um 3.698,22 €, den Barwert des Ausübungspreises.",
                "Die Deckung mit Indexpapier und Put ist als die günstigere erkannt.",
            ],
        ),
    ]
