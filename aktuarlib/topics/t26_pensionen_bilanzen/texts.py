"""Topic 26: the situations that exercises, cases and tasks share, each with its text and its worked lines."""

from dataclasses import dataclass
from functools import cache

from aktuarlib import pension
from aktuarlib.pension import accounting, teaching
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

RETIREMENT = 65
PENSION_TREND = 0.02


@cache
def _basis(interest: float) -> pension.Basis:
    return pension.Basis(teaching.population(disability_factor=0), interest)


def retired(interest: float) -> float:
    """The level monthly old-age annuity, as the texts show it. Death is the only decrement in this module."""
    return round(float(_basis(round(interest, 6)).retired_annuity(RETIREMENT)), 3)


def active(age: int, interest: float) -> float:
    """The active's annuity up to retirement, as the texts show it."""
    return round(float(_basis(interest).active_annuity(age)), 3)


def reaching(age: int) -> float:
    """The chance of reaching retirement, as the texts show it."""
    return round(float(_basis(0).discount(age).prod()), 4)


@dataclass(frozen=True)
class Member:
    """An old-age pension of ``formula`` times last pay, for someone who has ``served`` since the age ``entry``."""

    formula: accounting.Formula
    entry: int
    served: int
    pay: float
    trend: float
    interest: float

    @classmethod
    def drawn(cls, draw: Draw) -> "Member":
        """A promise made from 2009 on, whose formula is capped, front-loaded or strongly back-loaded."""
        first, years = draw.number(0.003, 0.006, 0.001), draw.choice([15, 20, 25])
        plan = accounting.Formula(first, years, round(first * draw.choice([0, 0.5, 3]), 6))
        interest = round((1 + draw.choice([0.015, 0.02, 0.025])) * (1 + PENSION_TREND) - 1, 6)
        pay, trend = draw.integer(48_000, 90_000, 1000), draw.number(0.02, 0.03, 0.005)
        return cls(plan, draw.integer(28, 34), draw.integer(8, 14), pay, trend, interest)

    @property
    def age(self) -> int:
        """The age on the balance date."""
        return self.entry + self.served

    @property
    def career(self) -> int:
        """The years from entry to retirement."""
        return RETIREMENT - self.entry

    @property
    def left(self) -> int:
        """The years still to serve."""
        return RETIREMENT - self.age

    @property
    def today(self) -> float:
        """The yearly old-age pension on today's pay."""
        return float(self.formula(self.career) * self.pay)

    @property
    def share(self) -> float:
        """The part that IAS 19 attributes to past service."""
        return float(self.formula.share(self.served, self.career))

    @property
    def annuity(self) -> float:
        """The annuity at retirement, with the pension trend."""
        return retired(pension.net_interest(self.interest, PENSION_TREND))

    def value(self, r: Working | None = None) -> float:
        """The present value of the whole pension, with both trends."""
        r = r or Working()
        growth, discount = r((1 + self.trend) ** (self.left - 1), 4), r((1 + self.interest) ** -self.left, 4)
        return r(self.today * growth) * reaching(self.age) * discount * self.annuity

    def tax_value(self, age: int, r: Working | None = None) -> float:
        """The present value at ``age`` by § 6a EStG."""
        discount = (r or Working())((1 + accounting.TAX_INTEREST) ** (age - RETIREMENT), 4)
        return self.today * reaching(age) * discount * retired(accounting.TAX_INTEREST)

    def teilwert(self, r: Working | None = None) -> float:
        """The Teilwert by § 6a EStG."""
        now, then = (active(age, accounting.TAX_INTEREST) for age in (self.age, self.entry))
        return float(pension.teilwert_from(self.tax_value(self.age, r), now, self.tax_value(self.entry, r), then))

    @property
    def text(self) -> str:
        """The promise and the assumptions, with a table of annuities."""
        plan, rates = self.formula, sorted({0.015, 0.02, 0.025, self.interest, accounting.TAX_INTEREST})
        later = f"für jedes weitere {percent(plan.later, None)}" if plan.later else "für weitere nichts"
        return (
            f"Eine Mitarbeiterin trat am 01.01.{2027 - self.served} mit {self.entry} Jahren ein und erhielt sofort "
            f"eine Direktzusage auf eine monatliche Altersrente ab 65. Für jedes der ersten {plan.years} Dienstjahre "
            f"gibt es im Jahr {percent(plan.first, None)} des letzten Jahresgehalts, {later}. Eine Anpassung ist nicht "
            f"garantiert. Stichtag ist der 31.12.2026. Das Gehalt für 2027 steht mit {money(self.pay, digits=0)} fest. "
            f"Erwartet wird, dass es danach an jedem 1. Januar um {percent(self.trend, None)} steigt, zuletzt ein Jahr "
            f"vor Rentenbeginn, und die laufende Rente um jährlich 2 %. Der Zins nach IAS 19 ist "
            f"{percent(self.interest, None)}. Einzige Ausscheideursache sei der Tod; vom Stichtag aus erreicht sie die "
            f"Rente mit der Wahrscheinlichkeit {number(reaching(self.age), 4)}. Die Lehrgrundlage bewertet die "
            "gleichbleibende Altersrente vom Jahresbetrag 1 im Alter 65 so:"
            + table(
                {"Zins": [percent(i, None) for i in rates], "Barwert": [number(retired(i), 3) for i in rates]},
                across=True,
            )
        )

    @property
    def value_solution(self) -> str:
        """The way to ``value``."""
        plan, net = self.formula, pension.net_interest(self.interest, PENSION_TREND)
        final = self.today * (1 + self.trend) ** (self.left - 1)
        return (
            f"Mit 65 hat sie {self.career} Dienstjahre. Bis dahin vergehen {self.left} Jahre mit {self.left - 1} "
            "Gehaltserhöhungen. Rentensatz $f$, Ersatzzins $j$, Jahresrente $R$ und Barwert $B$ in Euro:"
        ) + formula(
            rf"f &= {plan.years} \cdot {tex(plan.first)} + {self.career - plan.years} \cdot {tex(plan.later)} = "
            + tex(plan(self.career)),
            rf"j &= {tex(1 + self.interest)} / 1{{,}}02 - 1 = {tex(round(net, 6))}",
            rf"R &= f \cdot {tex(self.pay)} \cdot {tex(1 + self.trend)}^{{{self.left - 1}}} = {tex(final, 2)}",
            rf"B &= R \cdot {tex(reaching(self.age), 4)} \cdot {tex(1 + self.interest)}^{{-{self.left}}} \cdot "
            rf"{tex(self.annuity, 3)} = {tex(self.value(), 2)}",
        )

    @property
    def value_mistakes(self) -> dict[str, float]:
        """The typical wrong values of ``value``, as multiples of it."""
        return {
            "Der Rententrend fehlt: Die laufende Rente ist mit dem Ersatzzins zu bewerten.": retired(self.interest)
            / self.annuity,
            "Sie haben eine Gehaltserhöhung zu viel gezählt.": 1 + self.trend,
            "Der Gehaltstrend fehlt.": (1 + self.trend) ** (1 - self.left),
        }

    @property
    def share_solution(self) -> str:
        """The way from ``value`` to the obligation."""
        plan, result = self.formula, tex(self.share * self.value(), 0)
        if plan.back_loaded:
            reason = "Die späteren Jahre bringen wesentlich mehr. Deshalb wird gleichmäßig verteilt:"
            return reason + formula(rf"DBO = \frac{{{self.served}}}{{{self.career}}} \, B = {result}")
        reason = "Die späteren Jahre bringen nicht mehr als die früheren. Also gilt die Planformel:"
        earned = rf"{self.served} \cdot {tex(plan.first)}"
        return reason + formula(rf"DBO = \frac{{{earned}}}{{{tex(plan(self.career))}}} \, B = {result}")

    @property
    def share_mistakes(self) -> dict[str, float]:
        """The wrong attribution, as a multiple of ``value``."""
        plan = self.formula
        if plan.back_loaded:
            return {
                "Spätere Jahre bringen wesentlich mehr; dann wird gleichmäßig verteilt.": plan(self.served)
                / plan(self.career)
            }
        return {"Hier gilt die Planformel, nicht die gleichmäßige Verteilung.": self.served / self.career}


def drawn_year(draw: Draw) -> accounting.Movement:
    """A year of a company's obligation, in thousands of euros."""
    opening = draw.integer(8000, 30_000, 100)
    added, paid = (round(opening * draw.number(*span, 0.001), -1) for span in ((0.02, 0.04), (0.03, 0.06)))
    return accounting.Movement(opening, draw.number(0.03, 0.042, 0.001), added, paid)


def year_text(year: accounting.Movement) -> str:
    """The start of such a year."""
    return (
        f"Die Pensionsverpflichtung einer Firma nach IAS 19 beträgt Anfang 2026 {money(year.opening, 'T€', 0)} beim "
        f"Zins {percent(year.interest, 1)}. Der Dienstzeitaufwand wird mit seinem Wert vom Jahresanfang gebucht; "
        f"dieser ist {money(year.added, 'T€', 0)}. Zur Jahresmitte zahlt die Firma selbst Renten von "
        f"{money(year.paid, 'T€', 0)}. Innerhalb des Jahres gilt einfacher Zins."
    )


def interest_line(year: accounting.Movement) -> str:
    """TeX for its interest cost."""
    return (
        rf"\text{{Zinsaufwand}} &= {tex(year.interest)} \cdot ({tex(year.opening)} + {tex(year.added)} - "
        rf"{tex(year.paid)} / 2) = {tex(year.interest_cost, 2)}"
    )


def interest_mistakes(year: accounting.Movement, closing_rate: float) -> dict[str, float]:
    """The typical wrong values of the interest cost."""
    right, i = year.interest_cost, year.interest
    return {
        "Der Zinsaufwand wird mit dem Zins vom Jahresanfang gerechnet.": right * closing_rate / i,
        "Auch der Dienstzeitaufwand trägt ein Jahr lang Zins.": right - i * year.added,
        "Die Renten sparen ein halbes Jahr Zins.": right + i * year.paid / 2,
    }


def drawn_close(draw: Draw, year: accounting.Movement) -> tuple[float, float]:
    """A rate at the year's end, and an obligation that suits it."""
    change = draw.choice([-1, 1]) * draw.number(0.003, 0.007, 0.001)
    closing = year.expected * (1 - 15 * change) * draw.number(0.995, 1.01, 0.001)
    return round(year.interest + change, 3), round(closing, -1)
