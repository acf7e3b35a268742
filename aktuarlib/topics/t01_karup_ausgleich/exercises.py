"""Topic 01: graduation."""

import pandas as pd

from aktuarlib import smoothing
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, tex

_CUBIC = (
    r"Karups Polynom $p_x(z) = a_0 + a_1 t + a_2 t^2 + a_3 t^3$ mit $t = (z-x)/5$ trifft die rohen Werte bei $x$ "
    "und $x+5$. In jedem der beiden Punkte hat es die Steigung der Sehne durch die rohen Werte fünf Jahre davor "
    "und danach."
)


def _rough(draw: Draw, ages: range) -> pd.Series:
    """Raw rates in per mille: 9 % more a year, with noise."""
    level = draw.number(0.8, 1.4, 0.01)
    return pd.Series([round(level * 1.09 ** (x - 30) * draw.number(0.75, 1.25, 0.01), 2) for x in ages], ages)


def _shown(q: pd.Series) -> str:
    return table({"Alter": list(q.index), "roher Wert in ‰": [number(value) for value in q]}, across=True)


@kind("karup.slope", "Steigung des Polynoms", level=1)
def slope(draw: Draw) -> Task:
    x = draw.integer(38, 62)
    q = _rough(draw, range(x - 5, x + 11, 5))
    before, start, end, _ = q
    a1 = smoothing.karup_coefficients(*q)[1]
    return Task(
        text=f"{_CUBIC}{_shown(q)}Bestimmen Sie für $x = {x}$ den Koeffizienten $a_1$.",
        answer=a1 / 1000,
        route=lambda r: a1 / 1000,
        unit="‰",
        digits=3,
        hint="Leiten Sie nach $z$ ab. Die innere Ableitung ist $1/5$, und die Sehne reicht über zehn Jahre.",
        solution=rf"Aus $p_x'(x) = a_1/5 = (q_{{{x + 5}}} - q_{{{x - 5}}})/10$ folgt, in ‰:"
        + formula(rf"a_1 = \frac{{{tex(end)} - {tex(before)}}}{{2}} = {tex(a1, 3)}"),
        mistakes={
            "Das ist die Steigung je Jahr. Wegen der inneren Ableitung ist a₁ fünfmal so groß.": a1 / 5000,
            "Sie haben die Sehne von x bis x + 5 genommen; verlangt ist die von x − 5 bis x + 5.": (end - start) / 1000,
        },
    )


@kind("karup.cubic", "Ein Polynom auswerten", level=2)
def cubic(draw: Draw) -> Task:
    x, k = draw.integer(38, 62), draw.integer(1, 4)
    q = _rough(draw, range(x - 5, x + 11, 5))
    before, start, end, after = (tex(value) for value in q)
    a = smoothing.karup_coefficients(*q)
    value = smoothing.karup_cubic(list(q), k / 5)
    level, rise = a[2] + a[3], 2 * a[2] + 3 * a[3]
    terms = " + ".join(rf"({tex(a[n], 3)}) \cdot {tex(k / 5)}^{n}" for n in (1, 2, 3))
    return Task(
        text=f"{_CUBIC}{_shown(q)}Berechnen Sie $p_{{{x}}}({x + k})$.",
        answer=value / 1000,
        unit="‰",
        digits=3,
        tolerance=2e-6,
        route=lambda r: (a[0] + sum(r(a[n] * (k / 5) ** n, 3) for n in (1, 2, 3))) / 1000,
        hint="Bei $t = 0$ erhalten Sie $a_0$ und $a_1$, bei $t = 1$ zwei Gleichungen für $a_2$ und $a_3$.",
        solution="Wert und Steigung bei $t = 0$ ergeben, in ‰:"
        + formula(
            rf"a_0 &= q_x = {start}",
            rf"a_1 &= \tfrac12 ({end} - {before}) = {tex(a[1], 3)}",
        )
        + "Bei $t = 1$ lauten die beiden Bedingungen $a_0 + a_1 + a_2 + a_3 = q_{x+5}$ und "
        r"$a_1 + 2 a_2 + 3 a_3 = \tfrac12 (q_{x+10} - q_x)$, also"
        + formula(
            f"a_2 + a_3 &= {end} - {start} - {tex(a[1], 3)} = {tex(level, 3)}",
            rf"2 a_2 + 3 a_3 &= \tfrac12 ({after} - {start}) - {tex(a[1], 3)} = {tex(rise, 3)}",
            rf"a_3 &= {tex(rise, 3)} - 2 \cdot ({tex(level, 3)}) = {tex(a[3], 3)}",
            f"a_2 &= {tex(level, 3)} - ({tex(a[3], 3)}) = {tex(a[2], 3)}",
        )
        + f"Mit $t = {k}/5$ ist"
        + formula(rf"p_{{{x}}}({x + k}) = {start} + {terms} = {tex(value, 3)}"),
        mistakes={
            "Sie haben z − x eingesetzt statt t = (z − x)/5.": smoothing.karup_cubic(list(q), k) / 1000,
            "Das ist die lineare Interpolation; die Steigungen fehlen.": (q[x] + k / 5 * (q[x + 5] - q[x])) / 1000,
        },
    )


@kind("karup.chi_square", "Chi-Quadrat-Statistik", level=2)
def chi_square(draw: Draw) -> Task:
    x = draw.integer(70, 78)
    ages = range(x, x + 4)
    q = pd.Series([round(0.02 * 1.1 ** (age - 62), 4) for age in ages], ages)
    lives = pd.Series([draw.integer(2000, 6000, 100) for _ in ages], ages)
    expected = lives * q
    deaths = pd.Series([round(e + draw.number(-2, 2, 0.1) * e**0.5) for e in expected], ages)
    z = smoothing.deviations(deaths, lives, q)
    fit = smoothing.chi_square_test(z)
    total = fit.statistic
    data = {
        "Personen": [number(n, 0) for n in lives],
        "Tote": list(deaths),
        "Tafel in ‰": [number(1000 * p, 1) for p in q],
    }
    steps = {
        "$L_x q_x$": expected,
        "$T_x - L_x q_x$": deaths - expected,
        "$L_x q_x (1-q_x)$": expected * (1 - q),
        "$z_x^2$": z**2,
    }
    return Task(
        text="Eine Tafel soll an diesem Bestand geprüft werden. Die Zahl der Toten ist in jedem Alter binomialverteilt."
        + table({"Alter": list(ages)} | data)
        + r"Berechnen Sie die Summe $\chi^2$ der quadrierten standardisierten Abweichungen.",
        answer=total,
        tolerance=min(0.05, 0.015 * total),
        route=lambda r: sum(r(r(value, significant=4) ** 2, 3) for value in z),
        hint=r"Standardisieren Sie mit dem Erwartungswert $L_x q_x$ und der Varianz $L_x q_x (1 - q_x)$.",
        solution=r"Je Alter ist $z_x^2 = (T_x - L_x q_x)^2 / (L_x q_x (1-q_x))$."
        + table({"Alter": list(ages)} | {name: [number(v, 3) for v in column] for name, column in steps.items()})
        + f"Die Summe ist {number(total)}. Passt die Tafel, so erwartet man etwa 4, die Zahl der Alter. Das "
        "95-%-Quantil der Chi-Quadrat-Verteilung mit vier Freiheitsgraden ist 9,49; zum Niveau 5 % wird die Tafel also "
        f"{'verworfen' if fit.p_value < 0.05 else 'nicht verworfen'}.",
        mistakes={
            "In der Varianz fehlt der Faktor 1 − q.": float((z**2 * (1 - q)).sum()),
            "Sie haben die Beträge der Abweichungen addiert statt ihrer Quadrate.": float(z.abs().sum()),
        },
    )


@kind("karup.graduate", "Einen Wert ausgleichen", level=3)
def graduate(draw: Draw) -> Task:
    x = draw.integer(42, 60)
    q = _rough(draw, range(x - 9, x + 10))
    weights = [int(625 * weight) for weight in smoothing.karup_weights()]
    pairs = [q[x], *(q[x - j] + q[x + j] for j in range(1, 10))]
    products = [weight * pair for weight, pair in zip(weights, pairs, strict=True)]
    value = smoothing.karup(q)[x]
    steps = {
        "Gewicht": [number(weight, 0) for weight in weights],
        "Summe der rohen Werte": [number(pair) for pair in pairs],
        "Produkt": [number(product) for product in products],
    }
    return Task(
        text=f"Gleichen Sie den Wert im Alter {x} nach Karup aus. Für die Abstände 0 bis 9 sind die Gewichte "
        f"proportional zu {'; '.join(number(weight, 0) for weight in weights)}."
        + _shown(q.iloc[:7])
        + _shown(q.iloc[7:13])
        + _shown(q.iloc[13:]),
        answer=value / 1000,
        unit="‰",
        digits=3,
        route=lambda r: r(625 * sum(r(p / 625, significant=4) for p in products if p), significant=4) / 625_000,
        hint="Jedes Gewicht außer dem ersten kommt zweimal vor. Alle 19 Gewichte müssen zusammen 1 ergeben.",
        solution=f"Die Zahlen für die Abstände 1 bis 9 ergeben {sum(weights[1:])} und gelten für beide Seiten. Der "
        rf"Nenner ist also ${weights[0]} + 2 \cdot {sum(weights[1:])} = 625$. Addieren Sie je zwei Werte mit gleichem "
        "Abstand."
        + table({"Abstand": range(10)} | steps)
        + "Mit der Summe der Produkte ist, in ‰,"
        + formula(rf"\bar q_{{{x}}} = \frac{{{tex(sum(products), 2)}}}{{625}} = {tex(value, 3)}"),
        mistakes={
            "Sie haben das mittlere Alter doppelt gezählt.": (value + q[x] / 5) / 1000,
            "Sie haben die negativen Gewichte addiert statt abgezogen.": sum(map(abs, products)) / 625_000,
            "Sie haben durch die Summe der zehn genannten Zahlen geteilt; die 19 Gewichte ergeben 625.": (
                sum(products) / sum(weights) / 1000
            ),
        },
    )
