"""Topic 05: how exactly a candidate is asked to discount. The results are small differences of large amounts."""

from aktuarlib.practice.rounding import Working

FACTORS = "Rechnen Sie Zinsfaktoren auf mindestens fünf Nachkommastellen."


def discounted(r: Working, amount: float, interest: float, years: float) -> float:
    """The present value of ``amount``, with the factor rounded as ``FACTORS`` allows."""
    return amount * r((1 + interest) ** -years, 5)
