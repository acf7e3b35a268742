"""What the learner studies for. It is one word in a text file beside the progress, so the progress format stays."""

from pathlib import Path

from aktuarlib import exams
from aktuarlib.files import write_whole
from aktuarlib.practice.progress import Progress


def _path() -> Path:
    return Progress().path.with_name("lernziel.txt")


def chosen() -> str | None:
    """A key of ``exams.goals()``, or ``None`` while the learner has picked none."""
    try:
        word = _path().read_text(encoding="utf-8-sig").strip()
    except (OSError, ValueError):
        return None
    return word if word in exams.goals() else None


def choose(goal: str | None) -> None:
    """Remember ``goal``; ``None`` goes back to all topics."""
    if goal is not None and goal not in exams.goals():
        raise ValueError(f"Das Lernziel (goal) muss {', '.join(exams.goals())} sein; angegeben ist „{goal}“.")
    try:
        write_whole(_path(), goal or "")
    except OSError as error:
        raise ValueError(f"Das Lernziel lässt sich nicht in {_path()} speichern ({error.strerror}).") from error


def topics() -> list[exams.Topic]:
    """The topics of the learner's goal in the order of the course; all, if there is none."""
    goal = chosen() or "mixed"
    return [topic for topic in exams.topics().values() if topic.serves(goal)]
