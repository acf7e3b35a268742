"""Users' mortality tables, and their deaths and exposures."""

import re

import numpy as np
import pandas as pd

from aktuarlib.mortality import LifeTable
from aktuarlib.tables import choosing, headings, sheets, spelling
from aktuarlib.tables.choosing import check_unit, choose, in_sheet, named, named_in_errors, refuse, unit_of, values_of
from aktuarlib.tables.headings import kind
from aktuarlib.tables.layout import Column
from aktuarlib.tables.picking import Selection
from aktuarlib.tables.sheets import Source
from aktuarlib.tables.spelling import Ambiguous

__all__ = ["named_in_errors", "read", "read_experience"]

_CONTENTS = ("q", "l", "m")
_RAW = re.compile(r"\b(raw|roh|crude)", re.I)


def _candidates(found: list[Column], by_name: bool, content: str | None) -> list[Column]:
    """The columns that are likeliest to be a mortality table."""
    kinds = [kind(column) for column in found]
    order: tuple[str, ...] = ("q", "l", "m", "unknown", "exposure" if by_name else "")
    if content in kinds and not by_name:
        order = (content, *order)
    best = next((name for name in order if name in kinds), None)
    if best is None and content is None:
        listed = ", ".join(dict.fromkeys(column.heading for column in found))
        raise ValueError(f"Keine dieser Spalten enthält q oder l, also eine Sterblichkeit nach dem Alter: {listed}.")
    if best == "q" and any(name == "unknown" and c.sex for name, c in zip(kinds, found, strict=True)):
        kinds = ["q" if name == "unknown" else name for name in kinds]  # "qx Männer" beside plain "Frauen"
    likely = [column for column, name in zip(found, kinds, strict=True) if best in (name, None)]
    survivors = [column for column in likely if not re.search(r"\bL ?[_(\[]?[xy]", column.heading)]
    return survivors if best == "l" and survivors else likely  # beside lx, Lx are the years lived


def _content(chosen: Column, values: pd.Series, has_unit: bool, path: Source) -> str:
    """Whether ``values`` are q, l or m. The user is asked wherever the file hints at anything but q or l."""
    falling = len(values) > 2 and values.is_monotonic_decreasing and values.iloc[0] > values.iloc[-1]
    from_radix = falling and not has_unit and (values.iloc[0] >= 100 or values.iloc[0] == 1)
    if kind(chosen) == "l" or (kind(chosen) in ("unknown", "exposure") and from_radix):
        return "l"
    if isinstance(path, Selection):
        return "m" if kind(chosen) == "m" else "q"
    if doubt := headings.doubt(chosen, sheets.file_name(path), values):
        lead = "Keine dieser Spalten enthält sicher q oder l. " * (kind(chosen) == "m")
        raise Ambiguous(lead + doubt[0], "content", doubt[1])
    return "q"


def refuse_above_one(data: pd.DataFrame) -> None:
    """Refuse probabilities above 1, and name all their ages."""
    ages = data.index[data["value"] > 1]
    problem = "liegt q = {} nicht zwischen 0 und 1. "
    if len(ages) > 1:
        problem += f"Ab Alter {ages[0]} liegen {len(ages)} Werte über 1, der letzte im Alter {ages[-1]}. "
    advice = "Eine Tafel mit Zuschlag ist bei 1 zu kappen; Rohdaten mit Bestand liest tables.read_experience"
    refuse(data, data["value"] > 1, problem + advice)


def read(
    path: Source,
    sex: str | None = None,
    column: str | None = None,
    year: int | str | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    content: str | None = None,
    first_age: int | str | None = None,
) -> LifeTable:
    """A mortality table from a CSV, text, XLSX, ODS or XTbML file that holds q, l or central rates m by age.

    The options are needed only where the file is ambiguous, and the message then lists their choices:
    ``sex`` "m", "w" or "u"; ``column``, a heading or part of one; ``year``; ``unit`` "1", "%" or "‰"; ``decimal``
    "," or "."; ``sheet``; ``content`` "q", "l" or "m"; ``first_age``. Where a file has both q and l, q is read.
    From l, the last age gets no rate. From m, q = m / (1 + m / 2), at most 1, and the table's name says so.
    """
    with named_in_errors(path):
        if content not in (None, *_CONTENTS):
            raise Ambiguous(f"Den Inhalt „{content}“ kenne ich nicht.", "content", _CONTENTS)
        everything = choosing.columns(path, sheet)
        found = everything if column is None else named(everything, column, "column", _offered(everything))
        chosen = choose(_candidates(found, column is not None, content), sex, year, "column")
        name = f"{sheets.file_name(path)}, {chosen.label}"
        with in_sheet(chosen.sheet):
            named_unit = unit_of(chosen, unit)
            data = values_of(chosen, everything, decimal, spelling.UNITS[named_unit or "1"])
            data = choosing.complete(data, chosen, everything, first_age)
            values = data["value"]
            content = content or _content(chosen, values, bool(named_unit), path)
            if content == "l":
                refuse(data, values.diff() > 0, "steigt die Zahl der Lebenden auf {}")
                return LifeTable((1 - values.shift(-1) / values).dropna(), name)
            if unit is None:
                check_unit(data, named_unit, chosen)
            if content == "m":
                return LifeTable(_from_central(values), f"{name}, umgerechnet mit q = m / (1 + m/2)")
            refuse_above_one(data)
            return LifeTable(values, name)


def _offered(found: list[Column]) -> list[Column]:
    return [column for column in found if kind(column) in (*_CONTENTS, "unknown") and not column.sheet.problem]


def _from_central(m: pd.Series) -> pd.Series:
    """Deaths are spread evenly over the year."""
    return (m / (1 + m / 2)).clip(upper=1)


def _pair(
    found: list[Column], sex: str | None, year: int | str | None, column: str | None, exposure: str | None
) -> tuple[Column, Column]:
    """The exposures, and the deaths or rates of the same people."""
    if len(found) < 2:
        raise ValueError(
            "Nötig sind zwei Spalten mit Zahlen: der Bestand, und die Toten oder rohe Wahrscheinlichkeiten."
        )

    def pick(among: list[Column], name: str | None, option: str, what: str, *kinds: str) -> Column:
        if name is not None:
            return choose(named(among, name, option), sex, year, option)
        for wanted in kinds:
            fitting = [candidate for candidate in among if kind(candidate) == wanted]
            raw = [candidate for candidate in fitting if _RAW.search(candidate.heading)]
            if raw or (fitting and wanted != "unknown"):
                return choose(raw or fitting, sex, year, option)
        raise Ambiguous(f"Ich erkenne keine Spalte mit {what}.", option, [c.heading for c in among])

    base = pick(found, exposure, "exposure", "dem Bestand", "exposure", "l")
    if not (others := choosing.partners(found, base)):
        raise ValueError(f"Zum Bestand „{base.label}“ gibt es keine Toten desselben Geschlechts und Jahres.")
    if column is not None and not set(map(id, named(found, column, "column"))) & set(map(id, others)):
        raise Ambiguous(f"„{column}“ gehört nicht zum Bestand „{base.label}“.", "column", [c.label for c in others])
    events = pick(
        others, column, "column", "Toten oder rohen Sterbewahrscheinlichkeiten", "deaths", "q", "m", "unknown"
    )
    if events.sex != base.sex and len({c.sex for c in found} - {None}) > 1 and not (column and exposure):
        problem = f"Ob „{events.label}“ und „{base.label}“ dieselben Personen zählen, ist unklar."
        if exposure is None:
            raise Ambiguous(problem, "exposure", [c.label for c in choosing.partners(found, events)])
        raise Ambiguous(problem, "column", [c.label for c in others])
    return base, events


def read_experience(
    path: Source,
    sex: str | None = None,
    column: str | None = None,
    year: int | str | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    exposure: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """``deaths``, ``exposure`` and their quotient ``raw`` by age, for graduation.

    The file holds exposures, and either deaths or raw rates; ``exposure`` and ``column`` name them where needed. The
    other options are those of ``read``. ``raw`` may exceed 1, and is NaN at an age without exposure.
    """
    with named_in_errors(path):
        found = choosing.columns(path, sheet)
        base, events = _pair(found, sex, year, column, exposure)
        found = [base, *choosing.partners(found, base)]
        with in_sheet(base.sheet):
            lives = _counts(values_of(base, found, decimal, 1 / spelling.multiple(base.heading)))
        with in_sheet(events.sheet):
            return _experience(lives["value"], events, found, unit, decimal)


def _counts(data: pd.DataFrame) -> pd.DataFrame:
    choosing.check_ages(data)
    refuse(data, (data["value"] < 0) | np.isinf(data["value"]), "ist der Wert {} nicht möglich")
    return data


def _experience(
    lives: pd.Series, events: Column, found: list[Column], unit: str | None, decimal: str | None
) -> pd.DataFrame:
    is_rate = kind(events) in ("q", "m") or bool(unit or spelling.unit(events.heading))
    is_rate = is_rate or bool(_RAW.search(events.heading) or "smooth" in events.heading.lower())
    named_unit = unit_of(events, unit)
    per = spelling.UNITS[named_unit or "1"] if is_rate else 1 / spelling.multiple(events.heading)
    data = _counts(values_of(events, found, decimal, per))
    exposed = lives.reindex(data.index)
    refuse(data, exposed.isna() & (data["value"] > 0) & (not is_rate), "gibt es Tote, aber der Bestand fehlt")
    exposed = exposed.fillna(0)
    refuse(data, data["value"].isna() & (exposed > 0), "gibt es einen Bestand, aber keinen Wert dazu")
    if not exposed.any():
        raise ValueError("In keinem Alter gibt es einen Bestand.")
    is_rate = is_rate or (kind(events) not in ("deaths", "l", "exposure") and bool((data["value"].dropna() % 1).any()))
    deaths = data["value"].fillna(0) * (exposed if is_rate else 1)
    raw = (data["value"] if is_rate else deaths / exposed).where(exposed > 0)
    if is_rate and raw.median() > 1:
        if unit is not None:
            raise ValueError("Auch in dieser Einheit liegen die meisten rohen Werte über 1.")
        raise Ambiguous(
            "Die meisten rohen Werte liegen über 1, und eine Einheit fehlt.", "unit", choosing.units_for(raw)
        )
    if is_rate and unit is None and (named_unit or choosing.level(raw) > choosing.IMPLAUSIBLE):
        check_unit(data, named_unit, events)
    return pd.DataFrame({"deaths": deaths, "exposure": exposed, "raw": raw})
