"""Topic 06: cases on a deferred annuity with a guarantee period, and on an annuity in payment."""

from typing import Any

import numpy as np

from aktuarlib import life, tables
from aktuarlib.life import annuities
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_INTEREST = 0.01
_UNISEX = "Die Tafel gilt für beide Geschlechter (Lehrgrundlage)."


def _basis() -> life.Basis:
    return life.Basis(tables.load("DAV 1994 R", "w"), _INTEREST)


_PREMIUM_FORMULA = Formula(
    "premium_formula",
    7,
    "Leiten Sie eine Formel für die Jahresnettoprämie $P$ her. Dabei sei $x$ das Tafelalter beim Abschluss.",
    left="P",
    symbols=[
        Symbol("R", "Jahresrente", (5, 20)),
        Symbol("x", "Tafelalter", range(25, 46)),
        Symbol("n", "Aufschubzeit", range(15, 26)),
        Symbol("g", "Garantiezeit", range(5, 12)),
        *("D(x)", "N(x)", "M(x)", "v", "d", "i"),
    ],
    answer="R (D(x+n) (1 - v^g) / d + N(x+n+g)) / (N(x) - N(x+n))",
    explanation="Wer den Rentenbeginn erlebt, erhält eine Zeitrente über $g$ Jahre und danach eine Leibrente. Das "
    "Äquivalenzprinzip lautet"
    + formula(
        r"P \, \frac{N_x - N_{x+n}}{D_x} = R \, \frac{D_{x+n}}{D_x} "
        r"\left(\frac{1 - v^g}{d} + \frac{N_{x+n+g}}{D_{x+n}}\right) ."
    ),
    mistakes={
        "Die Garantiezeit fehlt.": "R N(x+n) / (N(x) - N(x+n))",
        "Auch die garantierten Renten setzen voraus, dass der Rentenbeginn erlebt wird.": (
            "R (D(x) v^n (1 - v^g) / d + N(x+n+g)) / (N(x) - N(x+n))"
        ),
        "Die Renten der Garantiezeit sind doppelt gezählt.": "R (D(x+n) (1 - v^g) / d + N(x+n)) / (N(x) - N(x+n))",
        "Die garantierten Renten sind vorschüssig.": "R (D(x+n) (1 - v^g) / i + N(x+n+g)) / (N(x) - N(x+n))",
    },
)
_INHERITANCE = Steps(
    "inheritance",
    7,
    "Nach der Garantiezeit wächst die Rückstellung nicht nur durch Zinsen, sondern auch durch das Geld der "
    r"Verstorbenen. Zeigen Sie für jedes Alter $y$: $\ddot a_{y+1} = (\ddot a_y - 1)(1+i) + q_y \, \ddot a_{y+1}$.",
    lines=[
        Line(r"Ohne die erste Zahlung bleibt $\ddot a_y - 1 = \sum_{k \ge 1} v^k \, {}_kp_y$.", "rest"),
        Line(r"Für $k \ge 1$ ist ${}_kp_y = p_y \cdot {}_{k-1}p_{y+1}$.", "product", after=[]),
        Line(r"Ausklammern ergibt $\ddot a_y - 1 = v \, p_y \, \ddot a_{y+1}$.", after=["rest", "product"]),
        Line(r"Aufgezinst ist $(\ddot a_y - 1)(1+i) = (1 - q_y) \, \ddot a_{y+1}$."),
        Line(r"Addiert man beiderseits $q_y \, \ddot a_{y+1}$, so folgt die Behauptung."),
        Line(
            r"Für $k \ge 1$ ist ${}_kp_y = p_y \cdot {}_{k-1}p_y$.",
            wrong="Nach dem ersten Jahr ist die Person ein Jahr älter.",
        ),
        Line(
            r"Ausklammern ergibt $\ddot a_y - 1 = v \, \ddot a_{y+1}$.",
            wrong="Die späteren Renten erhält nur, wer das erste Jahr überlebt.",
        ),
    ],
)
_EXPECTANCY = Choice(
    "expectancy",
    3,
    "Ein Vermittler schätzt den Wert einer Leibrente so: Er nimmt die erwartete Zahl der Zahlungen und bewertet eine "
    "Zeitrente dieser Dauer. Was gilt bei positivem Zins?",
    options=[
        Option(
            "Er schätzt zu hoch, denn ein Jahr mehr bringt weniger Barwert, als ein Jahr weniger kostet.",
            "Der Barwert der Zeitrente ist konkav in der Dauer; es gilt die Ungleichung von Jensen.",
            right=True,
        ),
        Option(
            "Er schätzt zu niedrig, denn die Zahlungen an alle, die länger leben als erwartet, fehlen.",
            "Dafür zählt er Zahlungen an früh Verstorbene mit, und die sind weniger stark abgezinst.",
        ),
        Option(
            "Er schätzt genau, denn frühe und späte Todesfälle gleichen sich im Erwartungswert gerade aus.",
            "Das stimmt nur ohne Zins.",
        ),
        Option(
            "Er schätzt bei jungen Personen zu hoch und bei alten zu niedrig, je nach dem Verlauf der Tafel.",
            "Die Richtung hängt weder vom Alter noch von der Tafel ab.",
        ),
    ],
)
_PRUDENCE = Essay(
    "prudence",
    8,
    "Die Kundin fragt, warum die Tafel für sie ein jüngeres Alter ansetzt, und ob eine Tafel für Risikoversicherungen "
    "nicht günstiger wäre. Antworten Sie ihr. Was bringt ihr die Garantiezeit, und wer bezahlt sie?",
    criteria=[
        "Spätere Jahrgänge leben länger. Die Altersverschiebung bildet das näherungsweise mit einer Grundtafel ab.",
        "Eine Tafel für Risikoversicherungen ergäbe eine niedrigere Prämie, wäre hier aber unvorsichtig: Ihre "
        "Sterblichkeiten sind erhöht, und das Risiko des Versicherers ist das lange Leben.",
        "Bei Tod in der Garantiezeit laufen die Renten bis zu deren Ende weiter; bei Tod vor Rentenbeginn hilft sie "
        "nicht.",
        "Die Kundin bezahlt sie mit einer höheren Prämie, denn den Überlebenden wird weniger vererbt.",
    ],
)


def _guarantee_numbers(age: int, shift: int, n: int, g: int, t: int, pension: int) -> list[Part]:
    basis, x, certain = _basis(), age + shift, life.annuity_certain(g, _INTEREST)
    later, paying = basis.annuity_due(x + n, deferred=g), basis.annuity_due(x, n)
    reached, paid, alive = basis.pure_endowment(x, n), basis.annuity_due(x, t), basis.pure_endowment(x, t)
    capital = pension * (certain + later)
    premium = capital * reached / paying
    reserve = premium * paid / alive
    rows = basis.commutation

    def value(name: str, at: int) -> str:
        return tex(rows[name][at], 1)

    return [
        Number(
            "capital",
            5,
            "Welches Kapital braucht der Versicherer bei Rentenbeginn, wenn die Kundin dann lebt?",
            answer=capital,
            unit="€",
            route=lambda r: pension * (r((1 - r(basis.v**g, 6)) / r(basis.d, 6), 4) + r(later, 4)),
            explanation=f"Das Tafelalter ist dann {x + n}. Auf die sichere Zeitrente folgt eine aufgeschobene "
            "Leibrente. In €:"
            + formula(
                rf"\ddot a_{{\enclose{{actuarial}}{{{g}}}}} &= (1 - 1{{,}}01^{{-{g}}}) / (1 - 1{{,}}01^{{-1}}) "
                f"= {tex(certain, 6)}",
                rf"N_{{{x + n + g}}} / D_{{{x + n}}} &= {value('N', x + n + g)} / {value('D', x + n)} = "
                rf"{tex(later, 6)}",
                rf"K &= {tex(pension)} \cdot ({tex(certain, 6)} + {tex(later, 6)}) = {tex(capital, 2)}",
            ),
            mistakes={
                "Die Garantiezeit fehlt.": pension * basis.annuity_due(x + n),
                "Die Altersverschiebung fehlt.": pension * (certain + basis.annuity_due(age + n, deferred=g)),
                "Die Renten der Garantiezeit sind doppelt gezählt.": pension * (certain + basis.annuity_due(x + n)),
            },
        ),
        Number(
            "premium",
            4,
            "Berechnen Sie die Jahresnettoprämie.",
            answer=premium,
            unit="€",
            route=lambda r: r["capital"] * r(reached, 6) / r(paying, 4),
            explanation="Die Prämien finanzieren das Kapital für alle, die den Rentenbeginn erleben. In €:"
            + formula(
                rf"P &= K \, D_{{{x + n}}} / (N_{{{x}}} - N_{{{x + n}}})",
                rf"&= \frac{{{tex(capital, 2)} \cdot {value('D', x + n)}}}{{{value('N', x)} - {value('N', x + n)}}} "
                f"= {tex(premium, 2)}",
            ),
            mistakes={
                "Das ist die Einmalprämie.": capital * reached,
                "Sie haben das Kapital nur abgezinst; nicht alle erleben den Rentenbeginn.": capital
                * basis.v**n
                / paying,
            },
        ),
        Number(
            "reserve",
            6,
            f"Berechnen Sie retrospektiv die Deckungsrückstellung nach {t} Jahren, vor der nächsten Prämie.",
            answer=reserve,
            unit="€",
            route=lambda r: r["premium"] * r(paid, 4) / r(alive, 6),
            explanation="Bisher gab es keine Leistung. Retrospektiv besteht die Rückstellung also aus den gezahlten "
            "Prämien, verzinst und vererbt. In €:"
            + formula(
                rf"{{}}_{{{t}}}V &= P \, (N_{{{x}}} - N_{{{x + t}}}) / D_{{{x + t}}}",
                rf"&= {tex(premium, 2)} \cdot \frac{{{value('N', x)} - {value('N', x + t)}}}{{{value('D', x + t)}}} "
                f"= {tex(reserve, 2)}",
            ),
            mistakes={
                "Sie haben nur verzinst; auch das Geld der Verstorbenen fällt den Lebenden zu.": (
                    premium * life.annuity_certain(t, _INTEREST) / basis.v**t
                ),
                "Das ist der Wert der gezahlten Prämien zu Vertragsbeginn.": premium * paid,
            },
        ),
    ]


@register("case.annuity.guarantee", "Rente mit Garantiezeit")
def guarantee(draw: Draw) -> Case:
    age, start, shift = draw.integer(36, 48), draw.choice([63, 65, 67]), -draw.integer(2, 4)
    g, t, pension = draw.choice([5, 10, 15]), draw.integer(6, 12), draw.integer(6000, 18_000, 600)
    ages = sorted({at + moved for at in (age, age + t, start, start + g) for moved in (0, shift)})
    rows = _basis().commutation.loc[ages]
    columns = {f"${name}$": [number(value, 1) for value in rows[name]] for name in "DN"}
    return Case(
        f"Eine Kundin schließt im Jahr 2026 mit {age} Jahren eine Rentenversicherung ab. Ab Alter {start} erhält sie "
        f"jährlich im Voraus $R$ = {money(pension, digits=0)}. Erlebt sie den Rentenbeginn, so werden die ersten "
        f"$g$ = {g} Renten auch nach ihrem Tod gezahlt (Garantiezeit), die weiteren nur, solange sie lebt. Stirbt sie "
        f"vorher, so wird nichts fällig. Prämien zahlt sie jährlich im Voraus während der $n$ = {start - age} Jahre "
        f"bis zum Rentenbeginn. Der Rechnungszins ist {percent(_INTEREST, 0)}; Kosten und Überschüsse bleiben außer "
        f"Betracht.\n\n{_UNISEX} Der Auszug zeigt sie unverschoben; für den Jahrgang der Kundin beträgt die "
        f"Altersverschiebung {number(shift, 0)} Jahre. Rechnen Sie Rentenbarwerte auf mindestens vier, Faktoren "
        "unter 1 "
        "auf mindestens sechs Nachkommastellen." + table({"Tafelalter": ages} | columns),
        [
            _PREMIUM_FORMULA,
            *_guarantee_numbers(age, shift, start - age, g, t, pension),
            _INHERITANCE,
            _EXPECTANCY,
            _PRUDENCE,
        ],
    )


_LADDER = Formula(
    "ladder",
    5,
    "Kupons und Tilgungen von Anleihen sollen die erwarteten Renten genau decken. Die letzte Rente kann nach $n$ "
    "Jahren fällig werden. Zu jeder Laufzeit $k$ gibt es eine Anleihe mit dem jährlichen Kuponsatz $c_k$. Welchen "
    "Nominalbetrag $B_{n-1}$ der zweitlängsten kaufen Sie für die Rente 1?",
    left="B_{n-1}",
    symbols=[Symbol("c(k)", "Kuponsatz der Laufzeit k", (0.02, 0.05)), "p(x,k)", "q(x)", "x", "n", "v"],
    answer="(p(x, n-1) - c(n) p(x, n) / (1 + c(n))) / (1 + c(n-1))",
    explanation="Im letzten Jahr zahlt nur die längste Anleihe. Im Jahr davor zahlt sie ihren Kupon mit:"
    + formula(r"(1 + c_n) \, B_n &= {}_np_x", r"(1 + c_{n-1}) \, B_{n-1} + c_n B_n &= {}_{n-1}p_x"),
    mistakes={
        "Der Kupon der längsten Anleihe fehlt.": "p(x, n-1) / (1 + c(n-1))",
        "Mit der Tilgung ist auch der letzte Kupon fällig.": "p(x, n-1) - c(n) p(x, n)",
        "Das ist die Dicke einer Scheibe, also eine Jahreszahlung und kein Nominalbetrag.": "p(x, n-1) - p(x, n)",
    },
)
_MONTHLY = Choice(
    "monthly",
    3,
    "Ein anderer Kunde, heute $x$ Jahre alt, soll seine Rente erst in $n$ Jahren erhalten, dann aber monatlich im "
    "Voraus. Eine Kollegin bewertet sie mit einem einzigen Zins. Welche ihrer Zeilen ist die erste falsche?",
    ordered=True,
    options=[
        Option(
            r"Bei Rentenbeginn ist die Jahresrente 1 etwa $\ddot a_{x+n} - 11/24$ wert.",
            "Das stimmt: Die Raten kommen im Mittel 11/24 Jahre später.",
        ),
        Option(
            "Auf heute bringt diesen Wert der Faktor $D_{x+n}/D_x$.",
            "Das stimmt: Der Faktor enthält Zins und Überleben.",
        ),
        Option(
            "Der heutige Barwert ist also $N_{x+n}/D_x - 11/24$.",
            "Auch der Abzug ist mit dem Erlebensfallbarwert zu multiplizieren.",
            right=True,
        ),
        Option(
            "Die Nettoeinmalprämie ist dieser Barwert mal zwölf Monatsraten.",
            "Dieser Schritt ist richtig; der Fehler steht früher.",
        ),
    ],
)
_SCOPE = Choice(
    "scope",
    3,
    "Der Vertrieb möchte den Tarif so ändern, dass der Kunde auch im Rentenbezug kündigen kann und dann einen "
    "Rückkaufswert erhält. Was folgt für den Zins der Rückstellung?",
    options=[
        Option(
            "Es gilt von Beginn an der allgemeine Höchstzins.",
            "§ 3 Abs. 2 DeckRV gilt nur für Rentenversicherungen ohne Rückkaufswert.",
            right=True,
        ),
        Option(
            "Nichts, denn die Rente läuft weiterhin sofort.",
            "Die Sonderregel verlangt auch, dass es keinen Rückkaufswert gibt.",
        ),
        Option(
            "Der höhere Zins gilt nur noch für fünf Jahre.",
            "Die fünf Jahre betreffen die Abschlusskosten im Rückkaufswert.",
        ),
        Option(
            "Der höhere Zins gilt, solange niemand kündigt.", "Es kommt auf das Recht an, nicht auf seine Ausübung."
        ),
    ],
)
_PRICING = Essay(
    "pricing",
    6,
    "Die Prämie soll für die ganze Laufzeit mit dem Zins der ersten Jahre gerechnet werden. Beurteilen Sie das: Was "
    "geschieht in der Bilanz, was verlangt das Aufsichtsrecht, und was die Kapitalanlage?",
    criteria=[
        "Die Anfangsrückstellung liegt dann über der Nettoprämie; das Unternehmen muss die Lücke vorfinanzieren.",
        "Die Prämien müssen für alle Verpflichtungen und die Rückstellung reichen. Andere Mittel dürfen nicht "
        "planmäßig "
        "und auf Dauer eingesetzt werden (§ 138 Abs. 1 VAG).",
        "Vertretbar ist es nur, wenn sichere Anlagen den Zins kongruent und mit einem Abschlag über die ganze Laufzeit "
        "erwirtschaften. Das Langlebigkeitsrisiko bleibt.",
    ],
)


def _reserve_numbers(x: int, pension: int, yields: list[float], lives: list[float], rest: float) -> list[Part]:
    years, rate = annuities.RESERVING_YEARS, annuities.reserving_rate(yields)
    alive, mean = np.array(lives[: years + 1]) / lives[0], rate / annuities.RESERVING_SHARE
    terms = alive * annuities.discount_factors(rate, years)
    early = terms[:-1].sum()
    reserve = pension * (early + terms[-1] * rest)
    later = (reserve - pension) * (1 + rate) / alive[1]

    def reserve_route(r: Working) -> float:
        v = r(1 / (1 + r["rate"]), 5)
        found = [1, *(r(r(v**k, 5) * r(alive[k], 5), 5) for k in range(1, years + 1))]
        return pension * (sum(found[:-1]) + found[-1] * rest)

    return [
        Number(
            "rate",
            3,
            "Mit welchem Zins rechnet die Rückstellung im ersten Jahr?",
            answer=rate,
            unit="%",
            digits=3,
            route=lambda r: annuities.RESERVING_SHARE * r(mean, 5),
            explanation="Nach § 3 Abs. 2 DeckRV sind 85 % des Mittels der Renditen für ein bis acht Jahre zulässig. "
            "In %:"
            + formula(
                f"{' + '.join(tex(100 * y, 2) for y in yields[:years])} &= {tex(100 * years * mean, 2)}",
                rf"i &= 0{{,}}85 \cdot {tex(100 * years * mean, 2)} / 8 = {tex(100 * rate)}",
            ),
            mistakes={
                "Das ist das Mittel selbst; zulässig sind 85 % davon.": mean,
                "Es zählen nur die Restlaufzeiten bis acht Jahre.": annuities.RESERVING_SHARE * float(np.mean(yields)),
            },
        ),
        Number(
            "reserve",
            7,
            "Berechnen Sie die Rückstellung bei Beginn, vor der ersten Rente.",
            answer=reserve,
            unit="€",
            route=reserve_route,
            explanation="Der Zins $i$ gilt acht Jahre lang, danach der allgemeine Höchstzins. Mit ihm bewerten wir nur "
            f"den Rest der Rente im Alter {x + years}; auf heute bringt ihn $i$."
            + table({"$k$": range(years + 1), rf"$v^k \, l_{{{x}+k}} / l_{{{x}}}$": [number(e, 6) for e in terms]})
            + f"Die Werte für $k < 8$ haben die Summe {number(early, 6)}. In €:"
            + formula(
                rf"{{}}_0V = {tex(pension)} \cdot ({tex(early, 6)} + {tex(terms[-1], 6)} \cdot {tex(rest, 4)}) "
                f"= {tex(reserve, 2)}"
            ),
            mistakes={
                "Auch die späten Renten werden über die ersten acht Jahre mit dem höheren Zins abgezinst.": (
                    pension * (early + alive[-1] * rest / (1 + _INTEREST) ** years)
                ),
                "Die Rente nach acht Jahren ist doppelt gezählt.": reserve + pension * terms[-1],
                "Die erste Rente fehlt.": reserve - pension,
            },
        ),
        Number(
            "next_year",
            3,
            "Schreiben Sie diesen Wert um ein Jahr fort. Der Kunde lebt dann, und die zweite Rente steht noch aus.",
            answer=later,
            unit="€",
            route=lambda r: (r["reserve"] - pension) * (1 + r["rate"]) / r(alive[1], 5),
            explanation="Die Rente geht ab; der Rest wird verzinst und auf die Überlebenden verteilt. In €:"
            + formula(
                rf"{{}}_1V = ({tex(reserve, 2)} - {tex(pension)}) \cdot {tex(1 + rate)} \cdot "
                rf"\frac{{{tex(lives[0])}}}{{{tex(lives[1])}}} = {tex(later, 2)}"
            ),
            mistakes={
                "Das Geld der Verstorbenen fällt den Lebenden zu.": later * alive[1],
                "Die erste Rente ist schon gezahlt.": reserve * (1 + rate) / alive[1],
            },
        ),
    ]


@register("case.annuity.in_payment", "Rückstellung einer Sofortrente")
def in_payment(draw: Draw) -> Case:
    basis, x, pension = _basis(), draw.integer(63, 75), draw.integer(4800, 18_000, 600)
    steps = [draw.number(0.018, 0.026, 0.0005), *(draw.number(0.0004, 0.0014, 0.0001) for _ in range(9))]
    yields, ages = np.cumsum(steps).round(4).tolist(), list(range(x, x + 10))
    lives, values = basis.commutation.l[ages].round().tolist(), basis.annuity_due(ages).round(4)
    extract: dict[str, list[Any]] = {
        "Alter": ages,
        "$l_x$": [number(count, 0) for count in lives],
        rf"$\ddot a_x$ zu {percent(_INTEREST, 0)}": [number(value, 4) for value in values],
    }
    return Case(
        f"Ein Kunde kauft im Jahr 2026 mit $x$ = {x} Jahren eine sofort beginnende lebenslange Rente von "
        f"{money(pension, digits=0)}, jährlich im Voraus. Es gibt weder eine Leistung im Todesfall noch einen "
        "Rückkaufswert. Die Deckungsrückstellung soll in jedem Jahr mit dem höchsten Zins rechnen, den die DeckRV "
        f"zulässt; ihr allgemeiner Höchstzins ist {percent(_INTEREST, 0)}. Kosten und eine Zinszusatzreserve bleiben "
        "außer Betracht. Als letzte Monatswerte der Umlaufrenditen öffentlicher Anleihen nehmen wir an:"
        + table({"Restlaufzeit in Jahren": range(1, 11), "Rendite in %": [number(100 * y) for y in yields]}, True)
        + f"{_UNISEX} Ein Alter ist nicht zu verschieben. Rechnen Sie Faktoren auf mindestens fünf Nachkommastellen."
        + table(extract),
        [
            *_reserve_numbers(x, pension, yields, lives, values[annuities.RESERVING_YEARS]),
            _LADDER,
            _SCOPE,
            _MONTHLY,
            _PRICING,
        ],
    )
