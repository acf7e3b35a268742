"""Topic 02: the table of normal quantiles that exercises and cases show."""

from aktuarlib.life import loadings
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.writing import table
from aktuarlib.show.german import number, percent

_QUANTILES = {level: round(loadings.normal_quantile(level), 4) for level in (0.9, 0.95, 0.975, 0.99, 0.995)}
QUANTILE_TABLE = table(
    {"Niveau": [percent(level, None) for level in _QUANTILES], "Quantil": [number(u, 4) for u in _QUANTILES.values()]},
    across=True,
)
TWO_SIDED = "Sie haben das zweiseitige Quantil genommen. Gefährlich ist nur eine Richtung."


def draw_level(draw: Draw) -> tuple[str, float, float]:
    """A level as text, its quantile, and the two-sided quantile that is mistaken for it."""
    level, two_sided = draw.choice([(0.9, 0.95), (0.95, 0.975), (0.99, 0.995)])
    return percent(level, 0), _QUANTILES[level], _QUANTILES[two_sided]
