"""Topic 02: portfolio size, exact coverage, pooling over ages, and the loading for the risk of change."""

import numpy as np

from aktuarlib import show
from aktuarlib.explore import Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.life import loadings
from aktuarlib.show import Area, Bars, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_RATES = [0.0003, 0.001, 0.0015, 0.002, 0.003, 0.006, 0.01, 0.02, 0.03, 0.06]
_Q = Slider("q", "Sterblichkeit q", 0.0006, unit="‰", values=_RATES)
_SHARE = Slider("share", "Zuschlag in % von q", 0.1, unit="%", values=[0.025, 0.05, 0.075, 0.15, 0.2, 0.3, 0.4, 0.5])
_LEVEL = Slider("level", "Sicherheitsniveau 1 − α", 0.99, unit="%", values=[0.8, 0.9, 0.95, 0.975, 0.995, 0.999])
_SIZES = [1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000]
_EDGE = 4.5


def deaths_picture() -> Output:
    """How often a small portfolio has more deaths than expected."""
    deaths = np.arange(5, 39)
    chance = np.diff(loadings.distribution(0.002, 10_000, np.arange(4, 39)))
    enough = deaths <= 20
    marks = [
        Bars(deaths[enough], chance[enough], "höchstens 20 Tote: die Prämie reicht"),
        Bars(deaths[~enough], chance[~enough], "mehr als 20 Tote: Verlust", 1),
    ]
    return show.chart(
        Panel(marks, "10.000 Personen mit q = 2 ‰", "Zahl der Toten im Jahr", "Wahrscheinlichkeit", yunit="%"),
        alt="Die Zahl der Toten streut glockenförmig um 20. Fast die Hälfte der Wahrscheinlichkeit liegt darüber.",
        height=360,
    )


def sawtooth_picture() -> Output:
    """The exact coverage around the exam's portfolio size at age 50."""
    q, loading = 0.003, 0.0003
    lives = np.arange(176_000, 192_001, 5)
    sizes = [
        loadings.minimum_size(q, loading, loadings.normal_quantile(0.99)),
        loadings.exact_minimum_size(q, loading, 0.99),
    ]
    marks = [
        Line(lives, loadings.exact_coverage(q, lives, loading), "exakt", width=1.2),
        Line(lives, loadings.normal_coverage(q, lives, loading), "Normalapproximation", 1),
        Rule(y=0.99),
        *(Line([size, size], [0.9875, 0.9924], style=GREY, width=1.2) for size in sizes),
        Text(sizes[0], 0.9924, "genähert ab hier 99 %"),
        Text(sizes[1], 0.9924, "exakt ab hier immer 99 %"),
    ]
    return show.chart(
        Panel(marks, "Alter 50: q = 3 ‰, Zuschlag 10 %", "Personen", "Sicherheit", yunit="%", ylim=(0.9875, 0.993)),
        alt="Die exakte Sicherheit steigt als Sägezahn und liegt hier unter der glatten Kurve der Näherung.",
        height=380,
    )


def _size(share: float, q: float, level: float) -> View:
    u, rates = loadings.normal_quantile(level), np.geomspace(0.00025, 0.07, 30)
    lives = loadings.minimum_size(q, share * q, u)
    exam = loadings.minimum_size(rates, 0.1 * rates, loadings.normal_quantile(0.99))
    marks = [
        Line(rates, exam, "Klausur: Zuschlag 10 %, Niveau 99 %", GREY, width=1.5),
        Line(rates, loadings.minimum_size(rates, share * rates, u), "Ihre Einstellung"),
        Points([q], [lives], style=1, size=11),
    ]
    figures = {
        "Mindestbestand": show.number(lives, 0),
        "Erwartete Tote darin": show.number(lives * q, 1),
        "Quantil u": show.number(u, 6),
        "Exakte Sicherheit": show.percent(loadings.exact_coverage(q, lives, share * q)),
    }
    ticks = {rate: show.number(1000 * rate, None) for rate in (0.0003, 0.0006, 0.001, 0.003, 0.006, 0.01, 0.03, 0.06)}
    labels = "Beide Achsen logarithmisch", "Sterblichkeit q", "Personen"
    panel = Panel(marks, *labels, xunit="‰", ylim=(20, 1e8), xticks=ticks, xlog=True, ylog=True)
    return View([panel], figures)


def size() -> Explorer:
    """The minimum portfolio by rate, loading and level."""
    return Explorer(_size, [_SHARE, _Q, _LEVEL], "Der Mindestbestand fällt etwa wie der Kehrwert der Sterblichkeit.")


def _coverage(lives: int, q: float, share: float) -> View:
    mean, sigma = lives * q, loadings.standard_deviation(q, lives)
    covered = loadings.covered_deaths(q, lives, share * q)
    # Columns of whole deaths, several to a column where single ones would be thinner than a pixel.
    step = max(1, int(sigma / 20))
    first, last = (
        np.floor((mean - _EDGE * sigma - 1 - covered) / step),
        np.ceil((mean + _EDGE * sigma - covered) / step),
    )
    bounds = covered + step * np.arange(first, last + 1)
    density = np.diff(loadings.distribution(q, lives, bounds)) * sigma / step
    edges = (bounds + 0.5 - mean) / sigma
    outline, heights = np.repeat(edges, 2)[1:-1], np.repeat(density, 2)
    loss, z = np.repeat(bounds[1:] > covered, 2), np.linspace(-_EDGE, _EDGE, 90)
    marks: list[Mark] = [
        Area(outline, 0, heights * ~loss, "Zuschlag reicht"),
        Area(outline, 0, heights * loss, "Zuschlag reicht nicht", 1),
        Line(z, np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi), "Normalverteilung", width=1.6),
        Rule(x=share * mean / sigma, label="Grenze $(q+s)\\,L$", style=5),
    ]
    figures = {
        "Erwartete Tote": show.number(mean, 1),
        "Gedeckte Tote": show.number(covered, 0),
        "Sicherheit, genähert": show.percent(loadings.normal_coverage(q, lives, share * q)),
        "Sicherheit, exakt": show.percent(loadings.exact_coverage(q, lives, share * q)),
    }
    label = "Zahl der Toten: Abstand von der Erwartung in Standardabweichungen"
    note = "Die Grenze liegt rechts außerhalb des Bildes." if share * mean > _EDGE * sigma else ""
    return View([Panel(marks, xlabel=label, ylabel="Dichte", xlim=(-_EDGE, _EDGE), ylim=(0, 0.5))], figures, note)


def coverage() -> Explorer:
    """The binomial distribution of deaths against its normal approximation."""
    controls = [Slider("lives", "Personen L", 901_688, values=[*_SIZES, 2_000_000]), _Q, _SHARE]
    return Explorer(_coverage, controls, "Die Verteilung der Toten, ihre Normalapproximation und die gedeckte Grenze.")


def _pooling(lives: int, level: float, table: TableSource) -> View:
    q, u = table("m").q.loc[20:80], loadings.normal_quantile(level)
    q = q[(q > 0) & (q < 1)]
    if q.empty:
        raise ValueError("Die Tafel enthält zwischen 20 und 80 keine Sterbewahrscheinlichkeit zwischen 0 und 1.")
    rates = q.to_numpy()
    alone, pooled = loadings.fluctuation_loading(rates, lives, u) / rates, loadings.pooled_share(rates, lives, u)
    marks = [Line(q.index, alone, "jedes Alter für sich"), Rule(y=pooled, label="alle Alter gemeinsam", style=1)]
    figures = {
        f"Einzelzuschlag im Alter {q.index[0]}": show.percent(alone[0], 1),
        f"Einzelzuschlag im Alter {q.index[-1]}": show.percent(alone[-1], 1),
        "Mittel der Einzelzuschläge": show.percent(np.average(alone, weights=rates), 1),
        "Gemeinsamer Zuschlag": show.percent(pooled, 1),
    }
    title = "Lehrgrundlage: gleich viele Männer in jedem Alter"
    panel = Panel(marks, title, "Alter", "Zuschlag auf q", yunit="%", xlim=(19, 81), ylim=(0.0005, 10), ylog=True)
    return View([panel], figures)


def pooling() -> Explorer:
    """The loading that each age needs alone, against the one that all need together."""
    controls = [
        Slider("lives", "Personen je Alter", 10_000, values=_SIZES),
        _LEVEL,
        TableChoice("table", label="Wahre Tafel (Männer)"),
    ]
    return Explorer(_pooling, controls, "Der Zuschlag je Alter fällt mit dem Alter; der gemeinsame liegt darunter.")


def _trend(improvement: float, years: int) -> View:
    ages = np.arange(10, 61)
    factors = loadings.change_factor(ages)
    margin, bare = (loadings.trend_margin(factor, improvement, years) for factor in (factors, 1))
    marks = [
        Line(ages, factors - 1, "anfangs: $r_x - 1$", GREY, width=1.6),
        Line(ages, margin, "später, mit Zuschlag"),
        Rule(y=bare, label="später, ohne Zuschlag", style=1),
    ]
    figures = {
        "Marge bis Alter 20": show.percent(margin[0], 1),
        "Marge ab Alter 33": show.percent(margin[-1], 1),
        "Marge ohne Änderungszuschlag": show.percent(bare, 1),
    }
    panel = Panel(
        marks, "Lehrgrundlage: gleicher Trend in jedem Alter", "Alter", "Marge", yunit="%", ylim=(-0.25, 1.05)
    )
    return View([panel], figures, "Der Anstieg übertrifft den Zuschlag ab Alter 33." if margin[-1] < 0 else "")


def trend() -> Explorer:
    """The loading for the risk of change by age, and what a trend makes of it."""
    controls = [
        Slider("improvement", "Rückgang von q pro Jahr", 0.02, -0.01, 0.025, 0.0025, "%"),
        Slider("years", "Jahre seit 1994", 14, 0, 20),
    ]
    return Explorer(
        _trend, controls, "Der Änderungszuschlag fällt von 20 auf 7 Prozent; ein Trend verschiebt die Marge."
    )
