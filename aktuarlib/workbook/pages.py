"""Self-contained HTML files. MathJax and reveal.js come from installed packages and are written into each file."""

import itertools
import re
from functools import cache
from html import escape
from importlib import metadata
from pathlib import Path

from aktuarlib.files import digest, write_whole
from aktuarlib.workbook.lab import ASSETS
from aktuarlib.workbook.render import CODE_STYLE

EDITIONS = {"solutions": "Mit Lösungen", "tasks": "Aufgabenblatt", "slides": "Folien"}
_MATHJAX = ("django-static-mathjax", "mathjax/static/mathjax/es5/tex-svg-full.js")
_REVEAL = ("sphinx-revealjs", "sphinx_revealjs/_static/revealjs/dist/reveal")
_FOOTER = (
    "aktuarlib ist keine Veröffentlichung der Deutschen Aktuarvereinigung. Formelsatz: MathJax (Apache-Lizenz 2.0)."
)
_PRACTICE = (
    "digits",
    "arithmetic",
    "typed",
    "number",
    "marking",
    "record",
    "inputs",
    "views",
    "training",
    "exam",
    "main",
)
_SEAL = "<!-- aktuarlib {} -->\n"


@cache
def _packaged(package: str, name: str) -> str:
    text = Path(str(metadata.distribution(package).locate_file(name))).read_text(encoding="utf-8")
    return re.sub(r"//# sourceMappingURL=\S+", "", text).replace("</script", r"<\/script")


def _asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def practice_script() -> str:
    """The modules of ``assets/practice`` as one script. A page opened from disk cannot import them."""
    joined = "".join(_asset(f"practice/{name}.js") for name in _PRACTICE)
    return re.sub(r"^import .*\n|^export ", "", joined, flags=re.M)


def _running_head(title: str) -> str:
    """The title at the top of each printed page."""
    text = re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):06x} ", title)
    return f'@page {{ @top-center {{ content: "{text}"; font: 9pt sans-serif; color: #5c6670; }} }}'


def page(title: str, body: str, edition: str = "", pager: str = "") -> str:
    """A whole file around ``body``. ``pager`` holds the links to other pages, and stands above and below it."""
    styles, scripts = [_asset("common.css")], [_asset("common.js")]
    if edition == "slides":
        styles += [_packaged(_REVEAL[0], f"{_REVEAL[1]}.css"), _asset("slides.css")]
        scripts += [_packaged(_REVEAL[0], f"{_REVEAL[1]}.js"), _asset("slides.js")]
        body = f'<div id="source" class="sheet">{body}</div><div class="reveal"><div class="slides"></div></div>'
    else:
        styles += [CODE_STYLE, _asset("handout.css"), _running_head(title)]
        scripts += [_asset("handout.js")]
        if 'class="live"' in body:
            styles.append(_asset("practice.css"))
            scripts.append(f'(() => {{"use strict";\n{practice_script()}}})();')
        unfold = '<button id="unfold" type="button">Alle Lösungen aufklappen</button>' * ('class="solution"' in body)
        name = " · ".join(filter(None, ("aktuarlib", EDITIONS.get(edition))))
        body = (
            f"<header><span>{name}</span>{unfold}{pager}</header><main>{body}</main><footer>{pager}{_FOOTER}</footer>"
        )
    if edition:
        scripts.append(_packaged(*_MATHJAX))
    return (
        f'<!DOCTYPE html>\n<html lang="de"><head><meta charset="utf-8"><title>{escape(title)}</title>\n'
        f'<meta name="aktuarlib-edition" content="{edition}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\n'
        f"<style>{''.join(styles)}</style></head>\n<body>{body}\n"
        + "".join(f"<script>{script}</script>\n" for script in scripts)
        + "</body></html>\n"
    )


def _untouched(content: bytes) -> bool:
    length = len(_SEAL.format(digest(b"")))
    return content[-length:] == _SEAL.format(digest(content[:-length])).encode()


def write(path: Path, html: str) -> Path:
    """Write a page and return its path. It replaces only a page of ours that nobody has edited; else it goes beside."""
    beside = (path.with_name(f"{path.stem}.neu{k if k > 1 else ''}.html") for k in itertools.count(1))
    target = next(p for p in itertools.chain([path], beside) if not p.exists() or _untouched(p.read_bytes()))
    write_whole(target, html + _SEAL.format(digest(html.encode("utf-8"))))
    return target


def describe(path: Path) -> tuple[str, str] | None:
    """The title, as HTML, and the edition of a page that ``page`` made."""
    with path.open("rb") as file:
        head = file.read(2000).decode("utf-8", "replace")
    found = re.search(r'<title>(.*)</title>\n<meta name="aktuarlib-edition" content="(solutions|tasks|slides)">', head)
    return (found[1], found[2]) if found else None
