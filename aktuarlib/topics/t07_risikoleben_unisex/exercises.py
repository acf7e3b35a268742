"""Topic 07: term cover and unisex premiums."""

import numpy as np

from aktuarlib import life, tables
from aktuarlib.life import term
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_TIMING = "Prämien sind jährlich vorschüssig fällig, Leistungen am Ende des Todesjahres. Kosten gibt es nicht."


def _couple(draw: Draw) -> tuple[term.TermCover, term.TermCover]:
    """The same linearly falling cover for a man and for a woman."""
    age, years = draw.integer(45, 65), draw.integer(4, 5)
    benefits = term.falling_benefits(draw.integer(100_000, 600_000, 20_000), years)
    rate = draw.choice([0.01, 0.0125, 0.0175, 0.0225])
    men, women = (term.TermCover(life.Basis(tables.load("DAV 1994 T", sex), rate), age, benefits) for sex in "mw")
    return men, women


def _contract(cover: term.TermCover) -> str:
    return (
        f"Eine Risikoversicherung beginnt im Alter {cover.age} und läuft {cover.term} Jahre. Die Summe beträgt im "
        f"ersten Jahr {money(cover.benefits[0], digits=0)} und sinkt jedes Jahr um "
        f"{money(cover.benefits[-1], digits=0)}. Der Zins ist {percent(cover.basis.interest)}. {_TIMING}"
    )


def _extract(cover: term.TermCover, whose: str = "des Tarifs") -> str:
    rows = cover.basis.commutation.loc[cover.age : cover.age + cover.term]
    columns = {f"${name}_x$": [number(value, 3 if name == "C" else 1) for value in rows[name]] for name in "DNC"}
    return f"\n\nAuszug aus der Tafel {whose} (Lehrgrundlage):" + table({"Alter": list(rows.index)} | columns)


def _quotient(cover: term.TermCover, symbol: str) -> str:
    """The level premium from the extract, as one line of a formula."""
    rows = cover.basis.commutation.loc[cover.age : cover.age + cover.term]
    weighted = float(cover.benefits @ rows["C"].iloc[:-1]) / cover.benefits[-1]
    paying = f"{tex(rows['N'].iloc[0], 1)} - {tex(rows['N'].iloc[-1], 1)}"
    step = tex(cover.benefits[-1], 0)
    return rf"{symbol} &= {step} \cdot \frac{{{tex(weighted, 2)}}}{{{paying}}} = {tex(cover.premium, 2)}"


def _premium_route(r: Working, cover: term.TermCover) -> float:
    """The level premium by way of the two present values."""
    return r(cover.single_premium, significant=4) / r(cover.annuity, significant=4)


def _weighted_deaths(cover: term.TermCover, start: int = 0) -> str:
    """The C of the years from ``start`` on, each times its sum in units of the last one."""
    x, n = cover.age, cover.term
    return " + ".join([*(rf"{n - k}\,C_{{{x + k}}}" for k in range(start, n - 1)), f"C_{{{x + n - 1}}}"])


def _equivalence(cover: term.TermCover) -> str:
    x, n = cover.age, cover.term
    weighted = _weighted_deaths(cover)
    return "Nach dem Äquivalenzprinzip ist die Nettoprämie" + formula(
        rf"P = {tex(cover.benefits[-1], 0)} \cdot \frac{{{weighted}}}{{N_{{{x}}} - N_{{{x + n}}}}}"
    )


@kind("term.natural", "Natürliche Prämie", level=1)
def natural(draw: Draw) -> Task:
    cover = draw.choice(_couple(draw))
    year = draw.integer(2, cover.term - 1)
    q = cover.basis.table.q.loc[cover.age : cover.age + cover.term - 1]
    age, benefit, value = cover.age + year - 1, cover.benefits[year - 1], cover.natural_premiums[year - 1]
    return Task(
        text=_contract(cover)
        + table({"Alter": list(q.index), "$q_x$ in ‰": [number(1000 * rate, 3) for rate in q]}, across=True)
        + f"Wie hoch ist die natürliche Prämie für das Versicherungsjahr Nr. {year}?",
        answer=value,
        unit="€",
        tolerance=max(0.2, 1e-4 * value),
        route=lambda r: benefit * r(r(cover.basis.v, 4) * q[age], significant=4),
        hint="Die natürliche Prämie bezahlt zu Jahresbeginn genau den Schutz dieses einen Jahres.",
        solution=f"Das Jahr Nr. {year} beginnt im Alter {age}; versichert sind {money(benefit, digits=0)}. In € ist"
        + formula(
            rf"S_{year} \, v \, q_{{{age}}} = \frac{{{tex(benefit, 0)} \cdot {tex(q[age])}}}"
            rf"{{{tex(1 + cover.basis.interest)}}} = {tex(value, 2)}"
        ),
        mistakes={
            "Die Leistung fällt erst am Jahresende an; der Faktor v fehlt.": value / cover.basis.v,
            "Sie haben das Alter am Ende des Jahres genommen statt am Anfang.": value * q[age + 1] / q[age],
            "Sie haben die Summe einmal zu oft gesenkt.": value * cover.benefits[year] / benefit,
        },
    )


@kind("term.premium", "Prämie bei fallender Summe", level=2)
def premium(draw: Draw) -> Task:
    cover = draw.choice(_couple(draw))
    basis, x, n = cover.basis, cover.age, cover.term
    return Task(
        text=_contract(cover) + _extract(cover) + "Berechnen Sie die gleichbleibende Jahresnettoprämie.",
        answer=cover.premium,
        unit="€",
        tolerance=0.3,
        route=lambda r: _premium_route(r, cover),
        hint="Gewichten Sie jedes $C$ mit der Summe seines Jahres. Im Nenner steht eine Differenz zweier $N$.",
        solution=_equivalence(cover)
        + "Mit den Werten des Auszugs, in €:"
        + formula(_quotient(cover, "P").replace("&", "")),
        mistakes={
            "Das ist die Einmalprämie; sie ist noch durch den Rentenbarwert zu teilen.": cover.single_premium,
            "Im Nenner fehlt das letzte Prämienjahr.": cover.single_premium / basis.annuity_due(x, n - 1),
            "Sie haben mit der mittleren Summe gerechnet; jedes Jahr hat aber sein eigenes Gewicht.": (
                term.TermCover(basis, x, np.full(n, cover.benefits.mean())).premium
            ),
        },
    )


@kind("term.mix", "Ergebnis eines Unisex-Bestands", level=2)
def mix(draw: Draw) -> Task:
    men, women = _couple(draw)
    priced, actual = draw.number(0.4, 0.6, 0.05), draw.number(0.3, 0.85, 0.05)
    charged = term.unisex_premium(men, women, priced)
    value = term.portfolio_result(men, women, charged, actual)
    if abs(value) < 40:
        raise Redraw
    data = {
        "Geschlecht": ["Mann", "Frau"],
        "Nettoprämie in €": [number(cover.premium) for cover in (men, women)],
        "Rentenbarwert der Prämien": [number(cover.annuity, 5) for cover in (men, women)],
    }
    gains = [
        rf"G^{mark} &= ({tex(charged, 2)} - {tex(cover.premium, 2)}) \cdot {tex(cover.annuity, 5)} "
        f"= {tex(cover.result(charged), 2)}"
        for mark, cover in (("X", men), ("Y", women))
    ]

    def route(r: Working) -> float:
        paid = r(charged, 2)
        man, woman = (r((paid - r(cover.premium, 2)) * r(cover.annuity, 5), 2) for cover in (men, women))
        return actual * man + (1 - actual) * woman

    return Task(
        text="Für eine Risikoversicherung gelten diese Werte:"
        + table(data)
        + f"Die Unisex-Prämie ist das Mittel der Nettoprämien, mit dem Gewicht {percent(priced, 0)} auf der des "
        f"Mannes. Tatsächlich sind {percent(actual, 0)} der Neukunden Männer. Welchen Barwert hat zu Beginn das "
        "erwartete Ergebnis des Versicherers je Vertrag? Ein Verlust zählt negativ.",
        answer=value,
        unit="€",
        tolerance=0.3,
        route=route,
        hint="Jedes Geschlecht zahlt jedes Jahr die Differenz zu seiner eigenen Nettoprämie zu viel oder zu wenig.",
        solution="Unisex-Prämie, Ergebnis je Mann und je Frau und ihr Mittel im Bestand, in €:"
        + formula(
            rf"P^{{Uni}} &= {tex(priced)} \cdot {tex(men.premium, 2)} + {tex(1 - priced)} \cdot "
            f"{tex(women.premium, 2)} = {tex(charged, 2)}",
            *gains,
            rf"G &= {tex(actual)} \, G^X + {tex(1 - actual)} \, G^Y = {tex(value, 2)}",
        ),
        mistakes={
            "Das ist der Unterschied einer Jahresprämie; gefragt ist der Barwert über alle Jahre.": (
                charged - term.unisex_premium(men, women, actual)
            ),
            "Sie haben die Anteile der Männer und der Frauen im Bestand vertauscht.": (
                term.portfolio_result(men, women, charged, 1 - actual)
            ),
        },
    )


@kind("term.unisex", "Unisex-Prämie", level=3)
def unisex(draw: Draw) -> Task:
    men, women = _couple(draw)
    share = draw.choice([0.4, 0.55, 0.6, 0.65, 0.7])
    value = term.unisex_premium(men, women, share)
    early = [term.TermCover(cover.basis, cover.age, cover.benefits - cover.benefits[-1]) for cover in (men, women)]
    return Task(
        text=_contract(men)
        + _extract(men, "der Männer")
        + _extract(women, "der Frauen")
        + "Berechnen Sie die gleichbleibende Unisex-Prämie als Mittel der beiden Jahresnettoprämien, mit dem "
        f"Gewicht {percent(share, 0)} auf der des Mannes.",
        answer=value,
        unit="€",
        tolerance=0.3,
        route=lambda r: share * _premium_route(r, men) + (1 - share) * _premium_route(r, women),
        hint="Rechnen Sie zuerst für jedes Geschlecht die eigene Nettoprämie aus. Gemittelt wird zuletzt.",
        solution=_equivalence(men)
        + "Für den Mann ($X$), die Frau ($Y$) und das Mittel, in €:"
        + formula(
            _quotient(men, "P^X"),
            _quotient(women, "P^Y"),
            rf"P^{{Uni}} &= {tex(share)} \, P^X + {tex(1 - share)} \, P^Y = {tex(value, 2)}",
        ),
        mistakes={
            "Sie haben beide Prämien gleich gewichtet.": term.unisex_premium(men, women),
            "Sie haben die beiden Gewichte vertauscht.": term.unisex_premium(men, women, 1 - share),
            "Sie haben die Summe schon im ersten Jahr gesenkt.": term.unisex_premium(early[0], early[1], share),
        },
    )


@kind("term.reserve", "Rückstellung bei fallender Summe", level=3)
def reserve(draw: Draw) -> Task:
    cover = draw.choice(_couple(draw))
    t = draw.integer(1, cover.term - 2)
    basis, x, n = cover.basis, cover.age, cover.term
    rest = term.TermCover(basis, x + t, cover.benefits[t:])
    value = cover.reserve(t)
    if abs(value) < 60:
        raise Redraw
    weighted = _weighted_deaths(cover, t)
    return Task(
        text=_contract(cover)
        + _extract(cover)
        + "Die Prämie ist jedes Jahr gleich. Berechnen Sie die Nettodeckungsrückstellung zum Zeitpunkt "
        f"$t = {t}$, vor Zahlung der dann fälligen Prämie. Geben Sie das Ergebnis mit Vorzeichen an. Rechnen Sie "
        "Beträge auf den Cent und Rentenbarwerte auf mindestens vier Nachkommastellen.",
        answer=value,
        unit="€",
        tolerance=1,
        route=lambda r: (
            r(rest.single_premium, 2) - r(r(cover.single_premium, 2) / r(cover.annuity, 4), 2) * r(rest.annuity, 4)
        ),
        hint="Bestimmen Sie zuerst die Prämie. Bewerten Sie dann künftige Leistungen und Prämien im erreichten Alter.",
        solution=_equivalence(cover)
        + f"Die Rückstellung wird im Alter {x + t} bewertet. In €:"
        + formula(
            _quotient(cover, "P"),
            rf"{{}}_{t}V &= {tex(cover.benefits[-1], 0)} \cdot \frac{{{weighted}}}{{D_{{{x + t}}}}} "
            rf"- P \cdot \frac{{N_{{{x + t}}} - N_{{{x + n}}}}}{{D_{{{x + t}}}}}",
            rf"&= {tex(rest.single_premium, 2)} - {tex(cover.premium, 2)} \cdot {tex(rest.annuity, 5)} "
            f"= {tex(value, 2)}",
        )
        + "Der Wert ist negativ: Die bisherigen Prämien haben den bisherigen Schutz nicht bezahlt.",
        mistakes={
            "Sie haben durch das D des Eintrittsalters geteilt statt durch das des erreichten Alters.": (
                value * basis.pure_endowment(x, t)
            ),
            "Die Prämie zum Zeitpunkt t steht noch aus und gehört zu den künftigen Prämien.": value + cover.premium,
        },
    )
