"""Topic 10: cases on the fluctuation of total claims."""

import math

import numpy as np

from aktuarlib.health import claims
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_LIVES = Symbol("L", "Zahl der Personen", (20, 90))
_CORRELATION = Formula(
    "correlation",
    7,
    "In einer einzelnen Altersgruppe mit $L$ Personen seien die Schäden nicht mehr unabhängig: Je zwei haben den "
    r"Korrelationskoeffizienten $\rho$. Leiten Sie den Variationskoeffizienten ihrer Summe her.",
    left="V(S)",
    symbols=[
        _LIVES,
        Symbol("mu", "Kopfschaden", (1, 5)),
        Symbol("sigma", "Standardabweichung je Person", (4, 12)),
        Symbol("rho", "Korrelationskoeffizient", (0.01, 0.2)),
    ],
    answer="sigma / mu * wurzel((1 + (L - 1) rho) / L)",
    explanation=r"Zu den $L$ Varianzen treten $L \, (L-1)$ Kovarianzen $\rho \, \sigma^2$:"
    + formula(r"\operatorname{Var} S = L \, \sigma^2 + L \, (L-1) \, \rho \, \sigma^2, \qquad E\,S = L \, \mu .")
    + r"Auch im größten Bestand bleibt also die Schwankung $\sqrt\rho \; \sigma / \mu$.",
    mistakes={
        "Jedes Paar zählt in der Varianz zweimal.": "sigma / mu * wurzel((1 + (L - 1) rho / 2) / L)",
        "Jede Person hat L − 1 Partner, nicht L.": "sigma / mu * wurzel((1 + L rho) / L)",
        "Die Kovarianzen fehlen.": "sigma / (mu wurzel(L))",
    },
)
_MERGER = Steps(
    "merger",
    7,
    "Der Bestand soll mit einem zweiten zusammengelegt werden, dessen Schaden beliebig von seinem abhängen darf. Die "
    r"Gesamtschäden $S_1$, $S_2$ haben die Erwartungswerte $e_1, e_2 > 0$ und die Standardabweichungen $s_1$, $s_2$. "
    r"Zeigen Sie: $V(S_1 + S_2) \le M$, wobei $M$ der größere der beiden Variationskoeffizienten ist.",
    lines=[
        Line(r"Es ist $\operatorname{Var}(S_1 + S_2) = s_1^2 + s_2^2 + 2 \operatorname{Cov}(S_1, S_2)$.", "sum"),
        Line(r"Nach Cauchy-Schwarz ist $\operatorname{Cov}(S_1, S_2) \le s_1 s_2$.", "bound", []),
        Line(r"Die Standardabweichung der Summe ist also höchstens $s_1 + s_2$.", "deviation", ["sum", "bound"]),
        Line(r"Nach der Wahl von $M$ ist $s_1 + s_2 \le M \, (e_1 + e_2)$.", "largest", []),
        Line("Teilen durch $E(S_1 + S_2) = e_1 + e_2$ liefert die Behauptung.", after=["deviation", "largest"]),
        Line(
            r"Es ist $\operatorname{Var}(S_1 + S_2) = s_1^2 + s_2^2$.",
            wrong="Das gilt nur für unkorrelierte Schäden.",
        ),
        Line(
            "Der Variationskoeffizient der Summe ist das Mittel aus $s_1/e_1$ und $s_2/e_2$.",
            wrong="Variationskoeffizienten mitteln sich nicht; bei Unabhängigkeit kann die Summe unter beiden liegen.",
        ),
    ],
)
_PRICES = Choice(
    "prices",
    3,
    "Eine neue Gebührenordnung verteuert jeden Schaden um genau 10 %. Was geschieht mit dem nötigen Zuschlag?",
    options=[
        Option(
            "In Prozent bleibt er gleich, in Euro steigt er um 10 %.",
            "Erwartungswert und Standardabweichung wachsen um denselben Faktor.",
            right=True,
        ),
        Option("In Euro bleibt er gleich, in Prozent sinkt er daher.", "Auch die Standardabweichung wächst um 10 %."),
        Option("In Prozent steigt er um 10 %, in Euro um 21 %.", "Um 21 % wächst die Varianz, nicht ihre Wurzel."),
        Option(
            "In Prozent steigt er, weil der Faktor alle zugleich trifft.",
            "Das gälte für einen zufälligen Faktor; dieser ist bekannt.",
        ),
    ],
)
_BOARD = Essay(
    "board",
    8,
    "Der Vorstand folgert: „Wenn wir nur genug wachsen, brauchen wir gar keinen Zuschlag mehr, und bis dahin ist das "
    "berechnete Niveau garantiert.“ Nehmen Sie zu beiden Aussagen Stellung.",
    criteria=[
        r"Nur der unabhängige Zufall fällt wie $1/\sqrt L$; Teuerung oder Epidemien treffen alle zugleich.",
        "Die Kopfschäden sind geschätzt. Ein Irrtum darin gleicht sich im Kollektiv nicht aus.",
        "Der Gesamtschaden ist rechtsschief; die Normalverteilung unterschätzt gerade in kleinen "
        "Beständen teure Jahre.",
        "Ein Tarif nach Art der Lebensversicherung braucht bei jeder Größe einen Sicherheitszuschlag von mindestens "
        "5 % der Bruttoprämie (§ 7 KVAV).",
    ],
)


def _variation(portfolio: claims.Portfolio) -> Number:
    deviations = portfolio.means * portfolio.variations
    means, variances = portfolio.group_means / 1e6, portfolio.group_variances / 1e12

    def total(values: np.ndarray, power: str = "") -> str:
        return " + ".join(rf"{tex(n)} \cdot {tex(v)}{power}" for n, v in zip(portfolio.lives, values, strict=True))

    return Number(
        "variation",
        6,
        "Berechnen Sie den Variationskoeffizienten des Gesamtschadens.",
        answer=portfolio.variation,
        unit="%",
        route=lambda r: r(r(variances.sum(), significant=4) ** 0.5, significant=4) / r(means.sum(), significant=4),
        explanation="Wegen der Unabhängigkeit addieren sich neben den Erwartungswerten auch die Varianzen. In Tsd. €:"
        + formula(
            rf"E\,S &= {total(portfolio.means / 1e3)} = {tex(1e3 * means.sum())}",
            rf"\operatorname{{Var}} S &= {total(deviations / 1e3, '^2')} = {tex(1e6 * variances.sum())}",
            rf"V(S) &= \sqrt{{{tex(1e6 * variances.sum())}}} \big/ {tex(1e3 * means.sum())}"
            f" = {tex(portfolio.variation, 5)}",
        ),
        mistakes={
            "Sie haben die Standardabweichungen der Gruppen addiert.": float(np.sqrt(variances).sum() / means.sum()),
            "Die Varianz wächst mit der Personenzahl, nicht mit ihrem Quadrat.": (
                float(np.sqrt(variances @ portfolio.lives) / means.sum())
            ),
        },
    )


@register("case.claims.small_tariff", "Wie viel Sicherheit braucht ein kleiner Tarif?")
def small_tariff(draw: Draw) -> Case:
    ages, first = ["20 bis 29", "30 bis 44", "45 bis 59", "60 bis 74", "ab 75"], draw.integer(0, 2)
    means = np.array([draw.integer(low, low + 600, 100) for low in (1000, 1700, 2900, 4800, 7600)])
    deviations = np.round(means * [draw.number(low, low + 0.3, 0.1) for low in (2.9, 2.6, 2.3, 2, 1.7)], -2)
    lives, held = [draw.integer(*span, 50) for span in ((400, 900), (300, 700), (100, 300))], slice(first, first + 3)
    portfolio = claims.Portfolio(lives, means[held], (deviations / means)[held])
    quantiles = {p: round(claims.loading(1, p), 3) for p in (0.9, 0.95, 0.975, 0.99, 0.995)}
    level, two_sided = draw.choice([(0.95, 0.975), (0.99, 0.995)])
    u, share = quantiles[level], draw.number(0.04, 0.06, 0.005)
    loading = u * portfolio.variation
    counts = [f"{n} Personen im Alter {name}" for n, name in zip(lives, ages[held], strict=True)]
    return Case(
        f"In einem Krankentarif sind {counts[0]}, {counts[1]} und {counts[2]} versichert. Ihre Jahresschäden sind "
        "unabhängig und innerhalb einer Altersgruppe identisch verteilt. Die Statistik (Lehrgrundlage) nennt je Person:"
        + table(
            {
                "Alter": ages,
                "Kopfschaden in €": [number(mean, 0) for mean in means],
                "Standardabweichung in €": [number(deviation, 0) for deviation in deviations],
            }
        )
        + "Der Variationskoeffizient $V$ ist die Standardabweichung, geteilt durch den Erwartungswert. Der "
        "Gesamtschaden gelte als normalverteilt; die Standardnormalverteilung hat diese Quantile:"
        + table(
            {
                "Niveau in %": [number(100 * p, None) for p in quantiles],
                "Quantil": [number(value, 3) for value in quantiles.values()],
            },
            across=True,
        ),
        [
            _variation(portfolio),
            Number(
                "loading",
                4,
                f"Welcher Zuschlag auf den erwarteten Schaden reicht mit der Wahrscheinlichkeit {percent(level, 0)}?",
                answer=loading,
                unit="%",
                route=lambda r: u * r["variation"],
                explanation="Gefährlich sind nur zu hohe Schäden, also gilt das einseitige Quantil:"
                + formula(rf"z = {tex(u)} \cdot {tex(portfolio.variation, 5)} = {tex(loading, 5)}"),
                mistakes={"Das Quantil ist das zweiseitige.": quantiles[two_sided] * portfolio.variation},
            ),
            Number(
                "growth",
                5,
                "Auf das Wievielfache müsste der Bestand bei gleicher Altersmischung wachsen, damit für dieselbe "
                f"Sicherheit ein Zuschlag von {percent(share, None)} genügt?",
                answer=(loading / share) ** 2,
                route=lambda r: r(r["loading"] / share, significant=4) ** 2,
                explanation=r"Beim $k$-fachen Bestand sinken $V(S)$ und der Zuschlag auf das $1/\sqrt k$-Fache:"
                + formula(rf"k = ({tex(loading, 5)} / {tex(share)})^2 = {tex((loading / share) ** 2, 2)}"),
                mistakes={"Die Schwankung fällt nur mit der Wurzel der Größe.": loading / share},
            ),
            _PRICES,
            _CORRELATION,
            _MERGER,
            _BOARD,
        ],
    )


_RARE_CLAIMS = Formula(
    "rare_claims",
    6,
    "Allgemein erhalte jede von $L$ unabhängigen Personen nur mit der Wahrscheinlichkeit $p$ eine Leistung. Wenn sie "
    r"eine erhält, hat diese den Erwartungswert $\mu$ und den Variationskoeffizienten $c$. Leiten Sie den "
    "Variationskoeffizienten der Summe her.",
    left="V(S)",
    symbols=[
        _LIVES,
        Symbol("p", "Wahrscheinlichkeit einer Leistung", (0.1, 0.8)),
        Symbol("c", "Variationskoeffizient einer Leistung", (0.5, 3)),
        Symbol("mu", "ihr Erwartungswert", (2, 9)),
    ],
    answer="wurzel((1 + c^2 - p) / (p L))",
    explanation="Für die Leistung $Y$ an eine Person gilt"
    + formula(
        r"E\,Y &= p \, \mu, \qquad E(Y^2) = p \, \mu^2 (1 + c^2)",
        r"V(Y)^2 &= E(Y^2) / (E\,Y)^2 - 1 = (1 + c^2) / p - 1 .",
    )
    + r"Bei $L$ unabhängigen Personen wird $V(Y)$ durch $\sqrt L$ geteilt.",
    mistakes={
        "Auch ob überhaupt geleistet wird, ist zufällig.": "c / wurzel(p L)",
        "Vom zweiten Moment geht das Quadrat des Erwartungswerts ab.": "wurzel((1 + c^2) / (p L))",
        "Die Höhe der Leistung schwankt ebenfalls.": "wurzel((1 - p) / (p L))",
    },
)
_WRONG_LINE = Choice(
    "wrong_line",
    4,
    r"Ein Kollege bezeichnet mit $Y$ die Leistung an eine der $L$ Personen und mit $\Theta$ den unbekannten Faktor. "
    r"Er will zeigen, dass auch $\Theta$ sich im Kollektiv ausgleicht. Welche Zeile ist als erste falsch?",
    options=[
        Option(
            r"Weil $\Theta$ von den Leistungen unabhängig ist, sind die $L$ Produkte $\Theta Y$ unkorreliert.",
            "In allen Produkten steckt derselbe Faktor; über ihn hängen sie zusammen.",
            right=True,
        ),
        Option(
            r"Ihre Summe hat den Erwartungswert $L \cdot E\,\Theta \cdot E\,Y = L \cdot E\,Y$.",
            "Das stimmt, denn Faktor und Leistung sind unabhängig.",
        ),
        Option(
            r"Die Varianzen addieren sich; die Summe hat die Varianz $L \cdot \operatorname{Var}(\Theta Y)$.",
            "Hier fehlen die Kovarianzen, doch das folgt aus einer früheren falschen Zeile.",
        ),
        Option(
            r"Ihr Variationskoeffizient ist also $V(\Theta Y)/\sqrt L$.",
            "Das ist falsch, folgt aber aus einer früheren falschen Zeile.",
        ),
    ],
    ordered=True,
)
_DEDUCTIBLE = Essay(
    "deductible",
    7,
    "Der Vertrieb meint, mit Selbstbehalt werde der Tarif für den Versicherer „billiger und ruhiger“. Beurteilen Sie "
    "das. Gehen Sie auch darauf ein, wie teurere Rechnungen auf einen festen Selbstbehalt wirken.",
    criteria=[
        "Der Kopfschaden sinkt, und die Standardabweichung in Euro sinkt ebenfalls.",
        "Es entfallen vor allem die häufigen kleinen Schäden. Der Erwartungswert sinkt stärker, also steigt $V(S)$.",
        "Für dieselbe Sicherheit braucht es einen höheren prozentualen Zuschlag oder einen größeren Bestand.",
        "Steigen die Rechnungen, so wächst der Teil über einem festen Selbstbehalt prozentual stärker als sie.",
    ],
)


@register("case.claims.deductible", "Ein Tarif mit Selbstbehalt")
def deductible(draw: Draw) -> Case:
    bills = np.array([0, draw.integer(300, 600, 50), *(draw.integer(k, 2 * k, k // 4) for k in (2000, 8000, 40_000))])
    rare = [draw.integer(35, 45), draw.integer(20, 30), draw.integer(5, 9), draw.integer(1, 2)]
    chances = np.array([100 - sum(rare), *rare]) / 100
    own, lives, shock = draw.integer(800, 1500, 100), draw.integer(2000, 8000, 500), draw.number(0.02, 0.04, 0.005)
    paid = np.maximum(bills - own, 0)
    mean, square = float(chances @ paid), float(chances @ paid**2)

    def variation_of(first: float, second: float) -> float:
        return claims.Portfolio(lives, first, math.sqrt(second - first**2) / first).variation

    def moment(power: str) -> str:
        return " + ".join(rf"{tex(p)} \cdot {tex(y)}{power}" for p, y in zip(chances, paid, strict=True) if y)

    variation = variation_of(mean, square)
    total = claims.with_shock(variation, shock)
    if total - variation < 0.003:
        raise Redraw
    return Case(
        f"Ein neuer Krankentarif erstattet je Person und Jahr, was {money(own, digits=0)} Selbstbehalt übersteigt. "
        f"Erwartet werden {number(lives, 0)} Versicherte. Ihre Rechnungssummen eines Jahres sind unabhängig und haben "
        "alle diese Verteilung (Lehrgrundlage):"
        + table(
            {
                "Rechnungssumme in €": [number(bill, 0) for bill in bills],
                "Wahrscheinlichkeit in %": [number(100 * p, 0) for p in chances],
            }
        )
        + "Der Variationskoeffizient $V$ ist die Standardabweichung, geteilt durch den Erwartungswert.",
        [
            Number(
                "mean",
                3,
                "Berechnen Sie den Kopfschaden des Tarifs.",
                answer=mean,
                unit="€",
                route=lambda r: mean,
                explanation="Von jeder Rechnungssumme geht der Selbstbehalt ab; die Leistung $Y$ wird aber nie negativ:"
                + formula(rf"E\,Y = {moment('')} = {tex(mean, 2)}"),
                mistakes={
                    "Wer unter dem Selbstbehalt bleibt, trägt nicht den ganzen Betrag.": float(chances @ bills - own),
                    "Der Selbstbehalt geht auch von den großen Rechnungen ab.": float(chances @ (bills * (paid > 0))),
                },
            ),
            Number(
                "variation",
                6,
                "Berechnen Sie den Variationskoeffizienten der Summe $S$ aller Leistungen.",
                answer=variation,
                unit="%",
                route=lambda r: (
                    r(abs(r(square, significant=4) - r["mean"] ** 2) ** 0.5 / r["mean"], significant=4)
                    / r(math.sqrt(lives), significant=4)
                ),
                explanation="Die Varianz einer Person folgt aus dem zweiten Moment, und die Varianzen addieren sich:"
                + formula(
                    rf"E(Y^2) &= {moment('^2')}",
                    f"&= {tex(square)}",
                    rf"V(S) &= \frac{{\sqrt{{{tex(square)} - {tex(mean)}^2}}}}{{{tex(mean)} \cdot "
                    rf"\sqrt{{{tex(lives)}}}}}"
                    f" = {tex(variation, 5)}",
                ),
                mistakes={
                    "Vom zweiten Moment geht das Quadrat des Kopfschadens ab.": math.sqrt(square / lives) / mean,
                    "Das ist der Wert ohne Selbstbehalt.": variation_of(chances @ bills, chances @ bills**2),
                },
            ),
            Number(
                "shock",
                4,
                "Für den neuen Tarif ist das Niveau der Leistungen nur geschätzt: Ein unbekannter Faktor multipliziert "
                "sie alle. Er ist von ihnen unabhängig und hat den Erwartungswert 1 und die Standardabweichung "
                f"{percent(shock, None)}. Wie groß ist der Variationskoeffizient der Summe nun?",
                answer=total,
                unit="%",
                route=lambda r: r(claims.with_shock(abs(r["variation"]), shock) ** 2, significant=4) ** 0.5,
                explanation=r"Für den Faktor $\Theta$ gilt $E(\Theta^2 S^2) = E(\Theta^2) \, E(S^2)$. Daraus folgt"
                + formula(
                    rf"V(\Theta S) = \sqrt{{(1 + {tex(shock)}^2)(1 + {tex(variation, 5)}^2) - 1}} = {tex(total, 5)}"
                ),
                mistakes={"Sie haben die Schwankungen addiert statt ihrer Quadrate.": variation + shock},
            ),
            _WRONG_LINE,
            _RARE_CLAIMS,
            _DEDUCTIBLE,
        ],
    )
