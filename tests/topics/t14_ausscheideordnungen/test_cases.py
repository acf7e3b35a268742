"""Topic 14: each case's numbers from its text alone, without the library."""

import math

import sympy as sp
from helpers import find, rows

from aktuarlib import practice
from aktuarlib.pension import turnover


def cohort(text):
    start, entries, exits, disabled, dead = find(
        text, "waren es #. …traten # ein, # kündigten, # wurden invalide und #"
    )
    actives, x = find(text, "Heute sind # Aktive genau # Jahre")
    s, extract, pensioners = exits / (start + (entries - disabled - dead) / 2), {r[0]: r[1:] for r in rows(text)[1:]}, 0
    for i, q_aa, q_i in ([rate / 1000 for rate in extract[age]] for age in (x, x + 1)):
        falling, dying = actives * i * (1 - s / 2), actives * q_aa * (1 - s / 2)
        pensioners = (pensioners + falling / (1 - q_i / 2)) * (1 - q_i)
        actives -= falling + dying + actives * s * (1 - (i + q_aa) / 2)
    return {"rate": s, "actives": actives, "pensioners": pensioners}


def leaver(text):
    x, first, later, m = find(text, "mit genau # Jahren…Jahresrente: # € für…und # € für…Nach genau # Jahren")
    interest, then = find(text, "mit # % Zins…zwischen den Altern # und")
    i, D, _, disabled, retired = ({row[0]: row[k] for row in rows(text)[1:]} for k in range(1, 6))
    steps = [first] * 10 + [later] * 40
    old_age, cut, reached = (sum(steps[: int(years)]) for years in (67 - x, then - x, m))
    old_age, early = old_age * m / (67 - x), min(cut * m / (67 - x), reached)
    triggered = i[then] / 1000 * (disabled[then] + disabled[then + 1]) / 2 / math.sqrt(1 + interest / 100)
    values = {"old_age_value": old_age * D[67] * retired[67], "early_value": early * D[then] * triggered}
    return {"old_age": old_age, "early": early} | {key: value / D[x + m] for key, value in values.items()}


CASE_ROUTES = {"case.decrements.cohort": cohort, "case.decrements.leaver": leaver}


def test_the_proof_on_constant_forces():
    t, own, others = sp.symbols("t own others", positive=True)
    p, dependent = sp.exp(-own - others), sp.integrate(own * sp.exp(-(own + others) * t), (t, 0, 1))
    assert sp.simplify(dependent - (1 - p) * sp.log(sp.exp(-own)) / sp.log(p)) == 0


def test_the_line_marked_wrong_in_the_half_years_is_the_only_wrong_one():
    part = next(part for part in practice.case("case.decrements.cohort").parts if part.key == "half_years")
    first, start, joined, second = find(part.text, "Halbjahr # von # Personen…kommen # hinzu…kündigen #. Andere")
    middle = start - first + joined
    halves = first / start, second / middle
    year = 1 - (1 - halves[0]) * (1 - halves[1])
    true = [*halves, year, turnover.standard_rate(start, middle - second, first + second)]
    for option, rate in zip(part.options, true, strict=True):
        claimed = find(option.text, " # %")
        assert option.right == (abs(claimed - 100 * rate) > 0.1), option.text
