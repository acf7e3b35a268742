"""Topic 06: each case's numbers from its text alone, without the library."""

from helpers import find, rows


def guarantee(text):
    age, start, pension, g = find(text, "mit # Jahren…Ab Alter # erhält…$R$ = # €…$g$ = # Renten")
    shift, t = find(text, "Altersverschiebung # Jahre…nach # Jahren, vor")
    D, N = ({row[0] - shift: row[k] for row in rows(text)[1:]} for k in (1, 2))
    owed = pension * (D[start] * sum(1.01**-k for k in range(int(g))) + N[start + g])
    premium = owed / (N[age] - N[start])
    prospective = (owed - premium * (N[age + t] - N[start])) / D[age + t]
    return {"capital": owed / D[start], "premium": premium, "reserve": prospective}


def in_payment(text):
    _, yields, _, *extract = rows(text)
    rate, pension = 0.85 * sum(yields[1:9]) / 800, find(text, "Rente von # €")
    values = [extract[8][2]]
    for k in reversed(range(8)):
        values.append(1 + extract[k + 1][1] / extract[k][1] * values[-1] / (1 + rate))
    return {"rate": rate, "reserve": pension * values[-1], "next_year": pension * values[-2]}


CASE_ROUTES = {"case.annuity.guarantee": guarantee, "case.annuity.in_payment": in_payment}
