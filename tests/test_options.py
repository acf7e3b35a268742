"""Prices of options."""

import math

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from aktuarlib import options

MARKET = {"spot": 100, "strike": 95, "years": 2, "volatility": 0.2, "rate": 0.03, "dividend_yield": 0.01}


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
    ],
)
def test_other_impossible_arguments_are_named(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()
