"""A change of tariff within one insurer, and one premium for both sexes."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from aktuarlib import checks, health


@dataclass(frozen=True)
class Switch:
    """Yearly premiums with the reserve credited in ``full`` and as ``charged``, and the reserve ``set_aside``."""

    full: float
    charged: float
    set_aside: float


def switch(
    benefits: float, annuity: float, reserve: float, costs: health.Costs = health.NO_COSTS, floor: float = 0
) -> Switch:
    """§ 13 (1) KVAV, with the new tariff's present values and ``costs``, and with no new one-off costs.

    The insurer may keep the premium at ``floor``, that of the original entry age. What is then left of ``reserve``
    goes to the reserve for lower premiums in old age.
    """
    full = health.adjustment(benefits, annuity, reserve, 0, 0, costs).limited
    charged = max(full, checks.number(floor, "Der Beitrag zum ursprünglichen Eintrittsalter (floor)", 0))
    return Switch(full, charged, health.limiting_cost(charged - full, annuity, costs))


def unisex_premium(
    men: ArrayLike, benefits: tuple[float, float], annuities: tuple[float, float], costs: health.Costs = health.NO_COSTS
) -> Any:
    """The one yearly premium that pays for entrants of whom the share ``men`` are men. Pairs are (men, women)."""
    share = checks.probabilities(men, "Der Männeranteil (men)")
    values = checks.numbers(benefits, "Der Leistungsbarwert (benefits)", 0)
    lives = checks.positive(annuities, "Der Rentenbarwert (annuities)")
    if not values.shape == lives.shape == (2,):
        raise ValueError("benefits und annuities brauchen je zwei Werte: den der Männer und den der Frauen.")
    value, annuity = (share * pair[0] + (1 - share) * pair[1] for pair in (values, lives))
    return health.premium(value, annuity, costs)
