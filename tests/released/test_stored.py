"""What learners stored with 705ecb8 opens whole: a progress file and a working copy, as that commit wrote them."""

import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import nbformat
import pytest

from aktuarlib import resources
from aktuarlib.practice import exam_room, schedule
from aktuarlib.practice.progress import Progress, now
from aktuarlib.workbook import copy, running

HERE = Path(__file__).parent
WORKING_COPY = zipfile.ZipFile(HERE / "705ecb8-working-copy.zip")
# The points per question that 705ecb8 showed: the five original papers, then four generated ones, the last unfinished.
SCORES = {
    1: [39.5, 20.5, 39.5, 68.5],
    2: [12, 24.5, 28, 17.5],
    3: [5.5, 6.5, 5, 5.5],
    4: [59.5, 54.5, 57.5],
    5: [26.5, 28.5, 13.5, 15, 16, 28.5, 28.5],
    6: [30, 30, 30, 30, 35],
    7: [30, 30, 9.5, 19.5, 19.5],
    8: [30, 30, 30, 30, 30],
    9: [40, 40, 10],
}


@pytest.fixture
def store():
    shutil.copy(HERE / "705ecb8.sqlite", Progress().path)
    return Progress()


def test_every_attempt_is_read_and_scheduled(store):
    store.record("karup.slope", 1, 3)
    assert len(store.attempts()) == 118
    assert len(schedule.standings(store.attempts(), now())) == 89 + 26 + 1


@pytest.mark.parametrize("sitting", SCORES)
def test_a_sitting_reopens_with_its_answers_and_points(store, sitting):
    with closing(sqlite3.connect(store.path)) as db:
        typed = [row[0] for row in db.execute("SELECT value FROM entries WHERE sitting = ?", (sitting,))]
    view = exam_room.SittingView(store.sittings()[sitting], store)
    assert view.scores() == SCORES[sitting]
    keys = [part.key + end for question in view.exam.questions for part in question.parts for end in ("", ":points")]
    assert sorted(view.entries[key] for key in keys if key in view.entries) == sorted(typed)


def test_a_working_copy_is_updated_and_keeps_the_learners_notebook(tmp_path):
    WORKING_COPY.extractall(tmp_path)
    edited = tmp_path / "08_zillmerung_rueckkauf.ipynb"
    notebook = nbformat.read(edited, 4)
    notebook.cells[0].source += "\n\nMeine Notiz"
    nbformat.write(notebook, edited)
    mine = edited.read_bytes()
    copy.update(tmp_path)
    assert edited.read_bytes() == mine
    for original in resources.notebooks():
        assert original.name == edited.name or (tmp_path / original.name).read_bytes() == original.read_bytes()


def test_the_released_notebooks_run_unchanged(tmp_path):
    WORKING_COPY.extractall(tmp_path)
    results = dict(running.each(resources.notebooks(tmp_path), lambda path: running.execute(running.read(path), path)))
    assert len(results) == 20 and [str(error) for error in results.values() if error] == []
