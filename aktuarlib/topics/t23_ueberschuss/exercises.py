"""Topic 23: the contribution formula, the bonus and the profit test."""

from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life.surplus import Assumptions, PolicyYear
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, percent, permille, tex
from aktuarlib.topics.t23_ueberschuss import workings
from aktuarlib.topics.worked import Worked


def _policy(draw: Draw) -> tuple[life.Endowment, int]:
    """An endowment, and the years that it has run."""
    basis = life.Basis(tables.load("DAV 1994 T", draw.choice("mw")), draw.choice([0.0125, 0.0175, 0.0225]))
    total = draw.integer(50_000, 200_000, 10_000)
    return life.Endowment(basis, draw.integer(32, 45), draw.integer(22, 30), total), draw.integer(7, 14)


def _year(draw: Draw) -> tuple[PolicyYear, Assumptions, Assumptions, str]:
    """A year of an endowment, its first order, what happened, and the text that describes the contract."""
    (policy, t), costs = _policy(draw), draw.integer(150, 400, 10)
    opening, closing = policy.net_reserve([t, t + 1]).round(2)
    year = PolicyYear(opening, closing, round(policy.net_premium + costs, 2), policy.sum_insured)
    first = Assumptions(policy.basis.interest, round(1 - policy.basis.table.survival(policy.age + t), 6), costs)
    actual = Assumptions(
        first.interest + draw.number(0.005, 0.015, 0.001),
        round(first.mortality * draw.number(0.5, 0.8, 0.05), 4),
        costs - draw.integer(20, 90, 5),
    )
    text = (
        f"Eine gemischte Versicherung zahlt am Ende des Todesjahres {money(year.benefit, digits=0)}. Ihre "
        f"Deckungsrückstellung wächst in einem Vertragsjahr von {money(opening)} auf {money(closing)}. "
    )
    return year, first, actual, text


def term_cover(draw: Draw, lapse: float) -> workings.ProfitTest:
    """A three-year term cover that is worth selling."""
    total, start = draw.integer(150_000, 400_000, 50_000), draw.integer(25, 45)
    rates = [(start + k * (start // 6)) / 10_000 for k in range(3)]
    basis = Assumptions(draw.number(0.02, 0.035, 0.005), rates, draw.integer(30, 70, 10), lapse)
    premium = round(total * rates[1] * draw.number(1.4, 1.7, 0.05) + basis.costs, -1)
    reserves = (round(premium * draw.number(0.1, 0.16, 0.02), -1), round(premium * draw.number(0.1, 0.16, 0.02), -1))
    initial = round(premium * draw.number(0.3, 0.6, 0.05), -1)
    test = workings.ProfitTest(total, premium, reserves, basis, initial, draw.number(0.06, 0.1, 0.01))
    if test.value < 100:
        raise Redraw
    return test


@kind("surplus.risk", "Risikoergebnis eines Vertrags", level=1)
def risk(draw: Draw) -> Task:
    year, first, actual, text = _year(draw)
    return workings.risk_result(year, first, actual).task(
        f"{text}Kalkuliert ist eine Sterblichkeit von {permille(first.mortality, 3)}, eingetreten sind "
        f"{permille(actual.mortality, 1)}. Wie hoch ist am Jahresende das Risikoergebnis je Vertrag des "
        f"Anfangsbestands?",
        "Was kostet ein Todesfall mehr als ein Überlebender?",
    )


@kind("surplus.bonus", "Überschussanteil als Bonus", level=1)
def bonus(draw: Draw) -> Task:
    (policy, t), share = _policy(draw), draw.integer(400, 1500, 10)
    x, n, interest = policy.age + t, policy.term - t, policy.basis.interest
    annuity = round(policy.basis.annuity_due(x, n), 5)
    return workings.bonus(share, annuity, interest).task(
        f"Einer gemischten Versicherung werden {money(share, digits=0)} als Überschussanteil zugeteilt. Die "
        f"versicherte Person ist {x}, und der Vertrag läuft noch {n} Jahre. Beim Rechnungszins von {percent(interest)} "
        f"ist ${due(x, n)} = {tex(annuity, 5)}$. Um wie viel erhöht der Anteil als Bonus die Versicherungssumme? "
        "Kosten fallen dafür nicht an.",
        r"Der Anteil wirkt als Einmalprämie, und es gilt $A = 1 - d \, \ddot a$.",
    )


@kind("surplus.contribution", "Überschuss aus vier Quellen", level=2)
def contribution(draw: Draw) -> Task:
    year, first, actual, text = _year(draw)
    year = replace(year, surrender=year.closing - draw.integer(200, 900, 50))
    actual = replace(actual, lapse=draw.number(0.02, 0.05, 0.005))
    parts = year.sources(first, actual)
    value, margin = sum(parts.values()), actual.interest - first.interest
    rows = {
        "Annahme": ["Zins", "Sterblichkeit", "Kosten"],
        **{
            name: [percent(basis.interest), permille(basis.mortality, 3), money(basis.costs, digits=0)]
            for name, basis in {"erste Ordnung": first, "eingetreten": actual}.items()
        },
    }
    at_risk, kept = year.benefit - year.closing, year.closing - year.surrender
    worked = Worked(
        value,
        "Nach erster Ordnung geht das Jahr auf. Zins, Risiko, Kosten und Storno bringen in €"
        + formula(
            rf"g^Z &= {tex(margin)} \cdot ({tex(year.opening, 2)} + {tex(year.premium, 2)} - {tex(first.costs)}) "
            f"= {tex(parts['interest'], 2)}",
            rf"g^R &= {tex(first.mortality - actual.mortality)} \cdot ({tex(year.benefit)} - {tex(year.closing, 2)}) "
            f"= {tex(parts['mortality'], 2)}",
            rf"g^K &= {tex(first.costs - actual.costs)} \cdot {tex(1 + actual.interest)} = {tex(parts['costs'], 2)}",
            rf"g^{{St}} &= {tex(actual.lapse)} \cdot ({tex(year.closing, 2)} - {tex(year.surrender, 2)}) "
            f"= {tex(parts['lapse'], 2)}",
            f"g &= {tex(value, 2)}",
        ),
        lambda r: sum(r(part, 2) for part in parts.values()),
        {
            "Das Stornoergebnis fehlt.": value - actual.lapse * kept,
            "Ein Todesfall kostet nur die Summe abzüglich der frei werdenden Rückstellung.": (
                value + parts["mortality"] * (year.benefit / at_risk - 1)
            ),
            "Auch die Prämie verdient den Mehrzins, abzüglich der Kosten.": value
            - margin * (year.premium - first.costs),
        },
        tolerance=0.1,  # rounded reserves leave the first order a cent or two off, and the direct way includes that
    )
    return worked.task(
        f"{text}Die Bruttoprämie von {money(year.premium)} und die Kosten fallen zu Jahresbeginn an.{table(rows)}"
        f"Außerdem kündigen am Jahresende {percent(actual.lapse, 1)} des Anfangsbestands und erhalten je "
        f"{money(year.surrender)}. Wie hoch ist am Jahresende der Überschuss je Vertrag des Anfangsbestands?",
        "Jede Quelle ist eine Marge mal ihrer Bezugsgröße. Sie können auch Einnahmen und Ausgaben direkt vergleichen.",
    )


@kind("surplus.profit_test", "Profit-Test", level=3)
def profit_test(draw: Draw) -> Task:
    test = term_cover(draw, draw.number(0.03, 0.08, 0.01))
    return test.present_value().task(
        f"{test.text()} Berechnen Sie den Barwert aller Gewinne und Verluste je abgeschlossenem Vertrag.",
        "Erst der Gewinn jedes Jahres je bestehendem Vertrag, dann der Bestand zu Jahresbeginn, dann die Abzinsung.",
    )
