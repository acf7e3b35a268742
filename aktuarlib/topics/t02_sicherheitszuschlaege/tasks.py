"""Topic 02: the parts of the task of 2008."""

from aktuarlib.life import loadings
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Formula, Line, Part, Steps

_QUANTILE = 2.326666  # as the task gives it

_APPROXIMATION = Steps(
    "a_naeherung",
    8,
    r"a) Begründen Sie die Normalapproximation: Wie nähert man $P(T \le c)$ für eine beliebige Schranke $c$? Die "
    r"Zahl $T$ der Toten habe den Erwartungswert $\mu$ und die Standardabweichung $\sigma$; $\Phi$ ist die "
    "Standardnormalverteilung.",
    lines=[
        Line("Jede Person trägt zu $T$ eine 1 bei, wenn sie stirbt, und sonst eine 0."),
        Line("Diese vielen Beiträge sind unabhängig und haben alle dieselbe Verteilung."),
        Line(
            r"Nach dem zentralen Grenzwertsatz ist $(T - \mu)/\sigma$ also annähernd standardnormalverteilt.", "limit"
        ),
        Line(r"$T \le c$ ist gleichwertig zu $(T - \mu)/\sigma \le (c - \mu)/\sigma$.", "event", after=[]),
        Line(r"Daher ist $P(T \le c) \approx \Phi\big((c - \mu)/\sigma\big)$.", after=["limit", "event"]),
        Line(
            r"Daher ist $P(T \le c) \approx 2\,\Phi\big((c - \mu)/\sigma\big) - 1$.",
            wrong="Das gehört zu einer zweiseitigen Schranke; hier ist die Zahl der Toten nur nach oben begrenzt.",
        ),
        Line(
            r"Nach dem Gesetz der großen Zahlen ist $(T - \mu)/\sigma$ also annähernd standardnormalverteilt.",
            wrong="Dieses Gesetz sagt nur, dass sich die Quote der Toten ihrem Erwartungswert nähert, aber nichts "
            "über die Form der Verteilung.",
        ),
    ],
)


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
            16,
            "a) Die untere Schranke für den Bestand. Schreiben Sie $q$, $s$ und $u$ ohne Indizes.",
            left=r"L_{\min}",
            symbols=[
                Symbol("q", "Sterbewahrscheinlichkeit", (0.005, 0.06), also=("q_x",)),
                Symbol("s", "Schwankungszuschlag", (0.001, 0.004), also=("s_x",)),
                Symbol("u", "Quantil zum Niveau 1 − α", (1.2, 2.6)),
                Symbol("alpha", "Irrtumswahrscheinlichkeit", (0.01, 0.1)),
            ],
            answer="(u/s)^2 q (1 - q)",
            explanation=r"Die Zahl der Toten hat den Erwartungswert $L\,q$ und die Varianz $L\,q\,(1-q)$; ihre "
            r"Schranke ist $(q+s)\,L$. Standardisiert bedeutet die Forderung $\Phi\big(s \sqrt{L} / \sqrt{q(1-q)}\big) "
            r"\ge 1-\alpha$, also $s \sqrt{L} / \sqrt{q(1-q)} \ge u$. Wir quadrieren und lösen nach $L$ auf.",
            mistakes={
                "In der Varianz fehlt der Faktor 1 − q.": "(u/s)^2 q",
                "Auch das Quantil wird quadriert.": "u q (1 - q) / s^2",
                "Das ist die Schranke für die Wurzel aus dem Bestand.": "u wurzel(q (1 - q)) / s",
                "Der Zuschlag wird addiert; er ist kein Anteil von q.": "(u/s)^2 (1 - q) / q",
            },
        ),
        _APPROXIMATION,
        _size(25, 0.0006),
        _size(50, 0.003),
        guide("lv2008.1", "c_aenderungszuschlag"),
        guide("lv2008.1", "d_irrtumszuschlaege"),
    ]
