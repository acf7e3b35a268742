"""The server's side of study mode. test_lab.py tries it in a browser."""

import asyncio
import json
import re
import zipfile

import nbformat
import pytest
from helpers import ROOT

from aktuarlib import exams, resources
from aktuarlib.practice import goal
from aktuarlib.workbook import copy
from aktuarlib.workbook.study import chapter, course
from aktuarlib.workbook.study.kernels import Kernels
from aktuarlib.workbook.study.state import State

KARUP = "01_karup_ausgleich.ipynb"


@pytest.fixture
def folder(tmp_path):
    copy.update(tmp_path)
    return tmp_path


@pytest.mark.parametrize("path", resources.notebooks(), ids=lambda path: path.stem)
def test_a_shipped_notebook_runs_by_itself_folds_its_solutions_and_asks_for_no_cell_to_be_run(path):
    described = chapter.describe(resources.NOTEBOOKS, path.name)
    assert described["shipped"] and not described["changed"]
    for cell in described["cells"]:
        assert bool(cell["fold"]) == ("solution" in cell["tags"]), cell["id"]
        assert "handout" not in cell["tags"]
        seen = json.dumps(cell["outputs"], ensure_ascii=False) if cell["type"] == "code" else cell["source"]
        assert not re.search(r"Zellen? aus|Umschalt\+|grauen Kasten", seen), cell["id"]


def test_only_changed_code_stops_a_notebook_from_running_by_itself(folder):
    notebook = nbformat.read(folder / KARUP, 4)
    notebook.cells[0].source += "\n\nMeine Notiz"
    nbformat.write(notebook, folder / "notiz.ipynb")
    notebook.cells[1].source += "\nprint(1)"
    nbformat.write(notebook, folder / KARUP)
    assert chapter.describe(folder, "notiz.ipynb")["shipped"]
    foreign = chapter.describe(folder, KARUP)
    assert foreign["changed"] and not foreign["shipped"]
    assert all(cell["arithmetic"] for cell in foreign["cells"]) and len({c["turn"] for c in foreign["cells"]}) == 1
    zipfile.ZipFile(ROOT / "tests" / "released" / "705ecb8-working-copy.zip").extract(KARUP, folder)
    assert chapter.describe(folder, KARUP)["shipped"]


def test_sliders_run_before_calculations_and_those_keep_their_order(folder):
    code = [cell for cell in chapter.describe(folder, KARUP)["cells"] if cell["type"] == "code"]
    running = sorted((cell for cell in code if cell["turn"] is not None), key=lambda cell: cell["turn"])
    assert running[0]["tags"] == ["setup"] and "explorer" in running[1]["tags"]
    arithmetic = [cell["id"] for cell in code if cell["arithmetic"]]
    assert arithmetic and [cell["id"] for cell in running if cell["arithmetic"]] == arithmetic
    assert all(cell["source"].endswith("_picture()") for cell in code if cell["turn"] is None)


@pytest.mark.parametrize("content", [b"", b"\xff", b"[]", b'{"nbformat": 4}', b'{"nbformat": 4, "cells": [{}]}'])
def test_a_damaged_chapter_says_so_and_can_be_reset(folder, content):
    (folder / KARUP).write_bytes(content)
    described = chapter.describe(folder, KARUP)
    assert "beschädigt" in described["problem"] and described["changed"] and not described["shipped"]


def test_only_notebooks_of_the_working_copy_are_shown(folder):
    assert "gibt es" in chapter.describe(folder, "fehlt.ipynb")["problem"]
    for path in (f"../{KARUP}", str(resources.NOTEBOOKS / KARUP), "fortschritt.sqlite"):
        with pytest.raises(ValueError, match="kein Notebook"):
            chapter.describe(folder, path)


def test_the_list_and_the_next_chapter_follow_the_course_and_the_goal(folder):
    (folder / "25_pkv_beitragsanpassung.ipynb").unlink(missing_ok=True)
    (folder / "eigenes.ipynb").touch()
    groups = {group["name"]: [entry["title"] for entry in group["entries"]] for group in course.contents(folder)}
    assert list(groups) == ["", *exams.fields().values(), "Eigene Notebooks"]
    assert groups["Kranken"][:2] == ["Alterungsrückstellung", "Schadenschwankung"]
    assert course.following(folder, "13_auz.ipynb")["number"] == "14"
    goal.choose("health")
    assert course.following(folder, "13_auz.ipynb")["title"] == "Probeklausur"
    assert course.following(folder, "eigenes.ipynb") is None


def test_the_state_is_kept_and_survives_damage(tmp_path):
    path = tmp_path / "study.json"
    path.write_text('{"editor": "ja", "places": 3', encoding="utf-8")
    State(path).change({"places": {"a": ["x", 1]}, "last": 5})
    State(path).change({"places": {"b": ["y", 2]}, "editor": True})
    assert State(path).values == {"editor": True, "last": "", "places": {"a": ["x", 1], "b": ["y", 2]}}


class Manager(dict):
    """A kernel manager that only counts each kernel's connections."""

    started = 0

    async def start_kernel(self, **_):
        self.started += 1
        self[str(self.started)] = 0
        return str(self.started)

    def kernel_model(self, kernel):
        return {"connections": self[kernel]}

    async def shutdown_kernel(self, kernel, now):
        del self[kernel]


def test_a_kernel_whose_browser_has_gone_is_ended_and_the_waiting_one_stays():
    async def story():
        kernels = Kernels(manager := Manager())
        kernels.prepare()
        kernels.prepare()
        await asyncio.sleep(0)
        assert await kernels.take("", shipped=False) == "2" and await kernels.take("", shipped=True) == "1"
        kernels.prepare()
        await asyncio.sleep(0)
        manager["1"] = 1
        await kernels.sweep()
        assert list(manager) == ["1", "2", "3"]
        await kernels.sweep()
        assert list(manager) == ["1", "3"]
        del manager["3"]
        assert await kernels.take("", shipped=True) == "4"

    asyncio.run(story())
