"""Topic 16: annuities in instalments."""

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows

from aktuarlib import practice
from aktuarlib.pension import instalments


def per_year(text):
    return next(t for word, t in (("halbj", 2), ("viertelj", 4), ("monatlich", 12)) if word in text)


def each_instalment(text, discount):
    """A life annuity with one p at all ages that has the text's yearly value, added up instalment by instalment."""
    t, (_, yearly) = per_year(text), find(text, "$a_{#} = #$")
    year = sum(discount(j / t, 1 - 1 / yearly) for j in range(t))
    return find(text, "Rate von #") * year * yearly


def linear(text):
    return each_instalment(text, lambda s, vp: np.interp(s, [0, 1], [1, vp]))


def simple_interest(text):
    i = find(text, "Der Zins beträgt #") / 100
    return each_instalment(text, lambda s, vp: np.interp(s, [0, 1], [1, vp * (1 + i)]) / (1 + i * s))


def temporary(text):
    _, (_, today, _), (_, d_start, n_start), (_, d_end, n_end) = rows(text)
    in_advance = n_start - n_end
    in_arrears = in_advance - d_start + d_end
    return find(text, "vorschüssig #") * np.interp(np.arange(12), [0, 12], [in_advance, in_arrears]).sum() / today


def recursion(text):
    t, v = per_year(text), 1 / (1 + find(text, "Der Zins beträgt #") / 100)
    alive = np.cumprod([1, *(1 - q / 1000 for _, q in rows(text)[1:])])
    times = np.arange(2 * t) / t
    return np.interp(times, [0, 1, 2], alive) @ v**times / t + v**2 * alive[2] * find(text, ")} = #$")


SECOND_ROUTES = {
    "instalments.linear": linear,
    "instalments.simple_interest": simple_interest,
    "instalments.temporary": temporary,
    "instalments.recursion": recursion,
}


def test_any_weight_gives_one_deduction_for_all_ages():
    v, p, f = sp.Symbol("v"), [*sp.symbols("p0:3"), 0], [0, *sp.symbols("f1:4")]
    reach = [v**m * sp.prod(p[:m]) for m in range(4)]
    in_instalments = sum(reach[m] * (1 - w + v * p[m] * w) / 4 for m in range(4) for w in f)
    assert sp.expand(sum(reach) - in_instalments - sum(f) / 4) == 0


def test_the_weight_hides_simple_interest_and_gives_the_rule_of_thumb():
    s, i, p, j, t = sp.symbols("s i p j t", positive=True)
    f = s * (1 + i) / (1 + i * s)
    assert instalments.weight(0.3, 0.05) == pytest.approx(float(f.subs({s: 0.3, i: 0.05})))
    assert sp.cancel(1 - f - (1 - s) / (1 + i * s)) == 0
    assert sp.cancel((1 - f + p * f / (1 + i)) / (1 - s + s * p) - 1 / (1 + i * s)) == 0
    first_order = sp.expand((f.subs(i, 0) + i * f.diff(i).subs(i, 0)).subs(s, j / t))
    mean = sp.summation(first_order, (j, 0, t - 1)) / t
    assert sp.cancel(mean - (t - 1) / (2 * t) - (t**2 - 1) / (6 * t**2) * i) == 0


def test_a_deduction_of_three_decimals_passes():
    for seed in range(100):
        task = practice.generate("instalments.linear", seed)
        t, (instalment, _, yearly) = per_year(task.text), find(task.text, "Rate von # €…$a_{#} = #$")
        assert task.check(round(t * instalment * (yearly - round((t - 1) / (2 * t), 3)))).correct
