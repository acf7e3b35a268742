"""The reference rate, the added reserve, the Sicherungsbedarf and duration."""

import numpy as np
import pytest

from aktuarlib import life, markov, tables
from aktuarlib.life import zzr

TABLE = tables.load("DAV 1994 T", "m")
POLICY = life.Endowment(life.Basis(TABLE, 0.0275), 25, 40, 100_000)
YEARLY = np.array([3.81, 3.13, 3.15, 2.14, 1.96, 1.42, 0.87, 0.51, 0.85, 0.96, 0.23, -0.19, 0.09, 2.02, 3.02]) / 100


def test_the_published_reference_rates_of_2018_to_2024():
    rates = [0.0221]
    for k, current in enumerate([0.98, 0.28, -0.16, 0.04, 1.71, 3.04, 2.65]):
        rates.append(life.reference_rate(rates[-1], YEARLY[k : k + 9], current / 100))
    assert rates[1:] == [0.0209, 0.0192, 0.0173, 0.0157, 0.0157, 0.0157, 0.0157]


def test_the_corridor_agrees_with_whole_number_arithmetic():
    for previous, current, *past in np.random.RandomState(1).randint(-50, 450, (500, 11)).tolist():
        exact = [(sum(past) + current - 10 * previous, 10), (9 * (current - previous), 100)]
        first, second = (np.sign(top) * -(-abs(top) // bottom) for top, bottom in exact)
        move = min(first, second, key=abs) if first * second > 0 else 0
        assert life.reference_rate(previous / 1e4, np.array(past) / 1e4, current / 1e4) == (previous + move) / 1e4


def test_a_round_difference_is_not_rounded_further_but_an_unrounded_mean_is():
    assert life.reference_rate(0.02, [0.03] * 9, 0.03) == 0.0209
    assert life.reference_rate(0.02, [0.03] * 9, 0.030001) == 0.021
    assert life.reference_rate(0.02, [0.02] * 9, 0.02) == 0.02


@pytest.mark.parametrize("t", [0, 10, 24, 25, 26, 39, 40])
def test_the_added_reserve_is_the_value_of_the_missing_interest(t):
    flows, k = zzr.endowment_payments(POLICY, t), np.arange(min(15, 40 - t))
    missing = (0.0275 - 0.0157) * (POLICY.net_reserve(t + k) + POLICY.net_premium)
    assert zzr.reserve(flows, 0.0275) == pytest.approx(POLICY.net_reserve(t), abs=1e-6)
    assert zzr.added_reserve(flows, 0.0275, 0.0157) == pytest.approx(
        missing @ (TABLE.survival(25 + t, k) / 1.0157 ** (k + 1))
    )
    assert zzr.added_reserve(flows, 0.0275, 0.03) == 0


def test_an_annuity_agrees_with_two_markov_recursions():
    q = TABLE.rates[70:]
    steps = np.array([[[1 - rate, rate], [0, 1]] for rate in q])
    paid, reached = np.tile([1.0, 0], (len(q), 1)), np.zeros((15, 2, 2))
    reached[-1, 0, 0] = markov.reserves(steps, 0.04, paid)[15, 0]
    value = markov.reserves(steps[:15], 0.0157, paid[:15], reached)[0, 0]
    assert zzr.reserve(zzr.annuity_payments(TABLE, 70), 0.04, 0.0157) == pytest.approx(value)


def test_premiums_may_end_early():
    short = life.Endowment(POLICY.basis, 25, 40, 100_000, premium_years=20)
    for t in (5, 19, 20, 30):
        assert zzr.reserve(zzr.endowment_payments(short, t), 0.0275) == pytest.approx(short.net_reserve(t))


def test_the_need_starts_where_the_added_reserve_stops():
    flows = zzr.single_payment(100, 10)
    assert zzr.safeguard(flows, 0.03, 0.02, 0.01) == pytest.approx(100 / 1.01**10 - 100 / 1.02**10)
    assert zzr.safeguard(flows, 0.015, 0.02, 0.01) == pytest.approx(100 / 1.01**10 - 100 / 1.015**10)
    assert zzr.safeguard(flows, 0.03, 0.02, 0.025) == zzr.safeguard(flows, 0.005, 0.02, 0.01) == 0
    assert (zzr.shared_reserves(10, 3, 4), zzr.shared_reserves(10, 3, 12)) == (9, 3)


def test_duration_of_a_par_bond_and_its_tangent():
    bond = zzr.bond_payments(100, 0.04, 12)
    years = zzr.duration(bond, 0.04)
    assert (zzr.reserve(bond, 0.04), years) == pytest.approx((100, life.annuity_certain(12, 0.04)))
    assert zzr.tangent(100, years, 0.04, 1e-6) == pytest.approx(zzr.reserve(bond, 0.040001), abs=1e-7)
    assert all(zzr.tangent(100, years, 0.04, h) < zzr.reserve(bond, 0.04 + h) for h in (-0.02, 0.02))


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: life.reference_rate(2.21, YEARLY[:9], 0.01), "previous, als Bruchteil"),
        (lambda: life.reference_rate(0.02, YEARLY[:10], 0.01), "angegeben sind 10"),
        (lambda: life.reference_rate(0.02, YEARLY[:9], np.nan), "nine_month_mean"),
        (lambda: zzr.reserve([], 0.02), "payments"),
        (lambda: zzr.reserve([1], 0.02, "1 %"), "reference"),
        (lambda: zzr.endowment_payments(POLICY, 41), "Dauer t"),
        (lambda: zzr.shared_reserves(-1, 0, 0), "fixed_income"),
        (lambda: zzr.duration([-1, 0.5], 0.02), "positivem Barwert"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
