"""Generated and original papers, and the exam room."""

import random
import statistics
import threading

import ipywidgets
import pytest

from aktuarlib import exams, practice
from aktuarlib.practice import composing, exam_room, mock
from aktuarlib.practice.parts import FORMS
from aktuarlib.practice.progress import AGAIN, GOOD, Progress
from aktuarlib.practice.result import Result
from aktuarlib.workbook import exam_paper


def shown(widget):
    """All the HTML and Markdown inside a widget."""
    own = [str(widget.value)] if isinstance(widget, ipywidgets.HTML) else [str(getattr(widget, "outputs", ""))]
    return " ".join(own + [shown(child) for child in getattr(widget, "children", ())])


def sit(paper, seed=""):
    room = exam_room.ExamRoom()
    room.paper.value, room.seed.value = paper, seed
    room.begin()
    return room.stage.children[0]


@pytest.mark.parametrize("field", mock.FIELDS)
def test_a_generated_paper_tests_what_the_real_one_does(field):
    for seed in range(20):
        paper = practice.paper(seed, field)
        points = {form: sum(part.points for part in paper.parts if part.form == form) for form in FORMS}
        assert (paper.points, paper.pass_mark) == (180, 90) and 4 <= len(paper.questions) <= 6
        assert all(points.values()) and points["number"] <= 0.45 * 180 and points["essay"] <= 0.3 * 180
        assert len({question.name for question in paper.questions}) == len(paper.questions)
        topics = [exams.topics()[question.topic] for question in paper.questions]
        assert all(field in ("mixed", topic.field, topic.level) for topic in topics)
        assert field in exams.fields() or {topic.field for topic in topics} == set(exams.fields())
        numbers = {part.key: part.entry for part in paper.parts if part.form == "number"}
        assert sum(Result(paper, numbers, 90).scores) == points["number"] < paper.pass_mark
    assert mock.plan(1, field) == mock.plan(1, field) != mock.plan(2, field)


def test_every_case_comes_up_in_papers():
    drawn = (
        composing.choose(field, composing.draw_for(seed, field)) for field in exams.fields() for seed in range(150)
    )
    assert {offer.name for chosen in drawn for offer in chosen} == set(practice.cases())


def test_random_picking_earns_under_a_tenth():
    draw, totals = random.Random(1), []
    for seed in range(40):
        paper, entries = practice.paper(seed), {}
        for part in paper.parts:
            if part.form in ("steps", "choice"):  # even knowing how many lines are true
                entries[part.key] = " ".join(draw.sample(list(part.asked.shown), len(part.entry.split())))
        totals.append(sum(Result(paper, entries, 90).scores))
    assert 0 < statistics.mean(totals) < 18


def test_the_room_prefers_cases_not_yet_sat(monkeypatch):
    monkeypatch.setattr(random, "randint", lambda low, high: 7)
    first, second = ({question.name for question in sit("life").exam.questions} for _ in range(2))
    assert not first & second


@pytest.mark.parametrize("paper", exams.papers().values(), ids=exams.papers())
def test_an_original_paper_keeps_its_points_and_can_be_passed(paper):
    view = sit(paper.id)
    assert [question.points for question in view.exam.questions] == list(paper.points.values())
    essays = [part for part in view.exam.parts if part.form == "essay"]
    for part in view.exam.parts:
        view.inputs[part.key].value = "<b>Stichworte</b>" if part in essays else part.entry
    again = exam_room.ExamRoom().stage.children[0]
    assert again.entries == view.entries and again.sitting.pass_mark == paper.pass_mark
    again.hand_in()
    assert sum(again.scores()) == view.exam.points - sum(part.points for part in essays)
    for part in essays:
        again.inputs[f"{part.key}:points"].value = part.points
    assert again.scores() == list(paper.points.values()) and "Punkten: bestanden" in shown(again)


def test_a_paper_is_failed_only_once_its_essays_are_marked_and_then_counts_once():
    view = sit("basic", "3")
    best, *others = view.exam.questions
    for part in best.parts:
        view.inputs[part.key].value = part.entry
    view.hand_in()
    assert "Punkten: noch offen" in shown(view) and "nicht bestanden" not in shown(view) and not Progress().attempts()
    for part in [*best.parts, *view.exam.parts]:
        if part.form == "essay":
            view.inputs[f"{part.key}:points"].value = part.points if part in best.parts else 0
    text = shown(view)
    assert "nicht bestanden** (Grenze 90" in text and "Arbeiten Sie [" in text and "| Form | Rechnung | Formel" in text
    wrong = next(part for part in others[0].parts if part.form == "number")
    assert view.inputs[f"{wrong.key}:points"].options[-1][1] <= wrong.points / 2
    view.inputs[f"{wrong.key}:points"].value = 0.5
    assert view.scores()[:2] == [best.points, 0.5]
    recorded = [(attempt.item, attempt.rating) for attempt in Progress().attempts()]
    assert recorded == [(best.name, GOOD), *((question.name, AGAIN) for question in others)]


def test_the_pass_mark_can_be_set_within_reach():
    room = exam_room.ExamRoom()
    room.mark.value = "200"
    room.begin()
    assert "Bestehensgrenze" in room.message.value and not Progress().sittings()
    room.mark.value = "72"
    room.begin()
    assert Progress().sittings()[1].pass_mark == 72


def test_typed_answers_stay_text():
    view = sit("mixed", "1")
    for part in view.exam.parts:
        view.inputs[part.key].value = "<img src=x>"
    for finished in (False, True):
        for count in range(1, len(view.exam.questions) + 1):
            view.turn(count)
            assert "<img src=x" not in shown(view) and ("&lt;img src=x&gt;" in shown(view) or not finished)
        view.hand_in()


@pytest.mark.parametrize(
    "plan",
    [
        {"title": "T", "questions": [[1, [["karup.future", 1, 5], ["card.01.future", None, 5]]]]},
        {"title": "T", "questions": [[77, [["case.future", 1, 40]]]]},
        {"title": "T", "paper": "lv2030"},
    ],
)
def test_a_sitting_with_something_unknown_says_so_and_the_room_goes_on(plan):
    Progress().note(Progress().begin(plan, 5).id, "karup.future:1", "12")
    room = exam_room.ExamRoom()
    assert "Ihre Version von aktuarlib nicht" in shown(room)
    room.begin()
    assert room.stage.children[0].exam.points == 180 and Progress().entries(1) == {"karup.future:1": "12"}


def clocks():
    running = [thread for thread in threading.enumerate() if thread.name == "aktuarlib-clock"]
    for thread in running:
        thread.join(0.3)
    return sum(thread.is_alive() for thread in running)


@pytest.mark.parametrize("end", ["run again", "hand in", "cell removed"])
def test_no_clock_or_old_view_outlives_its_cell(end):
    practice.mock_exam()
    room = exam_room._rooms[0]
    room.begin()
    view = room.stage.children[0]
    box = view.inputs[view.exam.parts[-1].key]
    view.clock._view_count = 1
    assert clocks() == 1
    {"run again": practice.mock_exam, "hand in": view.hand_in}.get(
        end, lambda: view.clock.set_trait("_view_count", 0)
    )()
    assert clocks() == 0 and (box.comm is None or end == "cell removed")


def test_a_printed_paper_holds_all_five_forms_and_only_its_solutions_the_results(tmp_path):
    tasks, solved = (path.read_text(encoding="utf-8") for path in exam_paper.write(1, tmp_path))
    for words in ("Ergebnis in", "Erlaubte Zeichen", "Ordnen Sie die richtigen", "Genau eine Antwort", "in Worten"):
        assert words in tasks and words in solved
    for words in ("Ergebnis: <strong>", "Eine gültige Reihenfolge", "Richtig ist <strong>", "Kernpunkte (von"):
        assert words in solved and words not in tasks
    assert "bestanden ab 90 Punkten" in tasks
