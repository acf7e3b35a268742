"""Topic 02: the parts of the task of 2008."""

from aktuarlib.life import loadings
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Formula, Line, Part, Steps

_QUANTILE = 2.326666  # as the task gives it


def _size(age: int, q: float) -> Part:
    size = loadings.minimum_size(q, 0.1 * q, _QUANTILE)
    return guide(
        "lv2008.1",
        f"b_alter_{age}",
        text=f"b) Der Mindestbestand im Alter {age}",
        route=lambda r: size * r(q * (1 - q), significant=5) / (q * (1 - q)),
        at_least=True,
        explanation=r"In die Formel aus a) gehört der additive Zuschlag $0{,}1\,q_x$; das Ergebnis wird aufgerundet.",
        mistakes={
            "In der Varianz fehlt der Faktor 1 − q.": size / (1 - q),
            "Auch das Quantil wird quadriert.": size / _QUANTILE,
        },
    )


@parts_of("lv2008.1")
def safety_loadings() -> list[Part]:
    return [
        Formula(
            "a_schranke",
            10,
            "a) Die untere Schranke für den Bestand. Schreiben Sie $q$, $s$ und $u$ ohne Indizes.",
            left=r"L_{\min}",
            symbols=[
                Symbol("q", "Sterbewahrscheinlichkeit", (0.005, 0.06), also=("q_x",)),
                Symbol("s", "Schwankungszuschlag", (0.001, 0.004), also=("s_x",)),
                Symbol("u", "Quantil zum Niveau 1 − α", (1.2, 2.6)),
                Symbol("alpha", "Irrtumswahrscheinlichkeit", (0.01, 0.1)),
            ],
            answer="(u/s)^2 q (1 - q)",
            explanation=r"Die Forderung bedeutet $s \sqrt{L} / \sqrt{q(1-q)} \ge u$. Wir quadrieren und lösen nach $L$ "
            "auf.",
            mistakes={
                "In der Varianz fehlt der Faktor 1 − q.": "(u/s)^2 q",
                "Auch das Quantil wird quadriert.": "u q (1 - q) / s^2",
                "Das ist die Schranke für die Wurzel aus dem Bestand.": "u wurzel(q (1 - q)) / s",
                "Der Zuschlag wird addiert; er ist kein Anteil von q.": "(u/s)^2 (1 - q) / q",
            },
        ),
        Steps(
            "a_herleitung",
            14,
            r"a) Die Herleitung. Es seien $T$ die Zahl der Toten, $L$ der Bestand und $\sigma$ die Standardabweichung "
            "von $T$.",
            lines=[
                Line(r"Die Forderung lautet $P\big(T \le (q+s)\,L\big) \ge 1-\alpha$.", "demand"),
                Line(r"Als binomialverteilte Größe hat $T$ den Erwartungswert $L\,q$.", "mean", after=[]),
                Line(
                    r"Standardisiert heißt die Forderung $P\big((T - L\,q)/\sigma \le s\,L/\sigma\big) \ge 1-\alpha$.",
                    after=["demand", "mean"],
                ),
                Line(r"Mit der Normalapproximation wird daraus $\Phi(s\,L/\sigma) \ge 1-\alpha$."),
                Line(r"Weil $\Phi$ streng steigt, ist das gleichwertig zu $s\,L \ge u_{1-\alpha}\,\sigma$."),
                Line(
                    r"Mit der Normalapproximation wird daraus $2\,\Phi(s\,L/\sigma) - 1 \ge 1-\alpha$.",
                    wrong="Das wäre eine zweiseitige Schranke; zu wenige Tote schaden hier nicht.",
                ),
                Line(
                    r"Als binomialverteilte Größe hat $T$ den Erwartungswert $L\,(q+s)$.",
                    wrong="Der Zuschlag ändert die Kalkulation, nicht die wirkliche Sterblichkeit.",
                ),
            ],
        ),
        _size(25, 0.0006),
        _size(50, 0.003),
        guide("lv2008.1", "c_aenderungszuschlag"),
        guide("lv2008.1", "d_irrtumszuschlaege"),
    ]
