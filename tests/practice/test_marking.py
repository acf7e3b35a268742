from dataclasses import replace

import pytest

from aktuarlib import exams, practice, show
from aktuarlib.practice import Task, field
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.progress import Progress


@pytest.mark.parametrize(
    ("entry", "answer", "unit"),
    [
        *(
            (entry, 1234.56, "€")
            for entry in ("1.234,56", "1234.56", "1,234.56", "1 234,56 EUR", "€ 1234,56", "= 1234,56€")
        ),
        *((entry, 0.034, "%") for entry in ("3,4 %", "3.4%", "3,4", "0,034", "34 ‰", "3,4 Prozent", "3,4e-2")),
        *((entry, 0.0006, "‰") for entry in ("0,6 ‰", "0,6", ",6", "0,06 %", "0,6 Promille", "6*10^-4", "0,6 0/00")),
        ("5.552,35 €", 5552.352, "€"),
        ("10/12", 0.8333, ""),
        ("−1.530,19", -1530.19, "DM"),
        ("1,5 Mio. €", 1_500_000, "€"),
        ("1500,- €", 1500, "€"),
        ("406 Personen", 406, "Personen"),
    ],
)
def test_what_candidates_type_is_accepted(entry, answer, unit):
    assert Task("", answer, unit=unit).check(entry).correct


def test_an_ambiguous_spelling_says_how_it_was_read():
    assert Task("", 1234).check("1.234").message == "Richtig. Gelesen als 1234."
    assert Task("", 1.234, digits=3).check("1.234").message == "Richtig. Gelesen als 1,234."
    assert Task("", 7).check("1.234").message == "Noch nicht richtig. Gelesen als 1234."
    assert Task("", 1234.5).check("1.234,5").message == "Richtig."


@pytest.mark.parametrize(
    "entry", ["", "abc", "1+", "9^9^9", "abs(-2)", "1/0", "nan", "inf", "1e999", "1,2,3", "2" * 500, "__import__(1)"]
)
def test_anything_else_is_unreadable_and_never_evaluated(entry):
    marking = Task("", 2).check(entry)
    assert not marking.correct and marking.value is None and marking.message


@pytest.mark.parametrize(
    ("entry", "named"),
    [("0,6 %", "Prozent und Promille"), ("-0,6", "Vorzeichen"), ("0,602", "gerundet"), ("0,9", "Alter")],
)
def test_a_wrong_answer_is_explained(entry, named):
    marking = Task("", 0.0006, unit="‰", digits=3, mistakes={"Falsches Alter.": 0.0009}).check(entry)
    assert not marking.correct and named in marking.mistake


@pytest.mark.parametrize("figure", exams.figures().values(), ids=exams.figures())
def test_original_results_are_marked_by_their_true_value(figure):
    task = field.original(figure.id)
    assert task.check(task.result).correct
    assert task.check(show.quantity(figure.printed, figure.unit, None)).correct == (figure.slip != "erratum")
    assert not task.check(figure.recomputed * 1.01 + 2 * task.margin).correct


def test_a_coarsely_printed_rate_is_still_marked_exactly():
    task = field.original("pv2013.1a.interest")
    assert [task.check(entry).correct for entry in ("2,75 %", "3 %", "2,996 %", "3,25 %")] == [False, True, True, False]


def test_a_seed_means_the_same_numbers_on_every_machine():
    draw = Draw("karup.slope:1:0")
    assert (draw.integer(38, 62), draw.number(0.8, 1.4, 0.01)) == (45, 0.84)
    assert practice.generate("karup.slope", seed=1).result == "0,915\u00a0‰"


def test_the_optional_tables_change_no_exercise(request):
    without = [practice.generate(kind, 7) for kind in practice.kinds()]
    request.getfixturevalue("dav_tables")
    assert len(without) >= 40 and [practice.generate(kind, 7) for kind in practice.kinds()] == without


def test_an_unknown_kind_is_named():
    with pytest.raises(ValueError, match="„gibt.es.nicht“"):
        practice.generate("gibt.es.nicht")


@pytest.mark.parametrize(
    ("entry", "answer", "unit", "correct"),
    [
        *(
            (entry, 1184.9, "Mio. €", True)
            for entry in (
                "1184,9",
                "1184,9 Mio",
                "1.184,9 Mio €",
                "1184,9 Millionen Euro",
                "1,1849 Mrd. €",
                "1.184.900.000 €",
            )
        ),
        *((entry, 1184.9, "Mio. €", False) for entry in ("1184,9 €", "1184,9 Tsd. €", "1184,9 Mrd. €")),
        *((entry, -420.02, "€", True) for entry in ("V = -420,02 €", "ca. -420,02", "-€ 420,02", "-420,02 € p.a.")),
        ("3,4 v. H.", 0.034, "%", True),
        ("3,4 €", 0.034, "%", False),
        ("500 %", 5, "€", False),
        ("5 = 7", 7, "", False),
        ("1 Jahr", 1, "Jahre", True),
    ],
)
def test_the_typed_unit_counts(entry, answer, unit, correct):
    assert Task("", answer, unit=unit).check(entry).correct == correct


@pytest.mark.parametrize(
    ("entry", "answer", "unit", "digits"),
    [
        ("36.530 Personen", 36530, "", 0),
        ("mindestens 36.530", 36530, "", 0),
        ("283,53 €/Monat", 283.53, "€", 2),
        ("283,53 Euro pro Monat", 283.53, "€", 2),
        ("20.911,54.", 20911.54, "€", 2),
        ("rd. 20.911", 20911, "€", 0),
        ("Jahresrente = 20.911,54 €", 20911.54, "€", 2),
        ("1.927,11-", -1927.11, "€", 2),
        ("438,9 M€", 438.9, "Mio. €", 1),
        ("1200*1,03", 1236, "€", 2),
        ("1.200 x 1.03^2 €", 1273.08, "€", 2),
        ("1200*3%", 36, "€", 2),
        ("10/4 %", 0.025, "%", 2),
    ],
)
def test_words_around_a_result_and_arithmetic_are_read(entry, answer, unit, digits):
    assert Task("", answer, unit=unit, digits=digits).check(entry).correct


@pytest.mark.parametrize(("entry", "unit"), [("5 DM", "€"), ("5 €", "DM"), ("5 €", ""), ("5 Personen", "€")])
def test_a_wrong_unit_is_named_and_no_miss(entry, unit):
    marking = Task("", 5, unit=unit).check(entry)
    assert (marking.correct, marking.counts) == (False, False) and "Gefragt ist" in marking.message


@pytest.mark.parametrize(
    ("entry", "counts"), [("20.911,5", False), ("20.912", False), ("20.911,50", True), ("20.910", True), ("0", True)]
)
def test_too_few_decimals_are_asked_for_and_no_miss(entry, counts):
    box = field.AnswerField(Task("", 20911.54, unit="€"), "x", 1)
    box.entry.value = entry
    assert len(Progress().attempts()) == counts and ("Nachkommastellen" in box.verdict.value) != counts


def test_the_tolerance_is_what_the_roundings_add_up_to():
    task = Task("", 1000 * 12.34567 / 2, route=lambda r: 1000 * r(12.34567, 3) / r(2, significant=5))
    assert task.reach == pytest.approx(1000 * 0.0005 / 2 + 6172.835 * 0.00005 / 2 + 0.005, rel=0.03)
    assert [task.check(entry).correct for entry in ("6173,00", "6173,30")] == [True, False]
    assert not replace(task, mistakes={"Falsch.": 6173}).check("6173,00").correct


def test_a_minimum_is_not_met_from_below():
    task = Task("", 1686, digits=0, tolerance=5, at_least=True)
    assert [task.check(entry).correct for entry in ("1682", "1685", "1686", "1687")] == [False, False, True, True]
