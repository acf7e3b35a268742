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
            "Zu diesem Tag kündigt die Kundin. Welchen Rückkaufswert muss der Versicherer mindestens zahlen? "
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
