"""Topic 09: a case on premium, reserve and transfer value."""

import pandas as pd

from aktuarlib import health
from aktuarlib.health import teaching
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, number, percent, tex

_PREMIUM_FORMULA = Formula(
    "premium_formula",
    6,
    "Leiten Sie den Monatsbeitrag $b$ her. Benutzen Sie von der Tafel nur Kommutationswerte, und lassen Sie in dieser "
    "Formel etwaige Striche weg.",
    left="b",
    symbols=[
        *("D(x)", "N(x)", "x"),
        Symbol("U(x)", "Summe der diskontierten Kopfschäden", (1e8, 9e8)),
        Symbol("z", "gezillmerte Monatsbeiträge", (2, 8)),
        Symbol("Delta", "proportionaler Zuschlag", (0.06, 0.14)),
        Symbol("gamma", "Stückkosten im Jahr", (180, 420)),
    ],
    answer="(U(x) + gamma N(x)) / (12 (1 - Delta) N(x) - z D(x))",
    explanation="Die Beiträge decken Leistungen, Stückkosten, Zuschläge und Abschlusskosten:"
    + formula(r"12 \, b \, \ddot a_x = A_x + \gamma \, \ddot a_x + \Delta \cdot 12 \, b \, \ddot a_x + z \, b .")
    + r"Wir setzen $\ddot a_x = N_x / D_x$ und $A_x = U_x / D_x$ ein, multiplizieren mit $D_x$ und lösen auf.",
    mistakes={
        "Gezillmert werden Monatsbeiträge, nicht Jahresbeiträge.": (
            "(U(x) + gamma N(x)) / (12 ((1 - Delta) N(x) - z D(x)))"
        ),
        "Die Stückkosten fallen jedes Jahr an.": "(U(x) + gamma D(x)) / (12 (1 - Delta) N(x) - z D(x))",
        "Das ist der Jahresbeitrag.": "12 (U(x) + gamma N(x)) / (12 (1 - Delta) N(x) - z D(x))",
    },
)
_PARTIAL_TRANSFER = Steps(
    "partial_transfer",
    7,
    r"Wegen der Obergrenze nehme ein Wechsler am Jahresende nur den Anteil $\theta$ seiner Rückstellung $V_1$ mit. Ein "
    "Versicherter stirbt mit der Wahrscheinlichkeit $q$ und kündigt mit $w$; darin ist die Wahrscheinlichkeit $s$ "
    "eines Wechsels enthalten. $V_0$ ist die Rückstellung am Jahresanfang, $P$ die Nettoprämie, $K$ der Kopfschaden. "
    r"Zeigen Sie: Man darf rechnen wie in einem Tarif ohne Übertragungswert mit dem Storno $w - \theta s$.",
    lines=[
        Line("Je Versicherten des Jahresanfangs sind am Jahresende $G = (V_0 + P - K)(1+i)$ vorhanden.", "fund"),
        Line(r"Für die Verbliebenen braucht man je Versicherten des Jahresanfangs $(1 - q - w) \, V_1$.", "stay", []),
        Line(r"Die Wechsler kosten je Versicherten des Jahresanfangs $\theta \, s \, V_1$.", "move", []),
        Line(r"Die Bilanz lautet $G = (1 - q - w) \, V_1 + \theta \, s \, V_1$.", after=["fund", "stay", "move"]),
        Line(r"Ausklammern ergibt $G = \big(1 - q - (w - \theta s)\big) \, V_1$, die Bilanz ohne Übertragungswert."),
        Line(
            r"Für die Verbliebenen braucht man je Versicherten des Jahresanfangs $(1 - q - w + s) \, V_1$.",
            wrong="Auch die Wechsler verlassen den Bestand.",
        ),
        Line(
            "Je Versicherten des Jahresanfangs sind am Jahresende $G = (V_0 + P)(1+i) - K$ vorhanden.",
            wrong="Der Kopfschaden gilt als zu Jahresbeginn gezahlt und trägt keinen Zins mehr.",
        ),
    ],
)
_PRUDENCE = Choice(
    "prudence",
    3,
    "Wie viele Kunden ohne Übertragungswert kündigen werden, ist unsicher. Ein Kollege will dieses Storno „zur "
    "Sicherheit“ höher ansetzen. Was halten Sie davon?",
    options=[
        Option(
            "Unvorsichtig: Der Tarif plant mehr Vererbung ein, und der Beitrag sinkt.",
            "Bleiben die Kündigungen aus, so fehlt das eingeplante Geld.",
            right=True,
        ),
        Option(
            "Vorsichtig: Der Tarif plant weniger Beitragszahler ein, und der Beitrag steigt.",
            "Mit den Zahlern entfallen auch ihre späteren, höheren Leistungen.",
        ),
        Option(
            "Unvorsichtig: Der Tarif plant mehr Übertragungswerte ein, und der Beitrag sinkt.",
            "Diese Kunden nehmen nichts mit; mehr Übertragungswerte würden den Beitrag zudem erhöhen.",
        ),
        Option(
            "Gleichgültig: Wer kündigt, zahlt nichts mehr und kostet auch nichts mehr.",
            "Wer kündigt, hat bis dahin mehr gezahlt als gekostet und lässt die Rückstellung zurück.",
        ),
    ],
)
_ADVICE = Essay(
    "advice",
    7,
    "Ein anderer Kunde ist seit 2010 in einem Tarif, der weit mehr leistet als der Basistarif. Er glaubt, ein Wechsel "
    "des Versicherers koste ihn nichts, weil „die Rückstellung ja mitgeht“. Beraten Sie ihn.",
    criteria=[
        "Mit geht nur die Rückstellung bis zur Höhe der fiktiven im Basistarif, dazu die aus dem "
        "gesetzlichen Zuschlag.",
        "Der Rest bleibt beim alten Versicherer. Er ist verloren, wenn der Kunde ihn nicht dort in einem Zusatztarif "
        "anrechnen lässt (§ 204 Abs. 1 VVG).",
        "Der neue Beitrag richtet sich nach dem erreichten Alter; der Übertragungswert gleicht das nur zum Teil aus.",
        "Der neue Versicherer prüft die Gesundheit und kann außerhalb des Basistarifs Zuschläge verlangen.",
    ],
)


def _sums(tariff: health.Tariff, ages: list[int]) -> pd.DataFrame:
    """Whole-number D, N and U from 100,000 lives, with the present values that follow from them."""
    sums = (tariff.commutation.loc[ages, ["D", "N", "U"]] / 10).round()
    return sums.assign(a=sums["N"] / sums["D"], A=sums["U"] / sums["D"])


def _present_values(sums: pd.DataFrame, age: int) -> tuple[str, str]:
    D, N, U, a, A = sums.loc[age]
    return (
        rf"A'_{{{age}}} &= {tex(U)} / {tex(D)} = {tex(A, 2)}",
        rf"\ddot a'_{{{age}}} &= {tex(N)} / {tex(D)} = {tex(a, 5)}",
    )


def _premium(usual: pd.DataFrame, reduced: pd.DataFrame, x: int, costs: health.Costs) -> Number:
    A, a = reduced.loc[x, ["A", "a"]]
    monthly = health.premium(A, a, costs) / 12
    return Number(
        "premium",
        5,
        "Berechnen Sie den Monatsbeitrag, ohne den gesetzlichen Zuschlag.",
        answer=monthly,
        unit="€",
        route=lambda r: health.premium(r(A), r(a, 4), costs) / 12,
        explanation="Vererbt wird nur, was nicht mitgeht; es gelten also die Spalten mit Strich. In €:"
        + formula(
            *_present_values(reduced, x),
            rf"b &= \frac{{{tex(A, 2)} + {tex(costs.fixed)} \cdot {tex(a, 5)}}}"
            rf"{{12 \cdot {tex(costs.kept)} \cdot {tex(a, 5)} - {tex(12 * costs.zillmer)}}} = {tex(monthly, 5)}",
        ),
        mistakes={
            "Sie haben mit dem vollen Storno gerechnet, als würde jede Rückstellung vererbt.": (
                health.premium(usual["A"][x], usual["a"][x], costs) / 12
            ),
            "Die Zillmerung fehlt.": health.premium(A, a, health.Costs(0, costs.proportional, costs.fixed)) / 12,
        },
    )


def _reserve(reduced: pd.DataFrame, x: int, m: int, monthly: float, costs: health.Costs) -> Number:
    A, a = reduced.loc[x + m, ["A", "a"]]
    reserve = health.reserve(A, a, 12 * monthly, costs)
    return Number(
        "reserve",
        6,
        f"Wie hoch ist die gezillmerte Alterungsrückstellung nach {m} Jahren, vor dem nächsten Beitrag?",
        answer=reserve,
        unit="€",
        digits=0,
        route=lambda r: health.reserve(r(A), r(a, 4), 12 * r["premium"], costs),
        explanation="Sie ist der Barwert der Leistungen und Stückkosten abzüglich der Beiträge nach Zuschlägen. In €:"
        + formula(
            *_present_values(reduced, x + m),
            rf"V &= {tex(A, 2)} + ({tex(costs.fixed)} - {tex(costs.kept)} \cdot 12 \cdot {tex(monthly, 5)})"
            rf" \cdot {tex(a, 5)} = {tex(reserve, 1)}",
        ),
        mistakes={
            "Das ist die ungezillmerte Rückstellung.": (
                health.reserve(A, a, health.premium(*reduced.loc[x, ["A", "a"]]))
            ),
            "Die künftigen Stückkosten fehlen.": reserve - costs.fixed * a,
        },
    )


def _transfer(draw: Draw, reduced: pd.DataFrame, x: int, m: int, months: int, monthly: float, reserve: float) -> Number:
    end, extra = x + health.SPREAD_YEARS, round(0.105 * m * 12 * monthly)
    five, left = ((reduced["N"][age] - reduced["N"][end]) / reduced["D"][age] for age in (x, x + m))
    spread = health.spread_reserve(reserve, months * monthly, left, five)
    cap = round(reserve + draw.choice([0.5, 1.4, 1.8, 2.2]) * (spread - reserve), -1)
    value = health.transfer_value(spread, cap, extra)

    def line(age: int, annuity: float) -> str:
        return rf"{due(age, end - age)} &= (N'_{{{age}}} - N'_{{{end}}}) / D'_{{{age}}} = {tex(annuity, 4)}"

    return Number(
        "transfer",
        6,
        "Zu diesem Tag wechselt sie in die Vollversicherung eines anderen Unternehmens. Im Basistarif hätte sie eine "
        f"Rückstellung von {money(cap, digits=0)}; aus dem gesetzlichen Zuschlag sind {money(extra, digits=0)} "
        "entstanden. Berechnen Sie den Übertragungswert. Wo Kosten gleichmäßig zu verteilen sind, rechnet der Tarif "
        "mit einer vorschüssigen Leibrente auf seinen Grundlagen.",
        answer=value,
        unit="€",
        digits=0,
        route=lambda r: health.transfer_value(
            health.spread_reserve(r["reserve"], months * r["premium"], r(left, 4), r(five, 4)), cap, extra
        ),
        explanation="Nach § 14 Abs. 1 KVAV werden die Zillmerkosten auf fünf Jahre verteilt. Die so erhöhte "
        "Rückstellung zählt bis zur fiktiven, und die aus dem Zuschlag kommt ganz hinzu. In €:"
        + formula(
            line(x, five),
            line(x + m, left),
            rf"\tilde V &= {tex(reserve, 1)} + {months} \cdot {tex(monthly, 2)} \cdot {tex(left, 4)} / {tex(five, 4)}"
            f" = {tex(spread, 0)}",
            rf"T &= \min({tex(spread, 0)};\ {tex(cap)}) + {tex(extra)} = {tex(value, 0)}",
        ),
        mistakes={
            "Die Zillmerkosten sind nicht auf fünf Jahre verteilt.": reserve + extra,
            "Von der eigenen und der fiktiven Rückstellung zählt die kleinere.": max(spread, cap) + extra,
            "Die Rückstellung aus dem gesetzlichen Zuschlag kommt hinzu.": value - extra,
        },
    )


@register("case.ageing.switch", "Ein früher Wechsel des Versicherers")
def switch(draw: Draw) -> Case:
    interest, level = draw.number(0.02, 0.03, 0.0025), draw.number(1.8, 2.8, 0.05)
    x, m, months = draw.integer(26, 38), draw.integer(2, 3), draw.integer(4, 8)
    costs = health.Costs(months / 12, draw.number(0.06, 0.12, 0.01), draw.integer(200, 400, 10))
    ages = sorted({x, x + m, x + m + 1, x + 5, x + 6})
    usual, reduced = (_sums(teaching.tariff(interest, lapse, level), ages) for lapse in (1, teaching.REDUCED))
    columns = {
        f"${name}{prime}_x$": [number(value, 0) for value in sums[name]]
        for prime, sums in (("", usual), ("'", reduced))
        for name in "DNU"
    }
    premium = _premium(usual, reduced, x, costs)
    reserve = _reserve(reduced, x, m, premium.answer, costs)
    transfer = _transfer(draw, reduced, x, m, months, premium.answer, reserve.answer)
    return Case(
        f"Eine Selbständige schließt 2021 mit $x$ = {x} Jahren eine private Krankheitskostenvollversicherung ab. Der "
        f"Tarif (Lehrgrundlage) rechnet mit {percent(interest)} Zins, zillmert $z$ = {months} Monatsbeiträge und "
        rf"enthält Zuschläge von $\Delta$ = {percent(costs.proportional, 0)} des Bruttobeitrags sowie Stückkosten von "
        rf"$\gamma$ = {money(costs.fixed, digits=0)} im Jahr. Kopfschäden, Stückkosten und zwölf Monatsbeiträge gelten "
        "als zu Jahresbeginn gezahlt. Beitragsanpassungen gibt es nicht.\n\n"
        "$N_x$ summiert die diskontierten Lebenden $D_y$ und $U_x$ die diskontierten Kopfschäden $K_y D_y$, jeweils ab "
        "dem Alter $x$. Die Spalten ohne Strich berücksichtigen alle Kündigungen, die mit Strich nur solche, bei denen "
        "kein Übertragungswert mitgeht. Die Kalkulation unterstellt, dass ein Wechsler seine ganze Rückstellung "
        "mitnimmt. Rechnen Sie Rentenbarwerte auf mindestens vier Nachkommastellen, Leistungsbarwerte auf den Euro und "
        "Beiträge auf den Cent genau." + table({"Alter": ages} | columns),
        [_PREMIUM_FORMULA, premium, reserve, transfer, _PARTIAL_TRANSFER, _PRUDENCE, _ADVICE],
    )
