"""A pension obligation under turnover, where leavers keep the share m/n of what was promised."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from aktuarlib import checks, decrements, pension
from aktuarlib.mortality import by_age

_TURNOVER = "Die Fluktuationswahrscheinlichkeit (turnover)"
_VESTING = "Die Unverfallbarkeitsfrist (vesting)"


def vested_share(served: ArrayLike, possible: ArrayLike, vesting: float = 0) -> Any:
    """m/n: the years ``served`` over those ``possible`` up to retirement, and 0 before ``vesting`` years."""
    m = checks.numbers(served, "Die Dienstzeit m (served)", 0)
    n = checks.positive(possible, "Die mögliche Dienstzeit n (possible)")
    checks.require(m <= n, m, "Die Dienstzeit m (served)", "darf die mögliche Dienstzeit nicht übersteigen")
    return checks.plain(np.where(m >= checks.number(vesting, _VESTING, 0), m / n, 0))


def vested_early_pension(at_event: ArrayLike, at_leaving: ArrayLike, served: ArrayLike, possible: ArrayLike) -> Any:
    """A leaver's claim on disability or death before retirement, under § 2 (1) BetrAVG.

    It is m/n of the pension that staying would have given ``at_event``, but no more than the one ``at_leaving``.
    """
    share = vested_share(served, possible) * checks.numbers(at_event, "Die Rente im Versorgungsfall (at_event)", 0)
    return checks.plain(np.minimum(share, checks.numbers(at_leaving, "Die Rente beim Ausscheiden (at_leaving)", 0)))


def obligation(
    basis: pension.Basis, pensions: pd.Series, turnover: pd.Series | float, vesting: int, survivors: float = 0.0
) -> pd.DataFrame:
    """The obligation to an employee by age, from entry (the first age of ``pensions``) to retirement.

    ``turnover`` is a measured, dependent rate, as one number or by age; it thins out the basis's rates as in
    ``decrements.beside_measured``. Leavers go in mid-year, keep a claim if they had ``vesting`` full years at the
    start of that year, and then face only disability and death. As in the 1998 paper, their claim is m/n without the
    cap of ``vested_early_pension``. The columns are:

    - ``staying``: the probability of still being employed, seen from entry;
    - ``on_leaving``: the vested claim that leaving in this year triggers, valued at its start;
    - ``claims``: the expected value of everything that this year triggers;
    - ``value``: the present value of all later ``claims``, and ``vested``: the part of it that goes to leavers.
    """
    claims = basis.claims(pensions, survivors)["total"]
    ages, n = claims.index.to_numpy()[:-1], len(claims) - 1
    if isinstance(turnover, pd.Series):
        rates = by_age(turnover, "turnover")
        if rates.index[0] > ages[0] or rates.index[-1] < ages[-1]:
            raise ValueError(f"{_TURNOVER} muss für alle Alter von {ages[0]} bis {ages[-1]} vorliegen.")
        s = checks.probabilities(rates.loc[ages[0] : ages[-1]].to_numpy(), _TURNOVER)
    else:
        s = np.full(n, checks.number(turnover, _TURNOVER, 0, 1))
    served = np.arange(n + 1)
    deferred = vested_share(served, n) * pension.roll_back(claims.to_numpy(), basis.discount(ages[0]))
    on_leaving = basis.v**0.5 * pension.mid_year(deferred[:-1], deferred[1:])
    on_leaving[: checks.integer(vesting, _VESTING)] = 0
    thinning = decrements.beside_measured(1, s)
    staying = decrements.staying(np.column_stack([thinning * (1 - basis.population.staying[-n:]), s]))
    to_leavers = np.append(s * on_leaving, 0)
    expected = claims.to_numpy() * np.append(thinning, 1) + to_leavers
    columns = {
        "staying": np.cumprod(np.append(1, staying)),
        "on_leaving": np.append(on_leaving, 0),
        "claims": expected,
        "value": pension.roll_back(expected, basis.v * staying),
        "vested": pension.roll_back(to_leavers, basis.v * staying),
    }
    return pd.DataFrame(columns, claims.index)
