"""Topic 14: the parts of the task of 2013 and of the two tasks of 1998."""

import math
from collections.abc import Callable
from functools import partial

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.formulas.symbols import Basis
from aktuarlib.practice.guides import guide, printed
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Option, Part, Steps

_DISABILITY = Symbol("i(x)", "Invalidisierung", (0.01, 0.05))
_ACTIVE_DEATH = Symbol("q^aa(x)", "Tod als Aktiver", (0.005, 0.02))
_GROUND_VALUES: list[str | Symbol] = [
    _ACTIVE_DEATH,
    _DISABILITY,
    Symbol("q^i(x)", "Tod als Invalider", (0.03, 0.08)),
    Symbol("h(x)", "verheiratet beim Tod", (0.6, 0.9)),
    Symbol("q^w(y)", "Tod als Witwe", (0.005, 0.02)),
    "x",
    "y",
]
_FALLS = "i(x) * 0,5 q^i(x) / (1 - 0,5 q^i(x))"
_SPOUSE = "h(x) (1 - q^w(y)) / (1 - 0,5 q^w(y))"
_FIRST, _SECOND = r"{}_{0{,}5}q_x", r"{}_{0{,}5}q_{x+0{,}5}"


@parts_of("pv2013.6")
def population_model() -> list[Part]:
    event = partial(Formula, symbols=_GROUND_VALUES)
    return [
        guide("pv2013.6", "a_bevoelkerungsmodell"),
        guide("pv2013.6", "b_bedeutung"),
        Steps(
            "c_zweite",
            7,
            "c) Die Herleitung für die zweite Jahreshälfte",
            lines=[
                Line(rf"Nach Halbjahren zerlegt ist $q_x = {_FIRST} + {{}}_{{0{{,}}5}}p_x \cdot {_SECOND}$.", "split"),
                Line(r"Nach dem Axiom ist ${}_{0{,}5}p_x = 1 - 0{,}5 \, q_x$.", "axiom", after=[]),
                Line(
                    rf"Einsetzen ergibt $0{{,}}5 \, q_x = (1 - 0{{,}}5 \, q_x) \cdot {_SECOND}$.",
                    after=["split", "axiom"],
                ),
                Line(r"Division durch $1 - 0{,}5 \, q_x > 0$ liefert die erste Formel."),
                Line("Ihre Gegenwahrscheinlichkeit, auf einen Nenner gebracht, ist die zweite Formel."),
                Line(
                    f"Nach Halbjahren zerlegt ist $q_x = {_FIRST} + {_SECOND}$.",
                    wrong="Im zweiten Halbjahr kann nur sterben, wer das erste überlebt hat.",
                ),
                Line(
                    r"Nach dem Axiom ist ${}_{0{,}5}p_x = \sqrt{1 - q_x}$.",
                    wrong="Das gilt bei fester Intensität, nicht bei gleichverteilten Austritten.",
                ),
            ],
        ),
        event(
            "d_invalide",
            3,
            "d) 1. Er wird invalide und stirbt noch im selben Jahr. Legen Sie in d) jeden Wechsel der Gruppe in die "
            "Jahresmitte.",
            answer=_FALLS,
            explanation="Auf die Invalidität in der Jahresmitte folgt ein halbes Jahr als Invalider.",
            mistakes={
                "Nach der Invalidität bleibt nur ein halbes Jahr.": "i(x) q^i(x)",
                "Für das zweite Halbjahr fehlt der Nenner aus c).": "0,5 i(x) q^i(x)",
            },
        ),
        event(
            "d_tod",
            3,
            "d) 2. Er stirbt im kommenden Jahr.",
            answer=f"q^aa(x) + {_FALLS}",
            explanation="Er stirbt als Aktiver oder als Invalider.",
            mistakes={
                "Der Tod nach Invalidität im selben Jahr fehlt.": "q^aa(x)",
                "Für das zweite Halbjahr fehlt der Nenner aus c).": "q^aa(x) + 0,5 i(x) q^i(x)",
            },
        ),
        event(
            "d_ehegatte",
            3,
            "d) 3. Er stirbt und hinterlässt einen Ehegatten, der am Jahresende lebt.",
            answer=f"(q^aa(x) + {_FALLS}) {_SPOUSE}",
            explanation="Er stirbt, er ist verheiratet, und der Ehegatte überlebt das zweite Halbjahr.",
            mistakes={
                "Der Tod nach Invalidität im selben Jahr fehlt.": f"q^aa(x) {_SPOUSE}",
                "Der Ehegatte muss das zweite Halbjahr überleben.": f"(q^aa(x) + {_FALLS}) h(x)",
                "Der Ehegatte muss nur ein halbes Jahr überleben.": f"(q^aa(x) + {_FALLS}) h(x) (1 - q^w(y))",
            },
        ),
        event(
            "d_leben",
            3,
            "d) 4. Er lebt im Alter $x+1$ noch.",
            answer=f"1 - q^aa(x) - {_FALLS}",
            explanation="Das ist das Gegenereignis zum Sterben.",
            mistakes={"Das ist die Wahrscheinlichkeit, aktiv zu bleiben; auch Invalide leben.": "1 - q^aa(x) - i(x)"},
        ),
    ]


@parts_of("pen1998.1")
def measuring_turnover() -> list[Part]:
    return [
        Formula(
            "a_formel",
            3,
            "a) Die Standardformel",
            left="q",
            symbols=[
                Symbol("B^A", "Anfangsbestand", (80, 120)),
                Symbol("B^E", "Endbestand", (80, 120)),
                Symbol("T", "Fluktuationsfälle", (10, 30)),
            ],
            answer="2 T / (B^A + B^E + T)",
            explanation="Der Anfangsbestand zählt voll; Zugänge und sonstige Abgänge zählen halb.",
            mistakes={
                "Auch Zugänge stehen unter Beobachtung.": "T / B^A",
                "Im Nenner fehlen die Fluktuationsfälle selbst.": "2 T / (B^A + B^E)",
            },
        ),
        guide("pen1998.1", "a_standardformel", 5, text="a) Ihr Wert für die Liste"),
        Choice(
            "b_zaehlung",
            3,
            "b) An welchem Bestand messen Sie den Austritt im April?",
            options=[
                Option("An vier Personen: B, C, D und H", "Wer am Monatsersten eintritt, zählt schon mit.", right=True),
                Option("An drei Personen: B, C und D", "H ist seit dem 1. April da, und es ist H, der geht."),
                Option("An vier Personen: A, C, D und F", "Das ist der Bestand am 1. Januar."),
                Option("An fünf Personen: A, B, C, D und H", "A ist am 31. März gegangen."),
            ],
        ),
        printed(
            "b_verbleib",
            6,
            "pen1998.1.staying",
            "b) Die Häufigkeit, mit der man das ganze Jahr im Bestand bleibt",
            route=lambda r: r(0.75**4, 4) * 0.8,
        ),
        guide(
            "pen1998.1",
            "b_jahreswert",
            3,
            text="b) Die Fluktuationshäufigkeit des Jahres",
            route=lambda r: 1 - r["b_verbleib"],
        ),
    ]


def _between_ages(name: str) -> Callable[[Basis, float], float]:
    """A free value by whole age, and the straight line in between, so that both ways of writing mid-year agree."""

    def value(basis: Basis, age: float) -> float:
        whole = math.floor(age)
        return (whole + 1 - age) * basis(name, whole) + (age - whole) * basis(name, whole + 1)

    return value


def _staying(turnover: bool) -> Callable[[Basis, float, float], float]:
    def value(basis: Basis, age: float, years: float) -> float:
        ages = (age + k for k in range(int(years)))
        return math.prod((1 - basis("i", y) - basis("q^aa", y)) * (1 - turnover * basis("s", y)) for y in ages)

    return value


_TURNOVER = Symbol("s(x)", "Fluktuation, gemessen", (0.02, 0.1))
_YEARS = [
    Symbol("x", "Eintrittsalter", range(25, 36)),
    Symbol("m", "Dienstjahre", range(10, 15)),
    Symbol("n", "mögliche Dienstjahre", range(22, 31)),
]
_PENSION = Symbol("R(m)", "Rente nach m Jahren", (1, 9))
_WHOLE_AGES = [Symbol("U(x)", "", (9, 14)), Symbol("W(x)", "", (20, 60))]
_VALUES: list[str | Symbol] = [
    _PENSION,
    Symbol("a^r(x)", "Barwert der Altersrente 1", (9, 14)),
    Symbol("a^i(x)", "Barwert der Invalidenrente 1", _between_ages("U")),
    Symbol("B(x)", "Barwert der unverfallbaren Anwartschaft bei Weggang im Alter x", _between_ages("W")),
    "v",
    *_YEARS,
]


@parts_of("pen1998.4")
def valuing_with_turnover() -> list[Part]:
    triggered = partial(Formula, symbols=_VALUES, hidden=_WHOLE_AGES)
    return [
        Formula(
            "a_invalide",
            2,
            "a) Die Invalidisierungswahrscheinlichkeit in der neuen Ordnung",
            left=r"\hat\imath_x",
            symbols=[_DISABILITY, _ACTIVE_DEATH, _TURNOVER, "x"],
            answer="i(x) (1 - s(x)/2)",
            also={
                "Sie haben die Fluktuation zuvor in den unabhängigen Wert umgerechnet; das ist genauer.": (
                    "i(x) (1 - s(x) / (2 - i(x) - q^aa(x)))"
                )
            },
            explanation="Wer durch Fluktuation geht, fehlt im Mittel ein halbes Jahr.",
            mistakes={
                "Die Fluktuation kommt nur in der Hälfte der Fälle zuerst.": "i(x) (1 - s(x))",
                "Die Konkurrenz des Todes steckt schon im Tafelwert.": "i(x) (1 - (s(x) + q^aa(x))/2)",
            },
        ),
        guide("pen1998.4", "a_ordnung", 3),
        Formula(
            "b_anspruch",
            2,
            r"b) Der Anspruch für $m \ge 10$",
            symbols=[_PENSION, *_YEARS[1:], Symbol("k", "Jahre seit dem Weggang", range(1, 8))],
            answer="m/n * R(m+k)",
            also={"Sie berücksichtigen schon die Obergrenze des § 2 Abs. 1 BetrAVG.": "min(m/n * R(m+k); R(m))"},
            explanation="Der Weggang bestimmt die Quote, der Versorgungsfall die Rente.",
            mistakes={
                "Gekürzt wird die Rente, die er im Versorgungsfall erreicht hätte.": "m/n * R(m)",
                "Die Quote steht mit dem Weggang fest.": "(m+k)/n * R(m+k)",
            },
        ),
        triggered(
            "c_alter",
            1.5,
            "c) Die Leistung für das Erreichen der Altersgrenze. Alle Renten $a$ sind vorschüssig.",
            left="{}_nL^{(0)}_x",
            answer="R(n) a^r(x+n)",
            explanation="Die Altersrente beginnt sofort und wird im Pensionsalter bewertet.",
            mistakes={"Die Altersrente wird im Pensionsalter bewertet, nicht im Eintrittsalter.": "R(n) a^r(x)"},
        ),
        triggered(
            "c_invalide",
            2,
            "c) Die Leistung bei Invalidität, für $m < n$. Vorzeitige Abgänge liegen in der Jahresmitte; halbe Alter "
            "sind erlaubt.",
            left="{}_mL^{(1)}_x",
            answer="v^(1/2) R(m) a^i(x+m+1/2)",
            explanation="Die Rente beginnt in der Jahresmitte und wird ein halbes Jahr abgezinst.",
            mistakes={
                "Die Abzinsung um ein halbes Jahr fehlt.": "R(m) a^i(x+m+1/2)",
                "Die Rente beginnt in der Jahresmitte.": "v^(1/2) R(m) a^i(x+m)",
            },
        ),
        triggered(
            "c_fluktuation",
            1.5,
            r"c) Die Leistung bei Fluktuation, für $10 \le m < n$",
            left="{}_mL^{(2)}_x",
            answer="v^(1/2) (B(x+m) + B(x+m+1)) / 2",
            explanation="Auch der Weggang liegt in der Jahresmitte.",
            mistakes={"Die Abzinsung um ein halbes Jahr fehlt.": "B(x+m+1/2)"},
        ),
        Essay(
            "c_anwartschaft",
            3,
            "c) Der Barwert $B_{x+m}$ der unverfallbaren Anwartschaft, und die übrigen Werte von $m$",
            criteria=[
                "$B_{x+m}$ enthält die Quote $m/n$, die Invalidenrenten $R_{m+k}$ und die Altersrente $R_n$.",
                "Er rechnet mit den Tafelwerten, also ohne Fluktuation.",
                r"${}_mL^{(0)}_x$ ist für $m < n$ null, ${}_mL^{(2)}_x$ für $m < 10$; bei $m = n$ gibt es nur die "
                "Altersrente.",
            ],
        ),
        Formula(
            "d_jahr",
            2,
            r"d) Die erwartete Leistung eines Jahres. Für $\hat\imath_x$ tippen Sie `i^F(x)`.",
            left=r"{}_m\hat L_x",
            symbols=[
                Symbol("L^0(m)", "Leistung für das Erreichen des Alters", (1, 9), "{}_{#1}L^{(0)}_x"),
                Symbol("L^1(m)", "bei Invalidität", (1, 9), "{}_{#1}L^{(1)}_x"),
                Symbol("L^2(m)", "bei Fluktuation", (1, 9), "{}_{#1}L^{(2)}_x"),
                Symbol("i^F(x)", "Invalidisierung nach a)", "i(x) (1 - s(x)/2)", r"\hat\imath_{#1}"),
                *(_DISABILITY, _ACTIVE_DEATH, _TURNOVER, *_YEARS[:2]),
            ],
            answer="L^0(m) + i^F(x+m) L^1(m) + s(x+m) L^2(m)",
            explanation="Jede Leistung wird mit der Wahrscheinlichkeit ihrer Ursache gewichtet.",
            mistakes={
                "In der Firma gilt die Invalidisierung aus a), nicht der Tafelwert.": (
                    "L^0(m) + i(x+m) L^1(m) + s(x+m) L^2(m)"
                ),
                "Die Wahrscheinlichkeiten gehören zum erreichten Alter.": "L^0(m) + i^F(x) L^1(m) + s(x) L^2(m)",
            },
        ),
        Formula(
            "e_summe",
            3,
            r"e) Der Barwert der Verpflichtung. Für ${}_m\hat p^a_x$ tippen Sie `p^F(x,m)`.",
            left="{}_0B_x",
            symbols=[
                Symbol("L(m)", "erwartete Leistung nach d)", (1, 9), r"{}_{#1}\hat L_x"),
                Symbol("p^a(x,m)", "m Jahre aktiv bleiben, nach der Tafel", _staying(False), "{}_{#2}p^a_{#1}"),
                Symbol("p^F(x,m)", "m Jahre aktiv bleiben, nach a)", _staying(True), r"{}_{#2}\hat p^a_{#1}"),
                "v",
                *_YEARS,
            ],
            hidden=[_DISABILITY, _ACTIVE_DEATH, _TURNOVER],
            answer="summe(m, 0, n, v^m p^F(x, m) L(m))",
            explanation="Ein Jahr erreicht in der Firma nur, wer allen drei Ursachen entgangen ist.",
            mistakes={
                "In der Firma wirkt auch die Fluktuation.": "summe(m, 0, n, v^m p^a(x, m) L(m))",
                "Die Altersrente bei m = n fehlt.": "summe(m, 0, n-1, v^m p^F(x, m) L(m))",
            },
        ),
    ]
