"""Topic 20: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from topics.t20_basismodell.test_topic import moments


def loans(text):
    count, age, debt, u = find(text, "von # Personen im Alter # ab…beträgt # €…Normalquantil #.")
    q = dict(zip(*rows(text), strict=True))
    mean, spread = moments([q[age + t] for t in range(3)], [debt, debt * 2 / 3, debt / 3])
    return {"mean": mean, "spread": spread, "capital": count * mean + u * spread * count**0.5}


def one_year(text):
    total, age, premium, t, now = find(text, "$S$ = # €…Alter # für…$P$ = # €…Nach # Jahren…Reserve # €")
    q, count, then = dict(zip(*rows(text), strict=True))[age + t], find(text, "bestehen # solche"), now
    for _ in range(9):
        risk = q * (total - then) / 1.009
        then = (now + premium - risk) * 1.009
    variance = q * total**2 + (1 - q) * then**2 - (q * total + (1 - q) * then) ** 2
    return {"reserve": then, "savings": premium - risk, "spread": (count * variance) ** 0.5}


CASE_ROUTES = {"case.basic_model.loans": loans, "case.basic_model.one_year": one_year}
