"""Topic 22: the two small models that its tasks, exercises and cases share."""

from typing import NamedTuple

import numpy as np

from aktuarlib import markov
from aktuarlib.checks import Floats
from aktuarlib.life.multistate import three_states
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex


class DisabilityRates(NamedTuple):
    """Dependent rates for consecutive ages from ``age``."""

    age: int
    incidence: Floats
    death: Floats
    recovery: Floats
    disabled_death: Floats

    @classmethod
    def drawn(cls, draw: Draw, years: int) -> "DisabilityRates":
        """Rates of the late fifties, to three decimals."""
        t = np.arange(years)
        age, incidence, death = draw.integer(55, 60), draw.integer(15, 30) + 3 * t, draw.integer(6, 10) + t
        recovery, disabled_death = draw.integer(80, 160, 10) - 10 * t, draw.integer(25, 45, 5) + 2 * t
        return cls(age, incidence / 1000, death / 1000, recovery / 1000, disabled_death / 1000)

    @property
    def chain(self) -> Floats:
        """The matrices over active, disabled and dead."""
        return three_states(*self[1:])

    @property
    def text(self) -> str:
        """The model and its table."""
        names = "aktiv → invalide", "aktiv → tot", "invalide → aktiv", "invalide → tot"
        columns = {name: [number(rate, 3) for rate in rates] for name, rates in zip(names, self[1:], strict=True)}
        return (
            "Die Zustände aktiv, invalide und tot bilden eine Markov-Kette mit diesen einjährigen "
            "Übergangswahrscheinlichkeiten (Lehrgrundlage):"
            + table({"Alter": range(self.age, self.age + len(self.death))} | columns)
        )


def forward_lines(chain: Floats) -> list[str]:
    """An active's chances of being active, a, and disabled, i, year by year."""
    shares = markov.state_probabilities(chain)
    lines = [rf"a_1 &= {tex(shares[1, 0])}, \quad i_1 = {tex(shares[1, 1])}"]
    for t in range(1, len(chain)):
        lines += [
            rf"{name}_{t + 1} &= {tex(chain[t, 0, k])} \, a_{t} + {tex(chain[t, 1, k])} \, i_{t} "
            f"= {tex(shares[t + 1, k], 6)}"
            for k, name in enumerate("ai")
        ]
    return lines


class CareModel(NamedTuple):
    """Light and severe care with yearly pensions in advance, rates that ignore age, and no improvement."""

    interest: float
    light: int
    severe: int
    worsening: float
    light_death: float
    severe_death: float

    @classmethod
    def drawn(cls, draw: Draw) -> "CareModel":
        """A model at today's rate of interest."""
        pensions = draw.integer(3_600, 9_000, 600), draw.integer(12_000, 24_000, 1_200)
        return cls(
            0.01, *pensions, draw.number(0.12, 0.25, 0.01), draw.number(0.08, 0.18, 0.01), draw.number(0.22, 0.38, 0.01)
        )

    @property
    def staying(self) -> float:
        """The probability of remaining in light care."""
        return 1 - self.worsening - self.light_death

    def values(self) -> Floats:
        """The present values in light and in severe care."""
        matrix = [[self.staying, self.worsening], [0, 1 - self.severe_death]]
        return markov.perpetual_reserves(matrix, self.interest, [self.light, self.severe])

    @property
    def text(self) -> str:
        """The model in words."""
        return (
            f"Eine Pflegerente zahlt lebenslang zu Beginn jedes Jahres {money(self.light, digits=0)} bei leichter und "
            f"{money(self.severe, digits=0)} bei schwerer Pflege. Aus leichter Pflege gelangen binnen eines Jahres "
            f"{percent(self.worsening, 0)} in schwere Pflege, und weitere {percent(self.light_death, 0)} sterben. In "
            f"schwerer Pflege sterben jährlich {percent(self.severe_death, 0)}. Diese Werte gelten in jedem Alter; "
            f"eine Besserung gibt es nicht. Der Zins ist {percent(self.interest, 0)}. Pflegebedürftige zahlen keine "
            "Prämie, und jede Reserve gilt vor der Rente des Termins. "
        )

    @property
    def severe_solution(self) -> str:
        """The working for severe care."""
        stay = tex(1 - self.severe_death)
        return rf"Mit der Rente $R$ gilt in schwerer Pflege $V_2 = R + v \cdot {stay} \, V_2$, also in €" + formula(
            rf"V_2 = \frac{{{tex(self.severe)}}}{{1 - {stay} / {tex(1 + self.interest)}}} = {tex(self.values()[1], 2)}"
        )

    @property
    def light_solution(self) -> str:
        """The working for light care."""
        (light, severe), r = self.values(), tex(1 + self.interest)
        return (
            f"In leichter Pflege bleibt man mit ${tex(self.staying)}$. Die Rekursion, aufgelöst, gibt in €"
            + formula(
                rf"V_1 = \frac{{{tex(self.light)} + {tex(self.worsening)} \cdot {tex(severe, 2)} / {r}}}"
                rf"{{1 - {tex(self.staying)} / {r}}} = {tex(light, 2)}"
            )
        )

    def light_mistakes(self) -> dict[str, float]:
        """What typical slips make of the value in light care."""
        v, (_, severe) = 1 / (1 + self.interest), self.values()
        return {
            "Die Renten nach einer Verschlechterung fehlen.": self._replace(severe=0).values()[0],
            "Aus der leichten Pflege führen zwei Wege hinaus, nicht nur der Tod.": (
                (self.light + v * self.worsening * severe) / (1 - v * (1 - self.light_death))
            ),
        }
