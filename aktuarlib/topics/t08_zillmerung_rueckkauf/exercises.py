"""Topic 08: Zillmer reserve, surrender value and paid-up sum."""

from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life.endowment import SPREAD_YEARS, Endowment, interpolate
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, permille, tex

_IDENTITY = r"Den Leistungsbarwert liefert $A = 1 - d \, \ddot a$ mit $d = i/(1+i)$."
_MONTHS = {2: "Februar", 3: "März", 4: "April", 5: "Mai", 6: "Juni", 8: "August", 9: "September", 10: "Oktober"}


def _policy(draw: Draw) -> Endowment:
    """A policy with premiums throughout."""
    rate = draw.choice([0.01, 0.0125, 0.0175, 0.0225])
    return Endowment(
        life.Basis(tables.load("DAV 1994 T", draw.choice("mw")), rate),
        age=draw.integer(25, 45),
        term=draw.integer(15, 30),
        sum_insured=draw.integer(40_000, 200_000, 10_000),
        alpha=draw.choice([0.02, 0.025, 0.035, 0.04]),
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
        f"{permille(policy.alpha, 0)} der Beitragssumme. "
    )


def _extract(policy: Endowment, *durations: int) -> str:
    rows = policy.basis.commutation.loc[[policy.age + t for t in durations]]
    columns = {f"${name}_x$": [number(value, 1) for value in rows[name]] for name in "DN"}
    return f"\n\nAuszug aus {policy.basis.table.name}:" + table({"Alter": list(rows.index)} | columns)


def _due(x: int, n: int) -> str:
    return rf"\ddot a_{{{x}:\enclose{{actuarial}}{{{n}}}}}"


def _annuity_line(policy: Endowment, start: int, end: int) -> str:
    x, n = policy.age + start, end - start
    return rf"{_due(x, n)} &= (N_{{{x}}} - N_{{{x + n}}}) / D_{{{x}}} = {tex(policy.basis.annuity_due(x, n), 6)}"


def _costs_line(policy: Endowment) -> str:
    factors = rf"{tex(policy.alpha)} \cdot {policy.paying_years} \cdot {tex(policy.gross_premium, 2)}"
    return f"Z &= {factors} = {tex(policy.acquisition_costs, 2)}"


@kind("zillmer.reserve", "Gezillmerte Rückstellung", level=1)
def reserve(draw: Draw) -> Task:
    policy, t = _policy(draw), draw.integer(3, 12)
    x, n, costs = policy.age, policy.term, policy.acquisition_costs
    first, now = policy.basis.annuity_due(x, n), policy.basis.annuity_due(x + t, n - t)
    net, value = policy.net_reserve(t), policy.zillmer_reserve(t)
    if value < 100:
        raise Redraw
    return Task(
        text=f"{_contract(policy)}{_zillmerised(policy)}Nach {t} Jahren ist die Nettorückstellung {money(net)}. "
        f"Es gilt ${_due(x, n)} = {tex(first, 5)}$ und ${_due(x + t, n - t)} = {tex(now, 5)}$. "
        "Wie hoch ist dann die gezillmerte Rückstellung?",
        answer=value,
        unit="€",
        tolerance=0.5,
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


@kind("zillmer.balance_date", "Rückstellung am Bilanzstichtag", level=1)
def balance_date(draw: Draw) -> Task:
    policy, t, month = _policy(draw), draw.integer(6, 11), draw.choice(list(_MONTHS))
    year, months = draw.integer(2010, 2018), 13 - month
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


@kind("zillmer.gross_premium", "Bruttoprämie bei abgekürzter Beitragsdauer", level=2)
def gross_premium(draw: Draw) -> Task:
    policy = _policy(draw)
    policy = replace(policy, premium_years=policy.term - draw.integer(3, 8))
    basis, x, n, m, total = policy.basis, policy.age, policy.term, policy.paying_years, policy.sum_insured
    benefit, covered, paying = basis.endowment(x, n), basis.annuity_due(x, n), basis.annuity_due(x, m)
    return Task(
        text=f"{_contract(policy)}Die Kosten: einmalig {permille(policy.alpha, 0)} der Beitragssumme, "
        f"{percent(policy.beta, 1)} jeder Bruttoprämie und zu Beginn jedes Jahres der Laufzeit "
        f"{permille(policy.gamma, 1)} der Versicherungssumme.{_extract(policy, 0, m, n)}"
        "Berechnen Sie die jährliche Bruttoprämie.",
        answer=policy.gross_premium,
        unit="€",
        tolerance=max(1, 1e-4 * policy.gross_premium),
        hint=f"Sie brauchen zwei Rentenbarwerte: für die Beitragsdauer und für die Laufzeit. {_IDENTITY}",
        solution="Die Barwerte sind"
        + formula(
            _annuity_line(policy, 0, m),
            _annuity_line(policy, 0, n),
            rf"A &= 1 - d \, {_due(x, n)} = {tex(benefit, 6)}",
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


@kind("zillmer.paid_up", "Beitragsfreie Summe", level=2)
def paid_up(draw: Draw) -> Task:
    policy, t, deduction = _policy(draw), draw.integer(4, 12), draw.number(0.01, 0.04, 0.005)
    x, n = policy.age + t, policy.term - t
    benefit, covered = policy.basis.endowment(x, n), policy.basis.annuity_due(x, n)
    before, capital = policy.surrender_value(t), policy.surrender_value(t, deduction)
    value = policy.paid_up_sum(t, deduction)
    return Task(
        text=f"{_contract(policy)}Nach {t} Jahren wird der Vertrag beitragsfrei gestellt. Vom Rückkaufswert von "
        f"{money(before)} gehen noch {percent(deduction, 1)} Stornoabzug ab. Die Verwaltung kostet weiter zu "
        f"Beginn jedes Jahres {permille(policy.gamma, 1)} der neuen Summe. Es gilt ${_due(x, n)} = "
        f"{tex(covered, 5)}$. Wie hoch ist die beitragsfreie Summe?",
        answer=value,
        unit="€",
        tolerance=1e-4 * value,
        hint=f"Der Rückkaufswert wirkt als Einmalprämie für Leistung und Verwaltung. {_IDENTITY}",
        solution="Der Leistungsbarwert und die neue Summe in €:"
        + formula(
            rf"A &= 1 - \frac{{{tex(policy.basis.interest)}}}{{{tex(1 + policy.basis.interest)}}} \cdot "
            f"{tex(covered, 5)} = {tex(benefit, 6)}",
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


@kind("zillmer.surrender", "Rückkaufswert nach VVG", level=3)
def surrender(draw: Draw) -> Task:
    policy, t = _policy(draw), draw.integer(1, SPREAD_YEARS - 1)
    x, n, costs = policy.age, policy.term, policy.acquisition_costs
    net, zillmer, increase = policy.net_reserve(t), policy.zillmer_reserve(t), policy.spread_increase(t)
    value = policy.surrender_value(t)
    if value < 500:
        raise Redraw
    whole, spread = (rf"\frac{{{_due(x + t, end - t)}}}{{{_due(x, end)}}}" for end in (n, SPREAD_YEARS))
    return Task(
        text=f"{_contract(policy)}{_zillmerised(policy)}{_extract(policy, 0, t, SPREAD_YEARS, n)}"
        f"Berechnen Sie den Rückkaufswert zum Zeitpunkt $t = {t}$, vor der Prämienzahlung und ohne Stornoabzug. "
        "Verteilen Sie dazu die Abschlusskosten als vorschüssige Leibrente auf die ersten fünf Jahre. "
        "Rechnen Sie Barwerte und ihre Quotienten auf mindestens fünf Nachkommastellen.",
        answer=value,
        unit="€",
        tolerance=1.5e-5 * policy.sum_insured,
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
