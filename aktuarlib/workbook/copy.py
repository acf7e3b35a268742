"""The learner's working copy. A notebook is theirs once its cells' text differs, and is then never overwritten."""

import itertools
import json
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path

from aktuarlib import resources
from aktuarlib.files import digest, write_whole
from aktuarlib.workbook.versions import fingerprint, released

_FORMAT = 2
BACKUPS = "sicherungen"


def default_folder() -> Path:
    """The working copy that holds the current folder, or else the one in the user's home."""
    return resources.working_copy() or Path.home() / "aktuarlib-arbeitsheft"


@dataclass
class _Manifest:
    """Fingerprints by name. ``written``: what we wrote into each file. ``offered``: the last version delivered."""

    written: dict[str, str] = field(default_factory=dict)
    offered: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "_Manifest":
        path = folder / resources.STATE_FOLDER / "manifest.json"
        text_of = {hashes["bytes"]: hashes["text"] for hashes in released().values()}  # format 1 hashed the bytes
        try:
            stored = json.loads(path.read_text(encoding="utf-8"))
            if int(stored["format"]) <= _FORMAT:
                parts = (dict(stored[key]) for key in ("written", "offered"))
                return cls(*({name: text_of.get(value, value) for name, value in part.items()} for part in parts))
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            return cls()
        raise ValueError(f"{path} stammt von einer neueren aktuarlib-Version. Bitte aktualisieren Sie aktuarlib.")

    def write(self, folder: Path) -> None:
        text = json.dumps({"format": _FORMAT} | asdict(self), indent=1)
        write_whole(folder / resources.STATE_FOLDER / "manifest.json", text)

    def untouched(self, name: str, present: bytes, original: bytes) -> bool:
        """Whether the text of ``present`` is one that we delivered."""
        ours = {fingerprint(original), self.written.get(name), released().get(name, {}).get("text")}
        return not ours.isdisjoint({fingerprint(present), digest(present)})


def _read(path: Path) -> bytes | None:
    return path.read_bytes() if path.exists() else None


def _names(original: Path) -> Iterator[str]:
    yield from (original.name, f"{original.stem}.neu.ipynb")
    yield from (f"{original.stem}.neu{k}.ipynb" for k in itertools.count(2))


def _deliver(original: Path, folder: Path, manifest: _Manifest) -> str | None:
    """Bring one notebook up to date, and return the name of the file written, if any."""
    content, delivered = original.read_bytes(), None
    version = fingerprint(content)
    for name in _names(original):
        present = _read(folder / name)
        if present is None or manifest.untouched(name, present, content):
            if present != content:
                write_whole(folder / name, content)
                delivered = name
            manifest.written[name] = version
            break
        if manifest.offered.get(original.name) in (version, digest(content)):
            break
    manifest.offered[original.name] = version
    return delivered


def update(folder: Path, source: Path = resources.NOTEBOOKS) -> list[str]:
    """Make or update the working copy in ``folder``, and return a line for each thing worth telling.

    Missing notebooks are copied and untouched ones follow new versions. Beside a changed one, a new version is
    offered once as ``<name>.neu.ipynb``. A copy that cannot be written to is left as it is.
    """
    if folder.resolve() in (source.resolve(), source.resolve().parent):
        raise ValueError(f"In {folder} liegen die Originale. Wählen Sie für die Arbeitskopie einen anderen Ordner.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} ist eine Datei, kein Ordner.")
    manifest, delivered, refused = _Manifest.read(folder), {}, None
    for original in resources.notebooks(source):
        try:
            delivered[original.name] = _deliver(original, folder, manifest)
        except OSError as error:
            refused = error
    try:
        manifest.write(folder)
    except OSError as error:
        refused = error
    if refused and not resources.notebooks(folder):
        raise refused
    copied = sum(name == written for name, written in delivered.items())
    lines = [f"{copied} Notebooks nach {folder} kopiert."] * bool(copied)
    for name, written in delivered.items():
        if written not in (None, name):
            lines.append(f"{name} haben Sie geändert; die neue Fassung liegt daneben: {written}")
    if refused:
        lines.append(
            f"In {folder} lässt sich nicht alles schreiben ({refused.strerror}). "
            "Sie können damit lernen, aber neue Fassungen und Ihr Lernstand werden womöglich nicht gespeichert."
        )
    return lines


def standing(folder: Path, name: str, source: Path = resources.NOTEBOOKS) -> tuple[bool, bool]:
    """Whether the learner has changed the chapter ``name``, and whether a newer one exists than theirs began as."""
    manifest, original, present = _Manifest.read(folder), (source / name).read_bytes(), _read(folder / name) or b""
    if manifest.untouched(name, present, original):
        return False, fingerprint(present) != fingerprint(original)
    return True, manifest.written.get(name) not in (None, fingerprint(original), digest(original))


def reset(folder: Path, name: str, source: Path = resources.NOTEBOOKS) -> Path | None:
    """Put the shipped chapter ``name`` back, and return where the learner's version is kept, if there was one."""
    original = source / name
    if original not in resources.notebooks(source):
        raise ValueError(f"„{name}“ ist kein Kapitel des Arbeitshefts.")
    manifest, content, present, backup = _Manifest.read(folder), original.read_bytes(), _read(folder / name), None
    if present is not None:
        stem = f"{original.stem}_{datetime.now():%Y-%m-%d}"
        numbered = (folder / BACKUPS / f"{stem}_{k}.ipynb" for k in itertools.count(1))
        backup = next(path for path in numbered if not path.exists())
        write_whole(backup, present)
    write_whole(folder / name, content)
    manifest.written[name] = manifest.offered[name] = fingerprint(content)
    for path in resources.notebooks(folder):
        offer = re.fullmatch(rf"{re.escape(original.stem)}\.neu\d*", path.stem)
        if offer and manifest.untouched(path.name, path.read_bytes(), content):
            path.unlink()
            manifest.written.pop(path.name, None)
    manifest.write(folder)
    return backup
