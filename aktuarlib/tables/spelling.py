"""Ages, sexes and numbers as people write them into cells."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from aktuarlib.checks import Floats
from aktuarlib.tables.sheets import Formatted

_AGE = re.compile(
    r"(?:ab |>= ?|≥ ?)?(\d{1,3})(?:[.,]0+|\.)? ?\+? ?(?:jahre?n?|j\.?|years?|-?jährige?)? ?"
    r"(?:\+|(?:und|u\.|oder) ?(?:mehr|älter)|(?:and|or) (?:over|older))?",
    re.I,
)
_MISSING = {
    "", "-", "–", "—", ".", "...", "…", "/", "x", "na", "n/a", "n.a.", "nan", "null", "none", "k.a.",
    "#nv", "#n/a", "#div/0!",
}  # fmt: skip
_TOTAL = re.compile(
    r"summen?\b|gesamt|zusammen\b|durchschnitt|\b(teil|zwischen)?ergebnis$|\b(sub-?)?totals?\b|^(sum|mittel(wert)?)\b",
    re.I,
)
_COMMENT = re.compile(
    r"^\W*(hinweis|anmerkung|bemerkung|kommentar|quelle|stand|note|comment|remark|source)(e|en|s)?\b", re.I
)
_ELSEWHERE = re.compile(r"\b(siehe|vgl|see|nicht|not|kein\w*|als|than|wie|gegenüber|separat|anders)\b", re.I)
_REMARK = re.compile(
    rf"{_TOTAL.pattern}|zins\b|zinssatz|zuschlag|^\W*(anzahl|stand|stichtag"
    r"|quelle|source|seite|page|version|radix|erstellt|gedruckt|datum|hinweis|anmerkung|vertraulich|ende|abteilung)\b"
    r"|^[*©]|^\d\)|^[^\d:]+:",
    re.I,
)
_SEXES = [  # words count before symbols, and symbols before letters: "Frauen L_y^M"
    {
        "m": r"mann(es)?|m(ä|ae)nn(l|lich\w*|er(n|tafel|sterb\w+|bestand|tarif)?)|herren|jungen|males?|m[ae]n",
        "w": r"frau(en(tafel|sterb\w+|bestand|tarif)?)?|weibl(ich\w*)?|damen|mädchen|females?|wom[ae]n",
    },
    {"m": r"qx?m", "w": r"[qldt]y|qx?w|qxf"},
    {"m": "m", "w": "[wf]"},
    {"u": "u|unisex|insgesamt|gesamt|total|zusammen|beide"},
]
_NUMBER = re.compile(r"([-+]?)([\d.,' ]*\d[.,]?)(e[-+]?\d{1,3})? ?(%|‰|€|euro?)?", re.ASCII | re.I)
_WITH_DECIMAL = {
    ",": re.compile(r"(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?"),
    ".": re.compile(r"(\d*|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?"),
}
UNITS = {"1": 1, "%": 100, "‰": 1000, "je 100.000": 100_000}


class Ambiguous(ValueError):
    """The file can be read in several ways. Passing one of ``choices`` as the argument ``option`` settles it."""

    def __init__(self, problem: str, option: str, choices: Iterable[str]) -> None:
        self.problem, self.option, self.choices = problem, option, list(dict.fromkeys(choices))
        listed = ", ".join(f'"{choice}"' for choice in self.choices[:60]) + ", …" * (len(self.choices) > 60)
        super().__init__(f"{problem} Zur Wahl stehen für {option}: {listed}.")


def words(text: str) -> list[str]:
    """The words and numbers of a heading, in lower case; q(x) and q_x become qx."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"\b([a-z]) ?[_(\[]([xy])\b", r"\1\2", text.lower()))


@lru_cache(maxsize=1024, typed=True)
def age(cell: Any) -> int | None:
    """65, "65 Jahre" or "110+" as an age; otherwise ``None``."""
    if isinstance(cell, str):
        if cell.lower() in ("unter 1", "unter 1 jahr"):
            return 0
        if re.fullmatch(r"\d[.,]\d+[eE]\+?0*[0-2]", cell):
            return age(float(cell.replace(",", ".")))
        cell = int(found[1]) if (found := _AGE.fullmatch(cell.lstrip("'"))) else None
    return int(cell) if type(cell) in (int, float) and 0 <= cell <= 150 and cell == int(cell) else None


def sex(text: str) -> str | None:
    """ "m", "w" or "u" (both together), if the text names exactly one sex."""
    found = set(words(re.sub(r"\b[fmu]\. ?(?=[^\W\d]{3})(?!q)", "", text)))  # "m. Zuschlag", "f. Renten"
    for patterns in _SEXES:
        if named := [key for key, pattern in patterns.items() if any(re.fullmatch(pattern, word) for word in found)]:
            return named[0] if len(named) == 1 else None
    return None


def unit(text: str) -> str | None:
    """The unit of rates that a heading names. "Zuschlag 34 %" names none."""
    text = re.sub(r"(?<![\d/.,-])\d{1,3}([.,]\d+)? ?(%|‰|prozent|promille|v\. ?h\.)", "", text.lower())
    if re.search(r"(je|pro|per|[x*·×]) ?100[., ]?000\b", text):
        return "je 100.000"
    if re.search(r"‰|promille|per ?mill?e?\b|[0o]/(00|oo)\b|%[o0]\b|v\. ?t\.|(je|pro) tausend", text):
        return "‰"
    if re.search(r"(je|pro|per|[x*·×]) ?1[., ]?000\b(?![.,]\d)|\b1[.,]?000 ?[*·]? ?q", text):
        return "‰"
    return "%" if re.search(r"%|prozent|per ?cent|v\. ?h\.", text) else None


def multiple(heading: str) -> int:
    """1000 for counts "in Tsd.", and so on; otherwise 1."""
    if re.search(r"\b(tsd|tausend|thousands?)\b|(\bin |\()1[., ]?000\b", heading, re.I):
        return 1000
    return 10**6 if re.search(r"\b(mio|millionen|millions?)\b", heading, re.I) else 1


def is_remark(text: str) -> bool:
    """Whether a cell opens a total, a source or a similar line that is no data."""
    return bool(_REMARK.search(text))


def is_total(cell: Any) -> bool:
    """Whether a cell labels a sum or a mean."""
    return isinstance(cell, str) and bool(_TOTAL.search(cell))


def is_comment(text: str) -> bool:
    """Whether a line or a heading is a comment, which says less about a table than its title does."""
    return bool(_COMMENT.search(text)) or (text.endswith(".") and len(text.split()) > 5) or is_aside(text)


def is_aside(text: str) -> bool:
    """Whether a line speaks of something other than its table: "Frauen siehe Blatt 2"."""
    return bool(_ELSEWHERE.search(re.sub(r"nicht[- ]?rauch|not? ?smok|älter als", "", text, flags=re.I)))


def is_year(cell: Any) -> bool:
    """Whether a cell is a year or a period, and nothing else."""
    return bool(re.fullmatch(r"(18|19|20|21)\d\d([/-]\d{2,4})?", str(cell)))


def missing(cell: Any) -> bool:
    """Whether a cell is empty or holds a sign for "no value"."""
    return isinstance(cell, str) and cell.lower() in _MISSING


def _match(cell: Any) -> re.Match[str] | None:
    return _NUMBER.fullmatch(cell.replace("−", "-").replace("’", "'").lstrip("'")) if isinstance(cell, str) else None


def _readings(found: re.Match[str]) -> dict[str, float]:
    """The value under each decimal sign that the spelling allows."""
    return {
        sign: float(found[1] + re.sub(rf"[^\d{sign}]", "", found[2]).replace(",", ".") + (found[3] or ""))
        for sign, pattern in _WITH_DECIMAL.items()
        if pattern.fullmatch(found[2])
    }


def is_number(cell: Any) -> bool:
    """Whether a cell holds a number in some spelling."""
    found = _match(cell)
    return bool(_readings(found)) if found else isinstance(cell, int | float) and not isinstance(cell, bool)


def rough(cell: Any) -> float | None:
    """A number's value under its likelier spelling, for judging the course of a column."""
    if not is_number(cell):
        return None
    return max(_readings(found).values()) if (found := _match(cell)) else float(cell)


def decimal_sign(cells: Iterable[Any]) -> str | None:
    """The decimal sign, if the cells that allow only one agree on it."""
    signs = {next(iter(r)) for found in map(_match, cells) if found and len(r := _readings(found)) == 1}
    return signs.pop() if len(signs) == 1 else None


def numbers(cells: Sequence[Any], rows: Sequence[int], decimal: str | None, per: float = 1) -> Floats:
    """A column as numbers divided by ``per``, with NaN for no value. A cell's own % or ‰ replaces ``per``."""
    values = np.full(len(cells), np.nan)
    for k, (cell, row) in enumerate(zip(cells, rows, strict=True)):
        if missing(cell):
            continue
        found = _match(cell)
        if not is_number(cell):
            raise ValueError(f"Zeile {row}: „{str(cell)[:40]}“ ist keine Zahl.")
        if not found:
            values[k] = cell if isinstance(cell, Formatted) else cell / per
            continue
        readings = _readings(found)
        if len(set(readings.values())) > 1 and decimal not in readings:
            problem = f"Zeile {row}: Bei „{cell}“ ist unklar, welches Zeichen die Nachkommastellen abtrennt."
            raise Ambiguous(problem, "decimal", _WITH_DECIMAL)
        values[k] = readings.get(decimal or "", next(iter(readings.values()))) / UNITS.get(found[4], per)
    return values
