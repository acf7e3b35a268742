"""Cutting a typed formula into tokens. That takes the vocabulary: ``vq_x`` is two symbols, and ``RKW`` is one."""

import math
import re
from dataclasses import dataclass
from typing import Any

from aktuarlib.practice.formulas.digits import meanings
from aktuarlib.practice.formulas.symbols import FormulaError, Symbol, Vocabulary

FUNCTIONS = {"wurzel": 1, "exp": 1, "ln": 1, "max": 2, "min": 2, "summe": 4}
"""The functions that every formula may use, with the number of their arguments."""

_OTHER_NAMES = {"sqrt": "wurzel", "√": "wurzel", "log": "ln", "sum": "summe", "σ": "summe", "∑": "summe"}
_FUNCTION = re.compile(r"(wurzel|sqrt|√|exp|ln|log|max|min|summe|sum|(?-i:Σ)|∑) ?(?=[({\[])", re.I)
_REWRITTEN = {
    r"\\cdot|\\times|[·⋅×∙]": "*", r"[−–‒‑]": "-", r"\*\*": "^", "²": "^2", "³": "^3", "÷": "/", "µ": "μ", "∆": "Δ",
    r"\\ddot ?(a|\{a\})|a\u0308": "ä", r"\\left|\\right|\\,|\\|[$\u200b\ufeff]": "", "½": "(1/2)",
    "[′’´`]": "'",
}  # fmt: skip
_OPERATORS = {"+": "PLUS", "-": "MINUS", "*": "TIMES", "/": "OVER", ":": "OVER", "^": "POWER", "%": "PER", "‰": "PER"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 20
Token = tuple[str, Any]


@dataclass
class _Bracket:
    """An open bracket. ``separators`` part its arguments; there are none in a plain one."""

    closing: str
    separators: str = ""


def _inside(text: str) -> str:
    """What the bracket that starts ``text`` holds, without inner brackets."""
    depth, own = 0, ""
    for sign in text:
        depth += (sign in _CLOSING) - (sign in _CLOSING.values())
        if not depth:
            break
        own += sign * (depth == 1 and sign not in "()[]{}")
    return own


class _Scanner:
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.names: dict[str, list[Symbol]] = {}
        for symbol in vocabulary.allowed:
            for spelling in symbol.spellings():
                self.names.setdefault(spelling, []).append(symbol)
        for spelling in [name for name in self.names if re.search(r"[_^]", name)]:
            if re.split(r"[_^]", spelling)[1].strip("{}") not in self.names:  # Pa for P^a, unless it could be P times a
                self.names.setdefault(re.sub(r"[_^{}]", "", spelling), self.names[spelling])
            if re.fullmatch(r"[^_^]+\^[^_^]+", spelling):  # q_x^aa is q^aa_x
                base, top = map(re.escape, spelling.split("^"))
                text = re.sub(rf"({base})(_(?:\{{[^{{}}]*\}}|\w+))(\^{top})(?![a-z])", r"\1\3\2", text)
        self.allowed, self.text, self.rest = vocabulary.allowed, text, text
        self.tokens: list[Token] = []
        self.open: list[_Bracket] = []

    def scan(self) -> list[Token]:
        while rest := self.rest.lstrip():
            self.rest, sign = rest, rest[0]
            separators = self.open[-1].separators if self.open else ""
            if sign in separators:
                self._take(1, "NEXT")
            elif number := re.match(r"[0-9]+(\.[0-9]+)*" if "," in separators else r"[.,]?[0-9]+([.,][0-9]+)*", rest):
                self._number(number[0])
            elif sign in _OPERATORS:
                self._take(1, _OPERATORS[sign], sign)
            elif sign in _CLOSING:
                self._open()
            elif sign in _CLOSING.values():
                if not self.open or self.open.pop().closing != sign:
                    raise FormulaError(f"Zur Klammer „{sign}“ fehlt die passende öffnende.")
                self._take(1, "CLOSE")
            elif function := _FUNCTION.match(rest):
                name = _OTHER_NAMES.get(function[1].lower(), function[1].lower())
                self._take(function.end(), "CALL", name)
                self._open(FUNCTIONS[name] > 1)
            else:
                self._symbol()
        if self.open:
            raise FormulaError(f"Eine Klammer ist noch offen; es fehlt „{self.open[-1].closing}“.")
        return self.tokens

    def _take(self, length: int, kind: str, value: object = None) -> None:
        self.tokens.append((kind, value))
        self.rest = self.rest[length:]

    def _number(self, digits: str) -> None:
        if not (values := tuple(meanings(digits))):
            raise FormulaError(f"„{digits}“ kann ich nicht als Zahl lesen.")
        if self.tokens and self.tokens[-1][0] in ("NUMBER", "SYMBOL"):
            raise FormulaError(f"Vor der Zahl {digits} fehlt ein Rechenzeichen.")
        self._take(len(digits), "NUMBER", values)

    def _open(self, several: bool = False, signs: str = ",") -> None:
        if len(self.open) >= _DEEPEST:
            raise FormulaError("Die Formel ist zu tief geschachtelt.")
        # With semicolons between the arguments, a comma is a decimal comma.
        separators = (";" if ";" in _inside(self.rest) else signs) if several else ""
        self.open.append(_Bracket(_CLOSING[self.rest[0]], separators))
        self._take(1, "OPEN")

    def _name(self, text: str) -> str:
        return max((name for name in self.names if text.startswith(name)), key=len, default="")

    def _is_index(self, text: str) -> bool:
        """Whether ``text`` holds nothing but whole-number symbols, as ``x+1`` does and ``1-v`` does not."""
        whole = (name for name, (symbol, *_) in self.names.items() if isinstance(symbol.value, range))
        return bool(re.fullmatch("(?:{}[-+,;:0-9 ])+".format("".join(f"{re.escape(n)}|" for n in whole)), text))

    def _symbol(self) -> None:
        name = self._name(self.rest)
        if not name and re.match(r"e ?\^", self.rest):
            self._take(1, "NUMBER", (math.e,))
            return
        if not name:
            raise self._unknown()
        symbols, after = self.names[name], self.rest[len(name) :]
        plain = next((symbol for symbol in symbols if not symbol.indices), None)
        indexed = [symbol for symbol in symbols if symbol.indices]
        marked = after.startswith("_")
        after = after.removeprefix("_").lstrip()
        bracket = after[:1] in _CLOSING
        if plain and not marked and not (indexed and bracket and self._is_index(_inside(after))):
            self._take(len(name), "SYMBOL", plain.name)
            return
        if not indexed:
            raise FormulaError(f"„{name}“ hat hier keinen Index.")
        self._take(len(self.rest) - len(after), "CALL", indexed[0].name)
        if bracket:
            decimal = re.search(r"\d,\d", _inside(after)) and all(len(symbol.indices) == 1 for symbol in indexed)
            self._open(not decimal, ",:")
        elif digits := re.match(r"[0-9]+", after):
            self.tokens += [("OPEN", None), ("NUMBER", (float(digits[0]),))]
            self._take(digits.end(), "CLOSE")
        elif index := next((s for s in self.names.get(self._name(after), ()) if isinstance(s.value, range)), None):
            self.tokens += [("OPEN", None), ("SYMBOL", index.name)]
            self._take(len(self._name(after)), "CLOSE")
        else:
            raise FormulaError(f"„{name}“ braucht einen erlaubten Index, etwa {indexed[0].written}.")

    def _unknown(self) -> FormulaError:
        if self.rest[0] in ",;_":
            return FormulaError(f"Das Zeichen „{self.rest[0]}“ passt nicht an diese Stelle.")
        before = re.split(r"[\W\d_]", self.text[: len(self.text) - len(self.rest)])[-1]
        word = before + (re.split(r"[\W\d_]", self.rest)[0] or self.rest[0]) if self.rest[0].isalpha() else self.rest[0]
        if word.lower() in FUNCTIONS | _OTHER_NAMES:
            return FormulaError(f"Schreiben Sie {word}(…) mit Klammern.")
        known = ", ".join(symbol.written for symbol in self.allowed)
        return FormulaError(f"„{word[:30]}“ gehört hier nicht zu den erlaubten Zeichen{f': {known}' * bool(known)}.")


def tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    """The tokens of ``text``. A number carries every value that it may stand for."""
    for pattern, plain in _REWRITTEN.items():
        text = re.sub(pattern, plain, text)
    return _Scanner(" ".join(text.split()), vocabulary).scan()
