"""Choosing one of a file's columns, and reading its values. Where the file is ambiguous, nothing is guessed."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import pandas as pd

from aktuarlib import checks
from aktuarlib.tables import blocks, headings, layout, picking, sheets, spelling
from aktuarlib.tables.layout import Column
from aktuarlib.tables.sheets import Sheet, Source
from aktuarlib.tables.spelling import Ambiguous

_UNIT_NAMES = {"fraction": "1", "anteil": "1", "dezimal": "1", "percent": "%", "prozent": "%", "permille": "‰"}
_USUAL_UNITS = ["1", "%", "‰"]
IMPLAUSIBLE = 25  # times the mortality of a population, or that much below it
_SURCHARGED = 10  # up to this many times, rates above 1 are a fault and no sign of a unit


@contextmanager
def named_in_errors(source: Source) -> Iterator[None]:
    """Put the file's name in front of any message."""
    try:
        yield
    except ValueError as error:
        error.args = (f"{sheets.file_name(source)}: {error}",)
        raise


@contextmanager
def in_sheet(sheet: Sheet) -> Iterator[None]:
    """Put a worksheet's name in front of any message."""
    try:
        yield
    except ValueError as error:
        if sheet.name and sheet.separator != sheets.XML and not sheet.problem:
            error.args = (f"Blatt „{sheet.name}“: {error}",)
            if isinstance(error, Ambiguous):
                error.problem = f"Blatt „{sheet.name}“: {error.problem}"
        raise


def columns(source: Source, sheet: str | None) -> list[Column]:
    """Every column of numbers by age. A sheet that names no ages and cannot be read is a side sheet."""
    loaded = picking.load(source)
    loaded = loaded if sheet is None else [picking.one_sheet(loaded, sheet)]
    found, faults, readable = [], [], []
    for part in loaded:
        try:
            with in_sheet(part):
                own = layout.columns(part, len(loaded) > 1)
        except ValueError as error:
            faults.append((blocks.names_ages(part.rows), error))
        else:
            found += own
            readable += [part.name] * bool(own)
    for by_age, fault in sorted(faults, key=lambda pair: not pair[0]):
        if not found:
            raise fault
        if by_age:
            raise Ambiguous(f"{fault} Lesbar sind nur andere Blätter.", "sheet", readable)
    if not found:
        raise ValueError("Ich finde keine Spalte mit ganzen Altern, neben der Zahlen stehen.")
    return found


def named(found: list[Column], name: str, option: str, offered: list[Column] | None = None) -> list[Column]:
    """The columns called ``name``: exactly, or else in part. If there is none, ``offered`` are the choices."""
    wanted = " ".join(str(name).lower().split())
    tests = (
        lambda c: name == c.label,
        lambda c: name == c.heading,  # lx is not Lx
        lambda c: wanted == c.label.lower(),
        lambda c: wanted in (c.heading.lower(), c.group.lower(), c.sheet.name.lower()),
        lambda c: f" {' '.join(spelling.words(wanted))} " in f" {' '.join(spelling.words(c.label))} ",
    )
    for test in tests:
        if matching := list(filter(test, found)):
            return matching
    raise Ambiguous(f"Eine Spalte „{name}“ gibt es nicht.", option, [column.label for column in offered or found])


def choose(found: list[Column], sex: str | None, year: int | str | None, option: str) -> Column:
    """The one column that ``sex`` and ``year`` leave."""
    readable = [column.label for column in found if not column.sheet.problem]
    if 0 < len(readable) < len(found):
        raise Ambiguous(
            "Die Datei enthält mehrere Tafeln; nur die nach dem Alter allein sind lesbar.", option, readable
        )
    found = found if readable else found[:1]
    sexes = [column.sex for column in found if column.sex]
    if sex is not None:
        if not (wanted := spelling.sex(str(sex))):
            raise ValueError(f'Das Geschlecht (sex) muss "m", "w" oder "u" (beide) sein; angegeben ist {sex!r}.')
        if sexes and wanted not in sexes:
            raise Ambiguous(f"Für das Geschlecht „{sex}“ gibt es keine Werte.", "sex", sexes)
        found = [column for column in found if column.sex == wanted or not sexes]
    years = [column.year for column in found if column.year]
    if year is not None:
        found = [c for c in found if c.year == str(year)] or [c for c in found if (c.year or "")[:4] == str(year)]
        if not found and years:
            raise Ambiguous(f"Für das Jahr {year} gibt es keine Werte.", "year", years)
        if not found:
            raise ValueError("Die Datei nennt keine Jahre; lassen Sie year weg.")
    if len(found) == 1:
        return found[0]
    labels = ", ".join(column.label for column in found[:12]) + ", …" * (len(found) > 12)
    if len({(column.sex, column.year) for column in found}) == len(found) and len({c.heading for c in found}) <= 3:
        for name, values in (("sex", [c.sex for c in found]), ("year", [c.year for c in found])):
            if all(values) and len(set(values)) > 1:
                raise Ambiguous(f"Die Datei enthält mehrere Tafeln ({labels}).", name, map(str, values))
    raise Ambiguous("Die Datei enthält mehrere Tafeln.", option, [column.label for column in found])


def _signs(column: Column) -> set[str]:
    return {
        sign
        for cell in column.cells
        if spelling.is_number(cell) and isinstance(cell, str)
        for sign in ",."
        if sign in cell
    }


def _usual_sign(column: Column) -> str | None:
    """The decimal sign that goes with the file's separator."""
    return {",": ".", ";": ",", sheets.XML: "."}.get(column.sheet.separator)


def _decimal_sign(column: Column) -> str | None:
    """The decimal sign that a column shows. In counts, a sign that could be either groups the thousands."""
    shown = spelling.decimal_sign(column.cells)
    if not shown and headings.kind(column) in ("deaths", "l") and len(signs := _signs(column)) == 1:
        whole = not (spelling.unit(column.heading) or spelling.multiple(column.heading) > 1)
        if whole and signs != {_usual_sign(column)}:
            return "," if "." in signs else "."
    return shown


def values_of(column: Column, others: list[Column], decimal: str | None, per: float = 1) -> pd.DataFrame:
    """``value`` and ``row`` by age. The column, its neighbours or the file's separator tell the decimal sign."""
    if column.sheet.problem:
        raise ValueError(column.sheet.problem)
    if decimal not in (None, ",", "."):
        raise ValueError(f'Das Dezimalzeichen (decimal) muss "," oder "." sein; angegeben ist {decimal!r}.')
    if not (decimal := decimal or _decimal_sign(column)):
        signs = set(map(_decimal_sign, others)) - {None} if _signs(column) else set()
        usual = {_usual_sign(column)} & _signs(column)
        decimal = signs.pop() if len(signs) == 1 else next(iter(usual), None)
    values = spelling.numbers(column.cells, column.rows, decimal, per)
    return pd.DataFrame({"value": values, "row": column.rows}, pd.Index(column.ages, name="age")).sort_index(
        kind="stable"
    )


def check_ages(data: pd.DataFrame) -> None:
    """Refuse a gap or a repeated age."""
    ages, rows = data.index.to_numpy(), data["row"].to_numpy()
    for k in np.flatnonzero(np.diff(ages) != 1):
        if ages[k] == ages[k + 1]:
            raise ValueError(f"Zeile {rows[k + 1]}: Das Alter {ages[k]} steht schon in Zeile {rows[k]}.")
        raise ValueError(f"Zeile {rows[k + 1]}: Auf das Alter {ages[k]} folgt {ages[k + 1]}; es fehlt {ages[k] + 1}.")


def _complaint(data: pd.DataFrame, wrong: pd.Series, problem: str) -> str:
    """A sentence on the first wrong row, or "" if there is none."""
    if not wrong.any():
        return ""
    age = data.index[wrong][0]
    return f"Zeile {data['row'][age]}: Im Alter {age} {problem.format(checks.shown(data['value'][age]))}."


def refuse(data: pd.DataFrame, wrong: pd.Series, problem: str) -> None:
    """Refuse the first ``wrong`` row. ``problem`` may hold ``{}`` for its value."""
    if complaint := _complaint(data, wrong, problem):
        raise ValueError(complaint)


def complete(data: pd.DataFrame, column: Column, others: list[Column], first_age: int | str | None) -> pd.DataFrame:
    """The rows from the first value to the last, none of them empty or negative.

    A column may start later than its neighbours. A single missing first value is rather a slip, so it is asked about.
    """
    check_ages(data)
    if first_age is not None:
        data = data.loc[checks.integer(spelling.age(first_age), "Das erste Alter (first_age)") :]
    if data["value"].isna().all():
        raise ValueError(f"Die Spalte „{column.heading}“ hat für diese Alter keine Werte.")
    start, end = data["value"].first_valid_index(), data["value"].last_valid_index()
    blank = start - data.index[0]
    beside = any(other is not column and other.rows[0] == column.rows[0] for other in others)
    if blank and not (beside and blank > 1):
        problem = _complaint(data, data["value"].isna(), "fehlt der Wert")
        raise Ambiguous(
            f"{problem} Ergänzen Sie ihn, oder beginnen Sie mit dem Alter {start}.", "first_age", [str(start)]
        )
    data = data.loc[start:end]
    refuse(data, data["value"].isna(), "fehlt der Wert")
    refuse(data, data["value"] < 0, "ist der Wert {} negativ")
    refuse(data, np.isinf(data["value"]), "ist der Wert zu groß")
    return data


def partners(found: list[Column], base: Column) -> list[Column]:
    """The other columns that can describe the same people as ``base``."""

    def agrees(column: Column) -> bool:
        pairs = (column.sex, base.sex), (column.year, base.year)
        return column is not base and all(a == b or not (a and b) for a, b in pairs)

    fitting = list(filter(agrees, found))
    return [column for column in fitting if column.group == base.group] or fitting


def unit_of(column: Column, unit: str | None) -> str | None:
    """The unit that the user or the file names, as a key of ``spelling.UNITS``."""
    if unit is None:
        return spelling.unit(column.heading) or column.title_unit
    known = str(unit) if str(unit) in spelling.UNITS else _UNIT_NAMES.get(str(unit).lower(), spelling.unit(str(unit)))
    if known is None:
        raise Ambiguous(f"Die Einheit „{unit}“ kenne ich nicht.", "unit", _USUAL_UNITS)
    return known


def level(q: pd.Series) -> float:
    """How many times the rough mortality of a population these rates are; 1 if all are zero."""
    q = q[q > 0]
    usual = np.minimum(0.0005 + 0.00002 * np.exp(0.1 * q.index.to_numpy()), 0.5)
    return float((q / usual).median()) if len(q) else 1.0


def units_for(values: pd.Series) -> list[str]:
    """The units in which values above 1 can be rates."""
    return ["%", "‰"] if values.median() <= 100 else ["‰", "je 100.000"]


def check_unit(data: pd.DataFrame, named_unit: str | None, column: Column) -> None:
    """Ask for the unit if the file names none and needs one, or if the one in its title cannot mean these values."""
    values = data["value"]
    marked = any(isinstance(cell, sheets.Formatted) or str(cell).endswith(("%", "‰")) for cell in column.cells)
    if marked or column.sheet.separator == sheets.XML:
        return
    if named_unit:
        if level(values) < 1 / IMPLAUSIBLE and (values * spelling.UNITS[named_unit]).median() <= 1:
            problem = f"Die Datei nennt die Einheit {named_unit}, doch dafür sind die Werte sehr klein."
            raise Ambiguous(problem, "unit", [*_USUAL_UNITS, named_unit])
    elif (values > 1).sum() > min(2, len(values) / 2) and level(values) > _SURCHARGED:
        outside = _complaint(data, values > 1, "liegt q = {} nicht zwischen 0 und 1")
        raise Ambiguous(f"{outside} Die Datei nennt keine Einheit.", "unit", units_for(values))
    elif level(values) > IMPLAUSIBLE:
        raise Ambiguous("Für diese Alter sind die Werte sehr hoch, und eine Einheit fehlt.", "unit", _USUAL_UNITS)
