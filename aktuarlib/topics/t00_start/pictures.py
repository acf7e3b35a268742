"""The start page's first slider: what a life annuity is worth."""

import numpy as np

from aktuarlib import life, show, tables
from aktuarlib.explore import Explorer, Slider, View
from aktuarlib.show import Bars, Line, Panel

_PENSION = 1000


def _annuity(interest: float, age: int) -> View:
    basis = life.Basis(tables.load("DAV 1994 R", "m"), interest)
    value = _PENSION * basis.annuity_due(age)
    years = np.arange(basis.table.last_age - age + 1)
    marks = [
        Bars(age + years, _PENSION * basis.pure_endowment(age, years), "heutiger Wert der Zahlung"),
        Line(age + years, _PENSION * basis.table.survival(age, years), "ohne Abzinsung", 1),
    ]
    panel = Panel(marks, xlabel="Alter bei der Zahlung", ylabel="Betrag", yunit="€", xlim=(48, 112), ylim=(0, 1050))
    expectancy = show.quantity(basis.table.expectancy(age), "Jahre", 1)
    return View([panel], {"Barwert der Rente": show.money(value), "Restliche Lebenserwartung": expectancy})


def annuity() -> Explorer:
    """A man's life annuity, payment by payment."""
    controls = [
        Slider("interest", "Zins", 0.0175, 0, 0.06, 0.0025, "%"),
        Slider("age", "Alter heute", 65, 50, 85, unit="Jahre"),
    ]
    return Explorer(_annuity, controls, "Der heutige Wert der Rentenzahlungen fällt mit dem Alter bis auf null.", 230)
