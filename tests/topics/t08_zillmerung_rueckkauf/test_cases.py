"""Topic 08: each case's numbers from its text alone, without the library."""

from helpers import find, rows


def cancellation(text):
    x, total, n = find(text, "$x$ = # Jahren…$S$ = # €…$n$ = # Jahren")
    alpha, beta, gamma = find(text, r"$\alpha$ = # ‰…$\beta$ = # %…$\gamma$ = # ‰")
    alpha, beta, gamma, t = alpha / 1000, beta / 100, gamma / 1000, find(text, "am #. Jahrestag")
    D, N, M = ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2, 3))
    paid = N[x] - N[x + n]
    premium = total * (M[x] - M[x + n] + D[x + n] + gamma * paid) / ((1 - beta) * paid - alpha * n * D[x])
    # Retrospectively: what has come in, less what has gone out.
    saved = ((1 - beta) * premium - gamma * total) * (N[x] - N[x + t]) - total * (M[x] - M[x + t])
    costs = alpha * n * premium * D[x]
    charged = costs * (N[x] - N[x + t]) / (N[x] - N[x + 5])
    return {"premium": premium, "reserve": (saved - costs) / D[x + t], "surrender": (saved - charged) / D[x + t]}


def paid_up(text):
    x, total, n, m = find(text, "$x$ = # Jahren…$S$ = # €…$n$ = # Jahre…$m$ = # Jahre")
    alpha, beta, cut, t = find(text, r"$\alpha$ = # ‰…$\beta$ = # %…Abzug von # %…am #. Jahrestag")
    during, after, stopped = (find(text, rf"$\gamma_{k}$ = # ‰") / 1000 for k in (1, 2, 3))
    D, N, M = ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2, 3))
    paid, kept, costs = N[x] - N[x + m], 1 - beta / 100, alpha / 1000 * m * D[x]
    outgo = M[x] - M[x + n] + D[x + n] + during * paid + after * (N[x + m] - N[x + n])
    premium = total * outgo / (kept * paid - costs)
    saved = (kept * premium - during * total) * (N[x] - N[x + t]) - total * (M[x] - M[x + t]) - costs * premium
    price = M[x + t] - M[x + n] + D[x + n] + stopped * (N[x + t] - N[x + n])
    return {"premium": premium, "reserve": saved / D[x + t], "paid_up": (1 - cut / 100) * saved / price}


CASE_ROUTES = {"case.zillmer.cancellation": cancellation, "case.zillmer.paid_up": paid_up}
