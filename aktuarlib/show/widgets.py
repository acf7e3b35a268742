"""Small pieces that the explorers, exercises and upload forms share."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as w

from aktuarlib.show.output import Output

_TONES = {"info": "#0b4f8a", "good": "#1b7837", "bad": "#c1121f"}


def notice(text: str, tone: str = "info") -> str:
    """``text`` as an HTML callout. It is escaped and never typeset."""
    if not text:
        return ""
    style = f"border-left:4px solid {_TONES[tone]};padding:4px 10px;line-height:1.5;white-space:pre-line"
    return f'<div role="status" class="mathjax_ignore" style="{style}">{escape(text)}</div>'


def button(text: str, action: Callable[[], Any], primary: bool = False) -> w.Button:
    """A button as wide as its text."""
    made = w.Button(description=text, button_style="primary" if primary else "", layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def row(*children: w.Widget) -> w.Box:
    """Widgets side by side, wrapping on a narrow screen."""
    return w.Box(children, layout={"flex_flow": "row wrap", "align_items": "center"})


def dropdown(label: str, options: Any, **more: Any) -> w.Dropdown:
    """A dropdown whose label and options are never cut off."""
    layout = {"width": "max-content", "max_width": "98%", "margin": "2px 16px 2px 2px"}
    return w.Dropdown(description=label, options=options, style={"description_width": "initial"}, layout=layout, **more)


class Page(w.Output):
    """Markdown with formulas, or any cell output, inside a widget."""

    def show(self, *parts: str | dict[str, Any]) -> "Page":
        """Replace the content. A string is Markdown; a dict is a MIME bundle."""
        bundles = ({"text/markdown": part} if isinstance(part, str) else part for part in parts if part)
        self.outputs = tuple({"output_type": "display_data", "data": data, "metadata": {}} for data in bundles)
        return self


def placeholder(what: str, widget: w.Widget) -> Output:
    """``widget``, and for the saved notebook a line that says what it is."""
    return Output({"text/markdown": f"*{what}*", "text/plain": what}).live(widget)
