"""Topic 23: the surplus of one contract by source, its uses, and a profit test."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from aktuarlib import life, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.life import surplus
from aktuarlib.life.surplus import Assumptions, PolicyYear
from aktuarlib.life.term import TermCover
from aktuarlib.show import Bars, Line, Panel, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_SUM, _AGE, _TERM, _INTEREST, _COSTS = 100_000, 40, 25, 0.01, 200
_TERM_COSTS, _ACQUISITION = 60, 900
_T = np.arange(_TERM + 1)
_NAMES = {"interest": "Zins", "mortality": "Risiko", "costs": "Kosten"}
_YEARS = partial(Panel, xlabel="Vertragsjahr", ylabel="Betrag", yunit="€")
_MORTALITY = Slider("level", "Sterblichkeit zur Tafel", 0.7, 0.4, 1.2, 0.05, "%")
_EUROS = partial(show.money, digits=0)


@cache
def _endowment() -> life.Endowment:
    return life.Endowment(life.Basis(tables.load("DAV 1994 T", "m"), _INTEREST), _AGE, _TERM, _SUM)


@cache
def _contract(saving: bool) -> tuple[PolicyYear, Assumptions]:
    """All years of the endowment or of the term cover, and the first order. Each premium pays its year's costs."""
    policy = _endowment()
    cover = TermCover(policy.basis, _AGE, [_SUM] * _TERM)
    reserves = policy.net_reserve(_T) if saving else cover.reserve(_T)
    premium, costs = (policy.net_premium, _COSTS) if saving else (cover.premium, _TERM_COSTS)
    first = Assumptions(_INTEREST, 1 - policy.basis.table.survival(_AGE + _T[:-1]), costs)
    return PolicyYear(reserves[:-1], reserves[1:], premium + costs, _SUM), first


def _actual(first: Assumptions, interest: float, level: float, costs: float = 1) -> Assumptions:
    return Assumptions(interest, level * first.mortality, costs * first.costs)


def _steady(values: Floats, depths: tuple[float, ...], heights: tuple[float, ...]) -> tuple[float, float]:
    """Limits on both sides of zero that change only in a few steps."""
    return -show.stepped_axis(-values, *depths)[1], show.stepped_axis(values, *heights)[1]


def margin_picture() -> Output:
    """One year of the endowment: the surplus as three steps."""
    years, first = _contract(True)
    parts = years.sources(first, _actual(first, 0.025, 0.7, 0.8))
    sizes = np.array([parts[source][9] for source in _NAMES])
    tops = [*sizes.cumsum(), sizes.sum()]
    marks: list[Mark] = [Bars([k], [sizes[k]], style=k, base=tops[k] - sizes[k], width=0.6) for k in range(3)]
    marks.append(Bars([3], [sizes.sum()], style=5, width=0.6))
    marks += [Text(k, tops[k] + 8, show.money(size)) for k, size in enumerate([*sizes, sizes.sum()])]
    ticks = ["Zins:\n2,5 % statt 1 %", "Sterblichkeit:\n70 % der Tafel", "Kosten:\n160 € statt 200 €", "Überschuss"]
    panel = Panel(marks, "Das zehnte Jahr eines Vertrags", "", "Betrag", yunit="€", xticks=dict(enumerate(ticks)))
    alt = "Zins, Sterblichkeit und Kosten tragen je eine Stufe zum Überschuss bei; die des Zinses ist die größte."
    return show.chart(panel, alt=alt, height=360)


def _sources(interest: float, level: float, costs: float, year: int, saving: bool) -> View:
    years, first = _contract(saving)
    parts = years.sources(first, _actual(first, interest, level, costs))
    marks: list[Mark] = [Rule(x=year)]
    above, below = np.zeros(_TERM), np.zeros(_TERM)
    for style, (source, name) in enumerate(_NAMES.items()):
        part = parts[source]
        marks.append(Bars(_T[1:], part, name, style, base=np.where(part < 0, below, above)))
        above, below = above + np.maximum(part, 0), below + np.minimum(part, 0)
    figures = {f"{name}ergebnis": show.money(parts[source][year - 1]) for source, name in _NAMES.items()}
    figures["Überschuss des Jahres"] = show.money((above + below)[year - 1])
    figures["Bruttoprämie"] = show.money(years.premium)
    limits = _steady(np.append(above, below), (300, 1300), (2600, 4400) if saving else (1100, 1900))
    return View([_YEARS(marks, "Überschuss nach Quellen", ylim=limits)], figures)


def sources() -> Explorer:
    """The contribution formula for every year of a contract."""
    controls = [
        Slider("interest", "Erzielter Zins i′", 0.025, 0, 0.05, 0.0025, "%"),
        _MORTALITY,
        Slider("costs", "Kosten zur Kalkulation", 0.8, 0.5, 1.5, 0.1, "%"),
        Slider("year", "Vertragsjahr", 10, 1, _TERM),
        Choice("saving", "Vertrag", {"gemischte Versicherung": True, "Risikoversicherung": False}),
    ]
    return Explorer(_sources, controls, "Zins-, Risiko- und Kostenergebnis in jedem Vertragsjahr.")


def _uses(credited: float, level: float, year: int) -> View:
    years, first = _contract(True)
    actual = _actual(first, credited, level)
    shares = np.maximum(years.profit(actual), 0)
    bonus = surplus.bonus_sums(_endowment(), shares, credited)
    balance = surplus.accumulated(shares, credited)
    terminal = surplus.accumulated(shares, credited, actual.staying)[-1]
    course = [Rule(x=year), Bars(_T[1:], bonus - balance, style=5)]
    ends = [Bars([k], [end], style=k) for k, end in enumerate([bonus[-1], balance[-1], terminal])]
    ticks = dict(enumerate(["Bonus", "Ansamm-\nlung", "Schluss-\nanteil"]))
    figures = {
        "Anteil des Jahres": _EUROS(shares[year - 1]),
        "Bonussumme danach": _EUROS(bonus[year - 1]),
        "Ansammlungsguthaben danach": _EUROS(balance[year - 1]),
        "Bonus bei Ablauf": _EUROS(bonus[-1]),
        "Ansammlung bei Ablauf": _EUROS(balance[-1]),
        "Schlussanteil bei Ablauf": _EUROS(terminal),
    }
    limits = show.stepped_axis(np.array([terminal]), 45_000, 110_000)
    panels = [
        _YEARS(
            course, "Bei Tod: Bonus minus Ansammlung", ylim=_steady(bonus - balance, (500,), (1500, 3000)), share=1.2
        ),
        Panel(ends, "Zusätzlich bei Ablauf", xticks=ticks, ylim=limits),
    ]
    return View(panels, figures)


def uses() -> Explorer:
    """The same shares as a bonus, accumulated, or kept for a bonus at maturity."""
    controls = [
        Slider("credited", "Laufende Verzinsung", 0.025, 0.01, 0.045, 0.0025, "%"),
        replace(_MORTALITY, high=1),
        Slider("year", "Vertragsjahr", 10, 1, _TERM),
    ]
    return Explorer(_uses, controls, "Bonus, verzinsliche Ansammlung und Schlussanteil bei Tod und bei Ablauf.")


def _profit_test(discount: float, held: float, level: float, earned: float, premium: float) -> View:
    years, first = _contract(False)
    years = replace(years, opening=held * years.opening, closing=held * years.closing, premium=premium)
    profits = surplus.signature(years, _actual(first, earned, level), _ACQUISITION)
    running, rate = surplus.running_value(profits, discount), surplus.internal_rate(profits)
    behind = np.flatnonzero(running < 0)
    marks = [
        Rule(y=0, style=GREY),
        Bars(_T, profits, "erwarteter Gewinn", 5),
        Line(_T, running, "Barwert bis dahin", 1),
    ]
    figures = {
        "Barwert der Gewinne": _EUROS(running[-1]),
        "Interner Zins": "nicht eindeutig bestimmt" if rate is None else show.percent(rate, 1),
        "Amortisiert nach": "nie" if running[-1] < 0 else f"{behind[-1] + 1} Jahren",
    }
    limits = _steady(np.append(running, profits), (1500, 6000, 16_000), (3000, 9000, 25_000))
    return View([_YEARS(marks, "Gewinnsignatur", ylim=limits)], figures)


def profit_test() -> Explorer:
    """The profit signature of a term cover without profit sharing."""
    controls = [
        Slider("discount", "Risikodiskontsatz j", 0.08, 0, 0.15, 0.005, "%"),
        Slider("held", "Rückstellung zur Tafel", 1, 0.5, 1.5, 0.1, "%"),
        _MORTALITY,
        Slider("earned", "Erzielter Zins i′", 0.025, 0, 0.05, 0.005, "%"),
        Slider("premium", "Jahresprämie", 1000, 700, 1300, 25, "€"),
    ]
    return Explorer(_profit_test, controls, "Die erwarteten Gewinne je Vertragsjahr und ihr aufgelaufener Barwert.")
