"""An IPython extension for the waiting kernel. It does beforehand what every chapter would start with."""

import contextlib
import gc
import importlib
from typing import Any

from aktuarlib import exams, show


def load_ipython_extension(_: Any) -> None:
    """Import the library and the topics, and load the fonts by drawing once."""
    with contextlib.suppress(Exception):  # whatever fails here fails again in the chapter, which reports it
        show.chart(show.Panel([show.Line([0, 1], [0, 1], r"$\alpha_x$")], title="Titel"), alt="")
        importlib.import_module("aktuarlib.practice").kinds()
        for topic in exams.topics().values():
            with contextlib.suppress(ImportError):
                importlib.import_module(f"aktuarlib.topics.t{topic.notebook}.pictures")
    gc.freeze()  # the collector would otherwise walk all these modules in the middle of a slider's step
