"""A write that breaks off leaves the earlier file, wherever the product replaces one."""

import io
import re
from pathlib import Path

import pytest
from helpers import ROOT

from aktuarlib import files
from aktuarlib.workbook import copy, pages


@pytest.fixture
def full_disk(monkeypatch):
    """From the call on, a file that is opened for writing takes half of what it is given."""
    real = io.open

    def half_open(path, mode="r", *more, **options):
        file = real(path, mode, *more, **options)
        if "w" in mode:
            write = file.write

            def half(content):
                write(content[: len(content) // 2])
                raise OSError(28, "No space left on device")

            file.write = half
        return file

    return lambda: monkeypatch.setattr(io, "open", half_open)


def test_a_broken_write_leaves_the_earlier_file(tmp_path, full_disk):
    files.write_whole(tmp_path / "a.txt", "früher")
    page = pages.write(tmp_path / "a.html", "früher").read_bytes()
    full_disk()
    with pytest.raises(OSError, match="No space"):
        files.write_whole(tmp_path / "a.txt", "später")
    with pytest.raises(OSError, match="No space"):
        pages.write(tmp_path / "a.html", "später")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a.txt": "früher".encode(), "a.html": page}


def test_a_broken_update_leaves_the_earlier_notebook(tmp_path, full_disk):
    source = tmp_path / "release" / "notebooks" / "a.ipynb"
    files.write_whole(source, "v1")
    copy.update(tmp_path / "heft", source.parent)
    files.write_whole(source, "v2")
    full_disk()
    assert copy.update(tmp_path / "heft", source.parent)  # a line says what went wrong
    assert (tmp_path / "heft" / "a.ipynb").read_bytes() == b"v1"


@pytest.mark.parametrize(("refusals", "content"), [(3, "später"), (99, "früher")])
def test_a_file_that_is_held_for_a_moment_is_replaced(tmp_path, monkeypatch, refusals, content):
    path, real, pauses = tmp_path / "a.txt", Path.replace, []

    def held(source, target):
        if len(pauses) < refusals:
            raise PermissionError(13, "Zugriff verweigert", str(source))
        return real(source, target)

    files.write_whole(path, "früher")
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(files.time, "sleep", pauses.append)
    try:
        files.write_whole(path, "später")
    except PermissionError as error:
        assert error.filename == str(path)
    assert path.read_text(encoding="utf-8") == content and list(tmp_path.iterdir()) == [path] and sum(pauses) < 2


def test_no_module_writes_a_file_in_place():
    sources = {path: path.read_text(encoding="utf-8") for path in (ROOT / "aktuarlib").rglob("*.py")}
    writing = re.compile(r"""\.write_(text|bytes)\(|open\([^)]*["'][wa]b?["']""")
    assert [path.name for path, source in sources.items() if writing.search(source)] == ["files.py"]
