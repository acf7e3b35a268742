"""A teaching basis for health insurance, at the ages 21 to 100. It is no insurer's tariff.

Its formulas are fitted to the 2013 paper's N, U, N' and U' at the ages 21 to 40, which they meet within 1 %.
The costs are invented.
"""

import numpy as np
import pandas as pd

from aktuarlib import checks, health
from aktuarlib.mortality import LifeTable

NAME = "Lehrgrundlage"
INTEREST = 0.03
REDUCED = 0.4
"""w' / w: the share of lapses that leave their reserve behind."""
COSTS = health.Costs(zillmer=0.25, proportional=0.1, fixed=240)

_AGES = np.arange(21, 101)
TABLE = LifeTable(pd.Series(0.00073 * 1.11 ** (_AGES - 40), _AGES), NAME)


def tariff(
    interest: float = INTEREST,
    lapse_level: float = 1,
    claims_level: float = 1,
    costs: health.Costs = health.NO_COSTS,
    table: LifeTable = TABLE,
) -> health.Tariff:
    """The tariff with w = 0.078 * 0.85^(x - 21) and K = 237 + 11 (x - 21) + 13.5 max(x - 40, 0)^1.5, times levels."""
    lapse = checks.number(lapse_level, "Das Stornoniveau (lapse_level)", 0) * 0.078 * 0.85 ** (_AGES - 21)
    profile = 237 + 11 * (_AGES - 21) + 13.5 * np.maximum(_AGES - 40, 0) ** 1.5
    claims = checks.number(claims_level, "Das Kopfschadenniveau (claims_level)", 0) * profile
    return health.Tariff(table, pd.Series(claims, _AGES), interest, pd.Series(lapse, _AGES), costs)
