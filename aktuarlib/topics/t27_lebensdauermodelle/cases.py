"""Topic 27: cases on fitting Gompertz's law, and on a trend."""

import math

import numpy as np
import pandas as pd

from aktuarlib.life import projection, survival
from aktuarlib.life.survival import Makeham
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, permille, tex
from aktuarlib.topics.t27_lebensdauermodelle import workings

_PIVOT = 80
_EULER = Symbol("e", "Eulersche Zahl", "exp(1)")
_SURVIVAL = Formula(
    "survival_formula",
    7,
    "Leiten Sie für dieses Gesetz die Wahrscheinlichkeit her, dass eine Person von genau 80 Jahren noch $t$ Jahre "
    "lebt.",
    left="{}_tp_{80}",
    symbols=[
        Symbol("m", "Intensität im Alter 80", (0.03, 0.06)),
        Symbol("c", "Alterungsfaktor", (1.08, 1.13)),
        "t",
        _EULER,
    ],
    answer="exp(-m (c^t - 1) / ln(c))",
    explanation="Die Überlebenswahrscheinlichkeit ist $e^{-H}$ mit"
    + formula(r"H = \int_0^t m \, c^s \, ds = m \, \frac{c^t - 1}{\ln c} ."),
    mistakes={
        "Die untere Grenze des Integrals fehlt.": "exp(-m c^t / ln(c))",
        "Die Stammfunktion hat den Logarithmus von c im Nenner.": "exp(-m (c^t - 1))",
        "Die Intensität wächst stetig, nicht in Jahresschritten.": "exp(-m (c^t - 1) / (c - 1))",
    },
)
_MEAN_AGE = Steps(
    "mean_age",
    7,
    r"Nun sei auch $c$ unbekannt. Schreiben Sie $y = x + \frac12 - 80$ und $\hat T_x = E_x \, m \, c^y$. Zeigen Sie: "
    r"Im Maximum der Likelihood gilt $\sum_x y \, \hat T_x = \sum_x y \, T_x$.",
    lines=[
        Line(r"Die Log-Likelihood ist $\ell = \sum_x (T_x \ln m + T_x \, y \ln c - E_x \, m \, c^y)$."),
        Line(r"Ableiten ergibt $\partial \ell / \partial c = \sum_x (T_x \, y / c - E_x \, m \, y \, c^{y-1})$."),
        Line(r"Mit $c$ multipliziert ist diese Ableitung $\sum_x y \, (T_x - \hat T_x)$."),
        Line("Im Maximum verschwindet sie und damit auch diese Summe."),
        Line(
            r"Die Log-Likelihood ist $\ell = \sum_x (E_x \ln m + E_x \, y \ln c - T_x \, m \, c^y)$.",
            wrong="Tote und Personenjahre sind vertauscht.",
        ),
        Line(
            r"Ableiten ergibt $\partial \ell / \partial c = \sum_x (T_x \, y / c - E_x \, m \, c^y \ln c)$.",
            wrong="Abgeleitet wird nach der Basis, nicht nach dem Exponenten.",
        ),
    ],
)
_LEAVERS = Choice(
    "leavers",
    4,
    "Ein Teil des Bestands wurde während der Beobachtung auf einen anderen Versicherer übertragen, ohne Rücksicht auf "
    "die Gesundheit. Wie gehören diese Personen in die Tabelle?",
    options=[
        Option(
            "Mit ihrer Zeit bis zur Übertragung in die Personenjahre, und nicht in die Toten.",
            "Sie sind zensiert: Bis zur Übertragung haben sie nachweislich überlebt.",
            right=True,
        ),
        Option(
            "Gar nicht, denn ihre Lebensdauer ist unbekannt und würde die Schätzung verzerren.",
            "Gerade das Weglassen verzerrt: Es fehlen überlebte Jahre, und die Sterblichkeit wird überschätzt.",
        ),
        Option(
            "Mit der ganzen Beobachtungszeit in die Personenjahre, da kein Tod gemeldet ist.",
            "Nach der Übertragung wäre ein Tod nicht gemeldet worden; die Sterblichkeit würde unterschätzt.",
        ),
        Option(
            "Mit ihrer Zeit bis zur Übertragung in die Personenjahre, und zur Hälfte in die Toten.",
            "Gezählt werden nur beobachtete Todesfälle.",
        ),
    ],
)
_USE = Essay(
    "use",
    7,
    "Mit dem geschätzten Gesetz sollen Renten für heute 40-Jährige kalkuliert werden. Was wenden Sie ein?",
    criteria=[
        "Die Daten stammen aus wenigen hohen Altern; in jüngeren fehlt dem Gesetz das Grundrisiko, und es ist "
        "ungeprüft.",
        "Geschätzt ist eine Periodentafel. Bis die Kunden 80 sind, dürfte die Sterblichkeit deutlich gesunken sein.",
        "Ein bester Schätzwert genügt nicht; für Renten braucht es Abschläge für Schwankung und Irrtum.",
    ],
)


def _gompertz_numbers(deaths: pd.Series, exposure: pd.Series, c: float, t: int) -> list[Part]:
    weights = survival.expected_deaths(Makeham(0, c**-_PIVOT, c), exposure)
    level = float(deaths.sum() / weights.sum())

    def alive(m: float) -> float:
        return Makeham(0, m * c**-_PIVOT, c).survival(_PIVOT, t)

    def level_route(r: Working) -> float:
        return deaths.sum() / sum(lived * r(weight / lived, 4) for weight, lived in zip(weights, exposure, strict=True))

    terms = " + ".join(tex(weight, 1) for weight in weights)
    return [
        Number(
            "level",
            9,
            "Bestimmen Sie den Maximum-Likelihood-Schätzer für $m$.",
            answer=level,
            unit="‰",
            route=level_route,
            explanation=r"Die Log-Likelihood ist $\sum_x (T_x \ln \mu_{x+1/2} - E_x \, \mu_{x+1/2})$. Ihre "
            "Ableitung nach $m$ verschwindet, wenn das Gesetz so viele Tote erwartet, wie beobachtet wurden:"
            + formula(
                r"\hat m &= \frac{\sum_x T_x}{\sum_x E_x \, c^{x + 1/2 - 80}}",
                rf"&= \frac{{{deaths.sum()}}}{{{terms}}} = {tex(level, 5)}",
            ),
            mistakes={
                "Die Intensität eines Altersjahres ist die in seiner Mitte.": level * math.sqrt(c),
                "Das ist die mittlere Intensität aller Alter; die Alterung fehlt.": deaths.sum() / exposure.sum(),
            },
        ),
        Number(
            "survival",
            6,
            "Mit welcher Wahrscheinlichkeit wird eine Person von genau 80 Jahren nach dem geschätzten Gesetz "
            f"mindestens {_PIVOT + t}?",
            answer=alive(level),
            digits=4,
            route=lambda r: math.exp(-r(-math.log(alive(r["level"])), 3)),
            explanation="Die Intensität wird über die Zeit integriert:"
            + formula(
                rf"\exp\left(-{tex(level, 6)} \cdot \frac{{{tex(c)}^{{{t}}} - 1}}{{\ln {tex(c)}}}\right) "
                f"= {tex(alive(level), 4)}"
            ),
            mistakes={"Die Intensität bleibt nicht auf ihrem Anfangswert.": math.exp(-level * t)},
        ),
    ]


@register("case.lifetime.gompertz", "Ein Gesetz für den Rentenbestand")
def gompertz(draw: Draw) -> Case:
    c, true_level, first = draw.number(1.1, 1.12, 0.005), draw.number(0.035, 0.055, 0.001), draw.integer(81, 84)
    ages = np.arange(first, first + 4)
    exposure = pd.Series([draw.integer(1500, 1900, 10) - 220 * k for k in range(len(ages))], ages)
    expected = survival.expected_deaths(Makeham(0, true_level * c**-_PIVOT, c), exposure)
    deaths = pd.Series([round(mean * draw.number(0.86, 1.14, 0.01)) for mean in expected], ages)
    level, alive = _gompertz_numbers(deaths, exposure, c, draw.integer(5, 10))
    rows = {
        "Alter $x$": list(ages),
        "Tote $T_x$": list(deaths),
        "Personenjahre $E_x$": [number(e, 0) for e in exposure],
    }
    return Case(
        "In einem Rentenbestand wurden zwischen den Altern $x$ und $x+1$ beobachtet (erfundene Daten):"
        + table(rows, across=True)
        + rf"Die Sterbeintensität soll dem Gesetz $\mu_x = m \, c^{{x - 80}}$ folgen; aus größeren Beständen ist "
        f"$c = {tex(c)}$ bekannt. Setzen Sie die Intensität für die Schätzung in jedem Altersjahr konstant auf ihren "
        "Wert in dessen Mitte. Rechnen Sie Potenzen auf mindestens vier Nachkommastellen.",
        [level, _SURVIVAL, alive, _LEAVERS, _MEAN_AGE, _USE],
    )


_INDEX_FORMULA = Formula(
    "forecast",
    6,
    r"Ein Kollege bevorzugt das Lee-Carter-Modell $\ln m(x, t) = a_x + b_x k_t$ mit einer Irrfahrt mit Drift. Er kennt "
    "den Index $k_0, \\dots, k_n$. Mit welchem Faktor $f$ multipliziert sich die Sterberate des Alters $x$ vom Jahr "
    "$n$ bis zum Jahr $n+h$, wenn er die Drift schätzt und den erwarteten Index einsetzt?",
    left="f",
    symbols=[
        Symbol("a(x)", "Altersprofil", (-5, -3)),
        Symbol("b(x)", "Empfindlichkeit", (0.01, 0.04)),
        Symbol("k(t)", "Index", (-15, 15)),
        Symbol("h", "Horizont", range(5, 30)),
        Symbol("n", "letztes beobachtetes Jahr", range(20, 40)),
        "x",
        _EULER,
    ],
    answer="exp(b(x) h (k(n) - k(0)) / n)",
    explanation="Die geschätzte Drift ist das Mittel der $n$ Schritte, $(k_n - k_0)/n$. In $h$ Jahren ändert sich der "
    "Index um das $h$-Fache, und das Altersprofil kürzt sich.",
    mistakes={
        "Zwischen n + 1 Werten liegen n Schritte.": "exp(b(x) h (k(n) - k(0)) / (n + 1))",
        "Das ist die Änderung des Logarithmus.": "b(x) h (k(n) - k(0)) / n",
        "Die Empfindlichkeit des Alters fehlt.": "exp(h (k(n) - k(0)) / n)",
    },
)
_DRIFT_ERROR = Steps(
    "drift_error",
    6,
    r"Die Schritte dieser Irrfahrt seien $\theta + \varepsilon_t$ mit unabhängigen Störungen der Varianz $\sigma^2$. "
    r"Zeigen Sie: Wer mit der geschätzten Drift $\hat\theta$ prognostiziert, hat für $k_{n+h}$ die Fehlervarianz "
    r"$\sigma^2 (h + h^2/n)$.",
    lines=[
        Line(r"Der Fehler ist $\varepsilon_{n+1} + \dots + \varepsilon_{n+h} - h \, (\hat\theta - \theta)$.", "error"),
        Line(r"Die Summe der $h$ künftigen Störungen hat die Varianz $h \, \sigma^2$.", "future", after=[]),
        Line(
            r"Als Mittel von $n$ vergangenen Schritten hat $\hat\theta$ die Varianz $\sigma^2 / n$.", "past", after=[]
        ),
        Line(
            r"Beide Teile des Fehlers sind unabhängig; zusammen ergibt das $h \, \sigma^2 + h^2 \sigma^2 / n$.",
            after=["error", "future", "past"],
        ),
        Line(
            r"Die Summe der $h$ künftigen Störungen hat die Varianz $h^2 \sigma^2$.",
            wrong="Bei unabhängigen Summanden addieren sich die Varianzen.",
        ),
        Line(
            r"Als Mittel von $n$ vergangenen Schritten hat $\hat\theta$ die Varianz $\sigma^2 / n^2$.",
            wrong="Die Summe der n Schritte hat schon die n-fache Varianz.",
        ),
    ],
)
_LARGE_PORTFOLIO = Choice(
    "large_portfolio",
    4,
    "Der mittlere Barwert je Vertrag schwankt durch den Zufall der einzelnen Leben und durch den unsicheren Trend. Wie "
    "ändert sich die Standardabweichung aus jeder dieser Quellen, wenn der Bestand viermal so groß wird?",
    options=[
        Option(
            "Die der einzelnen Leben sinkt auf die Hälfte, die des Trends bleibt.",
            "Ein anderer Trend trifft alle Verträge zugleich und gleicht sich im Kollektiv nicht aus.",
            right=True,
        ),
        Option(
            "Die der einzelnen Leben sinkt auf die Hälfte, die des Trends ebenso.",
            "Halbieren kann sich nur, was von Vertrag zu Vertrag unabhängig ist.",
        ),
        Option(
            "Die der einzelnen Leben sinkt auf ein Viertel, die des Trends ebenso.",
            "Auf ein Viertel sinkt nur eine Varianz, und nur die der unabhängigen Leben.",
        ),
        Option(
            "Die der einzelnen Leben sinkt auf ein Viertel, die des Trends bleibt.",
            "Auf ein Viertel sinkt die Varianz des Mittels, seine Streuung nur auf die Hälfte.",
        ),
    ],
)
_SHIFT_LIMITS = Essay(
    "limits",
    5,
    "Was spricht für eine Grundtafel mit Altersverschiebung, und warum ist sie in der Praxis nur eine Näherung?",
    criteria=[
        "Eine einzige Tafel und ein Satz Kommutationswerte genügen für alle Jahrgänge.",
        "Genau ist sie nur, wenn Anstieg und Trend in allen Altern gleich sind; wirkliche Tafeln weichen davon ab.",
        "Die Verschiebung wird meist auf ganze Jahre gerundet.",
    ],
)


@register("case.lifetime.trend", "Vom Trend zur Generationentafel")
def trend(draw: Draw) -> Case:
    span, now, slope = draw.integer(15, 30, 5), draw.number(0.012, 0.019, 0.0001), draw.number(0.095, 0.11, 0.005)
    before = round(now * math.exp(span * draw.number(0.012, 0.022, 0.001)), 4)
    born, x, later = draw.integer(1960, 1975), draw.integer(78, 86), draw.integer(15, 30, 5)
    fall, since = math.log(before / now) / span, born + x - 2020
    base = now * math.exp(slope * (x - 70))
    rate = projection.projected(base, fall, since)
    return Case(
        "Für eine Rententafel liegen erfundene Werte vor: Die Sterbewahrscheinlichkeit 70-Jähriger ist von "
        f"{permille(before, 1)} im Jahr {2020 - span} auf {permille(now, 1)} im Jahr 2020 gefallen. Nehmen Sie an, "
        r"dass $\ln q(x, t)$ in allen Rentenaltern $x$ mit jedem Kalenderjahr $t$ um denselben Trend $F$ fällt und "
        rf"innerhalb eines Kalenderjahres mit jedem Altersjahr um $\lambda = {tex(slope)}$ steigt. Alle Personen sind "
        "am 1. Januar geboren.",
        [
            Number(
                "trend",
                4,
                "Bestimmen Sie $F$.",
                answer=fall,
                unit="%",
                digits=3,
                route=lambda r: math.log(r(before / now, 4)) / span,
                explanation="Der Logarithmus fällt jedes Jahr um $F$:"
                + formula(rf"F = \frac{{\ln({tex(before)} / {tex(now)})}}{{{span}}} = {tex(fall, 6)}"),
                mistakes={"Der Trend wirkt auf den Logarithmus, nicht linear.": (1 - now / before) / span},
            ),
            Number(
                "rate",
                5,
                f"Welche Sterbewahrscheinlichkeit hat der Jahrgang {born} im Alter {x}?",
                answer=rate,
                unit="‰",
                route=lambda r: r(base, significant=4) * r(projection.projected(1, r["trend"], since), 4),
                explanation=f"Er erreicht dieses Alter im Jahr {born + x}. Vom Alter 70 im Jahr 2020 aus gerechnet:"
                + formula(
                    rf"{tex(now)} \cdot \exp({tex(slope)} \cdot {x - 70} - {tex(fall, 6)} \cdot {since}) = "
                    rf"{tex(rate, 5)}"
                ),
                mistakes={
                    "Das ist der Wert der Periodentafel 2020.": base,
                    "Der Trend wirkt bis zu dem Jahr, in dem das gefragte Alter erreicht wird.": (
                        projection.projected(base, fall, born + 70 - 2020)
                    ),
                },
            ),
            workings.age_shift(slope, fall, later, key="trend").part(
                "shift",
                5,
                f"Die Generationentafel des Jahrgangs {born} dient als Grundtafel. Wie viele Jahre sind zum Alter des "
                f"Jahrgangs {born + later} zu addieren, damit sie auch für ihn gilt? Antworten Sie mit Vorzeichen, "
                "und runden Sie nicht auf ganze Jahre.",
            ),
            _SHIFT_LIMITS,
            _INDEX_FORMULA,
            _DRIFT_ERROR,
            _LARGE_PORTFOLIO,
        ],
    )
