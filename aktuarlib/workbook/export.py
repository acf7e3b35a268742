"""``aktuarlib export``: run notebooks and write one offline HTML file for each, and an index."""

from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from aktuarlib import exams, resources
from aktuarlib.workbook import editions, pages, render, running

_UNPACK = "Alles läuft im Browser, ohne Installation und ohne Netz. Eine ZIP-Datei entpacken Sie bitte zuerst ganz."


def find(names: Sequence[str]) -> list[Path]:
    """The notebooks that files, folders and numbers stand for.

    Numbers, and no name at all, refer to the working copy around the current folder, or else to the shipped notebooks.
    """
    home = resources.notebooks(resources.working_copy() or resources.NOTEBOOKS)
    found = [] if names else home
    for name in names:
        path = Path(name).expanduser()
        if path.is_file():
            matching = [path]
        elif path.is_dir():
            matching = resources.notebooks(path)
        else:
            matching = [book for book in home if name in (book.name, book.stem) or book.stem.startswith(f"{name:0>2}_")]
        if not matching:
            raise ValueError(f"Zu „{name}“ finde ich kein Notebook.")
        found += matching
    unique = list(dict.fromkeys(path.resolve() for path in found))
    stems = ["index", *(path.stem.casefold() for path in unique)]
    if clash := next((stem for stem in stems if stems.count(stem) > 1), None):
        raise ValueError(f"Zwei Dateien würden {clash}.html heißen. Benennen Sie eines der Notebooks um.")
    return unique


def _link(body: str, own: str, anchors: dict[str, set[str]]) -> str:
    """Point links at the exported files. One whose target is not among them becomes plain text."""
    page = render.soup(body)
    for link in page.select("a[href]"):
        url = urlsplit(str(link["href"]))
        if url.scheme in ("http", "https", "mailto"):
            continue
        stem = unquote(url.path).removesuffix(".ipynb") or own
        fragment = f"#{url.fragment}" if unquote(url.fragment) in anchors.get(stem, ()) else ""
        if stem in anchors and (stem != own or fragment):
            link["href"] = ("" if stem == own else f"{quote(stem)}.html") + fragment
        else:
            link.unwrap()
    return str(page)


def _general() -> set[str]:
    """The shipped notebooks that are no chapter."""
    return {path.stem for path in resources.notebooks()} - {topic.notebook for topic in exams.topics().values()}


def _pager(stem: str, titles: dict[str, str]) -> str:
    """Links to the index, and for a chapter to its neighbours in the course among the exported ``titles``."""
    course = [topic.notebook for topic in exams.topics().values() if topic.notebook in titles]
    links = ['<a href="index.html">Übersicht</a>']
    if stem in course:
        k = course.index(stem)
        links[:0] = [f'<a rel="prev" href="{name}.html">← {escape(titles[name])}</a>' for name in course[:k][-1:]]
        links += [f'<a rel="next" href="{name}.html">{escape(titles[name])} →</a>' for name in course[k + 1 :][:1]]
    return f'<nav class="pager" aria-label="Seiten">{"".join(links)}</nav>'


def write_index(out: Path) -> Path:
    """List every handout in ``out``, also those of earlier exports: the chapters by field, after all the rest."""
    topics = {topic.notebook: topic for topic in exams.topics().values()}
    general = _general()
    groups: dict[str, list[str]] = {name: [] for name in ("", *exams.fields().values())}
    ordered = sorted(sorted(out.glob("*.html")), key=lambda p: list(topics).index(p.stem) if p.stem in topics else -1)
    for path, found in ((path, pages.describe(path)) for path in ordered):
        if found:
            groups[exams.fields()[topics[path.stem].field] if path.stem in topics else ""].append(
                f'<li><a href="{quote(path.name)}">{found[0]}</a> '
                f'<span class="aside">{pages.EDITIONS[found[1]] * (path.stem not in general)}</span></li>'
            )
    lists = (
        f'{f"<h2>{name}</h2>" * bool(name)}<ul class="index">{"".join(items)}</ul>'
        for name, items in groups.items()
        if items
    )
    body = f"<h1>Unterlagen zu den DAV-Klausuren</h1><p>{_UNPACK}</p>{''.join(lists)}"
    return pages.write(out / "index.html", pages.page("aktuarlib: Unterlagen", body))


def export(
    paths: Sequence[Path], out: Path, edition: str = "solutions", say: Callable[[str], None] | None = None
) -> None:
    """Export ``paths`` into ``out``. If some fail, the others are written, and a ``ValueError`` names each failure."""
    say = say or (lambda line: print(line, flush=True))
    if edition not in editions.BODIES:
        raise ValueError(f"Die Ausgabe (edition) muss {', '.join(editions.BODIES)} sein; angegeben ist „{edition}“.")
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} ist eine Datei, kein Ordner.")
    if edition != "solutions" and len(paths) > 1:
        # The shipped notebooks without a topic have neither tasks nor a lecture, and the formula sheet holds results.
        general = _general()
        paths = [path for path in paths if path.stem not in general] or paths
    out.mkdir(parents=True, exist_ok=True)
    say(f"Exportiere {len(paths)} Notebooks aus {', '.join(sorted({str(path.parent) for path in paths}))}")

    def cut(path: Path) -> tuple[str, str]:
        notebook = running.read(path)
        running.execute(notebook, path, export=edition != "tasks")
        body = editions.BODIES[edition](editions.select(notebook, edition), path)
        return editions.title(notebook, path.stem), body if edition == "slides" else editions.contents(body)

    done, failures = {}, []
    for count, (path, result) in enumerate(running.each(paths, cut), 1):
        if isinstance(result, ValueError):
            failures.append(str(result))
        else:
            done[path.stem] = result
        say(f"[{count}/{len(paths)}] {path.name}{'' if path.stem in done else ': fehlgeschlagen'}")
    anchors = {
        stem: set() if edition == "slides" else {str(tag["id"]) for tag in render.soup(body).select("[id]")}
        for stem, (_, body) in done.items()
    }
    titles = {stem: title for stem, (title, _) in done.items()}
    say(f"Schreibe {len(done)} Seiten nach {out}")
    for stem, (title, body) in done.items():
        page = pages.page(title, _link(body, stem, anchors), edition, _pager(stem, titles))
        written = pages.write(out / f"{stem}.html", page)
        if written.stem != stem:
            say(f"{stem}.html wurde von Hand geändert und bleibt; die neue Fassung heißt {written.name}.")
    if done:
        say(f"Übersicht: {write_index(out).resolve()}")
    if failures:
        raise ValueError("\n".join(failures))
