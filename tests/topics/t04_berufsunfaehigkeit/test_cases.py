"""Topic 04: each case's numbers from its text alone, without the library."""

from collections import Counter

from helpers import find, rows


def claims(text):
    cases, since, x, pension, last, interest = find(
        text, "bewertet # gleich…im Alter # invalide…heute # Jahre…$R$ = # €…letztmals im Alter #.…mit # % Zins"
    )
    exits, growth = Counter(), 1 + interest / 100
    for age, *rates in rows(text):
        if isinstance(age, float):
            exits[age] += rates[int(age - since)] / 1000 if age < last else 0

    def reserve(age):
        return pension + (1 - exits[age]) * reserve(age + 1) / growth if age <= last else 0

    left = cases - sum(find(text, "sterben # dieser Personen, und # werden"))
    loss = left * reserve(x + 1) - cases * (reserve(x) - pension) * growth
    return {"reserve": reserve(x), "next_reserve": reserve(x + 1), "loss": loss}


def long_contract(text):
    """Retrospectively: what has come in, less what has gone out."""
    x, pension, late, last = find(text, "$x$ = # Jahren…$R$ = # €…Im Alter # ist die…letzte Prämie im Alter # zu")
    D, N, costs = ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2, 3))
    premium = pension * costs[x] / N[x]

    def saved(age):
        return premium * (N[x] - N[age]) - pension * (costs[x] - costs[age])

    return {
        "premium": premium,
        "saving": saved(x + 1) / D[x],
        "reserve": saved(late) / D[late],
        "short_premium": premium / (1 - N[last + 1] / N[x]),
    }


CASE_ROUTES = {"case.disability.claims": claims, "case.disability.long_contract": long_contract}
