"""Topic 03: the parts of the task of 1998."""

from aktuarlib import exams
from aktuarlib.life import rfb
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Choice, Essay, Option, Part


@parts_of("lv1998.2")
def provision() -> list[Part]:
    before, year = (rfb.Year(**row) for _, row in exams.data("lv1998_rfb").iterrows())
    fund, last_year = "Auch der Schlussüberschussanteilfonds ist gebunden.", "Das ist der Wert für Ende 1996."
    return [
        guide("lv1998.2", "a_zweck"),
        Choice(
            "b_bedingung",
            2,
            "b) Was muss über die zurückgestellten Beträge feststehen?",
            options=[
                Option(
                    "Sie dürfen nur für die Beitragsrückerstattung verwendet werden.",
                    "Erst diese Bindung macht aus einem Gewinn eine Verpflichtung.",
                    right=True,
                ),
                Option(
                    "Sie sind schon den einzelnen Verträgen zugeteilt worden.",
                    "Mit der Zuteilung verlassen die Beträge die RfB.",
                ),
                Option(
                    "Sie werden spätestens im folgenden Geschäftsjahr ausgeschüttet.",
                    "Eine solche Frist verlangt § 341e HGB nicht.",
                ),
                Option(
                    "Sie werden gebraucht, um die garantierten Leistungen zu erfüllen.",
                    "Dafür steht die Deckungsrückstellung.",
                ),
            ],
        ),
        Essay(
            "b_grundlagen",
            2,
            "b) Die Grundlagen, auf denen diese Voraussetzung beruhen kann",
            criteria=["Durch Gesetz oder Satzung.", "Durch geschäftsplanmäßige Erklärung oder durch Vertrag."],
        ),
        guide("lv1998.2", "c_gliederung"),
        guide(
            "lv1998.2",
            "c_festgelegter",
            text="c) Die gebundene RfB Ende 1997",
            explanation="Gebunden sind die beiden Arten deklarierter Anteile und der Schlussüberschussanteilfonds.",
            mistakes={fund: year.tied - year.fund, last_year: before.tied},
        ),
        guide(
            "lv1998.2",
            "c_uebriger",
            text="c) Die freie RfB Ende 1997",
            route=lambda r: year.closing - r["c_festgelegter"],
            explanation="Frei ist der Endstand abzüglich des gebundenen Teils.",
            mistakes={fund: year.free + year.fund, last_year: before.free},
        ),
        guide("lv1998.2", "d_begrenzung"),
    ]
