"""Topic 05: each case's numbers from its text alone, by solving for the portfolio that pays what is owed."""

import numpy as np
from helpers import find, rows

from aktuarlib import practice


def capped(text):
    premium, years, guarantee, start = find(text, "$E$ = # €…$T$ = # Jahren…$G$ = # €…$x_0$ = # Punkten")
    share, cap, interest = np.array(find(text, "$b$ = # %…$c$ = # %…Geld zu # %")) / 100
    strikes, prices = np.array(rows(text)[1:]).T
    levels = np.append(strikes[1:], 3 * start)
    owed = premium * np.clip(share * (levels / start - 1), 0, cap)
    cost = np.linalg.solve(np.maximum(levels[:, None] - strikes, 0), owed) @ prices
    return {
        "options": cost,
        "margin": premium - guarantee / (1 + interest) ** years - cost,
        "participation": cost / (premium / start * prices[list(strikes).index(start)]),
    }


def fund_guarantee(text):
    x, fund, guarantee, up, down, interest = find(text, "heute #-J…$E$ = # €…$G$ = # €…$u$ = # …$d$ = # …$i$ = # %")
    q = dict(zip(*rows(text), strict=True))

    def holdings(level, left):
        later = [level * up, level * down]
        owed = [holdings(end, left - 1).sum() if left > 1 else max(guarantee - end, 0) for end in later]
        return np.linalg.solve([[up, 1 + interest / 100], [down, 1 + interest / 100]], owed)

    in_fund, in_bond = holdings(fund, 2)
    alive = (1 - q[x] / 1000) * (1 - q[x + 1] / 1000)
    return {"value": in_fund + in_bond, "fund": in_fund, "bond": in_bond, "premium": (in_fund + in_bond) * alive}


CASE_ROUTES = {"case.index_policy.capped": capped, "case.options.fund_guarantee": fund_guarantee}


def test_the_hedge_passes_in_the_chapters_notation():
    entry = "G v^T + (b E / x(0)) (C(x(0)) - C(x(0) + c x(0)/b))"
    assert practice.case("case.index_policy.capped").check({"hedge_formula": entry})["hedge_formula"].correct
