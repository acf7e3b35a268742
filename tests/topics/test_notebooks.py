"""The stored notebooks: complete, in the common form, and in agreement with the printed results."""

import copy
import re

import nbformat
import pytest
from helpers import ROOT, explorers

from aktuarlib import exams, resources
from aktuarlib.practice import casebook
from aktuarlib.show.output import WIDGET_VIEW
from aktuarlib.workbook import cells

NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in resources.notebooks()}
each_notebook = pytest.mark.parametrize("name", NOTEBOOKS)
each_topic = pytest.mark.parametrize("topic", exams.topics().values(), ids=lambda topic: f"t{topic.notebook}")
ROLES = {"task", "hint", "answer", "solution"}


def outputs(name):
    return [(cell, output) for cell in NOTEBOOKS[name].cells for output in cell.get("outputs", [])]


def compared(name):
    for cell, output in outputs(name):
        for record in output.get("metadata", {}).get("aktuarlib", {}).get("figures", []):
            yield cell, record


def headings(name):
    markdown = "\n".join(cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "markdown")
    return re.findall(r"^#+ (.+)$", markdown, re.M)


def test_the_topics_cover_all_tasks_and_figures():
    tasks = [task for topic in exams.topics().values() for task in topic.tasks]
    assert sorted(tasks) == sorted(task for paper in exams.papers().values() for task in paper.points)
    assert len(tasks) == 22 and len(exams.figures()) == 85
    assert all(figure.startswith(tuple(tasks)) for figure in exams.figures())


@each_topic
def test_every_printed_figure_is_recomputed_with_its_verdict(topic):
    shown = {record["id"]: (cell, record) for cell, record in compared(topic.notebook)}
    wanted = {key: figure for key, figure in exams.figures().items() if key.startswith(tuple(topic.tasks))}
    assert shown.keys() == wanted.keys()
    for key, (cell, record) in shown.items():
        assert "solution" in cells.tags(cell), key
        assert record["verdict"] == (wanted[key].slip or "agrees"), key
        assert float(record["value"]) == pytest.approx(wanted[key].recomputed, rel=1e-9, abs=1e-12), key


@each_topic
def test_every_task_has_its_text_hint_and_solution(topic):
    own = NOTEBOOKS[topic.notebook].cells
    tasks = topic.tasks or [f"heft{topic.number}.1", f"heft{topic.number}.2"]
    for task in tasks:
        roles = [role for cell in own if task in cells.tags(cell) for role in cells.tags(cell) & ROLES]
        assert roles[0] == "task" and {"hint", "solution"} <= set(roles), task
        case, head = casebook.chapter_task(task), next(cell.source for cell in own if task in cells.tags(cell))
        assert f"{case.points:g} Punkte".replace(".", ",") in head and (topic.tasks or "keine DAV-Aufgabe" in head)
        fields = "".join(cell.source for cell in own if {task, "answer"} <= cells.tags(cell))
        for part in case.parts:
            assert part.form == "essay" or f'"{part.key}"' in fields or f'ask("{task}")' in fields, part.key
    for cell in own:
        assert len(cells.tags(cell) & ROLES) == len(cells.tags(cell) & set(tasks)) <= 1, cell.source


@each_topic
def test_a_fold_holds_its_solution_and_nothing_else(topic):
    fold = 0
    for cell in NOTEBOOKS[topic.notebook].cells:
        if 0 < cells.heading_level(cell) <= fold:
            fold = 0
        if cell.metadata.get("jp-MarkdownHeadingCollapsed"):
            assert "\n" not in cell.source, "a folded heading stands alone in its cell"
            fold = cells.heading_level(cell)
        assert bool(fold) == ("solution" in cells.tags(cell)), cell.source[:80]


@each_topic
def test_a_topic_has_the_common_outline(topic):
    own, titles = NOTEBOOKS[topic.notebook].cells, headings(topic.notebook)
    assert own[0].source.startswith(f"# {topic.number:02d} · ") and "In English:" in own[0].source
    outline = ["Die Idee", "Typische Fehler", "Zusammenfassung", "Quellen", "Üben"]
    assert [title for title in titles if title in outline] == outline
    assert own[-1].source == f"practice.exercises({topic.number})"
    live = [cell for cell in own if "explorer" in cells.tags(cell)]
    assert live and all("image/png" in cell.outputs[0].data for cell in live)
    for name in explorers():
        if name.startswith(f"t{topic.number:02d}"):
            assert any(f".{name.split('.')[1]}(" in cell.source for cell in live), f"{name} is never shown"


@each_notebook
def test_the_stored_form_lets_nbval_check_every_cell(name):
    notebook = NOTEBOOKS[name]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        assert "nbval" not in f"{cell.source}{cell.metadata}".lower()
        assert not re.search(r"exams\.figures?\(|printed\.csv", cell.source), "results are computed, not looked up"
    for _, output in outputs(name):
        assert output.output_type in ("execute_result", "display_data") and WIDGET_VIEW not in output.data
        assert not re.search(r"weicht ab Sind|np\.float|0x[0-9a-f]{6}", output.data["text/plain"])
        assert "image/png" not in output.data or output.metadata["image/png"]["alt"]
    refreshed = copy.deepcopy(notebook)
    cells.lay_out(refreshed)
    cells.drop_widgets(refreshed)
    assert refreshed == notebook


@each_notebook
def test_links_between_notebooks_reach_their_headings(name):
    for cell in NOTEBOOKS[name].cells:
        for target, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", cell.source * (cell.cell_type != "code")
        ):
            other = target.removesuffix(".ipynb") or name
            assert other in NOTEBOOKS, target
            by_cell = [f"cell-id={linked.id}" for linked in NOTEBOOKS[other].cells]
            # JupyterLab does not find a heading whose link needs percent-encoding.
            by_title = [title.replace(" ", "-") for title in headings(other) if title.isascii()]
            assert not anchor or anchor in by_cell + by_title, anchor


@each_notebook
def test_no_text_tells_a_learner_to_run_or_edit_code(name):
    texts = [cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "markdown"]
    for text in texts + [output.data["text/plain"] for _, output in outputs(name)]:
        assert not re.search(r"Zellen? aus(führen|\b)|in der Zelle|graue[nr]? K[aä]sten|Umschalt\+Eingabe", text), text


def test_the_errata_name_every_wrong_figure():
    errata = (ROOT / "docs" / "errata.md").read_text(encoding="utf-8")
    assert [key for key, figure in exams.figures().items() if figure.slip and key not in errata] == []
