"""Topic 09: claims, premium and ageing reserve; transfer value; premium adjustment."""

from dataclasses import replace

import numpy as np
import pandas as pd

from aktuarlib import health, show
from aktuarlib.explore import Choice, Explorer, Form, Number, Result, Slider, TableChoice, TableSource, View
from aktuarlib.health import teaching
from aktuarlib.health.teaching import COSTS, INTEREST, NAME, REDUCED
from aktuarlib.show import Area, Arrow, Bars, Box, Line, Panel, Points, Rule, Text
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_ENTRY = Slider("entry", "Eintrittsalter", 25, 21, 60, unit="Jahre")


def teaching_tables() -> TableChoice:
    """The choice of mortality in the health explorers, starting from the teaching basis."""
    return TableChoice("table", NAME, own={NAME: teaching.TABLE}, label="Sterbetafel (Männer)")


def _claims_panel(tariff: health.Tariff, entry: int, title: str) -> Panel:
    ages = np.arange(entry, tariff.basis.table.last_age + 1)
    claims, level = tariff.claims(ages), np.full(len(ages), tariff.net_premium(entry))
    marks = [
        Area(ages, np.minimum(claims, level), level, "Ansparen", 5),
        Area(ages, level, np.maximum(claims, level), "Entnehmen", 1),
        Line(ages, claims, "Kopfschaden"),
        Line(ages, level, "Nettoprämie", 5),
    ]
    return Panel(marks, title, "Alter", "Jahresbetrag", yunit="€", xlim=(20, 101), ylim=(0, 8000))


def idea_picture() -> Output:
    """Rising claims against a level premium."""
    return show.chart(
        _claims_panel(teaching.tariff(), 35, f"Eintritt mit 35 Jahren ({NAME})"),
        alt="Der Kopfschaden steigt mit dem Alter. Die feste Prämie liegt erst darüber, später weit darunter.",
        height=380,
    )


def exits_picture() -> Output:
    """Who leaves the tariff, and what becomes of their reserve."""
    exits = [
        (2.6, "Tod", "$q_x$", "Rückstellung bleibt\nim Kollektiv", 5),
        (1.3, "Storno ohne\nÜbertragungswert", "$w'_x$", "Rückstellung bleibt\nim Kollektiv", 5),
        (0.0, "Wechsel mit\nÜbertragungswert", "$w_x - w'_x$", "Rückstellung geht\nzum neuen Versicherer", 1),
    ]
    marks: list[Box | Arrow | Text] = [Box(1, 1.3, "Versicherte\nim Alter $x$", 2, 1, 0)]
    for y, name, rate, fate, style in exits:
        marks += [Arrow((2, 1.3 + (y - 1.3) / 4), (4.2, y)), Box(5.5, y, name, 2.6, 1, style)]
        marks += [Text(2.8, 1.3 + 0.62 * (y - 1.3) + (0.06 if y else -0.46), rate, size=13)]
        marks += [Text(7, y, fate, "left", "center")]
    return show.chart(
        Panel(marks, diagram=True, xlim=(-0.2, 9.8)),
        alt="Drei Wege führen aus dem Tarif. Nur beim Wechsel mit Übertragungswert verlässt Geld das Kollektiv.",
        height=290,
    )


def _ageing(entry: int, interest: float, lapse: float, table: TableSource) -> View:
    tariff = teaching.tariff(interest, lapse, table=table("m"))
    left = _claims_panel(tariff, entry, f"Prämie ({NAME})")
    years = np.arange(tariff.basis.table.last_age + 1 - entry)
    reserves, tenth = tariff.reserve(entry, years), tariff.reserve(entry, 10)
    marks = [Line(entry + years, reserves, "je Person"), Points([entry + 10], [tenth], "nach 10 Jahren", 1, 9)]
    figures = {
        "Jahresnettoprämie": show.money(tariff.net_premium(entry)),
        "Kopfschaden bei Eintritt": show.money(tariff.claims(entry)),
        "Rückstellung nach 10 Jahren": show.money(tenth, digits=0),
        "Höchste Rückstellung": f"{show.money(reserves.max(), digits=0)} im Alter {entry + reserves.argmax()}",
    }
    return View([left, Panel(marks, "Alterungsrückstellung", "Alter", yunit="€", xlim=(20, 101))], figures)


def ageing() -> Explorer:
    """Claims, premium and reserve by entry age, interest and lapse."""
    controls = [
        _ENTRY,
        Slider("interest", "Rechnungszins", INTEREST, 0, 0.035, 0.0025, "%"),
        Slider("lapse", "Storno, Anteil von w", REDUCED, 0, 2, 0.1, "%"),
        teaching_tables(),
    ]
    return Explorer(_ageing, controls, "Kopfschaden und Prämie nach Alter, daneben der Berg der Alterungsrückstellung.")


def _transfer(years: int, level: float, months: int, entry: int, table: TableSource) -> View:
    costs = replace(COSTS, zillmer=months / 12)
    own, basic = (teaching.tariff(INTEREST, REDUCED, k, costs, table("m")) for k in (1, level))
    m = np.arange(13)
    reserves, value = own.reserve(entry, m), own.transfer_value(entry, m, basic)
    cap = basic.spread_reserve(entry, m)
    marks = [
        Bars(m, value, "Übertragungswert", 5),
        Line(m, reserves, "gezillmerte Rückstellung", dots=True),
        Line(m, cap, "fiktive Rückstellung im Basistarif", 1),
        Rule(x=years),
    ]
    figures = {
        "Gezillmerte Rückstellung": show.money(reserves[years], digits=0),
        "Mit Kosten auf fünf Jahre verteilt": show.money(own.spread_reserve(entry, years), digits=0),
        "Fiktive Rückstellung": show.money(cap[years], digits=0),
        "Übertragungswert": show.money(value[years], digits=0),
    }
    title = f"Übertragungswert ohne gesetzlichen Zuschlag ({NAME})"
    return View([Panel(marks, title, "abgelaufene Versicherungsjahre", "je Person", yunit="€")], figures)


def transfer() -> Explorer:
    """The transfer value between the reserve and its cap."""
    controls = [
        Slider("years", "Wechsel nach", 10, 1, 12, unit="Jahren"),
        Slider("level", "Kopfschäden im Basistarif", 0.8, 0.5, 1.3, 0.05, "%"),
        Slider("months", "Zillmerung", 0, 0, 9, unit="MB"),
        _ENTRY,
        teaching_tables(),
    ]
    return Explorer(_transfer, controls, "Der Übertragungswert folgt der kleineren von zwei Rückstellungen.")


def _adjustment(age: int, rise: float, months: int, interest: float, table: TableSource) -> View:
    old = teaching.tariff(INTEREST, REDUCED, 1, COSTS, table("m"))
    new = teaching.tariff(interest, REDUCED, 1 + rise, COSTS, table("m"))
    ages, now = np.arange(26, 81), age - 26
    result = old.adjust(new, ages, old.premium(25), months / 12)
    growth, single = result.new / result.old - 1, result.single_premium
    left = [
        Line(ages, growth, "Beitrag"),
        Rule(y=rise, label="Kopfschäden", style=1),
        Points([age], [growth[now]], style=5, size=11),
    ]
    right = [Bars(ages, single), Rule(x=age, style=GREY)]
    figures = {
        "Bisheriger Jahresbeitrag": show.money(result.old),
        "Neuer Jahresbeitrag": f"{show.money(result.new[now])} (+{show.percent(growth[now], 1)})",
        "Ohne Zillmerung des Mehrbeitrags": show.money(result.limited[now]),
        "Einmalbeitrag E": show.money(single[now]),
    }
    where = "Alter bei der Anpassung"
    panels = [
        Panel(
            left, f"Anstieg ({NAME})", where, yunit="%", xlim=(25, 81), ylim=show.stepped_axis(growth, 0.7, 1.4, 2.1)
        ),
        Panel(
            right, "Einmalbeitrag $E$", where, yunit="€", xlim=(25, 81), ylim=show.stepped_axis(single, 200, 600, 1500)
        ),
    ]
    notes = ["Ab 45 wird nicht neu gezillmert."] * (age >= health.NO_NEW_COSTS_FROM_AGE)
    notes += ["Der Zins allein löst keine Anpassung aus."] * (not rise and interest != INTEREST)
    return View(panels, figures, " ".join(notes))


def adjustment() -> Explorer:
    """The first premium adjustment of someone who entered at 25, by attained age."""
    controls = [
        Slider("age", "Alter bei der Anpassung", 44, 26, 80, unit="Jahre"),
        Slider("rise", "Anstieg der Kopfschäden", 0.1, 0, 0.3, 0.01, "%"),
        Slider("months", "Zillmerung α′", 3, 0, 9, unit="MB"),
        Slider("interest", "Neuer Rechnungszins", INTEREST, 0.01, 0.03, 0.001, "%"),
        teaching_tables(),
    ]
    alt = "Der Beitrag steigt umso stärker, je älter der Versicherte ist. Der Einmalbeitrag entfällt ab 45."
    return Explorer(_adjustment, controls, alt)


def _own_tariff(
    table: TableSource,
    sex: str,
    claims: float,
    growth: float,
    interest: float,
    lapse: float,
    months: float,
    proportional: float,
    fixed: float,
    x: int,
    m: int,
    basic: float,
    rise: float,
) -> Result:
    ages, costs, mortality = np.arange(21, 101), health.Costs(months / 12, proportional, fixed), table(sex)
    profile = pd.Series(claims * (1 + growth) ** (ages - 21), ages)
    own, cap, new = (health.Tariff(mortality, k * profile, interest, lapse, costs) for k in (1, basic, 1 + rise))
    if x + m > (last := own.basis.table.last_age):
        raise ValueError(f"Der Tarif endet mit {last}; Eintrittsalter und abgelaufene Jahre ergeben zusammen {x + m}.")
    if costs.kept * own.annuity(x) <= costs.zillmer:
        raise ValueError("Die Zillmerung verbraucht alle künftigen Beiträge. Senken Sie sie oder das Eintrittsalter.")
    figures = {
        f"Monatsbeitrag bei Eintritt mit {x}": own.premium(x) / 12,
        f"Rückstellung im Alter {x + m}": own.reserve(x, m),
        "Übertragungswert ohne gesetzlichen Zuschlag": own.transfer_value(x, m, cap),
        "Monatsbeitrag nach der Anpassung": own.adjust(new, x + m, own.premium(x)).new / 12,
    }
    return Result({name: show.money(value) for name, value in figures.items()})


def own_tariff() -> Form:
    """Premium, reserve, transfer value and a first adjustment for a learner's own values."""
    controls = [
        TableChoice("table", "DAV 1994 R"),
        Choice("sex", "Tafel für", {"Frauen": "w", "Männer": "m"}),
        Number("claims", "Kopfschaden mit 21", 1500, "€", low=1),
        Number("growth", "Anstieg je Altersjahr", 0.03, "%", high=0.2),
        Number("interest", "Rechnungszins", 0.025, "%", high=0.035),
        Number("lapse", "Storno w′", 0.01, "%", high=0.3),
        Number("months", "Zillmerung", 6, "MB", high=12),
        Number("proportional", "Zuschlag Δ", 0.08, "%", high=0.5),
        Number("fixed", "Stückkosten γ im Jahr", 300, "€"),
        Number("x", "Eintrittsalter", 32, "Jahre", low=21, high=99, whole=True),
        Number("m", "Abgelaufene Jahre", 12, high=79, whole=True),
        Number("basic", "Kopfschäden im Basistarif", 0.85, "%", low=0.1, high=2),
        Number("rise", "Anstieg bei der Anpassung", 0.08, "%", high=1),
    ]
    return Form(_own_tariff, controls)
