"""Pensions by state: against a simulation, against topic 04's annuities, and against closed forms."""

import numpy as np
import pytest

from aktuarlib import markov, tables
from aktuarlib.life import disability
from aktuarlib.life.multistate import StateCover, care_chain, recovery_chain, three_states

BASIS = disability.teaching_basis(tables.load("DAV 1994 T", "m"), 0.01)
PENSIONS = [0, *[1] * 6, 0]
MATRIX = three_states(0.04, 0.01, 0.2, 0.05)


@pytest.mark.parametrize(
    "cover",
    [
        StateCover(recovery_chain(BASIS, 40, 25), 0.01, PENSIONS),
        StateCover(care_chain(70), 0.02, [0, 0, 3, 6, 9, 9, 0]),
    ],
    ids=["recovery", "care"],
)
def test_simulated_lives_balance_the_premium_and_spread_as_computed(cover):
    random, states, loss = np.random.default_rng(2), np.zeros(20_000, int), 0
    due = np.array([-cover.premium, *cover.pensions[1:]])
    for t, matrix in enumerate(cover.transitions):
        loss = loss + due[states] / (1 + cover.interest) ** t
        states = (random.random((len(states), 1)) > matrix.cumsum(axis=1)[states, :-1]).sum(axis=1)
    variance = markov.variances(cover.transitions, cover.interest, [due] * len(cover.transitions))[0, 0]
    assert abs(loss.mean()) < 4 * np.sqrt(variance / len(loss)) and loss.var() == pytest.approx(variance, rel=0.1)


def test_without_return_the_chain_has_the_annuities_of_topic_04():
    cover = StateCover(recovery_chain(BASIS, 30, 35, returning=False), 0.01, PENSIONS)
    assert cover.annuities[0, 0] == pytest.approx(BASIS.active_annuity(30, 35))
    assert cover.benefits[20, 1:7] == pytest.approx([BASIS.disabled_annuity(50, 15, 50 - k) for k in range(6)])


def test_returning_is_leaving_with_the_reserve_of_an_active():
    back, gone = (recovery_chain(BASIS, 30, 35, returning) for returning in (True, False))
    cover, paid = StateCover(back, 0.01, PENSIONS), np.zeros(back.shape)
    paid[:, 1:7, 7] = back[:, 1:7, 0] / gone[:, 1:7, 7] * cover.reserves[1:, :1]
    due = [[-cover.premium, *PENSIONS[1:]]] * 35
    assert markov.reserves(gone, 0.01, due, paid) == pytest.approx(cover.reserves, abs=1e-12)


def test_the_care_chain_ends_in_death_and_never_improves():
    chain = care_chain(60, 2, 0.5)
    assert markov.state_probabilities(chain)[-1, 6] == pytest.approx(1) and not np.tril(chain, -1).any()
    assert chain[0, 0, 0] == pytest.approx(np.exp(-0.004 - 0.006)) and chain[0, 5, 5] == pytest.approx(np.exp(-0.154))


def test_a_contract_without_end_is_the_limit_of_long_ones():
    long = StateCover([MATRIX] * 1500, 0.01, [0, 1, 0]).benefits[0]
    assert markov.perpetual_reserves(MATRIX, 0.01, [0, 1, 0]) == pytest.approx(long)
    assert markov.perpetual_reserves(MATRIX[:2, :2], 0.01, [0, 1]) == pytest.approx(long[:2])


@pytest.mark.parametrize("interest", [0, -0.005])
def test_death_makes_a_contract_without_end_finite_even_without_interest(interest):
    active = 0.04 * (1 + interest) / ((0.05 + interest) * (0.25 + interest) - 0.04 * 0.2)
    assert markov.perpetual_reserves(MATRIX, interest, [0, 1, 0])[[0, 2]] == pytest.approx([active, 0])


def test_a_whole_number_of_premium_years_may_be_a_float():
    cover = StateCover([MATRIX] * 3, 0, [0, 1, 0], 2.0)
    assert cover.premium == pytest.approx((0.04 + 0.068) / 1.95)


def test_constant_intensities_give_the_closed_form():
    matrix = markov.from_intensities([[0, 0.04, 0.01], [0, 0, 0.1], [0, 0, 0]], 3)
    assert matrix[0, :2] == pytest.approx([np.exp(-0.15), 0.8 * (np.exp(-0.15) - np.exp(-0.3))])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: StateCover([MATRIX], 0.01, [0, 1]), "pensions"),
        (lambda: StateCover([MATRIX], 0.01, [0, 1, 0], 2), "Beitragsdauer"),
        (lambda: three_states(0.7, 0.4, 0, 0), "Summe der Abgänge"),
        (lambda: recovery_chain(BASIS, 60, 10), "60 bis 69"),
        (lambda: care_chain(120), "Alter x"),
        (lambda: markov.perpetual_reserves(MATRIX, 0, [0, 1, 1]), "keinen endlichen"),
        (lambda: markov.perpetual_reserves(MATRIX, -0.05, [0, 1, 0]), "keinen endlichen"),
        (lambda: StateCover(np.zeros((0, 3, 3)), 0.01, [0, 1, 0]), "mindestens eines Jahres"),
        (lambda: markov.perpetual_reserves([[0.8, 0.3], [0, 1]], 0.1, [0, 1]), "Zeilensumme"),
        (lambda: markov.from_intensities([[0, -1], [0, 0]]), "intensities"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
