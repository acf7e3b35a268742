"""The Aktuarieller Unternehmenszins (AUZ) for the current year, in the 2005 draft that the health exam shows.

Amounts are book values in any one unit, and rates are fractions. This is not the DAV's present procedure. The exam
does not derive the expected yields or their deductions, so they are inputs.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from aktuarlib import checks
from aktuarlib.checks import Floats

MAX_INTEREST = 0.035
"""The statutory ceiling on the technical rate in health insurance."""

COUNTED_LOSSES = 0.5
"""l: the share of hidden losses that the draft charges to the year."""


@dataclass(frozen=True)
class AssetClass:
    """One class m: A^aB, A^a, p^q, E(i^z), gamma^z, L, l and A^e*, in this order.

    ``opening`` is the stock at the end of last year, and ``retained`` the part of it kept unchanged. ``share`` is the
    class's share of all assets after the first quarter. ``closing`` is its expected stock at the year's end; without
    it, our reading is retained plus new assets.
    """

    name: str
    opening: float
    retained: float
    share: float
    new_yield: float
    deduction: float
    hidden_losses: float = 0
    counted: float = COUNTED_LOSSES
    closing: float | None = None

    def __post_init__(self) -> None:
        where = f"der Klasse „{self.name}“"
        checks.number(self.opening, f"Der Vorjahresbestand (opening) {where}", 0)
        checks.number(self.retained, f"Der Buchwert der Altanlagen (retained) {where}", 0, self.opening)
        checks.number(self.share, f"Der Anteil (share) {where}", 0, 1)
        checks.interest(self.new_yield, f"Der Neuanlagezins (new_yield) {where}")
        checks.number(self.deduction, f"Der Abschlag (deduction) {where}", 0, 1)
        checks.number(self.hidden_losses, f"Der Betrag der stillen Lasten (hidden_losses) {where}", 0, self.opening)
        checks.number(self.counted, f"Der angerechnete Anteil (counted) {where}", 0, 1)
        if self.closing is not None:
            checks.number(self.closing, f"Der Endbestand (closing) {where}", self.retained)


def new_assets(closing: float, retained: Sequence[float], shares: Sequence[float]) -> Floats:
    """A^z by class: what the retained assets lack of the closing stock, split by ``shares``."""
    kept = checks.numbers(retained, "Der Buchwert der Altanlagen (retained)", 0)
    split = checks.probabilities(shares, "Der Anteil (shares)")
    if kept.shape != split.shape:
        raise ValueError("Altanlagen (retained) und Anteile (shares) müssen gleich lange Listen sein.")
    checks.require(abs(split.sum() - 1) < 1e-9, split.sum(), "Die Summe der Anteile (shares)", "muss 1 sein")
    closing = checks.number(closing, "Der Endbestand (closing)", 0)
    enough = closing >= kept.sum() * (1 - 1e-12)
    checks.require(enough, closing, "Der Endbestand (closing)", "darf nicht unter den Altanlagen liegen")
    return split * max(closing - kept.sum(), 0)


def loss_deduction(hidden_losses: float, opening: float, closing: float, counted: float = COUNTED_LOSSES) -> float:
    """gamma^l: the counted hidden losses of a class, per unit of its mean stock."""
    opening = checks.number(opening, "Der Vorjahresbestand (opening)", 0)
    mean = (opening + checks.number(closing, "Der Endbestand (closing)", 0)) / 2
    losses = checks.number(hidden_losses, "Der Betrag der stillen Lasten (hidden_losses)", 0, opening)
    charged = checks.number(counted, "Der angerechnete Anteil (counted)", 0, 1) * losses
    return charged / mean if charged else 0.0


def cost_rate(expenses: float, earlier: float, opening: float, new: float, closing: float) -> float:
    """Gamma^K: last year's ``expenses`` per unit of its mean stock, charged on the ``new`` assets only.

    ``earlier`` and ``opening`` are the stocks at the start and the end of last year. As printed, the formula yields an
    amount, which the AUZ subtracts from a rate. Our reading divides that amount by the ``closing`` stock.
    """
    earlier = checks.number(earlier, "Der Anfangsbestand des Vorjahres (earlier)", 0)
    mean = (earlier + checks.number(opening, "Der Vorjahresbestand (opening)", 0)) / 2
    checks.positive(mean, "Der mittlere Bestand des Vorjahres")
    closing = checks.number(closing, "Der Endbestand (closing)")
    checks.positive(closing, "Der Endbestand (closing)")
    new = checks.number(new, "Der Buchwert der Zusatzanlagen (new)", 0, closing)
    return new * checks.number(expenses, "Der Verwaltungsaufwand (expenses)", 0) / mean / closing


@dataclass(frozen=True)
class Result:
    """The terms of the formula. The arrays run over the classes; ``closing`` is A^e and ``costs`` is Gamma^K."""

    old: Floats
    new: Floats
    loss_deduction: Floats
    old_yield: Floats
    new_yield: Floats
    closing: float
    costs: float

    @property
    def income(self) -> Floats:
        """Each class's term of the numerator."""
        return self.old * self.old_yield + self.new * self.new_yield

    @property
    def auz(self) -> float:
        """The AUZ."""
        return float(self.income.sum() / self.closing - self.costs)

    @property
    def ceiling(self) -> float:
        """The highest technical rate under both bounds."""
        return min(self.auz, MAX_INTEREST)


@dataclass(frozen=True)
class Company:
    """The classes with r_lfd, A^e, A^vB and kappa. One ``running_yield`` holds for the old assets of all classes."""

    classes: Sequence[AssetClass]
    running_yield: float
    closing: float
    earlier: float
    expenses: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "classes", tuple(self.classes))
        if not self.classes:
            raise ValueError("Mindestens eine Anlageklasse (classes) ist nötig.")
        checks.interest(self.running_yield, "Die laufende Durchschnittsverzinsung (running_yield)")
        self.result()

    def column(self, field: str) -> Floats:
        """One field of ``AssetClass`` over all classes."""
        return np.array([getattr(entry, field) for entry in self.classes], dtype=float)

    def result(self) -> Result:
        """The AUZ with all its terms."""
        old, deduction = self.column("retained"), self.column("deduction")
        new = new_assets(self.closing, old.tolist(), self.column("share").tolist())
        losses = np.array(
            [
                loss_deduction(c.hidden_losses, c.opening, stock if c.closing is None else c.closing, c.counted)
                for c, stock in zip(self.classes, old + new, strict=True)
            ]
        )
        added = min(new.sum(), self.closing)
        costs = cost_rate(self.expenses, self.earlier, self.column("opening").sum(), added, self.closing)
        old_yield, new_yield = self.running_yield - deduction - losses, self.column("new_yield") - deduction
        return Result(old, new, losses, old_yield, new_yield, self.closing, costs)

    def bridge(self) -> pd.Series:
        """Last year's running yield and the four steps from it to the AUZ. The entries add up to the AUZ."""
        r = self.result()
        steps = {
            "Vorjahr": self.running_yield,
            "Neuanlage": r.new @ (self.column("new_yield") - self.running_yield) / self.closing,
            "Abschläge": -(r.old + r.new) @ self.column("deduction") / self.closing,
            "Stille Lasten": -r.old @ r.loss_deduction / self.closing,
            "Kosten": -r.costs,
        }
        return pd.Series(steps)

    def break_even_shift(self, target: float = MAX_INTEREST) -> float:
        """By how much all new-money yields must move for the AUZ to equal ``target``."""
        r = self.result()
        checks.positive(r.new.sum(), "Der Buchwert der Zusatzanlagen")
        return float((checks.interest(target, "Der Zielzins (target)") - r.auz) * self.closing / r.new.sum())


def normal_deduction(deviation: float, level: float = 0.95) -> float:
    """Our illustration: the deduction after which a normal yield is reached with the probability ``level``."""
    level = checks.number(level, "Das Sicherheitsniveau (level)")
    checks.require(0 < level < 1, level, "Das Sicherheitsniveau (level)", "muss echt zwischen 0 und 1 liegen")
    return float(special.ndtri(level)) * checks.number(deviation, "Die Standardabweichung (deviation)", 0)


def running_yields(start: float, new_yield: float, new_share: float, years: int) -> Floats:
    """Our illustration: the mean yield in the years 0 to ``years``, if ``new_share`` of it is renewed each year."""
    start = checks.interest(start, "Der Anfangszins (start)")
    new_yield = checks.interest(new_yield, "Der Neuanlagezins (new_yield)")
    kept = 1 - checks.number(new_share, "Der Anteil der Neuanlage (new_share)", 0, 1)
    return new_yield + (start - new_yield) * kept ** np.arange(checks.integer(years, "Die Dauer (years)", 0, 1000) + 1)


def teaching_company() -> Company:
    """An invented insurer with three invented classes, in millions of euros."""
    classes = [
        AssetClass("Anleihen", 760, 660, 0.78, 0.038, 0.003, hidden_losses=2),
        AssetClass("Aktien", 140, 120, 0.13, 0.06, 0.02, hidden_losses=6),
        AssetClass("Immobilien", 100, 100, 0.09, 0.045, 0.008),
    ]
    return Company(classes, running_yield=0.048, closing=1080, earlier=920, expenses=1.44)
