"""Topic 07: term cover and unisex premiums."""

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows

from aktuarlib import life, tables
from aktuarlib.explore import TableSource
from aktuarlib.life import term
from aktuarlib.topics.t07_risikoleben_unisex import pictures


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


def test_the_notebook_s_identities():
    C = sp.symbols("C0:9")
    M = [sum(C[k:]) for k in range(9)]
    R = [sum(M[k:]) for k in range(9)]
    assert sp.expand(5 * M[0] - (R[1] - R[6]) - sum((5 - k) * C[k] for k in range(5))) == 0
    assert sp.expand(6 * M[0] - M[5] - R[0] + R[5] - sum((5 - k) * C[k] for k in range(5))) == 0
    PX, PY, aX, aY = sp.symbols("PX PY aX aY")
    mean = (PX + PY) / 2
    assert sp.expand((mean - PX) * aX / 2 + (mean - PY) * aY / 2 - (PX - PY) * (aY - aX) / 4) == 0


def test_the_unisex_premium_changes_the_sign_of_the_man_s_first_reserve(dav_tables):
    men, women = exam_covers("DAV 2008 T")
    premium, t = term.unisex_premium(men, women), [1, 2, 3, 4]
    assert men.reserve(t, premium) == pytest.approx([1546.14, -160.43, -1153.61, -1207.19], abs=0.005)
    assert term.portfolio_reserve(men, women, premium, t) == pytest.approx(
        [-1231.67, -1989.54, -2163.56, -1580.64], abs=0.005
    )
    assert (women.reserve(t, premium) < women.reserve(t)).all()


def test_the_form_takes_any_sums():
    form = pictures.own_contract()
    assert form.result().figures["Jahresnettoprämie"].startswith("358,59") and not form.result().note
    assert "negativ" in form.result(benefits=(300_000, 200_000, 100_000), paying=None).note
    with pytest.raises(ValueError, match="Beitragsdauer darf nicht länger"):
        form.result(paying=7)
