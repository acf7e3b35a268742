"""Topic 27: the calculations that its exercises, cases and tasks share."""

from collections.abc import Sequence

import numpy as np

from aktuarlib.life import projection, survival
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import tex
from aktuarlib.topics.worked import Worked


def kaplan_meier(entries: Sequence[int], exits: Sequence[int], died: Sequence[bool], t: int) -> Worked:
    """The estimate of living beyond ``t``, from data with censoring and late entries."""
    found, dead = survival.kaplan_meier(exits, died, entries).until(t), np.array(died)
    counts = {"$t_j$": found.times, "unter Risiko $n_j$": found.at_risk, "Tote $d_j$": found.deaths}
    factors = (rf"\frac{{{n - d:.0f}}}{{{n:.0f}}}" for n, d in zip(found.at_risk, found.deaths, strict=True))
    product, value = r" \cdot ".join(factors), found.survival_at(t)
    without = survival.kaplan_meier(np.array(exits)[dead], dead[dead], np.array(entries)[dead])
    return Worked(
        value,
        "Unter Risiko ist, wer vor dem Todesfall eingetreten und nicht vor ihm ausgeschieden ist:"
        + table({name: [f"{v:.0f}" for v in values] for name, values in counts.items()}, across=True).rstrip()
        + formula(rf"\hat S({t}) = {product} = {tex(value, 4)}"),
        lambda r: float(np.prod([r(1 - d / n, 4) for n, d in zip(found.at_risk, found.deaths, strict=True)])),
        {
            "Wer später dazukommt, ist erst von seinem Eintritt an unter Risiko.": (
                survival.kaplan_meier(exits, died).survival_at(t)
            ),
            "Auch die Zensierten sind bis zu ihrem Austritt unter Risiko.": without.survival_at(t),
            "Das ist der Wert nach Nelson-Aalen.": float(np.exp(-found.hazard[-1])),
        },
        "",
        4,
    )


def dying(rates: Sequence[float], trends: Sequence[float], since: int, diagonal: bool = True) -> Worked:
    """The chance of dying within the years of ``rates``, starting ``since`` years after the base year."""

    def chances(years: np.ndarray) -> np.ndarray:
        return projection.projected(rates, trends, years)

    along, fixed = since + np.arange(len(rates)), np.full(len(rates), since)
    years, other = (along, fixed) if diagonal else (fixed, along)
    value = float(1 - np.prod(1 - chances(years)))
    lines = [
        rf"q_{k} &= {tex(q)} \, e^{{-{tex(trend)} \cdot {n}}} = {tex(new, 6)}"
        for k, (q, trend, n, new) in enumerate(zip(rates, trends, years, chances(years), strict=True), 1)
    ]
    product = "".join(f"(1 - q_{k + 1})" for k in range(len(rates)))
    rule = (
        "Mit dem Alter wächst auch das Kalenderjahr"
        if diagonal
        else "In einer Periodentafel bleibt das Kalenderjahr fest"
    )
    return Worked(
        value,
        f"{rule}. Die Sterbewahrscheinlichkeiten der einzelnen Jahre sind{formula(*lines)}"
        f"Zusammen ergibt das $1 - {product} = {tex(value, 5)}$.",
        lambda r: float(1 - np.prod([1 - r(q, 5) for q in chances(years)])),
        {
            f"{rule}.": float(1 - np.prod(1 - chances(other))),
            "Sterbewahrscheinlichkeiten addieren sich nicht; multiplizieren Sie die des Überlebens.": chances(
                years
            ).sum(),
            "Der Trend fehlt.": float(1 - np.prod(1 - np.array(rates))),
        },
        "‰",
    )


def age_shift(slope: float, trend: float, later: int, key: str = "") -> Worked:
    """The age shift of a later generation. ``key`` names the part that gave ``trend``."""
    value, shown = projection.age_shift(slope, trend, later), tex(round(trend, 6))

    def route(r: Working) -> float:
        return r(projection.age_shift(slope, r[key] if key else trend, later), 2)

    return Worked(
        value,
        r"Entlang einer Generation steigt $\ln q$ je Altersjahr nur um $\lambda - F$. Die Verschiebung muss den "
        "Fortschritt zwischen den Jahrgängen ausgleichen:"
        + formula(rf"\Delta = -\frac{{{shown} \cdot {later}}}{{{tex(slope)} - {shown}}} = {tex(value, 2)}"),
        route,
        {"In einer Generationentafel wirkt der Trend auch von Alter zu Alter.": -trend * later / slope},
        "",
    )


def forecast(a: float, b: float, ends: tuple[float, float], steps: int, ahead: int, spread: float = 0) -> Worked:
    """A Lee-Carter rate ``ahead`` years on, from the index at both ``ends`` of ``steps`` years.

    With the volatility ``spread`` it is the lower end of the 95 % interval.
    """
    model = projection.LeeCarter(np.array([a]), np.array([b]), np.linspace(*ends, steps + 1))
    centre, margin = model.index(ahead), 1.96 * spread * ahead**0.5

    def rate(index: float) -> float:
        return float(model.rates_at(index)[0])

    lines = [
        rf"\hat\theta &= ({tex(ends[1])} - {tex(ends[0])}) / {steps} = {tex(model.drift, 5)}",
        rf"\hat k &= {tex(ends[1])} - {ahead} \cdot {tex(-model.drift, 5)} = {tex(centre, 3)}",
    ]
    mistakes = {"Zwischen den Jahren liegt ein Schritt weniger, als es Werte gibt.": (
        rate(ends[1] + ahead * model.drift * steps / (steps + 1) - margin)
    )}  # fmt: skip
    if spread:
        lines.append(
            rf"k^{{unten}} &= \hat k - 1{{,}}96 \cdot {tex(spread)} \sqrt{{{ahead}}} = {tex(centre - margin, 3)}"
        )
        mistakes = {
            "Das ist die mittlere Prognose.": rate(centre),
            "Das ist die obere Grenze.": rate(centre + margin),
            "Die Streuung einer Irrfahrt wächst mit der Wurzel aus der Zahl der Jahre.": rate(centre - 1.96 * spread),
        }
    value = rate(centre - margin)
    return Worked(
        value,
        "Die Drift ist der mittlere Schritt des Index. Mit ihr wird er fortgeschrieben:"
        + formula(*lines, rf"m &= \exp({tex(a)} - {tex(b)} \cdot {tex(margin - centre, 3)}) = {tex(value, 5)}"),
        lambda r: rate(ends[1] + ahead * r(model.drift, 3) - r(margin, 2)),
        mistakes,
        "‰",
    )
