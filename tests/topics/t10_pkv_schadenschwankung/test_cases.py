"""Topic 10: each case's numbers from its text alone, without the library."""

import re

import numpy as np
from helpers import find, rows
from scipy import stats

from aktuarlib.practice import casebook


def small_tariff(text):
    *groups, levels, quantiles = rows(text)[1:]
    lives = {name: int(n) for n, name in re.findall(r"(\d+) Personen im Alter (\d+ bis \d+|ab \d+)", text)}
    mean, variance = sum(lives.get(name, 0) * np.array([mu, sigma**2]) for name, mu, sigma in groups)
    level, share = find(text, "Wahrscheinlichkeit # %?…Zuschlag von # %")
    u = quantiles[levels.index(level)]
    return {
        "variation": variance**0.5 / mean,
        "loading": u * variance**0.5 / mean,
        "growth": u**2 * variance / (share / 100 * mean) ** 2,
    }


def deductible(text):
    own, lives, tau = find(text, "was # € Selbstbehalt…werden # Versicherte…die Standardabweichung # %")
    paid = np.repeat([max(bill - own, 0) for bill, _ in rows(text)[1:]], [int(p) for _, p in rows(text)[1:]])
    mean, variance, tau = lives * paid.mean(), lives * paid.var(), tau / 100
    return {
        "mean": paid.mean(),
        "variation": stats.variation(paid) / lives**0.5,
        "shock": ((1 + tau**2) * variance + (tau * mean) ** 2) ** 0.5 / mean,  # the law of total variance
    }


CASE_ROUTES = {"case.claims.small_tariff": small_tariff, "case.claims.deductible": deductible}


def test_the_proof_of_the_lower_bound_does_not_show_the_formula_it_builds_on():
    proof = next(part for part in casebook.chapter_task("kv2005.1").parts if part.key == "b_lower")
    assert r"\nu^2" not in proof.material
    assert r"\sqrt{" not in proof.material
    first, least, schwarz, ratio, end = proof.entry.split()
    assert proof.check([schwarz, ratio, first, least, end]).correct
    assert not proof.check([first, least, ratio, schwarz, end]).correct
