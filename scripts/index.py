"""Running uv's resolver against the package index that pip is configured with."""

import os
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@cache
def _environment() -> dict[str, str]:
    """uv does not read pip's settings, so it is told pip's index."""
    index = os.environ.get("PIP_INDEX_URL", "")
    for key in ("install.index-url", "global.index-url"):
        command = [sys.executable, "-m", "pip", "config", "get", key]
        index = index or subprocess.run(command, capture_output=True, encoding="utf-8").stdout.strip()
    return os.environ | ({"UV_DEFAULT_INDEX": index} if index else {})


def resolve(*arguments: str | Path, requirements: str | None = None) -> subprocess.CompletedProcess[str]:
    """``uv pip compile`` with bare pins as its output. ``requirements`` is what the argument "-" reads."""
    if not (uv := shutil.which("uv")):
        sys.exit("This script needs uv on PATH: pip install uv")
    command = [uv, "pip", "compile", "--quiet", "--system-certs", "--no-annotate", "--no-header", *map(str, arguments)]
    return subprocess.run(
        command, input=requirements, cwd=ROOT, env=_environment(), capture_output=True, encoding="utf-8"
    )
