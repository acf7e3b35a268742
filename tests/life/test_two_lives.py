"""Two lives: a published value, sums over dates, a simulation, and the two methods for a survivor's pension."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.life.two_lives import orphans_annuity
from aktuarlib.mortality import LifeTable

HE, SHE = life.Basis(tables.load("DAV 1994 T", "m"), 0.02), life.Basis(tables.load("DAV 1994 R", "w"), 0.02)
COUPLE = life.TwoLives(HE, SHE)
EXTRACT = life.Basis(LifeTable(pd.Series({60: 0.01, 61: 0.02})), 0.02)


def test_the_joint_annuity_is_the_published_one():
    """From the tests of the R package lifecontingencies, on Makeham's law."""
    ages, c = np.arange(131), 10**0.04
    basis = life.Basis(LifeTable(pd.Series(1 - np.exp(-0.0007 - 0.00005 * c**ages * (c - 1) / np.log(c)))), 0.06)
    assert life.TwoLives(basis, basis).annuity_due(60, 70) == pytest.approx(7.5563, abs=5e-5)


@given(st.integers(0, HE.table.last_age), st.integers(0, SHE.table.last_age), st.none() | st.integers(0, 150))
def test_every_status_is_its_sum_over_the_dates(x, y, n):
    t = np.arange((150 if n is None else n) + 1)
    his, hers, v = HE.table.survival(x, t), SHE.table.survival(y, t), 1.02**-t
    for status, holds in {
        "joint": his * hers,
        "last": 1 - (1 - his) * (1 - hers),
        "reversionary": (1 - his) * hers,
    }.items():
        assert COUPLE.annuity_due(x, y, n, status) == pytest.approx(holds[:-1] @ v[:-1], abs=1e-10)
        if status != "reversionary":
            assert COUPLE.term_insurance(x, y, n, status) == pytest.approx(-np.diff(holds) @ v[1:], abs=1e-10)


def test_simulated_couples_draw_the_reversionary_annuity():
    random, t = np.random.default_rng(1), np.arange(70)
    his, hers = (random.random((20_000, 1)) < b.table.survival(age, t) for b, age in ((HE, 65), (SHE, 62)))
    paid = (hers & ~his) @ 1.02**-t
    assert COUPLE.annuity_due(65, 62, status="reversionary") == pytest.approx(paid.mean(), abs=4 * paid.std() / 141)


@pytest.mark.parametrize("gap", [-20, 0, 3, 25])
def test_the_collective_method_with_the_real_spouse_is_the_individual(gap):
    alive = SHE.table.survival(65 - gap, np.arange(HE.table.last_age - 63))
    individual = COUPLE.annuity_due(65, 65 - gap, status="reversionary")
    assert COUPLE.collective_reversion(65, (alive[:-1] + alive[1:]) / 2, gap) == pytest.approx(individual)


def test_an_orphan_is_a_second_life_that_does_not_die():
    child = life.Basis(LifeTable(pd.Series(np.zeros(30))), 0.02)
    assert orphans_annuity(HE, 45, 15) == pytest.approx(
        life.TwoLives(HE, child).annuity_due(45, 10, 15, "reversionary")
    )


def test_arrays_broadcast_and_numbers_stay_numbers():
    values = COUPLE.annuity_due([[60], [70]], [55, 65], 10)
    assert values.shape == (2, 2) and values[1, 0] == COUPLE.annuity_due(70, 55, 10)
    assert type(COUPLE.annuity_due(70, 55)) is float


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: life.TwoLives(HE, life.Basis(SHE.table, 0.03)), "denselben Zins"),
        (lambda: life.TwoLives(HE, SHE.table), "basis_y"),
        (lambda: COUPLE.annuity_due(60, 60, status="both"), "status"),
        (lambda: COUPLE.term_insurance(60, 60, status="reversionary"), "status"),
        (lambda: COUPLE.annuity_due(60, 200), "Alter y"),
        (lambda: COUPLE.annuity_due(60.5, 60), "Alter x"),
        (lambda: COUPLE.annuity_due(60, 60, -1), "Dauer n"),
        (lambda: COUPLE.annuity_due([60, 61], [60, 61, 62]), "gleich lang"),
        (lambda: life.TwoLives(HE, EXTRACT).annuity_due(60, 60, 3), "Auszug"),
        (lambda: COUPLE.collective_reversion(65, [0.8, 0.7], 3), "married"),
        (lambda: COUPLE.collective_reversion(65, 0.8, 70), "Ehegatten"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
