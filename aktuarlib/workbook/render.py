"""Cells to HTML, with nbconvert's Markdown and highlighting. Nothing in the result refers to another file or host."""

import base64
import json
import mimetypes
import re
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, Comment
from nbconvert.filters import strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from aktuarlib.explore.explorer import FRAMES
from aktuarlib.show.output import WIDGET_VIEW

_BREAKABLE = re.compile(r"(?<=\d) (?=[%‰€]|DM\b)|(?<=§) (?=\d)")  # the space in "2,25 %" and "§ 169"
_ONE_AT_A_TIME = "<small>In der Liste wählen Sie, was der Regler verändert.</small> Fest bleiben dabei:"
CODE_STYLE = HtmlFormatter().get_style_defs(".highlight")


def soup(html: str) -> BeautifulSoup:
    """``html``, parsed."""
    return BeautifulSoup(html, "html.parser")


def _embedded(source: str, folder: Path | None) -> str | None:
    """A picture within ``folder`` as a data URL."""
    kind = mimetypes.guess_type(source)[0] or ""
    if folder is None or urlsplit(source).scheme or not kind.startswith("image/"):
        return None
    path = (folder / unquote(source)).resolve()
    if not (path.is_relative_to(folder.resolve()) and path.is_file()):
        return None
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _offline(html: str, folder: Path | None = None) -> str:
    page = soup(html)
    for tag in page.select("script, link, iframe, object, embed, video, audio"):
        tag.decompose()
    for image in page.select("img"):
        source = str(image.get("src", ""))
        if data := source if source.startswith("data:") else _embedded(source, folder):
            image["src"] = data
        else:
            image.replace_with(f"[Bild nicht eingebettet: {image.get('alt') or image.get('src')}]")
    for heading in page.select("h1, h2, h3, h4, h5, h6"):
        heading["id"] = heading.get_text().strip().replace(" ", "-")  # as in JupyterLab, so that links carry over
    for text in page.find_all(string=_BREAKABLE):
        if not text.find_parent(["pre", "code", "style"]) and not isinstance(text, Comment):
            text.replace_with(_BREAKABLE.sub("\u00a0", text))
    for table in page.select("table"):
        table.wrap(page.new_tag("div", attrs={"class": "table"}))
    return str(page)


def markdown(source: str, folder: Path | None = None, attachments: Any = None) -> str:
    """Markdown as HTML. Formulas stay TeX, for MathJax; pictures beside the notebook are embedded."""
    # nbconvert's embed_images would parse each block of HTML alone, and so close every <details> at once.
    renderer = IPythonRenderer(escape=False, attachments=attachments or {}, exclude_anchor_links=True)
    return _offline(str(MarkdownWithMath(renderer=renderer).render(source)), folder)


def code(source: str) -> str:
    """Python, highlighted and folded."""
    coloured = highlight(source, PythonLexer(), HtmlFormatter())
    return f'<details class="code"><summary>Rechnung in Python</summary>{coloured}</details>'


def _picture(kind: str, data: str, alt: str) -> str:
    return f'<div class="picture"><img alt="{escape(alt)}" src="data:{kind};base64,{"".join(data.split())}"></div>'


def _explorer(lead: dict[str, Any]) -> str:
    """One slider, which moves the control chosen beside it. An option lists its control's positions for common.js."""
    controls, numbers = [lead, *lead["others"]], dict[tuple[str, str], int]()
    options, starts = [], []
    for control in controls:
        frames, start = control["frames"], control["start"]
        steps = [(numbers.setdefault((f["png"], f["figures"]), len(numbers)), f["text"]) for f in frames]
        label = escape(control["label"])
        options.append(f'<option data-start="{start}" data-steps="{escape(json.dumps(steps))}">{label}</option>')
        starts.append(f"<span{' hidden' * (control is lead)}>{label}: {escape(frames[start]['text'])}</span>")
    first = lead["frames"][lead["start"]]
    pictures = "".join(
        f'<div class="frame"{" hidden" * ((png, figures) != (first["png"], first["figures"]))}>'
        f'{_picture("image/png", png, lead["alt"]) if png else ""}<div class="figures">{figures}</div></div>'
        for png, figures in numbers
    )
    held = f"<figcaption>{_ONE_AT_A_TIME} {' '.join(starts)}</figcaption>" if lead["others"] else ""
    return (
        '<figure class="explorer"><div class="lever">'
        f'<select aria-label="Größe, die der Regler verändert" autocomplete="off">{"".join(options)}</select>'
        f'<input type="range" min="0" max="{len(lead["frames"]) - 1}" value="{lead["start"]}" autocomplete="off" '
        f'aria-label="{escape(lead["label"])}" aria-valuetext="{escape(first["text"])}">'
        f'<output>{escape(first["text"])}</output><button type="button">Zurücksetzen</button></div>'
        f"{pictures}{held}</figure>"
    )


def output(result: Any) -> str:
    """One output of a code cell."""
    data = result.get("data", {})
    if FRAMES in data:
        return _explorer(data[FRAMES])
    for kind in ("image/png", "image/jpeg", "image/svg+xml"):
        if kind in data:
            content = base64.b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
            alt = result.get("metadata", {}).get(kind, {}).get("alt", "Abbildung")
            return f"<figure>{_picture(kind, content, alt)}</figure>"
    if WIDGET_VIEW in data and "text/html" not in data:
        return '<p class="aside">Diesen Teil bedienen Sie im Arbeitsheft in JupyterLab.</p>'
    if "text/html" in data:
        return _offline(data["text/html"])
    if "text/markdown" in data:
        return markdown(data["text/markdown"])
    if "text/latex" in data:
        return f"<p>{escape(data['text/latex'])}</p>"
    text = result.get("text") or data.get("text/plain") or "\n".join(result.get("traceback", ()))
    return f"<pre>{escape(strip_ansi(text))}</pre>" if text else ""


def content(cell: Any, folder: Path) -> str:
    """What a reader sees of a cell: its text, or its outputs."""
    if cell["cell_type"] == "markdown":
        return markdown(cell["source"], folder, cell.get("attachments"))
    return "".join(map(output, cell.get("outputs", ())))
