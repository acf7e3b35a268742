"""Telling versions of a notebook apart by what a person wrote. Outputs, folds and metadata do not count."""

import json
from functools import cache
from pathlib import Path

from aktuarlib.files import digest


def fingerprint(content: bytes, only_code: bool = False) -> str:
    """A hash of the cells' text, leaving out empty cells. For a file that is no notebook, a hash of its bytes."""
    try:
        cells = [(cell["cell_type"], "".join(cell["source"]).strip()) for cell in json.loads(content)["cells"]]
    except (ValueError, KeyError, TypeError):
        return digest(content)
    return digest(json.dumps([cell for cell in cells if cell[1] and (cell[0] == "code" or not only_code)]).encode())


@cache
def released() -> dict[str, dict[str, str]]:
    """Per notebook of release 705ecb8, the hash of its ``bytes`` and the fingerprints of its ``text`` and ``code``.

    That release recorded only the first, which changes when a notebook is merely run and saved.
    """
    return dict(json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8")))
