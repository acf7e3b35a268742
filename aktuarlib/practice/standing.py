"""The learner's standing: mastery per topic, and what to do next."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import ipywidgets as w

from aktuarlib import exams
from aktuarlib.practice import goal, progress, schedule
from aktuarlib.practice.field import for_handout
from aktuarlib.show import Bars, Panel, Text, charts, widgets
from aktuarlib.show.marks import GREY
from aktuarlib.show.output import Output, exporting


@dataclass(frozen=True)
class TopicStanding:
    """``mastery`` and ``begun`` are means over a topic's kinds, cards and cases; an untried one counts as 0.

    ``answered`` counts the parts of the chapter's tasks that were tried, ``solved`` those that were last got right.
    """

    topic: exams.Topic
    mastery: float
    begun: float
    due: int
    answered: int = 0
    solved: int = 0


def by_topic(attempts: Sequence[progress.Attempt], now: datetime) -> list[TopicStanding]:
    """Where each topic of the learner's goal stands."""
    known, rows = schedule.standings(attempts, now), []
    latest = {attempt.item: attempt for attempt in attempts if re.match(r"[a-z]+\d+\.\d", attempt.item)}
    for topic in goal.topics():
        pool = schedule.items(topic.number)
        count = max(len(pool), 1)
        tried = [known[item.name] for item in pool if item.name in known]
        mastery, due = sum(s.mastery for s in tried) / count, sum(s.due <= now for s in tried)
        right = [attempt.rating != progress.AGAIN for attempt in latest.values() if attempt.topic == topic.number]
        rows.append(TopicStanding(topic, mastery, len(tried) / count, due, len(right), sum(right)))
    return rows


def advice(rows: Sequence[TopicStanding]) -> str:
    """What to do next, as Markdown: repeat what is due, then go on where something is untried, then sit an exam."""

    def link(row: TopicStanding) -> str:
        return f"[{row.topic.number:02d} {row.topic.title}]({row.topic.notebook}.ipynb)"

    if due := sum(row.due for row in rows):
        count = "Eine Übung ist" if due == 1 else f"{due} Übungen sind"
        return f"{count} zur Wiederholung fällig, vor allem in {link(max(rows, key=lambda row: row.due))}."
    if unfinished := [row for row in rows if row.begun < 1]:
        row = max(unfinished, key=lambda row: bool(row.begun or row.answered))
        verb = "Üben Sie weiter in" if row.begun or row.answered else "Beginnen Sie mit"
        return f"Nichts ist fällig. {verb} {link(row)}."
    weakest = min(rows, key=lambda row: row.mastery)
    return f"Schreiben Sie eine [Probeklausur](18_probeklausur.ipynb). Am wenigsten sicher sitzt {link(weakest)}."


class Overview(w.VBox):
    """The chart and the advice, with a button to read the progress again."""

    def __init__(self) -> None:
        self.status, self.advice = w.HTML(), widgets.Page()
        self.image = w.Image(format="png", layout={"width": "100%", "max_width": f"{charts.WIDTH}px"})
        super().__init__(
            [widgets.row(self.status, widgets.button("Aktualisieren", self.update)), self.advice, self.image]
        )
        self.update()

    def update(self) -> None:
        """Read the progress and draw it."""
        try:
            attempts = progress.Progress().attempts()
            right = sum(attempt.rating != progress.AGAIN for attempt in attempts)
            self.status.value = widgets.notice(f"Gespeicherte Versuche: {len(attempts)}, davon gelungen: {right}")
        except progress.ProgressError as error:
            attempts, self.status.value = [], widgets.notice(str(error), "bad")
        rows = by_topic(attempts, progress.now())
        self.advice.show(f"**Als Nächstes:** {advice(rows)}")
        places = [-k for k in range(1, len(rows) + 1)]
        marks = [
            Bars(places, [row.begun for row in rows], "schon versucht", GREY, horizontal=True),
            Bars(places, [row.mastery for row in rows], "beherrscht", horizontal=True),
            *(Text(1.01, -k, f"{row.due} fällig", "left", "center") for k, row in enumerate(rows, 1) if row.due),
        ]
        names = {-k: f"{row.topic.number:02d} {row.topic.title}" for k, row in enumerate(rows, 1)}
        panel = Panel(
            marks, "Training", "Anteil", xunit="%", xlim=(0, 1.25), ylim=(min(places) - 0.6, -0.4), yticks=names
        )
        tasks = Panel(
            [
                Bars(places, [row.answered for row in rows], "versucht", GREY, horizontal=True),
                Bars(places, [row.solved for row in rows], "richtig", 2, horizontal=True),
            ],
            "Aufgaben",
            "Teilaufgaben",
            xlim=(0, max(8, *(row.answered for row in rows))),
            ylim=panel.ylim,
            yticks=dict.fromkeys(names, ""),
            share=0.55,
        )
        self.image.value = charts.fast_png(charts.Canvas(150 + 21 * len(rows)).draw([panel, tasks]))


def overview() -> Output:
    """The overview of the learner's progress."""
    if exporting():
        return for_handout(overview=True)
    return widgets.placeholder("Hier sehen Sie Ihren Lernstand je Thema.", Overview())
