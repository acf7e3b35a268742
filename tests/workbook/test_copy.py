"""The working copy: updates arrive, and nothing that a learner wrote is lost."""

import json
import zipfile
from pathlib import Path

import nbformat
import pytest
from helpers import ROOT
from nbformat.v4 import new_code_cell, new_notebook, new_output

from aktuarlib import cli, files, resources
from aktuarlib.workbook import copy, lab, versions

RELEASED = ROOT / "tests" / "released" / "705ecb8-working-copy.zip"


def write(path, text):
    nbformat.write(new_notebook(cells=[new_code_cell(text)]), path)


def run_and_save(path):
    """What opening a notebook in JupyterLab does to its file, with Shift+Enter in the last cell."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.metadata.pop("jp-MarkdownHeadingCollapsed", None)
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [new_output("stream", text="anders")], 99
    notebook.cells.append(new_code_cell(""))
    notebook.metadata["language_info"] = {"name": "python", "version": "3.13"}
    nbformat.write(notebook, path)


class Shelf:
    """A release with one notebook, and a working copy of it."""

    def __init__(self, base):
        self.source, self.folder = base / "release" / "notebooks", base / "heft"
        self.source.mkdir(parents=True)
        self.mine = self.folder / "a.ipynb"

    def texts(self):
        found = self.folder.rglob("*.ipynb")
        return {path.name: nbformat.read(path, 4).cells[0].source for path in found}

    def publish(self, text):
        write(self.source / "a.ipynb", text)
        self.lines = copy.update(self.folder, self.source)
        return self.texts()

    def standing(self):
        return copy.standing(self.folder, "a.ipynb", self.source)


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path)


def test_a_notebook_that_was_only_run_follows_new_versions_and_a_deleted_one_returns(shelf):
    assert shelf.publish("v1") == {"a.ipynb": "v1"}
    run_and_save(shelf.mine)
    assert shelf.standing() == (False, False)
    assert shelf.publish("v2") == {"a.ipynb": "v2"}
    shelf.mine.unlink()
    assert shelf.publish("v2") == {"a.ipynb": "v2"}


def test_a_changed_notebook_is_kept_and_a_new_version_is_offered_once(shelf):
    shelf.publish("v1")
    write(shelf.mine, "mine")
    assert shelf.publish("v1") == {"a.ipynb": "mine"} and shelf.standing() == (True, False)
    assert shelf.publish("v2") == {"a.ipynb": "mine", "a.neu.ipynb": "v2"} and shelf.standing() == (True, True)
    write(shelf.folder / "a.neu.ipynb", "mine too")
    assert shelf.publish("v3") == {"a.ipynb": "mine", "a.neu.ipynb": "mine too", "a.neu2.ipynb": "v3"}
    (shelf.folder / "a.neu2.ipynb").unlink()
    assert shelf.publish("v3") == {"a.ipynb": "mine", "a.neu.ipynb": "mine too"} and shelf.standing() == (True, True)


def test_each_reset_keeps_its_own_backup_and_later_versions_arrive_again(shelf):
    shelf.publish("v1")
    write(shelf.mine, "first")
    shelf.publish("v2")
    first = copy.reset(shelf.folder, "a.ipynb", shelf.source)
    write(shelf.mine, "second")
    second = copy.reset(shelf.folder, "a.ipynb", shelf.source)
    assert shelf.standing() == (False, False)
    assert shelf.publish("v3") == {"a.ipynb": "v3", first.name: "first", second.name: "second"}
    with pytest.raises(ValueError, match="kein Kapitel"):
        copy.reset(shelf.folder, "../a.ipynb", shelf.source)


def test_a_damaged_manifest_or_notebook_costs_no_file_and_a_newer_manifest_is_refused(shelf):
    shelf.publish("v1")
    manifest = shelf.folder / ".aktuarlib" / "manifest.json"
    manifest.write_text("{", encoding="utf-8")
    assert shelf.publish("v2") == {"a.ipynb": "v1", "a.neu.ipynb": "v2"}
    shelf.mine.write_bytes(b"\xff{half")
    copy.update(shelf.folder, shelf.source)
    assert shelf.mine.read_bytes() == b"\xff{half"
    manifest.write_text('{"format": 3}', encoding="utf-8")
    with pytest.raises(ValueError, match="neueren"):
        shelf.publish("v3")


def test_a_copy_made_by_705ecb8_is_updated_although_its_chapters_were_run(tmp_path):
    zipfile.ZipFile(RELEASED).extractall(tmp_path)
    for path in resources.notebooks(tmp_path):
        assert versions.released()[path.name]["text"] == versions.fingerprint(path.read_bytes())
        run_and_save(path)
    write(tmp_path / "00_start.ipynb", "mine")
    copy.update(tmp_path)
    differing = [p.name for p in resources.notebooks() if (tmp_path / p.name).read_bytes() != p.read_bytes()]
    assert differing == ["00_start.ipynb"] and copy.standing(tmp_path, "00_start.ipynb") == (True, True)
    assert [path.name for path in tmp_path.glob("*.neu*")] == ["00_start.neu.ipynb"]
    assert json.loads((tmp_path / ".aktuarlib" / "manifest.json").read_bytes())["format"] == 2


def test_a_read_only_copy_opens_as_it_is(shelf, tmp_path, monkeypatch):
    def refusing(path, content):
        if path.is_relative_to(shelf.folder):
            raise PermissionError(13, "Permission denied", str(path))
        files.write_whole(path, content)

    shelf.publish("v1")
    for module in (copy, lab):
        monkeypatch.setattr(module, "write_whole", refusing)
    monkeypatch.setattr(lab.platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    assert shelf.publish("v2") == {"a.ipynb": "v1"} and "lässt sich nicht alles schreiben" in shelf.lines[-1]
    assert shelf.standing() == (False, True)
    home = Path(lab.configure(shelf.folder)["JUPYTER_CONFIG_DIR"])
    assert home.is_relative_to(tmp_path / "cache") and (home / "jupyter_server_config.json").exists()
    with pytest.raises(PermissionError):
        copy.update(shelf.folder / "leer", shelf.source)


def test_the_originals_are_no_working_copy(capsys):
    assert cli.main(["init", str(resources.NOTEBOOKS)]) == 1 and "Originale" in capsys.readouterr().err
