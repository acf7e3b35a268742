"""The value of a tree on a random basis. Only floats are used and steps are counted, so no input takes long."""

import math
import operator
import random
from collections.abc import Callable, Mapping
from functools import lru_cache

from aktuarlib.practice.formulas.grammar import Node, parse
from aktuarlib.practice.formulas.symbols import FormulaError, Vocabulary

_BASES, _STEPS = 10, 12_000
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow, "neg": operator.neg,
    "wurzel": math.sqrt, "exp": math.exp, "ln": math.log, "max": max, "min": min,
}  # fmt: skip


@lru_cache(maxsize=50_000)
def _uniform(*seed: object) -> float:
    return random.Random(repr(seed)).random()


class RandomBasis:
    """Setting number ``count`` of a vocabulary's symbols. It is the same on every machine."""

    def __init__(self, vocabulary: Vocabulary, count: int) -> None:
        self._vocabulary, self._count = vocabulary, count
        self._known: dict[tuple[object, ...], float] = {}
        self._steps = 0

    def __call__(self, name: str, *indices: float) -> float:
        indices = tuple(round(float(index), 9) + 0.0 for index in indices)
        if (name, indices) not in self._known:
            self._known[name, indices] = self._define(name, indices)
        return self._known[name, indices]

    def _define(self, name: str, indices: tuple[float, ...]) -> float:
        symbol = self._vocabulary.defined[name, len(indices)]
        rule = symbol.value
        if isinstance(rule, range):  # the bases take the values in turn, so that no two need agree by chance
            order = sorted(rule, key=lambda value: _uniform(name, indices, value, self._count // len(rule)))
            return float(order[self._count % len(rule)])
        if isinstance(rule, tuple):
            return rule[0] + (rule[1] - rule[0]) * _uniform(name, indices, self._count)
        if isinstance(rule, str):
            tree = parse(rule, _widened(self._vocabulary, symbol.indices))[0]
            return self._value(tree, dict(zip(symbol.indices, indices, strict=True)))
        return float(rule(self, *indices))

    def value(self, tree: Node) -> float:
        """The value of a formula, or a ``FormulaError`` that says why it has none."""
        self._steps = 0
        try:
            result = self._value(tree, {})
        except FormulaError:
            raise
        except ZeroDivisionError:
            raise FormulaError("Durch null lässt sich nicht teilen.") from None
        except OverflowError:
            result = math.inf
        except (ValueError, LookupError, RecursionError):
            raise FormulaError("Das hat keinen Wert. Prüfen Sie Wurzeln, Logarithmen, Potenzen und Indizes.") from None
        if not math.isfinite(result):
            raise FormulaError("Der Wert ist zu groß, um damit zu rechnen.")
        return result

    def _value(self, node: Node, bound: Mapping[str, float]) -> float:
        self._steps += 1
        if self._steps > _STEPS:
            raise FormulaError("Die Formel hat zu viele Summanden.")
        if node.kind == "number":
            return float(node.value)
        if node.kind == "function" and node.value == "summe":
            index, *ends, term = node.children
            low, high = (round(self._value(end, bound)) for end in ends)
            return math.fsum(self._value(term, {**bound, index.value: k}) for k in range(low, high + 1))
        values = [self._value(child, bound) for child in node.children]
        if node.kind == "symbol":
            return bound[node.value] if not values and node.value in bound else self(node.value, *values)
        return _OPERATIONS[node.value or node.kind](*values)


_widened = lru_cache(maxsize=512)(Vocabulary.widened)


@lru_cache(maxsize=64)
def bases(vocabulary: Vocabulary) -> list[RandomBasis]:
    """The bases on which formulas in this vocabulary are compared."""
    return [RandomBasis(vocabulary, count) for count in range(_BASES)]
