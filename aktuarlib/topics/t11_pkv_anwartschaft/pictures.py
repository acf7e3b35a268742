"""Topic 11: the rate of an Anwartschaft by duration, its average, and small against large."""

from dataclasses import replace

import numpy as np

from aktuarlib import show
from aktuarlib.explore import Explorer, Slider, TableSource, View
from aktuarlib.health import anwartschaft, teaching
from aktuarlib.health.teaching import COSTS, NAME
from aktuarlib.show import Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import Mark
from aktuarlib.show.output import Output
from aktuarlib.topics.t09_pkv_alterungsrueckstellung.pictures import teaching_tables

_TERMS = anwartschaft.Terms(initial=2, conversion=5, proportional=0.2, deterioration=0.002)
_YEARS = np.arange(1, 16)
_DURATION = Slider("m", "Dauer m", 5, 1, 15, unit="Jahre")
_ENTRY = Slider("x", "Eintrittsalter x", 30, 21, 50, unit="Jahre")
_DETERIORATION = Slider("q", "Verschlechterung q", _TERMS.deterioration, 0.0005, 0.01, 0.0005, "%")
_CONVERSION = Slider("conversion", "Kosten bei Umwandlung", _TERMS.conversion, 0, 9, 0.5, "MB")
_PARTS = {
    "provision": "Risikoverschlechterung",
    "conversion": "Kosten bei Umwandlung",
    "initial": "Kosten bei Beginn",
    "proportional": "proportionale Zuschläge",
}
_XLABEL = "Dauer $m$ in Jahren"


def timeline_picture() -> Output:
    """The two phases of the contract."""
    marks: list[Mark] = [
        Box(2.5, 1, "Anwartschaft\nBeitrag, aber keine Leistung", 4, 1, 1),
        Box(7, 1, "Grundversicherung\nTarifbeitrag und Leistungen", 5, 1, 5),
        Arrow((0.2, 0.3), (10, 0.3)),
        Text(9.9, 0.15, "Alter", "right", "top"),
    ]
    for at, age, event in ((0.5, "$x$", "Beginn"), (4.5, "$x+m$", "Umwandlung")):
        marks += [Text(at, 0.15, age, va="top", size=13), Arrow((at, 2.05), (at, 1.5)), Text(at, 2.1, event, size=12)]
    return show.chart(
        Panel(marks, diagram=True, xlim=(-0.2, 10.2), ylim=(-0.3, 2.5)),
        alt="Auf m Jahre Anwartschaft ohne Leistungen folgt die Umwandlung in die Grundversicherung.",
        height=230,
    )


def _parts(m: int, q: float, conversion: float, initial: float, share: float, x: int, table: TableSource) -> View:
    tariff = teaching.tariff(costs=COSTS, table=table("m"))
    balance = anwartschaft.small_on(tariff, x, _YEARS, anwartschaft.Terms(initial, conversion, share, q))
    parts, rate = balance.parts, balance.rate[m - 1]
    marks: list[Mark] = []
    base = np.zeros(len(_YEARS))
    for style, (name, label) in enumerate(_PARTS.items()):
        marks.append(Bars(_YEARS, parts[name], label, style, base))
        base = base + parts[name]
    marks.append(Points([m], [rate], "gewählte Dauer", 5, 12))
    figures = {"Beitragssatz": show.percent(rate), "Monatsbeitrag": show.money(rate * tariff.premium(x) / 12)}
    figures |= {label[0].upper() + label[1:]: show.percent(parts[name][m - 1]) for name, label in _PARTS.items()}
    note = "" if parts["conversion"][m - 1] else "Die Zillmerung deckt die Kosten der Umwandlung ganz."
    return View([Panel(marks, f"Kleine Anwartschaft ({NAME})", _XLABEL, "Beitragssatz", yunit="%")], figures, note)


def parts() -> Explorer:
    """The small Anwartschaft's rate by duration and costs, split into its parts."""
    controls = [
        _DURATION,
        _DETERIORATION,
        _CONVERSION,
        Slider("initial", "Kosten bei Beginn", _TERMS.initial, 0, 4, 0.5, "MB"),
        Slider("share", "Proportionale Zuschläge", _TERMS.proportional, 0.05, 0.4, 0.05, "%"),
        _ENTRY,
        teaching_tables(),
    ]
    return Explorer(_parts, controls, "Gestapelte Säulen zerlegen den Beitragssatz jeder Dauer in vier Teile.")


def _average(ratio: float, q: float, conversion: float, table: TableSource) -> View:
    tariff = teaching.tariff(costs=COSTS, table=table("m"))
    balance = anwartschaft.small_on(tariff, 30, _YEARS, replace(_TERMS, deterioration=q, conversion=conversion))
    shares = ratio**_YEARS / np.sum(ratio**_YEARS)
    level, mean = balance.level_rate(shares), balance.mean_rate(shares)
    rates = [
        Line(_YEARS, balance.rate, "Satz der Dauer", dots=True),
        Rule(y=mean, label="nach Köpfen", style=1),
        Rule(y=level, label="kostendeckend", style=5),
    ]
    figures = {
        "Mittlere Dauer": show.quantity(shares @ _YEARS, "Jahre", 1),
        "Mittel nach Köpfen": show.percent(mean),
        "Kostendeckender Satz": show.percent(level),
        "Überschuss je Vertrag beim Mittel nach Köpfen": show.money(shares @ balance.surplus(mean)),
    }
    left = Panel([Bars(_YEARS, shares)], "Anteil der Verträge", _XLABEL, yunit="%", ylim=(0, 0.52), share=0.7)
    right = Panel(rates, f"Beitragssatz ({NAME})", _XLABEL, yunit="%", ylim=show.stepped_axis(balance.rate, 0.3, 0.6))
    return View([left, right], figures)


def average() -> Explorer:
    """One rate for all durations, at the entry age 30."""
    ratio = Slider("ratio", "Gewichtsfaktor je Jahr", 0.8, 0.5, 1.3, 0.05)
    alt = "Links die Verteilung der Dauern, rechts die Beitragssätze mit ihren beiden Mittelwerten."
    return Explorer(_average, [ratio, _DETERIORATION, _CONVERSION, teaching_tables()], alt)


def _comparison(m: int, x: int, q: float, table: TableSource) -> View:
    tariff = teaching.tariff(costs=COSTS, table=table("m"))
    terms = replace(_TERMS, deterioration=q)
    now, later = tariff.premium(x) / 12, tariff.premium(x + m) / 12
    rates: list[Mark] = [Rule(x=m)]
    payments, figures = [], {}
    for style, (name, price, after) in enumerate(
        (("klein", anwartschaft.small_on, later), ("groß", anwartschaft.large_on, now))
    ):
        rate = price(tariff, x, _YEARS, terms).rate
        before = rate[m - 1] * now
        value = 12 * (before * tariff.annuity(x, m) + after * tariff.basis.annuity_due(x, deferred=m))
        rates.append(Line(_YEARS, rate, name, style))
        payments.append(Line([0, m, 25], [before, after, after], name, style, steps=True))
        title = name.capitalize()
        figures[f"{title}: Beitragssatz"] = show.percent(rate[m - 1])
        figures[f"{title}: Monatsbeitrag"] = f"{show.money(before, digits=0)}, später {show.money(after, digits=0)}"
        figures[f"{title}: Barwert aller Beiträge"] = show.money(value, digits=0)
    left = Panel(rates, f"Beitragssatz ({NAME})", _XLABEL, yunit="%", ylim=(0, 1))
    return View([left, Panel([Rule(y=0), *payments], "Monatsbeitrag", "Jahre seit Beginn", yunit="€")], figures)


def comparison() -> Explorer:
    """Small against large: the rates, and the premiums before and after conversion."""
    alt = "Die große Anwartschaft kostet zunächst viel mehr als die kleine, nach der Umwandlung dafür weniger."
    return Explorer(_comparison, [_DURATION, _ENTRY, _DETERIORATION, teaching_tables()], alt)
