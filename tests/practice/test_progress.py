"""Progress, the schedule and the trainer."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import timedelta

import pytest

from aktuarlib import exams
from aktuarlib.practice import cards, exam_room, goal, schedule, standing, training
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
    (karup,) = (row for row in rows if row.begun)
    assert karup.topic.number == 1 and karup.due == 1 and 0 < karup.mastery < 1 / len(pool)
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
    card = following()
    card.reveal()
    card.mark(GOOD)
    card.mark(GOOD)
    attempts = Progress().attempts()
    assert [a.rating for a in attempts] == [HARD, AGAIN, GOOD] and len({a.item for a in attempts}) == 3
    assert len(cards.cards()) >= 60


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


def test_reading_goes_on_while_another_writes():
    store = Progress()
    store.record("karup.slope", 1, GOOD)
    with closing(sqlite3.connect(store.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert len(store.attempts()) == 1


def test_the_file_is_checked_again_only_after_another_has_changed_it(monkeypatch):
    store, statements, connect = Progress(), [], sqlite3.connect

    def traced(*arguments, **options):
        db = connect(*arguments, **options)
        db.set_trace_callback(statements.append)
        return db

    monkeypatch.setattr(sqlite3, "connect", traced)
    for key in "abc":
        store.note(1, key, "")
    assert not any("quick_check" in statement for statement in statements)
    os.utime(store.path, (0, 0))
    store.note(1, "d", "")
    assert sum("quick_check" in statement for statement in statements) == 1


def test_training_advice_and_papers_follow_the_goal():
    goal.choose("pensions")
    goal.choose("health")
    wanted = [topic.number for topic in exams.topics().values() if "health" in (topic.field, *topic.also)]
    assert [row.topic.number for row in standing.by_topic([], now())] == wanted and 8 not in wanted
    then = now() - timedelta(hours=1)
    assert "fällig, vor" not in standing.advice(
        standing.by_topic([Attempt(then, "karup.slope", 1, AGAIN, True)], now())
    )
    trainer, seen = training.Trainer(), set()
    trainer.what.value = "cards"
    for _ in range(sum(len(cards.cards(topic)) for topic in wanted)):
        trainer.advance()
        seen.add(trainer.stage.children[0].card.topic)
    assert seen == set(wanted) and exam_room.ExamRoom().paper.value == "health"
    with pytest.raises(ValueError, match="Lernziel"):
        goal.choose("schaden")


def test_answers_to_the_chapters_tasks_show_in_the_standing():
    tried = [("pv2013.4c.increase", AGAIN), ("pv2013.4c.increase", GOOD), ("pv2013.4:b_increase", AGAIN)]
    rows = standing.by_topic([Attempt(now(), item, 8, rating, True) for item, rating in tried], now())
    assert {row.topic.number: (row.answered, row.solved) for row in rows if row.answered} == {8: (2, 1)}
    before = bytes(standing.Overview().image.value)
    Progress().record("pv2013.4:b_increase", 8, GOOD)
    assert bytes(standing.Overview().image.value) != before


def test_a_case_is_scheduled_by_its_first_answers():
    name, trainer = "case.zillmer.cancellation", training.Trainer(8)
    trainer.what.value = name
    trainer.advance()
    case = trainer.stage.children[0]
    for key, view in case.views.items():
        assert not Progress().attempts()
        if view.part.form == "essay":
            view.solve()
            view.own.value = 0
            continue
        for entry in ("(", "7,77" if key == "surrender" else view.part.entry, view.part.entry):
            view.input.value = entry
            view.check()
    assert "28 Punkte von 40" in case.total.value
    assert [(attempt.item, attempt.rating) for attempt in Progress().attempts()] == [(name, HARD)]
    assert next(row for row in standing.by_topic(Progress().attempts(), now()) if row.topic.number == 8).mastery > 0
    trainer.advance()
    assert case.comm is None and case.views["premium"].input.box.comm is None
