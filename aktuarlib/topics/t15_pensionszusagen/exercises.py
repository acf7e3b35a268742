"""Topic 15: pension vectors, contribution-based promises, Teilwert and projected unit credit."""

from datetime import date

from aktuarlib import pension
from aktuarlib.pension import promises, teaching
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Route, spread
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, permille, tex
from aktuarlib.topics.t15_pensionszusagen import tables


@kind("pension.cost", "Kosten nach der Faustformel", level=1)
def cost(draw: Draw) -> Task:
    years, accrual = draw.integer(20, 40, 5), draw.number(0.002, 0.008, 0.0005)
    interest, payroll = draw.choice([0.02, 0.03]), draw.integer(2_000_000, 12_000_000, 100_000)
    rate = promises.rule_of_thumb(accrual, interest)
    return Task(
        text=f"Eine Zusage erreicht nach {years} Dienstjahren {percent(years * accrual, None)} des letzten Entgelts. "
        "Nach einer Faustformel kosten 0,1 % Rente je Dienstjahr laufend 1 % des Entgelts bei 3 % Realzins und 1,3 % "
        f"bei 2 %. Was kostet die Zusage im Jahr bei einer Entgeltsumme von {money(payroll, digits=0)} und einem "
        f"Realzins von {percent(interest, 0)}?",
        answer=rate * payroll,
        unit="€",
        digits=0,
        tolerance=1,
        route=lambda _: rate * payroll,
        hint="Rechnen Sie zuerst die Steigerung je Dienstjahr aus.",
        solution=f"Je Dienstjahr wächst die Rente um {percent(years * accrual, None)} / {years} = "
        f"{percent(accrual, None)}, das {number(1000 * accrual, None)}-Fache von 0,1 %. Der Kostensatz ist also "
        f"{number(1000 * accrual, None)} · {percent(promises.rule_of_thumb(0.001, interest), None)} = "
        f"{percent(rate, None)}, in Euro:" + formula(rf"{tex(rate)} \cdot {tex(payroll)} = {tex(rate * payroll, 0)}"),
        mistakes={
            "Sie haben den Satz des anderen Realzinses genommen.": payroll
            * promises.rule_of_thumb(accrual, 0.05 - interest),
            "Die Formel gilt für die Steigerung je Dienstjahr, nicht für die ganze Rente.": years * rate * payroll,
        },
    )


@kind("pension.unit_credit", "PUC-Wert einer Altersrente", level=2)
def unit_credit(draw: Draw) -> Task:
    x, m, rent = draw.integer(25, 38), draw.integer(6, 20), draw.integer(300, 900, 10)
    interest, trend = draw.number(0.02, 0.045, 0.005), draw.number(0.015, 0.03, 0.005)
    n, stay, annuity = 65 - x, draw.number(0.8, 0.92, 0.01), round(19 - 120 * interest + draw.number(0, 1, 0.01), 2)
    growth = (1 + trend) ** (n - m)
    full = 12 * rent * growth * annuity * stay / (1 + interest) ** (n - m)
    value = pension.earned_share(m, n) * full
    return Task(
        text=f"Ein Mitarbeiter trat mit {x} ein und ist heute {x + m}. Zugesagt ist nur eine Altersrente ab 65, die er "
        f"gleichmäßig über die ganze Dienstzeit erdient. Beim heutigen Gehalt betrüge sie {money(rent, digits=0)} im "
        f"Monat. Sie folgt dem Gehalt, das bis 65 jedes Jahr um {percent(trend, 1)} steigt, zuletzt unmittelbar vor "
        f"Rentenbeginn. Er erreicht die Rente mit der Wahrscheinlichkeit {percent(stay, 0)}; die Jahresrente 1 ist "
        f"dann {number(annuity)} wert. Berechnen Sie die Verpflichtung nach der PUC-Methode beim Zins "
        f"{percent(interest, 1)}.",
        answer=value,
        unit="€",
        digits=0,
        tolerance=5e-4 * value,
        route=lambda r: (
            r(m / n, 4)
            * r(
                12
                * r(rent * r(growth, significant=4))
                * r(annuity * stay, 2)
                / r((1 + interest) ** (n - m), significant=4)
            )
        ),
        hint="Rechnen Sie die Rente auf das Alter 65 hoch. Von ihrem Barwert zählt nur der schon erdiente Anteil.",
        solution=f"Von $65 - {x} = {n}$ Dienstjahren sind ${x + m} - {x} = {m}$ erdient; es bleiben {n - m}. "
        "Jahresrente $R$ mit 65, ihr heutiger Barwert $B$ und dessen erdienter Teil sind, in Euro:"
        + formula(
            rf"R &= 12 \cdot {rent} \cdot {tex(1 + trend)}^{{{n - m}}} = {tex(12 * rent * growth, 2)}",
            rf"B &= R \cdot {tex(annuity, 2)} \cdot {tex(stay)} \cdot {tex(1 + interest)}^{{-{n - m}}} = "
            rf"{tex(full, 2)}",
            rf"V^{{\text{{PUC}}}} &= \tfrac{{{m}}}{{{n}}} \, B = {tex(value, 0)}",
        ),
        mistakes={
            "Das ist der volle Barwert; erdient ist erst ein Teil.": full,
            "Die künftigen Gehaltssteigerungen fehlen.": value / growth,
            "Die Wahrscheinlichkeit, die Rente zu erreichen, fehlt.": value / stay,
        },
    )


@kind("pension.vector", "Ein Eintrag des Rentenvektors", level=1)
def vector(draw: Draw) -> Task:
    birth = date(draw.integer(1965, 1985), draw.choice([1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12]), draw.integer(1, 28))
    entry = date(birth.year + draw.integer(22, 32), draw.integer(2, 12), 1)
    step, age = draw.integer(6, 25), draw.integer(44, 56)
    years = promises.career(birth, entry)
    value = promises.service_vector(years, step, cap=30 * step, waiting=5)[age]
    day, full, begun = years.loc[age]
    if begun >= 30:
        raise Redraw
    return Task(
        text=f"Eine Mitarbeiterin ist am {birth:%d.%m.%Y} geboren und am {entry:%d.%m.%Y} eingetreten. Nach fünf "
        f"vollen Dienstjahren stehen ihr bei Invalidität monatlich {step} € je angefangenem Dienstjahr zu, höchstens "
        f"{30 * step} €. Welche Monatsrente steht im Rentenvektor beim Alter {age}? Maßgeblich ist die Dienstzeit an "
        "dem 1. Januar, an dem sie versicherungstechnisch so alt ist.",
        answer=value,
        unit="€",
        digits=0,
        route=lambda _: value,
        hint="Das versicherungstechnische Alter ist das Alter am nächstgelegenen Geburtstag.",
        solution=f"Dem {age}. Geburtstag im Jahr {birth.year + age} liegt der {day:%d.%m.%Y} am nächsten. "
        f"Dann hat sie {full} volle und {begun} angefangene Dienstjahre. Die Wartezeit ist erfüllt, die Höchstrente "
        "nicht erreicht. In Euro:" + formula(rf"{begun} \cdot {step} = {tex(value)}"),
        mistakes={
            "Ein Jahr fehlt: Das angefangene Jahr zählt mit, und das Alter wird gerundet.": value - step,
            "Ein Jahr zu viel: Der Stichtag ist der 1. Januar, der dem Geburtstag am nächsten liegt.": value + step,
        },
    )


@kind("pension.contributions", "Rente aus Beiträgen", level=2)
def contributions(draw: Draw) -> Task:
    x, k, interest = draw.integer(35, 52), draw.integer(4, 10), draw.choice([0.03, 0.04, 0.05, 0.06])
    single, yearly = draw.integer(5000, 30_000, 1000), draw.integer(900, 3000, 60)
    rows = tables.values(interest).loc[[x, x + 1, x + k, x + k + 1]]
    d, a, n = rows["D"][x], rows["promise"][x], rows["N"].tolist()
    income = single + yearly * (n[1] - n[3]) / d
    shown = {"$D^a_x$": ("D", 1), "$N^a_x$": ("N", 1), tables.PROMISE: ("promise", 3)}
    return Task(
        text=f"Für einen Aktiven des Alters {x} zahlt die Firma sofort {money(single, digits=0)} und, solange er aktiv "
        f"ist, am Ende jedes der nächsten {k} Jahre {money(yearly, digits=0)}. Die Lehrgrundlage liefert bei "
        f"{percent(interest, 0)}:"
        + table(
            {"Alter $x$": list(rows.index)} | {head: [number(v, p) for v in rows[c]] for head, (c, p) in shown.items()}
        )
        + f"$D^a_x$ ist die abgezinste Zahl der Aktiven, $N^a_x$ ihre Summe bis zum Alter 64. {tables.LEGEND} "
        "Welche Monatsrente, gleich hoch bei Invalidität und im Alter, finanzieren die Beiträge?",
        answer=income / (12 * a),
        unit="€",
        tolerance=0.05,
        route=lambda r: r(r(single + yearly * r((n[1] - n[3]) / d, 3)) / a) / 12,
        hint=f"Die Jahresbeiträge fallen in die Alter {x + 1} bis {x + k}.",
        solution=f"Die Jahresbeiträge fallen in die Alter {x + 1} bis {x + k}; zu ihnen gehört der Faktor "
        f"$(N^a_{{{x + 1}}} - N^a_{{{x + k + 1}}}) / D^a_{{{x}}}$. Der Barwert aller Beiträge ist in Euro"
        + formula(
            rf"{tex(single)} + {tex(yearly)} \cdot \frac{{{tex(n[1])} - {tex(n[3])}}}{{{tex(d)}}} = {tex(income, 2)}"
        )
        + "Er finanziert die Monatsrente"
        + formula(rf"\frac{{{tex(income, 2)}}}{{12 \cdot {tex(a, 3)}}} = {tex(income / (12 * a), 2)}"),
        mistakes={
            "Das ist die Jahresrente.": income / a,
            "Sie haben die Beiträge am Jahresanfang angesetzt.": (single + yearly * (n[0] - n[2]) / d) / (12 * a),
            "Der letzte Beitrag fehlt.": (single + yearly * (n[1] - n[2]) / d) / (12 * a),
        },
    )


@kind("pension.teilwert", "Teilwert aus Tafelwerten", level=3)
def teilwert(draw: Draw) -> Task:
    x, delay, since = draw.integer(30, 40), draw.integer(3, 8), draw.integer(4, 14)
    rent, age, year = draw.integer(200, 1200, 10), x + delay + since, draw.integer(2018, 2025)
    rows = tables.values(0.06).loc[[x, x + delay, age - 1, age]]
    b, a = 12 * rent * rows["promise"], rows["active"]

    def reserve(start: int, now: int) -> float:
        return float(pension.teilwert_from(b[now], a[now], b[start], a[start]))

    ways: list[Route] = [
        lambda r: 12 * rent * r(rows["promise"][age] - r(rows["promise"][x] / a[x], significant=4) * a[age], 3),
        lambda r: r(b[age]) - r(r(b[x] / a[x]) * a[age]),
    ]
    first = year + 1 - (age - x)
    return Task(
        text=f"Ein Mitarbeiter ist am 31.12.{year} versicherungstechnisch {age} Jahre alt. Er trat am "
        f"01.{draw.integer(2, 11):02d}.{first} ein. Im Jahr {first + delay} wurden ihm "
        f"{money(rent, digits=0)} Monatsrente bei Invalidität und ab 65 zugesagt. Das Wirtschaftsjahr ist das "
        "Kalenderjahr; das Mindestalter war bei Eintritt erreicht. Die Lehrgrundlage liefert bei 6 %:"
        + table(
            {
                "Alter $x$": list(rows.index),
                tables.PROMISE: [number(v, 3) for v in rows["promise"]],
                tables.ACTIVE: [number(v, 3) for v in a],
            }
        )
        + f"{tables.LEGEND} {tables.ACTIVE} ist die jährlich vorschüssige Aktivenrente. "
        f"Berechnen Sie den Teilwert zum 31.12.{year}.",
        answer=reserve(x, age),
        unit="€",
        digits=0,
        tolerance=5e-4 * reserve(x, age),
        route=max(ways, key=spread),
        hint="Die gedachten Prämien laufen ab dem Beginn des Wirtschaftsjahres, in das der Eintritt fällt.",
        solution=f"Vom 01.01.{first} bis zum Stichtag sind es {age - x} Jahre; das Beginnalter ist also "
        f"${age} - {age - x} = {x}$. Gedachte Prämie $P$ und Teilwert $V$ sind, in Euro:"
        + formula(
            rf"P &= 12 \cdot {tex(rent)} \cdot \frac{{{tex(rows['promise'][x], 3)}}}{{{tex(a[x], 3)}}} = "
            rf"{tex(b[x] / a[x], 2)}",
            rf"V &= 12 \cdot {tex(rent)} \cdot {tex(rows['promise'][age], 3)} - P \cdot {tex(a[age], 3)} = "
            rf"{tex(reserve(x, age), 0)}",
        ),
        mistakes={
            "Die Prämien laufen ab dem Jahr des Eintritts, nicht erst ab der Zusage.": reserve(x + delay, age),
            "Das ist der Barwert; die ausstehenden Prämien sind abzuziehen.": b[age],
            "Das ist der Teilwert des Vorjahres.": reserve(x, age - 1),
        },
    )


@kind("pension.account", "Versorgungskonto nach einem Jahr", level=3)
def account(draw: Draw) -> Task:
    x, interest = draw.integer(46, 56), draw.choice([0.03, 0.04, 0.05, 0.06])
    opening, yearly = draw.integer(15_000, 45_000, 500), draw.integer(900, 3000, 60)
    values, people, growth = tables.values(interest), teaching.population(), 1 + interest
    i, q = round(people.disability[x], 5), round(people.active_death[x], 5)
    rent = round(draw.number(1.1, 1.4, 0.01) * opening / (12 * values["promise"][x]))
    now, later = values["disabled"][[x, x + 1]]
    mean = pension.mid_year(now, later, 12)
    worth = 12 * rent * mean * growth**0.5
    year = promises.account_year(opening, yearly, interest, q, i, worth)
    return Task(
        text=f"Das Konto eines Aktiven des Alters {x} beginnt das Jahr mit {money(opening, digits=0)} und verzinst "
        f"sich mit {percent(interest, 0)}. Am Jahresende kommen {money(yearly, digits=0)} hinzu. Beim Tod wird nichts "
        f"gezahlt, bei Invalidität monatlich {money(rent, digits=0)} ab dem nächsten Monatsersten. Die Lehrgrundlage "
        "liefert:"
        + table(
            {
                f"$i_{{{x}}}$": [permille(i)],
                f"$q^{{aa}}_{{{x}}}$": [permille(q)],
                f"${{}}^{{(12)}}a^i_{{{x}}}$": [number(now, 3)],
                f"${{}}^{{(12)}}a^i_{{{x + 1}}}$": [number(later, 3)],
            }
        )
        + "Das sind die Wahrscheinlichkeiten für Invalidität und Aktiventod und die Barwerte der laufenden "
        "Invalidenrente vom Jahresbetrag 1. Invalidität tritt zur Jahresmitte ein; der Rentenbarwert ist dann das "
        "Mittel der beiden Tafelwerte abzüglich 1/24. Messen Sie das riskierte Kapital am Jahresende gegen das "
        "verzinste Anfangsguthaben. Wie hoch ist der Kontostand nach Beitrag und beiden Risikobeiträgen?",
        answer=year.closing,
        unit="€",
        digits=0,
        tolerance=2,
        route=lambda r: (
            r(year.with_interest)
            + yearly
            + r(year.death_credit)
            - r(i * (12 * rent * r(mean, 3) * r(growth**0.5, 4) - year.with_interest))
        ),
        hint="Der Tod bringt eine Gutschrift. Den Wert der Invalidenrente zinsen Sie ein halbes Jahr auf.",
        solution="Guthaben $G$, Rentenwert $W$ und Kontostand $K$ am Jahresende, in Euro:"
        + formula(
            rf"G &= {tex(opening)} \cdot {tex(growth)} = {tex(year.with_interest, 2)}",
            rf"W &= 12 \cdot {tex(rent)} \cdot \left(\tfrac{{{tex(now, 3)} + {tex(later, 3)}}}{{2}} - "
            rf"\tfrac{{1}}{{24}}\right)"
            rf" \cdot {tex(growth)}^{{1/2}} = {tex(worth, 2)}",
            rf"K &= G + {tex(yearly)} + {tex(q)} \cdot G - {tex(i)} \cdot (W - G)",
            rf"&= G + {tex(yearly)} + {tex(year.death_credit, 2)} - {tex(year.disability_charge, 2)} = "
            rf"{tex(year.closing, 0)}",
        ),
        mistakes={
            "Die Gutschrift aus dem Todesfallrisiko fehlt.": year.closing - year.death_credit,
            "Riskiert ist nur der Rentenwert abzüglich des Guthabens.": year.closing - i * year.with_interest,
            "Der Beitrag am Jahresende trägt noch keinen Zins.": year.closing + interest * yearly,
        },
    )
