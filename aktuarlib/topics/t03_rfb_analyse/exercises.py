"""Topic 03: the RfB."""

from functools import partial

from aktuarlib.life import rfb
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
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

_task = partial(Task, unit="Mio. €", digits=1)
_tex = partial(tex, digits=1)


@kind("rfb.free", "Freie RfB", level=1)
def free(draw: Draw) -> Task:
    year = random_year(draw)
    return _task(
        text="Der Bilanzanhang eines Lebensversicherers nennt diese Beträge. Die letzten drei stecken im Endstand."
        + amounts_table({"Entnahme im Jahr": year.withdrawal, "RfB am Jahresende": year.closing} | tied_rows(year))
        + "Wie hoch ist die freie RfB am Jahresende?",
        answer=year.free,
        route=lambda r: year.free,
        hint="Frei ist, was weder deklariert noch für künftige Schlussüberschüsse zurückgelegt ist.",
        solution="Drei Teile sind gebunden. Die Entnahme ist im Endstand schon abgezogen. In Mio. €:"
        + formula(f"G &= {tied_sum(year)}", f"F &= {_tex(year.closing)} - {_tex(year.tied)} = {_tex(year.free)}"),
        mistakes={
            "Auch der Schlussüberschussanteilfonds gehört zur gebundenen RfB.": year.free + year.fund,
            "Die deklarierten Schlussüberschussanteile sind ebenfalls gebunden.": year.free + year.terminal,
            "Die Entnahme ist im Endstand schon abgezogen.": year.free - year.withdrawal,
            "Das ist die gebundene RfB; gefragt ist der Rest.": year.tied,
        },
    )


@kind("rfb.allocation", "Zuführung aus der Bilanz", level=1)
def allocation(draw: Draw) -> Task:
    year = random_year(draw)
    direct = part_of(draw, year.opening, 0.03, 0.1)
    amounts = {
        "RfB am Jahresanfang": year.opening,
        "Umbuchung in die RfB": year.transfer,
        "Entnahme im Jahr": year.withdrawal,
        "Direktgutschrift im Jahr": direct,
        "RfB am Jahresende": year.closing,
    }
    return _task(
        text=f"Ein Geschäftsbericht enthält diese Angaben.{amounts_table(amounts)}"
        "Wie viel wurde der RfB aus dem Überschuss des Jahres zugeführt?",
        answer=year.allocation,
        route=lambda r: year.allocation,
        hint="Lösen Sie die Fortschreibung der RfB nach der Zuführung auf. Eine Angabe brauchen Sie nicht.",
        solution="Die Direktgutschrift berührt die RfB nicht. Aus $R_t = R_{t-1} + U_t + Z_t - E_t$ folgt, in Mio. €:"
        + formula(
            f"Z_t = {_tex(year.closing)} - {_tex(year.opening)} - {_tex(year.transfer)} + {_tex(year.withdrawal)} "
            f"= {_tex(year.allocation)}"
        ),
        mistakes={
            "Die Direktgutschrift läuft nicht durch die RfB.": year.allocation + direct,
            "Die Umbuchung stammt nicht aus dem Überschuss des Jahres.": year.allocation + year.transfer,
            "Das ist nur die Veränderung der RfB; die Entnahme fehlt.": year.closing - year.opening,
        },
    )


def _investment_step(income: float, owed: float, share: float) -> tuple[str, dict[str, float]]:
    """The sentence that explains the share of investment income, and wrong values of that share."""
    ninety = rf"$0{{,}}9 \cdot {_tex(income)} - {_tex(owed)} = {_tex(0.9 * income - owed)}$"
    of_excess = {"Die 90 % gelten für die Kapitalerträge, nicht für den Zinsüberschuss.": 0.9 * (income - owed)}
    if share > 0:
        return f"Aus den Kapitalerträgen kommen {ninety}.", of_excess
    if share == 0:
        return (
            f"Es ist {ninety}. Weil die Kapitalerträge die Zinsen übersteigen, zählt stattdessen 0.",
            of_excess | {"Die Erträge decken die Zinsen; ihr Anteil wird dann nicht negativ.": 0.9 * income - owed},
        )
    return (
        f"Die Kapitalerträge decken die Zinsen nicht; es zählt ${_tex(income)} - {_tex(owed)} = {_tex(share)}$.",
        {
            "Der Fehlbetrag bei den Zinsen wird mit den anderen Quellen verrechnet.": 0,
            "Bei einem Fehlbetrag zählen die vollen Kapitalerträge, nicht 90 %.": 0.9 * income - owed,
        },
    )


@kind("rfb.minimum", "Mindestzuführung", level=2)
def minimum(draw: Draw) -> Task:
    owed = draw.integer(200, 600, 10)
    income = round(owed * draw.number(0.86, 1.35, 0.01))
    risk, other, direct = draw.integer(50, 160, 2), draw.integer(-30, 40, 2), draw.integer(4, 25)
    least = rfb.minimum(income, owed, risk, other, direct)
    if least.allocation < 10 or other == 0 or income == owed:
        raise Redraw
    step, wrong_shares = _investment_step(income, owed, least.investment)
    mistakes = {name: max(least.allocation - least.investment + wrong, 0) for name, wrong in wrong_shares.items()}
    mistakes["Die Direktgutschrift wird noch abgezogen."] = least.allocation + direct
    if other < 0:
        mistakes["Ein Verlust im übrigen Ergebnis mindert die Mindestzuführung nicht."] = least.allocation + other / 2
    else:
        mistakes["Vom übrigen Ergebnis zählen 50 %, nicht 90 %."] = least.allocation + 0.4 * other
    amounts = {
        "anzurechnende Kapitalerträge": income,
        "rechnungsmäßige Zinsen": owed,
        "Risikoergebnis": risk,
        "übriges Ergebnis": other,
        "Direktgutschrift": direct,
    }
    return _task(
        text="Nach der MindZV stehen den Versicherten mindestens zu: 90 % eines Risikogewinns, 50 % eines übrigen "
        "Gewinns und ein Anteil aus den Kapitalerträgen $K$. Übersteigt $K$ die rechnungsmäßigen Zinsen $I$, so ist "
        r"dieser Anteil $\max(0{,}9\,K - I;\ 0)$, sonst $K - I$. Die Direktgutschrift wird angerechnet."
        f"{amounts_table(amounts)}Die Zahlen gelten für die überschussberechtigten Verträge eines Neubestands; "
        "Sonderfälle gibt es nicht. Berechnen Sie die Mindestzuführung zur RfB.",
        answer=least.allocation,
        route=lambda r: least.allocation,
        at_least=True,
        hint="Behandeln Sie jede Quelle für sich. Vergleichen Sie zuerst Kapitalerträge und Zinsen.",
        solution=f"Alle Beträge in Mio. €. {step} Mit den beiden anderen Quellen und der Direktgutschrift ist"
        + formula(
            rf"Z^{{\min}} = {_tex(least.investment)} + 0{{,}}9 \cdot {risk} + 0{{,}}5 \cdot \max({other};\ 0) "
            f"- {direct} = {_tex(least.allocation)}"
        ),
        mistakes=mistakes,
    )


@kind("rfb.cap", "Abstand zum Höchstbetrag", level=2)
def cap(draw: Draw) -> Task:
    sp = draw.integer(200, 900, 10)
    fr, dg, beyond = part_of(draw, sp, 0.2, 0.4), part_of(draw, sp, 0.02, 0.08), part_of(draw, sp, 0.02, 0.1)
    unbound, mean = part_of(draw, sp, 0.5, 1.1), draw.number(0.02, 0.058, 0.001)
    first, second = draw.number(0.001, 0.005, 0.001), draw.number(-0.002, 0.004, 0.001)
    yields = [mean + first, mean + second, mean - first - second]
    limit = rfb.cap(sp, fr, dg, mean)
    room = limit - unbound - beyond
    mistakes = {
        "Das ist der Höchstbetrag selbst; gefragt ist der Abstand zu ihm.": limit,
        "Auch die schon deklarierten Anteile späterer Jahre zählen gegen den Höchstbetrag.": room + beyond,
        "Der Faktor 2 gilt auch für die Direktgutschrift.": room - dg,
    }
    if mean > 0.05:
        mistakes["Der letzte Summand wird nicht negativ."] = room + (1 - mean / 0.05) * sp
    amounts = {
        "Kapitalanforderung SP": sp,
        "deklarierte Anteile des Folgejahres, FR": fr,
        "Direktgutschrift des Folgejahres, DG": dg,
        "schon deklarierte Anteile späterer Jahre": beyond,
        "freie RfB": unbound,
    }
    return _task(
        text="§ 13 MindZV begrenzt die freie RfB samt dem über das Folgejahr hinaus festgelegten Teil auf"
        + formula(r"H = 0{,}8\,SP + 2\,(FR + DG) + \max\big(0;\ (1 - DNZ/0{,}05)\,SP\big).")
        + "DNZ ist das Mittel der letzten drei Nettoverzinsungen: "
        + "; ".join(percent(value, 1) for value in yields)
        + f".{amounts_table(amounts)}Der Schlussüberschussanteilfonds steckt in keinem dieser Posten und zählt nicht "
        "mit. Wie groß ist der Abstand zum Höchstbetrag?",
        answer=room,
        route=lambda r: room,
        hint="Setzen Sie DNZ als Dezimalzahl ein. Ziehen Sie vom Höchstbetrag beide begrenzten Teile ab.",
        solution="Mit den Beträgen in Mio. € ist"
        + formula(
            f"DNZ &= ({' + '.join(tex(value, 3) for value in yields)}) / 3 = {tex(mean, 3)}",
            f"1 - DNZ/0{{,}}05 &= {tex(1 - mean / 0.05, 2)}",
            rf"H &= 0{{,}}8 \cdot {sp} + 2 \cdot ({_tex(fr)} + {_tex(dg)}) "
            rf"+ \max(0;\ {tex(1 - mean / 0.05, 2)} \cdot {sp}) = {_tex(limit)}",
            rf"\text{{Abstand}} &= {_tex(limit)} - {_tex(unbound)} - {_tex(beyond)} = {_tex(room)}",
        ),
        mistakes=mistakes,
    )


@kind("rfb.analysis", "Einen Anhang auswerten", level=3)
def analysis(draw: Draw) -> Task:
    before = random_year(draw)
    year = next_year(draw, before)
    paid, raised = part_of(draw, year.withdrawal, 0.25, 0.4), part_of(draw, year.withdrawal, 0.05, 0.2)
    saved = year.withdrawal - paid - raised
    interest, direct = part_of(draw, saved, 0.1, 0.25), part_of(draw, year.opening, 0.03, 0.1)
    change = year.free - before.free
    if abs(change) < 10:
        raise Redraw
    flows = {
        "RfB am Jahresanfang": year.opening,
        "Umbuchung in die RfB": year.transfer,
        "Zuführung aus dem Überschuss": year.allocation,
        "Direktgutschrift": direct,
        "entnommen zur Auszahlung": paid,
        "entnommen zur Summenerhöhung": raised,
        "entnommen zur verzinslichen Ansammlung": saved,
        "darin enthalten: Zinsen über dem Rechnungszins": interest,
    }
    dates = {"Jahresanfang": before, "Jahresende": year}
    stocks = {name: [number(amount, 1) for amount in tied_rows(state).values()] for name, state in dates.items()}
    return _task(
        text=f"Ein Lebensversicherer berichtet über sein Geschäftsjahr:{amounts_table(flows)}In der RfB stecken, in "
        "Mio. €:"
        + table({"Teil": list(tied_rows(year))} | stocks)
        + "Um wie viel hat sich die freie RfB im Jahr verändert? Geben Sie einen Rückgang mit Minuszeichen an.",
        answer=change,
        route=lambda r: change,
        hint="Bestimmen Sie die Entnahme, dann den Endstand, dann die freie RfB an beiden Stichtagen.",
        solution="Die Zinsen stecken schon in der Ansammlung; die Direktgutschrift berührt die RfB nicht. In Mio. €:"
        + formula(
            f"E_1 &= {_tex(paid)} + {_tex(raised)} + {_tex(saved)} = {_tex(year.withdrawal)}",
            f"R_1 &= {_tex(year.opening)} + {_tex(year.transfer)} + {_tex(year.allocation)} "
            f"- {_tex(year.withdrawal)} = {_tex(year.closing)}",
        )
        + "Gebunden sind am Anfang und am Ende"
        + formula(f"G_0 &= {tied_sum(before)}", f"G_1 &= {tied_sum(year)}")
        + "Die freie RfB ist jeweils der Rest:"
        + formula(
            f"F_0 &= {_tex(year.opening)} - {_tex(before.tied)} = {_tex(before.free)}",
            f"F_1 &= {_tex(year.closing)} - {_tex(year.tied)} = {_tex(year.free)}",
            f"F_1 - F_0 &= {_tex(change)}",
        ),
        mistakes={
            "Die Zinsen sind in der Ansammlung enthalten; Sie haben sie doppelt abgezogen.": change - interest,
            "Die Direktgutschrift wird nicht der RfB entnommen.": change - direct,
            "Das ist die Veränderung der ganzen RfB.": year.closing - year.opening,
            "Auch der Schlussüberschussanteilfonds gehört zur gebundenen RfB.": change + year.fund - before.fund,
        },
    )
