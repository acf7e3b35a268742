"""Topic 11: a case on the small Anwartschaft."""

from dataclasses import replace

import numpy as np
import pandas as pd

from aktuarlib.health import anwartschaft, teaching
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import number, percent, tex

_SECURED = Choice(
    "secured",
    4,
    "Während der Anwartschaft erkrankt sie chronisch, und die Beiträge des Tarifs werden erhöht. Was zahlt sie nach "
    "der Umwandlung?",
    options=[
        Option(
            "Den erhöhten Beitrag des erreichten Alters, ohne Risikozuschlag.",
            "Die kleine Form sichert nur den Gesundheitszustand.",
            right=True,
        ),
        Option(
            "Den erhöhten Beitrag des Alters bei Beginn, ohne Risikozuschlag.",
            "Das Eintrittsalter wahrt nur die große Form.",
        ),
        Option(
            "Den alten Beitrag des erreichten Alters, ohne Risikozuschlag.",
            "Vor Beitragsanpassungen schützt keine Anwartschaft.",
        ),
        Option(
            "Den erhöhten Beitrag des Alters bei Beginn, mit Risikozuschlag.",
            "Gesichert ist der Gesundheitszustand, nicht das Eintrittsalter.",
        ),
    ],
)
_FADING = Formula(
    "fading",
    8,
    "Ein Mitbewerber hat keine Abschlusskosten und nimmt an, dass der fehlende Risikozuschlag nur in den ersten $n$ "
    "Jahren nach der Umwandlung nötig wäre. Alles andere bleibt. Leiten Sie den Monatsbeitrag $y$ seiner Anwartschaft "
    "her, mit Kommutationswerten.",
    left="y",
    symbols=[
        Symbol("b(x)", "Monatsbeitrag des Tarifs", (200, 400)),
        Symbol("q", "jährlicher Anstieg des Risikozuschlags, als Anteil", (0.001, 0.004)),
        Symbol("Delta", "Zuschläge der Anwartschaft, als Anteil", (0.1, 0.25)),
        *("D(x)", "N(x)", "x", "m", "n"),
    ],
    answer="m q b(x+m) (N(x+m) - N(x+m+n)) / ((1 - Delta) (N(x) - N(x+m)))",
    explanation="Die Nettobeiträge der $m$ Jahre decken eine um $m$ Jahre aufgeschobene Rente von $n$ Jahren:"
    + formula(
        r"12 \, (1-\Delta) \, y \, \frac{N_x - N_{x+m}}{D_x} = 12 \, m \, q \, b_{x+m} \, "
        r"\frac{N_{x+m} - N_{x+m+n}}{D_x} ."
    ),
    mistakes={
        "Hier fehlt der Zuschlag nur n Jahre lang.": "m q b(x+m) N(x+m) / ((1 - Delta) (N(x) - N(x+m)))",
        "Die n Jahre zählen ab der Umwandlung.": "m q b(x+m) (N(x+m) - N(x+n)) / ((1 - Delta) (N(x) - N(x+m)))",
        "Die Zuschläge der Anwartschaft fehlen.": "m q b(x+m) (N(x+m) - N(x+m+n)) / (N(x) - N(x+m))",
        "Der Faktor 12 steht auf beiden Seiten und kürzt sich.": (
            "12 m q b(x+m) (N(x+m) - N(x+m+n)) / ((1 - Delta) (N(x) - N(x+m)))"
        ),
    },
)
_AVERAGE = Steps(
    "average",
    7,
    "Der Tarif soll für eine kurze und eine lange Dauer, die gleich häufig sind, denselben Monatsbeitrag $y$ "
    r"verlangen. Für sich bräuchte der kurze Vertrag $y_1$ und der lange $y_2$; im Barwert bringt Vertrag $j$ den "
    r"Überschuss $(y - y_j) \, M_j$. Dabei ist $y_1 > y_2$ "
    "und $0 < M_1 < M_2$. Zeigen Sie: Der kostendeckende Beitrag liegt unter dem Mittel $y_0 = (y_1 + y_2)/2$.",
    lines=[
        Line(r"Beide Verträge zusammen bringen $G(y) = (y - y_1) \, M_1 + (y - y_2) \, M_2$.", "sum"),
        Line(r"Einsetzen des Mittels ergibt $G(y_0) = (y_1 - y_2)(M_2 - M_1)/2$."),
        Line("Beide Klammern sind positiv, also ist $G(y_0) > 0$.", "positive"),
        Line("$G$ steigt mit $y$, denn die Steigung $M_1 + M_2$ ist positiv.", "rising", ["sum"]),
        Line("Die Nullstelle von $G$ liegt daher unter $y_0$.", after=["positive", "rising"]),
        Line(
            r"Einsetzen des Mittels ergibt $G(y_0) = (y_1 - y_2)(M_1 + M_2)/2$.",
            wrong="Beim Mittel macht der kurze Vertrag Verlust; sein Glied ist negativ.",
        ),
        Line(
            "Kostendeckend ist der Beitrag, bei dem jeder der beiden Überschüsse null ist.",
            wrong="Mit einem gemeinsamen Beitrag kann nur ihre Summe null sein.",
        ),
    ],
)
_SELECTION = Essay(
    "selection",
    8,
    "Der Vertrieb will den Ausgleich der Risikoverschlechterung streichen: „Vollversicherte werden doch "
    "auch krank, und "
    "das steckt längst in den Kopfschäden.“ Entgegnen Sie. Für welche Form der Anwartschaft träfe das "
    "Argument eher zu?",
    criteria=[
        "Nach einer kleinen Anwartschaft können Gesunde ohne Verlust zu einem anderen Versicherer "
        "gehen; Kranke bleiben.",
        "Die Umwandler sind deshalb schlechtere Risiken als der Bestand, aus dem die Kopfschäden stammen.",
        "Ohne Ausgleich trügen die Versicherten des Zieltarifs die Mehrkosten; das soll die Kalkulation verhindern.",
        "Bei der großen Form bindet die Alterungsrückstellung auch Gesunde; dort trifft das Argument zu.",
    ],
)


def _numbers(rows: pd.DataFrame, x: int, m: int, k: int, terms: anwartschaft.Terms, zillmer: int) -> list[Part]:
    (D, N, now), (Dk, Nk, _), (Dm, Nm, later) = rows.loc[[x, x + k, x + m]].to_numpy()
    period, kept = anwartschaft.Period(m, (N - Nm) / D, Dm / D, now), 1 - terms.proportional
    balance = anwartschaft.small(period, terms, later, Nm / Dm, zillmer)
    provision, monthly = float(balance.provision / period.endowment), balance.rate * now
    saved, first = 12 * kept * (N - Nk) / Dk, terms.initial * D / Dk
    reserve = monthly * (saved - first)

    def premium_route(r: Working) -> float:
        rounded = anwartschaft.Period(m, r(period.annuity, 4), r(period.endowment, 4), now)
        own = anwartschaft.small(rounded, terms, later, Nm / Dm, zillmer)
        return float(replace(own, provision=r["provision"] * rounded.endowment).rate * now)

    return [
        Number(
            "provision",
            5,
            "Welcher Betrag muss bei der Umwandlung für die Risikoverschlechterung bereitstehen?",
            answer=provision,
            unit="€",
            route=lambda r: 12 * r(m * terms.deterioration * later, 2) * r(Nm / Dm, 4),
            explanation=f"Der in {m} Jahren aufgelaufene Zuschlag auf den späteren Beitrag fehlt lebenslang. In €:"
            + formula(
                rf"R = {m} \cdot {tex(terms.deterioration)} \cdot 12 \cdot {tex(later)} \cdot "
                rf"\frac{{{tex(Nm)}}}{{{tex(Dm)}}} = {tex(provision, 2)}"
            ),
            mistakes={
                "Das ist der Barwert bei Beginn; gefragt ist der Betrag bei der Umwandlung.": float(balance.provision),
                "Der Zuschlag gehört zum Beitrag des erreichten Alters.": provision * now / later,
            },
        ),
        Number(
            "premium",
            8,
            "Berechnen Sie den Monatsbeitrag der Anwartschaft.",
            answer=monthly,
            unit="€",
            route=premium_route,
            explanation="Aus dem Auszug folgen"
            + formula(
                f"a &= {due(x, m)} = ({tex(N)} - {tex(Nm)}) / {tex(D)} = {tex(period.annuity, 5)}",
                f"E &= {{}}_{{{m}}}E_{{{x}}} = {tex(Dm)} / {tex(D)} = {tex(period.endowment, 5)}",
            )
            + "Der Monatsbeitrag $y$ deckt die Kosten bei Beginn, die Kosten der Umwandlung über die Zillmerung hinaus "
            "und den Betrag $R$ für die Risikoverschlechterung. In €:"
            + formula(
                rf"12 \cdot {tex(kept)} \, a \, y &= {terms.initial} \, y + E \left({terms.conversion} \, "
                rf"({tex(later)} - y) - {zillmer} \cdot {tex(later)} + R\right)",
                rf"y &= \frac{{E \left(({terms.conversion} - {zillmer}) \cdot {tex(later)} + "
                rf"{tex(provision, 2)}\right)}}"
                rf"{{12 \cdot {tex(kept)} \, a - {terms.initial} + {terms.conversion} \, E}} = {tex(monthly, 4)}",
            ),
            mistakes={
                "Einen Teil der Umwandlungskosten deckt die Zillmerung des Tarifs.": (
                    anwartschaft.small(period, terms, later, Nm / Dm, 0).rate * now
                ),
                "Die Umwandlungskosten fallen nur auf den Mehrbeitrag an.": (
                    replace(balance, relief=np.zeros(())).rate * now
                ),
            },
        ),
        Number(
            "reserve",
            5,
            f"Welche Rückstellung ist aus diesen Beiträgen nach {k} Jahren je Anwärter angespart, vor dem nächsten "
            "Beitrag? Die Kosten bei Beginn sind daraus bezahlt worden.",
            answer=reserve,
            unit="€",
            digits=0,
            route=lambda r: r["premium"] * (12 * kept * r((N - Nk) / D, 4) - terms.initial) / r(Dk / D, 4),
            explanation="Retrospektiv wachsen die Nettobeiträge abzüglich dieser Kosten mit Zins und Vererbung. In €:"
            + formula(
                rf"V = {tex(monthly, 4)} \cdot \frac{{12 \cdot {tex(kept)} \cdot ({tex(N)} - {tex(Nk)}) - "
                rf"{terms.initial} \cdot {tex(D)}}}{{{tex(Dk)}}} = {tex(reserve, 0)}"
            ),
            mistakes={
                "Die Kosten bei Beginn sind nicht abgezogen.": monthly * saved,
                "Das ist der Barwert bei Beginn; Zins und Vererbung fehlen.": reserve * Dk / D,
            },
        ),
    ]


@register("case.anwartschaft.soldier", "Eine kleine Anwartschaft für die Dienstzeit")
def soldier(draw: Draw) -> Case:
    x, m, k, zillmer = draw.integer(22, 30), draw.integer(6, 12), draw.integer(3, 4), draw.integer(2, 4)
    costs = replace(teaching.COSTS, zillmer=zillmer / 12)
    tariff = teaching.tariff(draw.number(0.02, 0.03, 0.0025), 1, draw.number(2, 3, 0.05), costs)
    terms = anwartschaft.Terms(
        draw.integer(2, 4), draw.integer(6, 8), draw.number(0.1, 0.2, 0.01), draw.number(0.001, 0.003, 0.0005)
    )
    ages = sorted({x, x + k, x + k + 1, x + m - 1, x + m, x + m + 1})
    rows = (tariff.commutation.loc[ages, ["D", "N"]] / 10).assign(b=tariff.premium(ages) / 12).round()
    columns = {f"${name}_x$": [number(value, 0) for value in rows[name]] for name in "DNb"}
    return Case(
        f"Eine Soldatin ist $x$ = {x} Jahre alt und noch $m$ = {m} Jahre über ihren Dienstherrn versorgt. Für diese "
        "Zeit schließt sie eine kleine Anwartschaft auf eine Vollversicherung ab. Der Auszug (Lehrgrundlage) nennt die "
        "diskontierten Lebenden, ihre Summe und den Monatsbeitrag $b_x$ des Tarifs in € zum Eintrittsalter $x$. Er "
        "gilt auch für Anwärter."
        + table({"Alter": ages} | columns)
        + f"Bei Beginn entstehen Abschlusskosten von {terms.initial} Monatsbeiträgen der Anwartschaft, bei der "
        f"Umwandlung von {terms.conversion} monatlichen Mehrbeiträgen. Der Tarif zillmert dann {zillmer} seiner "
        rf"Monatsbeiträge. Vom Anwartschaftsbeitrag gehen $\Delta$ = {percent(terms.proportional, 0)} für Sicherheit "
        "und Verwaltung ab.\n\nDer Risikozuschlag, den Umwandler im Mittel lebenslang zahlen müssten, wächst mit "
        f"jedem Jahr der Anwartschaft um $q$ = {percent(terms.deterioration)} des Tarifbeitrags, ohne Zinseszins. "
        "Zwölf Monatsbeiträge gelten als zu Jahresbeginn gezahlt. Rechnen Sie Barwerte auf mindestens vier "
        "Nachkommastellen.",
        [_SECURED, *_numbers(rows, x, m, k, terms, zillmer), _FADING, _AVERAGE, _SELECTION],
    )
