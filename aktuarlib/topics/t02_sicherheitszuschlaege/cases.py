"""Topic 02: cases on loadings for unequal sums and for annuitants."""

import math

import numpy as np

from aktuarlib.checks import Floats
from aktuarlib.life import loadings
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, permille, tex
from aktuarlib.topics.t02_sicherheitszuschlaege.quantiles import QUANTILE_TABLE, TWO_SIDED, draw_level

_NORMAL = f"Nutzen Sie die Normalapproximation ohne Stetigkeitskorrektur, mit diesen Quantilen:{QUANTILE_TABLE}"
_U = Symbol("u", "Quantil zum Sicherheitsniveau", (1.2, 2.6))

_SHARE_FORMULA = Formula(
    "share_formula",
    7,
    r"Leiten Sie eine Formel für den nötigen Zuschlagssatz $\rho$ her.",
    left=r"\rho",
    symbols=[
        Symbol("L(k)", "Verträge der Gruppe k", (200, 2000)),
        Symbol("S(k)", "Summe je Vertrag der Gruppe k", (1, 9)),
        Symbol("q(k)", "Sterbewahrscheinlichkeit der Gruppe k", (0.005, 0.06)),
        _U,
    ],
    answer="u wurzel(L_1 S_1^2 q_1 (1 - q_1) + L_2 S_2^2 q_2 (1 - q_2)) / (L_1 S_1 q_1 + L_2 S_2 q_2)",
    explanation=r"Mit den binomialverteilten Zahlen $T_k$ der Toten ist die Jahresleistung $X = S_1 T_1 + S_2 T_2$. "
    "Die Gruppen sind unabhängig, und ein Faktor geht in die Varianz quadratisch ein:"
    + formula(r"E(X) = \sum_k L_k S_k q_k, \qquad \operatorname{Var}(X) = \sum_k L_k S_k^2 q_k (1-q_k) .")
    + r"Standardisiert wird aus $X \le (1+\rho)\,E(X)$ die Bedingung $\rho\,E(X) / \sigma(X) = u$.",
    mistakes={
        "Die Versicherungssumme geht in die Varianz mit ihrem Quadrat ein.": (
            "u wurzel(L_1 S_1 q_1 (1 - q_1) + L_2 S_2 q_2 (1 - q_2)) / (L_1 S_1 q_1 + L_2 S_2 q_2)"
        ),
        "Das sichert die Zahl der Toten, nicht die Leistung.": (
            "u wurzel(L_1 q_1 (1 - q_1) + L_2 q_2 (1 - q_2)) / (L_1 q_1 + L_2 q_2)"
        ),
        "Sie haben Standardabweichungen addiert; addieren dürfen Sie nur Varianzen.": (
            "u (S_1 wurzel(L_1 q_1 (1 - q_1)) + S_2 wurzel(L_2 q_2 (1 - q_2))) / (L_1 S_1 q_1 + L_2 S_2 q_2)"
        ),
    },
)
_EQUAL_SUMS_PROOF = Steps(
    "equal_sums_proof",
    7,
    "Ein anderer Bestand hat $n$ Verträge mit demselben $q$, aber beliebigen Summen $s_j$ mit dem Mittel $m$. Seine "
    r"Jahresleistung sei $Y$. Zeigen Sie, dass $\operatorname{Var}(Y) / E(Y)^2$ bei gleichen Summen am kleinsten ist.",
    lines=[
        Line(r"Aus der Unabhängigkeit folgt $\operatorname{Var}(Y) = q(1-q) \sum_j s_j^2$.", "variance"),
        Line(r"Der Erwartungswert ist $E(Y) = q\,n\,m$.", "mean", after=[]),
        Line(r"Nach dem Verschiebungssatz ist $\sum_j s_j^2 = n\,m^2 + \sum_j (s_j - m)^2$.", "shift", after=[]),
        Line(
            r"Der Quotient ist daher $\frac{1-q}{n\,q} \big(1 + \frac1n \sum_j (s_j/m - 1)^2\big)$.",
            after=["variance", "mean", "shift"],
        ),
        Line("Die Summe in diesem Quotienten ist nie negativ und verschwindet genau dann, wenn alle $s_j = m$ sind."),
        Line(
            r"Aus der Unabhängigkeit folgt $\operatorname{Var}(Y) = q(1-q) \big(\sum_j s_j\big)^2$.",
            wrong="So wäre es, wenn entweder alle zugleich stürben oder keiner.",
        ),
        Line(
            r"Nach dem Verschiebungssatz ist $\sum_j s_j^2 = n\,m^2 - \sum_j (s_j - m)^2$.",
            wrong="Die Streuung der Summen erhöht die Summe ihrer Quadrate.",
        ),
    ],
)
_WRONG_TABLE = Choice(
    "wrong_table",
    3,
    r"Angenommen, die wahre Sterblichkeit liegt in beiden Gruppen 5 % über der Tafel. Der Bestand wächst immer weiter, "
    r"und $\rho$ wird jeweils neu berechnet. Was wird aus der Wahrscheinlichkeit, dass die Prämien reichen?",
    options=[
        Option(
            "Sie geht gegen null, weil der Zuschlag schrumpft und der Irrtum bleibt.",
            "Der Zuschlag fällt irgendwann unter 5 %, und der Zufall hilft immer weniger.",
            right=True,
        ),
        Option(
            "Sie geht gegen eins, weil sich im großen Bestand alle Abweichungen ausgleichen.",
            "Es gleicht sich nur der Zufall aus; der Irrtum trifft alle Verträge in derselben Richtung.",
        ),
        Option(
            "Sie bleibt beim Sicherheitsniveau, weil der Zuschlag danach bemessen wird.",
            "Das gilt nur, wenn die Tafel stimmt.",
        ),
        Option(
            "Sie geht gegen 50 %, weil am Ende mit dem Erwartungswert kalkuliert wird.",
            "Kalkuliert wird mit dem Erwartungswert der Tafel, und der liegt unter dem wahren.",
        ),
    ],
)
_FURTHER_LOADINGS = Essay(
    "further_loadings",
    5,
    "Der Vertrieb meint, mit diesem Zuschlag sei der Tarif auch für Verträge über 25 Jahre sicher. Nehmen Sie "
    "Stellung.",
    criteria=[
        "Der Zuschlag deckt nur den Zufall eines Jahres, und nur wenn die Tafel stimmt.",
        "Die Sterblichkeit kann sich in 25 Jahren ändern, und die Tafel kann den eigenen Bestand verfehlen; dafür "
        "braucht es Änderungs- und Irrtumszuschläge.",
        "Das Modell setzt Unabhängigkeit voraus. Eine Seuche oder ein Unglück trifft viele zugleich.",
    ],
)


def _sums_numbers(draw: Draw, lives: Floats, sums: Floats, q: Floats, u: float, two_sided: float) -> list[Part]:
    mean, sigma = loadings.claim_moments(q, lives, sums)
    share, size, kept = u * sigma / mean, int(lives.sum()), draw.integer(200_000, 300_000, 50_000)
    offered = round(share * draw.number(0.5, 0.8, 0.05), 2)
    needed, capped = size * (share / offered) ** 2, np.minimum(sums, kept)
    own_mean, own_sigma = loadings.claim_moments(q, lives, capped)

    def mean_line(amounts: Floats, value: float) -> str:
        terms = (rf"{tex(n)} \cdot {tex(s)} \cdot {tex(p)}" for n, s, p in zip(lives, amounts, q, strict=True))
        return f"E(X) &= {' + '.join(terms)} = {tex(value, 0)}"

    def sigma_lines(amounts: Floats, value: float) -> list[str]:
        first, second = (
            rf"{tex(n)} \cdot {tex(s)}^2 \cdot {tex(p)} \cdot {tex(1 - p)}"
            for n, s, p in zip(lives, amounts, q, strict=True)
        )
        return [rf"\sigma(X)^2 &= {first}", rf"&\quad + {second}", rf"\sigma(X) &= {tex(value, 0)}"]

    def rounded_sigma(r: Working, amounts: Floats) -> float:
        return math.sqrt(sum(r(v, significant=4) for v in (amounts * loadings.standard_deviation(q, lives)) ** 2))

    return [
        Number(
            "sigma",
            5,
            "Berechnen Sie die Standardabweichung der Jahresleistung.",
            answer=sigma,
            unit="€",
            digits=0,
            route=lambda r: r(rounded_sigma(r, sums), significant=4),
            explanation="Die Varianzen beider Gruppen addieren sich. In €:" + formula(*sigma_lines(sums, sigma)),
            mistakes={
                "Sie haben Standardabweichungen addiert; addieren dürfen Sie nur Varianzen.": float(
                    sums @ loadings.standard_deviation(q, lives)
                ),
                "Sie haben mit der mittleren Summe gerechnet; das unterschlägt die Streuung der Summen.": (
                    loadings.claim_moments(q, lives, lives @ sums / size)[1]
                ),
            },
        ),
        Number(
            "share",
            4,
            r"Berechnen Sie $\rho$.",
            answer=share,
            unit="%",
            route=lambda r: u * r["sigma"] / r(mean, significant=4),
            explanation="Das einseitige Quantil mal der Standardabweichung wird auf den Erwartungswert bezogen:"
            + formula(
                mean_line(sums, mean), rf"\rho &= {tex(u)} \cdot {tex(sigma, 0)} / {tex(mean, 0)} = {tex(share, 6)}"
            ),
            mistakes={TWO_SIDED: share * two_sided / u, "Der Faktor u fehlt.": share / u},
        ),
        Number(
            "size",
            5,
            f"Am Markt lässt sich nur ein Zuschlag von {percent(offered, 0)} durchsetzen. Wie viele Verträge braucht "
            "der Bestand dann insgesamt mindestens, wenn beide Gruppen im selben Verhältnis wachsen? Runden Sie nur "
            "die Gesamtzahl.",
            answer=math.ceil(needed),
            digits=0,
            at_least=True,
            route=lambda r: math.ceil(size * r((r["share"] / offered) ** 2, significant=4)),
            explanation=r"Wächst der Bestand um einen Faktor, so wächst $E(X)$ ebenso, $\sigma(X)$ aber nur mit dessen "
            r"Wurzel. Also fällt $\rho$ mit der Wurzel, und nötig sind"
            + formula(
                rf"({tex(lives[0])} + {tex(lives[1])}) \cdot ({tex(share, 8)} / {tex(offered)})^2 "
                rf"\approx {tex(needed, 1)}"
            )
            + "Verträge. Ein Mindestbestand wird aufgerundet.",
            mistakes={
                "Der Zuschlag fällt nur mit der Wurzel aus der Bestandsgröße.": size * share / offered,
                "Das ist der Zuwachs; gefragt ist der ganze Bestand.": needed - size,
            },
        ),
        Number(
            "retained",
            4,
            f"Statt zu wachsen, gibt der Versicherer von jeder Summe den Teil über {money(kept, digits=0)} an einen "
            "Rückversicherer ab. Welchen Zuschlagssatz braucht er für die Leistung, die er selbst trägt?",
            answer=u * own_sigma / own_mean,
            unit="%",
            route=lambda r: u * r(rounded_sigma(r, capped), significant=4) / r(own_mean, significant=4),
            explanation="In Gruppe 2 zählt nur noch der Selbstbehalt, im Erwartungswert wie in der Varianz:"
            + formula(
                mean_line(capped, own_mean),
                *sigma_lines(capped, own_sigma),
                rf"\rho &= {tex(u)} \cdot {tex(own_sigma, 0)} / {tex(own_mean, 0)} "
                f"= {tex(u * own_sigma / own_mean, 4)}",
            ),
            mistakes={"Mit dem Selbstbehalt sinkt auch die erwartete Leistung.": u * own_sigma / mean},
        ),
    ]


@register("case.loadings.unequal_sums", "Kleine und große Summen")
def unequal_sums(draw: Draw) -> Case:
    lives = np.array([draw.integer(80_000, 200_000, 5000), draw.integer(5000, 9000, 100)])
    sums = np.array([draw.integer(80_000, 150_000, 10_000), draw.integer(600_000, 1_200_000, 100_000)])
    q = np.array([draw.number(0.0015, 0.003, 0.0001), draw.number(0.002, 0.004, 0.0001)])
    level, u, two_sided = draw_level(draw)
    columns: dict[str, list[object]] = {
        "Gruppe $k$": [1, 2],
        "Verträge $L_k$": [number(n, 0) for n in lives],
        "Summe $S_k$ in €": [number(s, 0) for s in sums],
        "$q_k$ in ‰": [number(1000 * p, 1) for p in q],
    }
    return Case(
        "Der Bestand eines Risikolebensversicherers besteht aus zwei Gruppen. Jeder Vertrag versichert eine andere "
        "Person, und alle sterben unabhängig voneinander; $q_k$ gilt für das kommende Jahr und enthält keine Zuschläge."
        + table(columns)
        + r"Beide Sterbewahrscheinlichkeiten sollen um denselben Anteil $\rho$ erhöht werden, und zwar gerade so, dass "
        f"die damit kalkulierte Jahresleistung in Euro mit {level} Wahrscheinlichkeit ausreicht. Zins und Kosten "
        f"bleiben außer Betracht. {_NORMAL}",
        [
            _SHARE_FORMULA,
            *_sums_numbers(draw, lives, sums, q, u, two_sided),
            _EQUAL_SUMS_PROOF,
            _WRONG_TABLE,
            _FURTHER_LOADINGS,
        ],
    )


_RATE_FORMULA = Formula(
    "rate_formula",
    6,
    "Leiten Sie eine Formel für $q^*$ her.",
    left="q^*",
    symbols=[Symbol("q", "Tafelwert ohne Sicherheiten", (0.02, 0.08)), Symbol("L", "Personen", (3000, 9000)), _U],
    answer="q - u wurzel(q (1 - q) / L)",
    explanation=r"Die Zahl $T$ der Toten ist $B(L, q)$-verteilt. Die Forderung $L - T \le L\,(1 - q^*)$ bedeutet "
    r"$T \ge L\,q^*$: Gefährlich sind zu wenige Tote. Standardisieren und die Symmetrie der Normalverteilung ergeben"
    + formula(r"P(T \ge L\,q^*) \approx \Phi\bigg(\frac{L\,q - L\,q^*}{\sqrt{L\,q\,(1-q)}}\bigg) .")
    + r"Das Argument von $\Phi$ setzen wir gleich $u$ und lösen nach $q^*$ auf.",
    mistakes={
        "Bei Renten sind zu wenige Tote gefährlich; vorsichtig ist ein Abschlag.": "q + u wurzel(q (1 - q) / L)",
        "Das ist die Standardabweichung der Anzahl; gebraucht wird die der Quote.": "q - u wurzel(L q (1 - q))",
        "In der Varianz fehlt der Faktor 1 − q.": "q - u wurzel(q / L)",
    },
)
_COMMON_FACTOR_PROOF = Steps(
    "common_factor_proof",
    7,
    "Nun sei die wahre Sterbewahrscheinlichkeit selbst eine Zufallsgröße $Q$, dieselbe für alle Personen. Bei "
    r"gegebenem $Q$ ist die Zahl $T$ der Toten $B(L, Q)$-verteilt. Zeigen Sie: Für $L \to \infty$ geht "
    r"$\operatorname{Var}(T/L)$ nicht gegen null, sondern gegen $\operatorname{Var}(Q)$.",
    lines=[
        Line("Bei gegebenem $Q$ hat $T/L$ den Erwartungswert $Q$.", "mean"),
        Line("Bei gegebenem $Q$ hat $T/L$ die Varianz $Q(1-Q)/L$.", "variance", after=[]),
        Line(
            "Jede Varianz ist der Erwartungswert der bedingten Varianz plus die Varianz des bedingten Erwartungswerts.",
            "total",
            after=[],
        ),
        Line(
            r"Einsetzen ergibt $\operatorname{Var}(T/L) = E\big(Q(1-Q)\big)/L + \operatorname{Var}(Q)$.",
            after=["mean", "variance", "total"],
        ),
        Line("Der erste Summand geht gegen null, der zweite hängt nicht von $L$ ab."),
        Line(
            "Auch ohne Kenntnis von $Q$ sterben die Personen unabhängig, also addieren sich ihre Varianzen.",
            wrong="Über die gemeinsame Sterbewahrscheinlichkeit hängen die Personen zusammen.",
        ),
        Line(
            r"Bei gegebenem $Q$ hat $T/L$ die Varianz $L\,Q(1-Q)$.",
            wrong="Das ist die Varianz der Anzahl; für die Quote wird sie durch das Quadrat von L geteilt.",
        ),
    ],
)
_TREND = Choice(
    "trend",
    4,
    "Ein Kollege schreibt: „Die Sterblichkeit sinkt seit Jahrzehnten. Wie bei einer Todesfalltafel können wir deshalb "
    "auf eine Sicherheit für das Änderungsrisiko verzichten.“ Hat er für diesen Bestand recht?",
    options=[
        Option(
            "Nein, der Rückgang verlängert die Renten und zehrt die Sicherheit auf.",
            "Der Trend gehört in die Tafel, und für seine Unsicherheit braucht es eine weitere Sicherheit.",
            right=True,
        ),
        Option(
            "Ja, eine feste Tafel wird durch den Rückgang von Jahr zu Jahr vorsichtiger.",
            "Das gilt nur für Leistungen im Todesfall.",
        ),
        Option(
            "Ja, sofern der Bestand groß genug ist, um den Rückgang auszugleichen.",
            "Ein Trend trifft alle Personen zugleich und gleicht sich in keinem Bestand aus.",
        ),
        Option(
            "Nein, die Sterblichkeit könnte wieder steigen und die Renten verteuern.",
            "Ein Anstieg der Sterblichkeit macht Leibrenten billiger.",
        ),
    ],
)


@register("case.loadings.annuitants", "Sicherheit für einen Rentenbestand")
def annuitants(draw: Draw) -> Case:
    x, lives, height = draw.integer(74, 84), draw.integer(8000, 30_000, 1000), draw.number(0.85, 1.15, 0.01)
    rates = {age: round(height * 0.022 * 1.115 ** (age - 75), 4) for age in range(x - 1, x + 3)}
    level, u, two_sided = draw_level(draw)
    q, lower, reserve = rates[x], draw.number(0.1, 0.2, 0.01), draw.integer(40_000, 90_000, 5000)
    margin, true = loadings.fluctuation_loading(q, lives, u), q * (1 - lower)
    prudent, sigma = q - margin, loadings.standard_deviation(true, lives)
    z, loss = lives * (true - prudent) / sigma, lives * (prudent - true) * reserve
    if z > -0.8:
        raise Redraw
    numbers = [
        Number(
            "rate",
            4,
            "Berechnen Sie $q^*$.",
            answer=prudent,
            unit="‰",
            digits=3,
            route=lambda r: q - r(u * r(margin / u, significant=4), significant=4),
            explanation=f"Mit dem Tafelwert des Alters {x} und dem einseitigen Quantil ist"
            + formula(
                rf"q^* = {tex(q)} - {tex(u)} \cdot \sqrt{{\frac{{{tex(q)} \cdot {tex(1 - q)}}}{{{tex(lives)}}}}} "
                f"= {tex(prudent, 8)}"
            ),
            mistakes={
                "Bei Renten sind zu wenige Tote gefährlich; vorsichtig ist ein Abschlag.": q + margin,
                TWO_SIDED: q - margin * two_sided / u,
            },
        ),
        Number(
            "level",
            5,
            f"Die Rentner sind gesünder als gedacht: Ihre wahre Sterbewahrscheinlichkeit liegt um {percent(lower, 0)} "
            r"des Tafelwerts unter diesem. Die Kalkulation mit $q^*$ reicht dann nur mit der Wahrscheinlichkeit "
            r"$\Phi(z)$, wobei $\Phi$ die Standardnormalverteilung ist. Berechnen Sie $z$, mit Vorzeichen.",
            answer=z,
            route=lambda r: (r(lives * true, 2) - r(lives * r["rate"], 2)) / r(sigma, significant=4),
            explanation=r"Es müssen weiter mindestens $L\,q^*$ Personen sterben. Erwartungswert und Varianz folgen "
            "aber aus dem wahren Wert $q'$:"
            + formula(
                rf"q' &= (1 - {tex(lower)}) \cdot {tex(q)} = {tex(true)}",
                rf"z &= \frac{{{tex(lives)} \cdot ({tex(true)} - {tex(prudent, 8)})}}"
                rf"{{\sqrt{{{tex(lives)} \cdot {tex(true)} \cdot {tex(1 - true)}}}}} = {tex(z, 2)}",
            )
            + "Die Kalkulation reicht also in weniger als der Hälfte der Fälle.",
            mistakes={
                "Auch die Varianz gehört zur wahren Sterbewahrscheinlichkeit.": (
                    z * sigma / loadings.standard_deviation(q, lives)
                ),
            },
        ),
        Number(
            "loss",
            4,
            f"Für jeden Überlebenden sind am Jahresende {money(reserve, digits=0)} zurückzustellen. Welchen Verlust "
            "gegenüber der Kalkulation muss der Versicherer mit dieser wahren Sterblichkeit zum Jahresende erwarten?",
            answer=loss / 1e6,
            unit="Mio. €",
            digits=3,
            route=lambda r: r(lives * (r["rate"] - true), 2) * reserve / 1e6,
            explanation="Es überleben im Mittel $L\\,(q^* - q')$ Personen mehr als kalkuliert. In €:"
            + formula(
                rf"{tex(lives)} \cdot ({tex(prudent, 8)} - {tex(true)}) \cdot {tex(reserve)} "
                rf"\approx {tex(round(loss, -2))}"
            ),
            mistakes={
                "Einen Teil des Irrtums fängt die eingerechnete Sicherheit auf.": lives * (q - true) * reserve / 1e6
            },
        ),
    ]
    return Case(
        f"Ein Versicherer zahlt Leibrenten an $L$ = {number(lives, 0)} Personen, die heute alle {x} Jahre alt sind und "
        "unabhängig voneinander sterben. Seine Tafel enthält keine Sicherheiten (Lehrgrundlage):"
        + table({"Alter": list(rates), "Tafelwert $q$": [permille(p, 1) for p in rates.values()]}, across=True)
        + "Für das kommende Jahr will er mit einer vorsichtigen Sterbewahrscheinlichkeit $q^*$ kalkulieren. Sie wird "
        f"gerade so gewählt, dass mit {level} Wahrscheinlichkeit am Jahresende nicht mehr Renten laufen als "
        f"kalkuliert. {_NORMAL}",
        [_RATE_FORMULA, *numbers, _COMMON_FACTOR_PROOF, _TREND],
    )
