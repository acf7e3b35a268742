"""Topic 01: cases on interpolating and graduating."""

import math
from collections.abc import Sequence

import pandas as pd

from aktuarlib import smoothing
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, tex

_EDGE_FORMULA = Formula(
    "edge_formula",
    9,
    r"Drücken Sie den Wert der Randparabel im Alter $x + 5t$ für $0 \le t \le 1$ durch $t$ und die Tafelwerte aus.",
    left="q_{x+5t}",
    symbols=[Symbol("q(x)", "Tafelwert", (0.005, 0.06)), "x", Symbol("t", "Anteil des Fünfjahresschritts", (0.1, 0.9))],
    answer="q(x) + t (-3 q(x) + 4 q(x+5) - q(x+10))/2 + t^2 (q(x) - 2 q(x+5) + q(x+10))/2",
    explanation="Wir setzen $b_0 + b_1 t + b_2 t^2$ an. Ein Jahr ist ein Fünftel von $t$, und die Sehne reicht über "
    "zehn Jahre. Die drei Bedingungen lauten also"
    + formula(
        r"b_0 = q_x, \qquad b_0 + b_1 + b_2 = q_{x+5}, \qquad \tfrac15 (b_1 + 2 b_2) = \tfrac1{10} (q_{x+10} - q_x) ."
    )
    + r"Das Fünffache der dritten, vermindert um $b_1 + b_2 = q_{x+5} - q_x$, liefert $b_2$; daraus folgt $b_1$.",
    mistakes={
        "Das ist die lineare Interpolation; die Steigung am rechten Ende stimmt nicht.": "q(x) + t (q(x+5) - q(x))",
        "Die Sehne reicht über zehn Jahre, nicht über fünf.": (
            "q(x) + t (2 q(x+5) - q(x) - q(x+10)) + t^2 (q(x+10) - q(x+5))"
        ),
        "Beim Ableiten nach dem Alter fehlt die innere Ableitung 1/5.": (
            "q(x) + t (q(x+5) - q(x)) + (t^2 - t) ((q(x+10) - q(x))/10 - q(x+5) + q(x))"
        ),
    },
)
_PARABOLA_PROOF = Steps(
    "parabola_proof",
    8,
    "Angenommen, die Tafelwerte liegen auf einer Parabel $f(z) = a z^2 + b z + c$. Zeigen Sie, dass dann das Polynom "
    "$p$ jedes inneren Abschnitts mit $f$ übereinstimmt.",
    lines=[
        Line("In jedem Alter $z$ ist $(f(z+5) - f(z-5))/10 = 2az + b = f'(z)$.", "chord"),
        Line("An beiden Enden des Abschnitts hat $p$ also dieselbe Steigung wie $f$.", "slopes"),
        Line("An beiden Enden nimmt $p$ die Tafelwerte an, also die Werte von $f$.", "values", after=[]),
        Line("Die Differenz $p - f$ hat daher zwei doppelte Nullstellen.", after=["slopes", "values"]),
        Line("Mit so vielen Nullstellen und höchstens dem Grad 3 ist $p - f$ das Nullpolynom."),
        Line(
            "In jedem Alter $z$ ist $(f(z+5) - f(z))/5 = 2az + b = f'(z)$.",
            wrong="Die einseitige Sehne hat die Steigung, die die Parabel in ihrer Mitte hat, nicht an ihrem Anfang.",
        ),
        Line(
            "Zwei Polynome höchstens dritten Grades mit zwei gemeinsamen Punkten sind gleich.",
            wrong="Dazu braucht es vier Bedingungen; zwei Punkte genügen nur bei Geraden.",
        ),
    ],
)
_SIGNS = Choice(
    "signs",
    3,
    "Später wird die fertige Tafel an 24 Altern geprüft. In den zwölf jüngeren gibt es jeweils etwas mehr Tote als "
    "erwartet, in den zwölf älteren etwas weniger; stets beträgt der Abstand weniger als eine Standardabweichung. "
    "Welcher Test verwirft die Tafel?",
    options=[
        Option(
            "Der Iterationstest, denn die Vorzeichen wechseln zu selten.",
            "Statt etwa elf oder zwölf Wechseln gibt es einen: Die Tafel steigt zu steil.",
            right=True,
        ),
        Option(
            "Der Vorzeichentest, denn die Vorzeichen sind nicht zufällig verteilt.",
            "Er zählt nur die positiven Abweichungen, und zwölf von 24 sind genau die Erwartung.",
        ),
        Option(
            "Der Chi-Quadrat-Test, denn die Abweichungen summieren sich auf.",
            "Jedes Quadrat liegt unter 1, die Summe also unter ihrem Erwartungswert 24.",
        ),
        Option(
            "Keiner, denn jede einzelne Abweichung ist mit dem Zufall vereinbar.",
            "Jede für sich ist unauffällig, ihre Reihenfolge aber nicht.",
        ),
    ],
)


def _rounded_polynomial(r: Working, coefficients: Sequence[float], t: float) -> float:
    return (coefficients[0] + sum(r(c * t**n, 3) for n, c in enumerate(coefficients) if n)) / 1000


def _polynomial(age: int, coefficients: Sequence[float], t: float, value: float) -> str:
    terms = " + ".join(rf"({tex(c, 3)}) \cdot {tex(t)}^{n}" for n, c in enumerate(coefficients) if n)
    return f"q_{{{age}}} &= {tex(coefficients[0], 2)} + {terms} = {tex(value, 3)}"


def _interpolations(q: pd.Series, first: int, second: int) -> list[Number]:
    """The rate at an age of the first span and at one of the second. ``q`` is in per mille."""
    x, supports = q.index[0], list(q.iloc[:4])
    s, t, (q0, q1, q2, q3) = (first - x) / 5, (second - x - 5) / 5, (tex(value, 2) for value in supports)
    b, a = smoothing.edge_coefficients(*supports[:3]), smoothing.karup_coefficients(*supports)
    edge, inner = b[0] + b[1] * s + b[2] * s**2, smoothing.karup_cubic(supports, t)
    straight = "Das ist die lineare Interpolation; die Steigungen fehlen."
    return [
        Number(
            "edge",
            4,
            f"Berechnen Sie die Sterbewahrscheinlichkeit im Alter {first}.",
            answer=edge / 1000,
            unit="‰",
            digits=3,
            route=lambda r: _rounded_polynomial(r, b, s),
            explanation=f"Das Alter liegt im Randabschnitt, bei $t = {first - x}/5$. In ‰:"
            + formula(
                rf"b_1 &= \tfrac12 (-3 \cdot {q0} + 4 \cdot {q1} - {q2}) = {tex(b[1], 3)}",
                rf"b_2 &= \tfrac12 ({q0} - 2 \cdot {q1} + {q2}) = {tex(b[2], 3)}",
                _polynomial(first, b, s, edge),
            ),
            mistakes={straight: (q[x] + s * (q[x + 5] - q[x])) / 1000},
        ),
        Number(
            "inner",
            6,
            f"Berechnen Sie die Sterbewahrscheinlichkeit im Alter {second}.",
            answer=inner / 1000,
            unit="‰",
            digits=3,
            route=lambda r: _rounded_polynomial(r, a, t),
            explanation=f"Das Alter liegt im Abschnitt von {x + 5} bis {x + 10}, bei $t = {second - x - 5}/5$. Die "
            f"vier Bedingungen sind die von Karups Polynom, mit den Stützaltern {x} bis {x + 15}. In ‰:"
            + formula(
                rf"a_1 &= \tfrac12 ({q2} - {q0}) = {tex(a[1], 3)}",
                rf"a_2 &= \tfrac12 (2 \cdot {q0} - 5 \cdot {q1} + 4 \cdot {q2} - {q3}) = {tex(a[2], 3)}",
                rf"a_3 &= \tfrac12 (-{q0} + 3 \cdot {q1} - 3 \cdot {q2} + {q3}) = {tex(a[3], 3)}",
                _polynomial(second, a, t, inner),
            ),
            mistakes={
                straight: (q[x + 5] + t * (q[x + 10] - q[x + 5])) / 1000,
                "Sie haben die Randparabel über ihren Abschnitt hinaus verlängert.": (
                    (b[0] + b[1] * (1 + t) + b[2] * (1 + t) ** 2) / 1000
                ),
            },
        ),
    ]


def _deviation(draw: Draw, ages: Sequence[int], rates: Sequence[float]) -> Number:
    lives = [draw.integer(4000, 12_000, 500) for _ in ages]

    def moments(qs: Sequence[float]) -> tuple[float, list[float]]:
        pairs = list(zip(lives, qs, strict=True))
        return sum(n * q for n, q in pairs), [n * q * (1 - q) for n, q in pairs]

    mean, variances = moments(rates)
    sigma = math.sqrt(sum(variances))
    deaths = round(mean - draw.number(1.2, 3, 0.1) * sigma)

    def route(r: Working) -> float:
        expected, parts = moments([r["edge"], r["inner"]])
        return (deaths - r(expected, 2)) / r(math.sqrt(sum(parts)), significant=4)

    products = [rf"{tex(n)} \cdot {tex(q, 6)}" for n, q in zip(lives, rates, strict=True)]
    spreads = [rf"{product} \cdot {tex(1 - q, 6)}" for product, q in zip(products, rates, strict=True)]
    return Number(
        "deviation",
        5,
        f"Im eigenen Bestand standen {number(lives[0], 0)} Personen des Alters {ages[0]} und {number(lives[1], 0)} des "
        f"Alters {ages[1]} ein Jahr unter Beobachtung; zusammen starben {deaths}. Die Personen sterben unabhängig "
        "voneinander. Berechnen Sie die standardisierte Abweichung dieser Gesamtzahl von der Tafel, mit Vorzeichen.",
        answer=(deaths - mean) / sigma,
        route=route,
        explanation="Für die Gesamtzahl $T$ addieren sich die Erwartungswerte und die Varianzen beider Alter:"
        + formula(
            f"E(T) &= {' + '.join(products)} = {tex(mean, 2)}",
            rf"\operatorname{{Var}}(T) &= {' + '.join(spreads)} = {tex(sigma**2, 2)}",
            rf"z &= ({deaths} - {tex(mean, 2)}) / \sqrt{{{tex(sigma**2, 2)}}} = {tex((deaths - mean) / sigma, 2)}",
        ),
        mistakes={
            "Sie haben Standardabweichungen addiert; addieren dürfen Sie nur Varianzen.": (
                (deaths - mean) / sum(map(math.sqrt, variances))
            ),
            "Geteilt wird durch die Standardabweichung, nicht durch die Varianz.": (deaths - mean) / sigma**2,
        },
    )


@register("case.karup.five_year_table", "Eine Tafel in Fünfjahresschritten")
def five_year_table(draw: Draw) -> Case:
    x, level = draw.choice([50, 55, 60, 65]), draw.number(0.7, 1.1, 0.01)
    ages = range(x, x + 26, 5)
    q = pd.Series([round(level * 5 * 1.1 ** (age - 50) * draw.number(0.97, 1.03, 0.005), 2) for age in ages], ages)
    wanted = x + draw.integer(2, 3), x + draw.integer(6, 9)
    edge, inner = _interpolations(q, *wanted)
    return Case(
        f"Ein Rückversicherer liefert eine Sterbetafel, die im Alter $x$ = {x} beginnt und nur jedes fünfte Alter "
        "enthält (Lehrgrundlage). Sie sollen die Lücken füllen."
        + table({"Alter": list(ages), "Tafelwert in ‰": [number(value) for value in q]}, across=True)
        + "Jeder Abschnitt von fünf Jahren erhält ein eigenes Polynom, das an beiden Enden die Tafelwerte trifft. Wo "
        "zwei Abschnitte zusammenstoßen, haben beide die Steigung der Sehne durch die Tafelwerte fünf Jahre davor und "
        "danach. In den inneren Abschnitten genügt dafür der Grad 3. Am Anfang der Tafel fehlt eine solche Sehne; im "
        "ersten Abschnitt nehmen Sie deshalb ein Polynom vom Grad 2, die Randparabel.",
        [_EDGE_FORMULA, edge, inner, _deviation(draw, wanted, (edge.answer, inner.answer)), _PARABOLA_PROOF, _SIGNS],
    )


_FIVE_POINT_FORMULA = Formula(
    "average_formula",
    7,
    r"Die beiden äußeren Alter haben das Gewicht $c$. Drücken Sie $\bar q_x$ durch $c$ und die rohen Werte aus.",
    left=r"\bar q_x",
    symbols=[Symbol("q(x)", "roher Wert", (0.005, 0.06)), "x", Symbol("c", "Gewicht im Abstand 2", (-0.2, -0.02))],
    answer="(1 + 6c) q(x) - 4c (q(x-1) + q(x+1)) + c (q(x-2) + q(x+2))",
    explanation="Seien $w_0$, $w_1$ und $c$ die Gewichte der Abstände 0, 1 und 2. Ungerade Potenzen des Abstands heben "
    "sich wegen der Symmetrie auf. Eine Konstante und die Parabel $(z-x)^2$ bleiben erhalten, wenn"
    + formula(r"w_0 + 2 w_1 + 2c = 1, \qquad 2 \cdot 1^2 \, w_1 + 2 \cdot 2^2 \, c = 0")
    + "ist. Daraus folgt $w_1 = -4c$ und $w_0 = 1 + 6c$.",
    mistakes={
        "Für die Krümmung zählt das Quadrat des Abstands, nicht der Abstand.": (
            "(1 + 2c) q(x) - 2c (q(x-1) + q(x+1)) + c (q(x-2) + q(x+2))"
        ),
        "In der Summe der Gewichte kommt jeder Abstand außer null zweimal vor.": (
            "(1 + 3c) q(x) - 4c (q(x-1) + q(x+1)) + c (q(x-2) + q(x+2))"
        ),
    },
)
_VARIANCE_PROOF = Steps(
    "variance_proof",
    7,
    r"Für diesen Teil haben alle rohen Werte dieselbe Varianz $\sigma^2$. Zeigen Sie: Kein Mittel aus $n$ Werten, "
    r"dessen Gewichte $w_j$ zusammen 1 ergeben, senkt die Varianz unter $\sigma^2/n$.",
    lines=[
        Line(r"Wegen der Unabhängigkeit hat das Mittel die Varianz $\sigma^2 \sum_j w_j^2$.", "variance"),
        Line(r"Wir schreiben $w_j = 1/n + e_j$.", "split", after=[]),
        Line(r"Weil die Gewichte zusammen 1 ergeben, ist $\sum_j e_j = 0$.", "zero"),
        Line(r"Ausmultiplizieren ergibt $\sum_j w_j^2 = 1/n + \tfrac2n \sum_j e_j + \sum_j e_j^2$.", "sum", ["split"]),
        Line(
            r"Die Varianz ist also $\sigma^2 (1/n + \sum_j e_j^2) \ge \sigma^2/n$.", after=["variance", "zero", "sum"]
        ),
        Line(
            r"Wegen der Unabhängigkeit hat das Mittel die Varianz $\sigma^2 \sum_j w_j$.",
            wrong="Ein Faktor geht in die Varianz mit seinem Quadrat ein.",
        ),
        Line(
            r"Weil die Gewichte zusammen 1 ergeben, ist jedes $e_j \ge 0$.",
            wrong="Liegt ein Gewicht über dem Durchschnitt, so muss ein anderes darunter liegen.",
        ),
    ],
)
_EQUAL_WEIGHTS = Choice(
    "equal_weights",
    4,
    "Eine Kollegin möchte lieber alle fünf Alter gleich gewichten. Die wahre Sterblichkeit wachse jährlich um "
    "denselben Prozentsatz. Wo liegt ihr Mittel im Erwartungswert?",
    options=[
        Option(
            "Über dem wahren Wert, und zwar auch in einem beliebig großen Bestand.",
            "Die Kurve ist nach oben gekrümmt, und dieser Fehler hat mit dem Zufall nichts zu tun.",
            right=True,
        ),
        Option(
            "Über dem wahren Wert, aber mit wachsendem Bestand verschwindet der Abstand.",
            "Mit dem Bestand schrumpft nur die Varianz; der Erwartungswert hängt nicht von ihm ab.",
        ),
        Option(
            "Auf dem wahren Wert, weil die Gewichte symmetrisch sind und zusammen 1 ergeben.",
            "Das genügt nur für eine Gerade.",
        ),
        Option(
            "Unter dem wahren Wert, weil die jüngeren Alter das Mittel nach unten ziehen.",
            "Die älteren liegen weiter über dem wahren Wert als die jüngeren darunter.",
        ),
    ],
)
_ADVICE = Essay(
    "advice",
    6,
    "Der Vorstand fragt, ob man die ganze Tafel mit einer solchen Formel ausgleichen sollte. Vergleichen Sie sie mit "
    "Karups Formel und mit dem Verfahren von Whittaker-Henderson.",
    criteria=[
        "Fünf Glieder glätten viel schwächer als Karups 19, lassen aber an jedem Rand nur zwei statt neun Alter offen.",
        "Beide Formeln haben negative Gewichte und können bei wenigen Toten negative Werte liefern.",
        "Whittaker-Henderson liefert alle Alter und kann nach dem Bestand gewichten; das Maß der Glätte muss man "
        "wählen.",
        "Jeder Ausgleich ist danach an den beobachteten Toten zu testen.",
    ],
)


def _five_point_numbers(lives: pd.Series, deaths: pd.Series, x: int) -> list[Part]:
    near, raw = lives.loc[x - 2 : x + 2], 1000 * (deaths / lives).loc[x - 2 : x + 2]
    best = smoothing.steadiest_outer_weight(list(near))

    def weights(c: float) -> list[float]:
        middle, inner, outer = smoothing.five_point_weights(c)
        return [outer, inner, middle, inner, outer]

    def smooth(c: float) -> float:
        return float(raw @ weights(c)) / 1000

    def variance(c: float) -> float:
        return float(lives[x] / near @ [w**2 for w in weights(c)])

    if abs(1000 * smooth(best) - raw[x]) < 0.4:
        raise Redraw
    ratios, shown = lives[x] / near, [tex(w, 5) for w in weights(best)]
    total = -6 / best
    terms = " + ".join(rf"{k} \cdot {tex(ratio, 4)}" for k, ratio in zip((1, 16, 36, 16, 1), ratios, strict=True))
    rows = {
        "Alter": list(near.index),
        "Gewicht": [number(w, 5) for w in weights(best)],
        "roher Wert in ‰": [number(q, 4) for q in raw],
        "Produkt": [number(q, 4) for q in raw * weights(best)],
    }
    squares = " + ".join(rf"({w})^2 \cdot {tex(ratio, 4)}" for w, ratio in zip(shown[:3], ratios[:3], strict=True))
    rest = " + ".join(rf"({w})^2 \cdot {tex(ratio, 4)}" for w, ratio in zip(shown[3:], ratios[3:], strict=True))
    return [
        Number(
            "weight",
            7,
            r"Für welches $c$ hat $\bar q_x$ die kleinste Varianz?",
            answer=best,
            digits=4,
            route=lambda r: -6 / r(total, significant=4),
            explanation=r"Mit $g_j = L_x / L_{x+j}$ hat $\bar q_x$, gemessen an der Varianz von $q_x$, die Varianz"
            + formula(r"(1 + 6c)^2 + 16 c^2 (g_{-1} + g_1) + c^2 (g_{-2} + g_2) = 1 + 12c + A c^2 .")
            + "Das ist eine nach oben offene Parabel in $c$, mit dem Scheitel bei $-6/A$:"
            + formula(f"A &= {terms} = {tex(total, 3)}", f"c &= -6 / {tex(total, 3)} = {tex(best, 6)}"),
            mistakes={"Das gilt nur, wenn alle fünf Alter gleich stark besetzt sind.": -3 / 35},
        ),
        Number(
            "graduated",
            5,
            r"Berechnen Sie $\bar q_x$ mit diesem $c$.",
            answer=smooth(best),
            unit="‰",
            digits=3,
            route=lambda r: sum(r(w * r(q, 3), 3) for w, q in zip(weights(r["weight"]), raw, strict=True)) / 1000,
            explanation="Die rohen Werte sind Tote geteilt durch Personen, die Gewichte $c$, $-4c$ und $1 + 6c$."
            + table(rows)
            + "Der ausgeglichene Wert ist die Summe der Produkte.",
            mistakes={
                "Das ist der rohe Wert.": raw[x] / 1000,
                "Sie haben alle fünf Alter gleich gewichtet.": raw.mean() / 1000,
            },
        ),
        Number(
            "spread",
            4,
            "Auf wie viel Prozent ihres Wertes senkt dieser Ausgleich die Standardabweichung im Alter $x$?",
            answer=math.sqrt(variance(best)),
            unit="%",
            digits=1,
            route=lambda r: math.sqrt(r(variance(r["weight"]), 3)),
            explanation="Das Verhältnis der Varianzen ist die Summe der quadrierten Gewichte, jedes mal "
            "$L_x / L_{x+j}$:"
            + formula(f"& {squares}", f"& + {rest} = {tex(variance(best), 4)}")
            + "Für die Standardabweichung ziehen wir die Wurzel.",
            mistakes={"Das ist das Verhältnis der Varianzen; ziehen Sie noch die Wurzel.": variance(best)},
        ),
    ]


@register("case.karup.five_points", "Ein Ausgleich mit fünf Gliedern")
def five_points(draw: Draw) -> Case:
    x, size = draw.integer(52, 66), draw.integer(3000, 9000, 500)
    ages = range(x - 3, x + 4)
    lives = pd.Series([round(size * draw.number(0.5, 1.4, 0.05) / 100) * 100 for _ in ages], ages)
    expected = lives * [0.004 * 1.1 ** (age - 50) for age in ages]
    deaths = pd.Series([round(e + draw.number(-1.8, 1.8, 0.1) * e**0.5) for e in expected], ages)
    return Case(
        f"Ein Versicherer will die rohe Sterbewahrscheinlichkeit $q_x$ im Alter $x$ = {x} ausgleichen. Für Karups "
        "Formel hat er zu wenige Alter beobachtet, jedes ein Jahr lang:"
        + table({"Alter": list(ages), "Personen": [number(n, 0) for n in lives], "Tote": list(deaths)})
        + r"Der ausgeglichene Wert $\bar q_x$ soll ein gewichtetes Mittel der rohen Werte von $x-2$ bis $x+2$ sein. "
        "Alter mit gleichem Abstand von $x$ haben dasselbe Gewicht, und jedes Polynom bis zum Grad 3 soll "
        "unverändert bleiben. Die rohen Werte sind unabhängig. Ihre Varianz sei umgekehrt proportional zur Zahl der "
        "Personen $L$ und hänge sonst nicht vom Alter ab.",
        [_FIVE_POINT_FORMULA, *_five_point_numbers(lives, deaths, x), _VARIANCE_PROOF, _EQUAL_WEIGHTS, _ADVICE],
    )
