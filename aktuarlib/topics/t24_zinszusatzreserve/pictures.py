"""Topic 24: the reference rate, the run-off of the added reserve, and Bewertungsreserven against Sicherungsbedarf."""

from functools import cache, lru_cache, partial

import numpy as np
import pandas as pd

from aktuarlib import life, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Explorer, Form, Number, Result, Slider, View
from aktuarlib.life import zzr
from aktuarlib.show import Area, Bars, Line, Panel, Points, Rule
from aktuarlib.show.output import Output
from aktuarlib.topics.t24_zinszusatzreserve import history

_RATES = partial(Panel, xlabel="Kalenderjahr", ylabel="Zins", yunit="%", xyears=True)
_SUM, _AGE, _INTEREST, _REFERENCE = 100_000, 30, 0.0325, 0.0157
_LAST_SHOWN = 2045
_PENSION, _PENSIONER = 6.0, 65  # million euros a year, for all pensioners together
_MARKETS = np.arange(21) * 0.0025
_REFERENCE_RATE = Slider("reference", "Referenzzins r", _REFERENCE, 0, 0.04, 0.0025, "%")


def gap_picture() -> Output:
    """The swap rate falls below an old guarantee, and the reference rate follows slowly."""
    yearly, _, start = history.swap_rates()
    rates = {history.FIRST_YEAR - 1: start} | {year: step.rate for year, step in history.steps().items()}
    years, values = list(rates), list(rates.values())
    marks = [
        Area(years, values, _INTEREST, "Zinslücke"),
        Rule(y=_INTEREST, label="Rechnungszins 3,25 %", style=5),
        Line(list(yearly), list(yearly.values()), "Swapsatz, Jahresmittel", 1, dots=True),
        Line(years, values, "Referenzzins", dots=True),
    ]
    alt = "Der Swapsatz fällt bis 2020 unter null und steigt dann. Der Referenzzins sinkt langsam und bleibt stehen."
    return show.chart(_RATES(marks, "Garantie und Kapitalmarkt"), alt=alt, height=380)


def history_table() -> Output:
    """The corridor method from 2018 to 2024, in per cent."""
    _, nine_months, _ = history.swap_rates()
    rows = {year: [nine_months[year], *vars(step).values()] for year, step in history.steps().items()}
    names = ["Neunmonatsmittel", "Zehnjahresmittel", "erste Differenz", "zweite Differenz", "Referenzzins"]
    frame = 100 * pd.DataFrame.from_dict(rows, orient="index", columns=names)
    return show.table(frame.rename_axis("Jahr"), {"Zehnjahresmittel": 3})


def _corridor(swap: float, arrival: int, year: int) -> View:
    _, nine_months, _ = history.swap_rates()
    ahead = np.arange(_LAST_SHOWN - history.LAST_YEAR) + 1
    future = np.interp(ahead, [0, arrival], [nine_months[history.LAST_YEAR], swap])
    steps = history.steps(future.tolist())
    years, step = list(steps), steps[year]
    marks = [
        Rule(x=year),
        Line(years, [*nine_months.values(), *future], "Swapsatz", 1),
        Line(years, [each.mean for each in steps.values()], "Zehnjahresmittel", 2),
        Line(years, [each.rate for each in steps.values()], "Referenzzins", width=3),
    ]
    figures = {
        "Referenzzins des Vorjahres": show.percent(steps[year - 1].rate),
        "Zehnjahresmittel": show.percent(step.mean, 3),
        "Erste Differenz": show.quantity(100 * step.to_mean, "Punkte"),
        "Zweite Differenz": show.quantity(100 * step.limit, "Punkte"),
        "Referenzzins": show.percent(step.rate),
    }
    note = "" if step.rate != steps[year - 1].rate else "Ohne gleiches Vorzeichen bleibt der Referenzzins stehen."
    return View([_RATES(marks, "Ab 2025 eine Modellrechnung", ylim=(-0.007, 0.053))], figures, note)


def corridor() -> Explorer:
    """The reference rate if the swap rate moves in a straight line to a new level and stays there."""
    controls = [
        Slider("swap", "Künftiger Swapsatz", 0.025, -0.005, 0.05, 0.0025, "%"),
        Slider("arrival", "Erreicht nach", 1, 1, 10, unit="J."),
        Slider("year", "Kalenderjahr", 2030, history.FIRST_YEAR + 1, _LAST_SHOWN, years=True),
    ]
    return Explorer(_corridor, controls, "Swapsatz, Zehnjahresmittel und Referenzzins bis 2045.")


@lru_cache(maxsize=64)
def _contract(interest: float, term: int) -> tuple[list[Floats], Floats]:
    """The payments ahead and the net reserve, for each duration of an endowment."""
    policy = life.Endowment(life.Basis(tables.load("DAV 1994 T", "m"), interest), _AGE, term, _SUM)
    return [zzr.endowment_payments(policy, t) for t in range(term + 1)], policy.net_reserve(np.arange(term + 1))


def _run_off(reference: float, year: int, interest: float, term: int) -> View:
    if year > term:
        raise ValueError("So lange läuft der Vertrag nicht. Wählen Sie ein früheres Jahr oder eine längere Laufzeit.")
    payments, net = _contract(interest, term)
    t = np.arange(term + 1)
    added = np.array([zzr.added_reserve(ahead, interest, reference) for ahead in payments])
    euros = partial(Panel, xlabel="Jahre seit Beginn", ylabel="Betrag", yunit="€", xlim=(-1, 41))
    both = [Area(t, net, net + added), Line(t, net + added, "mit ZZR", 1), Line(t, net, "ohne ZZR")]
    alone = [Bars(t, added, style=5), Points([year], [added[year]], style=1, size=9)]
    figures = {
        "Rückstellung ohne ZZR": show.money(net[year], digits=0),
        "Zinszusatzreserve": show.money(added[year], digits=0),
        "Höchste ZZR": show.money(added.max(), digits=0),
        "Restlaufzeit beim Höchststand": f"{term - added.argmax()} Jahre" if added.any() else "–",
    }
    note = "" if reference < interest else "Der Referenzzins ist nicht kleiner als der Rechnungszins: keine ZZR."
    panels = [
        euros(both, "Deckungsrückstellung", ylim=(0, 1.1 * _SUM)),
        euros(alone, "Zinszusatzreserve", ylim=show.stepped_axis(added, 22_000, 48_000)),
    ]
    return View(panels, figures, note)


def run_off() -> Explorer:
    """The added reserve of one endowment over its term, at a constant reference rate."""
    controls = [
        _REFERENCE_RATE,
        Slider("year", "Abgelaufene Jahre t", 20, 0, 40),
        Slider("interest", "Rechnungszins i", _INTEREST, 0.01, 0.04, 0.0025, "%"),
        Slider("term", "Laufzeit", 35, 15, 40, unit="Jahre"),
    ]
    return Explorer(_run_off, controls, "Rückstellung mit und ohne Zinszusatzreserve über die Laufzeit.")


@cache
def _pensions() -> Floats:
    return zzr.annuity_payments(tables.load("DAV 1994 R", "m"), _PENSIONER, _PENSION)


@lru_cache(maxsize=64)
def _by_market(years: int, reference: float) -> tuple[Floats, Floats, Floats]:
    """Bonds whose face and book value is the reserve held; for each market rate their hidden reserve, and the need."""
    book = zzr.reserve(_pensions(), _INTEREST, reference)
    bonds = zzr.bond_payments(book, 0.03, years)
    hidden = [zzr.reserve(bonds, rate) - book for rate in _MARKETS]
    need = [zzr.safeguard(_pensions(), _INTEREST, reference, rate) for rate in _MARKETS]
    return bonds, np.array(hidden), np.array(need)


def _safeguard(market: float, years: int, reference: float) -> View:
    bonds, hidden, need = _by_market(years, reference)
    k = int(np.abs(_MARKETS - market).argmin())
    marks = [
        Rule(y=0),
        Rule(x=market),
        Line(_MARKETS, hidden, "Marktwert minus Buchwert"),
        Line(_MARKETS, need, "Sicherungsbedarf", 1),
    ]
    millions = partial(show.quantity, unit="Mio. €", digits=1)
    figures = {
        "Marktwert minus Buchwert": millions(hidden[k]),
        "Sicherungsbedarf": millions(need[k]),
        "Für die Kunden zu berücksichtigen": millions(zzr.shared_reserves(max(hidden[k], 0), 0, need[k])),
        "Duration der Anleihen": show.quantity(zzr.duration(bonds, market), "Jahre", 1),
        "Duration der Renten": show.quantity(zzr.duration(_pensions(), market), "Jahre", 1),
    }
    note = "Die Anleihen sind weniger wert als ihr Buchwert: stille Lasten." if hidden[k] < -1e-6 else ""
    panel = Panel(marks, "Beide Seiten der Bilanz", "Marktzins", "Betrag", "%", "Mio. €")
    return View([panel], figures, note)


def safeguard() -> Explorer:
    """The hidden reserves of bonds, and the Sicherungsbedarf of the pensions that they cover."""
    controls = [
        Slider("market", "Marktzins (Bezugszins)", 0.005, 0, 0.05, 0.0025, "%"),
        Slider("years", "Restlaufzeit der Anleihen", 10, 1, 25, unit="Jahre"),
        _REFERENCE_RATE,
    ]
    return Explorer(_safeguard, controls, "Bewertungsreserven und Sicherungsbedarf in Abhängigkeit vom Marktzins.")


def _own_rate(previous: float, means: tuple[float, ...], current: float) -> Result:
    if len(means) != 9:
        raise ValueError(f"Gebraucht werden die Mittel von neun Vorjahren; eingetragen sind {len(means)}.")
    step = zzr.corridor_step(previous, means, current)
    return Result({
        "Zehnjahresmittel": show.percent(step.mean, 3),
        "Erste Differenz": show.quantity(100 * step.to_mean, "Punkte"),
        "Zweite Differenz": show.quantity(100 * step.limit, "Punkte"),
        "Referenzzins": show.percent(step.rate),
    })  # fmt: skip


def own_rate() -> Form:
    """One year's reference rate from the learner's swap rates. It starts with those of 2024."""
    yearly, nine_months, _ = history.swap_rates()
    year, rate = history.LAST_YEAR, partial(Number, unit="%", low=-0.05, high=0.15)
    fields = [
        rate("previous", "Referenzzins des Vorjahres", history.steps()[year - 1].rate),
        rate("means", "Mittel der neun Vorjahre", tuple(yearly[past] for past in range(year - 9, year))),
        rate("current", "Neunmonatsmittel", nine_months[year]),
    ]
    return Form(_own_rate, fields)
