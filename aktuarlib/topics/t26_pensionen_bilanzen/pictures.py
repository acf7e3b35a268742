"""Topic 26: one promise in three balance sheets, attribution by the plan's formula, and a year's movement."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np
import pandas as pd

from aktuarlib import pension, show
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.pension import accounting, teaching
from aktuarlib.show import Bars, Line, Panel, Rule
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

PROMISE = accounting.FinalPay(accounting.Formula(0.005, 30), entry=30, age=45, pay=60_000, trend=0.025, survivors=0.6)
"""The promise of the first task, with pensions for disability and survivors added."""

_euros = partial(show.money, digits=0)
_people = cache(teaching.population)
_PAY_TREND = Slider("trend", "Gehaltstrend", 0.025, 0, 0.04, 0.005, "%")


@lru_cache(maxsize=64)
def basis(interest: float, increase: float = 0) -> pension.Basis:
    """The teaching basis at a rate of interest and a rise of pensions in payment."""
    return pension.Basis(_people(), interest, increase=increase)


@lru_cache(maxsize=64)
def _tax(trend: float) -> pd.Series:
    return replace(PROMISE, trend=trend).tax(basis(accounting.TAX_INTEREST))


@lru_cache(maxsize=64)
def _value(interest: float, trend: float, increase: float, modified: bool = False) -> pd.Series:
    promise, bases = replace(PROMISE, trend=trend), basis(interest, increase)
    return promise.modified_teilwert(bases) if modified else promise.unit_credit(bases)["reserve"]


def _sheets_panel(values: Mapping[str, pd.Series], ylim: tuple[float, float] | None = None) -> Panel:
    lines = [Line(value.index, value / 1000, name, style) for style, (name, value) in enumerate(values.items())]
    marks: Sequence[Mark] = [*lines, Rule(x=45)] if ylim else lines
    return Panel(marks, "", "Alter des Aktiven", "Rückstellung", yunit="T€", xlim=(30, 65), ylim=ylim)


def idea_picture() -> Output:
    """The three values of one promise over a career."""
    values = {"HGB": _value(0.02, 0.025, 0.02), "IAS 19": _value(0.04, 0.025, 0.02), "Steuerbilanz": _tax(0.025)}
    return show.chart(
        _sheets_panel(values),
        alt="Drei Kurven für dieselbe Zusage: oben die Handelsbilanz, in der Mitte IAS 19, unten die Steuerbilanz.",
        height=380,
    )


def _sheets(market: float, average: float, trend: float, increase: float, modified: bool) -> View:
    values = {
        "HGB": _value(average, trend, increase, modified),
        "IAS 19": _value(market, trend, increase),
        "Steuerbilanz": _tax(trend),
    }
    top = show.stepped_axis(np.array([value.max() for value in values.values()]) / 1000, 500, 1000)
    figures = {f"{name} mit 45": _euros(value[45]) for name, value in values.items()}
    figures["HGB zu Steuerbilanz"] = show.number(values["HGB"][45] / values["Steuerbilanz"][45])
    return View([_sheets_panel(values, top)], figures)


def sheets() -> Explorer:
    """The three values under other rates and trends."""
    controls = [
        Slider("market", "Stichtagszins (IAS 19)", 0.04, 0.01, 0.06, 0.0025, "%"),
        Slider("average", "Durchschnittszins (HGB)", 0.02, 0.01, 0.06, 0.0025, "%"),
        _PAY_TREND,
        Slider("increase", "Rententrend", 0.02, 0, 0.03, 0.005, "%"),
        Choice("modified", "Verfahren im HGB", {"PUC": False, "modifizierter Teilwert": True}),
    ]
    return Explorer(_sheets, controls, "Die Rückstellung nach Alter in Handelsbilanz, IFRS-Abschluss und Steuerbilanz.")


def _attribution(later: float, first: float, years: int, served: int) -> View:
    formula, n = accounting.Formula(first, years, later), 35
    t = np.arange(n + 1)
    marks = [
        Line([0, n], [0, 1], "gleichmäßig: m/n", GREY, width=1.5),
        Line(t, formula.share(t, n), "zugeordnet nach IAS 19", 0, width=3.2),
        Line(t, formula(t) / formula(n), "Wortlaut der Formel", 1),
        Rule(x=served),
    ]
    figures = {
        "Rente nach 35 Jahren, vom Gehalt": show.percent(formula(n), 1),
        "Erreicht laut Formel": show.percent(formula(served) / formula(n), 1),
        "Zugeordnet nach IAS 19": show.percent(formula.share(served, n), 1),
        "Gleichmäßig": show.percent(served / n, 1),
    }
    panel = Panel(marks, "", "Dienstjahre", "Anteil an der Altersrente", yunit="%", xlim=(0, n), ylim=(0, 1.05))
    return View([panel], figures)


def attribution() -> Explorer:
    """The earned share of the old-age pension under a formula with two rates."""
    controls = [
        Slider("later", "Satz der späteren Jahre", 0.0, 0, 0.015, 0.0025, "%"),
        Slider("first", "Satz der ersten Jahre", 0.005, 0.0025, 0.015, 0.0025, "%"),
        Slider("years", "Zahl der ersten Jahre", 30, 5, 30, 5),
        Slider("served", "Dienstjahre am Stichtag", 15, 0, 35),
    ]
    return Explorer(_attribution, controls, "Der erdiente Anteil folgt der Formel, aber liegt nie unter der Diagonale.")


@cache
def _expected_year() -> accounting.Movement:
    values = PROMISE.unit_credit(basis(0.04, 0.02)).loc[45]
    return accounting.Movement(values["reserve"], 0.04, values["premium"])


def _movement(market: float, rise: float, increase: float) -> View:
    year = _expected_year()
    pay = (1 + rise) / (1 + PROMISE.trend)
    same, closing = (pay * _value(i, PROMISE.trend, t)[46] for i, t in ((0.04, 0.02), (market, increase)))
    steps = {
        "Dienstzeit-\naufwand": year.added,
        "Zins-\naufwand": year.interest_cost,
        "Erfahrung": year.remeasurement(same),
        "Annahmen": closing - same,
    }
    sizes = np.array(list(steps.values()))
    bases = year.opening + sizes.cumsum() - sizes
    marks: list[Mark] = [
        Bars([0, 5], [year.opening, closing], "Verpflichtung", 5),
        Bars([1, 2], sizes[:2], "Gewinn und Verlust", 0, base=bases[:2]),
        Bars([3, 4], sizes[2:], "Neubewertung", 1, base=bases[2:]),
    ]
    ticks = dict(enumerate(["mit 45", *steps, "mit 46"]))
    top = show.stepped_axis(np.append(bases, closing), 90_000, 150_000)
    figures = {
        "Dienstzeit- und Zinsaufwand": f"{_euros(year.added)} + {_euros(year.interest_cost)}",
        "Neubewertung aus Erfahrung": _euros(steps["Erfahrung"]),
        "Neubewertung aus Annahmen": _euros(steps["Annahmen"]),
        "Verpflichtung mit 46": _euros(closing),
    }
    return View([Panel(marks, yunit="€", xlim=(-0.6, 5.6), ylim=top, xticks=ticks)], figures)


def movement() -> Explorer:
    """One year of the obligation to a member who stays active."""
    controls = [
        Slider("market", "Zins am Jahresende", 0.035, 0.025, 0.055, 0.0025, "%"),
        Slider("rise", "Tatsächlich mehr Gehalt", 0.025, 0, 0.1, 0.005, "%"),
        Slider("increase", "Rententrend am Jahresende", 0.02, 0.01, 0.03, 0.0025, "%"),
    ]
    return Explorer(_movement, controls, "Eine Brücke führt von der Verpflichtung mit 45 zu der mit 46.")
