"""Life insurance. The names that its other modules build on are offered here."""

from aktuarlib.life.basis import Basis, annuity_certain, instalment_deduction, tail_sums

__all__ = ["Basis", "annuity_certain", "instalment_deduction", "tail_sums"]
