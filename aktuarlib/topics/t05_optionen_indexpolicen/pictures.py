"""Topic 05: payoffs, the hedge of an index policy, option prices and binomial trees."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from aktuarlib import options, show
from aktuarlib.checks import Floats
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.life.index_policy import IndexPolicy
from aktuarlib.show import Area, Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_POLICY_1998 = IndexPolicy(10_000, guarantee=10_000, participation=0.5, start=4750, interest=0.05, base=9500)
_CALL_1998 = 152
_POLICY_2008 = IndexPolicy(20_000, guarantee=20_400, participation=0.2, start=4000, interest=0.04, dates=(1, 2))
_CALLS_2008 = (160, 340)
_DIVIDEND_2008 = float(np.log(4000 / 3610) / 2)
_MOST_PARTICIPATION = 0.6

_dm = partial(show.money, currency="DM")
_INTEREST = Slider("interest", "Jahreszins", 0.05, 0, 0.08, 0.0025, "%")
_VOLATILITY = Slider("volatility", "Volatilität", 0.2, 0, 0.4, 0.01, "%")
_DIVIDEND = Slider("dividend", "Dividendenrendite", 0, 0, 0.08, 0.002, "%")


def promise_picture() -> Output:
    """A guarantee with participation against the direct investment."""
    x = np.array([70, 100, 140])
    policy = IndexPolicy(1000, guarantee=1000, participation=0.3, start=100, interest=0.03)
    marks = [
        Line(x, 10 * x, "direkt im Index angelegt", 1),
        Line(x, policy.benefit(x[:, None]), "Indexpolice", width=3),
    ]
    return show.chart(
        Panel(marks, "Was aus 1.000 € wird", "Index nach einem Jahr (heute: 100)", "Auszahlung", yunit="€"),
        alt="Die Indexpolice zahlt bis zum heutigen Indexstand 1.000 € und steigt danach flacher als der Index.",
        height=360,
    )


def payoff_picture() -> Output:
    """The payoffs of a call and a put."""
    x = np.array([60, 100, 140])
    panels = [
        Panel([Line(x, options.payoff(kind, x, 100), width=3)], title, "Index am Ende $x(T)$", "Auszahlung")
        for kind, title in (("call", "Call mit K = 100"), ("put", "Put mit K = 100"))
    ]
    return show.chart(*panels, alt="Der Call zahlt oberhalb des Ausübungspreises, der Put unterhalb.", height=300)


def flow_picture() -> Output:
    """How the three holdings of the two-year hedge reach maturity."""
    marks: list[Mark] = [
        Text(x, 3.55, when, size=12) for x, when in ((0, "heute"), (3.7, "nach einem Jahr"), (8, "nach zwei Jahren"))
    ]
    marks += [
        Box(0, 3, "Festzinsanlage", 2.4, 0.7),
        Box(8, 3, "20.400 €", 2.9, 0.7),
        Arrow((1.2, 3), (6.55, 3)),
        Text(4, 3.05, "zwei Jahre zu 4 %"),
        Box(0, 2, "Call, ein Jahr", 2.4, 0.7, 1),
        Box(3.7, 2, "$(x(1) - 4.000)^+$", 2.3, 0.7, 1),
        Box(8, 2, r"$1{,}04 \cdot (x(1) - 4.000)^+$", 2.9, 0.7, 1),
        Arrow((1.2, 2), (2.55, 2)),
        Arrow((4.85, 2), (6.55, 2)),
        Text(5.7, 2.05, "zu 4 %"),
        Box(0, 1, "Call, zwei Jahre", 2.4, 0.7, 3),
        Box(8, 1, "$(x(2) - 4.000)^+$", 2.9, 0.7, 3),
        Arrow((1.2, 1), (6.55, 1)),
    ]
    return show.chart(
        Panel(marks, diagram=True, ylim=(0.5, 3.95)),
        alt="Festzinsanlage und zwei Calls liefern nach zwei Jahren die drei Summanden der Leistung.",
        height=270,
    )


def tree_picture(tree: options.Tree, strike: float) -> Output:
    """An American put in a tree of a few steps, node by node."""
    marks: list[Mark] = []
    for step, (held, value) in enumerate(tree.nodes("put", strike, american=True)):
        for k, price in enumerate(tree.prices(step)):
            x, y, early = 4 * step, 2 * k - step, value[k] > held[k]
            text = f"Index {show.number(price, None)}\nPut {show.number(value[k])}"
            marks.append(Box(x, y, text, 2.2, 1.1, 1 if early else 5))
            if early:
                marks.append(Text(x, y - 0.65, f"ausüben; Halten: {show.number(held[k])}", va="top"))
            if step < tree.steps:
                marks += [Arrow((x + 1.1, y + 0.2 * way), (x + 2.9, y + 0.8 * way)) for way in (1, -1)]
    return show.chart(
        Panel(marks, diagram=True),
        alt="Ein Binomialbaum mit Indexstand und Wert des amerikanischen Puts an jedem Knoten.",
        height=340,
    )


def _building_blocks(level: float, participation: float, guarantee: float) -> View:
    policy = replace(_POLICY_1998, participation=participation, guarantee=guarantee)
    x, count = np.array([0, policy.start, 8000]), policy.calls
    benefit, paid = policy.benefit(x[:, None]), policy.benefit(level)
    fixed = guarantee - count * policy.start
    on_top = [Line(x, benefit, style=0), Rule(x=level), Points([level], [paid], style=0, size=9)]
    with_calls = [Area(x, 0, guarantee, "Festzins"), Area(x, guarantee, benefit, "Calls", 1)]
    with_puts = [
        Area(x, 0, fixed, "Festzins"),
        Area(x, fixed, fixed + count * x, "Index", 2),
        Area(x, fixed + count * x, benefit, "Puts", 3),
    ]
    panel = partial(
        Panel, xlabel="Index nach einem Jahr", ylabel="Auszahlung", yunit="DM", xlim=(-150, 8150), ylim=(0, 17_500)
    )
    figures = {
        "Ablaufleistung": _dm(paid),
        "Stückzahl je Papier": show.number(count),
        "Links: aus den Calls": _dm(count * options.payoff("call", level, policy.start)),
        "Rechts: aus dem Festzins": _dm(fixed),
        "Rechts: aus den Indexpapieren": _dm(count * level),
        "Rechts: aus den Puts": _dm(count * options.payoff("put", level, policy.start)),
    }
    return View(
        [panel(with_calls + on_top, "Mit Calls"), panel(with_puts + on_top, "Mit Index und Puts")],
        figures,
    )


def building_blocks() -> Explorer:
    """The benefit of the 1998 policy, built in two ways."""
    controls = [
        Slider("level", "Index nach einem Jahr", 4750, 0, 8000, 250),
        Slider("participation", "Partizipation", 0.5, 0, 1, 0.05, "%"),
        Slider("guarantee", "Garantie", 10_000, 9500, 10_500, 100, "DM"),
    ]
    return Explorer(_building_blocks, controls, "Zwei verschiedene Depots stapeln sich zur selben Ablaufleistung.")


def _trees(steps: int, volatility: float, interest: float, dividend: float, kind: str) -> View:
    start, rate = _POLICY_1998.start, options.continuous_rate(interest)
    tree = options.tree(start, 1, volatility, rate, dividend, steps=steps)
    nodes = tree.nodes(kind, start, american=True)
    time = np.repeat(np.arange(steps + 1), np.arange(1, steps + 2)) / steps
    level = np.concatenate([tree.prices(step) for step in range(steps + 1)])
    early = np.concatenate([value > held + 1e-7 for held, value in nodes])
    marks = [
        Rule(y=start),
        Points(time[~early], level[~early], "halten oder Laufzeitende", 0, size=5),
        Points(time[early], level[early], "vorzeitig ausüben", 1, size=7),
    ]
    european, american = tree.value(kind, start), float(nodes[0][1][0])
    figures = {
        "Europäisch, Black-Scholes": _dm(options.black_scholes(kind, start, start, 1, volatility, rate, dividend)),
        "Europäisch, Baum": _dm(european),
        "Amerikanisch, Baum": _dm(american),
        "Wert des vorzeitigen Ausübens": _dm(american - european),
    }
    title = "Ausschnitt des Baums (Lehrgrundlage)"
    return View([Panel(marks, title, "Zeit", "Index", "Jahren", xlim=(-0.03, 1.03), ylim=(2000, 9000))], figures)


def trees() -> Explorer:
    """Where an American option is exercised, in the market of the 1998 task."""
    steps = Slider("steps", "Schritte", 12, 1, 30)
    controls = [steps, _VOLATILITY, _INTEREST, _DIVIDEND, Choice("kind", "Option", {"Put": "put", "Call": "call"})]
    return Explorer(_trees, controls, "Die Knoten eines Binomialbaums; markiert ist, wo sich frühes Ausüben lohnt.")


def _call_price(volatility: float, dividend: float, interest: float) -> View:
    policy = replace(_POLICY_1998, interest=interest)
    start, rate, x = policy.start, options.continuous_rate(interest), np.linspace(3500, 6000, 101)
    price = policy.call_prices(volatility, dividend)[0]
    lowest = options.bounds("call", start, start, 1, rate, dividend)[0]
    marks = [
        Area(x, 0, options.bounds("call", x, start, 1, rate, dividend)[0], "unter der Schranke", GREY),
        Line(
            x, options.black_scholes("call", x, start, 1, volatility, rate, dividend), "Black-Scholes (Lehrgrundlage)"
        ),
        Points([start], [price], size=9),
        Points([start], [_CALL_1998], "Preis der Klausur", 1, size=9),
    ]
    implied = "gibt es nicht"
    if lowest <= _CALL_1998:
        implied = show.percent(options.implied_volatility("call", _CALL_1998, start, start, 1, rate, dividend), 1)
    figures = {
        "Black-Scholes-Preis": _dm(price),
        "Untere Schranke": _dm(lowest),
        "Rest der Police zum Modellpreis": _dm(policy.margin(price)),
        "Implizite Volatilität zu 152 DM": implied,
    }
    title = "Einjähriger Call mit K = 4.750"
    return View([Panel(marks, title, "Index heute", "Preis", yunit="DM", xlim=(3500, 6000), ylim=(0, 1900))], figures)


def call_price() -> Explorer:
    """The call of the 1998 task against its bound and its Black-Scholes price."""
    controls = [_VOLATILITY, _DIVIDEND, _INTEREST]
    return Explorer(_call_price, controls, "Der Callpreis nach Indexstand, mit unterer Schranke und dem Klausurpreis.")


@cache
def _volatilities_2008() -> Floats:
    start, rate = _POLICY_2008.start, options.continuous_rate(_POLICY_2008.interest)
    quotes = zip(_CALLS_2008, _POLICY_2008.dates, strict=True)
    return np.array([options.implied_volatility("call", c, start, start, t, rate, _DIVIDEND_2008) for c, t in quotes])


def _margin(interest: float, guarantee: float, participation: float, shift: float) -> View:
    premium = _POLICY_2008.premium
    policy = replace(_POLICY_2008, interest=interest, guarantee=guarantee * premium, participation=participation)
    prices = policy.call_prices(_volatilities_2008() + shift, _DIVIDEND_2008)
    budget, margin = premium - policy.bond, policy.margin(prices)
    steps = Bars([0, 2], [budget, margin]), Bars([1], [budget - margin], style=1, base=margin)
    lowest = replace(policy, participation=_MOST_PARTICIPATION).margin(prices)
    line = Line([0, _MOST_PARTICIPATION], [budget, lowest])
    names = {0: "Beitrag minus\nFestzins", 1: "Calls", 2: "Rest"}
    # Two fixed scales: a close one around the exam's values, and one that holds every setting.
    ylim = (-1600, 2400) if lowest > -1550 and budget < 2350 else (-5500, 5000)
    panel = partial(Panel, ylabel="Betrag", yunit="€", ylim=ylim)
    left = panel(steps, "Wohin der Beitrag geht", xticks=names, xlim=(-0.6, 2.6))
    marks = [line, Points([participation], [margin], size=10)]
    right = panel(marks, "Rest (Lehrgrundlage)", "Partizipation", xunit="%", xlim=(-0.02, 0.64))
    figures = {
        "Festzinsanlage": show.money(policy.bond),
        "Preis je Call, ein und zwei Jahre": "; ".join(map(show.money, prices)),
        "Alle Calls zusammen": show.money(budget - margin),
        "Rest": show.money(margin),
        "Höchste Partizipation": show.percent(policy.highest_participation(prices), 1) if budget >= 0 else "keine",
    }
    return View([left, right], figures, "Das Versprechen kostet mehr als den Beitrag." if margin < -0.005 else "")


def margin() -> Explorer:
    """What the 2008 policy leaves for death cover and costs."""
    controls = [
        replace(_INTEREST, start=_POLICY_2008.interest),
        Slider("guarantee", "Garantie in % des Beitrags", 1.02, 0.9, 1.1, 0.01, "%"),
        Slider("participation", "Partizipation", 0.2, 0, _MOST_PARTICIPATION, 0.02, "%"),
        Slider("shift", "Zuschlag zur Volatilität", 0, -0.1, 0.2, 0.01, "%"),
    ]
    return Explorer(_margin, controls, "Was Festzinsanlage und Calls vom Beitrag lassen, auch nach Partizipation.")
