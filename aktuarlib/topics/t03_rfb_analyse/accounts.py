"""Topic 03: made-up accounts for exercises and cases, in millions."""

from collections.abc import Mapping
from functools import partial

from aktuarlib.life import rfb
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.writing import table
from aktuarlib.show.german import number, tex

_tex = partial(tex, digits=1)


def amounts_table(amounts: Mapping[str, float]) -> str:
    return table({"Posten": list(amounts), "Mio. €": [number(amount, 1) for amount in amounts.values()]})


def part_of(draw: Draw, whole: float, low: float, high: float) -> float:
    return round(whole * draw.number(low, high, 0.001), 1)


def random_year(draw: Draw) -> rfb.Year:
    opening = draw.number(400, 3000, 0.1)
    return rfb.Year(
        opening=opening,
        allocation=part_of(draw, opening, 0.22, 0.46),
        withdrawal=part_of(draw, opening, 0.27, 0.33),
        transfer=part_of(draw, opening, 0.002, 0.009),
        current=part_of(draw, opening, 0.26, 0.33),
        terminal=part_of(draw, opening, 0.02, 0.04),
        fund=part_of(draw, opening, 0.22, 0.3),
    )


def next_year(draw: Draw, before: rfb.Year) -> rfb.Year:
    """A year that pays out about what was declared ``before``, and whose tied parts move only a little."""
    withdrawal = part_of(draw, before.current + before.terminal, 0.96, 1)
    return rfb.Year(
        opening=round(before.closing, 1),
        allocation=part_of(draw, withdrawal, 0.8, 1.4),
        withdrawal=withdrawal,
        transfer=part_of(draw, before.closing, 0.002, 0.009),
        current=part_of(draw, before.current, 0.95, 1.12),
        terminal=part_of(draw, before.terminal, 0.95, 1.12),
        fund=part_of(draw, before.fund, 0.97, 1.12),
    )


def tied_rows(year: rfb.Year) -> dict[str, float]:
    return {
        "deklarierte laufende Überschussanteile": year.current,
        "deklarierte Schlussüberschussanteile": year.terminal,
        "Schlussüberschussanteilfonds": year.fund,
    }


def tied_sum(year: rfb.Year) -> str:
    return f"{_tex(year.current)} + {_tex(year.terminal)} + {_tex(year.fund)} = {_tex(year.tied)}"
