"""Topic 12: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from scipy import optimize


def levy(text):
    children, *adults = rows(text)[1:]
    monthly, loading, costs, target = find(text, "bei # € im Monat…entfallen # %…weitere # €…soll auf # €")

    def lacking(u):
        tops = ((9 if "Ehegatten" in row[0] else 12) * monthly * (1 - loading / 100) - costs for row in adults)
        gaps = (n * (need - min(unisex + u, top)) for (_, n, need, unisex, _), top in zip(adults, tops, strict=True))
        return children[1] * children[2] + sum(gaps)

    assert 0 < lacking(target) < children[1] * children[2]
    return {"need": lacking(0), "levy": optimize.brentq(lacking, 0, 500), "funds": lacking(target) * children[4]}


def two_companies(text):
    x, m1, w1, m2, w2 = find(text, "mit # Jahren…Nord # Männer und # Frauen, bei Süd # Männer und # Frauen")
    u, funds = find(text, "sind die Versicherten #. Süd…senkt mit # €")
    table = {age: row for age, *row in rows(text)[1:]}
    male, female = table[x][0] / table[x][1], table[x][2] / table[x][3]
    c = 1 + (w1 + w2) / (m1 + w1 + m2 + w2) * (female / male - 1)
    south = m2 * (male - c * male) + w2 * (female - c * male)  # what one pays in, the other takes out
    return {"factor": c, "balance": -south, "limited": (female * table[u][3] - funds / w2) / table[u][3]}


CASE_ROUTES = {"case.pool.levy": levy, "case.pool.two_companies": two_companies}
