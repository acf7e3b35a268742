"""Topic 14: the population model, competing causes, turnover from a staff list, and the m/n obligation."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import decrements, exams, pension, show
from aktuarlib.explore import Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.pension import teaching, turnover, vesting
from aktuarlib.pension.service import DAY, MONTH
from aktuarlib.show import Area, Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

MONTHS = ("Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dez")
_YEAR = 1997
_STATES = {
    "active": ("aktiv", 0),
    "retired": ("Altersrente", 2),
    "disabled": ("invalide", 1),
    "widowed": ("tot, Ehegatte lebt", 3),
    "extinct": ("tot, kein Ehegatte", GREY),
}


def table_choice() -> TableChoice:
    """The mortality under the teaching basis."""
    own = {"Lehrgrundlage": teaching.life_table}
    return TableChoice("table", "Lehrgrundlage", own=own, label="Grundsterblichkeit")


@cache
def _exam_staff() -> pd.DataFrame:
    return exams.data("pen1998_staff").apply(pd.to_datetime).reset_index()


def _diagram(marks: Sequence[Mark], alt: str, height: int) -> Output:
    return show.chart(Panel(marks, diagram=True), alt=alt, height=height)


def causes_picture() -> Output:
    """One group with three ways out."""
    marks: list[Mark] = [
        Box(0, 0, "Aktive\nim Alter $x$", 2.4, 1.3, 0),
        Box(8, 0, "Aktive\nim Alter $x+1$", 2.4, 1.3, 0),
    ]
    marks += [Arrow((1.2, 0), (6.8, 0), width=3), Text(4, 0.15, "bleiben", size=12)]
    for x, word in ((1.9, "Invalidität"), (4, "Tod"), (6.1, "Kündigung")):
        marks += [Arrow((0.5 * x + 2, 0), (x, -1.35)), Box(x, -1.7, word, 1.8, 0.7)]
    return _diagram(marks, "Vom Weg ins nächste Alter zweigen Invalidität, Tod und Kündigung ab.", 250)


def _model() -> list[Mark]:
    return [
        Box(0, 0, "Aktive\n(Hauptgesamtheit)", 2.6, 1.1, 0),
        Box(4.5, 1.8, "Invalide", 2.4, 0.8),
        Box(4.5, -1.8, "Altersrentner", 2.4, 0.8),
        Box(9, 0, "hinterbliebene\nEhegatten", 2.4, 1.1),
        *(Arrow(*ends) for ends in (((1.0, 0.55), (3.3, 1.7)), ((1.0, -0.55), (3.3, -1.7)), ((1.3, 0), (7.8, 0)))),
        *(
            Arrow(*ends)
            for ends in (((5.7, 1.7), (8.1, 0.55)), ((5.7, -1.7), (8.1, -0.55)), ((9.4, -0.55), (9.4, -1.6)))
        ),
        Text(2.2, -1.25, "Pensionsalter $z$", "right", "top", 12),
        Text(6.9, 1.2, "Tod: $q^i_x\\,h_x$", "left", size=13),
        Text(6.9, -1.25, "Tod: $q^r_x\\,h_x$", "left", "top", 13),
        Text(9.4, -1.7, "Tod: $q^w_y$", va="top", size=13),
    ]


def model_picture() -> Output:
    """The population model with two causes."""
    marks = [
        *_model(),
        Text(2.2, 1.2, "Invalidität: $i_x$", "right", size=13),
        Text(4.5, 0.1, "Tod: $q^{aa}_x\\,h_x$", size=13),
    ]
    alt = (
        "Aktive werden Invalide oder Altersrentner. Aus allen drei Gruppen führt der Tod zu hinterbliebenen Ehegatten."
    )
    return _diagram(marks, alt, 340)


def turnover_model_picture() -> Output:
    """The population model with turnover as a third cause."""
    marks = [
        *_model(),
        Text(2.5, 1.15, "Invalidität: $\\hat{\\imath}_x$", "left", "top", 13),
        Text(4.5, 0.1, "Tod: $\\hat{q}^{aa}_x\\,h_x$", size=13),
        Box(0, 3.4, "Ausgeschiedene\nmit Anwartschaft", 2.6, 1.1, 1),
        Arrow((-0.9, 0.55), (-0.9, 2.85), style=1),
        Text(-0.8, 1.7, "Fluktuation: $s_x$", "left", size=13),
        Arrow((1.3, 3.0), (3.6, 2.2), style=1),
        Text(2.6, 2.65, "$i_x$", "left", size=13),
        Arrow((1.3, 3.5), (9.8, 0.55), -0.25, style=1),
        Text(6.3, 3.15, "Tod: $q^{aa}_x\\,h_x$", "left", size=13),
        Text(-1.3, 4.4, "im Pensionsalter $z$ ebenfalls zu den Altersrentnern", "left", "top"),
    ]
    alt = "Das Bevölkerungsmodell mit einer weiteren Gruppe: Ausgeschiedene, die nur noch Invalidität und Tod kennen."
    return _diagram(marks, alt, 440)


def _occupancy(age: int, factor: float, table: TableSource) -> View:
    states = teaching.population(table("m"), table("w"), disability_factor=factor).occupancy(age)
    at_65, shown = states.loc[65], states.loc[:105, list(_STATES)]
    # Retirement happens at an instant, so age 65 is drawn twice: once with the new pensioners still active.
    before = at_65[["retired", "active", *list(_STATES)[2:]]]
    ages, shares = np.insert(shown.index, 65 - age, 65), np.insert(shown.to_numpy(), 65 - age, before, 0)
    tops = shares.cumsum(axis=1)
    marks = [Area(ages, tops[:, k] - shares[:, k], tops[:, k], *look) for k, look in enumerate(_STATES.values())]
    figures = {
        "Erreicht 65 als Aktiver": show.percent(at_65["retired"], 1),
        "Lebt mit 65 als Invalider": show.percent(at_65["disabled"], 1),
        "Stirbt vor 65": show.percent(at_65["widowed"] + at_65["extinct"], 1),
        "Summe der Zustände": show.percent(at_65.sum(), 1),
    }
    title = "Zustände eines heute Aktiven (Lehrgrundlage)"
    return View([Panel(marks, title, "Alter", "Wahrscheinlichkeit", yunit="%", xlim=(20, 105), ylim=(0, 1))], figures)


def occupancy() -> Explorer:
    """The state probabilities of an active over a lifetime."""
    controls = [
        Slider("age", "Heutiges Alter", 48, 20, 64, unit="Jahre"),
        Slider("factor", "Niveau der Invalidisierung", 1.0, 0, 2, 0.1, "%"),
        table_choice(),
    ]
    return Explorer(_occupancy, controls, "Gestapelte Wahrscheinlichkeiten der fünf Zustände nach Alter.")


def _month_ticks(step: int) -> dict[float, str]:
    return {k: MONTHS[k] for k in range(0, 12, step)}


def _timeline(staff: pd.DataFrame, title: str = "") -> Panel:
    entry, last = (staff[name].to_numpy().astype("datetime64[D]") for name in ("entry", "exit"))
    day = np.timedelta64(1, "D")
    start, end = (12 * ((dates - np.datetime64(f"{_YEAR}-01-01")) / day) / 365 for dates in (entry, last + day))
    start, stop, rows = np.maximum(start, 0), np.fmin(end, 12), -np.arange(len(staff))
    marks = [Bars(rows, stop - start, "beschäftigt", 5, start, 0.6, True), Points(end, rows, "Austritt", 1, 9)]
    names = dict(zip(rows.tolist(), staff["name"], strict=True))
    return Panel(marks, title, ylabel="Person", xlim=(0, 12.2), xticks=_month_ticks(2 if title else 1), yticks=names)


def timeline_picture() -> Output:
    """The exam's eight spells of employment."""
    alt = "Acht Balken zeigen, wer 1997 wann beschäftigt war. Fünf enden mit einem Austritt."
    return show.chart(_timeline(_exam_staff()), alt=alt, height=340)


def _staff(entry: int, last: int, stayers: int) -> View:
    staff, january = _exam_staff().copy(), np.datetime64(f"{_YEAR}-01")
    staff.loc[staff["name"] == "E", "entry"] = january + (entry - 1) * MONTH
    staff.loc[staff["name"] == "D", "exit"] = january + last * MONTH - DAY
    everyone = staff.iloc[[*range(len(staff)), *[2] * stayers]]  # person C stays all year
    year, months = turnover.rates(everyone, _YEAR), turnover.by_month(everyone, _YEAR)
    staying = np.cumprod([1, *1 - months["rate"].to_numpy()])
    marks = [
        Line(range(13), staying, "Monatswerte", steps=True),
        Rule(y=1 - year.standard, label="Standardformel", style=1),
    ]
    right = Panel(marks, "Verbleibhäufigkeit", yunit="%", xlim=(0, 12.2), ylim=(0, 1.02), xticks=_month_ticks(2))
    figures = {
        "Anfangs- und Endbestand": f"{year.start} und {year.end}",
        "Austritte": str(year.exits),
        "Fluktuation, Standardformel": show.percent(year.standard),
        "Fluktuation, Monatswerte": show.percent(year.monthly),
    }
    return View([_timeline(staff, "Das Jahr 1997"), right], figures)


def staff() -> Explorer:
    """Both turnover rates as the exam's staff list changes."""
    controls = [
        Slider("entry", "E kommt am 1. des Monats", 7, 2, 12),
        Slider("last", "D geht am Ende des Monats", 11, 1, 12),
        Slider("stayers", "Weitere Personen", 0, values=[1, 2, 3, 5, 10, 20, 50, 100]),
    ]
    return Explorer(_staff, controls, "Links die Beschäftigungszeiten, rechts die Verbleibhäufigkeit im Jahreslauf.")


def _competing(leaving: float, disability: float, death: float) -> View:
    alone = np.array([disability, death, leaving])
    together, names = decrements.dependent(alone), ("Invalidität", "Tod", "Fluktuation")
    at = np.arange(3)
    marks = [Bars(at - 0.2, alone, "unabhängig", 5, width=0.4), Bars(at + 0.2, together, "abhängig", 0, width=0.4)]
    figures = {f"{name}, abhängig": show.percent(rate, 3) for name, rate in zip(names, together, strict=True)} | {
        "Summe der abhängigen": show.percent(together.sum(), 3),
        "Summe der unabhängigen": show.percent(alone.sum(), 3),
    }
    top = 0.21 if alone.max() <= 0.2 else 1.05
    panel = Panel(marks, ylabel="Wahrscheinlichkeit", yunit="%", ylim=(0, top), xticks=dict(enumerate(names)))
    return View([panel], figures)


def competing() -> Explorer:
    """Dependent rates from three independent ones."""
    rates = [0, 0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1]
    controls = [
        Slider("leaving", "Fluktuation, unabhängig", 0.1, values=rates, unit="%"),
        Slider("disability", "Invalidität, unabhängig", 0.05, values=rates, unit="%"),
        Slider("death", "Tod, unabhängig", 0.02, values=rates, unit="%"),
    ]
    return Explorer(
        _competing, controls, "Je Ursache steht die abhängige neben der unabhängigen Wahrscheinlichkeit.", 360
    )


def obligation_table(years: pd.DataFrame) -> Output:
    """Selected years of a ``vesting.obligation`` that has the further column ``on_disability``."""
    heads = {
        "staying": r"${}_m\hat p^a_x$",
        "on_disability": "${}_mL^{(1)}_x$",
        "on_leaving": "${}_mL^{(2)}_x$",
        "claims": r"${}_m\hat L_x$",
    }
    rows = years.reset_index(drop=True).fillna(0).filter([0, 5, 9, 10, 20, 30, 34, 35], axis="index")
    shown = rows[list(heads)].rename(index="m = {}".format, columns=heads).rename_axis("Jahr")
    return show.table(shown, digits={heads["staying"]: 4})


def _obligation(level: float, years: int, interest: float, table: TableSource) -> View:
    basis = pension.Basis(teaching.population(table("m"), table("w")), interest, per_year=1, at_once=True)
    pensions = pd.Series(240.0 * np.arange(36), range(30, 66))
    result = vesting.obligation(basis, pensions, teaching.turnover(level), years)
    without = basis.present_values(pensions)["total"].to_numpy()
    ages, value, vested = result.index, result["value"].to_numpy(), result["vested"].to_numpy()
    shares = [
        Area(ages, 0, (value - vested) / without, "Versorgungsfall im Dienst", 0),
        Area(ages, (value - vested) / without, value / without, "m/n-Anwartschaft", 1),
    ]
    panels = [
        Panel(
            shares,
            "Barwert, gemessen am Wert ohne Fluktuation (Lehrgrundlage)",
            "Alter",
            "Anteil",
            yunit="%",
            ylim=(0, 1),
        ),
        Panel([Line(ages, result["staying"])], "Noch im Dienst", "Alter", yunit="%", ylim=(0, 1), share=0.6),
    ]
    figures = {
        "Barwert bei Eintritt": show.money(value[0], digits=0),
        "davon für Ausgeschiedene": show.money(vested[0], digits=0),
        "Ohne Fluktuation": show.money(without[0], digits=0),
        "Verhältnis": show.percent(value[0] / without[0], 1),
    }
    return View(panels, figures)


def obligation() -> Explorer:
    """The m/n obligation by turnover and vesting period."""
    controls = [
        Slider("level", "Fluktuation im Alter 30", 0.08, 0, 0.2, 0.01, "%"),
        Slider("years", "Unverfallbar nach Jahren", 10, 0, 20),
        Slider("interest", "Zins", 0.06, 0, 0.08, 0.005, "%"),
        table_choice(),
    ]
    alt = "Links der Barwert als Anteil des Werts ohne Fluktuation, rechts der Verbleib im Dienst."
    return Explorer(_obligation, controls, alt)
