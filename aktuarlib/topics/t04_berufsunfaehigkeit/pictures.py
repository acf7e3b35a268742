"""Topic 04: the three states, the select diagonal, and premium and reserve of a disability cover."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import exams, show
from aktuarlib.explore import Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.life import disability
from aktuarlib.mortality import LifeTable
from aktuarlib.show import Arrow, Bars, Box, Line, Panel, Points, Text
from aktuarlib.show.charts import Limits
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_FACTOR = Slider("factor", "Ansatz der Invalidisierung", 0.8, 0.2, 2, 0.1, "%")


@cache
def _data() -> pd.DataFrame:
    return exams.data("lv1998_disability") / 1000


@cache
def _select(letter: str) -> pd.DataFrame:
    return _data().loc[:, f"{letter}1" : f"{letter}6"]


def _exam_tables() -> TableChoice:
    own = {f"Klausurtafel {name}": LifeTable(_data()[name], f"Tafel {name}") for name in ("I", "II", "III", "IV", "V")}
    return TableChoice("table", "Klausurtafel II", own=own, label="Aktivensterblichkeit")


def _exam_basis(table: TableSource, factor: float, interest: float) -> disability.Basis:
    return disability.Basis(table(), factor * _data()["i"], _select("q"), _select("r"), interest)


def _diagram(incidence: str, recovery: str, active_death: str, disabled_death: str, title: str = "") -> Panel:
    marks = [
        Box(1.4, 4, "aktiv", 2.6, 1.1),
        Box(8.6, 4, "invalide", 2.6, 1.1, style=1),
        Box(5, 0.6, "tot", 2.6, 1.1, style=GREY),
        Arrow((2.7, 4.25), (7.3, 4.25)),
        Arrow((7.3, 3.75), (2.7, 3.75)),
        Arrow((1.9, 3.45), (4.2, 1.15)),
        Arrow((8.1, 3.45), (5.8, 1.15)),
        Text(5, 4.35, incidence, size=12),
        Text(5, 3.62, recovery, va="top", size=12),
        Text(2.9, 2.2, active_death, "right", "top", 12),
        Text(7.1, 2.2, disabled_death, "left", "top", 12),
    ]
    return Panel(marks, title, xlim=(0, 10), ylim=(-0.1, 5), diagram=True)


def states_picture() -> Output:
    """The three states and the four transitions."""
    names = "Invalidisierung $i_x$", "Reaktivierung $r_{x,N}$"
    return show.chart(
        _diagram(*names, "Aktivensterblichkeit $q^{aa}_x$", "Invalidensterblichkeit $q^i_{x,N}$"),
        alt="Aktive werden invalide oder sterben. Invalide werden wieder aktiv oder sterben.",
        height=300,
    )


def _grid(path: list[Mark], ages: range, title: str) -> Panel:
    """A select table as a grid of dots, with the youngest age on top as in print."""
    years, rows = np.meshgrid(range(1, 7), ages)
    return Panel(
        [Points(years, -rows, style=GREY, size=5), *path],
        title,
        "Jahr der Invalidität $N$",
        "erreichtes Alter",
        xlim=(0.5, 6.5),
        ylim=(-ages[-1] - 0.5, -ages[0] + 0.5),
        xticks={year: str(year) for year in range(1, 7)},
        yticks={-age: str(age) for age in ages},
        share=0.8,
    )


def select_picture() -> Output:
    """Two lives' ways through a select table."""
    years = np.arange(1, 6)
    path: list[Mark] = [
        Line(years, -(39 + years), "invalide seit 40", dots=True),
        Line(years[:3], -(41 + years[:3]), "invalide seit 42", 1, dots=True),
    ]
    return show.chart(
        _grid(path, range(40, 45), "Der Weg durch eine Selektionstafel"),
        alt="Jede Person beginnt in der ersten Spalte und wandert je Jahr eine Zeile tiefer und eine Spalte weiter.",
        height=330,
    )


def _states(age: int, since: int, factor: float, table: TableSource) -> View:
    if since > age:
        raise ValueError("Die Invalidität kann nicht nach dem heutigen Alter begonnen haben.")
    basis, year, term = _exam_basis(table, factor, 0), age - since + 1, 35 - age
    today = basis.schedule(age, term).iloc[0]
    figures = {
        "Aktivenrente bis 35": show.number(today["active_annuity"], 6),
        "Laufende Invalidenrente bis 35": show.number(basis.disabled_annuity(age, term, since), 5),
        "Anwartschaft des Aktiven": show.number(today["entitlement"], 7),
        "Jahr der Invalidität": f"N = {year}",
    }
    row = _data().loc[age]
    rates = basis.incidence[age], row[f"r{year}"], basis.table.q[age], row[f"q{year}"]
    incidence, recovery, active_death, disabled_death = map(show.permille, rates, (3, 2, 2, 2))
    years = np.arange(1, 36 - since)
    path = [Line(years, 1 - since - years, dots=True), Points([year], [-age], style=1, size=14)]
    left = _diagram(incidence, recovery, active_death, disabled_death, "Übergänge im kommenden Jahr")
    return View([left, _grid(path, range(30, 36), "Platz in der Tafel")], figures)


def states() -> Explorer:
    """The exam's transition rates and three present values, by age and age at disablement."""
    ages = [Slider("since", "Invalide seit Alter", 32, 30, 34), Slider("age", "Heutiges Alter", 33, 30, 34)]
    alt = "Das Zustandsdiagramm mit den Wahrscheinlichkeiten eines Jahres, daneben der Weg durch die Selektionstafel."
    return Explorer(_states, [*ages, _FACTOR, _exam_tables()], alt, height=340)


def _contract_view(basis: disability.Basis, x: int, n: int, pension: float, source: str, ages: Limits) -> View:
    plan = pension * basis.schedule(x, n)
    years, effect = plan.iloc[:-1], pension * basis.mortality_effect(x, n)
    premium = float(plan["premium"].iloc[0])
    costs = [
        Bars(years.index, years["cost"], "natürliche Prämie", 5),
        Line([x - 0.4, x + n - 0.6], [premium, premium], "Jahresprämie", 1),
    ]
    reserves = [Line(plan.index, plan["reserve"], dots=n <= 10)]
    figures = {
        f"Jahresprämie für {show.money(pension, digits=0)} Rente": show.money(premium),
        "Kleinste Reserve": show.money(plan["reserve"].min()),
        "Mehrprämie bei 10 % höherer Aktivensterblichkeit": ("+" if effect > 0 else "") + show.money(effect, digits=3),
        "Charakter": "Todesfall" if effect > 0 else "Erlebensfall",
    }
    panels = [
        Panel(costs, f"Prämien ({source})", "Alter", "Prämie", yunit="€", xlim=ages),
        Panel(reserves, "Reserve eines Aktiven", "Alter", "Reserve", yunit="€", xlim=ages),
    ]
    return View(panels, figures)


def _contract(factor: float, interest: float, table: TableSource) -> View:
    view = _contract_view(_exam_basis(table, factor, interest), 30, 5, 100_000, "Klausurvertrag", (29.4, 35.4))
    costs, reserves = view.panels
    return replace(view, panels=[replace(costs, ylim=(0, 1800)), replace(reserves, ylim=(-1250, 50))])


def contract() -> Explorer:
    """The exam's contract by incidence factor, interest and table."""
    controls = [_FACTOR, Slider("interest", "Rechnungszins", 0, 0, 0.06, 0.0025, "%"), _exam_tables()]
    return Explorer(_contract, controls, "Die natürliche Prämie fällt, deshalb ist die Reserve des Aktiven negativ.")


def _long_contract(end: int, age: int, interest: float, table: TableSource) -> View:
    if end <= age:
        raise ValueError("Das Endalter muss über dem Eintrittsalter liegen.")
    basis = disability.teaching_basis(table(), interest)
    return _contract_view(basis, age, end - age, 12_000, "Lehrgrundlage", (19, 68))


def long_contract() -> Explorer:
    """A cover of any term, on the teaching basis."""
    controls = [
        Slider("end", "Endalter", 67, 35, 67),
        Slider("age", "Eintrittsalter", 30, 20, 60),
        Slider("interest", "Rechnungszins", 0.01, 0, 0.06, 0.0025, "%"),
        TableChoice("table", label="Aktivensterblichkeit"),
    ]
    return Explorer(_long_contract, controls, "Natürliche Prämie, Jahresprämie und Reserve auf der Lehrgrundlage.")
