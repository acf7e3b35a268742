"""Topic 12: the care pool."""

from helpers import find, rows
from scipy import optimize

from aktuarlib import practice


def root(required, payers):
    return optimize.brentq(lambda u: sum(n * min(u, room) for n, room in payers) - required, 0, 1000, xtol=1e-11)


def single_premium(text):
    need, limit, annuity = find(text, "Bedarfsbeitrag von # €…auf # €…Betrag 1 ist #.")
    return need * annuity - limit * annuity


def headroom(text):
    monthly, loading, costs, premium = find(text, "ist # € brutto…entfallen # %…weitere # €…beträgt # €")
    return 9 * monthly - 9 * monthly * loading / 100 - costs - premium


def sex_levy(text):
    (_, men, male), (_, women, female) = rows(text)[1:]
    return men * male + women * female - (men + women) * male * find(text, "das #-Fache")


def levy(text):
    return root(find(text, "Umlagebedarf von # €"), [row[1:] for row in rows(text)[1:]])


def limiting(text):
    children, *adults = rows(text)[1:]
    funds, monthly, loading, costs = find(text, r"stehen # €…$Hg = #$…$\sigma = #$…$\Gamma = #$")
    saved = (funds - children[1] * children[2] * children[4]) / adults[0][4]
    assert 0 < saved < adults[0][1] * adults[0][2]
    top = 12 * monthly * (1 - loading) - costs
    needed = sum(n * need for _, n, need, _, _ in adults) - saved
    return optimize.brentq(lambda u: sum(n * min(p + u, top) for _, n, _, p, _ in adults) - needed, 0, 1000)


SECOND_ROUTES = {f"pool.{route.__name__}": route for route in (single_premium, headroom, sex_levy, levy, limiting)}


def test_the_limited_levy_shows_each_step_with_the_texts_numbers():
    solution = practice.generate("pool.limiting", 2).solution
    for step in (r"1.200 \cdot 33 \cdot 6{,}9", "1.260.000 - 273.240", "(790 - 624)", "- 33 = 651", "651 - 624 = 27"):
        assert step in solution
