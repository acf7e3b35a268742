"""Topic 05: cases on a capped index policy and on a fund with a guarantee."""

from aktuarlib import options
from aktuarlib.life.index_policy import IndexPolicy
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t05_optionen_indexpolicen.discounting import FACTORS, discounted

_HEDGE_FORMULA = Formula(
    "hedge_formula",
    8,
    "Zerlegen Sie die Ablaufleistung, und leiten Sie eine Formel für den heutigen Preis $D$ einer kongruenten Deckung "
    "her.",
    left="D",
    symbols=[
        Symbol("E", "Einmalbeitrag", (90, 110)),
        Symbol("G", "Garantie", (80, 100)),
        Symbol("b", "Partizipation", (0.4, 0.9)),
        Symbol("c", "Obergrenze des Zuschlags als Anteil", (0.1, 0.3)),
        Symbol("x_0", "heutiger Indexstand", (40, 60), also=("x(0)",)),
        Symbol("C(K)", "Preis eines Calls mit dem Ausübungspreis K", "20 exp(-K/50)", "C(#1)"),
        "v",
        Symbol("T", "Laufzeit", range(3, 8)),
    ],
    answer="G v^T + b E / x_0 (C(x_0) - C(x_0 (1 + c/b)))",
    explanation=r"Die Obergrenze ist erreicht, wenn der Index auf $K = x_0\,(1 + c/b)$ gestiegen ist. Mit "
    r"$m = b\,E/x_0$ und dem Endstand $x_T$ ist die Leistung"
    + formula(r"G + m\,(x_T - x_0)^+ - m\,(x_T - K)^+ .")
    + "Der Versicherer legt also den Barwert der Garantie an, kauft $m$ Calls zum Ausübungspreis $x_0$ und verkauft "
    "$m$ Calls zum Ausübungspreis $K$.",
    mistakes={
        "Die Obergrenze gilt für den Zuschlag, nicht für den Anstieg des Index.": (
            "G v^T + b E / x_0 (C(x_0) - C(x_0 (1 + c)))"
        ),
        "So wäre der Zuschlag nach oben unbegrenzt.": "G v^T + b E / x_0 C(x_0)",
        "Die Calls mit dem höheren Ausübungspreis werden verkauft, nicht gekauft.": (
            "G v^T + b E / x_0 (C(x_0) + C(x_0 (1 + c/b)))"
        ),
        "Die Garantie ist erst bei Ablauf fällig und wird abgezinst.": "G + b E / x_0 (C(x_0) - C(x_0 (1 + c/b)))",
    },
)
_COMPARISON = Choice(
    "comparison",
    4,
    "Vergleichen Sie die Police mit der unbegrenzten, deren Optionen genauso viel kosten. Welche zahlt mehr?",
    options=[
        Option(
            "Die begrenzte bei mäßigem Anstieg, die unbegrenzte bei sehr starkem.",
            "Die begrenzte steigt steiler, bis sie anstößt; die andere holt sie später ein.",
            right=True,
        ),
        Option(
            "Die unbegrenzte bei mäßigem Anstieg, die begrenzte bei sehr starkem.",
            "Bei sehr starkem Anstieg ist gerade die begrenzte gedeckelt.",
        ),
        Option(
            "Die unbegrenzte bei jedem Anstieg, denn ihr fehlt nur die Obergrenze.",
            "Dann wäre sie teurer. Zum selben Preis hat sie die kleinere Partizipation.",
        ),
        Option(
            "Keine, denn Depots mit demselben Preis haben dieselbe Auszahlung.",
            "Gleiche Auszahlungen haben gleiche Preise; die Umkehrung gilt nicht.",
        ),
    ],
)
_REMAINING_RISKS = Essay(
    "remaining_risks",
    8,
    "Der Vertrieb möchte zusätzlich zusagen, dass bei Tod oder Kündigung jederzeit mindestens der Beitrag gezahlt "
    "wird: Das Depot sei ja kongruent und damit risikolos. Nehmen Sie Stellung.",
    criteria=[
        "Kongruent ist die Deckung nur zum Ablauf. Vorher kann das Depot weniger wert sein, etwa wenn der Zins steigt "
        "oder der Index fällt.",
        "Todesfälle sind selten und vom Markt weitgehend unabhängig; diese Zusage lässt sich aus dem Rest bezahlen.",
        "Kündigen können alle zugleich, und zwar gerade bei niedrigem Depotwert. Das ist eine weitere Option mit "
        "eigenem Preis.",
        "Auch ohne die Zusage bleibt das Risiko, dass der Schuldner der Anlage oder der Stillhalter ausfällt.",
    ],
)


def _capped_numbers(policy: IndexPolicy, quotes: dict[int, int], top: int, rise_cap: int) -> list[Part]:
    start, years = round(policy.start), policy.dates[-1]
    spread = quotes[start] - quotes[top]
    price, rest = policy.calls * spread, policy.margin(spread)
    open_share = policy.highest_participation(quotes[start], costs=rest)
    if not 0.015 < rest / policy.premium < 0.07:
        raise Redraw
    return [
        Number(
            "options",
            6,
            "Was kosten die Optionen dieser Deckung per saldo?",
            answer=price,
            unit="€",
            route=lambda r: r(policy.calls, 4) * spread,
            explanation="Wir bestimmen die Stückzahl und den Indexstand, bei dem der Zuschlag seine Obergrenze "
            "erreicht. Das ist der Ausübungspreis der verkauften Calls:"
            + formula(
                rf"m &= {tex(policy.participation)} \cdot {tex(policy.premium)} / {tex(start)} "
                f"= {tex(policy.calls, 6)}",
                rf"K &= {tex(start)} \cdot (1 + {tex(rise_cap / start - 1)} / {tex(policy.participation)}) "
                f"= {tex(top)}",
                rf"\text{{Optionen}} &= m \cdot ({tex(quotes[start])} - {tex(quotes[top])}) = {tex(price, 2)}",
            ),
            mistakes={
                "Die Obergrenze gilt für den Zuschlag, nicht für den Anstieg des Index.": (
                    policy.calls * (quotes[start] - quotes[rise_cap])
                ),
                "So wäre der Zuschlag nach oben unbegrenzt.": policy.calls * quotes[start],
                "Das ist der Preis für ein Stück; die Stückzahl fehlt.": spread,
            },
        ),
        Number(
            "margin",
            4,
            "Was bleibt vom Beitrag heute für Todesfallleistung und Kosten?",
            answer=rest,
            unit="€",
            route=lambda r: policy.premium - r(discounted(r, policy.guarantee, policy.interest, years)) - r["options"],
            explanation="Vom Beitrag gehen der Barwert der Garantie und die Optionen ab. In €:"
            + formula(
                rf"{tex(policy.premium)} - \frac{{{tex(policy.guarantee)}}}{{{tex(1 + policy.interest)}^{tex(years)}}} "
                f"- {tex(price, 2)} = {tex(rest, 2)}"
            ),
            mistakes={
                "Sie haben die Garantie nicht abgezinst.": rest + policy.bond - policy.guarantee,
                "Die Optionen gehen noch ab.": rest + price,
            },
        ),
        Number(
            "participation",
            5,
            "Eine zweite Police hat dieselbe Garantie, aber keine Obergrenze. Ihre Optionen sollen genauso viel "
            "kosten. Welche Partizipation kann sie bieten?",
            answer=open_share,
            unit="%",
            digits=1,
            route=lambda r: r(r["options"] / quotes[start], significant=4) * start / policy.premium,
            explanation="Das ganze Geld geht in Calls zum heutigen Indexstand. Aus ihrer Stückzahl folgt die "
            "Partizipation:"
            + formula(
                r"b' "
                rf"= \frac{{{tex(price, 2)}}}{{{tex(quotes[start])}}} \cdot "
                rf"\frac{{{tex(start)}}}{{{tex(policy.premium)}}}"
                f" = {tex(open_share, 3)}"
            ),
            mistakes={
                "Sie haben auch den Rest für Tod und Kosten ausgegeben.": policy.highest_participation(quotes[start])
            },
        ),
    ]


@register("case.index_policy.capped", "Eine Indexpolice mit Obergrenze")
def capped(draw: Draw) -> Case:
    premium, start, years = draw.integer(20_000, 80_000, 5000), draw.integer(4000, 9000, 500), draw.integer(4, 6)
    share, rise = draw.choice([0.5, 0.6, 0.7, 0.8]), draw.choice([0.3, 0.4, 0.5])
    guarantee, interest = round(premium * draw.number(0.94, 1, 0.02)), draw.number(0.025, 0.035, 0.0025)
    policy, cap = IndexPolicy(premium, guarantee, share, start, interest, (years,)), round(share * rise, 2)
    top, rise_cap = round(start * (1 + rise)), round(start * (1 + cap))
    strikes = sorted({round(0.9 * start), start, round(start * (1 + share * cap)), rise_cap, top, top + start // 10})
    rate, volatility = options.continuous_rate(interest), draw.number(0.15, 0.21, 0.01)
    quotes = {k: round(options.black_scholes("call", start, k, years, volatility, rate, 0.025)) for k in strikes}
    shown = {
        "Ausübungspreis $K$": [number(k, 0) for k in quotes],
        "Preis $C(K)$ in €": [number(c, 0) for c in quotes.values()],
    }
    return Case(
        f"Eine Indexpolice kostet einmalig $E$ = {money(premium, digits=0)}. Nach $T$ = {years} Jahren zahlt sie "
        f"garantiert $G$ = {money(guarantee, digits=0)}. Steht der Index dann über seinem heutigen Stand von $x_0$ = "
        f"{number(start, 0)} Punkten, so kommt ein Zuschlag hinzu: $b$ = {percent(share, 0)} des prozentualen "
        f"Anstiegs, angewandt auf den Beitrag. Der Zuschlag beträgt aber höchstens $c$ = {percent(cap, 0)} des "
        f"Beitrags.\n\nDer Versicherer kann Geld zu {percent(interest, None)} im Jahr fest anlegen und europäische "
        "Calls mit der Laufzeit $T$ kaufen und verkaufen. Sie zahlen 1 € je Indexpunkt und sind beliebig teilbar; "
        f"Steuern und Transaktionskosten gibt es nicht. {FACTORS} Stückzahlen brauchen vier." + table(shown),
        [_HEDGE_FORMULA, *_capped_numbers(policy, quotes, top, rise_cap), _COMPARISON, _REMAINING_RISKS],
    )


_GUARANTEE_FORMULA = Formula(
    "guarantee_formula",
    7,
    r"Es gelte $u\,d\,E < G < u^2 E$. Leiten Sie eine Formel für den heutigen Wert $W$ der Garantie her, wenn der "
    "Kunde den Ablauf sicher erlebt. Sie dürfen die risikoneutrale Wahrscheinlichkeit $p$ eines Anstiegs verwenden.",
    left="W",
    symbols=[
        Symbol("E", "Fondsguthaben heute", (95, 100)),
        Symbol("G", "Garantie", (105, 115)),
        Symbol("u", "Aufwärtsfaktor", (1.15, 1.3)),
        Symbol("d", "Abwärtsfaktor", (0.7, 0.8)),
        Symbol("p", "risikoneutrale Wahrscheinlichkeit eines Anstiegs", "(1 + i - d) / (u - d)"),
        Symbol("w", "geschätzte Wahrscheinlichkeit eines Anstiegs", (0.6, 0.8)),
        Symbol("i", "sicherer Jahreszins", (0.01, 0.06)),
        "v",
    ],
    answer="v^2 (2 p (1 - p) (G - u d E) + (1 - p)^2 (G - d^2 E))",
    explanation="Der Versicherer zahlt, was dem Fonds zur Garantie fehlt; das ist ein europäischer Put mit dem "
    r"Ausübungspreis $G$. Zum Endstand $u\,d\,E$ führen zwei Wege, zu $d^2 E$ einer, und bei $u^2 E$ fehlt nichts. Der "
    "Wert ist der Erwartungsbarwert mit $p = (1 + i - d)/(u - d)$.",
    mistakes={
        "Zum mittleren Endstand führen zwei Wege.": "v^2 (p (1 - p) (G - u d E) + (1 - p)^2 (G - d^2 E))",
        "Die geschätzte Wahrscheinlichkeit geht in den Preis nicht ein.": (
            "v^2 (2 w (1 - w) (G - u d E) + (1 - w)^2 (G - d^2 E))"
        ),
        "Gezahlt wird erst nach zwei Jahren.": "v (2 p (1 - p) (G - u d E) + (1 - p)^2 (G - d^2 E))",
        "Liegt der Fonds über der Garantie, so behält der Kunde den Gewinn.": "v^2 G - E",
    },
)
_BOUND_PROOF = Steps(
    "bound_proof",
    7,
    r"Der Fonds ende bei $F$, nach einem beliebigen Modell ohne Arbitrage. Zeigen Sie $W \ge G\,v^2 - E$.",
    lines=[
        Line(r"Fonds und Garantie zahlen zusammen $\max(F;\ G)$, also stets mindestens $G$.", "payoff"),
        Line("Fonds und Garantie kosten heute zusammen $E + W$.", "price", after=[]),
        Line(r"Eine Festzinsanlage, die in zwei Jahren $G$ zahlt, kostet $G\,v^2$.", "bond", after=[]),
        Line(
            r"Was nie weniger zahlt, kann ohne Arbitrage nicht weniger kosten: $E + W \ge G\,v^2$.",
            after=["payoff", "price", "bond"],
        ),
        Line(
            "Fonds und Garantie zahlen zusammen $F + G$, also stets mindestens $G$.",
            wrong="Die Garantie füllt nur auf, was dem Fonds fehlt.",
        ),
        Line(
            r"Fonds und Garantie kosten heute zusammen $E\,v^2 + W$.",
            wrong="Das Fondsguthaben ist schon ein heutiger Wert und wird nicht abgezinst.",
        ),
    ],
)
_OPTIMISM = Choice(
    "optimism",
    3,
    "Die Kapitalanlage erhöht ihre Schätzung $w$; alle Kurse und der Zins bleiben. Was wird aus dem Wert der Garantie?",
    options=[
        Option(
            "Er bleibt, weil der Nachbau in jedem Verlauf genau die Garantie liefert.",
            "Sein Preis hängt nicht davon ab, wie wahrscheinlich die Verläufe sind.",
            right=True,
        ),
        Option(
            "Er sinkt, weil die Garantie seltener in Anspruch genommen wird.",
            "Es sinkt die erwartete Zahlung, nicht der Preis ihres Nachbaus.",
        ),
        Option(
            "Er steigt, weil die risikoneutrale Wahrscheinlichkeit zum Ausgleich sinkt.",
            "Sie folgt allein aus dem Zins und den beiden Faktoren.",
        ),
        Option(
            "Er bleibt, weil sich Gewinne und Verluste im großen Bestand ausgleichen.",
            "Der Fonds trifft alle Verträge zugleich; einen solchen Ausgleich gibt es nicht.",
        ),
    ],
)
_TWO_RISKS = Essay(
    "two_risks",
    5,
    "Weshalb darf der Versicherer beim Tod mit der wirklichen Wahrscheinlichkeit rechnen, beim Fonds aber nicht? Was "
    "unterscheidet den Nachbau von der Deckung einer Indexpolice mit gekauften Calls?",
    criteria=[
        "Todesfälle sind weitgehend unabhängig und gleichen sich im großen Bestand aus.",
        "Der Fonds trifft alle Verträge zugleich. Dieses Risiko muss gedeckt werden, und es zählt der Preis der "
        "Deckung.",
        "Der Nachbau wird nach einem Jahr umgeschichtet und gelingt nur, wenn das Modell stimmt. Gekaufte Optionen "
        "decken ohne Modell.",
    ],
)


def _guarantee_numbers(tree: options.Tree, guarantee: int, chance: float, x: int, q: dict[int, float]) -> list[Part]:
    (_, (value,)), (_, (fallen, risen)), (_, end) = tree.nodes("put", guarantee)
    p, growth, width = tree.probability, 1 + tree.interest, tree.up - tree.down
    alive, fund = (1 - q[x]) * (1 - q[x + 1]), (risen - fallen) / width

    def step(up: float, down: float, weight: float) -> float:
        return (weight * up + (1 - weight) * down) / growth

    def two_steps(weight: float) -> float:
        return step(step(0, end[1], weight), step(end[1], end[0], weight), weight)

    def value_route(r: Working) -> float:
        up = r(p, 5)
        return (r(2 * up * (1 - up), 5) * end[1] + r((1 - up) ** 2, 5) * end[0]) * r(growth**-2, 5)

    def fund_route(r: Working) -> float:
        up = r(p, 5)
        return (r(step(0, end[1], up), 2) - r(step(end[1], end[0], up), 2)) / width

    def line(name: str, up: float, down: float, result: float) -> str:
        mean = rf"{tex(p, 6)} \cdot {tex(up, 2)} + {tex(1 - p, 6)} \cdot {tex(down, 2)}"
        return f"{name} &= ({mean}) / {tex(growth)} = {tex(result, 2)}"

    u, d, total, spot = tex(tree.up), tex(tree.down), tex(guarantee), tex(tree.spot)
    return [
        Number(
            "value",
            7,
            "Berechnen Sie $W$, also noch ohne Sterblichkeit.",
            answer=value,
            unit="€",
            route=value_route,
            explanation="Wir bestimmen, was bei Ablauf fehlt; nach zwei Anstiegen fehlt nichts. Dann rechnen wir über "
            "die Werte $V_u$ nach einem Anstieg und $V_d$ nach einem Rückgang zurück. In €:"
            + formula(
                rf"p &= ({tex(growth)} - {d}) / ({u} - {d}) = {tex(p, 6)}",
                rf"V_{{ud}} &= {total} - {u} \cdot {d} \cdot {spot} = {tex(end[1], 2)}",
                rf"V_{{dd}} &= {total} - {d}^2 \cdot {spot} = {tex(end[0], 2)}",
                line("V_u", 0, end[1], risen),
                line("V_d", end[1], end[0], fallen),
                line("W", risen, fallen, value),
            ),
            mistakes={
                "Die geschätzte Wahrscheinlichkeit geht in den Preis nicht ein.": two_steps(chance),
                "Sie haben nicht abgezinst.": value * growth**2,
                "Zum mittleren Endstand führen zwei Wege.": value - p * (1 - p) * end[1] / growth**2,
            },
        ),
        Number(
            "fund",
            5,
            "Der Versicherer kauft die Garantie bei einer Bank. Diese baut sie aus Fondsanteilen und einer "
            "Festzinsanlage nach und schichtet nach einem Jahr um. Wie viel Euro hält sie dafür heute im Fonds? Ein "
            "Leerverkauf zählt negativ.",
            answer=fund,
            unit="€",
            route=fund_route,
            explanation="Die Festzinsanlage zahlt in beiden Fällen dasselbe. Den Unterschied zwischen $V_u$ und $V_d$ "
            "muss also der Betrag $A$ im Fonds liefern. In €:"
            + formula(
                rf"A = \frac{{V_u - V_d}}{{u - d}} \approx \frac{{{tex(risen, 2)} - {tex(fallen, 2)}}}{{{u} - {d}}} "
                rf"\approx {tex(fund, 2)}"
            ),
            mistakes={"Geteilt wird noch durch den Abstand der beiden Faktoren.": risen - fallen},
        ),
        Number(
            "bond",
            3,
            "Wie viel Euro legt die Bank für diesen Nachbau heute fest an?",
            answer=value - fund,
            unit="€",
            route=lambda r: r["value"] - r["fund"],
            explanation="Beide Teile zusammen kosten so viel wie die Garantie. In €:"
            + formula(rf"W - A = {tex(value, 2)} + {tex(-fund, 2)} \approx {tex(value - fund, 2)}"),
            mistakes={"Der Erlös der verkauften Anteile kommt hinzu.": value + fund},
        ),
        Number(
            "premium",
            3,
            "Berücksichtigen Sie nun die Sterblichkeit. Welche Nettoeinmalprämie kostet die Garantie in einem großen "
            "Bestand solcher Verträge?",
            answer=value * alive,
            unit="€",
            route=lambda r: r["value"] * r(alive, 5),
            explanation="Gebraucht wird die Garantie nur für die, die beide Jahre überleben. In €:"
            + formula(
                rf"{tex(value, 2)} \cdot (1 - {tex(q[x])}) \cdot (1 - {tex(q[x + 1])}) = {tex(value * alive, 2)}"
            ),
            mistakes={"Der Kunde muss beide Jahre überleben.": value * (1 - q[x])},
        ),
    ]


@register("case.options.fund_guarantee", "Eine Garantie auf den Fonds")
def fund_guarantee(draw: Draw) -> Case:
    fund, x, level = draw.integer(30_000, 90_000, 5000), draw.integer(60, 65), draw.number(0.8, 1.2, 0.01)
    up, down = draw.number(1.12, 1.2, 0.02), draw.number(0.78, 0.86, 0.02)
    tree, guarantee = (
        options.Tree(fund, up, down, 2, draw.number(0.02, 0.035, 0.005)),
        round(fund * draw.number(0.96, 1.04, 0.02)),
    )
    chance = draw.number(0.7, 0.8, 0.05)
    if guarantee < 1.01 * up * down * fund or chance < tree.probability + 0.03:
        raise Redraw
    q = {age: round(level * 0.007 * 1.09 ** (age - 60), 4) for age in range(x - 1, x + 3)}
    return Case(
        f"Die Fondspolice eines heute {x}-Jährigen läuft noch zwei Jahre; Beiträge fallen nicht mehr an. Das Guthaben "
        f"beträgt $E$ = {money(fund, digits=0)}. Gegen eine gesonderte Prämie bietet der Versicherer an, es bei Ablauf "
        f"nötigenfalls auf $G$ = {money(guarantee, digits=0)} aufzufüllen. Bei Tod vorher wird nur das Guthaben "
        "gezahlt; gekündigt wird nicht.\n\n"
        f"Im Modell wird der Kurs des Fonds jedes Jahr mit $u$ = {number(up)} oder mit $d$ = {number(down)} "
        "multipliziert. Die Kapitalanlage schätzt die Wahrscheinlichkeit eines Anstiegs auf $w$ = "
        f"{percent(chance, 0)}. Der sichere Zins ist $i$ = {percent(tree.interest, None)}. Fondsanteile lassen sich "
        "beliebig kaufen und leerverkaufen; Ausschüttungen und Kosten gibt es nicht. Die Sterblichkeit ist vom Fonds "
        "unabhängig (Lehrgrundlage):"
        + table({"Alter": list(q), "$q$ in ‰": [number(1000 * p, 1) for p in q.values()]}, across=True)
        + "Rechnen Sie Wahrscheinlichkeiten und Zinsfaktoren auf mindestens fünf Nachkommastellen.",
        [_GUARANTEE_FORMULA, *_guarantee_numbers(tree, guarantee, chance, x, q), _OPTIMISM, _BOUND_PROOF, _TWO_RISKS],
    )
