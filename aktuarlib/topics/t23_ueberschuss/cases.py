"""Topic 23: cases on the surplus of an annuity, and on a profit test."""

from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life.surplus import Assumptions, PolicyYear
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, percent, permille, tex
from aktuarlib.topics.t23_ueberschuss import workings
from aktuarlib.topics.t23_ueberschuss.exercises import term_cover

_ANNUITY_RISK = Formula(
    "risk_formula",
    6,
    "Leiten Sie eine Formel für das Risikoergebnis $g^R$ eines solchen Vertrags her, bewertet am Jahresende. Die "
    "Rückstellung am Jahresende soll darin nicht vorkommen.",
    left="g^R",
    symbols=[
        Symbol("V", "Rückstellung zu Jahresbeginn", (10, 25)),
        Symbol("R", "Jahresrente", (1, 2)),
        *("i", workings.EARNED, *workings.DEATHS),
    ],
    answer="(q' - q) (V - R) (1 + i) / (1 - q)",
    explanation="Jeder zusätzliche Todesfall macht die Rückstellung des Jahresendes frei. Diese ist nach der Rekursion "
    "erster Ordnung $(V - R)(1+i)/(1-q)$.",
    mistakes={
        "Frei wird die Rückstellung am Jahresende, nicht die zu Jahresbeginn.": "(q' - q) V",
        "Die Rückstellung am Jahresende gilt je Überlebenden.": "(q' - q) (V - R) (1 + i)",
        "Die Rückstellung wird mit dem Rechnungszins fortgeschrieben.": "(q' - q) (V - R) (1 + i') / (1 - q)",
    },
)
_CROSS_TERM = Steps(
    "order",
    6,
    "Nun fallen zu Jahresbeginn auch Kosten an, eingerechnet $K$ und tatsächlich $K'$. Das Kostenergebnis heiße $g_1$, "
    "wenn man die Kosten vor dem Zins auf den tatsächlichen Wert umstellt, und $g_2$, wenn danach. Zeigen Sie: "
    "$g_2 - g_1 = (K - K')(i' - i)$.",
    lines=[
        Line("Bei einem Zins $y$ mindert jeder Euro Kosten den Überschuss am Jahresende um $1+y$.", "unit"),
        Line("Vor dem Zins umgestellt, ist daher $g_1 = (K - K')(1+i)$.", "before"),
        Line("Nach dem Zins umgestellt, ist daher $g_2 = (K - K')(1+i')$.", "after", ["unit"]),
        Line("In der Differenz fällt der unverzinste Teil $K - K'$ heraus.", after=["before", "after"]),
        Line(
            "Vor dem Zins umgestellt, ist daher $g_1 = K - K'$.",
            wrong="Auch vor der Umstellung wird verzinst, nämlich mit dem Rechnungszins.",
        ),
        Line(
            "Nach dem Zins umgestellt, ist daher $g_2 = K (1+i) - K' (1+i')$.",
            wrong="In diesem Schritt ändern sich nur die Kosten; der Zins ist beide Male der erzielte.",
        ),
    ],
)
_LONGEVITY = Choice(
    "longevity",
    4,
    "Angenommen, die Rentner leben auf Dauer länger als kalkuliert. Was bedeutet das für Renten, die schon durch einen "
    "Bonus erhöht wurden?",
    options=[
        Option(
            "Das Risikoergebnis wird negativ, und die Bonusrenten vergrößern den Verlust.",
            "Zugeteilte Bonusrenten sind garantiert und haben selbst eine Rückstellung, die seltener frei wird.",
            right=True,
        ),
        Option(
            "Das Risikoergebnis wird negativ, und die Bonusrenten werden zum Ausgleich gestrichen.",
            "Kürzen lassen sich künftige Anteile; garantierte Leistungen nur ausnahmsweise, etwa nach § 163 VVG.",
        ),
        Option(
            "Das Risikoergebnis wird positiv, weil weniger Todesfälle zu bezahlen sind.",
            "Bei einer Rente kostet das Überleben, nicht der Tod.",
        ),
        Option(
            "Das Risikoergebnis bleibt gleich, weil die Rückstellung nach erster Ordnung gebildet wird.",
            "Der Betrag je Vertrag bleibt, doch er ist für mehr Überlebende zu stellen.",
        ),
    ],
)
_WHY_LESS = Essay(
    "share",
    5,
    "Ein Rentner fragt, warum sein Anteil nicht einfach dem Überschuss entspricht, den sein Vertrag in diesem Jahr "
    "gebracht hat. Nennen Sie die Gründe.",
    criteria=[
        "Risikoergebnisse entstehen im Kollektiv; verteilt wird verursachungsorientiert nach deklarierten Sätzen.",
        "Ein Teil des Rohüberschusses verbleibt dem Unternehmen; vorgeschrieben ist eine Mindestbeteiligung.",
        "Die RfB gibt die Überschüsse verzögert und geglättet weiter.",
    ],
)


def _annuity_numbers(year: PolicyYear, first: Assumptions, actual: Assumptions, share: float) -> list[Part]:
    pension, invested, closing = -year.premium, year.invested(first), year.closing
    parts, value = year.sources(first, actual), year.profit(actual)
    margin = actual.mortality - first.mortality
    return [
        Number(
            "closing",
            4,
            "Wie hoch ist die Rückstellung eines Überlebenden am Jahresende, vor der nächsten Rente?",
            answer=closing,
            unit="€",
            route=lambda r: r(invested * (1 + first.interest), 1) / first.staying,
            explanation="Die Rekursion erster Ordnung gibt in €"
            + formula(
                rf"\frac{{({tex(year.opening)} - {tex(pension)}) \cdot {tex(1 + first.interest)}}}"
                rf"{{1 - {tex(first.mortality)}}} = {tex(closing, 2)}"
            ),
            mistakes={
                "Die Rückstellungen der Verstorbenen fallen an die Überlebenden.": closing * first.staying,
                "Die Rückstellung wird nach erster Ordnung gebildet.": invested
                * (1 + actual.interest)
                / actual.staying,
            },
        ),
        Number(
            "surplus",
            6,
            "Berechnen Sie den Überschuss am Jahresende je Vertrag des Anfangsbestands.",
            answer=value,
            unit="€",
            route=lambda r: r(parts["interest"], 1) + r(margin * r["closing"], 1),
            explanation="Der Mehrzins fällt auf das Geld nach Zahlung der Rente. Jeder zusätzliche Todesfall macht "
            "eine Rückstellung frei. In €:"
            + formula(
                rf"g^Z &= {tex(actual.interest - first.interest)} \cdot {tex(invested)} = {tex(parts['interest'], 2)}",
                rf"g^R &= {tex(margin)} \cdot {tex(closing, 2)} = {tex(parts['mortality'], 2)}",
                f"g &= {tex(value, 2)}",
            ),
            mistakes={
                "Bei einer Rente sind zusätzliche Todesfälle ein Gewinn.": parts["interest"] - parts["mortality"],
                "Die Rente ist zu Jahresbeginn ausgezahlt und bringt keinen Zins.": (
                    value + (actual.interest - first.interest) * pension
                ),
            },
        ),
        Number(
            "bonus",
            4,
            f"Jedem Überlebenden werden am Jahresende {money(share, digits=0)} zugeteilt. Dieser Betrag kauft nach "
            "erster Ordnung eine lebenslange Bonusrente, die sofort beginnt. Wie hoch ist diese im Jahr?",
            answer=share * pension / closing,
            unit="€",
            route=lambda r: share / r(r["closing"] / pension, 3),
            explanation="Die Rückstellung ist die Rente mal dem Rentenbarwert. Die Bonusrente ist also in €"
            + formula(
                rf"{tex(share)} \Big/ \frac{{{tex(closing, 2)}}}{{{tex(pension)}}} = "
                rf"{tex(share * pension / closing, 2)}"
            ),
            mistakes={"Der Rentner ist inzwischen ein Jahr älter.": share * pension / year.opening},
        ),
    ]


@register("case.surplus.annuity", "Der Überschuss einer Rente")
def annuity(draw: Draw) -> Case:
    basis = life.Basis(tables.load("DAV 1994 R", draw.choice("mw")), draw.choice([0.009, 0.0125, 0.0175]))
    x, pension = draw.integer(68, 80), draw.integer(6000, 18_000, 600)
    opening = round(pension * basis.annuity_due(x))
    first = Assumptions(basis.interest, round(1 - basis.table.survival(x), 4))
    earned = first.interest + draw.number(0.005, 0.015, 0.001)
    actual = Assumptions(earned, round(first.mortality * draw.number(1.1, 1.3, 0.05), 4))
    year = PolicyYear(opening, (opening - pension) * (1 + first.interest) / first.staying, -pension, 0)
    closing, *later = _annuity_numbers(year, first, actual, round(opening * draw.number(0.006, 0.01, 0.001), -1))
    return Case(
        f"Ein Bestand besteht aus gleichen Leibrenten an {x}-Jährige. Jede zahlt zu Jahresbeginn "
        f"$R$ = {money(pension, digits=0)}, beim Tod nichts. Unmittelbar vor der Zahlung beträgt die Rückstellung "
        f"$V$ = {money(opening, digits=0)}. Kalkuliert sind der Zins $i$ = {percent(first.interest)} und für dieses "
        f"Jahr die Sterblichkeit $q$ = {permille(first.mortality, 1)} (Lehrgrundlage). Eingetreten sind "
        f"$i'$ = {percent(actual.interest)} und $q'$ = {permille(actual.mortality, 1)}. Kosten und eine "
        "Zinszusatzreserve bleiben außer Betracht.",
        [closing, _ANNUITY_RISK, *later, _WHY_LESS, _LONGEVITY, _CROSS_TERM],
    )


_COST_OF_CAPITAL = Formula(
    "cost_of_capital",
    7,
    "Bei einem Vertrag beliebiger Laufzeit wird allein die Rückstellung am Ende des Jahres $t$ um $h$ erhöht; der "
    "Vertrag läuft danach noch weiter. Mit der Wahrscheinlichkeit $p$ besteht er zu Beginn des Jahres $t+1$. Um wie "
    "viel ändert sich der Barwert je abgeschlossenem Vertrag?",
    left=r"\Delta BW",
    symbols=[
        Symbol("h", "Erhöhung der Rückstellung", (1, 9)),
        Symbol("p", "Wahrscheinlichkeit, dass der Vertrag noch besteht", (0.5, 0.95)),
        Symbol("j", "Risikodiskontsatz", (0.08, 0.12)),
        *(workings.EARNED, "t"),
    ],
    answer="h p (i' - j) / (1 + j)^(t+1)",
    explanation="Im Zeitpunkt $t$ wird $p \\, h$ zusätzlich gebunden. Ein Jahr später wird es samt Kapitalertrag frei:"
    + formula(r"-\frac{p \, h}{(1+j)^t} + \frac{p \, h \, (1+i')}{(1+j)^{t+1}} ."),
    mistakes={
        "Der Betrag wird ein Jahr später samt Zins wieder frei.": "-h p / (1 + j)^t",
        "Der Zinsunterschied fällt am Ende des Jahres t + 1 an.": "h p (i' - j) / (1 + j)^t",
        "Zurückgestellt wird nur für Verträge, die noch bestehen.": "h (i' - j) / (1 + j)^(t+1)",
    },
)
_SAFE_SIDE = Steps(
    "safe_side",
    7,
    "Bei einem anderen Tarif folgen Prämie $P$ und Rückstellungen $V_0$, $V_1$ eines Jahres aus dem Zins $i$ und der "
    r"Sterblichkeit $q$; Kosten und Storno gibt es nicht. Es gelte $V_0 + P \ge 0$ und für die Todesfallleistung "
    r"$S \ge V_1$. Zeigen Sie: Aus $i' \ge i$ und $q' \le q$ folgt für den Gewinn $g \ge 0$.",
    lines=[
        Line(r"Der Gewinn ist $g = (V_0 + P)(1+i') - V_1 - q' \, (S - V_1)$.", "actual"),
        Line(r"Nach erster Ordnung gilt $0 = (V_0 + P)(1+i) - V_1 - q \, (S - V_1)$.", "first", after=[]),
        Line("Abziehen ergibt $g = (i' - i)(V_0 + P) + (q - q')(S - V_1)$.", after=["actual", "first"]),
        Line("In beiden Produkten ist nach Voraussetzung kein Faktor negativ."),
        Line(
            r"Der Gewinn ist $g = (V_0 + P)(1+i') - V_1 - q' \, S$.",
            wrong="Für die Verstorbenen wird nichts mehr zurückgestellt.",
        ),
        Line(
            "Abziehen ergibt $g = (i' - i)(V_0 + P) + (q' - q)(S - V_1)$.",
            wrong="Weniger Todesfälle als kalkuliert erhöhen hier den Gewinn.",
        ),
    ],
)
_EARLY_LAPSE = Choice(
    "lapse",
    3,
    "Der Vertrieb meint: „Wer kündigt, erhält nichts. Also ist jede zusätzliche Kündigung gut für uns.“ Stimmt das für "
    "den getesteten Tarif am Ende des ersten Jahres?",
    options=[
        Option(
            "Nein, die entgangenen Gewinne wiegen schwerer als die frei werdende Rückstellung.",
            "Frei wird die Rückstellung; verloren geht der größere Barwert der beiden späteren Gewinne.",
            right=True,
        ),
        Option(
            "Ja, denn die Rückstellung wird frei, und das Stornoergebnis des Jahres ist positiv.",
            "Das Jahresergebnis steigt, doch die späteren Gewinne entfallen.",
        ),
        Option(
            "Nein, denn mit jeder Kündigung fallen die Abschlusskosten ein zweites Mal an.",
            "Sie fallen einmal an, ob gekündigt wird oder nicht.",
        ),
        Option(
            "Ja, denn die Sterblichkeit steigt, und die späteren Jahre bringen nur noch Verluste.",
            "Die Prämie deckt auch im dritten Jahr Kosten und erwartete Leistungen.",
        ),
    ],
)
_VERDICT = Essay(
    "verdict",
    5,
    "Der Vorstand will den Tarif allein nach diesem Barwert beurteilen. Was sollte er außerdem wissen?",
    criteria=[
        "Der Barwert ist ein Erwartungswert; man sollte Sterblichkeit, Storno, Kosten und Zins einzeln verändern.",
        "Die Abschlusskosten sind vorzufinanzieren; dazu gehören Amortisationsdauer und interner Zins.",
        "Die Prämie muss auch nach vorsichtigen Annahmen reichen; der Profit-Test ersetzt diese Prüfung nicht.",
    ],
)


def _price_cut(test: workings.ProfitTest) -> Number:
    per_euro = replace(test, premium=test.premium + 1).value - test.value
    terms = " + ".join(
        rf"\frac{{{tex(round(share, 6))}}}{{{tex(1 + test.discount)}^{k}}}" for k, share in enumerate(test.in_force, 1)
    )
    return Number(
        "price_cut",
        5,
        "Um wie viel dürfte die Jahresprämie sinken, bis der Barwert null ist? Kosten und Rückstellungen bleiben "
        "gleich.",
        answer=test.value / per_euro,
        unit="€",
        route=lambda r: r["value"] / r(per_euro, 3),
        explanation="Jeder Euro Prämie erhöht den Gewinn jedes Jahres um $1+i'$, den Barwert also um"
        + formula(rf"{tex(1 + test.basis.interest)} \left({terms}\right) = {tex(per_euro, 5)} .")
        + "Der Spielraum der Prämie ist in €"
        + formula(f"{tex(test.value, 2)} / {tex(per_euro, 5)} = {tex(test.value / per_euro, 2)} ."),
        mistakes={
            "Die Prämie verdient bis zum Jahresende den Kapitalertrag.": test.value
            / per_euro
            * (1 + test.basis.interest),
            "Die drei Prämien sind mit dem Bestand zu gewichten und abzuzinsen.": test.value / 3,
        },
    )


@register("case.surplus.profit_test", "Ein neuer Tarif im Test")
def profit_test(draw: Draw) -> Case:
    test = term_cover(draw, draw.number(0.04, 0.1, 0.01))
    return Case(
        test.text(),
        [
            test.profit(0).part("first", 5, "Welchen Gewinn erwarten Sie am Ende des ersten Jahres je Vertrag?"),
            test.present_value(["first"]).part(
                "value", 8, "Berechnen Sie den Barwert aller Gewinne und Verluste je abgeschlossenem Vertrag."
            ),
            _price_cut(test),
            _EARLY_LAPSE,
            _VERDICT,
            _COST_OF_CAPITAL,
            _SAFE_SIDE,
        ],
    )
