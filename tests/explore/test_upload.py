"""The upload forms, driven as a user drives them."""

import base64
import io
import re

import pandas as pd
import pytest

from aktuarlib import tables
from aktuarlib.explore import Explorer, TableChoice, View, own_data, table_choice
from aktuarlib.show import Line, Panel


@pytest.fixture(autouse=True)
def no_uploads(monkeypatch):
    monkeypatch.setattr(table_choice, "_uploaded", {})
    monkeypatch.setattr(table_choice, "_listeners", [])


def downloaded(form):
    content = base64.b64decode(re.search(r'text/csv;base64,([^"]+)', form.links.value)[1])
    return pd.read_csv(io.BytesIO(content), sep=";", decimal=",", index_col=0)


def test_a_table_is_asked_about_valued_and_offered_to_the_explorers():
    def draw(table):
        return View([Panel([Line([0, 1], [0, 1])])], {"q": f"{table('m').q.iloc[0]} {table('w').q.iloc[0]}"})

    explorer = Explorer(draw, [TableChoice("table")], "Eine Tafel.")
    assert explorer.widget
    form = own_data.table_form()
    form.take(tables.Upload("<b>.csv", b"Alter;qx;qy\n98;600;500\n99;700;500\n100;1000;1000\n"))
    form.questions["sex"].value = "w"
    form.questions["unit"].value = "‰"
    form.inputs["interest"].value = 0
    assert list(downloaded(form)["ä"]) == [1.75, 1.5, 1] and "&lt;b&gt;.csv" in form.message.value
    assert explorer.inputs["table"].label == "DAV 1994 T"
    explorer.inputs["table"].label = "Eigene Tafel: <b>.csv"
    assert "0.6 0.5" in explorer.figures.value


def test_a_bad_file_shows_its_row_as_text_and_no_stale_result():
    form = own_data.table_form()
    form.take(tables.Upload("a.csv", b"Alter;q\n30;0,01\n31;0,02\n"))
    assert "Auszug" in form.message.value and form.children[-1].children
    form.take(tables.Upload("a.csv", b"Alter;q\n30;0,01\n31;<img src=x>\n"))
    assert "Zeile 3: „&lt;img src=x&gt;“" in form.message.value and not form.children[-1].children


def test_person_years_get_half_the_deaths_added():
    form = own_data.experience_form()
    form.take(
        tables.Upload("a.csv", ("Alter;Bestand;Tote\n" + "".join(f"{x};990;20\n" for x in range(30, 55))).encode())
    )
    form.inputs["central"].value = True
    assert list(downloaded(form).loc[42])[1:] == pytest.approx([1000, 20, 20, 20, 20])


def test_a_staff_list_gives_both_rates():
    text = "Name;Geburt;Eintritt;Austritt\nA;1.1.1967;1.1.1990;31.3.1997\nB;1.1.1967;1.1.1990;\nC;1.1.57;1.7.97"
    form = own_data.staff_form()
    form.take(tables.Upload("a.csv", text.encode()))
    result = downloaded(form)
    assert list(result.index) == ["alle", "30", "40"] and list(result.loc["alle"]) == [2, 1, 1, 2, 0.4, 0.5]
