"""The three valuations of a promise, and a year's movement."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from aktuarlib import pension
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import accounting, population, teaching
from aktuarlib.pension.accounting import FinalPay, Formula, Movement

BASIS = pension.Basis(teaching.population(), 0.04, increase=0.02)
PROMISE = FinalPay(Formula(0.005, 30), entry=30, age=45, pay=60_000, trend=0.025, survivors=0.6)


def lump_sum(interest):
    """No one leaves before 65, and a pension is paid once."""
    table = LifeTable(pd.Series([0.0] * 45 + [1.0], range(20, 66)))
    never = pd.Series(0.0, range(20, 65))
    return pension.Basis(population.Population(never, never, table, table, table), interest, per_year=1)


def test_the_example_of_ias_19_paragraph_68():
    values = FinalPay(Formula(0.01), 60, 60, 10_000, 0.07).unit_credit(lump_sum(0.1))
    assert list(values["reserve"].round(2)) == [0, 89.53, 196.96, 324.99, 476.65, 655.40]
    assert list((1.1 * values["premium"]).round()[:-1]) == [90, 98, 108, 119, 131]
    assert 1.1 * values["premium"][60] == pytest.approx(89.53, abs=0.005)  # the standard prints 89, from 131 / 1.1^4
    for age in range(60, 65):
        year = Movement(values["reserve"][age], 0.1, values["premium"][age])
        assert year.remeasurement(values["reserve"][age + 1]) == pytest.approx(0, abs=1e-9)


def test_the_obligation_is_the_mean_of_simulated_payments():
    people, count, random = teaching.population(disability_factor=0), 200_000, np.random.default_rng(26)
    promise, basis = replace(PROMISE, survivors=0), pension.Basis(people, 0.04, per_year=1, increase=0.02)
    q = np.append(people.active_death.loc[45:], people.retired.rates[65:])
    birthdays = np.searchsorted(1 - np.cumprod(1 - q), random.random(count))
    years = np.arange(len(q))
    paid = (years >= 20) * 15 * 0.005 * 60_000 * 1.025**19 * 1.02 ** (years - 20.0) / 1.04**years
    values = paid.cumsum()[birthdays]
    assert promise.unit_credit(basis)["reserve"][45] == pytest.approx(values.mean(), abs=3 * values.std() / count**0.5)


@pytest.mark.parametrize("formula", [Formula(0.005, 30), Formula(0.01, 10, 0.002), Formula(0.002, 20, 0.01)])
def test_on_average_service_cost_and_interest_pay_for_the_year(formula):
    promise = replace(PROMISE, formula=formula)
    values, claims = promise.unit_credit(BASIS), BASIS.claims(promise.pensions(BASIS), 0.6)["total"]
    left = (values["reserve"] + values["premium"] - claims).to_numpy()[:-1]
    assert left == pytest.approx(BASIS.discount(30) * values["reserve"].to_numpy()[1:])


def test_only_a_back_loaded_formula_is_spread_evenly():
    shares = [Formula(*rates).share(15, 35) for rates in ((0.005, 30), (0.01, 10, 0.002), (0.002, 20, 0.01))]
    assert shares == pytest.approx([15 / 30, 0.11 / 0.15, 15 / 35])
    late_start = Formula(0, 10, 0.01)  # service leads to benefits only from the eleventh year
    assert list(late_start.share([5, 15], 35)) == pytest.approx([0, 5 / 25])
    assert Formula(0.002, 20, 0.01).share(10, 15) == pytest.approx(10 / 15)


def test_the_tax_value_knows_neither_trends_nor_the_market_rate():
    at_six = pension.Basis(teaching.population(), 0.06)
    vector = pd.Series([300 * min(k + 0.5, 30) for k in range(36)], range(30, 66))
    assert PROMISE.tax(BASIS)[45] == pytest.approx(pension.teilwert(at_six, vector, 0.6)["reserve"][45])
    assert PROMISE.tax(BASIS)[46] == pytest.approx(replace(PROMISE, trend=0).tax(BASIS)[46] * 1.025)


def test_the_modified_teilwert_is_the_usual_one_if_no_one_leaves():
    promise, basis = replace(PROMISE, survivors=0), lump_sum(0.03)
    usual = pension.teilwert(basis, promise.pensions(basis))["reserve"]
    assert promise.modified_teilwert(basis).to_numpy() == pytest.approx(usual.to_numpy())


def test_the_modified_teilwert_lies_between_m_over_n_and_the_value():
    share = (PROMISE.modified_teilwert(BASIS) / PROMISE.unit_credit(BASIS)["value"]).to_numpy()
    assert (
        share[[0, -1]] == pytest.approx([0, 1]) and (share > np.arange(36) / 35)[1:-1].all() and (share[:-1] < 1).all()
    )
    assert accounting.modified_teilwert(100, 30, 10, 0) == pytest.approx(25)


def test_benefits_save_half_a_years_interest():
    year = Movement(1000, 0.04, added=50, paid=100)
    assert (year.interest_cost, year.expected, year.remeasurement(1000)) == pytest.approx((40, 990, 10))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Formula(-0.01), "first"),
        (lambda: replace(PROMISE, age=29).pensions(BASIS), "age"),
        (lambda: replace(PROMISE, trend=-1).tax(BASIS), "trend"),
        (lambda: accounting.modified_teilwert(100, 0, 0, 0.02), "Prämien"),
        (lambda: Movement(100, 0.03, paid=-1), "paid"),
        (lambda: pension.net_interest(0.03, -1), "increase"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
