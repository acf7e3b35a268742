"""A box that shows one view at a time. A widget lives in the kernel until it is closed, so the last one is closed."""

from typing import Any

import ipywidgets as w

from aktuarlib.practice.pieces import is_shared

REVEAL = "aktuarlib-reveal"
"""The class of what a click brings: the page scrolls to it."""


def dispose(widget: w.Widget) -> None:
    """Close a widget and all within it."""
    for inner in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if isinstance(inner, w.Widget) and not is_shared(inner):
            dispose(inner)
    widget.close()


class Stage(w.VBox):
    """Holds one view, or none."""

    children: Any

    def present(self, view: w.DOMWidget | None) -> None:
        """Show ``view`` in place of the last."""
        before, self.children = self.children, [view.add_class(REVEAL)] if view else []
        for old in before:
            dispose(old)
