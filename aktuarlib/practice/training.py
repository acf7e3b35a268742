"""The trainer: one exercise or recall card after another, in the order of the schedule."""

import random

import ipywidgets as w

from aktuarlib import checks, exams
from aktuarlib.practice import progress, schedule
from aktuarlib.practice.cards import Card, cards, checklist
from aktuarlib.practice.catalogue import LEVELS, Kind, catalogue, generate
from aktuarlib.practice.field import AnswerField, save
from aktuarlib.show import widgets
from aktuarlib.show.output import Output, exporting

_SELF_MARKS = {"Nicht gewusst": progress.AGAIN, "Teilweise": progress.HARD, "Gewusst": progress.GOOD}


class ExerciseView(w.VBox):
    """One generated exercise with its field, hint and solution."""

    def __init__(self, kind: Kind, seed: int) -> None:
        self.task = task = generate(kind.name, seed)
        self.field = AnswerField(task, kind.name, kind.topic, seed)
        self.help = widgets.Page()
        text = widgets.Page().show(f"**{kind.title}** ({LEVELS[kind.level]}, Nr. {seed})\n\n{task.text}")
        buttons = widgets.row(widgets.button("Hinweis", self.hint), widgets.button("Lösung zeigen", self.solve))
        super().__init__([text, self.field, buttons, self.help])

    def hint(self) -> None:
        """Show the hint. A right answer then counts as partly known."""
        self.field.helped = True
        self.help.show(f"> **Hinweis:** {self.task.hint}")

    def solve(self) -> None:
        """Show the worked solution."""
        self.field.give_up()
        self.help.show(f"**Lösung**\n\n{self.task.solution}\n\nErgebnis: **{self.task.result}**")


class CardView(w.VBox):
    """One recall card: answer, open the key points, mark yourself."""

    def __init__(self, card: Card) -> None:
        self.card = card
        self.entry = w.Textarea(placeholder="Ihre Antwort in Stichworten", rows=4, layout={"width": "min(98%, 50em)"})
        self._top = [widgets.Page().show(f"**{card.title}** (Lernkarte)\n\n{card.question}"), self.entry]
        super().__init__([*self._top, widgets.row(widgets.button("Kernpunkte zeigen", self.reveal, primary=True))])

    def reveal(self) -> None:
        """Show the key points and the three self-marks."""
        points = widgets.Page().show(
            f"**Kernpunkte** (von einem Sprachmodell erstellt)\n\n{checklist(self.card.points)}"
        )
        marks = [widgets.button(text, lambda r=rating: self.mark(r)) for text, rating in _SELF_MARKS.items()]  # type: ignore[misc]
        self.children = [*self._top, points, widgets.row(*marks)]

    def mark(self, rating: int) -> None:
        """Record the learner's own verdict."""
        trouble = save(self.card.name, self.card.topic, rating, self.entry.value)
        self.children = [*self.children[:-1], w.HTML(trouble or widgets.notice("Gespeichert.", "good"))]


class Trainer(w.VBox):
    """Choose a topic and a kind, or let the schedule choose."""

    def __init__(self, topic: int | None = None) -> None:
        names = {f"{t.number:02d} {t.title}": t.number for t in exams.topics().values() if topic in (None, t.number)}
        self.topic = widgets.dropdown("Thema", ({} if topic else {"alle Themen": 0}) | names)
        self.what = widgets.dropdown("Übung", self._choices())
        self.number = w.Text(placeholder="Nr. (frei lassen: neu)", layout={"width": "160px"})
        self.message, self.stage = w.HTML(), w.VBox()
        self._last = ""
        self.topic.observe(lambda _: setattr(self.what, "options", self._choices()), "value")
        go = widgets.button("Nächste Aufgabe", self.advance, primary=True)
        top = widgets.row(*([] if topic else [self.topic]), self.what, self.number, go)
        super().__init__([top, self.message, self.stage])

    def _choices(self) -> dict[str, str]:
        general = {"was als Nächstes dran ist": "next", "nur Rechenaufgaben": "kinds", "nur Lernkarten": "cards"}
        kinds = catalogue(self.topic.value).values() if self.topic.value else []
        return general | {f"{kind.title} ({LEVELS[kind.level]})": kind.name for kind in kinds}

    def advance(self) -> None:
        """Show the next exercise or card."""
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
        wanted = {"next": (Kind, Card), "kinds": (Kind,), "cards": (Card,)}.get(self.what.value or "next", ())
        pool = [i for i in schedule.items(self.topic.value or None) if type(i) in wanted or i.name == self.what.value]
        order = schedule.queue(pool, known, now)
        names = [item.name for item in order]
        # An item that was skipped is still first in line, so go on from it.
        skipped = self._last in names and (self._last not in known or known[self._last].due <= now)
        item = order[(names.index(self._last) + 1) % len(order) if skipped else 0]
        self._last, self.number.value = item.name, ""
        seed = int(number) if number else random.randint(1, 99_999)
        self.stage.children = [ExerciseView(item, seed) if isinstance(item, Kind) else CardView(item)]


def _folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def _printed(topic: int) -> str:
    """A topic's exercises for a handout: each kind once, and the cards."""
    parts = []
    for kind in catalogue(topic).values():
        task = generate(kind.name)
        solution = _folded("Lösung", f"{task.solution}\n\nErgebnis: **{task.result}**")
        parts += [f"#### {kind.title}", task.text, f"*{task.request}.*", solution]
    parts.append("#### Lernkarten\n\nDie Kernpunkte hat ein Sprachmodell erstellt.")
    for card in cards(topic).values():
        parts += [f"**{card.title}.** {card.question}", _folded("Kernpunkte", checklist(card.points))]
    return "\n\n".join(parts)


def exercises(topic: int | None = None) -> Output:
    """The trainer, for one topic or for all."""
    if topic is None:
        return widgets.placeholder("Hier üben Sie quer durch alle Themen.", Trainer())
    topic = checks.integer(topic, "Das Thema (topic)", 1)
    checks.require(topic in exams.topics(), topic, "Das Thema (topic)", "muss die Nummer eines Kapitels sein")
    if exporting():
        return Output({"text/markdown": _printed(topic), "text/plain": "Übungen"})
    titles = "; ".join(kind.title for kind in catalogue(topic).values())
    return widgets.placeholder(f"Hier üben Sie mit immer neuen Zahlen ({titles}) und mit Lernkarten.", Trainer(topic))
