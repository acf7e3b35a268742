"""Topic 20: the Erfüllungsbetrag of one contract and of many, the premium's parts, and Thiele's equation."""

from functools import cache
from statistics import NormalDist

import numpy as np

from aktuarlib import life, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Choice, Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.life.contract import Contract, normal_quantile
from aktuarlib.life.term import checked_years
from aktuarlib.life.thiele import Thiele
from aktuarlib.show import Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_SUM = 100_000
_TERM_COVER, _ENDOWMENT, _PURE = (_SUM, 0), (_SUM, _SUM), (0, _SUM)
_KINDS = {"Risikoversicherung": _TERM_COVER, "gemischte Versicherung": _ENDOWMENT, "Erlebensfallversicherung": _PURE}
_AGE = Slider("age", "Eintrittsalter", 40, 20, 60, 5, "Jahre")
_TERM = Slider("term", "Laufzeit", 25, 5, 35, unit="Jahre")
_INTEREST = Slider("interest", "Rechnungszins", 0.01, 0, 0.05, 0.0025, "%")
_TABLE = TableChoice("table", shipped="DAV 1994 T", label="Tafel (Männer)")


def _contract(kind: tuple[int, int], age: int, term: int, interest: float, table: TableSource) -> Contract:
    basis = life.Basis(table("m"), interest)
    checked_years(basis, age, term, None)
    rates = basis.table.rates[basis.table.position(age + np.arange(term))]
    return Contract(rates, interest, death=kind[0], maturity=kind[1])


def amount_picture() -> Output:
    """A whole-life cover: what it costs for each year of death, and how likely that year is."""
    cover = Contract(tables.load("DAV 1994 T", "m").rates[60:], 0.03, death=10_000)
    years = np.arange(1, cover.term + 1)
    cost = [Bars(years, cover.losses[:-1], style=5), Rule(y=cover.mean, label="Erwartungswert: der Barwert", style=1)]
    return show.chart(
        Panel(cost, "Was heute nötig wäre", "Tod im Jahr", "Erfüllungsbetrag", yunit="€"),
        Panel(
            [Bars(years, cover.probabilities[:-1])], "Wie wahrscheinlich das ist", "Tod im Jahr", "Anteil", yunit="%"
        ),
        alt="Je später der Tod, desto kleiner der Erfüllungsbetrag. Der Barwert ist sein gewichtetes Mittel.",
        height=360,
    )


def _portfolio(
    count: int, kind: tuple[int, int], level: float, age: int, term: int, interest: float, table: TableSource
) -> View:
    cover = _contract(kind, age, term, interest, table)
    if cover.variance < 1e-6:
        raise ValueError("Hier ist nichts zufällig: Der Erfüllungsbetrag ist in jedem Fall derselbe.")
    amounts, chances = cover.portfolio(count)
    u, spread = NormalDist().inv_cdf(level), np.sqrt(cover.variance / count)
    exact = amounts[np.searchsorted(chances.cumsum(), level)]
    approximate = normal_quantile(cover.mean, cover.variance, count, u) / count
    z = np.linspace(-4, 6, 201)
    marks = [
        Line(z, [NormalDist().cdf(value) for value in z], "Normalverteilung", 1),
        Line(z, np.interp(cover.mean + z * spread, amounts, chances.cumsum()), "genau", width=1.8),
        Rule(y=level, label="Sicherheitsniveau"),
    ]
    edges = np.linspace(-1000, _SUM + 1000, 52)
    heights = np.histogram(amounts, edges, weights=chances)[0]
    bars, top = Bars(edges[:-1] + 1000, heights, width=2000), show.stepped_axis(heights, 0.3, 1.03)
    outcomes = [bars, Rule(x=cover.mean, label="Barwert", style=1)]
    panels = [
        Panel(outcomes, "Mittel je Vertrag", "Erfüllungsbetrag", "Wahrscheinlichkeit", "€", "%", (-3e3, 103e3), top),
        Panel(marks, "Verteilungsfunktion", "Standardabweichungen vom Barwert", "Niveau", "", "%", (-4, 6), (0, 1.03)),
    ]
    figures = {
        "Barwert je Vertrag": show.money(cover.mean, digits=0),
        "Standardabweichung des Mittels": show.money(spread, digits=0),
        "Zuschlag, Normalverteilung": show.percent(approximate / cover.mean - 1, 1),
        "Zuschlag, genau": show.percent(exact / cover.mean - 1, 1 if exact < 2 * cover.mean else 0),
    }
    return View(panels, figures)


def portfolio() -> Explorer:
    """The mean Erfüllungsbetrag of a portfolio, and its quantile beside the normal approximation."""
    controls = [
        Slider("count", "Zahl der Verträge", 25, values=(1, 2, 5, 10, 25, 50, 100, 400, 1600, 6400, 25_600)),
        Choice("kind", "Vertrag", _KINDS),
        Slider("level", "Sicherheitsniveau", 0.99, unit="%", values=(0.9, 0.95, 0.99, 0.995)),
        _AGE,
        _TERM,
        _INTEREST,
        _TABLE,
    ]
    return Explorer(_portfolio, controls, "Die Verteilung des mittleren Erfüllungsbetrags und ihre Normalnäherung.")


def _premium_parts(
    term: int, kind: tuple[int, int], single: bool, age: int, interest: float, table: TableSource
) -> View:
    cover = _contract(kind, age, term, interest, table).priced(1 if single else None)
    years = np.arange(1, term + 1)
    shown = slice(1 if single else 0, None)
    parts = [
        Rule(y=0),
        Line(years[shown], cover.premiums[shown], "Prämie", GREY),
        Line(years[shown], cover.savings_premiums[shown], "Sparprämie"),
        Line(years, cover.risk_premiums, "Risikoprämie", 1),
    ]
    capital = [Rule(y=0), Line(range(term + 1), cover.reserves, "Reserve"), Line(years, cover.at_risk, "riskiert", 1)]
    figures = {
        "Einmalprämie" if single else "Jahresprämie": show.money(cover.premiums[0]),
        "Risikoprämie im ersten Jahr": show.money(cover.risk_premiums[0]),
        "Risikoprämie im letzten Jahr": show.money(cover.risk_premiums[-1]),
        "Standardabweichung des Verlusts": show.money(np.sqrt(cover.variance), digits=0),
    }
    panels = [
        Panel(parts, "Teile der Prämie", "Vertragsjahr", "Betrag", yunit="€", xlim=(0, 36)),
        Panel(capital, "Reserve und riskiertes Kapital", "Jahre seit Beginn", "Betrag", yunit="€", xlim=(0, 36)),
    ]
    return View(panels, figures, "Die Einmalprämie und ihr Sparanteil liegen außerhalb des Bildes." if single else "")


def premium_parts() -> Explorer:
    """Savings and risk premium, reserve and sum at risk, by year."""
    controls = [
        _TERM,
        Choice("kind", "Vertrag", _KINDS, _ENDOWMENT),
        Choice("single", "Zahlweise", {"jährlich": False, "Einmalprämie": True}),
        _AGE,
        _INTEREST,
        _TABLE,
    ]
    return Explorer(_premium_parts, controls, "Spar- und Risikoprämie, Reserve und riskiertes Kapital nach Jahren.")


@cache
def _continuous(age: int, delta: float, maturity: int) -> tuple[Thiele, Floats]:
    """Twenty years of cover at the net premium, and its reserve by quarter."""

    def force(t: float) -> float:
        return float(0.0005 + 0.00003 * 1.1 ** (age + t))

    t = np.linspace(0, 20, 81)
    benefits = Thiele(force, delta, 0, _SUM).reserves(t, maturity)
    annuity = Thiele(force, delta, -1, 0).reserves(t, 0)
    premium = benefits[0] / annuity[0]
    return Thiele(force, delta, premium, _SUM), benefits - premium * annuity


def _euler(step: float, age: int, delta: float, maturity: int) -> View:
    equation, exact = _continuous(age, delta, maturity)
    t = np.linspace(0, 20, round(20 / step) + 1)
    rough = equation.euler(t, maturity)
    marks = [
        Rule(y=0),
        Line(np.linspace(0, 20, len(exact)), exact, "Lösung der Gleichung"),
        Line(t, rough, "Euler-Schritte", 1, dots=step >= 1),
        Points([20], [maturity], "Endwert", 2, 10),
    ]
    figures = {
        "Prämie im Jahr": show.money(equation.premium),
        "Reserve nach 10 Jahren": show.money(exact[40], digits=0),
        "Dasselbe nach Euler": show.money(np.interp(10, t, rough), digits=0),
        "Fehler bei t = 0": show.money(rough[0], digits=0),
    }
    top = show.stepped_axis(exact, 400, 1_000, 2_500, 6_000, 15_000, 110_000)[1]
    limits = (-0.05 if maturity else -0.7) * top, top
    panel = Panel(marks, "Reserve in stetiger Zeit", "Jahre seit Beginn", "Betrag", yunit="€", ylim=limits)
    return View([panel], figures)


def euler() -> Explorer:
    """Thiele's equation, solved exactly and by Euler's steps."""
    controls = [
        Slider("step", "Schrittweite h", 2, unit="Jahre", values=(0.125, 0.25, 0.5, 1, 2, 5)),
        _AGE,
        Slider("delta", "Zinsintensität δ", 0.01, 0, 0.05, 0.005, "%"),
        Choice("maturity", "Vertrag", {"Risikoversicherung": 0, "gemischte Versicherung": _SUM}),
    ]
    return Explorer(_euler, controls, "Die Reserve nach der Thieleschen Gleichung und ihre Näherung nach Euler.")
