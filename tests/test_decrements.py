"""Competing causes."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from topics.t14_ausscheideordnungen.test_topic import first_to_strike

from aktuarlib import decrements

quick = settings(max_examples=25, deadline=None)


def test_two_causes_and_a_table_of_them():
    assert decrements.dependent([0.02, 0.05]) == pytest.approx([0.0195, 0.0495])
    assert decrements.dependent([[0.02, 0.05], [1, 1]]) == pytest.approx(np.array([[0.0195, 0.0495], [0.5, 0.5]]))
    assert decrements.independent([[0.0195, 0.0495], [0, 1]]) == pytest.approx(np.array([[0.02, 0.05], [0, 1]]))


@quick
@given(st.lists(st.floats(0, 1), min_size=1, max_size=8))
def test_dependent_rates_are_the_integral_and_can_be_undone(rates):
    together = decrements.dependent(rates)
    assert together[0] == pytest.approx(first_to_strike(*rates), abs=1e-12)
    assert decrements.staying(together) == pytest.approx(math.prod(1 - q for q in rates), abs=1e-12)
    alone = decrements.independent(together)
    assert decrements.dependent(alone) == pytest.approx(together, abs=1e-10)
    assert max(rates) > 0.9 or alone == pytest.approx(rates, abs=1e-7)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: decrements.dependent([0.1, 1.2]), "rates.*zwischen 0 und 1"),
        (lambda: decrements.dependent([0.1, math.nan]), "NaN"),
        (lambda: decrements.dependent([]), "je Ursache"),
        (lambda: decrements.independent([0.7, 0.4]), "Summe"),
        (lambda: decrements.rest_of_year(0.1, 1), "elapsed"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
