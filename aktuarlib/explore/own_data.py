"""The three upload forms: a mortality table, deaths and exposures, and a staff list."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from aktuarlib import life, show, smoothing, tables
from aktuarlib.explore.controls import Choice, Control, Slider
from aktuarlib.explore.table_choice import TableSource, offer
from aktuarlib.explore.upload import Report, UploadForm
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import turnover
from aktuarlib.show import Line, Panel, Points, widgets
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_EXPOSURES = {"Personen am Jahresanfang": False, "durchlebte Personenjahre": True}
_STAFF_COLUMNS = {
    "start": "Anfangsbestand",
    "entries": "Eintritte",
    "exits": "Austritte",
    "end": "Endbestand",
    "standard": "Standardformel",
    "monthly": "aus Monatswerten",
}


def _read_and_offer(upload: tables.Upload, **answers: Any) -> LifeTable:
    """Read a table, and offer it to the explorers: by sex if the sex alone chose it, and else for both sexes."""
    chosen = tables.read(upload, **answers)
    by_sex = dict.fromkeys("mw", chosen)
    for sex in by_sex if answers.get("sex") in by_sex and "column" not in answers else ():
        with suppress(ValueError):
            by_sex[sex] = tables.read(upload, **answers | {"sex": sex})
    offer(TableSource(f"Eigene Tafel: {upload.name}", fixed=by_sex.__getitem__))
    return chosen


def _table_report(table: LifeTable, interest: float) -> Report:
    basis = life.Basis(table, interest)
    values = basis.commutation
    values.insert(0, "q", table.rates)
    if table.is_extract:
        end = "Als Auszug liefert sie keine lebenslangen Barwerte; von N, S, M und R zählen nur Differenzen."
    else:
        values["ä"], values["A"] = basis.annuity_due(values.index), basis.term_insurance(values.index)
        end = f"Gerechnet wird mit q = 1 im Alter {table.last_age}."
    q = table.q
    panel = Panel([Line(q.index, q)], xlabel="Alter", ylabel="Sterblichkeit", yunit="‰", ylog=True)
    summary = f"Gelesen: {table.name}, Alter {q.index[0]} bis {q.index[-1]}. {end}"
    return Report(summary, values, {"q": 6, "ä": 4, "A": 6}, [panel])


def _table_sample() -> pd.DataFrame:
    return pd.DataFrame({"qx": tables.load("DAV 1994 T", "m").q, "qy": tables.load("DAV 1994 T", "w").q})


def table_form() -> UploadForm:
    """A user's table: its commutation and present values."""
    interest = Slider("interest", "Rechnungszins", 0.0175, 0, 0.06, 0.0005, "%")
    return UploadForm(
        _read_and_offer, lambda _: [interest], _table_report, "kommutationswerte", _table_sample, tables.ROLES["table"]
    )


def _ages(ages: pd.Index) -> str:
    """Ages in words, with runs joined: "3 bis 7, 12"."""
    runs = np.split(ages.to_numpy(), np.flatnonzero(np.diff(ages) > 1) + 1)
    return ", ".join(f"{run[0]} bis {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _cautions(rates: dict[str, pd.Series]) -> list[str]:
    """Where a rate is no probability, and whether the data or the formula is the cause."""
    outside = {name: q.index[(q < 0) | (q > 1)] for name, q in rates.items()}
    raw, lines = outside.pop("roh"), []
    if len(raw):
        lines.append(f"Im Alter {_ages(raw)} gibt es mehr Tote als Bestand; bei winzigem Bestand kommt das vor.")
    if found := "; ".join(f"{name} im Alter {_ages(ages)}" for name, ages in outside.items() if len(ages)):
        lines.append(
            f"Der Ausgleich liefert Werte unter 0 oder über 1: {found}. Das ist kein Fehler Ihrer Datei: Die Formeln "
            "haben auch negative Gewichte und schwingen über, wo die rohen Werte springen, etwa nach dem Alter 0 "
            "oder bei wenigen Toten. Grenzen Sie die Alter oben ein, oder verwenden Sie diese Werte nicht."
        )
    return lines


def _experience_report(data: pd.DataFrame, central: bool, smoothness: float, first: int, last: int) -> Report:
    if first > last:
        raise ValueError("Das erste Alter liegt über dem letzten.")
    data = data.loc[first:last]
    lives = data["exposure"] + central * data["deaths"] / 2
    raw = (data["deaths"] / lives).where(data["exposure"] > 0)
    rates = {"roh": raw, "Karup": smoothing.karup(raw), "Spencer": smoothing.spencer(raw)}
    rates["Whittaker-Henderson"] = smoothing.whittaker_henderson(raw, smoothness, lives)
    lines = [Line(q.index, q, name, k, width=1.8) for k, (name, q) in enumerate(list(rates.items())[1:])]
    seen = raw[raw > 0]
    panel = Panel(
        [Points(raw.index, raw, "roh", GREY, size=4), *lines],
        xlabel="Alter",
        ylabel="Sterblichkeit",
        yunit="‰",
        ylog=True,
        ylim=(seen.min() / 2, seen.max() * 2) if len(seen) else None,
    )
    summary = (
        f"Ausgeglichen: Alter {data.index[0]} bis {data.index[-1]} mit {show.number(data['deaths'].sum(), 0)} Toten."
    )
    if rates["Karup"].isna().all():
        summary += " Für Karups Formel fehlen 19 aufeinanderfolgende Alter mit Bestand."
    summary = "\n".join([summary, *_cautions(rates)])
    frame = pd.DataFrame({"Tote": data["deaths"], "Bestand": lives} | {f"{k} in ‰": 1000 * q for k, q in rates.items()})
    return Report(summary, frame, dict.fromkeys(frame.columns[2:], 3), [panel])


def _experience_controls(data: pd.DataFrame) -> list[Control]:
    low, high = int(data.index[0]), int(data.index[-1])
    return [
        Choice("central", "Der Bestand zählt", _EXPOSURES),
        Slider("smoothness", "Glättegewicht λ", 1000, values=[10**k for k in range(7)]),
        Slider("first", "Erstes Alter", low, low, high),
        Slider("last", "Letztes Alter", high, low, high),
    ]


def _experience_sample() -> pd.DataFrame:
    lives = 20_000
    deaths = smoothing.simulate_deaths(tables.load("DAV 1994 T", "m").q.loc[30:85], lives, seed=1)
    return pd.DataFrame({"Bestand": lives, "Tote": deaths}).rename_axis("Alter")


def experience_form() -> UploadForm:
    """A user's deaths and exposures, graduated three ways."""
    parts = tables.read_experience, _experience_controls, _experience_report
    return UploadForm(*parts, "ausgleich", _experience_sample, tables.ROLES["experience"])


def _staff_controls(staff: pd.DataFrame) -> list[Control]:
    last = max(staff["entry"].max(), staff["exit"].fillna(staff["entry"]).max()).year
    years = {str(year): year for year in range(last, staff["entry"].min().year - 1, -1)}
    busiest = staff["exit"].dt.year.mode()
    return [Choice("year", "Jahr", years, int(busiest.iloc[-1]) if len(busiest) else last)]


def _staff_report(staff: pd.DataFrame, year: int) -> Report:
    total = turnover.rates(staff, year)
    frame = pd.concat([pd.DataFrame([vars(total)], ["alle"]), turnover.by_age(staff, year)])
    summary = (
        f"Gelesen: {show.number(len(staff), 0)} Einträge. Fluktuation {year}: {show.percent(total.standard)} nach der "
        f"Standardformel, {show.percent(total.monthly)} aus den Monatswerten."
    )
    return Report(summary, frame.rename(columns=_STAFF_COLUMNS).rename_axis("Alter"), 4)


def _staff_sample() -> pd.DataFrame:
    people = [
        ("1968-03-14", "1999-07-01", None),
        ("1975-11-02", "2012-01-01", "2024-09-30"),
        ("1983-06-21", "2018-04-01", None),
        ("1991-01-30", "2021-10-01", "2024-03-31"),
        ("1996-08-09", "2024-05-01", None),
    ]
    names = pd.Index([f"Person {letter}" for letter in "ABCDE"], name="Name")
    return pd.DataFrame(people, names, tables.ROLES["staff"][:3]).apply(pd.to_datetime)


def staff_form() -> UploadForm:
    """A user's staff list: both turnover rates by age."""
    return UploadForm(
        tables.read_staff, _staff_controls, _staff_report, "fluktuation", _staff_sample, tables.ROLES["staff"]
    )


def table() -> Output:
    """``table_form`` as a cell output."""
    return widgets.placeholder("Hier laden Sie eine eigene Sterbetafel.", table_form())


def experience() -> Output:
    """``experience_form`` as a cell output."""
    return widgets.placeholder("Hier laden Sie eigene Tote und Bestände.", experience_form())


def staff() -> Output:
    """``staff_form`` as a cell output."""
    return widgets.placeholder("Hier laden Sie eine eigene Personalliste.", staff_form())
