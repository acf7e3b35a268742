"""A tree as TeX, with the brackets that show how it was read."""

import math

from aktuarlib.practice.formulas.grammar import Node
from aktuarlib.practice.formulas.symbols import Vocabulary
from aktuarlib.show import german

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RANKS = {"+": _SUM, "-": _SUM, "neg": _SUM, "*": _PRODUCT, "/": _POWER, "^": _POWER}


def tex(node: Node, vocabulary: Vocabulary, least: int = _SUM) -> str:
    """``node`` as TeX; in brackets if it binds more loosely than ``least``."""

    def inner(k: int, rank: int = _SUM) -> str:
        return tex(node.children[k], vocabulary, rank)

    rank, every = _RANKS.get(node.kind, _ATOM), range(len(node.children))
    match node.kind, node.value:
        case "number", value:
            text = "e" if value == math.e else german.tex(value)
        case "symbol", name:
            text = vocabulary.defined[name, len(every)].typeset(*map(inner, every))
        case "function", "summe":
            text, rank = rf"\sum_{{{inner(0)}={inner(1)}}}^{{{inner(2)}}} {inner(3, _PRODUCT)}", _SUM
        case "function", "wurzel":
            text = rf"\sqrt{{{inner(0)}}}"
        case "function", name:
            text = rf"\{name}\left({'; '.join(map(inner, every))}\right)"
        case "neg", _:
            text = f"-{inner(0, _PRODUCT)}"
        case "/", _:
            text = rf"\frac{{{inner(0)}}}{{{inner(1)}}}"
        case "^", _:
            text = f"{{{inner(0, _ATOM)}}}^{{{inner(1)}}}"
        case "*", _:
            text = rf"{inner(0, _PRODUCT)} \cdot {inner(1, _PRODUCT)}"
        case sign, _:
            text = f"{inner(0)} {sign} {inner(1, _PRODUCT)}"
    return rf"\left({text}\right)" if rank < least else text
