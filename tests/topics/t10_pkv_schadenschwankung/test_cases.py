"""Topic 10: each case's numbers from its text alone, without the library."""

import re

import numpy as np
from helpers import find, rows
from scipy import stats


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
