"""A staff list with dates of birth, entry and exit."""

import math
import re
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from aktuarlib.tables import picking, spelling
from aktuarlib.tables.blocks import at
from aktuarlib.tables.choosing import in_sheet, named_in_errors
from aktuarlib.tables.sheets import Row, Sheet, Source
from aktuarlib.tables.spelling import Ambiguous

_HEADINGS = {  # what clearly names each date, and what does if nothing clearer is there
    "birth": (r"geburts(dat|tag)|birth(?! ?place)|\bdob\b", r"\bgeb(urt|oren|dat\w*)?\b(?! ?(ort|name|in))|\bborn\b"),
    "entry": (r"eintritt(sdat\w*|stag)?\b|eingetreten|entry|\bhired?\b", r"beginn\b|\bstart(datum)?\b|\bseit\b"),
    "exit": (
        r"austritt(sdat\w*|stag)?\b|ausgetreten|ausgeschieden|\bexit|termination",
        r"leav(e|ing)|\bend(e|datum)?\b",
    ),
}
_NO_DATE = re.compile(r"grund|reason|alter\b|\bage\b|probezeit")
_TITLES = {"birth": "Geburtsdatum", "entry": "Eintrittsdatum", "exit": "Austrittsdatum"}
_STILL_THERE = re.compile(
    r"(noch |still )?(tätig|taetig|aktiv|beschäftigt|active|employed)|offen|laufend|unbefristet|nat"
    r"|\d\d[./-]\d\d[./-]9999( .*)?|9999(-?12-?31.*)?|2958465"  # the last day of SAP and Excel
    r"|[0.:-]+|00\.01\.1900",  # an empty date as they print it
    re.I,
)
_MONTHS = ["jan", "feb", "m[aä]r|mrz", "apr", "ma[iy]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]"]
_TIME = re.compile(r"[ T]\d\d?:\d\d.*")
_NUMERIC = re.compile(r"(\d{1,4})([./-]) ?(\d\d?)\2 ?(\d{1,4})")
_DATE_LIKE = re.compile(r"\d{5}|\d[./ -]+\w{1,9}[./ -]+\d")
_FOOTER = re.compile(r"\d+ (personen|mitarbeiter\w*|beschäftigte|datensätze)|[\d./-]{8,10},? (?!00:00)[\d:]+", re.I)
_SERIAL_ZERO = date(1899, 12, 30)
_YOUNGEST = 14
_OLDEST_AT_ENTRY = 90
_ORDERS = ("dmy", "mdy")


def _candidates(headings: list[str], patterns: tuple[str, str]) -> list[int]:
    """The columns that the first pattern with any match finds."""
    for pattern in patterns:
        if found := [j for j, text in enumerate(headings) if re.search(pattern, text) and not _NO_DATE.search(text)]:
            return found
    return []


def _header(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The position of the header row, and of the three date columns in it. A comment above it may use its words."""
    header = None
    for position, (_, cells) in enumerate(sheet.rows[:200]):
        if header and sum(bool(_DATE_LIKE.search(str(cell))) for cell in cells) > 1:
            break
        headings = [" ".join(spelling.words(str(cell))) for cell in cells]
        places = {key: _candidates(headings, patterns) for key, patterns in _HEADINGS.items()}
        if len({found[0] for found in places.values() if found}) == 3 and not (header and _is_comment(cells)):
            header = position, places
    if header is None:
        return None
    position, places = header
    number, cells = sheet.rows[position]
    for key, found in places.items():
        if len(found) > 1:
            names = " und ".join(f"„{cells[j]}“" for j in found)
            raise ValueError(f"Zeile {number}: {names} können beide das {_TITLES[key]} sein. Benennen Sie eine um.")
    return position, {key: found[0] for key, found in places.items()}


def _is_comment(cells: list[Any]) -> bool:
    return spelling.is_comment(str(cells[0]))


def _is_remark(cells: list[Any], places: dict[str, int], set_off: bool) -> bool:
    """Whether a row is a total, a footer or a subheading. In doubt it is a person, whose missing dates are reported."""
    dated = sum(bool(_DATE_LIKE.search(str(at(cells, j)))) for j in places.values())
    filled = [str(cell) for cell in cells if cell != ""]
    if not _DATE_LIKE.search(str(at(cells, places["birth"]))) and spelling.is_total(filled[0]):
        return True
    if dated > 1:
        return False
    text = " ".join(filled)
    prose = len(filled) == 1 and len(text.split()) > 4 and len(_DATE_LIKE.findall(text)) < 2
    born = bool(_DATE_LIKE.search(str(at(cells, places["birth"])))) and len(filled) > 2  # "Ende, Eva" is a name
    return (
        prose
        or (spelling.is_remark(filled[0]) and not born)
        or bool(_FOOTER.fullmatch(text))
        or (set_off and not dated)
    )


def _people(sheet: Sheet, position: int, places: dict[str, int]) -> list[Row]:
    """The rows under the header at ``position``, without remarks and repeats of the header or the titles."""
    head, repeats = sheet.rows[position][1], {tuple(cells) for _, cells in sheet.rows[: position + 1]}
    rows = [row for row in sheet.rows[position + 1 :] if tuple(row[1]) not in repeats]
    # After the only empty line of a list comes its footer.
    breaks = [below for (above, _), (below, _) in pairwise(sheet.rows[position + 1 :]) if below > above + 1]
    footer = breaks[0] if len(breaks) == 1 else math.inf
    rows = [(number, cells) for number, cells in rows if not _is_remark(cells, places, number >= footer)]
    if not rows:
        raise ValueError("Unter der Kopfzeile steht keine Person.")
    for number, cells in rows if sheet.separator in (",", " ") else ():
        if len(cells) > len(head):
            raise ValueError(
                f"Zeile {number} hat mehr Felder als die Kopfzeile. Steht das Trennzeichen in einem Namen?"
            )
        # Between spaces an empty exit leaves no trace, and the next cell would be taken for it.
        slipped = places["exit"] < len(cells) < len(head)
        if slipped and sheet.separator == " " and number not in sheet.aligned:
            raise ValueError(
                f"Zeile {number} hat weniger Felder als die Kopfzeile. Tragen Sie in leere Felder „-“ ein."
            )
    return rows


def _slash_order(rows: list[Row], places: dict[str, int]) -> str:
    """Whether 01/02/1997 has the day first. Some date in the file must show it, or the user must say."""
    question = ""
    for number, cells in rows:
        for cell in (at(cells, j) for j in places.values()):
            if isinstance(cell, str) and (found := re.match(r"'?(\d\d?)/ ?(\d\d?)/(?!9999)", cell)):
                first, second = int(found[1]), int(found[2])
                if max(first, second) > 12:
                    return "dmy" if first > 12 else "mdy"
                if first != second and not question:
                    question = f"Zeile {number}: Steht in „{cell}“ der Tag vorn (dmy) oder der Monat (mdy)?"
    if question:
        raise Ambiguous(question, "dates", _ORDERS)
    return "dmy"


def _date(cell: Any, order: str, earliest: int) -> date:
    """A two-digit year is the first such year from ``earliest`` on."""
    if isinstance(cell, date):
        return cell.date() if isinstance(cell, datetime) else cell
    text = _TIME.sub("", str(cell).lstrip("'"))
    if found := _NUMERIC.fullmatch(text):
        day, month, year = found[1], found[3], found[4]
        if len(day) == 4:
            day, year = year, day
        elif found[2] == "/" and order == "mdy":
            day, month = month, day
    elif re.fullmatch(r"\d{8}", text):
        year, month, day = text[:4], text[4:6], text[6:]
    elif re.fullmatch(r"\d{5}([.,]\d+)?", text) or (re.fullmatch(r"\d{4}", text) and int(text) > 2200):
        return _SERIAL_ZERO + timedelta(int(re.split("[.,]", text)[0]))
    else:
        day, year = re.findall(r"\d+", text)
        (month,) = (str(k) for k, name in enumerate(_MONTHS, 1) if re.search(rf"\b({name})", text, re.I))
    full = earliest + (int(year) - earliest) % 100 if len(year) == 2 else int(year)
    return date(full, int(month), int(day))


def _still_there(cell: Any) -> bool:
    """Whether the cell for the exit says that there is none. A cross may as well mean the opposite."""
    return (spelling.missing(cell) and cell.lower() != "x") or bool(_STILL_THERE.fullmatch(str(cell)))


def _person(number: int, cells: list[Any], places: dict[str, int], order: str, oldest: int) -> list[date | None]:
    dates: list[Any] = []
    for key, j in places.items():
        cell = at(cells, j)
        if key == "exit" and _still_there(cell):
            return [*dates, None]
        try:
            day = _date(cell, order, dates[0].year if dates else oldest)
            if not 1850 <= day.year <= 2200:
                raise ValueError
        except (ValueError, OverflowError):
            problem = "fehlt" if cell == "" else f"„{str(cell)[:40]}“ ist kein gültiges Datum"
            raise ValueError(f"Zeile {number}: Das {_TITLES[key]} {problem}.") from None
        if dates and day < dates[-1]:
            before = list(_TITLES.values())[len(dates) - 1]
            raise ValueError(f"Zeile {number}: Das {_TITLES[key]} {day:%d.%m.%Y} liegt vor dem {before}.")
        if key == "entry" and day.year - dates[0].year > _OLDEST_AT_ENTRY:
            raise ValueError(f"Zeile {number}: Geburt {dates[0].year} und Eintritt {day.year} passen nicht zusammen.")
        dates.append(day)
    return dates


def read_staff(path: Source, sheet: str | None = None, dates: str | None = None) -> pd.DataFrame:
    """The columns ``name``, ``birth``, ``entry`` and ``exit`` (NaT while employed) from a CSV, text, XLSX or ODS file.

    Dates may be German, ISO or Excel's. ``sheet`` chooses among several lists; ``dates`` is "dmy" or "mdy", for
    dates with slashes that do not show their order. A two-digit year of birth makes the person at least 14 today.
    """
    with named_in_errors(path):
        loaded, lists = picking.load(path), {}
        for part in loaded if sheet is None else [picking.one_sheet(loaded, sheet)]:
            with in_sheet(part):
                if found := _header(part):
                    lists[part.name] = part, found
        if not lists:
            raise ValueError("Ich finde keine Kopfzeile mit Geburtsdatum, Eintrittsdatum und Austrittsdatum.")
        if len(lists) > 1:
            raise Ambiguous("Welches Blatt ist gemeint?", "sheet", lists)
        if dates not in (None, *_ORDERS):
            raise Ambiguous(f"Die Datumsfolge „{dates}“ kenne ich nicht.", "dates", _ORDERS)
        ((part, (position, places)),) = lists.values()
        with in_sheet(part):
            return _staff(part, position, places, dates)


def _staff(sheet: Sheet, position: int, places: dict[str, int], dates: str | None) -> pd.DataFrame:
    head, rows = sheet.rows[position][1], _people(sheet, position, places)
    order, oldest = dates or _slash_order(rows, places), date.today().year - _YOUNGEST - 99
    people = np.array([_person(number, cells, places, order, oldest) for number, cells in rows], "datetime64[D]")
    others = [j for j in range(len(head)) if j not in places.values()]
    name_at = [j for j in others if "name" in str(head[j]).lower()] or others[:1]
    names = [" ".join(str(at(cells, j)) for j in name_at).strip() or f"Zeile {number}" for number, cells in rows]
    return pd.DataFrame({"name": names} | dict(zip(places, people.T.astype("datetime64[ns]"), strict=True)))
