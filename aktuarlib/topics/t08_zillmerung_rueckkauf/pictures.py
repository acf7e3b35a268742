"""Topic 08: reserves and surrender value by year, the parts of the premium, and the paid-up sum."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from aktuarlib import life, show, tables
from aktuarlib.explore import Choice, Explorer, Form, Number, Result, Slider, TableChoice, TableSource, View
from aktuarlib.life.endowment import SPREAD_YEARS, Endowment
from aktuarlib.show import Area, Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_SUM, _AGE, _TERM, _INTEREST, _ALPHA = 100_000, 40, 20, 0.0175, 0.04
# The exam states no running costs. On its table these give its gross premium to the cent.
_BETA, _GAMMA = 0.03, 0.0025
_EUROS = partial(Panel, ylabel="Betrag", yunit="€")
_YEARS = partial(_EUROS, xlabel="Jahre seit Beginn")
_ZILLMER_RATE = Slider("alpha", "Zillmersatz", _ALPHA, 0, 0.06, 0.005, "‰")
_FREE = Slider("free", "Beitragsfreie Schlussjahre", 0, 0, 19)
_TABLE = TableChoice("table", shipped="DAV 1994 T", exam="DAV 2008 T", label="Tafel (Männer)")


def zillmer_picture() -> Output:
    """The acquisition costs as the gap between the net and the Zillmer reserve."""
    policy = Endowment(life.Basis(tables.load("DAV 1994 T", "m"), _INTEREST), 30, 35, 50_000, alpha=_ALPHA)
    t = np.arange(36)
    net, zillmer = policy.net_reserve(t), policy.zillmer_reserve(t)
    early = [
        Area(t[:9], zillmer[:9], net[:9]),
        Line(t[:9], net[:9], "netto"),
        Line(t[:9], zillmer[:9], "gezillmert", 1),
    ]
    return show.chart(
        _YEARS(early, "Rückstellung am Anfang"),
        _YEARS([Area(t, 0, net - zillmer, "Abstand beider Kurven")], "Ungetilgte Abschlusskosten"),
        alt="Die gezillmerte Rückstellung beginnt unter null. Ihr Abstand zur Nettorückstellung sinkt bis zum Ablauf.",
        height=360,
    )


def _reserves(alpha: float, year: int, term: int, free: int, age: int, interest: float, table: TableSource) -> View:
    if free >= term:
        raise ValueError("Mindestens im ersten Jahr muss eine Prämie fließen. Wählen Sie weniger beitragsfreie Jahre.")
    policy = Endowment(life.Basis(table("m"), interest), age, term, _SUM, term - free, alpha, _BETA, _GAMMA)
    t = np.arange(term + 1)
    curves = {
        "netto": policy.net_reserve(t),
        "gezillmert": policy.zillmer_reserve(t),
        "Rückkaufswert": policy.surrender_value(t),
    }
    net, zillmer, surrender = (values[year] for values in curves.values())
    early = SPREAD_YEARS + 2
    start = [Line(t[:early], y[:early], name, k, dots=True) for k, (name, y) in enumerate(curves.items())]
    whole = [Line(t, y, style=k) for k, y in enumerate(curves.values())]
    figures = {
        "Bruttoprämie (Lehrgrundlage)": show.money(policy.gross_premium),
        "Nettorückstellung": show.money(net),
        "Gezillmerte Rückstellung": show.money(zillmer),
        "Erhöhung nach VVG": show.money(policy.spread_increase(year)),
        "Rückkaufswert": show.money(surrender),
    }
    saved = policy.cost_reserve(year)
    note = f"Der Rückkaufswert enthält {show.money(saved)} für künftige Verwaltungskosten." if saved > 0.005 else ""
    panels = [_YEARS([Rule(x=year), *start], "Die ersten Jahre", share=1.4), _YEARS(whole, "Ganze Laufzeit")]
    return View(panels, figures, note)


def reserves() -> Explorer:
    """Net reserve, Zillmer reserve and surrender value by year."""
    controls = [
        _ZILLMER_RATE,
        Slider("year", "Abgelaufene Jahre t", 3, 0, SPREAD_YEARS + 1),
        Slider("term", "Laufzeit", _TERM, 10, 40, unit="Jahre"),
        _FREE,
        Slider("age", "Eintrittsalter", _AGE, 20, 60, unit="Jahre"),
        Slider("interest", "Rechnungszins", _INTEREST, 0, 0.04, 0.0025, "%"),
        _TABLE,
    ]
    return Explorer(_reserves, controls, "Nettorückstellung, gezillmerte Rückstellung und Rückkaufswert nach Jahren.")


def _paid_up(year: int, free: int, alpha: float, beta: float, gamma: float, cut: float, table: TableSource) -> View:
    paying = _TERM - free
    policy = Endowment(life.Basis(table("m"), _INTEREST), _AGE, _TERM, _SUM, paying, alpha, beta, gamma)
    t = np.arange(_TERM + 1)
    sums = policy.paid_up_sum(t, cut)
    pro_rata = _SUM * np.minimum(t / paying, 1)
    loadings = [policy.alpha_loading, policy.beta_loading, policy.gamma_loading]
    marks = [
        Line(t, pro_rata, "anteilige Summe", GREY, width=1.5),
        Line(t, sums, "beitragsfreie Summe"),
        Points([year], [sums[year]], style=1, size=10),
    ]
    figures = {
        "Nettoprämie": show.money(policy.net_premium),
        "Bruttoprämie": show.money(policy.gross_premium),
        "Rückkaufswert nach Abzug": show.money(policy.surrender_value(year, cut)),
        "Beitragsfreie Summe": show.money(sums[year]),
        "Anteilige Summe": show.money(pro_rata[year]),
    }
    ticks = dict(enumerate("αβγ"))
    panels = [
        _EUROS([Bars([0, 1, 2], loadings, style=5)], "Kosten je Prämie", xticks=ticks, share=0.5),
        _YEARS(marks, "Summe nach Beitragsfreistellung"),
    ]
    return View(panels, figures)


def paid_up() -> Explorer:
    """The loadings in the gross premium, and the paid-up sum by year."""
    controls = [
        Slider("year", "Abgelaufene Jahre t", 3, 1, _TERM - 1),
        _FREE,
        _ZILLMER_RATE,
        Slider("beta", "Inkassokosten β", _BETA, 0, 0.08, 0.005, "%"),
        Slider("gamma", "Verwaltungskosten γ", _GAMMA, 0, 0.005, 0.00025, "‰"),
        Slider("cut", "Stornoabzug", 0, 0, 0.05, 0.005, "%"),
        _TABLE,
    ]
    return Explorer(_paid_up, controls, "Die drei Kostenanteile der Prämie und die beitragsfreie Summe nach Jahren.")


def _own_contract(
    table: TableSource, sex: str, interest: float, term: int, paying: int, deduction: float, **terms: Any
) -> Result:
    if paying > term:
        raise ValueError("Die Beitragsdauer darf nicht länger sein als die Laufzeit.")
    policy = Endowment(life.Basis(table(sex), interest), term=term, premium_years=paying, **terms)
    t = pd.Index(sorted({*range(min(SPREAD_YEARS, term)), *range(0, term, 5), paying, term}), name="t")
    course = {
        "netto": policy.net_reserve(t),
        "gezillmert": policy.zillmer_reserve(t),
        "ausreichend": policy.gross_reserve(t),
        "Rückkaufswert": policy.surrender_value(t, deduction),
        "beitragsfreie Summe": policy.paid_up_sum(t, deduction),
    }
    figures = {
        "Nettoprämie": show.money(policy.net_premium),
        "Bruttoprämie": show.money(policy.gross_premium),
        "Abschlusskosten": show.money(policy.acquisition_costs),
    }
    old = policy.alpha > 0.025 or interest > 0.01
    note = "Bei einem neuen Vertrag darf die Rückstellung höchstens mit 1 % Zins und 25 ‰ Zillmersatz rechnen." * old
    return Result(figures, note, {"Verlauf in €": pd.DataFrame(course, t)})


def own_contract() -> Form:
    """Premiums, reserves and guaranteed values of an endowment that the learner enters."""
    controls = [
        Number("age", "Eintrittsalter", 35, "Jahre", high=90, whole=True),
        Number("term", "Laufzeit", 30, "Jahre", low=1, high=90, whole=True),
        Number("paying", "Beitragsdauer", 20, "Jahre", low=1, high=90, whole=True),
        Number("sum_insured", "Versicherungssumme", 80_000, "€", low=1, high=1e9),
        Number("interest", "Rechnungszins", 0.01, "%", high=0.1),
        Number("alpha", "Zillmersatz", 0.025, "‰", high=0.06),
        Number("beta", "Inkassokosten β", _BETA, "%", high=0.2),
        Number("gamma", "γ₁ während der Beitragsdauer", _GAMMA, "‰", high=0.02),
        Number("gamma_after", "γ₂ nach der Beitragsdauer", 0.0015, "‰", high=0.02, optional=True),
        Number("gamma_paid_up", "γ₃ nach Beitragsfreistellung", 0.002, "‰", high=0.02, optional=True),
        Number("deduction", "Stornoabzug", 0, "%", high=0.2),
        TableChoice("table", shipped="DAV 1994 T"),
        Choice("sex", "Tafel für", {"Frauen": "w", "Männer": "m"}),
    ]
    return Form(_own_contract, controls)
