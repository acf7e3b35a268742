"""XTbML, the XML format of the Society of Actuaries' table collection and of pymort."""

import re
from xml.etree.ElementTree import Element, ParseError

import pandas as pd
from defusedxml import DefusedXmlException, ElementTree

_NO_MORTALITY = re.compile("termination|persistency|remarriage|projection|claim|recovery|selection", re.I)


def parse(content: bytes | str) -> tuple[str, dict[str, Element]]:
    """The file's name for its table, and its parts by number and description."""
    try:
        root = ElementTree.fromstring(content)
    except DefusedXmlException:
        raise ValueError("Die XML-Datei definiert eigene Entitäten; solche Dateien werden nicht gelesen.") from None
    except (ParseError, LookupError) as error:
        raise ValueError(f"Die XML-Datei ist fehlerhaft ({error}).") from None
    parts = {
        f"{number}: {' '.join(table.findtext('{*}MetaData/{*}TableDescription', '').split())}": table
        for number, table in enumerate(root.findall("{*}Table"), 1)
    }
    if not parts:
        raise ValueError("Die XML-Datei enthält keine Tafel im Format XTbML.")
    for table in parts.values():
        table.set("content", root.findtext("{*}ContentClassification/{*}ContentType", "").strip())
    return " ".join(root.findtext("{*}ContentClassification/{*}TableName", "XTbML-Tafel").split()), parts


def content(table: Element) -> str:
    """ "q" for a part that ``parse`` gave, unless the file says that it holds something else."""
    declared = table.get("content", "")
    if _NO_MORTALITY.search(declared):
        return declared
    description = table.findtext("{*}MetaData/{*}TableDescription", "")
    return "mx" if re.search(r"central (death|mortality) rate", description, re.I) else "q"


def cells(table: Element) -> list[tuple[str, str]]:
    """Age and value, as written, of a part that has a single axis."""
    axes = table.findall("{*}Values/{*}Axis")
    if len(axes) != 1 or axes[0].find("{*}Axis") is not None:
        raise ValueError("Die Tafel hat mehr als eine Achse (etwa Alter und Dauer); lesbar sind Tafeln nach dem Alter.")
    axis = table.findtext("{*}MetaData/{*}AxisDef/{*}AxisName", "").strip()
    if axis and not re.search(r"\bage|alter", axis, re.I):
        raise ValueError(f"Die Tafel ist nach „{axis[:40]}“ gegliedert und enthält keine Sterblichkeit nach dem Alter.")
    if table.findtext("{*}MetaData/{*}ScalingFactor", "0").strip() not in {"0", "0.0", ""}:
        raise ValueError("Die Tafel nennt einen ScalingFactor; lesbar sind nur unskalierte Werte.")
    return [(y.get("t", "").strip(), y.text.strip()) for y in axes[0].findall("{*}Y") if y.text and y.text.strip()]


def rates(table: Element) -> pd.Series:
    """The values of such a part by age."""
    values = {}
    for age, value in cells(table):
        if age in values:
            raise ValueError(f"In der XML-Datei steht das Alter {age} doppelt.")
        values[age] = value
    try:
        return pd.Series({int(age): float(value) for age, value in values.items()}, dtype=float)
    except ValueError as error:
        raise ValueError(f"In der XML-Datei ist ein Alter oder ein Wert keine Zahl ({error}).") from None
