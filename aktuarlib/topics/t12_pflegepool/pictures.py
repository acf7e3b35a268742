"""Topic 12: limiting and the capped levy, on the invented pool of ``care_pool``."""

import numpy as np

from aktuarlib import show
from aktuarlib.explore import Explorer, Slider, View
from aktuarlib.health import care_pool
from aktuarlib.health.care_pool import SINGLE, SPOUSE, Pool
from aktuarlib.show import Bars, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output

_AGES = sorted(care_pool.TEACHING_PAYERS)
_TICKS = {k: str(x + 10) for k, x in enumerate(_AGES)}


def _euros(value: float) -> str:
    return show.money(value, digits=0)


def _payments(pool: Pool, role: str, title: str) -> Panel:
    """What one person of each age pays net, and what the cap cuts off."""
    by_premium = {group.unisex: pool.cap.headroom(group) for group in pool.groups if group.role == role}
    unisex, room = np.array(sorted(by_premium.items())).T
    top, at = pool.cap.net(role), list(_TICKS)
    paid = np.minimum(unisex, top)
    marks = [
        Bars(at, paid, "Nettobeitrag"),
        Bars(at, np.minimum(room, pool.levy), "Umlage", 1, base=paid),
        Bars(at, unisex - paid, "gekappt", GREY, base=paid),
        Rule(y=top, label="Obergrenze", style=5),
    ]
    return Panel(marks, title, "Erreichtes Alter", "€ im Jahr", xticks=_TICKS, ylim=(0, 950))


def payments_picture() -> Output:
    """Premium, levy and cap by age."""
    pool = care_pool.teaching_pool()
    return show.chart(
        _payments(pool, SINGLE, "Volle Grenze (Lehrgrundlage)"),
        _payments(pool, SPOUSE, "Ehegatten (Lehrgrundlage)"),
        alt="Jüngere zahlen auf ihren Nettobeitrag eine Umlage. Bei den Ältesten kappt die Obergrenze den Beitrag.",
    )


def proof_picture() -> Output:
    """A lower need meets the rising income further left."""
    room, counts, needs = [1, 2.2, 3.6], [3, 2, 1], (10.3, 7.5)
    u = np.array([0, *room, 4.5])
    before, after = (care_pool.solve_levy(need, room, counts) for need in needs)
    marks = [
        Line(u, care_pool.levy_income(u, room, counts), "Aufkommen $f(u)$"),
        Line([0, before, before], [needs[0], needs[0], 0], "vor der Senkung", GREY, width=1.6),
        Line([0, after, after], [needs[1], needs[1], 0], "nach der Senkung", 1, width=1.8),
    ]
    xticks, yticks = {0: "0", after: "$U'$", before: "$U$"}, {needs[1]: "$B'$", needs[0]: "$B$"}
    return show.chart(
        Panel(marks, xlabel="Umlage $u$", xlim=(0, 4.5), xticks=xticks, yticks=yticks),
        alt="Das Aufkommen steigt als geknickte Linie. Ein kleinerer Bedarf wird schon bei kleinerer Umlage erreicht.",
        height=340,
    )


def _levy(funds: float, max_premium: float) -> View:
    before = care_pool.teaching_pool(max_premium=max_premium)
    after = before.limited(funds)
    levy, (room, counts) = after.levy, after.payers
    u = np.unique([*room, 80])
    marks = [
        Line(u, np.asarray(care_pool.levy_income(u, room, counts)) / 1000, "Aufkommen"),
        Rule(y=before.required / 1000, label="Bedarf vorher"),
        Rule(y=after.required / 1000, label="Bedarf nachher", style=1),
        Points([levy], [max(after.required, 0) / 1000], style=1, size=10),
    ]
    left = Panel(marks, "Umlage (Lehrgrundlage)", "Umlage u in €", "Tausend € im Jahr", xlim=(0, 80), ylim=(-150, 820))
    parts, at = after.parts, np.arange(5)
    bars = [
        Bars(at - 0.2, np.array([*before.parts.values()]) / 1000, "vorher", GREY, width=0.4),
        Bars(at + 0.2, np.array([*parts.values()]) / 1000, "nachher", 1, width=0.4),
    ]
    right = Panel(bars, "Teile des Bedarfs", xticks=dict(enumerate(parts)), ylim=(-250, 300), share=0.7)
    figures = {
        "Bedarf vorher": _euros(before.required),
        "Bedarf nachher": _euros(after.required),
        "Umlage U vorher": show.money(before.levy),
        "Umlage U nachher": show.money(levy),
        "Personen, die U voll zahlen": show.number(
            sum(n for s, n in zip(room, counts, strict=True) if s >= levy and s), 0
        ),
    }
    spare = funds - sum(group.count * group.single_premium for group in before.groups)
    note = f"Alle Gruppen sind limitiert; {_euros(spare)} bleiben in der RfB." if spare > 0 else ""
    if after.required <= 0:
        note += " Ohne positiven Bedarf setzen wir die Umlage auf null."
    return View([left, right], figures, note.strip())


def levy() -> Explorer:
    """Limiting lowers the need, and with it the levy."""
    controls = [
        Slider("funds", "RfB-Mittel", 1_200_000, 0, 3_500_000, 100_000, "€"),
        Slider("max_premium", "Höchstbeitrag im Monat", 55, 42, 90, unit="€"),
    ]
    return Explorer(
        _levy, controls, "Das Aufkommen schneidet den Bedarf bei der Umlage U; daneben die Teile des Bedarfs."
    )


def _sexes(men: float, factor: float) -> View:
    women_only, men_only = (care_pool.sex_levy(care_pool.teaching_pool(share, factor).groups) for share in (0, 1))
    un = men * men_only + (1 - men) * women_only
    male, female = (np.array([care_pool.teaching_premium(sex, x) for x in _AGES]) for sex in "mw")
    at = np.arange(len(_AGES))
    premiums = [
        Bars(at - 0.2, male, "Männer", 5, width=0.4),
        Bars(at + 0.2, female, "Frauen", 1, width=0.4),
        Points(at, factor * male, "geschlechtsunabhängig", 5, size=10),
    ]
    line = [Line([0, 1], [women_only / 1000, men_only / 1000]), Points([men], [un / 1000], style=1, size=10)]
    panels = [
        Panel(premiums, "Beiträge (Lehrgrundlage)", "Erreichtes Alter", "€ im Jahr", xticks=_TICKS, ylim=(0, 1250)),
        Panel(line, "Umlageteil UN", "Männeranteil", "Tausend € im Jahr", xunit="%", ylim=(-1800, 2000)),
    ]
    crossing = women_only / (women_only - men_only)
    figures = {
        "UN": _euros(un),
        "UN, nur Männer": _euros(men_only),
        "UN, nur Frauen": _euros(women_only),
        "UN = 0 beim Männeranteil": show.percent(crossing, 1) if 0 <= crossing <= 1 else "bei keinem",
    }
    return View(panels, figures, "" if factor > 1 else "Ohne c > 1 ist UN für Männer nicht negativ.")


def sexes() -> Explorer:
    """UN by the share of men and the factor c."""
    controls = [Slider("men", "Männeranteil", 1, 0, 1, 0.05, "%"), Slider("factor", "Faktor c", 1.2, 0.8, 1.6, 0.05)]
    return Explorer(_sexes, controls, "Die Beiträge nach Geschlecht; daneben fällt UN linear mit dem Männeranteil.")
