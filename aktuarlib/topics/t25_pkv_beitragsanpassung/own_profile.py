"""Topic 25: premiums and their rise for a user's own profile of claims."""

from typing import Any

import pandas as pd

from aktuarlib import health, show, tables
from aktuarlib.explore import Number
from aktuarlib.explore.controls import Control
from aktuarlib.explore.upload import Report, UploadForm
from aktuarlib.health import review
from aktuarlib.mortality import LifeTable
from aktuarlib.show import Line, Panel, widgets
from aktuarlib.show.output import Output
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching

_ADULT, _NORM_AGE = 21, 40
_LARGEST_PROFILE_VALUE = 20
"""A value up to this at the norm age is a profile's; a greater one is a claim in euros."""


def _read(upload: tables.Upload, **answers: Any) -> pd.DataFrame:
    data = tables.read_tariff(upload, **answers)
    if _NORM_AGE not in data.index or not data["profile"][_NORM_AGE] > 0:
        raise ValueError(
            f"Das Profil wird auf das Alter {_NORM_AGE} bezogen und braucht dort einen Wert über 0. "
            f"Gelesen wurden die Alter {data.index[0]} bis {data.index[-1]}."
        )
    return data.loc[_ADULT:]


def _controls(data: pd.DataFrame) -> list[Control]:
    given, costs = float(data["profile"][_NORM_AGE]), teaching.COSTS
    controls: list[Control] = [
        Number(
            "base", "Grundkopfschaden (Alter 40)", given if given > _LARGEST_PROFILE_VALUE else teaching.BASE, "€", 1
        ),
        Number("interest", "Rechnungszins", teaching.INTEREST, "%", high=0.035),
        Number("zillmer", "Zillmerung", 12 * costs.zillmer, "Monatsbeiträge", high=12),
        Number("proportional", "Proportionaler Zuschlag", costs.proportional, "%", high=0.5),
        Number("fixed", "Stückkosten im Jahr", costs.fixed, "€"),
        Number("rise", "Anstieg der Kopfschäden", 0.1, "%", low=-0.5, high=1),
    ]
    return controls if "lapse" in data else [*controls, Number("lapse", "Storno", 0.01, "%", high=0.5)]


def _report(
    data: pd.DataFrame,
    base: float,
    interest: float,
    zillmer: float,
    proportional: float,
    fixed: float,
    rise: float,
    lapse: float = 0,
) -> Report:
    first, last = data.index[0], data.index[-1]
    notes = [f"Gerechnet mit dem Profil der Alter {first} bis {last}."]
    if "q" in data:
        table, end = LifeTable(data["q"]), last
        notes.append("Die Sterblichkeit stammt aus der Datei.")
    else:
        table, end = teaching.TABLE, teaching.TABLE.q.index[-1]
        notes.append("Die Sterblichkeit ist die der Lehrgrundlage.")
    if end > last:
        notes.append(f"Danach gelten bis {end} die Werte des letzten Alters.")
    filled = data.reindex(range(first, end + 1), method="ffill")
    profile, costs = review.profile(filled["profile"], _NORM_AGE), health.Costs(zillmer / 12, proportional, fixed)
    tariff = health.Tariff(table, base * profile, interest, filled.get("lapse", lapse), costs)
    notes.append(f"Der Schutz endet mit dem Alter {tariff.basis.table.last_age}.")
    ages = pd.RangeIndex(first, tariff.basis.table.last_age + 1, name="age")
    annuity, benefits = tariff.annuity(ages), tariff.benefits(ages)
    frame = pd.DataFrame(
        {"Profil": profile[ages], "Kopfschaden": tariff.claims(ages), "ä": annuity, "A": benefits}, ages
    )
    payable = (1 - proportional) * annuity > 2 * costs.zillmer  # no one enters so late that the costs eat the premiums
    frame.loc[payable, "Monatsbeitrag bei Eintritt"] = health.premium(benefits[payable], annuity[payable], costs) / 12
    frame["Mehrbeitrag im Monat"] = review.premium_rise(rise * benefits, annuity, costs) / 12
    shown = frame.loc[:80]
    lines = [
        Line(shown.index, shown["Monatsbeitrag bei Eintritt"], "Beitrag eines Neukunden"),
        Line(shown.index, shown["Kopfschaden"] / 12, "Kopfschaden", 1),
        Line(shown.index, shown["Mehrbeitrag im Monat"], "Mehrbeitrag", 2),
    ]
    notes.append(f"Der Mehrbeitrag gilt für {show.percent(rise, None)} mehr Kopfschaden, ohne neue Abschlusskosten.")
    panel = Panel(lines, xlabel="Alter", ylabel="je Monat", yunit="€")
    return Report(" ".join(notes), frame, {"Profil": 4, "ä": 4}, [panel])


def _sample() -> pd.DataFrame:
    q = teaching.TABLE.q
    lapse = (teaching.tariff().basis.table.q - q).where(q.index < q.index[-1], 0)
    return pd.DataFrame({"Kopfschaden": (teaching.BASE * teaching.PROFILE).round(2), "qx": q, "Storno": lapse}).round(6)


def form() -> UploadForm:
    """A user's profile, maybe with mortality and lapses: premiums by entry age, and their rise with the claims."""
    return UploadForm(_read, _controls, _report, "beitraege", _sample, tables.ROLES["profile"])


def upload() -> Output:
    """``form`` as a cell output."""
    return widgets.placeholder("Hier laden Sie ein eigenes Profil.", form())
