"""Topic 08: Zillmer reserve, surrender value and paid-up sum."""

from collections.abc import Sequence
from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life.endowment import SPREAD_YEARS, Endowment, interpolate
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, number, percent, permille, tex

_IDENTITY = r"Den Leistungsbarwert liefert $A = 1 - d \, \ddot a$ mit $d = i/(1+i)$."
_MONTHS = {2: "Februar", 3: "März", 4: "April", 5: "Mai", 6: "Juni", 8: "August", 9: "September", 10: "Oktober"}
_HIGH, _LOW = (0.03, 0.035, 0.04), (0.02, 0.0225, 0.025)
_GENERATIONS = {2009: (0.0225, _HIGH), 2013: (0.0175, _HIGH), 2015: (0.0125, _LOW), 2025: (0.01, _LOW)}
"""By the first of two years of issue: the highest interest then, and Zillmer rates that were allowed with it."""


def _lawful_policy(draw: Draw, issued: int | None = None) -> Endowment:
    """A policy of one generation of tariffs, on a table that serves both sexes."""
    rate, alphas = _GENERATIONS[issued or draw.choice(list(_GENERATIONS))]
    return _policy(draw, life.Basis(tables.load("DAV 1994 T", "w"), rate), alphas)


def _any_policy(draw: Draw) -> Endowment:
    """For the retired kinds: interest and Zillmer rate are drawn apart, so they need never have held together."""
    rate = draw.choice([0.01, 0.0125, 0.0175, 0.0225])
    return _policy(draw, life.Basis(tables.load("DAV 1994 T", draw.choice("mw")), rate), (0.02, 0.025, 0.035, 0.04))


def _policy(draw: Draw, basis: life.Basis, alphas: Sequence[float]) -> Endowment:
    """A policy with premiums throughout."""
    return Endowment(
        basis,
        age=draw.integer(25, 45),
        term=draw.integer(15, 30),
        sum_insured=draw.integer(40_000, 200_000, 10_000),
        alpha=draw.choice(alphas),
        beta=draw.number(0.02, 0.05, 0.005),
        gamma=draw.number(0.001, 0.003, 0.0005),
    )


def _contract(policy: Endowment) -> str:
    return (
        f"Eine gemischte Versicherung über {money(policy.sum_insured, digits=0)} beginnt im Alter {policy.age} und "
        f"läuft {policy.term} Jahre. Prämien werden {policy.paying_years} Jahre lang jährlich vorschüssig gezahlt, "
        f"die Todesfallleistung am Ende des Todesjahres. Der Zins ist {percent(policy.basis.interest)}. "
    )


def _zillmerised(policy: Endowment) -> str:
    return (
        f"Die Bruttoprämie beträgt {money(policy.gross_premium)} im Jahr; gezillmert werden "
        f"{permille(policy.alpha, None)} der Beitragssumme. "
    )


def _extract(policy: Endowment, *durations: int) -> str:
    rows = policy.basis.commutation.loc[[policy.age + t for t in durations]]
    columns = {f"${name}_x$": [number(value, 1) for value in rows[name]] for name in "DN"}
    return "\n\nAuszug aus der Tafel des Tarifs (Lehrgrundlage):" + table({"Alter": list(rows.index)} | columns)


def _annuity_line(policy: Endowment, start: int, end: int) -> str:
    x, n = policy.age + start, end - start
    return rf"{due(x, n)} &= (N_{{{x}}} - N_{{{x + n}}}) / D_{{{x}}} = {tex(policy.basis.annuity_due(x, n), 6)}"


def _discount(policy: Endowment) -> str:
    return rf"\frac{{{tex(policy.basis.interest)}}}{{{tex(1 + policy.basis.interest)}}}"


def _costs_line(policy: Endowment) -> str:
    factors = rf"{tex(policy.alpha)} \cdot {policy.paying_years} \cdot {tex(policy.gross_premium, 2)}"
    return f"Z &= {factors} = {tex(policy.acquisition_costs, 2)}"


def _reserve(draw: Draw, policy: Endowment) -> Task:
    t = draw.integer(3, 12)
    x, n, costs = policy.age, policy.term, policy.acquisition_costs
    first, now = policy.basis.annuity_due(x, n), policy.basis.annuity_due(x + t, n - t)
    net, value = policy.net_reserve(t), policy.zillmer_reserve(t)
    if value < 100:
        raise Redraw
    return Task(
        text=f"{_contract(policy)}{_zillmerised(policy)}Nach {t} Jahren ist die Nettorückstellung {money(net)}. "
        f"Es gilt ${due(x, n)} = {tex(first, 5)}$ und ${due(x + t, n - t)} = {tex(now, 5)}$. "
        "Wie hoch ist dann die gezillmerte Rückstellung?",
        answer=value,
        unit="€",
        tolerance=0.5,
        route=lambda r: net - r(costs, 2) * r(now / first, 5),
        hint="Ziehen Sie den Teil der Abschlusskosten ab, den die künftigen Prämien noch tilgen müssen.",
        solution="Die Abschlusskosten $Z$ und die Rückstellung, in €:"
        + formula(
            _costs_line(policy),
            rf"{{}}_{{{t}}}V^\alpha &= {tex(net, 2)} - Z \cdot \frac{{{tex(now, 5)}}}{{{tex(first, 5)}}} "
            f"= {tex(value, 2)}",
        ),
        mistakes={
            "Sie haben die vollen Abschlusskosten abgezogen; ein Teil ist schon getilgt.": net - costs,
            "Sie haben den Zillmersatz auf die Versicherungssumme bezogen statt auf die Beitragssumme.": (
                net - policy.alpha * policy.sum_insured * now / first
            ),
            "Sie haben linear getilgt statt im Verhältnis der Rentenbarwerte.": net - costs * (n - t) / n,
        },
    )


def _balance_date(draw: Draw, policy: Endowment, first_year: int, last_year: int) -> Task:
    t, month = draw.integer(6, 11), draw.choice(list(_MONTHS))
    year, months = draw.integer(first_year, last_year), 13 - month
    values = {k: round(policy.gross_reserve(k), 2) for k in range(t - 1, t + 3)}
    value = interpolate(values[t], values[t + 1], months / 12)
    return Task(
        text=f"Eine gemischte Versicherung hat am 1. {_MONTHS[month]} {year} begonnen. Ihre Deckungsrückstellung "
        "nach $t$ Jahren, jeweils vor der Prämienzahlung, liegt nicht unter dem Rückkaufswert und beträgt:"
        + table({"$t$": list(values), "Wert in €": [number(v) for v in values.values()]}, across=True)
        + f"Interpolieren Sie linear auf den 31. Dezember {year + t}. Rechnen Sie in ganzen Monaten und ohne "
        "Beitragsübertrag.",
        answer=value,
        unit="€",
        tolerance=1,
        route=lambda r: r(1 - months / 12, 4) * values[t] + r(months / 12, 4) * values[t + 1],
        hint="Wie viele volle Jahre und wie viele Monate ist der Vertrag am Stichtag alt?",
        solution=f"Am Stichtag sind {t} Jahre und {months} Monate vergangen. In €:"
        + formula(
            rf"\frac{{{12 - months}}}{{12}} \cdot {tex(values[t], 2)} + \frac{{{months}}}{{12}} \cdot "
            f"{tex(values[t + 1], 2)} = {tex(value, 2)}"
        ),
        mistakes={
            "Sie haben die beiden Gewichte vertauscht.": interpolate(values[t + 1], values[t], months / 12),
            "Der Monat des Beginns zählt mit.": interpolate(values[t], values[t + 1], (months - 1) / 12),
            "Sie liegen ein Vertragsjahr zu früh.": interpolate(values[t - 1], values[t], months / 12),
        },
    )


def _gross_premium(draw: Draw, policy: Endowment) -> Task:
    policy = replace(policy, premium_years=policy.term - draw.integer(3, 8))
    basis, x, n, m, total = policy.basis, policy.age, policy.term, policy.paying_years, policy.sum_insured
    benefit, covered, paying = basis.endowment(x, n), basis.annuity_due(x, n), basis.annuity_due(x, m)

    def route(r: Working) -> float:
        whole, short = r(covered, significant=4), r(paying, significant=4)
        cover = r(1 - r(basis.d, significant=4) * whole, significant=4)
        needed, usable = cover + policy.gamma * whole, (1 - policy.beta) * short - policy.alpha * m
        return total * r(needed, significant=4) / r(usable, significant=4)

    return Task(
        text=f"{_contract(policy)}Die Kosten: einmalig {permille(policy.alpha, None)} der Beitragssumme, "
        f"{percent(policy.beta, 1)} jeder Bruttoprämie und zu Beginn jedes Jahres der Laufzeit "
        f"{permille(policy.gamma, 1)} der Versicherungssumme.{_extract(policy, 0, m, n)}"
        "Berechnen Sie die jährliche Bruttoprämie.",
        answer=policy.gross_premium,
        unit="€",
        tolerance=max(1, 1e-4 * policy.gross_premium),
        route=route,
        hint=f"Sie brauchen zwei Rentenbarwerte: für die Beitragsdauer und für die Laufzeit. {_IDENTITY}",
        solution="Die Barwerte sind"
        + formula(
            _annuity_line(policy, 0, m),
            _annuity_line(policy, 0, n),
            rf"A &= 1 - d \, {due(x, n)} = 1 - {_discount(policy)} \cdot {tex(covered, 6)} = {tex(benefit, 6)}",
        )
        + "Das Äquivalenzprinzip, nach der Bruttoprämie aufgelöst, gibt in €"
        + formula(
            rf"P^a = {tex(total, 0)} \cdot \frac{{{tex(benefit, 6)} + {tex(policy.gamma)} \cdot {tex(covered, 6)}}}"
            rf"{{{tex(1 - policy.beta)} \cdot {tex(paying, 6)} - {tex(policy.alpha)} \cdot {m}}} "
            f"= {tex(policy.gross_premium, 2)}"
        ),
        mistakes={
            "Die Verwaltungskosten laufen auch nach dem Ende der Beitragszahlung weiter.": (
                replace(policy, gamma=policy.gamma * paying / covered).gross_premium
            ),
            "Die Beitragssumme zählt nur die Jahre der Beitragszahlung, nicht die ganze Laufzeit.": (
                replace(policy, alpha=policy.alpha * n / m).gross_premium
            ),
            "Sie haben die Prämie auf die ganze Laufzeit verteilt.": replace(policy, premium_years=n).gross_premium,
        },
    )


def _paid_up(draw: Draw, policy: Endowment) -> Task:
    t, deduction = draw.integer(4, 12), draw.number(0.01, 0.04, 0.005)
    x, n = policy.age + t, policy.term - t
    benefit, covered = policy.basis.endowment(x, n), policy.basis.annuity_due(x, n)
    before, capital = policy.surrender_value(t), policy.surrender_value(t, deduction)
    value = policy.paid_up_sum(t, deduction)
    return Task(
        text=f"{_contract(policy)}Nach {t} Jahren wird der Vertrag beitragsfrei gestellt. Vom Rückkaufswert von "
        f"{money(before)} gehen noch {percent(deduction, 1)} Stornoabzug ab. Die Verwaltung kostet weiter zu "
        f"Beginn jedes Jahres {permille(policy.gamma, 1)} der neuen Summe. Es gilt ${due(x, n)} = "
        f"{tex(covered, 5)}$. Wie hoch ist die beitragsfreie Summe?",
        answer=value,
        unit="€",
        tolerance=1e-4 * value,
        route=lambda r: r(capital, 2) / r(r(1 - r(policy.basis.d, 5) * covered, 5) + policy.gamma * covered, 5),
        hint=f"Der Rückkaufswert wirkt als Einmalprämie für Leistung und Verwaltung. {_IDENTITY}",
        solution="Der Leistungsbarwert und die neue Summe in €:"
        + formula(
            rf"A &= 1 - {_discount(policy)} \cdot {tex(covered, 5)} = {tex(benefit, 6)}",
            rf"S^{{bfr}} &= \frac{{{tex(1 - deduction)} \cdot {tex(before, 2)}}}"
            rf"{{{tex(benefit, 6)} + {tex(policy.gamma)} \cdot {tex(covered, 5)}}} = {tex(value, 2)}",
        ),
        mistakes={
            "Die künftigen Verwaltungskosten fehlen im Nenner.": capital / benefit,
            "Der Stornoabzug fehlt.": policy.paid_up_sum(t),
            "Sie haben die Verwaltungskosten auf die alte Summe bezogen.": (
                (capital - policy.gamma * policy.sum_insured * covered) / benefit
            ),
        },
    )


def _surrender(draw: Draw, policy: Endowment) -> Task:
    t = draw.integer(1, SPREAD_YEARS - 1)
    x, n, costs = policy.age, policy.term, policy.acquisition_costs
    net, zillmer, increase = policy.net_reserve(t), policy.zillmer_reserve(t), policy.spread_increase(t)
    value = policy.surrender_value(t)
    if value < 500:
        raise Redraw
    whole, spread = (rf"\frac{{{due(x + t, end - t)}}}{{{due(x, end)}}}" for end in (n, SPREAD_YEARS))

    def route(r: Working) -> float:
        annuity = policy.basis.annuity_due
        unpaid, uncharged = (r(r(annuity(x + t, end - t), 5) / r(annuity(x, end), 5), 5) for end in (n, SPREAD_YEARS))
        return policy.sum_insured * (1 - unpaid) + r(costs, 2) * (uncharged - unpaid)

    return Task(
        text=f"{_contract(policy)}{_zillmerised(policy)}{_extract(policy, 0, t, SPREAD_YEARS, n)}"
        f"Berechnen Sie den Rückkaufswert zum Zeitpunkt $t = {t}$, vor der Prämienzahlung und ohne Stornoabzug. "
        "Verteilen Sie dazu die Abschlusskosten als vorschüssige Leibrente auf die ersten fünf Jahre. "
        "Rechnen Sie Barwerte und ihre Quotienten auf mindestens fünf Nachkommastellen.",
        answer=value,
        unit="€",
        tolerance=1.5e-5 * policy.sum_insured,
        route=route,
        hint="Drei Schritte: Nettorückstellung, gezillmerte Rückstellung, Erhöhung. Vier Rentenbarwerte genügen.",
        solution="Die vier Rentenbarwerte sind"
        + formula(*(_annuity_line(policy, start, end) for end in (n, SPREAD_YEARS) for start in (0, t)))
        + "Damit folgen Abschlusskosten, Nettorückstellung, gezillmerte Rückstellung und Rückkaufswert, in €:"
        + formula(
            _costs_line(policy),
            rf"{{}}_{t}V &= {tex(policy.sum_insured, 0)} \left(1 - {whole}\right) = {tex(net, 2)}",
            rf"{{}}_{t}V^\alpha &= {{}}_{t}V - Z \, {whole} = {tex(zillmer, 2)}",
            rf"RKW_{t} &= {{}}_{t}V^\alpha + Z \, {spread} = {tex(value, 2)}",
        ),
        mistakes={
            "Das ist die gezillmerte Rückstellung; die Erhöhung fehlt.": zillmer,
            "Das ist nur die Erhöhung; die gezillmerte Rückstellung kommt hinzu.": increase,
            "Sie haben die Fünfjahresraten von der Nettorückstellung abgezogen, statt die gezillmerte zu erhöhen.": (
                net - increase
            ),
            "Sie haben die Kosten in Fünfteln verteilt statt als Leibrente.": zillmer + costs * (1 - t / SPREAD_YEARS),
        },
    )


@kind("endowment.zillmer_reserve", "Gezillmerte Rückstellung", level=1)
def lawful_reserve(draw: Draw) -> Task:
    return _reserve(draw, _lawful_policy(draw))


@kind("endowment.balance_date", "Rückstellung am Bilanzstichtag", level=1)
def lawful_balance_date(draw: Draw) -> Task:
    issued = draw.choice([2009, 2013])
    return _balance_date(draw, _lawful_policy(draw, issued), issued, issued + 1)


@kind("endowment.gross_premium", "Bruttoprämie bei abgekürzter Beitragsdauer", level=2)
def lawful_gross_premium(draw: Draw) -> Task:
    return _gross_premium(draw, _lawful_policy(draw))


@kind("endowment.paid_up", "Beitragsfreie Summe", level=2)
def lawful_paid_up(draw: Draw) -> Task:
    return _paid_up(draw, _lawful_policy(draw))


@kind("endowment.surrender", "Rückkaufswert nach VVG", level=3)
def lawful_surrender(draw: Draw) -> Task:
    return _surrender(draw, _lawful_policy(draw))


@kind("zillmer.reserve", "Gezillmerte Rückstellung", level=1, retired=True)
def reserve(draw: Draw) -> Task:
    return _reserve(draw, _any_policy(draw))


@kind("zillmer.balance_date", "Rückstellung am Bilanzstichtag", level=1, retired=True)
def balance_date(draw: Draw) -> Task:
    return _balance_date(draw, _any_policy(draw), 2010, 2018)


@kind("zillmer.gross_premium", "Bruttoprämie bei abgekürzter Beitragsdauer", level=2, retired=True)
def gross_premium(draw: Draw) -> Task:
    return _gross_premium(draw, _any_policy(draw))


@kind("zillmer.paid_up", "Beitragsfreie Summe", level=2, retired=True)
def paid_up(draw: Draw) -> Task:
    return _paid_up(draw, _any_policy(draw))


@kind("zillmer.surrender", "Rückkaufswert nach VVG", level=3, retired=True)
def surrender(draw: Draw) -> Task:
    return _surrender(draw, _any_policy(draw))
