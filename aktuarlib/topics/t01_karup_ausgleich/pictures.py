"""Topic 01: Karup's cubics, and raw against graduated rates on simulated deaths."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from aktuarlib import show, smoothing, tables
from aktuarlib.explore import Choice, Explorer, Slider, TableChoice, TableSource, View
from aktuarlib.show import Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_RATES = partial(Panel, xlabel="Alter", ylabel="Sterblichkeit", yunit="‰")
_LIVES = Slider("lives", "Personen je Alter", 2000, values=[200, 500, 1000, 5000, 10_000, 20_000, 50_000, 100_000])
_DISTANCES = {k: show.number(k, 0) for k in range(-9, 10)}
_SEED = Slider("seed", "Stichprobe Nr.", 1, 1, 20)
_METHODS: dict[str, Callable[[pd.Series], pd.Series]] = {
    "Karup": smoothing.karup,
    "Spencer": smoothing.spencer,
    "Whittaker-Henderson": partial(smoothing.whittaker_henderson, smoothness=1000),
}


def _sample(lives: int = 2000, seed: int = 1, truth: pd.Series | None = None) -> tuple[pd.Series, pd.Series]:
    """True and raw rates at the ages 20 to 80."""
    truth = (tables.load("DAV 1994 T", "m").q if truth is None else truth).loc[20:80]
    if len(truth) < 25:
        raise ValueError("Die Tafel muss zwischen 20 und 80 mindestens 25 Alter enthalten.")
    return truth, smoothing.simulate_deaths(truth, lives, seed) / lives


def raw_picture() -> Output:
    """Raw rates around the table that they were drawn from."""
    truth, raw = (rates.loc[30:60] for rates in _sample())
    marks = [Line(truth.index, truth, "wahre Werte"), Points(raw.index, raw, "rohe Werte", style=1)]
    return show.chart(
        _RATES(marks, "Simulierter Bestand mit 2.000 Männern je Alter"),
        alt="Rohe Sterbewahrscheinlichkeiten streuen im Zickzack um die glatt steigenden wahren Werte.",
        height=360,
    )


def conditions_picture() -> Output:
    """The four conditions on one cubic."""
    ages, q = np.array([-5, 0, 5, 10]), [2.0, 5.6, 3.8, 9.0]
    z, near = np.linspace(0, 5, 40), np.array([-1.6, 1.6, np.nan])
    slopes = (q[2] - q[0]) / 10, (q[3] - q[1]) / 10
    marks = [
        Line([-5, 5, np.nan, 0, 10], [q[0], q[2], np.nan, q[1], q[3]], "Sehnen", GREY, width=1.3),
        Line([*near, *5 + near], [*q[1] + slopes[0] * near, *q[2] + slopes[1] * near], "Tangenten, parallel dazu", 1),
        Line(z, smoothing.karup_cubic(q, z / 5), "Polynom $p_x$", width=3.2),
        Points(ages, q, "rohe Werte", style=5, size=9),
    ]
    ticks = dict(zip(ages.tolist(), ["$x-5$", "$x$", "$x+5$", "$x+10$"], strict=True))
    return show.chart(
        Panel(marks, xlabel="Alter $z$", ylabel="$q_z$", xticks=ticks, yticks={}),
        alt="Das Polynom verbindet die beiden inneren von vier Punkten. Seine Tangenten sind parallel zu den Sehnen.",
        height=340,
    )


def weights_picture() -> Output:
    """Karup's and Spencer's weights by distance."""
    karup, spencer = (np.array(half, dtype=float) for half in (smoothing.karup_weights(), smoothing.SPENCER_WEIGHTS))
    far, near = np.arange(-9, 10), np.arange(-7, 8)
    marks = [Bars(far, karup[abs(far)], "Karup"), Line(near, spencer[abs(near)], "Spencer", 1, dots=True)]
    return show.chart(
        Panel(marks, xlabel="Abstand vom Alter $x$", ylabel="Gewicht", yunit="%", xticks=_DISTANCES),
        alt="Die Gewichte bilden eine symmetrische Glocke mit leicht negativen Ausläufern.",
        height=340,
    )


def _cubics(age: int, lives: int, seed: int) -> View:
    truth, raw = _sample(lives, seed)
    marks: list[Mark] = [Rule(x=0)]
    values = []
    for k in range(5):
        supports = raw[[age - k + step for step in (-5, 0, 5, 10)]].to_numpy()
        z = np.linspace(0, 5, 25)
        marks.append(Line(z - k, smoothing.karup_cubic(supports, z / 5), f"$p_{{x-{k}}}$" if k else "$p_x$", k))
        values.append(smoothing.karup_cubic(supports, k / 5))
    window = np.arange(-9, 10)
    marks += [Points(window, raw[age + window], "roh", GREY), Points([0], [np.mean(values)], "Mittel", 5, size=13)]
    figures = {
        "Roher Wert": show.permille(raw[age]),
        "Die fünf Polynome bei x, in ‰": "; ".join(show.number(1000 * value, 1) for value in values),
        "Ihr Mittel": show.permille(float(np.mean(values))),
        "Wahrer Wert": show.permille(truth[age]),
    }
    # The axis only ever doubles, so that it stands still while most sliders move.
    top = 0.017 * 2 ** np.ceil(np.log2(max(raw[age + window].max() / 0.0165, 1)))
    return View([_RATES(marks, xlabel="Abstand vom Alter $x$", xticks=_DISTANCES, ylim=(-top / 12, top))], figures)


def cubics() -> Explorer:
    """The five cubics behind one graduated rate."""
    controls = [Slider("age", "Alter x", 45, 29, 70, unit="Jahre"), _LIVES, _SEED]
    return Explorer(
        _cubics, controls, "Fünf Polynomstücke überdecken das Alter x; ihr Mittel ist der ausgeglichene Wert."
    )


def _methods(lives: int, method: str, seed: int, table: TableSource) -> View:
    truth, raw = _sample(lives, seed, table("m").q)
    smooth = _METHODS[method](raw)
    inner = truth.index[9:-9]
    z = smoothing.deviations(raw * lives, lives, smooth[inner])

    def error(rates: pd.Series) -> str:
        return show.permille(float(np.sqrt(((rates - truth)[inner] ** 2).mean())))

    marks = [
        Points(raw.index, raw, "roh", GREY, size=5),
        Line(truth.index, truth, "wahr", 1),
        Line(smooth.index, smooth, "ausgeglichen"),
    ]
    shown = (float(truth[truth > 0].min()) / 4, float(truth.max()) * 2) if truth.any() else None
    figures = {
        "Mittlerer Fehler, roh": error(raw),
        "Mittlerer Fehler, ausgeglichen": error(smooth),
        "Alter ohne Ausgleichswert": str(smooth.isna().sum()),
        "Alter ohne Todesfall": str((raw == 0).sum()),
    }
    note = "Einige ausgeglichene Werte sind negativ." if (smooth < 0).any() else ""
    right = Panel([Bars(z.index, z.clip(-4, 4))], "Abweichungen $z_x$", "Alter", xlim=(27, 73), ylim=(-4, 4), share=0.6)
    return View([_RATES(marks, "Logarithmische Achse", ylog=True, ylim=shown), right], figures, note)


def methods() -> Explorer:
    """Raw against graduated rates, by portfolio size and method."""
    method = Choice("method", "Verfahren", {name: name for name in _METHODS})
    controls = [_LIVES, _SEED, method, TableChoice("table", label="Wahre Tafel (Männer)")]
    return Explorer(_methods, controls, "Rohe, ausgeglichene und wahre Werte nach Alter, daneben die Abweichungen.")
