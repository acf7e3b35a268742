"""Topic 09: premium, ageing reserve, transfer value and premium adjustment in health insurance."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from aktuarlib import health
from aktuarlib.health import teaching
from aktuarlib.practice import rounding
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_SUMS = r"$N_x$ summiert die $D_y$ und $U_x$ die $K_y D_y$, jeweils ab dem Alter $x$."
_YEARLY = "Alle laufenden Zahlungen gelten als jährlich vorschüssig."


def _bases(draw: Draw) -> tuple[float, float]:
    """A rate of interest and a level of claims."""
    return draw.number(0.015, 0.035, 0.0025), draw.number(1.2, 2.4, 0.05)


def _extract(tariff: health.Tariff, ages: Sequence[int]) -> pd.DataFrame:
    """Whole-number N and U, from 10,000 lives."""
    return (tariff.commutation.loc[list(ages), ["N", "U"]] / 100).round()


def _shown(**columns: pd.Series) -> str:
    """A table by age. A name ending in ``_`` gets a prime."""
    ages = {"$x$": list(next(iter(columns.values())).index)}
    return table(ages | {f"${name.replace('_', chr(39))}_x$": [number(v, 0) for v in c] for name, c in columns.items()})


def _values(sums: pd.DataFrame, age: int) -> pd.Series:
    pair = sums.loc[age : age + 1]
    return health.from_sums(pair["N"], pair["U"]).loc[age]


def _present_values(tariff: health.Tariff, age: int) -> tuple[float, float]:
    return round(tariff.benefits(age)), round(tariff.annuity(age), 3)


def _costs(draw: Draw) -> health.Costs:
    return health.Costs(proportional=draw.number(0.06, 0.14, 0.01), fixed=draw.integer(180, 420, 10))


def _loadings(costs: health.Costs) -> str:
    return (
        rf"Die proportionalen Zuschläge betragen $\Delta$ = {percent(costs.proportional, 0)} des Bruttobeitrags, "
        rf"die Stückkosten $\gamma$ = {money(costs.fixed, digits=0)} im Jahr."
    )


@kind("ageing.claims", "Kopfschaden aus der Tabelle", level=1)
def claims(draw: Draw) -> Task:
    (interest, level), x = _bases(draw), draw.integer(25, 65)
    sums = _extract(teaching.tariff(interest, 1, level), range(x - 1, x + 2))
    (N, U), (N1, U1), K = sums.loc[x], sums.loc[x + 1], _values(sums, x)["K"]
    return Task(
        text=f"Ein Auszug aus einem Krankentarif (Lehrgrundlage): {_SUMS}{_shown(N=sums['N'], U=sums['U'])}"
        f"Wie hoch ist der Kopfschaden im Alter {x}?",
        answer=K,
        route=lambda r: K,
        unit="€",
        hint="Die Differenz zweier aufeinanderfolgender Summen ist ein einzelner Summand.",
        solution="Die Differenzen liefern $K_x D_x$ und $D_x$:"
        + formula(rf"K_{{{x}}} = \frac{{{tex(U)} - {tex(U1)}}}{{{tex(N)} - {tex(N1)}}} = {tex(K, 2)}"),
        mistakes={
            "U/N ist die Nettoprämie, also ein Mittel aller künftigen Kopfschäden.": U / N,
            "Das ist der Kopfschaden des Alters davor. Ziehen Sie die folgende Zeile ab.": _values(sums, x - 1)["K"],
        },
    )


@kind("ageing.interest", "Rechnungszins aus der Tabelle", level=1)
def interest_rate(draw: Draw) -> Task:
    interest, x = draw.number(0.01, 0.035, 0.0025), draw.integer(22, 40)
    tariff = teaching.tariff(interest, draw.number(0.7, 1.3, 0.05))
    N, lives = _extract(tariff, range(x - 1, x + 2))["N"], round(tariff.commutation.loc[x, "l"] / 100)
    D = N[x] - N[x + 1]
    return Task(
        text=f"In einem Krankentarif (Lehrgrundlage) ist $l_{{{x}}} = {tex(lives)}$ und $D_x = l_x v^x$."
        f"{_shown(N=N)}Bestimmen Sie den Rechnungszins. Er ist ein Vielfaches von 0,25 %.",
        answer=interest,
        route=lambda r: interest,
        unit="%",
        hint="Gewinnen Sie $D_x$ aus zwei Werten von $N$, und lösen Sie nach $i$ auf.",
        solution=f"Es ist $D_{{{x}}} = {tex(N[x])} - {tex(N[x + 1])} = {tex(D)}$, also"
        + formula(
            rf"i = \left(\frac{{{tex(lives)}}}{{{tex(D)}}}\right)^{{1/{x}}} - 1"
            f" = {tex(health.implied_interest(lives, D, x), 5)}"
        )
        + f"Der Rechnungszins ist {percent(interest)}.",
        mistakes={
            "Sie haben ohne Zinseszins gerechnet. Ziehen Sie die x-te Wurzel.": (lives / D - 1) / x,
            "Sie haben das D des Alters davor benutzt.": health.implied_interest(lives, N[x - 1] - N[x], x),
        },
    )


@kind("ageing.gross_premium", "Gezillmerter Monatsbeitrag", level=2)
def gross_premium(draw: Draw) -> Task:
    (interest, level), x, months = _bases(draw), draw.integer(24, 50), draw.integer(2, 8)
    A, a = _present_values(teaching.tariff(interest, 1, level), x)
    costs = replace(_costs(draw), zillmer=months / 12)
    B = health.premium(A, a, costs)
    return Task(
        text=rf"Zum Eintrittsalter {x} gehören $A_x = {tex(A)}$ € und $\ddot a_x = {tex(a, 3)}$ (Lehrgrundlage). "
        f"{_loadings(costs)} Gezillmert werden {months} Monatsbeiträge. {_YEARLY} "
        "Wie hoch ist der Monatsbeitrag, also ein Zwölftel des Jahresbruttobeitrags?",
        answer=B / 12,
        unit="€",
        tolerance=0.03,
        route=lambda r: r((r(A / a) + costs.fixed) / (costs.kept - r(months / 12 / a, 4))) / 12,
        hint=r"Die Beiträge müssen Leistungen, Stückkosten, Zuschläge und $\alpha B$ decken. "
        r"Messen Sie $\alpha$ in Jahresbeiträgen.",
        solution=r"Aus $B \ddot a = A + \gamma \ddot a + \Delta B \ddot a + \alpha B$ folgt"
        + formula(
            rf"B = \frac{{{tex(A)} + {tex(costs.fixed)} \cdot {tex(a, 3)}}}"
            rf"{{{tex(costs.kept)} \cdot {tex(a, 3)} - {months}/12}} = {tex(B, 2)}"
        )
        + f"Das sind {money(B / 12)} im Monat.",
        mistakes={
            "Die Zillmerung fehlt.": health.premium(A, a, replace(costs, zillmer=0)) / 12,
            "Sie haben Monatsbeiträge als Jahresbeiträge gezillmert.": (
                health.premium(A, a, replace(costs, zillmer=months)) / 12
            ),
            "Die Stückkosten fallen jedes Jahr an, nicht nur einmal.": (
                health.premium(A + costs.fixed, a, replace(costs, fixed=0)) / 12
            ),
        },
    )


@kind("ageing.recursion", "Die Rückstellung fortschreiben", level=2)
def recursion(draw: Draw) -> Task:
    (interest, level), x, m = _bases(draw), draw.integer(23, 35), draw.integer(3, 12)
    tariff = teaching.tariff(interest, teaching.REDUCED, level)
    V, P, K = (round(value) for value in (tariff.reserve(x, m), tariff.net_premium(x), tariff.claims(x + m)))
    q, kept, moved = (
        draw.number(0.0004, 0.0015, 0.0001),
        draw.number(0.005, 0.02, 0.001),
        draw.number(0.005, 0.03, 0.001),
    )
    result = health.next_reserve(V, P, K, interest, q + kept)
    return Task(
        text=f"Zu Beginn eines Jahres beträgt die Alterungsrückstellung {money(V, digits=0)} je Person. Sofort fällig "
        f"sind die Nettoprämie von {money(P, digits=0)} und der Kopfschaden von {money(K, digits=0)}. Der "
        f"Rechnungszins ist {percent(interest)}. Von den Versicherten des Jahresanfangs sterben {percent(q)}, und "
        f"{percent(kept + moved, 1)} kündigen. Davon entfallen {number(100 * moved, 1)} Prozentpunkte auf Wechsler, "
        "die am Jahresende ihre volle Rückstellung mitnehmen. Wie hoch ist die Rückstellung am Jahresende je "
        "verbliebener Person?",
        answer=result,
        unit="€",
        tolerance=0.5,
        route=lambda r: r((V + P - K) * (1 + interest)) / (1 - q - kept),
        hint="Nur wer ohne Rückstellung geht, vererbt etwas an das Kollektiv.",
        solution=f"Das reduzierte Storno ist $w' = {tex(kept + moved)} - {tex(moved)} = {tex(kept)}$. Damit gilt"
        + formula(
            rf"{{}}_{{m+1}}V = \frac{{({tex(V)} + {tex(P)} - {tex(K)}) \cdot {tex(1 + interest)}}}"
            rf"{{1 - {tex(q)} - {tex(kept)}}} = {tex(result, 2)}"
        ),
        mistakes={
            "Sie haben auch die mitgenommenen Rückstellungen vererbt.": (
                health.next_reserve(V, P, K, interest, q + kept + moved)
            ),
            "Die Vererbung durch Tod und Storno fehlt.": health.next_reserve(V, P, K, interest, 0),
            "Die Verzinsung fehlt.": health.next_reserve(V, P, K, 0, q + kept),
        },
    )


@kind("ageing.transfer", "Übertragungswert", level=2)
def transfer(draw: Draw) -> Task:
    (interest, level), x, m = _bases(draw), draw.integer(25, 45), draw.integer(2, 4)
    costs = replace(_costs(draw), zillmer=draw.integer(3, 8) / 12)
    tariff = teaching.tariff(interest, teaching.REDUCED, level, costs)
    V, Z = round(tariff.reserve(x, m)), round(costs.zillmer * tariff.premium(x))
    five, left = round(tariff.annuity(x, 5), 3), round(tariff.annuity(x + m, 5 - m), 3)
    spread, extra = health.spread_reserve(V, Z, left, five), round(0.105 * m * tariff.premium(x))
    cap = round(spread * draw.number(0.7, 1.3, 0.01))
    value = health.transfer_value(spread, cap, extra)
    ways: list[rounding.Route] = [
        lambda r: health.transfer_value(V + r(Z * r(left / five, 3)), cap, extra),
        lambda r: health.transfer_value(V + r(r(Z / five) * left), cap, extra),
    ]
    if cap < spread:
        other = {"Die Obergrenze durch den Basistarif fehlt.": spread + extra}
        other["Die Obergrenze gilt nicht für die Rückstellung aus dem Zuschlag; sie kommt hinzu."] = cap
    else:
        other = {"Die fiktive Rückstellung ist nur eine Obergrenze.": cap + extra}
        other["Die Zillmerkosten sind nicht auf fünf Jahre verteilt."] = health.transfer_value(V, cap, extra)
        other["Die Rückstellung aus dem gesetzlichen Zuschlag fehlt."] = spread
    return Task(
        text=f"Eine Person mit einem Vertrag von 2015 wechselt nach {m} Jahren ihren privaten Vollversicherer. Ihre "
        f"gezillmerte Alterungsrückstellung beträgt {money(V, digits=0)}, die fiktive des Basistarifs "
        f"{money(cap, digits=0)} und die aus dem gesetzlichen Zuschlag {money(extra, digits=0)}. Gezillmert wurden "
        f"{money(Z, digits=0)} Abschlusskosten. Verteilen Sie sie auf fünf gleiche vorschüssige Jahresraten, mit "
        rf"$\ddot a_{{{x}:\enclose{{actuarial}}{{5}}}} = {tex(five, 3)}$ und "
        rf"$\ddot a_{{{x + m}:\enclose{{actuarial}}{{{5 - m}}}}} = {tex(left, 3)}$. Wie hoch ist der Übertragungswert?",
        answer=value,
        unit="€",
        tolerance=0.5,
        route=max(ways, key=rounding.spread),
        hint="Die noch nicht fälligen Raten erhöhen die Rückstellung. Prüfen Sie danach die Obergrenze.",
        solution="Mit verteilten Kosten beträgt die Rückstellung"
        + formula(rf"{tex(V)} + {tex(Z)} \cdot \frac{{{tex(left, 3)}}}{{{tex(five, 3)}}} = {tex(spread, 2)}")
        + "Sie zählt bis zur fiktiven Rückstellung; die aus dem Zuschlag kommt ganz hinzu:"
        + formula(rf"\min({tex(spread, 2)};\ {tex(cap)}) + {tex(extra)} = {tex(value, 2)}"),
        mistakes=other,
    )


@kind("ageing.limiting", "Einmalbeitrag für eine Limitierung", level=2)
def limiting(draw: Draw) -> Task:
    (interest, _), age, costs = _bases(draw), draw.integer(55, 80), _costs(draw)
    a = round(teaching.tariff(interest).annuity(age), 3)
    old, cap = draw.integer(420, 780, 10), draw.number(0.05, 0.1, 0.01)
    new = round(old * (1 + cap + draw.number(0.02, 0.09, 0.01)))
    cut = new - old * (1 + cap)
    single = health.limiting_cost(12 * cut, a, costs)
    return Task(
        text=f"Im Alter {age} müsste ein Monatsbeitrag von {old} € auf {new} € steigen. Der Versicherer begrenzt die "
        f"Erhöhung dauerhaft auf {percent(cap, 0)}. Nach den neuen Grundlagen ist "
        rf"$\ddot a = {tex(a, 3)}$. {_loadings(costs)} {_YEARLY} Welcher Einmalbeitrag ist nötig?",
        answer=single,
        unit="€",
        tolerance=1,
        route=lambda r: 12 * cut * r(costs.kept * a, 3),
        hint="Zu ersetzen ist der Barwert dessen, was nach den proportionalen Zuschlägen vom Beitrag fehlt.",
        solution=rf"Im Monat fehlen ${new} - {tex(1 + cap)} \cdot {old} = {tex(cut, 2)}$ €. "
        "Die Stückkosten ändern sich durch die Limitierung nicht."
        + formula(rf"E = 12 \cdot {tex(cut, 2)} \cdot {tex(costs.kept)} \cdot {tex(a, 3)} = {tex(single, 2)}"),
        mistakes={
            "Der Faktor 1 − Δ fehlt: Auf den erlassenen Beitrag fallen keine Zuschläge an.": (
                health.limiting_cost(12 * cut, a)
            ),
            "Der Rentenbarwert gehört zu Jahresbeträgen; der Faktor 12 fehlt.": single / 12,
            "Sie haben die ganze Erhöhung finanziert.": health.limiting_cost(12 * (new - old), a, costs),
        },
    )


@kind("ageing.portfolio", "Rückstellung eines Teilbestands", level=3)
def portfolio(draw: Draw) -> Task:
    (interest, level), x, m = _bases(draw), draw.integer(22, 30), draw.integer(6, 15)
    people, u = draw.integer(200, 900, 50), x + m
    usual, reduced = (
        _extract(teaching.tariff(interest, lapse, level), (x, x + 1, u, u + 1)) for lapse in (1, teaching.REDUCED)
    )

    def heads(sums: pd.DataFrame) -> float:
        return float(people * _values(sums, u)["D"] / _values(sums, x)["D"] * (1 + interest) ** m)

    def per_head(sums: pd.DataFrame) -> float:
        start, now = _values(sums, x), _values(sums, u)
        return float(health.reserve(now["A"], now["a"], health.premium(start["A"], start["a"])))

    exact, V = heads(usual), per_head(reduced)
    if abs(exact % 1 - 0.5) < 0.15:
        raise Redraw
    left, (N, U), (Nu, Uu) = round(exact), reduced.loc[x], reduced.loc[u]
    D, D_later, Du = _values(usual, x)["D"], _values(usual, u)["D"], _values(reduced, u)["D"]

    def difference(symbol: str, sums: pd.DataFrame, age: int) -> str:
        first, second = sums["N"][age], sums["N"][age + 1]
        return f"{symbol}_{{{age}}} &= {tex(first)} - {tex(second)} = {tex(first - second)}"

    return Task(
        text="Ein ungezillmerter Tarif mit Übertragungswert (Lehrgrundlage) rechnet mit "
        f"{percent(interest)} Zins. {_SUMS} Werte mit Strich beruhen auf dem reduzierten Storno des internen Modells."
        + _shown(N=usual["N"], U=usual["U"], N_=reduced["N"], U_=reduced["U"])
        + f"{people} Personen treten mit {x} Jahren ein. Welche Alterungsrückstellung ist nach {m} Jahren für den "
        "erwarteten Restbestand zu bilden? Runden Sie den Bestand auf ganze Personen, die Faktoren dafür auf "
        "mindestens fünf Nachkommastellen.",
        answer=left * V,
        unit="€",
        digits=0,
        tolerance=2e-4 * left * V,
        route=lambda r: left * r(r(Uu / Du) - r(U / N, 2) * r(Nu / Du, 3), 2),
        hint="Die Zahl der Personen folgt aus den Spalten ohne Strich, die Rückstellung aus denen mit Strich. "
        "$D_x$ enthält noch die Abzinsung.",
        solution="Aus $D_x = N_x - N_{x+1}$ folgt"
        + formula(difference("D", usual, x), difference("D", usual, u), difference("D'", reduced, u))
        + "Den Bestand bestimmt das volle Storno. Wegen $l_x = D_x (1+i)^x$ bleiben"
        + formula(
            rf"{people} \cdot \frac{{{tex(D_later)}}}{{{tex(D)}}}"
            rf" \cdot {tex(1 + interest)}^{{{m}}} = {tex(exact, 2)} \approx {left}"
        )
        + "Personen. Prämie und Rückstellung je Person folgen aus den Spalten mit Strich, in €:"
        + formula(
            rf"P' &= U'_{{{x}}} / N'_{{{x}}} = {tex(U)} / {tex(N)} = {tex(U / N, 6)}",
            rf"{{}}_{{{m}}}V' &= (U'_{{{u}}} - P' \, N'_{{{u}}}) / D'_{{{u}}}",
            rf"&= \frac{{{tex(Uu)} - {tex(U / N, 6)} \cdot {tex(Nu)}}}{{{tex(Du)}}} = {tex(V, 4)}",
        )
        + f"Für den Restbestand sind das {left} · {money(V, digits=4)} = {money(left * V, digits=0)}.",
        mistakes={
            "Sie haben die Köpfe mit dem reduzierten Storno gezählt. Auch Wechsler gehen.": round(heads(reduced)) * V,
            "Prämie und Rückstellung brauchen die Werte mit Strich.": left * per_head(usual),
            "Sie haben mit dem Anfangsbestand gerechnet.": people * V,
            "Der Quotient der D enthält noch die Abzinsung.": round(exact / (1 + interest) ** m) * V,
        },
    )


@kind("ageing.adjustment", "Beitrag nach einer Anpassung", level=3)
def adjustment(draw: Draw) -> Task:
    (interest, level), costs = _bases(draw), _costs(draw)
    x, age, alpha = draw.integer(24, 32), draw.integer(37, 51), draw.choice([0.25, 0.5, 0.75])
    before = teaching.tariff(interest, teaching.REDUCED, level, costs)
    after = teaching.tariff(interest - 0.0025, teaching.REDUCED, level * draw.number(1.06, 1.2, 0.01))
    (A_old, a_old), (A, a), B = _present_values(before, age), _present_values(after, age), round(before.premium(x))
    V, kept = health.reserve(A_old, a_old, B, costs), tex(costs.kept)
    result = health.adjustment(A, a, V, B, age, costs, alpha)
    young, gamma = age < health.NO_NEW_COSTS_FROM_AGE, tex(costs.fixed)
    used = tex(alpha * young)
    slip = "Die Zillmerung des Mehrbeitrags fehlt." if young else "Ab 45 darf nicht erneut gezillmert werden."
    values = {"alt": [money(A_old, digits=0), number(a_old, 3)], "neu": [money(A, digits=0), number(a, 3)]}

    def route(r: rounding.Working) -> float:
        held = r(A_old - r(costs.kept * B - costs.fixed) * a_old)
        return (r(A + costs.fixed * a) - held - r(alpha * young * B)) / r(costs.kept * a - alpha * young, 3)

    return Task(
        text=f"Eine Person hat das {age}. Lebensjahr gerade vollendet und zahlt bisher {money(B, digits=0)} im Jahr. "
        "Wegen dauerhaft höherer Leistungen werden die Rechnungsgrundlagen angepasst (Lehrgrundlage)."
        + table({"im erreichten Alter": ["Leistungsbarwert", "Rentenbarwert"]} | values)
        + f"{_loadings(costs)} Beide bleiben gleich. Soweit erlaubt, wird der jährliche Mehrbeitrag mit "
        rf"$\alpha' = {tex(alpha)}$ gezillmert. {_YEARLY} Wie hoch ist der neue Jahresbeitrag?",
        answer=result.new,
        unit="€",
        tolerance=0.3,
        route=route,
        hint="Berechnen Sie die vorhandene Rückstellung mit den alten Grundlagen, und rechnen Sie sie voll an.",
        solution="Vorhanden ist die Rückstellung"
        + formula(rf"V = {tex(A_old)} + ({gamma} - {kept} \cdot {tex(B)}) \cdot {tex(a_old, 3)} = {tex(V, 2)}")
        + ("Vor 45 darf gezillmert werden." if young else r"Ab 45 ist $\alpha' = 0$ zu setzen.")
        + r" Aus $V + (1-\Delta) \ddot a^n B^n = A^n + \gamma \ddot a^n + \alpha' (B^n - B^a)$ folgt"
        + formula(
            rf"B^n = \frac{{{tex(A)} + {gamma} \cdot {tex(a, 3)} - {tex(V, 2)} - {used} \cdot {tex(B)}}}"
            rf"{{{kept} \cdot {tex(a, 3)} - {used}}} = {tex(result.new, 2)}"
        ),
        mistakes={
            slip: result.limited if young else health.adjustment(A, a, V, B, x, costs, alpha).new,
            "Die vorhandene Rückstellung ist nicht angerechnet.": health.adjustment(A, a, 0, B, age, costs, alpha).new,
            "Sie haben den ganzen neuen Beitrag gezillmert.": health.adjustment(A, a, V, 0, x, costs, alpha).new,
        },
    )
