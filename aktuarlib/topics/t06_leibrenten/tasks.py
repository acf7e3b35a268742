"""Topic 06: the parts of the tasks of 2013 and 2008."""

from aktuarlib import exams, life
from aktuarlib.life.annuities import RESERVING_SHARE
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Option, Part, Steps

_FUND = "(1 - (1+j)^(-n)) / (1 - 1/(1+j))"
_Q = r"{}_{k\vert}q_x"


@parts_of("pv2013.3")
def fund_and_annuity() -> list[Part]:
    rows = exams.extract("DAV 2004 R Grundtafel", "m")
    certain, deferred = life.annuity_certain(20, 0.05), rows.N[88] / rows.D[68]
    return [
        Formula(
            "a_ansatz",
            7,
            "a) Der Ansatz für die Jahresrente, zunächst allgemein",
            left="R",
            symbols=[
                Symbol("K", "Kapital", (50, 200)),
                Symbol("j", "Fondszins", (0.03, 0.07)),
                Symbol("v", "Abzinsungsfaktor des Fonds", "1/(1+j)"),
                Symbol("n", "Dauer der Zeitrente", range(15, 26)),
                Symbol("x", "wirkliches Alter", range(55, 68)),
                Symbol("s", "Altersverschiebung", range(1, 5)),
                *("D(x)", "N(x)"),
            ],
            answer="K / ((1 - v^n) / (1 - v) + N(x+s+n) / D(x+s))",
            explanation="Das Kapital ist der Barwert beider Renten. Nur die Leibrente rechnet mit der Tafel.",
            mistakes={
                "Die Altersverschiebung fehlt.": f"K / ({_FUND} + N(x+n) / D(x))",
                "Die Altersverschiebung gilt für beide Alter.": f"K / ({_FUND} + N(x+s+n) / D(x))",
                "Die Zeitrente ist vorschüssig.": "K / ((1 - v^n) / j + N(x+s+n) / D(x+s))",
                "Die Leibrente wird heute gekauft, nicht erst bei ihrem Beginn.": (
                    f"K / ({_FUND} + N(x+s+n) / D(x+s+n))"
                ),
            },
        ),
        guide("pv2013.3", "a_jahresrente", route=lambda r: 100_000 / (r(certain, 4) + r(deferred, 4))),
        guide("pv2013.3", "b_einmalbeitrag", route=lambda r: r["a_jahresrente"] * r(deferred, 4)),
        printed(
            "c_endwert",
            2,
            "pv2013.3c.accumulation",
            "c) Der Endwert der 20 Entnahmen im Alter 85, je Euro Jahresrente",
            route=lambda r: 1.05 * (r(1.05**20, 5) - 1) / 0.05,
        ),
        guide("pv2013.3", "c_probe", 3),
    ]


_SLICES = Steps(
    "a_scheiben",
    14,
    "a) Der Beweis von (2). Ihre rechte Seite heiße $T$.",
    lines=[
        Line(rf"Die Zeitrente ausgeschrieben: $T = \sum_{{k=1}}^{{\omega-x}} {_Q} \sum_{{j=1}}^{{k}} v^j$.", "written"),
        Line(rf"Die Summen vertauscht: $T = \sum_{{j=1}}^{{\omega-x}} v^j \sum_{{k=j}}^{{\omega-x}} {_Q}$.", "swapped"),
        Line(rf"Es ist ${_Q} = (l_{{x+k}} - l_{{x+k+1}}) / l_x$.", after=[]),
        Line(rf"Wegen $l_{{\omega+1}} = 0$ ist daher $\sum_{{k=j}}^{{\omega-x}} {_Q} = {{}}_jp_x$.", "inner"),
        Line(r"Einsetzen ergibt $T = \sum_{j=1}^{\omega-x} v^j \, {}_jp_x = a_x$.", after=["swapped", "inner"]),
        Line(
            rf"Die Zeitrente ausgeschrieben: $T = \sum_{{k=1}}^{{\omega-x}} {_Q} \sum_{{j=0}}^{{k-1}} v^j$.",
            wrong="Die erste Zahlung der Zeitrente ist erst nach einem Jahr fällig.",
        ),
        Line(
            rf"Die Summen vertauscht: $T = \sum_{{j=1}}^{{\omega-x}} v^j \sum_{{k=1}}^{{j}} {_Q}$.",
            wrong="Die Zahlung Nummer j erhalten alle mit mindestens j Zahlungen; k läuft also von j an aufwärts.",
        ),
        Line(
            rf"Es ist ${_Q} = (l_{{x+k}} - l_{{x+k+1}}) / l_{{x+k}}$.",
            wrong="Das ist die Sterbewahrscheinlichkeit im Alter x + k; das Erreichen dieses Alters fehlt.",
        ),
    ],
)
_PERIOD = Choice(
    "c_zeitraum",
    4,
    "c) Wie lange darf die Reserve mit diesem Zins rechnen?",
    options=[
        Option(
            "Acht Jahre ab Rentenbeginn; danach gilt der allgemeine Höchstrechnungszins.",
            "Die Sonderregel ist auf acht Jahre befristet. Der allgemeine Satz war 2008 gleich 2,25 %.",
            right=True,
        ),
        Option(
            "Lebenslang, denn der Zins des Abschlusses gilt für die ganze Laufzeit.", "Die Sonderregel ist befristet."
        ),
        Option(
            "Acht Jahre ab Rentenbeginn; danach wird er aus den dann gültigen Renditen neu bestimmt.",
            "Maßgeblich ist allein der Rentenbeginn; eine zweite Frist gibt es nicht.",
        ),
        Option(
            "Ein Jahr; zu jedem Bilanzstichtag wird er aus den letzten Renditen neu bestimmt.",
            "Der Zins wird einmal bestimmt, bei Rentenbeginn.",
        ),
    ],
)
_NOMINAL = Choice(
    "d_nominal",
    3,
    "d) Eine Anlage soll $k$ Jahre lang jährlich den Betrag $b$ liefern. Sie kaufen dafür eine Anleihe der Laufzeit "
    "$k$ mit dem Kuponsatz $c$. Was trifft zu?",
    options=[
        Option(
            "Der Nominalbetrag $b/c$ liefert die Zahlungen; seine Tilgung bleibt übrig.",
            "Jahreszahlung und Nominalbetrag sind zweierlei. Die veröffentlichte Lösung setzt sie gleich.",
            right=True,
        ),
        Option(
            "Der Nominalbetrag $b$ liefert die Zahlungen; seine Tilgung bleibt übrig.", "Sein Kupon ist nur c mal b."
        ),
        Option(
            "Der Nominalbetrag $b/(1+c)$ liefert die Zahlungen; es bleibt nichts übrig.",
            "Er liefert den Betrag nur im letzten Jahr.",
        ),
        Option(
            r"Der Nominalbetrag $k \, b$ liefert die Zahlungen; es bleibt nichts übrig.",
            "Getilgt wird erst am Ende, nicht in jährlichen Teilen.",
        ),
    ],
)


@parts_of("lv2008.3")
def slices_and_interest() -> list[Part]:
    return [
        Essay(
            "a_saeulen",
            4,
            "a) Der Beweis von (1)",
            criteria=[
                r"Die Zeitrente ${}_{k\vert}\ddot a_{\enclose{actuarial}{1}}$ ist eine einzige Zahlung und $v^k$ wert.",
                "Damit steht rechts die Definition von $a_x$.",
            ],
        ),
        _SLICES,
        guide("lv2008.3", "b_deutung"),
        printed("c_mittel", 2, "lv2008.3c.mean_yield", "c) Das maßgebliche Mittel der Umlaufrenditen"),
        guide("lv2008.3", "c_reservezins", 4, route=lambda r: RESERVING_SHARE * r["c_mittel"]),
        _PERIOD,
        Formula(
            "d_scheibe",
            4,
            "d) Zu jeder Laufzeit $k$ gehöre eine Anlage, die $k$ Jahre lang am Jahresende denselben Betrag $b_k$ "
            "zahlt und sonst nichts. Wie groß muss er für die Rente 1 sein?",
            left="b_k",
            symbols=["p(x,k)", "q(x)", "l(x)", "v", "x", "k"],
            answer="p(x, k) - p(x, k+1)",
            explanation="Im Jahr $k$ zahlen alle Anlagen mit mindestens dieser Laufzeit. Zum nächsten Jahr fällt $b_k$ "
            "weg, und um ebenso viel muss die erwartete Rente sinken.",
            mistakes={
                "Das ist die ganze erwartete Rente des Jahres; längere Anlagen zahlen mit.": "p(x, k)",
                "Wer im Jahr k stirbt, erhält dessen Zahlung nicht mehr.": "p(x, k-1) - p(x, k)",
                "Das Alter x + k muss erst erreicht werden.": "q(x+k)",
            },
        ),
        _NOMINAL,
        guide("lv2008.3", "d_kapitalanlage", 3),
        printed(
            "e_langzins",
            3,
            "lv2008.3e.long_rate",
            "e) Der höchste Prämienzins für lange Laufzeiten, wenn Sie den Abschlag der DeckRV beibehalten",
        ),
        guide("lv2008.3", "e_praemienzins", 11),
    ]
