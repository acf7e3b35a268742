"""Topic 09: a case on a premium adjustment and its limiting."""

from aktuarlib import health
from aktuarlib.health import teaching
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_ZILLMER = 0.25
_TRIGGER = Choice(
    "trigger",
    3,
    "Im Vorjahr lagen Leistungen und Sterblichkeit im Plan, doch der Rechnungszins war schon damals nicht mehr zu "
    "verdienen. Hätte der Versicherer die Beiträge bereits damals anpassen dürfen?",
    options=[
        Option(
            "Nein, denn auslösen können eine Anpassung nur Leistungen und Sterblichkeit.",
            "Nur sie sind nach § 203 Abs. 2 VVG maßgeblich; der Zins wird bei einer Anpassung mit überprüft.",
            right=True,
        ),
        Option(
            "Nein, denn der Rechnungszins ist für die ganze Vertragsdauer garantiert.",
            "Bei einer Anpassung darf auch der Zins geändert werden.",
        ),
        Option(
            "Ja, sofern der unabhängige Treuhänder den Zinsrückgang für dauerhaft hält.",
            "Die Zustimmung des Treuhänders ersetzt den Auslöser nicht.",
        ),
        Option(
            "Ja, sofern der verdiente Zins um mehr als 10 % unter dem Rechnungszins lag.",
            "Die Schwelle von 10 % gilt für die Versicherungsleistungen.",
        ),
    ],
)
_LEVERAGE = Formula(
    "leverage",
    6,
    "Der Kunde wundert sich, dass sein Beitrag stärker steigt als die Kopfschäden. Lassen Sie zur Erklärung alle "
    "Kosten weg und Zins und Ausscheideordnung unverändert. Alle Kopfschäden steigen auf das $(1+h)$-Fache. Drücken "
    "Sie seine neue Jahresnettoprämie ohne den Leistungsbarwert aus.",
    left="P^n",
    symbols=[
        Symbol("P", "bisherige Jahresnettoprämie", (2, 5)),
        Symbol("V", "vorhandene Rückstellung", (20, 60)),
        Symbol("h", "Anstieg der Kopfschäden", (0.05, 0.2)),
        Symbol("ä", "Rentenbarwert im erreichten Alter", (12, 22)),
        "i",
    ],
    answer="(1 + h) P + h V / ä",
    explanation=r"Vorher ist $A = P \, \ddot a + V$, nachher $(1+h) \, A = P^n \, \ddot a + V$. Wir setzen die erste "
    "Gleichung in die zweite ein. Der Beitrag trägt die Teuerung also auch für den Teil, den die Rückstellung deckt.",
    mistakes={
        "So wäre es nur, wenn auch die Rückstellung um diesen Satz wüchse.": "(1 + h) P",
        "Das ist die Prämie eines Neukunden; die Rückstellung wird angerechnet.": "(1 + h) (P + V / ä)",
        "Das ist nur der Mehrbeitrag.": "h (P + V / ä)",
    },
)
_LATER_ENTRY = Steps(
    "later_entry",
    5,
    "Er erwägt, zu kündigen und später neu abzuschließen. Zeigen Sie: Fallen die Kopfschäden $K_x$ nicht mit dem "
    r"Alter, so gilt für die Nettoprämien von Neukunden $P_x \le P_{x+1}$. Dabei ist $N_x = \sum_{y \ge x} D_y$ "
    "die Summe der diskontierten Lebenden.",
    lines=[
        Line(r"Nach dem Äquivalenzprinzip ist $P_x N_x = \sum_{y \ge x} K_y D_y$, für jedes Alter $x$.", "equal"),
        Line(r"Wir spalten das erste Jahr ab: $P_x N_x = K_x D_x + P_{x+1} N_{x+1}$.", "split"),
        Line(r"$P_{x+1}$ ist also ein Mittel der späteren Kopfschäden, daher $K_x \le P_{x+1}$.", "mean", ["equal"]),
        Line(r"Einsetzen ergibt $P_x N_x \le P_{x+1} (D_x + N_{x+1}) = P_{x+1} N_x$.", after=["split", "mean"]),
        Line(
            r"Wir spalten das erste Jahr ab: $P_x N_x = K_x D_x + P_x N_{x+1}$.",
            wrong="Die späteren Kopfschäden haben den Barwert der Prämien des höheren Eintrittsalters.",
        ),
        Line(
            r"Weil die Kopfschäden nicht fallen, wächst $\sum_{y \ge x} K_y D_y$ mit dem Eintrittsalter $x$.",
            wrong="Die Summe verliert mit jedem Jahr einen positiven Summanden.",
        ),
    ],
)
_SOURCES = Essay(
    "sources",
    6,
    "Der Kunde hat jahrelang den gesetzlichen Zuschlag gezahlt und verlangt, die Erhöhung daraus zu bezahlen. "
    "Antworten Sie ihm. Woher kann der Einmalbeitrag für ihn stammen, und wer muss zustimmen?",
    criteria=[
        "Die Mittel aus dem Zuschlag und aus dem Überzins werden erst ab 65 eingesetzt (§ 150 Abs. 3 "
        "VAG); er ist jünger.",
        "Sie bleiben ihm erhalten und finanzieren dann Mehrbeiträge, ab 80 auch eine Senkung.",
        "Für ihn kommt vor allem die erfolgsabhängige RfB in Frage; ihrer Verwendung muss der Treuhänder zustimmen "
        "(§ 155 Abs. 2 VAG).",
    ],
)


def _numbers(
    old: tuple[float, float], new: tuple[float, float], age: int, paid: int, cap: float, costs: health.Costs
) -> list[Part]:
    """From the present values (A, a) before and after, and the monthly premium ``paid`` so far."""
    reserve, (A, a) = health.reserve(*old, 12 * paid, costs), new

    def monthly(held: float, at: int = age) -> float:
        return float(health.adjustment(A, a, held, 12 * paid, at, costs, _ZILLMER).new / 12)

    premium, limit, kept = monthly(reserve), paid * (1 + cap), tex(costs.kept)
    if premium < limit + 15:
        raise Redraw
    single = health.limiting_cost(12 * (premium - limit), a, costs)
    return [
        Number(
            "reserve",
            5,
            "Welche Alterungsrückstellung hält der Tarif unmittelbar vor der Anpassung für ihn?",
            answer=reserve,
            unit="€",
            digits=0,
            route=lambda r: old[0] - r(costs.kept * 12 * paid - costs.fixed, 2) * old[1],
            explanation="Mit den alten Grundlagen im erreichten Alter ist sie, in €:"
            + formula(
                rf"V = {tex(old[0])} + ({tex(costs.fixed)} - {kept} \cdot 12 \cdot {paid}) \cdot {tex(old[1], 3)}"
                f" = {tex(reserve, 2)}"
            ),
            mistakes={
                "Vorhanden ist, was nach den alten Grundlagen gebildet wurde.": health.reserve(A, a, 12 * paid, costs),
                "Vom Bruttobeitrag gehen Zuschläge und Stückkosten ab.": health.reserve(*old, 12 * paid),
            },
        ),
        Number(
            "premium",
            5,
            "Berechnen Sie seinen neuen Monatsbeitrag.",
            answer=premium,
            unit="€",
            route=lambda r: r(A + costs.fixed * a - r["reserve"]) / r(costs.kept * a, 3) / 12,
            explanation="Die Rückstellung wird voll angerechnet. Ab 45 dürfen keine neuen einmaligen Kosten "
            "eingerechnet werden (§ 11 Abs. 2 KVAV). In €:"
            + formula(
                rf"b^n = \frac{{{tex(A)} + {tex(costs.fixed)} \cdot {tex(a, 3)} - {tex(reserve, 2)}}}"
                rf"{{12 \cdot {kept} \cdot {tex(a, 3)}}} = {tex(premium, 4)}"
            ),
            mistakes={
                "Ab 45 darf der Mehrbeitrag nicht gezillmert werden.": monthly(reserve, 40),
                "Die vorhandene Rückstellung ist nicht angerechnet.": monthly(0),
            },
        ),
        Number(
            "single",
            5,
            f"Der Versicherer begrenzt die Erhöhung dauerhaft auf {percent(cap, 0)}. Welcher Einmalbeitrag ist nötig?",
            answer=single,
            unit="€",
            digits=0,
            route=lambda r: 12 * (r["premium"] - limit) * r(costs.kept * a, 3),
            explanation="Er ersetzt lebenslang, was nach den proportionalen Zuschlägen vom Beitrag fehlt. In €:"
            + formula(
                rf"E = 12 \cdot ({tex(premium, 4)} - {tex(1 + cap)} \cdot {paid}) \cdot {kept} \cdot {tex(a, 3)}"
                f" = {tex(single, 0)}"
            ),
            mistakes={
                "Der Faktor 1 − Δ fehlt: Auf den erlassenen Beitrag fallen keine Zuschläge an.": single / costs.kept,
                "Die Senkung wird mit den neuen Grundlagen bewertet.": single * old[1] / a,
            },
        ),
    ]


@register("case.ageing.limited_rise", "Eine Beitragserhöhung nach vielen Jahren")
def limited_rise(draw: Draw) -> Case:
    interest, level = draw.number(0.025, 0.035, 0.0025), draw.number(1.8, 2.6, 0.05)
    x, age, rise = draw.integer(33, 38), draw.integer(52, 58), draw.number(0.11, 0.15, 0.01)
    costs = health.Costs(proportional=draw.number(0.06, 0.12, 0.01), fixed=draw.integer(200, 400, 10))
    before = teaching.tariff(interest, 1, level, costs)
    after = teaching.tariff(interest - 0.0025, 1, level * (1 + rise), costs)
    ages, paid = [x, age - 1, age, age + 1], round(before.premium(x + draw.integer(5, 9)) / 12)
    old, new = ({u: (round(t.benefits(u)), round(t.annuity(u), 3)) for u in ages} for t in (before, after))
    columns = {
        f"${symbol}$ {name}": [number(values[u][k], digits) for u in ages]
        for name, values in (("alt", old), ("neu", new))
        for k, (symbol, digits) in enumerate((("A_x", 0), (r"\ddot a_x", 3)))
    }
    numbers = _numbers(old[age], new[age], age, paid, draw.number(0.08, 0.12, 0.01), costs)
    return Case(
        f"Ein Kunde ist mit {x} Jahren in eine private Krankheitskostenvollversicherung eingetreten und wird am "
        f"1. Januar 2026 genau {age}. Nach mehreren Anpassungen zahlt er {paid} € im Monat, ohne den gesetzlichen "
        f"Zuschlag. Zu diesem Tag wird der Tarif erneut angepasst: Die Kopfschäden steigen um {percent(rise, 0)}, und "
        f"der Rechnungszins sinkt von {percent(interest)} auf {percent(interest - 0.0025)}.\n\n"
        rf"Unverändert bleiben die Zuschläge von $\Delta$ = {percent(costs.proportional, 0)} des Bruttobeitrags und "
        rf"die Stückkosten von $\gamma$ = {money(costs.fixed, digits=0)} im Jahr. Soweit zulässig, zillmert der Tarif "
        "drei monatliche Mehrbeiträge. Alle laufenden Zahlungen eines Jahres gelten als zu dessen Beginn fällig. Die "
        r"Tabelle (Lehrgrundlage) nennt den Leistungsbarwert $A_x$ in € und den Rentenbarwert $\ddot a_x$. Rechnen "
        "Sie Beiträge auf den Cent genau und Barwerte so genau wie die Tabelle." + table({"Alter": ages} | columns),
        [_TRIGGER, *numbers, _LEVERAGE, _LATER_ENTRY, _SOURCES],
    )
