"""Every benchmark beside its baseline: ``python benchmarks/run.py [PART...]``, with the parts listed below."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import handouts  # noqa: E402
import in_browser  # noqa: E402
import library  # noqa: E402
import opening  # noqa: E402
import sliders  # noqa: E402
import whole_runs  # noqa: E402

PARTS = {
    "sliders": sliders.main,
    "browser": in_browser.main,
    "opening": opening.main,
    "library": library.main,
    "notebooks": whole_runs.notebooks,
    "export": whole_runs.export,
    "handouts": handouts.main,
    "staff": whole_runs.staff,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name}\n", flush=True)
        PARTS[name]()
