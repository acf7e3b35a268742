"""From tokens to a tree, with Lark."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import lark

from aktuarlib.practice.formulas.symbols import FormulaError, Vocabulary
from aktuarlib.practice.formulas.tokens import FUNCTIONS, tokens

LONGEST = 500
_DEEPEST, _READINGS = 60, 8
_SUM = "Eine Summe schreiben Sie als summe(k; von; bis; Summand)."
_GRAMMAR = """
?start: sum
?sum: product | sum PLUS product -> binary | sum MINUS product -> binary
?product: signed | product TIMES signed -> binary | product OVER signed -> binary | product power -> beside
?signed: power | MINUS signed -> negative | PLUS signed -> positive
?power: scaled | scaled POWER signed -> binary
?scaled: atom | atom PER -> per
?atom: NUMBER -> number | SYMBOL -> symbol | OPEN sum CLOSE -> group | CALL OPEN sum (NEXT sum)* CLOSE -> call
%declare NUMBER SYMBOL CALL OPEN CLOSE NEXT PLUS MINUS TIMES OVER POWER PER
"""


@dataclass(frozen=True)
class Node:
    """``kind`` is "number", "symbol", "function", "neg", or one of ``+ - * / ^``; ``value`` is the number or name."""

    kind: str
    value: Any = None
    children: tuple["Node", ...] = ()
    depth: int = 0

    def walk(self) -> Iterator["Node"]:
        """This node and all below it."""
        yield self
        for child in self.children:
            yield from child.walk()


def _node(kind: str, value: Any, *children: Node) -> Node:
    depth = 1 + max(child.depth for child in children)
    if depth > _DEEPEST:
        raise FormulaError("Die Formel ist zu tief geschachtelt.")
    return Node(kind, value, children, depth)


@lark.v_args(inline=True)
class _Builder(lark.Transformer):
    def number(self, token: lark.Token) -> Node:
        return Node("number", token.value)

    def symbol(self, token: lark.Token) -> Node:
        return Node("symbol", token.value)

    def group(self, _: Any, inner: Node, __: Any) -> Node:
        return inner

    def call(self, name: lark.Token, *rest: Any) -> Node:
        return _node("function" if name.value in FUNCTIONS else "symbol", name.value, *rest[1::2])

    def binary(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _node(sign.value.replace(":", "/"), None, left, right)

    def beside(self, left: Node, right: Node) -> Node:
        return _node("*", None, left, right)

    def negative(self, _: Any, inner: Node) -> Node:
        return _node("neg", None, inner)

    def positive(self, _: Any, inner: Node) -> Node:
        return inner

    def per(self, inner: Node, sign: lark.Token) -> Node:
        return _node("/", None, inner, Node("number", 100.0 if sign.value == "%" else 1000.0))


class _Ready(lark.lexer.Lexer):
    """Hands Lark the tokens that are already cut."""

    def __init__(self, _: Any) -> None:
        pass

    def lex(self, given: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        return (lark.Token(kind, value) for kind, value in given)


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, parser="lalr", lexer=_Ready, transformer=_Builder())


def _check_arguments(tree: Node, vocabulary: Vocabulary) -> None:
    keys = {symbol.key for symbol in vocabulary.allowed}
    for node in tree.walk():
        count = len(node.children)
        if node.kind == "symbol" and (node.value, count) not in keys:
            forms = " oder ".join(symbol.written for symbol in vocabulary.allowed if symbol.name == node.value)
            raise FormulaError(f"„{node.value}“ gibt es hier nur als {forms}.")
        if node.kind == "function" and node.value == "summe":
            if count != FUNCTIONS["summe"] or node.children[0].kind != "symbol" or node.children[0].children:
                raise FormulaError(_SUM)
        elif node.kind == "function" and count != FUNCTIONS[node.value]:
            raise FormulaError(f"{node.value} braucht zwei Werte, getrennt durch ein Semikolon.")


@lru_cache(maxsize=2048)
def parse(text: str, vocabulary: Vocabulary) -> tuple[Node, ...]:
    """The trees that ``text`` may mean, the likeliest first. There are several only with numbers such as 1.234."""
    if len(text) > LONGEST:
        raise FormulaError(f"Die Eingabe ist länger als {LONGEST} Zeichen.")
    if re.search(r"(summe|sum|[Σ∑]) ?[({\[_]+ ?\w ?=", text, re.I):
        raise FormulaError(_SUM)
    if text.count("=") > 1:
        raise FormulaError("Geben Sie nur die rechte Seite der Formel ein.")
    if not (cut := tokens(text.rpartition("=")[2], vocabulary)):
        raise FormulaError("Tragen Sie zuerst Ihre Formel ein.")
    options: list[Any] = [[(kind, v) for v in value] if kind == "NUMBER" else [(kind, value)] for kind, value in cut]
    try:
        trees: Any = [_parser().parse(each) for each in itertools.islice(itertools.product(*options), _READINGS)]
    except lark.UnexpectedToken as error:
        if error.token.type == "$END":
            raise FormulaError("Die Formel ist noch nicht zu Ende: Nach dem letzten Zeichen fehlt etwas.") from None
        raise FormulaError("Neben einem Rechenzeichen oder in einer Klammer fehlt ein Wert.") from None
    _check_arguments(trees[0], vocabulary)
    return tuple(trees)
