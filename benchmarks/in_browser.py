"""Slider move to new picture in study mode, against ``interact`` drawing the same plot in the same view."""

import statistics
import tempfile
from pathlib import Path

import browser
import nbformat
from opening import settle
from playwright.sync_api import sync_playwright

from aktuarlib import exams

TOPICS = (1, 5, 9)
BASELINE = """
import sys; sys.path.insert(0, {folder!r})
import ipywidgets, sliders
from IPython.display import Image, display
from aktuarlib.topics.t{notebook} import pictures as bilder
explorer = {call}
lead = next(control for control in explorer.controls if isinstance(control, sliders.Slider))
@ipywidgets.interact(value=ipywidgets.SelectionSlider(options=lead.options(), value=lead.start))
def draw(value):
    display(Image(sliders.new_figure(explorer, **{{lead.name: value}})))
"""
# Notes when a message last left the page, and when a picture last reached it.
TRACE = """() => {
    const send = WebSocket.prototype.send, heard = new WeakSet();
    window.received = 0;
    WebSocket.prototype.send = function (data) {
        window.sent = performance.now();
        if (!heard.has(this)) this.addEventListener('message', event => {
            if (event.data.byteLength > 8000) window.received = event.timeStamp;
        });
        heard.add(this);
        send.call(this, data);
    };
}"""
# Presses arrow keys, and times from the last key to the last loaded picture: in all, and in its three parts.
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
    while (performance.now() - Math.max(shown, pressed) < (shown ? quiet : 5000)) await wait(20);
    cell.removeEventListener('load', loaded, true);
    return [Math.max(shown - pressed, 0), sent - pressed, received - sent, shown - received];
}"""
THERE_AND_BACK = ["ArrowRight"] * 4 + ["ArrowLeft"] * 4


def medians(steps):
    return [statistics.median(part) for part in zip(*(step for step in steps if step[0]), strict=True)]


def measure(ours, baseline):
    """Single steps, taken in turn, and how long our picture lags behind the end of a drag of 61 steps in a second."""
    for cell in (ours, baseline):
        cell.scroll_into_view_if_needed()
        cell.page.evaluate(TRACE)
    settle()
    pairs = [[cell.evaluate(PRESS, [[key], 0, 400]) for cell in (ours, baseline)] for key in THERE_AND_BACK * 6]
    lag = ours.evaluate(PRESS, [(THERE_AND_BACK * 8)[:61], 16, 2000])[0]
    return *map(medians, zip(*pairs, strict=True)), lag


def main(topics=TOPICS):
    print("| explorer | step, ms | sending | server, kernel | showing | `interact`, ms | ratio | lag, ms |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch, browser.lab(Path(scratch) / "heft") as lab, sync_playwright() as p:
        chromium = browser.launch(p)
        for topic in (exams.topics()[number] for number in topics):
            cells = nbformat.read(lab.folder / f"{topic.notebook}.ipynb", 4).cells
            first = next(cell for cell in cells if "explorer" in cell.metadata.get("tags", ()))
            code = BASELINE.format(
                folder=str(Path(__file__).resolve().parent), notebook=topic.notebook, call=first.source
            )
            nbformat.write(
                nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), lab.folder / "interact.ipynb"
            )
            chapter, plain = (lab.open(chromium, f"{name}.ipynb") for name in (topic.notebook, "interact"))
            browser.run_all(plain)
            plain.locator(".aktuarlib-cell img").wait_for()
            ours, theirs, lag = measure(chapter.locator(f'[data-id="{first.id}"]'), plain.locator(".aktuarlib-cell"))
            times = " | ".join(f"{value:.0f}" for value in (*ours, theirs[0]))
            name = f"{topic.number:02d} {first.source.removeprefix('bilder.')}"
            print(f"| {name} | {times} | {ours[0] / theirs[0]:.2f} | {lag:.0f} |", flush=True)
            for page in (chapter, plain):
                page.goto("about:blank")
                page.close()
