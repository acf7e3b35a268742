"""Turnover rates of one calendar year from a dated staff list.

A staff list is a DataFrame with the columns ``name``, ``birth``, ``entry`` and ``exit``, one row per spell of
employment. The dates are datetime64; ``exit`` is the last day of employment, or NaT for someone still employed.
Every exit counts as turnover. A period starts with those employed on its first day and ends with those who stay
beyond its last. Ages are actuarial ages on 1 January and hold for the whole year.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks
from aktuarlib.checks import Floats, Integers
from aktuarlib.pension import service

_DATES = {"birth": "Geburtsdatum", "entry": "Eintrittsdatum", "exit": "Austrittsdatum"}
_COUNTS = ("start", "entries", "exits", "end", "leavers")


@dataclass(frozen=True)
class Rates:
    """A year's head counts, and its turnover rate by the standard formula and from the twelve monthly rates."""

    start: int
    entries: int
    exits: int
    end: int
    standard: float
    monthly: float


def standard_rate(start: ArrayLike, end: ArrayLike, exits: ArrayLike) -> Any:
    """2T / (start + end + T), which takes entries to come in mid-year. Many short spells push it above 1."""
    leaving = checks.numbers(exits, "Die Zahl der Austritte (exits)", 0)
    heads = checks.numbers(start, "Der Anfangsbestand (start)", 0) + checks.numbers(end, "Der Endbestand (end)", 0)
    return checks.plain(2 * leaving / checks.positive(heads + leaving, "Die Summe aus Beständen und Austritten"))


def chained_rate(rates: ArrayLike) -> Any:
    """The rate over successive periods, which run along the last axis: 1 less the product of the rates of staying."""
    return checks.plain(1 - np.prod(1 - checks.probabilities(rates, "Eine Häufigkeit (rates)"), axis=-1))


def _dates(staff: pd.DataFrame) -> list[service.Days]:
    """Birth, entry and exit as days, once the list has been checked."""
    if not isinstance(staff, pd.DataFrame):
        raise ValueError("Die Personalliste (staff) muss ein pandas-DataFrame sein.")
    for column in ("name", *_DATES):
        if list(staff.columns).count(column) != 1:
            raise ValueError(f"Die Personalliste braucht genau eine Spalte „{column}“.")
    columns = []
    for column, word in _DATES.items():
        values = staff[column]
        if values.dtype.kind == "M":
            columns.append(pd.DatetimeIndex(values).tz_localize(None).to_numpy().astype("datetime64[D]"))
        elif values.isna().all():
            columns.append(np.full(len(values), "NaT", "datetime64[D]"))
        else:
            raise ValueError(f"Die Spalte „{column}“ ({word}) muss Datumswerte enthalten, weder Text noch Zahlen.")
    birth, entry, exit_ = columns
    faults = {
        "fehlt das Geburtsdatum": np.isnat(birth),
        "fehlt das Eintrittsdatum": np.isnat(entry),
        "liegt der Eintritt nicht nach der Geburt": entry <= birth,
        "liegt der Austritt vor dem Eintritt": exit_ < entry,
    }
    for fault, wrong in faults.items():
        if wrong.any():
            row, count = int(wrong.argmax()), int(wrong.sum())
            more = f" Das betrifft insgesamt {count} Einträge." if count > 1 else ""
            raise ValueError(f"Bei „{staff['name'].iloc[row]!s:.60}“ (Eintrag {row + 1}) {fault}.{more}")
    return columns


def _spells(staff: pd.DataFrame, year: int, age: int | None) -> tuple[Integers, Integers, Integers, Integers]:
    """For those employed during the year: age, month of entry, first month begun in service, and month of exit.

    Months count from 0. An entry up to 1 January has the month -1, and an exit after the year the month 12.
    """
    birth, entry, exit_ = _dates(staff)
    year = checks.integer(year, "Das Jahr (year)", 1800, 2200)
    january = np.datetime64(f"{year}-01")
    ages = service.actuarial_age(np.minimum(birth, january), january)
    chosen = (entry < january + 12 * service.MONTH) & ~(exit_ < january)
    if age is not None:
        chosen &= ages == checks.integer(age, "Das Alter (age)")
    if not chosen.any():
        who = "niemand" if age is None else f"niemand des Alters {int(age)}"
        raise ValueError(f"Im Jahr {year} war laut Personalliste {who} beschäftigt.")
    entry, exit_ = entry[chosen], np.fmin(exit_[chosen], january + 12 * service.MONTH)

    def month(days: service.Days) -> Integers:
        return (days.astype("datetime64[M]") - january).astype(np.int64)

    return (
        ages[chosen],
        np.where(entry > january, month(entry), -1),
        np.maximum(month(entry - service.DAY) + 1, 0),
        month(exit_),
    )


def _counts(group: Integers, joined: Integers, first: Integers, left: Integers) -> dict[str, Integers]:
    """Each of ``_COUNTS`` by group and month."""
    groups = int(group.max()) + 1

    def tally(month: Integers, chosen: Any = slice(None)) -> Integers:
        cells = np.bincount((14 * group + month + 1)[chosen], minlength=14 * groups)
        return cells.reshape(groups, 14)[:, :13]

    exposed = first <= left
    entries, exits, leavers = tally(joined), tally(left), tally(left, exposed)
    start = (tally(first, exposed) - leavers).cumsum(axis=1) + leavers
    end = (entries - exits).cumsum(axis=1)
    return {name: count[:, 1:] for name, count in zip(_COUNTS, (start, entries, exits, end, leavers), strict=True)}


def _monthly(counts: dict[str, Integers]) -> Floats:
    return counts["leavers"] / np.where(counts["start"] > 0, counts["start"], np.nan)


def _yearly(counts: dict[str, Integers]) -> dict[str, Any]:
    start, end, exits = counts["start"][:, 0], counts["end"][:, -1], counts["exits"].sum(axis=1)
    chained = chained_rate(np.nan_to_num(_monthly(counts)))
    return {
        "start": start,
        "entries": counts["entries"].sum(axis=1),
        "exits": exits,
        "end": end,
        "standard": standard_rate(start, end, exits),
        "monthly": np.where(counts["start"].any(axis=1), chained, np.nan),
    }


def by_month(staff: pd.DataFrame, year: int, age: int | None = None) -> pd.DataFrame:
    """By month 1 to 12: start, entries, exits, end, leavers and rate, for one ``age`` or the whole staff.

    ``leavers`` are the exits among those at the start, and ``rate`` is their share: NaN if the month starts empty.
    A spell that begins after the 1st and ends in the same month is therefore in no monthly rate.
    """
    ages, *months = _spells(staff, year, age)
    counts = _counts(np.zeros_like(ages), *months)
    columns = {name: count[0] for name, count in counts.items()} | {"rate": _monthly(counts)[0]}
    return pd.DataFrame(columns, pd.RangeIndex(1, 13, name="month"))


def rates(staff: pd.DataFrame, year: int, age: int | None = None) -> Rates:
    """Both rates of ``year``, for one ``age`` or the whole staff. An entry on 1 January belongs to the start.

    Months that start empty are left out of ``monthly``; it is NaN if all do.
    """
    ages, *months = _spells(staff, year, age)
    return Rates(**{name: value.item() for name, value in _yearly(_counts(np.zeros_like(ages), *months)).items()})


def by_age(staff: pd.DataFrame, year: int) -> pd.DataFrame:
    """The fields of ``rates`` for every age at which someone was employed during ``year``."""
    ages, *months = _spells(staff, year, None)
    present, group = np.unique(ages, return_inverse=True)
    return pd.DataFrame(_yearly(_counts(group, *months)), pd.Index(present, name="age"))
