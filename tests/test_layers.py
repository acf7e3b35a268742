"""Imports run one way, and the mathematics touches no file and no display."""

import ast
import importlib

import pytest
from helpers import ROOT

from aktuarlib import exams
from aktuarlib.old_paths import MOVED

PACKAGE = ROOT / "aktuarlib"
MODULES = sorted(set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py", PACKAGE / "old_paths.py"})
# Every module that is not named here is mathematics, at level 0.
LEVELS = {
    "files": 1, "resources": 1, "exams": 2, "tables": 2, "show": 3,
    "explore": 4, "practice": 4, "workbook": 5, "topics": 5, "cli": 6, "__main__": 7,
}  # fmt: skip
FOR_MATHEMATICS = {
    "aktuarlib", "numpy", "pandas", "scipy", "__future__", "calendar", "collections", "dataclasses",
    "datetime", "fractions", "functools", "itertools", "math", "typing",
}  # fmt: skip


def imports(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def is_old(name):
    return name[0] == "aktuarlib" and any(".".join(name[1:k]) in MOVED for k in range(2, len(name) + 1))


def test_the_top_level_holds_only_what_every_field_uses():
    shared = {"checks", "mortality", "decrements", "smoothing", "options", "markov", "life", "health", "pension"}
    present = {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
    assert present - {"__init__", "old_paths"} <= shared | set(LEVELS)


def test_every_topic_has_its_folder_and_the_machinery_holds_none():
    folders = {path.parent.name for path in (PACKAGE / "topics").glob("*/pictures.py")}
    assert folders == {"t00_start"} | {f"t{topic.notebook}" for topic in exams.topics().values()}
    assert list(PACKAGE.rglob("t[0-9][0-9]_*.py")) == []


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_path_gives_the_same_module(old, new):
    parent, _, name = f"aktuarlib.{old}".rpartition(".")
    moved = importlib.import_module(f"aktuarlib.{new}")
    assert getattr(__import__(parent, fromlist=[name]), name) is importlib.import_module(f"aktuarlib.{old}") is moved
    assert moved.__spec__.name == f"aktuarlib.{new}" and not (PACKAGE / f"{old.replace('.', '/')}.py").exists()


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_imports_run_one_way(path):
    own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
    level, source = LEVELS.get(own, 0), path.read_text(encoding="utf-8")
    for name in imports(ast.parse(source)):
        assert not is_old(name), ".".join(name)
        if name[0] == "aktuarlib" and name[1] != own:
            assert LEVELS.get(name[1], 0) < max(level, 1), ".".join(name)
        assert level or name[0] in FOR_MATHEMATICS, ".".join(name)
    assert level or not any(call in source for call in ("open(", ".read_"))
