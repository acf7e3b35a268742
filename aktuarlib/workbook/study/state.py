"""What study mode remembers: the switch, the last chapter, and the reading position in each notebook."""

import contextlib
import json
from pathlib import Path
from typing import Any

from aktuarlib.files import write_whole

_EMPTY: dict[str, Any] = {"editor": False, "last": "", "places": {}}


class State:
    """Kept in a JSON file. What is damaged there is forgotten; what cannot be written lasts while the server runs."""

    def __init__(self, path: Path) -> None:
        self.path, self.values = path, dict(_EMPTY)
        with contextlib.suppress(OSError, ValueError):
            self._merge(json.loads(path.read_text(encoding="utf-8")))

    def change(self, changes: Any) -> None:
        """Take over and store ``changes``. Their ``places`` are added to the known ones."""
        self._merge(changes)
        with contextlib.suppress(OSError):
            write_whole(self.path, json.dumps(self.values, indent=1))

    def _merge(self, changes: Any) -> None:
        for key, empty in _EMPTY.items():
            if isinstance(changes, dict) and isinstance(changes.get(key), type(empty)):
                self.values[key] = self.values[key] | changes[key] if key == "places" else changes[key]
