"""Cells to HTML, with nbconvert's Markdown and highlighting. Nothing in the result refers to another file or host."""

import base64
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


def _explorer(frames: dict[str, Any]) -> str:
    start, parts = frames["start"], []
    for k, frame in enumerate(frames["frames"]):
        picture = _picture("image/png", frame["png"], frames["alt"]) if frame["png"] else ""
        parts.append(
            f'<div class="frame" data-text="{escape(frame["text"])}"{" hidden" * (k != start)}>'
            f'{picture}<div class="figures">{frame["figures"]}</div></div>'
        )
    fixed = escape(" · ".join(frames["held"]))
    held = f"<figcaption>Hier fest, nur in JupyterLab einstellbar: {fixed}</figcaption>" if fixed else ""
    return (
        f'<figure class="explorer"><label>{escape(frames["label"])} '
        f'<input type="range" min="0" max="{len(parts) - 1}" value="{start}" autocomplete="off"> '
        f"<output>{escape(frames['frames'][start]['text'])}</output></label>{''.join(parts)}{held}</figure>"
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
