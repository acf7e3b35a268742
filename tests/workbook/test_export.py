"""Handouts, slides and exam papers, opened from disk in Chromium."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from helpers import explorers
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from aktuarlib import cli, exams, resources, show
from aktuarlib.workbook import cells, render

TOPICS = [topic.notebook for topic in exams.topics().values()]
FILES = [
    *(f"solutions/{path.stem}" for path in resources.notebooks()),
    *(f"{edition}/{name}" for edition in ("tasks", "slides") for name in TOPICS),
    *(f"{edition}/index" for edition in ("solutions", "tasks", "slides", "exam")),
    "exam/probeklausur_3",
    "exam/probeklausur_3_loesungen",
]
FORMULA_FAULTS = """() => {
    const faults = [...document.querySelectorAll('[data-mjx-error], merror')].map(e => e.dataset.mjxError);
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const node = texts.currentNode;
        if (node.parentElement.closest('script, style, pre, code, .on-paper')) continue;
        if (/[$]|\\\\[a-z]|\\*\\*/.test(node.data)) faults.push(node.data);
    }
    return faults;
}"""
SHOWING_TOO_MUCH = """() => [...document.querySelectorAll('details')]
    .filter(fold => fold.open || fold.children.length < 2).map(fold => fold.outerHTML.slice(0, 80))"""
CUT_OFF = """([selector, width, height]) => [...document.querySelectorAll(selector)].filter(element => {
    const box = element.getBoundingClientRect();
    return box.width && (box.left < -1 || box.right > width + 1 || box.bottom > height + 1);
}).map(element => element.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """The file of a name in FILES; an edition is exported when it is first needed."""
    out = tmp_path_factory.mktemp("export")

    def file(name):
        edition = name.partition("/")[0]
        if not (out / edition).exists():
            command = (
                ["exam", "--seed", "3"]
                if edition == "exam"
                else ["export", str(resources.NOTEBOOKS), "--edition", edition]
            )
            assert cli.main([*command, "--out", str(out / edition)]) == 0
            expected = {f"{other}.html" for other in FILES if other.startswith(edition)}
            assert {f"{edition}/{path.name}" for path in (out / edition).iterdir()} == expected
        return out / f"{name}.html"

    return file


@pytest.mark.parametrize("name", FILES, ids=lambda name: name.replace("_", "-"))
def test_a_file_works_offline_and_nothing_is_cut_off(exported, opened, name):
    path = exported(name)
    assert path.stat().st_size < (12_000_000 if "17_training" in name else 6_000_000)
    page = opened(path)
    if name.startswith("solutions"):
        assert page.evaluate(SHOWING_TOO_MUCH) == []
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        assert not re.search(r"Zellen? |Menü|Schalter", page.evaluate("document.body.innerText"))
    assert page.evaluate(FORMULA_FAULTS) == []
    assert page.evaluate("[...document.images].every(image => image.alt && image.naturalWidth)")
    for href in set(page.evaluate("[...document.querySelectorAll('a[href]')].map(a => a.getAttribute('href'))")):
        if not href.startswith(("https:", "#/")):
            target, _, anchor = unquote(href).partition("#")
            text = (path.with_name(target) if target else path).read_text(encoding="utf-8")
            assert not anchor or f'id="{anchor}"' in text, href
    if name.startswith("slides") and path.stem != "index":
        assert page.locator(".fragment").count() > 5
        for k in range(page.evaluate("Reveal.getTotalSlides()")):
            page.evaluate(f"Reveal.slide({k})")
            assert page.evaluate(CUT_OFF, [".present .sheet :not(svg *)", 1280, 720]) == [], f"slide {k + 1}"
            assert page.evaluate("Number(document.querySelector('.present .body').style.zoom)") > 0.6, f"slide {k + 1}"
        return
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("details:not([open], .code), details.code:visible").count() == 0
    page.set_viewport_size({"width": 658, "height": 900})  # A4 less its margins
    assert page.evaluate(CUT_OFF, ["table, img, mjx-container > svg, pre", 658, 1e9]) == []
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("edition", ["solutions", "slides"])
def test_the_lead_slider_works_in_the_file(exported, opened, edition):
    page = opened(exported(f"{edition}/01_karup_ausgleich"))
    explorer = page.locator(".explorer").first
    shown = explorer.locator(".frame:not([hidden]) img")
    before = shown.get_attribute("src")
    explorer.locator("input").evaluate("e => { e.value = 0; e.dispatchEvent(new Event('input', {bubbles: true})) }")
    assert shown.get_attribute("src") != before and explorer.locator("output").text_content() == "29\u00a0Jahre"
    assert page.locator("details[open]").count() == 0


@pytest.mark.parametrize("edition", ["solutions", "slides"])
def test_each_control_of_an_explorer_moves_in_the_file(exported, opened, edition):
    page = opened(exported(f"{edition}/08_zillmerung_rueckkauf"))
    live = explorers()["t08_zillmerung_rueckkauf.reserves"]()
    figure = page.locator(".explorer").first
    if edition == "slides":
        figure.evaluate("e => Reveal.slide(Reveal.getIndices(e.closest('section')).h)")
    shown = figure.locator(".frame:visible")

    def shows(**changes):
        return shown.locator(".figures").text_content() == render.soup(live.view(**changes).html()).get_text()

    assert shows() and figure.locator("option").count() == len(live.controls) > 3
    for control in live.controls:
        figure.get_by_role("combobox").select_option(label=control.label)
        before, (text, value) = shown.locator("img").get_attribute("src"), control.options()[-1]
        assert shows() and f"{control.label}:" not in figure.locator("figcaption").inner_text()
        figure.get_by_role("slider", name=control.label).press("End")
        assert figure.locator("output").text_content() == text and shows(**{control.name: value})
        assert shown.locator("img").get_attribute("src") != before
    figure.get_by_role("button", name="Zurücksetzen").click()
    assert shows() and page.locator("details[open]").count() == 0


def test_on_a_phone_the_slider_keeps_the_part_of_the_picture_that_is_in_view(exported, opened):
    page = opened(exported("solutions/08_zillmerung_rueckkauf"))
    page.set_viewport_size({"width": 390, "height": 800})
    figure = page.locator(".explorer").first
    figure.locator(".picture:visible").evaluate("e => e.scrollTo(200, 0)")
    figure.get_by_role("slider").press("Home")
    assert figure.locator(".picture:visible").evaluate("e => e.scrollLeft") == 200


@pytest.mark.parametrize("topic", exams.topics().values(), ids=lambda topic: str(topic.number))
def test_the_tasks_edition_gives_nothing_away(exported, topic):
    page = render.soup(exported(f"tasks/{topic.notebook}").read_text(encoding="utf-8")).main
    text = page.get_text().replace("{,}", ",").replace("\u00a0", " ")
    assert len(page.select(".room")) == (len(topic.tasks) or 2) and not page.select("details, .explorer, .live")
    for cell in nbformat.read(resources.NOTEBOOKS / f"{topic.notebook}.ipynb", 4).cells:
        for sentence in re.findall(r"[\w ,]{70,}", cell.source) if cell.cell_type == "markdown" else ():
            if cells.tags(cell) & {"task", "hint", "solution"}:
                assert (sentence.strip() in text) == ("task" in cells.tags(cell)), sentence
    introduction = text.partition("Punkte)\n")[0]
    for key, figure in exams.figures().items():
        printed = show.number(figure.printed, figure.decimals)
        if key.startswith(tuple(topic.tasks)) and len(printed.strip("0,.")) >= 5:
            assert printed not in introduction, key


def own_notebook(path, *code):
    text = new_markdown_cell("# Mein <Heft>\n\n[weg](fehlt.ipynb) ![Bild](https://example.invalid/a.png)")
    nbformat.write(new_notebook(cells=[text, *map(new_code_cell, code)]), path)
    return str(path)


def test_own_notebooks_are_run_and_a_failure_leaves_earlier_output_whole(tmp_path, capsys):
    good, bad = own_notebook(tmp_path / "gut.ipynb", "print('<i>', 6 * 7)"), own_notebook(tmp_path / "böse.ipynb", "1")
    out = tmp_path / "out"
    assert cli.main(["export", good, bad, "--out", str(out)]) == 0
    html, earlier = (out / "gut.html").read_text(encoding="utf-8"), (out / "böse.html").read_bytes()
    assert "&lt;i&gt; 42" in html and 'href="fehlt' not in html and 'src="https' not in html
    own_notebook(tmp_path / "böse.ipynb", "1", "x = 1 / 0")
    (out / "gut.html").write_text(html.replace("42", "43"), encoding="utf-8")
    assert cli.main(["export", good, bad, "--out", str(out)]) == 1
    assert "böse.ipynb, Zelle 3 („x = 1 / 0“): ZeroDivisionError" in capsys.readouterr().err
    assert (out / "böse.html").read_bytes() == earlier and (out / "gut.neu.html").exists()
    assert "&lt;i&gt; 43" in (out / "gut.html").read_text(encoding="utf-8")


def test_a_picture_beside_the_notebook_is_embedded_and_a_fold_stays_whole(tmp_path):
    (tmp_path / "heft").mkdir()
    for path in (tmp_path / "heft" / "ein bild.png", tmp_path / "fremd.png"):
        path.write_bytes(b"PNG")
    source = '<details><summary>H</summary>\n\n![a](ein%20bild.png) <img src="../fremd.png">\n\n</details>'
    fold = render.soup(render.markdown(source, tmp_path / "heft")).details
    assert [image["src"] for image in fold.select("img")] == ["data:image/png;base64,UE5H"]


def test_bad_arguments_are_named(tmp_path, capsys):
    (tmp_path / "kaputt.ipynb").write_text("{", encoding="utf-8")
    for arguments, message in [
        (["export", "99"], "Zu „99“"),
        (["export", str(tmp_path / "kaputt.ipynb")], "kaputt.ipynb ist kein lesbares Notebook"),
        (["exam", "--seed", "1", "--pass-mark", "500"], "Bestehensgrenze"),
    ]:
        assert cli.main([*arguments, "--out", str(tmp_path / "out")]) == 1 and message in capsys.readouterr().err


def test_the_exam_paper_holds_no_solution(exported):
    paper, solved = (exported(f"exam/probeklausur_3{end}").read_text(encoding="utf-8") for end in ("", "_loesungen"))
    assert "Ergebnis: <strong>" in solved and "Ergebnis: <strong>" not in paper and "Sprachmodell" in paper
