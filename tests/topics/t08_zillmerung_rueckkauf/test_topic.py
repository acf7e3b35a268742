"""Topic 08: Zillmer reserve, surrender value and paid-up sum."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows

from aktuarlib import exams, life, practice, tables
from aktuarlib.life.endowment import Endowment
from aktuarlib.practice import casebook
from aktuarlib.topics.t08_zillmerung_rueckkauf import pictures

TABLE = tables.load("DAV 1994 T", "m")
POLICY = Endowment(life.Basis(TABLE, 0.0175), 40, 20, 100_000, alpha=0.04, beta=0.03, gamma=0.0025)
MONTHS = ["Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt"]


def contract(text):
    total, n, m, rate = find(text, "über # €…läuft # Jahre. Prämien werden # Jahre…Zins ist # %")
    return total, n, m, rate / (100 + rate)


def acquisition_costs(text):
    premium, rate = find(text, "Bruttoprämie beträgt # €…werden # ‰")
    return premium * rate / 1000 * contract(text)[2]


def reserve(text):
    net, first, now = find(text, "Nettorückstellung # €…= #$…= #$")
    return net - acquisition_costs(text) / first * now


def balance_date(text):
    month = next(k for k, name in enumerate(MONTHS) if f"1. {name}" in text)
    start, end = find(text, f"{MONTHS[month]}… # begonnen…Dezember #.")
    durations, values = rows(text)
    return np.interp(end + 1 - start - month / 12, durations[1:], values[1:])


def gross_premium(text):
    total, _, m, d = contract(text)
    alpha, beta, gamma = find(text, "einmalig # ‰ der Beitragssumme, # %…Laufzeit # ‰")
    (_, D, N), (_, _, N_m), (_, _, N_n) = rows(text)[1:]
    premium = 0
    for _ in range(30):
        costs = alpha / 1000 * m * premium * D + beta / 100 * premium * (N - N_m) + gamma / 1000 * total * (N - N_n)
        premium = (total * (D - d * (N - N_n)) + costs) / (N - N_m)
    return premium


def paid_up(text):
    capital, cut, gamma, annuity = find(text, "Rückkaufswert von # € gehen noch # %…Jahres # ‰…= #$")
    return capital * (1 - cut / 100) / (1 + (gamma / 1000 - contract(text)[3]) * annuity)


def surrender(text):
    """Retrospectively: the Zillmer premiums paid in, less claims and the instalments charged so far."""
    (total, _, _, d), costs = contract(text), acquisition_costs(text)
    (_, D, N), (_, D_t, N_t), (_, _, N_5), (_, _, N_n) = rows(text)[1:]
    saved = (total + costs) * D / (N - N_n) - d * total - costs * D / (N - N_5)
    return (saved * (N - N_t) - total * (D - D_t - d * (N - N_t))) / D_t


SECOND_ROUTES = {
    "endowment.zillmer_reserve": reserve,
    "endowment.balance_date": balance_date,
    "endowment.gross_premium": gross_premium,
    "endowment.paid_up": paid_up,
    "endowment.surrender": surrender,
}


def test_the_exam_figures_follow_from_the_installed_table(dav_tables):
    policy = replace(POLICY, basis=life.Basis(tables.load("DAV 2008 T", "m"), 0.0175))
    found = [policy.gross_premium, policy.net_reserve(3), policy.zillmer_reserve(3), policy.spread_increase(3)]
    assert found == pytest.approx([4931.36, 12939.73, 9505.12, 1622.39], abs=0.005)
    explorer = pictures.reserves()
    assert explorer.widget and "1.622,39" in explorer.figures.value
    assert "1.622,39" not in explorer.view().figures["Erhöhung nach VVG"]


@pytest.mark.parametrize("name", ["DAV 1994 T", "DAV 2008 T"])
def test_the_predictions_hold_on_both_tables(name, request):
    if name == "DAV 2008 T":
        request.getfixturevalue("dav_tables")
    policy = replace(POLICY, basis=life.Basis(tables.load(name, "m"), 0.0175))
    assert policy.surrender_value(5) == pytest.approx(policy.zillmer_reserve(5))
    assert 3000 < policy.net_reserve(5) - policy.surrender_value(5) < 3300
    long, cheap = replace(policy, term=35), replace(policy, alpha=0.025)
    assert long.zillmer_reserve(1) < 0 < min(policy.zillmer_reserve(1), long.surrender_value(1))
    assert cheap.surrender_value(3) > policy.surrender_value(3) and cheap.spread_increase(3) < policy.spread_increase(3)
    assert policy.paid_up_sum(3) < 15_000 < replace(policy, alpha=0).paid_up_sum(3)
    assert 1.75 < replace(policy, premium_years=10).gross_premium / policy.gross_premium < 1.85
    assert replace(policy, beta=0.08).surrender_value(3) < policy.surrender_value(3)


def test_the_notebook_s_derivations():
    S, d, alpha, beta, gamma, m, P = sp.symbols("S d alpha beta gamma m P")
    first, now, paying, left = sp.symbols("a_n a_nt a_m a_mt")
    benefit, later = 1 - d * first, 1 - d * now
    assert sp.simplify(S * later - S * benefit / first * now - S * (1 - now / first)) == 0
    (gross,) = sp.solve(P * paying - S * benefit - alpha * m * P - beta * P * paying - gamma * S * first, P)
    assert sp.simplify(gross - S * (benefit + gamma * first) / ((1 - beta) * paying - alpha * m)) == 0
    zillmer = S * later - (S * benefit + alpha * m * gross) / paying * left
    prospective = S * later + gamma * S * now - (1 - beta) * gross * left
    assert sp.simplify(prospective - zillmer - gamma * S * (now - first * left / paying)) == 0


def test_the_cost_reserve_needs_only_the_rate_after_the_premiums():
    g1, g2, first, now, paying, left = sp.symbols("g1 g2 a_n a_nt a_m a_mt")
    reserve = g1 * left + g2 * (now - left) - (g1 * paying + g2 * (first - paying)) / paying * left
    assert sp.simplify(reserve - g2 * (now - first * left / paying)) == 0


@pytest.mark.parametrize("name", ["zillmer_reserve", "gross_premium", "surrender"])
def test_no_offered_kind_pairs_a_high_zillmer_rate_with_a_later_interest(name):
    assert not [kind for kind in practice.kinds() if kind.startswith("zillmer.")]
    texts = [practice.generate(f"endowment.{name}", seed).text for seed in range(60)]
    pairs = [find(text, "Zins ist # %… # ‰ der Beitragssumme") for text in texts]
    assert {interest for interest, _ in pairs} == {1, 1.25, 1.75, 2.25}
    assert all(alpha <= (40 if interest >= 1.75 else 25) for interest, alpha in pairs)


def test_five_equal_fifths_are_right_too():
    fifths = 0.04 * 20 * 4931.36 * 2 / 5
    assert list(exams.toml("readings")["pv2013.4c.increase"].values()) == [pytest.approx(fifths, abs=5e-5)]
    task = casebook.chapter_task("pv2013.4")
    for increase, value in [("1.578,04", "11.083,17"), ("1.622,39", "11.127,52")]:
        markings = task.check({"c_erhoehung": increase, "c_surrender": value})
        assert markings["c_erhoehung"].points + markings["c_surrender"].points == 8
        assert "Folgefehler" not in markings["c_surrender"].message


def test_the_form_gives_the_contract_s_values():
    form = pictures.own_contract()
    same = form.result(gamma_after=None, gamma_paid_up=None)
    assert same.figures["Bruttoprämie"].startswith("3.851,77")
    assert same.tables["Verlauf in €"].loc[3, "Rückkaufswert"] == pytest.approx(9380.77, abs=0.005)
    cut = form.result(deduction=0.02).tables["Verlauf in €"]
    assert cut.loc[[20, 30], "beitragsfreie Summe"].tolist() == [80_000, 80_000]
    assert not form.result().note and "neuen Vertrag" in form.result(alpha=0.04).note
    with pytest.raises(ValueError, match="Beitragsdauer darf nicht länger"):
        form.result(paying=31)
