"""Vested claims and the obligation under turnover."""

import math

import numpy as np
import pandas as pd
import pytest

from aktuarlib import pension
from aktuarlib.pension import teaching, vesting

PEOPLE = teaching.population()


def test_the_obligation_is_the_exams_double_sum():
    x, n, v, s = 45, 20, 1 / 1.06, teaching.turnover(0.2)
    basis = pension.Basis(PEOPLE, 0.06, per_year=1, at_once=True)
    i, q, rent = PEOPLE.disability, PEOPLE.active_death, [100.0 * m**1.2 for m in range(n + 1)]
    a = basis.disabled_annuity(range(x, 66))
    disabled = [v**0.5 * rent[m] * (a[m] + a[m + 1]) / 2 for m in range(n)]
    retired = rent[n] * basis.retired_annuity(65)

    def kept(m):
        reach = [math.prod(v * (1 - i[x + j] - q[x + j]) for j in range(m, k)) for k in range(n + 1)]
        return m / n * (sum(reach[k] * i[x + k] * disabled[k] for k in range(m, n)) + reach[n] * retired)

    total, reach = 0, 1
    for m in range(n):
        thin, leaving = 1 - s[x + m] / 2, (m >= 10) * v**0.5 * (kept(m) + kept(m + 1)) / 2
        total += reach * (i[x + m] * thin * disabled[m] + s[x + m] * leaving)
        reach *= v * (1 - (i[x + m] + q[x + m]) * thin - s[x + m])
    pensions = pd.Series(rent, range(x, 66))
    assert vesting.obligation(basis, pensions, s, 10)["value"][x] == pytest.approx(total + reach * retired)
    without = basis.present_values(pensions, 0.6)["total"].to_numpy()
    assert vesting.obligation(basis, pensions, 0, 10, 0.6)["value"].to_numpy() == pytest.approx(without)


def test_the_cap_binds_only_where_the_promise_grows_faster_later():
    assert vesting.vested_early_pension([4000, 6000], 1200, 10, 40) == pytest.approx([1000, 1200])
    years = np.arange(14, 36)
    assert vesting.vested_early_pension(240 * years, 240 * 14, 14, 35) == pytest.approx(0.4 * 240 * years)
    with pytest.raises(ValueError, match="at_leaving"):
        vesting.vested_early_pension(1, -1, 10, 40)


def with_turnover(rates):
    basis = pension.Basis(PEOPLE, 0.06)
    return lambda: vesting.obligation(basis, basis.level(30), rates, 3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vesting.vested_share(31, 30), "served"),
        (with_turnover(teaching.turnover().loc[40:]), "von 30 bis 64"),
        (with_turnover(0.99), "Summe"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
