"""Topic 11: the parts of the task of 2005."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Choice, Essay, Formula, Option, Part

_SYMBOLS: list[str | Symbol] = [
    Symbol("b(x)", "Monatsbeitrag des Tarifs", (200, 400)),
    Symbol("alpha", "Zillmerung", (2, 3)),
    Symbol("alpha^a", "Kosten bei Beginn", (2, 4)),
    Symbol("alpha^u", "Kosten bei Umwandlung", (5, 8)),
    Symbol("alpha^w", "Ersparnisse", (0.2, 0.4)),
    Symbol("Delta^a", "Zuschläge, als Anteil", (0.1, 0.25), also=("Delta",)),
    Symbol("q", "Anstieg des Risikozuschlags, als Anteil", (0.001, 0.004)),
    *("x", "m", "D(x)", "N(x)", "ä(x)", "ä(x,n)", "E(x,n)"),
]
_WITH_RATE = [Symbol("s", "Beitragssatz, als Anteil", (0.05, 0.15)), *_SYMBOLS]
_AS_POINTS = "Sie messen q in Prozentpunkten."


def _rate(costs: str = "alpha^u - alpha", q: str = "q", relief: str = " + alpha^u E(x,m)") -> str:
    """The rate as a typed formula; the arguments make its variants."""
    return f"b(x+m) ({costs} + 12 m {q} ä(x+m)) E(x,m) / (b(x) (12 (1 - Delta^a) ä(x,m) - alpha^a{relief}))"


_SELECTION = Choice(
    "c_selection",
    0.5,
    "c) Wie steht es bei der großen Form mit der Risikoverschlechterung?",
    options=[
        Option(
            "Sie braucht keinen Ausgleich, denn auch Gesunde verlören beim Wechsel ihre Rückstellung.",
            "Gesunde gehen dann nicht öfter als Vollversicherte, und deren Mischung ist schon kalkuliert.",
            right=True,
        ),
        Option(
            "Sie braucht keinen Ausgleich, denn bei der Umwandlung wird die Gesundheit erneut geprüft.",
            "Beide Formen sichern den Gesundheitszustand des Beginns.",
        ),
        Option(
            "Sie braucht keinen Ausgleich, denn die Ersparnisse aus der Selektion bezahlen ihn.",
            "Diese Ersparnisse fehlen bei beiden Formen.",
        ),
        Option(
            "Sie braucht denselben Ausgleich wie die kleine, denn die Anwärter erkranken gleich oft.",
            "Es kommt nicht darauf an, wer erkrankt, sondern ob die Gesunden bleiben.",
        ),
    ],
)


@parts_of("kv2005.2")
def both_forms() -> list[Part]:
    return [
        guide("kv2005.2", "a_begriffe"),
        guide("kv2005.2", "b_ziel"),
        Essay(
            "c_items",
            2,
            "c) Die Posten beider Nettobeiträge",
            criteria=[
                "Beiden Formen fehlen die Wartezeit- und Selektionsersparnisse.",
                "Die Zillmerung steht der großen Form bei Beginn zur Verfügung, der kleinen bei der Umwandlung.",
                "Nur die große Form enthält einen Sparbeitrag.",
                "Die kleine Form braucht wegen der Antiselektion einen Risikoausgleich.",
            ],
        ),
        _SELECTION,
        Formula(
            "d_conversion",
            1,
            "d) Der Barwert im Alter $x$ der Umwandlungskosten, die der Anwartschaft bleiben. Sie seien positiv, und "
            r"die Anwartschaft koste $s \, b_x$ im Monat.",
            symbols=_WITH_RATE,
            answer="(alpha^u (b(x+m) - s b(x)) - alpha b(x+m)) E(x,m)",
            explanation=r"Die Kosten fallen auf den Mehrbeitrag an. Die Zillmerung deckt $\alpha \, b_{x+m}$ davon.",
            mistakes={
                "Nach einer Anwartschaft gibt es keine Wartezeit- und Selektionsersparnisse.": (
                    "(alpha^u (b(x+m) - s b(x)) - (alpha + alpha^w) b(x+m)) E(x,m)"
                ),
                "Die Kosten fallen nur auf den Mehrbeitrag an.": "(alpha^u - alpha) b(x+m) E(x,m)",
                "Das ist der Betrag bei der Umwandlung, nicht sein Barwert.": (
                    "alpha^u (b(x+m) - s b(x)) - alpha b(x+m)"
                ),
            },
        ),
        Formula(
            "d_deterioration",
            0.5,
            "d) Der Barwert im Alter $x$ der Risikoverschlechterung",
            symbols=_WITH_RATE,
            answer="12 m q b(x+m) ä(x+m) E(x,m)",
            also={_AS_POINTS: "12 m (q/100) b(x+m) ä(x+m) E(x,m)"},
            explanation="Der Zuschlag $m \\, q$ auf den späteren Beitrag fehlt ab der Umwandlung lebenslang.",
            mistakes={
                "Der Rentenbarwert gehört zu Jahresbeträgen; der Faktor 12 fehlt.": "m q b(x+m) ä(x+m) E(x,m)",
                "Der Zuschlag wächst in jedem der m Jahre.": "12 q b(x+m) ä(x+m) E(x,m)",
                "Das ist der Betrag bei der Umwandlung, nicht sein Barwert.": "12 m q b(x+m) ä(x+m)",
            },
        ),
        Formula(
            "d_rate",
            1.5,
            "d) Der Beitragssatz für die Dauer $m$, als Anteil von $b_x$",
            left="s",
            symbols=_SYMBOLS,
            answer=_rate(),
            also={
                "Sie geben den Satz in Prozent an.": f"100 {_rate()}",
                _AS_POINTS: _rate(q="(q/100)"),
                "Sie geben den Satz in Prozent an und messen q in Prozentpunkten.": f"100 {_rate(q='(q/100)')}",
            },
            explanation=r"Die Nettobeiträge $12 \, (1-\Delta^a) \, s \, b_x$ fließen $m$ Jahre. Ihr Barwert deckt die "
            r"Kosten $\alpha^a s \, b_x$ und die beiden anderen Posten. Bringen Sie alle Glieder mit $s$ nach links.",
            mistakes={
                "Nach einer Anwartschaft gibt es keine Wartezeit- und Selektionsersparnisse.": (
                    _rate("alpha^u - alpha - alpha^w")
                ),
                "Die Umwandlungskosten fallen nur auf den Mehrbeitrag an.": _rate(relief=""),
            },
        ),
        Essay(
            "d_duration",
            0.5,
            "d) Vom Satz für eine Dauer zum Satz des Tarifs",
            criteria=["Die Dauer ist bei Beginn meist unbekannt; der Tarif nimmt ein gewichtetes Mittel der Sätze."],
        ),
    ]
