"""A sheet's columns of values by age, with the sex and the year that each belongs to."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from aktuarlib.tables import spelling
from aktuarlib.tables.blocks import YEAR, Table, at, check_complete, find_age_columns, find_tables, year_in
from aktuarlib.tables.sheets import XML, Row, Sheet

_YEAR_WORDS = {"jahr", "year", "kalenderjahr", "zeitraum", "periode", "period"}
_SEX_WORDS = {"geschlecht", "sex", "gender"}


@dataclass
class Column:
    """One run of values by age. ``group`` tells it from others under the same ``heading``.

    ``title_unit`` is the unit of rates that the text above it names; ``titles`` is that text.
    """

    sheet: Sheet
    heading: str
    group: str
    title_unit: str | None
    sex: str | None
    year: str | None
    rows: list[int] = field(default_factory=list)
    ages: list[int] = field(default_factory=list)
    cells: list[Any] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        """The name by which the user can choose it."""
        return f"{self.group}: {self.heading}" if self.group else self.heading


def _first(read: Callable[[str], str | None], texts: Iterable[str]) -> str | None:
    return next(filter(None, map(read, texts)), None)


def _from_titles(titles: list[str]) -> list[str | None]:
    """The unit, sex and year in the nearest title that names each. Comments come last, and asides not at all."""
    titles = sorted(titles, key=spelling.is_comment)
    own = [title for title in titles if not spelling.is_aside(title)]
    return [_first(spelling.unit, titles), _first(spelling.sex, own), _first(year_in, own)]


def _is_comment(table: Table, j: int) -> bool:
    return len(at(table.headings, j).split()) == 1 and spelling.is_comment(table.headings[j])


def _keys(table: Table, age_columns: list[int]) -> list[int]:
    """The columns that say which table a row belongs to: sex, year, or any text under which the ages start again."""
    keys, texts = [], []
    entries: dict[int, set[str]] = defaultdict(set)
    for _, cells in table.data:
        for j, cell in enumerate(cells):
            if j not in age_columns and cell != "":
                entries[j].add(str(cell))
    for j, distinct in sorted(entries.items()):
        if _is_comment(table, j):
            continue
        named = set(spelling.words(at(table.headings, j)))
        repeated = 2 * len(distinct) <= len(table.data)
        headed_sex = named & _SEX_WORDS and len(named) <= 3 and len(distinct) <= 4
        years = all(map(YEAR.match, distinct))  # or 2,000 persons at every age: the heading decides
        headed_year = years and (named & _YEAR_WORDS or (repeated and not named))
        from_the_top = at(table.data[0][1], j) != ""  # a note beside some row is no key
        if headed_sex or headed_year or (from_the_top and all(map(spelling.sex, distinct))):
            keys.append(j)
        elif from_the_top and repeated and len(distinct) > 1 and (years or not any(map(spelling.is_number, distinct))):
            texts.append(j)

    def distinct_rows(columns: list[int]) -> int:
        return len({tuple(at(cells, j) for j in (age_columns[0], *columns)) for _, cells in table.data})

    for j in texts:
        if distinct_rows([*keys, j]) > 1.2 * distinct_rows(keys):
            keys.append(j)
    return keys


def _by_key(data: list[Row], keys: list[int]) -> dict[str, list[Row]]:
    """The rows under each value of the key columns. An empty key cell repeats the one above."""
    parts: dict[str, list[Row]] = defaultdict(list)
    current = [""] * len(keys)
    for row in data:
        current = [str(at(row[1], j)) or above for j, above in zip(keys, current, strict=True)]
        parts[" ".join(current)].append(row)
    return parts


def _split(table: Table, age_columns: list[int], blank: Column) -> list[tuple[int, Column]]:
    """The table's columns of numbers, each with its position. ``blank`` holds what the titles say about all of them."""
    found = []
    keys = _keys(table, age_columns)
    for key, data in _by_key(table.data, keys).items():
        ages = {j: [spelling.age(at(cells, j)) for _, cells in data] for j in age_columns}
        latest: dict[str, Column] = {}
        for j in range(max(len(cells) for _, cells in data)):
            if (
                j in age_columns
                or j in keys
                or _is_comment(table, j)
                or not any(spelling.is_number(at(cells, j)) for _, cells in data)
            ):
                continue
            heading = at(table.headings, j) or f"Spalte {blank.sheet.number(j)}"
            own_ages = ages[max((k for k in age_columns if k < j), default=age_columns[0])]
            entries = [(row, age) for row, age in zip(data, own_ages, strict=True) if age is not None]
            column = latest.get(heading)
            # A long table may be set in two halves side by side.
            if not (column and column.ages and entries and entries[0][1] == column.ages[-1] + 1):
                group = f"{blank.group} {key}".strip()
                sex, year = _first(spelling.sex, (key, heading)), _first(year_in, (key, heading))
                column = Column(blank.sheet, heading, group, blank.title_unit, sex or blank.sex, year or blank.year)
                latest[heading], column.titles = column, blank.titles
                found.append((j, column))
            column.rows += [number for (number, _), _ in entries]
            column.ages += [age for _, age in entries]
            column.cells += [at(cells, j) for (_, cells), _ in entries]
    return found


def _tell_apart(found: list[tuple[int, Column]]) -> None:
    """Beside qy, qx means men; columns with the same label get their position."""
    labels = Counter(column.label for _, column in found)
    has_y = any({"qy", "ly", "ty", "dy"} & set(spelling.words(column.heading)) for _, column in found)
    for j, column in found:
        if has_y and {"qx", "lx", "tx", "dx"} & set(spelling.words(column.heading)):
            column.sex = spelling.sex(column.heading) or "m"
        if labels[column.label] > 1:
            column.heading += f" (Spalte {column.sheet.number(j)}, Zeile {column.rows[0]})"


def columns(sheet: Sheet, several_sheets: bool) -> list[Column]:
    """Every column of numbers by age in ``sheet``."""
    age_columns = find_age_columns(sheet.rows)
    tables = find_tables(sheet, age_columns) if age_columns else []
    if not tables:
        return []
    name = [] if sheet.separator == XML else [sheet.name]
    overall = _from_titles([sheet.name, *tables[0].titles])
    found = []
    for table in tables:
        check_complete(table.data, sheet)
        section = table.titles if len(tables) > 1 else []
        unit, sex, year = (own or rest for own, rest in zip(_from_titles(section), overall, strict=True))
        group = " ".join([sheet.name] * several_sheets + section[:2][::-1]).strip()
        found += _split(table, age_columns, Column(sheet, "", group, unit, sex, year, titles=[*table.titles, *name]))
    found = [(j, column) for j, column in found if column.rows]
    _tell_apart(found)
    return [column for _, column in found]
