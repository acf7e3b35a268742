"""Topic 21: each case's numbers from its text alone, without the library."""

from helpers import find, rows


def annuities(text):
    return {(x, y): values for x, y, *values in rows(text)[1:]}


def couple(text):
    x, y, capital, share, t = find(text, "$x$ = # und $y$ = #…für # €…auf # %…nach # Jahren")
    share, table = share / 100, annuities(text)
    now, later = (share * (a + b) + (1 - 2 * share) * both for a, b, both in (table[x, y], table[x + t, y + t]))
    return {
        "pension": capital / now,
        "both": capital * later / now,
        "alone": capital / now * share * table[x + t, y + t][1],
    }


def survivors(text):
    x, y, widow, child, orphan, rate = find(text, "$x$ = #…$y$ = #…lebenslang # €…genau # und…Tod # €…Zins ist # %")
    q, married, age, hers, following = find(
        text, "Wahrscheinlichkeit # und zur…mit # %…Jahresbeginn #; ihre Sterbewahrscheinlichkeit #…Barwert #."
    )
    table, v, dates = annuities(text), 1 / (1 + rate / 100), range(int(25 - child))
    individual = widow * (table[x, y][1] - table[x, y][2])
    orphans = sum(v**t for t in dates) - find(text, f"{{actuarial}}{{{len(dates)}}}}} = #$")
    claim = married / 100 * (1 - hers) / (1 - hers / 2) * table[x + 1, age + 1][1]
    collective = widow * v * (q * claim + (1 - q) * following)
    return {"individual": individual, "family": individual + orphan * orphans, "collective": collective}


CASE_ROUTES = {"case.two_lives.couple": couple, "case.two_lives.survivors": survivors}
