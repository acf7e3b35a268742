"""Every row of the formula sheet has a check in ``t19_formelsammlung`` that was written from its present text.

A check computes from the sheet's section alone, in plain Python, and compares with the library, a printed figure or an
identity. After changing a row or the text above its table, bring the check in line and give it the new seal.
"""

import importlib
import re
from pathlib import Path

import pytest
from prose import prose
from topics.t19_formelsammlung.sheet import seal_of, sections

from aktuarlib import exams

CHECKS = {
    f"{path.name}::{name}": test.covers
    for path in sorted(Path(__file__).with_name("t19_formelsammlung").glob("test_*.py"))
    for name, test in vars(importlib.import_module(f"topics.t19_formelsammlung.{path.stem}")).items()
    if name.startswith("test_") and hasattr(test, "covers")
}
each_section = pytest.mark.parametrize("section", sections())


def test_the_sections_follow_the_course():
    assert list(sections()) == ["Grundlagen", *(f"{number:02d}" for number in exams.topics())]


@each_section
def test_every_row_has_a_check(section):
    checked = {name for own, _, names in CHECKS.values() if own == section for name in names}
    assert checked == set(sections()[section][1])


@each_section
def test_no_row_has_changed_since_its_check(section):
    for check, (own, seal, names) in CHECKS.items():
        if own == section:
            assert seal == (now := seal_of(section, names)), f"compare {check} with the sheet, then seal it with {now}"


def test_a_row_links_to_a_cell_of_its_own_chapter():
    for text in prose("19_formelsammlung").values():
        if number := re.match(r"## (\d\d) ", text):
            targets = re.findall(r"^\| \[.*?\]\((\d\d)_\w+\.ipynb#cell-id=", text, re.M)
            assert targets == [number[1]] * len(sections()[number[1]][1])
