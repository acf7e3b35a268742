"""The exam room: choosing a paper, and going back to an earlier one."""

import random

import ipywidgets as w

from aktuarlib import exams
from aktuarlib.practice import composing, goal, mock, progress, typed
from aktuarlib.practice.field import for_handout
from aktuarlib.practice.sheets import PASS_MARK
from aktuarlib.practice.sitting import SittingView
from aktuarlib.practice.stage import Stage, dispose
from aktuarlib.show import widgets
from aktuarlib.show.german import number
from aktuarlib.show.output import Output, exporting

__all__ = ["ExamRoom", "SittingView", "mock_exam"]


class ExamRoom(w.VBox):
    """Start a paper or reopen one. An unfinished sitting opens by itself."""

    def __init__(self) -> None:
        self._store = progress.Progress()
        papers = {f"Original: {paper.title}": key for key, paper in exams.papers().items()}
        offered = {f"Neu erzeugt: {name}": key for key, name in mock.FIELDS.items()} | papers
        self.paper = widgets.dropdown("Klausur", offered, value=goal.chosen() or "mixed")
        look = {"style": {"description_width": "initial"}, "layout": {"width": "170px"}}
        self.seed = w.Text(description="Nr.", placeholder="frei lassen: neu", **look)
        self.mark = w.Text(str(PASS_MARK), description="Bestehensgrenze", **look)
        self.earlier = widgets.dropdown("Bisherige Klausuren", [])
        self.message, self._question, self.stage = w.HTML(), Stage(), Stage()
        self.paper.observe(lambda _: self._paper_chosen(), "value")
        self._history = widgets.row(self.earlier, widgets.button("Öffnen", lambda: self.reopen(self.earlier.value)))
        start = widgets.button("Klausur beginnen", self._ask_first, primary=True)
        top = widgets.row(self.paper, self.seed, self.mark, start)
        super().__init__([top, self._question, self._history, self.message, self.stage])
        self.reopen(None)

    def _paper_chosen(self) -> None:
        paper = exams.papers().get(self.paper.value)
        self.seed.disabled = paper is not None
        self.mark.value = number(paper.pass_mark if paper else PASS_MARK, None)

    def _ask_first(self) -> None:
        running = next((view for view in self.stage.children if not view.sitting.finished), None)
        if not running:
            self.begin()
            return
        text = f"„{running.exam.title}“ läuft noch. Sie bleibt unter „Bisherige Klausuren“, und ihre Uhr läuft weiter."
        back = widgets.button("Weiterschreiben", lambda: self._question.present(None), primary=True)
        new = widgets.button("Trotzdem eine neue beginnen", self.begin)
        self._question.present(w.VBox([w.HTML(widgets.notice(text)), widgets.row(back, new)]))

    def _plan(self) -> dict[str, object]:
        if self.paper.value in exams.papers():
            return mock.original_plan(self.paper.value)
        if seed := self.seed.value.strip():
            if not (seed.isdecimal() and len(seed) < 10):
                raise ValueError("Die Nummer der Klausur muss eine ganze Zahl mit höchstens neun Stellen sein.")
            return mock.plan(int(seed), self.paper.value)
        planned = (entry for sitting in self._store.sittings().values() for entry in sitting.plan.get("questions", ()))
        sat = {items[0][0] for _, items in planned} | {attempt.item for attempt in self._store.attempts()}
        return mock.plan(composing.freshest(self.paper.value, sat, random.randint(1, 99_000)), self.paper.value)

    def begin(self) -> None:
        """Start the chosen paper, and its clock. Without a number it is one with few cases that the learner knows."""
        self._question.present(None)
        try:
            plan = self._plan()
            try:
                mark = typed.read(self.mark.value).values[0]
            except ValueError:
                raise ValueError(f"Die Bestehensgrenze muss eine Zahl sein, etwa {PASS_MARK}.") from None
            self.reopen(self._store.begin(plan, mock.pass_mark(mark, mock.build(plan).points)).id)
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")

    def reopen(self, key: int | None) -> None:
        """Show a sitting; with ``None``, the newest if it is unfinished."""
        self.message.value, chosen = "", None
        sittings: dict[int, progress.Sitting] = {}
        try:
            sittings = self._store.sittings()
            newest = next(iter(sittings.values()), None)
            chosen = sittings.get(key) if key else newest if newest and not newest.finished else None
            if chosen:
                self.stage.present(SittingView(chosen, self._store))
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")
        self.earlier.options = [
            (f"{s.plan.get('title', 'Klausur')}, {s.started.astimezone():%d.%m.%Y %H:%M}", s.id)
            for s in sittings.values()
        ]
        self.earlier.value = chosen.id if chosen else next(iter(sittings), None)
        self._history.layout.display = None if sittings else "none"


_rooms: list[ExamRoom] = []


def mock_exam() -> Output:
    """The exam room. It replaces this kernel's earlier one, which would go on writing to the same sitting."""
    if exporting():
        return for_handout(room=True)
    while _rooms:
        dispose(_rooms.pop())
    _rooms.append(ExamRoom())
    return widgets.placeholder("Hier wählen und schreiben Sie eine Klausur.", _rooms[0])
