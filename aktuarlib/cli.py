"""The ``aktuarlib`` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from aktuarlib import exams
from aktuarlib.workbook import copy

_HELP_WORDS = {"hilfe", "--hilfe", "help", "?", "/?", "-?"}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="aktuarlib", description="Das Arbeitsheft zu den DAV-Klausuren.")
    commands = parser.add_subparsers(dest="command", required=True, title="Befehle")
    commands.add_parser(
        "lab",
        help="Arbeitsheft in JupyterLab öffnen",
        usage="aktuarlib lab [ORDNER] [Optionen für JupyterLab]",
        description="Legt die Arbeitskopie an, falls sie fehlt, und öffnet sie. Weitere Optionen gehen an JupyterLab.",
    )
    init = commands.add_parser("init", help="nur die Arbeitskopie anlegen oder aktualisieren")
    init.add_argument("folder", type=Path, metavar="ORDNER")

    export = commands.add_parser("export", help="Handouts oder Folien als HTML schreiben")
    export.add_argument("notebooks", nargs="*", metavar="NOTEBOOK", help="Dateien, Ordner oder Nummern; sonst alle")
    export.add_argument("--out", type=Path, required=True, metavar="ORDNER")
    export.add_argument("--edition", choices=["solutions", "tasks", "slides"], default="solutions")

    exam = commands.add_parser("exam", help="eine Probeklausur mit Lösungen als HTML schreiben")
    exam.add_argument("--seed", type=int, required=True, metavar="N", help="dieselbe Zahl ergibt dieselbe Klausur")
    exam.add_argument("--out", type=Path, required=True, metavar="ORDNER")
    exam.add_argument(
        "--field", choices=list(dict.fromkeys([*exams.fields(), "basic", "mixed"])), default="mixed", help="Fachgebiet"
    )
    exam.add_argument("--pass-mark", type=float, default=90, metavar="PUNKTE", help="Bestehensgrenze (90)")

    tables = commands.add_parser("tables", help="DAV 2008 T und DAV 2004 R verwalten")
    actions = tables.add_subparsers(dest="action", required=True)
    actions.add_parser("list", help="zeigen, welche Tafeln vorhanden sind")
    download = actions.add_parser("download", help="Tafeln aus dem Netz laden")
    download.add_argument("--source", metavar="URL", help="ein Spiegel mit denselben Dateien")
    actions.add_parser("import", help="Tafeln aus einem Ordner übernehmen").add_argument("folder", type=Path)
    return parser


def _init(folder: Path) -> None:
    for line in copy.update(folder.expanduser()):
        print(line)
    print(f"Ihre Arbeitskopie: {folder.expanduser().resolve()}", flush=True)


def _lab(arguments: list[str]) -> None:
    from aktuarlib.workbook import lab

    named = bool(arguments) and not arguments[0].startswith("-")
    folder = Path(arguments[0]).expanduser() if named else copy.default_folder()
    _init(folder)
    print("JupyterLab startet im Browser. Lassen Sie dieses Fenster offen; Strg+C beendet es.", flush=True)
    lab.launch(folder, arguments[named:])


def _tables(arguments: argparse.Namespace) -> None:
    from aktuarlib.tables import named, store

    if arguments.action == "download":
        print(f"{len(store.download(arguments.source))} Dateien geladen und geprüft.")
    elif arguments.action == "import":
        print(f"{len(store.import_folder(arguments.folder))} Dateien geprüft und übernommen.")
    for name in named.NAMES:
        print(f"{name:<24}{'vorhanden' if named.installed(name) else 'fehlt'}")
    print(f"Datenordner: {store.folder()}")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. A problem that the user can mend is one message and exit code 1."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    words = list(sys.argv[1:] if argv is None else argv)
    if words and words[-1].lower() in _HELP_WORDS and words[:-1] in ([], ["lab"], ["export"], ["exam"], ["tables"]):
        words[-1] = "--help"
    try:
        if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
            _lab(words[1:])
            return 0
        arguments = _parser().parse_args(words)
        if arguments.command == "init":
            _init(arguments.folder)
        elif arguments.command == "tables":
            _tables(arguments)
        elif arguments.command == "export":
            from aktuarlib.workbook import export

            export.export(export.find(arguments.notebooks), arguments.out, arguments.edition)
        else:
            from aktuarlib.workbook import exam_paper

            for path in exam_paper.write(arguments.seed, arguments.out, arguments.field, arguments.pass_mark):
                print(path)
    except ValueError as error:
        print(f"Fehler: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"Fehler: Kein Zugriff auf {error.filename or 'eine Datei'} ({error.strerror}).", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Abgebrochen.", file=sys.stderr)
        return 130
    return 0
