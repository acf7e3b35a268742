"""Turnover from a staff list."""

import math
from dataclasses import asdict
from datetime import date, timedelta

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from topics.t14_ausscheideordnungen.test_topic import counted_monthly

from aktuarlib import exams
from aktuarlib.pension import turnover

quick = settings(max_examples=25, deadline=None)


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


def with_staff(**changes):
    return lambda: turnover.rates(exam_staff().assign(**changes), 1997)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: turnover.rates(exam_staff().drop(columns="exit"), 1997), "Spalte „exit“"),
        (lambda: turnover.rates(exam_staff(), 1997, 31), "niemand des Alters 31"),
        (lambda: turnover.by_age(exam_staff().iloc[:0], 1997), "niemand"),
        (with_staff(entry="1.1.1990"), "Datumswerte"),
        (with_staff(birth=pd.NaT), "„A“.*fehlt das Geburtsdatum.*8 Einträge"),
        (with_staff(birth=pd.Timestamp("1990-01-01")), "„F“ .Eintrag 6. liegt der Eintritt nicht nach der Geburt"),
        (with_staff(exit=pd.Timestamp("1997-06-01")), "„E“.*Austritt vor dem Eintritt"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
