"""Topic 22: paths through three states, disability with recovery, and care with five grades."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from aktuarlib import markov, show, tables
from aktuarlib.explore import Explorer, Slider, View
from aktuarlib.life import disability
from aktuarlib.life.multistate import CARE_LAST_AGE, StateCover, care_chain, recovery_chain, three_states
from aktuarlib.show import Area, Arrow, Box, Line, Panel, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_PENSION, _END = 12_000, 65
_CARE_PENSIONS = _PENSION * np.array([0, 0, 0.3, 0.6, 1, 1, 0])
_INTEREST = Slider("interest", "Rechnungszins", 0.01, 0, 0.04, 0.0025, "%")


def paths_picture() -> Output:
    """Two years of a chain, with the probability of each step and of each state."""
    matrix = three_states(0.2, 0.1, 0.3, 0.2)
    shares = markov.state_probabilities([matrix] * 2)
    heights, styles = (4, 2, 0), (5, 1, GREY)
    marks: list[Mark] = [Text(4 * t, 4.7, f"t = {t}", size=12) for t in range(3)]
    for t, j in np.argwhere(shares > 0):
        text = f"{('aktiv', 'invalide', 'tot')[j]}\n{show.percent(shares[t, j], 0)}"
        marks.append(Box(4 * t, heights[j], text, 1.4, 1.1, styles[j]))
        for k in np.flatnonzero(matrix[j] * (t < 2)):
            rise = heights[k] - heights[j]
            start, end = (4 * t + 0.7, heights[j] + rise / 10), (4 * t + 3.3, heights[k] - rise / 10)
            bold = k == 1 if t else k < 2
            marks.append(Arrow(start, end, width=2.6 if bold else 1, style=0 if bold else GREY))
            label = show.number(matrix[j, k], None)
            marks.append(Text(start[0] + 0.5, start[1] + 0.16 * rise + 0.04, label, "right" if rise > 0 else "left"))
    return show.chart(
        Panel(marks, xlim=(-1, 9), ylim=(-0.7, 5.2), diagram=True),
        alt="Zwei Wege führen in zwei Jahren von aktiv nach invalide: über aktiv und über invalide.",
        height=380,
    )


@cache
def _basis(incidence: float, recovery: float) -> disability.Basis:
    basis = disability.teaching_basis(tables.load("DAV 1994 T", "m"), 0.01)
    return replace(basis, incidence=incidence * basis.incidence, recovery=recovery * basis.recovery)


def _recovery(recovery: float, incidence: float, age: int, interest: float) -> View:
    back, gone = (
        StateCover(
            recovery_chain(_basis(incidence, recovery), age, _END - age, returning), interest, [0, *[_PENSION] * 6, 0]
        )
        for returning in (True, False)
    )
    ages = np.arange(age, _END + 1)
    active = [Line(ages, back.reserves[:, 0], "mit Rückkehr"), Line(ages, gone.reserves[:, 0], "ohne Rückkehr", 1)]
    disabled = [Line(ages, back.reserves[:, 1], "im 1. Jahr", 2), Line(ages, back.reserves[:, 6], "ab dem 6. Jahr", 3)]
    figures = {
        "Prämie mit Rückkehr": show.money(back.premium),
        "Prämie ohne Rückkehr": show.money(gone.premium),
        "Reserve mit 50, aktiv": show.money(back.reserves[50 - age, 0], digits=0),
        "Reserve mit 50, neuer Fall": show.money(back.reserves[50 - age, 1], digits=0),
    }
    reach = show.stepped_axis(np.abs([back.reserves[:, 0], gone.reserves[:, 0]]), 2_500, 7_500, 15_000)[1]
    euros = partial(Panel, xlabel="Alter", ylabel="Betrag", yunit="€", xlim=(20, _END))
    panels = [
        euros([Rule(y=0), *active], "Reserve eines Aktiven", ylim=(-reach, reach)),
        euros(disabled, "Reserve eines Invaliden", ylim=show.stepped_axis(back.reserves, 300_000, 500_000)),
    ]
    return View(panels, figures)


def recovery() -> Explorer:
    """Disability cover in which those who recover return to the actives, or leave."""
    controls = [
        Slider("recovery", "Niveau der Reaktivierung", 1, 0, 3, 0.25, "%"),
        Slider("incidence", "Niveau der Invalidisierung", 1, 0.5, 3, 0.25, "%"),
        Slider("age", "Eintrittsalter", 30, 20, 45, unit="Jahre"),
        _INTEREST,
    ]
    return Explorer(_recovery, controls, "Die Reserven eines Aktiven und eines Invaliden nach Alter.")


def _care(excess: float, incidence: float, age: int, interest: float) -> View:
    cover = StateCover(care_chain(age, incidence, excess), interest, _CARE_PENSIONS)
    ages, shares, reserves = np.arange(age, CARE_LAST_AGE + 1), cover.shares[:-1, 1:6], cover.reserves[:-1]
    tops = shares.cumsum(axis=1)
    layers = [Area(ages, tops[:, k] - shares[:, k], tops[:, k], f"Grad {k + 1}", (5, 2, 1, 0, 4)[k]) for k in range(5)]
    names = {0: "ohne Pflege", 1: "Grad 1", 3: "Grad 3", 5: "Grad 5"}
    curves = [Line(ages, reserves[:, j], name, k) for k, (j, name) in enumerate(names.items())]
    figures = {
        "Jahresprämie": show.money(cover.premium),
        "Erwartete Jahre mit Pflegegrad": show.number(shares.sum()),
        "Reserve mit 80, ohne Pflege": show.money(reserves[80 - age, 0], digits=0),
        "Reserve mit 80, Grad 3": show.money(reserves[80 - age, 3], digits=0),
        "Reserve mit 80, Grad 5": show.money(reserves[80 - age, 5], digits=0),
    }
    limits = (40, CARE_LAST_AGE)
    top = show.stepped_axis(tops, 0.2, 0.3, 0.5)
    panels = [
        Panel(layers, "Lebend mit Pflegegrad", "Alter", "Wahrscheinlichkeit", yunit="%", xlim=limits, ylim=top),
        Panel([Rule(y=0), *curves], "Reserve je Zustand", "Alter", "Betrag", yunit="€", xlim=limits),
    ]
    return View(panels, figures)


def care() -> Explorer:
    """A care pension by grade: who is in which grade, and what each needs in reserve."""
    controls = [
        Slider("excess", "Übersterblichkeit (Pflege)", 1, 0.5, 2, 0.125, "%"),
        Slider("incidence", "Niveau der Pflegefälle", 1, 0.5, 2, 0.125, "%"),
        Slider("age", "Eintrittsalter", 50, 40, 75, unit="Jahre"),
        _INTEREST,
    ]
    return Explorer(_care, controls, "Die Wahrscheinlichkeit jedes Pflegegrads und die Reserven nach Alter.")
