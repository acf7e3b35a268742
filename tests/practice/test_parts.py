"""The marking of the five forms, and the follow-through."""

import itertools

import pytest

from aktuarlib import practice
from aktuarlib.practice import inputs
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case

CHAIN = Case(
    "",
    [
        Number("a", 2, "", answer=0.04, unit="%"),
        Number("b", 3, "", answer=40, route=lambda r: 1000 * r["a"]),
        Number("c", 5, "", answer=1600, route=lambda r: r["b"] ** 2),
    ],
)
PROOF = Steps(
    "p",
    6,
    "",
    lines=[
        Line("1", "one"),
        Line("2"),
        Line("3", "three", []),
        Line("4", after=["one", "three"]),
        Line("x", wrong="Nein."),
    ],
)


@pytest.mark.parametrize(
    ("entries", "points", "followed"),
    [
        (("4", "40", "1600"), [2, 3, 5], ""),
        (("5", "50", "2500"), [0, 3, 5], "bc"),
        (("0,05", "50", "2500"), [0, 3, 5], "bc"),
        (("5", "", "2500"), [0, 0, 5], "c"),
        (("5", "60", "3600"), [0, 0, 5], "c"),
        (("5", "60", "2500"), [0, 0, 0], ""),
        (("5", "40", "1600"), [0, 3, 5], ""),
        (("4", "50", "2500"), [2, 0, 5], "c"),
        (("", "50", "1600"), [0, 0, 5], ""),
        (("0", "0", "0"), [0, 0, 0], ""),
    ],
)
def test_a_result_that_follows_from_the_candidates_own_earns_its_points(entries, points, followed):
    markings = CHAIN.check(dict(zip("abc", entries, strict=True)))
    assert [marking.points for marking in markings.values()] == points
    assert "".join(key for key, marking in markings.items() if "Folgefehler" in marking.message) == followed


def test_exactly_the_valid_orders_pass():
    letter = {line.text: letter for letter, line in PROOF.shown.items()}
    marks = {
        "".join(order): PROOF.check(" ".join(letter[text] for text in order)).points
        for count in range(1, 6)
        for order in itertools.permutations(letter, count)
    }
    assert {order for order, points in marks.items() if points == 6} == {"1234", "1324", "1342", "3124", "3142"}
    assert [marks[order] for order in ("123", "12x34", "213", "12x4", "12")] == [3, 3, 0, 0, 0]
    assert not PROOF.check("A A").counts and not PROOF.check("Z").counts


def test_guessing_earns_nothing_and_a_case_never_goes_below_zero():
    choice = Choice("c", 6, "", options=[Option(text, "So.", right=text == "b") for text in "abcd"])
    assert sorted(choice.check(letter).points for letter in "ABCD") == [-2, -2, -2, 6] and choice.check("").points == 0
    assert Case("", [choice]).score({"c": "A" if choice.entry != "A" else "B"}) == 0


def test_repeating_the_question_earns_nothing_and_costs_no_attempt():
    part = Formula(
        "f", 4, "", symbols=["N(x)", "D(x)", "x"], answer="N_x/D_x", mistakes={"Nachschüssig.": "N(x+1)/D_x"}
    )
    assert (part.check("ä(x)").counts, part.check("ä(x)").points) == (False, 0)
    assert part.check("N_x/D_x - 1").mistake == "Nachschüssig." and "Vorzeichen" in part.check("-N_x/D_x").message


def test_an_essay_earns_only_what_the_candidate_gives_it():
    essay = Essay("e", 4, "", criteria=["a", "b"])
    assert [essay.check(entry).points for entry in ("Weil es so ist.", "2,5 Punkte", "9 Punkte", "")] == [0, 2.5, 0, 0]


def test_steps_are_built_and_taken_apart_by_their_buttons():
    box = inputs.input_for(PROOF)
    for letter in "CABA":
        box.buttons[letter].click()
    assert box.value == "C B" and "2. (B)" in box.proof.outputs[0]["data"]["text/markdown"]


def test_unknown_names_are_named():
    with pytest.raises(ValueError, match="„case.nein“"):
        practice.case("case.nein")
    with pytest.raises(ValueError, match="„z“"):
        CHAIN.check({"z": "1"})
    with pytest.raises(ValueError, match="„z“"):
        practice.ask("pv2013.4", "z")
