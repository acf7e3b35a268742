"""The trainer: one exercise, recall card or case after another, in the order of the schedule."""

import random

import ipywidgets as w

from aktuarlib import checks, exams
from aktuarlib.practice import goal, progress, schedule
from aktuarlib.practice.cards import Card, checklist
from aktuarlib.practice.case_view import CaseView
from aktuarlib.practice.casebook import CaseKind, casebook
from aktuarlib.practice.catalogue import LEVELS, Kind, catalogue, generate
from aktuarlib.practice.field import AnswerField, for_handout, save
from aktuarlib.practice.stage import REVEAL, Stage
from aktuarlib.show import widgets
from aktuarlib.show.output import Output, exporting

_SELF_MARKS = {"Nicht gewusst": progress.AGAIN, "Teilweise": progress.HARD, "Gewusst": progress.GOOD}
_GROUPS: dict[str, tuple[str, tuple[type, ...]]] = {
    "next": ("was als Nächstes dran ist", (Kind, Card, CaseKind)),
    "kinds": ("nur Rechenaufgaben", (Kind,)),
    "cards": ("nur Lernkarten", (Card,)),
    "cases": ("nur Klausurfälle", (CaseKind,)),
}


class ExerciseView(w.VBox):
    """One generated exercise with its field, hint and solution."""

    def __init__(self, kind: Kind, seed: int) -> None:
        self.task = task = generate(kind.name, seed)
        self.field = AnswerField(task, kind.name, kind.topic, seed)
        self.help, self._stage = widgets.Page(), Stage()
        text = widgets.Page().show(f"**{kind.title}** ({LEVELS[kind.level]}, Nr. {seed})\n\n{task.text}")
        buttons = widgets.row(widgets.button("Hinweis", self.hint), widgets.button("Lösung zeigen", self.solve))
        super().__init__([text, self.field, buttons, self._stage])

    def hint(self) -> None:
        """Show the hint. A right answer then counts as partly known."""
        self.field.helped = True
        self._help(f"> **Hinweis:** {self.task.hint}")

    def solve(self) -> None:
        """Show the worked solution."""
        self.field.give_up()
        self._help(f"**Lösung**\n\n{self.task.solution}\n\nErgebnis: **{self.task.result}**")

    def _help(self, text: str) -> None:
        self.help = widgets.Page().show(text)
        self._stage.present(self.help)


class CardView(w.VBox):
    """One recall card: answer, open the key points, mark yourself."""

    def __init__(self, card: Card) -> None:
        self.card, self._marked = card, False
        self.entry = w.Textarea(placeholder="Ihre Antwort in Stichworten", rows=4, layout={"width": "min(98%, 50em)"})
        self._top = [widgets.Page().show(f"**{card.title}** (Lernkarte)\n\n{card.question}"), self.entry]
        super().__init__([*self._top, widgets.row(widgets.button("Kernpunkte zeigen", self.reveal, primary=True))])

    def reveal(self) -> None:
        """Show the key points and the three self-marks."""
        points = widgets.Page().show(
            f"**Kernpunkte** (von einem Sprachmodell erstellt)\n\n{checklist(self.card.points)}"
        )
        marks = [widgets.button(text, lambda r=rating: self.mark(r)) for text, rating in _SELF_MARKS.items()]  # type: ignore[misc]
        self.children = [*self._top, points, widgets.row(*marks).add_class(REVEAL)]

    def mark(self, rating: int) -> None:
        """Record the learner's own verdict, once."""
        if self._marked:
            return
        self._marked = True
        trouble = save(self.card.name, self.card.topic, rating, self.entry.value)
        self.children = [*self.children[:-1], w.HTML(trouble or widgets.notice("Gespeichert.", "good"))]


class Trainer(w.VBox):
    """Choose a topic and a kind, or let the schedule choose within the learner's goal."""

    def __init__(self, topic: int | None = None) -> None:
        names = {f"{t.number:02d} {t.title}": t.number for t in exams.topics().values() if topic in (None, t.number)}
        every = f"mein Lernziel: {exams.goals()[aim]}" if (aim := goal.chosen()) else "alle Themen"
        self.topic = widgets.dropdown("Thema", ({} if topic else {every: 0}) | names)
        self.what = widgets.dropdown("Übung", self._choices())
        self.number = w.Text(placeholder="Nr. (frei lassen: neu)", layout={"width": "160px"})
        self.message, self.stage = w.HTML(), Stage()
        self._last = ""
        self.topic.observe(lambda _: self._topic_chosen(), "value")
        go = widgets.button("Nächste Aufgabe", self.advance, primary=True)
        top = widgets.row(*([] if topic else [self.topic]), self.what, self.number, go)
        self._onward = widgets.row(widgets.button("Weiter", self.advance))
        self._onward.layout.display = "none"
        super().__init__([top, self.message, self.stage, self._onward])

    def _topic_chosen(self) -> None:
        before, choices = self.what.value, self._choices()
        self.what.options = choices
        self.what.value = before if before in choices.values() else "next"

    def _choices(self) -> dict[str, str]:
        general = {text: key for key, (text, _) in _GROUPS.items()}
        if not (topic := self.topic.value):
            return general
        kinds = {f"{kind.title} ({LEVELS[kind.level]})": kind.name for kind in catalogue(topic).values()}
        return general | kinds | {f"{case.title} (Klausurfall)": case.name for case in casebook(topic).values()}

    def advance(self) -> None:
        """Show the next exercise, card or case."""
        self.message.value, known, now = "", {}, progress.now()
        number = self.number.value.strip()
        if number and not (number.isdecimal() and len(number) < 10):
            self.message.value = widgets.notice(
                "Die Nummer muss eine ganze Zahl mit höchstens neun Stellen sein.", "bad"
            )
            return
        try:
            known = schedule.standings(progress.Progress().attempts(), now)
        except progress.ProgressError as error:
            self.message.value = widgets.notice(str(error), "bad")
        wanted = _GROUPS[self.what.value][1] if self.what.value in _GROUPS else ()
        topics = [self.topic.value] if self.topic.value else [topic.number for topic in goal.topics()]
        pool = [i for topic in topics for i in schedule.items(topic) if type(i) in wanted or i.name == self.what.value]
        order = schedule.queue(pool, known, now)
        names = [item.name for item in order]
        # An item that was skipped is still first in line, so go on from it.
        skipped = self._last in names and (self._last not in known or known[self._last].due <= now)
        item = order[(names.index(self._last) + 1) % len(order) if skipped else 0]
        self._last, self.number.value = item.name, ""
        seed = int(number) if number else random.randint(1, 99_999)
        if isinstance(item, Card):
            self.stage.present(CardView(item))
        else:
            self.stage.present(ExerciseView(item, seed) if isinstance(item, Kind) else CaseView(item, seed))
        self._onward.layout.display = None


def exercises(topic: int | None = None) -> Output:
    """The trainer, for one topic or for all."""
    if topic is not None:
        topic = checks.integer(topic, "Das Thema (topic)", 1)
        checks.require(topic in exams.topics(), topic, "Das Thema (topic)", "muss die Nummer eines Kapitels sein")
    if exporting():
        return for_handout(training=topic)
    if topic is None:
        return widgets.placeholder("Hier üben Sie quer durch alle Themen.", Trainer())
    titles = "; ".join(kind.title for kind in catalogue(topic).values())
    return widgets.placeholder(f"Hier üben Sie mit immer neuen Zahlen ({titles}) und mit Lernkarten.", Trainer(topic))
