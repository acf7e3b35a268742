"""Topic 01: the parts of the task of 1998."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Choice, Essay, Formula, Option, Part


def _coefficient(k: int, points: float, answer: str, explanation: str, mistakes: dict[str, str]) -> Formula:
    return Formula(
        f"a_a{k}",
        points,
        f"a) Der Koeffizient $a_{k}$",
        left=f"a_{k}",
        symbols=[Symbol("q(x)", "roher Wert", (0.005, 0.06)), "x"],
        answer=answer,
        explanation=explanation,
        mistakes=mistakes,
    )


@parts_of("lv1998.1")
def karup() -> list[Part]:
    right_end = (
        r"Bei $z = x+5$ gilt $a_0 + a_1 + a_2 + a_3 = q_{x+5}$ und $a_1 + 2a_2 + 3a_3 = \tfrac12 (q_{x+10} - q_x)$. "
    )
    short_chord, no_chain = "Die Sehnen reichen über zehn Jahre, nicht über fünf.", "Die innere Ableitung 1/5 fehlt."
    return [
        Essay(
            "a_bedingungen",
            5,
            "a) Die Bedingungen und $a_0$",
            criteria=[
                "Die vier Bedingungen stehen als Gleichungen da, mit der inneren Ableitung $1/5$.",
                "$a_0 = q_x$.",
            ],
        ),
        _coefficient(
            1,
            5,
            "(q(x+5) - q(x-5))/2",
            "Die Steigung bei $z = x$ ist $a_1/5$, die der Sehne $(q_{x+5} - q_{x-5})/10$.",
            {short_chord: "q(x+5) - q(x-5)", no_chain: "(q(x+5) - q(x-5))/10"},
        ),
        _coefficient(
            2,
            7,
            "(2 q(x-5) - 5 q(x) + 4 q(x+5) - q(x+10))/2",
            right_end + "Das Dreifache der ersten Gleichung minus die zweite enthält $a_3$ nicht mehr.",
            {
                short_chord: "2 q(x-5) - 2 q(x) + q(x+5) - q(x+10)",
                no_chain: "3 (q(x+5) - q(x)) - (q(x+5) - q(x-5))/5 - (q(x+10) - q(x))/10",
            },
        ),
        _coefficient(
            3,
            7,
            "(-q(x-5) + 3 q(x) - 3 q(x+5) + q(x+10))/2",
            right_end + "Die zweite Gleichung minus das Doppelte der ersten enthält $a_2$ nicht mehr.",
            {
                short_chord: "-q(x-5) + q(x) - q(x+5) + q(x+10)",
                no_chain: "2 (q(x) - q(x+5)) + (q(x+5) - q(x-5) + q(x+10) - q(x))/10",
            },
        ),
        Choice(
            "b_alter",
            4,
            r"b) Welche rohen Werte gehen in $\bar q_x$ wirklich ein?",
            options=[
                Option(
                    "Die der Alter von $x-9$ bis $x+9$, außer $x-5$ und $x+5$.",
                    "Das Polynom, das bei x beginnt, liefert dort nur den rohen Wert; seine übrigen Stützalter "
                    "entfallen.",
                    right=True,
                ),
                Option(
                    "Die aller Alter von $x-9$ bis $x+10$, jeder genau einmal.",
                    "Das sind die Stützalter. Das Polynom, das bei x beginnt, hängt dort aber nur von einem ab.",
                ),
                Option(
                    "Die der Alter von $x-4$ bis $x$, jeder mit einem Fünftel.",
                    "Dort beginnen die fünf Polynome. Ausgewertet werden sie alle im Alter x.",
                ),
                Option(
                    "Nur die der vier Alter $x-5$, $x$, $x+5$ und $x+10$.",
                    "Das sind die Stützalter eines einzigen der fünf Polynome.",
                ),
            ],
        ),
        guide("lv1998.1", "b_sinn", 12),
    ]
