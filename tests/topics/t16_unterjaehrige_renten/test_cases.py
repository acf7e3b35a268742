"""Topic 16: each case's numbers from its text alone, without the library."""

import numpy as np
import sympy as sp
from helpers import find, rows


def conversion(text):
    """Instalment by instalment, on a table with one p at all ages that has the text's yearly value."""
    x, pension, i = find(text, "$x$ = # Jahre…im Voraus # €…$i$ = # %")
    i, yearly, s = i / 100, {row[0]: row[2] for row in rows(text)[1:]}[x], np.arange(5) / 4
    alive = 1 - s * (1 - (1 - 1 / yearly) * (1 + i))
    simple, compound = yearly * alive / (1 + i * s), yearly * alive / (1 + i) ** s
    instalment = pension * yearly / simple[1:].sum()
    return {
        "deduction": yearly - simple[:-1].mean(),
        "instalment": instalment,
        "exact": instalment * compound[1:].sum(),
    }


def bridge(text):
    x, y, monthly, z, extra = find(text, "$x$ = # Jahre…$y$ = # soll…monatlich # €…$z$ = # einsetzt…monatlich # €")
    D, N = ({row[0]: row[k] for row in rows(text)[1:]} for k in (1, 2))
    early, late = (np.interp(np.arange(12), [0, 12], [N[age], N[age + 1]]).sum() for age in (y, z))
    value = monthly * early + extra * (early - late)
    return {"value": value / D[x], "level": value / early, "next_year": value / D[x + 1]}


CASE_ROUTES = {"case.instalments.conversion": conversion, "case.instalments.bridge": bridge}


def test_the_limit_of_the_deduction_and_the_second_derivative():
    s, i, delta, q = sp.symbols("s i delta q", positive=True)
    assert sp.simplify(sp.integrate(s * (1 + i) / (1 + i * s), (s, 0, 1)) - (1 + i) / i * (1 - sp.log(1 + i) / i)) == 0
    second = sp.diff(sp.exp(-delta * s) * (1 - s * q), s, 2)
    assert sp.simplify(second - sp.exp(-delta * s) * (delta**2 * (1 - s * q) + 2 * delta * q)) == 0
