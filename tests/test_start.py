"""Set-up, the declared packages, and the wheel."""

import ast
import importlib.metadata
import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest
from helpers import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from aktuarlib import cli, resources

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


class Machine:
    """start.py in a folder with an umlaut. Environments are real but empty, and pip is a stand-in."""

    def __init__(self, folder):
        self.folder, self.calls, self.failing = folder, [], {}
        (folder / "aktuarlib").mkdir(parents=True)
        for name in ("requirements.txt", "requirements-test.txt", "pyproject.toml", "aktuarlib/__init__.py"):
            (folder / name).touch()
        spec = importlib.util.spec_from_file_location("start", shutil.copy(ROOT / "start.py", folder))
        self.start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.start)
        self.start.run = self.run

    def run(self, *words, cwd=None):
        step = words[2] if words[2] != "pip" else "project" if "-e" in words else words[-1].name
        self.calls.append(step)
        self.last = words[2:]
        if step in self.failing:
            return self.failing[step]()
        if step == "venv":
            venv.create(words[-1], clear=True, symlinks=os.name != "nt")
        elif step == "project":
            (self.start.site_packages() / "_aktuarlib.pth").write_text(str(self.folder), encoding="utf-8")
        elif step == "requirements.txt":
            shutil.copy(words[-1], self.start.VENV / "packages")
        return 0

    def __call__(self, *arguments):
        self.calls = []
        self.code = self.start.main(list(arguments))
        return self.calls

    def edit(self, name):
        (self.folder / name).write_text("new", encoding="utf-8")

    @property
    def packages(self):
        return (self.start.VENV / "packages").read_text(encoding="utf-8")


@pytest.fixture
def machine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Machine(tmp_path / "Müller Ávila")


FRESH = ["venv", "requirements.txt", "project", "aktuarlib"]
CHECKS = ["ruff", "ruff", "mypy", "pytest", "pytest"]


def test_set_up_runs_once_and_recovers_from_an_interruption(machine):
    machine.failing = {"requirements.txt": lambda: 1}
    with pytest.raises(SystemExit, match="Schritt 2"):
        machine()
    machine.failing = {}
    assert machine() == FRESH
    assert machine("--no-browser") == ["aktuarlib"] and machine.last == ("aktuarlib", "lab", "--no-browser")


def test_only_the_checks_install_the_test_tools(machine):
    machine()
    assert machine("test") == ["requirements-test.txt", *CHECKS] and machine.code == 0
    machine.failing = {"mypy": lambda: 1}
    assert machine("test") == CHECKS and machine.code == 1


def test_an_edit_to_the_project_file_keeps_the_packages(machine):
    machine()
    machine.edit("pyproject.toml")
    assert machine() == ["project", "aktuarlib"] and machine() == ["aktuarlib"]


@pytest.mark.parametrize("step", FRESH[:3])
def test_a_failed_update_starts_the_working_environment(machine, capsys, step):
    machine()
    machine.edit("requirements.txt")
    machine.failing = {step: lambda: 1}
    assert machine()[-1] == "aktuarlib" and machine.packages == "" and machine.start.works()
    assert "bisherigen Paketen" in capsys.readouterr().out
    assert "pytest" not in machine("test") and machine.code == 1
    machine.failing = {}
    assert machine() == FRESH and machine.packages == "new" and not machine.start.PREVIOUS.exists()


def test_an_update_whose_window_was_closed_leaves_the_working_environment(machine):
    machine()
    machine.edit("requirements.txt")
    machine.start.VENV.rename(machine.start.PREVIOUS)
    machine.run("python", "-m", "venv", machine.start.VENV)
    machine.failing = {"requirements.txt": lambda: 1}
    assert machine()[-1] == "aktuarlib" and machine.packages == ""


def test_an_environment_in_use_is_started_as_it_is(machine, monkeypatch):
    def held(*_):
        raise PermissionError

    machine()
    machine.edit("requirements.txt")
    monkeypatch.setattr(Path, "rename", held)
    monkeypatch.setattr(machine.start.time, "sleep", lambda _: None)
    assert machine() == ["aktuarlib"] and machine.packages == ""


def test_the_project_is_found_whatever_encoding_reads_its_path(machine):
    machine()
    assert (machine.start.site_packages() / "_aktuarlib.pth").read_bytes().isascii()
    # As on Windows, file names are Unicode while the locale's encoding is not.
    command = [machine.start.PYTHON, "-I", "-X", "utf8", "-c", "import aktuarlib; print(aktuarlib.__file__)"]
    found = subprocess.check_output(command, env=os.environ | {"LC_ALL": "C"}, encoding="utf-8")
    assert Path(found.strip()).parents[1] == machine.folder


@pytest.mark.parametrize("word", ["hilfe", "Hilfe", "help", "--hilfe", "-h", "/?"])
def test_asking_for_help_sets_nothing_up(machine, capsys, word):
    assert machine(word) == [] and "öffnet das Arbeitsheft" in capsys.readouterr().out


@pytest.mark.parametrize("words", [["hilfe"], ["lab", "hilfe"]])
def test_the_command_takes_no_call_for_help_for_a_folder(tmp_path, monkeypatch, capsys, words):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="0"):
        cli.main(words)
    assert "Arbeitskopie" in capsys.readouterr().out and not (tmp_path / "hilfe").exists()


@pytest.mark.parametrize("word", ["tests", "exprot", "Export", "table", "install"])
def test_a_mistyped_command_is_no_folder(machine, word):
    with pytest.raises(SystemExit, match=f"„{word}“ gibt es nicht"):
        machine(word)
    assert machine(f"./{word}") == FRESH and machine.last == ("aktuarlib", "lab", f"./{word}")


def test_a_person_is_asked_before_a_bare_word_becomes_a_folder(machine, monkeypatch):
    assert machine("heft") == FRESH
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda _: "n")
    with pytest.raises(SystemExit, match="gibt es nicht"):
        machine("klausur")
    monkeypatch.setattr("builtins.input", lambda _: "ja")
    assert machine("klausur") == ["aktuarlib"]


def test_start_knows_every_command(machine):
    (commands,) = cli._parser()._subparsers._group_actions
    assert set(commands.choices) == machine.start.COMMANDS


def pins(name):
    lines = (ROOT / name).read_text(encoding="utf-8").splitlines()
    return [(canonicalize_name(pin.name), str(pin.specifier)[2:]) for pin in map(Requirement, lines)]


def test_the_pins_meet_the_declarations_and_learners_get_no_test_tools():
    product, tests = pins("requirements.txt"), pins("requirements-test.txt")
    extras = PROJECT["optional-dependencies"]
    for declared, pinned in (
        (PROJECT["dependencies"] + extras["workbook"], product),
        (extras["test"], product + tests),
    ):
        for wanted in map(Requirement, declared):
            versions = [version for name, version in pinned if name == canonicalize_name(wanted.name)]
            assert versions and all(version in wanted.specifier for version in versions), wanted
    assert "nbval" in dict(product) and not {"playwright", "mypy", "ruff", "sympy", "hypothesis"} & set(dict(product))


def test_every_imported_package_is_declared():
    imported = set()
    for path in (ROOT / "aktuarlib").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported |= {getattr(node, "module", alias.name).split(".")[0] for alias in node.names}
    declared = {canonicalize_name(Requirement(line).name) for line in PROJECT["dependencies"]}
    owners = importlib.metadata.packages_distributions()
    foreign = imported - sys.stdlib_module_names - {"aktuarlib"}
    assert [name for name in foreign if not declared & set(map(canonicalize_name, owners.get(name, [name])))] == []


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
