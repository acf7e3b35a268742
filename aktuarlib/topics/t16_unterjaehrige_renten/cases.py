"""Topic 16: cases on a change of the payment mode, and on a bridging pension."""

from typing import Any

from aktuarlib import life, tables
from aktuarlib.pension import instalments
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_QUARTERS, _MONTHS = 4, 12
_T = Symbol("t", "Raten im Jahr", range(2, 13))

_ARREARS = Formula(
    "arrears",
    3,
    "Welchen Barwert hat allgemein die lebenslange Jahresrente 1, wenn sie in $t$ Raten nachschüssig gezahlt wird?",
    symbols=[
        Symbol("a(x)", "Barwert bei jährlich vorschüssiger Zahlung", (8, 16)),
        Symbol("k", "Abzug bei t vorschüssigen Raten", (0.25, 0.5)),
        *(_T, "x", "v", "i"),
    ],
    answer="a(x) - k - 1/t",
    explanation="Ein Lebender erhält zu jedem Termin dieselbe Rate wie bei vorschüssiger Zahlung, nur heute nicht.",
    mistakes={
        "Das ist der Barwert bei vorschüssigen Raten.": "a(x) - k",
        "Es entfällt eine Rate, nicht eine ganze Jahresrente.": "a(x) - k - 1",
        "Die spätere Rate muss auch erlebt werden; Abzinsen allein genügt nicht.": "v^(1/t) (a(x) - k)",
    },
)
_CONTINUOUS = Formula(
    "continuous",
    6,
    "Gegen welchen Wert strebt der Abzug unter den Annahmen der Firma, wenn die Zahl der Raten über alle Grenzen "
    "wächst? Es sei $i > 0$; Sie können ln verwenden.",
    left=r"k^{(\infty)}",
    symbols=["i", "v", "d"],
    answer="(1+i)/i * (1 - ln(1+i)/i)",
    explanation="Aus dem Mittel über die Termine wird ein Integral:"
    + formula(
        r"\int_0^1 \frac{s \, (1+i)}{1 + i s} \, ds = \frac{1+i}{i} \int_0^1 \left(1 - \frac{1}{1 + i s}\right) ds ."
    ),
    mistakes={
        "Das ist der Grenzwert des linearen Abzugs; hier wirkt der Zins mit.": "1/2",
        "Das ist nur die Näherung für kleinen Zins.": "1/2 + i/6",
        "Der Faktor 1 + i fehlt.": "1/i * (1 - ln(1+i)/i)",
    },
)
_CHORD = Steps(
    "chord",
    7,
    r"Ein Berater interpoliert stattdessen $g(s) = v^s \, {}_sp_x$ in jedem Jahr linear. Zeigen Sie: Bei positivem "
    "Zins, Zinseszins und gleichverteilten Todesfällen unterschätzt er den Barwert nie. Es sei $\\delta = \\ln(1+i)$.",
    lines=[
        Line(r"Für $0 \le s \le 1$ ist $g(s) = e^{-\delta s} \, (1 - s \, q_x)$."),
        Line(
            r"Zweimal abgeleitet ergibt das "
            r"$g''(s) = e^{-\delta s} \left(\delta^2 (1 - s \, q_x) + 2 \delta q_x\right)$."
        ),
        Line("Das ist positiv; also ist $g$ konvex und liegt nirgends über seiner Sehne.", "convex"),
        Line(
            "Der Barwert ist eine Summe solcher Werte aller Alter und Termine, mit nicht negativen Gewichten.",
            "weights",
            after=[],
        ),
        Line(
            "Ersetzt man jeden durch den Wert der Sehne, so wird die Summe nicht kleiner.", after=["convex", "weights"]
        ),
        Line(
            r"Für $0 \le s \le 1$ ist $g(s) = e^{-\delta s} \, (1 - q_x)^s$.",
            wrong="Das gilt bei fester Intensität, nicht bei gleichverteilten Todesfällen.",
        ),
        Line(
            r"Zweimal abgeleitet ergibt das $g''(s) = e^{-\delta s} \, \delta^2 (1 - s \, q_x)$.",
            wrong="Auch die Überlebenswahrscheinlichkeit hängt von s ab; die Produktregel bringt ein weiteres Glied.",
        ),
    ],
)
_ALL_AGES = Choice(
    "all_ages",
    3,
    "Die Firma möchte alle Rentner so umstellen. Wie ändert sich mit dem Alter der Prozentsatz, um den die Jahresrente "
    "steigen muss?",
    options=[
        Option(
            "Er steigt, denn derselbe Abzug trifft einen kleineren Barwert.",
            "Der Abzug hängt nicht vom Alter ab, der Barwert fällt mit ihm.",
            right=True,
        ),
        Option(
            "Er bleibt gleich, denn der Abzug hängt nicht vom Alter ab.",
            "Der Abzug ist ein fester Betrag, kein fester Anteil des Barwerts.",
        ),
        Option("Er sinkt, denn es stehen weniger verspätete Raten aus.", "Der Abzug bleibt trotzdem derselbe."),
        Option(
            "Er steigt, denn der Abzug wächst mit der Sterblichkeit.", "Der Abzug hängt nur von Zins und Zahlweise ab."
        ),
    ],
)
_EXPLANATION = Essay(
    "explanation",
    5,
    "Der Rentner wundert sich, dass er im Jahr mehr erhalten soll als bisher, obwohl die Firma nichts zulegt. "
    "Erklären Sie es ihm. Gewinnt er in jedem Fall?",
    criteria=[
        "Das Geld kommt später; der Aufschlag ersetzt die entgangenen Zinsen.",
        "Im Todesjahr entfallen die Raten, die er nicht mehr erlebt; bisher hätte er die ganze Jahresrente erhalten.",
        "Gleich ist nur der Erwartungswert: Bei frühem Tod verliert er, bei langem Leben gewinnt er.",
    ],
)


def _conversion_numbers(pension: int, yearly: float, interest: float) -> list[Part]:
    t, dates = _QUARTERS, instalments.due_dates(_QUARTERS)
    k, weights = instalments.deduction(t, interest), instalments.weight(dates, interest)
    alpha, beta = instalments.uniform_factors(t, interest)
    slope = beta / (1 + interest)
    level = alpha - interest * slope

    def instalment(deduction: float) -> float:
        return pension * yearly / (t * instalments.from_yearly(yearly, deduction) - 1)

    rate = instalment(k)
    exact = t * rate * (alpha * yearly - beta - 1 / t)

    def exact_route(r: Working) -> float:
        factors = [1, *(r((1 + interest) ** -s, 6) for s in dates[1:])]
        first, second = r(sum(factors) / t, 6), r(float(dates @ factors) / t, 6)
        value = r(first + interest * second, 6) * yearly - r((1 + interest) * second, 6)
        return t * r["instalment"] * r(value - 1 / t, 6)

    factors = [tex(round((1 + interest) ** -s, 6)) for s in dates]
    return [
        Number(
            "deduction",
            5,
            "Um welchen Abzug $k$ läge der Barwert der Jahresrente 1 bei vier vorschüssigen Raten unter $a_x$?",
            answer=k,
            digits=5,
            route=lambda r: sum(r(f, 6) for f in weights) / t,
            explanation=r"Unter den Annahmen der Firma ist $v^s \, {}_sp_x = (1 - s \, q_x)/(1 + i s) = 1 - f(s) + "
            r"v \, p_x \, f(s)$ mit $f(s) = s \, (1+i)/(1 + i s)$. Der Abzug ist das Mittel von $f$ über die Termine "
            r"$0, \tfrac14, \tfrac12, \tfrac34$:"
            + formula(rf"k = \frac{{{' + '.join(tex(round(f, 6)) for f in weights)}}}{{4}} = {tex(k, 6)}"),
            mistakes={
                "Das ist der lineare Abzug; hier wirkt der Zins mit.": life.instalment_deduction(t),
                "Im Gewicht fehlt der Faktor 1 + i.": k / (1 + interest),
                "Der Termin s = 1 gehört schon zum nächsten Jahr.": k + 1 / t,
            },
        ),
        Number(
            "instalment",
            4,
            "Wie hoch ist die neue Vierteljahresrate?",
            answer=rate,
            unit="€",
            route=lambda r: instalment(r["deduction"]),
            explanation="Die alte und die neue Rente müssen denselben Barwert haben. In €:"
            + formula(
                rf"r = \frac{{{tex(pension)} \cdot {tex(yearly, 4)}}}"
                rf"{{4 \cdot ({tex(yearly, 4)} - {tex(k, 6)} - 0{{,}}25)}} = {tex(rate, 2)}"
            ),
            mistakes={
                "Das ist die Rate bei vorschüssiger Zahlung.": instalment(k - 1 / t),
                "Das ist die neue Jahresrente, nicht eine Rate.": t * rate,
            },
        ),
        Number(
            "exact",
            7,
            "Ein Gutachter bewertet diese Raten mit Zinseszins auch innerhalb des Jahres, sonst aber wie die Firma. "
            "Welchen Barwert erhält er?",
            answer=exact,
            unit="€",
            route=exact_route,
            explanation=r"Die vorschüssigen Raten eines Jahres sind $A - B \, q_x$ wert; $A$ ist das Mittel der "
            r"$v^s$ und "
            r"$B$ das der $s \, v^s$. Über alle Jahre folgt $a_x^{(4)} = \alpha \, a_x - \beta$:"
            + formula(
                rf"A &= ({' + '.join(factors)}) / 4 = {tex(level, 7)}",
                rf"B &= ({factors[1]} + 2 \cdot {factors[2]} + 3 \cdot {factors[3]}) / 16 = {tex(slope, 7)}",
                rf"\alpha &= A + i \, B = {tex(alpha, 7)}, \qquad \beta = (1+i) \, B = {tex(beta, 7)}",
            )
            + "Nachschüssig fehlt wieder die erste Rate. In €:"
            + formula(
                rf"4 \cdot {tex(rate, 4)} \cdot ({tex(yearly, 4)} \, \alpha - \beta - 0{{,}}25) = {tex(exact, 2)}"
            ),
            mistakes={
                "Das ist der Barwert der Firma; mit Zinseszins liegt er etwas höher.": pension * yearly,
                "Das ist der Barwert bei vorschüssigen Raten.": exact + rate,
            },
        ),
    ]


@register("case.instalments.conversion", "Eine neue Zahlweise")
def conversion(draw: Draw) -> Case:
    x, pension, interest = draw.integer(65, 80), draw.integer(9000, 30_000, 600), draw.number(0.04, 0.06, 0.005)
    ages = [x - 1, x, x + 1]
    basis = life.Basis(tables.load("DAV 1994 R", "m"), interest)
    values = basis.annuity_due(ages).round(4)
    extract: dict[str, list[Any]] = {
        "Alter": ages,
        "$q_x$ in ‰": [number(1000 * rate) for rate in basis.table.q[ages]],
        "$a_x$": [number(value, 4) for value in values],
    }
    deduction, instalment, exact = _conversion_numbers(pension, values[1], interest)
    return Case(
        f"Ein Betriebsrentner ist genau $x$ = {x} Jahre alt und erhält lebenslang jährlich im Voraus "
        f"{money(pension, digits=0)}. Unmittelbar vor der nächsten Zahlung vereinbart er mit der Firma, dass sie "
        "stattdessen am Ende jedes Vierteljahres zahlt, das er erlebt. Der Barwert soll gleich bleiben.\n\nDie Firma "
        f"rechnet mit $i$ = {percent(interest, None)}, innerhalb eines Jahres mit einfachem Zins, und verteilt die "
        "Todesfälle gleichmäßig über jedes Jahr. $a_x$ ist der Barwert der jährlich vorschüssigen lebenslangen Rente 1 "
        "(Lehrgrundlage). Rechnen Sie Zwischenwerte auf mindestens sechs Nachkommastellen." + table(extract),
        [deduction, _ARREARS, instalment, exact, _CONTINUOUS, _CHORD, _ALL_AGES, _EXPLANATION],
    )


_BRIDGE = Formula(
    "value_formula",
    7,
    "Leiten Sie den heutigen Barwert $B$ beider Leistungen in Kommutationswerten her, allgemein für $t$ Raten im "
    "Jahr. $R$ und $Z$ seien die Jahresbeträge der Rente und des Zuschlags.",
    left="B",
    symbols=[
        Symbol("R", "Jahresbetrag der Rente", (5, 20)),
        Symbol("Z", "Jahresbetrag des Zuschlags", (3, 12)),
        Symbol("x", "heutiges Alter", range(45, 56)),
        Symbol("y", "Alter bei Rentenbeginn", range(60, 64)),
        Symbol("z", "Alter, in dem der Zuschlag entfällt", range(65, 68)),
        *(_T, "D(x)", "N(x)", "v"),
    ],
    answer="((R + Z) (N(y) - (t-1)/(2t) * D(y)) - Z (N(z) - (t-1)/(2t) * D(z))) / D(x)",
    explanation="Vom Alter $y$ an läuft lebenslang $R + Z$; davon geht vom Alter $z$ an lebenslang $Z$ ab. Jede dieser "
    "Renten hat bei ihrem Beginn den Abzug $(t-1)/(2t)$, der wie sie selbst auf heute umzurechnen ist.",
    mistakes={
        "Am Ende des Zuschlags fehlt die Gutschrift des Abzugs.": (
            "((R + Z) (N(y) - (t-1)/(2t) * D(y)) - Z N(z)) / D(x)"
        ),
        "Der volle Abzug gilt nur für eine sofort beginnende lebenslange Rente.": (
            "((R + Z) N(y) - Z N(z)) / D(x) - (R + Z) (t-1)/(2t)"
        ),
        "Das ist der Barwert bei jährlicher Zahlung.": "((R + Z) N(y) - Z N(z)) / D(x)",
    },
)
_FIRST_YEAR = Choice(
    "first_year",
    4,
    "Ein Kollege leitet den Abzug für die Monatsrente des Angebots selbst her. Welche seiner Zeilen ist die erste "
    "falsche?",
    ordered=True,
    options=[
        Option(
            r"Die Raten eines Jahres sind zu den Zeiten $s = j/12$ mit $j = 1, \dots, 12$ fällig.",
            "Vorschüssig läuft j von 0 bis 11; die Rate bei s = 1 gehört zum nächsten Jahr.",
            right=True,
        ),
        Option(
            r"Linear interpoliert ist die Zahlung 1 zur Zeit $s$ zu Jahresbeginn $1 - s \, (1 - v \, p_x)$ wert.",
            "Das stimmt: Es ist die Gerade durch die Werte am Anfang und am Ende des Jahres.",
        ),
        Option(
            "Die zwölf Raten eines Jahres haben je die Höhe $1/12$; zu mitteln ist also über ihre Termine.",
            "Das stimmt für die Jahresrente 1; der Fehler steht früher.",
        ),
        Option(
            "Über alle Jahre summiert bleibt das Mittel der Termine als Abzug übrig.",
            "Das stimmt wegen der Teleskopsumme; der Fehler steht früher.",
        ),
    ],
)
_ADVICE = Essay(
    "advice",
    6,
    "Der Mitarbeiter darf zwischen dem Angebot und der gleichbleibenden Rente wählen. Für wen lohnt sich welche Form, "
    "und was folgt daraus für die Firma? Wie sehr hängt der Vergleich an der linearen Interpolation?",
    criteria=[
        "Der Zuschlag zieht Zahlungen vor; er lohnt sich bei kurzem Leben, die gleichbleibende Rente bei langem.",
        "Wählen die Mitarbeiter nach ihrer Gesundheit, so kostet das Wahlrecht mehr als berechnet (Antiselektion).",
        "Die Interpolation ändert die Barwerte nur um etwa ein Promille oder weniger, und beide in dieselbe Richtung; "
        "Zins und Tafel wiegen weit schwerer.",
    ],
)


def _bridge_numbers(basis: life.Basis, x: int, start: int, end: int, monthly: int, extra: int) -> list[Part]:
    rows, k = basis.commutation, life.instalment_deduction(_MONTHS)
    early, late = (basis.annuity_due(x, deferred=age - x, per_year=_MONTHS) for age in (start, end))
    plain_early, plain_late = (basis.annuity_due(x, deferred=age - x) for age in (start, end))
    year = basis.pure_endowment(x, 1)

    def worth(first: float, second: float) -> float:
        return _MONTHS * ((monthly + extra) * first - extra * second)

    def line(age: int, result: float) -> str:
        return (
            rf"{{}}_{{{age - x}\vert}}a^{{(12)}}_{{{x}}} &= \frac{{{tex(rows.N[age], 1)} - \frac{{11}}{{24}} \cdot "
            rf"{tex(rows.D[age], 1)}}}{{{tex(rows.D[x], 1)}}} = {tex(result, 6)}"
        )

    def deferred(r: Working, age: int) -> float:
        return r(r(basis.annuity_due(x, deferred=age - x), 4) - r(k, 4) * r(basis.pure_endowment(x, age - x), 4), 4)

    value = worth(early, late)
    level = value / (_MONTHS * early)
    return [
        Number(
            "value",
            6,
            "Berechnen Sie diesen Barwert.",
            answer=value,
            unit="€",
            route=lambda r: worth(deferred(r, start), deferred(r, end)),
            explanation="Mit den beiden aufgeschobenen lebenslangen Monatsrenten, in €:"
            + formula(
                line(start, early),
                line(end, late),
                rf"B &= 12 \cdot ({tex(monthly + extra)} \cdot {tex(early, 6)} - {tex(extra)} \cdot {tex(late, 6)}) "
                f"= {tex(value, 2)}",
            ),
            mistakes={
                "Das ist der Barwert bei jährlicher Zahlung.": worth(plain_early, plain_late),
                "Am Ende des Zuschlags fehlt die Gutschrift des Abzugs.": worth(early, plain_late),
                "Sie haben mit den Monatsraten statt mit den Jahresbeträgen gerechnet.": value / _MONTHS,
            },
        ),
        Number(
            "level",
            4,
            f"Welche gleichbleibende lebenslange Monatsrente ab Alter {start} hätte denselben Barwert?",
            answer=level,
            unit="€",
            route=lambda r: r["value"] / (_MONTHS * deferred(r, start)),
            explanation="Der Barwert wird auf die erste der beiden Renten umgelegt. In €:"
            + formula(rf"\frac{{{tex(value, 2)}}}{{12 \cdot {tex(early, 6)}}} = {tex(level, 2)}"),
            mistakes={
                "Auch diese Rente wird monatlich gezahlt; ihr Abzug fehlt.": value / (_MONTHS * plain_early),
                "Das ist der Jahresbetrag.": _MONTHS * level,
            },
        ),
        Number(
            "next_year",
            3,
            "Schreiben Sie den Barwert des Angebots um ein Jahr fort. Der Mitarbeiter lebt dann.",
            answer=value / year,
            unit="€",
            route=lambda r: r["value"] / r(year, 4),
            explanation="Gezahlt wird noch nichts; der Barwert wächst durch Zins und Vererbung. In €:"
            + formula(
                rf"{tex(value, 2)} \cdot \frac{{{tex(rows.D[x], 1)}}}{{{tex(rows.D[x + 1], 1)}}} = "
                rf"{tex(value / year, 2)}"
            ),
            mistakes={"Sie haben nur verzinst; dass er überlebt hat, erhöht den Barwert zusätzlich.": value / basis.v},
        ),
    ]


@register("case.instalments.bridge", "Eine Überbrückung bis zur gesetzlichen Rente")
def bridge(draw: Draw) -> Case:
    x, start, end = draw.integer(52, 58), draw.integer(62, 64), 67
    monthly, extra = draw.integer(400, 1200, 50), draw.integer(600, 1500, 50)
    basis = life.Basis(tables.load("DAV 1994 R", "m"), draw.number(0.02, 0.04, 0.005))
    rows = basis.commutation.loc[[x, x + 1, start, start + 1, end - 1, end, end + 1]]
    columns = {f"${name}_x$": [number(value, 1) for value in rows[name]] for name in "DN"}
    return Case(
        f"Eine Firma bietet einem Mitarbeiter, der genau $x$ = {x} Jahre alt ist, den Vorruhestand an. Ab Alter $y$ = "
        f"{start} soll er lebenslang monatlich {money(monthly, digits=0)} erhalten. Bis die gesetzliche Rente im Alter "
        f"$z$ = {end} einsetzt, kommt ein Zuschlag von monatlich {money(extra, digits=0)} hinzu, letztmals einen Monat "
        "davor. Alle Raten sind im Voraus fällig, solange er lebt. Invalidität, Hinterbliebene und Rentenanpassungen "
        f"bleiben außer Betracht.\n\nDie Lehrgrundlage rechnet mit {percent(basis.interest, None)} Zins. Innerhalb "
        "jedes "
        r"Jahres wird $v^s \, {}_sp_x$ linear interpoliert. Rechnen Sie Barwertfaktoren auf mindestens vier "
        "Nachkommastellen." + table({"Alter": list(rows.index)} | columns),
        [_BRIDGE, *_bridge_numbers(basis, x, start, end, monthly, extra), _FIRST_YEAR, _ADVICE],
    )
