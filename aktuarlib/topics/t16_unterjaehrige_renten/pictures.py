"""Topic 16: instalments within the year, the deduction k and its error."""

import numpy as np

from aktuarlib import life, show
from aktuarlib.explore import Choice, Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.pension import instalments
from aktuarlib.show import Bars, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_INTEREST = Slider("interest", "Zins", 0.06, 0, 0.1, 0.005, "%")
_PER_YEAR = Slider("per_year", "Raten im Jahr t", 12, values=[1, 2, 3, 4, 6, 12, 52])
_LINEAR, _SIMPLE = "linearer Abzug", "Abzug mit Zins"


def payments_picture() -> Output:
    """Yearly and quarterly payments up to a death in the third year."""
    quarters = np.arange(12) / 4
    marks = [
        Bars(np.arange(3) - 0.035, 12_000, "jährlich", 0, width=0.07),
        Bars(quarters[:10] + 0.035, 3000, "vierteljährlich", 1, width=0.07),
        Bars(quarters[10:] + 0.035, 3000, "entfällt", GREY, width=0.07),
        Rule(x=2.4, style=5),
        Text(2.43, 9000, "Tod", "left"),
    ]
    return show.chart(
        Panel(marks, xlabel="Jahre seit Rentenbeginn", ylabel="Zahlung", yunit="€", xlim=(-0.15, 3.05)),
        alt="Drei volle Jahresrenten gegen zehn Vierteljahresraten: Nach dem Tod entfallen die beiden letzten Raten.",
        height=320,
    )


def interpolation_picture() -> Output:
    """The value of a payment within the year and its chord, at rates high enough to show the gap."""
    s, interest, q = np.linspace(0, 1, 41), 0.6, 0.4
    value = instalments.survival_within(q, s) / (1 + interest) ** s
    marks = [
        Line(s, value, "Wert einer Zahlung zur Zeit $s$"),
        Line([0, 1], value[[0, -1]], "Sehne", 1),
        Points([0, 1], value[[0, -1]], "aus der Tafel bekannt", 2, size=9),
    ]
    ticks = {1: "1", float(value[-1]): "$v\\,p_x$"}
    return show.chart(
        Panel(
            marks, "Zins und Sterblichkeit stark übertrieben", "Jahresbruchteil $s$", xlim=(-0.03, 1.03), yticks=ticks
        ),
        alt="Der Wert einer Zahlung fällt im Lauf des Jahres. Die Kurve hängt unter ihrer Sehne durch.",
        height=340,
    )


def _deduction(interest: float, per_year: int) -> View:
    linear, k = life.instalment_deduction(per_year), instalments.deduction(per_year, interest)
    s, dates, rates = np.linspace(0, 1, 41), instalments.due_dates(per_year), np.linspace(0, 0.1, 11)
    left = [
        Line(s, instalments.weight(s, interest) - s, "alle Zeitpunkte", GREY),
        Points(dates, instalments.weight(dates, interest) - dates, "Zahlungstermine"),
    ]
    right = [
        Line(rates, [instalments.deduction(per_year, rate) - linear for rate in rates], "alle Zinssätze"),
        Points([interest], [k - linear], "gewählter Zins", 1, size=10),
    ]
    figures = {
        "Linearer Abzug (t − 1)/(2t)": show.number(linear, 6),
        _SIMPLE: show.number(k, 6),
        "Unterschied": show.number(k - linear, 6),
    }
    panels = [
        Panel(left, "Abstand $f(s) - s$", "Jahresbruchteil $s$", xlim=(0, 1), ylim=(0, 0.026)),
        Panel(right, "Unterschied der Abzüge", "Zins", xunit="%", xlim=(-0.003, 0.103), ylim=(0, 0.026)),
    ]
    return View(panels, figures)


def deduction() -> Explorer:
    """The deduction by interest and frequency."""
    alt = "Der Zins hebt die Gewichte vor allem zur Jahresmitte. Der Abzug wächst fast linear mit dem Zins."
    return Explorer(_deduction, [_INTEREST, _PER_YEAR], alt)


def _error(interest: float, per_year: int, age: int, deaths: instalments.Deaths, table: TableSource) -> View:
    basis = life.Basis(table("m"), interest)
    exact = instalments.exact_annuity(basis, age, per_year, deaths=deaths)
    ages = np.arange(max(basis.table.first_age, 30), min(basis.table.last_age, 95) + 1)
    yearly, curve = basis.annuity_due(ages), instalments.exact_annuity(basis, ages, per_year, deaths=deaths)
    deductions = {_LINEAR: life.instalment_deduction(per_year), _SIMPLE: instalments.deduction(per_year, interest)}
    marks: list[Mark] = [Rule(x=age), Rule(y=0)]
    figures = {"Exakter Barwert für 12.000 € im Jahr": show.money(12_000 * exact)}
    for style, (name, k) in enumerate(deductions.items()):
        errors = 12_000 * (instalments.from_yearly(yearly, k) - curve)
        marks.append(Line(ages, errors.round(6), name, style))
        here = round(12_000 * (instalments.from_yearly(basis.annuity_due(age), k) - exact), 2)
        figures[f"Fehler, {name}"] = ("+" if here > 0 else "") + show.money(here)
    title = "Näherung minus exakter Barwert, Männer"
    return View([Panel(marks, title, "Alter", "Fehler", yunit="€", xlim=(29, 96))], figures)


def error() -> Explorer:
    """The error of both deductions by interest, frequency, age, assumption and table."""
    deaths = Choice("deaths", "Todesfälle im Jahr", {"gleichverteilt": "uniform", "feste Intensität": "constant_force"})
    controls = [_INTEREST, _PER_YEAR, Slider("age", "Alter", 65, 30, 95), deaths, TableChoice("table", "DAV 1994 R")]
    return Explorer(
        _error, controls, "Der lineare Abzug liefert zu hohe Barwerte, der Abzug mit Zins etwas zu niedrige."
    )
