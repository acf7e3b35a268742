"""Topic 22: disability cover with recovery, and a care pension in payment."""

from aktuarlib.life.multistate import StateCover
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, tex
from aktuarlib.topics.t22_markov_modelle.situations import CareModel, DisabilityRates, forward_lines

_V = 1 / 1.01
_RECURSION = Formula(
    "recursion",
    6,
    "Ein Invalider wird im nächsten Jahr mit der Wahrscheinlichkeit $r$ aktiv und stirbt mit $q$. An dessen Ende "
    "sind die Reserven $A$ für Aktive und $I$ für Invalide. Wie hoch ist seine Reserve heute, vor der Rente $R$?",
    left="V",
    symbols=[
        Symbol("R", "Jahresrente", (8, 20)),
        Symbol("A", "nächste Reserve eines Aktiven", (1, 5)),
        Symbol("I", "nächste Reserve eines Invaliden", (30, 90)),
        Symbol("r", "Reaktivierung", (0.05, 0.2)),
        Symbol("q", "Invalidensterblichkeit", (0.02, 0.06)),
        *("P", "v", "i"),
    ],
    answer="R + v (r A + (1 - r - q) I)",
    explanation="Heute ist die Rente fällig, in einem Jahr die Reserve des dann erreichten Zustands.",
    mistakes={
        "Wer reaktiviert wird, braucht die Reserve eines Aktiven.": "R + v (1 - r - q) I",
        "Die Wahrscheinlichkeiten einer Zeile addieren sich zu 1.": "R + v (r A + (1 - r) (1 - q) I)",
        "Die Rente des Termins gehört noch zur Reserve.": "v (r A + (1 - r - q) I)",
    },
)
_CHAPMAN = Steps(
    "chapman",
    8,
    r"Sei $X_t$ der Zustand in $t$ und $p^{jk}(s, t) = \Pr(X_t = k \mid X_s = j)$. Beweisen Sie "
    r"$p^{jk}(0, 2) = \sum_m p^{jm}(0, 1) \, p^{mk}(1, 2)$.",
    lines=[
        Line(r"Die Ereignisse $X_1 = m$ schließen einander aus, und eines tritt ein."),
        Line(r"Also ist $p^{jk}(0, 2) = \sum_m \Pr(X_2 = k,\ X_1 = m \mid X_0 = j)$."),
        Line(r"Jeder dieser Summanden ist $p^{jm}(0, 1) \, \Pr(X_2 = k \mid X_1 = m,\ X_0 = j)$.", "product"),
        Line(r"Nach der Markov-Eigenschaft ist $\Pr(X_2 = k \mid X_1 = m,\ X_0 = j) = p^{mk}(1, 2)$.", "markov", []),
        Line("Einsetzen in die Summe gibt die Behauptung.", after=["product", "markov"]),
        Line(
            "Nach der Markov-Eigenschaft sind $X_2$ und $X_0$ unabhängig.",
            wrong="Das gilt nur, wenn der Zustand dazwischen bekannt ist.",
        ),
        Line(
            r"Jeder dieser Summanden ist $p^{jm}(0, 1) \, \Pr(X_2 = k \mid X_0 = j)$.",
            wrong="Der zweite Faktor muss auch auf den Zwischenzustand bedingt sein.",
        ),
    ],
)
_PRUDENCE = Choice(
    "prudence",
    4,
    "Die Invalidisierung hat schon einen Sicherheitszuschlag. Wie sind die Reaktivierung und die "
    "Invalidensterblichkeit zu ändern, damit jede der beiden Änderungen für sich vorsichtig ist?",
    options=[
        Option(
            "Die Reaktivierung senken, die Invalidensterblichkeit senken.",
            "Beide Übergänge beenden die Rente und setzen Reserve frei.",
            right=True,
        ),
        Option(
            "Die Reaktivierung senken, die Invalidensterblichkeit erhöhen.",
            "Der Tod eines Invaliden beendet die Rente.",
        ),
        Option("Die Reaktivierung erhöhen, die Invalidensterblichkeit senken.", "Die Reaktivierung beendet die Rente."),
        Option(
            "Die Reaktivierung erhöhen, die Invalidensterblichkeit erhöhen.",
            "Beides verkürzt die Rente und senkt die Prämie.",
        ),
    ],
)
_WAITING = Essay(
    "waiting",
    8,
    "Ein neuer Tarif zahlt erst, wenn die Person an zwei Jahrestagen nacheinander invalide ist. Warum reichen die "
    "drei Zustände dafür nicht? Beschreiben Sie ein passendes Modell und die Wirkung auf die Prämie.",
    criteria=[
        "Die Zahlung hängt von der Vorgeschichte ab, nicht nur vom heutigen Zustand.",
        "Man teilt auf in „neu invalide“ ohne Rente und „länger invalide“ mit Rente.",
        "Aktive gelangen nur in den ersten Zustand; wer invalide bleibt, rückt in den zweiten. Aus beiden führen "
        "Reaktivierung und Tod hinaus.",
        "Die Prämie sinkt, denn bei jedem Fall entfällt die erste Rente.",
    ],
)


@register("case.markov.disability", "Berufsunfähigkeit in den letzten Berufsjahren")
def disability(draw: Draw) -> Case:
    rates, pension = DisabilityRates.drawn(draw, 5), draw.integer(9_000, 24_000, 1_000)
    chain = rates.chain[1:]
    cover = StateCover(chain, 0.01, [0, pension, 0], 3)
    shares, reserves, annuity = cover.shares, cover.reserves, cover.annuities[0, 0]
    lasting = StateCover(rates._replace(recovery=0 * rates.recovery).chain[1:], 0.01, cover.pensions, 3)
    lines = forward_lines(chain[:3])
    numbers = [
        Number(
            "disabled",
            6,
            "Mit welcher Wahrscheinlichkeit erhält sie die Rente in $t = 3$?",
            answer=shares[3, 1],
            digits=5,
            route=lambda r: r(shares[2, 0], 5) * chain[2, 0, 1] + r(shares[2, 1], 5) * chain[2, 1, 1],
            explanation="In $t$ ist sie mit $a_t$ aktiv und mit $i_t$ invalide:" + formula(*lines[:3], lines[4]),
            mistakes={
                "Die Reaktivierung fehlt.": lasting.shares[3, 1],
                "Das sind nur die neuen Fälle des dritten Jahres.": shares[2, 0] * chain[2, 0, 1],
            },
        ),
        Number(
            "premium",
            6,
            "Berechnen Sie die Nettoprämie.",
            answer=cover.premium,
            unit="€",
            route=lambda r: (
                pension
                * (r(_V * shares[1, 1], 5) + r(_V**2 * shares[2, 1], 5) + r(_V**3 * r["disabled"], 5))
                / r(annuity, 5)
            ),
            explanation="Das Äquivalenzprinzip gibt in €"
            + formula(
                rf"P = {tex(pension)} \cdot \frac{{v \, i_1 + v^2 i_2 + v^3 i_3}}{{1 + v \, a_1 + v^2 a_2}} = "
                rf"\frac{{{tex(cover.benefits[0, 0], 2)}}}{{{tex(annuity, 6)}}}"
            ),
            mistakes={
                "Das ist die Einmalprämie.": cover.benefits[0, 0],
                "Prämien zahlt nur, wer aktiv ist.": cover.benefits[0, 0] / ((1 - shares[:3, 2]) @ [1, _V, _V**2]),
            },
        ),
        Number(
            "reserve",
            7,
            "Wie hoch ist die Reserve in $t = 1$, wenn sie dann invalide ist?",
            answer=reserves[1, 1],
            unit="€",
            route=lambda r: (
                pension
                + r(_V * chain[1, 1, 0], 5) * (_V * chain[2, 0, 1] * pension - r["premium"])
                + r(_V * chain[1, 1, 1], 5) * pension * r(reserves[2, 1] / pension, 5)
            ),
            explanation="In $t = 3$ steht nur noch die Rente eines Invaliden aus. Rückwärts folgt in €"
            + formula(
                rf"{{}}_2V^a &= v \cdot {tex(chain[2, 0, 1])} \cdot {tex(pension)} - P = {tex(reserves[2, 0], 2)}",
                rf"{{}}_2V^i &= {tex(pension)} \cdot (1 + {tex(chain[2, 1, 1])} \, v) = {tex(reserves[2, 1], 2)}",
                rf"{{}}_1V^i &= {tex(pension)} + v \, ({tex(chain[1, 1, 0])} \; {{}}_2V^a + "
                rf"{tex(chain[1, 1, 1])} \; {{}}_2V^i)",
            ),
            mistakes={
                "Die Rente des Termins gehört noch zur Reserve.": reserves[1, 1] - pension,
                "Wer reaktiviert wird, braucht die Reserve eines Aktiven.": (
                    pension + _V * chain[1, 1, 1] * reserves[2, 1]
                ),
            },
        ),
    ]
    return Case(
        f"Eine aktive Kundin versichert sich 2026 im Alter {rates.age + 1}. In $t = 1, 2, 3$ erhält sie je "
        f"{money(pension, digits=0)}, wenn sie dann invalide ist. In $t = 0, 1, 2$ zahlt sie die "
        f"gleichbleibende Prämie "
        "$P$, wenn sie dann aktiv ist. Der Rechnungszins ist 1 %; Kosten bleiben außer Betracht. Reserven gelten vor "
        f"den Zahlungen des Termins. Rechnen Sie mit mindestens fünf Nachkommastellen.\n\n{rates.text}",
        [_CHAPMAN, *numbers[:2], _RECURSION, numbers[2], _PRUDENCE, _WAITING],
    )


_LIGHT = Formula(
    "light_formula",
    7,
    "Leiten Sie eine geschlossene Formel für die Reserve bei leichter Pflege her.",
    left="V_1",
    symbols=[
        Symbol("L", "Rente bei leichter Pflege", (3, 9)),
        Symbol("R", "Rente bei schwerer Pflege", (12, 24)),
        Symbol("w", "Übergang von leicht nach schwer", (0.1, 0.25)),
        Symbol("q", "Sterblichkeit bei leichter Pflege", (0.08, 0.18)),
        Symbol("s", "Sterblichkeit bei schwerer Pflege", (0.2, 0.4)),
        *("v", "i"),
    ],
    answer="(L + v w R / (1 - v (1 - s))) / (1 - v (1 - w - q))",
    explanation="Die Reserven hängen nicht von der Zeit ab. Man löst die erste Gleichung und setzt sie in die "
    "zweite ein:"
    + formula(r"V_2 &= R + v \, (1 - s) \, V_2", r"V_1 &= L + v \, \big((1 - w - q) \, V_1 + w \, V_2\big)"),
    mistakes={
        "Die Renten nach einer Verschlechterung fehlen.": "L / (1 - v (1 - w - q))",
        "Aus der leichten Pflege führen zwei Wege hinaus.": "(L + v w R / (1 - v (1 - s))) / (1 - v (1 - q))",
        "Die schwere Pflege beginnt erst ein Jahr später.": "(L + w R / (1 - v (1 - s))) / (1 - v (1 - w - q))",
    },
)
_SOJOURN = Steps(
    "sojourn",
    6,
    "Jemand ist heute in schwerer Pflege und stirbt in jedem Jahr mit der Wahrscheinlichkeit $s > 0$. Zeigen Sie, dass "
    "er im Mittel $1/s$ Renten erhält, die heutige eingeschlossen.",
    lines=[
        Line(r"Die Zahl der Renten ist $Z = \sum_{t \ge 0} \mathbf 1_{\{\text{lebt in } t\}}$."),
        Line(r"Also ist $E(Z) = \sum_{t \ge 0} \Pr(\text{lebt in } t)$.", "mean"),
        Line(r"Weil die Kette homogen ist, gilt $\Pr(\text{lebt in } t) = (1 - s)^t$.", "alive", after=[]),
        Line("Die geometrische Reihe ergibt $E(Z) = 1/(1 - (1 - s)) = 1/s$.", after=["mean", "alive"]),
        Line(
            r"Weil die Kette homogen ist, gilt $\Pr(\text{lebt in } t) = 1 - t \, s$.",
            wrong="Die Sterblichkeit bezieht sich jedes Jahr auf die dann noch Lebenden.",
        ),
        Line(
            r"Also ist $E(Z) = \sum_{t \ge 0} t \, \Pr(\text{lebt in } t)$.",
            wrong="Jeder Termin bringt nur eine Rente.",
        ),
    ],
)
_IMPROVEMENT = Essay(
    "improvement",
    4,
    "Künftig soll auch eine Besserung von schwerer zu leichter Pflege möglich sein. Was ändert sich am Rechenweg?",
    criteria=[
        "In der Gleichung für die schwere Pflege kommt die Reserve der leichten Pflege hinzu.",
        "Man kann nicht mehr nacheinander auflösen, sondern löst ein lineares System mit zwei Unbekannten.",
    ],
)


@register("case.markov.care", "Eine laufende Pflegerente")
def care(draw: Draw) -> Case:
    model = CareModel.drawn(draw)
    light, severe = model.values()
    numbers = [
        Number(
            "severe",
            4,
            "Berechnen Sie die Reserve bei schwerer Pflege.",
            answer=severe,
            unit="€",
            digits=0,
            route=lambda r: model.severe / r(1 - _V * (1 - model.severe_death), 4),
            explanation=model.severe_solution,
            mistakes={
                "Die heutige Rente zählt mit.": severe - model.severe,
                "Die Abzinsung fehlt.": model.severe / model.severe_death,
            },
        ),
        Number(
            "light",
            5,
            "Berechnen Sie die Reserve bei leichter Pflege.",
            answer=light,
            unit="€",
            digits=0,
            route=lambda r: (model.light + r(_V * model.worsening, 4) * r["severe"]) / r(1 - _V * model.staying, 4),
            explanation=model.light_solution,
            mistakes=model.light_mistakes(),
        ),
        Number(
            "year_end",
            4,
            "Zu Beginn eines Jahres sind 100 Personen in leichter Pflege. An seinem Ende sind 30 von ihnen in schwerer "
            "Pflege und 5 gestorben. Welche Reserve braucht der Versicherer dann für diese Gruppe?",
            answer=65 * light + 30 * severe,
            unit="€",
            digits=0,
            route=lambda r: 65 * r["light"] + 30 * r["severe"],
            explanation="Jeder braucht die Reserve des Zustands, in dem er nun ist. In €:"
            + formula(rf"65 \cdot {tex(light, 2)} + 30 \cdot {tex(severe, 2)}"),
            mistakes={"Für die Gestorbenen ist keine Reserve mehr nötig.": 70 * light + 30 * severe},
        ),
    ]
    return Case(
        f"{model.text}Der Vertrag stammt aus dem Jahr 2025; die Wahrscheinlichkeiten sind eine Lehrgrundlage.",
        [_LIGHT, *numbers, _SOJOURN, _IMPROVEMENT],
    )
