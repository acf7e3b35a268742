"""Topic 07: natural against level premium, the reserve, and the result by share of men."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from aktuarlib import life, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Choice, Explorer, Form, Number, Result, Slider, TableChoice, TableSource, View
from aktuarlib.life import term
from aktuarlib.show import Bars, Line, Panel, Points, Rule
from aktuarlib.show.output import Output

_SUM, _TERM, _INTEREST = 500_000, 5, 0.0175
_EUROS = partial(Panel, ylabel="Betrag", yunit="€")
_AGE = Slider("age", "Eintrittsalter", 60, 20, 70, unit="Jahre")
_TABLE = TableChoice("table", shipped="DAV 1994 T", exam="DAV 2008 T")
_SHAPES: dict[str, Callable[[int], Floats]] = {
    "linear fallend": partial(term.falling_benefits, _SUM),
    "konstant": lambda years: np.full(years, _SUM),
    "Restschuld bei 4 % Zins": partial(term.falling_benefits, _SUM, loan_interest=0.04),
}


def _panels(cover: term.TermCover) -> list[Panel]:
    """Premiums over the years that they pay for, and the reserve at each anniversary."""
    t = np.arange(cover.term + 1)
    premiums = [
        Bars(t[1:] - 0.5, cover.natural_premiums, "natürlich", 5, width=0.9),
        Line(t, [*cover.premiums, cover.premiums[-1]], "gleichbleibend", 1, steps=True),
    ]
    reserve = [Line(t, cover.reserve(t), dots=True)]
    return [
        _EUROS(premiums, "Jahresprämie", "Jahre seit Beginn"),
        _EUROS(reserve, "Deckungsrückstellung", "Jahre seit Beginn"),
    ]


def level_picture() -> Output:
    """Premiums and reserve of a constant sum."""
    cover = term.TermCover(life.Basis(tables.load("DAV 1994 T", "m"), _INTEREST), 40, [100_000] * 20)
    return show.chart(
        *_panels(cover),
        alt="Die natürliche Prämie steigt und kreuzt die gleichbleibende. Die Rückstellung bildet einen Buckel.",
        height=360,
    )


def _premiums(years: int, free: int, age: int, interest: float, shape: str, sex: str, table: TableSource) -> View:
    if free >= years:
        raise ValueError("Mindestens im ersten Jahr muss eine Prämie fließen. Wählen Sie weniger beitragsfreie Jahre.")
    cover = term.TermCover(life.Basis(table(sex), interest), age, _SHAPES[shape](years), years - free)
    reserves = cover.reserve(np.arange(1, years))
    negative = int((reserves < -0.005).sum())
    figures = {
        "Gleichbleibende Prämie": show.money(cover.premium),
        "Natürliche Prämie im 1. Jahr": show.money(cover.natural_premiums[0]),
        "Kleinste Rückstellung während der Laufzeit": show.money(reserves.min()),
        "Jahrestage mit negativem Wert": f"{negative} von {years - 1}",
    }
    return View(_panels(cover), figures, "Ein Storno kann den Versicherer Geld kosten." if negative else "")


def premiums() -> Explorer:
    """Natural and level premium with the reserve, by the shape of the benefits."""
    controls = [
        Slider("years", "Laufzeit", _TERM, 3, 30, unit="Jahre"),
        Slider("free", "Beitragsfreie Schlussjahre", 0, 0, 10),
        _AGE,
        Slider("interest", "Rechnungszins", _INTEREST, 0, 0.04, 0.0025, "%"),
        Choice("shape", "Summe", {name: name for name in _SHAPES}),
        Choice("sex", "Geschlecht", {"Mann": "m", "Frau": "w"}),
        _TABLE,
    ]
    return Explorer(_premiums, controls, "Natürliche und gleichbleibende Prämie je Jahr, daneben die Rückstellung.")


def _mix(actual: float, priced: float, age: int, table: TableSource) -> View:
    benefits = term.falling_benefits(_SUM, _TERM)
    men, women = (term.TermCover(life.Basis(table(sex), _INTEREST), age, benefits) for sex in "mw")
    premium = term.unisex_premium(men, women, priced)
    result = partial(term.portfolio_result, men, women, premium)
    bars = [Bars([0, 1], [women.premium, men.premium], style=5, width=0.6), Rule(y=premium, label="Unisex", style=1)]
    line = [Line([0, 1], result([0, 1]), "Ergebnis"), Points([actual], [result(actual)], "Ihr Bestand", 1, size=11)]
    figures = {
        "Unisex-Prämie": show.money(premium),
        "Ergebnis je Mann": show.money(men.result(premium)),
        "Ergebnis je Frau": show.money(women.result(premium)),
        "Ergebnis je Vertrag": show.money(result(actual)),
        "Für diesen Bestand nötige Prämie": show.money(term.balanced_premium(men, women, actual)),
    }
    # Room for every share in the tariff, in doubling steps, so that the line moves and the frame stays.
    widest = abs(men.premium - women.premium) * max(men.annuity, women.annuity)
    top = 1050 * 2 ** np.ceil(np.log2(max(widest / 1000, 1)))
    panels = [
        _EUROS(bars, "Nettoprämie", xticks={0: "Frau", 1: "Mann"}, xlim=(-0.5, 1.5), share=0.55),
        _EUROS(
            line, "Barwert des Ergebnisses je Vertrag", "Männeranteil", xunit="%", xlim=(-0.03, 1.03), ylim=(-top, top)
        ),
    ]
    return View(panels, figures)


def mix() -> Explorer:
    """The result of a unisex tariff by the share of men who buy it."""
    controls = [
        Slider("actual", "Männeranteil im Bestand", 0.5, 0, 1, 0.05, "%"),
        Slider("priced", "Männeranteil im Tarif", 0.5, 0, 1, 0.05, "%"),
        _AGE,
        _TABLE,
    ]
    return Explorer(_mix, controls, "Die Prämien beider Geschlechter und das Ergebnis nach dem Männeranteil.")


def _own_contract(
    table: TableSource, sex: str, age: int, benefits: tuple[float, ...], paying: int | None, interest: float
) -> Result:
    if paying and paying > len(benefits):
        raise ValueError("Die Beitragsdauer darf nicht länger sein als die Laufzeit, also als die Liste der Summen.")
    cover = term.TermCover(life.Basis(table(sex), interest), age, benefits, paying)
    years = pd.RangeIndex(1, cover.term + 1, name="Jahr")
    reserves = cover.reserve(years)
    course = {
        "Summe": cover.benefits,
        "natürliche Prämie": cover.natural_premiums,
        "gezahlte Prämie": cover.premiums,
        "Rückstellung am Jahresende": reserves,
    }
    return Result(
        {"Jahresnettoprämie": show.money(cover.premium), "Nettoeinmalprämie": show.money(cover.single_premium)},
        "Die Rückstellung wird negativ. Eine kürzere Beitragsdauer hilft." if reserves.min() < -0.005 else "",
        {"Verlauf in €": pd.DataFrame(course, years)},
        {"Summe": 0},
    )


def own_contract() -> Form:
    """Premium and reserves of a term cover whose sums the learner enters."""
    controls = [
        Number(
            "benefits", "Summen der Jahre 1; 2; …", (200_000, 300_000, 300_000, 250_000, 150_000, 50_000), "€", high=1e9
        ),
        Number("age", "Eintrittsalter", 35, "Jahre", high=100, whole=True),
        Number("paying", "Beitragsdauer", 4, "Jahre", low=1, high=100, whole=True, optional=True),
        Number("interest", "Rechnungszins", 0.01, "%", high=0.1),
        TableChoice("table", shipped="DAV 1994 T"),
        Choice("sex", "Tafel für", {"Frauen": "w", "Männer": "m"}),
    ]
    return Form(_own_contract, controls)
