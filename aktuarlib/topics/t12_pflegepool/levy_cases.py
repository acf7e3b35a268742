"""Topic 12: a case on the levy of a model pool."""

from aktuarlib.health import care_pool
from aktuarlib.health.care_pool import CHILD, SINGLE, SPOUSE, Cap, Group, Pool
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t12_pflegepool.working import levy_steps

_NEW_LEVY = Formula(
    "new_levy",
    6,
    "Allgemein zahlen $L$ Personen die volle Umlage $U$ und $K$ Personen nur einen kleineren Betrag $s$. Nun senkt ein "
    "Einmalbeitrag $E$ dauerhaft Bedarfsbeiträge einer Gruppe mit dem Rentenbarwert $a$. Er ist so groß, dass die neue "
    "Umlage $U'$ unter $s$ fällt, aber positiv bleibt. Leiten Sie $U'$ her.",
    left="U'",
    symbols=[
        Symbol("U", "bisherige Umlage", (40, 60)),
        Symbol("s", "kleinerer Betrag", (25, 35)),
        Symbol("L", "Zahl der vollen Zahler", (5, 7)),
        Symbol("K", "Zahl der übrigen Zahler", (1, 2)),
        Symbol("E", "Einmalbeitrag", (1800, 2000)),
        Symbol("a", "vorschüssiger Rentenbarwert", (8, 10), also=("ä",)),
    ],
    answer="(L U + K s - E / a) / (L + K)",
    explanation=r"Bisher kam der Bedarf $L \, U + K s$ auf. Er sinkt um $E/a$ im Jahr. Weil $U'$ unter $s$ liegt, "
    "zahlen nun alle $L + K$ Personen die volle Umlage.",
    mistakes={
        "So wäre es, solange die neue Umlage über s bleibt.": "U - E / (a L)",
        "Die K Personen haben bisher nur s gezahlt, nicht U.": "U - E / (a (L + K))",
        "Der Einmalbeitrag verteilt sich auf alle künftigen Jahre.": "(L U + K s - E) / (L + K)",
    },
)
_HIGHER_CAP = Steps(
    "higher_cap",
    7,
    "Der Höchstbeitrag steigt, alles andere bleibt. Zeigen Sie, dass die Umlage $U$ dadurch nicht steigt. $f(u)$ sei "
    "das Aufkommen bei der Umlage $u$ und $B$ der Umlagebedarf; ein Strich kennzeichnet die neuen Werte.",
    lines=[
        Line("Mit dem Höchstbeitrag steigt für jeden Zahler die Netto-Obergrenze.", "cap"),
        Line(r"Kein Spielraum wird daher kleiner, und es ist $f'(u) \ge f(u)$ für jedes $u$.", "income"),
        Line(r"Von den Nettobeiträgen wird daher höchstens so viel gekappt wie zuvor: $B' \le B$.", "need", ["cap"]),
        Line(r"Für die alte Umlage folgt $f'(U) \ge f(U) \ge B \ge B'$.", after=["income", "need"]),
        Line("Sie deckt also den neuen Bedarf, und die kleinste deckende Umlage ist höchstens $U$."),
        Line(
            "Der Bedarf hängt nur von den Bedarfsbeiträgen ab, also ist stets $B' = B$.",
            wrong="Zum Bedarf gehört auch, was die Obergrenze von den Nettobeiträgen abschneidet.",
        ),
        Line(
            "Jeder Zahler trägt nun mehr Umlage, also ist $f'(u) > f(u)$ für jedes $u$.",
            wrong="Wer schon die volle Umlage zahlte oder weiter über der Grenze liegt, zahlt nicht mehr als zuvor.",
        ),
    ],
)
_WHO_GAINS = Choice(
    "who_gains",
    4,
    "Stattdessen wird mit einem kleinen Betrag aus der RfB der Bedarfsbeitrag der Gruppe D gesenkt. Wer zahlt danach "
    "weniger?",
    options=[
        Option(
            "Nur die Gruppen, die bisher die volle Umlage zahlten.",
            "Der Bedarf und mit ihm die Umlage sinken; wer an seiner Obergrenze steht, bleibt dort.",
            right=True,
        ),
        Option(
            "Nur die Gruppe D, deren Bedarfsbeitrag gesenkt wurde.",
            "Sie zahlt nicht ihren Bedarfsbeitrag, sondern weiter den Höchstbeitrag.",
        ),
        Option(
            "Alle Gruppen, die bisher überhaupt eine Umlage zahlten.",
            "Wer nur seinen Spielraum zahlt, merkt von einer kleinen Senkung nichts.",
        ),
        Option(
            "Niemand, denn die geschlechtsunabhängigen Beiträge bleiben.",
            "Zu diesen Beiträgen tritt die Umlage, und sie sinkt.",
        ),
    ],
)
_WHY_A_POOL = Essay(
    "why_a_pool",
    9,
    "Nennen Sie die Vorgaben des § 110 SGB XI, durch die Beitrag und Risiko auseinanderfallen, mit ihren wichtigsten "
    "Bedingungen. Warum kann nicht jedes Unternehmen seine eigene Umlage erheben?",
    criteria=[
        "Kontrahierungszwang ohne Ausschluss von Vorerkrankungen; keine Staffelung nach dem Geschlecht.",
        "Kinder sind unter den Voraussetzungen der Familienversicherung beitragsfrei.",
        "Der Höchstbeitrag gilt für den Bestand der Einführung sofort, im Neuzugang in der Regel nach fünf Jahren.",
        "Die Grenze von 150 % für Ehegatten oder Lebenspartner gilt nur für jenen Bestand und bei geringem Einkommen "
        "eines der beiden.",
        "Ein Unternehmen mit vielen Alten und Kindern bräuchte eine hohe Umlage von wenigen Zahlern und darf niemanden "
        "abweisen. Deshalb schreibt § 111 SGB XI den Ausgleich vor.",
    ],
)


def _pool(draw: Draw) -> Pool:
    """Children; two groups with room to spare; spouses with little; and the old, above the cap."""
    cap = Cap(draw.integer(55, 60), 0.05, draw.integer(24, 36))

    def adults(role: str, low: int, high: int, unisex: int) -> Group:
        return Group(role, draw.integer(low, high, 100), unisex + draw.integer(4, 20), unisex)

    children = Group(CHILD, draw.integer(2000, 3000, 100), draw.integer(40, 50), annuity=draw.number(6, 9, 0.01))
    groups = [
        children,
        adults(SINGLE, 3500, 5000, draw.integer(170, 220)),
        adults(SINGLE, 2000, 3000, draw.integer(300, 380)),
        adults(SPOUSE, 600, 1200, round(cap.net(SPOUSE)) - draw.integer(12, 25)),
        adults(SINGLE, 500, 900, draw.integer(820, 950)),
    ]
    return Pool(groups, cap)


def _numbers(pool: Pool, lower_by: int) -> list[Part]:
    (children, *adults), cap, parts, need = pool.groups, pool.cap, pool.parts, pool.required
    (room, counts), levy, old = pool.payers, pool.levy, pool.groups[-1]
    target = round(levy) - lower_by
    income = float(care_pool.levy_income(target, room, counts))
    if target <= room[3] or need - income >= parts["UK"]:
        raise Redraw
    funds = (need - income) * children.annuity
    sexes = " + ".join(rf"{tex(g.count)} \cdot ({tex(g.need)} - {tex(g.unisex)})" for g in adults[:2])
    more = " + ".join(rf"{tex(g.count)} \cdot ({tex(g.need)} - {tex(g.unisex)})" for g in adults[2:])
    rooms = (
        f"s_{name} &= {tex(cap.net(g.role))} - {tex(g.unisex)} = {tex(cap.headroom(g))}"
        for name, g in zip("ABC", adults, strict=False)
    )

    def top(factor: str, role: str) -> str:
        return rf"12 \cdot {factor}{tex(cap.max_premium)} \cdot 0{{,}}95 - {tex(cap.unit_costs)} = {tex(cap.net(role))}"

    return [
        Number(
            "need",
            6,
            "Welchen Betrag muss die Umlage im Jahr insgesamt aufbringen?",
            answer=need,
            unit="€",
            digits=0,
            route=lambda r: need,
            explanation="Es fehlen der Bedarf der Kinder, der Unterschied zwischen Bedarfsbeitrag und "
            "geschlechtsunabhängigem Beitrag und das, was die Netto-Obergrenze $G$ abschneidet. Nur Gruppe D liegt "
            "über ihrer Grenze. In €:"
            + formula(
                f"G &= {top('', SINGLE)}",
                "G_C &= " + top(rf"{tex(care_pool.SPOUSE_SHARE)} \cdot ", SPOUSE),
                rf"UK &= {tex(children.count)} \cdot {tex(children.need)} = {tex(parts['UK'])}",
                f"UN &= {sexes}",
                rf"& \quad + {more} = {tex(parts['UN'])}",
                rf"UG &= {tex(old.count)} \cdot ({tex(old.unisex)} - {tex(cap.net(SINGLE))}) = {tex(parts['UG'])}",
                f"B &= UK + UN + UG = {tex(need)}",
            ),
            mistakes={
                "Es fehlt, was die Obergrenze in Gruppe D abschneidet.": need - parts["UG"],
                "Der Bedarf der Kinder fehlt.": need - parts["UK"],
            },
        ),
        Number(
            "levy",
            7,
            "Berechnen Sie die Umlage $U$.",
            answer=levy,
            unit="€",
            route=lambda r: care_pool.solve_levy(r["need"], room, counts),
            explanation="Kinder und Gruppe D tragen nichts. Die anderen haben bis zu ihrer Netto-Obergrenze, in €:"
            + formula(*rooms)
            + levy_steps(need, room, counts),
            mistakes={
                "Sie haben durch alle Erwachsenen geteilt; manche stehen an ihrer Grenze.": need / sum(counts[1:]),
                "Gruppe C kann wegen der Ehegattengrenze nicht die volle Umlage zahlen.": need / sum(counts[1:4]),
                "Auch Gruppe C zahlt, nämlich bis zu ihrer Grenze.": need / sum(counts[1:3]),
            },
        ),
        Number(
            "funds",
            6,
            f"Die Umlage soll auf {target} € sinken. Dazu wird der Bedarfsbeitrag der Kinder aus der RfB gesenkt, "
            "solange sie beitragsfrei sind. Welcher Einmalbeitrag ist insgesamt nötig?",
            answer=funds,
            unit="€",
            digits=0,
            route=lambda r: (r["need"] - income) * children.annuity,
            # The other usual way multiplies the fall of the levy, which is known only to the cent.
            tolerance=0.005 * sum(counts[1:3]) * children.annuity + 1,
            explanation="Der Jahresbedarf muss auf das Aufkommen bei dieser Umlage sinken. Die RfB zahlt den Barwert "
            "der Senkung. In €:"
            + formula(
                rf"f({target}) &= {tex(sum(counts[1:3]))} \cdot {target} + {tex(counts[3])} \cdot {tex(room[3])}"
                f" = {tex(income)}",
                rf"E &= ({tex(need)} - {tex(income)}) \cdot {tex(children.annuity)} = {tex(funds, 0)}",
            ),
            mistakes={
                "Das ist die Senkung eines Jahres; die RfB zahlt ihren Barwert.": need - income,
                "Gruppe C zahlt vorher wie nachher ihren Spielraum.": (
                    (levy - target) * sum(counts[1:4]) * children.annuity
                ),
            },
        ),
    ]


@register("case.pool.levy", "Die Umlage eines Modellpools")
def model_pool(draw: Draw) -> Case:
    pool = _pool(draw)
    (children, *adults), cap = pool.groups, pool.cap
    columns = {
        "Gruppe": ["Kinder, beitragsfrei", "A", "B", "C, Ehegatten", "D"],
        "Personen": [number(group.count, 0) for group in pool.groups],
        "mittlerer Bedarfsbeitrag": [number(group.need, 0) for group in pool.groups],
        "geschlechtsunabhängiger Beitrag": ["–", *(number(group.unisex, 0) for group in adults)],
        "Rentenbarwert": [number(children.annuity), *(number(draw.number(a, a + 2, 0.01)) for a in (22, 17, 15, 9))],
    }
    return Case(
        "Ein vereinfachter Pool der privaten Pflegepflichtversicherung hat im Jahr 2005 fünf Gruppen (Lehrgrundlage). "
        "Die Beiträge sind Jahresnettobeiträge in €; der Bedarfsbeitrag ist der, den das Risiko verlangt. Die "
        "Rentenbarwerte sind vorschüssig und gelten bei Kindern für die restliche beitragsfreie Zeit."
        + table(columns)
        + "Erwachsene zahlen den geschlechtsunabhängigen Beitrag und dazu eine Umlage $U$. Ihr Bruttobeitrag samt "
        f"Umlage wird aber bei {money(cap.max_premium, digits=0)} im Monat gekappt, in Gruppe C bei 75 % davon. Vom "
        f"Bruttobeitrag entfallen {percent(cap.loading, 0)} auf einen Zuschlag und weitere "
        f"{money(cap.unit_costs, digits=0)} im Jahr auf Stückkosten. $U$ ist der kleinste Nettobetrag je Person und "
        "Jahr, mit dem die Nettozahlungen alle Bedarfsbeiträge decken.",
        [*_numbers(pool, draw.integer(4, 10)), _WHO_GAINS, _NEW_LEVY, _HIGHER_CAP, _WHY_A_POOL],
    )
