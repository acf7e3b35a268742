"""Topic 22: the parts of the chapter's two tasks."""

from aktuarlib.life.multistate import StateCover, three_states
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.parts import Essay, Line, Number, Part, Steps
from aktuarlib.topics.t22_markov_modelle.situations import CareModel

_V = 1 / 1.01


@parts_of("heft22.1")
def recovery() -> list[Part]:
    cover, without = (
        StateCover([three_states(0.04, 0.01, back, 0.25 - back)] * 4, 0.01, [0, 12_000, 0], 3) for back in (0.2, 0)
    )
    shares, reserves = cover.shares, cover.reserves
    return [
        Number(
            "a_disabled",
            6,
            "a) Die Wahrscheinlichkeit, in $t = 3$ invalide zu sein",
            answer=shares[3, 1],
            digits=5,
            route=lambda r: 0.04 * r(shares[2, 0], 4) + 0.75 * r(shares[2, 1], 4),
            mistakes={"Wer reaktiviert wurde, kann erneut invalide werden.": without.shares[3, 1]},
        ),
        Number(
            "a_staying",
            4,
            "a) Die Wahrscheinlichkeit, zu allen drei Terminen aktiv zu sein",
            answer=without.shares[3, 0],
            digits=4,
            route=lambda r: without.shares[3, 0],
            mistakes={"Darin sind die Reaktivierten enthalten.": shares[3, 0]},
        ),
        Number(
            "b_premium",
            7,
            "b) Die Nettoprämie",
            answer=cover.premium,
            unit="€",
            route=lambda r: (
                12_000 * r(0.04 * _V + shares[2, 1] * _V**2 + r["a_disabled"] * _V**3, 4) / r(cover.annuities[0, 0], 4)
            ),
        ),
        Number(
            "c_active",
            6,
            "c) Die Reserve ${}_1V^a$",
            answer=reserves[1, 0],
            unit="€",
            route=lambda r: (
                r(_V, 4) * (0.95 * (480 * _V - r["b_premium"]) + 0.04 * r(reserves[2, 1], 0)) - r["b_premium"]
            ),
            mistakes={"Das ist die Reserve nach der Prämienzahlung.": reserves[1, 0] + cover.premium},
        ),
        Number(
            "c_disabled",
            5,
            "c) Die Reserve ${}_1V^i$",
            answer=reserves[1, 1],
            unit="€",
            route=lambda r: 12_000 + r(_V, 4) * (0.2 * (480 * _V - r["b_premium"]) + 0.75 * r(reserves[2, 1], 0)),
            mistakes={
                "Die Rente des Termins gehört noch zur Reserve.": reserves[1, 1] - 12_000,
                "Wer reaktiviert wird, braucht die Reserve eines Aktiven.": without.reserves[1, 1],
            },
        ),
        Essay(
            "d_split",
            5,
            "d) Der Beweis der Zerlegung",
            criteria=[
                "Die Rekursion für den Zustand aktiv steht da.",
                "Die Wahrscheinlichkeit zu bleiben ist durch 1 minus die beiden anderen ersetzt.",
                "Jede Risikoprämie ist Abzinsung mal Wahrscheinlichkeit mal Differenz der Reserven am Jahresende.",
            ],
        ),
        Number(
            "d_risk",
            4,
            "d) Die Risikoprämie des ersten Jahres für die Invalidität",
            answer=0.04 * _V * (reserves[1, 1] - reserves[1, 0]),
            unit="€",
            route=lambda r: 0.04 * r(_V, 4) * (r["c_disabled"] - r["c_active"]),
            mistakes={"Riskiert ist die Differenz der beiden Reserven.": 0.04 * _V * reserves[1, 1]},
        ),
        Number(
            "e_premium",
            8,
            "e) Die Prämie ohne Rückkehr",
            answer=without.premium,
            unit="€",
            route=lambda r: 12_000 * r(without.benefits[0, 0] / 12_000, 4) / r(without.annuities[0, 0], 4),
            mistakes={"Das ist die Prämie mit Rückkehr.": cover.premium},
        ),
        Essay(
            "f_duration",
            5,
            "f) Die Dauer der Invalidität",
            criteria=[
                "Mit drei Zuständen ist die Markov-Eigenschaft verletzt.",
                "Man teilt den Zustand invalide nach der Dauer auf.",
                "Dafür sind Wahrscheinlichkeiten nach Alter und Dauer nötig.",
            ],
        ),
    ]


_UNIQUE = Steps(
    "a_system",
    9,
    "a) Die Gleichung und ihre Eindeutigkeit",
    lines=[
        Line(r"Nach Chapman und Kolmogorov ist $B = \sum_{t \ge 0} v^t \, \Pi^t R$."),
        Line(r"Spaltet man $t = 0$ ab und klammert $v \, \Pi$ aus, so folgt $B = R + v \, \Pi \, B$."),
        Line(r"Die Differenz $D$ zweier Lösungen der behaupteten Gleichung erfüllt $D = v \, \Pi \, D$.", after=[]),
        Line(r"Da keine Zeilensumme 1 übersteigt, gilt für den größten Betrag $m$ in $D$ also $m \le v \, m$."),
        Line("Wegen $v < 1$ ist $m = 0$: Die beiden Lösungen sind gleich."),
        Line(
            r"Nach Chapman und Kolmogorov ist $B = \sum_{t \ge 0} v^t \, t \, \Pi \, R$.",
            wrong="Mehrjährige Übergänge entstehen durch Multiplizieren der Matrizen, nicht durch Addieren.",
        ),
        Line(
            r"Die Differenz $D$ zweier Lösungen der behaupteten Gleichung erfüllt $D = R + v \, \Pi \, D$.",
            wrong="Die Renten heben sich in der Differenz auf.",
        ),
    ],
)


@parts_of("heft22.2")
def care() -> list[Part]:
    model = CareModel(0.01, 6_000, 18_000, worsening=0.2, light_death=0.15, severe_death=0.3)
    light, severe = model.values()
    healthy = (0.05 * light + 0.01 * severe) / 0.11
    return [
        _UNIQUE,
        Number(
            "b_severe",
            3,
            "b) Der Barwert im Zustand 2",
            answer=severe,
            unit="€",
            route=lambda r: 18_000 / r(1 - 0.7 * _V, 4),
            mistakes={"Die heutige Rente zählt mit.": severe - 18_000},
        ),
        Number(
            "b_light",
            4,
            "b) Der Barwert im Zustand 1",
            answer=light,
            unit="€",
            route=lambda r: (6_000 + 0.2 * _V * r["b_severe"]) / r(1 - 0.65 * _V, 4),
            mistakes={"Die Renten nach einer Verschlechterung fehlen.": 6_000 / (1 - 0.65 * _V)},
        ),
        Number(
            "b_healthy",
            3,
            "b) Der Barwert im Zustand 0",
            answer=healthy,
            unit="€",
            route=lambda r: _V * (0.05 * r["b_light"] + 0.01 * r["b_severe"]) / r(1 - 0.9 * _V, 4),
        ),
        Number(
            "c_premium",
            4,
            "c) Die Nettoprämie",
            answer=healthy * (1 - 0.9 * _V),
            unit="€",
            route=lambda r: r["b_healthy"] * r(1 - 0.9 * _V, 4),
        ),
        Essay(
            "c_reserve",
            3,
            "c) Die Reserve im Zustand 0",
            criteria=[
                "Sie ist immer null, weil kein Barwert von der Zeit abhängt.",
                "In Wirklichkeit steigt das Pflegerisiko mit dem Alter, und es entsteht eine Reserve.",
            ],
        ),
        Number(
            "d_ever",
            5,
            "d) Die Wahrscheinlichkeit, jemals den Zustand 2 zu erreichen",
            answer=(0.05 * 0.2 / 0.35 + 0.01) / 0.1,
            unit="%",
            route=lambda r: (0.05 * r(0.2 / 0.35, 4) + 0.01) / 0.1,
            mistakes={"Der Weg über die leichte Pflege fehlt.": 0.1, "Der direkte Weg fehlt.": 0.5 * 0.2 / 0.35},
        ),
        Number(
            "d_payments",
            3,
            "d) Die mittlere Zahl der Renten im Zustand 2",
            answer=(0.05 * 0.2 / 0.35 + 0.01) / 0.1 / 0.3,
            route=lambda r: r["d_ever"] / 0.3,
            mistakes={"Das gilt nur für die, die den Zustand erreichen.": 1 / 0.3},
        ),
        Number(
            "e_prudent",
            6,
            "e) Der vorsichtige Barwert im Zustand 2",
            answer=model._replace(severe_death=0.24).values()[1],
            unit="€",
            digits=0,
            route=lambda r: 18_000 / r(1 - 0.76 * _V, 4),
            mistakes={"Eine höhere Sterblichkeit verkürzt die Rente.": model._replace(severe_death=0.36).values()[1]},
        ),
    ]
