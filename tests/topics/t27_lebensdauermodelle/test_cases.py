"""Topic 27: each case's numbers from its text alone, without the library."""

import math

import numpy as np
from helpers import find, rows
from scipy import optimize
from topics.t27_lebensdauermodelle.test_topic import integrated


def gompertz(text):
    ages, deaths, lived = (np.array(row[1:]) for row in rows(text))
    c, target = find(text, "$c = #$…Gesetz mindestens #?")

    def loss(m):
        force = m * c ** (ages - 79.5)
        return lived @ force - deaths @ np.log(force)

    level = optimize.minimize_scalar(loss, bounds=(0.01, 0.1), options={"xatol": 1e-9}).x
    return {"level": level, "survival": integrated(lambda s: level * c**s, 0, target - 80)}


def trend(text):
    before, start, now, slope = find(text, r"von # ‰ im Jahr # auf # ‰…\lambda = #$")
    born, x, later = find(text, "Jahrgang # im Alter #?…Alter des Jahrgangs # zu")
    yearly = (now / before) ** (1 / (2020 - start))

    def q(age, generation):
        return now / 1000 * math.exp(slope * (age - 70)) * yearly ** (generation + age - 2020)

    shift = optimize.brentq(lambda years: q(x + years, born) - q(x, later), -20, 20)
    return {"trend": -math.log(yearly), "rate": q(x, born), "shift": shift}


CASE_ROUTES = {"case.lifetime.gompertz": gompertz, "case.lifetime.trend": trend}
