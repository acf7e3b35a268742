"""Topic 07: each case's numbers from its text alone, without the library."""

from helpers import find, rows


def loan(text):
    x, n, first, step, t = find(text, "$x$ = # Jahren…$n$ = # Jahre…$S$ = # €…$T$ = # €…nach # Jahren, vor")
    D, N, M, R = ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2, 3, 4))

    def benefits(age):
        """The last sum throughout, and on top of it one layer for each earlier end."""
        layers = (x + n - age) * M[age] - R[age + 1] + R[x + n + 1]
        return (first - n * step) * (M[age] - M[x + n]) + step * layers

    premium = benefits(x) / (N[x] - N[x + n])
    new = benefits(x + t) / (N[x + t] - N[x + n])
    return {"premium": premium, "reserve": (new - premium) * (N[x + t] - N[x + n]) / D[x + t], "new_premium": new}


def unisex(text):
    total, x, n, priced = find(text, "$S$ = # €…$x$ = # und # Jahre…$w$ = # %")
    actual, t = find(text, "Tatsächlich sind # %…nach # Jahren die")
    extract = {row[0]: row[1:] for row in rows(text)[1:]}

    def one_table(share):
        man, woman = share / 100 / extract[x][0], (1 - share / 100) / extract[x][3]
        return ({age: man * row[k] + woman * row[k + 3] for age, row in extract.items()} for k in range(3))

    D, N, M = one_table(priced)
    premium = total * (M[x] - M[x + n]) / (N[x] - N[x + n])
    D, N, M = one_table(actual)
    start, later = ((total * (M[y] - M[x + n]) - premium * (N[y] - N[x + n])) / D[y] for y in (x, x + t))
    return {"premium": premium, "result": -start, "reserve": later}


CASE_ROUTES = {"case.term.loan": loan, "case.term.unisex": unisex}
