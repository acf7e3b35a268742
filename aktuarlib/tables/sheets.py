"""A user's file as rows of cells, whatever its format, encoding and separator."""

import codecs
import csv
import io
import os
import re
import unicodedata
from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from aktuarlib.tables import workbooks, xtbml
from aktuarlib.tables.grid import Budget, Filled, Formatted, Row, Sheet
from aktuarlib.tables.workbooks import LARGEST_UNPACKED

__all__ = ["LARGEST", "LARGEST_UNPACKED", "XML", "Formatted", "Row", "Sheet", "Source", "Upload", "file_name", "load"]

LARGEST = 20 * 2**20
TOO_LARGE = "Die Datei ist größer als 20 MB und wird nicht gelesen."
_LONGEST_LINE = 1_000_000
XML = "<"
"""Stands for the separator of a sheet from XTbML, whose values are always fractions with a decimal point."""
_FIELD = re.compile(r"\S+(?: \S+)*")  # in aligned text, a single space does not end a cell
_GLUE = re.compile(  # a space inside "65 Jahre", "100 und älter" or "qx in ‰"
    r"(?<=\S) (?=(jahre?|jahren|und (mehr|älter)|mehr|älter|in|tätig)\b|[%‰(\[]|promille|prozent)", re.I
)
Span = tuple[int, int]


@dataclass(frozen=True)
class Upload:
    """A file that is already in memory."""

    name: str
    content: bytes


Source = str | os.PathLike[str] | Upload


def file_name(source: Source) -> str:
    """The name to use in messages."""
    return source.name if isinstance(source, Upload) else Path(source).name


def load(source: Source) -> list[Sheet]:
    """The sheets of a CSV, text, XLSX, ODS or XTbML file. The content decides the format, not the name."""
    return list(_sheets(bytes(source.content) if isinstance(source, Upload) else _read(Path(source).expanduser())))


@lru_cache(maxsize=1)  # a form reads its file again after every answer
def _sheets(content: bytes) -> list[Sheet]:
    if len(content) > LARGEST:
        raise ValueError(TOO_LARGE)
    if content.startswith(b"PK\x03\x04"):
        sheets = workbooks.load(content)
    elif content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")):
        raise ValueError(
            "Das ist eine alte oder kennwortgeschützte Excel-Datei, ein PDF oder ein Archiv. "
            "Speichern Sie die Tabelle als .xlsx oder .csv."
        )
    elif (text := _decode(content)).lstrip().startswith("<"):
        sheets = _xml(text.lstrip())
    else:
        sheets = [_delimited(text)]
    if not any(sheet.rows for sheet in sheets):
        raise ValueError("Die Datei ist leer.")
    return [sheet for sheet in sheets if sheet.rows]


def _read(path: Path) -> bytes:
    if not path.is_file():
        raise ValueError(f"Die Datei {path} gibt es nicht.")
    try:
        with path.open("rb") as file:
            return file.read(LARGEST + 1)
    except OSError as error:
        raise ValueError(
            f"Die Datei lässt sich nicht öffnen ({error.strerror}). Ist sie noch in Excel offen?"
        ) from None


def _decode(content: bytes) -> str:
    head = content[:400]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif head.count(0) > len(head) / 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    else:
        encoding = "utf-8"
    try:
        text = content.decode(encoding, errors="replace" if content.startswith(codecs.BOM_UTF8) else "strict")
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError("Die Datei ist abgeschnitten oder keine Textdatei.") from None
        text = content.decode("cp1252", errors="replace")
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        raise ValueError("Die Datei ist weder CSV noch Text, XLSX, ODS oder XTbML.")
    return unicodedata.normalize("NFC", re.sub("[\ufeff\u200b]", "", text))


def _sample(lines: list[str]) -> list[str]:
    """Up to 500 lines from all over the file."""
    return [line[:5000] for line in lines[:: len(lines) // 500 + 1]]


def _has_figures(line: str) -> bool:
    """Whether a line looks like data rather than prose."""
    return 3 * sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))


def _separator(lines: list[str]) -> str:
    """The separator that most lines of data have. A comma counts only if it is not a decimal comma."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip("\r\n"), re.I)):
        return declared[1]
    sample = [re.sub(r'"[^"]*"', "0", line).strip(" \n") for line in _sample(lines)]
    sample = list(filter(_has_figures, sample)) or sample

    def in_most(test: Callable[[str], object]) -> bool:
        return 2 * sum(1 for line in sample if test(line)) > len(sample)

    def spaced(line: str) -> bool:
        """Spaces stand between numbers, and every comma is inside a number or a name."""
        if re.search(r"\d {2,}\d", line) and not re.search(r"\d, |,\s*$", line):
            return " ," not in line
        return bool(re.search(r"[\d+e%‰] +[-\d]", line)) and not re.search(r",\D|\D,|,\d+,|,\d+[-:/]|,$", line)

    for separator in ";\t|":
        if in_most(re.compile(re.escape(separator)).search):
            return separator
    return "," if in_most(lambda line: "," in line) and not in_most(spaced) else " "


def _delimited(text: str) -> Sheet:
    Budget().spend(max(text.count("\n"), text.count("\r")))
    lines = io.StringIO(text, newline=None).readlines()
    if max(map(len, lines), default=0) > _LONGEST_LINE:
        raise ValueError("Eine Zeile der Datei hat über eine Million Zeichen; das ist keine Tabelle.")
    separator = _separator([line for line in lines if line.strip(" \t\n;,")])
    if separator == " ":
        return _spaced([line.expandtabs() if "\t" in line else line for line in lines])
    return Budget().sheet("", _records(lines, separator), separator)


def _records(lines: list[str], separator: str) -> Iterator[Filled]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if _swallows_rows(cells, lines[start : reader.line_num], separator):
                raise csv.Error
            yield start + 1, enumerate(cells)
            start = reader.line_num
    except csv.Error:
        raise ValueError(
            f"In Zeile {start + 1} fehlt ein schließendes Anführungszeichen, oder ein Feld ist zu lang."
        ) from None


def _swallows_rows(cells: list[str], lines: list[str], separator: str) -> bool:
    """Whether a quoted cell that runs over several ``lines`` holds rows of data, since its quote was left open."""
    if len(lines) < 2 or not any(separator in cell.partition("\n")[2] for cell in cells):
        return False
    return 2 * sum(separator in line and _has_figures(line) for line in lines[1:]) >= len(lines)


def _split_at_spaces(line: str) -> list[str]:
    """Every space separates, except in quotes and in phrases such as "65 Jahre"."""
    cells = re.findall(r'"[^"]*"|[^ \n]+', _GLUE.sub("\0", line))
    return [cell.strip('"').replace("\0", " ") for cell in cells]


def _column_spans(lines: list[str]) -> list[Span]:
    """Where each column starts and ends, going by the fullest lines; none if single spaces separate the values."""
    footer = re.compile(r"\s*\S*( \S+)?:\S*( \S+)*\s*")  # "Stand: 31.12.2023", or a time of day
    filled = [line for line in lines if len(line.split()) > 1 and not footer.fullmatch(line[:200])]
    data = [k for k, line in enumerate(filled) if _has_figures(line) or re.search(r"  \d", line)]
    sample = [_FIELD.findall(line) for line in _sample([filled[k] for k in data])]
    # Two numbers in one field, unless the space groups thousands.
    crowded = re.compile(r"[.,]\d+ -?\d+(?![\d:])|\d (?!\d{3}\b)-?\d+(?![\d:])")
    if 2 * sum(len(fields) > 1 and not any(map(crowded.search, fields)) for fields in sample) <= len(sample):
        return []
    spans: list[Span] = []
    for k in sorted({*data, *(k - 1 for k in data if k)}):  # with the header, for a column that is always empty
        own = [found.span() for found in _FIELD.finditer(filled[k])]
        if len(own) > len(spans):
            spans = own
        elif len(own) == len(spans):
            spans = [(min(a, c), max(b, d)) for (a, b), (c, d) in zip(spans, own, strict=True)]
    return spans


def _by_position(line: str, spans: list[Span]) -> list[str] | None:
    """An incomplete line's cells under their columns. A value must lie within one; a heading takes the nearest."""
    cells = [""] * len(spans)
    starts = [start for start, _ in spans]
    is_data = _has_figures(line) and any(map(str.isdigit, line.split()[0]))
    for found in _FIELD.finditer(line):
        after = bisect(starts, found.start())
        overlaps = {
            j: min(found.end(), spans[j][1]) - max(found.start(), spans[j][0])
            for j in (after - 1, after)
            if 0 <= j < len(spans)
        }
        j = max(overlaps, key=overlaps.__getitem__)
        if cells[j] or (is_data and j and overlaps[j] < len(found[0]) - 1):
            return None
        cells[j] = found[0]
    return cells


def _spaced(lines: list[str]) -> Sheet:
    """Aligned columns are at least two spaces apart, and may then hold single spaces or be empty."""
    spans = _column_spans(lines)
    straight = all(left[1] <= right[0] for left, right in pairwise(spans))
    aligned = set()

    def cells_of(number: int, line: str) -> list[str]:
        cells = [cell.strip('"') for cell in _FIELD.findall(line)] if spans else _split_at_spaces(line)
        if 0 < len(cells) < len(spans):
            narrow = _split_at_spaces(line)
            placed = _by_position(line, spans) if straight and len(cells) > 1 else None
            # Right-aligned numbers may touch, but "100 000" and "Eva Alt" are one cell each.
            if len(narrow) == len(spans) and not (placed and re.search(r"\d \d{3}\b|[^\d\s] \S|:", line)):
                return narrow
            if placed:
                aligned.add(number)
                return placed
        return cells

    rows, places = Budget().fill((k, enumerate(cells_of(k, line))) for k, line in enumerate(lines, 1))
    return Sheet("", rows, " ", aligned=frozenset(aligned), places=places)


def _xml(text: str) -> list[Sheet]:
    """Each part as a sheet, whose rows count its values. Its heading is what the file says that it holds."""
    Budget().spend(text.count("<"))
    sheets, budget = [], Budget()
    for name, part in xtbml.parse(text)[1].items():
        head = (0, ["Alter", xtbml.content(part)])
        try:
            rows, _ = budget.fill((k, enumerate(pair)) for k, pair in enumerate(xtbml.cells(part), 1))
            sheets.append(Sheet(name, [head, *rows], XML, places=(0, 1)))
        except ValueError as error:
            sheets.append(Sheet(name, [head, (1, [0, 0])], problem=str(error), places=(0, 1)))
    return sheets
