"""Topic 20: risk premium, Euler's step, a portfolio's capital and Hattendorff's theorem."""

from math import sqrt

import numpy as np

from aktuarlib import tables
from aktuarlib.life.contract import Contract, normal_quantile
from aktuarlib.life.thiele import Thiele
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

QUANTILES = {0.95: 1.645, 0.99: 2.326, 0.995: 2.576}


def rates(age: int, years: int) -> list[float]:
    """The men's q of DAV 1994 T from ``age`` on, to four decimals."""
    return [round(q, 4) for q in tables.load("DAV 1994 T", "m").rates[age : age + years]]


@kind("basic_model.risk_premium", "Risikoprämie", level=1)
def risk_premium(draw: Draw) -> Task:
    age, n, total, t = (
        draw.integer(35, 50),
        draw.integer(15, 25),
        draw.integer(40_000, 150_000, 10_000),
        draw.integer(4, 11),
    )
    cover = Contract(rates(age, n), 0.01, total, maturity=total).priced()
    q, v, now, then = cover.rates[t], cover.v, round(cover.reserves[t], 2), round(cover.reserves[t + 1], 2)
    value = v * q * (total - then)
    return Task(
        text=f"Eine gemischte Versicherung zahlt {money(total, digits=0)} am Ende des Todesjahres oder bei Ablauf. "
        f"Die Reserve beträgt nach {t} Jahren {money(now)} und ein Jahr später {money(then)}. In diesem Jahr ist die "
        f"Sterbewahrscheinlichkeit {number(q, 4)}, der Zins 1 %. Wie hoch ist seine vorschüssige Risikoprämie?",
        answer=value,
        unit="€",
        route=lambda r: r(v, 4) * q * (total - then),
        hint="Welcher Betrag fehlt am Jahresende, wenn die Person stirbt?",
        solution="Versichert wird das riskierte Kapital, die Summe abzüglich der Reserve am Jahresende. In €:"
        + formula(rf"P^R = {tex(q)} \cdot ({tex(total)} - {tex(then, 2)}) / 1{{,}}01 = {tex(value, 2)}"),
        mistakes={
            "Riskiert ist nur die Summe abzüglich der Reserve.": v * q * total,
            "Abgezogen wird die Reserve am Ende des Jahres.": v * q * (total - now),
            "Die Leistung ist erst am Jahresende fällig; die Abzinsung fehlt.": value / v,
        },
    )


@kind("basic_model.euler", "Thieles Gleichung nach Euler", level=2)
def euler(draw: Draw) -> Task:
    total, t, delta = draw.integer(50_000, 200_000, 10_000), draw.integer(6, 14), draw.choice([0.0075, 0.009, 0.01])
    first, premium = draw.number(0.004, 0.009, 0.0005), total * draw.integer(38, 48) // 1000
    last, times = total * draw.integer(40, 46) * t // 1000, [t - 1, t - 0.5, t]
    forces = [first, first + 0.0003, first + 0.0006]

    def solved(shift: float = 0, paid: float = premium, benefit: float = total) -> list[float]:
        return list(
            Thiele(lambda s: float(np.interp(s, times, forces)) + shift, delta, paid, benefit).euler(times, last)
        )

    values = solved()
    lines = [
        rf"V({tex(times[k])}) &= \frac{{{tex(values[k + 1], 2)} - 0{{,}}5 \cdot ({tex(premium)} - {tex(forces[k])} "
        rf"\cdot {tex(total)})}}{{1 + 0{{,}}5 \cdot {tex(delta + forces[k])}}} = {tex(values[k], 2)}"
        for k in (1, 0)
    ]
    return Task(
        text=f"Eine gemischte Versicherung zahlt sofort beim Tod {money(total, digits=0)}. Die Prämie von "
        f"{money(premium, digits=0)} im Jahr fließt stetig; die Zinsintensität ist {number(delta, None)}. Bei "
        f"$t = {t}$ beträgt die Reserve {money(last, digits=0)}."
        + table({"$t$": [number(s, None) for s in times], "Sterbeintensität": [number(mu, 4) for mu in forces]}, True)
        + f"Nähern Sie die Reserve bei $t = {t - 1}$ mit zwei Euler-Schritten der Länge 0,5. Nehmen Sie in jedem "
        "Schritt die Steigung an seinem früheren Ende, und runden Sie die Nenner nicht.",
        answer=values[0],
        unit="€",
        route=lambda r: (r(values[1], 0) - 0.5 * (premium - first * total)) / (1 + 0.5 * (delta + first)),
        tolerance=0.5,
        hint="Setzen Sie Thieles Gleichung in $V(t+h) = V(t) + h \\, V'(t)$ ein und lösen Sie nach $V(t)$ auf.",
        solution=r"Mit $V' = (\delta + \mu) \, V + \pi - \mu S$ ist in €" + formula(*lines),
        mistakes={
            "Sie haben die Sterbeintensität am späteren Ende genommen.": solved(shift=0.0003)[0],
            "Die Todesfallleistung fehlt.": solved(benefit=0)[0],
            "Das ist erst der Wert nach einem Schritt.": values[1],
        },
    )


@kind("basic_model.capital", "Kapital für einen Bestand", level=2)
def capital(draw: Draw) -> Task:
    age, total, count = draw.integer(50, 68), draw.integer(50_000, 200_000, 10_000), draw.integer(2_000, 9_000, 500)
    level = draw.choice(list(QUANTILES))
    cover, u = Contract(rates(age, 2), 0.01, total), QUANTILES[level]
    (q, later), mean, spread = cover.rates, cover.mean, sqrt(cover.variance)
    value = normal_quantile(mean, cover.variance, count, u)
    terms = [
        rf"{tex(q)} \cdot {tex(cover.losses[0], 2)}",
        rf"{tex(1 - q)} \cdot {tex(later)} \cdot {tex(cover.losses[1], 2)}",
    ]
    return Task(
        text=f"Ein Bestand hat {number(count, 0)} zweijährige Risikoversicherungen auf unabhängige Leben. Jede zahlt "
        f"{money(total, digits=0)} am Ende des Todesjahres. Die Sterbewahrscheinlichkeit ist im ersten Jahr "
        f"{number(q, 4)} und im zweiten {number(later, 4)}, der Zins 1 %. Welches Kapital reicht heute mit der "
        f"Wahrscheinlichkeit {percent(level, None)} für alle Leistungen? Nähern Sie mit dem "
        f"Normalquantil {number(u, 3)}.",
        answer=value,
        unit="€",
        digits=0,
        route=lambda r: normal_quantile(r(mean, significant=4), r(spread, significant=4) ** 2, count, u),
        tolerance=1e-4 * value,
        hint="Berechnen Sie für einen Vertrag die ersten beiden Momente des Erfüllungsbetrags.",
        solution="Die Summe, um ein und um zwei Jahre abgezinst, gibt die Werte des Erfüllungsbetrags. In €:"
        + formula(
            f"E(B) &= {' + '.join(terms)} = {tex(mean, 2)}",
            f"E(B^2) &= {'^2 + '.join(terms)}^2 = {tex(cover.variance + mean**2, 0)}",
            rf"\sigma &= \sqrt{{E(B^2) - E(B)^2}} = {tex(spread, 2)}",
            rf"C &= {tex(count)} \, E(B) + {tex(u)} \, \sqrt{{{tex(count)}}} \, \sigma = {tex(value, 0)}",
        ),
        mistakes={
            "Es addieren sich die Varianzen, nicht die Standardabweichungen.": count * (mean + u * spread),
            "Das ist nur der Zuschlag; der Barwert kommt hinzu.": value - count * mean,
            "Das ist nur der Barwert; der Zuschlag fehlt.": count * mean,
        },
    )


@kind("basic_model.hattendorff", "Streuung nach Hattendorff", level=3)
def hattendorff(draw: Draw) -> Task:
    age, total = draw.integer(52, 72), draw.integer(20_000, 90_000, 5_000)
    maturity = total * draw.integer(5, 9) // 10
    cover = Contract(rates(age, 3), 0.01, total, maturity=maturity).priced()
    q, reserves, parts, premium = cover.rates, cover.reserves, cover.yearly_variances, cover.premiums[0]
    weights = parts / cover.at_risk**2
    return Task(
        text=f"Ein dreijähriger Vertrag zahlt {money(total, digits=0)} am Ende des Todesjahres oder "
        f"{money(maturity, digits=0)} bei Erleben des Ablaufs. Die jährlich vorschüssige Nettoprämie ist "
        f"{money(premium)}, der Zins 1 %."
        + table({"Vertragsjahr": [1, 2, 3], "Sterbewahrscheinlichkeit": [number(rate, 4) for rate in q]}, across=True)
        + "Berechnen Sie die Standardabweichung des auf den Beginn abgezinsten Verlusts.",
        answer=sqrt(cover.variance),
        unit="€",
        digits=0,
        route=lambda r: sqrt(
            sum(r(w, significant=4) * r(c, 0) ** 2 for w, c in zip(weights, cover.at_risk, strict=True))
        ),
        tolerance=2,
        hint="Rechnen Sie die Reserven rückwärts. Jedes Jahr wirkt wie eine Versicherung über das riskierte Kapital.",
        solution=f"Von ${{}}_3V = {tex(maturity)}$ aus sind die Reserven in €"
        + formula(
            *(
                rf"{{}}_{t}V &= ({tex(q[t])} \cdot {tex(total)} + {tex(1 - q[t])} \cdot {tex(reserves[t + 1], 2)}) "
                rf"/ 1{{,}}01 - {tex(premium, 2)} = {tex(reserves[t], 2)}"
                for t in (2, 1)
            )
        )
        + r"Das Jahr $t+1$ trägt $v^{2t+2} \, (S - {}_{t+1}V)^2 \; {}_{t+1}p_x \, q_{x+t}$ zur Varianz bei:"
        + formula(
            *(
                rf"t = {t}: &\quad v^{2 * t + 2} \cdot {tex(cover.at_risk[t], 2)}^2 \cdot "
                rf"{tex(cover.survival[t + 1], 6)} \cdot {tex(q[t])} = {tex(parts[t], 0)}"
                for t in range(3)
            )
        )
        + f"Die Wurzel aus der Summe ist {money(sqrt(cover.variance), digits=0)}.",
        mistakes={
            "Es addieren sich die Varianzen der Jahre, nicht ihre Standardabweichungen.": np.sqrt(parts).sum(),
            "Riskiert ist nur die Summe abzüglich der Reserve.": total * sqrt(weights.sum()),
            "In der Varianz wird auch die Abzinsung quadriert.": sqrt(parts @ 1.01 ** np.arange(1, 4)),
        },
    )
