"""Topic 06: annuities."""

from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import life, tables
from aktuarlib.life import annuities
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Route, Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_ARREARS = "Sie haben nachschüssig gerechnet; die Rente ist vorschüssig."
_NO_SHIFT = "Sie haben die Altersverschiebung vergessen."
_WRONG_WAY = "Sie haben das Alter in die falsche Richtung verschoben."
_RATES = (0.01, 0.0125, 0.0175, 0.0225, 0.0275)
_SHIFTS = (-3, -2, -1, 1, 2, 3)
_MARGIN = 1e-4  # relative; the seeds are drawn by it


@cache
def _commutation(interest: float) -> pd.DataFrame:
    """D and N of DAV 1994 R for men, rounded as the texts show them."""
    return life.Basis(tables.load("DAV 1994 R", "m"), interest).commutation[["D", "N"]].round()


def _extract(interest: float, shift: int, *ages: int) -> str:
    """The basis in words, and the rows for the right, the unshifted and the wrongly shifted ``ages``."""
    rows = _commutation(interest).loc[sorted({age + sign * shift for age in ages for sign in (-1, 0, 1)})]
    return (
        f"Kosten bleiben außer Ansatz. Es gelten der Rechnungszins {percent(interest)} und eine Altersverschiebung "
        f"von {'+' * (shift > 0)}{number(shift, 0)} (Übungswert). Der Auszug zeigt die unverschobene Tafel "
        "(Lehrgrundlage)."
    ) + table({"Tafelalter": list(rows.index)} | {f"${name}$": [number(v, 0) for v in rows[name]] for name in "DN"})


def _deferred(interest: float, x: int, start: int) -> tuple[float, float]:
    """N(start) / D(x) and D(start) / D(x)."""
    values = _commutation(interest)
    return values.N[start] / values.D[x], values.D[start] / values.D[x]


def _quotient(interest: float, column: str, start: int, x: int) -> str:
    values = _commutation(interest)
    top, bottom = values[column][start], values.D[x]
    shown = rf"\frac{{{tex(top)}}}{{{tex(bottom)}}} = {tex(top / bottom, 6)}"
    return rf"\frac{{{column}_{{{start}}}}}{{D_{{{x}}}}} &= {shown}"


def _certain(n: int, interest: float) -> str:
    base, value = tex(1 + interest), tex(life.annuity_certain(n, interest), 6)
    return rf"\ddot a_{{\enclose{{actuarial}}{{{n}}}}} &= \frac{{1 - {base}^{{-{n}}}}}{{1 - {base}^{{-1}}}} = {value}"


def _amount(text: str, answer: float, hint: str, solution: str, mistakes: dict[str, float], route: Route) -> Task:
    return Task(text, answer, hint, solution, "€", tolerance=_MARGIN * answer, mistakes=mistakes, route=route)


def _certain_route(r: Working, n: int, interest: float) -> float:
    """The annuity certain from a rounded v, whose error the small denominator 1 - v magnifies."""
    v = r(1 / (1 + interest), 4)
    return r((1 - r(v**n, 4)) / (1 - v), significant=4)


@kind("annuity.certain", "Entnahme aus einem Fonds", level=1)
def certain(draw: Draw) -> Task:
    capital, n, i = draw.integer(40_000, 300_000, 5000), draw.integer(10, 30), draw.number(0.02, 0.06, 0.0025)
    pension = annuities.FundPlan(capital, n, i, 0).pension
    return _amount(
        f"Ein Guthaben von {money(capital, digits=0)} verzinst sich mit {percent(i)} im Jahr. Es soll durch {n} "
        "gleiche Entnahmen aufgebraucht werden, jährlich vorschüssig. Wie hoch ist eine Entnahme?",
        pension,
        r"Das Guthaben ist der Barwert der Entnahmen. Vorschüssig ist der Faktor $(1 - v^n)/(1 - v)$.",
        "Das Guthaben wird durch den Barwert der Zeitrente geteilt:"
        + formula(_certain(n, i), rf"R &= {tex(capital)} / {tex(capital / pension, 6)} = {tex(pension, 2)}"),
        {
            _ARREARS: pension * (1 + i),
            "Sie haben durch den Endwert statt durch den Barwert geteilt.": pension / (1 + i) ** n,
            "Sie haben die Zinsen weggelassen.": capital / n,
        },
        lambda r: capital / _certain_route(r, n, i),
    )


@kind("annuity.immediate", "Sofortrente mit Altersverschiebung", level=1)
def immediate(draw: Draw) -> Task:
    x, shift, i = draw.integer(60, 72), draw.choice(_SHIFTS), draw.choice(_RATES)
    pension = draw.integer(3000, 24_000, 600)
    right, unshifted, reverse = (_deferred(i, age, age)[0] for age in (x + shift, x, x - shift))
    return _amount(
        f"Ein Mann im Alter {x} kauft eine sofort beginnende lebenslange Rente von {money(pension, digits=0)} im Jahr, "
        f"jährlich vorschüssig. {_extract(i, shift, x)}Berechnen Sie den Nettoeinmalbeitrag.",
        pension * right,
        "Das Tafelalter ist das wirkliche Alter plus Altersverschiebung.",
        f"Das Tafelalter ist {x + shift}."
        + formula(
            _quotient(i, "N", x + shift, x + shift),
            rf"E &= {tex(pension)} \cdot {tex(right, 6)} = {tex(pension * right, 2)}",
        ),
        {_ARREARS: pension * (right - 1), _NO_SHIFT: pension * unshifted, _WRONG_WAY: pension * reverse},
        lambda r: pension * r(right, significant=4),
    )


@kind("annuity.reserving_rate", "Reservezins der ersten acht Jahre", level=1)
def reserving_rate(draw: Draw) -> Task:
    steps = [draw.number(0.02, 0.04, 0.0005), *(draw.number(0.0003, 0.002, 0.0001) for _ in range(9))]
    yields = np.cumsum(steps).round(4)
    rate, share = annuities.reserving_rate(yields), annuities.RESERVING_SHARE
    return Task(
        text="Für eine laufende Rente ohne Rückkaufswert suchen Sie den höchsten Reservezins, den § 3 Abs. 2 DeckRV "
        "für die ersten acht Jahre zulässt. Anleihen der öffentlichen Hand haben zuletzt diese Umlaufrenditen:"
        + table({"Restlaufzeit in Jahren": range(1, 11), "Rendite in %": [number(100 * y) for y in yields]}, True)
        + "Wie hoch ist dieser Zins?",
        answer=rate,
        unit="%",
        route=lambda r: share * r(rate / share, 4),
        hint="Gemittelt wird nur über die Restlaufzeiten von einem bis zu acht Jahren. Dann folgt ein Abschlag.",
        solution="Zulässig sind 85 % des arithmetischen Mittels der ersten acht Renditen, in %:"
        + formula(
            f"{' + '.join(tex(100 * y, 2) for y in yields[:8])} &= {tex(100 * yields[:8].sum(), 2)}",
            rf"{tex(share)} \cdot {tex(100 * yields[:8].sum(), 2)} / 8 &= {tex(100 * rate, 2)}",
        ),
        mistakes={
            "Das ist das Mittel selbst; zulässig sind nur 85 % davon.": rate / share,
            "Sie haben über alle zehn Laufzeiten gemittelt; es zählen nur acht.": share * yields.mean(),
            "Sie haben nur die achtjährige Rendite genommen statt des Mittels.": share * yields[7],
        },
    )


@kind("annuity.monthly", "Aufgeschobene Monatsrente", level=2)
def monthly(draw: Draw) -> Task:
    x, start, shift, i = draw.integer(40, 55), draw.integer(63, 70), draw.choice(_SHIFTS), draw.choice(_RATES)
    pension = draw.integer(300, 2000, 50)
    yearly, endowment = _deferred(i, x + shift, start + shift)
    value, total = annuities.with_instalments(yearly, endowment, per_year=12), 12 * pension
    return _amount(
        f"Ein Mann im Alter {x} kauft eine Rente, die ab Alter {start} lebenslang {money(pension, digits=0)} im Monat "
        r"zahlt, vorschüssig und ohne Leistung im Todesfall. Nutzen Sie $\ddot a^{(12)}_x \approx \ddot a_x - 11/24$. "
        f"{_extract(i, shift, x, start)}Berechnen Sie den Nettoeinmalbeitrag.",
        total * value,
        "Verschieben Sie beide Alter. Der Abzug gilt bei Rentenbeginn und ist wie die Rente auf heute umzurechnen.",
        f"Die Tafelalter sind {x + shift} und {start + shift}, die Jahresrente ist {money(total, digits=0)}."
        + formula(
            *(_quotient(i, column, start + shift, x + shift) for column in "ND"),
            rf"E &= {tex(total)} \cdot \left({tex(yearly, 6)} - \tfrac{{11}}{{24}} \cdot {tex(endowment, 6)}\right)"
            f" = {tex(total * value, 2)}",
        ),
        {
            _ARREARS: total * annuities.with_instalments(yearly, endowment, 0, 12, in_advance=False),
            _NO_SHIFT: total * annuities.with_instalments(*_deferred(i, x, start), per_year=12),
            "Der Abzug für die monatliche Zahlung fehlt.": total * yearly,
            "Sie haben 11/24 voll abgezogen, ohne Abzinsung und Überleben bis zum Rentenbeginn.": (
                total * annuities.with_instalments(yearly, 1, per_year=12)
            ),
        },
        lambda r: total * r(endowment, 4) * r(r(yearly / endowment, significant=4) - r(11 / 24, 4), significant=4),
    )


@kind("annuity.slice", "Eine Scheibe der Leibrente", level=2)
def one_slice(draw: Draw) -> Task:
    x, k, i = draw.integer(60, 72), draw.integer(10, 24), draw.number(0.01, 0.04, 0.0025)
    ages = [x, *range(x + k - 1, x + k + 3)]
    source = tables.load("DAV 1994 R", "m")
    lives = source.lives[source.position(ages)].round()
    now, before, alive, after, _ = lives
    chance, payments = (alive - after) / now, annuities.discount_factors(i, k)[1:].sum()
    return Task(
        text=f"Das Scheibenmodell zerlegt den Barwert $a_{{{x}}}$ der jährlich nachschüssigen Leibrente vom Betrag 1 "
        f"nach der Zahl der Zahlungen. Der Zins ist {percent(i)}, die Tafel eine Lehrgrundlage."
        + table({"Alter": ages, "$l_x$": [number(value, 0) for value in lives]}, across=True)
        + f"Wie viel tragen die Personen zum Barwert bei, die genau {k} Zahlungen erhalten?",
        answer=chance * payments,
        digits=4,
        tolerance=5e-5 * payments + 1e-4,
        route=lambda r: r(chance, 4) * r((1 - r((1 + i) ** -k, 4)) / i, significant=4),
        hint="Genau $k$ Zahlungen erhält, wer das Alter $x + k$ erreicht, das nächste aber nicht.",
        solution="Die Dicke der Scheibe wird mit dem Barwert der nachschüssigen Zeitrente multipliziert:"
        + formula(
            rf"{{}}_{{{k}\vert}}q_{{{x}}} &= \frac{{{tex(alive)} - {tex(after)}}}{{{tex(now)}}} = {tex(chance, 6)}",
            rf"a_{{\enclose{{actuarial}}{{{k}}}}} &= \frac{{1 - {tex(1 + i)}^{{-{k}}}}}{{{tex(i)}}}"
            f" = {tex(payments, 6)}",
            rf"{tex(chance, 6)} \cdot {tex(payments, 6)} &= {tex(chance * payments, 4)}",
        ),
        mistakes={
            "Sie haben die Zeitrente vorschüssig gerechnet; sie ist nachschüssig.": chance * life.annuity_certain(k, i),
            "Sie haben die Toten ein Jahr zu früh abgelesen.": (before - alive) / now * payments,
            "Sie haben alle gezählt, die mindestens so viele Zahlungen erhalten.": alive / now * payments,
        },
    )


@kind("annuity.stepped", "Reserve mit zwei Zinsstufen", level=2)
def stepped(draw: Draw) -> Task:
    x, pension = draw.integer(60, 75), draw.integer(3000, 24_000, 600)
    first, later = draw.number(0.028, 0.038, 0.002), draw.choice(_RATES[:4])
    ages = [x, x + 8]
    whole, (tail, endowment) = _deferred(first, x, x)[0], _deferred(first, *ages)
    rest = _deferred(later, x + 8, x + 8)[0]
    value = whole - tail + endowment * rest
    shown = {
        f"${name}$ zu {percent(i)}": [number(_commutation(i)[name][age], 0) for age in ages]
        for i in (first, later)
        for name in "DN"
    }
    return _amount(
        f"Ein Mann im Alter {x} erhält ab sofort lebenslang {money(pension, digits=0)} im Jahr, jährlich vorschüssig. "
        f"Der Zins beträgt acht Jahre lang {percent(first)}, danach {percent(later)}. Die Tafel ist eine "
        f"Lehrgrundlage.{table({'Alter': ages} | shown)}Berechnen Sie den Barwert vor der ersten Zahlung.",
        pension * value,
        "Bewerten Sie den Rest der Rente in acht Jahren mit dem zweiten Zins. Auf heute bringt ihn der erste Zins.",
        "Mit dem ersten Zins folgen die ersten acht Zahlungen und der Erlebensfallbarwert, mit dem zweiten der Rest:"
        + formula(
            rf"\frac{{N_{{{x}}} - N_{{{x + 8}}}}}{{D_{{{x}}}}} &= {tex(whole - tail, 6)}",
            _quotient(first, "D", x + 8, x),
        )
        + formula(
            _quotient(later, "N", x + 8, x + 8),
            rf"B &= {tex(pension)} \cdot ({tex(whole - tail, 6)} + {tex(endowment, 6)} \cdot {tex(rest, 6)})"
            f" = {tex(pension * value, 2)}",
        ),
        {
            _ARREARS: pension * (value - 1),
            "Sie haben durchgehend den ersten Zins genommen.": pension * whole,
            "Auch die späten Renten sind über die ersten acht Jahre mit dem ersten Zins abzuzinsen.": (
                pension * (whole - tail + _deferred(later, *ages)[0])
            ),
        },
        lambda r: pension * r(r(whole - tail, 3) + r(endowment, 4) * r(rest, significant=4), significant=4),
    )


@kind("annuity.fund_plan", "Fonds und aufgeschobene Leibrente", level=3)
def fund_plan(draw: Draw) -> Task:
    x, n, shift, i = draw.integer(60, 67), draw.integer(15, 22), draw.choice(_SHIFTS), draw.choice(_RATES)
    capital, fund = draw.integer(60_000, 300_000, 10_000), draw.number(0.03, 0.06, 0.005)
    price, unshifted, reverse = (_deferred(i, age, age + n)[0] for age in (x + shift, x, x - shift))
    price_in_arrears = annuities.with_instalments(*_deferred(i, x + shift, x + shift + n), in_advance=False)
    factor, pension = life.annuity_certain(n, fund), annuities.FundPlan(capital, n, fund, price).pension
    return _amount(
        f"Ein Mann im Alter {x} besitzt {money(capital, digits=0)}. Ein Fonds mit {percent(fund)} Zins soll ihm "
        f"{n} Jahre lang eine Zeitrente zahlen und dann leer sein. Es folgt eine gleich hohe lebenslange Leibrente; "
        "ihr Einmalbeitrag geht schon heute vom Kapital ab und verfällt im Todesfall. Beide Renten sind jährlich "
        f"vorschüssig. {_extract(i, shift, x, x + n)}Wie hoch ist die Jahresrente?",
        pension,
        "Das Kapital bezahlt beide Renten. Die Zeitrente rechnet mit dem Fondszins und ohne Sterblichkeit.",
        f"Die Tafelalter sind {x + shift} und {x + shift + n}."
        + formula(
            _certain(n, fund),
            _quotient(i, "N", x + shift + n, x + shift),
            rf"R &= \frac{{{tex(capital)}}}{{{tex(factor, 6)} + {tex(price, 6)}}} = {tex(pension, 2)}",
        ),
        {
            _ARREARS: capital / (factor / (1 + fund) + price_in_arrears),
            "Sie haben die Zeitrente nachschüssig gerechnet.": capital / (factor / (1 + fund) + price),
            _NO_SHIFT: capital / (factor + unshifted),
            _WRONG_WAY: capital / (factor + reverse),
            "Für die Zeitrente gilt der Fondszins, nicht der Rechnungszins.": (
                annuities.FundPlan(capital, n, i, price).pension
            ),
        },
        lambda r: capital / (_certain_route(r, n, fund) + r(price, significant=4)),
    )


@kind("annuity.match", "Renten mit Anleihen bedecken", level=3)
def match(draw: Draw) -> Task:
    x, persons, pension = draw.integer(70, 85), draw.integer(100, 500, 50), draw.integer(2400, 12_000, 600)
    alive = tables.load("DAV 1994 R", "m").survival(x, [1, 2, 3]).round(3)
    coupons = np.cumsum([draw.number(0.02, 0.04, 0.001), *(draw.number(0.001, 0.005, 0.001) for _ in range(2))])
    due = persons * pension * alive
    nominals = annuities.cash_flow_match(due, coupons).nominals
    lines = [
        rf"B_{k + 1} &= \frac{{{tex(due[k], 0)}"
        + "".join(rf" - {tex(coupons[j])} \cdot {tex(nominals[j], 2)}" for j in range(k + 1, 3))
        + rf"}}{{{tex(1 + coupons[k])}}} = {tex(nominals[k], 2)}"
        for k in (2, 1, 0)
    ]

    def route(r: Working) -> float:
        longest = r(due[2] / (1 + coupons[2]), significant=4)
        middle = r((due[1] - coupons[2] * longest) / (1 + coupons[1]), significant=4)
        return float((due[0] - coupons[2] * longest - coupons[1] * middle) / (1 + coupons[0]))

    return _amount(
        f"{persons} Männer im Alter {x} erhalten noch höchstens drei Jahre lang je {money(pension, digits=0)} am "
        "Jahresende, solange sie leben. Kupons und Tilgungen dreier Anleihen sollen die erwarteten Renten in jedem "
        "Jahr genau decken. Die Kupons fließen jährlich nachschüssig; getilgt wird zum Nominalbetrag."
        + table(
            {
                "Jahr und Laufzeit $k$": [1, 2, 3],
                "${}_k p_x$": [number(p, 3) for p in alive],
                "Kupon in %": [number(100 * c, 1) for c in coupons],
            }
        )
        + "Welchen Nominalbetrag der einjährigen Anleihe kaufen Sie?",
        nominals[0],
        "Beginnen Sie mit dem letzten Jahr. Längere Anleihen zahlen auch in allen früheren Jahren Kupons.",
        rf"Im Jahr $k$ werden ${persons} \cdot {tex(pension)} \cdot {{}}_k p_x$ Euro erwartet. Davon gehen die Kupons "
        "der längeren Anleihen ab; den Rest deckt der Nominalbetrag $B_k$ samt seinem letzten Kupon." + formula(*lines),
        {
            "Die Kupons der längeren Anleihen fehlen.": due[0] / (1 + coupons[0]),
            "Die einjährige Anleihe zahlt neben der Tilgung auch einen Kupon.": nominals[0] * (1 + coupons[0]),
            "Sie haben nur mit Kupons gedeckt und die Tilgungen weggelassen.": (due[0] - due[1]) / coupons[0],
        },
        route,
    )
