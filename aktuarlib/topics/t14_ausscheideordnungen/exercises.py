"""Topic 14: competing causes, the population model, turnover and vesting."""

import math

import numpy as np
import pandas as pd

from aktuarlib import decrements, pension
from aktuarlib.pension import population, turnover, vesting
from aktuarlib.pension.service import MONTH
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, permille, tex

_UNIFORM = "Die Ursachen wirken unabhängig voneinander, und jede für sich ist über das Jahr gleichverteilt."


@kind("decrements.dependent", "Abhängige Wahrscheinlichkeit", level=1)
def dependent(draw: Draw) -> Task:
    i, s = draw.number(0.01, 0.06, 0.001), draw.number(0.04, 0.2, 0.005)
    value = decrements.dependent([i, s])[0]
    return Task(
        text=f"Aktive scheiden nur durch Invalidität oder Fluktuation aus. Die unabhängigen einjährigen "
        f"Wahrscheinlichkeiten sind {percent(i, 1)} für Invalidität und {percent(s, 1)} für Fluktuation. {_UNIFORM} "
        "Wie groß ist die abhängige Invalidisierungswahrscheinlichkeit?",
        answer=value,
        unit="%",
        digits=3,
        route=lambda r: i * r(1 - s / 2, 4),
        hint="Wer durch Fluktuation geht, fehlt im Mittel ein halbes Jahr.",
        solution="Träfen beide Ursachen, so käme in der Hälfte der Fälle die Fluktuation zuerst:"
        + formula(rf"i = i^* \left(1 - \tfrac12 s^*\right) = {tex(i)} \cdot {tex(1 - s / 2)} = {tex(value)}"),
        mistakes={
            "Der Faktor 1/2 fehlt: Die Fluktuation kommt nur in der Hälfte der Fälle zuerst.": i * (1 - s),
            "Sie haben geteilt. Konkurrenz macht die Wahrscheinlichkeit kleiner.": i / (1 - s / 2),
        },
    )


@kind("decrements.standard", "Fluktuation nach der Standardformel", level=1)
def standard(draw: Draw) -> Task:
    start, entries, exits, others = (
        draw.integer(80, 260),
        draw.integer(25, 70),
        draw.integer(12, 40),
        draw.integer(3, 9),
    )
    end = start + entries - exits - others
    value = turnover.standard_rate(start, end, exits)
    return Task(
        text=f"Eine Altersgruppe beginnt das Jahr mit {start} Aktiven und beendet es mit {end}. Im Lauf des Jahres "
        f"treten {entries} ein, {exits} kündigen, und {others} scheiden aus anderen Gründen aus. Bestimmen Sie die "
        "partielle Fluktuationshäufigkeit nach der Standardformel.",
        answer=value,
        unit="%",
        route=lambda r: value,
        hint="Zugänge und sonstige Abgänge stehen im Mittel ein halbes Jahr unter Beobachtung.",
        solution="Die Zugänge und die sonstigen Abgänge stecken schon im Endbestand:"
        + formula(
            rf"q = \frac{{2T}}{{B^A + B^E + T}} = \frac{{2 \cdot {exits}}}{{{start} + {end} + {exits}}} = "
            rf"{tex(value, 4)}"
        ),
        mistakes={
            "Sie haben nur durch den Anfangsbestand geteilt; auch Zugänge können kündigen.": exits / start,
            "Im Nenner fehlen die Kündigungen selbst.": 2 * exits / (start + end),
            "Sie haben alle Abgänge gezählt, nicht nur die Kündigungen.": turnover.standard_rate(
                start, end, exits + others
            ),
        },
    )


@kind("decrements.three", "Drei konkurrierende Ursachen", level=2)
def three(draw: Draw) -> Task:
    i, q, s = draw.number(0.03, 0.09, 0.001), draw.number(0.01, 0.02, 0.001), draw.number(0.1, 0.2, 0.01)
    heads = draw.integer(20_000, 60_000, 1000)
    rate = decrements.dependent([i, q, s])[0]
    return Task(
        text=f"Ein Bestand hat {number(heads, 0)} gleichaltrige Aktive. Die unabhängigen einjährigen "
        f"Wahrscheinlichkeiten sind {percent(i, 1)} für Invalidität, {percent(q, 1)} für Tod und {percent(s, 0)} für "
        f"Fluktuation. {_UNIFORM} Wie viele scheiden im Erwartungswert binnen eines Jahres durch Invalidität aus? "
        "Rechnen Sie ohne Näherung und mit mindestens sechs Nachkommastellen.",
        answer=heads * rate,
        digits=1,
        tolerance=max(0.1, 1e-4 * heads * rate),
        route=lambda r: heads * r(i * r(rate / i, 6), 6),
        hint="Integrieren Sie über das Jahr die Wahrscheinlichkeit, dass die beiden anderen Ursachen noch ausstehen.",
        solution=formula(
            r"i &= i^* \int_0^1 (1 - t\,q^*)(1 - t\,s^*)\,dt = i^* \left(1 - \tfrac12 (q^* + s^*) + \tfrac13 q^* "
            r"s^*\right)",
            rf"&= {tex(i)} \left(1 - \tfrac12 ({tex(q)} + {tex(s)}) + \tfrac13 \cdot {tex(q)} \cdot {tex(s)}\right) "
            f"= {tex(rate, 7)}",
        )
        + f"Bei {number(heads, 0)} Aktiven sind das {number(heads * rate, 1)} Fälle.",
        mistakes={
            "Der Term mit dem Produkt der beiden anderen Ursachen fehlt.": heads * i * (1 - (q + s) / 2),
            "Sie haben die Konkurrenz durch den Tod vergessen.": heads * decrements.dependent([i, s])[0],
            "Die anderen Ursachen wirken nur bis zur Invalidität, nicht das ganze Jahr.": heads * i * (1 - q) * (1 - s),
        },
    )


@kind("decrements.spouse", "Tod mit hinterbliebenem Ehegatten", level=2)
def spouse(draw: Draw) -> Task:
    x = draw.integer(57, 63)
    q_aa, i, q_i = draw.number(0.006, 0.012, 0.0001), draw.number(0.03, 0.09, 0.001), draw.number(0.025, 0.05, 0.001)
    h, q_w = draw.number(0.65, 0.85, 0.01), draw.number(0.005, 0.009, 0.0001)
    q_a = population.dies(q_aa, i, q_i)
    value = population.leaves_spouse(q_a, h, q_w)
    given = {
        f"$q^{{aa}}_{{{x}}}$": [permille(q_aa, 1)],
        f"$i_{{{x}}}$": [permille(i, 0)],
        f"$q^i_{{{x}}}$": [permille(q_i, 0)],
        f"$h_{{{x}}}$": [percent(h, 0)],
        f"$q^w_{{{x - 3}}}$": [permille(q_w, 1)],
    }
    return Task(
        text=f"Ein Aktiver ist {x} Jahre alt, ein etwaiger Ehegatte drei Jahre jünger. Übergänge liegen in der "
        f"Jahresmitte, und Todesfälle sind in jeder Gruppe über das Jahr gleichverteilt.{table(given)}"
        "Mit welcher Wahrscheinlichkeit stirbt er binnen eines Jahres, ob aktiv oder invalide, und hinterlässt einen "
        "Ehegatten, der am Jahresende lebt?",
        answer=value,
        unit="‰",
        digits=3,
        tolerance=1e-3 * value,
        route=lambda r: r(q_aa + i * r(decrements.rest_of_year(q_i), 5), 5) * h * r(value / (q_a * h), 4),
        hint=r"Für das zweite Halbjahr gilt ${}_{0{,}5}q_{x+0{,}5} = 0{,}5\,q_x / (1 - 0{,}5\,q_x)$.",
        solution="Zuerst der Tod in einem der beiden Zustände, dann Ehe und Überleben des Ehegatten:"
        + formula(
            rf"q^a &= {tex(q_aa)} + {tex(i)} \cdot \frac{{{tex(q_i / 2)}}}{{{tex(1 - q_i / 2)}}} = {tex(q_a, 7)}",
            rf"p^{{aw}} &= {tex(q_a, 7)} \cdot {tex(h)} \cdot \frac{{{tex(1 - q_w)}}}{{{tex(1 - q_w / 2)}}} = "
            rf"{tex(value, 6)}",
        ),
        mistakes={
            "Der Tod nach Invalidität im selben Jahr fehlt.": population.leaves_spouse(q_aa, h, q_w),
            "Der Ehegatte muss das zweite Halbjahr noch überleben.": q_a * h,
            "Nach der Invalidität bleibt nur ein halbes Jahr, kein ganzes.": population.leaves_spouse(
                q_aa + i * q_i, h, q_w
            ),
        },
    )


@kind("decrements.monthly", "Fluktuation aus einer Personalliste", level=3)
def monthly(draw: Draw) -> Task:
    year, stayers = draw.integer(2015, 2025), draw.integer(2, 7)
    january, day = np.datetime64(f"{year}-01"), np.timedelta64(1, "D")
    old = [(-draw.integer(3, 60), 0, draw.integer(1, 11)) for _ in range(3)]
    hired = draw.integer(1, 6)
    new = (hired, 0, draw.integer(hired + 1, 11))
    staying = [(draw.integer(1, 9), delay, None) for delay in (0, draw.choice([1, 14]))]
    spells = [
        (january + month * MONTH + delay * day, pd.NaT if last is None else january + last * MONTH - day)
        for month, delay, last in draw.shuffled([*old, new, *staying])
    ]
    staff = pd.DataFrame(
        [*spells, *[(january - 12 * MONTH, pd.NaT)] * stayers], columns=["entry", "exit"], dtype="datetime64[s]"
    )
    staff = staff.assign(name="", birth=pd.Timestamp(year - 30, 1, 1))
    rates, months = turnover.rates(staff, year), turnover.by_month(staff, year).query("exits > 0")
    if len(months) < 3:
        raise Redraw
    shown = {
        word: ["–" if pd.isna(when) else f"{when:%d.%m.%Y}" for when in staff[name].iloc[: len(spells)]]
        for name, word in (("entry", "Eintritt"), ("exit", "Austritt"))
    }
    factors = r" \cdot ".join(
        rf"\frac{{{n - t}}}{{{n}}}" for n, t in zip(months["start"], months["exits"], strict=True)
    )
    return Task(
        text=f"In einer Altersgruppe sind {stayers} Personen das ganze Jahr {year} beschäftigt. Dazu kommen die "
        "folgenden sechs. Jeder Austritt ist eine Kündigung; sein Datum ist der letzte Tag im Dienst."
        + table({"Person": list("ABCDEF")} | shown)
        + "Messen Sie die Austritte jedes Monats am Bestand des Monatsersten, Eintritte dieses Tages eingeschlossen. "
        "Welche Fluktuationshäufigkeit ergibt sich daraus für das Jahr?",
        answer=rates.monthly,
        unit="%",
        route=lambda r: 1 - math.prod(r(1 - rate, 4) for rate in months["rate"]),
        hint="Nur Monate mit Austritten zählen. Multiplizieren Sie deren Verbleibhäufigkeiten.",
        solution="In diesen Monaten geht jemand:"
        + table(
            {
                "Monatserster": [f"01.{k:02d}.{year}" for k in months.index],
                "Bestand": list(months["start"]),
                "Austritte im Monat": list(months["exits"]),
            }
        )
        + formula(rf"q = 1 - {factors} = {tex(rates.monthly, 4)}"),
        mistakes={
            "Sie haben die Monatshäufigkeiten addiert.": months["rate"].sum(),
            "Das ist die Verbleibhäufigkeit; Sie müssen sie noch von 1 abziehen.": 1 - rates.monthly,
            "Das ist der Wert der Standardformel.": rates.standard,
        },
    )


@kind("decrements.vested", "Erwartete Leistung mit m/n-Anwartschaft", level=3)
def vested(draw: Draw) -> Task:
    x, m, interest = draw.integer(25, 34), draw.integer(11, 18), draw.number(0.03, 0.06, 0.005)
    n, age, rent = 65 - x, x + m, draw.integer(2400, 7200, 120)
    i, s = round(0.007 * 1.15 ** (age - 48) * draw.number(0.9, 1.3, 0.01), 4), draw.number(0.02, 0.06, 0.005)
    a_i = round(11 * (1.06 / (1 + interest)) ** 10 + draw.number(0, 1, 0.01), 2)
    now = round(1.7 * rent * a_i * (1 + interest) ** (age - 62), -2)
    later = round(now * (0.997 + interest), -2)
    half, hat = (1 + interest) ** -0.5, decrements.beside_measured(i, s)
    b_now, b_later = vesting.vested_share([m, m + 1], n) * [now, later]
    disabled, leaving = half * rent * a_i, half * pension.mid_year(b_now, b_later)
    value = hat * disabled + s * leaving

    def route(r: Working) -> float:
        discount, kept = r(half, 4), (r(m / n, 4) * now + r((m + 1) / n, 4) * later) / 2
        return r(hat, significant=4) * r(discount * rent * a_i) + s * r(discount * kept)

    return Task(
        text=f"Ein Aktiver trat mit {x} ein und ist jetzt {age}; die Altersgrenze ist 65, der Zins "
        f"{percent(interest, 1)}. Die Tafel kennt keine Fluktuation und nennt die Invalidisierungswahrscheinlichkeit "
        f"$i = {tex(i)}$. Im Betrieb wurde die abhängige Fluktuationswahrscheinlichkeit $s = {tex(s)}$ gemessen."
        f"\n\nInvalidität in diesem Jahr löst eine Jahresrente von {money(rent, digits=0)} aus; die Invalidenrente 1 "
        f"hat zur Jahresmitte den Barwert $a^i = {tex(a_i, 2)}$. Bei Fluktuation bleibt die m/n-Anwartschaft, beim Tod "
        f"nichts. Ungekürzt und ohne Fluktuation hat die Zusage jetzt den Barwert {money(now, digits=0)} und in einem "
        f"Jahr {money(later, digits=0)}.\n\nAbgänge liegen in der Jahresmitte. Kürzen Sie dafür jeden der beiden "
        "Barwerte mit der dann erreichten Quote, und bilden Sie das Mittel. Welchen Erwartungswert haben die "
        "Leistungen, die dieses Jahr auslöst, bewertet zum Jahresbeginn?",
        answer=value,
        unit="€",
        tolerance=5e-4 * value,
        route=route,
        hint=r"$\hat L = \hat\imath \, L^{(1)} + s \, L^{(2)}$. Nur einer der beiden Werte $i$ und $s$ ist zu "
        r"berichtigen.",
        solution=f"Es ist $m = {m}$, $n = {n}$ und $v^{{1/2}} = {tex(half, 6)}$. In Euro:"
        + formula(
            rf"\hat\imath &= {tex(i)} \cdot (1 - {tex(s / 2)}) = {tex(hat)}",
            rf"L^{{(1)}} &= v^{{1/2}} \cdot {tex(rent)} \cdot {tex(a_i, 2)} = {tex(disabled, 2)}",
            rf"L^{{(2)}} &= v^{{1/2}} \cdot \tfrac12 \left(\tfrac{{{m}}}{{{n}}} \cdot {tex(now)} + "
            rf"\tfrac{{{m + 1}}}{{{n}}} \cdot {tex(later)}\right) = {tex(leaving, 2)}",
            rf"\hat L &= {tex(hat)} \cdot {tex(disabled, 2)} + {tex(s)} \cdot {tex(leaving, 2)} = {tex(value, 2)}",
        ),
        mistakes={
            "Der Tafelwert i muss um die Konkurrenz der Fluktuation gekürzt werden.": i * disabled + s * leaving,
            "Die Abzinsung um ein halbes Jahr fehlt.": value / half,
            "Die Kürzung mit m/n fehlt.": hat * disabled + s * half * pension.mid_year(now, later),
        },
    )
