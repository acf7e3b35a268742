"""Topic 10: the variation of total claims, its bounds, and simulated years."""

import math

import numpy as np
from numpy.typing import ArrayLike

from aktuarlib import show
from aktuarlib.explore import Explorer, Slider, View
from aktuarlib.health import claims
from aktuarlib.show import Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_COUNTS = (1, 2, 3, 5, 10, 20, 50, 100)
_SIZES = (100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000)
_SHARES = np.linspace(0.005, 0.995, 67)
_LEVEL = 0.95


def years_picture() -> Output:
    """Thirty simulated years of a small and of a large portfolio."""
    marks = []
    for lives, style in ((100, 1), (10_000, 0)):
        ratios = claims.simulate(claims.Portfolio(lives, 1000, 3), 30, seed=2) / (1000 * lives)
        marks.append(Line(range(1, 31), ratios, f"{show.number(lives, 0)} Personen", style, dots=True))
    return show.chart(
        Panel([Rule(y=1), *marks], "Simulierte Jahre (Lehrgrundlage)", "Jahr", "Schaden / Erwartung", yunit="%"),
        alt="Der Schaden des kleinen Bestands springt weit um seine Erwartung, der des großen bleibt nahe bei ihr.",
        height=360,
    )


def histogram(portfolio: claims.Portfolio, totals: ArrayLike) -> Output:
    """Simulated total claims against the normal curve with the formula's variation."""
    ratios, spread = np.asarray(totals) / portfolio.mean, portfolio.variation
    counts, edges = np.histogram(ratios, 40)
    width, grid = edges[1] - edges[0], 1 + spread * np.linspace(-4, 4, 120)
    normal = width * np.exp(-0.5 * ((grid - 1) / spread) ** 2) / (spread * math.sqrt(2 * math.pi))
    marks = [
        Bars(edges[:-1] + width / 2, counts / len(ratios), "simuliert", 5, width=width),
        Line(grid, normal, "Normalverteilung mit V(S) aus der Formel", 1),
    ]
    return show.chart(
        Panel(marks, "Gesamtschaden (Lehrgrundlage)", "Schaden / Erwartung", "Anteil der Jahre", "%", "%"),
        alt="Die simulierten Schäden folgen der Glockenkurve ungefähr, laufen aber nach rechts weiter aus.",
        height=360,
    )


def _bounds(young: int, old: int, ratio: float, young_variation: float, old_variation: float) -> View:
    def portfolio(first: float, second: float) -> claims.Portfolio:
        return claims.Portfolio([first, second], [1, ratio], [young_variation, old_variation])

    here, mixes = portfolio(young, old), [portfolio(1 - share, share) for share in _SHARES]
    marks = [
        Line(_SHARES, [mix.upper_bound for mix in mixes], "obere Schranke d)", 3),
        Line([0, 1], [mixes[0].lower_bound] * 2, "untere Schranke b)", 2, width=3.5),
        Line([0, 1], [mixes[0].false_bound] * 2, "Ausdruck aus c)", 1),
        Line(_SHARES, [mix.variation for mix in mixes], "V(S)"),
        Points([old / here.size], [here.variation * math.sqrt(here.size)], "Ihr Bestand", 5, size=11),
    ]
    figures = {
        "V(S)": show.number(here.variation, 3),
        "Untere Schranke b)": show.number(here.lower_bound, 3),
        "Ausdruck aus c)": show.number(here.false_bound, 3),
        "Obere Schranke d)": show.number(here.upper_bound, 3),
    }
    note = "V(S) übersteigt den Ausdruck aus c)." if here.variation > here.false_bound * (1 + 1e-12) else ""
    panel = Panel(marks, "", "Anteil der Gruppe 2", r"Wert mal $\sqrt{L}$", "%", xlim=(0, 1), ylim=(0.4, 2.7))
    return View([panel], figures, note)


def bounds() -> Explorer:
    """V(S) of two groups between its bounds, by their mix."""
    controls = [
        Slider("young", "Personen L(1)", 1, values=_COUNTS),
        Slider("old", "Personen L(2)", 1, values=_COUNTS),
        Slider("ratio", "Kopfschäden μ(2) / μ(1)", 2, 1, 10, 0.5),
        Slider("young_variation", "Variationskoeffizient ν(1)", 1, 0.5, 1.5, 0.1),
        Slider("old_variation", "Variationskoeffizient ν(2)", 1, 0.5, 1.5, 0.1),
    ]
    return Explorer(_bounds, controls, "V(S) und die drei Ausdrücke der Aufgabe über dem Anteil der zweiten Gruppe.")


def _pooling(lives: int, centre: int, shock: float) -> View:
    here = claims.teaching_portfolio(lives, centre)
    variation = claims.with_shock(here.variation, shock)
    sized = [here.resized(size) for size in _SIZES]
    ages = np.array(claims.TEACHING_AGES)
    left = [
        Bars(ages - 2, here.lives / here.size, "Personen", 5, width=4),
        Bars(ages + 2, here.group_variances / here.group_variances.sum(), "Varianz", width=4),
    ]
    right = [
        Line(_SIZES, [other.upper_bound for other in sized], "Schranke d)", 3),
        Line(_SIZES, [other.false_bound for other in sized], "Ausdruck c)", 1, width=1.5),
        Line(_SIZES, [other.lower_bound for other in sized], "Schranke b)", GREY, width=1.5),
        Line(_SIZES, [claims.with_shock(other.variation, shock) for other in sized], "Bestand"),
        Points([lives], [variation], style=5, size=11),
    ]
    figures = {
        "Mittlerer Kopfschaden": show.money(here.mean / here.size, digits=0),
        "V(S) bei Unabhängigkeit": show.percent(here.variation),
        "Mit gemeinsamem Faktor": show.percent(variation),
        "Zuschlag für 95 % Sicherheit": show.percent(claims.loading(variation, _LEVEL), 1),
    }
    ticks = {age: str(age) for age in claims.TEACHING_AGES}
    panels = [
        Panel(left, "Lehrgrundlage", "Alter", "Anteil", yunit="%", ylim=(0, 0.62), xticks=ticks, share=0.7),
        Panel(
            right,
            "Logarithmische Achsen",
            "Personen",
            "Variationskoeffizient",
            "",
            "%",
            xlog=True,
            ylog=True,
            ylim=(0.001, 1),
        ),
    ]
    return View(panels, figures, "Die Schranken gelten nur ohne gemeinsamen Faktor." if shock else "")


def pooling() -> Explorer:
    """The teaching portfolio by size, age mix and a common shock."""
    controls = [
        Slider("lives", "Personen L", 1000, values=_SIZES),
        Slider("centre", "Häufigstes Alter", 45, 25, 85, 5, "Jahre"),
        Slider("shock", "Streuung τ des Faktors", 0, 0, 0.05, 0.005, "%"),
    ]
    return Explorer(_pooling, controls, "Anteile der Alter an Personen und Varianz, daneben V(S) nach Bestandsgröße.")
