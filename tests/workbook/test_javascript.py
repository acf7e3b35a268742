"""All of the project's JavaScript passes oxlint, with the rules in .oxlintrc.json."""

import os
import re
import shutil
import subprocess
import sysconfig

import pytest
from helpers import ROOT

OXLINT = shutil.which("oxlint", path=sysconfig.get_path("scripts"))
pytestmark = pytest.mark.skipif(not OXLINT and not os.environ.get("CI"), reason="oxlint is not installed")


def lint(*paths):
    command = [OXLINT, "--config", ROOT / ".oxlintrc.json", "--deny-warnings", "--format", "default", *paths]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def test_every_script_is_clean():
    scripts = [path for folder in ("aktuarlib", "tests", "benchmarks") for path in (ROOT / folder).rglob("*.js")]
    done = lint(*scripts)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(re.search(r"on (\d+) files", done.stdout)[1]) == len(scripts)


def test_a_misspelt_name_is_found(tmp_path):
    (tmp_path / "slip.js").write_text("documnet.title = 'x';\n", encoding="utf-8")
    done = lint(tmp_path / "slip.js")
    assert done.returncode == 1 and "documnet" in done.stdout
