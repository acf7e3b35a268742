"""Ages and years of service from dates.

A date is a ``date``, a ``Timestamp``, a ``datetime64`` or a text such as "23.11.1960" or "1960-11-23"; arrays
broadcast. Spans run from the morning of the first date to the morning of the second, so a balance date of
31 December is given as 1 January. A month that lacks the starting day is full on the 1st of the next.
"""

from datetime import date, datetime
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from aktuarlib.checks import Integers

Days = NDArray[np.datetime64]
DAY, MONTH = np.timedelta64(1, "D"), np.timedelta64(1, "M")
_BIRTH, _ENTRY = "Das Geburtsdatum (birth)", "Das Eintrittsdatum (entry)"


def _day(value: Any, name: str) -> np.datetime64:
    if isinstance(value, str):
        try:
            value = datetime.strptime(value.strip(), "%d.%m.%Y" if "." in value else "%Y-%m-%d")
        except ValueError:
            raise ValueError(f"{name} muss ein Datum wie 23.11.1960 sein; angegeben ist „{value:.40}“.") from None
    if not isinstance(value, date | np.datetime64) or pd.isna(value):
        raise ValueError(f"{name} muss ein Datum sein; angegeben ist {value!r:.40}.")
    return np.datetime64(pd.Timestamp(value).date())


def days(dates: Any, name: str = "Das Datum") -> Days:
    """``dates`` as ``datetime64[D]``, without their time of day. A missing date is refused."""
    array = np.asarray(dates)
    if array.dtype.kind != "M":
        return np.array([_day(value, name) for value in array.ravel().tolist()], "datetime64[D]").reshape(array.shape)
    if np.isnat(array).any():
        raise ValueError(f"{name} fehlt.")
    return array.astype("datetime64[D]")


def _months(start: Any, on: Any, name: str) -> Integers:
    """The full months from ``start`` to ``on``."""
    first, last = days(start, name), days(on, "Der Stichtag (on)")
    try:
        early = last < first
    except ValueError:
        raise ValueError(f"{name} und der Stichtag (on) müssen gleich viele Einträge haben.") from None
    if early.any():
        raise ValueError(f"{name} darf nicht nach dem Stichtag (on) liegen.")
    first_month, last_month = first.astype("datetime64[M]"), last.astype("datetime64[M]")
    return (last_month - first_month).astype(np.int64) - (last - last_month < first - first_month)


def _plain(values: Any) -> Any:
    return values if np.ndim(values) else int(values)


def actuarial_age(birth: Any, on: Any) -> Any:
    """The age at the nearest birthday (versicherungstechnisches Alter). Six full months round up."""
    return _plain((_months(birth, on, _BIRTH) + 6) // 12)


def full_years(entry: Any, on: Any) -> Any:
    """The completed years of service."""
    return _plain(_months(entry, on, _ENTRY) // 12)


def begun_years(entry: Any, on: Any) -> Any:
    """The years of service of which at least a day has been served. On an anniversary they equal the full years."""
    full, first, last = full_years(entry, on), days(entry), days(on)
    anniversary = (last == first) | (full > full_years(first, np.maximum(last - DAY, first)))
    return _plain(full + ~anniversary)
