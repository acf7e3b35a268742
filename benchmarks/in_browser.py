"""Slider move to new picture in Chromium, against ``interact`` drawing the same plot."""

import statistics
import tempfile
from pathlib import Path

import browser
import nbformat
from helpers import explorers
from playwright.sync_api import sync_playwright

TOPICS = ("t01", "t05", "t09")
BASELINE = """
import sys; sys.path.insert(0, {folder!r})
import ipywidgets, sliders
from IPython.display import Image, display
lead = next(control for control in explorer.controls if isinstance(control, sliders.Slider))
@ipywidgets.interact(value=lead.widget()[0])
def draw(value):
    display(Image(sliders.new_figure(explorer, **{{lead.name: value}})))
"""
# Presses arrow keys, and times from the last key to the last decoded picture.
PRESS = """async (cell, [keys, pause, quiet]) => {
    const handle = cell.querySelector('.noUi-handle');
    let shown = 0, pressed = 0;
    const loaded = () => { shown = performance.now(); };
    cell.addEventListener('load', loaded, true);
    const wait = ms => new Promise(resolve => setTimeout(resolve, ms));
    for (const key of keys) {
        pressed = performance.now();
        handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
        await wait(pause);
    }
    while (performance.now() - Math.max(shown, pressed) < quiet) await wait(20);
    cell.removeEventListener('load', loaded, true);
    return Math.max(shown - pressed, 0);
}"""
THERE_AND_BACK = ["ArrowRight"] * 4 + ["ArrowLeft"] * 4


def measure(cell):
    """The median of single steps, and how long the picture lags behind the end of a drag of 61 steps in a second."""
    cell.scroll_into_view_if_needed()
    steps = [cell.evaluate(PRESS, [[key], 0, 1000]) for key in THERE_AND_BACK * 2]
    lag = cell.evaluate(PRESS, [(THERE_AND_BACK * 8)[:61], 16, 2000])
    return statistics.median(step for step in steps if step), lag


def main():
    print("| explorer | step, ms | `interact`, ms | ratio | lag after a drag, ms |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch, browser.lab(Path(scratch) / "heft") as lab, sync_playwright() as p:
        chromium = browser.launch(p)
        for topic in TOPICS:
            name = next(name for name in explorers() if name.startswith(topic))
            ours = "from aktuarlib.topics.{} import pictures\nexplorer = pictures.{}()\nexplorer".format(
                *name.split(".")
            )
            code = [ours, BASELINE.format(folder=str(Path(__file__).resolve().parent))]
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in code])
            notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
            nbformat.write(notebook, lab.folder / f"{topic}.ipynb")
            page = lab.open(chromium, f"{topic}.ipynb")
            browser.run_all(page)
            cells = page.locator(".jp-CodeCell")
            cells.nth(1).locator("img").wait_for()
            (step, lag), (baseline, _) = measure(cells.nth(0)), measure(cells.nth(1))
            print(f"| {name} | {step:.0f} | {baseline:.0f} | {step / baseline:.2f} | {lag:.0f} |", flush=True)
            page.close()
