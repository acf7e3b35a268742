"""Topics, kinds and the keys of stored answers."""

import pytest

from aktuarlib import exams, practice
from aktuarlib.explore import Slider
from aktuarlib.practice import catalogue, field, mock, schedule
from aktuarlib.show import Line, Panel, charts


@pytest.fixture
def register(monkeypatch):
    monkeypatch.setattr(catalogue, "_KINDS", catalogue.catalogue(retired=True))

    def add(name, **options):
        def make(draw):
            return practice.Task("Wie viel?", draw.integer(1, 9))

        make.__module__ = "own.t08_more"
        catalogue.kind(name, "Titel", 1, **options)(make)

    return add


def test_a_name_is_given_once(register):
    with pytest.raises(ValueError, match="„karup.slope“ trägt schon"):
        register("karup.slope")
    assert catalogue.catalogue()["karup.slope"].topic == 1


def test_a_retired_kind_is_not_offered_but_a_stored_sitting_gets_it(register):
    register("gone", retired=True)
    assert "gone" not in practice.kinds() + [item.name for item in schedule.items(8)]
    assert mock.build({"title": "T", "questions": [[8, [["gone", 1, 5]]]]}).questions[0].parts[0].text == "Wie viel?"


def test_the_tenth_task_is_not_the_first(monkeypatch):
    assert field.topic_of("pv2013.1").number == 9 and field.topic_of("lv1998.3ii.bond").number == 5
    with pytest.raises(ValueError, match="pv2013.10"):
        field.topic_of("pv2013.10")
    listed = exams.topics() | {99: exams.Topic(99, "99_neu", "Neu", "life", ["pv2013.10"])}
    monkeypatch.setattr(exams, "topics", lambda: listed)
    assert field.topic_of("pv2013.10b.premium").number == 99


def test_the_course_follows_the_list_and_not_the_numbers(monkeypatch):
    backwards = dict(reversed(exams.topics().items()))
    monkeypatch.setattr(exams, "topics", lambda: backwards)
    assert list(dict.fromkeys(item.topic for item in schedule.items())) == list(backwards)


def test_an_answer_stored_by_position_is_read_until_a_new_one_replaces_it():
    stored = {"pv2013.4:c_erhoehung": "neu", "pv2013.4:3": "alt", "pv2013.4:0:points": "2", "karup.slope:1": "5"}
    assert mock.current_keys(stored) == {
        "pv2013.4:c_erhoehung": "neu",
        "pv2013.4:a_bilanzierung:points": "2",
        "karup.slope:1": "5",
    }


@pytest.mark.parametrize(("years", "shown"), [(True, "2000"), (False, "2.000")])
def test_calendar_years_are_an_argument(years, shown):
    assert Slider("y", "Kalenderjahr", 2000, 2000, 2001, years=years).options()[0][0] == shown
    panel = Panel([Line([1990, 2010], [0, 1])], xlabel="Kalenderjahr", xyears=years)
    assert charts.build([panel], [panel.limits()], 300)[1][0].xaxis.get_major_formatter()(2000) == shown
