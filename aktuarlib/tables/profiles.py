"""Users' claims profiles in health insurance, alone or with a tariff's mortality and lapse rates."""

import pandas as pd

from aktuarlib.tables import choosing, spelling
from aktuarlib.tables.choosing import choose, in_sheet, named, named_in_errors, values_of
from aktuarlib.tables.headings import kind
from aktuarlib.tables.layout import Column
from aktuarlib.tables.reading import refuse_above_one
from aktuarlib.tables.sheets import Source
from aktuarlib.tables.spelling import Ambiguous


def _profile_column(found: list[Column], sex: str | None, column: str | None, year: int | str | None) -> Column:
    likely = [c for c in found if kind(c) == "profile"] or [c for c in found if kind(c) == "unknown"]
    if column is not None:
        likely = named(found, column, "column", likely)
    if not likely:
        listed = ", ".join(dict.fromkeys(c.heading for c in found))
        raise ValueError(f"Keine dieser Spalten enthält Kopfschäden oder ein Profil: {listed}.")
    return choose(likely, sex, year, "column")


def _profile(chosen: Column, found: list[Column], decimal: str | None, first_age: int | str | None) -> pd.Series:
    with in_sheet(chosen.sheet):
        values = choosing.complete(values_of(chosen, found, decimal), chosen, found, first_age)["value"]
        if not values.any():
            raise ValueError(f"Alle Werte der Spalte „{chosen.heading}“ sind 0.")
        return values.rename(chosen.heading)


def read_profile(
    source: Source,
    sex: str | None = None,
    column: str | None = None,
    year: int | str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    first_age: int | str | None = None,
) -> pd.Series:
    """Claims per head or profile values by consecutive ages, as they stand. The options are those of ``read``."""
    with named_in_errors(source):
        found = choosing.columns(source, sheet)
        return _profile(_profile_column(found, sex, column, year), found, decimal, first_age)


def _rates(chosen: Column, found: list[Column], ages: pd.Index, unit: str | None, decimal: str | None) -> pd.Series:
    """The rates at the profile's ages. The last age may lack one, since everyone leaves there."""
    named_unit = choosing.unit_of(chosen, unit) if unit else spelling.unit(chosen.heading)
    data = values_of(chosen, found, decimal, spelling.UNITS[named_unit or "1"])
    choosing.check_ages(data)
    data = data[data.index.isin(ages)]
    values = data["value"].reindex(ages)
    if len(lacking := ages[:-1][values.iloc[:-1].isna()]):
        raise ValueError(f"In der Spalte „{chosen.heading}“ fehlt der Wert für das Alter {lacking[0]}.")
    choosing.refuse(data, data["value"] < 0, "ist der Wert {} negativ")
    if unit is None and kind(chosen) == "q":
        choosing.check_unit(data, named_unit, chosen)
    elif not named_unit and (values > 1).any():
        raise Ambiguous(f"„{chosen.heading}“ hat Werte über 1 und nennt keine Einheit.", "lapse_unit", ["%", "‰"])
    refuse_above_one(data)
    return values.fillna(1.0 if kind(chosen) == "q" else 0.0)


def read_tariff(
    source: Source,
    sex: str | None = None,
    column: str | None = None,
    year: int | str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    first_age: int | str | None = None,
    mortality: str | None = None,
    unit: str | None = None,
    lapse: str | None = None,
    lapse_unit: str | None = None,
) -> pd.DataFrame:
    """``profile`` by age as from ``read_profile``, and ``q`` and ``lapse`` where the file has such columns.

    ``mortality`` and ``lapse`` name those columns, and ``unit`` and ``lapse_unit`` their units, where needed.
    """
    with named_in_errors(source):
        found = choosing.columns(source, sheet)
        chosen = _profile_column(found, sex, column, year)
        frame = _profile(chosen, found, decimal, first_age).to_frame("profile")
        others = choosing.partners(found, chosen)
        for key, option, name, own_unit in (("q", "mortality", mortality, unit), ("lapse", "lapse", lapse, lapse_unit)):
            likely = [c for c in others if kind(c) == key] if name is None else named(others, name, option)
            if likely:
                rates = choose(likely, sex, None, option)
                with in_sheet(rates.sheet):
                    frame[key] = _rates(rates, found, frame.index, own_unit, decimal)
        return frame
