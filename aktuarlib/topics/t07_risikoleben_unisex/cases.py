"""Topic 07: cases on cover for a loan, and on a unisex tariff."""

from collections.abc import Sequence

import numpy as np

from aktuarlib import life, tables
from aktuarlib.life import term
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import due, formula, table
from aktuarlib.show.german import money, number, percent, tex

_TERMS = (
    "Prämien sind über die ganze Laufzeit gleichbleibend und jährlich im Voraus fällig, Leistungen am Ende des "
    "Todesjahres. Der Zins ist 1 %; Kosten und Überschüsse bleiben außer Betracht. Rechnen Sie Beträge auf den Cent "
    "und andere Werte auf mindestens sechs Nachkommastellen."
)


def _basis(sex: str) -> life.Basis:
    return life.Basis(tables.load("DAV 1994 T", sex), 0.01)


_FALLING = Formula(
    "premium_formula",
    8,
    "Leiten Sie eine Formel für die Jahresnettoprämie $P$ her, die mit den Spalten des Auszugs auskommt.",
    left="P",
    symbols=[
        Symbol("S", "Summe im ersten Jahr", (100, 200)),
        Symbol("T", "jährliche Tilgung", (1, 4)),
        *("D(x)", "N(x)", "M(x)", "R(x)", "x", "n"),
    ],
    answer="(S (M(x) - M(x+n)) - T (R(x+1) - R(x+n) - (n-1) M(x+n))) / (N(x) - N(x+n))",
    explanation="Von einer Versicherung über $S$ ziehen wir für jede Tilgung eine über $T$ ab. Die Tilgung nach $j$ "
    "Jahren entlastet vom Alter $x+j$ bis zum Ablauf. Das Äquivalenzprinzip lautet also"
    + formula(r"P \, (N_x - N_{x+n}) = S \, (M_x - M_{x+n}) - T \sum_{j=1}^{n-1} (M_{x+j} - M_{x+n}) .")
    + "Die Summe der $M_{x+j}$ ist $R_{x+1} - R_{x+n}$.",
    mistakes={
        "Sie haben die Summe schon im ersten Jahr gesenkt.": (
            "(S (M(x) - M(x+n)) - T (R(x) - R(x+n) - n M(x+n))) / (N(x) - N(x+n))"
        ),
        "Die Tilgungen entlasten nur bis zum Ablauf; das Glied mit M(x+n) fehlt.": (
            "(S (M(x) - M(x+n)) - T (R(x+1) - R(x+n))) / (N(x) - N(x+n))"
        ),
        "Das ist die Einmalprämie.": "(S (M(x) - M(x+n)) - T (R(x+1) - R(x+n) - (n-1) M(x+n))) / D(x)",
    },
)
_NEGATIVE = Steps(
    "negative",
    7,
    "Bei einem anderen Vertrag sinken die natürlichen Prämien in jedem Jahr. $P_1$ und $P_2$ seien ihre mit den "
    "$D_{x+k}$ gewichteten Mittel über die ersten $t$ und über die übrigen Jahre. Zeigen Sie, dass die Rückstellung "
    "für $0 < t < n$ negativ ist.",
    lines=[
        Line("Nach dem Äquivalenzprinzip ist $P$ ein Mittel von $P_1$ und $P_2$ mit positiven Gewichten.", "mean"),
        Line("Jede frühe natürliche Prämie übertrifft jede späte, also ist $P_1 > P_2$.", "order", after=[]),
        Line("Daher ist $P > P_2$.", "greater", ["mean", "order"]),
        Line(rf"Die künftigen Leistungen haben den Barwert $P_2 \, {due('x+t', 'n-t')}$.", "benefits", after=[]),
        Line(rf"Also ist ${{}}_tV = (P_2 - P) \, {due('x+t', 'n-t')} < 0$.", after=["greater", "benefits"]),
        Line(
            r"Nach dem Äquivalenzprinzip ist $P = \tfrac12 (P_1 + P_2)$.",
            wrong="Die Gewichte sind die Summen der D in beiden Abschnitten und im Allgemeinen nicht gleich.",
        ),
        Line(
            rf"Die künftigen Leistungen haben den Barwert $P \, {due('x+t', 'n-t')}$.",
            wrong="Das ist der Barwert der künftigen Prämien; gleich sind beide nur zu Beginn.",
        ),
    ],
)
_REMEDY = Choice(
    "remedy",
    3,
    "Welche Änderung des Tarifs kann eine negative Rückstellung verhindern?",
    options=[
        Option(
            "Die Prämienzahlung endet einige Jahre vor dem Ablauf.",
            "Die frühen Prämien steigen, und der Kunde geht in Vorleistung.",
            right=True,
        ),
        Option(
            "Alle Summen werden um denselben Prozentsatz erhöht.",
            "Prämie und Rückstellung wachsen im selben Verhältnis; das Vorzeichen bleibt.",
        ),
        Option("Die Abschlusskosten werden zusätzlich gezillmert.", "Das Zillmern senkt die Rückstellung noch weiter."),
        Option(
            "Die Rückstellung wird retrospektiv statt prospektiv berechnet.",
            "Mit denselben Rechnungsgrundlagen ergeben beide Wege denselben Wert.",
        ),
    ],
)
_LAPSE = Essay(
    "lapse",
    5,
    "Welche Kunden werden in den späten Jahren kündigen, und was bedeutet das für den Versicherer?",
    criteria=[
        "Vor allem Gesunde: Sie erhalten den restlichen Schutz anderswo billiger.",
        "Der Versicherer war in Vorleistung und verliert die Prämien, die das ausgleichen sollten.",
        "Im Bestand bleiben die schlechteren Risiken (Antiselektion).",
    ],
)


def _loan_numbers(cover: term.TermCover, t: int, step: int) -> list[Part]:
    basis, x, n, premium, reserve = cover.basis, cover.age, cover.term, cover.premium, cover.reserve(t)
    rest, rows = term.TermCover(basis, x + t, cover.benefits[t:]), basis.commutation

    def benefits(r: Working, part: term.TermCover) -> float:
        level, first = basis.term_insurance(part.age, part.term), part.benefits[0]
        return r(first * r(level, 6) - step * r((first * level - part.single_premium) / step, 6), 2)

    def lines(part: term.TermCover, name: str) -> list[str]:
        age, years = part.age, part.term
        deaths = rows.M[age] - rows.M[x + n]
        relief = rows.R[age + 1] - rows.R[x + n] - (years - 1) * rows.M[x + n]
        return [
            rf"M_{{{age}}} - M_{{{x + n}}} &= {tex(deaths, 3)}",
            rf"R_{{{age + 1}}} - R_{{{x + n}}} - {years - 1} \, M_{{{x + n}}} &= {tex(relief, 3)}",
            rf"{name} &= "
            rf"\frac{{{tex(part.benefits[0], 0)} \cdot {tex(deaths, 3)} - {tex(step)} \cdot {tex(relief, 3)}}}"
            rf"{{{tex(rows.D[age], 1)}}} = {tex(part.single_premium, 2)}",
            rf"{due(age, years)} &= (N_{{{age}}} - N_{{{x + n}}}) / D_{{{age}}} = {tex(part.annuity, 6)}",
        ]

    return [
        Number(
            "premium",
            6,
            "Berechnen Sie die Jahresnettoprämie.",
            answer=premium,
            unit="€",
            route=lambda r: benefits(r, cover) / r(cover.annuity, 6),
            explanation="Mit dem Leistungsbarwert $B_0$ ist sie in €"
            + formula(*lines(cover, "B_0"), rf"P &= B_0 / {due(x, n)} = {tex(premium, 2)}"),
            mistakes={
                "Sie haben die Summe schon im ersten Jahr gesenkt.": term.TermCover(
                    basis, x, cover.benefits - step
                ).premium,
                "Sie haben mit der mittleren Summe gerechnet; jedes Jahr hat aber sein eigenes Gewicht.": (
                    term.TermCover(basis, x, np.full(n, cover.benefits.mean())).premium
                ),
            },
        ),
        Number(
            "reserve",
            7,
            f"Berechnen Sie prospektiv die Nettorückstellung nach {t} Jahren, vor der nächsten Prämie und mit "
            "Vorzeichen.",
            answer=reserve,
            unit="€",
            route=lambda r: benefits(r, rest) - r["premium"] * r(rest.annuity, 6),
            explanation=f"Der Rest des Vertrags hat dieselbe Form: Er beginnt im Alter {x + t} mit "
            f"{money(rest.benefits[0], digits=0)} und läuft {n - t} Jahre. In €:"
            + formula(
                *lines(rest, f"B_{{{t}}}"),
                rf"{{}}_{{{t}}}V &= B_{{{t}}} - {tex(premium, 2)} \cdot {tex(rest.annuity, 6)} = {tex(reserve, 2)}",
            ),
            mistakes={
                "Die Prämie dieses Tages steht noch aus und gehört zu den künftigen.": reserve + premium,
                "Bewertet wird im erreichten Alter, nicht im Eintrittsalter.": reserve * basis.pure_endowment(x, t),
            },
        ),
        Number(
            "new_premium",
            4,
            "Der Kunde ist dann gesund. Welche Jahresnettoprämie hätte ein neuer Vertrag desselben Tarifs über die "
            "restlichen Summen?",
            answer=rest.premium,
            unit="€",
            route=lambda r: benefits(r, rest) / r(rest.annuity, 6),
            explanation="Die neue Prämie muss genau die restlichen Leistungen decken. In €:"
            + formula(rf"P' = {tex(rest.single_premium, 2)} / {tex(rest.annuity, 6)} = {tex(rest.premium, 2)}")
            + f"Das sind jährlich {money(premium - rest.premium)} weniger als im laufenden Vertrag.",
            mistakes={"Das ist die Einmalprämie des neuen Vertrags.": rest.single_premium},
        ),
    ]


@register("case.term.loan", "Schutz für ein Darlehen")
def loan(draw: Draw) -> Case:
    x, n, step = draw.integer(35, 48), draw.integer(12, 18), draw.integer(10_000, 25_000, 1000)
    first, t = step * (n + draw.integer(0, 2)) + draw.choice([2000, 5000]), n - draw.integer(4, 6)
    cover = term.TermCover(_basis("m"), x, first - step * np.arange(n))
    if cover.reserve(t) > -200:
        raise Redraw
    rows = cover.basis.commutation.loc[[x + k for k in (0, 1, t, t + 1, n - 1, n, n + 1)]]
    columns = {f"${name}_x$": [number(value, 1 if name in "DN" else 3) for value in rows[name]] for name in "DNMR"}
    return Case(
        f"Ein Kunde sichert im Jahr 2026 mit $x$ = {x} Jahren ein Darlehen durch eine Risikoversicherung über $n$ = "
        f"{n} "
        f"Jahre ab. Im ersten Jahr sind $S$ = {money(first, digits=0)} versichert, in jedem weiteren um die Tilgung "
        f"$T$ = {money(step, digits=0)} weniger. {_TERMS}\n\nDie Tafel des Tarifs gilt für beide Geschlechter "
        r"(Lehrgrundlage). Es ist $M_x = C_x + C_{x+1} + \dots$ und $R_x = M_x + M_{x+1} + \dots$"
        + table({"Alter": list(rows.index)} | columns),
        [_FALLING, *_loan_numbers(cover, t, step), _NEGATIVE, _REMEDY, _LAPSE],
    )


_BALANCED = Formula(
    "premium_formula",
    6,
    "Stellen Sie das Äquivalenzprinzip für den ganzen Neuzugang auf, und lösen Sie es nach der Unisex-Prämie $P^*$ "
    "auf.",
    left="P^*",
    symbols=[
        "S",
        Symbol("w", "Männeranteil im Neuzugang", (0.3, 0.8)),
        Symbol("A^X", "Leistungsbarwert je 1, Mann", (0.1, 0.2)),
        Symbol("A^Y", "Leistungsbarwert je 1, Frau", (0.04, 0.09)),
        Symbol("ä^X", "Barwert der Prämie 1, Mann", (10, 12)),
        Symbol("ä^Y", "Barwert der Prämie 1, Frau", (12, 14)),
    ],
    answer="S (w A^X + (1-w) A^Y) / (w ä^X + (1-w) ä^Y)",
    explanation="Je Neukunde müssen die erwarteten Barwerte von Prämien und Leistungen gleich sein:"
    + formula(r"P^* \left(w \, \ddot a^X + (1-w) \, \ddot a^Y\right) = S \left(w A^X + (1-w) A^Y\right) ."),
    mistakes={
        "Das ist das Mittel der Nettoprämien. Es übersieht, dass Frauen im Mittel länger zahlen.": (
            "S (w A^X / ä^X + (1-w) A^Y / ä^Y)"
        ),
        "Die Gewichte sind vertauscht.": "S ((1-w) A^X + w A^Y) / ((1-w) ä^X + w ä^Y)",
    },
)
_MIXED_TABLE = Choice(
    "mixed_table",
    4,
    "Eine Kollegin will dieselbe Prämie aus einer einzigen Unisex-Tafel erhalten. $X$ steht für Männer, $Y$ für "
    "Frauen. Welche ihrer Zeilen ist die erste falsche?",
    ordered=True,
    options=[
        Option(
            r"Im ersten Jahr stirbt der Anteil $w \, q^X_x + (1-w) \, q^Y_x$ der Kunden.",
            "Das stimmt: Zu Beginn ist der Männeranteil w.",
        ),
        Option(
            r"Im zweiten Jahr stirbt von den Übrigen der Anteil $w \, q^X_{x+1} + (1-w) \, q^Y_{x+1}$.",
            "Männer sterben früher; unter den Überlebenden ist ihr Anteil nicht mehr w.",
            right=True,
        ),
        Option(
            "Die Anteile, die Jahr für Jahr sterben, bilden eine Tafel mit eigenen Kommutationswerten.",
            "Das stimmt; der Fehler steht früher.",
        ),
        Option(
            "Die Nettoprämie zu der Tafel, nach der der ganze Bestand abstirbt, ist $P^*$.",
            "Das stimmt, wenn die Tafel richtig gemischt ist; der Fehler steht früher.",
        ),
    ],
)
_LAW = Choice(
    "law",
    3,
    "Der Vorstand möchte neuen Kunden wieder Prämien nach Geschlecht anbieten und verweist auf genaue Statistiken. "
    "Was antworten Sie?",
    options=[
        Option(
            "Das ist verboten; Statistiken rechtfertigen es nur bei Verträgen vor dem 21. Dezember 2012.",
            "Das Verbot steht in §§ 19, 20 AGG; § 33 Abs. 5 AGG ist nur die Übergangsregel.",
            right=True,
        ),
        Option(
            "Das ist erlaubt, wenn die Kalkulation wie beim Alter anerkannten risikoadäquaten Prinzipien folgt.",
            "§ 20 Abs. 2 AGG nennt für diese Rechtfertigung das Alter, nicht aber das Geschlecht.",
        ),
        Option(
            "Das ist verboten; zulässig ist aber eine gleiche Prämie mit höherer Summe für Frauen.",
            "Auch unterschiedliche Leistungen sind eine Benachteiligung.",
        ),
        Option(
            "Das ist verboten; deshalb mussten 2012 auch alle laufenden Verträge umgestellt werden.",
            "Für ältere Verträge gilt die Übergangsregel des § 33 Abs. 5 AGG.",
        ),
    ],
)
_SELECTION = Essay(
    "selection",
    7,
    "Der Vorstand meint, mit wachsendem Bestand gleiche sich ein falscher Männeranteil von selbst aus. Nehmen Sie "
    "Stellung, und schlagen Sie vor, wie der Anteil anzusetzen ist. Was gilt bei einer Rentenversicherung?",
    criteria=[
        "Ein großer Bestand gleicht den Zufall aus, nicht einen Irrtum über die Rechnungsgrundlage.",
        "Der Tarif ist für Männer günstig und kann gerade sie anziehen (Antiselektion).",
        "Der Männeranteil ist vorsichtig hoch anzusetzen und im Bestand laufend zu prüfen, nach Summen gewichtet.",
        "Bei Renten ist es umgekehrt: Dort ist ein hoher Frauenanteil vorsichtig.",
    ],
)


def _mix_numbers(men: term.TermCover, women: term.TermCover, priced: float, actual: float, t: int) -> list[Part]:
    premium, x, n, total = term.balanced_premium(men, women, priced), men.age, men.term, men.benefits[0]
    result, share = term.portfolio_result(men, women, premium, actual), term.surviving_share(men, women, t, actual)
    reserve = term.portfolio_reserve(men, women, premium, t, actual)
    start, left = (men, women), [term.TermCover(cover.basis, x + t, cover.benefits[t:]) for cover in (men, women)]
    reached = [cover.basis.pure_endowment(x, t) for cover in start]

    def mixed(r: Working, covers: Sequence[term.TermCover], weight: float) -> tuple[float, float]:
        """The present values of the benefits and of a premium of 1, per contract."""
        man, woman = (np.array([total * r(c.single_premium / total, 6), r(c.annuity, 6)]) for c in covers)
        benefits, annuity = weight * man + (1 - weight) * woman
        return benefits, annuity

    def premium_route(r: Working) -> float:
        benefits, annuity = mixed(r, start, priced)
        return benefits / annuity

    def owed(r: Working, covers: Sequence[term.TermCover], weight: float) -> float:
        benefits, annuity = mixed(r, covers, weight)
        return benefits - r["premium"] * annuity

    def values(covers: Sequence[term.TermCover]) -> list[str]:
        age = covers[0].age
        return [
            line
            for mark, cover in zip("XY", covers, strict=True)
            for line in (
                rf"B^{mark} &= S \, (M_{{{age}}} - M_{{{x + n}}}) / D_{{{age}}} = {tex(cover.single_premium, 2)}",
                rf"\ddot a^{mark} &= (N_{{{age}}} - N_{{{x + n}}}) / D_{{{age}}} = {tex(cover.annuity, 6)}",
            )
        ]

    def mean(weight: float, man: str, woman: str) -> str:
        return rf"{tex(round(weight, 6))} \, {man} + {tex(round(1 - weight, 6))} \, {woman}"

    annuities, charged = (r"\ddot a^X", r"\ddot a^Y"), tex(premium, 4)
    return [
        Number(
            "premium",
            5,
            "Berechnen Sie $P^*$.",
            answer=premium,
            unit="€",
            route=premium_route,
            explanation="Mit den Leistungsbarwerten $B$ und den Rentenbarwerten von Mann ($X$) und Frau ($Y$), in €:"
            + formula(
                *values(start),
                rf"P^* &= \frac{{{mean(priced, 'B^X', 'B^Y')}}}{{{mean(priced, *annuities)}}} = {charged}",
            ),
            mistakes={
                "Das ist das Mittel der Nettoprämien; Frauen zahlen aber im Mittel länger.": (
                    term.unisex_premium(men, women, priced)
                ),
                "Die Gewichte sind vertauscht.": term.balanced_premium(men, women, 1 - priced),
            },
        ),
        Number(
            "result",
            3,
            f"Tatsächlich sind {percent(actual, 0)} der Neukunden Männer. Welchen Barwert hat zu Beginn das erwartete "
            "Ergebnis je Vertrag? Ein Verlust zählt negativ.",
            answer=result,
            unit="€",
            route=lambda r: -owed(r, start, actual),
            explanation="Prämien minus Leistungen, mit den tatsächlichen Anteilen und in €:"
            + formula(
                rf"G &= {charged} \cdot ({mean(actual, *annuities)})",
                rf"&\quad - ({mean(actual, 'B^X', 'B^Y')}) = {tex(result, 2)}",
            ),
            mistakes={
                "Das ist der Fehlbetrag einer Jahresprämie, nicht sein Barwert.": (
                    premium - term.balanced_premium(men, women, actual)
                ),
            },
        ),
        Number(
            "reserve",
            7,
            f"Welchen Barwert haben nach {t} Jahren die künftigen Leistungen abzüglich der künftigen Prämien, im "
            "Mittel "
            "je dann bestehendem Vertrag? Gehen Sie vom tatsächlichen Neuzugang aus; die nächste Prämie steht noch "
            "aus.",
            answer=reserve,
            unit="€",
            route=lambda r: owed(r, left, r(share, 6)),
            explanation="Der Männeranteil ist inzwischen gesunken. Die Quotienten der $D$ gewichten die Überlebenden "
            "richtig, weil sich der Zins kürzt. In €:"
            + formula(
                *(
                    rf"E^{mark} &= D_{{{x + t}}} / D_{{{x}}} = {tex(value, 6)}"
                    for mark, value in zip("XY", reached, strict=True)
                ),
                rf"w_{{{t}}} &= {tex(actual)} \, E^X / ({mean(actual, 'E^X', 'E^Y')}) = {tex(share, 6)}",
                *values(left),
                rf"{{}}_{{{t}}}V &= {mean(share, 'B^X', 'B^Y')}",
                rf"&\quad - {charged} \cdot ({mean(share, *annuities)}) = {tex(reserve, 2)}",
            ),
            mistakes={
                "Unter den Überlebenden sind weniger Männer als im Neuzugang.": (
                    actual * men.reserve(t, premium) + (1 - actual) * women.reserve(t, premium)
                ),
                "Das ist der Wert für den kalkulierten Männeranteil.": term.portfolio_reserve(
                    men, women, premium, t, priced
                ),
            },
        ),
    ]


@register("case.term.unisex", "Ein Unisex-Tarif auf dem Prüfstand")
def unisex(draw: Draw) -> Case:
    x, n, t = draw.integer(38, 50), draw.choice([15, 20]), draw.integer(6, 10)
    total, priced = draw.integer(100_000, 300_000, 25_000), draw.choice([0.4, 0.45, 0.55, 0.6])
    men, women = (term.TermCover(_basis(sex), x, [total] * n) for sex in "mw")
    ages = [x + k for k in (0, t, t + 1, n - 1, n)]
    columns = {
        f"${name}^{mark}_x$": [number(value, 2 if name == "M" else 1) for value in cover.basis.commutation[name][ages]]
        for mark, cover in (("X", men), ("Y", women))
        for name in "DNM"
    }
    premium, result, reserve = _mix_numbers(men, women, priced, round(priced + draw.choice([0.1, 0.15, 0.2]), 2), t)
    return Case(
        f"Ein Versicherer kalkuliert im Jahr 2026 eine Risikoversicherung über $S$ = {money(total, digits=0)} für das "
        f"Eintrittsalter $x$ = {x} und {n} Jahre Laufzeit. Männer und Frauen zahlen dieselbe Prämie $P^*$. Sie soll "
        f"den Neuzugang genau finanzieren, wenn er zu $w$ = {percent(priced, 0)} aus Männern besteht. Niemand kündigt. "
        f"{_TERMS}\n\nDie Tafeln der Männer ($X$) und der Frauen ($Y$) sind Lehrgrundlagen:"
        + table({"Alter": ages} | columns),
        [_BALANCED, premium, result, reserve, _MIXED_TABLE, _LAW, _SELECTION],
    )
