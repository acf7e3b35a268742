"""Topic 03: each case's numbers from its text alone, without the library."""

from helpers import find, rows


def annual_accounts(text):
    amounts = [row[1] for row in rows(text) if isinstance(row[1], float)]
    income, owed, risk, other, direct, opening, withdrawal, current, terminal, later, fund = amounts
    extra, requirement, net_yield, next_direct = find(text, "führt # Mio…beträgt # Mio…Jahre # %…$DG$ = # Mio")
    kept = min(income - owed, income / 10) + risk / 10 + min(other, other / 2)
    least = income - owed + risk + other - kept - direct
    closing = opening + least + extra - withdrawal
    limit = requirement * (1.8 - net_yield / 5) + 2 * (current + terminal + next_direct)
    return {
        "minimum": least,
        "free": closing - current - terminal - later - fund,
        "headroom": limit - (closing - current - terminal - fund),
    }


def lean_years(text):
    """Year by year, and the amount tied from what the free part did not keep of the allocation."""
    _, before, now = zip(*rows(text)[1:], strict=True)
    withdrawal, inflow, factor, n, floor = find(text, "ihr # Mio…$Z$ = # Mio…$g$ = #.…Ende des Jahres #?…genau # Mio")
    was_free, free = (column[0] - sum(column[1:]) for column in (before, now))
    committed = (now[0] - before[0] + withdrawal) - (free - was_free)
    left, amount = free, committed
    for _ in range(int(n)):
        amount *= factor
        left += inflow - amount
    return {"committed": committed, "free": left, "cut": (floor - free + n * (committed - inflow)) / (n * committed)}


CASE_ROUTES = {"case.rfb.annual_accounts": annual_accounts, "case.rfb.lean_years": lean_years}
