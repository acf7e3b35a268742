"""Life insurance. The names that its other modules build on are offered here."""

from aktuarlib.life.basis import Basis, annuity_certain, instalment_deduction, tail_sums
from aktuarlib.life.endowment import Endowment
from aktuarlib.life.two_lives import TwoLives
from aktuarlib.life.zzr import reference_rate

__all__ = ["Basis", "Endowment", "TwoLives", "annuity_certain", "instalment_deduction", "reference_rate", "tail_sums"]
