"""Topic 23: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from topics.t23_ueberschuss.test_topic import portfolio

from aktuarlib import practice


def annuity(text):
    pension, opening, i, q = find(text, "$R$ = # €…$V$ = # €…$i$ = # %…$q$ = # ‰")
    earned, died, share = find(text, "$i'$ = # %…$q'$ = # ‰…Jahresende # € zugeteilt")
    closing = (opening - pension) * (1 + i / 100) / (1 - q / 1000)
    left = (opening - pension) * (1 + earned / 100) - (1 - died / 1000) * closing
    return {"closing": closing, "surplus": left, "bonus": pension * (closing + share) / closing - pension}


def profit_test(text):
    (first, value), (_, cheaper) = portfolio(text), portfolio(text, cut=100)
    return {"first": first, "value": value, "price_cut": 100 * value / (value - cheaper)}


CASE_ROUTES = {"case.surplus.annuity": annuity, "case.surplus.profit_test": profit_test}


def test_an_early_lapse_always_costs_more_than_it_frees():
    for seed in range(100):
        text = practice.case("case.surplus.profit_test", seed).text
        total, premium, costs, initial = find(text, "Todesjahres # €…prämie von # € und Kosten von # €…kosten von # €")
        (lapse, discount), (rates, reserves) = find(text, "kündigen # %…$j$ = # %"), rows(text)[1:3]
        first, value = portfolio(text)
        later = ((value + initial) * (1 + discount / 100) - first) / (1 - rates[1] / 1000 - lapse / 100)
        assert later > reserves[1] and premium - costs > total * rates[3] / 1000
