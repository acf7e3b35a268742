"""Topic 21: the four states of a couple, the two methods for a widow's pension, and the guarantee period."""

import numpy as np

from aktuarlib import life, markov, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.life.two_lives import BOTH, ONLY_X, ONLY_Y, orphans_annuity
from aktuarlib.show import Area, Arrow, Bars, Box, Line, Panel, Points, Text
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_CAPITAL, _YEARS = 100_000, 50
_STATES = {BOTH: ("beide leben", 0), ONLY_X: ("nur er", 2), ONLY_Y: ("nur sie", 1)}
_AGE = Slider("x", "Sein Alter", 65, 55, 85, unit="Jahre")
_GAP = Slider("gap", "Sie ist jünger um", 3, -10, 20, unit="Jahre")
_INTEREST = Slider("interest", "Rechnungszins", 0.01, 0, 0.06, 0.0025, "%")
_TABLE = TableChoice("table", shipped="DAV 1994 R")


def _couple(table: TableSource, interest: float) -> life.TwoLives:
    return life.TwoLives(life.Basis(table("m"), interest), life.Basis(table("w"), interest))


def _who_lives(chain: Floats) -> Panel:
    shares = markov.state_probabilities(chain)
    t, order = np.arange(len(shares)), [BOTH, ONLY_Y, ONLY_X]  # The first two layers together are "she is alive".
    tops = shares[:, order].cumsum(axis=1).T
    layers = [Area(t, top - shares[:, j], top, *_STATES[j]) for j, top in zip(order, tops, strict=True)]
    return Panel(layers, "Wer lebt noch?", "Jahre", "Wahrscheinlichkeit", yunit="%", xlim=(0, _YEARS), ylim=(0, 1))


def states_picture() -> Output:
    """The four states, and their probabilities over time."""
    marks = [
        Box(5, 5.4, "beide leben", 3.6, 1, 0),
        Box(1.7, 3, "nur er", 3, 1, 2),
        Box(8.3, 3, "nur sie", 3, 1, 1),
        Box(5, 0.6, "beide tot", 3.6, 1, GREY),
        Arrow((4, 4.9), (2.2, 3.5)),
        Arrow((6, 4.9), (7.8, 3.5)),
        Arrow((5, 4.9), (5, 1.1)),
        Arrow((2.2, 2.5), (4, 1.1)),
        Arrow((7.8, 2.5), (6, 1.1)),
        Text(2.9, 4.2, "$p_x \\, q_y$", "right", size=13),
        Text(7.1, 4.2, "$q_x \\, p_y$", "left", size=13),
        Text(5.1, 3, "$q_x \\, q_y$", "left", "center", 13),
        Text(2.9, 1.8, "$q_x$", "right", "top", 13),
        Text(7.1, 1.8, "$q_y$", "left", "top", 13),
    ]
    couple = life.TwoLives(*(life.Basis(tables.load("DAV 1994 R", sex), 0.01) for sex in "mw"))
    return show.chart(
        Panel(marks, "Ein Jahr im Leben eines Paares", xlim=(0, 10), ylim=(0, 6), diagram=True),
        _who_lives(couple.transitions(65, 62)),
        alt="Ein Paar hat vier Zustände. Dass nur sie noch lebt, ist viel wahrscheinlicher, als dass nur er lebt.",
        height=380,
    )


def _pension(gap: int, share: float, x: int, interest: float, table: TableSource) -> View:
    couple = _couple(table, interest)
    chain = couple.transitions(x, x - gap)
    unit = markov.reserves(chain, interest, np.broadcast_to([1, 1, share, 0], chain.shape[:2]))
    pension = _CAPITAL / unit[0, BOTH]
    t = np.arange(min(len(chain), couple.basis_x.table.last_age - max(x, x - gap)))
    curves = [Line(t, pension * unit[t, j], *look) for j, look in _STATES.items()]
    figures = {
        "Rente auf sein Leben": show.number(couple.basis_x.annuity_due(x), 3),
        "Bis zum ersten Tod": show.number(couple.annuity_due(x, x - gap), 3),
        "Bis zum zweiten Tod": show.number(couple.annuity_due(x, x - gap, status="last"), 3),
        "Überlebensrente für sie": show.number(couple.annuity_due(x, x - gap, status="reversionary"), 3),
        "Seine Jahresrente": show.money(pension, digits=0),
    }
    reserves = Panel(curves, "Reserve je Zustand", "Jahre", "Betrag", yunit="€", xlim=(0, _YEARS), ylim=(0, 105_000))
    return View([_who_lives(chain), reserves], figures)


def pension() -> Explorer:
    """What a single premium buys if a share of the pension passes to the widow."""
    controls = [_GAP, Slider("share", "Witwenrente", 0.6, 0, 1, 0.1, "%"), _AGE, _INTEREST, _TABLE]
    return Explorer(_pension, controls, "Die Wahrscheinlichkeiten der Zustände eines Paares und ihre Reserven.")


def _methods(gap: int, level: float, x: int, interest: float, table: TableSource) -> View:
    couple = _couple(table, interest)
    ages = np.arange(x, couple.basis_x.table.last_age + 1)
    married = level / (1 + np.exp((ages - 95) / 7))
    alive = couple.basis_y.table.survival(x - gap, np.arange(len(ages) + 1))
    individual = couple.annuity_due(x, x - gap, status="reversionary")
    collective = couple.collective_reversion(x, married, 3)
    chances = [Line(ages, (alive[:-1] + alive[1:]) / 2, "individuell"), Line(ages, married, "kollektiv", 1)]
    bars = [Bars([0], [individual]), Bars([2], [collective], style=1), Points([1], [0], size=9)]
    names = {0: "individuell,\nverheiratet", 1: "individuell,\nledig", 2: "kollektiv,\nbeide"}
    top = show.stepped_axis(np.array([individual, collective]), 12, 24)
    panels = [
        Panel(
            chances, "Er hinterlässt eine Witwe", "Alter beim Tod", "Wahrscheinlichkeit", "", "%", (55, 110), (0, 1.02)
        ),
        Panel(bars, "Barwert der Witwenrente 1", xticks=names, ylim=(-0.4, top[1])),
    ]
    figures = {
        "Individuell, verheiratet": show.number(individual, 3),
        "Kollektiv": show.number(collective, 3),
        "Kollektiv zu individuell": show.percent(collective / individual, 0),
    }
    return View(panels, figures)


def methods() -> Explorer:
    """A widow's pension by the individual and by the collective method."""
    controls = [_GAP, Slider("level", "Niveau der Verheiratung", 0.8, 0.4, 1, 0.05, "%"), _AGE, _INTEREST, _TABLE]
    return Explorer(_methods, controls, "Die Wahrscheinlichkeit, eine Witwe zu hinterlassen, und beide Barwerte.")


def _guarantee(years: int, x: int, interest: float, table: TableSource) -> View:
    basis, t = life.Basis(table("m"), interest), np.arange(40)
    alive, plain = basis.table.survival(x, t), basis.annuity_due(x)
    costs = 1 - plain / (plain + orphans_annuity(basis, x, np.arange(26)))
    bars = [Bars(t, alive, "an ihn", 5), Bars(t, (1 - alive) * (t < years), "aus der Garantie", 1, alive)]
    curve = [Line(range(26), costs), Points([years], [costs[years]], style=1, size=10)]
    panels = [
        Panel(bars, "Erwartete Zahlung", "Jahre", "Anteil der Rente", yunit="%", ylim=(0, 1.02)),
        Panel(curve, "Preis der Garantie", "Garantiezeit in Jahren", "Kürzung der Rente", yunit="%"),
    ]
    figures = {
        "Jahresrente ohne Garantie": show.money(_CAPITAL / plain, digits=0),
        "Jahresrente mit Garantie": show.money(_CAPITAL / plain * (1 - costs[years]), digits=0),
        "Kürzung": show.percent(costs[years], 1),
    }
    return View(panels, figures)


def guarantee() -> Explorer:
    """What a guarantee period pays, and what it takes off the pension."""
    controls = [Slider("years", "Garantiezeit", 10, 0, 25, unit="Jahre"), _AGE, _INTEREST, _TABLE]
    return Explorer(_guarantee, controls, "Die erwarteten Zahlungen einer Rente mit Garantiezeit und deren Preis.")
