"""Topic 06: life annuities, the fund plan, columns and slices, and the cash-flow match."""

import numpy as np

from aktuarlib import life, show, tables
from aktuarlib.checks import Floats
from aktuarlib.explore import Choice, Explorer, Form, Number, Result, Slider, TableChoice, TableSource, View
from aktuarlib.life import annuities
from aktuarlib.show import Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_SHIPPED = "DAV 1994 R"
_PLAN_AGE, _PLAN_BIRTH_YEAR, _PLAN_CAPITAL = 65, 1948, 100_000
_PAPER_YEAR = 2008
_LONGEST_PLAN = 30
_AGE = Slider("age", "Alter x", 65, 55, 85, unit="Jahre")
_YEARS = "Jahre ab heute"


def _table_choice(exam: str | None = None) -> TableChoice:
    return TableChoice("table", shipped=_SHIPPED, exam=exam, label="Sterbetafel (Männer)")


def _rate(name: str, label: str, start: float, high: float = 0.06) -> Slider:
    return Slider(name, label, start, 0, high, 0.0025, "%")


def payments_picture() -> Output:
    """A promised 1 a year, thinned by death and then by interest."""
    table = tables.load(_SHIPPED, "m")
    values = annuities.values_by_year(table, 65, 0.0175)[:41]
    k = np.arange(len(values))
    marks = [
        Bars(k, np.ones(len(k)), "zugesagt", GREY),
        Bars(k, table.survival(65, k), "erwartet", 1),
        Bars(k, values, "erwartet und abgezinst"),
    ]
    return show.chart(
        Panel(marks, "Jedes Jahr 1 € für einen 65-Jährigen (DAV 1994 R, Zins 1,75 %)", _YEARS, "Zahlung", yunit="€"),
        alt="Die zugesagte Zahlung bleibt 1. Die erwartete fällt auf null, die abgezinste noch schneller.",
        height=360,
    )


def plan_picture() -> Output:
    """Where the capital of the fund plan goes."""
    marks = [
        Box(1, 1.5, "Kapital\n100.000 €", style=GREY),
        Box(5.2, 2.4, "Fonds\n5 %", 2.2),
        Box(5.2, 0.6, "Versicherer\n1,75 % und Tafel", 2.2, style=1),
        Box(9.2, 2.4, "Zeitrente\nAlter 65 bis 84", 2.2),
        Box(9.2, 0.6, "Leibrente\nab Alter 85", 2.2, style=1),
        Arrow((2, 1.7), (4.1, 2.4)),
        Arrow((2, 1.3), (4.1, 0.6)),
        Arrow((6.3, 2.4), (8.1, 2.4)),
        Arrow((6.3, 0.6), (8.1, 0.6)),
        Text(2.9, 2.25, "der Rest"),
        Text(2.8, 0.7, "Einmalbeitrag $E$", va="top"),
        Text(7.2, 2.5, "jährlich $R$"),
        Text(7.2, 0.7, "jährlich $R$"),
    ]
    return show.chart(
        Panel(marks, diagram=True),
        alt="Das Kapital teilt sich auf den Fonds und den Versicherer auf. Beide zahlen nacheinander dieselbe Rente.",
        height=230,
    )


def _split_panels(
    by_date: annuities.Split, by_life: annuities.Split, k: int, xlim: tuple[float, float] | None = None
) -> list[Panel]:
    """The same staircase cut both ways, with the k-th piece picked out."""
    years, alive, dying = np.arange(1, len(by_date.weights) + 1), by_date.weights, by_life.weights
    left, right = [], []
    for part, style in ((years != k, 5), (years == k, 1)):
        left.append(Bars(years[part], alive[part], style=style, width=1))
        middle = (alive - dying / 2)[part]
        right.append(Bars(middle, years[part], style=style, base=0.5, width=dying[part], horizontal=True))
    return [
        Panel(marks, title, _YEARS, "Anteil der Personen", yunit="%", xlim=xlim, ylim=(0, 1.02))
        for marks, title in ((left, "(1) Säulen"), (right, "(2) Scheiben"))
    ]


def split_picture() -> Output:
    """Columns and slices for an age at which there are few of them."""
    table = tables.load(_SHIPPED, "m")
    return show.chart(
        *_split_panels(annuities.columns(table, 95, 0), annuities.slices(table, 95, 0), 4),
        alt="Dieselbe fallende Treppe, links in senkrechte Säulen und rechts in waagerechte Scheiben zerlegt.",
        height=340,
    )


def _calculator(
    deferred: int, age: int, first: float, years: int, later: float, timing: tuple[int, bool], table: TableSource
) -> View:
    chosen, interest = table("m"), [first] * years + [later]
    values = annuities.values_by_year(chosen, age, interest, None, deferred, *timing)
    total = float(values.sum())
    if total < 1e-4:
        raise ValueError("Diesen Rentenbeginn erlebt nach der Tafel so gut wie niemand.")
    k = np.arange(len(values))
    marks = [
        Bars(k[deferred:] + 0.5, values[deferred:], "Barwert des Jahres", width=1),
        Line(k, chosen.survival(age, k), "lebt noch", 1),
        Line(k, annuities.discount_factors(interest, k[-1]), "Abzinsung", 2),
    ]
    figures = {
        "Barwert der Jahresrente 1": show.number(total, 4),
        "Einmalbeitrag für 12.000 € im Jahr": show.money(12_000 * total),
        "Jahresrente aus 100.000 €": show.money(100_000 / total),
        "Rentenbeginn wird erlebt mit": show.percent(chosen.survival(age, deferred), 1),
    }
    return View([Panel(marks, xlabel=_YEARS, ylabel="Anteil", yunit="%", xlim=(0, 70), ylim=(0, 1.03))], figures)


def calculator() -> Explorer:
    """A deferred annuity in instalments, under two rates of interest."""
    timings = {
        f"{name} {when}": (per_year, in_advance)
        for when, in_advance in (("vorschüssig", True), ("nachschüssig", False))
        for name, per_year in (("jährlich", 1), ("vierteljährlich", 4), ("monatlich", 12))
    }
    controls = [
        Slider("deferred", "Aufschubzeit", 0, 0, 30, unit="Jahre"),
        Slider("age", "Alter x", 65, 35, 85, unit="Jahre"),
        _rate("first", "Zins der ersten Stufe", 0.034),
        Slider("years", "Dauer der ersten Stufe", 8, 0, 30, unit="Jahre"),
        _rate("later", "Zins danach", 0.0225),
        Choice("timing", "Zahlweise", timings),
        _table_choice(),
    ]
    return Explorer(_calculator, controls, "Der Barwert jedes Rentenjahres aus Überleben und Abzinsung.")


def _steady(low: float, high: float, *values: Floats) -> tuple[float, float] | None:
    """Fixed axis limits while they hold the ``values``, so that a slider moves the data and not the frame."""
    return (low, high) if all(low <= row.min() and row.max() <= high for row in values) else None


def _fund(years: int, assumed: float, miss: float, interest: float, table: TableSource) -> View:
    basis = life.Basis(table("m", birth_year=_PLAN_BIRTH_YEAR), interest)
    plans = [annuities.fund_plan(basis, _PLAN_AGE, _PLAN_CAPITAL, n, assumed) for n in range(_LONGEST_PLAN + 1)]
    plan, balances = plans[years], plans[years].balances(assumed + miss)
    ages = np.arange(_PLAN_AGE, min(basis.table.last_age, 100) + 1)
    reserve = plan.pension * basis.annuity_due(ages, deferred=np.maximum(_PLAN_AGE + years - ages, 0))
    short = np.flatnonzero(balances[:-1] < plan.pension - 0.005)
    left = [
        Bars(_PLAN_AGE + np.arange(years + 1), balances / 1000, "Fondsguthaben", 5),
        Line(ages, reserve / 1000, "Reserve der Leibrente je Lebendem", 1),
    ]
    pensions = np.array([other.pension for other in plans])
    right = [
        Line(_PLAN_AGE + np.arange(len(plans)), pensions),
        Points([_PLAN_AGE + years], [plan.pension], style=1, size=10),
    ]
    figures = {
        "Jahresrente": show.money(plan.pension),
        "Einmalbeitrag der Leibrente": show.money(plan.single_premium),
        "Fonds am Ende der Zeitrente": show.money(balances[-1]),
        "Sofortige Leibrente zum Vergleich": show.money(plans[0].pension),
    }
    wealth, income = _steady(-30, 110, balances / 1000, reserve / 1000), _steady(3000, 8500, pensions)
    panels = [
        Panel(left, "Guthaben vor der Zahlung", "Alter", "Betrag", yunit="Tsd. €", xlim=(64, 101), ylim=wealth),
        Panel(right, "Jahresrente", "Leibrente ab Alter", "Betrag", yunit="€", ylim=income, share=0.6),
    ]
    note = f"Im Alter {_PLAN_AGE + short[0]} reicht der Fonds nicht mehr für die volle Rente." if short.size else ""
    return View(panels, figures, note)


def fund() -> Explorer:
    """The fund's run-off beside the reserve of the deferred annuity."""
    controls = [
        Slider("years", "Dauer der Zeitrente", 20, 0, _LONGEST_PLAN, unit="Jahre"),
        _rate("assumed", "Angenommener Fondszins", 0.05, 0.08),
        Slider("miss", "Rendite minus Annahme", 0, -0.03, 0.03, 0.0025, "%"),
        _rate("interest", "Rechnungszins", 0.0175, 0.04),
        _table_choice("DAV 2004 R, Altersverschiebung"),
    ]
    return Explorer(_fund, controls, "Der Fonds leert sich, während die Reserve der aufgeschobenen Leibrente wächst.")


def _pieces(k: int, age: int, interest: float, table: TableSource) -> View:
    chosen = table("m", birth_year=_PAPER_YEAR - age)
    by_date, by_life = annuities.columns(chosen, age, interest), annuities.slices(chosen, age, interest)
    if k > len(by_date.weights):
        raise ValueError(f"Die Tafel endet im Alter {chosen.last_age}; eine Zahlung nach {k} Jahren gibt es nicht.")

    def product(split: annuities.Split) -> str:
        weight, value, part = (show.number(row[k - 1], 3) for row in (split.weights, split.values, split.parts))
        return f"{weight} · {value} ≈ {part}"

    figures = {
        "Säule k: Höhe mal Barwert": product(by_date),
        "Scheibe k: Dicke mal Barwert": product(by_life),
        "Summe aller Säulen": show.number(by_date.total, 4),
        "Summe aller Scheiben": show.number(by_life.total, 4),
    }
    return View(_split_panels(by_date, by_life, k, (0, 50)), figures)


def pieces() -> Explorer:
    """One column and one slice of a life annuity, and the two sums."""
    controls = [Slider("k", "Nummer k", 10, 1, 40), _AGE, _rate("interest", "Zins", 0.0225), _table_choice()]
    return Explorer(_pieces, controls, "Die erwarteten Renten, in Säulen und in Scheiben zerlegt.")


def _matching(level: float, slope: float, ceiling: float, age: int, table: TableSource) -> View:
    chosen = table("m", birth_year=_PAPER_YEAR - age)
    yields = level + slope * np.arange(1, annuities.RESERVING_YEARS + 1)
    due = annuities.columns(chosen, age, 0).weights
    ladder = annuities.cash_flow_match(due, yields)
    rate = annuities.reserving_rate(yields)
    first = [rate] * annuities.RESERVING_YEARS
    premium = annuities.life_annuity(chosen, age, [*first, annuities.RESERVING_SHARE * yields[-1]])
    reserve = annuities.life_annuity(chosen, age, [*first, ceiling])
    k = np.arange(1, len(due) + 1)
    left: list[Mark] = [
        Bars(k, ladder.coupon_income, "Kupons", 1, width=1),
        Bars(k, ladder.nominals, "Tilgung", 5, base=ladder.coupon_income, width=1),
        Line(k, due, "erwartete Rente"),
    ]
    figures = {
        "Zins der ersten acht Jahre": show.percent(rate),
        "Anleihen und erste Rente": show.number(1 + ladder.cost),
        "Nettoeinmalprämie": show.number(premium),
        "Anfangsreserve": show.number(reserve),
        "Reserve minus Prämie, in % der Prämie": show.percent(reserve / premium - 1, 1),
    }
    right = [Bars([0, 1, 2], [1 + ladder.cost, premium, reserve], style=GREY), Rule(y=premium, style=1)]
    names = dict(enumerate(["Anlage", "Prämie", "Reserve"]))
    panels = [
        Panel(left, "Zahlungen je 1 € Rente", _YEARS, "Betrag", yunit="€", xlim=(0, 50), ylim=(0, 1.03)),
        Panel(right, "Barwerte", ylabel="Betrag", yunit="€", xticks=names, share=0.55),
    ]
    return View(panels, figures)


def matching() -> Explorer:
    """Bonds that match a life annuity, beside its premium and its reserve."""
    controls = [
        Slider("level", "Sockel der Renditen", 0.0355, 0.0105, 0.0605, 0.0025, "%"),
        Slider("slope", "Anstieg je Jahr Laufzeit", 0.001, 0, 0.003, 0.00025, "%"),
        _rate("ceiling", "Reservezins ab Jahr 9", 0.0225, 0.04),
        _AGE,
        _table_choice(),
    ]
    return Explorer(_matching, controls, "Kupons und Tilgungen ergeben in jedem Jahr genau die erwartete Rente.")


def _own_annuity(
    table: TableSource,
    sex: str,
    age: int,
    start: int,
    instalment: float,
    per_year: int,
    first: float,
    years: int,
    later: float,
) -> Result:
    if start < age:
        raise ValueError("Die Rente kann nicht vor dem heutigen Alter beginnen.")
    value = annuities.life_annuity(table(sex), age, [first] * years + [later], deferred=start - age, per_year=per_year)
    premium = per_year * instalment * value
    return Result({"Barwert der Jahresrente 1": show.number(value, 4), "Nettoeinmalbeitrag": show.money(premium)})


def own_annuity() -> Form:
    """The single premium of a deferred annuity that the learner enters."""
    controls = [
        Number("age", "Heutiges Alter", 50, "Jahre", high=100, whole=True),
        Number("start", "Alter bei Rentenbeginn", 67, "Jahre", high=100, whole=True),
        Number("instalment", "Höhe einer Rate", 1000, "€", high=1e9),
        Number("per_year", "Raten im Jahr", 12, low=1, high=12, whole=True),
        Number("first", "Erster Zins", 0.02, "%", high=0.1),
        Number("years", "Dauer des ersten Zinses", 10, "Jahre", high=100, whole=True),
        Number("later", "Zins danach", 0.01, "%", high=0.1),
        TableChoice("table", shipped=_SHIPPED),
        Choice("sex", "Tafel für", {"Männer": "m", "Frauen": "w"}),
    ]
    return Form(_own_annuity, controls)
