"""The checks on stored outputs."""

import hashlib
import subprocess
import sys

import nbformat
import pytest

from aktuarlib import resources
from aktuarlib.workbook import refresh

KARUP = resources.NOTEBOOKS / "01_karup_ausgleich.ipynb"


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
