"""Topic 25: each case's numbers from its text alone, without the library."""

import numpy as np
from helpers import find, rows

from aktuarlib import practice


def costs(text):
    alpha, delta, gamma = find(text, r"$\alpha$ = # Jahres…$\Delta$ = # %…$\gamma$ = # €")
    return alpha, 1 - delta / 100, gamma


def observed(text):
    total, loadings = find(text, "abgegrenzte Schaden # €…gingen # €")
    return (total - loadings) / sum(row[1] * row[2] for row in rows(text)[1:4])


def required(*years):
    return np.polyval(np.polyfit([2023.5, 2024.5, 2025.5], years, 1), 2027.5)


def by_age(text):
    return {age: rest for age, *rest in rows(text) if isinstance(age, float)}


def trigger(text):
    calculated, first, second = find(text, "Grundkopfschaden # €…2023 # €…2024 # €")
    (alpha, net, gamma), (age, monthly) = costs(text), find(text, "ist dann # und zahlt bisher # €")
    (a, unit), new = by_age(text)[age], required(first, second, observed(text))
    reserve = calculated * unit + gamma * a - net * 12 * monthly * a
    premium = (new * unit + gamma * a - reserve - alpha * 12 * monthly) / (net * a - alpha)
    return {"base": observed(text), "factor": new / calculated, "premium": premium / 12}


def switching(text):
    """The reserve, the monthly premium with all of it credited, the floor, and the price of a euro a month."""
    entry, age, monthly, base, target = find(text, "trat mit # Jahren…ist er # und zahlt # €…schaden # €…mit # €")
    (alpha, net, gamma), table = costs(text), by_age(text)
    (a, unit), (a0, unit0) = table[age][:2], table[entry][:2]
    price = 12 * net * a
    reserve = ((base * unit + gamma * a) / price - monthly) * price
    return (
        reserve,
        monthly - (base - target) * unit / price,
        (target * unit0 + gamma * a0) / (net * a0 - alpha) / 12,
        price,
    )


def switch(text):
    reserve, full, floor, price = switching(text)
    table, left = by_age(text), (floor - full) * price
    cushion = left * table[find(text, "ist er # und")][2] / (12 * costs(text)[1] * table[65][0] * table[65][2])
    return {"reserve": reserve, "full": full, "set_aside": left, "cushion": cushion}


CASE_ROUTES = {"case.review.trigger": trigger, "case.review.switch": switch}


def test_the_tariff_triggers_now_and_did_not_a_year_before():
    for seed in range(25):
        text = practice.case("case.review.trigger", seed).text
        calculated, *years = find(text, "Grundkopfschaden # €…2022 # €…2023 # €…2024 # €")
        assert 0.95 < required(*years) / calculated < 1.05 < required(*years[1:], observed(text)) / calculated
