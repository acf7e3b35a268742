"""Working in the solutions edition, as a candidate without Python does."""

import json
import re

import pypdf
import pytest
from playwright.sync_api import expect

from aktuarlib import cli, practice, resources
from aktuarlib.practice import composing
from aktuarlib.show import quantity

expect.set_options(timeout=60_000)
NO_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } })"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    out = tmp_path_factory.mktemp("handouts")
    wanted = [str(path) for path in resources.notebooks() if path.stem[:2] in ("07", "08", "17", "18")]
    assert cli.main(["export", *wanted, "--out", str(out)]) == 0
    return {path.stem[:2]: path for path in out.iterdir()}


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def test_hints_and_answers_show_only_when_asked_for_and_by_keyboard(files, opened):
    page = opened(files["08"])
    for summary, words in [("Hinweis", "Vier Fragen führen"), ("Auflösung", "erlässt keine Kosten")]:
        expect(page.get_by_text(words).first).to_be_hidden()
        page.locator("summary", has_text=summary).first.press("Enter")
        expect(page.get_by_text(words).first).to_be_visible()
    expect(page.get_by_text("11.127,52").locator("visible=true")).to_have_count(0)


def test_a_tasks_fields_mark_numbers_and_open_a_formulas_solution(files, opened):
    page = opened(files["08"])
    boxes = page.get_by_placeholder("Ihr Ergebnis")
    for k, entry, words in [
        (0, "1.578,04 €", "fünf gleichen Fünfteln"),
        (0, "<i>viel</i>", "„<i>viel</i>“ kann ich nicht als Zahl lesen"),
        (0, "1700", "Noch nicht richtig."),
        (1, "9505,13 + 1700", "Folgefehler"),
    ]:
        boxes.nth(k).clear()
        boxes.nth(k).press_sequentially(entry)
        boxes.nth(k).press("Enter")
        expect(page.get_by_role("status").filter(has_text=words)).to_be_visible()
    formula = page.locator(".part", has_text="Erlaubte Zeichen").first
    formula.get_by_label("Ihre Antwort").press_sequentially("t/n")
    expect(formula.get_by_label("Ihre Antwort")).to_have_value("t/n")
    page.keyboard.press("Tab")
    expect(button(formula, "Lösung zeigen")).to_be_focused()
    button(formula, "Lösung zeigen").click()
    expect(formula.locator(".help mjx-container").last).to_be_visible()
    expect(formula.get_by_label("Ihre Punkte")).to_be_in_viewport()


def test_a_chapters_case_marks_steps_by_keyboard_and_comes_with_other_numbers(files, opened):
    first, second = (practice.case("case.zillmer.cancellation", seed) for seed in (1, 2))
    fold = opened(files["08"]).locator("details.exercise", has_text=first.title)
    fold.locator("summary").press("Enter")
    for part in (part for part in first.parts if part.form in ("steps", "choice")):
        view = fold.locator(".part").nth(first.parts.index(part))
        for letter in part.entry.split():
            button(view, letter).press("Space")
        button(view, "Prüfen").press("Enter")
        expect(view.get_by_role("status").last).to_have_text(re.compile("^Richtig"))
    expect(fold).to_contain_text("Mit den ersten Antworten: 10 Punkte von 40")
    button(fold, "Andere Zahlen").click()
    box = fold.get_by_placeholder("Ihr Ergebnis").first
    box.fill(second.parts[1].entry)
    box.press("Enter")
    expect(fold.get_by_role("status").filter(has_text="Richtig.")).to_have_count(1)


def test_pages_link_to_the_index_and_their_neighbours(files, opened):
    page = opened(files["07"], files["08"], files["in"])
    page.get_by_role("link", name="Zillmerung und Rückkauf →").first.click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Zillmerung")
    expect(page.get_by_role("link", name="← 07").first).to_be_visible()
    page.get_by_role("link", name="Übersicht").last.click()
    expect(page.get_by_role("heading", name="Leben", exact=True)).to_be_visible()


@pytest.mark.parametrize("storage", [True, False])
def test_training_brings_back_what_was_missed(files, opened, storage):
    if not storage:
        opened.page.add_init_script(NO_STORAGE)
    page = opened(files["17"])
    expect(
        page.get_by_text("nur in diesem Browser gespeichert" if storage else "speichert hier nichts")
    ).to_be_visible()
    page.get_by_label("Thema").select_option(label="01 Ausgleich nach Karup")
    button(page, "Nächste Aufgabe").click()
    stage = page.locator(".stage")
    title, text = stage.locator("h2").inner_text(), stage.inner_text()
    task = practice.generate("karup.slope", 1)
    mistake, value = next(iter(task.mistakes.items()))
    page.get_by_placeholder("Ihr Ergebnis").fill(quantity(value, task.unit, task.digits))
    button(page, "Prüfen").click()
    expect(page.get_by_text(mistake)).to_be_visible()
    for again in (False, False, True):
        button(page, "Weiter").click()
        assert (stage.locator("h2").inner_text() == title) == again
    assert stage.inner_text() != text
    expect(page.get_by_text("Zur Wiederholung fällig: 1.")).to_be_visible()
    expect(opened(files["17"]).get_by_text(f"Zur Wiederholung fällig: {int(storage)}.")).to_be_visible()


def test_training_holds_every_kind_eight_times_and_every_card_and_case(files):
    data = re.search(r'application/json">(.*?)</script>', files["17"].read_text(encoding="utf-8"))[1]
    counts = {item["name"]: len({each["text"] for each in item["variants"]}) for item in json.loads(data)["items"]}
    assert set(counts) == {*practice.kinds(), *practice.cases(), *practice.cards.cards()}
    assert {counts[kind] for kind in practice.kinds()} == {8} and min(counts[case] for case in practice.cases()) > 1


@pytest.mark.parametrize("storage", [True, False])
def test_a_paper_is_sat_against_the_clock_on_a_phone(files, opened, storage):
    if not storage:
        opened.page.add_init_script(NO_STORAGE)
    paper = practice.paper(composing.freshest("mixed", (), 1))
    numbers = [part for part in paper.questions[0].parts if part.form == "number"]
    page = opened(files["18"])
    page.set_viewport_size({"width": 390, "height": 800})
    button(page, "Klausur beginnen").click()
    expect(page.get_by_role("timer")).to_contain_text("Restzeit: 2:59:5")
    for k, part in enumerate(numbers):
        page.get_by_placeholder("Ihr Ergebnis").nth(k).fill(part.entry)
    expect(page.get_by_role("timer")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    if storage:
        expect(opened(files["18"]).get_by_placeholder("Ihr Ergebnis").first).to_have_value(numbers[0].entry)
    button(page, "Abgeben …").dblclick()
    expect(page.get_by_role("timer")).to_be_visible()
    button(page, "Endgültig abgeben").click()
    reached = f"{sum(part.points for part in numbers):g} von 180 Punkten"
    expect(page.get_by_role("heading", name=f"{reached}: noch offen")).to_be_in_viewport()
    for _ in paper.questions[1:]:
        page.get_by_role("button", name="(bewerten)").first.click()
        for mark in page.get_by_label("Ihre Punkte").all():
            mark.select_option(label="0")
    button(page, "Auswertung").click()
    button(page, "Offene Teile mit 0 Punkten werten").click()
    expect(page.get_by_role("heading", name=f"{reached}: nicht bestanden")).to_be_visible()
    expect(page.get_by_text("Die meisten Punkte fehlen zu")).to_be_visible()


def test_on_a_phone_lettering_stays_readable_and_what_scrolls_says_so(files, opened):
    page = opened(files["08"])
    assert page.get_by_text("seitlich verschiebbar").locator("visible=true").count() == 0
    page.set_viewport_size({"width": 390, "height": 800})
    picture = page.locator(".picture").first
    # The smallest lettering is 11 pt at 100 dpi.
    assert picture.locator("img").evaluate("img => 11 * 100 / 72 * img.width / img.naturalWidth") >= 11
    unmarked = """() => [...document.querySelectorAll('.table, .picture')].filter(box => box.checkVisibility()
        && box.scrollWidth > box.clientWidth + 2
        && !box.previousSibling?.textContent.includes('verschiebbar')).length"""
    page.wait_for_function(f"() => !({unmarked})()")
    expect(page.locator(".sideways + .table").first).to_be_visible()
    picture.press("ArrowRight")
    page.wait_for_function("document.querySelector('.picture').scrollLeft > 0")


def test_print_has_solutions_and_the_title_on_each_page_but_no_python_or_stranded_heading(files, opened, tmp_path):
    page = opened(files["08"])
    page.pdf(path=tmp_path / "08.pdf", prefer_css_page_size=True)
    headings = {" ".join(text.split()) for text in page.locator("h2, h3, h4, summary").all_text_contents()}
    sheets = [sheet.extract_text() for sheet in pypdf.PdfReader(tmp_path / "08.pdf").pages]
    whole = " ".join(" ".join(sheets).split())
    assert "Vier Fragen" in whole and "11.127,52" in whole and "Eine Kundin" in whole and "$" not in whole
    assert "Python" not in whole and "show.compare" not in whole
    for sheet in sheets:
        lines = [" ".join(line.split()) for line in sheet.splitlines()]
        own = [line for line in lines if "08 · Zillmerung und" not in line and not line.isdigit()]
        assert "08 · Zillmerung und" in sheet and own[-1] not in headings, own[-1]
