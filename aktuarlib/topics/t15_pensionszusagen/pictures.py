"""Topic 15: pension vectors, account against Teilwert, Teilwert against projected unit credit, and cost rates."""

import math
from datetime import date
from functools import partial

import pandas as pd

from aktuarlib import pension, show
from aktuarlib.explore import Choice, Explorer, Slider, TableSource, View
from aktuarlib.pension import promises, teaching
from aktuarlib.show import Area, Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output
from aktuarlib.topics.t14_ausscheideordnungen.pictures import table_choice

_PARTS = {"old_age": ("Altersrente", 0), "disability": ("Invalidenrente", 1), "survivors": ("Hinterbliebenenrente", 2)}
_INTEREST = Slider("interest", "Zins", 0.06, 0, 0.08, 0.005, "%")
_marks = partial(show.money, currency="DM", digits=0)
_euros = partial(show.money, digits=0)


def _basis(table: TableSource, interest: float) -> pension.Basis:
    return pension.Basis(teaching.population(table("m"), table("w")), interest)


def value_picture() -> Output:
    """An active's present value of a level pension by age, in its parts."""
    basis = pension.Basis(teaching.population(), 0.04)
    values = basis.present_values(basis.level(25, 6000), survivors=0.6)
    tops = values[list(_PARTS)].cumsum(axis="columns")
    marks = [Area(values.index, tops[part] - values[part], tops[part], *look) for part, look in _PARTS.items()]
    return show.chart(
        Panel(marks, "500 € Monatsrente bei 4 % Zins (Lehrgrundlage)", "Alter des Aktiven", "Barwert", yunit="€"),
        alt="Der Barwert wächst mit dem Alter. Der Teil der Invalidenrente schwindet zum Pensionsalter hin.",
        height=380,
    )


def _vector_panel(pensions: pd.Series, ylim: tuple[float, float] | None = None) -> Panel:
    ages, amounts = pensions.index, pensions.to_numpy()
    marks = [Bars(ages[:-1], amounts[:-1], "Invalidenrente", 5), Bars(ages[-1:], amounts[-1:], "Altersrente", 0)]
    return Panel(marks, xlabel="Alter", ylabel="Monatsrente", yunit="€", xlim=(18, 67), ylim=ylim)


def vector_picture(pensions: pd.Series) -> Output:
    """A vector of monthly pensions."""
    return show.chart(_vector_panel(pensions), alt="Die zugesagte Monatsrente nach Alter als Säulen.", height=340)


def _vector(year: int, month: int, waiting: int, cap: int, cut: float, begun: bool) -> View:
    years = promises.career(date(1960, 11, 23), date(year, month, 1))
    pensions = promises.service_vector(years, 10, cap, waiting, cut, begun)
    paid = pensions[pensions > 0]
    figures = {
        "Alter zu Beginn des Eintrittsjahres": str(years.index[0]),
        "Volle und angefangene Dienstjahre mit 65": f"{years['full'].iloc[-1]} und {years['begun'].iloc[-1]}",
        "Erste Anwartschaft": f"{_euros(paid.iloc[0])} mit {paid.index[0]}" if len(paid) else "keine",
        "Altersrente": _euros(pensions.iloc[-1]),
    }
    return View([_vector_panel(pensions, (0, 480))], figures)


def vector() -> Explorer:
    """The pension vector from the date of entry and the terms of the promise."""
    controls = [
        Slider("year", "Kalenderjahr des Eintritts", 1985, 1980, 2020, years=True),
        Slider("month", "Eintritt am 1. des Monats", 10, 1, 12),
        Slider("waiting", "Wartezeit", 10, 0, 20, unit="Jahre"),
        Slider("cap", "Höchstrente", 300, 100, 450, 10, "€"),
        Slider("cut", "Kürzung mit 65", 0.1, 0, 0.3, 0.01, "%"),
        Choice("begun", "Es zählen", {"angefangene Dienstjahre": True, "volle Dienstjahre": False}),
    ]
    return Explorer(
        _vector, controls, "Der Rentenvektor: null in der Wartezeit, dann steigend bis zur Höchstrente.", 380
    )


def _account(single: int, years: int, entry: int, interest: float, table: TableSource) -> View:
    basis = _basis(table, interest)
    contributions = pd.Series([single, *[1920] * years], range(48, 49 + years))
    pensions = promises.financed(basis, contributions, basis.level(48))
    balance = promises.account(basis, contributions, pensions)
    reserve = pension.teilwert(basis, basis.level(entry, pensions.iloc[0]))["reserve"].loc[48:]
    marks = [Line(balance.index, balance, "Konto"), Line(reserve.index, reserve, "Teilwert", 1), Rule(x=49), Rule(y=0)]
    figures = {
        "Monatsrente": _marks(pensions.iloc[0] / 12),
        "Konto mit 49": _marks(balance[49]),
        "Teilwert mit 49": _marks(reserve[49]),
        "Konto und Teilwert mit 65": f"{_marks(balance[65])} und {_marks(reserve[65])}",
    }
    title = "Dieselbe Rente, zwei Finanzierungen (Lehrgrundlage)"
    return View([Panel(marks, title, "Alter", "Betrag je Aktiven", yunit="DM")], figures)


def account() -> Explorer:
    """The contribution-based account against the Teilwert of the same pension."""
    controls = [
        Slider("single", "Sonderbeitrag", 30_000, 0, 60_000, 2500, "DM"),
        Slider("years", "Zahl der Jahresbeiträge", 5, 1, 17),
        Slider("entry", "Eintrittsalter", 31, 30, 48, unit="Jahre"),
        _INTEREST,
        table_choice(),
    ]
    return Explorer(_account, controls, "Konto und Teilwert steigen mit dem Alter und treffen sich mit 65.")


def _methods(interest: float, entry: int, minimum: int, survivors: float, by_formula: bool, table: TableSource) -> View:
    basis, joined = _basis(table, interest), date(1961 + entry, 10, 1)
    years = promises.career(date(1960, 11, 23), joined)
    pensions = 12 * promises.service_vector(years, 10, 300, 10, 0.1)
    units = (promises.served_years(years, joined).clip(upper=30), years["begun"].clip(upper=30)) if by_formula else ()
    teilwert = pension.teilwert(basis, pensions, survivors, minimum)
    unit = pension.projected_unit_credit(basis, pensions, survivors, *units)
    ages = pensions.index
    reserves = [
        Line(ages, unit["value"], "Barwert", GREY, width=1.5),
        Line(ages, teilwert["reserve"], "Teilwert"),
        Line(ages, unit["reserve"], "PUC", 1),
    ]
    premiums = [
        Line(ages[:-1], teilwert["premium"].iloc[:-1], "Teilwert", steps=True),
        Line(ages[:-1], unit["premium"].iloc[:-1], "PUC", 1),
        Rule(y=0),
    ]
    panels = [
        Panel(reserves, "Rückstellung (Lehrgrundlage)", "Alter", yunit="€", xlim=(20, 65)),
        Panel(premiums, "Jahresprämie", "Alter", yunit="€", xlim=(20, 65), share=0.7),
    ]
    figures = {
        "Teilwertprämie": _euros(teilwert["premium"][64]),
        "Teilwert mit 52": _euros(teilwert["reserve"][52]),
        "PUC-Wert mit 52": _euros(unit["reserve"][52]),
        "Barwert mit 65": _euros(unit["value"][65]),
    }
    return View(panels, figures)


def methods() -> Explorer:
    """Teilwert against projected unit credit, for the promise of the 2013 paper."""
    controls = [
        _INTEREST,
        Slider("entry", "Eintrittsalter", 24, 20, 50, unit="Jahre"),
        Slider("minimum", "Mindestalter im Teilwert", 30, values=[20, 23, 27, 28], unit="Jahre"),
        Slider("survivors", "Hinterbliebenensatz", 0.0, 0, 1, 0.1, "%"),
        Choice("by_formula", "PUC ordnet zu", {"nach der Planformel": True, "gleichmäßig": False}),
        table_choice(),
    ]
    return Explorer(_methods, controls, "Links Barwert, Teilwert und PUC-Wert nach Alter, rechts die Jahresprämien.")


def _cost(interest: float, accrual: float, survivors: float, table: TableSource) -> View:
    parts = promises.cost_rate(_basis(table, interest), 35, accrual, survivors)
    tops = parts[list(_PARTS)].cumsum()
    rules = {rate: promises.rule_of_thumb(accrual, rate) for rate in (0.02, 0.03)}
    marks: list[Mark] = [
        Bars([interest], [parts[part]], *look, base=tops[part] - parts[part], width=0.002)
        for part, look in _PARTS.items()
    ]
    marks.append(Points(list(rules), list(rules.values()), "Faustformel", 5, 12))
    figures = {
        "Rente nach 30 Jahren, vom Entgelt": show.percent(30 * accrual, 1),
        "Gerechnete Kosten": show.percent(parts["total"]),
    }
    figures |= {f"Faustformel bei {show.percent(rate, 0)}": show.percent(cost) for rate, cost in rules.items()}
    title = "Kosten bei Eintritt mit 35 (Lehrgrundlage)"
    top = 0.12 * math.ceil(1.05 * max(parts["total"], *rules.values()) / 0.12)  # the axis grows in steps
    panel = Panel(marks, title, "Realzins", "Anteil am Entgelt", "%", "%", xlim=(-0.002, 0.052), ylim=(0, top))
    return View([panel], figures)


def cost() -> Explorer:
    """The calculated cost of a final-pay promise against the rule of thumb."""
    controls = [
        Slider("interest", "Realzins", 0.03, 0, 0.05, 0.0025, "%"),
        Slider("accrual", "Steigerung je Dienstjahr", 0.004, 0.001, 0.01, 0.0005, "%"),
        Slider("survivors", "Hinterbliebenensatz", 0.6, 0, 1, 0.1, "%"),
        table_choice(),
    ]
    return Explorer(
        _cost, controls, "Eine Säule zeigt die gerechneten Kosten, zwei Kreuze zeigen die Faustformel.", 380
    )
