"""Topic 12: a case on the balance between the sexes and between two companies."""

from aktuarlib import health
from aktuarlib.health import care_pool
from aktuarlib.health.care_pool import SINGLE, Group
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Number, Option, Part
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, tex

_BREAK_EVEN = Formula(
    "break_even",
    6,
    "Nun sei der Faktor $c$ fest vorgegeben. Bei welchem Männeranteil $h$ erhält ein Unternehmen weder etwas aus dem "
    "Ausgleich, noch zahlt es etwas ein?",
    left="h",
    symbols=[
        Symbol("P^m", "Bedarfsbeitrag eines Mannes", (200, 260)),
        Symbol("P^w", "Bedarfsbeitrag einer Frau", (340, 400)),
        Symbol("c", "Faktor auf den Männerbeitrag", (1.1, 1.3)),
        Symbol("L", "Zahl der Versicherten", (100, 900)),
    ],
    answer="(P^w - c P^m) / (P^w - P^m)",
    explanation="Der mittlere Bedarfsbeitrag muss gleich dem gemeinsamen Beitrag sein:"
    + formula(r"h \, P^m + (1-h) \, P^w = c \, P^m ."),
    mistakes={"Das ist der Frauenanteil.": "(c - 1) P^m / (P^w - P^m)"},
)
_WRONG_LINE = Choice(
    "wrong_line",
    4,
    "Ein Kollege betrachtet ein Unternehmen, das nur Frauen versichert und nicht limitiert hat. $P^m < P^w$ seien die "
    "Bedarfsbeiträge und $c$ ein beliebiger Faktor über 1. Welche seiner Zeilen ist als erste falsch?",
    options=[
        Option(r"Jede Frau trägt $P^w - c \, P^m$ zu $UN$ bei.", "Das stimmt: Bedarf minus gemeinsamer Beitrag."),
        Option(r"Wegen $c > 1$ ist dieser Betrag kleiner als $P^w - P^m$.", "Das stimmt, denn abgezogen wird mehr."),
        Option("Mit wachsendem $c$ fällt $UN$ linear.", "Das stimmt, denn jeder Summand ist linear in c."),
        Option(
            r"Wegen $P^w > P^m$ bleibt $UN$ dabei stets positiv.",
            "Das gilt nur, solange c unter dem Verhältnis der beiden Bedarfsbeiträge liegt.",
            right=True,
        ),
    ],
    ordered=True,
)
_WITHOUT_A_POOL = Essay(
    "without_a_pool",
    7,
    "Der Vorstand von Nord möchte den Ausgleich abschaffen: „Wir kalkulieren selbst geschlechtsunabhängig und werden "
    "billiger.“ Beschreiben Sie die Folgen für beide Unternehmen und die Rechtslage.",
    criteria=[
        "Nord könnte mit seinem hohen Männeranteil zunächst weniger verlangen, Süd müsste mehr verlangen.",
        "Der Preis hinge vom Bestand ab statt von der Leistung; es lohnte sich, gezielt um Männer zu werben.",
        "Wegen des Kontrahierungszwangs kann Nord Frauen nicht abweisen; seine Mischung und sein "
        "Beitrag wären unsicher.",
        "§ 111 SGB XI verpflichtet alle Unternehmen zum Ausgleich und zu einheitlich ermittelten Nettobeiträgen.",
    ],
)
Values = dict[int, tuple[float, float]]
"""A and a by age."""


def _values(sex: str, ages: list[int], level: float) -> Values:
    annuities = {age: care_pool.teaching_basis(sex).annuity_due(age) for age in ages}
    return {age: (round(level * care_pool.teaching_premium(sex, age) * a), round(a, 2)) for age, a in annuities.items()}


def _numbers(
    men: Values, women: Values, x: int, u: int, north: list[int], south: list[int], funds: float
) -> list[Part]:
    male, female = health.premium(*men[x]), health.premium(*women[x])
    m, w = north[0] + south[0], north[1] + south[1]

    def factor(first: float, second: float) -> float:
        return (m * first + w * second) / ((m + w) * first)

    def levy(c: float, first: float = male, second: float = female) -> float:
        needs = zip(north, (first, second), strict=True)
        return care_pool.sex_levy([Group(SINGLE, count, need, c * first) for count, need in needs])

    def limited(annuity: float) -> float:
        return care_pool.limit([Group(SINGLE, south[1], female, limit=0, annuity=annuity)], funds)[0].premium

    c, (A, a), after = factor(male, female), women[u], limited(women[u][1])
    return [
        Number(
            "factor",
            4,
            "Bestimmen Sie $c$ so, dass die gemeinsamen Beiträge den Bedarf beider Unternehmen zusammen genau decken.",
            answer=c,
            digits=4,
            route=lambda r: factor(r(male, 2), r(female, 2)),
            explanation="Der gemeinsame Beitrag ist das Mittel der Bedarfsbeiträge über alle Personen:"
            + formula(
                f"P^m &= {tex(men[x][0])} / {tex(men[x][1], 2)} = {tex(male, 4)}",
                f"P^w &= {tex(women[x][0])} / {tex(women[x][1], 2)} = {tex(female, 4)}",
                rf"c &= \frac{{({tex(north[0])} + {tex(south[0])}) \, P^m + ({tex(north[1])} + "
                rf"{tex(south[1])}) \, P^w}}"
                rf"{{{tex(m + w)} \, P^m}} = {tex(c, 6)}",
            ),
            mistakes={
                "Männer und Frauen sind nicht gleich viele.": (male + female) / (2 * male),
                "Das ist das Verhältnis der Bedarfsbeiträge; dann zahlten alle wie die Frauen.": female / male,
            },
        ),
        Number(
            "balance",
            4,
            "Berechnen Sie $UN$ für das Unternehmen Nord, mit Vorzeichen.",
            answer=levy(c),
            unit="€",
            digits=0,
            route=lambda r: levy(r["factor"], r(male, 2), r(female, 2)),
            explanation="Nord nimmt mehr ein, als sein Bestand braucht, und führt den Unterschied ab. In €:"
            + formula(
                rf"c \, P^m &= {tex(c, 6)} \cdot {tex(male, 4)} = {tex(c * male, 4)}",
                rf"UN &= {tex(north[0])} \cdot {tex(male, 4)} + {tex(north[1])} \cdot {tex(female, 4)}"
                rf" - {tex(sum(north))} \cdot {tex(c * male, 4)}",
                f"&= {tex(levy(c), 0)}",
            ),
            mistakes={
                "Die Differenz ist vertauscht: UN ist Bedarfsbeitrag minus gemeinsamer Beitrag.": -levy(c),
                "Auch die Frauen von Nord zählen mit.": north[0] * (1 - c) * male,
            },
        ),
        Number(
            "limited",
            5,
            f"Inzwischen sind die Versicherten {u}. Süd habe noch ebenso viele Frauen, und die Grundlagen seien "
            "unverändert. Das Unternehmen senkt mit "
            f"{money(funds, digits=0)} aus der RfB den Bedarfsbeitrag der Frauen, lebenslang und für alle gleich. "
            "Wie hoch ist er danach?",
            answer=after,
            unit="€",
            route=lambda r: r(female, 2) - r(r(funds / south[1], 2) / a, 2),
            explanation="Der Einmalbeitrag je Frau wird mit dem Rentenbarwert des erreichten Alters verrentet. In €:"
            + formula(
                rf"{tex(female, 4)} - \frac{{{tex(funds)}}}{{{tex(south[1])} \cdot {tex(a, 2)}}} = {tex(after, 2)}"
            ),
            mistakes={
                "Es gilt der Rentenbarwert des erreichten Alters.": limited(women[x][1]),
                "Gesenkt wird der Beitrag zum Eintrittsalter, nicht der einer Neukundin.": after - female + A / a,
            },
        ),
    ]


@register("case.pool.two_companies", "Zwei Unternehmen, ein Beitrag")
def two_companies(draw: Draw) -> Case:
    x, level = draw.integer(35, 50), draw.number(0.9, 1.3, 0.01)
    u = x + draw.integer(8, 10)
    ages = [x - 5, x, x + 5, u]
    men, women = _values("m", ages, level), _values("w", ages, level)
    north = [draw.integer(3500, 5000, 100), draw.integer(500, 1000, 100)]
    south = [draw.integer(1000, 1800, 100), draw.integer(2000, 3000, 100)]
    columns = {
        f"{symbol} {name}": [number(values[age][k], digits) for age in ages]
        for name, values in (("Männer", men), ("Frauen", women))
        for k, (symbol, digits) in enumerate((("$A$", 0), ("$a$", 2)))
    }
    return Case(
        "Zwei Unternehmen bilden einen vereinfachten Pool der privaten Pflegepflichtversicherung. Alle Versicherten "
        f"treten mit {x} Jahren ein: bei Nord {number(north[0], 0)} Männer und {number(north[1], 0)} Frauen, bei Süd "
        f"{number(south[0], 0)} Männer und {number(south[1], 0)} Frauen. Die Tabelle (Lehrgrundlage) nennt den "
        "Leistungsbarwert $A$ in € und den vorschüssigen Rentenbarwert $a$."
        + table({"Alter": ages} | columns)
        + "Der Bedarfsbeitrag ist die Jahresnettoprämie nach Geschlecht. Alle zahlen aber denselben Nettobeitrag, das "
        "$c$-Fache des Männerbeitrags. Was einem Unternehmen dadurch im ersten Jahr an seinen Bedarfsbeiträgen fehlt, "
        "heißt $UN$ und wird ausgeglichen. Kinder gibt es nicht, und niemand erreicht den Höchstbeitrag. Rechnen "
        "Sie Beiträge mindestens auf den Cent genau.",
        [
            *_numbers(men, women, x, u, north, south, draw.integer(800_000, 2_000_000, 50_000)),
            _BREAK_EVEN,
            _WRONG_LINE,
            _WITHOUT_A_POOL,
        ],
    )
