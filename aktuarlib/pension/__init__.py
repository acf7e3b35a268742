"""Occupational pensions. The names that its other modules build on are offered here."""

from aktuarlib.pension.basis import (
    Basis,
    earned_share,
    event_years,
    mid_year,
    net_interest,
    projected_unit_credit,
    roll_back,
    teilwert,
    teilwert_from,
)

__all__ = [
    "Basis",
    "earned_share",
    "event_years",
    "mid_year",
    "net_interest",
    "projected_unit_credit",
    "roll_back",
    "teilwert",
    "teilwert_from",
]
