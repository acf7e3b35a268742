"""Topic 26: interest cost, remeasurement, the modified Teilwert, and an obligation with trends."""

from aktuarlib import life
from aktuarlib.pension import accounting
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t26_pensionen_bilanzen import texts


@kind("accounting.interest_cost", "Zinsaufwand nach IAS 19", level=1)
def interest_cost(draw: Draw) -> Task:
    year = texts.drawn_year(draw)
    rate, _ = texts.drawn_close(draw, year)
    return Task(
        text=f"{texts.year_text(year)} Am Jahresende liegt der Zins bei {percent(rate, 1)}. Wie hoch ist der "
        "Zinsaufwand des Jahres?",
        answer=year.interest_cost,
        unit="T€",
        digits=1,
        route=lambda _: year.interest_cost,
        hint="Was steht das ganze Jahr zu Buche, was nur das halbe?",
        solution="Es gilt der Zins vom Jahresanfang. In T€:" + formula(texts.interest_line(year).replace("&", "")),
        mistakes=texts.interest_mistakes(year, rate),
    )


@kind("accounting.remeasurement", "Neubewertung einer Verpflichtung", level=2)
def remeasurement(draw: Draw) -> Task:
    year = texts.drawn_year(draw)
    rate, closing = texts.drawn_close(draw, year)
    loss = year.remeasurement(closing)
    return Task(
        text=f"{texts.year_text(year)} Am Jahresende ergibt das Gutachten {money(closing, 'T€', 0)} beim Zins "
        f"{percent(rate, 1)}. Wie hoch ist die Neubewertung? Geben Sie einen Verlust positiv und einen Gewinn "
        f"negativ an.",
        answer=loss,
        unit="T€",
        digits=0,
        route=lambda r: loss + year.interest_cost - r(year.interest_cost),
        hint="Vergleichen Sie den Endstand mit dem, der bei unveränderten Annahmen zu erwarten war.",
        solution="In T€:"
        + formula(
            texts.interest_line(year),
            rf"\text{{erwartet}} &= {tex(year.opening)} + {tex(year.added)} + {tex(year.interest_cost, 2)} - "
            rf"{tex(year.paid)} = {tex(year.expected, 2)}",
            rf"\text{{Neubewertung}} &= {tex(closing)} - {tex(year.expected, 2)} = {tex(loss, 0)}",
        ),
        mistakes={
            "Die gezahlten Renten senken die erwartete Verpflichtung.": loss - year.paid,
            "Der Zinsaufwand gehört zum erwarteten Anstieg.": loss + year.interest_cost,
            "Der Dienstzeitaufwand gehört zum erwarteten Anstieg.": loss + year.added,
        },
    )


@kind("accounting.modified_teilwert", "Der modifizierte Teilwert", level=2)
def modified_teilwert(draw: Draw) -> Task:
    x, m, interest = draw.integer(25, 36), draw.integer(8, 22), draw.number(0.0175, 0.025, 0.0025)
    value, annuity = draw.integer(60_000, 220_000, 100), texts.active(x + m, interest)
    past = accounting.accumulated(m, interest)
    reserve = accounting.modified_teilwert(value, annuity, m, interest)

    def with_past(total: float) -> float:
        return value * total / (total + annuity)

    def route(r: Working) -> float:
        total = r((1 + interest) * (r((1 + interest) ** m, 4) - 1) / interest, 3)
        return value * r(total / (total + annuity), 4)

    return Task(
        text=f"Ein Mitarbeiter trat mit {x} ein und ist am Stichtag {x + m}. Beim Zins {percent(interest, None)} ist "
        f"der Barwert seiner Zusage {money(value, digits=0)} und die vorschüssige Aktivenrente bis 65 gleich "
        f"{number(annuity, 3)}. Berechnen Sie den modifizierten Teilwert: Eine gleichbleibende vorschüssige Prämie ab "
        "Eintritt deckt den heutigen Barwert, wobei die vergangenen Prämien nur verzinst werden.",
        answer=reserve,
        unit="€",
        digits=0,
        route=route,
        hint="Bewerten Sie vergangene und künftige Prämien zum Stichtag. Zurückgestellt sind die vergangenen.",
        solution=f"Es sind {m} Prämien geflossen. Ihr Endwert je Euro und die Rückstellung in Euro:"
        + formula(
            rf"s_{{{m}}} &= {tex(1 + interest)} \cdot \frac{{{tex(1 + interest)}^{{{m}}} - 1}}{{{tex(interest)}}} = "
            + tex(past, 4),
            rf"V &= {tex(value)} \cdot \frac{{{tex(past, 4)}}}{{{tex(past, 4)} + {tex(annuity, 3)}}} "
            rf"= {tex(reserve, 0)}",
        ),
        mistakes={
            "Die Prämien sind vorschüssig; Ihrem Endwert fehlt ein Jahr Zins.": with_past(past / (1 + interest)),
            "Die vergangenen Prämien sind aufzuzinsen, nicht abzuzinsen.": with_past(life.annuity_certain(m, interest)),
            "Das ist der zeitanteilige Barwert, kein Teilwert.": value * m / (texts.RETIREMENT - x),
        },
    )


@kind("accounting.obligation", "Verpflichtung nach IAS 19 mit Trends", level=3)
def obligation(draw: Draw) -> Task:
    member = texts.Member.drawn(draw)
    value = member.value()
    return Task(
        text=f"{member.text}Berechnen Sie die Verpflichtung nach IAS 19.",
        answer=member.share * value,
        unit="€",
        digits=0,
        route=lambda r: r(member.share, 4) * member.value(r),
        hint="Der Rententrend steckt im Ersatzzins. Prüfen Sie, ob spätere Dienstjahre wesentlich mehr bringen.",
        solution=member.value_solution + member.share_solution,
        mistakes={name: factor * member.share * value for name, factor in member.value_mistakes.items()}
        | {name: share * value for name, share in member.share_mistakes.items()},
    )
