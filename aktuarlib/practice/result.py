"""What a handed-in paper says of the candidate: the verdict, points by topic and by form, and what to practise."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from aktuarlib import exams
from aktuarlib.practice.parts import FORMS
from aktuarlib.practice.progress import rating
from aktuarlib.practice.sheets import Exam, Part, Question
from aktuarlib.practice.writing import table
from aktuarlib.show.german import number

_SAFE = 2 / 3
_PRACTICE = {
    "number": "Rechnen: im [Training](17_training.ipynb) unter „nur Rechenaufgaben“",
    "formula": "Formeln herleiten: im [Training](17_training.ipynb) unter „nur Klausurfälle“",
    "steps": "Beweise führen: Schreiben Sie die Herleitungen der Kapitel aus dem Kopf auf",
    "choice": "Lösungen beurteilen: Lesen Sie in den Kapiteln „Typische Fehler“",
    "essay": "Erklären: im [Training](17_training.ipynb) unter „nur Lernkarten“",
}


def _shown(points: float) -> str:
    return number(round(points, 1), None)


def _chapter(question: Question) -> str:
    topic = exams.topics().get(question.topic)
    return f"[{topic.number:02d} {topic.title}]({question.link})" if topic else "–"


@dataclass(frozen=True)
class Result:
    """A paper with a candidate's entries and self-marks."""

    exam: Exam
    entries: Mapping[str, str]
    pass_mark: float

    @cached_property
    def scores(self) -> list[float]:
        """The points per question."""
        return [question.score(self.entries) for question in self.exam.questions]

    @property
    def unmarked(self) -> list[Part]:
        """The essays that the learner has not marked yet."""
        return [part for part in self.exam.parts if part.form == "essay" and f"{part.key}:points" not in self.entries]

    @property
    def verdict(self) -> str:
        """A paper is not failed while essays are unmarked."""
        if sum(self.scores) >= self.pass_mark:
            return "bestanden"
        return "noch offen" if self.unmarked else "nicht bestanden"

    @cached_property
    def by_form(self) -> dict[str, tuple[float, float]]:
        """The points reached and possible in each form that the paper has."""
        scores = {key: score for q in self.exam.questions for key, score in q.scores(self.entries).items()}
        groups = {form: [part for part in self.exam.parts if part.form == form] for form in FORMS}
        return {
            form: (sum(scores[part.key] for part in parts), sum(part.points for part in parts))
            for form, parts in groups.items()
            if parts
        }

    def headline(self) -> str:
        """The points and the verdict."""
        return f"{_shown(sum(self.scores))} von {_shown(self.exam.points)} Punkten: {self.verdict}"

    def tables(self) -> str:
        """The points by topic and by form, as Markdown."""
        questions = self.exam.questions
        topics = {
            "Aufgabe": [f"{k}. {question.title}" for k, question in enumerate(questions, 1)],
            "erreicht": [_shown(score) for score in self.scores],
            "möglich": [_shown(question.points) for question in questions],
            "Thema": [_chapter(question) for question in questions],
        }
        forms = {
            "Form": [FORMS[form] for form in self.by_form],
            "erreicht": [_shown(reached) for reached, _ in self.by_form.values()],
            "möglich": [_shown(possible) for _, possible in self.by_form.values()],
        }
        return table(topics) + table(forms, across=True)

    def advice(self) -> str:
        """The two topics and the form that lost most, among those under two thirds of their points."""
        pairs = zip(self.exam.questions, self.scores, strict=True)
        weak = sorted((score - q.points, _chapter(q)) for q, score in pairs if score < _SAFE * q.points)
        chapters = list(dict.fromkeys(chapter for _, chapter in weak))[:2]
        lines = [f"Arbeiten Sie {' und '.join(chapters)} noch einmal durch."] * bool(chapters)
        if forms := [(got - most, form) for form, (got, most) in self.by_form.items() if got < _SAFE * most]:
            lines.append(f"Üben Sie vor allem {_PRACTICE[min(forms)[1]]}.")
        return (
            " ".join(lines) or "Kein Thema und keine Form liegt unter zwei Dritteln. Schreiben Sie die nächste Klausur."
        )

    def attempts(self) -> Iterator[tuple[str, int, int, int | None]]:
        """Item, topic, rating and seed of what counts for the progress: each case, or each part of an original task."""
        for question, score in zip(self.exam.questions, self.scores, strict=True):
            if question.seed is not None:
                yield question.name, question.topic, rating(score / question.points), question.seed
            elif question.case:
                scores = question.scores(self.entries)
                yield from ((p.key, question.topic, rating(scores[p.key] / p.points), None) for p in question.parts)
