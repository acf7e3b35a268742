"""The working copy, set-up, the wheel, and the checks on stored outputs."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
import zipfile

import nbformat
import pytest
from helpers import ROOT

from aktuarlib import cli, resources
from aktuarlib.workbook import copy, refresh

KARUP = resources.NOTEBOOKS / "01_karup_ausgleich.ipynb"


@pytest.fixture
def shelf(tmp_path):
    """Publish a version of one notebook, update the working copy, and get the copy's files."""
    source, folder = tmp_path / "release" / "notebooks", tmp_path / "heft"
    source.mkdir(parents=True)

    def publish(text):
        (source / "a.ipynb").write_text(text, encoding="utf-8")
        copy.update(folder, source)
        return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.ipynb")}

    return publish, folder


def test_an_untouched_notebook_follows_new_versions_and_a_deleted_one_returns(shelf):
    publish, folder = shelf
    assert publish("v1") == {"a.ipynb": "v1"} and publish("v2") == {"a.ipynb": "v2"}
    (folder / "a.ipynb").unlink()
    assert publish("v2") == {"a.ipynb": "v2"}


def test_a_changed_notebook_is_kept_and_a_new_version_is_offered_once(shelf):
    publish, folder = shelf
    publish("v1")
    (folder / "a.ipynb").write_text("mine", encoding="utf-8")
    assert publish("v1") == {"a.ipynb": "mine"}
    assert publish("v2") == {"a.ipynb": "mine", "a.neu.ipynb": "v2"}
    (folder / "a.neu.ipynb").write_text("mine too", encoding="utf-8")
    assert publish("v3") == {"a.ipynb": "mine", "a.neu.ipynb": "mine too", "a.neu2.ipynb": "v3"}
    (folder / "a.neu2.ipynb").unlink()
    assert publish("v3") == {"a.ipynb": "mine", "a.neu.ipynb": "mine too"}


def test_a_damaged_manifest_costs_no_file_and_a_newer_one_is_refused(shelf):
    publish, folder = shelf
    publish("v1")
    manifest = folder / ".aktuarlib" / "manifest.json"
    manifest.write_text("{", encoding="utf-8")
    assert publish("v2") == {"a.ipynb": "v1", "a.neu.ipynb": "v2"}
    manifest.write_text('{"format": 2}', encoding="utf-8")
    with pytest.raises(ValueError, match="neueren"):
        publish("v3")


def test_the_originals_are_no_working_copy(capsys):
    assert cli.main(["init", str(resources.NOTEBOOKS)]) == 1 and "Originale" in capsys.readouterr().err


def test_set_up_runs_once_and_recovers_from_an_interruption(tmp_path, monkeypatch):
    for name in ("start.py", "requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("start", tmp_path / "start.py")
    start = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(start)
    start.VENV.mkdir()
    calls, exits = [], [0, 1]
    monkeypatch.setattr(start, "PYTHON", sys.executable)
    monkeypatch.setattr(
        start, "run", lambda *words, cwd=None: calls.append(words[2:]) or (exits.pop(0) if exits else 0)
    )

    def modules(*arguments):
        calls.clear()
        start.main(list(arguments))
        return [call[0] for call in calls]

    with pytest.raises(SystemExit, match="Schritt 2"):
        modules()
    assert modules() == ["venv", "pip", "pip", "aktuarlib"]
    assert modules("--no-browser") == ["aktuarlib"] and calls == [("aktuarlib", "lab", "--no-browser")]
    assert modules("test") == ["ruff", "ruff", "mypy", "pytest", "pytest"]
    exits.append(1)
    assert start.main(["test"]) == 1
    (tmp_path / "requirements.txt").write_text("numpy", encoding="utf-8")
    assert "pip" in modules()


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    program = (
        "from aktuarlib import cli, practice, resources; from aktuarlib.workbook import lab;"
        "print(resources.ROOT, lab.ASSETS); cli.main(['init', 'heft']);"
        "cli.main(['exam', '--seed', '1', '--out', 'out'])"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=env, capture_output=True, check=True)
    assert os.fsencode(ROOT) not in done.stdout and (tmp_path / "out" / "probeklausur_1.html").exists()
    assert [path.name for path in resources.notebooks(tmp_path / "heft")] == [
        path.name for path in resources.notebooks()
    ]


def test_refreshing_twice_changes_nothing(tmp_path):
    path = tmp_path / KARUP.name
    notebook = nbformat.read(KARUP, 4)
    next(cell for cell in notebook.cells if cell.get("outputs")).outputs.clear()
    nbformat.write(notebook, path)
    assert refresh.refresh(path)
    first = hashlib.sha256(path.read_bytes()).digest()
    assert not refresh.refresh(path) and hashlib.sha256(path.read_bytes()).digest() == first


@pytest.mark.parametrize(
    ("old", "new", "passes"),
    [("", "", True), ("| 114 | 114 |", "| 115 | 114 |", False), ("return summe / 5", "return summe / 4", False)],
    ids=["unchanged", "stored result", "formula"],
)
def test_nbval_notices_a_change(tmp_path, old, new, passes):
    text = KARUP.read_text(encoding="utf-8")
    assert old in text
    (tmp_path / KARUP.name).write_text(text.replace(old, new), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "-q", "--nbval", "--nbval-current-env", KARUP.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert done.returncode == (0 if passes else 1) and (passes or b"Cell outputs differ" in done.stdout)
