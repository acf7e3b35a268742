"""Sitting a mock exam in the notebook: choice of paper, clock, answers and result."""

import threading
import time
from datetime import timedelta
from html import escape

import ipywidgets as w

from aktuarlib import exams
from aktuarlib.practice import mock, progress, typed
from aktuarlib.practice.writing import table
from aktuarlib.show import widgets
from aktuarlib.show.german import number
from aktuarlib.show.output import Output


def _points(value: float) -> str:
    return f"{number(value, None)} {'Punkt' if value == 1 else 'Punkte'}"


def _duration(span: timedelta) -> str:
    return str(timedelta(seconds=round(abs(span.total_seconds()))))


class SittingView(w.VBox):
    """One sitting. Every keystroke is saved. After handing in, it shows solutions and takes the self-marks."""

    def __init__(self, sitting: progress.Sitting, store: progress.Progress) -> None:
        super().__init__()
        self.sitting, self._store = sitting, store
        self.exam, self.entries = mock.build(sitting.plan), mock.current_keys(store.entries(sitting.id))
        self.inputs: dict[str, w.ValueWidget] = {}
        self.clock, self.message, self.result = w.HTML(), w.HTML(), widgets.Page()
        self.ticking = not sitting.finished
        self._unsaved: set[str] = set()
        self._show()
        threading.Thread(target=self._tick, daemon=True).start()

    def _tick(self) -> None:
        while self.ticking:
            left = self.sitting.started + timedelta(minutes=self.exam.minutes) - progress.now()
            text = "Restzeit" if left > timedelta() else "Die Zeit ist um. Überzogen"
            self.clock.value = f'<b role="timer" style="font-size:16px">{text}: {_duration(left)}</b>'
            time.sleep(1)

    def _keep(self, key: str, value: str) -> None:
        self.entries[key] = value
        self._unsaved.add(key)
        if self._flush() and self.sitting.finished:
            self._sum_up()

    def _flush(self) -> bool:
        """Save what is not saved yet, also from earlier failures."""
        try:
            for key in sorted(self._unsaved):
                self._store.note(self.sitting.id, key, self.entries[key])
                self._unsaved.discard(key)
        except progress.ProgressError as error:
            self.message.value = widgets.notice(f"Nicht gespeichert: {error}", "bad")
            return False
        self.message.value = ""
        return True

    def _asking(self, part: mock.Part) -> list[w.Widget]:
        value = self.entries.get(part.key, "")
        if part.task:
            box = w.Text(value, placeholder="Ihr Ergebnis", layout={"width": "170px"})
        else:
            box = w.Textarea(
                value, placeholder="Stichworte, oder auf Papier", rows=3, layout={"width": "min(98%, 50em)"}
            )
        self.inputs[part.key], remark = box, w.HTML()

        def changed(_: object) -> None:
            self._keep(part.key, box.value)
            try:
                if part.task and box.value:
                    typed.read(box.value, part.task.unit)
                remark.value = ""
            except ValueError:
                remark.value = "noch nicht als Zahl lesbar"

        box.observe(changed, "value")
        return [widgets.row(w.HTML(escape(part.task.request)), box, remark) if part.task else box]

    def _marking(self, part: mock.Part) -> list[w.Widget]:
        given = self.entries.get(part.key, "")
        marking = part.task.check(given) if part.task and given.strip() else None
        said = f"Ihre Antwort: {given.strip() or 'keine'}\n{marking.message if marking else ''}"
        tone = "info" if not marking else "good" if marking.correct else "bad"
        shown = [w.HTML(widgets.notice(said, tone)), widgets.Page().show(part.solution)]
        if marking and marking.correct:
            return shown
        key, steps = f"{part.key}:points", [k / 2 for k in range(int(2 * part.points) + 1)]
        label = "Punkte für Ihren Rechenweg" if part.task else "Ihre Punkte"
        own = widgets.dropdown(label, {number(k, None): k for k in steps}, value=float(self.entries.get(key, 0)))
        own.observe(lambda change: self._keep(key, str(change.new)), "value")
        self.inputs[key] = own
        return [*shown, own]

    def _show(self) -> None:
        tabs = w.Tab()
        sheets = []
        for count, question in enumerate(self.exam.questions, 1):
            head = f"### Aufgabe {count}: {question.title} ({_points(question.points)})"
            rows: list[w.Widget] = [widgets.Page().show(head, *question.text)]
            for part in question.parts:
                rows.append(widgets.Page().show(f"**{part.label}** ({_points(part.points)})\n\n{part.text}"))
                rows += self._marking(part) if self.sitting.finished else self._asking(part)
            sheets.append(w.VBox(rows))
        tabs.children, tabs.titles = sheets, [f"Aufgabe {k}" for k in range(1, len(sheets) + 1)]
        self._bar = widgets.row(self.clock, widgets.button("Abgeben …", self._confirm))
        if self.sitting.finished:
            self._sum_up()
        title = w.HTML(f"<h3>{escape(self.exam.title)}</h3>")
        top = self.result if self.sitting.finished else self._bar
        self.children = [title, top, self.message, tabs, w.HTML(f"<small>{mock.POINTS_NOTE}</small>")]

    def _confirm(self) -> None:
        before = self._bar.children
        back = widgets.button("Weiterschreiben", lambda: setattr(self._bar, "children", before))
        self._bar.children = [self.clock, widgets.button("Endgültig abgeben", self.hand_in, primary=True), back]

    def hand_in(self) -> None:
        """Stop the clock and mark the paper."""
        if not self._flush():
            return
        try:
            self._store.finish(self.sitting.id)
            self.sitting = self._store.sittings()[self.sitting.id]
        except progress.ProgressError as error:
            self.message.value = widgets.notice(str(error), "bad")
            return
        self.ticking = False
        self._show()

    def scores(self) -> list[float]:
        """The points per question so far."""
        return [sum(part.score(self.entries) for part in question.parts) for question in self.exam.questions]

    def _sum_up(self) -> None:
        scores, questions, sitting = self.scores(), self.exam.questions, self.sitting
        taken = (sitting.finished or progress.now()) - sitting.started
        verdict = "bestanden" if sum(scores) >= sitting.pass_mark else "nicht bestanden"
        parts = (part for question in questions for part in question.parts)
        unmarked = sum(not part.task and f"{part.key}:points" not in self.entries for part in parts)
        columns = {
            "Aufgabe": [f"{k}. {question.title}" for k, question in enumerate(questions, 1)],
            "erreicht": [number(score, None) for score in scores],
            "möglich": [number(question.points, None) for question in questions],
            "nachlesen": [f"[Kapitel {question.link[:2]}]({question.link})" for question in questions],
        }
        self.result.show(
            f"**{number(sum(scores), None)} von {number(self.exam.points, None)} Punkten: {verdict}** "
            f"(Grenze {number(sitting.pass_mark, None)}; Zeit {_duration(taken)} "
            f"von {_duration(timedelta(minutes=self.exam.minutes))})."
            + f" Bei {unmarked} Textantworten stehen noch 0 Punkte: Bewerten Sie sie unten selbst." * bool(unmarked)
            + table(columns)
        )


class ExamRoom(w.VBox):
    """Start a paper or reopen one. An unfinished sitting opens by itself."""

    def __init__(self) -> None:
        self._store = progress.Progress()
        papers = {f"Original: {paper.title}": key for key, paper in exams.papers().items()}
        self.paper = widgets.dropdown("Klausur", {f"Neu erzeugt: {v}": k for k, v in mock.FIELDS.items()} | papers)
        look = {"style": {"description_width": "initial"}, "layout": {"width": "200px"}}
        self.seed = w.Text(description="Nr.", placeholder="frei lassen: neu", **look)
        self.mark = w.Text("72", description="Bestehensgrenze", **look)
        self.earlier = widgets.dropdown("Bisherige Klausuren", [])
        self.message, self.stage = w.HTML(), w.VBox()
        self.paper.observe(lambda _: self._paper_chosen(), "value")
        self._history = widgets.row(self.earlier, widgets.button("Öffnen", lambda: self.reopen(self.earlier.value)))
        start = widgets.button("Klausur beginnen", self.begin, primary=True)
        super().__init__(
            [widgets.row(self.paper, self.seed, self.mark, start), self._history, self.message, self.stage]
        )
        self.reopen(None)

    def _paper_chosen(self) -> None:
        paper = exams.papers().get(self.paper.value)
        self.seed.disabled = paper is not None
        self.mark.value = number(paper.pass_mark if paper else 72, None)

    def begin(self) -> None:
        """Start the chosen paper, and its clock."""
        try:
            if self.paper.value in exams.papers():
                plan = mock.original_plan(self.paper.value)
            else:
                seed = self.seed.value.strip() or str(time.time_ns() // 1000 % 99_999 + 1)
                if not seed.isdecimal():
                    raise ValueError("Die Nummer der Klausur muss eine ganze Zahl sein.")
                plan = mock.plan(int(seed), self.paper.value)
            try:
                mark = typed.read(self.mark.value).values[0]
            except ValueError:
                raise ValueError("Die Bestehensgrenze muss eine Zahl sein, etwa 72.") from None
            self.reopen(self._store.begin(plan, mock.pass_mark(mark, mock.build(plan).points)).id)
        except ValueError as error:
            self.message.value = widgets.notice(str(error), "bad")

    def reopen(self, key: int | None) -> None:
        """Show a sitting; with ``None``, the newest if it is unfinished."""
        self.message.value = ""
        try:
            sittings = self._store.sittings()
            newest = next(iter(sittings.values()), None)
            chosen = sittings.get(key) if key else newest if newest and not newest.finished else None
            if chosen:
                for view in self.stage.children:
                    view.ticking = False
                self.stage.children = [SittingView(chosen, self._store)]
        except progress.ProgressError as error:
            self.message.value, sittings, chosen = widgets.notice(str(error), "bad"), {}, None
        self.earlier.options = [
            (f"{s.plan['title']}, {s.started.astimezone():%d.%m.%Y %H:%M}", s.id) for s in sittings.values()
        ]
        self.earlier.value = chosen.id if chosen else next(iter(sittings), None)
        self._history.layout.display = None if sittings else "none"


def mock_exam() -> Output:
    """The exam room."""
    return widgets.placeholder("Hier wählen und schreiben Sie eine Klausur.", ExamRoom())
