"""How far a result moves when a candidate rounds on the way to it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


@dataclass
class Working:
    """What a route calculates with.

    ``r(value, 4)`` marks an intermediate value that a candidate may round to four decimals, and
    ``r(value, significant=5)`` one rounded to five significant digits. ``r["key"]`` is an earlier part's result.
    """

    earlier: Mapping[str, float] = field(default_factory=dict)
    nudged: int | str | None = None
    direction: int = 1
    steps: Mapping[str, float] = field(default_factory=dict)
    sources: list[int | str] = field(default_factory=list)

    def __call__(self, value: float, digits: int = 0, significant: int | None = None) -> float:
        if significant is not None:
            digits = significant - 1 - math.floor(math.log10(abs(value) or 1))
        return self._source(len(self.sources), float(value), 10.0**-digits)

    def __getitem__(self, key: str) -> float:
        return self._source(key, self.earlier[key], self.steps.get(key, 0))

    def _source(self, name: int | str, value: float, step: float) -> float:
        self.sources.append(name)
        return value + (name == self.nudged) * self.direction * step / 2


Route = Callable[[Working], float]
"""The way from a task's given numbers to its answer, as a candidate takes it."""


def spread(route: Route, earlier: Mapping[str, float] | None = None, steps: Mapping[str, float] | None = None) -> float:
    """The most that the route's roundings add up to, to first order. Each is tried half a unit up and down.

    ``steps`` is the unit of the last digit to which each earlier result is asked for.
    """
    exact = Working(earlier or {})
    value = route(exact)
    return sum(
        max(abs(route(Working(exact.earlier, source, way, steps or {})) - value) for way in (1, -1))
        for source in dict.fromkeys(exact.sources)
    )
