"""Topic 27: the form that fits Gompertz or Makeham to a user's deaths and exposures."""

import numpy as np
import pandas as pd

from aktuarlib import show, smoothing, tables
from aktuarlib.explore import Choice, Slider
from aktuarlib.explore.controls import Control
from aktuarlib.explore.upload import Report, UploadForm
from aktuarlib.life import survival
from aktuarlib.show import Line, Panel, Points, widgets
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output
from aktuarlib.topics.t27_lebensdauermodelle import teaching

LAWS = {"Makeham": True, "Gompertz": False}
_EXPOSURES = {"durchlebte Personenjahre": True, "Personen am Jahresanfang": False}
_ADULT, _OLD, _FEWEST_AGES = 30, 95, 5


def parameters(law: survival.Makeham) -> dict[str, str]:
    """The law's parameters as key figures."""
    return {
        "Grundrisiko a": show.permille(law.a),
        "Niveau b": show.permille(law.b, 4),
        "Alterungsfaktor c": show.number(law.c, 4),
        "Verdopplung alle": show.quantity(law.doubling_time, "Jahre", 1),
    }


def _controls(data: pd.DataFrame) -> list[Control]:
    low, high = int(data.index[0]), int(data.index[-1])
    first, last = max(low, _ADULT), min(high, _OLD)
    if last - first + 1 < _FEWEST_AGES:
        first, last = low, high
    return [
        Choice("central", "Der Bestand zählt", _EXPOSURES),
        Choice("constant", "Gesetz", LAWS),
        Slider("first", "Ab Alter", first, low, high),
        Slider("last", "Bis Alter", last, low, high),
    ]


def _report(data: pd.DataFrame, central: bool, constant: bool, first: int, last: int) -> Report:
    used = data.loc[first:last]
    deaths, lived = used["deaths"], used["exposure"] - (not central) * used["deaths"] / 2
    if not central and (too_many := deaths > used["exposure"]).any():
        raise ValueError(f"Im Alter {too_many.idxmax()} gibt es mehr Tote als Personen am Jahresanfang.")
    if (lived > 0).sum() < _FEWEST_AGES:
        raise ValueError(f"Wählen Sie einen Bereich, in dem mindestens {_FEWEST_AGES} Alter einen Bestand haben.")
    law = survival.fit_makeham(deaths, lived, constant)
    ages, expected = used.index.to_numpy(), survival.expected_deaths(law, lived)
    raw, z = (deaths / lived).where(lived > 0), survival.deviations(law, deaths, lived)
    test = smoothing.chi_square_test(z, 2 + constant)
    found = ", ".join(f"{name} {value}" for name, value in parameters(law).items())
    summary = (
        f"Angepasst an {show.number(deaths.sum(), 0)} Tote der Alter {first} bis {last}: {found}. "
        f"χ² ist {show.number(test.statistic, 0)}; bei passendem Gesetz wären etwa {show.number(test.expected, 0)} zu "
        f"erwarten."
    )
    firm = z[expected[z.index] >= 5]
    if firm.size >= _FEWEST_AGES and smoothing.chi_square_test(firm, 2 + constant).p_value < 0.01:
        summary += " Die Abweichungen sind größer, als der Zufall erklärt. Versuchen Sie einen engeren Altersbereich."
    if firm.size < z.size:
        summary += " In einigen Altern werden weniger als fünf Tote erwartet; χ² ist dann nur ein grober Anhalt."
    rates = {"μ roh in ‰": raw, "μ angepasst in ‰": law.force(ages + 0.5), "q angepasst in ‰": 1 - law.survival(ages)}
    frame = pd.DataFrame({"Tote": deaths, "Personenjahre": lived, "erwartete Tote": expected, "Abweichung": z})
    frame = frame.assign(**{name: 1000 * values for name, values in rates.items()})
    marks = [Points(ages + 0.5, raw, "roh", GREY, size=4), Line(ages + 0.5, law.force(ages + 0.5), "angepasst")]
    panel = Panel(marks, xlabel="Alter", ylabel="Sterbeintensität", yunit="‰", ylog=True)
    return Report(summary, frame, dict.fromkeys(rates, 3), [panel])


def _sample() -> pd.DataFrame:
    data = teaching.experience(10_000, 1).astype(np.int64)
    return data.rename(columns={"deaths": "Tote", "exposure": "Personenjahre"})


def form() -> UploadForm:
    """A user's deaths and exposures: the fitted law, and how well it fits."""
    roles = tables.ROLES["experience"]
    return UploadForm(tables.read_experience, _controls, _report, "sterbegesetz", sample=_sample, roles=roles)


def own_data() -> Output:
    """``form`` as a cell output."""
    return widgets.placeholder("Hier passen Sie ein Sterbegesetz an eigene Tote und Bestände an.", form())
