"""Exercises, cases, marking, recall cards, progress and mock exams."""

from aktuarlib.practice.case_view import ask
from aktuarlib.practice.casebook import case, cases
from aktuarlib.practice.catalogue import generate, kinds
from aktuarlib.practice.exam_room import mock_exam
from aktuarlib.practice.field import answer
from aktuarlib.practice.formulas import same_formula
from aktuarlib.practice.marking import Marking, Task
from aktuarlib.practice.mock import paper
from aktuarlib.practice.standing import overview
from aktuarlib.practice.training import exercises

__all__ = [
    "Marking", "Task", "answer", "ask", "case", "cases", "exercises", "generate", "kinds", "mock_exam", "overview",
    "paper", "same_formula",
]  # fmt: skip
