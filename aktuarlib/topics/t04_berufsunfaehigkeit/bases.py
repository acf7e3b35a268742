"""Topic 04: random teaching bases for exercises and cases, and their tables as text."""

from dataclasses import replace

import pandas as pd

from aktuarlib.life import disability
from aktuarlib.mortality import LifeTable
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.writing import table
from aktuarlib.show.german import number, tex

ADDED = "Die Ausscheidewahrscheinlichkeiten eines Jahres werden addiert."


def random_basis(draw: Draw, ages: range, years: int = 4) -> disability.Basis:
    """The teaching basis at a random level, rounded to the hundredths of a per mille that a text shows."""
    level = draw.number(0.0008, 0.0013, 0.00001)
    active = pd.Series([round(level * 1.08 ** (age - 30), 5) for age in ages], ages)
    model = disability.teaching_basis(LifeTable(active), draw.number(0.01, 0.035, 0.0025))
    return replace(
        model,
        incidence=(draw.number(0.7, 1.6, 0.01) * model.incidence[list(ages)]).round(5),
        disabled_mortality=(draw.number(0.7, 1.1, 0.01) * model.disabled_mortality.loc[list(ages), :years]).round(5),
        recovery=(draw.number(0.9, 1.4, 0.01) * model.recovery.loc[list(ages), :years]).round(5),
    )


def _permille(ages: range, columns: dict[str, pd.Series], corner: str = "Alter") -> str:
    return table({corner: ages} | {name: [number(1000 * q[age]) for age in ages] for name, q in columns.items()})


def active_table(basis: disability.Basis, ages: range) -> str:
    return _permille(ages, {"$q^{aa}_x$ in ‰": basis.table.q, "$i_x$ in ‰": basis.incidence})


def select_tables(basis: disability.Basis, ages: range, years: int) -> str:
    tables = {"Tod im Alter": basis.disabled_mortality, "Reaktivierung im Alter": basis.recovery}
    return "Für Invalide gilt nach erreichtem Alter und Jahr $N$ der Invalidität, in ‰:" + "".join(
        _permille(ages, {f"$N={year}$": rates[year] for year in range(1, years + 1)}, corner)
        for corner, rates in tables.items()
    )


def _stay_line(symbol: str, death: float, other: float) -> str:
    return rf"{symbol} &= 1 - {tex(death, 5)} - {tex(other, 5)} = {tex(disability.staying(death, other), 5)}"


def active_line(basis: disability.Basis, age: int) -> str:
    return _stay_line(f"p^{{aa}}_{{{age}}}", basis.table.q[age], basis.incidence[age])


def disabled_line(basis: disability.Basis, age: int, year: int) -> str:
    return _stay_line(f"p^i_{{{age},{year}}}", basis.disabled_mortality.loc[age, year], basis.recovery.loc[age, year])
