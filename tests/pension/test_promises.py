"""Ages and service from dates, present values, Teilwert and projected unit credit."""

import math
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pyliferisk
import pytest
from dateutil.relativedelta import relativedelta
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib import pension, tables
from aktuarlib.pension import population, promises, service, teaching

quick = settings(max_examples=25, deadline=None)
PEOPLE = teaching.population()
BASIS = pension.Basis(PEOPLE, 0.06)
bases = st.builds(pension.Basis, st.just(PEOPLE), st.just(0) | st.floats(-0.01, 0.08), st.sampled_from([1, 4, 12]))
vectors = st.lists(st.floats(0, 1000), min_size=2, max_size=46).map(lambda r: pd.Series(r, range(66 - len(r), 66)))
shares = st.floats(0, 1)


@quick
@given(st.dates(date(1900, 1, 1), date(2030, 1, 1)).filter(lambda day: day.day < 29), st.integers(0, 30_000))
def test_ages_and_service_agree_with_dateutil(start, days):
    end = start + timedelta(days)
    span = relativedelta(end, start)
    assert service.full_years(start, end) == span.years
    assert service.begun_years(start, end) == span.years + bool(span.months or span.days)
    assert service.actuarial_age(start, end) == span.years + (span.months >= 6)


def test_the_edges_of_ages_and_service():
    assert list(service.actuarial_age(["1.7.1967", "1967-07-02"], pd.Timestamp("1997-01-01"))) == [30, 29]
    assert list(service.begun_years("1.10.1985", ["1.10.1985", "1.10.1995", "2.10.1995"])) == [0, 10, 11]
    assert list(service.full_years("29.2.2000", ["28.2.2001", "1.3.2001"])) == [0, 1]
    assert list(service.begun_years("29.2.2000", ["28.2.2001", "1.3.2001", "2.3.2001"])) == [1, 1, 2]


def test_the_vector_of_the_2013_paper():
    pensions = promises.service_vector(promises.career("23.11.1960", "1.10.1985"), 10, 300, 10, 0.1)
    assert pensions.index[0] == 24 and list(pensions) == [0] * 11 + list(range(110, 301, 10)) + [300] * 10 + [270]
    october = promises.career("23.11.1960", "1.10.1985", first_month=10)
    assert list(october.loc[35]) == [pd.Timestamp("1995-10-01"), 10, 11]


def test_on_an_anniversary_the_next_year_has_begun_unless_one_retires():
    years = promises.career("23.11.1960", "1.1.1985")
    pensions = promises.service_vector(years, 10, 300, 10)
    assert (pensions[33], pensions[34]) == (0, 110) and service.begun_years("1.1.1985", "2.7.1995") == 11
    assert list(years["begun"][[24, 64, 65]]) == [1, 41, 41]


def test_service_is_counted_in_whole_months():
    served = [promises.served_years(promises.career("23.11.1960", day), day) for day in ("1.10.1985", "15.10.1985")]
    assert list(served[0][[24, 25, 52]]) == [0, 0.25, 27.25] and served[1][25] == pytest.approx(2 / 12)


def test_the_2013_promise_attributed_by_its_formula():
    years = promises.career("23.11.1960", "1.10.1985")
    pensions, earned = 12 * promises.service_vector(years, 10, 300, 10, 0.1), promises.served_years(years, "1.10.1985")
    result = pension.projected_unit_credit(BASIS, pensions, 0, earned.clip(upper=30), years["begun"].clip(upper=30))
    frozen = BASIS.level(52, 12 * 272.5) * np.append(np.ones(13), 0.9)  # 10 euros for each of 27.25 years
    assert result["reserve"][52] == pytest.approx(BASIS.present_values(frozen)["total"][52])
    assert round(result["reserve"][52]) == 16_532 and not result["premium"].loc[55:].any()
    retrospective = promises.account(BASIS, result["premium"], pensions) - result["premium"]
    assert retrospective.to_numpy() == pytest.approx(result["reserve"].to_numpy(), abs=1e-6)


def test_the_teaching_basis_is_close_to_the_1998_paper():
    assert (PEOPLE.disability[48], PEOPLE.active_death[48]) == pytest.approx((0.006951, 0.003049))
    promise = BASIS.present_values(BASIS.level(31))["total"]
    assert promise[[31, 48, 49]].to_numpy() == pytest.approx([1.736, 4.214, 4.432], rel=0.03)
    assert BASIS.active_annuity([31, 49]) == pytest.approx([14.1536, 9.1059], rel=0.01)
    assert BASIS.disabled_annuity([48, 49]) == pytest.approx([11.002, 10.985], rel=0.02)
    ages = np.arange(48, 65)
    temporary = np.append(PEOPLE.disability[ages] * BASIS.on_disability(ages, temporary=True), 0)
    assert pension.roll_back(temporary, BASIS.discount(48))[0] == pytest.approx(1.258, rel=0.03)


def test_without_disability_the_values_are_those_of_pyliferisk():
    table = tables.load("DAV 1994 T", "m")
    people = population.Population(0 * table.q.loc[20:64], table.q.loc[20:64], table, table, table)
    basis = pension.Basis(people, 0.04, per_year=1)
    other = pyliferisk.Actuarial(qx=[1000 * q for q in table.rates], i=0.04)
    assert basis.active_annuity(40) == pytest.approx(pyliferisk.aaxn(other, 40, 25))
    assert basis.present_values(basis.level(40))["total"][40] == pytest.approx(pyliferisk.taax(other, 40, 25))


@pytest.mark.parametrize("married", [0.75, pd.Series(np.linspace(0.9, 0.3, 60), range(30, 90))])
def test_present_values_are_the_discounted_state_probabilities(married):
    people = replace(PEOPLE, married=married)
    basis, states = pension.Basis(people, 0.03, per_year=1), people.occupancy(40)
    paid = states.mul(1.03 ** (40.0 - states.index), axis="index").sum()
    values = basis.present_values(basis.level(40), survivors=0.6).loc[40]
    assert basis.active_annuity(40) == pytest.approx(paid["active"])
    assert values["old_age"] == pytest.approx(paid["retired"])
    # Mid-year values are interpolated, so these agree only closely.
    assert values["disability"] == pytest.approx(paid["disabled"], rel=1e-3)
    assert values["survivors"] == pytest.approx(0.6 * paid["widowed"], rel=3e-3)


def test_an_increase_acts_only_on_pensions_in_payment():
    rising, flat = replace(BASIS, increase=0.06), replace(BASIS, interest=0)
    ours, theirs = (basis.present_values(basis.level(50), 1)["total"][65] for basis in (rising, flat))
    assert ours == pytest.approx(theirs) and rising.active_annuity(50) == BASIS.active_annuity(50)


@quick
@given(bases, vectors, shares, st.integers(0, 40))
def test_the_teilwert_starts_at_zero_and_is_its_accumulated_premiums(basis, pensions, survivors, minimum):
    result = pension.teilwert(basis, pensions, survivors, minimum)
    start = max(minimum, pensions.index[0])
    assert not result["reserve"].loc[:start].any() and result["reserve"][65] == pytest.approx(result["value"][65])
    premiums = result["premium"].loc[start:]
    retrospective = promises.account(basis, premiums, pensions.loc[start:], survivors) - premiums
    assert retrospective.to_numpy() == pytest.approx(result["reserve"].loc[start:].to_numpy(), abs=1e-6)


@quick
@given(bases, vectors, shares)
def test_the_unit_credit_is_its_accumulated_service_costs(basis, pensions, survivors):
    result = pension.projected_unit_credit(basis, pensions, survivors)
    retrospective = promises.account(basis, result["premium"], pensions, survivors) - result["premium"]
    assert retrospective.to_numpy() == pytest.approx(result["reserve"].to_numpy(), abs=1e-6)
    assert result["value"].to_numpy() == pytest.approx(basis.present_values(pensions, survivors)["total"].to_numpy())


def test_the_unit_credit_of_a_pure_old_age_pension_is_m_over_n():
    result = pension.projected_unit_credit(BASIS, pd.Series([0] * 30 + [1200], range(35, 66)))
    assert (result["reserve"] / result["value"]).to_numpy() == pytest.approx(np.arange(31) / 30)


def test_a_financed_account_ends_at_the_value_of_the_pension():
    paid = pd.Series([30_000, *[1920] * 5], range(48, 54))
    pensions = promises.financed(BASIS, paid, BASIS.level(48))
    assert promises.account(BASIS, paid, pensions)[65] == pytest.approx(pensions[65] * BASIS.retired_annuity(65))


def test_the_printed_account_teilwert_and_costs():
    worth = 12 * 747.79 * pension.mid_year(11.002, 10.985, 12) * 1.06**0.5
    assert round(promises.account_year(30_000, 1920, 0.06, 0.003049, 0.006951, worth).closing) == 33_335
    assert round(12 * 747.79 * pension.teilwert_from(4.432, 9.1059, 1.736, 14.1536)) == 29_748
    for interest, printed in ((0.03, 0.04), (0.02, 0.052)):
        assert promises.rule_of_thumb(0.004, interest) == pytest.approx(printed)
        calculated = promises.cost_rate(replace(BASIS, interest=interest), 35, 0.004, 0.6)["total"]
        assert calculated == pytest.approx(printed, rel=0.05)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: service.actuarial_age("31.2.1960", "1.1.2000"), "birth.*31.2.1960"),
        (lambda: service.actuarial_age(1960, "1.1.2000"), "birth.*Datum"),
        (lambda: service.full_years(pd.NaT, "1.1.2000"), "entry"),
        (lambda: service.full_years("2.1.2000", "1.1.2000"), "nicht nach dem Stichtag"),
        (lambda: service.full_years(["1.1.2000"] * 2, ["1.1.2001"] * 3), "gleich viele"),
        (lambda: promises.career("1.1.1950", "1.3.2020"), "Eintrittsalter 70"),
        (lambda: promises.service_vector(promises.career("1.1.1990", "1.3.2020"), 10, cut=10), "cut"),
        (lambda: promises.rule_of_thumb(0.004, 0.025), "real_interest"),
        (lambda: promises.account(BASIS, pd.Series([1], [30]), BASIS.level(40)), "contributions"),
        (lambda: promises.financed(BASIS, pd.Series([1], [40]), BASIS.level(40, 0)), "pensions"),
        (lambda: pension.Basis(PEOPLE, math.nan), "interest"),
        (lambda: pension.Basis(PEOPLE, 0.06, per_year=0), "per_year"),
        (lambda: pension.teilwert(BASIS, BASIS.level(40).loc[:60]), "im Pensionsalter 65"),
        (lambda: pension.teilwert(BASIS, -BASIS.level(40)), "Rente"),
        (lambda: pension.teilwert(BASIS, BASIS.level(40), minimum_age=65), "minimum_age"),
        (lambda: pension.projected_unit_credit(BASIS, BASIS.level(40), -1), "survivors"),
        (lambda: pension.projected_unit_credit(BASIS, BASIS.level(40), 0, [1], [1]), "jedes Alter"),
        (lambda: pension.projected_unit_credit(BASIS, BASIS.level(40), earned=range(26)), "counted"),
        (lambda: BASIS.active_annuity(66), "Alter x"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
