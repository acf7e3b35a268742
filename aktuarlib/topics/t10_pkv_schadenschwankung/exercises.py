"""Topic 10: the fluctuation of total claims."""

import math

import numpy as np

from aktuarlib.health import claims
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_MODEL = "Die Jahresschäden aller Personen sind unabhängig und innerhalb einer Altersgruppe identisch verteilt."
_GROUPS = ["jung", "mittel", "alt"]


def _portfolio(draw: Draw) -> tuple[claims.Portfolio, str]:
    """Three age groups, and the text that gives them."""
    lives = [draw.integer(500, 3000, 100), draw.integer(400, 2000, 100), draw.integer(100, 600, 50)]
    means = [draw.integer(800, 1500, 100), draw.integer(2000, 3500, 100), draw.integer(5000, 9000, 500)]
    variations = [draw.number(2.7, 3.5, 0.1), draw.number(2.1, 2.6, 0.1), draw.number(1.5, 2, 0.1)]
    shown = {
        "Gruppe $x$": _GROUPS,
        "$L(x)$": [number(n, 0) for n in lives],
        r"$\mu(x)$ in €": [number(mean, 0) for mean in means],
        r"$\nu(x)$": [number(variation, 1) for variation in variations],
    }
    text = (
        r"Ein Tarif hat drei Altersgruppen mit je $L(x)$ Personen. Der Schaden einer Person hat den Erwartungswert "
        rf"$\mu(x)$ und den Variationskoeffizienten $\nu(x)$. {_MODEL}{table(shown)}"
    )
    return claims.Portfolio(lives, means, variations), text


@kind("claims.group", "Schwankung einer Altersgruppe", level=1)
def group(draw: Draw) -> Task:
    lives, mean = draw.integer(50, 900, 10), draw.integer(1000, 6000, 100)
    deviation = round(mean * draw.number(1.5, 3.5, 0.1), -2)
    single = deviation / mean
    variation = claims.Portfolio(lives, mean, single).variation
    return Task(
        text=f"Eine Altersgruppe hat {lives} Personen mit unabhängigen Jahresschäden. Jeder Schaden hat den "
        f"Erwartungswert {money(mean, digits=0)} und die Standardabweichung {money(deviation, digits=0)}. "
        "Berechnen Sie den Variationskoeffizienten des Gesamtschadens.",
        answer=variation,
        unit="%",
        tolerance=0.003 * variation,
        route=lambda r: r(single, significant=4) / r(math.sqrt(lives), significant=4),
        hint="Der Erwartungswert wächst mit der Zahl der Personen, die Standardabweichung nur mit ihrer Wurzel.",
        solution="Erwartungswerte und Varianzen addieren sich, also ist"
        + formula(
            rf"V(S(x)) = \frac{{\sigma(x)}}{{\mu(x) \sqrt{{L(x)}}}} = \frac{{{tex(deviation)}}}"
            rf"{{{tex(mean)} \cdot \sqrt{{{lives}}}}} = {tex(100 * variation, 2)}\,\%"
        ),
        mistakes={
            "Sie haben durch die Zahl der Personen geteilt statt durch ihre Wurzel.": single / lives,
            "Das ist der Wert für eine Person. Es addieren sich Varianzen, nicht Standardabweichungen.": single,
        },
    )


@kind("claims.bound", "Die obere Schranke", level=2)
def bound(draw: Draw) -> Task:
    portfolio, text = _portfolio(draw)
    steps = [
        rf"\text{{{name}}}: \quad {tex(nu)} / \sqrt{{{tex(n)}}} &= {tex(100 * v, 2)}\,\%"
        for name, nu, n, v in zip(
            _GROUPS, portfolio.variations, portfolio.lives, portfolio.group_variations, strict=True
        )
    ]
    return Task(
        text=text + r"Die Werte $\mu(x)$ sind unsicher. Wie groß kann der Variationskoeffizient des Gesamtschadens "
        r"höchstens werden, wenn die $\mu(x)$ beliebige positive Werte annehmen dürfen?",
        answer=portfolio.upper_bound,
        route=lambda r: max(
            nu / r(math.sqrt(n), significant=4) for nu, n in zip(portfolio.variations, portfolio.lives, strict=True)
        ),
        unit="%",
        hint="Der ganze Bestand schwankt relativ nie stärker als seine unruhigste Gruppe.",
        solution=r"Es gilt $V(S) \le \max_x \nu(x) / \sqrt{L(x)}$. Die drei Gruppen liefern"
        + formula(*steps)
        + f"Die Schranke ist {percent(portfolio.upper_bound)}. Man kommt ihr beliebig nahe, wenn der Kopfschaden "
        "dieser Gruppe alle anderen weit übertrifft.",
        mistakes={
            "Das größte ν durch die Wurzel des ganzen Bestands ist keine obere Schranke.": portfolio.false_bound,
            "Das ist die untere Schranke.": portfolio.lower_bound,
        },
    )


@kind("claims.size", "Nötige Bestandsgröße", level=2)
def size(draw: Draw) -> Task:
    single, share = draw.number(1.5, 3.5, 0.1), draw.number(0.03, 0.1, 0.005)
    level = draw.choice([0.9, 0.95, 0.975, 0.99])
    levels = sorted({level, (1 + level) / 2, 0.9, 0.95, 0.99})
    quantiles = {p: round(claims.loading(1, p), 4) for p in levels}
    lives, two_sided = ((quantiles[p] * single / share) ** 2 for p in (level, (1 + level) / 2))
    needed = math.ceil(lives)
    return Task(
        text="Die Jahresschäden eines Bestands sind unabhängig und identisch verteilt, mit dem Variationskoeffizienten "
        f"{number(single, 1)}. Ein Zuschlag von {percent(share, None)} des erwarteten Gesamtschadens soll mit "
        f"der Wahrscheinlichkeit {percent(level, None)} ausreichen. Nehmen Sie den Gesamtschaden als normalverteilt "
        "an. Die Standardnormalverteilung hat diese Quantile:"
        + table(
            {"Niveau in %": [number(100 * p, None) for p in levels], "$u$": [number(u, 4) for u in quantiles.values()]},
            True,
        )
        + "Wie viele Personen sind mindestens nötig? Runden Sie keine Zwischenwerte.",
        answer=needed,
        digits=0,
        tolerance=1 + 0.002 * lives,
        at_least=True,
        route=lambda r: math.ceil(r(math.sqrt(lives), significant=5) ** 2),
        hint=r"Gefährlich sind nur zu hohe Schäden. Der Zuschlag muss mindestens $u \cdot \nu / \sqrt{L}$ sein.",
        solution=r"Aus $u \cdot \nu / \sqrt{L} \le z$ mit dem einseitigen Quantil $u$ und dem Zuschlag $z$ folgt"
        + formula(
            rf"L \ge \left(\frac{{{tex(quantiles[level], 4)} \cdot {tex(single)}}}{{{tex(share)}}}\right)^2"
            rf" = {tex(lives, 3)}"
        )
        + f"Weniger darf es nicht sein, also wird nie abgerundet: Nötig sind {number(needed, 0)} Personen.",
        mistakes={
            "Das ist die Wurzel aus der Bestandsgröße; das Quadrieren fehlt.": math.sqrt(lives),
            "Sie haben das zweiseitige Quantil genommen; es zählen nur zu hohe Schäden.": two_sided,
        },
    )


@kind("claims.shock", "Ein gemeinsamer Faktor", level=2)
def shock(draw: Draw) -> Task:
    lives, single, common = draw.integer(2000, 20_000, 500), draw.number(1.5, 3.5, 0.1), draw.number(0.01, 0.05, 0.005)
    own = claims.Portfolio(lives, 1, single).variation
    total = claims.with_shock(own, common)
    return Task(
        text=f"Die Jahresschäden von {number(lives, 0)} Personen sind unabhängig und identisch verteilt, mit dem "
        f"Variationskoeffizienten {number(single, 1)}. Nun multipliziert die Teuerung alle Schäden mit demselben "
        f"Faktor. Er ist von ihnen unabhängig und hat den Erwartungswert 1 und die Standardabweichung "
        f"{percent(common, None)}. Berechnen Sie den Variationskoeffizienten des Gesamtschadens samt Teuerung.",
        answer=total,
        route=lambda r: r(claims.with_shock(r(own, significant=4), common) ** 2, significant=4) ** 0.5,
        unit="%",
        hint=r"Für unabhängige Größen ist $E(\Theta^2 S^2) = E(\Theta^2) \cdot E(S^2)$. "
        r"Außerdem gilt $E(S^2) = (E\,S)^2 (1 + V(S)^2)$.",
        solution=r"Mit der Standardabweichung $\tau$ des Faktors $\Theta$ gilt"
        + formula(
            rf"V(S) &= {tex(single)} / \sqrt{{{tex(lives)}}} = {tex(own, 5)}",
            r"V(\Theta S) &= \sqrt{V(S)^2 + \tau^2 + V(S)^2 \tau^2}",
            rf"&= \sqrt{{{tex(own, 5)}^2 + {tex(common)}^2 + ({tex(own, 5)} \cdot {tex(common)})^2}}"
            rf" = {tex(100 * total, 2)}\,\%",
        ),
        mistakes={
            "Sie haben die beiden Schwankungen addiert statt ihrer Quadrate.": own + common,
            "Der gemeinsame Faktor fehlt. Er gleicht sich im Kollektiv nicht aus.": own,
        },
    )


@kind("claims.portfolio", "Schwankung des ganzen Bestands", level=3)
def whole(draw: Draw) -> Task:
    portfolio, text = _portfolio(draw)
    means, variances = portfolio.group_means / 1e6, portfolio.group_variances / 1e12
    steps = {
        "Gruppe": [*_GROUPS, "Summe"],
        r"$L(x) \, \mu(x)$ in Mio. €": [number(v, 3) for v in (*means, means.sum())],
        r"$L(x) \, \nu^2(x) \, \mu^2(x)$ in (Mio. €)²": [number(v, 6) for v in (*variances, variances.sum())],
    }
    average = float(np.average(portfolio.variations, weights=portfolio.lives))
    return Task(
        text=text + "Berechnen Sie den Variationskoeffizienten $V(S)$ des Gesamtschadens.",
        answer=portfolio.variation,
        route=lambda r: r(sum(r(v, significant=4) for v in variances) ** 0.5, significant=4) / r(means.sum(), 3),
        unit="%",
        hint=r"Eine Person hat die Varianz $\nu^2(x) \, \mu^2(x)$. Addieren Sie Varianzen; die Wurzel kommt zuletzt.",
        solution="Wegen der Unabhängigkeit addieren sich neben den Erwartungswerten auch die Varianzen."
        + table(steps)
        + formula(
            rf"V(S) = \frac{{\sqrt{{{tex(variances.sum(), 6)}}}}}{{{tex(means.sum(), 3)}}}"
            rf" = {tex(100 * portfolio.variation, 2)}\,\%"
        ),
        mistakes={
            "Sie haben die Standardabweichungen der Gruppen addiert statt der Varianzen.": (
                float(np.sqrt(variances).sum() / means.sum())
            ),
            "Sie haben ν über die Personen gemittelt; die verschiedenen Kopfschäden fehlen.": (
                average / math.sqrt(portfolio.size)
            ),
        },
    )
