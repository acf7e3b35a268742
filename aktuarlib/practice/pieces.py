"""Widgets that share their layout and style.

Each layout and style is a model of its own, which the browser builds from several messages. A chapter's fields have
hundreds of widgets, so sharing them more than halves that work. Never change a shared one.
"""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from aktuarlib.show import widgets

_shared: dict[tuple[Any, ...], w.Widget] = {}


def shared(kind: Any = w.Layout, **values: str) -> Any:
    """The one layout or style with these values."""
    key = (kind, *values.items())
    if key not in _shared or _shared[key].comm is None:
        _shared[key] = kind(**values)
    return _shared[key]


def is_shared(widget: w.Widget) -> bool:
    """Whether other widgets may use ``widget`` too."""
    return widget in _shared.values()


def button(text: str, action: Callable[[], Any], primary: bool = False, **layout: str) -> w.Button:
    """A button, by default as wide as its text."""
    look = {"layout": shared(**layout or {"width": "auto"}), "style": shared(w.ButtonStyle)}
    made = w.Button(description=text, button_style="primary" if primary else "", **look)
    made.on_click(lambda _: action())
    return made


def html(value: str = "") -> w.HTML:
    """A piece of HTML."""
    return w.HTML(value, layout=shared(), style=shared(w.HTML.style.klass))


def page(text: str = "", **layout: str) -> widgets.Page:
    """Markdown with formulas."""
    return widgets.Page(layout=shared(**layout)).show(text)


def row(*children: w.Widget) -> w.Box:
    """Widgets side by side, wrapping on a narrow screen."""
    return w.Box(children, layout=shared(flex_flow="row wrap", align_items="center"))
