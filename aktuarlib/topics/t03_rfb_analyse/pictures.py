"""Topic 03: the RfB's flows and parts, the RfB as a buffer, and the minimum allocation."""

from dataclasses import replace
from functools import cache

import numpy as np

from aktuarlib import exams, show
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.life import rfb
from aktuarlib.show import Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_DM, _EURO = "Mio. DM", "Mio. €"
_STEPS = dict(enumerate(["Anfang", "Umbu-\nchung", "Zufüh-\nrung", "Ent-\nnahme", "Ende"]))
_HORIZON, _FIRST_SHOCK = 15, 3


@cache
def _exam_year(year: int) -> rfb.Year:
    """The exam's insurer, in millions."""
    return rfb.Year(**(exams.data("lv1998_rfb").loc[year] / 1e6).to_dict())


def flow_picture() -> Output:
    """The three ways that the surplus takes."""
    marks = [
        Box(1.1, 2, "Rohüberschuss", 2.2, 0.9),
        Box(5.2, 2, "RfB", 1.8, 0.9, style=0, size=14),
        Box(9.1, 2, "einzelne\nVerträge", 2, 0.9),
        Box(5.2, 0.5, "Unternehmen", 2.2, 0.7, style=GREY),
        Arrow((2.2, 2), (4.3, 2), width=3),
        Text(3.25, 2.1, "Zuführung $Z_t$"),
        Arrow((6.1, 2), (8.1, 2), width=3),
        Text(7.1, 2.1, "Entnahme $E_t$"),
        Line([1.1, 1.1, 9.1, 9.1], [2.45, 3.1, 3.1, 3], style=GREY, width=1.6),
        Arrow((9.1, 3.1), (9.1, 2.45), style=GREY),
        Text(5.2, 3.15, "Direktgutschrift: noch im selben Jahr"),
        Line([1.1, 1.1, 2], [1.55, 0.5, 0.5], style=GREY, width=1.6),
        Arrow((1.9, 0.5), (4.1, 0.5), style=GREY),
        Text(2.6, 0.58, "Jahresüberschuss"),
    ]
    return show.chart(
        Panel(marks, diagram=True, ylim=(0, 3.6)),
        alt="Der Rohüberschuss geht über die RfB oder direkt an die Verträge, der Rest an das Unternehmen.",
        height=300,
    )


def _accounts(allocation: float, current: float, fund: float, year: int) -> View:
    actual = _exam_year(year)
    y = replace(
        actual, allocation=allocation * actual.allocation, current=current * actual.current, fund=fund * actual.fund
    )
    peak = y.closing + y.withdrawal
    waterfall = [
        Bars([0, 4], [y.opening, y.closing], "Bestand", GREY),
        Bars([1, 2], [y.transfer, y.allocation], "Zugang", 2, base=[y.opening, y.opening + y.transfer]),
        Bars([3], [-y.withdrawal], "Abgang", 3, base=peak),
    ]
    parts = {
        "freie RfB": (y.free, 1),
        "Schlussüberschussanteilfonds": (y.fund, 5),
        "deklarierte Schlussanteile": (y.terminal, 4),
        "deklarierte laufende Anteile": (y.current, 0),
    }
    stack: list[Mark] = []
    top = y.closing
    for label, (size, style) in parts.items():
        top -= size
        stack.append(Bars([0], [size], label, style, base=top))
    figures = {
        "RfB am Jahresende": show.quantity(y.closing, _DM, 1),
        "Gebundene RfB": show.quantity(y.tied, _DM, 1),
        "Freie RfB": show.quantity(y.free, _DM, 1),
        "Freier Anteil": show.percent(y.free / y.closing, 1),
    }
    panels = [
        Panel(waterfall, "Entwicklung im Jahr", yunit=_DM, ylim=(0, 2100), xticks=_STEPS),
        Panel(stack, "Teile am Jahresende", ylim=(0, 2100), xlim=(-1, 1), xticks={}, share=0.75),
    ]
    return View(panels, figures)


def accounts() -> Explorer:
    """The exam's year as a waterfall, beside the parts of its closing balance."""
    controls = [
        Slider("allocation", "Zuführung", 1, 0, 1.5, 0.05, "%"),
        Slider("current", "Laufende Anteile", 1, 0, 2, 0.05, "%"),
        Slider("fund", "Schlussanteilfonds", 1, 0, 2, 0.05, "%"),
        Choice("year", "Geschäftsjahr", {"1997": 1997, "1996": 1996}),
    ]
    return Explorer(
        _accounts, controls, "Ein Wasserfall führt vom Anfangs- zum Endstand; daneben stehen dessen Teile.", 460
    )


def _smoothing(speed: float, shock: float, duration: int, ceiling: float) -> View:
    start, years = _exam_year(1997), np.arange(1, _HORIZON + 1)
    hit = (years >= _FIRST_SHOCK) & (years < _FIRST_SHOCK + duration)
    path = rfb.buffer(start.allocation * (1 + shock * hit), start.free, start.allocation, speed, ceiling)
    flows = [
        Bars(years, path["allocation"].iloc[1:], "Zuführung $Z_t$", 5),
        Line(path.index, path["committed"], "neu gebunden $B_t$", 0, dots=True),
    ]
    stock = [Bars(path.index, path["free"], "freie RfB $F_t$", 1), Rule(y=ceiling, label="Obergrenze", style=5)]
    figures = {
        "Größter Jahressprung der Zuführung": show.quantity(abs(shock) * start.allocation, _DM, 0),
        "Größter Jahressprung der Bindung": show.quantity(path["committed"].diff().abs().max(), _DM, 0),
        "Tiefster Stand der freien RfB": show.quantity(path["free"].min(), _DM, 0),
        "Höchster Stand der freien RfB": show.quantity(path["free"].max(), _DM, 0),
    }
    limits = {"Der Puffer ist im Jahr {} leer.": 0, "Die Obergrenze greift im Jahr {}.": ceiling}
    reached = {text: path.index[np.isclose(path["free"], limit)] for text, limit in limits.items()}
    panels = [
        Panel(flows, "Lehrgrundlage: Beträge je Jahr", "Jahr", yunit=_DM, xlim=(-0.7, 15.7), ylim=(0, 1150)),
        Panel(stock, "Puffer", "Jahr", yunit=_DM, xlim=(-0.7, 15.7), ylim=(0, 2100), share=0.85),
    ]
    return View(panels, figures, " ".join(text.format(when[0]) for text, when in reached.items() if len(when)))


def smoothing() -> Explorer:
    """The free RfB through a run of bad or good years."""
    controls = [
        Slider("speed", "Anpassungstempo a", 0.2, 0, 1, 0.05, "%"),
        Slider("shock", "Änderung der Zuführung", -0.4, -1, 1, 0.1, "%"),
        Slider("duration", "Dauer in Jahren", 3, 1, 10),
        Slider("ceiling", f"Obergrenze in {_DM}", 1000, 600, 2000, 100),
    ]
    return Explorer(
        _smoothing, controls, "Die Bindung folgt der Zuführung verzögert; die freie RfB trägt den Unterschied."
    )


def _minimum(income: float, owed: float, risk: float, other: float, direct_credit: float) -> View:
    least = rfb.minimum(income, owed, risk, other, direct_credit)
    surplus = income - owed + risk + other
    # The curves are straight between these points.
    offset = least.risk + least.other - direct_credit
    kinks = np.clip([150, owed + min(-offset, 0), owed, owed / 0.9, (owed - min(offset, 0)) / 0.9, 500], 150, 500)
    curve = [rfb.minimum(x, owed, risk, other, direct_credit) for x in kinks]
    marks = [
        Line(kinks, kinks - owed + risk + other, "Rohüberschuss", GREY, width=1.5),
        Line(kinks, [point.investment for point in curve], "Anteil aus Kapitalerträgen", 1),
        Line(kinks, [point.allocation for point in curve], "Mindestzuführung", width=3),
        Points([income], [least.allocation], size=11),
    ]
    amounts = {
        "Rohüberschuss": surplus,
        "Anteil aus Kapitalerträgen": least.investment,
        "Anteil aus Risiko und Übrigem": least.risk + least.other,
        "Mindestzuführung": least.allocation,
        "Dem Unternehmen bleiben höchstens": surplus - direct_credit - least.allocation,
    }
    panel = Panel(marks, "Lehrgrundlage", "Kapitalerträge", xunit=_EURO, yunit=_EURO, xlim=(150, 500), ylim=(-340, 420))
    return View([panel], {name: show.quantity(amount, _EURO, 1) for name, amount in amounts.items()})


def minimum_allocation() -> Explorer:
    """Today's minimum allocation by investment income."""
    controls = [
        Slider("income", "Kapitalerträge K", 400, 150, 500, 10, _EURO),
        Slider("owed", "Rechnungsmäßige Zinsen", 300, 250, 400, 10, _EURO),
        Slider("risk", "Risikoergebnis", 60, -40, 100, 10, _EURO),
        Slider("other", "Übriges Ergebnis", 20, -40, 60, 10, _EURO),
        Slider("direct_credit", "Direktgutschrift", 15, 0, 60, 5, _EURO),
    ]
    return Explorer(_minimum, controls, "Die Mindestzuführung steigt mit den Kapitalerträgen, mit einem flachen Stück.")
