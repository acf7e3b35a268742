"""Topic 05: options and index policies."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from aktuarlib import options
from aktuarlib.life.index_policy import IndexPolicy
from aktuarlib.topics.t05_optionen_indexpolicen import pictures

MARKET = {"spot": 100, "strike": 95, "years": 2, "volatility": 0.2, "rate": 0.03, "dividend_yield": 0.01}
POLICY_1998 = IndexPolicy(10_000, 10_000, 0.5, 4750, 0.05, base=9500)
POLICY_2008 = IndexPolicy(20_000, 20_400, 0.2, 4000, 0.04, dates=[1, 2])
each_kind = pytest.mark.parametrize(("kind", "sign"), [("call", 1), ("put", -1)])
markets = st.fixed_dictionaries(
    {
        "spot": st.floats(0, 200),
        "strike": st.floats(0, 200),
        "years": st.floats(0, 30),
        "volatility": st.floats(0, 1),
        "rate": st.floats(-0.03, 0.1),
        "dividend_yield": st.floats(0, 0.1),
    }
)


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


@each_kind
def test_black_scholes_is_the_discounted_lognormal_mean(kind, sign):
    law = stats.lognorm(0.2 * 2**0.5, scale=100 * math.exp(2 * (0.03 - 0.01 - 0.2**2 / 2)))
    mean = integrate.quad(lambda x: sign * (x - 95) * law.pdf(x), *((95, 2000) if sign > 0 else (0, 95)))[0]
    assert options.black_scholes(kind, **MARKET) == pytest.approx(math.exp(-0.06) * mean)
    assert options.binomial(kind, **MARKET, steps=2000) == pytest.approx(math.exp(-0.06) * mean, abs=2e-3)


@each_kind
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "edge",
    [{"volatility": 0}, {"years": 0}, {"spot": 0}, {"strike": 0}, {"years": 0, "strike": 100}, {"volatility": 1e-300}]
    + [{"volatility": 0, "rate": 0, "dividend_yield": 0, "strike": strike} for strike in (90, 100, 110)],
)
def test_without_uncertainty_the_price_is_the_discounted_payoff(kind, sign, edge):
    x, k, t, _, r, y = (market := MARKET | edge).values()
    expected = max(sign * (x * math.exp((r - y) * t) - k), 0) * math.exp(-r * t)
    assert options.black_scholes(kind, **market) == pytest.approx(expected, abs=1e-10)
    assert options.binomial(kind, **market, steps=7) == pytest.approx(expected, abs=1e-10)


@given(markets, st.integers(1, 12))
def test_parity_bounds_and_early_exercise(market, steps):
    x, k, t, _, r, y = (market[name] for name in MARKET)
    gap = x * math.exp(-y * t) - k * math.exp(-r * t)
    assert options.call_minus_put(x, k, t, r, y) == pytest.approx(gap, abs=1e-9)
    for price, more in ((options.black_scholes, {}), (options.binomial, {"steps": steps})):
        call, put = (price(kind, **market, **more) for kind in ("call", "put"))
        assert call - put == pytest.approx(gap, abs=1e-8)
        for kind, value in (("call", call), ("put", put)):
            low, high = options.bounds(kind, x, k, t, r, y)
            assert low - 1e-8 <= value <= high + 1e-8
    assert options.binomial("put", **market, steps=steps, american=True) >= max(put, k - x) - 1e-8
    plain = market | {"dividend_yield": 0, "rate": abs(r), "steps": steps}
    assert options.binomial("call", **plain, american=True) == pytest.approx(
        options.binomial("call", **plain), abs=1e-8
    )


def test_a_tree_whose_drift_exceeds_its_jump_keeps_its_volatility():
    market = {"spot": 100, "strike": 100 * math.exp(0.1), "years": 1, "volatility": 0.01, "rate": 0.1}
    assert options.binomial("put", **market, steps=50) == pytest.approx(100 * (2 * stats.norm.cdf(0.005) - 1), rel=0.01)


def test_an_american_put_without_volatility_waits_for_the_best_date():
    best = max(100 * math.exp(-0.02 * t) - 100 * math.exp(-0.1 * t) for t in range(41))
    assert options.binomial("put", 100, 100, 40, 0, 0.02, 0.1, steps=40, american=True) == pytest.approx(best)


def test_the_notebooks_tree():
    tree = options.Tree(100, 1.2, 0.8, 2, 0.04)
    assert tree.prices(2) == pytest.approx([64, 96, 144])
    assert tree.value("put", 100) == pytest.approx((2 * 0.6 * 0.4 * 4 + 0.4**2 * 36) / 1.04**2)
    assert tree.value("put", 100, american=True) == pytest.approx((0.6 * 0.4 * 4 / 1.04 + 0.4 * 20) / 1.04)
    held, value = tree.nodes("put", 100, american=True)[1]
    assert (held[0], value[0]) == pytest.approx((16.8 / 1.04, 20))


def test_the_notebooks_derivations():
    x, u, d, q, high, low, delta, cash, s, z = sp.symbols("x u d q high low delta cash s z", positive=True)
    solved = sp.solve([delta * u * x + cash * q - high, delta * d * x + cash * q - low], [delta, cash])
    p = (q - d) / (u - d)
    assert sp.simplify(solved[delta] - (high - low) / ((u - d) * x)) == 0
    assert sp.simplify(solved[cash] - (u * low - d * high) / (q * (u - d))) == 0
    assert sp.simplify(solved[delta] * x + solved[cash] - (p * high + (1 - p) * low) / q) == 0
    assert sp.simplify(sp.exp(s * z - s**2 / 2) * sp.exp(-(z**2) / 2) - sp.exp(-((z - s) ** 2) / 2)) == 0


@each_kind
@pytest.mark.parametrize("volatility", [0, 0.05, 0.3, 2])
def test_the_implied_volatility_inverts_the_price(kind, sign, volatility):
    market = {"spot": 100, "strike": 100 - 10 * sign, "years": 2, "rate": 0.03, "dividend_yield": 0.01}
    price = options.black_scholes(kind, volatility=volatility, **market)
    assert options.implied_volatility(kind, price, **market) == pytest.approx(volatility, abs=1e-8)


def test_the_call_of_1998_has_no_implied_volatility():
    with pytest.raises(ValueError, match="226,19 und 4750,00"):
        options.implied_volatility("call", 152, 4750, 4750, 1, options.continuous_rate(0.05))


def test_the_policies_give_the_printed_results():
    for policy, prices, printed in (
        (POLICY_1998, 152, (9523.81, 9675.81, 324.19)),
        (POLICY_2008, [160, 340], (18860.95, 19360.95, 639.05)),
    ):
        assert (policy.bond, policy.hedge(prices), policy.margin(prices)) == pytest.approx(printed, abs=0.005)
    assert pictures.margin().view().figures["Rest"] == "639,05\u00a0€"


@given(st.floats(0, 10_000), st.floats(0, 10_000))
def test_the_benefits_are_those_of_the_tasks(first, second):
    assert POLICY_1998.benefit(first) == pytest.approx(max(10_000, (first / 4750 - 1) * 0.5 * 9500 + 10_000))
    g = 0.2 * (max(first / 4000 - 1, 0) * 1.04 + max(second / 4000 - 1, 0)) + 0.02
    assert POLICY_2008.benefit([first, second]) == pytest.approx(20_000 * (1 + g))


def test_the_highest_participation_leaves_just_the_costs():
    for policy, prices in ((POLICY_1998, 152), (POLICY_2008, [160, 340])):
        share = policy.highest_participation(prices, costs=300)
        assert replace(policy, participation=share).margin(prices) == pytest.approx(300)
    assert replace(POLICY_1998, interest=0).highest_participation(152) == 0


@pytest.mark.parametrize("name", MARKET)
def test_an_impossible_market_is_named(name):
    for bad in (math.nan, "viel", -1e6):
        with pytest.raises(ValueError, match=name):
            options.binomial("put", **MARKET | {name: bad}, steps=3)
        with pytest.raises(ValueError, match=name):
            options.black_scholes("put", **MARKET | {name: bad})


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: options.black_scholes("Kauf", **MARKET), "kind"),
        (lambda: options.payoff("call", [1, 2], [1, 2, 3]), "spot.*strike"),
        (lambda: options.binomial("call", **MARKET, steps=0), "steps"),
        (lambda: options.binomial("call", **MARKET, steps=2.5), "steps"),
        (lambda: options.Tree(100, 1.02, 0.9, 2, 0.05), "Arbitrage"),
        (lambda: options.implied_volatility("call", 5, 100, 95, 0, 0), "years"),
        (lambda: replace(POLICY_2008, dates=[2, 1]), "dates"),
        (lambda: replace(POLICY_2008, start=0), "start"),
        (lambda: POLICY_2008.margin(160), "call_prices"),
        (lambda: POLICY_2008.benefit([4000, -1]), "levels"),
        (lambda: POLICY_2008.highest_participation([160, 340], costs=2000), "übersteigen"),
    ],
)
def test_other_impossible_arguments_are_named(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()
