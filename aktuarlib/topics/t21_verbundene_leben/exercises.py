"""Topic 21: a pension for two, a guarantee period, cover on the first death and the collective method."""

import numpy as np

from aktuarlib import decrements, life, tables
from aktuarlib.checks import Floats
from aktuarlib.life.contract import Contract
from aktuarlib.life.two_lives import survivors_claim
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, number, percent, tex


def couple(interest: float) -> life.TwoLives:
    """A man and a woman on DAV 1994 R."""
    return life.TwoLives(*(life.Basis(tables.load("DAV 1994 R", sex), interest) for sex in "mw"))


def annuities(lives: life.TwoLives, x: int, y: int) -> tuple[float, float, float]:
    """His, hers and the joint annuity, to three decimals."""
    values = lives.basis_x.annuity_due(x), lives.basis_y.annuity_due(y), lives.annuity_due(x, y)
    return round(values[0], 3), round(values[1], 3), round(values[2], 3)


@kind("two_lives.pension", "Rente mit Witwenrente", level=1)
def pension(draw: Draw) -> Task:
    x, amount, share = draw.integer(62, 75), draw.integer(6_000, 30_000, 600), draw.choice([0.5, 0.55, 0.6, 0.7])
    his, hers, joint = annuities(couple(draw.choice([0.01, 0.02, 0.03])), x, x - draw.integer(0, 8))
    value = amount * (his + share * (hers - joint))
    return Task(
        text=f"Ein Rentner erhält lebenslang {money(amount, digits=0)} im Jahr, seine Frau nach seinem Tod lebenslang "
        f"{percent(share, 0)} davon, jeweils jährlich vorschüssig. Die Rente 1 hat auf sein Leben den Barwert "
        f"{number(his, 3)}, auf ihr Leben {number(hers, 3)} und bis zum ersten Tod {number(joint, 3)}. Welchen Barwert "
        "haben beide Renten zusammen?",
        answer=value,
        unit="€",
        digits=0,
        route=lambda r: amount * (his + r(share * (hers - joint), 3)),
        hint="Die Witwenrente läuft, wenn sie lebt, aber nicht beide.",
        solution=r"Mit der Überlebensrente $\ddot a_y - \ddot a_{xy}$ ist der Barwert in €"
        + formula(
            rf"{tex(amount)} \cdot \big({tex(his, 3)} + {tex(share)} \cdot ({tex(hers, 3)} - {tex(joint, 3)})\big) "
            f"= {tex(value, 0)}"
        ),
        mistakes={
            "Ihre Rente läuft erst nach seinem Tod.": amount * (his + share * hers),
            "Abgezogen wird die Verbindungsrente, nicht seine Rente.": amount * (his + share * (hers - his)),
            "Seine Rente läuft auch nach ihrem Tod weiter.": amount * (joint + share * (hers - joint)),
        },
    )


@kind("two_lives.guarantee", "Rente mit Garantiezeit", level=2)
def guarantee(draw: Draw) -> Task:
    x, years, capital = draw.integer(62, 75), draw.choice([5, 10, 15, 20]), draw.integer(50_000, 250_000, 10_000)
    basis = couple(0.01).basis_x
    whole, short = round(basis.annuity_due(x), 4), round(basis.annuity_due(x, years), 4)
    certain = life.annuity_certain(years, 0.01)
    value = capital / (certain + whole - short)
    return Task(
        text=f"Für eine Einmalprämie von {money(capital, digits=0)} beginnt im Alter {x} sofort eine jährlich "
        f"vorschüssige Leibrente. Die ersten {years} Zahlungen sind garantiert. Der Zins ist 1 %; "
        f"Kosten gibt es nicht. "
        rf"Es gilt $\ddot a_{{{x}}} = {tex(whole, 4)}$ und ${due(x, years)} = {tex(short, 4)}$. Wie hoch ist die "
        "Jahresrente?",
        answer=value,
        unit="€",
        route=lambda r: capital / (r(certain, 3) + whole - short),
        tolerance=0.1,
        hint="Auf eine Zeitrente folgt eine aufgeschobene Leibrente.",
        solution="Die Zeitrente und damit die Jahresrente in € sind"
        + formula(
            rf"\ddot a_{{\enclose{{actuarial}}{{{years}}}}} &= (1 - v^{{{years}}}) / d = {tex(certain, 6)}",
            rf"R &= \frac{{{tex(capital)}}}{{{tex(certain, 6)} + {tex(whole, 4)} - {tex(short, 4)}}} = {tex(value, 2)}",
        ),
        mistakes={
            "Das ist die Rente ohne Garantie.": capital / whole,
            "Zur Zeitrente kommt nur die aufgeschobene Leibrente hinzu.": capital / (certain + whole),
            "Die Zeitrente ist vorschüssig: Im Nenner steht d, nicht i.": capital / (certain / 1.01 + whole - short),
        },
    )


@kind("two_lives.first_death", "Versicherung auf den ersten Tod", level=2)
def first_death(draw: Draw) -> Task:
    total = draw.integer(50_000, 250_000, 10_000)
    first, second = ((draw.integer(8, 25) + np.array([0, draw.integer(1, 3)])) / 1000 for _ in range(2))
    q = 1 - (1 - first) * (1 - second)
    cover = Contract(q, 0.01, total)
    value, annuity = cover.priced().premiums[0], Contract(q, 0.01, annuity=1).mean
    columns = {
        "erste Person": [number(rate, 3) for rate in first],
        "zweite Person": [number(rate, 3) for rate in second],
    }
    return Task(
        text=f"Zwei Personen mit unabhängigen Lebensdauern versichern sich für zwei Jahre. Am Ende des Jahres, in das "
        f"der erste Tod fällt, werden einmal {money(total, digits=0)} gezahlt. Der Zins ist 1 %. Die "
        f"Sterbewahrscheinlichkeiten sind:{table({'Jahr': [1, 2]} | columns)}Berechnen Sie die gleichbleibende "
        "Nettoprämie. Sie ist jährlich vorschüssig fällig, solange beide leben. Rechnen Sie mit "
        "sechs Nachkommastellen.",
        answer=value,
        unit="€",
        route=lambda r: total * (r(q[0] / 1.01, 6) + r(cover.probabilities[1] / 1.01**2, 6)) / r(annuity, 6),
        tolerance=0.1,
        hint="Bis zum ersten Tod verhält sich das Paar wie ein einzelnes Leben.",
        solution="Die Sterbewahrscheinlichkeiten des Paares und die Prämie in € sind"
        + formula(
            *(rf"q_{t + 1} &= 1 - {tex(1 - first[t])} \cdot {tex(1 - second[t])} = {tex(q[t], 6)}" for t in (0, 1)),
            rf"P &= {tex(total)} \cdot \frac{{v \, q_1 + v^2 (1 - q_1) \, q_2}}{{1 + v \, (1 - q_1)}} "
            rf"= {tex(value, 2)}",
        ),
        mistakes={
            "In der Summe beider Sterbewahrscheinlichkeiten zählt der Tod beider doppelt.": (
                Contract(first + second, 0.01, total).priced().premiums[0]
            ),
            "Die zweite Prämie wird nur gezahlt, wenn beide leben.": cover.mean / (1 + cover.v),
            "Das ist die Einmalprämie.": cover.mean,
        },
    )


@kind("two_lives.collective", "Witwenrente nach der kollektiven Methode", level=3)
def collective(draw: Draw) -> Task:
    x, gap, amount = draw.integer(70, 85), draw.integer(2, 5), draw.integer(4_800, 18_000, 600)
    interest, t = draw.choice([0.015, 0.02, 0.03]), np.arange(2)
    lives, married = couple(interest), (draw.integer(60, 75) - 2 * t) / 100
    q, hers = lives.basis_x.table.rates[x + t].round(4), lives.basis_y.table.rates[x - gap + t].round(4)
    following = lives.basis_y.annuity_due(x - gap + 1 + t).round(3)
    claims, half = survivors_claim(married, hers, following), 1 - decrements.rest_of_year(hers)

    def valued(triggered: Floats) -> float:
        return amount * Contract(q, interest, triggered).mean

    columns = {"$q_u$": (q, 4), "$h_u$": (married, 2), "$q_y$": (hers, 4), r"$\ddot a_{y+1}$": (following, 3)}
    shown = {name: [number(value, digits) for value in values] for name, (values, digits) in columns.items()}
    return Task(
        text=f"Stirbt ein {x}-Jähriger in den nächsten zwei Jahren, erhält seine Witwe vom Ende des Todesjahres an "
        f"lebenslang jährlich {money(amount, digits=0)}. Der Zins ist {percent(interest, None)}. Er stirbt im Alter "
        "$u$ mit der Wahrscheinlichkeit $q_u$, und zwar zur Jahresmitte; mit der Wahrscheinlichkeit $h_u$ ist er dann "
        "verheiratet. Die Frau war zu Beginn dieses Jahres $y$ Jahre alt; ihre Todesfälle verteilen sich gleichmäßig "
        f"über das Jahr.{table({'$u$': [x, x + 1], '$y$': [x - gap, x - gap + 1]} | shown)}Berechnen "
        f"Sie den Barwert nach der "
        "kollektiven Methode, mit fünf gültigen Stellen.",
        answer=valued(claims),
        unit="€",
        digits=0,
        route=lambda r: (
            amount * r(valued(np.array([r(claim, significant=5) for claim in claims])) / amount, significant=4)
        ),
        hint="Bestimmen Sie für jedes Jahr, was ein Tod im Mittel auslöst. Die Witwe muss das Jahresende erleben.",
        solution=r"Ein Tod löst zum Jahresende $S = h_u \, \ddot a_{y+1} \, (1 - q_y)/(1 - q_y/2)$ aus. In €:"
        + formula(
            *(
                rf"S_{k + 1} &= {tex(married[k])} \cdot {tex(following[k], 3)} \cdot {tex(half[k], 6)} "
                rf"= {tex(claims[k], 5)}"
                for k in t
            ),
            rf"B &= {tex(amount)} \cdot ({tex(q[0])} \, v \, S_1 + {tex(1 - q[0])} \cdot {tex(q[1])} \, v^2 S_2) "
            f"= {tex(valued(claims), 0)}",
        ),
        mistakes={
            "Die Witwe muss noch das zweite Halbjahr überleben.": valued(claims / half),
            "Nicht jeder hinterlässt eine Witwe.": valued(claims / married),
            "Im zweiten Jahr stirbt nur, wer das erste überlebt hat.": valued(claims / [1, 1 - q[0]]),
        },
    )
