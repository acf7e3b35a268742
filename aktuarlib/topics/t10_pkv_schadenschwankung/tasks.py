"""Topic 10: the parts of the task of 2005."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Essay, Formula, Line, Part, Steps

_SYMBOLS = [
    Symbol("L(x)", "Personen", (20, 90), "L(#1)"),
    Symbol("mu(x)", "Erwartungswert", (1, 9), r"\mu(#1)"),
    Symbol("nu(x)", "Variationskoeffizient", (1, 4), r"\nu(#1)", ("ν", "ny")),
    Symbol("x", "Altersgruppe", range(1, 9)),
]
# The lines refer to the result of a) without showing it.
_MEAN, _SQUARE = r"\big(\sum L(x) \, \mu(x)\big)^2", r"L \cdot \sum L(x) \, \mu^2(x)"
_LOWER = Steps(
    "b_lower",
    1.5,
    r"b) Die untere Schranke. Es sei $\nu_0 = \min_x \nu(x)$, und $W$ sei der Wert, den Ihre Formel für $V(S)$ aus a) "
    r"liefert, wenn Sie darin jedes $\nu(x)$ durch 1 ersetzen.",
    lines=[
        Line(r"Ersetzt man in der Formel jedes $\nu(x)$ durch $\nu_0$, so wird ihr Wert nicht größer."),
        Line(r"Danach lässt sich $\nu_0$ herausziehen: $V(S) \ge \nu_0 \, W$.", "least"),
        Line(rf"Nach Cauchy-Schwarz ist ${_MEAN} \le {_SQUARE}$.", after=[]),
        Line(r"Diese Ungleichung bedeutet nach a) gerade $W \ge 1/\sqrt L$.", "ratio"),
        Line(r"Zusammen ist $V(S) \ge \nu_0 / \sqrt L$.", after=["least", "ratio"]),
        Line(
            rf"Nach Cauchy-Schwarz ist ${_MEAN} \ge {_SQUARE}$.",
            wrong="Das Quadrat des Mittels ist höchstens das Mittel der Quadrate.",
        ),
        Line(
            r"In $W$ kürzen sich die Kopfschäden, also ist $W = 1/\sqrt L$.",
            wrong="Sie kürzen sich nur, wenn sie in allen Gruppen gleich sind.",
        ),
    ],
)
_UPPER = Steps(
    "d_upper",
    1.5,
    r"d) Die obere Schranke. Es sei $e_x = E\,S(x)$ und $M = \max_x V(S(x))$.",
    lines=[
        Line(r"Wegen der Unabhängigkeit ist $\operatorname{Var} S = \sum V(S(x))^2 \, e_x^2$."),
        Line(r"Das ist höchstens $M^2 \sum e_x^2$.", "largest"),
        Line(r"Weil kein $e_x$ negativ ist, gilt $\sum e_x^2 \le (\sum e_x)^2 = (E\,S)^2$.", "squares", []),
        Line(r"Also ist $V(S) \le M$, und nach a) ist $M = \max_x \nu(x)/\sqrt{L(x)}$.", after=["largest", "squares"]),
        Line(
            r"Wegen der Unabhängigkeit ist $V(S)^2 = \sum V(S(x))^2$.",
            wrong="Es addieren sich die Varianzen, nicht die Quadrate der Variationskoeffizienten.",
        ),
        Line(
            r"Weil die Gruppen unabhängig sind, gilt $\sum e_x^2 = (\sum e_x)^2 = (E\,S)^2$.",
            wrong="Die gemischten Produkte der Erwartungswerte sind positiv und fallen nicht weg.",
        ),
    ],
)


@parts_of("kv2005.1")
def bounds() -> list[Part]:
    mean = "(L(1) mu(1) + L(2) mu(2))"
    return [
        Essay(
            "a_assumptions",
            1,
            "a) Die Voraussetzungen",
            criteria=[
                "Die Schäden aller Personen sind unabhängig, auch innerhalb einer Gruppe.",
                "In jeder Altersgruppe sind sie identisch verteilt.",
            ],
        ),
        Formula(
            "a_group",
            0.5,
            "a) Der Variationskoeffizient einer Altersgruppe",
            left="V(S(x))",
            symbols=_SYMBOLS,
            answer="nu(x) / wurzel(L(x))",
            explanation=r"Es ist $E\,S(x) = L(x) \, \mu(x)$ und $\operatorname{Var} S(x) = L(x) \, "
            r"\nu^2(x) \, \mu^2(x)$.",
            mistakes={
                "Die Standardabweichung wächst mit der Wurzel der Personenzahl.": "nu(x) / L(x)",
                "Die Wurzel reicht nur über L(x); der Kopfschaden kürzt sich.": (
                    "wurzel(L(x) mu(x)) nu(x) / (L(x) mu(x))"
                ),
            },
        ),
        Formula(
            "a_portfolio",
            1,
            "a) Der Variationskoeffizient des Bestands, ausgeschrieben für die zwei Altersgruppen 1 und 2",
            left="V(S)",
            symbols=_SYMBOLS,
            answer=f"wurzel(L(1) nu(1)^2 mu(1)^2 + L(2) nu(2)^2 mu(2)^2) / {mean}",
            explanation="Erwartungswerte und Varianzen der Gruppen addieren sich; die Wurzel kommt zuletzt.",
            mistakes={
                "Sie haben Standardabweichungen addiert statt Varianzen.": (
                    f"(wurzel(L(1)) nu(1) mu(1) + wurzel(L(2)) nu(2) mu(2)) / {mean}"
                ),
                "Die Varianz wächst mit der Personenzahl, nicht mit ihrem Quadrat.": (
                    f"wurzel((L(1) nu(1) mu(1))^2 + (L(2) nu(2) mu(2))^2) / {mean}"
                ),
            },
        ),
        _LOWER,
        guide("kv2005.1", "c_gegenbeispiel"),
        _UPPER,
    ]
