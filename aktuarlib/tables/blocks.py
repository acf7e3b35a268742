"""Finding the tables in a sheet: their ages, data rows, headings and titles."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from aktuarlib.tables import spelling
from aktuarlib.tables.sheets import Row, Sheet

_AGE_WORD = re.compile(r"(lebens|eintritts|erreichtes)?alter|altersjahre?|ages?")
_COUNTER = re.compile(r"(lfd\.? ?)?(nr|no)\.?|nummer|index|id|zeile|#", re.I)
_DURATION = re.compile(
    r"dauer\b|duration|laufzeit|(versicherungs|vertrags|dienst|bestands)jahr|policy year|^monat", re.I
)
_RANGE = re.compile(r"(\d{1,3}) ?(?:[-–]|bis(?: unter)?) ?(\d{1,3})( jahre)?", re.I)
YEAR = re.compile(r"(?<![\d.,])(?:18|19|20|21)\d\d(?:[/-]\d{2,4})?(?!\d)")


@dataclass
class _Block:
    """A run of data rows, and the other rows before it."""

    above: list[Row]
    data: list[Row]


@dataclass
class Table:
    """Data rows under one header. ``titles`` are the lines above that, the nearest first."""

    headings: list[str]
    titles: list[str]
    data: list[Row]


def at(cells: list[Any], index: int) -> Any:
    """A row's cell, or "" past its end."""
    return cells[index] if index < len(cells) else ""


def year_in(text: str) -> str | None:
    """The year or period, if the text names just one."""
    found = YEAR.findall(text)
    return found[0] if len(found) == 1 else None


def _names_age(cell: Any) -> bool:
    found = spelling.words(str(cell))
    if found in (["x"], ["y"], ["x", "y"], ["xy"]):
        return True
    return len(found) <= 5 and "qx" not in found and any(map(_AGE_WORD.fullmatch, found))


def _names_duration(cell: Any) -> bool:
    return len(str(cell).split()) <= 3 and bool(_DURATION.search(str(cell)))


def names_ages(rows: list[Row]) -> bool:
    """Whether a heading says that these rows are by age."""
    return any(len(cells) > 1 and any(map(_names_age, cells)) for _, cells in rows[:200])


def find_age_columns(rows: list[Row]) -> list[int]:
    """The columns that are headed "Alter", or else the first that counts through whole ages."""
    ages: dict[int, list[int]] = defaultdict(list)
    named, counters = set(), set()
    for _, cells in rows:
        for j, cell in enumerate(cells if len(cells) > 1 else ()):
            if (age := spelling.age(cell)) is not None:
                ages[j].append(age)
            elif j not in ages and _names_age(cell):
                named.add(j)
            elif j not in ages and (_COUNTER.fullmatch(str(cell)) or _names_duration(cell)):
                counters.add(j)
    most = max(map(len, ages.values()), default=0)
    full = [j for j in sorted(ages) if 2 * len(ages[j]) >= most]
    counting = [j for j in sorted(ages) if len(set(ages[j])) > (max(ages[j]) - min(ages[j])) / 2]
    first = [j for j in full if j in named] or [
        j for j in full if j in counting and j not in counters and len(set(ages[j])) > 1
    ]
    return first[:1] + [j for j in counting if first and j in named and j > first[0]]


def _data_rows(rows: list[Row], age_columns: list[int]) -> list[bool]:
    """Which rows have an age and a number, or continue the ages of such a row. A numbered footnote does neither."""
    ages = [spelling.age(at(cells, age_columns[0])) for _, cells in rows]
    is_data = [
        (age is not None or any(spelling.age(at(cells, j)) is not None for j in age_columns[1:]))
        and any(spelling.is_number(cell) for j, cell in enumerate(cells) if j not in age_columns)
        for age, (_, cells) in zip(ages, rows, strict=True)
    ]
    for order in (range(len(rows)), reversed(range(len(rows)))):
        for known, k in pairwise(order):
            if is_data[known] and not is_data[k] and (a := ages[known]) is not None and (b := ages[k]) is not None:
                is_data[k] = abs(a - b) <= 1
    return is_data


def _without_totals(rows: list[Row], age_columns: list[int]) -> list[Row]:
    """A subtotal has numbers but no age, and a word such as "Summe" or a range of ages that have their own rows."""
    ages = {spelling.age(at(cells, j)) for _, cells in rows for j in age_columns}

    def is_total(cells: list[Any]) -> bool:
        if any(spelling.age(at(cells, j)) is not None or _names_age(at(cells, j)) for j in age_columns):
            return False
        if not any(spelling.is_number(cell) and not spelling.is_year(cell) for cell in cells):
            return False
        span = _RANGE.fullmatch(str(at(cells, age_columns[0])))
        covered = span is not None and ages >= {int(span[1]), *range(int(span[1]), int(span[2]))}
        return covered or any(map(spelling.is_total, cells))

    return [row for row in rows if not is_total(row[1])]


def _blocks(rows: list[Row], age_columns: list[int]) -> list[_Block]:
    blocks, rows = [_Block([], [])], _without_totals(rows, age_columns)
    for (number, cells), is_data in zip(rows, _data_rows(rows, age_columns), strict=True):
        block = blocks[-1]
        if is_data:
            block.data.append((number, cells))
            continue
        others = [cell for j, cell in enumerate(cells) if j not in age_columns and cell != ""]
        adjoining = bool(block.data) and block.data[-1][0] == number - 1
        _refuse_lost_values(number, str(at(cells, age_columns[0])), others, adjoining)
        if block.data:
            blocks.append(_Block([], []))
        blocks[-1].above.append((number, cells))
    return [block for block in blocks if block.data]


def _refuse_lost_values(number: int, label: str, others: list[Any], adjoining: bool) -> None:
    """A row of values without a readable age must not pass for a title or a footer."""
    values = [str(cell) for cell in others if spelling.is_number(cell) and not YEAR.fullmatch(str(cell))]
    if not values or 2 * len(values) < len(others):
        return
    if re.match(r"\W*\d{1,3}(?!\d|\.\d+\.)|(unter|über|ab|bis) \d", label, re.I):
        lost = True
    elif any(spelling.is_remark(str(cell)) for cell in (label, *others)):
        lost = False
    else:
        worded = re.search(r"[^\W\d]{4}", label)
        lost = adjoining or (not worded and any(re.search(r"[.,]\d*[1-9]", value) for value in values))
    if lost:
        raise ValueError(f"Zeile {number}: „{label[:40]}“ ist kein ganzes Alter von 0 bis 150.")


def _fitted(row: Row, width: int) -> list[Any]:
    """Headings that only spaces separate, matched to ``width`` columns. Text that does not fit is a title."""
    number, cells = row
    if len(cells) == width:
        return cells
    if _names_age(cells[0]) and len(cells) == 2 * width - 1:  # Alter qx Männer qx Frauen
        return [cells[0], *map(" ".join, zip(cells[1::2], cells[2::2], strict=True))]
    if any(map(_names_age, cells)):
        if width == 2 and _names_age(cells[0]):
            return [cells[0], " ".join(cells[1:])]
        if len(cells) < width:
            return cells
        raise ValueError(
            f"Zeile {number}: Die Überschriften lassen sich den Spalten nicht zuordnen. "
            "Speichern Sie die Datei mit Semikolon als Trennzeichen."
        )
    return ["", *cells] if len(cells) == width - 1 > 1 else [" ".join(cells)]  # R leaves out the first heading


def _spread(upper: list[Any], lower: list[Any], age_at: int) -> list[str]:
    """An upper row of headings, repeated over the columns that each of them spans."""
    labels = [str(cell) for cell in upper if cell != ""]
    for start in (age_at + 1, age_at):
        # "Männer, Frauen" over "q, l, q, l" is clear wherever the two words stand.
        size = len(lower[start:]) // len(labels)
        if len(labels) > 1 and size and lower[start:] == lower[start : start + size] * len(labels):
            return [""] * start + [label for label in labels for _ in range(size)]
    spread = [""]
    for j in range(max(len(upper), len(lower))):
        spread.append(str(at(upper, j)) or ("" if _names_age(spread[-1]) else spread[-1]))
    return spread[1:]


def _header(block: _Block, age_at: int, sheet: Sheet) -> tuple[list[str], list[str]]:
    """Each column's heading from the rows above the data, and the rest of those rows as titles, the nearest first."""
    width = max(len(cells) for _, cells in block.data)
    above = [cells for _, cells in block.above]
    wide = [k for k, cells in enumerate(above) if any(cell != "" for j, cell in enumerate(cells) if j != age_at)]
    # A period stands alone before the ages; a comment may hold the separator.
    wide = [k for k in wide if not (len(above[k]) <= age_at and year_in(" ".join(map(str, above[k]))))]
    remarks = [k for k in wide if re.match(r"#\W*\w", text := str(above[k][0])) or spelling.is_comment(text)]
    if any(_names_age(at(above[k], age_at)) for k in wide if k not in remarks):
        wide = [k for k in wide if k not in remarks]
    named = [k for k in wide if _names_age(at(above[k], age_at))]
    main = max(named or wide, default=0)
    if sheet.separator == " ":
        for k in wide:
            if k >= main and block.above[k][0] not in sheet.aligned:
                above[k] = _fitted((block.above[k][0], above[k]), width)
        wide = [k for k in wide if len(above[k]) > 1]
    if named:
        _check_width(block.data, max(map(len, above[main:])), sheet)

    def is_heading(k: int) -> bool:
        both_sexes = {"m", "w"} <= {spelling.sex(str(cell)) for cell in above[k]} and len(above[k]) <= width
        return k >= main or above[k][0] == "" or (both_sexes and "und" not in above[k])

    chosen = dict.fromkeys(filter(is_heading, wide))
    titles = [" ".join(map(str, cells)).strip() for k, cells in enumerate(above) if k not in chosen]
    rows = [above[k] for k in chosen]
    fullest = max(reversed(rows), key=lambda cells: sum(cell != "" for cell in cells), default=[])
    lower = [at(fullest, j) for j in range(width)]
    rows[:-1] = [
        cells if cells is fullest and "" not in lower else _spread(cells, lower, age_at) for cells in rows[:-1]
    ]
    headings = [" ".join(filter(None, (str(at(cells, j)) for cells in rows))) for j in range(width)]
    return headings, titles[::-1]


def _check_width(data: list[Row], width: int, sheet: Sheet) -> None:
    """Unquoted decimal commas in a comma-separated file would shift the values without a trace."""
    for number, cells in data if sheet.separator in (",", " ") else ():
        if any(map(spelling.is_number, cells[width:])):
            raise ValueError(
                f"Zeile {number} hat mehr Werte als die Kopfzeile Spalten. Das Trennzeichen steht wohl auch in den "
                "Zahlen; speichern Sie die Datei mit Semikolon als Trennzeichen."
            )


def check_complete(data: list[Row], sheet: Sheet) -> None:
    """Between spaces an empty cell leaves no trace, so the next value would slip into its column.

    A table that is nearly all gaps is refused too, since filling them would cost far more than reading the file.
    """
    widest, width = max(((number, len(cells)) for number, cells in data), key=lambda row: row[1])
    if width * len(data) > 100_000 + 5 * sum(len(cells) for _, cells in data):
        raise ValueError(f"Zeile {widest} hat {width} Spalten, weit mehr als die übrigen Zeilen.")
    for number, cells in data if sheet.separator == " " else ():
        if 1 < len(cells) < width and number not in sheet.aligned:
            raise ValueError(
                f"Zeile {number} hat weniger Werte als andere Zeilen, und es ist unklar, welcher fehlt. "
                "Tragen Sie dort „-“ ein, oder speichern Sie die Datei mit Semikolon als Trennzeichen."
            )


def _continues(table: Table, block: _Block, age_at: int) -> bool:
    """Whether the text above ``block`` is only a remark or a page break, and the table goes on."""
    ages = [spelling.age(at(cells, age_at)) or 0 for _, cells in (*table.data[-300:], block.data[0])]
    step = ages[-1] - ages[-2] if ages[0] <= ages[-2] else ages[-2] - ages[-1]
    if step == 1:
        return True
    if len(set(ages[:-1])) < len(ages) - 1:  # several rows to an age, so their order says nothing
        text = " ".join(str(cell) for _, cells in block.above for cell in cells)
        return step == 0 or not (_has_header(block, age_at) or spelling.sex(text) or year_in(text))
    return step >= 0 and not _has_header(block, age_at)


def _has_header(block: _Block, age_at: int) -> bool:
    return any(len(cells) > 1 and _names_age(at(cells, age_at)) for _, cells in block.above)


def find_tables(sheet: Sheet, age_columns: list[int]) -> list[Table]:
    tables: list[Table] = []
    age_at, blocks = age_columns[0], _blocks(sheet.rows, age_columns)
    headed = bool(blocks) and _has_header(blocks[0], age_at)
    for block in blocks:
        if tables and _continues(tables[-1], block, age_at):
            tables[-1].data += block.data
            continue
        headings, titles = _header(block, age_at, sheet)
        if tables and (not any(headings) or (headed and not _has_header(block, age_at))):
            headings = tables[-1].headings
            titles = [" ".join(map(str, cells)).strip() for _, cells in reversed(block.above)]
        tables.append(Table(headings, titles, block.data))
    return tables
