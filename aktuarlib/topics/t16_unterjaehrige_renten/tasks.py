"""Topic 16: the parts of the task of 1998."""

from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Option, Part, Steps

_T, _J = Symbol("t", "Raten im Jahr", range(4, 13)), Symbol("j", "Nummer der Rate", range(1, 4))
_ENDOWMENT = r"v^m \, {}_mp_x"

_RECURSION = Steps(
    "1_beweis",
    4,
    "1. Der Beweis der Rekursion",
    lines=[
        Line(r"Die Summanden mit $j < t$ fassen wir zu $L_x^{(t)}$ zusammen; der Rest heiße $U$."),
        Line(r"Neu gezählt ist $U = \frac1t \sum_{j \ge 0} v^{1+j/t} \, {}_{1+j/t}p_x$.", "counted"),
        Line(r"Für jedes $s \ge 0$ ist ${}_{1+s}p_x = p_x \cdot {}_sp_{x+1}$.", "product", after=[]),
        Line(
            r"Ausklammern von $v \, p_x$ ergibt $U = v \, p_x \, a_{x+1}^{(t)}$ und damit die Behauptung.",
            after=["counted", "product"],
        ),
        Line(
            r"Die Summanden mit $j \le t$ fassen wir zu $L_x^{(t)}$ zusammen; der Rest heiße $U$.",
            wrong="Die Rate Nummer t ist nach genau einem Jahr fällig und gehört schon zum nächsten.",
        ),
        Line(
            r"Für jedes $s \ge 0$ ist ${}_{1+s}p_x = p_x \cdot {}_sp_x$.",
            wrong="Nach einem Jahr ist die Person ein Jahr älter.",
        ),
    ],
)
_TELESCOPE = Steps(
    "2_beweis",
    5,
    "2. Der Beweis, dass ein Abzug für alle Alter genügt",
    lines=[
        Line(
            r"Die Interpolation liefert in jedem Alter $L_x^{(t)} = 1 - k^{(t)} (1 - v \, p_x)$ mit demselben "
            r"$k^{(t)}$.",
            "year",
        ),
        Line(
            rf"Die Rekursion, immer wieder angewandt, ergibt $a_x^{{(t)}} = \sum_m {_ENDOWMENT} \, L_{{x+m}}^{{(t)}}$.",
            "sum",
            after=[],
        ),
        Line(
            rf"Eingesetzt ist $a_x^{{(t)}} = a_x - k^{{(t)}} \sum_m ({_ENDOWMENT} - v^{{m+1}} \, {{}}_{{m+1}}p_x)$.",
            after=["year", "sum"],
        ),
        Line("In dieser Summe hebt sich alles bis auf das erste Glied weg; es bleibt 1, und die Behauptung folgt."),
        Line(
            r"Die Rekursion, immer wieder angewandt, ergibt $a_x^{(t)} = \sum_m v^m \, L_{x+m}^{(t)}$.",
            wrong="Die Raten eines Jahres erhält nur, wer seinen Beginn erlebt.",
        ),
        Line(
            r"Die Interpolation liefert in jedem Alter $L_x^{(t)} = 1 - k^{(t)}$ mit demselben $k^{(t)}$.",
            wrong="Ein Jahr trägt nur einen Teil des Abzugs, und dieser Teil hängt von Zins und Sterblichkeit ab.",
        ),
    ],
)
_MEANING = Choice(
    "5_deutung",
    2.5,
    "5. Was bedeutet dieser Wert?",
    options=[
        Option(
            "Innerhalb des Jahres wird einfach verzinst.",
            "Sein Kehrwert ist 1 plus der zeitanteilige Zins, ohne Zinseszins.",
            right=True,
        ),
        Option("Der Abzinsungsfaktor wird linear interpoliert.", "Linear interpoliert wird der Aufzinsungsfaktor."),
        Option("Die Zinsen werden mit jeder Rate gutgeschrieben.", "Dann stünde eine Potenz im Nenner."),
        Option("Innerhalb des Jahres wird nicht verzinst.", "Der Wert hängt vom Zins ab."),
    ],
)


@parts_of("pen1998.3")
def instalments() -> list[Part]:
    return [
        Formula(
            "1_jahr",
            2,
            "1. Der erste Summand der Rekursion, ohne Näherung",
            left="L_x^{(t)}",
            symbols=[
                Symbol("p(x,s)", "Wahrscheinlichkeit, s Jahre zu überleben", "(1-q(x))^(s^2)", "{}_{#2}p_{#1}"),
                *("v", "i", "x", _T, _J),
            ],
            answer="1/t * summe(j, 0, t-1, v^(j/t) p(x, j/t))",
            explanation="Das ist der Barwert der Raten des ersten Jahres.",
            mistakes={
                "Die Rate Nummer t gehört schon zum nächsten Jahr.": "1/t * summe(j, 0, t, v^(j/t) p(x, j/t))",
                "Die Rate Nummer j ist nach j/t Jahren fällig.": "1/t * summe(j, 0, t-1, v^j p(x, j/t))",
                "Jede Rate hat die Höhe 1/t.": "summe(j, 0, t-1, v^(j/t) p(x, j/t))",
            },
        ),
        _RECURSION,
        Formula(
            "2_abzug",
            3,
            "2. Der Abzug bei linearer Interpolation",
            left="k^{(t)}",
            symbols=[_T, _J, "i", "v"],
            answer="(t-1) / (2 t)",
            explanation=r"Der Abzug ist das Mittel der Termine $0, 1/t, \dots, (t-1)/t$.",
            mistakes={"Das ist der Abzug bei nachschüssigen Raten.": "(t+1) / (2 t)"},
        ),
        _TELESCOPE,
        Formula(
            "3_abzug",
            4,
            "3. Der Abzug zu einem beliebigen Gewicht",
            left="k^{(t)}",
            symbols=[Symbol("f(s)", "Gewicht", "s^w", "f(#1)"), _T, _J, "i", "v"],
            hidden=[Symbol("w", "", (1.5, 3))],
            answer="1/t * summe(j, 0, t-1, f(j/t))",
            explanation="Der Abzug ist das Mittel von $f$ über die Zahlungstermine.",
            mistakes={
                "Der Termin s = 1 gehört schon zum nächsten Jahr.": "1/t * summe(j, 0, t, f(j/t))",
                "Gemittelt werden die Werte von f, nicht die Termine.": "f((t-1) / (2 t))",
            },
        ),
        Essay(
            "3_schluss",
            2,
            "3. Der Nachweis",
            criteria=[
                r"$L_x^{(t)}$ hat wieder die Form $1 - k^{(t)} (1 - v\,p_x)$.",
                "Der Abzug hängt nicht vom Alter ab, also gilt der Schluss aus Teil 2.",
            ],
        ),
        Essay(
            "4_bedingungen",
            2,
            "4. Die Bedingungen an $f$",
            criteria=["$f(0) = 0$ und $f(1) = 1$ sind nachgerechnet.", r"$0 \le f(s) \le 1$ ist begründet."],
        ),
        Formula(
            "4_abzug",
            2.5,
            "4. Der Abzug zu diesem $f$, als Summe",
            left="k^{(t)}",
            symbols=[_T, _J, "i", "v"],
            answer="(1+i)/t * summe(j, 0, t-1, j / (t + i j))",
            explanation="Wir setzen $s = j/t$ ein und erweitern mit $t$.",
            mistakes={
                "Der Faktor 1 + i fehlt.": "1/t * summe(j, 0, t-1, j / (t + i j))",
                "Der Termin s = 1 gehört schon zum nächsten Jahr.": "(1+i)/t * summe(j, 0, t, j / (t + i j))",
            },
        ),
        Formula(
            "5_faktor",
            3,
            "5. Der Näherungswert für $v^{j/t}$",
            symbols=[_T, _J, "i", "v"],
            answer="t / (t + i j)",
            explanation=r"Die Interpolation lässt sich zu ${}_sp_x / (1 + i \, s)$ zusammenfassen; ${}_sp_x$ kürzt "
            r"sich.",
            mistakes={
                "Das ist der Näherungswert für die Aufzinsung.": "1 + i j/t",
                "Das ist der genaue Wert, nicht die Näherung.": "v^(j/t)",
            },
        ),
        _MEANING,
    ]
