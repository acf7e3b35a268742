"""The answer field, for generated exercises and for the original tasks alike."""

import re
from html import escape

import ipywidgets as w

from aktuarlib import exams
from aktuarlib.practice import progress
from aktuarlib.practice.marking import Task
from aktuarlib.show import widgets
from aktuarlib.show.output import Output, exporting

ASKED = "application/vnd.aktuarlib.asked+json"


def for_handout(**what: object) -> Output:
    """What a live part leaves in a handout's notebook, for the export to build its own version from."""
    return Output({ASKED: what, "text/plain": ""})


def save(item: str, topic: int, rating: int, entry: str = "", seed: int | None = None, first: bool = True) -> str:
    """Record an attempt. Return a notice if that failed, so that practice goes on and the learner knows."""
    try:
        progress.Progress().record(item, topic, rating, entry, seed, first)
    except progress.ProgressError as error:
        return widgets.notice(f"Nicht gespeichert: {error}", "bad")
    return ""


class AnswerField(w.VBox):
    """A box for one number. Enter or the button marks it and records the attempt."""

    def __init__(self, task: Task, item: str, topic: int, seed: int | None = None, label: str = "") -> None:
        self.task, self._item, self._topic, self._seed = task, item, topic, seed
        self.helped = self._counted = False
        self._checked: str | None = None
        self.entry = w.Text(placeholder="Ihr Ergebnis", continuous_update=False, layout={"width": "170px"})
        self.entry.observe(lambda _: self.check() if self.entry.value else None, "value")
        self.verdict = w.HTML()
        caption = f"<b>{escape(label)}</b> ({escape(task.request)})" if label else escape(task.request)
        line = widgets.row(w.HTML(caption), self.entry, widgets.button("Prüfen", self.check, primary=True))
        super().__init__([line, self.verdict])

    def check(self) -> None:
        """Mark what is in the box, unless it has just been marked."""
        if self.entry.value == self._checked:
            return
        self._checked = self.entry.value
        marking = self.task.check(self.entry.value)
        trouble = ""
        if marking.counts:
            good = progress.HARD if self.helped else progress.GOOD
            trouble = self._record(good if marking.correct else progress.AGAIN)
        tone = "good" if marking.correct else "bad" if marking.counts else "info"
        self.verdict.value = widgets.notice(marking.message, tone) + trouble

    def give_up(self) -> None:
        """Opening the solution before any answer counts as a miss."""
        if not self._counted:
            self.verdict.value = self._record(progress.AGAIN)

    def _record(self, rating: int) -> str:
        first, self._counted = not self._counted, True
        return save(self._item, self._topic, rating, self.entry.value, self._seed, first)


def topic_of(task_or_figure: str) -> exams.Topic:
    """The topic that solves a task such as "lv1998.2", or one of its figures."""
    task = re.match(r"[^.]*\.?\d*", task_or_figure)
    for topic in exams.topics().values():
        if task and task[0] in topic.tasks:
            return topic
    raise ValueError(f"Eine Aufgabe „{task_or_figure}“ gibt es nicht.")


def original(figure_id: str) -> Task:
    """A printed result as a question. The recomputed value counts, and so does a printed one that is only rounded."""
    figure = exams.figure(figure_id)
    # Rates are asked to a hundredth of a per cent however they are printed, and amounts to the cent at most.
    digits = {"%": max(figure.digits, 2), "€": min(figure.digits, 2)}.get(figure.unit, figure.digits)
    gap = 0 if figure.slip == "erratum" else abs(figure.printed - figure.recomputed)
    if (tolerance := figure.tolerance) is None:
        exact = figure.unit == "%" or (not figure.decimals and (figure.recomputed.is_integer() or not figure.unit))
        tolerance = 0 if exact else 2 * 10.0**-digits
    also = exams.toml("readings").get(figure_id, {})
    return Task(figure.label, figure.recomputed, "", "", figure.unit, digits, tolerance + 1.001 * gap, also=also)


def answer(*figure_ids: str) -> Output:
    """Answer fields for printed results of an original task."""
    tasks = {key: original(key) for key in figure_ids}
    if exporting():
        return for_handout(figures=list(tasks))
    fields = [AnswerField(task, key, topic_of(key).number, label=task.text) for key, task in tasks.items()]
    wanted = "; ".join(task.text for task in tasks.values())
    return widgets.placeholder(f"Hier prüfen Sie Ihr Ergebnis: {wanted}.", w.VBox(fields))
