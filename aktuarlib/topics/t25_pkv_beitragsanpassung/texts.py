"""Topic 25: the situations that exercises and cases share, each with its text and its worked lines."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from aktuarlib import health
from aktuarlib.health import review, switching
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching

PRESENT_VALUES = (
    r"Beiträge und Leistungen gelten als am Jahresanfang gezahlt. $\ddot a_x$ ist der Rentenbarwert, $A^*_x$ der "
    "Leistungsbarwert zum Grundkopfschaden 1 (Lehrgrundlage)."
)


def drawn_costs(draw: Draw) -> health.Costs:
    """Costs of a usual size."""
    return health.Costs(draw.choice([0.25, 0.5]), draw.number(0.08, 0.12, 0.01), draw.integer(240, 420, 12))


def costs_text(costs: health.Costs) -> str:
    """A sentence that gives all three rates."""
    return (
        rf"Für Neukunden werden $\alpha$ = {number(costs.zillmer)} Jahresbeiträge gezillmert; der proportionale "
        rf"Zuschlag ist $\Delta$ = {percent(costs.proportional, 0)}, die Stückkosten sind $\gamma$ = "
        f"{money(costs.fixed, digits=0)} im Jahr."
    )


def values_table(values: pd.DataFrame) -> str:
    """The columns of ``teaching.present_values``, and the discounted lives ``D`` if they are there."""
    heads = {"a": (r"$\ddot a_x$", 3), "A": ("$A^*_x$", 3), "D": ("$D_x$", 0)}
    columns = {heads[name][0]: [number(v, heads[name][1]) for v in values[name]] for name in values}
    return table({"Alter $x$": list(values.index)} | columns)


@dataclass(frozen=True)
class Observation:
    """A year's claims and net risk loadings, for three age groups."""

    lives: list[int]
    profile: list[float]
    total: float
    loadings: float

    @classmethod
    def drawn(cls, draw: Draw, base: float) -> "Observation":
        """A year whose Grundkopfschaden lies close to ``base``."""
        lives = [draw.integer(2500, 5000, 50), draw.integer(2000, 4000, 50), draw.integer(600, 1600, 50)]
        profile = [draw.number(0.7, 0.9, 0.02), draw.number(1.6, 2.3, 0.02), draw.number(4, 6.6, 0.02)]
        net, loadings = base * review.weighted_lives(lives, profile), draw.integer(300_000, 800_000, 10_000)
        return cls(lives, profile, round(net + loadings, -4), loadings)

    @property
    def weighted(self) -> float:
        """The lives, weighted by the profile."""
        return review.weighted_lives(self.lives, self.profile)

    @property
    def base(self) -> float:
        """The observed Grundkopfschaden."""
        return review.base_claims(self.total, self.lives, self.profile, self.loadings)

    @property
    def text(self) -> str:
        """The year's totals."""
        return (
            f"Für 2025 beträgt der abgegrenzte Schaden {money(self.total, digits=0)}; an Nettorisikozuschlägen gingen "
            f"{money(self.loadings, digits=0)} ein. Wartezeit und Selektion spielen keine Rolle."
        )

    @property
    def table(self) -> str:
        """The groups."""
        columns = {"Bestand 2025": [number(n, 0) for n in self.lives], "Profil": [number(k) for k in self.profile]}
        return table({"Gruppe": ["jung", "mittel", "alt"]} | columns)

    @property
    def solution(self) -> str:
        """The way to ``base``."""
        terms = " + ".join(rf"{tex(n)} \cdot {tex(k)}" for n, k in zip(self.lives, self.profile, strict=True))
        return "Der Schaden ohne Risikozuschläge wird durch den gewichteten Bestand geteilt. In Euro:" + formula(
            rf"\textstyle\sum L_x k_x &= {terms} = {tex(self.weighted)}",
            rf"G &= ({tex(self.total)} - {tex(self.loadings)}) / {tex(self.weighted)} = {tex(self.base, 2)}",
        )

    @property
    def mistakes(self) -> dict[str, float]:
        """The typical wrong values of ``base``."""
        return {
            "Die Risikozuschläge sind vom Schaden abzuziehen.": self.total / self.weighted,
            "Das ist der Schaden je Kopf; der Bestand ist mit dem Profil zu gewichten.": (self.total - self.loadings)
            / sum(self.lives),
        }


def factor_solution(first: float, second: float, third: float, calculated: float) -> str:
    """The way to the factor for claims."""
    g1, g2, g3 = (tex(round(value, 2)) for value in (first, second, third))
    required = review.extrapolated(first, second, third)
    return "Wir rechnen auf die Mitte des Jahres 2027 hoch und teilen durch den kalkulierten Wert:" + formula(
        rf"\bar G &= \tfrac32 \, ({g3} - {g1}) + \tfrac13 \, ({g1} + {g2} + {g3}) = {tex(required, 2)}",
        rf"AF &= {tex(required, 2)} / {tex(calculated)} = {tex(required / calculated, 4)}",
    )


def factor_mistakes(first: float, second: float, third: float, calculated: float) -> dict[str, float]:
    """The typical wrong values of that factor."""
    wrong = {
        "Verglichen wird der hochgerechnete Wert, nicht der letzte beobachtete.": third,
        "Das Mittel der drei Jahre ist erst der Ausgangspunkt; der Trend fehlt.": review.trend(first, second, third, 0),
        "Sie haben nur bis 2026 hochgerechnet; das Ziel ist die Mitte von 2027.": review.trend(first, second, third, 2),
    }
    return {name: value / calculated for name, value in wrong.items()}


@dataclass(frozen=True)
class Client:
    """Someone who entered at ``entry``, pays ``monthly`` at ``age``, and moves from ``base`` to ``target``."""

    entry: int
    age: int
    monthly: float
    base: float
    target: float
    costs: health.Costs

    @classmethod
    def drawn(cls, draw: Draw, low: float, high: float) -> "Client":
        """A client of a unisex tariff in 2027. The target costs from ``low`` to ``high`` times as much."""
        entry, base, costs = draw.integer(36, 48), draw.integer(1800, 2300, 50), drawn_costs(draw)
        age = entry + draw.integer(10, 14)
        values = teaching.present_values([entry, age])
        then, now = health.premium(base * values["A"], values["a"], costs) / 12
        monthly = round(then + draw.number(0.15, 0.35, 0.01) * (now - then))
        return cls(entry, age, monthly, base, round(base * draw.number(low, high, 0.01), -1), costs)

    @cached_property
    def values(self) -> pd.DataFrame:
        """The present values that the text shows."""
        return teaching.present_values([self.entry, self.entry + 5, self.age, 65, 80])

    @property
    def target_values(self) -> tuple[float, float]:
        """The new tariff's benefits and annuity at the attained age."""
        return self.target * self.values["A"][self.age], self.values["a"][self.age]

    @cached_property
    def reserve(self) -> float:
        """The ageing reserve before the change."""
        a, unit = self.values.loc[self.age]
        return float(health.reserve(self.base * unit, a, 12 * self.monthly, self.costs))

    @cached_property
    def floor(self) -> float:
        """The new tariff's yearly premium at the original entry age."""
        a, unit = self.values.loc[self.entry]
        return float(health.premium(self.target * unit, a, self.costs))

    @cached_property
    def switch(self) -> switching.Switch:
        """The change of tariff."""
        return switching.switch(*self.target_values, self.reserve, self.costs, self.floor)

    @property
    def text(self) -> str:
        """The situation."""
        return (
            f"Ein Kunde trat mit {self.entry} Jahren in einen Unisex-Tarif ein. Anfang 2027 ist er {self.age} und "
            f"zahlt {money(self.monthly, digits=0)} im Monat. Er wechselt aus seinem Tarif mit dem Grundkopfschaden "
            f"{money(self.base, digits=0)} in einen gleichartigen ohne Mehrleistungen mit "
            f"{money(self.target, digits=0)}. Alle übrigen Rechnungsgrundlagen sind gleich. {costs_text(self.costs)} "
            "Der Versicherer verlangt mindestens den Beitrag, den ein Neukunde des ursprünglichen Eintrittsalters "
            f"heute im Zieltarif zahlt. Alle Beiträge verstehen sich ohne gesetzlichen Zuschlag.\n\n{PRESENT_VALUES}"
        )

    def table(self, discounted: pd.Series | None = None) -> str:
        """The present values, maybe with the ``discounted`` lives."""
        return values_table(self.values if discounted is None else self.values.assign(D=discounted))

    @property
    def reserve_line(self) -> str:
        """TeX for ``reserve``."""
        (a, unit), costs = self.values.loc[self.age], self.costs
        return (
            rf"V &= {tex(self.base)} \cdot {tex(unit, 3)} + ({tex(costs.fixed)} - {tex(1 - costs.proportional)} "
            rf"\cdot 12 \cdot {tex(self.monthly)}) \cdot {tex(a, 3)} = {tex(self.reserve, 2)}"
        )

    def _premium_line(self, name: str, age: int, less_above: str, less_below: str, result: float) -> str:
        (a, unit), costs = self.values.loc[age], self.costs
        return (
            rf"{name} &= \frac{{{tex(self.target)} \cdot {tex(unit, 3)} + {tex(costs.fixed)} "
            rf"\cdot {tex(a, 3)}{less_above}}}{{{tex(1 - costs.proportional)} \cdot {tex(a, 3)}{less_below}}} "
            rf"= {tex(result, 2)}"
        )

    @property
    def full_line(self) -> str:
        """TeX for the yearly premium with the reserve credited in full."""
        return self._premium_line(r"B^{\text{voll}}", self.age, " - V", "", self.switch.full)

    @property
    def floor_line(self) -> str:
        """TeX for ``floor``."""
        return self._premium_line(f"B^z_{{{self.entry}}}", self.entry, "", f" - {tex(self.costs.zillmer)}", self.floor)
