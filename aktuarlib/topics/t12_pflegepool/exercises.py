"""Topic 12: the care pool. Every text defines the symbols that the exam leaves open."""

from aktuarlib.health import care_pool
from aktuarlib.health.care_pool import CHILD, SINGLE, SPOUSE, Cap, Group, Pool
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t12_pflegepool.working import levy_steps

_SMALLEST = "Gesucht ist die kleinste Umlage $U$ je Person und Jahr, die den Bedarf deckt."


def _whole(*values: float) -> list[str]:
    return [number(value, 0) for value in values]


@kind("pool.single_premium", "Was eine Limitierung kostet", level=1)
def single_premium(draw: Draw) -> Task:
    limit, annuity = draw.integer(400, 700, 10), draw.number(8, 16, 0.01)
    group = Group(SINGLE, 1, limit + draw.integer(30, 260), limit=limit, annuity=annuity)
    return Task(
        text=f"Nach einer Anpassung hat eine Versicherte einen jährlichen Bedarfsbeitrag von {money(group.need)}. "
        f"Er wird ab sofort lebenslang auf {money(limit)} limitiert. Der Barwert ihrer jährlich vorschüssigen Rente "
        f"vom Betrag 1 ist {number(annuity)}. Welcher Einmalbeitrag wird der poolrelevanten RfB entnommen?",
        answer=group.single_premium,
        route=lambda r: group.single_premium,
        unit="€",
        hint="Die RfB ersetzt in jedem künftigen Jahr den Teil des Beitrags, der über der Grenze liegt.",
        solution="Finanziert wird der Barwert der Senkung, in €:"
        + formula(
            rf"\Lambda &= \max\{{{tex(group.need)} - {limit};\ 0\}} = {tex(group.excess)}",
            rf"E &= \Lambda \cdot a = {tex(group.excess)} \cdot {tex(annuity)} = {tex(group.single_premium, 2)}",
        ),
        mistakes={
            "Das ist die Senkung für ein Jahr. Die RfB bezahlt sie für alle künftigen Jahre.": group.excess,
            "Sie haben den verbleibenden Beitrag bewertet statt der Senkung.": limit * annuity,
            "Sie haben nachschüssig gerechnet; schon der erste Beitrag sinkt.": group.excess * (annuity - 1),
        },
    )


@kind("pool.headroom", "Spielraum eines Ehegatten", level=2)
def headroom(draw: Draw) -> Task:
    cap = Cap(draw.number(55, 75, 0.5), draw.number(0.04, 0.08, 0.01), draw.integer(20, 40))
    group = Group(SPOUSE, 1, 0, unisex=draw.integer(220, 380))
    room = cap.headroom(group)
    return Task(
        text=f"Der monatliche Höchstbeitrag ist {money(cap.max_premium)} brutto; für Ehegatten gelten 75 % davon. "
        f"Vom Bruttobeitrag entfallen {percent(cap.loading, 0)} auf einen Zuschlag und weitere "
        f"{money(cap.unit_costs)} im Jahr auf Stückkosten. Der geschlechtsunabhängige Jahresnettobeitrag eines "
        f"Ehegatten beträgt {money(group.unisex)}. Wie viel Umlage kann er im Jahr höchstens tragen?",
        answer=room,
        unit="€",
        tolerance=0.07,
        route=lambda r: (
            12 * r(r(care_pool.SPOUSE_SHARE * cap.max_premium, 2) * (1 - cap.loading), 2)
            - cap.unit_costs
            - group.unisex
        ),
        hint="Rechnen Sie den höchsten Jahresbruttobeitrag in einen Nettobetrag um und ziehen Sie den Nettobeitrag ab.",
        solution="Netto-Obergrenze und Spielraum sind, in €:"
        + formula(
            rf"G &= 12 \cdot 0{{,}}75 \cdot {tex(cap.max_premium)} \cdot (1 - {tex(cap.loading)}) "
            rf"- {tex(cap.unit_costs)} = {tex(cap.net(SPOUSE))}",
            rf"s &= {tex(cap.net(SPOUSE))} - {tex(group.unisex)} = {tex(room, 2)}",
        ),
        mistakes={
            "Der Faktor 0,75 für Ehegatten fehlt.": cap.net(SINGLE) - group.unisex,
            "Die Stückkosten fehlen.": room + cap.unit_costs,
            "Die 75 % gelten für den Bruttobeitrag, nicht für die Stückkosten.": 0.75 * cap.net(SINGLE) - group.unisex,
        },
    )


@kind("pool.sex_levy", "Der Umlageteil UN", level=2)
def sex_levy(draw: Draw) -> Task:
    male, c = draw.integer(180, 420, 10), draw.number(1.1, 1.3, 0.05)
    men = Group(SINGLE, draw.integer(500, 4000, 100), male, c * male)
    women = Group(SINGLE, draw.integer(500, 4000, 100), round(male * draw.number(1.4, 1.6, 0.01)), c * male)
    un = care_pool.sex_levy([men, women])
    if abs(un) < 1000:
        raise Redraw
    terms = " + ".join(rf"{tex(g.count)} \cdot ({tex(g.need)} - {tex(g.unisex)})" for g in (men, women))
    data = {"Personen": _whole(men.count, women.count), "Jahresbedarfsbeitrag in €": _whole(male, women.need)}
    return Task(
        text="Ein Bestand besteht aus gleichaltrigen Erwachsenen."
        + table({"Gruppe": ["Männer", "Frauen"]} | data)
        + f"Der geschlechtsunabhängige Nettobeitrag ist das {number(c)}-Fache des Männerbeitrags. Berechnen Sie mit "
        "Vorzeichen den Teil $UN$ des Umlagebedarfs, der den Unterschied zu den Bedarfsbeiträgen ausgleicht.",
        answer=un,
        route=lambda r: un,
        unit="€",
        digits=0,
        hint="Je Person zählt der Bedarfsbeitrag abzüglich des geschlechtsunabhängigen Beitrags.",
        solution=f"Der geschlechtsunabhängige Beitrag ist {number(c)} · {male} € = {money(men.unisex)}. In € folgt"
        + formula(f"UN = {terms} = {tex(un, 0)}")
        + ("Der Fehlbetrag der Frauen überwiegt." if un > 0 else "Der Überschuss der Männer überwiegt."),
        mistakes={
            "Die Differenz ist vertauscht: UN ist Bedarfsbeitrag minus geschlechtsunabhängiger Beitrag.": -un,
            "Die Männer fehlen; ihre Summanden sind negativ und zählen mit.": care_pool.sex_levy([women]),
        },
    )


@kind("pool.levy", "Die Ungleichung lösen", level=2)
def levy(draw: Draw) -> Task:
    room: list[float] = [0, draw.integer(10, 35), draw.integer(40, 70), draw.integer(200, 400, 10)]
    counts: list[float] = [draw.integer(low, high, 100) for low, high in ((300, 900), *[(500, 2000)] * 2, (3000, 6000))]
    required = round(float(care_pool.levy_income(draw.integer(45, 110), room, counts)), -3)
    answer = care_pool.solve_levy(required, room, counts)
    return Task(
        text=f"Ein Pool hat einen Umlagebedarf von {money(required, digits=0)} im Jahr. Jede Person zahlt $U$, "
        "höchstens aber ihren Spielraum bis zur Beitragsobergrenze."
        + table({"Gruppe": list("ABCD"), "Personen": _whole(*counts), "Spielraum in €": _whole(*room)})
        + _SMALLEST,
        answer=answer,
        route=lambda r: answer,
        unit="€",
        hint="Wer weniger Spielraum als $U$ hat, zahlt nur diesen. Verteilen Sie den Rest auf die anderen.",
        solution=levy_steps(required, room, counts),
        mistakes={
            "Sie haben durch alle Personen geteilt, auch durch die ohne Spielraum.": required / sum(counts),
            "Sie haben alle mit Spielraum voll belastet; bei manchen ist er zu klein.": required / sum(counts[1:]),
            "Sie haben nur Gruppe D belastet; auch B und C zahlen bis zu ihrer Grenze.": required / counts[3],
        },
    )


@kind("pool.limiting", "Die Umlage nach einer Limitierung", level=3)
def limiting(draw: Draw) -> Task:
    cap = Cap(draw.integer(55, 65, 5), 0.05, draw.integer(24, 36))
    top, child = round(cap.net(SINGLE)), draw.integer(30, 50)
    children = Group(CHILD, draw.integer(1000, 2000, 100), child, limit=0, annuity=draw.number(6, 9, 0.1))
    young, old = draw.integer(200, 300, 10), top - draw.integer(10, 30)
    elder = Group(
        SINGLE, draw.integer(1000, 2000, 100), old + draw.integer(150, 250), old, 0, old, draw.number(9, 13, 0.1)
    )
    younger = Group(SINGLE, draw.integer(4000, 6000, 100), young + draw.integer(20, 50), young)
    first = children.count * children.single_premium
    funds = round(first + draw.number(0.2, 0.5, 0.01) * elder.count * elder.single_premium, -4)
    before = Pool([children, elder, younger], cap)
    after = before.limited(funds)
    room, counts = after.payers
    if after.levy <= room[1]:
        raise Redraw
    saved, adults = (funds - first) / elder.annuity, (elder, younger)
    data = {
        "Gruppe": ["Kinder, beitragsfrei", "Ältere", "Jüngere"],
        "Personen": _whole(*counts),
        "Bedarfsbeitrag": _whole(*(group.need for group in before.groups)),
        "geschlechtsunabhängiger Beitrag": _whole(0, old, young),
        "Rentenbarwert": [number(children.annuity, 1), number(elder.annuity, 1), "–"],
    }
    un = " + ".join(rf"{tex(g.count)} \cdot ({tex(g.need)} - {tex(g.unisex)})" for g in adults)
    return Task(
        text="Ein Pool hat drei Gruppen; die Beiträge sind Jahresnettobeiträge in €."
        + table(data)
        + f"Aus der RfB stehen {money(funds, digits=0)} bereit. Damit wird zuerst der Bedarfsbeitrag der Kinder "
        "auf 0 gesenkt; der ganze Rest senkt dauerhaft den der Älteren. Die geschlechtsunabhängigen Beiträge bleiben "
        "gleich. Netto zahlt im Jahr niemand mehr "
        rf"als $12 \cdot Hg \cdot (1-\sigma) - \Gamma$ mit $Hg = {tex(cap.max_premium)}$, "
        rf"$\sigma = {tex(cap.loading)}$ und $\Gamma = {tex(cap.unit_costs)}$, Umlage eingeschlossen. "
        "Der Bedarf besteht nur aus dem Geschlechterausgleich $UN$ der Erwachsenen und dem Bedarf $UK$ der Kinder, "
        f"beide nach der Limitierung. Kinder zahlen keine Umlage. {_SMALLEST}",
        answer=after.levy,
        unit="€",
        tolerance=0.02,
        route=lambda r: care_pool.solve_levy(
            before.parts["UN"] - elder.count * r(saved / elder.count, 2), room, counts
        ),
        hint="Ein Einmalbeitrag $E$ senkt den Jahresbedarf um $E/a$. Prüfen Sie danach den Spielraum der Älteren.",
        solution="Zuerst werden die Kinder limitiert; danach ist $UK = 0$. In €:"
        + formula(
            rf"\text{{Kinder}}: \quad {tex(children.count)} \cdot {child} \cdot {tex(children.annuity)}"
            f" &= {tex(first)}",
            rf"\text{{Rest}}: \quad {tex(funds)} - {tex(first)} &= {tex(funds - first)}",
        )
        + "Der Rest, geteilt durch den Rentenbarwert der Älteren, senkt $UN$ auf den neuen Bedarf $B$:"
        + formula(
            rf"UN &= {un} = {tex(before.parts['UN'])}",
            rf"B &= {tex(before.parts['UN'])} - {tex(funds - first)} / {tex(elder.annuity)} = {tex(after.required, 2)}",
        )
        + "Die Netto-Obergrenze $G$ und die Spielräume der Älteren und der Jüngeren sind"
        + formula(
            rf"G &= 12 \cdot {tex(cap.max_premium)} \cdot (1 - {tex(cap.loading)}) - {tex(cap.unit_costs)} = {top}",
            f"s_1 &= {top} - {old} = {tex(room[1])}",
            f"s_2 &= {top} - {young} = {tex(room[2])}",
        )
        + levy_steps(after.required, room, counts),
        mistakes={
            "Das ist die Umlage vor der Limitierung.": before.levy,
            "Die Älteren können die volle Umlage nicht zahlen.": after.required / (elder.count + younger.count),
            "Sie haben alle Mittel für die Älteren verwendet; die Kinder kommen zuerst.": care_pool.solve_levy(
                before.required - funds / elder.annuity, room, counts
            ),
        },
    )
