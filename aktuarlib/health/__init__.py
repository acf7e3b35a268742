"""Private health insurance. The names that its other modules build on are offered here."""

from aktuarlib.health.tariff import (
    NO_COSTS,
    NO_NEW_COSTS_FROM_AGE,
    SPREAD_YEARS,
    Adjustment,
    Costs,
    Tariff,
    adjustment,
    from_sums,
    implied_interest,
    limiting_cost,
    next_reserve,
    premium,
    reserve,
    spread_reserve,
    transfer_value,
)

__all__ = [
    "Adjustment",
    "Costs",
    "NO_COSTS",
    "NO_NEW_COSTS_FROM_AGE",
    "SPREAD_YEARS",
    "Tariff",
    "adjustment",
    "from_sums",
    "implied_interest",
    "limiting_cost",
    "next_reserve",
    "premium",
    "reserve",
    "spread_reserve",
    "transfer_value",
]
