"""What a column holds, going by its heading, the titles above it and the course of its values."""

import re

import pandas as pd

from aktuarlib.tables import spelling
from aktuarlib.tables.layout import Column

_Q = r"\bq[xy]?[mwf]?\b|sterbewahr|(death|sterbe) ?prob|probability of (death|dying)"
_LAPSE = r"storno|\blapse|withdrawal|surrender|termination|persistency|kündigung|fluktuation|turnover"
_FOREIGN = (
    r"improvement|verbesserung|\btrend(faktor\w*|funktion|s)?\b|sterblichkeitstrend|projection|\bscale\b"
    r"|sele[ck]tions? ?fa[ck]t|verschiebung|invalidisierung|invaliditäts|incidence|inzidenz|reaktivierung|recovery"
    r"|remarriage|heirat|\bclaim"
)
_CENTRAL = r"\bm[xy]\b|(central|zentrale\w*) (death|mortality|rate|sterb)|death rates?\b|sterberate|sterbeziffer"
_PROFILE = r"kopfsch[aä]e?den|profil|claims? (cost|per)|per capita"
# The first match counts.
_KINDS = [
    ("other", r"durchlebt|durchlebende|lebenserwartung|expectancy|(ü|ue)berlebenswahr|\b[pe][xy]\b|^(lfd )?nr$"),
    ("q", _Q),
    ("lapse", _LAPSE + r"|\b[ws][xy]\b"),
    ("profile", _PROFILE + r"|\bk[xy]\b"),
    ("foreign", _FOREIGN + r"|^[fi][xy]$"),
    ("m", _CENTRAL),
    ("q", r"sterblichkeit|mortality"),
    ("deaths", r"deaths?\b|\btote|todesf[aä]e?lle|gestorben|verstorben|sterbef|\b[dt][xy]\b"),
    (
        "exposure",
        r"exposure|bestand|personenjahre|risikojahre|unter risiko|bevölkerung|population"
        r"|\b(personen|versicherte|lives)\b",
    ),
    ("l", r"\bl[xy]\b|lebende|survivors"),
]
_LETTERS = {"l": "l", "p": "other", "e": "other"}
_ASIDE = re.compile(r"\b(mit|ohne|nach|vor|inkl\w*|with|without|incl\w*|projected)\b.*")  # "Tafel ohne Trend"
_MORTALITY = re.compile(r"sterbetafel|sterblichkeit\b|sterbewahr|(life|mortality) table")


def _plain(text: str) -> str:
    return " ".join(spelling.words(text))


def kind(column: Column) -> str:
    """One of the kinds above, or "unknown"."""
    heading = _plain(column.heading)
    for name, pattern in _KINDS:
        if re.search(pattern, _ASIDE.sub("", heading) if name in ("lapse", "foreign") else heading):
            return name
    if letter := re.search(r"\b[lpe]\b", heading):
        # l, p and e fall with age. Otherwise the letter merely names the column.
        ends = [spelling.rough(cell) for _, cell in sorted(zip(column.ages, column.cells, strict=True), key=_age)]
        known = [value for value in ends if value is not None]
        if len(known) < 2 or (known[0] >= 0.5 and known[0] > known[-1]):
            return _LETTERS[letter[0]]
    return "unknown"


def _age(entry: tuple[int, object]) -> int:
    return entry[0]


def doubt(column: Column, file_name: str, values: pd.Series) -> tuple[str, list[str]] | None:
    """Why these rates may not be q, and what they may be."""
    own, explicit = kind(column), re.search(_Q, _plain(column.heading))
    titles = [title for title in column.titles if not spelling.is_aside(title)] + [file_name] * (own == "unknown")
    texts = [(title, _plain(title.replace("_", " "))) for title in titles]
    central = "kann zentrale Sterberaten m meinen (Tote je Personenjahr). Sie liegen über q und sind umzurechnen."
    if own == "m":
        return f"Die Überschrift „{column.heading}“ {central}", ["m", "q"]
    for title, text in texts:
        if not explicit and re.search(_CENTRAL, text) and not re.search(_Q, text):
            return f"„{title[:80]}“ {central}", ["m", "q"]
    if not (own == "q" and any(_MORTALITY.search(text) for _, text in texts) and explicit):
        for title, text in texts:
            if re.search(f"{_LAPSE}|{_FOREIGN}|{_PROFILE}", _ASIDE.sub("", text)):
                return f"„{title[:80]}“ klingt nicht nach Sterbewahrscheinlichkeiten.", ["q"]
    adults = values[(values.index >= 30) & (values != 1)]
    third = len(adults) // 3
    if own != "q" and third > 1 and adults.iloc[-third:].mean() < 0.99 * adults.iloc[:third].mean():
        return "Die Werte fallen mit dem Alter, anders als eine Sterblichkeit.", ["q", "l"][: 1 + _falls(values)]
    return None


def _falls(values: pd.Series) -> bool:
    return bool(values.is_monotonic_decreasing and values.iloc[0] > 1)
