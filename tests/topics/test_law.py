"""A chapter that states one of these rules also states the condition without which it misleads."""

import re

import pytest
from prose import prose

from aktuarlib import exams

CONDITIONS = {
    r"§ 33 Abs\. 5 AGG": r"22\. Dezember 2007",
    r"§ 169 Abs\. [37] VVG": r"Art\. 4 Abs\. (1 und )?2 EGVVG",
    r"§ 153 Abs\.": r"Art\. 4 Abs\. 1 (und 2 )?EGVVG",
    r"§ 174 VVG": r"Art\. 4 Abs\. 3 EGVVG",
    r"§ 2 Abs\. 1 BetrAVG": r"§ 2a Abs\. 1",
    r"§ 2 Abs\. 1 DeckRV": r"[Nn]eue Verträge|Neugeschäft",
    r"§ 7 der Krankenversicherungsaufsichtsverordnung|§§? 1[35-7]\b[^§]{0,20}KVAV": r"§ 26 KVAV",
}


def chapters():
    names = (topic.notebook for topic in exams.topics().values())
    return {name: "\n".join(prose(name).values()).replace("\u00a0", " ") for name in names}


@pytest.mark.parametrize(("rule", "condition"), CONDITIONS.items(), ids=range(len(CONDITIONS)))
def test_a_rule_comes_with_its_condition(rule, condition):
    stating = {name: text for name, text in chapters().items() if re.search(rule, text)}
    assert stating
    assert [name for name, text in stating.items() if not re.search(condition, text)] == []
