"""Topic 02: safety loadings."""

import math

import numpy as np

from aktuarlib.checks import Floats, Integers
from aktuarlib.life import loadings
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, permille, tex
from aktuarlib.topics.t02_sicherheitszuschlaege.quantiles import QUANTILE_TABLE, TWO_SIDED, draw_level

_MODEL = (
    "Alle Personen sterben unabhängig voneinander. Nutzen Sie die Normalapproximation der Binomialverteilung ohne "
    f"Stetigkeitskorrektur.{QUANTILE_TABLE}"
)


def _three_ages(draw: Draw) -> tuple[list[int], Floats]:
    ages = [draw.integer(30, 38), draw.integer(42, 50), draw.integer(54, 62)]
    level = draw.number(0.7, 1.2, 0.01)
    return ages, np.array([round(0.001 * level * 1.09 ** (x - 30), 4) for x in ages])


def _loading_formula(q: float, lives: int, u: float) -> str:
    value = loadings.fluctuation_loading(q, lives, u)
    return rf"s = {tex(u)} \cdot \sqrt{{\frac{{{tex(q)} \cdot {tex(1 - q)}}}{{{tex(lives)}}}}} = {tex(value, 8)}"


def _rounded_loading(r: Working, q: float, lives: int, u: float) -> float:
    return r(u * r(math.sqrt(r(q * (1 - q) / lives, significant=4)), significant=4), significant=4)


def _rounded_size(r: Working, q: float, share: float, u: float) -> int:
    return math.ceil(r((u / share) ** 2, significant=4) * r((1 - q) / q, significant=5))


@kind("loadings.fluctuation", "Schwankungszuschlag", level=1)
def fluctuation(draw: Draw) -> Task:
    q, lives = draw.number(0.001, 0.012, 0.0001), draw.integer(20_000, 150_000, 1000)
    level, u, two_sided = draw_level(draw)
    share = loadings.fluctuation_loading(q, lives, u) / q
    return Task(
        text=f"Ein Bestand hat {number(lives, 0)} Personen mit $q$ = {permille(q, 1)}. Mit {level} Wahrscheinlichkeit "
        f"soll es höchstens so viele Tote geben, wie mit $q + s$ kalkuliert sind. {_MODEL}"
        "Wie viel Prozent von $q$ muss der Zuschlag $s$ betragen?",
        answer=share,
        unit="%",
        tolerance=1e-4 + 5e-4 * share,
        route=lambda r: _rounded_loading(r, q, lives, u) / q,
        hint="Der Zuschlag ist das Quantil mal der Standardabweichung der rohen Sterbewahrscheinlichkeit.",
        solution=r"Es ist $s = u \sqrt{q(1-q)/L}$, also"
        + formula(_loading_formula(q, lives, u))
        + f"Geteilt durch $q = {tex(q)}$ sind das {percent(share)}.",
        mistakes={
            TWO_SIDED: share * two_sided / u,
            "Das ist eine Standardabweichung; der Faktor u fehlt.": share / u,
            "Das ist s selbst; gefragt ist s geteilt durch q.": share * q,
        },
    )


@kind("loadings.size", "Mindestbestand", level=2)
def size(draw: Draw) -> Task:
    q, share = draw.number(0.001, 0.012, 0.0001), draw.number(0.05, 0.2, 0.01)
    level, u, two_sided = draw_level(draw)
    lives = loadings.minimum_size(q, share * q, u)
    return Task(
        text=f"Auf $q$ = {permille(q, 1)} wird ein Schwankungszuschlag von {percent(share, 0)} dieses Wertes erhoben. "
        f"Er soll mit {level} Wahrscheinlichkeit ausreichen. {_MODEL}"
        "Wie viele Personen braucht der Bestand mindestens? Runden Sie keine Zwischenwerte.",
        answer=lives,
        digits=0,
        tolerance=max(1, 1e-4 * lives),
        route=lambda r: _rounded_size(r, q, share, u),
        at_least=True,
        hint="Rechnen Sie zuerst den additiven Zuschlag $s$ aus. Standardisieren Sie dann die Zahl der "
        "Toten und lösen Sie nach $L$ auf.",
        solution=rf"Der additive Zuschlag ist $s = {tex(share)} \cdot {tex(q)} = {tex(share * q)}$. Damit gilt"
        + formula(
            r"L \ge \Big(\frac{u}{s}\Big)^2 q\,(1-q) = "
            rf"\Big(\frac{{{tex(u)}}}{{{tex(share * q)}}}\Big)^2 \cdot {tex(q)} \cdot {tex(1 - q)} "
            f"= {tex((u / share) ** 2 * (1 - q) / q, 3)}"
        )
        + f"Aufgerundet sind das {number(lives, 0)} Personen.",
        mistakes={
            TWO_SIDED: loadings.minimum_size(q, share * q, two_sided),
            "In der Varianz fehlt der Faktor 1 − q.": lives / (1 - q),
            "Auch das Quantil wird quadriert.": lives / u,
        },
    )


@kind("loadings.first_order", "Zwei Zuschläge verbinden", level=2)
def first_order(draw: Draw) -> Task:
    x, q, lives = draw.integer(22, 32), draw.number(0.0007, 0.0013, 0.00001), draw.integer(30_000, 150_000, 5000)
    level, u, two_sided = draw_level(draw)
    s, r = loadings.fluctuation_loading(q, lives, u), loadings.change_factor(x)
    return Task(
        text=f"Im Alter {x} hat ein Bestand {number(lives, 0)} Personen mit $q$ = {permille(q)}. Zuerst wird ein "
        f"Schwankungszuschlag addiert, der in diesem Alter mit {level} Wahrscheinlichkeit ausreicht. Die Summe wird "
        rf"dann mit dem Änderungsfaktor $r_x = 1{{,}}2 - 0{{,}}01\,(x - 20)$ multipliziert. {_MODEL}"
        "Berechnen Sie die Sterbewahrscheinlichkeit erster Ordnung.",
        answer=(q + s) * r,
        route=lambda rounded: rounded(q + _rounded_loading(rounded, q, lives, u), significant=4) * r,
        unit="‰",
        digits=3,
        hint=r"Der Schwankungszuschlag ist $s = u \sqrt{q(1-q)/L}$. Setzen Sie $q$ als Dezimalzahl ein.",
        solution="Schwankungszuschlag und Änderungsfaktor sind"
        + formula(_loading_formula(q, lives, u))
        + formula(rf"r_{{{x}}} = 1{{,}}2 - 0{{,}}01 \cdot {x - 20} = {tex(r)}")
        + rf"Also ist $(q + s)\,r_x = {tex(q + s, 8)} \cdot {tex(r)}$, das sind {permille((q + s) * r, 3)}.",
        mistakes={
            TWO_SIDED: (q + s * two_sided / u) * r,
            "Der Änderungsfaktor wirkt hier auch auf den Schwankungszuschlag.": q * r + s,
            "Der Schwankungszuschlag fehlt.": q * r,
        },
    )


@kind("loadings.pooled", "Ein Zuschlag für alle Alter", level=3)
def pooled(draw: Draw) -> Task:
    ages, q = _three_ages(draw)
    lives = np.array([draw.integer(10_000, 60_000, 1000) for _ in ages])
    level, u, two_sided = draw_level(draw)
    share, expected, sigma = loadings.pooled_share(q, lives, u), lives * q, loadings.standard_deviation(q, lives)
    steps = {"Erwartung $L_x q_x$": expected, "Varianz $L_x q_x (1-q_x)$": sigma**2}
    return Task(
        text="Die Sterbewahrscheinlichkeiten dreier Alter sollen um denselben Prozentsatz steigen."
        + table({"Alter": ages, "Personen": [number(n, 0) for n in lives], "q in ‰": [number(1000 * p, 1) for p in q]})
        + f"Die Gesamtzahl der Toten soll mit {level} Wahrscheinlichkeit die so kalkulierte Zahl nicht übersteigen. "
        f"{_MODEL}Wie hoch muss der Prozentsatz sein?",
        answer=share,
        unit="%",
        route=lambda r: u * r(math.sqrt(sum(r(v, significant=4) for v in sigma**2)), significant=4) / expected.sum(),
        hint="Bei unabhängigen Teilbeständen addieren sich Erwartungswerte und Varianzen.",
        solution=r"Für den gesuchten Anteil $\rho$ und die Gesamtzahl $T$ muss $\rho \, E(T) = u \, \sigma(T)$ gelten."
        + table(
            {"Alter": [*ages, "Summe"]}
            | {name: [number(v, 3) for v in (*column, column.sum())] for name, column in steps.items()}
        )
        + formula(
            rf"\rho = \frac{{{tex(u)} \cdot \sqrt{{{tex(sigma @ sigma, 3)}}}}}{{{tex(expected.sum())}}} "
            f"= {tex(share, 4)}"
        )
        + f"Der Zuschlag beträgt {percent(share)}.",
        mistakes={
            TWO_SIDED: share * two_sided / u,
            "Sie haben Standardabweichungen addiert; addieren dürfen Sie nur Varianzen.": (
                u * sigma.sum() / expected.sum()
            ),
            "So wäre jedes Alter einzeln gesichert; verlangt ist es nur für die Summe.": u * max(sigma / expected),
        },
    )


def _totals(needed: Integers, per_cent: Integers) -> Integers:
    """The whole portfolio in which each age reaches the size that it needs."""
    return -(-100 * needed // per_cent)


@kind("loadings.model_portfolio", "Größe eines Modellbestands", level=3)
def model_portfolio(draw: Draw) -> Task:
    ages, q = _three_ages(draw)
    young, old = draw.integer(30, 65, 5), draw.integer(4, 16, 2)
    per_cent, share = np.array([young, 100 - young - old, old]), draw.number(0.08, 0.2, 0.01)
    level, u, two_sided = draw_level(draw)
    needed = loadings.minimum_size(q, share * q, u)
    totals = _totals(needed, per_cent)
    deciding = totals.argmax()
    steps = {"$L_x$ mindestens": needed, "geteilt durch den Anteil": totals}
    return Task(
        text="Ein Modellbestand besteht in festen Anteilen aus drei Altern."
        + table({"Alter": ages, "Anteil in %": list(per_cent), "q in ‰": [number(1000 * p, 1) for p in q]})
        + f"Ein Schwankungszuschlag von {percent(share, 0)} auf $q_x$ soll in jedem einzelnen Alter mit {level} "
        f"Wahrscheinlichkeit ausreichen. {_MODEL}Wie viele Personen braucht der ganze Modellbestand mindestens? "
        "Runden Sie schon den Bedarf jedes Alters auf ganze Personen auf, sonst aber keine Zwischenwerte.",
        answer=int(totals.max()),
        digits=0,
        tolerance=max(60, 2e-4 * totals.max()),
        route=lambda r: math.ceil(100 * _rounded_size(r, q[deciding], share, u) / per_cent[deciding]),
        at_least=True,
        hint="Bestimmen Sie den Mindestbestand jedes Alters. Wie groß muss das Ganze sein, damit sein Anteil genügt?",
        solution=rf"Mit $s_x = {tex(share)}\,q_x$ lautet die Bedingung je Alter"
        + formula(rf"L_x \ge \Big(\frac{{{tex(u)}}}{{{tex(share)}}}\Big)^2 \cdot \frac{{1-q_x}}{{q_x}} .")
        + table({"Alter": ages} | {name: [number(n, 0) for n in column] for name, column in steps.items()})
        + f"Alle drei Bedingungen müssen gelten. Den Ausschlag gibt das Alter {ages[deciding]} mit "
        f"{number(int(totals.max()), 0)} Personen im ganzen Bestand.",
        mistakes={
            TWO_SIDED: int(_totals(loadings.minimum_size(q, share * q, two_sided), per_cent).max()),
            "Sie haben die drei Mindestbestände addiert; die Anteile sind aber vorgegeben.": needed.sum(),
            "Das ist der Mindestbestand eines Alters; gefragt ist der ganze Bestand.": needed[deciding],
        },
    )
