"""Loading each page of the solutions edition from disk, against chapter 08 as release 705ecb8 exported it."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import browser
from opening import unpack_release
from playwright.sync_api import sync_playwright


def load(chromium, path, *states):
    """Seconds until the page has reached each state; the median of three."""
    runs = []
    for _ in range(3):
        page, start = chromium.new_page(), time.perf_counter()
        page.goto(path.as_uri(), wait_until="commit")
        runs.append([])
        for state in states:
            page.wait_for_function(f"document.body?.dataset.{state}")
            runs[-1].append(time.perf_counter() - start)
        page.close()
    return [statistics.median(times) for times in zip(*runs, strict=True)]


def main():
    print("| page | MB | usable, s | ratio | all typeset, s | ratio |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        export = [sys.executable, "-m", "aktuarlib", "export", "--out"]
        released = os.environ | {"PYTHONPATH": str(unpack_release(Path(scratch) / "source"))}
        subprocess.run([*export, "old", "8"], cwd=scratch, env=released, check=True, capture_output=True)
        subprocess.run([*export, "new"], cwd=scratch, check=True, capture_output=True)
        chromium = browser.launch(playwright)
        (base,) = load(chromium, next(Path(scratch).glob("old/08*")), "ready")
        for path in sorted(Path(scratch).glob("new/[0-9]*")):
            times = (f"{each:.2f} | {each / base:.2f}" for each in load(chromium, path, "usable", "ready"))
            print(f"| {path.stem} | {path.stat().st_size / 1e6:.1f} | {' | '.join(times)} |", flush=True)
        print(f"\nChapter 08 of 705ecb8: {base:.2f} s")
