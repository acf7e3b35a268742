"""Topic 13: a case on years of low interest, in our own projection of the draft's formula."""

from aktuarlib.health import auz
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Number, Option, Part
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, tex
from aktuarlib.topics.t13_auz.working import rate

_QUANTILES = {level: round(auz.normal_deduction(1, level), 3) for level in (0.9, 0.95, 0.975, 0.99)}
_CROSSING = Formula(
    "crossing",
    6,
    r"Nach welcher Zeit $t$ ist der AUZ auf einen Zielwert $z$ gefallen? Es gelte $i < z + \gamma < r$, und $t$ muss "
    "nicht ganz sein.",
    left="t",
    symbols=[
        Symbol("r", "Durchschnittsverzinsung im Jahr 0", (0.045, 0.055)),
        Symbol("i", "Zins der Zusatzanlagen", (0.01, 0.02)),
        Symbol("w", "Anteil der Zusatzanlagen", (0.08, 0.2)),
        Symbol("gamma", "Abschlag", (0.002, 0.005)),
        Symbol("z", "Zielwert", (0.025, 0.035)),
    ],
    answer="ln((z + gamma - i) / (r - i)) / ln(1 - w)",
    explanation="Der Abstand der Durchschnittsverzinsung zu $i$ schrumpft jährlich mit dem Faktor $1-w$. Wir lösen"
    + formula(r"i + (r - i)(1-w)^t - \gamma = z")
    + "nach der Potenz auf und logarithmieren.",
    mistakes={
        "Der Abschlag fehlt.": "ln((z - i) / (r - i)) / ln(1 - w)",
        "Der Abstand schrumpft geometrisch, nicht jedes Jahr um denselben Betrag.": "(r - z - gamma) / (w (r - i))",
    },
)
_TURNOVER = Choice(
    "turnover",
    4,
    "Ein Mitbewerber hat dieselben Zinssätze und denselben Abschlag, aber kürzere Laufzeiten: Sein Anteil $w$ ist "
    "doppelt so groß. Wie entwickelt sich sein AUZ im Vergleich?",
    options=[
        Option(
            "Er fällt schneller und strebt gegen denselben Wert.",
            "Der alte Bestand ist früher ersetzt; am Ende bleibt bei beiden der Neuanlagezins abzüglich des Abschlags.",
            right=True,
        ),
        Option(
            "Er fällt schneller und strebt gegen einen niedrigeren Wert.",
            "Der Anteil bestimmt nur das Tempo. Auf Dauer bringt jede Anlage den Neuanlagezins.",
        ),
        Option(
            "Er fällt langsamer und strebt gegen denselben Wert.",
            "Mehr Neuanlage hülfe nur, wenn sie mehr brächte als der Bestand.",
        ),
        Option(
            "Er fällt langsamer und strebt gegen einen höheren Wert.",
            "Die gut verzinsten Altanlagen gehen früher ab, und der Grenzwert hängt nicht vom Anteil ab.",
        ),
    ],
)
_ALL_CLEAR = Essay(
    "all_clear",
    7,
    "Im Jahr 1 gibt der Vorstand Entwarnung: „Der AUZ liegt über 3,5 %, also ist unser Rechnungszins sicher.“ Was sagt "
    "der AUZ aus, was nicht, und was kommt auf die Versicherten zu?",
    criteria=[
        "Der AUZ blickt nur auf das laufende und das nächste Jahr; die Verträge laufen Jahrzehnte.",
        "Zunächst prägen ihn die Altanlagen. Auf Dauer fällt er auf den Neuanlagezins abzüglich des Abschlags.",
        "Eine Senkung des Rechnungszinses erhöht die Beiträge, besonders wo die Alterungsrückstellung groß ist.",
        "Sie kommt erst mit einer aus anderem Grund ausgelösten Anpassung, dann aber zusätzlich zur Teuerung.",
    ],
)


def _numbers(start: float, new_yield: float, share: float, deviation: float, year: int, horizon: int) -> list[Part]:
    deduction = _QUANTILES[0.95] * deviation
    running, left = auz.running_yields(start, new_yield, share, year)[-1], (1 - share) ** horizon

    def needed(gamma: float, old: float = left) -> float:
        return (auz.MAX_INTEREST + gamma - old * start) / (1 - old)

    return [
        Number(
            "deduction",
            3,
            r"Bestimmen Sie $\gamma$ für das Sicherheitsniveau, das der AUZ anstrebt.",
            answer=deduction,
            unit="%",
            digits=3,
            route=lambda r: deduction,
            explanation="Der AUZ soll mit 95 % erreicht werden. Schädlich sind nur Abweichungen nach unten:"
            + formula(rf"\gamma = {tex(_QUANTILES[0.95])} \cdot {rate(deviation)} = {rate(deduction)}"),
            mistakes={
                "Das Quantil ist das zweiseitige.": _QUANTILES[0.975] * deviation,
                "Der AUZ strebt 95 % Sicherheit an, nicht 99 %.": _QUANTILES[0.99] * deviation,
            },
        ),
        Number(
            "auz",
            5,
            f"Welcher AUZ ergibt sich für das Jahr {year}?",
            answer=running - deduction,
            unit="%",
            route=lambda r: r(new_yield + (start - new_yield) * r((1 - share) ** year, 3), 4) - r["deduction"],
            explanation=r"Jedes Jahr mischt alten und neuen Zins: $r_t = (1-w) \, r_{t-1} + w \, i$. Der Abstand zu "
            "$i$ schrumpft also mit dem Faktor $1-w$:"
            + formula(
                rf"r_{year} &= {rate(new_yield)} + ({rate(start)} - {rate(new_yield)}) \cdot {tex(1 - share)}^{year}"
                f" = {rate(running, 4)}",
                f"AUZ &= {rate(running, 4)} - {rate(deduction)} = {rate(running - deduction, 2)}",
            ),
            mistakes={
                "Der Abschlag fehlt.": running,
                "Sie haben ein Jahr zu wenig gerechnet.": (
                    auz.running_yields(start, new_yield, share, year)[-2] - deduction
                ),
            },
        ),
        Number(
            "needed",
            5,
            f"Welchen gleichbleibenden Zins müssten die Zusatzanlagen ab dem Jahr 1 bringen, damit der AUZ im Jahr "
            f"{horizon} genau 3,5 % beträgt?",
            answer=needed(deduction),
            unit="%",
            route=lambda r: needed(r["deduction"], r(left, 3)),
            explanation=f"Vom heutigen Bestand ist dann noch der Anteil ${tex(1 - share)}^{{{horizon}}} "
            f"= {tex(left, 4)}$ "
            r"übrig. Der Mischzins muss $3{,}5\,\% + \gamma$ erreichen:"
            + formula(
                rf"i = \frac{{{rate(auz.MAX_INTEREST)} + {rate(deduction)} - {tex(left, 4)} \cdot {rate(start)}}}"
                rf"{{1 - {tex(left, 4)}}} = {rate(needed(deduction), 2)}"
            ),
            mistakes={
                "Der Abschlag fehlt.": needed(0),
                "Das wäre auf Dauer nötig; noch hilft der alte Bestand.": auz.MAX_INTEREST + deduction,
            },
        ),
    ]


@register("case.auz.low_interest", "Der AUZ in langen Niedrigzinsjahren")
def low_interest(draw: Draw) -> Case:
    start, new_yield = draw.number(0.045, 0.052, 0.001), draw.number(0.015, 0.025, 0.001)
    share, deviation = draw.number(0.08, 0.14, 0.01), draw.number(0.0015, 0.003, 0.0001)
    quantiles = {
        "Niveau in %": [number(100 * level, None) for level in _QUANTILES],
        "Quantil": [number(u, 3) for u in _QUANTILES.values()],
    }
    return Case(
        "Ein Krankenversicherer rechnet mit 3,5 % und schreibt seinen aktuariellen Unternehmenszins (AUZ) in einem "
        "eigenen, einfachen Modell fort (Lehrgrundlage). Es hat eine Anlageklasse, keine stillen Lasten und keine "
        f"Kosten. Im Jahr 0 betrug die Durchschnittsverzinsung $r$ = {percent(start, 1)}. Ab dem Jahr 1 besteht der "
        f"Bestand jedes Jahr zu $w$ = {percent(share, 0)} aus Zusatzanlagen, die $i$ = {percent(new_yield, 1)} "
        "bringen; die Altanlagen bringen die Durchschnittsverzinsung des jeweiligen Vorjahres.\n\n"
        r"Der AUZ eines Jahres ist die so erwartete Durchschnittsverzinsung abzüglich eines Abschlags $\gamma$; "
        "fortgeschrieben wird sie ohne ihn. Die tatsächliche Verzinsung streut normalverteilt um die erwartete, mit "
        f"einer Standardabweichung von {number(100 * deviation)} Prozentpunkten. Die "
        f"Standardnormalverteilung hat diese "
        "Quantile:" + table(quantiles, across=True),
        [
            *_numbers(start, new_yield, share, deviation, draw.integer(3, 5), draw.integer(8, 12)),
            _CROSSING,
            _TURNOVER,
            _ALL_CLEAR,
        ],
    )
