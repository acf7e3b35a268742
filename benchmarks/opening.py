"""From the click on a chapter to its first live slider: study mode against release 705ecb8, taken from git."""

import contextlib
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import browser
import psutil
import whole_runs
from helpers import ROOT
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import sync_playwright

from aktuarlib import exams

CHAPTERS = sorted(exams.topics())
START = "00_start.ipynb"
SLIDER = ".aktuarlib-explorer .noUi-handle"
IDLE = """name => {
    const panel = window.jupyterapp?.shell.currentWidget, kernel = panel?.sessionContext?.session?.kernel;
    return panel?.context?.path === name && kernel?.connectionStatus === 'connected' && kernel.status === 'idle'
        && !document.getElementById('jupyterlab-splash');
}"""
RUN_ALL = "() => window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)"
CLOSE = """async () => {
    const panel = window.jupyterapp.shell.currentWidget;
    await panel.sessionContext.shutdown();
    panel.dispose();
}"""


def unpack_release(folder):
    archive = subprocess.run(["git", "archive", "--format=zip", "705ecb8"], cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "aktuarlib"], check=True)
    return folder


def processor_seconds():
    total = 0
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            total += sum(process.cpu_times()[:2])
    return total


def settle():
    """Wait, as a reader would, until the browser and the kernels rest. The next kernel is then warm."""
    for _ in range(60):
        before = processor_seconds()
        time.sleep(1)
        if abs(processor_seconds() - before) < 0.08:
            return


def released(page, name):
    """Seconds to open the chapter and run all its cells, with no time for the hand to reach the menu."""
    link = page.locator(f'.jp-Notebook a[href*="{name}"]').first
    link.scroll_into_view_if_needed()
    start = time.perf_counter()
    link.dispatch_event("click")
    page.wait_for_function(IDLE, arg=name)
    page.evaluate(RUN_ALL)
    page.locator(SLIDER).first.wait_for(state="attached")
    seconds = time.perf_counter() - start
    page.evaluate(CLOSE)
    return seconds


def study(page, name):
    """Seconds to the first slider, and until every cell has run."""
    browser.go_to(page, START)
    settle()
    start = time.perf_counter()
    page.locator(f'.aktuarlib-sidebar a[href$="{name}"]').dispatch_event("click")
    page.wait_for_function(
        "([name, slider]) => document.body.dataset.notebook === name"
        " && document.querySelector(`.aktuarlib-chapter:not([hidden]) ${slider}`)",
        arg=[name, SLIDER],
    )
    first = time.perf_counter() - start
    browser.wait_until_ready(page, name)
    whole = time.perf_counter() - start
    settle()
    return first, whole


def main(chapters=CHAPTERS):
    print("| chapter | first slider, s | 705ecb8, s | ratio | whole chapter, s | baseline, s | ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        source = unpack_release(Path(scratch) / "source")
        with (
            browser.lab(Path(scratch) / "old", PYTHONPATH=str(source)) as old,
            browser.lab(Path(scratch) / "new") as new,
        ):
            chromium = browser.launch(playwright)
            before = chromium.new_page(viewport={"width": 1366, "height": 657})
            before.set_default_timeout(browser.PATIENCE)
            before.goto(f"{old.url}/lab/tree/{START}?token={old.token}")
            before.wait_for_function(IDLE, arg=START)
            now = new.open(chromium, START, 1366, 657)
            for number in chapters:
                name = f"{exams.topics()[number].notebook}.ipynb"
                first, whole = study(now, name)
                then = released(before, name) if (old.folder / name).exists() else None
                base, _ = whole_runs.run_all(
                    new_notebook(cells=[new_code_cell(whole_runs.BASELINE)]), new.folder / name
                )
                compared = f"{then:.1f} | {first / then:.2f}" if then else " | "
                row = f"{first:.1f} | {compared} | {whole:.1f} | {base:.1f} | {whole / base:.2f}"
                print(f"| {number:02d} | {row} |", flush=True)
            print(f"\nKernels left in study mode after {len(chapters)} chapters: {len(new.kernels())}")
