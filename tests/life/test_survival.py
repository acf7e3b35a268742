"""Gompertz-Makeham, its fit, Kaplan-Meier and Nelson-Aalen."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, stats

from aktuarlib import life
from aktuarlib.life import survival
from aktuarlib.life.survival import Makeham

LAW = Makeham(0.0006, 0.000015, 1.105)
EXPOSURE = pd.Series(np.linspace(20_000, 2000, 71), range(20, 91))


def drawn(seed, law=LAW, scale=1):
    return pd.Series(
        np.random.RandomState(seed).poisson(survival.expected_deaths(law, scale * EXPOSURE)), range(20, 91)
    )


def test_survival_is_the_integrated_force():
    assert LAW.survival(60.5, 22.25) == pytest.approx(np.exp(-integrate.quad(LAW.force, 60.5, 82.75)[0]))
    assert LAW.force(50 + LAW.doubling_time) - LAW.a == pytest.approx(2 * (LAW.force(50) - LAW.a))


def test_the_table_gives_the_published_joint_annuity():
    basis = life.Basis(Makeham(0.0007, 0.00005, 10**0.04).table(), 0.06)
    assert life.TwoLives(basis, basis).annuity_due(60, 70) == pytest.approx(7.5563, abs=5e-5)


@pytest.mark.parametrize("law", [LAW, Makeham(0, 0.00004, 1.09), Makeham(0.02, 1e-7, 1.16)])
def test_exact_data_give_the_law_back(law):
    found = survival.fit_makeham(survival.expected_deaths(law, EXPOSURE), EXPOSURE)
    assert found.a == pytest.approx(law.a, abs=1e-9) and (found.b, found.c) == pytest.approx((law.b, law.c), rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_no_other_optimiser_finds_a_higher_likelihood(seed):
    scale = 10.0 ** -(seed % 3)
    deaths, exposure = drawn(seed, scale=scale), scale * EXPOSURE
    found, ages = survival.fit_makeham(deaths, exposure), EXPOSURE.index.to_numpy() + 0.5

    def loss(a, b, c):
        return -stats.poisson.logpmf(deaths.to_numpy(), exposure.to_numpy() * (a + b * c**ages)).sum()

    peer = optimize.minimize(lambda p: loss(*np.exp(p)), np.log([0.0006, 0.000015, 1.105]), method="Nelder-Mead")
    assert loss(found.a, found.b, found.c) <= peer.fun + 1e-7
    gain = survival.log_likelihood(found, deaths, exposure) - survival.log_likelihood(LAW, deaths, exposure)
    assert gain == pytest.approx(loss(LAW.a, LAW.b, LAW.c) - loss(found.a, found.b, found.c))


def test_gompertz_meets_the_number_of_deaths_and_their_mean_age():
    deaths = drawn(1)
    expected = survival.expected_deaths(survival.fit_makeham(deaths, EXPOSURE, constant=False), EXPOSURE)
    assert (expected.sum(), expected @ deaths.index) == pytest.approx((deaths.sum(), deaths @ deaths.index), rel=1e-10)


def test_ages_without_exposure_are_left_out():
    deaths, seen = drawn(1), EXPOSURE.index < 80
    assert survival.fit_makeham(deaths * seen, EXPOSURE * seen) == survival.fit_makeham(deaths[seen], EXPOSURE[seen])


def test_kaplan_meier_and_greenwood_agree_with_scipy():
    random = np.random.RandomState(3)
    exits, died = np.append(random.randint(1, 15, 80), 20), np.append(random.random_sample(80) < 0.6, False)
    found, peer = survival.kaplan_meier(exits, died), stats.ecdf(stats.CensoredData.right_censored(exits, ~died)).sf
    assert found.survival == pytest.approx(peer.evaluate(found.times))
    high = peer.confidence_interval(0.5).high.evaluate(found.times)
    assert found.survival + stats.norm.ppf(0.75) * found.error == pytest.approx(high)
    assert (np.exp(-found.hazard) > found.survival).all() and found.survival_at(0.5) == 1


def test_late_entries_and_censoring_leave_no_bias():
    lifetime, entry, stay = np.random.RandomState(2).exponential([[5], [2], [8]], (3, 100_000))
    entry, seen = np.maximum(entry - 1, 0), lifetime > entry - 1
    found = survival.kaplan_meier(
        np.minimum(lifetime, entry + stay)[seen], (lifetime < entry + stay)[seen], entry[seen]
    )
    assert (found.survival_at(5), found.until(5).hazard[-1]) == pytest.approx((np.exp(-1), 1), rel=0.02)


def test_whoever_enters_at_a_time_of_death_is_not_yet_at_risk():
    assert survival.kaplan_meier([2, 2, 5], [1, 0, 0], [0, 0, 2]).at_risk.tolist() == [2]


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Makeham(-1, 1, 1.1), "Parameter a"),
        (lambda: Makeham(0, 0, 1.1), "Parameter b"),
        (lambda: Makeham(0, 1, 1), "Parameter c"),
        (lambda: survival.fit_makeham(drawn(1)[:-1], EXPOSURE), "dieselben Alter"),
        (lambda: survival.fit_makeham(drawn(1), EXPOSURE * (EXPOSURE.index != 70)), "Alter 70"),
        (lambda: survival.fit_makeham(0 * EXPOSURE, EXPOSURE), "mindestens 3 Altern"),
        (lambda: survival.fit_makeham(EXPOSURE / EXPOSURE.index, EXPOSURE), "steigt die Sterblichkeit nicht"),
        (lambda: survival.fit_makeham(pd.Series([1, 1, 1, 900]), pd.Series([1000] * 4)), "höchsten Alter"),
        (lambda: survival.kaplan_meier([1, 2], [1]), "je Person"),
        (lambda: survival.kaplan_meier([1, 2], [1, 2]), "died"),
        (lambda: survival.kaplan_meier([1, 2], [1, 0], [0, 2]), "nach dem Eintritt"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
