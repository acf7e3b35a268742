"""Training and the exam room in real JupyterLab, on a small laptop's screen."""

import browser
import pytest
from playwright.sync_api import expect

from aktuarlib import practice
from aktuarlib.practice.progress import Progress
from aktuarlib.show import quantity

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def lab(tmp_path_factory, chromium):
    with browser.lab(tmp_path_factory.mktemp("lab") / "heft") as running:
        yield running


@pytest.fixture
def visit(lab, chromium):
    pages = []
    yield lambda notebook: pages.append(lab.open(chromium, notebook, 1366, 657)) or pages[-1]
    for page in pages:
        page.close()
    (lab.folder / "fortschritt.sqlite").unlink(missing_ok=True)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_training_comes_first_shows_what_a_button_brings_and_remembers(visit):
    page = visit("17_training.ipynb")
    expect(button(page, "Nächste Aufgabe")).to_be_in_viewport()
    page.get_by_label("Thema").select_option(label="01 Ausgleich nach Karup")
    expect(page.get_by_label("Übung")).to_contain_text("Klausurfall)")
    page.get_by_placeholder("Nr. (frei lassen: neu)").fill("7")
    button(page, "Nächste Aufgabe").click()
    field = page.get_by_placeholder("Ihr Ergebnis")
    expect(field).to_be_in_viewport()
    field.fill(practice.generate("karup.slope", 7).result)
    field.press("Enter")
    expect(page.get_by_role("status").filter(has_text="Richtig.")).to_be_in_viewport()
    button(page, "Lösung zeigen").click()
    expect(page.get_by_text("Ergebnis:")).to_be_in_viewport()
    browser.restart_kernel(page)
    expect(page.get_by_text("Gespeicherte Versuche: 1, davon gelungen: 1")).to_be_visible()


def test_a_case_reads_a_formula_and_follows_a_wrong_result_through(visit):
    case = practice.case("case.zillmer.cancellation", 1)
    formula, premium, reserve, *_ = case.parts
    page = visit("17_training.ipynb")
    page.get_by_label("Thema").select_option(label="08 Zillmerung und Rückkauf")
    page.get_by_label("Übung").select_option(label="Eine frühe Kündigung (Klausurfall)")
    page.get_by_placeholder("Nr. (frei lassen: neu)").fill("1")
    button(page, "Nächste Aufgabe").click()
    expect(page.get_by_text("Eine Kundin schließt")).to_be_in_viewport()
    box = page.get_by_placeholder("Ihre Formel")
    box.fill("S (")
    expect(page.get_by_text("Eine Klammer ist noch offen")).to_be_visible()
    button(page, "γ").click()
    expect(box).to_have_value("S (γ")
    box.fill(formula.entry)
    expect(page.locator("p", has_text="Gelesen als").locator("mjx-frac, [data-mml-node=mfrac]").first).to_be_visible()
    box.press("Enter")
    expect(page.get_by_role("status").filter(has_text="Richtig.")).to_be_visible()
    own = round(1.1 * premium.answer, 2)
    for k, value in enumerate((own, reserve.following({"premium": own}).answer)):
        page.get_by_placeholder("Ihr Ergebnis").nth(k).fill(quantity(value))
        page.get_by_placeholder("Ihr Ergebnis").nth(k).press("Enter")
    expect(page.get_by_role("status").filter(has_text="Folgefehler")).to_be_visible()
    expect(page.get_by_text("Mit den ersten Antworten: 13 Punkte von 40")).to_be_visible()


def answer(page, question):
    """Give every part its right entry: by typing, and the proofs by keyboard."""
    seen, lines = {"number": 0, "formula": 0, "essay": 0}, 0
    boxes = {"number": "Ihr Ergebnis", "formula": "Ihre Formel", "essay": "Stichworte, oder auf Papier"}
    for part in question.parts:
        if part.form in boxes:
            page.get_by_placeholder(boxes[part.form]).nth(seen[part.form]).fill(part.entry)
            seen[part.form] += 1
            continue
        for letter in part.entry.split():
            key = page.locator(".aktuarlib-line button").nth(lines + list(part.asked.shown).index(letter))
            key.press("Enter") if part.form == "steps" else key.click()
        lines += len(part.asked.shown)


def test_a_candidate_sits_a_paper_with_all_five_forms(lab, visit):
    paper = practice.paper(1, "basic")
    assert len({part.form for part in paper.parts}) == 5
    page = visit("18_probeklausur.ipynb")
    expect(button(page, "Klausur beginnen")).to_be_in_viewport()
    page.get_by_label("Klausur", exact=True).select_option(label="Neu erzeugt: Grundwissen")
    page.get_by_placeholder("frei lassen: neu").fill("1")
    button(page, "Klausur beginnen").dblclick()
    expect(page.get_by_text("läuft noch")).to_be_visible()
    button(page, "Weiterschreiben").click()
    assert len(Progress(lab.folder / "fortschritt.sqlite").sittings()) == 1
    timer = page.get_by_role("timer")
    expect(timer).to_contain_text("Restzeit: 2:59")
    expect(timer).not_to_have_text(timer.inner_text())

    first, second, *_ = paper.questions
    answer(page, first)
    expect(button(page, "Nr. 1 ✓")).to_be_in_viewport()
    expect(timer).to_be_in_viewport()
    browser.restart_kernel(page)
    expect(page.get_by_placeholder("Ihr Ergebnis").first).to_have_value(
        next(part.entry for part in first.parts if part.form == "number")
    )
    for count, question in enumerate(paper.questions[1:], 2):
        button(page, f"Weiter zu Aufgabe {count}").click()
        expect(page.get_by_role("heading", name=f"Aufgabe {count}: {question.title}")).to_be_in_viewport()
        answer(page, question)
        expect(button(page, f"Nr. {count} ✓")).to_be_in_viewport()

    button(page, "Abgeben …").dblclick()
    expect(button(page, "Endgültig abgeben")).to_be_in_viewport()
    expect(timer).to_be_visible()
    button(page, "Endgültig abgeben").click()
    automatic = sum(part.points for part in paper.parts if part.form != "essay")
    expect(page.get_by_role("status").filter(has_text=f"{automatic:g} von 180 Punkten: bestanden")).to_be_in_viewport()
    expect(page.get_by_role("cell", name=second.title)).to_be_visible()
    expect(timer).to_have_count(0)
    page.get_by_role("button", name="(bewerten)").first.click()
    page.get_by_label("Ihre Punkte").first.select_option(label="2")
    expect(page.get_by_role("status").filter(has_text=f"{automatic + 2:g} von 180 Punkten")).to_be_in_viewport()
