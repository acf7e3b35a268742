"""Topic 15: each case's numbers from its text alone, without the library."""

import re

from helpers import find, rows


def teilwert(text):
    year = int(re.search(r"Eintritt am \d\d\.\d\d\.(\d{4})", text)[1])
    step, retired = find(text, "monatlich # €…mit 65 gleich #.")
    entry_value, entry_annuity = find(text, "der Barwert # €…Aktivenrente #.")
    table = {age: rest for age, *rest in rows(text)[1:]}
    pension = {age: 12 * step * (2027 - year + age - 63) for age in (63, 64, 65)}
    stay = {age: 1 - table[age][0] - table[age][1] for age in (63, 64)}
    paid = {u: table[u][0] * pension[u] * ((table[u][2] + table[u + 1][2]) / 2 - 1 / 24) for u in (63, 64)}
    # Forwards, as a sum over the three ways in which a pension can start.
    now = paid[63] / 1.06**0.5 + stay[63] * (paid[64] / 1.06**1.5 + stay[64] * pension[65] * retired / 1.06**2)
    return {
        "value_64": paid[64] / 1.06**0.5 + stay[64] * pension[65] * retired / 1.06,
        "value_63": now,
        "teilwert": now - entry_value / entry_annuity * (1 + stay[63] / 1.06),
    }


def blocks(text):
    x, paid, target = find(text, "in den Altern #,…Jahresanfang # €…insgesamt # €")
    table = {age: rest for age, *rest in rows(text)[1:]}
    yearly = sum(paid / table[x + k][0] for k in range(3))
    price, annuity = table[x + 3]
    return {"pension": yearly / 12, "contribution": (12 * target * price - yearly * price) / annuity}


CASE_ROUTES = {"case.pension.teilwert": teilwert, "case.pension.blocks": blocks}
