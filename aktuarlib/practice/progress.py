"""The learner's attempts and mock exams, in one SQLite file.

Attempts are only ever appended, each in its own transaction, and schedules are derived from them. So two
notebooks can write at once, and a killed kernel loses nothing that it had reported as saved.
"""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from aktuarlib import resources

FORMAT = 1
FILE = "fortschritt.sqlite"
AGAIN, HARD, GOOD = 1, 2, 3
_APPLICATION = 0x414B544C  # "AKTL"
_SCHEMA = (
    "CREATE TABLE attempts (id INTEGER PRIMARY KEY, at TEXT NOT NULL, item TEXT NOT NULL, topic INTEGER NOT NULL,"
    " seed INTEGER, entry TEXT NOT NULL, rating INTEGER NOT NULL, first INTEGER NOT NULL)",
    "CREATE TABLE sittings (id INTEGER PRIMARY KEY, plan TEXT NOT NULL, pass_mark REAL NOT NULL,"
    " started TEXT NOT NULL, finished TEXT)",
    "CREATE TABLE entries (sitting INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,"
    " PRIMARY KEY (sitting, key))",
    f"PRAGMA application_id = {_APPLICATION}",
    f"PRAGMA user_version = {FORMAT}",
)
_sound: dict[Path, tuple[int, int]] = {}


class ProgressError(ValueError):
    """The progress file cannot be used. It has been left as it is."""


@dataclass(frozen=True)
class Attempt:
    """One answer. Only the ``first`` answer to a question moves its schedule."""

    at: datetime
    item: str
    topic: int
    rating: int
    first: int


@dataclass(frozen=True)
class Sitting:
    """One mock exam. ``plan`` says which paper it is."""

    id: int
    plan: dict[str, Any]
    pass_mark: float
    started: datetime
    finished: datetime | None


def rating(share: float) -> int:
    """What a share of the points means for the schedule: under the pass mark it is a miss, from 80 % it is known."""
    return GOOD if share >= 0.8 else HARD if share >= 0.5 else AGAIN


def now() -> datetime:
    """The time, in UTC."""
    return datetime.now(UTC)


class Progress:
    """The file in the working copy, or at ``AKTUARLIB_PROGRESS``. It is made with the first entry."""

    def __init__(self, path: Path | None = None) -> None:
        override = os.environ.get("AKTUARLIB_PROGRESS")
        self.path = path or (Path(override) if override else (resources.working_copy() or Path.cwd()) / FILE)

    @contextmanager
    def _open(self, write: bool) -> Iterator[sqlite3.Connection]:
        where = self.path if write or self.path.exists() else ":memory:"
        try:
            with closing(sqlite3.connect(where, timeout=15, isolation_level=None)) as db:
                db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                self._prepare(db)
                yield db
                db.execute("COMMIT" if write else "ROLLBACK")
                _sound[self.path] = self._state()
        except ProgressError:
            raise
        except (sqlite3.Error, ValueError, TypeError) as error:
            blocked = getattr(error, "sqlite_errorname", "").startswith(
                ("SQLITE_BUSY", "SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_FULL", "SQLITE_IOERR")
            )
            if blocked:
                raise ProgressError(f"Auf {self.path} ist gerade kein Zugriff möglich ({error}).") from error
            raise ProgressError(
                f"{self.path} ist beschädigt ({error}) und bleibt unverändert. "
                "Spielen Sie eine Sicherung ein, oder benennen Sie die Datei um, um neu zu beginnen."
            ) from error

    def _state(self) -> tuple[int, int]:
        """Size and time of the file. While they are as we left them, it need not be checked again."""
        stat = self.path.stat() if self.path.exists() else None
        return (stat.st_size, stat.st_mtime_ns) if stat else (0, 0)

    def _prepare(self, db: sqlite3.Connection) -> None:
        version, application = (db.execute(f"PRAGMA {key}").fetchone()[0] for key in ("user_version", "application_id"))
        if not version and not db.execute("SELECT 1 FROM sqlite_master").fetchone():
            for statement in _SCHEMA:
                db.execute(statement)
        elif version > FORMAT:
            raise ProgressError(
                f"{self.path} stammt von einer neueren aktuarlib-Version (Format {version}) und bleibt unverändert. "
                "Bitte aktualisieren Sie aktuarlib."
            )
        elif application != _APPLICATION:
            raise ProgressError(f"{self.path} ist keine Fortschrittsdatei von aktuarlib und bleibt unverändert.")
        elif _sound.get(self.path) != self._state() and db.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
            raise sqlite3.DatabaseError("Prüfung der Datei fehlgeschlagen")

    def record(
        self, item: str, topic: int, rating: int, entry: str = "", seed: int | None = None, first: bool = True
    ) -> None:
        """Append an attempt at ``item``: a kind, a case, a card or a part of a chapter's task."""
        with self._open(write=True) as db:
            row = (now().isoformat(), item, topic, seed, entry, rating, first)
            db.execute("INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row)

    def attempts(self) -> list[Attempt]:
        """Every attempt, oldest first."""
        with self._open(write=False) as db:
            rows = db.execute("SELECT at, item, topic, rating, first FROM attempts ORDER BY at, id")
            return [Attempt(datetime.fromisoformat(row[0]), *row[1:]) for row in rows]

    def begin(self, plan: dict[str, Any], pass_mark: float) -> Sitting:
        """Start a mock exam."""
        started = now()
        with self._open(write=True) as db:
            row = (json.dumps(plan), pass_mark, started.isoformat())
            key = db.execute("INSERT INTO sittings VALUES (NULL, ?, ?, ?, NULL)", row).lastrowid
        return Sitting(key or 0, plan, pass_mark, started, None)

    def finish(self, sitting: int) -> None:
        """Hand in a mock exam."""
        with self._open(write=True) as db:
            db.execute(
                "UPDATE sittings SET finished = ? WHERE id = ? AND finished IS NULL", (now().isoformat(), sitting)
            )

    def count(self, sitting: int, attempts: Iterable[tuple[str, int, int, int | None]]) -> None:
        """Append a marked paper's attempts, each as item, topic, rating and seed. A sitting counts once."""
        with self._open(write=True) as db:
            if db.execute("INSERT OR IGNORE INTO entries VALUES (?, 'counted', '')", (sitting,)).rowcount:
                rows = ((now().isoformat(), item, topic, seed, mark) for item, topic, mark, seed in attempts)
                db.executemany("INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, '', ?, 1)", rows)

    def sittings(self) -> dict[int, Sitting]:
        """Every mock exam by id, newest first."""
        moment = datetime.fromisoformat
        with self._open(write=False) as db:
            return {
                key: Sitting(key, json.loads(plan), mark, moment(started), finished and moment(finished))
                for key, plan, mark, started, finished in db.execute("SELECT * FROM sittings ORDER BY id DESC")
            }

    def note(self, sitting: int, key: str, value: str) -> None:
        """Keep an answer, or the points that the learner gave it."""
        with self._open(write=True) as db:
            db.execute("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", (sitting, key, value))

    def entries(self, sitting: int) -> dict[str, str]:
        """What ``note`` has kept for a mock exam."""
        with self._open(write=False) as db:
            return dict(db.execute("SELECT key, value FROM entries WHERE sitting = ?", (sitting,)))
