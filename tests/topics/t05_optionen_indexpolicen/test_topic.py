"""Topic 05: options and index policies."""

import itertools
import math

import numpy as np
import pytest
from helpers import find, rows
from scipy import optimize

from aktuarlib import practice
from aktuarlib.practice import casebook
from aktuarlib.topics.t05_optionen_indexpolicen import pictures


def growth(text):
    years = 3 if "drei Jahren" in text else 2 if "zwei Jahren" in text else 1
    return (1 + find(text, "Jahreszins beträgt #") / 100) ** years


def profit(text):
    count, price, strike, interest, end = find(text, "kaufen # …zu # €…ist # €…Kredit zu # %…bei # €")
    exercised = end - strike if "Calls" in text else strike - end
    return count * (max(exercised, 0) - price - price * interest / 100)


def parity(text):
    paper, strike, price = find(text, "auszahlt, kostet # €…Ausübungspreis # kostet # €")
    if "europäischer Call" in text:
        return price + strike / growth(text) - paper
    return price + paper - strike / growth(text)


def bound(text):
    spot, strike, price = find(text, "bei # Punkten…Ausübungspreis # läuft…kostet # €")
    worst = min(max(end - strike, 0) - end for end in range(0, 20_000, 500))
    return spot - price + worst / growth(text)


def black_scholes(text):
    spot, sigma, rate, strike, years = find(text, "kostet # €…ist # %…beträgt # %…preis # € und # Jahren")
    z, phi = zip(*rows(text)[1:], strict=True)
    sigma, rate = sigma / 100, rate / 100
    d = [(math.log(spot / strike) + (rate + way * sigma**2 / 2) * years) / (sigma * years**0.5) for way in (1, -1)]
    assert z[0] < d[1] < d[0] < z[-1]
    return np.interp(d, z, phi) @ [spot, -strike * math.exp(-rate * years)]


def american_put(text):
    spot, up, down, interest, strike = find(text, "kostet # €…um # %…um # %…beträgt # %…Ausübungspreis # €")

    def value(price, left):
        if not left:
            return max(strike - price, 0)
        later = [price * (1 + up / 100), price * (1 - down / 100)]
        holdings = np.linalg.solve([[x, 1 + interest / 100] for x in later], [value(x, left - 1) for x in later])
        return max(holdings @ [price, 1], strike - price)

    return value(spot, 2)


def calls(text):
    share, base, start = find(text, "hinzu: # %…Beitrag von # €…bei # Punkten")
    credit_if_the_index_doubles = share / 100 * base
    return credit_if_the_index_doubles / start


def margin(text):
    premium, guarantee, price = find(text, "einmalig # €…garantiert # €…Ausübungspreis kostet # €")
    return premium - guarantee / growth(text) - calls(text) * price


def participation(text):
    premium, years, guarantee, start = find(text, "einmalig # €. Nach # Jahren…garantiert # €…bei # Punkten")
    price, loading = find(text, "Ausübungspreis kostet # €…sofort # %")
    left = premium * (1 - loading / 100) - guarantee / growth(text) ** years
    return optimize.brentq(lambda share: left - share * premium / start * price, 0, 5)


def two_years(text):
    premium, guarantee, share, factor = find(text, r"= # €…$$# + # \cdot E \cdot \left[ # ")
    start, interest = find(text, "bei # Punkten…sicher # %")
    q = 1 + interest / 100
    states = list(itertools.product([0, start, 2 * start], repeat=2))
    pays = [[q * q, q * max(a - start, 0), max(b - start, 0), max(start - b, 0), b] for a, b in states]
    owed = [guarantee + share * premium * (factor * max(a / start - 1, 0) + max(b / start - 1, 0)) for a, b in states]
    return premium - optimize.linprog([1, *(price for _, price in rows(text)[1:])], A_eq=pays, b_eq=owed).fun


SECOND_ROUTES = {
    "options.profit": profit,
    "options.parity": parity,
    "options.bound": bound,
    "options.black_scholes": black_scholes,
    "options.american_put": american_put,
    "index_policy.calls": calls,
    "index_policy.margin": margin,
    "index_policy.participation": participation,
    "index_policy.two_years": two_years,
}


def test_the_explorer_starts_at_the_printed_margin():
    assert pictures.margin().view().figures["Rest"] == "639,05\u00a0€"


def test_the_black_scholes_solution_interpolates_in_the_shown_table():
    for task in (practice.generate("options.black_scholes", seed) for seed in range(50)):
        z, phi = zip(*rows(task.text)[1:], strict=True)
        d = [find(task.solution, f"d_{k} &= …}} = #") for k in (1, 2)]
        spot, first, cash, second, price = find(task.solution, r"C &= # \cdot # - # \cdot # = #")
        assert [first, second] == pytest.approx(np.interp(d, z, phi), abs=6e-6)
        assert [find(task.solution, rf"\Phi(d_{k}) &…) = #") for k in (1, 2)] == [first, second]
        assert spot * first - cash * second == pytest.approx(price, abs=0.0051) and task.check(price).correct


def test_the_tree_solution_shows_each_nodes_value_before_using_it():
    case = practice.case("case.options.fund_guarantee", 4242)
    solution = next(part.solution for part in case.parts if part.key == "value")
    assert all(f"/ 1{{,}}03 = {value}" in solution for value in ("481{,}10", "5.915{,}53", "2.484{,}44"))


def test_the_capital_on_one_path_follows_from_the_tasks_formula():
    part = next(part for part in casebook.chapter_task("lv2008.2").parts if part.key == "a_verlauf")
    assert find(part.shown[part.entry].text, "# €") == pytest.approx(20_000 * (1.02 + 0.2 * 1.04 * 0.1))
    assert len({option.text for option in part.options}) == 4
