"""The population model."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib import tables
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import population, teaching

quick = settings(max_examples=25, deadline=None)
PEOPLE = teaching.population()


@quick
@given(st.integers(20, 59), st.integers(60, 67), st.floats(0, 2), st.sampled_from(["DAV 1994 T", "DAV 1994 R"]))
def test_state_probabilities_sum_to_one(x, z, factor, name):
    states = teaching.population(tables.load(name, "m"), tables.load(name, "w"), z, factor).occupancy(x)
    assert states.sum(axis="columns").to_numpy() == pytest.approx(1, abs=1e-12)
    assert (states >= 0).all(axis=None) and states["extinct"].iloc[-1] == pytest.approx(1)
    assert states["active"][z] == states["retired"][z - 1] == 0 < states["retired"][z]


def test_without_disability_the_living_follow_the_life_table():
    table = tables.load("DAV 1994 T", "m")
    people = population.Population(0 * table.q.loc[20:64], table.q.loc[20:64], table, table, table)
    living = people.occupancy(40)[["active", "retired"]].sum(axis="columns")
    assert living[[50, 65, 80]].to_numpy() == pytest.approx(table.survival(40, [10, 25, 40]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: replace(PEOPLE, disability=PEOPLE.disability.loc[30:]), "dieselben Alter"),
        (lambda: replace(PEOPLE, disability=10 * PEOPLE.disability), "disability"),
        (lambda: replace(PEOPLE, retired=LifeTable(PEOPLE.retired.q.loc[60:69])), "retired"),
        (lambda: replace(PEOPLE, married=1.5), "married"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
