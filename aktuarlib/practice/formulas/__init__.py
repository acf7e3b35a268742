"""Typed formulas: read by a grammar and never run as code, typeset, and compared on random bases."""

from aktuarlib.practice.formulas.comparing import arithmetic, same, same_formula, typeset
from aktuarlib.practice.formulas.symbols import Basis, FormulaError, Symbol, Vocabulary

__all__ = ["Basis", "FormulaError", "Symbol", "Vocabulary", "arithmetic", "same", "same_formula", "typeset"]
