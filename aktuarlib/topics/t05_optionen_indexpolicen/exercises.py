"""Topic 05: payoffs and prices of options."""

import math

import numpy as np
from scipy.special import ndtr

from aktuarlib import options
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t05_optionen_indexpolicen.discounting import FACTORS, discounted

_OTHER = {"call": "put", "put": "call"}
_TERMS = {1: "einem Jahr", 2: "zwei Jahren", 3: "drei Jahren"}


@kind("options.profit", "Gewinn aus einer Option", level=1)
def profit(draw: Draw) -> Task:
    option, count, strike = draw.choice(["call", "put"]), draw.integer(100, 900, 50), draw.integer(40, 160, 5)
    price, interest = round(strike * draw.number(0.05, 0.1, 0.005), 1), draw.number(0.02, 0.05, 0.005)
    end = strike + round(strike * draw.number(0.02, 0.3, 0.01)) * (1 if option == "call" else -1)
    paid, cost = options.payoff(option, end, strike), price * (1 + interest)
    if count * abs(paid - cost) < 60:
        raise Redraw
    difference = f"{end} - {strike}" if option == "call" else f"{strike} - {end}"
    return Task(
        text=f"Sie kaufen {count} europäische {option.title()}s auf je eine Aktie, zu {money(price)} das Stück. Der "
        f"Ausübungspreis ist {strike} €, die Laufzeit ein Jahr. Den Kauf finanzieren Sie mit einem Kredit zu "
        f"{percent(interest, None)} Jahreszins. Am Ende steht die Aktie bei {end} €. Was bleibt Ihnen, nachdem Sie "
        "den Kredit samt Zins getilgt haben? Ein Verlust zählt negativ. Runden Sie nur Gesamtbeträge.",
        answer=count * (paid - cost),
        unit="€",
        tolerance=1,
        route=lambda r: count * paid - r(count * cost),
        hint="Ein Call zahlt Kurs minus Ausübungspreis, ein Put umgekehrt, beide aber nie weniger als null.",
        solution="Sie üben aus. Von der Auszahlung geht der aufgezinste Kaufpreis ab:"
        + formula(
            rf"{count} \cdot \big(({difference}) - {tex(price, 2)} \cdot {tex(1 + interest)}\big)"
            f" = {tex(count * (paid - cost), 2)}"
        ),
        mistakes={
            "Das ist die Auszahlung; der Kaufpreis der Optionen fehlt.": count * paid,
            "Der Zins auf den Kaufpreis fehlt.": count * (paid - price),
            "Sie haben Call und Put verwechselt und die Option verfallen lassen.": -count * cost,
        },
    )


@kind("options.parity", "Put-Call-Parität", level=1)
def parity(draw: Draw) -> Task:
    given, years, strike = draw.choice(["call", "put"]), draw.integer(2, 3), draw.integer(3000, 9000, 100)
    interest, paper = draw.number(0.01, 0.05, 0.005), round(strike * draw.number(0.9, 0.97, 0.005))
    rate, sign = options.continuous_rate(interest), 1 if given == "put" else -1
    price = round(options.black_scholes(given, paper, strike, years, draw.number(0.16, 0.26, 0.01), rate))
    gap = options.call_minus_put(paper, strike, years, rate)
    index, cash = tex(paper), rf"\frac{{{tex(strike)}}}{{{tex(1 + interest)}^{years}}}"
    steps = f"C = {tex(price)} + {index} - {cash}" if given == "put" else f"P = {tex(price)} + {cash} - {index}"
    return Task(
        text=f"Ein Index steht bei {number(strike, 0)} Punkten. Ein Papier, das in {_TERMS[years]} den Indexstand in "
        f"Euro auszahlt, kostet {money(paper, digits=0)}. Ein europäischer {given.title()} mit derselben Laufzeit und "
        f"dem Ausübungspreis {number(strike, 0)} kostet {money(price, digits=0)}. Der Jahreszins beträgt "
        f"{percent(interest, None)}. Welcher Preis des entsprechenden {_OTHER[given].title()}s schließt Arbitrage aus? "
        f"{FACTORS}",
        answer=price + sign * gap,
        unit="€",
        tolerance=0.5,
        route=lambda r: price + sign * (paper - r(discounted(r, strike, interest, years))),
        hint="Call und abgezinster Ausübungspreis kosten zusammen so viel wie Put und Indexpapier.",
        solution=r"Mit dem Preis $I$ des Indexpapiers gilt $C + K v^T = P + I$. In Euro ist also"
        + formula(f"{steps} = {tex(price + sign * gap, 2)}"),
        mistakes={
            "Sie haben den Ausübungspreis nicht abgezinst.": price + sign * (paper - strike),
            "Sie haben den Indexstand statt des Preises des Indexpapiers eingesetzt.": (
                price + sign * options.call_minus_put(strike, strike, years, rate)
            ),
            "Sie haben Call und Put in der Parität vertauscht.": price - sign * gap,
        },
    )


@kind("options.bound", "Ein zu billiger Call", level=2)
def bound(draw: Draw) -> Task:
    spot, years, interest = draw.integer(3000, 9000, 50), draw.integer(2, 3), draw.number(0.025, 0.06, 0.005)
    strike = spot - draw.integer(50, 300, 50)
    lowest = options.bounds("call", spot, strike, years, options.continuous_rate(interest))[0]
    price = round(lowest * draw.number(0.6, 0.85, 0.01))
    return Task(
        text=f"Ein Index ohne Dividendenabschlag steht bei {number(spot, 0)} Punkten und lässt sich zu 1 € je Punkt "
        f"kaufen und leerverkaufen. Der Jahreszins beträgt {percent(interest, None)}. Ein europäischer Call mit dem "
        f"Ausübungspreis {number(strike, 0)} läuft in {_TERMS[years]} ab und kostet {money(price, digits=0)}. Sie "
        "kaufen einen Call und verkaufen den Index einmal leer. Sie legen gerade so viel fest an, dass am Ende kein "
        f"Verlust droht. Welcher Betrag bleibt Ihnen heute? {FACTORS}",
        answer=lowest - price,
        unit="€",
        tolerance=0.5,
        route=lambda r: spot - price - r(discounted(r, strike, interest, years)),
        hint="Dank des Calls kostet Sie der Rückkauf des Index höchstens den Ausübungspreis. Legen Sie dafür Geld an.",
        solution="Der Leerverkauf bringt den Indexstand ein. Davon bezahlen Sie den Call und legen den Barwert des "
        "Ausübungspreises an. In Euro bleiben"
        + formula(
            rf"{tex(spot)} - {tex(price)} - \frac{{{tex(strike)}}}{{{tex(1 + interest)}^{years}}}"
            f" = {tex(lowest - price, 2)}"
        )
        + "Um so viel liegt der Call unter seiner unteren Schranke $x(0) - K v^T$.",
        mistakes={
            "Das ist die untere Schranke; der Preis des Calls geht noch ab.": lowest,
            "Sie haben den Ausübungspreis nicht abgezinst.": spot - strike - price,
            "Sie haben nur um ein Jahr abgezinst.": spot - strike / (1 + interest) - price,
        },
    )


def _interpolated(name: str, z: float) -> tuple[float, str]:
    """Phi between two rows of a table in steps of 0.05, and the line of a solution that finds it."""
    left = math.floor(20 * z) / 20
    low, high = (round(float(ndtr(row)), 5) for row in (left, left + 0.05))
    value = low + (z - left) / 0.05 * (high - low)
    offset = f"{tex(z, 4)} {'+' if left < 0 else '-'} {tex(abs(left), 2)}"
    return value, (
        rf"\Phi({name}) &\approx {tex(low, 5)} + \frac{{{offset}}}{{0{{,}}05}} \cdot ({tex(high, 5)} - {tex(low, 5)}) "
        f"= {tex(value, 5)}"
    )


@kind("options.black_scholes", "Ein Call nach Black-Scholes", level=2)
def black_scholes(draw: Draw) -> Task:
    spot, years = draw.integer(70, 130), draw.integer(2, 3)
    strike = 5 * round(spot / 5) + draw.integer(-10, 5, 5)
    volatility, rate = draw.number(0.14, 0.25, 0.01), draw.number(0.01, 0.04, 0.005)
    price = options.black_scholes("call", spot, strike, years, volatility, rate)
    d1, d2 = options.d1_d2(spot, strike, years, volatility, rate)
    grid = np.arange(math.floor(20 * d2) - 1, math.ceil(20 * d1) + 2) / 20
    cash = strike * math.exp(-rate * years)
    spread = rf"{tex(volatility)} \sqrt{{{years}}}"
    (first, first_line), (second, second_line) = _interpolated("d_1", round(d1, 4)), _interpolated("d_2", round(d2, 4))
    by_table = spot * round(first, 5) - round(cash, 4) * round(second, 5)

    def route(r: Working) -> float:
        share, paid = (r(_interpolated("", r(d, 3))[0], 4) for d in (d1, d2))
        return spot * share - r(strike * r(cash / strike, 4), 2) * paid

    return Task(
        text=f"Eine Aktie ohne Dividende kostet {spot} €, ihre Volatilität ist {percent(volatility, None)}. Der "
        f"stetige Zins beträgt {percent(rate, None)}. Bewerten Sie nach Black-Scholes einen europäischen Call mit dem "
        f"Ausübungspreis {strike} € und {years} Jahren Laufzeit. Interpolieren Sie die Standardnormalverteilung "
        "linear, mit Argumenten auf mindestens drei Nachkommastellen."
        + table({"$z$": [number(z) for z in grid], r"$\Phi(z)$": [number(p, 5) for p in ndtr(grid)]}),
        answer=price,
        unit="€",
        tolerance=0.06,
        route=route,
        hint=r"$C = x(0)\,\Phi(d_1) - K e^{-rT} \Phi(d_2)$ mit "
        r"$d_{1,2} = \big(\ln(x(0)/K) + (r \pm \sigma^2/2)\,T\big) / (\sigma \sqrt T)$.",
        solution="Zuerst die beiden Argumente:"
        + formula(
            rf"d_1 &= \frac{{\ln({spot}/{strike}) + ({tex(rate)} + {tex(volatility)}^2/2) \cdot {years}}}{{{spread}}}"
            f" = {tex(d1, 4)}",
            f"d_2 &= d_1 - {spread} = {tex(d2, 4)}",
        )
        + "Zwischen den benachbarten Zeilen der Tabelle interpolieren wir:"
        + formula(first_line, second_line)
        + "In Euro folgt"
        + formula(
            rf"K e^{{-rT}} &= {strike} \cdot e^{{-{tex(rate)} \cdot {years}}} = {tex(cash, 4)}",
            rf"C &= {spot} \cdot {tex(first, 5)} - {tex(cash, 4)} \cdot {tex(second, 5)} = {tex(by_table, 2)}",
        )
        + f"Mit den genauen Werten der Normalverteilung sind es {money(price)}; beides zählt als richtig."
        * (money(price) != money(by_table)),
        mistakes={
            "Sie haben den Ausübungspreis im zweiten Summanden nicht abgezinst.": spot * ndtr(d1) - strike * ndtr(d2),
            "Sie haben die Volatilität mit T statt mit der Wurzel aus T multipliziert.": (
                options.black_scholes("call", spot, strike, years, volatility * math.sqrt(years), rate)
            ),
            "Sie haben mit einem Jahr Laufzeit gerechnet.": (
                options.black_scholes("call", spot, strike, 1, volatility, rate)
            ),
        },
    )


@kind("options.american_put", "Amerikanischer Put im Baum", level=3)
def american_put(draw: Draw) -> Task:
    spot, interest = draw.integer(60, 200, 10), draw.number(0.02, 0.05, 0.01)
    tree = options.Tree(spot, draw.number(1.15, 1.3, 0.05), draw.number(0.75, 0.9, 0.05), 2, interest)
    strike = spot + draw.integer(-5, 10, 5)
    (today, value), (held, middle), (_, end) = tree.nodes("put", strike, american=True)
    if value[0] > today[0] or middle[0] <= held[0]:
        raise Redraw
    p, growth, first = tree.probability, tex(1 + interest), tree.prices(1)
    after_one = {"Kurs": first, "Halten": held, "Ausüben": options.payoff("put", first, strike), "Wert": middle}
    after_two = {"Kurs nach zwei Jahren": tree.prices(2), "Auszahlung": end}

    def hold(up: float, down: float) -> str:
        return rf"\frac{{{tex(p, 4)} \cdot {tex(up, 3)} + {tex(1 - p, 4)} \cdot {tex(down, 3)}}}{{{growth}}}"

    def route(r: Working) -> float:
        up = r(p, 4)
        after_rise = max(r((up * end[2] + (1 - up) * r(end[1], 2)) / (1 + interest), 2), strike - first[1])
        return (up * after_rise + (1 - up) * middle[0]) / (1 + interest)

    return Task(
        text=f"Eine Aktie ohne Dividende kostet {spot} €. In jedem Jahr steigt sie um {percent(tree.up - 1, 0)} oder "
        f"fällt um {percent(1 - tree.down, 0)}. Der Jahreszins beträgt {percent(interest, 0)}. Ein amerikanischer Put "
        f"mit dem Ausübungspreis {strike} € kann heute, nach einem oder nach zwei Jahren ausgeübt werden. "
        "Was ist er heute wert?",
        answer=float(value[0]),
        unit="€",
        tolerance=0.04,
        route=route,
        hint="Bestimmen Sie $p^* = (1 + i - d)/(u - d)$. Rechnen Sie vom Ende her, und vergleichen Sie an jedem "
        "Knoten Halten und Ausüben.",
        solution="Die risikoneutrale Wahrscheinlichkeit eines Anstiegs ist"
        + formula(rf"p^* = \frac{{{growth} - {tex(tree.down)}}}{{{tex(tree.up)} - {tex(tree.down)}}} = {tex(p, 4)}")
        + rf"Jeder Schritt multipliziert den Kurs mit ${tex(tree.down)}$ oder ${tex(tree.up)}$. Am Ende zahlt der Put "
        rf"$({strike} - \text{{Kurs}})^+$."
        + table({name: [number(v, 3) for v in row] for name, row in after_two.items()}, across=True)
        + "Nach einem Jahr ist Halten das abgezinste, mit $p^*$ gewichtete Mittel der beiden Folgewerte:"
        + formula(
            *(
                rf"\text{{beim Kurs }} {tex(first[k], 2)}: \quad & {hold(end[k + 1], end[k])} \approx {tex(held[k], 3)}"
                for k in (0, 1)
            )
        )
        + "Der Put ist das Bessere aus Halten und Ausüben wert."
        + table({name: [number(v, 3) for v in column] for name, column in after_one.items()})
        + f"Heute bringt Ausüben {money(options.payoff('put', spot, strike))}. Halten ist mehr wert, nämlich"
        + formula(rf"{hold(middle[1], middle[0])} \approx {tex(value[0], 2)}"),
        mistakes={
            "Das ist der europäische Put. Nach einem Kursrückgang lohnt sich das Ausüben.": tree.value("put", strike),
            "Sie haben beim Schritt zurück auf heute nicht abgezinst.": float(value[0]) * (1 + interest),
        },
    )
