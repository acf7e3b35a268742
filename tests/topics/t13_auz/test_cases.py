"""Topic 13: each case's numbers from its text alone, without the library."""

from helpers import find, rows
from scipy import optimize

from aktuarlib import practice
from aktuarlib.practice import casebook


def company(text):
    earlier, closing, running, expenses = find(text, "aller Anlagen #; für Ende 2006 werden # …bei # %…kostete #.")
    classes = list(zip(*rows(text)[1:], strict=True))[1:]
    new = closing - sum(book - gone for book, _, gone, *_ in classes)
    last = {}

    def auz(fall):
        income = -2 * new * expenses / (earlier + sum(entry[0] for entry in classes))
        for book, market, gone, share, expected, deduction in classes:
            added, old = new * share / 100, book - gone
            last.update(new_shares=added, deduction=deduction / 100 + max(book - market, 0) / (book + old + added))
            income += old * (running / 100 - last["deduction"]) + added * ((expected - deduction) / 100 - fall)
        return income / closing

    return {"auz": auz(0), "fall": optimize.brentq(lambda fall: auz(fall) - 0.035, 0, 1)} | last


def low_interest(text):
    start, share, new_yield, deviation = find(text, "$r$ = # %…$w$ = # %…$i$ = # %…abweichung von # Prozentpunkten")
    year, horizon = find(text, "für das Jahr #?…im Jahr # genau")
    deduction = dict(zip(*rows(text), strict=True))[95] * deviation

    def auz(i, years):
        running = start
        for _ in range(int(years)):
            running += (i - running) * share / 100
        return running - deduction

    needed = optimize.brentq(lambda i: auz(i, horizon) - 3.5, 0, 10)
    return {"deduction": deduction / 100, "auz": auz(new_yield, year) / 100, "needed": needed / 100}


CASE_ROUTES = {"case.auz.company": company, "case.auz.low_interest": low_interest}


def test_dividing_the_losses_by_last_years_assets_is_named():
    for case, key, entry in [
        (casebook.chapter_task("kv2005.4"), "e_deduction", "gamma^z + l L / A^aB"),
        (practice.case("case.auz.company", 1), "more_losses", "l Z A^a / (A^aB A^e)"),
    ]:
        marking = case.check({key: entry})[key]
        assert not marking.correct
        assert marking.mistake
