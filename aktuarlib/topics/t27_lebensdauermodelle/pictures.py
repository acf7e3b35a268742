"""Topic 27: a fitted law, Kaplan-Meier, period against generation, and Lee-Carter, each beside the truth."""

from functools import lru_cache, partial

import numpy as np

from aktuarlib import life, show, smoothing
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.life import projection, survival
from aktuarlib.show import Area, Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output
from aktuarlib.topics.t27_lebensdauermodelle import teaching
from aktuarlib.topics.t27_lebensdauermodelle.fitting import LAWS, parameters
from aktuarlib.topics.t27_lebensdauermodelle.teaching import LAW

_FORCE = partial(Panel, xlabel="Alter", ylabel="Sterbeintensität", yunit="‰", ylog=True, ylim=(1e-4, 0.3))
_SEED = Slider("seed", "Stichprobe Nr.", 1, 1, 20)
_YEARS = partial(show.quantity, unit="Jahre", digits=1)
_Z = 1.96
_PENSION_AGE, _INTEREST = 67, 0.01


def law_picture() -> Output:
    """Raw rates scatter around a law with a constant and an exponential part."""
    data = teaching.experience(10_000, 1)
    x = data.index.to_numpy() + 0.5
    marks = [
        Points(x, data["deaths"] / data["exposure"], "beobachtet", GREY, size=4),
        Rule(y=LAW.a, label="Grundrisiko", style=2),
        Line(x, LAW.force(x) - LAW.a, "Alterung", 1),
        Line(x, LAW.force(x), "beides zusammen"),
    ]
    alt = "Auf logarithmischer Achse steigt die Sterblichkeit ab etwa 50 geradlinig; davor zählt das Grundrisiko."
    return show.chart(_FORCE(marks, "Drei Zahlen statt einer Tafel"), alt=alt, height=380)


def censoring_picture() -> Output:
    """Five observed lives as lines."""
    entries, exits = np.array([0, 0, 0, 3, 0]), np.array([2, 4, 5, 7, 8])
    died, rows = np.array([1, 0, 1, 1, 0], dtype=bool), np.arange(5, 0, -1)
    marks = [
        Bars(rows, exits - entries, "unter Beobachtung", 5, base=entries, width=0.25, horizontal=True),
        Points(exits[died], rows[died], "Tod", 5, size=12),
        Points(exits[~died], rows[~died], "zensiert", 0, size=10),
    ]
    names = dict(zip(rows.tolist(), "ABCDE", strict=True))
    panel = Panel(marks, "Fünf Personen", "Jahre seit Rentenbeginn", "Person", yticks=names, xlim=(0, 8.5))
    alt = (
        "A stirbt nach 2, C nach 5 und D nach 7 Jahren. B wird nach 4 und E nach 8 Jahren zensiert. D kommt bei 3 dazu."
    )
    return show.chart(panel, alt=alt, height=300)


def _fit(person_years: int, constant: bool, first_age: int, seed: int) -> View:
    data = teaching.experience(person_years, seed).loc[first_age:]
    deaths, exposure = data["deaths"], data["exposure"]
    law = survival.fit_makeham(deaths, exposure, constant)
    z, x, ages = survival.deviations(law, deaths, exposure), data.index.to_numpy() + 0.5, np.arange(20, 92)
    marks = [
        Points(x, deaths / exposure, "roh", GREY, size=4),
        Line(ages, LAW.force(ages), "wahr", 1),
        Line(ages, law.force(ages), "geschätzt"),
    ]
    test = smoothing.chi_square_test(z, 2 + constant)
    figures = parameters(law) | {"χ² (erwartet)": f"{show.number(test.statistic, 0)} ({show.number(test.expected, 0)})"}
    panels = [
        _FORCE(marks, "Anpassung", xlim=(18, 93), share=1.3),
        Panel([Bars(x, z.clip(-7, 7), style=5)], "Standardisierte Abweichung", "Alter", xlim=(18, 93), ylim=(-7, 7)),
    ]
    return View(panels, figures)


def fit() -> Explorer:
    """Gompertz or Makeham, fitted to deaths that follow a known Makeham law."""
    controls = [
        Slider(
            "person_years", "Personenjahre je Alter", 10_000, values=[500, 1000, 2000, 5000, 20_000, 50_000, 100_000]
        ),
        Choice("constant", "Gesetz", LAWS),
        Slider("first_age", "Daten ab Alter", 20, 20, 70, 5),
        _SEED,
    ]
    return Explorer(_fit, controls, "Rohe, wahre und geschätzte Sterbeintensität, daneben die Abweichungen je Alter.")


def _censoring(lapse: float, persons: int, year: int, seed: int) -> View:
    exits, died = teaching.study(persons, lapse, seed)
    estimate = survival.kaplan_meier(exits, died)
    kept = died | (exits == teaching.STUDY_YEARS)
    if not kept.any() or year > exits.max():
        raise ValueError("So lange wurde niemand beobachtet. Wählen Sie mehr Personen oder weniger Abgänge.")
    naive = survival.kaplan_meier(exits[kept], died[kept])

    def stairs(found: survival.Estimate) -> tuple[np.ndarray, np.ndarray]:
        heights = np.append(1.0, found.survival)
        return np.r_[0, found.times, exits.max()], np.append(heights, heights[-1])

    t = np.linspace(0, teaching.STUDY_YEARS, 51)
    marks = [
        Rule(x=year),
        Line(t, LAW.survival(teaching.STUDY_AGE, t), "wahr", GREY),
        Line(*stairs(naive), "Abgänge weggelassen", 1, steps=True),
        Line(*stairs(estimate), "Kaplan-Meier", steps=True),
    ]
    so_far = estimate.until(year)
    figures = {
        "Wahrer Wert": show.percent(LAW.survival(teaching.STUDY_AGE, year), 1),
        "Kaplan-Meier": show.percent(estimate.survival_at(year), 1),
        "Standardfehler nach Greenwood": show.percent(np.append(0, so_far.error)[-1], 1),
        "Aus Nelson-Aalen": show.percent(np.exp(-np.append(0, so_far.hazard)[-1]), 1),
        "Abgänge weggelassen": show.percent(naive.survival_at(year), 1),
    }
    panel = Panel(marks, "Überleben ab Alter 75", "Jahre", "Anteil", yunit="%", xlim=(0, 25.5), ylim=(0, 1.02))
    return View([panel], figures)


def censoring() -> Explorer:
    """Kaplan-Meier against the truth, and against dropping whoever lapsed."""
    controls = [
        Slider("lapse", "Abgangsintensität", 0.06, 0, 0.15, 0.01, "%"),
        Slider("persons", "Personen", 200, values=[20, 50, 100, 500, 1000, 2000]),
        Slider("year", "Jahre t", 10, 1, 20),
        _SEED,
    ]
    return Explorer(_censoring, controls, "Wahre und geschätzte Überlebensfunktion bei zensierten Daten.")


def _generations(trend: float, born: int) -> View:
    model = projection.Projection(teaching.base_table(), teaching.BASE_YEAR, trend)
    period, generation = model.period(born + _PENSION_AGE), model.generation(born)
    ages, t = np.arange(_PENSION_AGE, 106), np.arange(45)
    pair = {"Periodentafel": period, "Generationentafel": generation}
    rates = [Line(ages, table.rates[ages], name, 1 - k) for k, (name, table) in enumerate(pair.items())]
    alive = [
        Line(_PENSION_AGE + t, table.survival(_PENSION_AGE, t), style=1 - k) for k, table in enumerate(pair.values())
    ]
    low, high = (life.Basis(table, _INTEREST).annuity_due(_PENSION_AGE) for table in pair.values())
    figures = {
        "Lebenserwartung, Periode": _YEARS(period.expectancy(_PENSION_AGE)),
        "Lebenserwartung, Generation": _YEARS(generation.expectancy(_PENSION_AGE)),
        "Rentenbarwert, Periode": show.number(low),
        "Rentenbarwert, Generation": show.number(high),
        "Mehrbedarf": show.percent(high / low - 1, 1),
    }
    panels = [
        Panel(rates, "Sterblichkeit", "Alter", "q", yunit="‰", ylog=True, ylim=(0.002, 0.6)),
        Panel(alive, "Überlebende", "Alter", "Anteil", yunit="%", ylim=(0, 1.02)),
    ]
    return View(panels, figures)


def generations() -> Explorer:
    """The period table of the year of retirement against the generation's own table."""
    controls = [
        Slider("trend", "Trend F", 0.015, 0, 0.03, 0.0025, "%"),
        Slider("born", "Geburtsjahr", 1960, 1955, 2000, 5, years=True),
    ]
    return Explorer(_generations, controls, "Sterblichkeit und Überlebende ab 67 nach Perioden- und Generationentafel.")


@lru_cache(maxsize=64)
def _fitted(person_years: int, seed: int) -> projection.LeeCarter:
    return projection.fit_lee_carter(teaching.observed_rates(person_years, seed))


def _lee_carter(person_years: int, ahead: int, seed: int) -> View:
    (truth, future), model = teaching.lee_carter(seed), _fitted(person_years, seed)
    past, h = teaching.FIRST_YEAR + np.arange(teaching.YEARS), np.arange(ahead + 1)
    index = [
        Area(past[-1] + h, model.index(h, -_Z), model.index(h, _Z), "95 %"),
        Line(np.append(past, past[-1] + h[1:]), np.append(truth.k, future[:ahead]), "wahr", 1),
        Line(np.append(past, past[-1] + h[1:]), np.append(model.k, model.index(h[1:])), "geschätzt"),
    ]
    ages = [Line(teaching.AGES, truth.b, style=1), Points(teaching.AGES, model.b, size=4)]
    at = 70 - teaching.AGES[0]
    low, middle, high = (show.number(1000 * model.forecast(ahead, z)[at], 1) for z in (-_Z, 0, _Z))
    figures = {
        "Drift (wahr: −0,70)": show.number(model.drift),
        "Streuung (wahr: 0,90)": show.number(model.volatility),
        "Prognose der Sterberate mit 70": f"{middle}\u00a0‰",
        "95-%-Intervall": f"{low} bis {high}\u00a0‰",
        "Eingetreten": show.permille(truth.rates_at(future[ahead - 1])[at], 1),
    }
    panels = [
        Panel(index, "Zeitindex k", "Kalenderjahr", xlim=(1978, 2051), ylim=(-65, 25), xyears=True, share=1.5),
        Panel(ages, "Empfindlichkeit b", "Alter", ylim=(-0.01, 0.06)),
    ]
    return View(panels, figures)


def lee_carter() -> Explorer:
    """Lee-Carter fitted to data from a known Lee-Carter model, and its forecast against what then happens."""
    sizes = [2000, 5000, 10_000, 20_000, 50_000, 200_000, 1_000_000]
    controls = [
        Slider("person_years", "Personenjahre je Alter", 100_000, values=sizes),
        Slider("ahead", "Prognosehorizont", 20, 1, teaching.FUTURE, unit="Jahre"),
        _SEED,
    ]
    return Explorer(_lee_carter, controls, "Wahre und geschätzte Lee-Carter-Parameter, mit der Prognose des Zeitindex.")
