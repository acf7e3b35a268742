"""Tables by name: DAV 1994 from pymort, DAV 2008 T and DAV 2004 R from the user's data folder."""

import io
from functools import cache, lru_cache
from importlib import resources

import numpy as np
import pandas as pd

from aktuarlib import checks
from aktuarlib.mortality import LifeTable
from aktuarlib.tables import store, xtbml

_PYMORT = {"DAV 1994 T": {"m": 33003, "w": 33004}, "DAV 1994 R": {"m": 958, "w": 959}}
_DEATH = "Germany_Endowments_DAV2008T.csv"
_RATES_1999, _TRENDS, _BASE, _SHIFTS = (
    f"Germany_Annuities_DAV2004R{part}.csv" for part in ("", "_Trends", "_AVBase", "_AV")
)
_FILES = {
    "DAV 2008 T": [_DEATH],
    "DAV 2004 R": [_RATES_1999, _TRENDS, _BASE, _SHIFTS],
    "DAV 2004 R Grundtafel": [_BASE],
}
NAMES = (*_PYMORT, *_FILES)
SEXES = {"m": "Männer", "w": "Frauen"}


def installed(name: str) -> bool:
    """Whether ``load`` can give the table ``name`` on this machine."""
    return all(store.has(file) for file in _FILES.get(name, []))


def load(
    name: str | int,
    sex: str | None = None,
    birth_year: int | None = None,
    order: int = 1,
    smoker: bool | None = None,
    age_shift: bool = False,
) -> LifeTable:
    """A table from ``NAMES`` for ``sex`` "m" or "w", or any mortality table by age of pymort by its id.

    - DAV 1994 T and DAV 1994 R: first order. The latter is the base table for 2000, without trend.
    - DAV 2008 T: ``order`` 1 or 2; ``smoker`` True, False or None for the aggregate table.
    - DAV 2004 R: the aggregate table of the generation ``birth_year``, q(x, 1999) exp(-F(x) (t - 1999)).
      The second order runs on its starting trend, undamped. With ``age_shift`` it is the first-order
      base table under that generation's shift, indexed by true age.
    - DAV 2004 R Grundtafel: that base table unshifted, as exams print it.

    An option that the table does not have is refused, never ignored.
    """
    given = {"birth_year": birth_year is not None, "order": order != 1, "smoker": smoker is not None}
    given["age_shift"] = age_shift
    if isinstance(name, int | np.integer) or str(name).strip().isdecimal():
        _only(f"Nr. {name}", given | {"sex": sex is not None})
        return _from_pymort(int(name))
    key = "".join(str(name).split()).casefold()
    known = next((table for table in NAMES if "".join(table.split()).casefold() == key), None)
    if known is None:
        raise ValueError(f"Eine Tafel „{name}“ gibt es nicht. Zur Wahl: {', '.join(NAMES)} oder eine pymort-Nummer.")
    if sex not in SEXES:
        raise ValueError(f'Das Geschlecht (sex) muss "m" oder "w" sein; angegeben ist {sex!r}.')
    order = checks.integer(order, "Die Ordnung (order)", 1, 2)
    woman, title = int(sex == "w"), f"{known}, {SEXES[sex]}" + (", 2. Ordnung" if order == 2 else "")
    if known in _PYMORT:
        _only(known, given)
        return _from_pymort(_PYMORT[known][sex], title)
    if known == "DAV 2008 T":
        _only(known, given, "order", "smoker")
        if smoker not in (None, False, True):
            raise ValueError(f"smoker muss True, False oder None sein; angegeben ist {smoker!r}.")
        offset, group = {None: (0, ""), False: (1, ", Nichtraucher"), True: (2, ", Raucher")}[smoker]
        return LifeTable(_columns(_DEATH, known, 5)[(7 if order == 1 else 4) + offset + 10 * woman], title + group)
    if known == "DAV 2004 R Grundtafel":
        _only(known, given)
        return LifeTable(_columns(_BASE, known, 3)[5 + woman], title)
    if birth_year is None:
        raise ValueError("DAV 2004 R ist eine Generationentafel und braucht das Geburtsjahr (birth_year).")
    if age_shift:
        _only("DAV 2004 R mit Altersverschiebung", given, "birth_year", "age_shift")
        return _shifted(woman, birth_year, title)
    _only(known, given, "birth_year", "order")
    return _generation(woman, birth_year, order, title)


def _only(table: str, given: dict[str, bool], *allowed: str) -> None:
    if surplus := [option for option, used in given.items() if used and option not in allowed]:
        raise ValueError(f"Für die Tafel {table} gibt es die Auswahl {', '.join(surplus)} nicht.")


@cache
def _from_pymort(table_id: int, title: str | None = None) -> LifeTable:
    file = resources.files("pymort") / "table_xml" / f"t{table_id}.xml"
    if not file.is_file():
        raise ValueError(f"pymort hat keine Tafel mit der Nummer {table_id}.")
    name, parts = xtbml.parse(file.read_bytes())
    if len(parts) > 1:
        raise ValueError(
            f"Die pymort-Tafel {table_id} besteht aus mehreren Teilen. Lesen Sie einen davon mit "
            f"tables.read({str(file)!r}, column=…)."
        )
    (part,) = parts.values()
    rates = xtbml.rates(part)
    if xtbml.content(part) != "q":
        raise ValueError(
            f"Die pymort-Tafel {table_id} enthält keine Sterbewahrscheinlichkeiten, sondern „{xtbml.content(part)}“. "
            f'Als Ausscheideordnung liest sie tables.read({str(file)!r}, content="q").'
        )
    return LifeTable(rates, title or name)


def _columns(file: str, table: str, header_rows: int) -> pd.DataFrame:
    return _parsed(store.content(file, table), header_rows)


@lru_cache(maxsize=8)
def _parsed(content: bytes, header_rows: int) -> pd.DataFrame:
    return pd.read_csv(io.BytesIO(content), header=None, skiprows=header_rows, index_col=0)


def _generation(woman: int, birth_year: int, order: int, title: str) -> LifeTable:
    year = checks.integer(birth_year, "Das Geburtsjahr (birth_year)", 1880, 2100)
    rates = _columns(_RATES_1999, "DAV 2004 R", 4)[(11 if order == 1 else 3) + woman]
    trend = _columns(_TRENDS, "DAV 2004 R", 4)[(9 if order == 1 else 1) + woman]
    q = rates * np.exp(-trend * (year + rates.index.to_numpy() - 1999))
    return LifeTable(q.clip(upper=1), f"{title}, Jahrgang {year}")


def _shifted(woman: int, birth_year: int, title: str) -> LifeTable:
    shifts = _columns(_SHIFTS, "DAV 2004 R", 1)[5 + woman].dropna()
    year = checks.integer(birth_year, "Das Geburtsjahr (birth_year)", shifts.index[0], shifts.index[-1])
    shift = int(shifts[year])
    base = _columns(_BASE, "DAV 2004 R", 3)[5 + woman]
    return LifeTable(base, f"{title}, Altersverschiebung {shift:+d}").shifted(shift)
