"""The top of the start page: the learner's goal, what to do now, and the chapters."""

import json
import os
from html import escape
from pathlib import Path

import ipywidgets as w

from aktuarlib import exams, resources, show
from aktuarlib.practice import goal, progress, standing
from aktuarlib.show import widgets
from aktuarlib.show.output import Output, exporting

_CAVEAT = (
    "(G) steht für Grundwissen. "
    "Das Heft ist <b>keine Veröffentlichung der DAV</b> und deckt nicht die ganze Prüfung ab."
)


def _topics() -> list[exams.Topic]:
    return [topic for topic in exams.topics().values() if (resources.NOTEBOOKS / _file(topic)).exists()]


def _file(topic: exams.Topic) -> str:
    return f"{topic.notebook}.ipynb"


def _name(topic: exams.Topic) -> str:
    return f"{topic.number:02d} {topic.title}"


def _chapters(wanted: str) -> str:
    """The chapters by field. Those that the goal ``wanted`` does not need are paler."""
    lists = []
    for field, name in exams.fields().items():
        items = "".join(
            f'<li class="{"" if topic.serves(wanted) else "aktuarlib-aside"}">'
            f'<a href="{_file(topic)}">{escape(_name(topic))}</a>{"&nbsp;(G)" * (topic.level == "basic")}</li>'
            for topic in _topics()
            if topic.field == field
        )
        lists.append(f"<div><b>{escape(name)}</b><ul>{items}</ul></div>\n")
    return f'<div class="aktuarlib-course">\n{"".join(lists)}<p>{_CAVEAT}</p></div>'


def _last_read() -> exams.Topic | None:
    """The chapter that study mode has noted as the last one open."""
    try:
        last = json.loads(Path(os.environ["AKTUARLIB_STUDY"]).read_text(encoding="utf-8"))["last"]
    except (KeyError, OSError, TypeError, ValueError):
        return None
    return next((topic for topic in _topics() if _file(topic) == last), None)


def _due() -> str:
    try:
        rows = standing.by_topic(progress.Progress().attempts(), progress.now())
    except progress.ProgressError:
        return "Ihr Lernstand ist nicht lesbar"
    due = sum(row.due for row in rows if row.topic in goal.topics())
    return {0: "Nichts ist fällig", 1: "Eine Übung ist fällig"}.get(due, f"{due} Übungen sind fällig")


def _cards() -> str:
    last = _last_read()
    chapter = last or next(topic for topic in _topics() if topic in goal.topics())
    cards = [
        (_file(chapter), "Weiterlernen" if last else "Anfangen", _name(chapter)),
        ("17_training.ipynb", "Training", _due()),
        ("18_probeklausur.ipynb", "Probeklausur", "Mit Uhr und Auswertung"),
    ]
    links = "".join(f'<a href="{file}"><b>{title}</b> {escape(text)}</a>' for file, title, text in cards)
    return f'<div class="aktuarlib-cards">{links}</div>'


class Home(w.VBox):
    """The goal can be picked here, and everything below follows it."""

    def __init__(self) -> None:
        options = [(name, key) for key, name in exams.goals().items()] + [("Alles", "mixed")]
        style = {"description_width": "initial", "button_width": "auto"}
        self.goal = w.ToggleButtons(
            options=options, value=goal.chosen() or "mixed", description="Ich lerne für:", style=style
        )
        self.message, self.page = w.HTML(), widgets.Page()
        super().__init__([widgets.row(self.goal, self.message), self.page])
        self.add_class("aktuarlib-home")
        self.goal.observe(lambda change: self._choose(change.new), "value")
        self._show()

    def _choose(self, wanted: str) -> None:
        try:
            goal.choose(None if wanted == "mixed" else wanted)
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")
        else:
            self._show()

    def _show(self) -> None:
        self.message.value = "Training und Probeklausur richten sich danach."
        self.page.show({"text/html": _cards() + _chapters(goal.chosen() or "mixed")})


def overview() -> Output:
    """The chapters; while a kernel runs, with the goal and the three ways in."""
    stored = Output({"text/html": _chapters("mixed"), "text/plain": "\n".join(map(_name, _topics()))})
    return stored if exporting() else stored.live(Home())


def papers() -> Output:
    """The original papers, with the chapter that solves each task."""
    solved_in = {task: topic for topic in _topics() for task in topic.tasks}
    lines = [
        "| Klausur | Stufe | Punkte | bestanden ab | Kapitel zu den Aufgaben, der Reihe nach |",
        "|:-|:-|-:|-:|:-|",
    ]
    for paper in exams.papers().values():
        links = ", ".join(f"[{solved_in[task].number:02d}]({_file(solved_in[task])})" for task in paper.points)
        points = (show.number(value, None) for value in (sum(paper.points.values()), paper.pass_mark))
        lines.append(f"| {paper.title} | {exams.levels()[paper.level]} | {' | '.join(points)} | {links} |")
    return Output({"text/markdown": "\n".join(lines), "text/plain": "\n".join(lines)})
