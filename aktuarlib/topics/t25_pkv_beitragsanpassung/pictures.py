"""Topic 25: the triggering factors, premiums that move in jumps, and relief in old age."""

from functools import partial

import numpy as np

from aktuarlib import show
from aktuarlib.explore import Choice, Explorer, Slider, View
from aktuarlib.health import relief, review
from aktuarlib.show import Area, Line, Panel, Points, Rule
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching

_euros = partial(show.money, digits=0)
_THRESHOLD = Slider("threshold", "Schwelle", 0.05, 0.01, 0.10, 0.01, "%")
_YEARS = np.arange(1, 25)


def _change(factor: float) -> str:
    return f"{'+' if round(factor, 3) > 1 else ''}{show.percent(factor - 1, 1)}"


def idea_picture() -> Output:
    """One profile at two levels, and steadily rising claims that the calculation follows in jumps."""
    k = teaching.PROFILE.loc[:85]
    levels = [Line(k.index, base * k, f"G = {_euros(base)}", style) for style, base in enumerate((2000, 2400))]
    seen = 2000 * 1.03 ** (_YEARS - 2.0)
    steps = [Line(_YEARS, review.calculated_path(seen, 2000), "kalkuliert", steps=True)]
    steps.append(Line(_YEARS + 0.5, seen, "tatsächlich", 1))
    return show.chart(
        Panel([*levels, Rule(x=40)], "Ein Profil, zwei Niveaus", "Alter", "Kopfschaden", yunit="€"),
        Panel(steps, "Stetige Teuerung, Sprünge", "Jahr", "Grundkopfschaden G", yunit="€"),
        alt="Links hebt der Grundkopfschaden die ganze Alterskurve. Rechts folgt die Kalkulation den Kosten in Stufen.",
        height=380,
    )


def _trigger(third: int, second: int, first: int, threshold: float) -> View:
    years, base = np.array([-1, 3]), teaching.BASE
    required, factor = review.extrapolated(first, second, third), review.claims_factor(first, second, third, base)
    marks = [
        Area([2.6, 3.4], base * (1 - threshold), base * (1 + threshold), "Band um den kalkulierten Wert"),
        Rule(y=base),
        Line(years, review.trend(first, second, third, years), "Ausgleichsgerade", 1),
        Points([-1, 0, 1], [first, second, third], "beobachtet", 0, 10),
        Points([3], [required], "extrapoliert", 1, 11),
    ]
    ticks = {k - 1: str(2023 + k) for k in range(5)}
    panel = Panel(
        marks, "", "Mitte des Jahres", "Grundkopfschaden", yunit="€", xlim=(-1.4, 3.5), ylim=(1250, 2750), xticks=ticks
    )
    figures = {
        "Extrapolierter Grundkopfschaden": _euros(required),
        "Auslösender Faktor": show.number(factor, 4),
        "Prämien zu überprüfen": "ja" if review.triggers(factor, threshold) else "nein",
    }
    return View([panel], figures)


def trigger() -> Explorer:
    """The extrapolation and the factor for claims."""
    controls = [
        Slider("third", "Grundkopfschaden 2025", 2010, 1800, 2200, 10, "€"),
        Slider("second", "Grundkopfschaden 2024", 1920, 1800, 2200, 10, "€"),
        Slider("first", "Grundkopfschaden 2023", 1860, 1800, 2200, 10, "€"),
        _THRESHOLD,
    ]
    return Explorer(_trigger, controls, "Eine Gerade durch drei Punkte trifft 2027 das Band oder verfehlt es.")


def _jumps(threshold: float, inflation: float, noise: float) -> View:
    chance = np.random.RandomState(25).standard_normal(len(_YEARS))  # its stream is the same in every NumPy
    seen = teaching.BASE * (1 + inflation) ** (_YEARS - 2.0) * (1 + noise * chance)
    path = review.calculated_path(seen, teaching.BASE, threshold)
    steps = path[1:] / path[:-1]
    marks = [
        Line([*_YEARS, 25], [*path, path[-1]], "kalkuliert", steps=True),
        Points(_YEARS + 0.5, seen, "beobachtet", 1),
    ]
    limits = show.stepped_axis(np.append(seen, path), 5000, 8000)
    figures = {
        "Anpassungen in 20 Jahren": str(np.count_nonzero(steps != 1)),
        "davon Senkungen": str(np.count_nonzero(steps < 1)),
        "Größter Sprung nach oben": _change(steps.max()),
    }
    return View([Panel(marks, "", "Jahr", "Grundkopfschaden", yunit="€", xlim=(1, 25), ylim=limits)], figures)


def jumps() -> Explorer:
    """How the threshold and chance turn steady inflation into jumps."""
    controls = [
        Slider("threshold", "Schwelle", 0.10, 0.01, 0.10, 0.01, "%"),
        Slider("inflation", "Teuerung im Jahr", 0.03, 0, 0.05, 0.005, "%"),
        Slider("noise", "Zufallsschwankung", 0.0, 0, 0.05, 0.005, "%"),
    ]
    return Explorer(_jumps, controls, "Der kalkulierte Grundkopfschaden folgt den beobachteten Punkten als Treppe.")


def _longevity(mortality: float, interest: float) -> View:
    table = teaching.TABLE
    result = review.mortality_review(table, table.scaled(mortality), teaching.PROFILE, interest)
    marks: list[Mark] = [Area([21, 95], -review.MORTALITY_THRESHOLD, review.MORTALITY_THRESHOLD, "± 5 %")]
    marks.append(Line(result.quotients.index, result.quotients - 1, "Quotient je Alter"))
    for k, (band, mean) in enumerate(result.means.items()):
        marks.append(Line(band, [mean - 1] * 2, "" if k else "Mittel des Bereichs", 1))
    figures = {f"Mittel {low} bis {high}": show.number(mean, 4) for (low, high), mean in result.means.items()}
    figures["Prämien zu überprüfen"] = "ja" if review.triggers(result.factor, review.MORTALITY_THRESHOLD) else "nein"
    panel = Panel(marks, "", "Alter", "Änderung des Leistungsbarwerts", yunit="%", xlim=(20, 96), ylim=(-0.15, 0.2))
    return View([panel], figures)


def longevity() -> Explorer:
    """The factor for mortality, when the new table is a multiple of the old."""
    controls = [
        Slider("mortality", "Niveau der neuen Tafel", 0.9, 0.76, 1.24, 0.02, "%"),
        Slider("interest", "Rechnungszins", teaching.INTEREST, 0, 0.035, 0.005, "%"),
    ]
    return Explorer(
        _longevity, controls, "Sinkt die Sterblichkeit, so steigt der Leistungsbarwert, vor allem im Alter."
    )


def _old_age(inflation: float, earned: float, entry: int, surcharge: float) -> View:
    life = relief.lifetime(teaching.tariff(), entry, inflation, earned, surcharge).loc[:90]
    monthly, ages = life[["premium", "paid"]] / 12, life.index
    paying = [Line(ages, monthly["premium"], "Tarifbeitrag", GREY), Line(ages, monthly["paid"], "gezahlt", steps=True)]
    top = show.stepped_axis(monthly.to_numpy(), 2500, 5000, 10_000, 20_000)
    fund = show.stepped_axis(life["fund"].to_numpy() / 1000, 150, 300)
    panels = [
        Panel([*paying, Rule(x=65), Rule(x=80)], "Monatsbeitrag", "Alter", yunit="€", xlim=(21, 90), ylim=top),
        Panel(
            [Area(ages, 0, life["fund"] / 1000)],
            "Zusatzrückstellung",
            "Alter",
            yunit="T€",
            xlim=(21, 90),
            ylim=fund,
            share=0.75,
        ),
    ]
    rising = monthly["paid"].loc[65:] > monthly["paid"][64] + 0.005
    figures = {
        "Zusatzrückstellung mit 65": _euros(life["fund"][65]),
        "Gezahlt mit 64": _euros(monthly["paid"][64]),
        "Erste Erhöhung danach": f"mit {rising.idxmax()}" if rising.any() else "keine bis 90",
        "Gezahlt mit 80": f"{_euros(monthly['paid'][80])} statt {_euros(monthly['premium'][80])}",
    }
    return View(panels, figures)


def old_age() -> Explorer:
    """A life's premiums with the statutory surcharge and excess interest."""
    controls = [
        Slider("inflation", "Teuerung im Jahr", 0.02, 0, 0.04, 0.005, "%"),
        Slider("earned", "Erzielter Zins", 0.03, 0.02, 0.045, 0.0025, "%"),
        Slider("entry", "Eintrittsalter", 30, 21, 55, unit="Jahre"),
        Choice("surcharge", "Gesetzlicher Zuschlag", {"mit": relief.SURCHARGE, "ohne": 0.0}),
    ]
    return Explorer(
        _old_age, controls, "Ab 65 bleibt der gezahlte Beitrag stehen, bis die Zusatzrückstellung leer ist."
    )
