"""The usual symbols of one life. They all follow from ``q(x)`` and ``i``, so every actuarial identity holds."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import pandas as pd

from aktuarlib import life
from aktuarlib.mortality import LifeTable
from aktuarlib.practice.formulas.symbols import Basis, FormulaError, Symbol, Vocabulary

_OMEGA = 110
_ANGLE = r"{#1:\enclose{actuarial}{#2}}"


@lru_cache(maxsize=128)
def _columns(basis: Basis) -> dict[str, Any]:
    rates = pd.Series([*(basis("q", age) for age in range(_OMEGA)), 1.0])
    return {name: list(column) for name, column in life.Basis(LifeTable(rates), basis("i")).commutation.items()}


def _column(name: str) -> Callable[[Basis, float], float]:
    def value(basis: Basis, age: float) -> float:
        if age < 0 or age != int(age):
            raise FormulaError(f"Der Index von {name} muss ein ganzes Alter sein.")
        column = _columns(basis)[name]
        return float(column[int(age)]) if age < len(column) else 0.0

    return value


_COLUMNS = {
    "l": "Lebende",
    "d": "Tote",
    "D": "diskontierte Lebende",
    "N": "Summe der D",
    "S": "Summe der N",
    "C": "diskontierte Tote",
    "M": "Summe der C",
    "R": "Summe der M",
}
STANDARD = {
    symbol.written: symbol
    for symbol in (
        Symbol("x", "Alter", range(25, 46)),
        Symbol("y", "Alter", range(22, 43)),
        Symbol("n", "Dauer", range(15, 26)),
        Symbol("m", "Dauer", range(8, 14)),
        Symbol("t", "abgelaufene Dauer", range(2, 7)),
        Symbol("k", "Laufindex", range(1, 8)),
        Symbol("omega", "Endalter der Tafel", range(_OMEGA, _OMEGA + 1)),
        Symbol("i", "Rechnungszins", (0.01, 0.06)),
        Symbol("v", "Abzinsungsfaktor", "1/(1+i)"),
        Symbol("d", "Diskontsatz", "i/(1+i)"),
        Symbol("alpha", "Abschlusskostensatz", (0.01, 0.04)),
        Symbol("beta", "Inkassokostensatz", (0.02, 0.08)),
        Symbol("gamma", "Verwaltungskostensatz", (0.001, 0.005)),
        Symbol("S", "Versicherungssumme", (50, 200)),
        Symbol("P", "Prämie", (2, 9)),
        Symbol("q(x)", "Sterbewahrscheinlichkeit", (0.005, 0.06)),
        Symbol("p(x)", "Überlebenswahrscheinlichkeit", "1-q(x)"),
        Symbol("p(x,k)", "Wahrscheinlichkeit, k Jahre zu überleben", "l(x+k)/l(x)", "{}_{#2}p_{#1}"),
        Symbol("q(x,k)", "Wahrscheinlichkeit, binnen k Jahren zu sterben", "1-p(x,k)", "{}_{#2}q_{#1}"),
        *(Symbol(f"{name}(x)", meaning, _column(name)) for name, meaning in _COLUMNS.items()),
        Symbol("ä(x)", "lebenslange Rente, vorschüssig", "N(x)/D(x)"),
        Symbol("ä(x,n)", "Rente für n Jahre, vorschüssig", "(N(x)-N(x+n))/D(x)", rf"\ddot a_{_ANGLE}"),
        Symbol("a(x)", "lebenslange Rente, nachschüssig", "N(x+1)/D(x)"),
        Symbol("a(x,n)", "Rente für n Jahre, nachschüssig", "(N(x+1)-N(x+n+1))/D(x)", f"a_{_ANGLE}"),
        Symbol("A(x)", "lebenslange Todesfallversicherung", "M(x)/D(x)"),
        Symbol("A(x,n)", "gemischte Versicherung", "(M(x)-M(x+n)+D(x+n))/D(x)", f"A_{_ANGLE}"),
        Symbol("E(x,n)", "Erlebensfallversicherung", "D(x+n)/D(x)", "{}_{#2}E_{#1}"),
    )
}


def vocabulary(allowed: Iterable[str | Symbol], hidden: Iterable[Symbol] = ()) -> Vocabulary:
    """The ``allowed`` symbols, where a string names a standard one, on top of the ``hidden`` and the standard ones."""
    own = {symbol.written: symbol for symbol in hidden}
    chosen = ((STANDARD | own)[symbol] if isinstance(symbol, str) else symbol for symbol in allowed)
    return Vocabulary(tuple(chosen), (*STANDARD.values(), *own.values()))
