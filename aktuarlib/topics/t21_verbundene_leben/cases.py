"""Topic 21: an annuity for a couple, and the survivors of a pensioner."""

from aktuarlib import life
from aktuarlib.life.contract import Contract
from aktuarlib.life.two_lives import survivors_claim
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t21_verbundene_leben.exercises import annuities, couple


def _extract(lives: life.TwoLives, pairs: list[tuple[int, int]]) -> str:
    names = "$x$", "$y$", r"$\ddot a_x$", r"$\ddot a_y$", r"$\ddot a_{xy}$"
    rows = [(x, y, *(number(value, 3) for value in annuities(lives, x, y))) for x, y in pairs]
    return table(dict(zip(names, zip(*rows, strict=True), strict=True)))


_FACTOR = Formula(
    "factor",
    7,
    "Leiten Sie den Barwert für die Anfangsrente 1 her, wenn der Überlebende den Anteil $w$ erhält.",
    left="B",
    symbols=[
        Symbol("X", "Rente auf das Leben von x", (14, 18)),
        Symbol("Y", "Rente auf das Leben von y", (17, 22)),
        Symbol("J", "Rente bis zum ersten Tod", (10, 13)),
        Symbol("w", "Anteil des Überlebenden", (0.5, 0.8)),
        "v",
    ],
    answer="J + w (X + Y - 2 J)",
    explanation="Voll gezahlt wird, solange beide leben. Dazu kommen die Überlebensrenten $X - J$ und $Y - J$, jede "
    "mit dem Anteil $w$.",
    mistakes={
        "Die Rente sinkt auch dann, wenn y zuerst stirbt.": "X + w (Y - J)",
        "Solange beide leben, wird nur die volle Rente gezahlt.": "J + w (X + Y - J)",
    },
)
_JOINT = Steps(
    "joint",
    6,
    r"Zeigen Sie für die Verbindungsrente $\ddot a_{xy} = 1 + v \, p_x \, p_y \, \ddot a_{x+1,\,y+1}$.",
    lines=[
        Line(r"Wegen der Unabhängigkeit ist $\ddot a_{xy} = \sum_{t \ge 0} v^t \, {}_tp_x \; {}_tp_y$.", "sum"),
        Line(r"Für $t \ge 1$ ist ${}_tp_x = p_x \; {}_{t-1}p_{x+1}$, und ebenso für $y$.", "first", after=[]),
        Line(
            r"Eingesetzt gibt das $1 + v \, p_x \, p_y \sum_{t \ge 1} v^{t-1} \, {}_{t-1}p_{x+1} \; {}_{t-1}p_{y+1}$.",
            after=["sum", "first"],
        ),
        Line(r"Die verbliebene Summe ist $\ddot a_{x+1,\,y+1}$; das ist die Behauptung."),
        Line(
            r"Wegen der Unabhängigkeit ist $\ddot a_{xy} = \sum_{t \ge 0} (v^t \, {}_tp_x) \, (v^t \, {}_tp_y)$.",
            wrong="So wäre jede Zahlung zweimal abgezinst.",
        ),
        Line(
            r"Für $t \ge 1$ ist ${}_tp_x = p_x \; {}_tp_{x+1}$, und ebenso für $y$.",
            wrong="Nach dem ersten Jahr bleibt ein Jahr weniger zu überleben.",
        ),
    ],
)
_HALF = Choice(
    "half",
    3,
    "Ein Kollege meint: „Bekäme der Überlebende genau die Hälfte, wäre es für den Barwert gleich, ob die beiden Leben "
    "unabhängig sind.“ Die Tafeln der Einzelnen bleiben dieselben. Hat er recht?",
    options=[
        Option(
            "Ja, denn dann hat jeder eine halbe Rente auf sein eigenes Leben.",
            "Die Verbindungsrente fällt aus dem Barwert heraus.",
            right=True,
        ),
        Option(
            "Ja, denn ein Erwartungswert hängt nie von der Abhängigkeit ab.", "Die Verbindungsrente hängt von ihr ab."
        ),
        Option("Nein, denn bei positiver Abhängigkeit läuft die volle Rente länger.", "Dafür läuft die halbe kürzer."),
        Option("Nein, denn das gilt nur, wenn beide Partner gleich alt sind.", "Das Alter spielt dafür keine Rolle."),
    ],
)
_JUMP = Essay(
    "jump",
    4,
    "Beim ersten Tod wird ein Teil der Reserve frei. Ist das ein Gewinn für den Versicherer?",
    criteria=[
        "Die erwarteten Todesfälle sind eingerechnet: Ihre frei werdende Reserve finanziert die "
        "Paare, die weiterleben.",
        "Ein Gewinn entsteht nur, soweit mehr Reserve frei wird als erwartet; sonst entsteht ein Verlust.",
    ],
)


@register("case.two_lives.couple", "Eine Rente für ein Paar")
def for_a_couple(draw: Draw) -> Case:
    x, gap, t = draw.integer(62, 72), draw.integer(2, 7), draw.choice([5, 10])
    capital, share = draw.integer(80_000, 300_000, 10_000), draw.choice([0.6, 0.7, 0.75])
    unisex = couple(0.01).basis_y
    lives, y = life.TwoLives(unisex, unisex), x - gap
    (his, hers, joint), (his_t, hers_t, joint_t) = annuities(lives, x, y), annuities(lives, x + t, y + t)
    factor, later = joint + share * (his + hers - 2 * joint), joint_t + share * (his_t + hers_t - 2 * joint_t)
    pension = capital / factor

    def line(a: float, b: float, both: float) -> str:
        return rf"{tex(both, 3)} + {tex(share)} \cdot ({tex(a, 3)} + {tex(b, 3)} - 2 \cdot {tex(both, 3)})"

    numbers = [
        Number(
            "pension",
            6,
            "Wie hoch ist die anfängliche Jahresrente?",
            answer=pension,
            unit="€",
            route=lambda r: capital / r(factor, 3),
            explanation="Die Einmalprämie wird durch den Barwert der Anfangsrente 1 geteilt. In €:"
            + formula(rf"\frac{{{tex(capital)}}}{{{line(his, hers, joint)}}}"),
            mistakes={"Die Rente sinkt auch dann, wenn y zuerst stirbt.": capital / (his + share * (hers - joint))},
        ),
        Number(
            "both",
            5,
            f"Wie hoch ist die Reserve nach {t} Jahren, wenn beide leben?",
            answer=pension * later,
            unit="€",
            digits=0,
            route=lambda r: r["pension"] * r(later, 3),
            explanation="Es gilt dieselbe Formel, mit den erreichten Altern. In €:"
            + formula(rf"{tex(pension, 2)} \cdot \big({line(his_t, hers_t, joint_t)}\big)"),
            mistakes={"Die Renten an den Überlebenden fehlen.": pension * joint_t},
        ),
        Number(
            "alone",
            4,
            "Und wenn dann nur noch die jüngere Person lebt?",
            answer=pension * share * hers_t,
            unit="€",
            digits=0,
            route=lambda r: r(r["pension"] * share, 2) * hers_t,
            explanation="Dann läuft eine gewöhnliche Leibrente in der gekürzten Höhe. In €:"
            + formula(rf"{tex(share)} \cdot {tex(pension, 2)} \cdot {tex(hers_t, 3)}"),
            mistakes={
                "Die Rente läuft schon; sie ist keine Anwartschaft mehr.": pension * share * (hers_t - joint_t),
                "Der Überlebende erhält nur einen Teil der Rente.": pension * hers_t,
            },
        ),
    ]
    return Case(
        f"Zwei Partner im Alter $x$ = {x} und $y$ = {y} kaufen 2026 für {money(capital, digits=0)} eine sofort "
        "beginnende, jährlich vorschüssige Rente. Nach dem ersten Tod, gleich wessen, sinkt sie auf "
        f"{percent(share, 0)} und läuft bis zum zweiten. Die Leben sind unabhängig; Kosten bleiben außer Betracht. "
        "Reserven gelten vor der Rente des Termins.\n\nDie Tafel gilt für beide Geschlechter (Lehrgrundlage, Zins "
        r"1 %); $\ddot a_{xy}$ läuft bis zum ersten Tod."
        + _extract(lives, [(x, y), (x, x), *((x + k, y + k) for k in (1, 5, 10, 15))]),
        [_FACTOR, *numbers, _HALF, _JOINT, _JUMP],
    )


_GUARANTEE = Formula(
    "guarantee",
    7,
    "Ein lediger Kollege im Alter $x$ wünscht statt der Hinterbliebenenrenten, dass seine ersten $n$ Jahresrenten "
    "garantiert sind. Geben Sie den Barwert seiner Rente 1 mit den Kommutationswerten $D_x = v^x l_x$ und "
    r"$N_x = D_x + D_{x+1} + \dots$ an; $l_x$ ist die Zahl der Lebenden.",
    left="B",
    symbols=["N(x)", "D(x)", "x", "n", "v", "d", "i"],
    answer="(1 - v^n) / d + N(x+n) / D(x)",
    explanation="Auf $n$ sichere Zahlungen folgt die um $n$ Jahre aufgeschobene Leibrente; dabei ist "
    r"$v^t \, {}_tp_x = D_{x+t} / D_x$.",
    mistakes={
        "Zur Zeitrente kommt nur die aufgeschobene Leibrente hinzu.": "(1 - v^n) / d + N(x) / D(x)",
        "Die Zeitrente ist vorschüssig: Im Nenner steht d, nicht i.": "(1 - v^n) / i + N(x+n) / D(x)",
        "Die Leibrente nach der Garantiezeit muss er erst erleben.": "(1 - v^n) / d + v^n N(x+n) / D(x+n)",
    },
)
_BY_YEAR = Steps(
    "by_year",
    8,
    r"Sei $w_k = {}_kp_x \, q_{x+k}$. Zeigen Sie für die Überlebensrente "
    r"$\ddot a_{x \vert y} = \sum_{k \ge 0} w_k \, v^{k+1} \, {}_{k+1}p_y \, \ddot a_{y+k+1}$.",
    lines=[
        Line(
            r"Wegen der Unabhängigkeit ist $\ddot a_{x \vert y} = \sum_{t \ge 1} v^t \, {}_tp_y \, (1 - {}_tp_x)$.",
            "start",
        ),
        Line(r"Nach dem Todesjahr zerlegt, ist $1 - {}_tp_x = \sum_{k < t} w_k$.", "dead", after=[]),
        Line(
            r"Einsetzen und Vertauschen gibt $\sum_{k \ge 0} w_k \sum_{t \ge k+1} v^t \, {}_tp_y$.",
            after=["start", "dead"],
        ),
        Line(r"Darin ist die innere Summe $v^{k+1} \, {}_{k+1}p_y \, \ddot a_{y+k+1}$; das ist die Behauptung."),
        Line(
            r"Nach dem Todesjahr zerlegt, ist $1 - {}_tp_x = \sum_{k < t} q_{x+k}$.",
            wrong="Sterben kann nur, wer die Jahre davor überlebt hat.",
        ),
        Line(
            r"Einsetzen und Vertauschen gibt $\sum_{k \ge 0} w_k \sum_{t \ge k} v^t \, {}_tp_y$.",
            wrong="Die erste Witwenrente ist erst am Ende des Todesjahres fällig.",
        ),
    ],
)
_MIXED = Choice(
    "mixed",
    3,
    "Die Personalabteilung schlägt vor, alle heute Verheirateten kollektiv zu bewerten und alle Ledigen mit null. "
    "Was folgt für einen großen, durchschnittlichen Bestand?",
    options=[
        Option(
            "Die Summe ist zu klein, weil die Ledigen zweimal abgezogen werden.",
            "Die Verheiratungswahrscheinlichkeit ist schon ein Mittel über Ledige und Verheiratete.",
            right=True,
        ),
        Option(
            "Die Summe ist zu groß, weil manche Ehe noch geschieden wird.",
            "Scheidungen stecken schon in der Statistik.",
        ),
        Option(
            "Die Summe stimmt, weil Ledige keine Witwe hinterlassen können.", "Dann müssten Verheiratete voll zählen."
        ),
        Option(
            "Die Summe stimmt, weil sich Heiraten und Scheidungen ausgleichen.", "Der Abschlag bleibt trotzdem doppelt."
        ),
    ],
)
_WHICH = Essay(
    "which",
    5,
    "Die Zusage nennt die Ehefrau mit Namen, und er ist der einzige Berechtigte. Welche Methode empfehlen Sie? Wie "
    "reagiert jede der beiden, wenn die Frau vor ihm stirbt?",
    criteria=[
        "Die individuelle: Die Begünstigte ist bekannt, und es gibt keinen Ausgleich im Bestand.",
        "Stirbt sie zuerst, so fällt die individuelle Anwartschaft auf null.",
        "Die kollektive bliebe unverändert, obwohl keine Witwenrente mehr entstehen kann.",
    ],
)


@register("case.two_lives.survivors", "Die Hinterbliebenen eines Rentners")
def survivors(draw: Draw) -> Case:
    x, gap, interest = draw.integer(62, 68), draw.integer(8, 16), draw.choice([0.015, 0.02, 0.025])
    widow, orphan, child = draw.integer(6_000, 18_000, 600), draw.integer(1_200, 3_600, 300), draw.integer(12, 17)
    lives, y, n, married = couple(interest), x - gap, 25 - child, draw.number(0.7, 0.82, 0.01)
    (his, hers, joint), usual = annuities(lives, x, y), annuities(lives, x + 1, x - 2)[1]
    q, her_q = round(lives.basis_x.table.rates[x], 4), round(lives.basis_y.table.rates[x - 3], 4)
    following = round(lives.collective_reversion(x + 1, married, 3), 3)
    claim, certain = survivors_claim(married, her_q, usual), life.annuity_certain(n, interest)
    short = {years: round(lives.basis_x.annuity_due(x, years), 3) for years in (n - 1, n, n + 1)}
    individual, orphans = widow * (hers - joint), orphan * (certain - short[n])

    def collective(triggered: float) -> float:
        return Contract([q], interest, triggered, maturity=following).mean

    numbers = [
        Number(
            "individual",
            4,
            "Bewerten Sie die Anwartschaft auf Witwenrente nach der individuellen Methode.",
            answer=individual,
            unit="€",
            digits=0,
            route=lambda r: individual,
            explanation=r"Das ist die Überlebensrente $\ddot a_y - \ddot a_{xy}$. In €:"
            + formula(rf"{tex(widow)} \cdot ({tex(hers, 3)} - {tex(joint, 3)})"),
            mistakes={"Abgezogen wird die Verbindungsrente, nicht seine Rente.": widow * (hers - his)},
        ),
        Number(
            "family",
            6,
            "Welchen Barwert haben Witwen- und Waisenrente zusammen? Das Kind stirbt im Modell nicht. Es gilt "
            + ", ".join(f"${due(x, years)} = {tex(value, 3)}$" for years, value in short.items())
            + ".",
            answer=individual + orphans,
            unit="€",
            digits=0,
            route=lambda r: r["individual"] + orphan * (r(certain, 3) - short[n]),
            explanation=f"Bis zum Alter 24 sind es {n} Termine, den heutigen mitgezählt. Die Waisenrente ist die "
            "Zeitrente abzüglich seiner abgekürzten Leibrente. In €:"
            + formula(rf"{tex(individual, 0)} + {tex(orphan)} \cdot ({tex(certain, 5)} - {tex(short[n], 3)})"),
            mistakes={
                "Es fehlt ein Termin; der heutige zählt in beiden Renten mit.": (
                    individual + orphan * (life.annuity_certain(n - 1, interest) - short[n - 1])
                )
            },
        ),
        Number(
            "collective",
            7,
            "Bewerten Sie die Witwenrente nun kollektiv. Stirbt er im kommenden Jahr, was mit der Wahrscheinlichkeit "
            f"{number(q, 4)} und zur Jahresmitte geschieht, so ist er mit {percent(married, 0)} verheiratet. Die Frau "
            f"war dann zu Jahresbeginn {x - 3}; ihre Sterbewahrscheinlichkeit {number(her_q, 4)} verteilt sich "
            "gleichmäßig über das Jahr. Überlebt er das Jahr, hat die Anwartschaft auf die Witwenrente 1 danach den "
            f"kollektiven Barwert {number(following, 3)}.",
            answer=widow * collective(claim),
            unit="€",
            digits=0,
            route=lambda r: widow * r(collective(r(claim, 3)), 3),
            explanation=f"Sein Tod löst am Jahresende die Rente einer {x - 2}-Jährigen aus, wenn er verheiratet war "
            "und sie das zweite Halbjahr überlebt. In €:"
            + formula(
                rf"S &= {tex(married)} \cdot \frac{{{tex(1 - her_q)}}}{{{tex(1 - her_q / 2)}}} \cdot {tex(usual, 3)} "
                f"= {tex(claim, 5)}",
                rf"B &= {tex(widow)} \cdot ({tex(q)} \, S + {tex(1 - q)} \cdot {tex(following, 3)}) / "
                rf"{tex(1 + interest)}",
            ),
            mistakes={
                "Nicht jeder hinterlässt eine Witwe.": widow * collective(claim / married),
                "Der Tod im kommenden Jahr fehlt.": widow * collective(0),
            },
        ),
    ]
    return Case(
        f"Ein Arbeitgeber hat einem Rentner im Alter $x$ = {x} Hinterbliebenenrenten zugesagt. Seine "
        f"Frau ist $y$ = {y} "
        f"und erhält nach seinem Tod lebenslang {money(widow, digits=0)} im Jahr. Sein Kind ist genau "
        f"{child} und erhält "
        f"nach seinem Tod {money(orphan, digits=0)} im Jahr, letztmals mit 24. Alle Renten sind jährlich vorschüssig, "
        "die Hinterbliebenenrenten erstmals am Ende des Todesjahres. Die Leben sind unabhängig, und der Zins ist "
        f"{percent(interest, None)}.\n\nIn der Lehrgrundlage steht $x$ für Männer und $y$ für Frauen; "
        r"$\ddot a_{xy}$ läuft bis zum ersten Tod."
        + _extract(lives, [(x, y), (x + 1, y + 1), (x, x - 3), (x + 1, x - 2)]),
        [*numbers[:2], _BY_YEAR, numbers[2], _MIXED, _WHICH, _GUARANTEE],
    )
