"""Topic 03: cases on a year's accounts and on lean years."""

from dataclasses import replace
from functools import partial

from aktuarlib.life import rfb
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, tex
from aktuarlib.topics.t03_rfb_analyse.accounts import (
    amounts_table,
    next_year,
    part_of,
    random_year,
    tied_rows,
    tied_sum,
)

_amount = partial(Number, unit="Mio. €", digits=1)
_tex = partial(tex, digits=1)
_FUND_IS_TIED = "Auch der Schlussüberschussanteilfonds gehört zur gebundenen RfB."

_KEPT_FORMULA = Formula(
    "kept_formula",
    7,
    "Die Kapitalerträge mögen die rechnungsmäßigen Zinsen übersteigen, die beiden anderen Ergebnisse und die "
    "Mindestzuführung seien positiv. Welcher Betrag $J$ bleibt dem Unternehmen höchstens vom Rohüberschuss "
    "$K - I + RE + UE$? Geben Sie eine Formel an, die in allen diesen Fällen gilt.",
    left="J",
    symbols=[
        Symbol("K", "anzurechnende Kapitalerträge", (305, 365)),
        Symbol("I", "rechnungsmäßige Zinsen", (295, 305)),
        Symbol("RE", "Risikoergebnis", (50, 90)),
        Symbol("UE", "übriges Ergebnis", (10, 30)),
        Symbol("DG", "Direktgutschrift", (5, 20)),
    ],
    answer="min(K - I; 0,1 K) + 0,1 RE + 0,5 UE",
    explanation="Direktgutschrift und Mindestzuführung ergeben zusammen den Anteil der Versicherten nach §§ 6 bis 8 "
    "MindZV. Dem Unternehmen bleibt der Rest:"
    + formula(r"J = K - I + RE + UE - \big(\max(0{,}9\,K - I;\ 0) + 0{,}9\,RE + 0{,}5\,UE\big) .")
    + r"Dabei ist $K - I - \max(0{,}9\,K - I;\ 0)$ der kleinere der Beträge $0{,}1\,K$ und $K - I$.",
    mistakes={
        "Die 90 % gelten für die Kapitalerträge, nicht für den Zinsüberschuss.": "0,1 (K - I) + 0,1 RE + 0,5 UE",
        "Übersteigen die Erträge die Zinsen nur knapp, so bleibt weniger als ihr Zehntel.": "0,1 K + 0,1 RE + 0,5 UE",
        "Übersteigen die Erträge die Zinsen deutlich, so bleibt nur ihr Zehntel.": "K - I + 0,1 RE + 0,5 UE",
        "Die Direktgutschrift wird auf den Anteil der Versicherten angerechnet und kostet nichts zusätzlich.": (
            "min(K - I; 0,1 K) + 0,1 RE + 0,5 UE - DG"
        ),
        "Auch die Direktgutschrift geht an die Versicherten.": "min(K - I; 0,1 K) + 0,1 RE + 0,5 UE + DG",
    },
)
_HIGHER_DECLARATION = Choice(
    "higher_declaration",
    4,
    "Der Vorstand erwägt, zum selben Stichtag 10 Mio. € mehr an laufenden Anteilen für das Folgejahr zu deklarieren "
    "und aus der RfB zu bezahlen. Um wie viel wüchse der Abstand zum Höchstbetrag?",
    options=[
        Option(
            "Um 30 Mio. €.", "Die freie RfB sinkt um 10 Mio. €, und der Höchstbetrag steigt um 20 Mio. €.", right=True
        ),
        Option("Um 20 Mio. €.", "So viel steigt der Höchstbetrag; zugleich sinkt aber die freie RfB."),
        Option("Um 10 Mio. €.", "So viel sinkt die freie RfB; zugleich steigt aber der Höchstbetrag."),
        Option("Gar nicht.", "Die ganze RfB bleibt zwar gleich, doch begrenzt ist nur ein Teil von ihr."),
    ],
)
_PASSING_ON_PROOF = Steps(
    "passing_on_proof",
    7,
    "Eine RfB habe am Ende des Jahres $t$ den Stand $R_t$. Sie ändere sich nur durch Zuführungen $Z_t$ und Entnahmen "
    "$E_t$ und bleibe stets zwischen 0 und einer festen Schranke $c$. Zeigen Sie: Über die Jahre 1 bis $n$ gemittelt "
    "unterscheiden sich Zuführung und Entnahme um höchstens $c/n$.",
    lines=[
        Line("Nach der Fortschreibung ist $Z_t - E_t = R_t - R_{t-1}$."),
        Line(r"Beim Summieren heben sich die Zwischenstände auf: $\sum_{t=1}^n (Z_t - E_t) = R_n - R_0$.", "sum"),
        Line(r"Alle Stände liegen zwischen 0 und $c$, also ist $\lvert R_n - R_0 \rvert \le c$.", "bound", after=[]),
        Line(
            r"Teilen durch $n$ ergibt $\lvert \frac1n \sum_t Z_t - \frac1n \sum_t E_t \rvert \le c/n$.",
            after=["sum", "bound"],
        ),
        Line(
            r"Beim Summieren heben sich die Zwischenstände auf: $\sum_{t=1}^n (Z_t - E_t) = R_n - R_1$.",
            wrong="So fehlt das erste Jahr; es beginnt mit dem Stand am Ende des Jahres 0.",
        ),
        Line(
            "Nach der Fortschreibung ist $Z_t - E_t = R_{t-1} - R_t$.",
            wrong="Eine Zuführung erhöht die RfB, eine Entnahme senkt sie.",
        ),
    ],
)
_TWO_LIMITS = Essay(
    "two_limits",
    8,
    "Erläutern Sie dem Aufsichtsrat, wozu es eine Mindestzuführung und zugleich einen Höchstbetrag gibt, weshalb "
    "dieser bei niedrigen Zinsen steigt, und was die Aufsicht bei einem Verstoß verlangen kann.",
    criteria=[
        "Die Überschüsse stammen aus vorsichtig kalkulierten Prämien. Die Mindestzuführung sichert den Versicherten "
        "ihren Anteil daran.",
        "Der Höchstbetrag sorgt dafür, dass das Geld zeitnah bei den Verträgen ankommt, statt in der RfB zu bleiben.",
        "Bei niedrigen Zinsen sind die Garantien schwerer zu verdienen; das rechtfertigt einen größeren Puffer.",
        "Die Aufsicht kann einen Zuführungsplan beziehungsweise einen Ausschüttungsplan verlangen (§ 140 Abs. 3 VAG).",
    ],
)


def _least_allocation(income: int, owed: int, risk: int, other: int, direct: int) -> Number:
    least = rfb.minimum(income, owed, risk, other, direct)
    return _amount(
        "minimum",
        7,
        "Berechnen Sie die Mindestzuführung zur RfB.",
        answer=least.allocation,
        at_least=True,
        route=lambda r: least.allocation,
        explanation="Den Versicherten stehen 90 % der Kapitalerträge abzüglich der Zinsen zu, dazu 90 % eines "
        "Risikogewinns und 50 % eines übrigen Gewinns. Ein Verlust im übrigen Ergebnis zählt als null. Die "
        "Direktgutschrift des Geschäftsjahres wird angerechnet. In Mio. €:"
        + formula(
            rf"Z^{{\min}} = (0{{,}}9 \cdot {income} - {owed}) + 0{{,}}9 \cdot {risk} + 0{{,}}5 \cdot \max({other};\ 0) "
            f"- {direct} = {_tex(least.allocation)}"
        ),
        mistakes={
            "Die 90 % gelten für die Kapitalerträge, nicht für den Zinsüberschuss.": least.allocation + 0.1 * owed,
            "Die Direktgutschrift wird noch abgezogen.": least.allocation + direct,
        }
        | (
            {"Ein Verlust im übrigen Ergebnis mindert die Mindestzuführung nicht.": least.allocation + other / 2}
            if other < 0
            else {"Vom übrigen Ergebnis zählen 50 %, nicht 90 %.": least.allocation + 0.4 * other}
        ),
    )


def _headroom(year: rfb.Year, later: float, requirement: int, direct: int, net_yield: float) -> Number:
    room, declared = rfb.headroom(year, requirement, direct, net_yield, later), year.current + year.terminal - later
    if room < 20:
        raise Redraw
    limit = rfb.cap(requirement, declared, direct, net_yield)
    return _amount(
        "headroom",
        7,
        "Der Höchstbetrag nach § 13 MindZV ist"
        + formula(r"H = 0{,}8\,SP + 2\,(FR + DG) + \max\big(0;\ (1 - DNZ/0{,}05)\,SP\big) .")
        + f"Die Kapitalanforderung $SP$ beträgt {requirement} Mio. €, die mittlere Nettoverzinsung $DNZ$ der letzten "
        f"drei Jahre {percent(net_yield, 1)}. Die deklarierte Überschussbeteiligung des Folgejahres kommt mit $FR$ aus "
        f"der RfB und mit erwarteten $DG$ = {direct} Mio. € als Direktgutschrift. Wie weit liegt der begrenzte Teil "
        "der RfB am Jahresende unter $H$?",
        answer=room,
        route=lambda r: limit - r["free"] - later,
        explanation="Zu $FR$ gehören beide Arten von Anteilen des Folgejahres. Begrenzt sind die freie RfB und was "
        "schon für spätere Jahre deklariert ist. Der Schlussüberschussanteilfonds zählt auf keiner Seite. In Mio. €:"
        + formula(
            f"FR &= {_tex(year.current - later)} + {_tex(year.terminal)} = {_tex(declared)}",
            rf"H &= 0{{,}}8 \cdot {requirement} + 2 \cdot ({_tex(declared)} + {direct}) "
            rf"+ (1 - {tex(net_yield)}/0{{,}}05) \cdot {requirement} = {_tex(limit)}",
            rf"\text{{Abstand}} &= {_tex(limit)} - {_tex(year.free)} - {_tex(later)} = {_tex(room)}",
        ),
        mistakes={
            "Der Schlussüberschussanteilfonds zählt nicht gegen den Höchstbetrag.": room - year.fund,
            "Auch die schon deklarierten Anteile späterer Jahre zählen gegen den Höchstbetrag.": room + later,
            "Zu FR gehören auch die deklarierten Schlussanteile des Folgejahres.": room - 2 * year.terminal,
            "Das ist der Höchstbetrag selbst; gefragt ist der Abstand zu ihm.": limit,
        },
    )


@register("case.rfb.annual_accounts", "Die RfB im Jahresabschluss")
def annual_accounts(draw: Draw) -> Case:
    owed = draw.integer(200, 500, 10)
    income, risk = round(owed * draw.number(1.2, 1.45, 0.01)), round(owed * draw.number(0.2, 0.35, 0.01))
    other, direct, extra = draw.choice([-1, 1]) * draw.integer(6, 30, 2), draw.integer(5, 20), draw.integer(4, 15)
    least = _least_allocation(income, owed, risk, other, direct)
    if least.answer + extra + direct > income - owed + risk + other:
        raise Redraw
    usual = least.answer + extra
    later = part_of(draw, usual, 0.05, 0.15)
    year = rfb.Year(
        opening=part_of(draw, usual, 4.5, 6),
        allocation=usual,
        withdrawal=part_of(draw, usual, 0.85, 1.1),
        current=part_of(draw, usual, 0.75, 0.95) + later,
        terminal=part_of(draw, usual, 0.1, 0.2),
        fund=part_of(draw, usual, 1.2, 1.8),
    )
    free = _amount(
        "free",
        5,
        f"Der Vorstand führt {extra} Mio. € mehr zu als vorgeschrieben. Wie hoch ist die freie RfB am Jahresende?",
        answer=year.free,
        route=lambda r: r["minimum"] + extra + year.free - usual,
        explanation="Die Direktgutschrift berührt die RfB nicht. Gebunden sind alle deklarierten Anteile und der "
        "Fonds. In Mio. €:"
        + formula(
            f"R &= {_tex(year.opening)} + ({_tex(least.answer)} + {extra}) - {_tex(year.withdrawal)} "
            f"= {_tex(year.closing)}",
            f"G &= {_tex(year.current - later)} + {_tex(year.terminal)} + {_tex(later)} + {_tex(year.fund)} "
            f"= {_tex(year.tied)}",
            f"F &= {_tex(year.closing)} - {_tex(year.tied)} = {_tex(year.free)}",
        ),
        mistakes={
            _FUND_IS_TIED: year.free + year.fund,
            "Die Direktgutschrift wird nicht der RfB entnommen.": year.free - direct,
            "Auch die für spätere Jahre deklarierten Anteile sind gebunden.": year.free + later,
        },
    )
    requirement = 10 * round(owed * draw.number(0.15, 0.2, 0.01))
    room = _headroom(year, later, requirement, direct + draw.integer(1, 4), draw.number(0.021, 0.034, 0.001))
    results = {
        "anzurechnende Kapitalerträge $K$": income,
        "rechnungsmäßige Zinsen $I$": owed,
        "Risikoergebnis $RE$": risk,
        "übriges Ergebnis $UE$": other,
        "Direktgutschrift des Geschäftsjahres": direct,
        "RfB am Jahresanfang": year.opening,
        "Entnahme aus der RfB": year.withdrawal,
    }
    stocks = {
        "laufende Anteile, für 2026 deklariert": year.current - later,
        "Schlussanteile, für 2026 deklariert": year.terminal,
        "laufende Anteile, schon für 2027 deklariert": later,
        "Schlussüberschussanteilfonds, ohne die deklarierten Anteile": year.fund,
    }
    return Case(
        "Sie bereiten den Abschluss 2025 einer Lebensversicherungs-AG vor. Sie hat nur überschussberechtigte Verträge "
        "des Neubestands. Es gilt die Mindestzuführungsverordnung (MindZV) ohne Sonderfälle: Es gibt keine kollektive "
        "RfB, keine von außen finanzierte Rückstellung, keine höhere vertragliche Beteiligung und keine Kürzung. "
        f"Das Geschäftsjahr ergibt:{amounts_table(results)}Am Jahresende enthält die RfB:{amounts_table(stocks)}",
        [_KEPT_FORMULA, least, free, room, _HIGHER_DECLARATION, _PASSING_ON_PROOF, _TWO_LIMITS],
    )


_FREE_FORMULA = Formula(
    "free_formula",
    7,
    "Leiten Sie eine Formel ohne Summenzeichen für die freie RfB $F_n$ am Ende des Jahres $n$ her.",
    left="F_n",
    symbols=[
        Symbol("F_0", "freie RfB am Ende des Jahres 0", (400, 600)),
        Symbol("B_0", "Bindung des Jahres 0", (200, 300)),
        Symbol("Z", "jährliche Zuführung ab dem Jahr 1", (80, 160)),
        Symbol("g", "jährlicher Faktor der Bindung", (0.8, 0.95)),
        Symbol("n", "Jahre", range(2, 8)),
    ],
    answer="F_0 + n Z - B_0 g (1 - g^n) / (1 - g)",
    explanation="Jede Zuführung erhöht die freie RfB, jede Bindung senkt sie; eine Entnahme trifft nur den gebundenen "
    "Teil. Also ist $F_k = F_{k-1} + Z - B_0 \\, g^k$. Wir summieren über $k = 1, \\dots, n$ und nutzen die "
    "geometrische Summe.",
    mistakes={
        "Schon die Bindung des Jahres 1 ist gekürzt.": "F_0 + n Z - B_0 (1 - g^n) / (1 - g)",
        "Die Zuführung kommt in jedem der n Jahre.": "F_0 + Z - B_0 g (1 - g^n) / (1 - g)",
        "Der Faktor wirkt in jedem Jahr von Neuem.": "F_0 + n Z - n B_0 g",
    },
)
_MEMO = Choice(
    "memo",
    4,
    "Ein Vermerk für den Vorstand erklärt die Lage in vier Sätzen. Welcher ist als erster falsch?",
    ordered=True,
    options=[
        Option(
            "Eine niedrigere Zuführung mindert bei gleicher Deklaration allein die freie RfB.",
            "Das stimmt: Der gebundene Teil hängt an der Deklaration.",
        ),
        Option(
            "Mit der freien RfB darf der Vorstand nach eigenem Ermessen auch Verluste ausgleichen.",
            "Auch sie ist für die Überschussbeteiligung bestimmt. Anders darf sie nur in Ausnahmefällen und mit "
            "Zustimmung der Aufsicht verwendet werden (§ 140 Abs. 1 VAG).",
            right=True,
        ),
        Option(
            "Werden die deklarierten Anteile zugeteilt, so sinkt die ganze RfB um diesen Betrag.",
            "Das stimmt: Die Zuteilung ist die Entnahme.",
        ),
        Option(
            "Eine Direktgutschrift erreicht die Verträge, ohne als Entnahme aus der RfB zu erscheinen.",
            "Das stimmt: Sie wird unmittelbar aus dem Ergebnis des Jahres bezahlt.",
        ),
    ],
)
_FAIRNESS = Essay(
    "fairness",
    6,
    "Was spricht dafür, die Überschussbeteiligung nur allmählich zu senken, und was dagegen?",
    criteria=[
        "Die freie RfB ist dazu da, schwankende Ergebnisse auszugleichen; die Beteiligung bleibt stetig.",
        "Ein dauerhafter Rückgang lässt sich nur aufschieben. Ist der Puffer leer, folgt ein umso härterer Schnitt.",
        "Bald ablaufende Verträge gewinnen. Die bleibenden und die neuen haben weniger Puffer für weitere Verluste.",
    ],
)


def _lean_numbers(draw: Draw, before: rfb.Year, year: rfb.Year, inflow: int, factor: float) -> list[Part]:
    bound, n = rfb.committed(before, year), draw.integer(3, 4)
    powers, floor = sum(factor**k for k in range(1, n + 1)), 10 * round(year.free * draw.number(0.04, 0.06, 0.005))
    left, level = year.free + n * inflow - bound * powers, inflow + (year.free - floor) / n
    if left < 0.2 * bound or abs(left - 0.04 * bound * powers) < 5 or level > 0.9 * bound:
        raise Redraw

    def cut_route(r: Working) -> float:
        return 1 - r(level, 1) / r["committed"]

    return [
        _amount(
            "committed",
            4,
            "Berechnen Sie die Bindung $B_0$.",
            answer=bound,
            route=lambda r: bound,
            explanation="Die Bindung ersetzt die Entnahme und finanziert den Zuwachs des gebundenen Teils $G$. In Mio. "
            "€:"
            + formula(
                f"G_{{-1}} &= {tied_sum(before)}",
                f"G_0 &= {tied_sum(year)}",
                f"B_0 &= {_tex(year.withdrawal)} + {_tex(year.tied)} - {_tex(before.tied)} = {_tex(bound)}",
            ),
            mistakes={
                "Das ist nur der Zuwachs des gebundenen Teils; auch die Entnahme wurde ersetzt.": bound
                - year.withdrawal,
                _FUND_IS_TIED: bound - year.fund + before.fund,
            },
        ),
        _amount(
            "free",
            5,
            f"Wie hoch ist die freie RfB am Ende des Jahres {n}?",
            answer=left,
            route=lambda r: (
                year.free + n * inflow - sum(r(r["committed"] * r(factor**k, 4), 1) for k in range(1, n + 1))
            ),
            explanation="In Mio. €:"
            + formula(
                f"F_0 &= {_tex(year.closing)} - {_tex(year.tied)} = {_tex(year.free)}",
                rf"F_{n} &= {_tex(year.free)} + {n} \cdot {inflow} - {_tex(bound)} \cdot {tex(factor)} \cdot "
                rf"\frac{{1 - {tex(factor)}^{n}}}{{1 - {tex(factor)}}} = {_tex(left)}",
            ),
            mistakes={
                "Schon die Bindung des Jahres 1 ist gekürzt.": left - bound * (1 - factor**n),
                "Sie sind von der ganzen RfB ausgegangen statt von der freien.": left + year.tied,
            },
        ),
        Number(
            "cut",
            4,
            "Der Verantwortliche Aktuar rät stattdessen, die Bindung im Jahr 1 auf einen Schlag zu senken und dann "
            f"festzuhalten. Am Ende des Jahres {n} sollen genau {floor} Mio. € frei sein. Um wie viel Prozent von "
            "$B_0$ muss sie sinken?",
            answer=1 - level / bound,
            unit="%",
            digits=1,
            route=cut_route,
            explanation="Binden lässt sich jedes Jahr die Zuführung und ein gleicher Teil des entbehrlichen Puffers:"
            + formula(
                f"B &= {inflow} + ({_tex(year.free)} - {floor}) / {n} = {tex(level, 2)}",
                f"1 - B / B_0 &= 1 - {tex(level, 2)} / {_tex(bound)} = {tex(1 - level / bound, 3)}",
            ),
            mistakes={
                "Das ist der Anteil, der bleibt; gefragt ist die Kürzung.": level / bound,
                "Ein Teil der freien RfB darf verbraucht werden.": 1 - inflow / bound,
            },
        ),
    ]


@register("case.rfb.lean_years", "Magere Jahre")
def lean_years(draw: Draw) -> Case:
    before = random_year(draw)
    year = replace(next_year(draw, before), transfer=0)
    inflow, factor = round(year.withdrawal * draw.number(0.5, 0.7, 0.01)), draw.number(0.86, 0.94, 0.01)
    if abs(year.closing - before.closing) < 5:
        raise Redraw
    stocks = {
        name: [number(amount, 1) for amount in (state.closing, *tied_rows(state).values())]
        for name, state in {"Ende des Vorjahres": before, "Ende des Jahres 0": year}.items()
    }
    return Case(
        "Der Anhang eines Lebensversicherers zeigt für die RfB, in Mio. €:"
        + table({"Posten": ["ganze RfB", *(f"davon {name}" for name in tied_rows(year))]} | stocks)
        + f"Im Jahr 0 wurden ihr {number(year.withdrawal, 1)} Mio. € entnommen; Umbuchungen gibt es nicht. Als Bindung "
        "$B_t$ bezeichnet das Unternehmen alles, was im Jahr $t$ vom freien in den gebundenen Teil übergeht. "
        "Zuführungen fließen zunächst in den freien Teil, Entnahmen kommen aus dem gebundenen.\n\n"
        f"Ab dem Jahr 1 rechnet der Vorstand nur noch mit einer jährlichen Zuführung von $Z$ = {inflow} Mio. €. Er "
        f"will die Bindung deshalb jedes Jahr auf das $g$-Fache des Vorjahres senken, erstmals im Jahr 1, mit $g$ = "
        f"{number(factor)}.",
        [_FREE_FORMULA, *_lean_numbers(draw, before, year, inflow, factor), _MEMO, _FAIRNESS],
    )
