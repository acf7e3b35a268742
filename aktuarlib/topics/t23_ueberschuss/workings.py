"""Topic 23: the calculations and symbols that its exercises, cases and tasks share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from aktuarlib.checks import Floats
from aktuarlib.life import surplus
from aktuarlib.life.surplus import Assumptions, PolicyYear
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.worked import Worked


def primed(name: str, meaning: str, bounds: tuple[float, float]) -> Symbol:
    """The actual value of ``name``, with any of the strokes that keyboards give for a prime."""
    return Symbol(f"{name}'", meaning, bounds, also=tuple(name + stroke for stroke in "′’´`"))


EARNED = primed("i", "erzielter Zins", (0.02, 0.07))
DEATHS = (
    Symbol("q", "Sterblichkeit erster Ordnung", (0.01, 0.03)),
    primed("q", "eingetretene Sterblichkeit", (0.005, 0.04)),
)
RESERVE = Symbol("V(t)", "Rückstellung", (15, 45), tex="{}_{#1}V")


def risk_result(year: PolicyYear, first: Assumptions, actual: Assumptions) -> Worked:
    """The mortality result of a contract with a death benefit."""
    value, margin = year.sources(first, actual)["mortality"], first.mortality - actual.mortality
    return Worked(
        value,
        "Die ausgebliebenen Todesfälle mal dem riskierten Kapital am Jahresende, in €:"
        + formula(
            rf"({tex(first.mortality)} - {tex(actual.mortality)}) \cdot ({tex(year.benefit)} - {tex(year.closing, 2)}) "
            f"= {tex(value, 2)}"
        ),
        lambda r: margin * r(year.benefit - year.closing, 0),
        {
            "Ein Todesfall kostet nur die Summe abzüglich der frei werdenden Rückstellung.": margin * year.benefit,
            "Für das riskierte Kapital zählt die Rückstellung am Jahresende.": margin * (year.benefit - year.opening),
        },
    )


def bonus(share: float, annuity: float, interest: float) -> Worked:
    """The sum that a share buys in an endowment, from the annuity for the remaining term."""
    price = 1 - interest / (1 + interest) * annuity
    return Worked(
        share / price,
        "Der Anteil ist die Einmalprämie einer gemischten Versicherung für die Restlaufzeit. In €:"
        + formula(
            rf"A &= 1 - d \, \ddot a = 1 - \frac{{{tex(interest)}}}{{{tex(1 + interest)}}} \cdot {tex(annuity)} "
            f"= {tex(price, 6)}",
            f"B &= {tex(share)} / {tex(price, 6)} = {tex(share / price, 2)}",
        ),
        lambda r: share / r(1 - r(interest / (1 + interest), significant=4) * annuity, 4),
        {
            "Der Anteil ist der Preis des Bonus; Sie müssen durch den Barwert teilen.": share * price,
            "Der Diskontsatz ist d = i/(1+i), nicht i.": share / (1 - interest * annuity),
        },
    )


@dataclass(frozen=True)
class ProfitTest:
    """A three-year term cover with its second order. ``reserves`` are those after one and two years."""

    benefit: float
    premium: float
    reserves: tuple[float, float]
    basis: Assumptions
    initial_costs: float
    discount: float

    @property
    def years(self) -> PolicyYear:
        """Its three years."""
        return PolicyYear([0, *self.reserves], [*self.reserves, 0], self.premium, self.benefit)

    @property
    def signature(self) -> Floats:
        """The expected profits per contract sold."""
        return surplus.signature(self.years, self.basis, self.initial_costs)

    @property
    def value(self) -> float:
        """Their present value."""
        return float(surplus.running_value(self.signature, self.discount)[-1])

    @property
    def in_force(self) -> Floats:
        """The share of contracts at the start of each year."""
        return np.append(1.0, self.basis.staying[:2].cumprod())

    def text(self) -> str:
        """Everything that a candidate is given."""
        basis = self.basis
        rows = {
            "Jahr": ["1", "2", "3"],
            "Sterblichkeit in ‰": [number(1000 * q, 1) for q in basis.mortality],
            "Rückstellung am Jahresende in €": [number(value, 0) for value in self.years.closing],
        }
        lapse = (
            f"Am Ende jedes Jahres kündigen {percent(basis.lapse, 0)} der Verträge, die zu dessen Beginn bestanden; "
            "sie erhalten nichts."
            if basis.lapse
            else "Storno gibt es nicht."
        )
        return (
            "Eine dreijährige Risikoversicherung ohne Überschussbeteiligung zahlt am Ende des Todesjahres "
            f"{money(self.benefit, digits=0)}. Die Jahresprämie von {money(self.premium, digits=0)} und Kosten von "
            f"{money(basis.costs, digits=0)} fallen zu Beginn jedes Jahres an. Die Abschlusskosten von "
            f"{money(self.initial_costs, digits=0)} sind ein Verlust im Zeitpunkt 0; zurückgestellt ist dann nichts. "
            f"Erwartet werden ein Kapitalertrag von $i'$ = {percent(basis.interest, None)} und diese Werte:"
            f"{table(rows, across=True)}{lapse} Gewinne werden am Jahresende entnommen und mit "
            f"$j$ = {percent(self.discount, None)} abgezinst."
        )

    def _line(self, k: int) -> str:
        years, basis = self.years, self.basis
        return (
            rf"g_{k + 1} &= {tex(years.invested(basis)[k])} \cdot {tex(1 + basis.interest)} - "
            rf"{tex(basis.mortality[k] * self.benefit)} - {tex(basis.staying[k])} \cdot {tex(years.closing[k])} "
            f"= {tex(years.profit(basis)[k], 2)}"
        )

    def profit(self, k: int) -> Worked:
        """The profit of year ``k`` + 1 per contract in force at its start."""
        years, basis = self.years, self.basis
        value = years.profit(basis)[k]
        mistakes = {"Die Zinsen des Jahres fehlen.": years.profit(replace(basis, interest=0))[k]}
        if years.closing[k]:
            mistakes["Die Rückstellung am Jahresende ist nur für die verbleibenden Verträge zu stellen."] = (
                value - (1 - basis.staying[k]) * years.closing[k]
            )
        if years.opening[k]:
            mistakes["Die Rückstellung des Vorjahres steht samt Zins zur Verfügung."] = replace(
                years, opening=0
            ).profit(basis)[k]
        return Worked(
            value,
            "Vom verzinsten Anfangsbetrag gehen die Todesfälle und die Rückstellung der verbleibenden Verträge ab. In "
            "€:" + formula(self._line(k).replace("&", "")),
            lambda r: r(value, 2),
            mistakes,
        )

    def present_value(self, keys: Sequence[str] = ()) -> Worked:
        """The net present value. ``keys`` name the parts that gave the first profits."""
        profits, alive = self.years.profit(self.basis), self.in_force
        factors = (1 + self.discount) ** -np.arange(1.0, 4)

        def route(r: Working) -> float:
            known = [*(r[key] for key in keys), *(r(profit, 2) for profit in profits[len(keys) :])]
            terms = zip(known, alive, factors, strict=True)
            return (
                sum(r(profit * r(share, 4) * r(factor, 4), 2) for profit, share, factor in terms) - self.initial_costs
            )

        terms = (
            rf"\frac{{{tex(round(share, 6))} \cdot {tex(profit, 2)}}}{{{tex(1 + self.discount)}^{k}}}"
            for k, (share, profit) in enumerate(zip(alive, profits, strict=True), 1)
        )
        return Worked(
            self.value,
            f"Die Gewinne je Vertrag, der zu Jahresbeginn besteht, in €:{formula(*map(self._line, range(3)))}"
            "Jeder wird mit der Wahrscheinlichkeit gewichtet, dass der Vertrag dann noch besteht, und abgezinst:"
            + formula(f"BW &= -{tex(self.initial_costs)} + {' + '.join(terms)}", f"&= {tex(self.value, 2)}"),
            route,
            {
                "Die späteren Gewinne bringt nur ein Vertrag, der dann noch besteht.": (
                    profits @ factors - self.initial_costs
                ),
                "Es zählt der Bestand zu Beginn des Jahres, nicht der an seinem Ende.": (
                    (profits * self.basis.staying.cumprod()) @ factors - self.initial_costs
                ),
                "Abgezinst wird mit dem Risikodiskontsatz, nicht mit dem Kapitalertrag.": (
                    replace(self, discount=self.basis.interest).value
                ),
            },
        )
