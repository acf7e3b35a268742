"""The handouts' JavaScript marks as the Python does: on one table of entries, on every kind and case, and on noise."""

import csv
import random
from pathlib import Path

import pytest

from aktuarlib import practice
from aktuarlib.practice import Task, rounding
from aktuarlib.show import quantity
from aktuarlib.workbook import offline, pages

with Path(__file__).with_name("typed_entries.csv").open(encoding="utf-8", newline="") as file:
    TABLE = list(csv.DictReader(file, delimiter="|"))
VERDICTS = {"right": (True, True), "miss": (False, True), "none": (False, False)}


@pytest.fixture(scope="module")
def script(chromium):
    """Call one of the script's functions on each of many lists of arguments."""
    page = chromium.new_page()
    page.add_script_tag(content=pages.practice_script())
    yield lambda name, calls: page.evaluate(f"calls => calls.map(each => {name}(...each))", calls)
    page.close()


def task_of(row):
    mistakes = {"Sie haben das Alter verwechselt.": 7} if row["answer"] == "100" else {}
    return Task("", float(row["answer"]), unit=row["unit"], digits=int(row["digits"]), mistakes=mistakes)


def both(script, pairs):
    """For each task and entry: Python's verdict, and JavaScript's."""
    theirs = script("checkNumber", [[offline.task_data(task), entry] for task, entry in pairs])
    for (task, entry), other in zip(pairs, theirs, strict=True):
        ours = task.check(entry)
        yield entry, (ours.correct, ours.counts, ours.message), (other["correct"], other["counts"], other["message"])


@pytest.mark.parametrize("row", TABLE, ids=lambda row: row["entry"])
def test_the_table_in_python(row):
    marking = task_of(row).check(row["entry"])
    assert (marking.correct, marking.counts) == VERDICTS[row["verdict"]] and row["says"] in marking.message


def test_the_table_in_javascript(script):
    for entry, ours, theirs in both(script, [(task_of(row), row["entry"]) for row in TABLE]):
        assert theirs == ours, entry


def test_every_kind_gets_the_same_verdicts_and_named_mistakes(script):
    pairs = []
    for task in map(practice.generate, practice.kinds()):
        near = [task.answer + share * task.reach for share in (-1.7, -0.7, 0, 0.7, 30)]
        values = [*near, *task.mistakes.values(), -task.answer, 100 * task.answer]
        pairs += [(task, quantity(value, task.unit, task.digits + 2)) for value in values]
        pairs.append((task, quantity(task.answer, task.unit, max(task.digits - 1, 0))))
    for entry, ours, theirs in both(script, pairs):
        assert theirs == ours, entry


def test_noise_gets_the_same_verdicts(script):
    pieces = [*"0012345,,..+-*/()^% €x:e", "1.234", "12", "Mio", "rd. ", "DM", "ln(", "max(", ";", "=", "²"]
    draw, task = random.Random(1), Task("", 12, unit="€")
    pairs = [(task, "".join(draw.choices(pieces, k=draw.randint(1, 7)))) for _ in range(4000)]
    results = list(both(script, pairs))
    assert [(entry, ours, theirs) for entry, ours, theirs in results if theirs[:2] != ours[:2]] == []
    assert sum(ours[1] for _, ours, _ in results) > 300


def test_every_case_earns_the_same_points_with_follow_through(script):
    draw, calls, wanted, beyond = random.Random(1), [], [], 0
    for case in map(practice.case, practice.cases()):
        data = [offline.part_data(part) for part in case.parts]
        first, *later = (part for part in case.parts if part.form == "number")
        own = {first.key: 1.04 * first.answer}
        for part in later:
            own[part.key] = part.route(rounding.Working(own)) if part.uses else part.answer
        carried = {part.key: quantity(own[part.key], part.unit, part.digits) for part in (first, *later)}
        lettered = [part for part in case.parts if part.form in ("steps", "choice")]
        guesses = [{p.key: " ".join(draw.sample(list(p.shown), len(p.entry.split()))) for p in lettered} for _ in "abc"]
        short = {part.key: part.entry[:-2] for part in lettered}
        for entries in ({}, {part.key: part.entry for part in case.parts}, carried, short, *guesses):
            calls.append([data, entries])
            wanted.append(case.check(entries))
    for (_, entries), ours, theirs in zip(calls, wanted, script("checkParts", calls), strict=True):
        assert len(theirs) >= 2
        for key, other in theirs.items():
            if other["message"].endswith("prüfen Sie bitte an der Lösung."):  # beyond the range of its fit
                beyond += 1
            else:
                assert (other["points"], other["message"]) == (ours[key].points, ours[key].message), entries
    assert beyond <= 5
