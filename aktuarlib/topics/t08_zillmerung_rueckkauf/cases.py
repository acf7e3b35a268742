"""Topic 08: cases on the endowment with costs."""

from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life.endowment import SPREAD_YEARS, Endowment
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import angle, due, formula, table
from aktuarlib.show.german import money, number, percent, permille, tex

_A, _A_LEFT, _DUE, _DUE_LEFT = angle("A", "x", "n"), angle("A", "x+t", "n-t"), due("x", "n"), due("x+t", "n-t")

_PREMIUM_FORMULA = Formula(
    "premium_formula",
    7,
    "Leiten Sie eine Formel für die jährliche Bruttoprämie $P^a$ her, in der von der Tafel nur Kommutationswerte "
    "vorkommen.",
    left="P^a",
    symbols=[
        "S",
        "D(x)",
        "N(x)",
        "M(x)",
        "x",
        "n",
        "d",
        "beta",
        "gamma",
        Symbol("alpha", "Zillmersatz", (0.01, 0.025)),
    ],
    answer="S (M(x) - M(x+n) + D(x+n) + gamma (N(x) - N(x+n))) / ((1 - beta) (N(x) - N(x+n)) - alpha n D(x))",
    explanation="Der Barwert der Prämien deckt die Leistung und die drei Kostenarten:"
    + formula(rf"P^a \, {_DUE} = S \, {_A} + \alpha \, n \, P^a + \beta \, P^a \, {_DUE} + \gamma \, S \, {_DUE} .")
    + rf"Wir bringen alle Glieder mit $P^a$ nach links, setzen ${_DUE} = (N_x - N_{{x+n}})/D_x$ und "
    rf"${_A} = (M_x - M_{{x+n}} + D_{{x+n}})/D_x$ ein und erweitern mit $D_x$.",
    mistakes={
        "Der Zillmersatz bezieht sich auf die Beitragssumme, nicht auf die Versicherungssumme.": (
            "S (M(x) - M(x+n) + D(x+n) + alpha D(x) + gamma (N(x) - N(x+n))) / ((1 - beta) (N(x) - N(x+n)))"
        ),
        "Die Beitragssumme besteht aus n Prämien, nicht aus einer.": (
            "S (M(x) - M(x+n) + D(x+n) + gamma (N(x) - N(x+n))) / ((1 - beta) (N(x) - N(x+n)) - alpha D(x))"
        ),
        "Die Leistung bei Ablauf fehlt.": (
            "S (M(x) - M(x+n) + gamma (N(x) - N(x+n))) / ((1 - beta) (N(x) - N(x+n)) - alpha n D(x))"
        ),
        "Beim Erweitern mit D(x) sind die Abschlusskosten übergangen.": (
            "S (M(x) - M(x+n) + D(x+n) + gamma (N(x) - N(x+n))) / ((1 - beta) (N(x) - N(x+n)) - alpha n)"
        ),
    },
)
_PAID_UP_PROOF = Steps(
    "paid_up_proof",
    7,
    "Statt zu kündigen, könnte die Kundin den Vertrag beitragsfrei stellen. Lassen Sie für diesen Teil alle Kosten "
    "weg. $P$ sei die Nettoprämie des Vertrags und $P'$ die eines neuen über dieselbe Summe, der im Alter $x+t$ "
    r"beginnt und $n-t$ Jahre läuft. Zeigen Sie für die beitragsfreie Summe: $S^{bfr} = S \, (1 - P/P')$.",
    lines=[
        Line(rf"Prospektiv ist ${{}}_tV = S \, {_A_LEFT} - P \, {_DUE_LEFT}$.", "reserve"),
        Line(rf"Die Rückstellung dient als Einmalprämie: ${{}}_tV = S^{{bfr}} \, {_A_LEFT}$.", "single", after=[]),
        Line(rf"Gleichsetzen ergibt $S^{{bfr}} = S - P \, {_DUE_LEFT} / {_A_LEFT}$.", "solved", ["reserve", "single"]),
        Line(rf"Für den neuen Vertrag gilt $P' \, {_DUE_LEFT} = S \, {_A_LEFT}$.", "new", after=[]),
        Line(r"Einsetzen von $P'$ liefert $S^{bfr} = S - P \, S / P'$, also die Behauptung.", after=["solved", "new"]),
        Line(
            rf"Prospektiv ist ${{}}_tV = S \, {_A_LEFT} - P' \, {_DUE_LEFT}$.",
            wrong="Der laufende Vertrag zahlt weiter seine alte Prämie; mit der neuen wäre die Rückstellung null.",
        ),
        Line(
            rf"Die Rückstellung dient als Einmalprämie: ${{}}_tV = S^{{bfr}} \, {_A}$.",
            wrong="Gekauft wird der Schutz für die Restlaufzeit, zum erreichten Alter.",
        ),
    ],
)
_COLLECTION_COSTS = Choice(
    "collection_costs",
    3,
    "Ein Kollege behauptet: „Wären die Inkassokosten höher kalkuliert, bliebe der Rückkaufswert derselbe.“ "
    "Hat er recht?",
    options=[
        Option(
            "Nein, der Rückkaufswert wäre niedriger, weil mit der Beitragssumme die Abschlusskosten steigen.",
            "Höhere Inkassokosten erhöhen die Bruttoprämie und damit den gezillmerten Betrag.",
            right=True,
        ),
        Option(
            "Ja, denn die Inkassokosten gehen mit jeder Prämie ein und sofort wieder aus.",
            "Zurückgestellt wird für sie nichts, doch sie wirken über die Beitragssumme auf die Abschlusskosten.",
        ),
        Option(
            "Nein, der Rückkaufswert wäre höher, weil aus der höheren Prämie mehr gespart wird.",
            "Der Mehrbetrag der Prämie deckt Kosten; die Nettoprämie bleibt gleich.",
        ),
        Option(
            "Nein, der Rückkaufswert wäre niedriger, weil die künftigen Inkassokosten von ihm abgezogen werden.",
            "Künftige Inkassokosten und ihre Zuschläge in den Prämien heben sich auf.",
        ),
    ],
)
_LETTER = Essay(
    "letter",
    6,
    "Die Kundin versteht nicht, warum sie weniger zurückerhält, als sie eingezahlt hat. Erklären Sie es ihr, und "
    "sagen Sie, wovor das Gesetz sie schützt und wovor nicht.",
    criteria=[
        "Ein Teil jeder Prämie hat den Todesfallschutz und die laufenden Kosten bezahlt und ist verbraucht.",
        "Die Abschlusskosten sind zu Beginn entstanden und bemessen sich an allen vereinbarten Prämien.",
        "Für den Rückkaufswert werden sie gleichmäßig auf die ersten fünf Jahre verteilt (§ 169 Abs. 3 VVG); "
        "wer früher kündigt, trägt nur einen Teil.",
        "Erlassen werden sie nicht: Ab dem fünften Jahrestag ist der Rückkaufswert die gezillmerte Rückstellung.",
    ],
)


def _cancellation_numbers(policy: Endowment, t: int) -> list[Part]:
    basis, x, n, total = policy.basis, policy.age, policy.term, policy.sum_insured
    first, left = basis.annuity_due(x, n), basis.annuity_due(x + t, n - t)
    five, open_years = basis.annuity_due(x, SPREAD_YEARS), basis.annuity_due(x + t, SPREAD_YEARS - t)
    benefit, premium, costs = basis.endowment(x, n), policy.gross_premium, policy.acquisition_costs
    net, zillmer, surrender = policy.net_reserve(t), policy.zillmer_reserve(t), policy.surrender_value(t)

    def premium_route(r: Working) -> float:
        annuity = r(first, 5)
        return total * (r(benefit, 5) + policy.gamma * annuity) / ((1 - policy.beta) * annuity - policy.alpha * n)

    def reserve_route(r: Working) -> float:
        benefit_left, annuity_left, annuity = r(basis.endowment(x + t, n - t), 5), r(left, 5), r(first, 5)
        zillmer_premium = r((total * r(benefit, 5) + policy.alpha * n * r["premium"]) / annuity, 2)
        return total * benefit_left - zillmer_premium * annuity_left

    def line(age: int, years: int, value: float) -> str:
        return rf"{due(age, years)} &= (N_{{{age}}} - N_{{{age + years}}}) / D_{{{age}}} = {tex(value, 6)}"

    return [
        Number(
            "premium",
            5,
            "Berechnen Sie die Bruttoprämie.",
            answer=premium,
            unit="€",
            route=premium_route,
            explanation="Mit den beiden Barwerten aus dem Auszug ist sie in €"
            + formula(
                line(x, n, first),
                rf"{angle('A', x, n)} &= (M_{{{x}}} - M_{{{x + n}}} + D_{{{x + n}}}) / D_{{{x}}} = {tex(benefit, 6)}",
                rf"P^a &= {tex(total, 0)} \cdot \frac{{{tex(benefit, 6)} + {tex(policy.gamma)} \cdot {tex(first, 6)}}}"
                rf"{{(1 - {tex(policy.beta)}) \cdot {tex(first, 6)} - {tex(policy.alpha)} \cdot {n}}} "
                f"= {tex(premium, 2)}",
            ),
            mistakes={
                "Das ist die Nettoprämie; die Kosten fehlen.": policy.net_premium,
                "Sie haben den Zillmersatz auf die Versicherungssumme bezogen statt auf die Beitragssumme.": (
                    replace(policy, alpha=0, gamma=policy.gamma + policy.alpha / first).gross_premium
                ),
            },
        ),
        Number(
            "reserve",
            6,
            f"Wie hoch ist die gezillmerte Rückstellung am {t}. Jahrestag, vor der nächsten Prämie?",
            answer=zillmer,
            unit="€",
            route=reserve_route,
            explanation="Von der Nettorückstellung geht der Teil der Abschlusskosten $Z$ ab, den die künftigen Prämien "
            "noch tilgen. In €:"
            + formula(
                line(x + t, n - t, left),
                rf"Z &= {tex(policy.alpha)} \cdot {n} \cdot {tex(premium, 2)} = {tex(costs, 2)}",
                rf"{{}}_{t}V &= {tex(total, 0)} \left(1 - {due(x + t, n - t)} / {due(x, n)}\right) = {tex(net, 2)}",
                rf"{{}}_{t}V^\alpha &= {{}}_{t}V - Z \, {due(x + t, n - t)} / {due(x, n)} = {tex(zillmer, 2)}",
            ),
            mistakes={
                "Das ist die Nettorückstellung; die ungetilgten Abschlusskosten gehen noch ab.": net,
                "Sie haben die vollen Abschlusskosten abgezogen; ein Teil ist schon getilgt.": net - costs,
            },
        ),
        Number(
            "surrender",
            6,
            "Zu diesem Tag kündigt die Kundin. Wie hoch ist der Rückkaufswert nach dem VVG? "
            "Wo das Gesetz Kosten gleichmäßig verteilt, rechnet der Tarif mit einer vorschüssigen Leibrente.",
            answer=surrender,
            unit="€",
            route=lambda r: r["reserve"] + policy.alpha * n * r["premium"] * r(r(open_years, 5) / r(five, 5), 5),
            explanation="Nach § 169 Abs. 3 VVG werden die Abschlusskosten auf die ersten fünf Jahre verteilt. "
            "Die Raten, die noch nicht belastet sind, erhöhen die gezillmerte Rückstellung. In €:"
            + formula(
                line(x, SPREAD_YEARS, five),
                line(x + t, SPREAD_YEARS - t, open_years),
                rf"RKW_{t} &= {tex(zillmer, 2)} + {tex(costs, 2)} \cdot "
                rf"\frac{{{tex(open_years, 6)}}}{{{tex(five, 6)}}} = {tex(surrender, 2)}",
            ),
            mistakes={
                "Das ist die gezillmerte Rückstellung; das Gesetz verlangt mehr.": zillmer,
                "Sie haben die offenen Raten von der Nettorückstellung abgezogen, statt die gezillmerte zu erhöhen.": (
                    net - policy.spread_increase(t)
                ),
            },
        ),
    ]


@register("case.zillmer.cancellation", "Eine frühe Kündigung")
def cancellation(draw: Draw) -> Case:
    policy = Endowment(
        life.Basis(tables.load("DAV 1994 T", "w"), 0.01),
        age=draw.integer(28, 45),
        term=draw.integer(15, 25),
        sum_insured=draw.integer(40_000, 120_000, 10_000),
        alpha=draw.choice([0.02, 0.0225, 0.025]),
        beta=draw.number(0.02, 0.05, 0.005),
        gamma=draw.number(0.001, 0.003, 0.0005),
    )
    x, n, t = policy.age, policy.term, draw.integer(1, 3)
    rows = policy.basis.commutation.loc[[x + k for k in sorted({0, t, t + 1, 5, 6, n - 1, n, n + 1})]]
    columns = {f"${name}_x$": [number(value, 1) for value in rows[name]] for name in "DNM"}
    premium, reserve, surrender = _cancellation_numbers(policy, t)
    return Case(
        f"Eine Kundin schließt im Jahr 2025 mit $x$ = {x} Jahren eine gemischte Versicherung über "
        f"$S$ = {money(policy.sum_insured, digits=0)} ab. Sie zahlt über die ganze Laufzeit von $n$ = {n} Jahren "
        "jährlich im Voraus; die Todesfallleistung ist am Ende des Todesjahres fällig. Der Tarif rechnet mit "
        rf"{percent(policy.basis.interest, 0)} Zins, gezillmerten Abschlusskosten von $\alpha$ = "
        rf"{permille(policy.alpha, None)} der Beitragssumme, Inkassokosten von $\beta$ = {percent(policy.beta, None)} "
        rf"jeder Bruttoprämie und Verwaltungskosten von $\gamma$ = {permille(policy.gamma, None)} der Summe zu Beginn "
        "jedes Jahres. Einen Stornoabzug gibt es nicht, und Überschüsse bleiben außer Betracht.\n\n"
        "Die Tafel des Tarifs gilt für beide Geschlechter (Lehrgrundlage). Rechnen Sie Barwerte auf mindestens fünf "
        "Nachkommastellen." + table({"Alter": list(rows.index)} | columns),
        [_PREMIUM_FORMULA, premium, reserve, surrender, _COLLECTION_COSTS, _PAID_UP_PROOF, _LETTER],
    )


_COST_RESERVE = Formula(
    "cost_reserve",
    7,
    "Jede Prämie enthält denselben Zuschlag für die Verwaltung des planmäßig verlaufenden Vertrags. Leiten Sie die "
    "Verwaltungskostenrückstellung nach $t < m$ Jahren her.",
    left=r"{}_tV^\gamma",
    symbols=[
        Symbol("gamma_1", "Satz während der Beitragsdauer", (0.002, 0.004)),
        Symbol("gamma_2", "Satz danach", (0.0005, 0.0015)),
        Symbol("gamma_3", "Satz nach Beitragsfreistellung", (0.001, 0.003)),
        Symbol("n", "Laufzeit", range(15, 26)),
        Symbol("m", "Beitragsdauer", range(8, 14)),
        Symbol("t", "abgelaufene Jahre", range(2, 7)),
        *("S", "ä(x,n)", "N(x)", "D(x)", "x"),
    ],
    answer="gamma_2 S (ä(x+t, n-t) - ä(x, n) / ä(x, m) * ä(x+t, m-t))",
    explanation=r"Der Zuschlag $P^\gamma$ deckt den Barwert aller Verwaltungskosten. Die Rückstellung ist der Barwert "
    "der künftigen Kosten abzüglich der künftigen Zuschläge:"
    + formula(
        rf"P^\gamma &= \gamma_1 S + \gamma_2 S \, ({_DUE} - {due('x', 'm')}) / {due('x', 'm')}",
        rf"{{}}_tV^\gamma &= \gamma_1 S \, {due('x+t', 'm-t')} + \gamma_2 S \, ({_DUE_LEFT} - {due('x+t', 'm-t')}) "
        rf"- P^\gamma \, {due('x+t', 'm-t')}",
    )
    + r"Beim Einsetzen fällt $\gamma_1$ heraus: Diese Kosten bezahlt jede Prämie für ihr eigenes Jahr.",
    mistakes={
        "Zurückgestellt wird für die Jahre nach der Beitragsdauer, also mit deren Satz.": (
            "gamma_1 S (ä(x+t, n-t) - ä(x, n) / ä(x, m) * ä(x+t, m-t))"
        ),
        "Das sind alle Kosten der beitragsfreien Jahre; einen Teil bezahlen erst die künftigen Prämien.": (
            "gamma_2 S (ä(x+t, n-t) - ä(x+t, m-t))"
        ),
    },
)
_OLD_RATES = Choice(
    "old_rates",
    3,
    "Die Höchstsätze für Zins und Zillmerung sind seit dem Abschluss gesunken. Was bedeutet das für die "
    "Deckungsrückstellung dieses Vertrags?",
    options=[
        Option(
            "Beide Sätze gelten weiter; beim Zins kann aber eine Zinszusatzreserve hinzukommen.",
            "Die Sätze des Abschlusses gelten für die ganze Laufzeit (§ 2 Abs. 2 und § 4 Abs. 4 DeckRV); "
            "unberührt bleibt der Vergleich mit dem Referenzzins (§ 5 Abs. 3 und 4 DeckRV).",
            right=True,
        ),
        Option(
            "Der Zins gilt weiter; der Zillmersatz ist aber auf den neuen Höchstsatz zu kürzen.",
            "Auch der Zillmersatz des Abschlusses gilt für die ganze Laufzeit (§ 4 Abs. 4 DeckRV).",
        ),
        Option(
            "Der Zillmersatz gilt weiter; der Zins ist aber auf den neuen Höchstsatz zu senken.",
            "Der Höchstzins gilt für neue Verträge. Im Bestand zählt der Referenzzins, nicht der Höchstzins.",
        ),
        Option(
            "Beide Sätze gelten weiter, aber nur bis zur Beitragsfreistellung; dann gelten die neuen.",
            "Die Beitragsfreistellung ist kein neuer Abschluss.",
        ),
    ],
)
_DEDUCTION = Choice(
    "deduction",
    3,
    "Für einen neuen Tarif soll der Stornoabzug steigen, um die Abschlusskosten zu decken, die bei einer Kündigung "
    "noch nicht getilgt sind. Ist das zulässig?",
    options=[
        Option(
            "Nein, ein Abzug zu diesem Zweck ist auch dann unwirksam, wenn er vereinbart ist.",
            "So steht es in § 169 Abs. 5 Satz 2 VVG.",
            right=True,
        ),
        Option(
            "Ja, sofern der Abzug im Vertrag vereinbart, beziffert und der Höhe nach angemessen ist.",
            "Das verlangt Satz 1 des § 169 Abs. 5 VVG von jedem Abzug; Satz 2 schließt diesen Zweck aus.",
        ),
        Option(
            "Ja, aber nur in den ersten fünf Jahren und nur bis zu 25 ‰ der Beitragssumme.",
            "Die fünf Jahre betreffen die Verteilung der Kosten, die 25 ‰ die Zillmerung; einen Abzug erlauben sie "
            "nicht.",
        ),
        Option(
            "Nein, denn seit der Reform des VVG ist bei neuen Verträgen jeder Stornoabzug unwirksam.",
            "Ein vereinbarter, bezifferter und angemessener Abzug zu anderen Zwecken bleibt erlaubt.",
        ),
    ],
)
_FIRST_BALANCE = Essay(
    "first_balance",
    7,
    "Drei Monate nach Beginn war Bilanzstichtag, und die ausreichende Rückstellung war negativ. Erklären Sie, warum, "
    "und wie der Vertrag auf beiden Seiten der Bilanz stand.",
    criteria=[
        "Durch die Zillmerung beginnt die Rückstellung mit den Abschlusskosten im Minus.",
        "Auf den Stichtag wird zwischen den Jahrestagen interpoliert; der Prämienteil für die Zeit danach steht im "
        "Beitragsübertrag.",
        "Passiviert wird je Vertrag mindestens der garantierte Rückkaufswert (§ 25 Abs. 2 RechVersV).",
        "Geleistete, noch nicht getilgte Abschlusskosten stehen als Forderung auf der Aktivseite. Die Anhebung auf "
        "den Rückkaufswert lässt sie nicht entfallen, sondern verzögert ihre Tilgung (§ 4 Abs. 2 und 3 DeckRV).",
    ],
)


def _paid_up_numbers(policy: Endowment, t: int, deduction: float) -> list[Part]:
    basis, total, x, n, m = policy.basis, policy.sum_insured, policy.age, policy.term, policy.paying_years
    during, after, stopped = policy.gamma, policy.gamma_after or 0, policy.gamma_paid_up or 0
    premium, reserve, new_sum = policy.gross_premium, policy.gross_reserve(t), policy.paid_up_sum(t, deduction)
    start, now = (
        (basis.endowment(x + k, n - k), basis.annuity_due(x + k, n - k), basis.annuity_due(x + k, m - k))
        for k in (0, t)
    )

    def outgo(benefit: float, covered: float, paying: float) -> float:
        return total * (benefit + during * paying + after * (covered - paying))

    def premium_route(r: Working) -> float:
        values = [r(value, 5) for value in start]
        return outgo(*values) / ((1 - policy.beta) * values[2] - policy.alpha * m)

    def reserve_route(r: Working) -> float:
        values = [r(value, 5) for value in now]
        return outgo(*values) - (1 - policy.beta) * r["premium"] * values[2]

    def lines(k: int, benefit: float, covered: float, paying: float) -> list[str]:
        age = x + k
        return [
            rf"{angle('A', age, n - k)} &= (M_{{{age}}} - M_{{{x + n}}} + D_{{{x + n}}}) / D_{{{age}}} "
            f"= {tex(benefit, 6)}",
            *(
                rf"{due(age, end - k)} &= (N_{{{age}}} - N_{{{x + end}}}) / D_{{{age}}} = {tex(value, 6)}"
                for end, value in ((n, covered), (m, paying))
            ),
            rf"B_{{{k}}} &= {tex(total, 0)} \cdot ({tex(benefit, 6)} + {tex(during)} \cdot {tex(paying, 6)}",
            rf"&\qquad + {tex(after)} \cdot ({tex(covered, 6)} - {tex(paying, 6)})) "
            f"= {tex(outgo(benefit, covered, paying), 2)}",
        ]

    return [
        Number(
            "premium",
            6,
            "Berechnen Sie die jährliche Bruttoprämie.",
            answer=premium,
            unit="€",
            route=premium_route,
            explanation="$B_0$ sei der Barwert von Leistung und Verwaltung. Ihn muss die Prämie nach Abzug ihrer "
            "Inkasso- und Abschlusskosten decken. In €:"
            + formula(
                *lines(0, *start),
                rf"P^a &= \frac{{B_0}}{{{tex(1 - policy.beta)} \cdot {tex(start[2], 6)} - {tex(policy.alpha)} "
                rf"\cdot {m}}} = {tex(premium, 2)}",
            ),
            mistakes={
                "Die Verwaltung der Jahre nach der Beitragsdauer fehlt.": replace(policy, gamma_after=0).gross_premium,
                "Nach der Beitragsdauer gilt der zweite Satz.": replace(policy, gamma_after=None).gross_premium,
                "Die Beitragssumme zählt nur die Jahre der Beitragszahlung.": (
                    replace(policy, alpha=policy.alpha * n / m).gross_premium
                ),
            },
        ),
        Number(
            "reserve",
            5,
            f"Berechnen Sie prospektiv die ausreichende Rückstellung am {t}. Jahrestag, vor der nächsten Prämie.",
            answer=reserve,
            unit="€",
            route=reserve_route,
            explanation=f"Vom Barwert $B_{{{t}}}$ der künftigen Leistung und Verwaltung gehen die künftigen Prämien "
            "ab, gekürzt um ihre Inkassokosten. Abschlusskosten fallen nicht mehr an. In €:"
            + formula(
                *lines(t, *now),
                rf"{{}}_{{{t}}}V^{{ausr}} &= B_{{{t}}} - {tex(1 - policy.beta)} \cdot {tex(premium, 2)} \cdot "
                f"{tex(now[2], 6)} = {tex(reserve, 2)}",
            ),
            mistakes={
                "Das ist die gezillmerte Rückstellung; die für die Verwaltung fehlt.": policy.zillmer_reserve(t),
                "Von den künftigen Prämien gehen die Inkassokosten ab.": reserve - policy.beta_loading * now[2],
            },
        ),
        Number(
            "paid_up",
            4,
            "Zu diesem Tag stellt der Kunde den Vertrag beitragsfrei. Welche Summe bleibt versichert?",
            answer=new_sum,
            unit="€",
            route=lambda r: (1 - deduction) * r["reserve"] / r(r(now[0], 5) + stopped * r(now[1], 5), 5),
            explanation="Nach mehr als fünf Jahren ist der Rückkaufswert die ausreichende Rückstellung. Um den Abzug "
            "gekürzt, kauft er die neue Summe samt ihrer Verwaltung. In €:"
            + formula(
                rf"S^{{bfr}} = \frac{{{tex(1 - deduction)} \cdot {tex(reserve, 2)}}}"
                rf"{{{tex(now[0], 6)} + {tex(stopped)} \cdot {tex(now[1], 6)}}} = {tex(new_sum, 2)}"
            ),
            mistakes={
                "Der Stornoabzug fehlt.": policy.paid_up_sum(t),
                "Die Verwaltung der neuen Summe fehlt.": replace(policy, gamma_paid_up=0).paid_up_sum(t, deduction),
                "Nach der Beitragsfreistellung gilt der dritte Satz, nicht der zweite.": (
                    replace(policy, gamma_paid_up=after).paid_up_sum(t, deduction)
                ),
            },
        ),
    ]


@register("case.zillmer.paid_up", "Drei Verwaltungskostensätze")
def paid_up(draw: Draw) -> Case:
    m, t, deduction = draw.integer(15, 20), draw.integer(6, 11), draw.number(0.01, 0.03, 0.005)
    policy = Endowment(
        life.Basis(tables.load("DAV 1994 T", "w"), 0.0175),
        age=draw.integer(28, 38),
        term=m + draw.integer(6, 10),
        sum_insured=draw.integer(50_000, 150_000, 10_000),
        premium_years=m,
        alpha=draw.choice([0.03, 0.035, 0.04]),
        beta=draw.number(0.02, 0.05, 0.005),
        gamma=draw.choice([0.0025, 0.003]),
        gamma_after=draw.choice([0.001, 0.00125]),
        gamma_paid_up=draw.choice([0.00175, 0.002]),
    )
    x, n = policy.age, policy.term
    rows = policy.basis.commutation.loc[[x + k for k in (0, 5, t, t + 1, m - 1, m, n - 1, n)]]
    columns = {f"${name}_x$": [number(value, 1) for value in rows[name]] for name in "DNM"}
    during, after, stopped = (
        permille(rate or 0, None) for rate in (policy.gamma, policy.gamma_after, policy.gamma_paid_up)
    )
    premium, reserve, new_sum = _paid_up_numbers(policy, t, deduction)
    return Case(
        f"Ein Kunde hat im Jahr 2014 mit $x$ = {x} Jahren eine gemischte Versicherung über $S$ = "
        f"{money(policy.sum_insured, digits=0)} abgeschlossen. Sie läuft $n$ = {n} Jahre; Prämien sind $m$ = {m} Jahre "
        "lang jährlich im Voraus fällig, die Todesfallleistung am Ende des Todesjahres. Der Tarif rechnet mit "
        f"{percent(policy.basis.interest)} Zins und diesen Kosten:\n\n"
        rf"- Abschluss: $\alpha$ = {permille(policy.alpha, None)} der Beitragssumme, gezillmert"
        f"\n- Inkasso: $\\beta$ = {percent(policy.beta, None)} jeder Bruttoprämie\n"
        rf"- Verwaltung, zu Beginn jedes Jahres: $\gamma_1$ = {during} der Summe während der Beitragsdauer, "
        rf"$\gamma_2$ = {after} danach, und nach einer Beitragsfreistellung $\gamma_3$ = {stopped} der neuen Summe"
        f"\n\nBei Kündigung und Beitragsfreistellung ist ein Abzug von {percent(deduction, None)} des Rückkaufswerts "
        "wirksam vereinbart. Überschüsse bleiben außer Betracht. Die Tafel des Tarifs gilt für beide Geschlechter "
        "(Lehrgrundlage). Rechnen Sie Barwerte auf mindestens fünf Nachkommastellen."
        + table({"Alter": list(rows.index)} | columns),
        [premium, _COST_RESERVE, reserve, new_sum, _DEDUCTION, _OLD_RATES, _FIRST_BALANCE],
    )
