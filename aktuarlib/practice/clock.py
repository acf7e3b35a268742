"""The clock of a sitting."""

import threading
from datetime import datetime, timedelta

import ipywidgets as w

from aktuarlib.practice import progress


def duration(span: timedelta) -> str:
    """2:59:07."""
    seconds = round(abs(span.total_seconds()))
    return f"{seconds // 3600}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"


class Clock(w.HTML):
    """Counts down to ``end``, and on beyond it. Its thread runs only while the clock is on a page."""

    def __init__(self, end: datetime) -> None:
        self._end, self._stopped = end, threading.Event()
        super().__init__(_view_count=0, layout={"margin": "2px 14px 2px 2px"})
        self._show()
        self.observe(self._viewed, "_view_count")

    def _viewed(self, _: object) -> None:
        self._stopped.set()
        if self._view_count:
            self._stopped = threading.Event()
            threading.Thread(target=self._tick, args=[self._stopped], name="aktuarlib-clock", daemon=True).start()

    def _tick(self, stopped: threading.Event) -> None:
        while not stopped.wait(1):
            self._show()

    def _show(self) -> None:
        left = self._end - progress.now()
        text = "Restzeit" if left > timedelta() else "Die Zeit ist um. Überzogen"
        self.value = f'<b role="timer" style="font-size:16px;white-space:nowrap">{text}: {duration(left)}</b>'

    def close(self) -> None:
        self._stopped.set()
        super().close()
