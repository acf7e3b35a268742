"""Driving real JupyterLab in Chromium, for the browser tests and the benchmark."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

PATIENCE = 180_000


def launch(playwright):
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    path = os.environ.get("AKTUARLIB_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@dataclass
class Lab:
    folder: Path
    url: str
    token: str

    def api(self, path, method="GET"):
        request = urllib.request.Request(f"{self.url}/api/{path}?token={self.token}", method=method)
        return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60).read()

    def open(self, chromium, notebook, width=1366, height=900):
        """A new page with the notebook, once it is live or has said why it is not."""
        page = chromium.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(PATIENCE)
        page.goto(f"{self.url}/lab/tree/{notebook}?reset&token={self.token}")
        wait_until_ready(page, notebook)
        return page

    def kernels(self):
        return [kernel["id"] for kernel in json.loads(self.api("kernels"))]


@contextmanager
def lab(folder, python=sys.executable, **environment):
    """``aktuarlib lab`` on a free loopback port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    env = {key: value for key, value in os.environ.items() if key != "AKTUARLIB_PROGRESS"} | environment
    flags = ["--no-browser", "--allow-root", f"--port={port}", "--expose-app-in-browser"]
    log = folder.with_suffix(".log")
    with log.open("wb") as sink:
        command = [python, "-m", "aktuarlib", "lab", str(folder), *flags]
        server = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink, env=env, cwd=log.parent)
    running = None
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while not (found := re.search(r"(http://127\.0\.0\.1:\d+)/\S*token=(\w+)", log.read_text("utf-8", "replace"))):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text("utf-8", "replace")
            time.sleep(0.2)
        running = Lab(folder, *found.groups())
        yield running
    finally:
        try:
            if running:
                with suppress(OSError):  # a test may have ended it
                    running.api("shutdown", "POST")
                server.wait(30)
        finally:
            server.kill()


def wait_until_ready(page, notebook=None):
    page.wait_for_function(
        """notebook => {
            const { aktuarlib: state, notebook: shown } = document.body?.dataset ?? {};
            return state && state !== 'starting' && (!notebook || shown === notebook);
        }""",
        arg=notebook,
    )


def run_all(page):
    """Start a notebook that is not ours. One of ours runs by itself."""
    if page.evaluate("document.body.dataset.aktuarlib") == "waiting":
        page.get_by_role("button", name="Trotzdem starten").click()
    wait_until_ready(page)


def restart_kernel(page):
    """Reloading gives a chapter a new kernel."""
    page.reload()
    wait_until_ready(page)


def go_to(page, notebook):
    """Click a notebook in the sidebar."""
    page.locator(f'.aktuarlib-sidebar a[href$="/{notebook}"]').click()
    wait_until_ready(page, notebook)
