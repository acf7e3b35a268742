"""Topic 11: Anwartschaft."""

from dataclasses import replace

import numpy as np

from aktuarlib import health
from aktuarlib.health import anwartschaft, teaching
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_YEARLY = "Zwölf Monatsbeiträge gelten als zu Jahresbeginn gezahlt."
_TEMPORARY = r"\ddot a_{x:\enclose{actuarial}{m}}"


def _tariff(draw: Draw, zillmer_months: int = 3) -> health.Tariff:
    costs = replace(teaching.COSTS, zillmer=zillmer_months / 12)
    return teaching.tariff(draw.number(0.015, 0.035, 0.0025), 1, draw.number(1.5, 2.6, 0.05), costs)


def _terms(draw: Draw) -> anwartschaft.Terms:
    return anwartschaft.Terms(
        draw.integer(2, 4), draw.integer(5, 8), draw.number(0.1, 0.25, 0.01), draw.number(0.001, 0.004, 0.0005)
    )


def _period(tariff: health.Tariff, x: int, m: int | np.ndarray) -> anwartschaft.Period:
    """With the values rounded as the text shows them."""
    annuity, endowment = np.round(tariff.annuity(x, m), 3), np.round(tariff.basis.pure_endowment(x, m), 4)
    return anwartschaft.Period(m, annuity, endowment, round(tariff.premium(x) / 12))


def _costs(terms: anwartschaft.Terms) -> str:
    return (
        "Die Abschlusskosten betragen "
        rf"bei Beginn $\alpha^a = {terms.initial}$ Monatsbeiträge der Anwartschaft, bei der Umwandlung "
        rf"$\alpha^u = {terms.conversion}$ monatliche Mehrbeiträge. Vom Anwartschaftsbeitrag gehen $\Delta^a$ = "
        f"{percent(terms.proportional, 0)} als Zuschläge ab. {_YEARLY}"
    )


def _denominator(period: anwartschaft.Period, terms: anwartschaft.Terms) -> str:
    return (
        rf"{tex(period.premium)} \cdot (12 \cdot {tex(1 - terms.proportional)} \cdot {tex(period.annuity, 4)}"
        rf" - {terms.initial} + {terms.conversion} \cdot {tex(period.endowment, 4)})"
    )


@kind("anwartschaft.rate", "Vom Nettobeitrag zum Beitragssatz", level=1)
def rate(draw: Draw) -> Task:
    premium, share = draw.integer(280, 640, 5), draw.number(0.1, 0.25, 0.01)
    net = round(12 * premium * draw.number(0.04, 0.1, 0.001))
    result = anwartschaft.rate_of(net, premium, share)
    return Task(
        text=f"Eine kleine Anwartschaft braucht einen Nettobeitrag von {net} € im Jahr. Die Zuschläge betragen "
        f"{percent(share, 0)} ihres Bruttobeitrags. Der Tarif selbst kostet {premium} € im Monat. "
        "Wie viel Prozent des Tarifbeitrags kostet die Anwartschaft?",
        answer=result,
        unit="%",
        route=lambda r: r(net / (1 - share) / 12, 2) / premium,
        hint=r"Vom Bruttobeitrag bleibt der Anteil $1 - \Delta^a$. Vergleichen Sie Jahresbetrag mit Jahresbetrag.",
        solution="Der Jahresbruttobeitrag wird durch zwölf Tarifbeiträge geteilt:"
        + formula(rf"s = \frac{{{net}}}{{{tex(1 - share)} \cdot 12 \cdot {premium}}} = {tex(result, 4)}")
        + f"Das sind {percent(result)}.",
        mistakes={
            "Die Zuschläge bemessen sich am Bruttobeitrag: Teilen Sie durch 1 − Δ, statt mit 1 + Δ malzunehmen.": (
                anwartschaft.rate_of(net * (1 + share), premium, 0)
            ),
            "Die Zuschläge fehlen.": anwartschaft.rate_of(net, premium, 0),
            "Sie haben einen Jahresbetrag mit einem Monatsbeitrag verglichen.": 12 * result,
        },
    )


@kind("anwartschaft.deterioration", "Barwert der Risikoverschlechterung", level=2)
def deterioration(draw: Draw) -> Task:
    tariff, x, m, q = _tariff(draw), draw.integer(23, 40), draw.integer(3, 12), _terms(draw).deterioration
    period, later, annuity = _period(tariff, x, m), round(tariff.premium(x + m) / 12), round(tariff.annuity(x + m), 3)
    value = float(anwartschaft.small(period, anwartschaft.Terms(deterioration=q), later, annuity, 0).provision)
    return Task(
        text=f"Eine kleine Anwartschaft beginnt mit {x} und dauert {m} Jahre. In jedem Jahr steigt der nötige "
        f"Risikozuschlag um {percent(q)} des Tarifbeitrags, ohne Zinseszins. Der Tarif (Lehrgrundlage) kostet bei "
        f"Eintritt mit {x} monatlich {money(period.premium, digits=0)}, mit {x + m} monatlich {later} €. Es gilt "
        rf"$\ddot a_{{x+m}} = {tex(annuity, 3)}$ und $D_{{x+m}}/D_x = {tex(period.endowment, 4)}$. {_YEARLY} "
        "Welchen Barwert hat der Ausgleich der Risikoverschlechterung bei Beginn?",
        answer=value,
        unit="€",
        tolerance=0.002 * value,
        route=lambda r: r(r(m * q * later, 2) * 12 * annuity) * period.endowment,
        hint="Der Zuschlag, der bis zur Umwandlung aufgelaufen ist, fehlt danach lebenslang in jedem Monat.",
        solution=rf"Der fiktive Zuschlag ist ${m} \cdot {tex(q)} = {tex(m * q)}$ des späteren Beitrags, im Barwert"
        + formula(
            rf"{tex(m * q)} \cdot 12 \cdot {later} \cdot {tex(annuity, 3)} \cdot {tex(period.endowment, 4)}"
            f" = {tex(value, 2)}"
        ),
        mistakes={
            "Der Zuschlag wächst in jedem Jahr; der Faktor m fehlt.": value / m,
            "Das ist der Wert bei der Umwandlung. Rechnen Sie ihn auf den Beginn zurück.": value / period.endowment,
            "Der Zuschlag gehört zum Beitrag des Alters x + m.": value * period.premium / later,
        },
    )


def _weighted(weights: np.ndarray, values: np.ndarray) -> str:
    terms = " + ".join(rf"{tex(weight)} \cdot {tex(value)}" for weight, value in zip(weights, values, strict=True))
    return f"{terms} &= {tex(weights @ values)}"


@kind("anwartschaft.average", "Ein Satz für alle Dauern", level=2)
def average(draw: Draw) -> Task:
    tariff, x, share = _tariff(draw), draw.integer(23, 40), _terms(draw).proportional
    years = np.array([draw.integer(1, 3), draw.integer(4, 7), draw.integer(8, 14)])
    period = _period(tariff, x, years)
    exact = anwartschaft.small_on(tariff, x, years, replace(_terms(draw), initial=0))
    need = np.round((exact.parts["provision"] + exact.parts["conversion"]) * exact.gross)
    short, middle = draw.integer(35, 55, 5), draw.integer(20, 35, 5)
    weights = np.array([short, middle, 100 - short - middle]) / 100
    gross, none = 12 * period.premium * period.annuity, np.zeros(3)
    balance = anwartschaft.Balance(gross, share, none, none, none, need)
    result = balance.level_rate(weights)
    columns = {
        "Dauer $m$": list(years),
        "Anteil in %": [number(100 * g, 0) for g in weights],
        f"${_TEMPORARY}$": [number(a, 3) for a in period.annuity],
        "Bedarf in €": [number(n, 0) for n in need],
    }
    return Task(
        text="Kleine Anwartschaften verteilen sich bei Beginn auf drei Dauern (Lehrgrundlage). Der Bedarf ist der "
        "Barwert bei Beginn von allem, was die Nettobeiträge je Vertrag decken müssen; er gilt hier als fest."
        + table(columns)
        + f"Der Tarif kostet {money(period.premium, digits=0)} im Monat. Vom Anwartschaftsbeitrag gehen "
        f"{percent(share, 0)} als Zuschläge ab. {_YEARLY} Welcher einheitliche Beitragssatz deckt den Bedarf genau?",
        answer=result,
        unit="%",
        route=lambda r: r(weights @ need) / (12 * (1 - share) * period.premium * r(weights @ period.annuity, 3)),
        hint="Das Äquivalenzprinzip gilt für den ganzen Zugang. Mitteln Sie Bedarf und Rentenbarwert getrennt.",
        solution="Wir gewichten den Bedarf (in €) und den Rentenbarwert mit den Anteilen:"
        + formula(_weighted(weights, need), _weighted(weights, period.annuity))
        + "Die Nettobeiträge müssen den mittleren Bedarf decken, also ist"
        + formula(
            rf"\bar s = \frac{{{tex(weights @ need, 2)}}}{{12 \cdot {tex(1 - share)} \cdot {tex(period.premium)}"
            rf" \cdot {tex(weights @ period.annuity)}}} = {tex(result, 4)}"
        )
        + f"Das sind {percent(result)}.",
        mistakes={
            "Sie haben die Sätze nach Köpfen gemittelt. Lange Verträge zahlen aber öfter.": balance.mean_rate(weights),
            "Die Zuschläge fehlen.": result * (1 - share),
        },
    )


@kind("anwartschaft.small", "Beitragssatz der kleinen Anwartschaft", level=3)
def small(draw: Draw) -> Task:
    zillmer, terms = draw.integer(2, 4), _terms(draw)
    tariff, x, m = _tariff(draw, zillmer), draw.integer(23, 40), draw.integer(3, 10)
    (D, N), (Dm, Nm) = (tariff.commutation.loc[[x, x + m], ["D", "N"]] / 100).round().to_numpy()
    now, later = round(tariff.premium(x) / 12), round(tariff.premium(x + m) / 12)
    period = anwartschaft.Period(m, (N - Nm) / D, Dm / D, now)
    balance = anwartschaft.small(period, terms, later, Nm / Dm, zillmer)
    if not balance.parts["conversion"]:
        raise Redraw
    columns = {"$D$": (D, Dm), "$N$": (N, Nm), "Monatsbeitrag $b$ in €": (now, later)}
    return Task(
        text=f"Eine kleine Anwartschaft beginnt mit {x} und wird mit {x + m} umgewandelt. Der Tarif (Lehrgrundlage) "
        rf"zillmert bei der Umwandlung $\alpha = {zillmer}$ Monatsbeiträge; sie decken einen Teil der Kosten."
        + table({"Alter": [x, x + m]} | {name: [number(v, 0) for v in pair] for name, pair in columns.items()})
        + f"{_costs(terms)} Der nötige Risikozuschlag wächst jährlich um $q$ = {percent(terms.deterioration)} des "
        "Tarifbeitrags, ohne Zinseszins; nach der Umwandlung fehlt er lebenslang. Wie viel Prozent des "
        "Monatsbeitrags zum Alter bei Beginn kostet die Anwartschaft?",
        answer=balance.rate,
        unit="%",
        route=lambda r: (
            anwartschaft.small(
                anwartschaft.Period(m, r(period.annuity, significant=4), r(Dm / D, 4), now),
                terms,
                later,
                r(Nm / Dm, significant=4),
                zillmer,
            ).rate
        ),
        hint="Setzen Sie den Barwert der Nettobeiträge gleich der Summe aus drei Bedarfsposten. "
        "Der gesuchte Satz kommt auf beiden Seiten vor.",
        solution="Aus der Tabelle folgen"
        + formula(
            f"m &= {x + m} - {x} = {m}",
            rf"{_TEMPORARY} &= (N_x - N_{{x+m}}) / D_x = ({tex(N)} - {tex(Nm)}) / {tex(D)} = {tex(period.annuity, 4)}",
            rf"{{}}_mE_x &= D_{{x+m}} / D_x = {tex(Dm)} / {tex(D)} = {tex(Dm / D, 4)}",
            rf"\ddot a_{{x+m}} &= N_{{x+m}} / D_{{x+m}} = {tex(Nm)} / {tex(Dm)} = {tex(Nm / Dm, 4)}",
        )
        + "Beim Satz $s$ decken die Nettobeiträge die Kosten bei Beginn, die Kosten der Umwandlung über die "
        "Zillmerung hinaus und den lebenslang fehlenden Risikozuschlag:"
        + formula(
            rf"12 (1-\Delta^a) \, s \, b_x \, {_TEMPORARY} = {{}} & \alpha^a s \, b_x",
            r"& + \left(\alpha^u (b_{x+m} - s \, b_x) - \alpha \, b_{x+m}\right) {}_mE_x",
            r"& + 12 \, q \, m \, b_{x+m} \, \ddot a_{x+m} \, {}_mE_x",
        )
        + "Wir bringen alle Glieder mit $s$ nach links und teilen:"
        + formula(
            rf"s &= \frac{{{{}}_mE_x \, b_{{x+m}} (\alpha^u - \alpha + 12 \, q \, m \, \ddot a_{{x+m}})}}"
            rf"{{b_x (12 (1-\Delta^a) {_TEMPORARY} - \alpha^a + \alpha^u \, {{}}_mE_x)}}",
            rf"&= \frac{{{tex(Dm / D, 4)} \cdot {later} \cdot ({terms.conversion} - {zillmer} + 12 \cdot "
            rf"{tex(terms.deterioration)} \cdot {m} \cdot {tex(Nm / Dm, 4)})}}{{{_denominator(period, terms)}}}",
        )
        + f"Das sind {percent(balance.rate)}.",
        mistakes={
            "Sie haben die Zillmerung des Tarifs nicht von den Umwandlungskosten abgezogen.": (
                anwartschaft.small(period, terms, later, Nm / Dm, 0).rate
            ),
            "Die Umwandlungskosten fallen nur auf den Mehrbeitrag an.": replace(balance, relief=np.zeros(())).rate,
            "Nach der Umwandlung gilt der Beitrag des Alters x + m.": (
                anwartschaft.small(period, terms, now, Nm / Dm, zillmer).rate
            ),
        },
    )


@kind("anwartschaft.large", "Beitragssatz der großen Anwartschaft", level=3)
def large(draw: Draw) -> Task:
    tariff, terms, x, m = _tariff(draw), _terms(draw), draw.integer(25, 42), draw.integer(4, 12)
    period, reserve = _period(tariff, x, m), round(tariff.reserve(x, m))
    balance = anwartschaft.large(period, terms, reserve)
    return Task(
        text=f"Eine große Anwartschaft beginnt mit {x} und dauert {m} Jahre. Danach gilt der Beitrag des "
        f"Eintrittsalters, {money(period.premium, digits=0)} im Monat (Lehrgrundlage). Dazu muss bei der Umwandlung "
        f"die gezillmerte Alterungsrückstellung von {money(reserve, digits=0)} vorhanden sein. Es gilt "
        f"${_TEMPORARY} = {tex(period.annuity, 3)}$ und $D_{{x+m}}/D_x = {tex(period.endowment, 4)}$. {_costs(terms)} "
        "Die Anwartschaft trägt alle diese Kosten. Wie viel Prozent des Tarifbeitrags kostet sie?",
        answer=balance.rate,
        unit="%",
        tolerance=3e-4,
        route=lambda r: (
            r(period.endowment * (terms.conversion + reserve / period.premium), significant=4)
            / r(
                12 * (1 - terms.proportional) * period.annuity - terms.initial + terms.conversion * period.endowment,
                significant=4,
            )
        ),
        hint=r"Beim Satz $s$ steigt der Monatsbeitrag mit der Umwandlung um $(1-s) \, b_x$.",
        solution="Das Äquivalenzprinzip lautet"
        + formula(
            rf"12 (1-\Delta^a) \, s \, b_x \, {_TEMPORARY} = \alpha^a s \, b_x"
            r" + {}_mE_x \left(\alpha^u (1-s) \, b_x + {}_mV_x\right)"
        )
        + "Nach $s$ aufgelöst:"
        + formula(
            rf"s = \frac{{{tex(period.endowment, 4)} \cdot ({terms.conversion} \cdot {tex(period.premium)}"
            rf" + {tex(reserve)})}}{{{_denominator(period, terms)}}}"
        )
        + f"Das sind {percent(balance.rate)}.",
        mistakes={
            "Die Kosten der Umwandlung fehlen.": anwartschaft.large(period, replace(terms, conversion=0), reserve).rate,
            "Die Umwandlungskosten fallen nur auf den Mehrbeitrag an.": replace(balance, relief=np.zeros(())).rate,
            "Die Rückstellung ist erst im Alter x + m nötig; rechnen Sie sie auf den Beginn zurück.": (
                anwartschaft.large(period, terms, reserve / period.endowment).rate
            ),
        },
    )
