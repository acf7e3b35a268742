"""Topic 26: each case's numbers from its text alone, without the library."""

import re

from helpers import find, numbers, rows


def promise(text):
    """The present value, the share that IAS 19 attributes, today's pension, the two ages and the annuities by rate."""
    served = 2027 - int(re.search(r"01\.01\.(\d{4})", text)[1])
    x, years, first, pay, trend, i = find(text, "mit # Jahren…ersten # Dienst…Jahr # %…mit # €…um # %…IAS 19 ist # %")
    later = find(text, "jedes weitere # %") if "jedes weitere" in text else 0
    rates, values = (row[1:] for row in rows(text)[:2])
    annuities = {numbers(rate)[0]: value for rate, value in zip(rates, values, strict=True)}
    steps, left = [first if k < years else later for k in range(int(65 - x))], 65 - x - served
    today = sum(steps) / 100 * pay
    value = today * (1 + trend / 100) ** (left - 1) * find(text, "Wahrscheinlichkeit #.") / (1 + i / 100) ** left
    share = served / len(steps) if later > first else sum(steps[:served]) / sum(steps)
    return value * annuities[round((100 + i) / 1.02 - 100, 3)], share, today, x, x + served, annuities


def valuation(text):
    value, share, today, x, age, annuities = promise(text)
    table = {row[0]: row[1:] for row in rows(text)[3:]}
    premium = {u: today * annuities[6] * table[u][0] / 1.06 ** (65 - u) / table[u][1] for u in (x, age)}
    return {"value": value, "obligation": share * value, "teilwert": (premium[age] - premium[x]) * table[age][1]}


def year(text):
    """The rate, the service cost, the interest cost and the expected closing value."""
    opening, i, cost, paid = find(text, "Anfang 2026 # T€ beim Zins # %…ist # T€…Renten von # T€")
    expected = (opening + cost) * (1 + i / 100) - paid * (1 + i / 200)
    return i / 100, cost, expected - opening - cost + paid, expected


def movement(text):
    i, cost, interest, expected = year(text)
    assets, paid_in, held, closing = find(text, "Zeitwert # T€…zahlt sie # T€…es # T€ wert…Jahresende # T€")
    other = closing - expected - (held - paid_in - assets * (1 + i))
    return {"interest": interest, "expense": cost + interest - i * assets, "other": other}


CASE_ROUTES = {"case.accounting.valuation": valuation, "case.accounting.movement": movement}
