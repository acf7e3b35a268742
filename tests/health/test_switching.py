"""A change of tariff, and the unisex premium."""

import numpy as np
import pytest

from aktuarlib import health
from aktuarlib.health import switching, teaching


@pytest.mark.parametrize("level", [0.4, 0.8, 1])
def test_a_switch_loses_none_of_the_reserve(level):
    old, new = (teaching.tariff(claims_level=k, costs=teaching.COSTS) for k in (1, level))
    values, held = (new.benefits(55), new.annuity(55)), old.reserve(30, 25)
    result = switching.switch(*values, held, new.costs, floor=new.premium(30))
    assert health.reserve(*values, result.charged, new.costs) + result.set_aside == pytest.approx(held)
    assert result.charged == pytest.approx(new.premium(30)) and (result.set_aside > 1) == (level < 1)


def test_no_premium_is_negative():
    result = switching.switch(1000, 10, 1500)
    assert (result.full, result.charged, result.set_aside) == (-50, 0, 500)


def test_the_unisex_premium_balances_a_mixed_cohort_year_by_year():
    men, women = teaching.tariff(), teaching.tariff(claims_level=1.2, table=teaching.TABLE.scaled(0.6))
    pairs = (men.benefits(30), women.benefits(30)), (men.annuity(30), women.annuity(30))
    premium, balance = switching.unisex_premium(0.6, *pairs), 0
    for share, tariff in ((0.6, men), (0.4, women)):
        rows = tariff.commutation.loc[30:]
        balance += share * np.sum(rows["l"] / rows["l"][30] * (premium - rows["K"]) / 1.03 ** (rows.index - 30))
    assert balance == pytest.approx(0, abs=1e-6)
    assert premium > 0.6 * men.premium(30) + 0.4 * women.premium(30)


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="men"):
        switching.unisex_premium(60, (1, 1), (1, 1))
    with pytest.raises(ValueError, match="zwei Werte"):
        switching.unisex_premium(0.6, (1, 1, 1), (1, 1))
