"""Topic 15: the teaching basis as exercises and cases show it."""

from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import pension
from aktuarlib.pension import teaching

PROMISE, ACTIVE = "${}^{(12)}a^{aiA}_x$", r"$a^a_{x:\enclose{actuarial}{65-x}}$"
LEGEND = f"{PROMISE} ist die Anwartschaft auf die monatlich gezahlte Invaliden- und Altersrente vom Jahresbetrag 1."


@cache
def values(interest: float) -> pd.DataFrame:
    """The teaching basis by age, rounded as the exercises show it."""
    basis = pension.Basis(teaching.population(), interest)
    promise = basis.present_values(basis.level(20))["total"]
    d, active = 30_000 * np.cumprod(np.append(1, basis.discount(20))), basis.active_annuity(promise.index)
    columns = {
        "promise": promise,
        "active": active,
        "disabled": basis.disabled_annuity(promise.index),
        "D": d,
        "N": d * active,
    }
    return pd.DataFrame(columns).round({"promise": 3, "active": 3, "disabled": 3, "D": 1, "N": 1})
