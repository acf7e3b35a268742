"""Topic 11: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from scipy import optimize


def columns(text):
    return ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2, 3))


def soldier(text):
    x, m, first, second, zillmer = find(text, "$x$ = # Jahre…$m$ = # Jahre…kosten von # M…Umwandlung von # m…dann # s")
    share, q, k = find(text, r"$\Delta$ = # %…$q$ = # %…nach # Jahren")
    (D, N, b), u = columns(text), x + m
    provision = 12 * m * q / 100 * b[u] * N[u] / D[u]

    def prospective(y, age):
        uncovered = second * (b[u] - y) - zillmer * b[u]
        assert y > 100 or uncovered > 0
        return ((provision + uncovered) * D[u] - 12 * y * (1 - share / 100) * (N[age] - N[u])) / D[age]

    y = optimize.brentq(lambda y: prospective(y, x) + first * y, 0, 101)
    return {"provision": provision, "premium": y, "reserve": prospective(y, x + k)}


def interruption(text):
    x, paid, u, m, share = find(text, "mit # Jahren…seither # €…Mit # wird er für # Jahre…gehen # %")
    D, N, U = columns(text)
    premium = U[x] / N[x]
    savings = premium - (U[u] - U[u + m]) / (N[u] - N[u + m])
    return {
        "reserve": (premium * (N[x] - N[u]) - (U[x] - U[u])) / D[u],
        "premium": savings,
        "rate": savings / (1 - share / 100) / 12 / paid,
    }


CASE_ROUTES = {"case.anwartschaft.soldier": soldier, "case.anwartschaft.interruption": interruption}
