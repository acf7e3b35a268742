"""What the marking asks of typed formulas. Each function raises a ``FormulaError`` for one that it cannot read."""

import math
import re

from aktuarlib.practice.formulas import typesetting
from aktuarlib.practice.formulas.evaluation import RandomBasis, bases
from aktuarlib.practice.formulas.grammar import LONGEST, parse
from aktuarlib.practice.formulas.standard import STANDARD, vocabulary
from aktuarlib.practice.formulas.symbols import Symbol, Vocabulary

_NO_SYMBOLS = Vocabulary(())


def _with_counters(typed: str, symbols: Vocabulary) -> Vocabulary:
    """``symbols`` and the letters over which ``typed`` sums, which need not be among the allowed ones."""
    letters = dict.fromkeys(re.findall(r"(?:[sS]umme|[sS]um|[Σ∑]) ?[({\[] ?([a-z]) ?[;,]", typed[:LONGEST]))
    known = (symbols.defined.get((letter, 0), Symbol(letter, "Laufindex", range(1, 8))) for letter in letters)
    added = tuple(symbol for symbol in known if isinstance(symbol.value, range) and symbol not in symbols.allowed)
    return Vocabulary(symbols.allowed + added, symbols.hidden) if added else symbols


def same(typed: str, model: str, symbols: Vocabulary) -> bool:
    """Whether a reading of ``typed`` has the value of ``model`` on every random basis."""
    symbols = _with_counters(model, _with_counters(typed, symbols))
    wanted = parse(model, symbols)[0]
    return any(
        all(math.isclose(b.value(tree), b.value(wanted), rel_tol=1e-8, abs_tol=1e-12) for b in bases(symbols))
        for tree in parse(typed, symbols)
    )


def same_formula(first: str, second: str) -> bool:
    """Whether two formulas in the usual symbols of one life are equal: ``(N_x - N_{x+n}) / D_x`` and ``ä(x,n)``."""
    return same(first, second, vocabulary(STANDARD))


def typeset(typed: str, symbols: Vocabulary) -> str:
    """How ``typed`` is read, as TeX. It holds only the vocabulary's symbols and nothing of the typed text."""
    symbols = _with_counters(typed, symbols)
    return typesetting.tex(parse(typed, symbols)[0], symbols)


def arithmetic(typed: str) -> tuple[float, ...]:
    """The values that a calculation with plain numbers may have, the likeliest first."""
    return tuple(dict.fromkeys(RandomBasis(_NO_SYMBOLS, 0).value(tree) for tree in parse(typed, _NO_SYMBOLS)))
