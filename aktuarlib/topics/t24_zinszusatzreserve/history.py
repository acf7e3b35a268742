"""Topic 24: the reference rate since 2018, and how it would go on under given swap rates."""

from collections.abc import Sequence
from functools import cache

from aktuarlib import exams
from aktuarlib.life import zzr

FIRST_YEAR, LAST_YEAR = 2018, 2024


@cache
def swap_rates() -> tuple[dict[int, float], dict[int, float], float]:
    """The yearly means, the nine-month means and the reference rate of 2017, as fractions."""
    data = exams.data("swap_rates") / 100
    return data["yearly"].dropna().to_dict(), data["nine_months"].dropna().to_dict(), data["reference"].loc[2017]


def steps(future: Sequence[float] = ()) -> dict[int, zzr.CorridorStep]:
    """The corridor method by year. ``future`` holds one swap rate for each year after 2024.

    Where a year's full mean is not given, its nine-month mean stands in.
    """
    yearly, nine_months, rate = swap_rates()
    nine_months = nine_months | dict(enumerate(future, LAST_YEAR + 1))
    yearly = nine_months | yearly
    found = {}
    for year, current in nine_months.items():
        found[year] = zzr.corridor_step(rate, [yearly[past] for past in range(year - 9, year)], current)
        rate = found[year].rate
    return found
