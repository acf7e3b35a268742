"""``aktuarlib exam``: a generated paper and its solutions as offline HTML."""

from pathlib import Path

from aktuarlib.practice import mock
from aktuarlib.practice.parts import points_text
from aktuarlib.practice.sheets import PASS_MARK
from aktuarlib.show.german import number
from aktuarlib.workbook import export, pages, render

_ROOM = {"steps": f"Reihenfolge: {'…' * 16}", "choice": "Antwort: ………"}


def _body(exam: mock.Exam, pass_mark: float, solved: bool) -> str:
    blocks = [
        f"# {exam.title}{': Lösungen' * solved}",
        f"{exam.minutes} Minuten, {number(exam.points, None)} Punkte, bestanden ab {number(pass_mark, None)} Punkten. "
        "Hilfsmittel: Taschenrechner. Runden Sie erst das Endergebnis.",
        f"*Dies ist keine Klausur der DAV. {mock.POINTS_NOTE}*",
    ]
    for count, question in enumerate(exam.questions, 1):
        blocks += [f"## Aufgabe {count}: {question.title} ({points_text(question.points)})", *map(str, question.text)]
        for part in question.parts:
            blocks += ['<div class="together">', f"### {count} {part.label} ({points_text(part.points)})", part.text]
            blocks += [f"*{part.asked.request}.*", part.asked.material] if part.asked else []
            room = _ROOM.get(part.form, '<div class="room short"></div>')
            blocks += ["</div>", "#### Lösung", part.solution] if solved else [room, "</div>"]
    return render.markdown("\n\n".join(blocks))


def write(seed: int, out: Path, field: str = "mixed", pass_mark: float = PASS_MARK) -> list[Path]:
    """Write the paper and its solutions into ``out``, and return their paths."""
    exam, mark = mock.paper(seed, field), mock.pass_mark(pass_mark)
    stem = f"probeklausur_{seed}" + ("" if field == "mixed" else f"_{mock.FIELDS[field].lower()}")
    solved = f"{exam.title}: Lösungen"
    written = [
        pages.write(out / f"{stem}.html", pages.page(exam.title, _body(exam, mark, False), "tasks")),
        pages.write(out / f"{stem}_loesungen.html", pages.page(solved, _body(exam, mark, True), "solutions")),
    ]
    export.write_index(out)
    return written
