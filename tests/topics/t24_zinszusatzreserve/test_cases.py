"""Topic 24: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from topics.t24_zinszusatzreserve.test_topic import corridor, missing_interest

from aktuarlib import practice


def year_end(text):
    years, amount, interest = find(text, "$n$ = # Jahre…$S$ = # €…$i$ = # %")
    rate = corridor(text)
    return {"rate": rate, "added": missing_interest(amount, int(years), interest / 100, rate)}


def maturity(text):
    face, coupon, years, other = find(text, "Buchwert # Mio. €, # % Jahreskupon und # Jahren…Reserven von # Mio")
    reference, market, share = find(text, "Referenzzins ist # %…sind # % angenommen…entfallen # ‰")
    gain = sum(face * (coupon - market) / 100 / (1 + market / 100) ** (k + 1) for k in range(int(years)))
    need = sum(
        missing_interest(amount, int(n), rate / 100, market / 100)
        - missing_interest(amount, int(n), rate / 100, min(rate, reference) / 100)
        for _, amount, n, rate in rows(text)[1:]
        if rate > market
    )
    return {"gain": gain, "need": need, "payout": (max(gain - need, 0) + other) * share * 500}


CASE_ROUTES = {"case.zzr.year_end": year_end, "case.zzr.maturity": maturity}


def test_the_coupons_may_come_from_the_closed_form_with_a_rounded_discount_factor():
    for seed in range(30):
        case = practice.case("case.zzr.maturity", seed)
        face, coupon, years, market = find(case.text, "Buchwert # Mio. €, # % Jahreskupon und # Jahren…sind # % ange")
        last = round((1 + market / 100) ** -years, 5)
        gain = face * (coupon / market * (1 - last) + last - 1)
        assert case.check({"gain": f"{gain:.3f}".replace(".", ",")})["gain"].correct
