"""Disability income cover."""

from dataclasses import replace

import numpy as np
import pyliferisk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aktuarlib import exams, tables
from aktuarlib.life import disability
from aktuarlib.mortality import LifeTable

DATA = exams.data("lv1998_disability") / 1000


MEN = tables.load("DAV 1994 T", "m")


def exam(table="II", **changes):
    rates = 0.8 * DATA["i"], DATA.loc[:, "q1":"q6"], DATA.loc[:, "r1":"r6"]
    return replace(disability.Basis(LifeTable(DATA[table]), *rates, 0), **changes)


def test_the_printed_present_values():
    assert exam().active_annuity(33, 2) == pytest.approx(1.997086, abs=5e-7)
    assert exam(independent=True).active_annuity(33, 2) == pytest.approx(1.997088, abs=5e-7)
    assert exam().disabled_annuity(33, 2, since=32) == pytest.approx(1.91407, abs=5e-7)
    assert exam().disabled_annuity(33, 2) == pytest.approx(1.91306, abs=5e-7)
    assert exam().entitlement(33, 2) == pytest.approx(0.002655 + 0.0009088, abs=5e-7)


def test_a_pension_from_the_next_month_takes_a_twelfth_off_the_bracket():
    by_hand = 0.001824 * (0.999455 * (2.91306 - 1 / 12) + 0.997086 * 0.999425 * (1 - 1 / 12)) / 2
    assert exam(delay=1 / 24).entitlement(33, 2) == pytest.approx(by_hand)


def test_the_exams_contract_has_death_character_and_a_long_one_has_not():
    premiums = [exam(table).premium(30, 5) for table in ("I", "II", "III")]
    assert premiums == pytest.approx([0.00409956, 0.00409914, 0.00409881], abs=5e-9)
    assert exam().mortality_effect(30, 5) > 0
    long = disability.teaching_basis(MEN, 0.01)
    assert long.mortality_effect(30, 31) > 0 > long.mortality_effect(30, 32)


@pytest.mark.parametrize("since", [45, 43, 30])
def test_a_claim_is_a_life_annuity_along_its_diagonal(since):
    basis = disability.teaching_basis(MEN, 0.03)
    exits = basis.disabled_mortality + basis.recovery
    path = [1000 * exits.loc[age, min(age - since + 1, 6)] for age in range(45, 65)]
    reference = pyliferisk.Actuarial(nt=[45, *path, 1000], i=0.03)
    assert basis.disabled_annuity(45, 15, since) == pytest.approx(pyliferisk.aaxn(reference, 45, 15))


@settings(max_examples=25, deadline=None)
@given(st.integers(20, 45), st.integers(1, 22), st.floats(-0.02, 0.08))
def test_the_prospective_reserve_is_the_retrospective_one(x, n, interest):
    basis = disability.teaching_basis(MEN, interest)
    plan, fund = basis.schedule(x, n), [0.0]
    for age in range(x, x + n):
        saved = fund[-1] + plan["premium"][age] - plan["cost"][age]
        fund.append(saved * (1 + interest) / (1 - MEN.q[age] - basis.incidence[age]))
    assert list(plan["reserve"]) == pytest.approx(fund, abs=1e-11)


def test_the_order_of_rows_and_later_edits_do_not_matter():
    recovery = DATA.loc[::-1, "r1":"r6"].copy()
    basis = exam(recovery=recovery)
    recovery.iloc[:, :] = 0
    assert basis.disabled_annuity(33, 2, since=32) == pytest.approx(1.91407)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: exam(incidence=1000 * DATA["i"]), "incidence.*zwischen 0 und 1"),
        (lambda: exam(incidence=DATA["i"].drop(32)), "incidence fehlt das Alter 32"),
        (lambda: exam(incidence=DATA[["i", "i"]]), "nur eine Spalte"),
        (lambda: exam(incidence=[0.002]), "incidence.*pandas"),
        (lambda: exam(recovery=DATA.loc[:, "r1":"r6"] * np.nan), "recovery.*NaN"),
        (lambda: exam(recovery=DATA.loc[:, "r1":"r3"]), "gleich viele Spalten"),
        (lambda: exam(interest=-1), "interest"),
        (lambda: exam(delay=1), "delay"),
        (lambda: exam().premium(30, 7), "gebraucht werden 30 bis 36"),
        (lambda: exam().disabled_annuity(29, 2), "gebraucht werden 29 bis 30"),
        (lambda: exam().premium(30, 0), "Dauer n"),
        (lambda: exam().disabled_annuity(32, 2, since=33), "since"),
        (lambda: exam(incidence=0 * DATA["i"] + 1, independent=True).premium(30, 5), "niemand mehr aktiv"),
        (lambda: disability.staying(0.6, 0.5), "Summe"),
    ],
)
def test_impossible_arguments_are_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_the_commutation_columns_give_the_printed_present_values():
    row = exam().commutation(30, 5).loc[33]
    assert (row.N_aa / row.D_aa, row.N_ai / row.D_aa) == pytest.approx((1.997086, 0.0035638), abs=5e-7)
    assert exam(interest=0.25).commutation(33, 2)["D_aa"][34] == pytest.approx(80_000 * 0.997086)
