"""The sidebar's list of notebooks, and which chapter follows which."""

from pathlib import Path
from typing import Any

from aktuarlib import exams, resources

START = "00_start.ipynb"
_EXAM = "18_probeklausur.ipynb"
_TRAINING = "17_training.ipynb"
OPEN_AT_TOP = (START, _TRAINING, _EXAM)
"""Pages whose tool comes first. Only a reload returns to where they were left."""
_TOOLS = {START: "Start", _TRAINING: "Training", _EXAM: "Probeklausur", "19_formelsammlung.ipynb": "Formeln"}


def _topics(folder: Path) -> dict[str, exams.Topic]:
    named = {f"{topic.notebook}.ipynb": topic for topic in exams.topics().values()}
    return {name: topic for name, topic in named.items() if (folder / name).exists()}


def _entry(path: str, topic: exams.Topic) -> dict[str, str]:
    return {"path": path, "number": f"{topic.number:02d}", "title": topic.title}


def contents(folder: Path) -> list[dict[str, Any]]:
    """Groups of notebooks: the tools, each field's chapters in the order of the course, and the learner's own."""
    topics = _topics(folder)
    groups = {"": [{"path": path, "title": title} for path, title in _TOOLS.items() if (folder / path).exists()]}
    for field, name in exams.fields().items():
        groups[name] = [_entry(path, topic) for path, topic in topics.items() if topic.field == field]
    own = (path for path in resources.notebooks(folder) if path.name not in topics and path.name not in _TOOLS)
    groups["Eigene Notebooks"] = [{"path": path.name, "title": path.stem} for path in own]
    return [{"name": name, "entries": entries} for name, entries in groups.items() if entries]


def _goal(folder: Path) -> str:
    """``practice.goal.chosen``, without loading the exercises and matplotlib into the server."""
    try:
        word = (folder / "lernziel.txt").read_text(encoding="utf-8-sig").strip()
    except (OSError, ValueError):
        word = ""
    return word if word in exams.goals() else "mixed"


def following(folder: Path, path: str) -> dict[str, str] | None:
    """The next chapter for the learner's goal, and after the last the mock exam. Other notebooks have none."""
    topics, goal = _topics(folder), _goal(folder)
    if path not in topics:
        return None
    later = list(topics)[list(topics).index(path) + 1 :]
    entries = (_entry(name, topics[name]) for name in later if topics[name].serves(goal))
    return next(entries, {"path": _EXAM, "title": _TOOLS[_EXAM]})
