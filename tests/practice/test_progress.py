"""Progress, the schedule, the trainer and mock exams."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import timedelta

import ipywidgets
import pytest

from aktuarlib import exams
from aktuarlib.practice import cards, exam_room, mock, schedule, standing, training
from aktuarlib.practice.progress import AGAIN, GOOD, HARD, Attempt, Progress, ProgressError, now

WRITER = """
from aktuarlib.practice.progress import Progress
for k in range({}):
    Progress().record("x", 1, 3)
    print(k, flush=True)
"""


def test_reading_makes_no_file():
    assert Progress().attempts() == [] and Progress().sittings() == {} and not Progress().path.exists()


def test_the_file_lies_in_the_working_copy(tmp_path, monkeypatch):
    (tmp_path / ".aktuarlib").mkdir()
    (tmp_path / "eigene").mkdir()
    monkeypatch.delenv("AKTUARLIB_PROGRESS")
    monkeypatch.chdir(tmp_path / "eigene")
    assert Progress().path == tmp_path / "fortschritt.sqlite"


def test_two_writers_and_a_kill_lose_nothing():
    steady, doomed = (
        subprocess.Popen([sys.executable, "-c", WRITER.format(n)], stdout=subprocess.PIPE) for n in (60, 5000)
    )
    reported = [doomed.stdout.readline() for _ in range(40)]
    doomed.kill()
    saved = len(reported) + len(doomed.communicate()[0].split()) + len(steady.communicate()[0].split())
    assert steady.returncode == 0 and saved <= len(Progress().attempts()) <= saved + 1


def spoil(path, how):
    if how == "garbage":
        path.write_bytes(b"kein SQLite" * 200)
    elif how == "cut":
        path.write_bytes(path.read_bytes()[:5000])
    else:
        with closing(sqlite3.connect(path)) as db:
            db.execute(how)


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ("garbage", "beschädigt"),
        ("cut", "beschädigt"),
        ("PRAGMA user_version = 2", "neueren"),
        ("PRAGMA application_id = 1", "keine"),
    ],
)
def test_a_damaged_or_newer_file_is_reported_and_left_alone(how, message):
    store = Progress()
    store.record("karup.slope", 1, GOOD)
    spoil(store.path, how)
    content = store.path.read_bytes()
    with pytest.raises(ProgressError, match=message):
        store.attempts()
    trainer = training.Trainer(1)
    trainer.advance()
    field = trainer.stage.children[0].field
    field.entry.value = field.task.result
    assert "Richtig" in field.verdict.value and "Nicht gespeichert" in field.verdict.value
    assert message in standing.Overview().status.value and message in exam_room.ExamRoom().message.value
    assert store.path.read_bytes() == content


def test_format_1_opens_whole():
    """This is the released format, spelt out. A new format needs a migration that keeps this test passing."""
    with closing(sqlite3.connect(Progress().path)) as db:
        db.executescript("""
            PRAGMA application_id = 1095455820; PRAGMA user_version = 1;
            CREATE TABLE attempts (id INTEGER PRIMARY KEY, at, item, topic, seed, entry, rating, first);
            CREATE TABLE sittings (id INTEGER PRIMARY KEY, plan, pass_mark, started, finished);
            CREATE TABLE entries (sitting, key, value, PRIMARY KEY (sitting, key));
            INSERT INTO attempts VALUES (1, '2026-12-01T18:00:00+00:00', 'karup.slope', 1, 1, '0,915', 3, 1);
            INSERT INTO sittings VALUES (1, '{"title": "T", "questions": [[1, [["karup.slope", 1, 5],
                ["card.01.mean", null, 10]]]]}', 7, '2026-12-01T18:00:00+00:00', '2026-12-01T19:00:00+00:00');
            INSERT INTO entries VALUES (1, 'karup.slope:1', '0,915'), (1, 'card.01.mean:points', '2.5');
        """)
    assert [(a.item, a.rating) for a in Progress().attempts()] == [("karup.slope", GOOD)]
    assert exam_room.SittingView(Progress().sittings()[1], Progress()).scores() == [7.5]


def test_a_miss_comes_back_first_and_a_success_later():
    then, pool = now() - timedelta(hours=1), schedule.items(1)
    attempts = [Attempt(then, pool[0].name, 1, GOOD, True), Attempt(then, pool[2].name, 1, AGAIN, True)]
    attempts.append(Attempt(then, pool[2].name, 1, GOOD, False))
    order = schedule.queue(pool, schedule.standings(attempts, now()), now())
    assert (order[0], order[1], order[-1]) == (pool[2], pool[1], pool[0])
    rows = standing.by_topic(attempts, now())
    assert rows[0].due == 1 and 0 < rows[0].mastery < 1 / len(pool) and not rows[1].begun
    assert "Eine Übung ist zur Wiederholung fällig" in standing.advice(rows)


def test_the_trainer_records_hints_misses_and_cards():
    trainer = training.Trainer(1)

    def following():
        trainer.advance()
        return trainer.stage.children[0]

    first = following()
    first.field.entry.value = "keine Zahl"
    first.hint()
    first.field.entry.value = first.task.result
    first.solve()
    following().solve()
    trainer.what.value = "cards"
    card = following()
    assert following().card != card.card
    card.reveal()
    card.mark(GOOD)
    attempts = Progress().attempts()
    assert [a.rating for a in attempts] == [HARD, AGAIN, GOOD] and len({a.item for a in attempts}) == 3
    assert len(cards.cards()) >= 60


@pytest.mark.parametrize("field", mock.FIELDS)
def test_generated_papers_have_180_points_of_their_field(field):
    for seed in range(25):
        plan = mock.plan(seed, field)
        items = [item for _, part in plan["questions"] for item in part]
        assert sum(points for *_, points in items) == 180 and len({name for name, *_ in items}) == len(items)
        fields = {exams.topics()[number].field for number, _ in plan["questions"]}
        assert fields == ({"life", "health", "pensions"} if field == "mixed" else {field})
    assert mock.plan(1, field) == mock.plan(1, field) != mock.plan(2, field)


@pytest.mark.parametrize("paper", exams.papers().values(), ids=exams.papers())
def test_an_original_paper_keeps_its_points_and_can_be_passed(paper):
    room = exam_room.ExamRoom()
    room.paper.value = paper.id
    room.begin()
    view = room.stage.children[0]
    assert [question.points for question in view.exam.questions] == list(paper.points.values())
    parts = [part for question in view.exam.questions for part in question.parts]
    for part in parts:
        view.inputs[part.key].value = part.task.result if part.task else "<b>Stichworte</b>"
    view.ticking = False
    again = exam_room.ExamRoom().stage.children[0]
    assert again.entries == view.entries and again.sitting.pass_mark == paper.pass_mark
    again.hand_in()
    assert sum(again.scores()) == sum(part.points for part in parts if part.task)
    for part in parts:
        if not part.task:
            again.inputs[f"{part.key}:points"].value = part.points
    assert again.scores() == list(paper.points.values())
    assert "Punkten: bestanden" in again.result.outputs[0]["data"]["text/markdown"]


def test_the_pass_mark_can_be_set_within_reach():
    room = exam_room.ExamRoom()
    room.mark.value = "200"
    room.begin()
    assert "Bestehensgrenze" in room.message.value and not Progress().sittings()
    room.mark.value = "90"
    room.begin()
    view = room.stage.children[0]
    view.hand_in()
    assert "nicht bestanden** (Grenze 90" in view.result.outputs[0]["data"]["text/markdown"]


def test_a_kill_in_the_middle_of_a_write_is_undone():
    store = Progress()
    store.record("karup.slope", 1, GOOD)
    program = """
import os
from aktuarlib.practice.progress import Progress
with Progress()._open(write=True) as db:
    db.execute("PRAGMA cache_size = 1")  # so that changed pages reach the file before the commit
    db.execute("UPDATE attempts SET rating = 1")
    for k in range(3000):
        db.execute("INSERT INTO entries VALUES (1, ?, ?)", (str(k), "x" * 900))
    os._exit(9)
"""
    size = store.path.stat().st_size
    assert subprocess.run([sys.executable, "-c", program]).returncode == 9 and store.path.stat().st_size > size
    assert [attempt.rating for attempt in store.attempts()] == [GOOD] and store.entries(1) == {}
    assert store.path.stat().st_size == size


def shown(widget):
    """All the HTML and Markdown inside a widget."""
    own = [str(widget.value)] if isinstance(widget, ipywidgets.HTML) else [str(getattr(widget, "outputs", ""))]
    return " ".join(own + [shown(child) for child in getattr(widget, "children", ())])


def test_typed_answers_stay_text_in_the_result():
    room = exam_room.ExamRoom()
    room.paper.value = "pv2013"
    room.begin()
    view = room.stage.children[0]
    for box in view.inputs.values():
        box.value = "<img src=x>"
    view.hand_in()
    assert "&lt;img src=x&gt;" in shown(view) and "<img src=x" not in shown(view)
