"""Study mode and the editor in Chromium, on a small laptop's screen, used as a newcomer would."""

import json
import re
import sys
import time
import urllib.error
import urllib.request

import browser
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

from aktuarlib import exams, resources

expect.set_options(timeout=60_000)
START, KARUP, INSTALMENTS = "00_start.ipynb", "01_karup_ausgleich.ipynb", "16_unterjaehrige_renten.ipynb"
SOLUTION = "Schritt 1: vereinfachen."
FORM = """
import ipywidgets as w
bar = w.HTML("Leiste").add_class("aktuarlib-sticky")
more, broken = w.Button(description="Mehr"), w.Button(description="Defekt")
text, upload, size = w.Textarea(placeholder="Notiz"), w.FileUpload(description="Datei"), w.HTML()
box = w.VBox([bar, more, broken, text, upload, size, w.HTML("Füllung", layout={"height": "1500px"})])
answer = w.HTML("Antwort", layout={"height": "900px"}).add_class("aktuarlib-reveal")
more.on_click(lambda _: setattr(box, "children", [*box.children, answer]))
broken.on_click(lambda _: 1 / 0)
upload.observe(lambda change: setattr(size, "value", f"{change.new[0].size} Bytes"), "value")
box
"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory, chromium):
    """A server whose user has registered a broken kernel under the usual name."""
    base = tmp_path_factory.mktemp("lab")
    kernel = base / "foreign" / "kernels" / "python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text('{"argv": ["no-such-python"], "display_name": "Fremd"}', encoding="utf-8")
    users = {"JUPYTER_PATH": str(base / "foreign"), "JUPYTER_CONFIG_DIR": str(base / "global")}
    with browser.lab(base / "heft", **users) as running:
        yield running
    assert not (base / "global").exists()


@pytest.fixture
def visit(lab, chromium):
    """Opens a notebook. No script of the page may fail."""
    pages, errors = [], []

    def opened(notebook):
        pages.append(lab.open(chromium, notebook, 1366, 657))
        pages[-1].on("pageerror", lambda error: errors.append(error.stack))
        return pages[-1]

    yield opened
    for page in pages:
        page.goto("about:blank")
        page.close()
    assert not [error for error in errors if "/aktuarlib/static/" in error]


def write(lab, name, *cells):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=list(cells), metadata=kernel), lab.folder / name)


def visible(page, text):
    return page.get_by_text(text).locator("visible=true")


def moves(page):
    """The first slider changes its picture."""
    explorer = page.locator(".aktuarlib-explorer:visible").first
    source = explorer.locator("img").get_attribute("src")
    explorer.locator(".noUi-handle").first.press("ArrowRight")
    expect(explorer.locator("img")).not_to_have_attribute("src", source)


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.3)


def flip(page, editor):
    page.get_by_role("switch", name="Editor").click()
    expect(page.get_by_role("switch", name="Editor", checked=editor)).to_be_visible(timeout=browser.PATIENCE)
    browser.wait_until_ready(page)


def add_to_title(page, text):
    page.get_by_role("heading", name="Arbeitsheft zu den").dblclick()
    page.locator(".jp-MarkdownCell .cm-content").first.click()
    page.keyboard.press("End")
    page.keyboard.type(text)


def reveals(page):
    page.get_by_role("button", name="Mehr", exact=True).click()
    answer, bar = page.locator(".aktuarlib-reveal"), page.get_by_text("Leiste", exact=True).last
    expect(answer).to_be_in_viewport(ratio=0.4)
    expect(bar).to_be_in_viewport(ratio=0.9)
    assert 0 <= answer.bounding_box()["y"] - (bar.bounding_box()["y"] + bar.bounding_box()["height"]) < 30


def test_the_server_wants_its_token_and_knows_only_our_kernel(lab):
    for route in ("api/contents", "aktuarlib/contents", f"aktuarlib/chapter/{KARUP}"):
        with pytest.raises(urllib.error.HTTPError, match="403"):
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{lab.url}/{route}")
    kernels = json.loads(lab.api("kernelspecs"))["kernelspecs"]
    assert list(kernels) == ["python3"] and kernels["python3"]["spec"]["argv"][0] in ("python", sys.executable)


def test_the_start_page_fits_one_screen_and_leads_on(lab, visit):
    page = visit(START)
    page.goto(f"{lab.url}/?token={lab.token}")
    browser.wait_until_ready(page, START)
    links = page.locator(".aktuarlib-course a")
    expect(links).to_have_count(sum((lab.folder / f"{t.notebook}.ipynb").exists() for t in exams.topics().values()))
    for part in (*links.all(), *page.locator(".aktuarlib-cards a").all(), page.locator(".aktuarlib-explorer img")):
        expect(part).to_be_in_viewport(ratio=0.99)
    moves(page)
    page.get_by_placeholder("Zins").click()
    page.keyboard.type("0\n")
    expect(page.get_by_placeholder("Zins")).to_have_value(re.compile(r"^0\s%"))
    expect(page.locator(".aktuarlib-explorer")).to_contain_text(re.compile(r"19\.[67]\d\d,\d\d"))  # 1.000 · (19,2 + ½)

    page.get_by_role("button", name="Kranken").click()
    expect(page.locator(".aktuarlib-aside", has_text="Karup")).to_be_visible()
    page.get_by_role("link", name="Glossar").click()
    page.get_by_role("navigation").get_by_role("link", name="Unternehmenszins").click()
    browser.wait_until_ready(page, "13_auz.ipynb")
    moves(page)
    expect(page.get_by_role("link", name="Weiter mit Probeklausur")).to_be_visible()
    page.go_back()  # the start page always opens at its top
    expect(page.get_by_role("link", name="Weiterlernen 13 Aktuarieller Unternehmenszins")).to_be_in_viewport()
    (lab.folder / "lernziel.txt").unlink()


def test_no_key_click_or_drag_breaks_a_chapter(lab, visit):
    page = visit(KARUP)
    sheet = page.locator(".aktuarlib-sheet")
    page.wait_for_function("!document.querySelector('.aktuarlib-sheet').innerText.includes('$')")
    before = sheet.inner_text()
    assert "Lösung zu a)" in before and not re.search(rf"{SOLUTION}|import |bilder\.|\[\d*\]:", before)
    paragraph = sheet.locator("p").nth(1)
    paragraph.dblclick()
    for key in (*"x1ddmyabz00", "Enter", "Shift+Enter", "Delete", "Backspace", "Control+x", "Control+v", "Control+s"):
        page.keyboard.press(key)
    paragraph.drag_to(sheet.locator("li").first)
    paragraph.click(button="right")
    expect(page.get_by_role("menu")).to_have_count(0)
    assert sheet.inner_text() == before
    assert (lab.folder / KARUP).read_bytes() == (resources.NOTEBOOKS / KARUP).read_bytes()
    moves(page)

    page.get_by_role("heading", name="Lösung zu a)").click()
    expect(visible(page, SOLUTION)).to_have_count(1)
    solution = page.locator(".aktuarlib-solution", has_text="✓ stimmt").first
    solution.evaluate("fold => fold.open = true")
    assert "lv1998." not in solution.inner_text()
    solution.get_by_text("Rechnung in Python").last.click()
    expect(solution.get_by_text("compare").last).to_be_visible()

    page.get_by_role("link", name="Weiter mit 02 Sicherheitszuschläge").click()
    expect(page.get_by_role("heading", name="02 · Sicherheitszuschläge")).to_be_in_viewport()
    browser.go_to(page, KARUP)
    expect(page.get_by_role("link", name="Weiter mit 02")).to_be_in_viewport()
    expect(visible(page, SOLUTION)).to_have_count(0)


def test_a_chapter_is_live_at_the_same_place_after_a_reload_and_a_kernel_restart(lab, visit):
    page = visit(INSTALMENTS)
    page.get_by_role("navigation").get_by_role("link", name="Typische Fehler").click()
    heading = page.get_by_role("heading", name="Typische Fehler")
    with page.expect_response("**/aktuarlib/state*"):
        page.mouse.move(800, 400)
        page.mouse.wheel(0, -120)
    page.wait_for_timeout(1500)
    place = heading.bounding_box()["y"]
    assert 100 < place < 250

    held = []
    page.route("**/aktuarlib/kernel/*", lambda route: held.append(route), times=1)
    page.reload()
    expect(page.get_by_text("Das Kapitel startet")).to_be_visible()
    expect(heading).to_be_in_viewport()
    with page.expect_response("**/aktuarlib/kernel/*") as taken:
        held[0].continue_()
    browser.wait_until_ready(page)
    expect(page.get_by_text("Das Kapitel startet")).to_be_hidden()
    assert heading.bounding_box()["y"] == pytest.approx(place, abs=3)

    with page.expect_response("**/aktuarlib/kernel/*"):
        page.request.post(f"{lab.url}/api/kernels/{taken.value.json()['id']}/restart?token={lab.token}")
    browser.wait_until_ready(page)
    assert heading.bounding_box()["y"] == pytest.approx(place, abs=3)
    moves(page)


def test_ten_chapters_leave_three_kernels(lab, visit):
    page = visit(START)
    for number in range(2, 12):
        name = f"{exams.topics()[number].notebook}.ipynb"
        page.locator(f'.aktuarlib-sidebar a[href$="{name}"]').click()
        expect(page.locator("body")).to_have_attribute("data-notebook", name)
    browser.wait_until_ready(page)
    moves(page)
    until(lambda: len(lab.kernels()) <= 3)


def test_a_foreign_notebook_waits_and_its_widgets_work_once_started(lab, visit):
    stored = new_output("display_data", {"text/html": "<img src=x onerror='document.body.id=1'>Gespeichert"})
    first = new_code_cell("open('gelaufen', 'w').close()", outputs=[stored])
    write(lab, "fremd.ipynb", first, new_code_cell(FORM))
    page = visit("fremd.ipynb")
    expect(page.get_by_text("läuft nicht von selbst")).to_be_in_viewport()
    expect(page.get_by_text("Gespeichert")).to_be_visible()
    assert not (lab.folder / "gelaufen").exists() and not page.evaluate("document.body.id")
    browser.run_all(page)
    assert (lab.folder / "gelaufen").exists()

    page.get_by_placeholder("Notiz").press_sequentially("x 1\ndd")
    expect(page.get_by_placeholder("Notiz")).to_have_value("x 1\ndd")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Datei").click()
    chooser.value.set_files({"name": "gross.csv", "mimeType": "text/csv", "buffer": bytes(11 * 2**20)})
    expect(page.get_by_text(f"{11 * 2**20} Bytes")).to_be_visible()
    reveals(page)
    page.get_by_role("button", name="Defekt").click()
    expect(page.get_by_role("alert")).to_contain_text("Hier ließ sich etwas nicht berechnen.")


@pytest.mark.parametrize(("code", "sentence"), [("1 / 0", "nicht berechnen"), ("os._exit(1)", "unerwartet beendet")])
def test_a_failure_is_one_sentence_and_a_way_out(lab, visit, code, sentence):
    (lab.folder / "repariert").unlink(missing_ok=True)
    write(lab, "fehler.ipynb", new_code_cell(f"import os\nos.path.exists('repariert') or {code}\nprint(6 * 7)"))
    page = visit("fehler.ipynb")
    browser.run_all(page)
    expect(page.get_by_role("alert")).to_contain_text(sentence)
    assert "Error" not in page.locator("main").last.inner_text()
    (lab.folder / "repariert").touch()
    page.get_by_role("button", name="Kapitel neu starten").click()
    expect(page.get_by_text("42", exact=True)).to_be_visible()
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_changed_chapter_names_the_newer_one_and_is_reset_with_a_backup(lab, visit):
    name, manifest = "12_pflegepool.ipynb", lab.folder / ".aktuarlib" / "manifest.json"
    write(lab, name, new_markdown_cell("Meine Notiz"), new_code_cell("1"))
    stored = json.loads(manifest.read_bytes())
    stored["written"][name] = "an earlier version"
    manifest.write_text(json.dumps(stored), encoding="utf-8")
    page = visit(name)
    expect(page.get_by_text("Es gibt eine neuere Fassung.")).to_be_in_viewport()
    page.get_by_role("button", name="Kapitel zurücksetzen").click()
    (backup,) = page.wait_for_function("document.body.innerText.match(/12_pflegepool_[-_\\d]+.ipynb/)").json_value()
    assert "Meine Notiz" in (lab.folder / "sicherungen" / backup).read_text(encoding="utf-8")
    expect(page.get_by_text("Meine Notiz")).to_have_count(0)
    moves(page)


def test_a_lecturer_reveals_a_solution_step_by_step_and_moves_a_slider(visit):
    page = visit(KARUP)
    # A formula that is typeset above the heading, just as the test scrolls or clicks, would push it down.
    until(lambda: "$" not in page.get_by_role("article").inner_text())
    page.get_by_role("heading", name="Lösung zu a)").evaluate("heading => heading.scrollIntoView()")
    page.get_by_role("button", name="Präsentieren").click()
    expect(page.get_by_role("navigation")).to_be_hidden()
    expect(page.get_by_role("heading", name="Lösung zu a)")).to_be_in_viewport()
    steps = page.locator(".aktuarlib-solution p:visible")
    expect(steps).to_have_count(0)
    page.keyboard.press("Space")
    expect(visible(page, SOLUTION)).to_be_in_viewport()
    assert visible(page, SOLUTION).bounding_box()["height"] >= 24
    first = steps.count()
    page.keyboard.press("PageDown")
    assert steps.count() > first
    page.keyboard.press("Shift+Space")
    expect(steps).to_have_count(first)

    explorer = page.locator(".aktuarlib-explorer:visible")
    for _ in range(200):
        if not explorer.count():
            page.keyboard.press("PageDown")
    moves(page)
    expect(explorer).to_be_in_viewport(ratio=0.99)
    explorer.locator(".noUi-base").first.click()
    assert float(explorer.locator(".noUi-handle").first.get_attribute("aria-valuenow")) == pytest.approx(
        float(explorer.locator(".noUi-handle").first.get_attribute("aria-valuemax")) / 2, abs=1
    )
    page.keyboard.press("Escape")
    expect(page.get_by_role("navigation")).to_be_visible()
    expect(explorer.first).to_be_in_viewport()


def test_a_formula_links_to_its_derivation(visit):
    page = visit("19_formelsammlung.ipynb")
    page.get_by_role("link", name="Zweite Jahreshälfte").click()
    browser.wait_until_ready(page, "14_ausscheideordnungen.ipynb")
    expect(page.get_by_role("heading", name="Die zweite Jahreshälfte")).to_be_in_viewport()


def test_one_switch_gives_the_editor_and_is_remembered(lab, visit):
    write(lab, "formular.ipynb", new_code_cell(FORM))
    flip(visit(START), editor=True)
    page = visit("formular.ipynb")
    expect(page.get_by_role("menuitem", name="Ausführen")).to_be_visible()
    expect(page.get_by_text("läuft nicht von selbst")).to_be_in_viewport()
    browser.run_all(page)
    reveals(page)

    page = visit(START)
    moves(page)
    expect(visible(page, "Klicken Sie oben auf ein Thema")).to_have_count(0)
    expect(page.locator(".lm-TabBar-tab.jp-mod-dirty")).to_have_count(0)
    page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    browser.wait_until_ready(page)
    moves(page)

    add_to_title(page, " und dir")
    page.keyboard.press("Control+s")
    page.get_by_role("button", name="Kapitel zurücksetzen").click()
    expect(page.get_by_text("Das Kapitel ist zurückgesetzt.")).to_be_in_viewport()
    expect(page.get_by_text("und dir")).to_have_count(0)
    add_to_title(page, " und mir")
    flip(page, editor=False)
    expect(page.get_by_text("Sie haben dieses Kapitel geändert.")).to_be_visible()
    saved = (lab.folder / START).read_text(encoding="utf-8")
    assert "und mir" in saved and "widget-view" not in saved
    moves(page)


def test_ending_the_workbook_stops_the_server_and_another_window_says_so(lab, visit):
    other, page = visit(START), visit("19_formelsammlung.ipynb")
    page.get_by_role("button", name="Beenden").click()
    page.get_by_role("button", name="Ja, beenden").click()
    expect(page.get_by_text("Das Arbeitsheft ist beendet.")).to_be_visible()
    expect(other.get_by_role("alert")).to_contain_text("antwortet nicht mehr")
