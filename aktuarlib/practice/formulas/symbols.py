"""The symbols that a formula may use."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "theta": "θ", "kappa": "κ",
    "lambda": "λ", "mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Pi": "Π", "Phi": "Φ",
}  # fmt: skip
Key = tuple[str, int]
"""A symbol's name and the number of its indices. ``d`` and ``d(x)`` are two symbols."""


class FormulaError(ValueError):
    """A formula cannot be read or evaluated. The message is a German sentence for the candidate."""


class Basis(Protocol):
    """One random setting of all symbols: ``basis("i")``, ``basis("N", 40)``."""

    def __call__(self, name: str, *indices: float) -> float: ...

    def __hash__(self) -> int: ...


@dataclass(frozen=True)
class Symbol:
    """A symbol, ``written`` with its indices in brackets: ``"Z"``, ``"P^a"``, ``"V(t)"``, ``"ä^aa(x,n)"``.

    ``value`` is one of

    - a formula in other symbols and the indices, ``"alpha*n*P^a"``;
    - a pair ``(low, high)``, for a free number, which is drawn afresh for each index;
    - a ``range``, for a free whole number;
    - a function ``(basis, *indices)``.

    ``tex`` has ``#1`` and ``#2`` for the indices; by default they are subscripts. ``also`` lists further spellings.
    """

    written: str
    meaning: str
    value: str | tuple[float, float] | range | Callable[..., float] = (0.5, 2)
    tex: str = ""
    also: tuple[str, ...] = ()

    @cached_property
    def name(self) -> str:
        """The symbol without its indices."""
        return self.written.partition("(")[0]

    @cached_property
    def indices(self) -> tuple[str, ...]:
        """The names of its indices."""
        return tuple(re.findall(r"\w+", self.written.partition("(")[2]))

    @cached_property
    def key(self) -> Key:
        """What tells it from every other symbol."""
        return self.name, len(self.indices)

    def typeset(self, *indices: str) -> str:
        """As TeX, with these indices or else its own."""
        indices = indices or tuple(map(_word_tex, self.indices))
        if self.tex:
            return re.sub(r"#(\d)", lambda found: indices[int(found[1]) - 1], self.tex)
        base, *marks = re.split(r"([_^])", self.name)
        scripts = dict(zip(marks[::2], (_word_tex(word) for word in marks[1::2]), strict=True))
        if indices:
            scripts["_"] = ",".join(filter(None, (scripts.get("_"), *indices)))
        return _word_tex(base) + "".join(f"{mark}{{{word}}}" for mark, word in scripts.items())

    def spellings(self) -> set[str]:
        """Every way to type its name."""
        found = {self.name, *self.also}
        found |= {re.sub(r"[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name) for name in found}
        found |= {name.replace("ä", "ae") for name in found}
        return found | {re.sub(r"([_^])([^\W_]+)", r"\1{\2}", name) for name in found}


def _word_tex(word: str) -> str:
    if word in GREEK:
        return f"{{\\{word}}}"
    return r"{\ddot a}" if word == "ä" else rf"\mathit{{{word}}}" if len(word) > 1 and word.isalpha() else word


@dataclass(frozen=True)
class Vocabulary:
    """The symbols that a candidate may use, and ``hidden`` ones, which only serve to define them."""

    allowed: tuple[Symbol, ...]
    hidden: tuple[Symbol, ...] = ()

    @cached_property
    def defined(self) -> dict[Key, Symbol]:
        """Every symbol by key. An allowed one replaces a hidden one, and a later one an earlier."""
        return {symbol.key: symbol for symbol in (*self.hidden, *self.allowed)}

    def widened(self, indices: Iterable[str] = ()) -> "Vocabulary":
        """The vocabulary of a definition: every symbol, and the ``indices`` of the one being defined."""
        return Vocabulary((*self.defined.values(), *(Symbol(name, "", range(1)) for name in indices)))
