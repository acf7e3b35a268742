"""Topic 25: the parts of its two tasks."""

import math

from aktuarlib import health
from aktuarlib.health import relief, review, switching
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching, texts

_PROFILE = [0.75, 2.2, 6.7]
_YEARS = {
    2023: texts.Observation([4000, 3000, 1000], _PROFILE, 30_718_000, 400_000),
    2024: texts.Observation([3800, 3100, 1100], _PROFILE, 33_126_800, 410_000),
    2025: texts.Observation([3600, 3200, 1200], _PROFILE, 36_157_800, 420_000),
}
_COSTS = teaching.COSTS

_LINE = Steps(
    "b_line",
    5,
    "b) Die Formel der Hochrechnung",
    lines=[
        Line(r"Die Jahreswerte gehören zu den Jahresmitten; wir legen sie auf $\tau = -1, 0, 1$.", "times"),
        Line(r"Die Gerade $c + b \, \tau$ minimiert $(G_1 - c + b)^2 + (G_2 - c)^2 + (G_3 - c - b)^2$."),
        Line(r"Die Ableitungen verschwinden bei $c = (G_1 + G_2 + G_3)/3$ und $b = (G_3 - G_1)/2$.", "fit"),
        Line(r"18 Monate nach dem Ende des dritten Jahres ist $\tau = 3$.", "target", ["times"]),
        Line(r"Einsetzen in $c + b \, \tau$ ergibt die Behauptung.", after=["fit", "target"]),
        Line(
            r"18 Monate nach dem Ende des dritten Jahres ist $\tau = 1{,}5$.",
            wrong="Dort endet das dritte Jahr; die 18 Monate kommen noch hinzu.",
        ),
        Line(
            r"Die Ableitungen verschwinden bei $c = (G_1 + G_2 + G_3)/3$ und $b = G_3 - G_1$.",
            wrong="Zwischen dem ersten und dem dritten Wert liegen zwei Jahre.",
        ),
    ],
)


@parts_of("heft25.1")
def trigger() -> list[Part]:
    old, new = (teaching.present_values([60], interest).loc[60] for interest in (0.025, 0.0225))
    seen = [year.base for year in _YEARS.values()]
    required, paid = review.extrapolated(*seen), 12 * 780
    held = health.reserve(2000 * old["A"], old["a"], paid, _COSTS)
    table = teaching.TABLE
    mortality = review.mortality_review(table, table.scaled(0.92), teaching.PROFILE, teaching.INTEREST)

    def adjusted(base: float, reserve: float) -> float:
        return float(health.adjustment(base * new["A"], new["a"], reserve, paid, 60, _COSTS).new / 12)

    def observed(r: Working) -> list[float]:
        return [r[f"a_{year}"] for year in _YEARS]

    return [
        *(
            Number(f"a_{t}", 2, f"a) Der Grundkopfschaden {t}", answer=year.base, unit="€", mistakes=year.mistakes)
            for t, year in _YEARS.items()
        ),
        Essay(
            "a_ageing",
            2,
            "a) Der Schaden je Kopf",
            criteria=["Etwa die Hälfte des Anstiegs ist Alterung des Bestands.", "Sie ist im Beitrag eingerechnet."],
        ),
        _LINE,
        Number(
            "b_deviation",
            3,
            r"b) Die Standardabweichung als Vielfaches von $\sigma$",
            answer=math.hypot(*review.extrapolated([1, 0, 0], [0, 1, 0], [0, 0, 1])),
            mistakes={"Das ist die Varianz; die Wurzel fehlt.": 29 / 6},
        ),
        Number(
            "c_factor",
            3,
            "c) Der auslösende Faktor",
            answer=required / 2000,
            digits=4,
            route=lambda r: review.extrapolated(*observed(r)) / 2000,
            mistakes=texts.factor_mistakes(seen[0], seen[1], seen[2], 2000),
        ),
        Essay(
            "c_procedure",
            3,
            "c) Das weitere Verfahren",
            criteria=[
                "Die Schwelle von 5 % ist überschritten; alle Prämien sind zu überprüfen.",
                "Angepasst wird, wenn die Abweichung nicht nur vorübergehend ist und der Treuhänder zustimmt.",
                "Der Kunde erhält eine Mitteilung mit den maßgeblichen Gründen.",
            ],
        ),
        Number(
            "d_factor",
            2,
            "d) Der auslösende Faktor Sterblichkeit",
            answer=round(mortality.factor, 4),
            digits=4,
            mistakes={"Es zählt das größte der drei Mittel, nicht ihr Durchschnitt.": mortality.quotients.mean()},
        ),
        Choice(
            "d_verdict",
            3,
            "d) Was folgt daraus?",
            options=[
                Option(
                    "Er springt nicht an; die neue Tafel darf trotzdem in diese Neukalkulation eingehen.",
                    "Ist ein Faktor angesprungen, so werden die Prämien mit allen Rechnungsgrundlagen überprüft.",
                    right=True,
                ),
                Option(
                    "Er springt nicht an; deshalb muss auch die Neukalkulation bei der alten Tafel bleiben.",
                    "Der andere Faktor ist angesprungen, und dann werden alle Rechnungsgrundlagen überprüft.",
                ),
                Option(
                    "Er springt an, weil die drei Abweichungen zusammen mehr als 5 % ausmachen.",
                    "Die Abweichungen werden nicht addiert; es zählt das größte Mittel.",
                ),
            ],
        ),
        Number(
            "e_premium",
            5,
            "e) Der neue Monatsbeitrag",
            answer=780 + review.premium_rise((required - 2000) * old["A"], old["a"], _COSTS) / 12,
            unit="€",
            route=lambda r: 780 + 2000 * (r["c_factor"] - 1) * r(old["A"] / old["a"], 3) / 0.9 / 12,
            mistakes={"Der auslösende Faktor ist nicht der Faktor, um den der Beitrag steigt.": 780 * required / 2000},
        ),
        Number(
            "f_reserve",
            3,
            "f) Die vorhandene Rückstellung",
            answer=held,
            unit="€",
            digits=0,
            route=lambda r: r(2000 * old["A"]) + r(240 * old["a"]) - r(0.9 * paid * old["a"]),
            mistakes={
                "Die vorhandene Rückstellung folgt aus dem alten Zins.": health.reserve(
                    2000 * new["A"], new["a"], paid, _COSTS
                )
            },
        ),
        Number(
            "f_premium",
            3,
            "f) Der Monatsbeitrag mit dem neuen Zins",
            answer=adjusted(required, held),
            unit="€",
            route=lambda r: adjusted(2000 * r["c_factor"], r["f_reserve"]),
        ),
        Choice(
            "f_interest",
            2,
            "f) Hätte der Zins allein eine Anpassung erlaubt?",
            options=[
                Option(
                    "Nein, gleich wie stark er sinkt.",
                    "Auslösen können nur Versicherungsleistungen und Sterblichkeit.",
                    right=True,
                ),
                Option(
                    "Nein, erst bei mehr als 0,4 Prozentpunkten.",
                    "Diese Grenze erlaubt nur, eine Senkung auf Stufen zu verteilen.",
                ),
                Option("Ja, wenn der Treuhänder zustimmt.", "Auch seine Zustimmung ersetzt keinen auslösenden Faktor."),
            ],
        ),
    ]


_UNISEX = Formula(
    "e_premium",
    4,
    "e) Die gemeinsame Nettoprämie, ausgedrückt durch die beiden getrennten",
    left="P",
    symbols=[
        Symbol("s", "Männeranteil", (0.2, 0.8)),
        Symbol("P^M", "Nettoprämie der Männer", (4, 6)),
        Symbol("P^F", "Nettoprämie der Frauen", (6.5, 8)),
        Symbol("ä^M", "Rentenbarwert der Männer", (18, 22)),
        Symbol("ä^F", "Rentenbarwert der Frauen", (23, 27)),
    ],
    answer="(s ä^M P^M + (1 - s) ä^F P^F) / (s ä^M + (1 - s) ä^F)",
    mistakes={"Das Mittel nach Köpfen übersieht, dass beide verschieden lange zahlen.": "s P^M + (1 - s) P^F"},
)


@parts_of("heft25.2")
def lower_premium() -> list[Part]:
    clients = {
        name: texts.Client(41, 55, 900, 2000, g, _COSTS) for name, g in {"Komfort": 1800, "Kompakt": 1400}.items()
    }
    compact, (a, unit) = clients["Kompakt"], teaching.present_values([55]).loc[55]
    leaving, late = round(teaching.tariff().basis.table.q[55], 4), teaching.present_values([72])["a"][72]

    def switched(client: texts.Client, r: Working) -> switching.Switch:
        return switching.switch(*client.target_values, r["a_reserve"], _COSTS, 12 * r(client.floor / 12, 2))

    def premium(name: str) -> Number:
        client = clients[name]
        lower = min(client.floor, client.switch.full) / 12
        return Number(
            f"b_{name.lower()}",
            4,
            f"b) Der Monatsbeitrag in „{name}“",
            answer=client.switch.charged / 12,
            unit="€",
            route=lambda r: r(switched(client, r).charged / 12, 2),
            mistakes={"Es gilt der größere Beitrag: der bei voller Anrechnung oder die Untergrenze.": lower},
        )

    def fund(reserve: float) -> float:
        return relief.next_fund(19_000, 1080, relief.excess_interest(reserve + 19_000, 0.03, 0.025), 0.025, leaving)

    cushion = relief.relieve(9000, 12 * 110, late, _COSTS).reduction / 12
    return [
        Number(
            "a_reserve",
            4,
            "a) Die Alterungsrückstellung",
            answer=compact.reserve,
            unit="€",
            digits=0,
            route=lambda r: r(2000 * unit) + r(240 * a) - r(0.9 * 12 * 900 * a),
            mistakes={"Die Stückkosten fehlen.": compact.reserve - 240 * a},
        ),
        *map(premium, clients),
        Number(
            "b_set_aside",
            3,
            "b) Der Teil der Rückstellung, der in einem der beiden Tarife nicht angerechnet wird",
            answer=compact.switch.set_aside,
            unit="€",
            digits=0,
            route=lambda r: (r["b_kompakt"] - r(switched(compact, r).full / 12, 2)) * 0.9 * 12 * a,
            mistakes={
                "Vom Unterschied der Beiträge geht der proportionale Zuschlag ab.": compact.switch.set_aside / 0.9
            },
        ),
        Number(
            "c_fund",
            7,
            "c) Die Zusatzrückstellung Anfang 2028",
            answer=fund(compact.reserve),
            unit="€",
            digits=0,
            route=lambda r: r(fund(r["a_reserve"])),
            mistakes={
                "Auch die gewöhnliche Alterungsrückstellung trägt Überzins.": fund(0),
                "Die Vererbung fehlt.": fund(compact.reserve) * (1 - leaving),
            },
        ),
        Number(
            "d_rise",
            3,
            "d) Der monatliche Mehrbeitrag des Kunden",
            answer=110 - cushion,
            unit="€",
            route=lambda r: 110 - 9000 / 12 / r(0.9 * late, 3),
            mistakes={
                "Das ist der Teil, den die Zusatzrückstellung trägt.": cushion,
                "Zu finanzieren ist nur der Mehrbeitrag ohne proportionalen Zuschlag.": 110 - 0.9 * cushion,
            },
        ),
        Essay(
            "d_use",
            2,
            "d) Eine Senkung mit 65",
            criteria=["Nein: Ab 65 werden nur Erhöhungen aufgefangen, gesenkt wird mit 80."],
        ),
        _UNISEX,
        Choice(
            "e_mean",
            4,
            "e) Reicht das Mittel nach Köpfen?",
            options=[
                Option(
                    "Nein, denn die Frauen stellen mehr von den Prämienjahren als von den Neukunden.",
                    "Ihr Gewicht ist größer als ihr Anteil an den Köpfen, und sie sind teurer.",
                    right=True,
                ),
                Option(
                    "Ja, genau, denn der Erwartungswert ist linear im Anteil der Männer.",
                    "Linear sind die beiden Barwerte, aber nicht ihr Quotient.",
                ),
                Option(
                    "Ja, es bleibt sogar etwas übrig, denn die Frauen zahlen die Prämie länger.",
                    "Sie zahlen länger eine Prämie, die für sie zu niedrig ist.",
                ),
            ],
        ),
    ]
