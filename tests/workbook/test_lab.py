"""Real JupyterLab in Chromium."""

import json
import sys
import urllib.error
import urllib.request

import browser
import openpyxl
import pytest
from playwright.sync_api import expect

from aktuarlib import practice, resources

expect.set_options(timeout=60_000)
KARUP = "01_karup_ausgleich.ipynb"
SOLUTION = "Schritt 1: vereinfachen."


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
    pages = []
    yield lambda notebook: pages.append(lab.open(chromium, notebook)) or pages[-1]
    for page in pages:
        page.close()


def test_the_server_wants_its_token_and_knows_only_our_kernel(lab):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{lab.url}/api/contents")
    kernels = json.loads(lab.api("kernelspecs"))["kernelspecs"]
    assert list(kernels) == ["python3"] and kernels["python3"]["spec"]["argv"][0] in ("python", sys.executable)


def test_it_opens_in_german_on_the_start_page(lab, chromium):
    page = chromium.new_page()
    page.goto(f"{lab.url}/?token={lab.token}", timeout=browser.PATIENCE)
    expect(page.get_by_role("menuitem", name="Ausführen")).to_be_visible()
    expect(page.locator(".lm-TabBar-tab.jp-mod-current")).to_contain_text("00_start")
    page.close()


def test_a_learner_runs_a_notebook_moves_a_slider_and_reopens_it(lab, visit):
    original = (resources.NOTEBOOKS / KARUP).read_bytes()
    page = visit(KARUP)
    expect(page.get_by_role("heading", name="Lösung zu a)")).to_be_visible()
    expect(page.get_by_text(SOLUTION).locator("visible=true")).to_have_count(0)
    browser.run_all(page)
    explorer = page.locator(".aktuarlib-explorer").first
    picture = explorer.locator("img")
    expect(picture).to_be_visible()
    expect(page.get_by_text(SOLUTION).locator("visible=true")).to_have_count(0)
    before, source = picture.screenshot(), picture.get_attribute("src")
    explorer.locator(".noUi-handle").first.press("ArrowRight")
    expect(picture).not_to_have_attribute("src", source)
    expect(explorer).to_contain_text("46 Jahre")
    assert picture.screenshot() != before
    page.locator(".jp-showHiddenCellsButton").first.click()
    expect(page.get_by_text(SOLUTION).locator("visible=true")).to_have_count(1)

    browser.command(page, "docmanager:save")
    browser.restart_kernel(page)
    page.close()
    assert "widget-view" not in (lab.folder / KARUP).read_text(encoding="utf-8")
    page = visit(KARUP)
    expect(page.locator(".jp-Cell", has_text="bilder.cubics()").locator(".jp-RenderedImage img")).to_be_visible()
    expect(page.get_by_text("model not found")).to_have_count(0)
    assert (resources.NOTEBOOKS / KARUP).read_bytes() == original != (lab.folder / KARUP).read_bytes()


def test_an_uploaded_file_is_asked_about_and_comes_back_as_a_spreadsheet(visit, tmp_path):
    lines = [f"{x};1000;{x - 20};2000;{x - 30}" for x in range(40, 70)]
    path = tmp_path / "bestand.csv"
    path.write_text("\n".join(["Alter;Bestand Männer;Tote Männer;Bestand Frauen;Tote Frauen", *lines]), "cp1252")
    page = visit(KARUP)
    browser.run_all(page)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Datei wählen").click()
    chooser.value.set_files(path)
    page.get_by_label("Geschlecht").select_option(label="Frauen")
    with page.expect_download() as download:
        page.get_by_role("link", name="Als XLSX speichern").click()
    download.value.save_as(tmp_path / "result.xlsx")
    head, *rows = openpyxl.load_workbook(tmp_path / "result.xlsx").active.values
    assert dict(zip(head, rows[10], strict=True))["Karup in ‰"] == pytest.approx(10)


def test_progress_survives_a_kernel_restart(visit):
    page = visit("17_training.ipynb")
    browser.run_all(page)
    page.get_by_placeholder("Nr. (frei lassen: neu)").fill("7")
    page.get_by_role("button", name="Nächste Aufgabe").click()
    field = page.get_by_placeholder("Ihr Ergebnis")
    field.fill(practice.generate("karup.slope", 7).result)
    field.press("Enter")
    expect(page.get_by_role("status").filter(has_text="Richtig.")).to_be_visible()
    browser.restart_kernel(page)
    browser.run_all(page)
    expect(page.get_by_text("Gespeicherte Versuche: 1, davon gelungen: 1")).to_be_visible()


def test_exam_answers_survive_a_kernel_restart(visit):
    page = visit("18_probeklausur.ipynb")
    browser.run_all(page)
    page.get_by_role("button", name="Klausur beginnen").click()
    expect(page.get_by_role("timer")).to_contain_text("Restzeit: 2:59")
    field = page.get_by_placeholder("Ihr Ergebnis").first
    field.fill("12 oder so")
    expect(page.get_by_text("noch nicht als Zahl lesbar")).to_be_visible()
    browser.restart_kernel(page)
    browser.command(page, "notebook:clear-all-cell-outputs")
    browser.run_all(page)
    expect(field).to_have_value("12 oder so")


def test_a_notebook_works_as_slides_with_live_sliders(visit):
    page = visit("16_unterjaehrige_renten.ipynb")
    browser.run_all(page)
    explorer = page.locator(".aktuarlib-explorer").first
    explorer.locator("img").click()
    browser.command(page, "deck:start")
    expect(page.get_by_role("heading", name="Die Idee")).to_be_hidden()
    source = explorer.locator("img").get_attribute("src")
    explorer.locator(".noUi-base").first.click(position={"x": 2, "y": 2})
    expect(explorer.locator("img")).not_to_have_attribute("src", source)
    page.keyboard.press("PageDown")
    expect(explorer).to_be_hidden()
    page.keyboard.press("Shift+Space")
    expect(explorer).to_be_visible()
    page.keyboard.press("Shift+Escape")
    expect(page.get_by_role("heading", name="Die Idee")).to_be_visible()


def test_a_formula_links_to_its_derivation(visit):
    page = visit("19_formelsammlung.ipynb")
    page.get_by_role("link", name="Zweite Jahreshälfte").click()
    expect(page.get_by_role("heading", name="Die zweite Jahreshälfte")).to_be_in_viewport()
