"""Topic 16: annuities in instalments."""

from aktuarlib import life, tables
from aktuarlib.pension import instalments
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_EVERY = {2: "halbjährlich", 4: "vierteljährlich", 12: "monatlich"}
_LINEAR = "Verwenden Sie den Abzug aus der linearen Interpolation, der nicht vom Zins abhängt."


def _basis(draw: Draw) -> life.Basis:
    return life.Basis(tables.load("DAV 1994 R", draw.choice("mw")), draw.number(0.02, 0.06, 0.0025))


def _pension(x: int, t: int, instalment: int, yearly: float) -> str:
    return (
        f"Eine Person im Alter {x} erhält ab sofort lebenslang {_EVERY[t]} vorschüssig eine Rate von "
        f"{money(instalment, digits=0)}. Die jährlich vorschüssige Rente der Höhe 1 hat den Barwert "
        f"$a_{{{x}}} = {tex(yearly, 3)}$."
    )


@kind("instalments.linear", "Barwert mit linearem Abzug", level=1)
def linear(draw: Draw) -> Task:
    x, t = draw.integer(60, 85), draw.choice((2, 4, 12))
    instalment, yearly = draw.integer(300, 2500, 50) * 12 // t, round(_basis(draw).annuity_due(x), 3)
    pension, k = t * instalment, life.instalment_deduction(t)
    value = pension * instalments.from_yearly(yearly, k)
    return Task(
        text=f"{_pension(x, t, instalment, yearly)} Berechnen Sie den Barwert ihrer Rente. {_LINEAR}",
        answer=value,
        unit="€",
        digits=0,
        tolerance=1e-4 * pension + 1,
        route=lambda r: pension * (yearly - r(k, 3)),
        hint="Der Abzug ist die mittlere Verspätung der Raten in Jahren. Barwerte gelten für die Jahresrente 1.",
        solution=rf"Bei $t = {t}$ Raten ist $k^{{({t})}} = (t-1)/(2t) = {t - 1}/{2 * t}$. In € ist der Barwert"
        + formula(
            rf"{t} \cdot {tex(instalment)} \cdot \left({tex(yearly, 3)} - \frac{{{t - 1}}}{{{2 * t}}}\right)"
            rf" = {tex(value, 0)}"
        ),
        mistakes={
            "Sie haben den Abzug addiert. Spätere Zahlungen sind weniger wert.": pension * (yearly + k),
            "Das ist der Barwert bei nachschüssigen Raten.": value - instalment,
            "Sie haben mit einer Rate multipliziert statt mit der Jahresrente.": value / t,
        },
    )


@kind("instalments.simple_interest", "Abzug mit Zins", level=2)
def simple_interest(draw: Draw) -> Task:
    x, t, basis = draw.integer(60, 85), draw.choice((2, 4, 4)), _basis(draw)
    i, yearly = basis.interest, round(basis.annuity_due(x), 3)
    instalment = draw.integer(500, 2500, 50) * 12 // t
    pension, k, dates = t * instalment, instalments.deduction(t, i), instalments.due_dates(t)
    value = pension * instalments.from_yearly(yearly, k)
    weights = [tex(round(f, 6)) for f in instalments.weight(dates, i)]
    return Task(
        text=f"{_pension(x, t, instalment, yearly)} Der Zins beträgt {percent(i)}. Innerhalb jedes Jahres gelte"
        + formula(r"v^s \, {}_sp_x = 1 - f(s) + v\,p_x\,f(s), \qquad f(s) = \frac{s(1+i)}{1+is}")
        + "Berechnen Sie den Barwert der Rente.",
        answer=value,
        unit="€",
        digits=0,
        tolerance=1e-4 * pension + 1,
        route=lambda r: pension * (yearly - r(sum(r(f, 3) for f in instalments.weight(dates[1:], i)) / t, 3)),
        hint="Der Abzug ist das Mittel von $f$ über die Zahlungstermine eines Jahres. Der erste ist $s = 0$.",
        solution=f"Die Termine sind $s$ = {'; '.join(number(s, None) for s in dates)}. Mit $i = {tex(i)}$ ist das "
        "Mittel der $f(s)$"
        + formula(rf"k^{{({t})}} = \frac{{{' + '.join(weights)}}}{{{t}}} = {tex(k, 6)}")
        + "In € ist der Barwert also"
        + formula(rf"{t} \cdot {tex(instalment)} \cdot ({tex(yearly, 3)} - {tex(k, 6)}) = {tex(value, 0)}"),
        mistakes={
            "Das ist der lineare Abzug; hier hängt der Abzug vom Zins ab.": (
                pension * instalments.from_yearly(yearly, life.instalment_deduction(t))
            ),
            "Sie haben den Termin s = 1 mitgezählt. Er gehört schon zum nächsten Jahr.": value - instalment,
            "In f fehlt der Faktor 1 + i.": pension * instalments.from_yearly(yearly, k / (1 + i)),
        },
    )


@kind("instalments.temporary", "Aufgeschobene, abgekürzte Monatsrente", level=2)
def temporary(draw: Draw) -> Task:
    x, instalment = draw.integer(45, 58), draw.integer(400, 2000, 50)
    start, end = draw.integer(60, 63), draw.integer(67, 75)
    columns = (_basis(draw).commutation.loc[[x, start, end], ["D", "N"]]).round()
    D, N, k = columns["D"], columns["N"], life.instalment_deduction(12)
    pension, yearly = 12 * instalment, (N[start] - N[end]) / D[x]
    first, last = D[start] / D[x], D[end] / D[x]
    factor = instalments.from_yearly(yearly, k, first, last)
    return Task(
        text=f"Eine Person im Alter {x} soll vom Alter {start} an monatlich vorschüssig {money(instalment, digits=0)} "
        f"erhalten, solange sie lebt. Die letzte Rate ist einen Monat vor dem Alter {end} fällig."
        + table({"Alter": list(D.index), "$D_x$": [number(d, 0) for d in D], "$N_x$": [number(n, 0) for n in N]})
        + f"Berechnen Sie den heutigen Barwert. {_LINEAR}",
        answer=pension * factor,
        unit="€",
        digits=0,
        tolerance=1e-4 * pension + 1,
        route=lambda r: pension * r(r(yearly, 3) - r(k, 3) * (r(first, 3) - r(last, 3)), 3),
        hint="Die Rente ist die Differenz zweier aufgeschobener lebenslanger Renten. Jede hat ihren eigenen Abzug.",
        solution="Der Abzug $11/24$ fällt bei Rentenbeginn an und wird am Ende wieder gutgeschrieben:"
        + formula(
            rf"&\frac{{N_{{{start}}} - N_{{{end}}} - \frac{{11}}{{24}} (D_{{{start}}} - D_{{{end}}})}}{{D_{{{x}}}}}",
            rf"&= \frac{{{tex(N[start] - N[end])} - \frac{{11}}{{24}} \cdot {tex(D[start] - D[end])}}}{{{tex(D[x])}}}"
            rf" = {tex(factor, 6)}",
        )
        + f"Mal {money(pension, digits=0)} Jahresrente ergibt das {money(pension * factor, digits=0)}.",
        mistakes={
            "Der volle Abzug 11/24 gilt nur für eine sofort beginnende lebenslange Rente.": pension * (yearly - k),
            "Am Ende der Rente fehlt die Gutschrift des Abzugs.": pension * instalments.from_yearly(yearly, k, first),
            "Das ist der Barwert bei jährlicher Zahlung.": pension * yearly,
        },
    )


@kind("instalments.recursion", "Exakt mit der Rekursion", level=3)
def recursion(draw: Draw) -> Task:
    x, t, basis = draw.integer(68, 90), draw.choice((2, 4)), _basis(draw)
    i, q = basis.interest, [round(rate, 5) for rate in basis.table.q[[x, x + 1]]]
    known, dates = round(instalments.exact_annuity(basis, x + 2, t), 4), instalments.due_dates(t)
    L = instalments.first_year(q, t, i)

    def back(years: list[float]) -> tuple[float, float]:
        middle = years[1] + (1 - q[1]) / (1 + i) * known
        return years[0] + (1 - q[0]) / (1 + i) * middle, middle

    def terms(rate: float) -> str:
        later = (
            rf"\frac{{{tex(instalments.survival_within(rate, s), 6)}}}{{{tex(1 + i)}^{{{tex(s)}}}}}" for s in dates
        )
        return " + ".join(["1", *list(later)[1:]])

    def route(r: Working) -> float:
        result = known
        for rate in reversed(q):
            year = sum(r(r((1 + i) ** -s, 4) * r(instalments.survival_within(rate, s), 4), 4) for s in dates[1:])
            result = r(r((1 + year) / t, 4) + r(r(1 / (1 + i), 4) * (1 - rate), 4) * result, 4)
        return result

    value, middle = back(L)
    return Task(
        text=f"Eine lebenslange Rente vom Jahresbetrag 1 wird {_EVERY[t]} vorschüssig gezahlt. Im Alter {x + 2} hat "
        f"sie den Barwert $a_{{{x + 2}}}^{{({t})}} = {tex(known, 4)}$. Der Zins beträgt {percent(i)}. Auch innerhalb "
        r"des Jahres gilt Zinseszins, und die Todesfälle sind gleichverteilt: ${}_sp_x = 1 - s\,q_x$."
        + table({"Alter": [x, x + 1], "$q_x$ in ‰": [number(1000 * rate) for rate in q]})
        + f"Stellen Sie eine Rekursion auf und berechnen Sie den Barwert im Alter {x} ohne weitere Näherung.",
        answer=value,
        digits=4,
        tolerance=2e-4,
        route=route,
        hint="Trennen Sie die Raten des ersten Jahres ab. Der Rest ist die Rente des ein Jahr Älteren, falls er lebt.",
        solution=r"Es gilt $a_x^{(t)} = L_x^{(t)} + v\,p_x\,a_{x+1}^{(t)}$. Die Rate zur Zeit $s$ zählt mit "
        r"$(1 - s\,q_x) / (1+i)^s$; die Raten eines Jahres sind also wert:"
        + formula(
            *(
                rf"L_{{{x + m}}}^{{({t})}} &= \frac{{1}}{{{t}}} \left({terms(q[m])}\right) = {tex(L[m], 6)}"
                for m in (1, 0)
            )
        )
        + "Zwei Schritte zurück ergeben"
        + formula(
            *(
                rf"a_{{{x + m}}}^{{({t})}} &= {tex(L[m], 6)} + \frac{{{tex(1 - q[m], 5)}}}{{{tex(1 + i)}}}"
                rf" \cdot {later} = {result}"
                for m, later, result in ((1, tex(known, 4), tex(middle, 6)), (0, tex(middle, 6), tex(value, 4)))
            )
        ),
        mistakes={
            "Sie haben die Raten eines Jahres mit 1 bewertet, als kämen alle zu Jahresbeginn.": back([1, 1])[0],
            "Innerhalb des Jahres fehlt die Abzinsung.": back(instalments.first_year(q, t, 0))[0],
            "Innerhalb des Jahres fehlt die Sterblichkeit.": back(instalments.first_year([0, 0], t, i))[0],
        },
    )
