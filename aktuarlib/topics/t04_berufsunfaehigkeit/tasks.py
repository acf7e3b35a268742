"""Topic 04: the parts of the task of 1998."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Formula, Option, Part

_DEATH = Symbol("q^aa(x)", "Aktivensterblichkeit", (0.001, 0.02))
_INCIDENCE = Symbol("i(x)", "Invalidisierung", (0.002, 0.03))
_PRODUCT = "Sie behandeln beide Ursachen als unabhängig. Auch das lässt die Musterlösung gelten."
_ANGLE = r"x:\enclose{actuarial}{2}"

_MODIFICATION = Choice(
    "a_richtung",
    2,
    "a) Tafel I liegt über IV, Tafel III aber unter V. Woran liegt das?",
    options=[
        Option(
            "Vorsichtig sind bei Todesfallleistungen mehr Tote, bei Renten weniger.",
            "Tafel III ist eine Rententafel; ihre Sicherheiten senken die Sterblichkeit.",
            right=True,
        ),
        Option(
            "Tafel I enthält Sicherheiten, Tafel III schätzt dagegen realistisch.",
            "Beide sind modifiziert; realistisch schätzen IV und V.",
        ),
        Option(
            "Tafel I gilt für Aktive und Invalide zusammen, Tafel III nur für Aktive.",
            "Keine der beiden unterscheidet nach dem Zustand.",
        ),
        Option(
            "Tafel I enthält einen Zuschlag für Kosten, Tafel III einen Abschlag für Zinsen.",
            "Kosten und Zins sind eigene Rechnungsgrundlagen und stecken in keiner Sterbetafel.",
        ),
    ],
)


@parts_of("lv1998.4")
def single_contract() -> list[Part]:
    return [
        guide("lv1998.4", "a_aktivensterblichkeit", 18),
        _MODIFICATION,
        guide("lv1998.4", "b_invalidisierung"),
        Formula(
            "c_formel_aktiv",
            5,
            "c) 1. Die Aktivenrente im Alter $x$ bei zwei Jahren Restdauer, ohne Zins",
            left=rf"\ddot a^{{aa}}_{{{_ANGLE}}}",
            symbols=[_DEATH, _INCIDENCE, "x"],
            answer="1 + (1 - q^aa(x) - i(x))",
            also={_PRODUCT: "1 + (1 - q^aa(x)) (1 - i(x))"},
            explanation="Die erste Zahlung ist sicher. Für die zweite darf der Mann weder sterben noch invalide "
            "werden.",
            mistakes={
                "Auch die Invalidisierung beendet die Zahlung.": "2 - q^aa(x)",
                "Die erste Zahlung ist sofort fällig und sicher.": "1 - q^aa(x) - i(x)",
            },
        ),
        guide(
            "lv1998.4",
            "c_wert_der_aktivenrente",
            text="c) 1. Ihr Wert im Alter 33",
            mistakes={
                "Die Invalidisierung zählt nur zu 80 %.": 2 - 0.00109 - 0.00228,
                "Auch die Invalidisierung beendet die Zahlung.": 2 - 0.00109,
            },
        ),
        Formula(
            "c_formel_invalide",
            7,
            "c) 2. Die Rente eines seit dem Alter $z$ Invaliden im Alter $x$ bei zwei Jahren Restdauer, ohne Zins",
            left=rf"\ddot a^i_{{(z),\,{_ANGLE}}}",
            symbols=[
                Symbol("q^i(x,N)", "Invalidensterblichkeit im Alter x und im Jahr N", (0.005, 0.03)),
                Symbol("r(x,N)", "Reaktivierung im Alter x und im Jahr N", (0.04, 0.13)),
                "x",
                Symbol("z", "Alter bei der Invalidisierung", range(18, 25)),
            ],
            answer="1 + (1 - q^i(x, x-z+1) - r(x, x-z+1))",
            also={_PRODUCT: "1 + (1 - q^i(x, x-z+1)) (1 - r(x, x-z+1))"},
            explanation="Im Alter $x$ läuft das Jahr $N = x - z + 1$ der Invalidität. Tod und Reaktivierung beenden "
            "sie.",
            mistakes={
                "Schon im Alter der Invalidisierung ist N = 1.": "2 - q^i(x, x-z) - r(x, x-z)",
                "Die Zeile ist das erreichte Alter.": "2 - q^i(z, x-z+1) - r(z, x-z+1)",
                "Auch die Reaktivierung beendet die Rente.": "2 - q^i(x, x-z+1)",
            },
        ),
        guide(
            "lv1998.4",
            "c_wert_der_invalidenrente",
            text="c) 2. Ihr Wert im Alter 33 für $z = 32$",
            mistakes={
                "Das gilt für einen neuen Fall. Mit 33 läuft schon das zweite Jahr.": 2 - 0.01812 - 0.06882,
                "Die Zeile ist das erreichte Alter, also 33.": 2 - 0.01459 - 0.07276,
            },
        ),
        Formula(
            "c_formel_anwartschaft",
            8,
            "c) 3. Der Beitrag der neuen Fälle im Alter $y$ zur Anwartschaft eines heute $x$-jährigen Aktiven, ohne "
            r"Zins. $\ddot a^i_y$ ist der Barwert bis zum Vertragsende für jemanden, der genau am $y$-ten Geburtstag "
            "invalide wird. Zwischen den Geburtstagen dürfen Sie linear interpolieren.",
            symbols=[
                Symbol("l^aa(x)", "Zahl der Aktiven", (80, 100)),
                _DEATH,
                _INCIDENCE,
                Symbol("ä^i(x)", "Rente bei Invalidisierung genau im Alter x", (1, 9), r"\ddot a^i_{#1}"),
                "x",
                Symbol("y", "Alter der Invalidisierung", range(46, 56)),
            ],
            answer="l^aa(y)/l^aa(x) i(y) (1 - q^aa(y)/2) (ä^i(y) + ä^i(y+1))/2",
            also={
                "Den Faktor für das Erleben der Jahresmitte stellt die Musterlösung frei.": (
                    "l^aa(y)/l^aa(x) i(y) (ä^i(y) + ä^i(y+1))/2"
                )
            },
            explanation="Der Mann muss das Alter $y$ als Aktiver erreichen und dann invalide werden. Zur Jahresmitte "
            "ist seine Rente das Mittel zweier Barwerte wert. Die Anwartschaft ist die Summe dieser Beiträge über alle "
            "$y$.",
            mistakes={
                "Das Alter y muss erst als Aktiver erreicht werden.": "i(y) (1 - q^aa(y)/2) (ä^i(y) + ä^i(y+1))/2",
                "Die Invalidität tritt zur Jahresmitte ein, nicht zu Jahresbeginn.": (
                    "l^aa(y)/l^aa(x) i(y) (1 - q^aa(y)/2) ä^i(y)"
                ),
                "So würden alle neuen Fälle schon am Geburtstag eintreten.": "l^aa(y)/l^aa(x) i(y) ä^i(y)",
            },
        ),
        printed(
            "c_wert_der_anwartschaft",
            8,
            "lv1998.4c.entitlement",
            "c) 3. Die Anwartschaft im Alter 33",
            mistakes={"Das sind nur die Fälle im Alter 33; die im Alter 34 fehlen.": 0.0026553},
        ),
    ]
