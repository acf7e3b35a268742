"""Topic 07: term cover and unisex premiums."""

import numpy as np
import pandas as pd
import pyliferisk
import pytest
import sympy as sp
from helpers import find, rows
from hypothesis import given
from hypothesis import strategies as st

from aktuarlib import life, tables
from aktuarlib.explore import TableSource
from aktuarlib.life import term
from aktuarlib.mortality import LifeTable
from aktuarlib.topics.t07_risikoleben_unisex import pictures

TABLE = tables.load("DAV 1994 T", "m")
BASIS = life.Basis(TABLE, 0.0175)


def benefits(text):
    years, first, step = find(text, "läuft # Jahre. Die Summe beträgt im ersten Jahr # € und sinkt jedes Jahr um # €")
    return first - step * np.arange(years)


def extracts(text):
    """D and C of the policy years, for each extract of the text."""
    body = np.array([row for row in rows(text) if row[0] != "Alter"])
    return [(part[:-1, 1], part[:-1, 3]) for part in np.split(body, text.count("Auszug aus"))]


def premiums(text):
    return [benefits(text) @ C / D.sum() for D, C in extracts(text)]


def natural(text):
    year = int(find(text, "Nr. #?"))
    return benefits(text)[year - 1] * rows(text)[1][year] / 1000 / (1 + find(text, "Zins ist # %") / 100)


def mix(text):
    (_, man, man_annuity), (_, woman, woman_annuity) = rows(text)[1:]
    priced, actual = np.array(find(text, "Gewicht # %…sind # %")) / 100
    income = (woman + priced * (man - woman)) * (actual * man_annuity + (1 - actual) * woman_annuity)
    return income - actual * man * man_annuity - (1 - actual) * woman * woman_annuity


def unisex(text):
    share = find(text, "Gewicht # %") / 100
    return np.dot(premiums(text), [share, 1 - share])


def reserve(text):
    t, [(D, C)] = int(find(text, "$t = #$")), extracts(text)
    return (premiums(text)[0] * D - benefits(text) * C)[:t].sum() / D[t]


SECOND_ROUTES = {
    "term.natural": natural,
    "term.premium": lambda text: premiums(text)[0],
    "term.mix": mix,
    "term.unisex": unisex,
    "term.reserve": reserve,
}


def exam_covers(table):
    sums = term.falling_benefits(500_000, 5)
    return [term.TermCover(life.Basis(tables.load(table, sex), 0.0175), 60, sums) for sex in "mw"]


def test_the_exam_figures_follow_from_the_installed_table(dav_tables):
    men, women = exam_covers("DAV 2008 T")
    assert [men.premium, women.premium] == pytest.approx([3624.3065, 2016.6174], abs=5e-5)
    assert term.unisex_premium(men, women) == pytest.approx(2820.46, abs=0.005)
    assert men.reserve(range(6)) == pytest.approx([0, -1530.19, -2499.59, -2736.07, -2011.04, 0], abs=0.005)
    explorer = pictures.mix()
    assert explorer.widget and "2.820,46" in explorer.figures.value
    assert "2.820,46" not in explorer.view().figures["Unisex-Prämie"]


@pytest.mark.parametrize("name", ["DAV 1994 T", "DAV 2008 T"])
def test_the_predictions_hold_on_both_tables(name, request):
    if name == "DAV 2008 T":
        request.getfixturevalue("dav_tables")

    def negative(**changes):
        view = pictures.premiums().view(table=TableSource(name, name), **changes)
        return view.figures["Jahrestage mit negativem Wert"]

    assert [negative(), negative(shape="konstant"), negative(interest=0.04)] == ["4 von 4", "0 von 4", "4 von 4"]
    assert [negative(free=1), negative(free=2)] == ["3 von 4", "0 von 4"]
    men, women = exam_covers(name)
    half, more = term.portfolio_result(men, women, term.unisex_premium(men, women), [0.5, 0.55])
    assert more < 0 < half < -more / 5
    assert term.portfolio_result(men, women, term.unisex_premium(men, women, 0.95), 1) < 0


def test_constant_and_rising_cover_agree_with_pyliferisk():
    peer = pyliferisk.Actuarial(qx=[1000 * q for q in [*TABLE.q, 1]], i=0.0175)
    cover = term.TermCover(BASIS, 40, [1] * 20, premium_years=12)
    assert cover.premium == pytest.approx(pyliferisk.Axn(peer, 40, 20) / pyliferisk.aaxn(peer, 40, 12))
    layers = sum(pyliferisk.Axn(peer, 40, 20) - pyliferisk.Axn(peer, 40, k) for k in range(20))
    assert term.TermCover(BASIS, 40, range(1, 21)).single_premium == pytest.approx(layers)


@given(
    st.integers(0, 65),
    st.lists(st.integers(0, 10**6), min_size=1, max_size=25),
    st.sampled_from([-0.02, 0, 0.0175, 0.08]),
    st.data(),
)
def test_the_prospective_reserve_equals_the_retrospective(age, sums, interest, data):
    paying = data.draw(st.integers(1, len(sums)))
    cover = term.TermCover(life.Basis(TABLE, interest), age, sums, paying)
    fund = [0.0]
    for k, q in enumerate(TABLE.q.loc[age : age + len(sums) - 1]):
        fund.append(((fund[-1] + cover.premium * (k < paying)) * (1 + interest) - q * sums[k]) / (1 - q))
    assert cover.reserve(range(len(sums) + 1)) == pytest.approx(fund, abs=1e-4)


@given(st.floats(0, 1))
def test_the_balanced_premium_leaves_no_result(share):
    men, women = exam_covers("DAV 1994 T")
    balanced = term.balanced_premium(men, women, share)
    assert term.portfolio_result(men, women, balanced, share) == pytest.approx(0, abs=1e-8)


def test_falling_benefits_are_a_loan_s_debt():
    assert term.falling_benefits(500, 5) == pytest.approx([500, 400, 300, 200, 100])
    debt = np.append(term.falling_benefits(1000, 10, loan_interest=0.04), 0)
    assert debt[:-1] * 1.04 - debt[1:] == pytest.approx([123.2909] * 10, abs=1e-4)


def test_the_notebook_s_identities():
    C = sp.symbols("C0:9")
    M = [sum(C[k:]) for k in range(9)]
    R = [sum(M[k:]) for k in range(9)]
    assert sp.expand(5 * M[0] - (R[1] - R[6]) - sum((5 - k) * C[k] for k in range(5))) == 0
    assert sp.expand(6 * M[0] - M[5] - R[0] + R[5] - sum((5 - k) * C[k] for k in range(5))) == 0
    PX, PY, aX, aY = sp.symbols("PX PY aX aY")
    mean = (PX + PY) / 2
    assert sp.expand((mean - PX) * aX / 2 + (mean - PY) * aY / 2 - (PX - PY) * (aY - aX) / 4) == 0


def test_cover_may_reach_the_end_of_an_extract_but_not_pass_it():
    basis = life.Basis(LifeTable(pd.Series([0.1, 0.2], [60, 61])), 0)
    cover = term.TermCover(basis, 60, [100, 50])
    assert (cover.premium, cover.reserve(2)) == pytest.approx((10, 0))
    with pytest.raises(ValueError, match="letzte Alter 61"):
        term.TermCover(basis, 60, [1, 1, 1])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: term.TermCover(BASIS, 40, []), "benefits"),
        (lambda: term.TermCover(BASIS, 40, 1000), "benefits"),
        (lambda: term.TermCover(BASIS, 40, [1, np.nan]), "benefits"),
        (lambda: term.TermCover(BASIS, 40, [1, -1]), "benefits"),
        (lambda: term.TermCover(BASIS, 40.5, [1]), "age"),
        (lambda: term.TermCover(TABLE, 40, [1]), "basis"),
        (lambda: term.TermCover(BASIS, 40, [1, 1], premium_years=3), "premium_years"),
        (lambda: term.TermCover(BASIS, 40, [1, 1], premium_years=0), "premium_years"),
        (lambda: term.TermCover(BASIS, 40, [1, 1]).reserve(3), "Dauer t"),
        (lambda: term.unisex_premium(*exam_covers("DAV 1994 T"), share=50), "share"),
        (lambda: term.falling_benefits(100, 0), "years"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
