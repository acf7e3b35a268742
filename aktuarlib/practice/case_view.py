"""Parts that are marked at once: a case in training, and the fields of a chapter's task."""

import string
from collections.abc import Callable
from functools import cache

import ipywidgets as w

from aktuarlib.practice import casebook, inputs, pieces
from aktuarlib.practice.field import for_handout, save
from aktuarlib.practice.marking import Marking
from aktuarlib.practice.parts import Essay, Number, Part, points_text
from aktuarlib.practice.progress import rating
from aktuarlib.practice.situation import Case
from aktuarlib.practice.stage import REVEAL
from aktuarlib.show import widgets
from aktuarlib.show.output import Output, exporting

_GIVEN_UP = Marking(False, "")


class PartView(w.VBox):
    """One part with its input and verdict. ``entries`` is shared by a case's parts, for the follow-through.

    ``marked(part, marking, first)`` is told of every attempt, and returns a notice if it could not be saved.
    """

    def __init__(
        self, case: Case, part: Part, head: str, entries: dict[str, str], marked: Callable[[Part, Marking, bool], str]
    ) -> None:
        self._case, self.part, self._entries, self._marked = case, part, entries, marked
        self.first: Marking | None = None
        self._checked: str | None = None
        self.input, self.verdict, self.help = inputs.input_for(part), pieces.html(), pieces.page().add_class(REVEAL)
        self.input.observe(lambda _: entries.update({part.key: self.input.value}), "value")
        if isinstance(part, Essay):
            self.own = inputs.self_mark("Ihre Punkte", part.points)
            self.own.observe(lambda _: self._self_marked(), "value")
            buttons = [pieces.button("Kernpunkte zeigen", self.solve)]
        else:
            buttons = [pieces.button("Prüfen", self.check, primary=True), pieces.button("Lösung zeigen", self.solve)]
            if hasattr(self.input, "box"):  # Enter marks; ipywidgets' own on_submit is deprecated
                self.input.box.on_msg(lambda _, content, __: self.check() if content.get("event") == "submit" else None)
        self._top = [pieces.page(head), self.input, pieces.row(*buttons)]
        super().__init__([*self._top, self.verdict], layout=pieces.shared(margin="0 0 14px 0"))

    def check(self) -> None:
        """Mark the entry, unless it has just been marked."""
        if self.input.value != self._checked:
            self._checked = self.input.value
            self._tell(self._case.check(self._entries)[self.part.key])

    def solve(self) -> None:
        """Show the solution. Before any answer that counts as a miss; an essay is then marked by the learner."""
        self.help.show(self.part.solution)
        if isinstance(self.part, Essay):
            self.children = [*self._top, self.help, self.own, self.verdict]
            return
        self.children = [*self._top, self.verdict, self.help]
        if self.first is None:
            self._tell(_GIVEN_UP)

    def _self_marked(self) -> None:
        if self.own.value != inputs.OPEN:
            self.first = None  # a mark may be corrected
            self._tell(self.part.check(points_text(self.own.value)))

    def _tell(self, marking: Marking) -> None:
        trouble = ""
        if marking.counts:
            first, self.first = self.first is None, self.first or marking
            trouble = self._marked(self.part, marking, first)
        tone = "good" if marking.correct else "bad" if marking.counts and marking.points <= 0 else "info"
        self.verdict.value = widgets.notice(marking.message, tone) + trouble


class CaseView(w.VBox):
    """A case in training. Each part's first answer earns its points; the case is recorded once all have one."""

    def __init__(self, kind: casebook.CaseKind, seed: int) -> None:
        self._kind, self._seed, self._saved = kind, seed, False
        self.case = case = casebook.case(kind.name, seed)
        entries: dict[str, str] = {}
        self.views = {
            part.key: PartView(case, part, f"**{k})** ({points_text(part.points)}) {part.text}", entries, self._marked)
            for k, part in zip(string.ascii_lowercase, case.parts, strict=False)
        }
        self.total = pieces.html()
        head = f"**{case.title}** (Klausurfall, {points_text(case.points)}, etwa so viele Minuten; Nr. {seed})"
        super().__init__([pieces.page(f"{head}\n\n{case.text}"), *self.views.values(), self.total])
        self._sum_up()

    def _marked(self, *_: object) -> str:
        return self._sum_up()

    def _sum_up(self) -> str:
        done = [view.first for view in self.views.values() if view.first]
        points, left = max(sum(marking.points for marking in done), 0), len(self.views) - len(done)
        text = f"Mit den ersten Antworten: {points_text(points)} von {self.case.points:g}."
        self.total.value = widgets.notice(text + f" Noch offene Teile: {left}." * bool(left))
        if left:
            return ""
        first, self._saved = not self._saved, True
        return save(self._kind.name, self._kind.topic, rating(points / self.case.points), text, self._seed, first)


@cache
def _entries(task_id: str) -> dict[str, str]:
    """What is typed into a task's fields, which stand in several cells."""
    return {}


def ask(task_id: str, *keys: str) -> Output:
    """The fields for some parts of a chapter's task, or for all but its essays."""
    case = casebook.chapter_task(task_id)
    by_key = {part.key: part for part in case.parts}
    if unknown := set(keys) - set(by_key):
        raise ValueError(f"Die Aufgabe {task_id} hat keinen Teil „{min(unknown)}“, nur {', '.join(by_key)}.")
    parts = [by_key[key] for key in keys] or [part for part in case.parts if not isinstance(part, Essay)]
    if exporting():
        return for_handout(task=task_id, keys=[part.key for part in parts])

    def marked(part: Part, marking: Marking, first: bool) -> str:
        entry = _entries(task_id).get(part.key, "")
        return save(f"{task_id}:{part.key}", case.topic, rating(marking.points / part.points), entry, None, first)

    views = [PartView(case, part, part.text, _entries(task_id), marked) for part in parts]
    what = "Ihr Ergebnis" if all(isinstance(part, Number) for part in parts) else "Ihre Antwort"
    return widgets.placeholder(f"Hier prüfen Sie {what}.", w.VBox(views))
