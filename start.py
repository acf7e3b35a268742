"""Set up on first use, then open the workbook. This file needs nothing but Python."""

from __future__ import annotations

import difflib
import hashlib
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

HELP = """\
python start.py                   öffnet das Arbeitsheft; beim ersten Mal wird es eingerichtet
python start.py lab ORDNER        öffnet die Arbeitskopie in diesem Ordner, oder legt sie dort an
python start.py init ORDNER       legt nur die Arbeitskopie an
python start.py export --help     Handouts und Folien
python start.py exam --help       Probeklausuren
python start.py tables --help     DAV 2008 T und DAV 2004 R
python start.py test              alle Prüfungen des Projekts; installiert dazu die Testwerkzeuge"""

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PREVIOUS = ROOT / ".venv-previous"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "aktuarlib-ready"
PROJECT_STAMP = VENV / "aktuarlib-project"
TEST_STAMP = VENV / "aktuarlib-tests"
COMMANDS = {"lab", "init", "export", "exam", "tables"}
CHECKS = [
    ["ruff", "check", "."],
    ["ruff", "format", "--check", "."],
    ["mypy"],
    ["pytest", "-n", "auto", "--dist", "loadfile"],
    ["pytest", "-n", "auto", "--dist", "loadscope", "--nbval", "--nbval-current-env", "notebooks"],
]
_HELP_WORDS = {"h", "help", "hilfe", "?"}
_NO_FOLDERS = {"start", "starten", "run", "install", "installieren", "setup", "update", "version", "testen"}
_NETWORK = "Die Einrichtung braucht Internet (hinter einem Proxy: HTTPS_PROXY setzen)."


def run(*command: str | Path, cwd: Path | None = None) -> int:
    """Run a command to its end. Ctrl+C reaches it too, and it decides what that means."""
    process = subprocess.Popen([str(word) for word in command], cwd=cwd)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


def install(*arguments: str | Path) -> int:
    """Run the environment's pip, with the system's certificates where its version can use them."""
    versions = [path.name.split("-")[1].split(".") for path in site_packages().glob("pip-*.dist-info")]
    on_request = any((23, 3) <= (int(year), int(number)) < (24, 2) for year, number, *_ in versions)
    trust = ["--use-feature=truststore"] * on_request
    return run(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", *trust, *arguments)


def fingerprint(name: str = "requirements.txt") -> str:
    """What a step was done for. The folder counts, since the commands of a moved environment do not work."""
    return hashlib.sha256((ROOT / name).read_bytes().replace(b"\r\n", b"\n") + os.fsencode(ROOT)).hexdigest()


def is_done(stamp: Path, name: str) -> bool:
    """Whether ``stamp`` was written for the file ``name`` as it is now."""
    return stamp.is_file() and stamp.read_bytes() == fingerprint(name).encode()


def site_packages() -> Path:
    """Where the environment keeps its packages."""
    return next(VENV.glob("lib/python*/site-packages"), VENV / "Lib" / "site-packages")


def link() -> None:
    """Point the environment at this folder by a relative path.

    pip writes the absolute one in UTF-8, which Python 3.11 on Windows reads as cp1252: an umlaut in it is fatal.
    """
    line = f"{os.path.relpath(ROOT, site_packages())}\n".encode("ascii")
    for path in site_packages().glob("*aktuarlib.pth"):
        if path.read_bytes() != line:
            path.write_bytes(line)


def works() -> bool:
    """Whether the environment was finished once, and its Python still starts."""
    try:
        link()
        return STAMP.is_file() and subprocess.run([str(PYTHON), "-c", ""], capture_output=True).returncode == 0
    except OSError:
        return False


def move(source: Path, target: Path) -> None:
    """Rename a folder. On Windows, a virus scanner may hold one of its files for a moment."""
    for pause in (0.2, 0.5, 1, 2):
        try:
            source.rename(target)
            return
        except PermissionError:
            time.sleep(pause)
    source.rename(target)


def restore() -> None:
    """Put the previous environment back in place of an unfinished one."""
    if PREVIOUS.is_dir() and not STAMP.is_file():
        if VENV.exists():
            shutil.rmtree(VENV)
        move(PREVIOUS, VENV)


def register() -> int:
    """Install this folder in editable form, which needs no network."""
    failed = install("--quiet", "--no-deps", "--no-build-isolation", "-e", ROOT)
    link()
    if not failed:
        PROJECT_STAMP.write_bytes(fingerprint("pyproject.toml").encode())
    return failed


def build(patient: bool) -> int:
    """Make the environment, and return the number of the step that failed, or 0. The stamp is written last."""
    # If this runs in the environment that has just been moved aside, only the Python behind it is still there.
    python = getattr(sys, "_base_executable", sys.executable)
    haste = [] if patient else ["--retries", "1"]
    steps = [
        # An interrupted pip can leave half a package that it takes for whole, so always start afresh.
        (f"Lege eine eigene Python-Umgebung an: {VENV}", lambda: run(python, "-m", "venv", "--clear", VENV)),
        (
            "Installiere die Pakete. Das dauert einige Minuten.",
            lambda: install(*haste, "-r", ROOT / "requirements.txt"),
        ),
        ("Richte aktuarlib ein.", register),
    ]
    for number, (text, step) in enumerate(steps, 1):
        print(f"[{number}/{len(steps)}] {text}", flush=True)
        if step():
            return number
    STAMP.write_bytes(fingerprint().encode())
    return 0


def update() -> bool:
    """Replace a working environment, which is kept aside until the new one is whole. Return whether it was."""
    try:
        if PREVIOUS.exists():
            shutil.rmtree(PREVIOUS)
        move(VENV, PREVIOUS)
    except OSError:
        print("Die Umgebung ist in Gebrauch. Läuft das Arbeitsheft noch in einem anderen Fenster?")
        return False
    try:
        if build(patient=False):
            print(f"Der Grund für den Abbruch steht darüber. {_NETWORK}")
            return False
    finally:
        restore()
    shutil.rmtree(PREVIOUS, ignore_errors=True)
    return True


def set_up() -> bool:
    """Leave a working environment. Return whether it has the pinned packages, and not those of an earlier version."""
    restore()
    if not works():
        STAMP.unlink(missing_ok=True)
        if step := build(patient=True):
            sys.exit(
                f"Schritt {step} der Einrichtung ist nicht fertig geworden; der Grund steht darüber. {_NETWORK} "
                "Ein neuer Aufruf von „python start.py“ holt sie nach."
            )
    elif not is_done(STAMP, "requirements.txt"):
        if not update():
            print(
                "Es geht mit den bisherigen Paketen weiter. Der nächste Start holt die Aktualisierung nach.", flush=True
            )
            return False
    elif not is_done(PROJECT_STAMP, "pyproject.toml"):
        register()
    return True


def test() -> int:
    """Add the test tools, and run all checks, also after one has failed."""
    if not is_done(TEST_STAMP, "requirements-test.txt"):
        print("Installiere die Testwerkzeuge.", flush=True)
        if install("--no-deps", "--force-reinstall", "-r", ROOT / "requirements-test.txt"):
            sys.exit(f"Die Testwerkzeuge fehlen; der Grund steht darüber. {_NETWORK}")
        TEST_STAMP.write_bytes(fingerprint("requirements-test.txt").encode())
    failed = []
    for check in CHECKS:
        print(f"\n== {' '.join(check)}", flush=True)
        if run(PYTHON, "-m", *check, cwd=ROOT):
            failed.append(" ".join(check))
    print(f"\nFehlgeschlagen: {'; '.join(failed)}" if failed else "\nAlle Prüfungen bestanden.")
    return int(bool(failed))


def is_folder(word: str) -> bool:
    """Whether a word in the place of a command is meant as the folder for the working copy."""
    if Path(word).name != word or Path(word).is_dir():
        return True
    if word.lower() in _NO_FOLDERS or difflib.get_close_matches(word.lower(), [*COMMANDS, "test"], cutoff=0.75):
        return False
    if not (sys.stdin and sys.stdin.isatty()):
        return True
    try:
        return input(f"Eine neue Arbeitskopie im Ordner „{word}“ anlegen? (j/n) ").strip().lower() in ("j", "ja", "y")
    except EOFError:
        return False


def main(arguments: list[str]) -> int:
    """Set up if needed, and run the command."""
    first = arguments[0] if arguments else ""
    if first.lstrip("-/").lower() in _HELP_WORDS:
        print(HELP)
        return 0
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"aktuarlib braucht Python 3.11 oder neuer; dies ist Python {sys.version.split()[0]}.")
    if first not in {*COMMANDS, "test", ""} and not first.startswith("-") and not is_folder(first):
        sys.exit(f"Den Befehl „{first}“ gibt es nicht. Zur Wahl stehen:\n\n{HELP}")
    try:
        current = set_up()
    except OSError as error:
        sys.exit(f"Die Einrichtung hat keinen Zugriff auf {error.filename or ROOT} ({error.strerror}).")
    if first == "test":
        return test() if current else 1
    return run(PYTHON, "-m", "aktuarlib", *(arguments if first in COMMANDS else ["lab", *arguments]))


if __name__ == "__main__":
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Abgebrochen.")
