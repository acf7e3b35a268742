"""Reading a number as a candidate types it, with its unit and the words around it. Nothing is run as code.

The handouts' JavaScript follows these rules; one table of entries tests both.
"""

import math
import re
from dataclasses import dataclass

from aktuarlib.practice import formulas
from aktuarlib.practice.formulas.digits import meanings
from aktuarlib.practice.formulas.grammar import LONGEST

_UNITS = {
    "%": ("%", "%-punkte", "prozentpunkte", "prozent", "v.h.", "v. h."),
    "‰": ("‰", "promille", "0/00", "o/oo", "%o", "v.t.", "v. t."),
    "€": ("€", "euro", "eur"),
    "DM": ("dm",),
    "Jahre": ("jahre", "jahren", "jahr"),
    "Personen": (
        "personen",
        "person",
        "versicherte",
        "verträge",
        "policen",
        "köpfe",
        "aktive",
        "tote",
        "stück",
        "pers",
        "calls",
        "puts",
    ),
}
_MAGNITUDES = {
    **dict.fromkeys(("t", "k", "tsd", "tausend"), 1e3),
    **dict.fromkeys(("m", "mio", "mill", "million", "millionen"), 1e6),
    **dict.fromkeys(("mrd", "milliarde", "milliarden"), 1e9),
}
_SIGNS = str.maketrans("−–‒‑’×⋅", "----'··", "\u200b\ufeff")
_NAME = re.compile(r"^[^\W\d²³½][^=≈]{0,40}[=≈:≥]|^[=≈~≥>]+")  # "Jahresrente =", "P_x ≈"
_ABOUT = re.compile(r"^(?:(?:ca|rd|mind?)\.|ca|rd|circa|rund|etwa|ungefähr|mindestens|höchstens|gewinn) ?")
_PER = re.compile(
    r" ?(?:p\. ?[am]\.?|mtl\.?|monatlich|jährlich|einmalig|/ ?(?:monat|jahr|person|kopf|vertrag|a)\.?"
    r"| (?:pro|je|im|vo[nm]|de[rs]) [a-zäöüß_ .]+)$"  # "pro Person und Jahr", "des Beitrags"
)
_HELP = "Schreiben Sie das Ergebnis als Zahl oder Rechnung, etwa 1.234,56 oder 3,4 % oder 1200*1,03."


@dataclass(frozen=True)
class Typed:
    """What was typed: the values that it may mean, the likeliest first, and the unit behind it.

    ``magnitude`` is what a word such as "Mio." multiplies them by. ``places`` holds each value's decimals as typed;
    a calculation has none.
    """

    values: tuple[float, ...]
    unit: str
    magnitude: float = 1.0
    places: tuple[int, ...] = ()


def _decimals(text: str) -> dict[float, int]:
    """The values of one number, each with its decimals."""
    text = re.sub(r"[.,]-+$", "", text)  # 1500,-
    text = f"-{text[:-1].rstrip()}" if text.endswith("-") and text[0] not in "+-" else text  # as a ledger prints it
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text[:1] in ("+", "-") else text
    if re.fullmatch(r"\d{1,3}([ ']\d{3})+([.,]\d*)?", text):
        text = re.sub(r"[ ']", "", text)
    power = re.fullmatch(r"(.+?) ?(?:e|[*·x] ?10 ?\^) ?\(?([+-]?[0-9]{1,3})\)?", text)
    return {sign * value: places for value, places in meanings(*(power.groups() if power else [text])).items()}


def magnitude(unit: str) -> float:
    """A million for "Mio. €", and so on; otherwise 1."""
    return _MAGNITUDES.get(re.split(r"[. €]", unit.lower())[0], 1.0)


def _without_unit(text: str, noun: str) -> tuple[str, str]:
    """The text without its unit, and that unit. A currency may also stand in front."""
    units = dict(_UNITS)
    if noun and magnitude(noun) == 1:
        units.setdefault(noun, (noun.lower(), f"{noun.lower()}n", noun.lower().removesuffix("n").removesuffix("e")))
    for name, words in units.items():
        for word in map(re.escape, words):
            apart = r"(?<![\d/])" if word[0] == "0" else ""
            if found := re.fullmatch(rf"(.*?) ?{apart}{word}\.?", text):
                factor = name in ("%", "‰") and re.search(r"\d.*[-+*·x/^:(]", found[1]) and not _decimals(found[1])
                fraction = re.fullmatch(r"[-\d., ]+/[\d., ]+", found[1])
                # In "1200 * 3 %" the sign belongs to the last number and is no unit of the result.
                return (found[1] + name, "") if factor and not fraction else (found[1], name)
            if name in ("€", "DM") and (found := re.fullmatch(rf"(-?) ?{word} ?([-\d].*)", text)):
                return found[1] + found[2], name
    return text, ""


def unit_of(asked: str) -> str:
    """The unit that ``read`` reports for an entry in the unit ``asked``: "€" for "Mio. €"."""
    return _without_unit(_PER.sub("", asked.lower()), asked)[1] if asked else ""


def read(entry: str, noun: str = "") -> Typed:
    """Read ``entry``, or raise a ``ValueError`` that says how to write it. ``noun`` is a further unit to allow."""
    if len(entry) > LONGEST:
        raise ValueError(f"Die Eingabe ist zu lang. {_HELP}")
    text = " ".join(entry.lower().translate(_SIGNS).split())
    if not text:
        raise ValueError("Tragen Sie zuerst Ihr Ergebnis ein.")
    text, unit = _without_unit(_PER.sub("", _ABOUT.sub("", _NAME.sub("", text).strip())), noun)
    text, factor = re.sub(r"(?<=[\d)])\.$", "", text), 1.0
    if (worded := re.fullmatch(r"(.*[\d)]) ?([a-z]+)\.?", text)) and worded[2] in _MAGNITUDES:
        text, factor = worded[1], _MAGNITUDES[worded[2]]
    plain = _decimals(text)
    if not plain and (not text or re.search(r"[^\W\d]|=", re.sub(r"wurzel|sqrt|exp|ln|log|max|min|x|[²³½]", "", text))):
        raise ValueError(f"„{entry.strip()[:60]}“ kann ich nicht als Zahl lesen. {_HELP}")
    values = tuple(plain) or formulas.arithmetic(re.sub(r"(?<=[\d) ])x", "*", text))
    if not all(math.isfinite(value * factor) for value in values):
        raise ValueError("Der Wert ist zu groß, um damit zu rechnen.")
    return Typed(values, unit, factor, tuple(plain.values()))
