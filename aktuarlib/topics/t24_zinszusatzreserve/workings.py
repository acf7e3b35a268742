"""Topic 24: the calculations that its exercises, cases and tasks share."""

from collections.abc import Sequence
from dataclasses import replace

from aktuarlib import life
from aktuarlib.life import zzr
from aktuarlib.life.zzr import HORIZON
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import angle, formula, table
from aktuarlib.show.german import number, percent, tex
from aktuarlib.topics.worked import Worked

REFERENCE = Symbol("r", "Referenzzins", (0.002, 0.009))
Group = tuple[float, int, float]
"""Paid-up contracts with one payment: its amount, the years until it, and the technical rate."""


def columns(basis: life.Basis, ages: Sequence[int], names: str, mark: str = "") -> dict[str, list[str]]:
    """Commutation values for a table in a text."""
    rows = basis.commutation.loc[list(ages)]
    return {f"${name}{mark}_x$": [number(value, 1) for value in rows[name]] for name in names}


def swap_table(year: int, means: Sequence[float]) -> str:
    """The yearly means up to the year before ``year``."""
    rows = {"Jahr": list(map(str, range(year - len(means), year))), "Mittel in %": [number(100 * m) for m in means]}
    return table(rows, across=True)


def discounted(amount: float, years: int, interest: float, low: float) -> str:
    """One payment, discounted at ``low`` for up to 15 years, as TeX."""
    late = rf" \cdot {tex(1 + interest)}^{{{years - HORIZON}}}" * (years > HORIZON)
    return rf"\frac{{{tex(amount)}}}{{{tex(1 + min(low, interest))}^{{{min(years, HORIZON)}}}{late}}}"


def reference_rate(previous: float, means: Sequence[float], current: float) -> Worked:
    """One step of the corridor method."""
    step = zzr.corridor_step(previous, means, current)
    moves = step.to_mean * step.limit > 0
    old, now, mean = tex(100 * previous, 2), tex(100 * current, 2), tex(100 * step.mean, 3)
    smaller, larger = sorted((step.to_mean, step.limit), key=abs)
    mistakes = {"Der Referenzzins geht nicht um die größere der beiden Differenzen weiter.": previous + larger}
    if not moves:
        mistakes["Die Differenzen haben verschiedene Vorzeichen; dann ändert sich nichts."] = previous + smaller
    return Worked(
        step.rate,
        "Das Zehnjahresmittel aus neun Vorjahren und dem laufenden Jahr, dann die beiden Differenzen, dem Betrag nach "
        "aufgerundet. In Prozent:"
        + formula(
            f"m &= ({tex(100 * sum(means), 2)} + {now})/10 = {mean}",
            rf"d_1 &= {mean} - {old} \to {tex(100 * step.to_mean, 2)}",
            rf"d_2 &= 0{{,}}09 \cdot ({now} - {old}) \to {tex(100 * step.limit, 2)}",
        )
        + (
            f"Die Vorzeichen sind gleich. Die Differenz mit dem kleineren Betrag führt auf {percent(step.rate)}."
            if moves
            else f"Die Vorzeichen sind nicht gleich, also bleibt es bei {percent(step.rate)}."
        ),
        lambda r: step.rate,
        mistakes,
        "%",
        tolerance=0,  # the statute fixes the rounding
    )


def single_payment(amount: float, years: int, interest: float, reference: float, key: str = "") -> Worked:
    """The added reserve of one payment in more than 15 years. ``key`` names the part that gave ``reference``."""
    flows = zzr.single_payment(amount, years)
    plain, raised = zzr.reserve(flows, interest), zzr.reserve(flows, interest, reference)

    def route(r: Working) -> float:
        low = r[key] if key else reference
        return amount * (r(zzr.reserve(flows, interest, low) / amount, 5) - r(plain / amount, 5))

    return Worked(
        raised - plain,
        "Der Referenzzins gilt 15 Jahre lang, danach wieder der Rechnungszins. In €:"
        + formula(
            rf"V &= \frac{{{tex(amount)}}}{{{tex(1 + interest)}^{{{years}}}}} = {tex(plain, 2)}",
            f"V' &= {discounted(amount, years, interest, reference)} = {tex(raised, 2)}",
            f"ZZR &= V' - V = {tex(raised - plain, 2)}",
        ),
        route,
        {
            "Der Referenzzins gilt nur für die nächsten 15 Jahre.": zzr.reserve(flows, reference) - plain,
            "Das ist die ganze Rückstellung; gefragt ist der Mehrbetrag.": raised,
        },
        digits=0,
    )


def endowment(policy: life.Endowment, t: int, reference: float) -> Worked:
    """The added reserve of an endowment with more than 15 years to run."""
    x, total, premium = policy.age + t, policy.sum_insured, round(policy.net_premium, 2)
    low, flows = replace(policy.basis, interest=reference), zzr.endowment_payments(policy, t)
    death, alive, paying = (value(x, HORIZON) for value in (low.term_insurance, low.pure_endowment, low.annuity_due))
    now, later = policy.net_reserve([t, t + HORIZON])
    added = zzr.added_reserve(flows, policy.basis.interest, reference)
    end, annuity = x + HORIZON, angle(r"\ddot a'", x, HORIZON)
    return Worked(
        added,
        "Was nach 15 Jahren noch zu zahlen ist, ist dann die Rückstellung zum Rechnungszins wert. Bis dahin gilt der "
        "Referenzzins. In €:"
        + formula(
            rf"{{}}_{{\vert 15}}A'_{{{x}}} &= (M_{{{x}}} - M_{{{end}}}) / D_{{{x}}} = {tex(death, 6)}",
            rf"{{}}_{{15}}E'_{{{x}}} &= D_{{{end}}} / D_{{{x}}} = {tex(alive, 6)}",
            rf"{annuity} &= (N_{{{x}}} - N_{{{end}}}) / D_{{{x}}} = {tex(paying, 6)}",
            rf"V' &= {tex(total)} \cdot {tex(death, 6)} + {tex(later, 2)} \cdot {tex(alive, 6)} \\ "
            rf"&\quad - {tex(premium, 2)} \cdot {tex(paying, 6)} \approx {tex(now + added, 0)}",
            rf"ZZR &= V' - {tex(now, 2)} \approx {tex(added, 0)}",
        ),
        lambda r: total * r(death, 5) + later * r(alive, 5) - premium * r(paying, 5) - now,
        {
            "Der Referenzzins gilt nur für die nächsten 15 Jahre.": zzr.reserve(flows, reference) - now,
            "Das ist die ganze Rückstellung; gefragt ist der Mehrbetrag.": now + added,
            "Die Todesfallleistungen der 15 Jahre fehlen.": added - total * death,
        },
        digits=0,
    )


def hidden_reserve(face: float, coupon: float, years: int, market: float) -> Worked:
    """Market value less book value of bonds that are booked at their face value, in million euros."""
    value = zzr.reserve(zzr.bond_payments(face, coupon, years), market)
    v = 1 / (1 + market)
    coupons = v * life.annuity_certain(years, market)

    def route(r: Working) -> float:
        last = r(v**years, 5)  # the closed form of the coupons divides this rounding by a small rate
        return face * (coupon * r((1 - last) / market, 4) + last - 1)

    return Worked(
        value - face,
        rf"Mit $v = 1/{tex(1 + market)}$ ist $v + \dots + v^{{{years}}} = {tex(coupons, 5)}$. In Mio. €:"
        + formula(
            rf"B &= {tex(face * coupon)} \cdot {tex(coupons, 5)} + {tex(face)} \cdot {tex(v**years, 6)} "
            f"= {tex(value, 3)}",
            f"BWR &= {tex(value, 3)} - {tex(face)} = {tex(value - face, 3)}",
        ),
        route,
        {"Das ist der Marktwert; der Buchwert geht noch ab.": value},
        "Mio. €",
        3,
    )


def safeguard(groups: Sequence[Group], reference: float, market: float) -> Worked:
    """The Sicherungsbedarf in million euros, for a Bezugszins below the reference rate."""
    counted = [(zzr.single_payment(amount, n), amount, n, rate) for amount, n, rate in groups if rate > market]
    need = sum(zzr.safeguard(flows, rate, reference, market) for flows, _, _, rate in counted)
    values = [[zzr.reserve(flows, rate, low) for low in (market, reference)] for flows, _, _, rate in counted]
    lines = [
        f"&{discounted(amount, n, rate, market)} - {discounted(amount, n, rate, reference)} "
        f"= {tex(high, 4)} - {tex(held, 4)}"
        for (_, amount, n, rate), (high, held) in zip(counted, values, strict=True)
    ]
    mistakes = {
        "Abgezogen wird die Deckungsrückstellung samt Zinszusatzreserve.": (
            sum(zzr.added_reserve(flows, rate, market) for flows, _, _, rate in counted)
        ),
        "Bezugszins und Referenzzins gelten nur für die nächsten 15 Jahre.": (
            sum(zzr.reserve(flows, market) - zzr.reserve(flows, min(rate, reference)) for flows, _, _, rate in counted)
        ),
    }
    return Worked(
        need,
        "Es zählen nur Verträge, deren Rechnungszins über dem Bezugszins liegt. Von ihrem Wert mit dem Bezugszins geht "
        "die Deckungsrückstellung samt Zinszusatzreserve ab; nach 15 Jahren gilt beide Male der Rechnungszins. "
        f"In Mio. €:{formula(*lines, f'&SB = {tex(need, 3)}')}",
        lambda r: sum(r(high, 3) - r(held, 3) for high, held in values),
        mistakes,
        "Mio. €",
        3,
    )


def payout(fixed: float, other: float, need: float, share: float, keys: tuple[str, str] | None = None) -> Worked:
    """What a contract gets at its end. ``keys`` name the parts that gave ``fixed`` and ``need`` (million euros)."""
    half, counted = share * 1e6 / 2, zzr.shared_reserves(fixed, other, need)

    def route(r: Working) -> float:
        own_fixed, own_need = (r[key] for key in keys) if keys else (fixed, need)
        return half * zzr.shared_reserves(own_fixed, other, own_need)

    mistakes = {
        "Zugeteilt wird nur die Hälfte.": 2 * half * counted,
        "Der Sicherungsbedarf geht noch ab.": half * (fixed + other),
    }
    if need > fixed:
        mistakes["Der Sicherungsbedarf kürzt nur die Reserven auf Zinsanlagen."] = half * (fixed + other - need)
    return Worked(
        half * counted,
        "Der Sicherungsbedarf kürzt nur die Reserven auf Zinsanlagen. Für die Kunden zählen in Mio. €"
        + formula(
            rf"\max({tex(round(fixed, 3))} - {tex(round(need, 3))}; \, 0) + {tex(other)} = {tex(round(counted, 3))} ."
        )
        + "Der Vertrag erhält die Hälfte seines Anteils, in €:"
        + formula(
            rf"\tfrac12 \cdot {tex(share)} \cdot {tex(round(counted, 3) * 1e6, 0)} \approx {tex(half * counted, 0)}"
        ),
        route,
        mistakes,
        digits=0,
    )
