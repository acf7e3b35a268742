"""Topic 02: each case's numbers from its text alone, without the library."""

import math

import numpy as np
from helpers import find, rows
from scipy import optimize, stats


def quantile(text):
    return round(stats.norm.ppf(find(text, "mit # % Wahrscheinlichkeit") / 100), 4)


def unequal_sums(text):
    _, lives, sums, q = np.array(rows(text)[1:3]).T
    means, variances = stats.binom.stats(lives.astype(int), q / 1000)

    def share(amounts, growth=1):
        return quantile(text) * math.sqrt(growth * amounts**2 @ variances) / (growth * amounts @ means)

    offered, kept = find(text, "Zuschlag von # % durchsetzen…Teil über # €")
    growth = optimize.brentq(lambda factor: share(sums, factor) - offered / 100, 1, 100)
    return {
        "sigma": math.sqrt(sums**2 @ variances),
        "share": share(sums),
        "size": math.ceil(growth * lives.sum()),
        "retained": share(np.minimum(sums, kept)),
    }


def annuitants(text):
    """By the survivors, where the solution counts the deaths."""
    lives, x, lower, reserve = find(text, "$L$ = # Personen…alle # Jahre…liegt um # %…Jahresende # € zurück")
    ages, rates = rows(text)[:2]
    q = find(rates[ages.index(x)], "#") / 1000
    assumed, true = (stats.binom(int(lives), 1 - rate) for rate in (q, q * (1 - lower / 100)))
    allowed = assumed.mean() + quantile(text) * assumed.std()
    return {
        "rate": 1 - allowed / lives,
        "level": (allowed - true.mean()) / true.std(),
        "loss": (true.mean() - allowed) * reserve / 1e6,
    }


CASE_ROUTES = {"case.loadings.unequal_sums": unequal_sums, "case.loadings.annuitants": annuitants}
