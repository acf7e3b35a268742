"""Explorers and forms. ``Explorer`` and ``Form`` do the work; each topic's ``pictures`` says what they show."""

from aktuarlib.explore.controls import Choice, Slider
from aktuarlib.explore.explorer import Explorer, View
from aktuarlib.explore.fields import Number
from aktuarlib.explore.form import Form, Result
from aktuarlib.explore.table_choice import TableChoice, TableSource

__all__ = ["Choice", "Explorer", "Form", "Number", "Result", "Slider", "TableChoice", "TableSource", "View"]
