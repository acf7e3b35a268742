"""Topic 15: the parts of the tasks of 1998 and 2013."""

from aktuarlib import pension
from aktuarlib.pension import promises
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Essay, Formula, Option, Part
from aktuarlib.practice.rounding import Working

_D48, _N49, _N54, _PROMISE = 5556.42, 47254.86, 24640.15, 4.214  # as the task gives them
_FIVE = "a_rente_bei_fuenf_beitraegen"

_ACCOUNT = Formula(
    "c_formula",
    3,
    "c) Der Kontostand am Jahresende, allgemein",
    left="K'",
    symbols=[
        Symbol("K", "Kontostand am Jahresanfang", (20, 40)),
        Symbol("b", "Beitrag am Jahresende", (1, 3)),
        Symbol("r", "Aufzinsungsfaktor", (1.02, 1.07)),
        Symbol("W", "Wert einer im Jahr ausgelösten Invalidenrente am Jahresende", (80, 120)),
        Symbol("i", "Wahrscheinlichkeit der Invalidität", (0.005, 0.05)),
        Symbol("q", "Wahrscheinlichkeit des Aktiventods", (0.003, 0.02)),
    ],
    answer="K r + b + q K r - i (W - K r)",
    also={"Das ist die genaue Rekursion.": "(K r - i W) / (1 - i - q) + b"},
    explanation="Jeder Risikobeitrag ist Wahrscheinlichkeit mal Leistung abzüglich des verzinsten Guthabens.",
    mistakes={
        "Die Gutschrift aus dem Todesfallrisiko fehlt.": "K r + b - i (W - K r)",
        "Riskiert ist nur der Rentenwert abzüglich des Guthabens.": "K r + b + q K r - i W",
        "Der Tod bringt eine Gutschrift, keine Belastung.": "K r + b - q K r - i (W - K r)",
    },
)


@parts_of("pen1998.2")
def contribution_promise() -> list[Part]:
    def financed(r: Working, unpaid: float) -> float:
        return r(30_000 + 1920 * r((_N49 - unpaid) / _D48, 3)) / (12 * _PROMISE)

    def account(r: Working) -> float:
        worth = 12 * r[_FIVE] * r(pension.mid_year(11.002, 10.985, 12), 3) * r(1.06**0.5, 4)
        return r(promises.account_year(30_000, 1920, 0.06, 0.003049, 0.006951, worth).closing)

    def teilwert(r: Working) -> float:
        return 12 * r[_FIVE] * r(4.432 - r(1.736 / 14.1536, 4) * 9.1059, 3)

    return [
        guide("pen1998.2", _FIVE, route=lambda r: financed(r, _N54)),
        guide("pen1998.2", "a_rente_bei_dauerhaften_beitraegen", route=lambda r: financed(r, 0)),
        guide("pen1998.2", "b_halbe", route=lambda r: r[_FIVE] * _PROMISE / (_PROMISE - 1.258 / 2)),
        _ACCOUNT,
        printed("c_account", 5, "pen1998.2.3.account", "c) Der Kontostand Ende 1999", route=account),
        guide("pen1998.2", "d_teilwert", route=teilwert),
        guide("pen1998.2", "e_vergleich"),
    ]


@parts_of("pv2013.7")
def methods_and_vector() -> list[Part]:
    return [
        guide("pv2013.7", "a_anlaesse", 6),
        Choice(
            "a_minimum_age",
            3,
            "a) Bei einem der Verfahren beginnt die Finanzierung erst mit einem Mindestalter. Was erfasst es pauschal?",
            options=[
                Option(
                    "Junge Mitarbeiter verlassen die Firma oft wieder.",
                    "Das Mindestalter des steuerlichen Teilwerts ersetzt eine eigene Annahme zur Fluktuation.",
                    right=True,
                ),
                Option(
                    "Junge Mitarbeiter werden nur selten invalide.",
                    "Das steckt schon in den Wahrscheinlichkeiten der Tafel.",
                ),
                Option(
                    "Junge Mitarbeiter haben die Wartezeit noch vor sich.",
                    "Die Wartezeit steht im Rentenvektor; die Prämien laufen auch während ihr.",
                ),
                Option(
                    "Junge Mitarbeiter erhalten noch viele Gehaltserhöhungen.",
                    "Ungewisse Erhöhungen bleiben steuerlich in jedem Alter außer Ansatz.",
                ),
            ],
        ),
        guide("pv2013.7", "b_erste"),
        Formula(
            "b_vector",
            6,
            "b) Die Monatsrente in € im Alter $x$, vom Ende der Wartezeit bis 64; min(…; …) ist erlaubt",
            left="R_x / 12",
            symbols=[Symbol("x", "Alter", range(44, 65))],
            answer="min(10 (x - 24); 300)",
            explanation="Im Alter $x$ hat der Mitarbeiter $x - 24$ angefangene Dienstjahre.",
            mistakes={
                "Für die Höhe zählen die angefangenen Jahre, nicht die vollen.": "min(10 (x - 25); 300)",
                "Die Höchstrente fehlt.": "10 (x - 24)",
            },
        ),
        guide("pv2013.7", "b_altersrente"),
        Essay(
            "c_rule",
            3,
            "c) Der Ansatz",
            criteria=["Die Steigerung beträgt 0,4 % je Dienstjahr.", "Die Faustformel ist mit ihrem Realzins genannt."],
        ),
        printed("c_real_3", 3, "pv2013.7c.cost_real_3", "c) Der Kostensatz bei 3 % Realzins"),
        printed("c_real_2", 3, "pv2013.7c.cost_real_2", "c) Der Kostensatz bei 2 % Realzins"),
    ]
