"""The sheets of an XLSX or ODS file. Only filled cells are touched, wherever they stand."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime
from typing import IO, Any
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from aktuarlib.tables.grid import Budget, Filled, Formatted, Sheet, TooLarge

LARGEST_UNPACKED = 200 * 2**20
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14
_TABLE, _OFFICE = (f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office"))


def load(content: bytes) -> list[Sheet]:
    """The sheets of a workbook, which is a ZIP archive in either format."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
                raise TooLarge("Die Datei ist entpackt größer als 200 MB und wird nicht gelesen.")
            names = archive.namelist()
            if "content.xml" in names:
                with archive.open("content.xml") as part:
                    return _open_document(part)
        if "[Content_Types].xml" in names and "xl/workbook.bin" not in names:
            return _excel(content)
    except TooLarge:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile, zlib and the XML parser raise
        raise ValueError("Die Datei ist beschädigt oder keine Arbeitsmappe (.xlsx oder .ods).") from error
    raise ValueError(
        "Das ist ein ZIP-Archiv oder eine Arbeitsmappe in einem anderen Format (etwa .xlsb oder .numbers). "
        "Entpacken Sie es, oder speichern Sie die Tabelle als .xlsx oder .csv."
    )


def _excel(content: bytes) -> list[Sheet]:
    import openpyxl
    from openpyxl.cell.read_only import ReadOnlyCell

    def value(cell: Any) -> Any:
        if cell.data_type != "n":
            return cell.value
        pattern = re.sub(r'"[^"]*"|\\.', "", cell.number_format)  # a quoted % is only decoration
        return Formatted(cell.value) if "%" in pattern else cell.value

    def rows(sheet: Any) -> Iterator[Filled]:
        sheet.reset_dimensions()  # the stored ones can be wrong
        # openpyxl has no public way to get a row that is not padded up to its last formatted cell.
        sheet._get_row = lambda cells, *_: [ReadOnlyCell(sheet, **cell) for cell in cells if cell["value"] is not None]
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > _LAST_ROW:
                raise OverflowError
            if cells:
                yield number, [(cell.column - 1, value(cell)) for cell in cells]

    budget = Budget()
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        return [budget.sheet(sheet.title, rows(sheet)) for sheet in book.worksheets]


def _open_value(cell: Element) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage"):
        number = float(cell.attrib[f"{_OFFICE}value"])
        return Formatted(number) if kind == "percentage" else int(number) if number.is_integer() else number
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    for space in cell.iterfind(".//{*}s"):
        space.text = " "
    return " ".join("".join(line.itertext()) for line in cell.iterfind("{*}p"))


def _open_document(part: IO[bytes]) -> list[Sheet]:
    events, budget = ElementTree.iterparse(part, ("start", "end")), Budget()

    def rows() -> Iterator[Filled]:
        """Up to the end of the table that has just begun. Equal cells and rows are stored once, with a count."""
        number = 1
        for event, element in events:
            if event == "end" and element.tag == f"{_TABLE}table":
                return
            if event == "end" and element.tag == f"{_TABLE}table-row":
                cells, column = [], 0
                for cell in element:
                    end = column + int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                    if (value := _open_value(cell)) != "":
                        cells += [(j, value) for j in range(column, min(end, _LAST_COLUMN))]
                    column = end
                end = number + int(element.get(f"{_TABLE}number-rows-repeated", 1))
                yield from ((k, cells) for k in (range(number, min(end, _LAST_ROW + 1)) if cells else ()))
                number = end
                element.clear()

    tables = (element for event, element in events if event == "start" and element.tag == f"{_TABLE}table")
    return [budget.sheet(table.get(f"{_TABLE}name", ""), rows()) for table in tables]
