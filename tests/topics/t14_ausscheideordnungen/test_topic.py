"""Topic 14: competing causes, the population model, turnover and vesting."""

import calendar
import math
import re
from dataclasses import asdict, replace
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from helpers import find, german, numbers, rows
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate

from aktuarlib import decrements, exams, pension, tables
from aktuarlib.mortality import LifeTable
from aktuarlib.pension import population, teaching, turnover, vesting

quick = settings(max_examples=25, deadline=None)
PEOPLE = teaching.population()


def dates(text):
    found = re.findall(r"(\d\d)\.(\d\d)\.(\d{4})", text)
    return [date(int(year), int(month), int(day)) for day, month, year in found]


def first_to_strike(own, *others):
    return integrate.quad(lambda t: own * math.prod(1 - t * q for q in others), 0, 1)[0]


def counted_monthly(spells, year):
    staying = 1
    for month in range(1, 13):
        first, last = date(year, month, 1), date(year, month, calendar.monthrange(year, month)[1])
        present = [end for start, end in spells if start <= first <= end]
        staying *= sum(end > last for end in present) / len(present) if present else 1
    return 1 - staying


def dependent(text):
    i, s = find(text, "sind # % für Invalidität und # %")
    return first_to_strike(i / 100, s / 100)


def standard(text):
    start, entries, exits, others = find(text, "mit # Aktiven…treten # ein, # kündigen, und # scheiden")
    return exits / (start + entries / 2 - others / 2)


def three(text):
    heads, *rates = find(text, "hat # gleichaltrige…sind # % für Invalidität, # % für Tod und # %")
    return heads * first_to_strike(*(rate / 100 for rate in rates))


def spouse(text):
    q_aa, i, q_i, h, q_w = (numbers(c)[0] / (100 if "%" in c else 1000) for c in rows(text)[1])
    alive = 1 - q_aa - i + i * (2 - 2 * q_i) / (2 - q_i)
    return (1 - alive) * h * (2 - 2 * q_w) / (2 - q_w)


def monthly(text):
    stayers, year = map(int, find(text, "sind # Personen das ganze Jahr #"))
    spells = [[date.max if cell == "–" else dates(cell)[0] for cell in row[1:]] for row in rows(text)[1:]]
    return counted_monthly([*spells, *[(date.min, date.max)] * stayers], year)


def vested(text):
    x, age, interest = find(text, "trat mit # ein und ist jetzt #;…der Zins # %")
    i, s, a = (german(re.search(rf"\${re.escape(name)} = (.*?)\$", text)[1]) for name in ("i", "s", "a^i"))
    rent, now, later = find(text, "Jahresrente von # €…den Barwert # € und in einem Jahr # €")
    kept = ((age - x) * now + (age + 1 - x) * later) / (2 * (65 - x))
    return (first_to_strike(i, s) * rent * a + s * kept) / math.sqrt(1 + interest / 100)


SECOND_ROUTES = {f"decrements.{f.__name__}": f for f in (dependent, standard, three, spouse, monthly, vested)}


def test_two_causes_and_a_table_of_them():
    assert decrements.dependent([0.02, 0.05]) == pytest.approx([0.0195, 0.0495])
    assert decrements.dependent([[0.02, 0.05], [1, 1]]) == pytest.approx(np.array([[0.0195, 0.0495], [0.5, 0.5]]))
    assert decrements.independent([[0.0195, 0.0495], [0, 1]]) == pytest.approx(np.array([[0.02, 0.05], [0, 1]]))


@quick
@given(st.lists(st.floats(0, 1), min_size=1, max_size=8))
def test_dependent_rates_are_the_integral_and_can_be_undone(rates):
    together = decrements.dependent(rates)
    assert together[0] == pytest.approx(first_to_strike(*rates), abs=1e-12)
    assert decrements.staying(together) == pytest.approx(math.prod(1 - q for q in rates), abs=1e-12)
    alone = decrements.independent(together)
    assert decrements.dependent(alone) == pytest.approx(together, abs=1e-10)
    assert max(rates) > 0.9 or alone == pytest.approx(rates, abs=1e-7)


def test_the_notebooks_derivations():
    t, a, b, c, u = sp.symbols("t a b c u")
    assert sp.expand(sp.integrate(a * (1 - t * b) * (1 - t * c), (t, 0, 1)) - a * (1 - (b + c) / 2 + b * c / 3)) == 0
    second_half = sp.solve(a / 2 + (1 - a / 2) * u - a, u)[0]
    assert sp.simplify(1 - second_half - (1 - a) / (1 - a / 2)) == 0
    assert decrements.rest_of_year(0.2) == pytest.approx(float(second_half.subs(a, 0.2)))
    assert 1 - decrements.independent([0.01 * (1 - 0.1 / 0.995 / 2), 0.1])[1] / 2 == pytest.approx(0.94975, abs=5e-6)


@quick
@given(st.integers(20, 59), st.integers(60, 67), st.floats(0, 2), st.sampled_from(["DAV 1994 T", "DAV 1994 R"]))
def test_state_probabilities_sum_to_one(x, z, factor, name):
    states = teaching.population(tables.load(name, "m"), tables.load(name, "w"), z, factor).occupancy(x)
    assert states.sum(axis="columns").to_numpy() == pytest.approx(1, abs=1e-12)
    assert (states >= 0).all(axis=None) and states["extinct"].iloc[-1] == pytest.approx(1)
    assert states["active"][z] == states["retired"][z - 1] == 0 < states["retired"][z]


def test_without_disability_the_living_follow_the_life_table():
    table = tables.load("DAV 1994 T", "m")
    people = population.Population(0 * table.q.loc[20:64], table.q.loc[20:64], table, table, table)
    living = people.occupancy(40)[["active", "retired"]].sum(axis="columns")
    assert living[[50, 65, 80]].to_numpy() == pytest.approx(table.survival(40, [10, 25, 40]))


def exam_staff():
    return exams.data("pen1998_staff").apply(pd.to_datetime).reset_index()


def test_the_exams_list_gives_the_printed_table():
    months = turnover.by_month(exam_staff(), 1997, age=30)
    assert list(months["start"]) == [4, 4, 4, 4, 3, 4, 5, 5, 5, 5, 4, 3]
    assert list(months["end"]) == [3, 4, 3, 3, 4, 4, 5, 5, 5, 4, 3, 3]
    assert turnover.rates(exam_staff(), 1997) == turnover.Rates(4, 4, 5, 3, 10 / 12, pytest.approx(0.746875))


@quick
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(-40, 380), st.none() | st.integers(0, 400)), max_size=15))
def test_rates_agree_with_counting_heads(drawn):
    first, last = date(2024, 1, 1), date(2024, 12, 31)
    drawn = [*drawn, (0, 0, 365), (1, -1, 0), (1, -9, None), (2, 0, 0), (2, 40, 3)]
    people = [(k, first + timedelta(a), date.max if b is None else first + timedelta(a + b)) for k, a, b in drawn]
    staff = pd.DataFrame([(date(1994 - k, 2, 1), a, None if b == date.max else b) for k, a, b in people])
    staff = staff.apply(pd.to_datetime).set_axis(["birth", "entry", "exit"], axis="columns").assign(name="A")
    table = turnover.by_age(staff, 2024)
    for age in (30, 31, 32, None):
        spells = [(a, b) for k, a, b in people if age in (None, 30 + k)]
        result = turnover.rates(staff, 2024, age)
        assert result.start == sum(a <= first <= b for a, b in spells)
        assert result.entries == sum(first < a <= last for a, _ in spells)
        assert result.exits == sum(first <= b <= last for _, b in spells)
        assert result.end == sum(a <= last < b for a, b in spells)
        assert result.monthly == pytest.approx(counted_monthly(spells, 2024))
        assert age is None or table.loc[age].to_dict() == asdict(result)


def test_odd_but_valid_lists():
    staff = exam_staff()
    assert turnover.rates(staff.assign(exit=None), 1997).monthly == 0
    late = staff.assign(entry=(staff["entry"] + pd.Timedelta(minutes=30)).dt.tz_localize("+02:00"))
    assert turnover.rates(late, 1997) == turnover.rates(staff, 1997)
    assert math.isnan(turnover.rates(staff.iloc[[7]].assign(entry=pd.Timestamp("1997-04-02")), 1997).monthly)


def test_the_obligation_is_the_exams_double_sum():
    x, n, v, s = 45, 20, 1 / 1.06, teaching.turnover(0.2)
    basis = pension.Basis(PEOPLE, 0.06, per_year=1, at_once=True)
    i, q, rent = PEOPLE.disability, PEOPLE.active_death, [100.0 * m**1.2 for m in range(n + 1)]
    a = basis.disabled_annuity(range(x, 66))
    disabled = [v**0.5 * rent[m] * (a[m] + a[m + 1]) / 2 for m in range(n)]
    retired = rent[n] * basis.retired_annuity(65)

    def kept(m):
        reach = [math.prod(v * (1 - i[x + j] - q[x + j]) for j in range(m, k)) for k in range(n + 1)]
        return m / n * (sum(reach[k] * i[x + k] * disabled[k] for k in range(m, n)) + reach[n] * retired)

    total, reach = 0, 1
    for m in range(n):
        thin, leaving = 1 - s[x + m] / 2, (m >= 10) * v**0.5 * (kept(m) + kept(m + 1)) / 2
        total += reach * (i[x + m] * thin * disabled[m] + s[x + m] * leaving)
        reach *= v * (1 - (i[x + m] + q[x + m]) * thin - s[x + m])
    pensions = pd.Series(rent, range(x, 66))
    assert vesting.obligation(basis, pensions, s, 10)["value"][x] == pytest.approx(total + reach * retired)
    without = basis.present_values(pensions, 0.6)["total"].to_numpy()
    assert vesting.obligation(basis, pensions, 0, 10, 0.6)["value"].to_numpy() == pytest.approx(without)


def with_staff(**changes):
    return lambda: turnover.rates(exam_staff().assign(**changes), 1997)


def with_turnover(rates):
    basis = pension.Basis(PEOPLE, 0.06)
    return lambda: vesting.obligation(basis, basis.level(30), rates, 3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: decrements.dependent([0.1, 1.2]), "rates.*zwischen 0 und 1"),
        (lambda: decrements.dependent([0.1, math.nan]), "NaN"),
        (lambda: decrements.dependent([]), "je Ursache"),
        (lambda: decrements.independent([0.7, 0.4]), "Summe"),
        (lambda: decrements.rest_of_year(0.1, 1), "elapsed"),
        (lambda: turnover.rates(exam_staff().drop(columns="exit"), 1997), "Spalte „exit“"),
        (lambda: turnover.rates(exam_staff(), 1997, 31), "niemand des Alters 31"),
        (lambda: turnover.by_age(exam_staff().iloc[:0], 1997), "niemand"),
        (with_staff(entry="1.1.1990"), "Datumswerte"),
        (with_staff(birth=pd.NaT), "„A“.*fehlt das Geburtsdatum.*8 Einträge"),
        (with_staff(birth=pd.Timestamp("1990-01-01")), "„F“ .Eintrag 6. liegt der Eintritt nicht nach der Geburt"),
        (with_staff(exit=pd.Timestamp("1997-06-01")), "„E“.*Austritt vor dem Eintritt"),
        (lambda: replace(PEOPLE, disability=PEOPLE.disability.loc[30:]), "dieselben Alter"),
        (lambda: replace(PEOPLE, disability=10 * PEOPLE.disability), "disability"),
        (lambda: replace(PEOPLE, retired=LifeTable(PEOPLE.retired.q.loc[60:69])), "retired"),
        (lambda: replace(PEOPLE, married=1.5), "married"),
        (lambda: vesting.vested_share(31, 30), "served"),
        (with_turnover(teaching.turnover().loc[40:]), "von 30 bis 64"),
        (with_turnover(0.99), "Summe"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
