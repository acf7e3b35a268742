"""Topic 04: disability."""

import math
import re

import nbformat
import numpy as np
import pytest
from helpers import ROOT, find, rows

from aktuarlib import exams, practice
from aktuarlib.practice import casebook

DATA = exams.data("lv1998_disability") / 1000


def shown_tables(text):
    """Each table of a text by its corner, as age -> row of fractions."""
    found = {}
    for first, *cells in rows(text):
        if isinstance(first, str):
            current = found[first.split()[0]] = {}
        else:
            current[first] = [cell / 1000 for cell in cells]
    return found


def annuity(exits, text):
    v = 1 / (1 + find(text, "Der Zins beträgt #") / 100)
    return sum(v**k * math.prod(1 - rate for rate in exits[:k]) for k in range(len(exits) + 1))


def disabled(text, x, payments, past=0):
    shown = shown_tables(text)
    exits = [shown["Tod"][x + k][past + k] + shown["Reaktivierung"][x + k][past + k] for k in range(payments - 1)]
    return annuity(exits, text) if payments else 0


def active_annuity(text):
    x = find(text, "im Alter #")
    return annuity([sum(shown_tables(text)["Alter"][x + k]) for k in range(2)], text)


def select(text):
    since, x = find(text, "wurde im Alter # invalide … im Alter #,")
    return disabled(text, x, 3, int(x - since))


def reserve(text):
    _, (_, claims, annuity_then), (_, claims_now, annuity_now) = rows(text)
    return find(text, "rente von #") * annuity_now * (claims_now / annuity_now - claims / annuity_then)


def premium(text):
    x, v = find(text, "im Alter #"), 1 / (1 + find(text, "Der Zins beträgt #") / 100)
    active, total = 1, 0
    for k in range(3):
        q, i = shown_tables(text)["Alter"][x + k]
        mean = (disabled(text, x + k, 3 - k) + disabled(text, x + k + 1, 2 - k)) / 2
        total += active * i * (1 - q / 2) * mean * v ** (k + 0.5)
        active *= 1 - q - i
    return find(text, "rente von #") * total / active_annuity(text)


SECOND_ROUTES = {
    "disability.active_annuity": active_annuity,
    "disability.select": select,
    "disability.reserve": reserve,
    "disability.premium": premium,
}


def test_the_task_shows_the_data_that_the_solution_reads():
    cells = nbformat.read(ROOT / "notebooks" / "04_berufsunfaehigkeit.ipynb", 4).cells
    text = "\n".join(cell.source for cell in cells if "task" in cell.metadata.get("tags", []))
    shown = [row[1:] for row in rows(text) if isinstance(row[1], float) and row[1:3] != [30, 31]]
    wanted = np.vstack([DATA.loc[:, "I":"i"].T, DATA.loc[:, "q1":"q6"], DATA.loc[:, "r1":"r6"]])
    assert np.array(shown) == pytest.approx(1000 * wanted)


def test_a_reserve_from_intermediate_values_with_the_digits_asked_for_passes():
    """Four digits, like the given values, are enough unless the reserve is a small difference."""
    asked = []
    for task in (practice.generate("disability.reserve", seed) for seed in range(100)):
        asked.append(["vier", "fünf", "sechs", "sieben"].index(re.search(r"(\w+) gültige", task.text)[1]) + 4)
        _, (_, claims, annuity_then), (_, claims_now, annuity_now) = rows(task.text)
        pension = find(task.text, "rente von #")
        yearly = float(f"{pension * claims / annuity_then:.{asked[-1]}g}")
        assert task.check(round(pension * claims_now - yearly * annuity_now, 2)).correct, task.text
    assert asked.count(4) > 75


def test_the_notebook_states_the_law_with_its_conditions():
    text = (ROOT / "notebooks" / "04_berufsunfaehigkeit.ipynb").read_text(encoding="utf-8")
    for words in ("§ 19 Abs. 1 Nr. 2 AGG", "§ 20 Abs. 2 AGG", "Für neue Verträge", "behält den Rechnungszins"):
        assert words in text


def test_the_entitlements_formula_says_when_a_case_begins_and_names_a_start_on_the_birthday():
    part = next(part for part in casebook.chapter_task("lv1998.4").parts if part.key == "c_formel_anwartschaft")
    assert "Geburtstag" in part.text and "Geburtstag" in part.check("l^aa(y)/l^aa(x)*i(y)*ä^i(y)").mistake
    assert part.check("l^aa(y)/l^aa(x)*i(y)*(ä^i(y)+ä^i(y+1))/2").correct
