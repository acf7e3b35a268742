"""Topic 04: cases on claims in payment and on a long contract."""

from dataclasses import replace

import pandas as pd

from aktuarlib import tables
from aktuarlib.life import disability
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t04_berufsunfaehigkeit.bases import ADDED, disabled_line, random_basis, select_tables

_END = 67

_RECURSION = Formula(
    "recursion",
    6,
    "$V$ sei die Rückstellung für einen dieser Fälle heute und $W$ die Rückstellung in einem Jahr, falls die Person "
    "dann noch invalide ist. Drücken Sie $W$ durch $V$ aus.",
    left="W",
    symbols=[
        Symbol("V", "Rückstellung heute", (30, 60)),
        Symbol("R", "Jahresrente", (8, 14)),
        Symbol("q", "Sterbewahrscheinlichkeit im kommenden Jahr", (0.01, 0.05)),
        Symbol("r", "Reaktivierungswahrscheinlichkeit im kommenden Jahr", (0.03, 0.12)),
        "i",
        "v",
    ],
    answer="(V - R) / (v (1 - q - r))",
    explanation="Die heutige Rückstellung bezahlt die sofort fällige Rente und, abgezinst, die Rückstellung derer, die "
    "invalide bleiben:" + formula(r"V = R + v\,(1 - q - r)\,W ."),
    mistakes={
        "Die Rente ist sofort fällig und wird nicht mehr verzinst.": "(V/v - R) / (1 - q - r)",
        "Auch die Reaktivierung beendet die Rente.": "(V - R) / (v (1 - q))",
        "Die Rückstellung der Ausscheidenden fällt an die Bleibenden.": "(V - R) / v",
        "Hier werden die Ausscheidewahrscheinlichkeiten addiert.": "(V - R) / (v (1 - q) (1 - r))",
    },
)
_SAFE_SIDE = Choice(
    "safe_side",
    4,
    "Wie müssen Sicherheiten in die beiden Tafeln eingehen, damit die Rückstellung für laufende Renten vorsichtig ist?",
    options=[
        Option(
            "Als Abschlag auf die Sterblichkeit und als Abschlag auf die Reaktivierung.",
            "Beide Ursachen beenden die Rente; je seltener sie eintreten, desto teurer wird der Fall.",
            right=True,
        ),
        Option(
            "Als Zuschlag auf die Sterblichkeit und als Abschlag auf die Reaktivierung.",
            "Beim Tod wird nichts gezahlt; eine laufende Rente hat Erlebensfallcharakter.",
        ),
        Option(
            "Als Abschlag auf die Sterblichkeit und als Zuschlag auf die Reaktivierung.",
            "Mehr Reaktivierungen verkürzen die Renten und senken die Rückstellung.",
        ),
        Option(
            "Das lässt sich, wie bei der Aktivensterblichkeit, nur durch eine Proberechnung entscheiden.",
            "Invalide zahlen keine Prämien; es gibt also keinen gegenläufigen Effekt.",
        ),
    ],
)
_NEW_TABLE = Essay(
    "new_table",
    7,
    "Ein Kollege will wegen dieses Ergebnisses die Reaktivierung künftig niedriger ansetzen und die Tafel zugleich "
    "vereinfachen: Sie soll nur noch vom Alter abhängen. Beurteilen Sie beide Vorschläge.",
    criteria=[
        "Ein Jahr mit wenigen erwarteten Reaktivierungen kann Zufall sein; nötig sind mehrere Jahre und ein Test.",
        "Bestätigt sich der Befund, so ist die Tafel zu optimistisch, und die Rückstellungen müssen steigen.",
        "Tod und Reaktivierung hängen stark von der bisherigen Dauer der Invalidität ab.",
        "Eine Tafel nur nach dem Alter passt allenfalls zur heutigen Mischung der Fälle. Verschiebt sich diese, so "
        "wird die Rückstellung falsch.",
    ],
)


def _claim_numbers(draw: Draw, basis: disability.Basis, x: int, past: int, pension: int, cases: int) -> list[Part]:
    death, recovery = basis.disabled_mortality, basis.recovery
    stay = [disability.staying(death.loc[x + k, past + k + 1], recovery.loc[x + k, past + k + 1]) for k in range(3)]
    now, later = (pension * basis.disabled_annuity(x + k, 4 - k, x - past) for k in (0, 1))
    growth = 1 + basis.interest
    died = round(cases * death.loc[x, past + 1]) + draw.integer(-1, 1)
    recovered = round(cases * recovery.loc[x, past + 1] * draw.number(0.3, 0.6, 0.05))
    staying, result = cases - died - recovered, (cases * (1 - stay[0]) - died - recovered) * later
    if result < 3 * later:
        raise Redraw

    def now_route(r: Working) -> float:
        reached, total = 1.0, 1.0
        for p in stay:
            reached = r(reached * p / growth, 5)
            total += reached
        return pension * total

    a, b, c, up = *(tex(p, 5) for p in stay), tex(growth)
    return [
        Number(
            "reserve",
            6,
            "Berechnen Sie die heutige Rückstellung für einen Fall.",
            answer=now,
            unit="€",
            digits=0,
            route=now_route,
            explanation=f"Es beginnt das Jahr $N = {past + 1}$ der Invalidität, und vier Renten stehen aus. Wir lesen "
            "beide Tafeln diagonal:"
            + formula(*(disabled_line(basis, x + k, past + k + 1) for k in range(3)))
            + "In € ist"
            + formula(
                rf"V = {tex(pension)} \cdot \Big(1 + \frac{{{a}}}{{{up}}} \Big(1 + \frac{{{b}}}{{{up}}} "
                rf"\Big(1 + \frac{{{c}}}{{{up}}}\Big)\Big)\Big) = {tex(now, 2)}"
            ),
            mistakes={
                "Sie haben eine Spalte zu weit links begonnen. Schon im Alter der Invalidisierung ist N = 1.": (
                    pension * basis.disabled_annuity(x, 4, x - past + 1)
                ),
                "Sie haben die Reaktivierung vergessen.": (
                    pension * replace(basis, recovery=0 * recovery).disabled_annuity(x, 4, x - past)
                ),
                "Es stehen vier Renten aus; die erste ist sofort fällig.": now - pension,
            },
        ),
        Number(
            "next_reserve",
            3,
            "Berechnen Sie $W$.",
            answer=later,
            unit="€",
            digits=0,
            route=lambda r: (r["reserve"] - pension) / r(stay[0] / growth, 5),
            explanation="Nach der Rekursion ist, in €,"
            + formula(rf"W = ({tex(now, 2)} - {tex(pension)}) \cdot {up} / {a} = {tex(later, 2)}"),
            mistakes={"Die Rückstellung der Ausscheidenden fällt an die Bleibenden.": later * stay[0]},
        ),
        Number(
            "loss",
            4,
            f"Im kommenden Jahr sterben {died} dieser Personen, und {recovered} werden wieder aktiv. Das "
            "Kapital verdient genau den Rechnungszins. Welcher Betrag fehlt am Jahresende für die Rückstellungen aller "
            "verbliebenen Fälle?",
            answer=result,
            unit="€",
            digits=0,
            route=lambda r: staying * r(r["next_reserve"]) - r(cases * stay[0], 3) * r(r["next_reserve"]),
            explanation="Das Geld reicht für die erwartete Zahl der Bleibenden. Für jeden weiteren fehlt $W$. In €:"
            + formula(
                rf"({cases} - {died} - {recovered} - {cases} \cdot {a}) \cdot {tex(later, 2)} = {tex(result, 0)}"
            ),
            mistakes={"Am Jahresende wird die Rückstellung W gebraucht, nicht V.": result * now / later},
        ),
    ]


@register("case.disability.claims", "Laufende Renten in der Bilanz")
def claims(draw: Draw) -> Case:
    end, past = draw.choice([55, 60]), draw.integer(1, 2)
    x, pension, cases = end - 4, draw.integer(12_000, 30_000, 1200), draw.integer(300, 600, 20)
    ages = range(x - past, end)
    basis = replace(random_basis(draw, ages, years=5), interest=draw.choice([0.009, 0.0125, 0.0175, 0.0225]))
    return Case(
        f"Ein Versicherer bewertet {cases} gleichartige Leistungsfälle. Die Personen wurden im Alter {x - past} "
        f"invalide und sind heute {x} Jahre alt. Solange sie invalide sind, erhalten sie jährlich vorschüssig $R$ = "
        f"{money(pension, digits=0)}, letztmals im Alter {end - 1}. Rückstellungen werden unmittelbar vor der Zahlung "
        f"berechnet, mit {percent(basis.interest, None)} Zins und ohne Kosten. {ADDED} Reaktivierte werden nicht "
        "weiter betrachtet. Rechnen Sie Barwertfaktoren auf mindestens fünf Nachkommastellen und Personenzahlen "
        "ungerundet.\n\nDie Tafeln sind eine Lehrgrundlage; im Jahr der Invalidisierung ist $N = 1$. "
        + select_tables(basis, ages, 5),
        [_RECURSION, *_claim_numbers(draw, basis, x, past, pension, cases), _SAFE_SIDE, _NEW_TABLE],
    )


_RESERVE_FORMULA = Formula(
    "reserve_formula",
    8,
    "Allgemein ende der Vertrag nach $n$ Jahren, und die Nettoprämie werde nur $m$ Jahre lang gezahlt. Leiten Sie für "
    "$t < m < n$ eine Formel für die Reserve eines Aktiven nach $t$ Jahren her, in der die Prämie nicht mehr vorkommt.",
    left="{}_tV^a",
    symbols=[
        Symbol("R", "Jahresrente", (8, 30)),
        Symbol("D^aa(y)", "diskontierte Aktive", (0.5, 2)),
        Symbol("N^aa(y)", "Summe der diskontierten Aktiven", "summe(k; y; x+n-1; D^aa(k))"),
        Symbol("N^ai(y)", "Summe der diskontierten Kosten", "summe(k; y; x+n-1; D^aa(k) K(k))"),
        *("x", "t", "m", "n"),
    ],
    hidden=[Symbol("K(y)", "Kosten der neuen Fälle", (0.01, 0.1))],
    answer="R (N^ai(x+t) - N^ai(x) (N^aa(x+t) - N^aa(x+m)) / (N^aa(x) - N^aa(x+m))) / D^aa(x+t)",
    explanation="Das Äquivalenzprinzip bei Beginn liefert die Prämie. Die Reserve ist die Anwartschaft abzüglich der "
    "noch ausstehenden Prämien:"
    + formula(
        r"P &= R \, N^{ai}_x / (N^{aa}_x - N^{aa}_{x+m})",
        r"{}_tV^a &= \big(R \, N^{ai}_{x+t} - P \, (N^{aa}_{x+t} - N^{aa}_{x+m})\big) / D^{aa}_{x+t}",
    ),
    mistakes={
        "Die Prämien enden schon nach m Jahren.": "R (N^ai(x+t) - N^ai(x) N^aa(x+t) / N^aa(x)) / D^aa(x+t)",
        "Die Reserve gilt für einen Aktiven im erreichten Alter, nicht im Eintrittsalter.": (
            "R (N^ai(x+t) - N^ai(x) (N^aa(x+t) - N^aa(x+m)) / (N^aa(x) - N^aa(x+m))) / D^aa(x)"
        ),
        "Nach t Jahren stehen nur noch m − t Prämien aus.": (
            "R (N^ai(x+t) - N^ai(x) (N^aa(x+t) - N^aa(x+t+m)) / (N^aa(x) - N^aa(x+m))) / D^aa(x+t)"
        ),
    },
)
_SIGN_PROOF = Steps(
    "sign_proof",
    8,
    r"Ein anderer Vertrag hat Prämien bis zum Ende, und seine Kosten $K_y$ fallen mit jedem Alter. $\pi_y$ sei die "
    "gleichbleibende Nettoprämie für die Rente 1 bei Eintritt im Alter $y$. Zeigen Sie: Nach dem Beginn im Alter $x$ "
    "ist die Reserve eines Aktiven bis zur letzten Prämie negativ.",
    lines=[
        Line(r"$\pi_y$ ist ein gewichtetes Mittel der Kosten vom Alter $y$ an.", "mean"),
        Line(r"Für $y > x$ ist $\pi_x$ ein gewichtetes Mittel aus $\pi_y$ und den Kosten vor dem Alter $y$.", "split"),
        Line(
            r"Weil die Kosten fallen, liegen alle Kosten vor dem Alter $y$ über dem Mittel $\pi_y$.", "above", ["mean"]
        ),
        Line(r"Daher ist $\pi_y < \pi_x$.", "less", ["split", "above"]),
        Line(r"Die Reserve im Alter $y$ ist $(\pi_y - \pi_x)$ mal der Aktivenrente.", "reserve", after=[]),
        Line("Der erste Faktor der Reserve ist negativ, der zweite positiv.", after=["less", "reserve"]),
        Line(
            r"Die Reserve im Alter $y$ ist $(\pi_x - \pi_y)$ mal der Aktivenrente.",
            wrong="Die Reserve ist künftige Leistung minus künftige Prämie; gezahlt wird die Prämie des "
            "Eintrittsalters.",
        ),
        Line(
            r"Weil die Aktivenrente mit dem Alter fällt, ist $\pi_y > \pi_x$.",
            wrong="Auch die Anwartschaft fällt, und bei fallenden Kosten fällt sie schneller.",
        ),
    ],
)
_WAIVER = Choice(
    "waiver",
    3,
    "Der Vertrieb wirbt damit, dass Berufsunfähige keine Prämie zahlen. Muss die Nettoprämie dafür noch steigen?",
    options=[
        Option(
            "Nein, denn die Prämien sind nur für die Zeit als Aktiver angesetzt.",
            "Die Aktivenrente endet mit der Invalidisierung; die Befreiung ist also eingerechnet.",
            right=True,
        ),
        Option(
            "Nein, denn die entfallenden Prämien stecken in den Kosten der neuen Fälle.",
            "Diese Kosten enthalten nur die Rente.",
        ),
        Option(
            "Ja, denn die versicherte Rente muss um die Prämie erhöht werden.",
            "So rechnet man, wenn die Prämien mit einer Leibrente für Aktive und Invalide bewertet sind.",
        ),
        Option(
            "Ja, denn die Aktivenordnung berücksichtigt nur den Tod.",
            "Sie fällt durch Tod und durch Invalidisierung.",
        ),
    ],
)
_LATE_LAPSE = Essay(
    "late_lapse",
    6,
    "Warum kann die Reserve eines solchen Vertrags gegen Ende negativ werden, obwohl die Invalidisierung steigt? "
    "Welche Gefahr liegt darin, und was hilft dagegen?",
    criteria=[
        "Die Rente endet in einem festen Alter. Späte Fälle sind deshalb so billig, dass die Kosten unter die Prämie "
        "fallen.",
        "Der Versicherer ist dann in Vorleistung. Kündigt der Kunde, wozu er gerade jetzt Grund hat, so ist sie "
        "verloren.",
        "Abhilfe schaffen eine abgekürzte Zahlungsdauer oder Prämien, die gegen Ende fallen.",
    ],
)


def _contract_numbers(rows: pd.DataFrame, x: int, paid_up: int, late: int, pension: int) -> list[Part]:
    d, n, claims = (rows[name] for name in ("D_aa", "N_aa", "N_ai"))
    premium, short = pension * claims[x] / n[x], pension * claims[x] / (n[x] - n[paid_up])
    entitlement, annuity = claims[late] / d[late], n[late] / d[late]
    reserve = disability.reserve(pension * entitlement, premium, annuity)
    cost = (claims[x] - claims[x + 1]) / d[x]
    if reserve > -80 or abs(premium - pension * cost) < 40:
        raise Redraw
    rent, p = tex(pension), tex(premium, 4)
    return [
        Number(
            "premium",
            4,
            "Berechnen Sie die Nettoprämie.",
            answer=premium,
            unit="€",
            route=lambda r: pension * r(r(claims[x] / d[x], 6) / r(n[x] / d[x], 6), 6),
            explanation="Die Anwartschaft wird durch die Aktivenrente geteilt; $D^{aa}_x$ kürzt sich. In €:"
            + formula(
                rf"P = R \, N^{{ai}}_{{{x}}} / N^{{aa}}_{{{x}}} = {rent} \cdot {tex(claims[x], 2)} / {tex(n[x], 1)} "
                f"= {p}"
            ),
            mistakes={
                "Das ist der Einmalbeitrag. Teilen Sie noch durch die Aktivenrente.": premium * n[x] / d[x],
                "Die Prämien werden abgezinst und nur von Aktiven gezahlt.": premium * n[x] / d[x] / (_END - x),
            },
        ),
        Number(
            "saving",
            5,
            "Welcher Teil der ersten Prämie bleibt übrig, wenn die neuen Fälle des ersten Jahres bezahlt sind? Geben "
            "Sie den Betrag zu Jahresbeginn an.",
            answer=premium - pension * cost,
            unit="€",
            route=lambda r: r["premium"] - r(pension * r(cost, 6), 2),
            explanation="Zwei aufeinanderfolgende Summen unterscheiden sich um einen Summanden. In €:"
            + formula(
                f"K_{{{x}}} &= ({tex(claims[x], 2)} - {tex(claims[x + 1], 2)}) / {tex(d[x], 1)} = {tex(cost, 7)}",
                rf"P - R \, K_{{{x}}} &= {p} - {rent} \cdot {tex(cost, 7)} = {tex(premium - pension * cost, 2)}",
            ),
            mistakes={"Das ist die natürliche Prämie; gefragt ist der Rest.": pension * cost},
        ),
        Number(
            "reserve",
            6,
            f"Im Alter {late} ist die Kundin noch aktiv. Berechnen Sie ihre Nettoreserve, mit Vorzeichen.",
            answer=reserve,
            unit="€",
            route=lambda r: r(pension * r(entitlement, 6), 2) - r["premium"] * r(annuity, 6),
            explanation="Von der Anwartschaft gehen die restlichen Prämien ab. In €:"
            + formula(
                rf"V^a = \frac{{{rent} \cdot {tex(claims[late], 2)} "
                rf"- {p} \cdot {tex(n[late], 1)}}}{{{tex(d[late], 1)}}} "
                f"= {tex(reserve, 2)}"
            ),
            mistakes={
                "Das ist nur der Barwert der Leistungen; die künftigen Prämien sind abzuziehen.": pension * entitlement,
                "Das ist die Reserve nach der Prämienzahlung.": reserve + premium,
                "Geteilt wird durch die diskontierten Aktiven des erreichten Alters.": reserve * d[late] / d[x],
            },
        ),
        Number(
            "short_premium",
            5,
            f"Die Kundin hätte auch vereinbaren können, die letzte Prämie im Alter {paid_up - 1} zu zahlen, bei "
            "unverändertem Schutz. Wie hoch wäre die Nettoprämie dann?",
            answer=short,
            unit="€",
            route=lambda r: pension * r(r["premium"] / pension * n[x] / (n[x] - n[paid_up]), 6),
            explanation=f"Die Anwartschaft bleibt; aus der Aktivenrente fallen die Alter ab {paid_up} heraus. In €:"
            + formula(
                rf"P' = \frac{{{rent} \cdot {tex(claims[x], 2)}}}{{{tex(n[x], 1)} - {tex(n[paid_up], 1)}}} "
                f"= {tex(short, 2)}"
            ),
            mistakes={
                "Die Prämie im letzten genannten Alter wird noch gezahlt.": pension
                * claims[x]
                / (n[x] - n[paid_up - 1]),
                "Der Schutz läuft weiter bis zum Ende; nur die Prämien enden früher.": (
                    short * (1 - claims[paid_up] / claims[x])
                ),
            },
        ),
    ]


@register("case.disability.long_contract", "Ein Vertrag bis 67")
def long_contract(draw: Draw) -> Case:
    x, pension = draw.integer(26, 42), draw.integer(12_000, 36_000, 1200)
    paid_up, late, model = (
        draw.integer(58, 62),
        draw.integer(65, 66),
        disability.teaching_basis(tables.load("DAV 1994 T", "w"), 0.01),
    )
    basis = replace(model, incidence=draw.number(0.8, 1.4, 0.05) * model.incidence)
    rows = basis.commutation(x, _END - x).round({"D_aa": 1, "N_aa": 1, "N_ai": 2})
    shown = rows.loc[sorted({x, x + 1, x + 2, paid_up - 1, paid_up, paid_up + 1, 64, 65, 66})]
    columns = {
        "Alter $y$": list(shown.index),
        "$D^{aa}_y$": [number(value, 1) for value in shown["D_aa"]],
        "$N^{aa}_y$": [number(value, 1) for value in shown["N_aa"]],
        "$N^{ai}_y$": [number(value, 2) for value in shown["N_ai"]],
    }
    return Case(
        f"Eine Kundin versichert im Jahr 2025 mit $x$ = {x} Jahren eine Berufsunfähigkeitsrente von $R$ = "
        f"{money(pension, digits=0)} im Jahr. Schutz und Rente enden mit {_END}. Solange sie aktiv ist, zahlt sie eine "
        f"gleichbleibende Nettoprämie, jährlich vorschüssig und letztmals mit {_END - 1}. Reserven werden unmittelbar "
        "vor der Prämie berechnet; Reaktivierte werden nicht weiter betrachtet.\n\n"
        "Der Tarif gilt für beide Geschlechter und rechnet mit 1 % Zins (Lehrgrundlage). $D^{aa}_y$ ist die "
        "diskontierte Zahl der Aktiven im Alter $y$. $K_y$ sind die Kosten der in diesem Alter neu eintretenden Fälle, "
        "je Aktiven, zu Jahresbeginn und für die Rente 1. Die Summen"
        + formula(r"N^{aa}_y = \sum_{j \ge y} D^{aa}_j, \qquad N^{ai}_y = \sum_{j \ge y} D^{aa}_j \, K_j")
        + "reichen bis zum letzten Vertragsjahr. Rechnen Sie Quotienten auf mindestens sechs Nachkommastellen."
        + table(columns),
        [_RESERVE_FORMULA, *_contract_numbers(rows, x, paid_up, late, pension), _WAIVER, _SIGN_PROOF, _LATE_LAPSE],
    )
