"""Topic 25: base claims, the triggering factor, a premium's rise, the extra reserve, and a change of tariff."""

from aktuarlib import health
from aktuarlib.health import relief, review, switching
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching, texts


@kind("review.base_claims", "Tatsächlicher Grundkopfschaden", level=1)
def base_claims(draw: Draw) -> Task:
    year = texts.Observation.drawn(draw, draw.integer(1700, 2600))
    return Task(
        text=f"Ein Tarif hat drei Altersgruppen. {year.text} Bestimmen Sie den tatsächlichen Grundkopfschaden."
        + year.table,
        answer=year.base,
        unit="€",
        route=lambda r: (year.total - year.loadings) / r(year.weighted),
        hint="Gewichten Sie den Bestand mit dem Profil.",
        solution=year.solution,
        mistakes=year.mistakes,
    )


@kind("review.factor", "Der auslösende Faktor", level=2)
def factor(draw: Draw) -> Task:
    first = draw.integer(1700, 2600)
    second = first + draw.integer(-30, 110)
    third, calculated = second + draw.integer(-30, 130), round(first * draw.number(1.0, 1.12, 0.01), -1)
    required = review.extrapolated(first, second, third)
    return Task(
        text=f"Die tatsächlichen Grundkopfschäden eines Tarifs betrugen 2023 {money(first, digits=0)}, 2024 "
        f"{money(second, digits=0)} und 2025 {money(third, digits=0)}. Kalkuliert ist mit "
        f"{money(calculated, digits=0)}. Berechnen Sie den auslösenden Faktor für die Versicherungsleistungen nach dem "
        "Verfahren der KVAV, als Quotienten aus erforderlichen und kalkulierten Leistungen.",
        answer=review.claims_factor(first, second, third, calculated),
        digits=4,
        route=lambda r: r(required) / calculated,
        hint="Die Ausgleichsgerade wird bis 18 Monate nach dem Ende des letzten Jahres verlängert.",
        solution=texts.factor_solution(first, second, third, calculated),
        mistakes=texts.factor_mistakes(first, second, third, calculated),
    )


@kind("review.rise", "Mehrbeitrag aus einer Anpassung", level=2)
def rise(draw: Draw) -> Task:
    u, old, paid = draw.integer(46, 75), draw.integer(1800, 2300, 10), draw.integer(620, 950, 5)
    new, costs = old + draw.integer(110, 290, 5), texts.drawn_costs(draw)
    a, unit = teaching.present_values([u]).loc[u]
    extra = review.premium_rise((new - old) * unit, a, costs)
    return Task(
        text=f"Eine Versicherte im Alter {u} zahlt {money(paid, digits=0)} im Monat. Bei einer Anpassung steigt der "
        f"Grundkopfschaden von {money(old, digits=0)} auf {money(new, digits=0)}; alle anderen Rechnungsgrundlagen "
        f"bleiben. In ihrem Alter ist der Rentenbarwert {number(a, 3)} und der Leistungsbarwert zum Grundkopfschaden 1 "
        f"gleich {number(unit, 3)}. {texts.costs_text(costs)} Wie hoch ist ihr neuer Monatsbeitrag? Lassen Sie den "
        "gesetzlichen Zuschlag und alle Mittel zur Begrenzung weg.",
        answer=paid + extra / 12,
        unit="€",
        route=lambda r: paid + (new - old) * r(unit / a, 3) / (1 - costs.proportional) / 12,
        hint="Die Teuerung wird zum erreichten Alter versichert. Dürfen neue Abschlusskosten eingerechnet werden?",
        solution="Ab 45 fallen keine neuen Abschlusskosten an. Rückstellung und Stückkosten ändern sich nicht. In Euro:"
        + formula(
            rf"B^n - B^a &= \frac{{({tex(new)} - {tex(old)}) \cdot {tex(unit, 3)}}}"
            rf"{{(1 - {tex(costs.proportional)}) \cdot {tex(a, 3)}}} = {tex(extra, 2)}",
            rf"B^n / 12 &= {paid} + {tex(extra, 2)} / 12 = {tex(paid + extra / 12, 2)}",
        ),
        mistakes={
            "Der Beitrag steigt nicht im Verhältnis der Kopfschäden, denn die Rückstellung wächst nicht mit.": (
                paid * new / old
            ),
            "Auch vom Mehrbeitrag geht der proportionale Zuschlag ab.": paid + (new - old) * unit / a / 12,
            "Ab dem Alter 45 dürfen keine neuen Abschlusskosten eingerechnet werden.": paid
            + health.premium((new - old) * unit, a, health.Costs(costs.zillmer, costs.proportional)) / 12,
        },
    )


@kind("review.fund", "Die Zusatzrückstellung fortschreiben", level=2)
def fund(draw: Draw) -> Task:
    u, paid = draw.integer(42, 58), draw.integer(600, 950, 10)
    held, saved = draw.integer(45_000, 95_000, 500), draw.integer(9000, 26_000, 100)
    interest, leaving = draw.number(0.0175, 0.0275, 0.0025), draw.number(0.004, 0.012, 0.001)
    earned, surcharge = round(interest + draw.number(0.003, 0.009, 0.001), 4), relief.SURCHARGE * 12 * paid
    credit = relief.excess_interest(held + saved, earned, interest)

    def closing(credited: float = credit, leaves: float = leaving) -> float:
        return relief.next_fund(saved, surcharge, credited, interest, leaves)

    return Task(
        text=f"Ein Vollversicherter im Alter {u} zahlt {money(paid, digits=0)} Monatsbeitrag und dazu den gesetzlichen "
        f"Zuschlag. Anfang 2026 beträgt seine Alterungsrückstellung {money(held, digits=0)}, seine Zusatzrückstellung "
        f"außerdem {money(saved, digits=0)}. Der Rechnungszins ist {percent(interest, None)}, erzielt werden "
        f"{percent(earned, None)}. Der Zuschlag gilt als am Jahresanfang gezahlt. Der Überzins auf beide "
        "Anfangsrückstellungen fließt am Jahresende in gesetzlicher Höhe in die Zusatzrückstellung. Mit der "
        f"Wahrscheinlichkeit {percent(leaving, None)} scheidet er aus und vererbt sie. Wie hoch ist sie Anfang 2027?",
        answer=closing(),
        unit="€",
        digits=0,
        route=lambda r: (r((saved + surcharge) * (1 + interest)) + r(credit)) / (1 - leaving),
        hint="Der Zuschlag beträgt 10 % des Beitrags; vom Überzins werden 90 % gutgeschrieben.",
        solution="Zuschlag $z$, Gutschrift $U$ aus dem Überzins und neue Zusatzrückstellung $Z$, in Euro:"
        + formula(
            rf"z &= 0{{,}}1 \cdot 12 \cdot {paid} = {tex(surcharge)}",
            rf"U &= 0{{,}}9 \cdot ({tex(earned)} - {tex(interest)}) \cdot ({tex(held)} + {tex(saved)}) "
            rf"= {tex(credit, 2)}",
            rf"Z &= \frac{{({tex(saved)} + z) \cdot {tex(1 + interest)} + U}}{{1 - {tex(leaving)}}} "
            rf"= {tex(closing(), 0)}",
        ),
        mistakes={
            "Gutgeschrieben werden 90 % des Überzinses, nicht alles.": closing(credit / relief.CREDITED),
            "Auch die gewöhnliche Alterungsrückstellung trägt Überzins.": closing(credit * saved / (held + saved)),
            "Die Vererbung fehlt.": closing(leaves=0),
        },
    )


@kind("review.switch", "Beitrag nach einem Tarifwechsel", level=3)
def switch(draw: Draw) -> Task:
    client = texts.Client.drawn(draw, 0.68, 0.94)
    result, costs = client.switch, client.costs
    if abs(result.full - client.floor) < 60:
        raise Redraw
    fresh = health.premium(client.target * client.values["A"][client.age], client.values["a"][client.age], costs)
    mistakes = {"Das zahlt ein gleich alter Neukunde; die Rückstellung ist anzurechnen.": fresh / 12}
    if result.set_aside:
        mistakes["Dieser Beitrag liegt unter dem zum ursprünglichen Eintrittsalter."] = result.full / 12
    else:
        mistakes["Das ist nur die Untergrenze; die Rückstellung reicht nicht bis zu ihr."] = client.floor / 12
    return Task(
        text=f"{client.text} Wie hoch ist der Monatsbeitrag nach dem Wechsel?{client.table()}",
        answer=result.charged / 12,
        unit="€",
        route=lambda r: r(switching.switch(*client.target_values, r(client.reserve), costs, client.floor).charged) / 12,
        hint="Sie brauchen die Rückstellung, den Beitrag bei voller Anrechnung und die Untergrenze.",
        solution="Rückstellung, Jahresbeitrag bei voller Anrechnung und Untergrenze, in Euro:"
        + formula(client.reserve_line, client.full_line, client.floor_line)
        + f"Der größere der beiden Beiträge gilt. Ein Zwölftel davon ist {money(result.charged / 12)}.",
        mistakes=mistakes,
    )
