"""The upload forms, driven as a user drives them."""

import base64
import io
import re

import browser
import nbformat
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


@pytest.mark.parametrize("make", [own_data.table_form, own_data.experience_form, own_data.staff_form])
def test_the_sample_gives_a_result_that_names_it_and_its_download_reads_back(make):
    form = make()

    def result():
        if form.questions:
            form.questions["sex"].value = "w"
        assert form.children[-1].children and "beispiel." in form.message.value
        return downloaded(form)

    form.sample.click()
    first = result()
    saved = base64.b64decode(re.search(r'text/csv;base64,([^"]+)', form.sample_links.value)[1])
    form.take(tables.Upload("beispiel.csv", saved))
    pd.testing.assert_frame_equal(result(), first)


def test_negative_graduated_rates_are_named_by_age_and_an_age_range_avoids_them():
    rows = "".join(f"{x};100000;{5000 if x == 10 else 10}\n" for x in range(50))
    form = own_data.experience_form()
    form.take(tables.Upload("a.csv", f"Alter;Bestand;Tote\n{rows}".encode()))
    # Karup's weights are negative at distances 6 to 9, and his formula starts nine ages in.
    assert "Karup im Alter 16 bis 19;" in form.message.value and "kein Fehler Ihrer Datei" in form.message.value
    form.inputs["first"].value = 11
    assert "unter 0" not in form.message.value and downloaded(form).index[0] == 11
    form.inputs["last"].value = 5
    assert "a.csv: Das erste Alter" in form.message.value and not form.children[-1].children


def test_when_the_reader_is_lost_the_user_sees_the_rows_and_picks_the_columns():
    form = own_data.experience_form()
    rows = "".join(f"20;;{x};1000\n" for x in range(30, 55))
    form.take(tables.Upload("a.csv", f"a<i>;;b;c\n{rows}".encode()))
    picker = form.picker
    assert form.pick.value and "a&lt;i&gt;" in picker.preview.value and ">D</th>" in picker.preview.value
    picker.button.click()
    assert "Wählen Sie die Spalte für „Alter“" in form.message.value
    for role, label in {"Alter": "Spalte C", "Bestand": "Spalte D", "Tote": "Spalte A"}.items():
        picker.columns[role].label = label
    picker.bounds["first_row"].value = "4"
    picker.button.click()
    result = downloaded(form)
    assert result.index[0] == 32 and set(result["roh in ‰"]) == {20} and not form.pick.value


def test_central_rates_are_asked_about_and_converted_openly():
    form = own_data.table_form()
    form.take(tables.Upload("a.csv", b"Alter;mx\n99;0,3\n100;0,4\n"))
    assert form.questions["content"].label == "bitte wählen"
    form.questions["content"].label = "zentrale Sterberaten m"
    assert downloaded(form)["q"][100] == pytest.approx(1 / 3) and "umgerechnet" in form.message.value


def test_every_upload_is_answered_in_a_browser_whatever_its_size(chromium, tmp_path):
    folder = tmp_path / "heft"
    folder.mkdir()
    cell = nbformat.v4.new_code_cell("from aktuarlib.explore import own_data\nown_data.experience()")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), folder / "eigen.ipynb")
    rows = "".join(f"{x};1000;20;{'a' * 120_000}\n" for x in range(100))
    (tmp_path / "zwoelf.csv").write_text(f"Alter;Bestand;Tote;Bemerkung\n{rows}", encoding="utf-8")
    with (tmp_path / "riesig.csv").open("wb") as huge:
        huge.truncate(300 * 2**20)
    with browser.lab(folder) as lab:
        page = lab.open(chromium, "eigen.ipynb")
        browser.run_all(page)
        for name, answer in (("zwoelf.csv", "Ausgeglichen: Alter 0 bis 99"), ("riesig.csv", "Die Datei ist größer")):
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Datei wählen").click()
            chooser.value.set_files(tmp_path / name)
            page.get_by_text(f"{name}: {answer}").wait_for()
        page.get_by_text("Als CSV speichern").wait_for(state="hidden")
