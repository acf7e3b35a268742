"""One sitting of a mock exam in the notebook: its answers while it runs, and its marking afterwards."""

from collections.abc import Callable
from datetime import timedelta
from html import escape
from typing import Any

import ipywidgets as w

from aktuarlib.practice import inputs, mock, progress
from aktuarlib.practice.clock import Clock, duration
from aktuarlib.practice.marking import Marking
from aktuarlib.practice.parts import Formula, points_text
from aktuarlib.practice.result import Result
from aktuarlib.practice.sheets import Part
from aktuarlib.practice.stage import REVEAL, Stage, dispose
from aktuarlib.show import widgets
from aktuarlib.show.german import number


class _Inputs(dict[str, w.ValueWidget]):
    """The inputs by key. A question's are made when it is first opened, or when one of them is looked up."""

    def __init__(self, make_all: Callable[[], object]) -> None:
        self._make_all = make_all

    def __missing__(self, key: str) -> w.ValueWidget:
        self._make_all()
        if key not in self:
            raise KeyError(key)
        return self[key]


class SittingView(w.VBox):
    """One sitting. Every keystroke is saved. After handing in, it shows solutions and takes the self-marks."""

    children: Any

    def __init__(self, sitting: progress.Sitting, store: progress.Progress) -> None:
        self._sheets: dict[int, w.Widget] = {}
        super().__init__()
        self.sitting, self._store = sitting, store
        self.exam, self.entries = mock.build(sitting.plan), mock.current_keys(store.entries(sitting.id))
        self._unsaved: set[str] = set()
        self._show()

    def _show(self) -> None:
        """Lay out the running or the finished paper. Sheet 0 is the result."""
        before: list[w.Widget] = [*self.children, *self._sheets.values()]
        finished, count = self.sitting.finished, len(self.exam.questions)
        self._sheets, self.inputs = {}, _Inputs(lambda: [self._sheet(k) for k in range(1, count + 1)])
        self.message, self.result, self._question, self._desk = w.HTML(), widgets.Page(), Stage(), w.VBox()
        self.tabs = {k: widgets.button("", lambda k=k: self.turn(k)) for k in range(not finished, count + 1)}  # type: ignore[misc]
        if finished:
            self._total = w.HTML(layout={"margin": "2px 14px 2px 2px"})
            self._rest = widgets.button("Offene Textantworten mit 0 Punkten werten", self._give_nothing)
            self._sheets[0] = w.VBox([self.result, widgets.row(self._onward(0), self._rest)]).add_class(REVEAL)
            top = [self._total, *self.tabs.values()]
        else:
            self.clock = Clock(self.sitting.started + timedelta(minutes=self.exam.minutes))
            top = [self.clock, *self.tabs.values(), widgets.button("Abgeben …", self._confirm)]
        bar = w.VBox([widgets.row(*top), self._question, self.message]).add_class("aktuarlib-sticky")
        title = w.HTML(f'<h3 style="margin:4px 0">{escape(self.exam.title)}</h3>')
        self.children = [title, bar, self._desk, w.HTML(inputs.small(mock.POINTS_NOTE))]
        self.turn(0 if finished else 1)
        for old in before:
            dispose(old)

    def close(self) -> None:
        for sheet in self._sheets.values():
            dispose(sheet)
        if clock := getattr(self, "clock", None):
            clock.close()
        super().close()

    def turn(self, count: int) -> None:
        """Open question ``count``, or with 0 the result."""
        self._open = count
        self._desk.children = [self._sheet(count)]
        self._update()

    def _update(self) -> None:
        """Bring the tabs, and after handing in the result, up to date."""
        result = Result(self.exam, self.entries, self.sitting.pass_mark)
        unmarked = {part.key for part in result.unmarked}
        for count, question in enumerate(self.exam.questions, 1):
            done = sum(bool(self.entries.get(part.key, "").strip()) for part in question.parts)
            if self.sitting.finished:
                state = " (bewerten)" * any(part.key in unmarked for part in question.parts)
            else:
                state = " ✓" if done == len(question.parts) else f" ({done}/{len(question.parts)})"
            self.tabs[count].description = f"Nr. {count}{state}"
            self.tabs[count].tooltip = f"{question.title}: {done} von {len(question.parts)} Teilen beantwortet"
        for count, tab in self.tabs.items():
            tab.button_style = "primary" if count == self._open else ""
        if self.sitting.finished:
            self._sum_up(result)

    def _sheet(self, count: int) -> w.Widget:
        if count not in self._sheets:
            question = self.exam.questions[count - 1]
            head = f"### Aufgabe {count}: {question.title} ({points_text(question.points)})"
            if self.sitting.finished and not question.seed and question.name:
                head += f"\n\nDen ganzen Rechenweg zeigt die [Lösung im Kapitel]({question.link})."
            rows: list[w.Widget] = [widgets.Page().show(head, *question.text)]
            markings = question.markings(self.entries) if self.sitting.finished else {}
            for part in question.parts:
                worth = f"({points_text(part.points)})"
                line = f"**{part.label}** {worth} {part.text}" if part.label else f"{worth} {part.text}"
                rows.append(widgets.Page(layout={"margin": "14px 0 0 0"}).show(line))
                rows += self._marking(part, markings.get(part.key)) if self.sitting.finished else [self._asking(part)]
            self._sheets[count] = w.VBox([*rows, widgets.row(self._onward(count))]).add_class(REVEAL)
        return self._sheets[count]

    def _onward(self, count: int) -> w.Button:
        if count < len(self.exam.questions):
            return widgets.button(f"Weiter zu Aufgabe {count + 1}", lambda: self.turn(count + 1), primary=True)
        if self.sitting.finished:
            return widgets.button("Weiter zur Auswertung", lambda: self.turn(0), primary=True)
        return widgets.button("Weiter zur Abgabe", self._confirm, primary=True)

    def _asking(self, part: Part) -> w.Widget:
        if part.asked:
            box = inputs.input_for(part.asked)
        else:
            box = inputs.NumberInput(part.task) if part.task else inputs.EssayInput()
        box.value = self.entries.get(part.key, "")
        box.observe(lambda _: self._keep({part.key: box.value}), "value")
        self.inputs[part.key] = box
        return box

    def _marking(self, part: Part, marking: Marking | None) -> list[w.Widget]:
        given = self.entries.get(part.key, "").strip()
        said, tone = f"Ihre Antwort: {given or 'keine'}", "info"
        if marking and given:
            said += "\n" + marking.message.replace("Noch nicht richtig", "Nicht richtig")
            said += f" ({points_text(part.score({}, marking))})"
            tone = "good" if marking.correct else "bad"
        material = part.asked.material if part.asked and not isinstance(part.asked, Formula) else ""
        shown = [widgets.Page().show(material), w.HTML(widgets.notice(said, tone)), widgets.Page().show(part.solution)]
        if (marking and marking.correct) or not part.own_points:
            return shown
        key = f"{part.key}:points"
        label = "Ihre Punkte" if part.form == "essay" else "Punkte für Ihren Rechenweg"
        mark = self.entries.get(key, None if part.form == "essay" else 0)
        own = self.inputs[key] = inputs.self_mark(label, part.own_points, None if mark is None else float(mark))
        own.observe(lambda _: self._keep({key: str(0.0 if own.value == inputs.OPEN else own.value)}), "value")
        return [*shown, own]

    def _give_nothing(self) -> None:
        keys = [f"{part.key}:points" for part in Result(self.exam, self.entries, 0).unmarked]
        self._keep(dict.fromkeys(keys, "0.0"))
        for key in keys:
            if key in self.inputs:
                self.inputs[key].value = 0

    def _keep(self, entries: dict[str, str]) -> None:
        self.entries |= entries
        self._unsaved |= set(entries)
        self._flush()
        self._update()

    def _flush(self) -> bool:
        """Save what is not saved yet, also from earlier failures. A fully marked paper goes into the progress."""
        try:
            for key in sorted(self._unsaved):
                self._store.note(self.sitting.id, key, self.entries[key])
                self._unsaved.discard(key)
            result = Result(self.exam, self.entries, self.sitting.pass_mark)
            if self.sitting.finished and not result.unmarked:
                self._store.count(self.sitting.id, result.attempts())
        except progress.ProgressError as error:
            self.message.value = widgets.notice(f"Nicht gespeichert: {error}", "bad")
            return False
        self.message.value = ""
        return True

    def _confirm(self) -> None:
        """Ask in a row of its own, so that the second click of a double click lands on the same button again."""
        blank = sum(not self.entries.get(part.key, "").strip() for part in self.exam.parts)
        text = f"Teile ohne Antwort: {blank}. " * bool(blank) + "Nach der Abgabe können Sie nichts mehr ändern."
        back = widgets.button("Weiterschreiben", lambda: self._question.present(None))
        final = widgets.button("Endgültig abgeben", self.hand_in, primary=True)
        self._question.present(widgets.row(w.HTML(widgets.notice(text)), back, final))

    def hand_in(self) -> None:
        """Stop the clock and mark the paper."""
        if self.sitting.finished or not self._flush():
            return
        try:
            self._store.finish(self.sitting.id)
            self.sitting = self._store.sittings()[self.sitting.id]
        except progress.ProgressError as error:
            self.message.value = widgets.notice(str(error), "bad")
            return
        self._show()
        self._flush()

    def scores(self) -> list[float]:
        """The points per question so far."""
        return Result(self.exam, self.entries, self.sitting.pass_mark).scores

    def _sum_up(self, result: Result) -> None:
        sitting, unmarked = self.sitting, len(result.unmarked)
        taken = (sitting.finished or progress.now()) - sitting.started
        self.tabs[0].description = "Auswertung"
        self._total.value = f'<b role="status" style="font-size:16px">{result.headline()}</b>'
        self._rest.layout.display = None if unmarked else "none"
        if unmarked:
            worth = points_text(sum(part.points for part in result.unmarked))
            closing = f"Textantworten, die Sie noch selbst bewerten müssen: {unmarked} ({worth}). "
            closing += "Öffnen Sie dazu die Aufgaben mit dem Zusatz „bewerten“."
        else:
            closing = f"**Als Nächstes:** {result.advice()}"
        self.result.show(
            f"**{result.headline()}** (Grenze {number(sitting.pass_mark, None)}; Zeit {duration(taken)} "
            f"von {duration(timedelta(minutes=self.exam.minutes))}).\n\n{closing}{result.tables()}"
        )
