"""The statutory surcharge and the excess interest."""

import pytest

from aktuarlib import health
from aktuarlib.health import relief, teaching

TARIFF = teaching.tariff(costs=teaching.COSTS)


def test_only_a_positive_reserve_earns_and_only_from_an_excess():
    credits = [relief.excess_interest(*given, 0.025) for given in ((1000, 0.035), (-1000, 0.035), (1000, 0.02))]
    assert credits == pytest.approx([9, 0, 0])


def test_a_fund_pays_for_a_rise_as_far_as_it_reaches():
    costs = health.Costs(proportional=0.1)
    assert vars(relief.relieve(1000, 50, 10, costs)) == pytest.approx({"reduction": 50, "left": 550})
    assert vars(relief.relieve(180, 50, 10, costs)) == pytest.approx({"reduction": 20, "left": 0})


def test_a_life_of_premiums_is_a_chain_of_adjustments():
    premium, old = TARIFF.premium(50), TARIFF
    for age in range(51, 56):
        new = teaching.tariff(claims_level=1.03 ** (age - 50), costs=teaching.COSTS)
        premium, old = old.adjust(new, age, premium).new, new
    assert relief.lifetime(TARIFF, 50, 0.03, 0.03)["premium"][55] == pytest.approx(premium)


def test_without_excess_interest_the_relief_is_worth_just_the_surcharges():
    life = relief.lifetime(TARIFF, 21, 0.02, teaching.INTEREST)
    extra, lives = life["paid"] - life["premium"], TARIFF.commutation["D"]
    assert list(extra[extra > 0].index) == list(range(22, 61)) and not extra.loc[61:64].any()
    assert (extra * lives).loc[:60].sum() == pytest.approx(-0.9 * (extra * lives).loc[65:].sum())


def test_the_fund_freezes_the_premium_from_65_and_lowers_it_only_at_80():
    paid = relief.lifetime(TARIFF, 25, 0.005, 0.035)["paid"]
    assert paid.loc[65:79].to_numpy() == pytest.approx(paid[64]) and paid[80] < paid[79] - 100


def test_excess_interest_is_earned_on_both_reserves():
    fund = relief.lifetime(TARIFF, 30, 0, 0.04)["fund"]
    credit = 0.009 * (TARIFF.reserve(30, 10) + fund[40])
    staying = TARIFF.basis.table.survival(40)
    assert staying * fund[41] == pytest.approx((fund[40] + 0.1 * TARIFF.premium(30)) * 1.03 + credit)


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="inflation"):
        relief.lifetime(TARIFF, 30, -0.01, 0.03)
    with pytest.raises(ValueError, match="Verbleib"):
        relief.next_fund(100, 0, 0, 0.03, 1)
