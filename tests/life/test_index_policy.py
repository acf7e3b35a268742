"""Index policies and their hedge."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib.life.index_policy import IndexPolicy

POLICY_1998 = IndexPolicy(10_000, 10_000, 0.5, 4750, 0.05, base=9500)


POLICY_2008 = IndexPolicy(20_000, 20_400, 0.2, 4000, 0.04, dates=[1, 2])


def test_the_policies_give_the_printed_results():
    for policy, prices, printed in (
        (POLICY_1998, 152, (9523.81, 9675.81, 324.19)),
        (POLICY_2008, [160, 340], (18860.95, 19360.95, 639.05)),
    ):
        assert (policy.bond, policy.hedge(prices), policy.margin(prices)) == pytest.approx(printed, abs=0.005)


@given(st.floats(0, 10_000), st.floats(0, 10_000))
def test_the_benefits_are_those_of_the_tasks(first, second):
    assert POLICY_1998.benefit(first) == pytest.approx(max(10_000, (first / 4750 - 1) * 0.5 * 9500 + 10_000))
    g = 0.2 * (max(first / 4000 - 1, 0) * 1.04 + max(second / 4000 - 1, 0)) + 0.02
    assert POLICY_2008.benefit([first, second]) == pytest.approx(20_000 * (1 + g))


def test_the_highest_participation_leaves_just_the_costs():
    for policy, prices in ((POLICY_1998, 152), (POLICY_2008, [160, 340])):
        share = policy.highest_participation(prices, costs=300)
        assert replace(policy, participation=share).margin(prices) == pytest.approx(300)
    assert replace(POLICY_1998, interest=0).highest_participation(152) == 0


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: replace(POLICY_2008, dates=[2, 1]), "dates"),
        (lambda: replace(POLICY_2008, start=0), "start"),
        (lambda: POLICY_2008.margin(160), "call_prices"),
        (lambda: POLICY_2008.benefit([4000, -1]), "levels"),
        (lambda: POLICY_2008.highest_participation([160, 340], costs=2000), "übersteigen"),
    ],
)
def test_an_impossible_policy_is_named(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()
