"""Files that invite a wrong reading: each gives the right values, or a question that can be answered."""

import io
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pymort
import pytest
from helpers import SHARED

from aktuarlib import tables
from aktuarlib.tables import Ambiguous, Selection, Upload, grid

SAMPLES = Path(__file__).parent / "samples"
Q = {63: 0.0125, 64: 0.015, 65: 0.0175}
ROWS = "63;0,0125\n64;0,015\n65;0,0175\n"
CLEAN = f"Alter;qx\n{ROWS}"
OTHER = ROWS.replace("0,01", "0,02")


def file(text, name="tafel.csv"):
    return Upload(name, text.encode())


def workbook(edit=None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(sheet)
    buffer = io.BytesIO()
    book.save(buffer)
    return Upload("tafel.xlsx", buffer.getvalue())


def open_document(rows):
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(
            "content.xml", f'<office:x {names}><table:table table:name="T">{rows}</table:table></office:x>'
        )
    return Upload("tafel.ods", buffer.getvalue())


@pytest.mark.parametrize(
    ("name", "options", "age", "q"),
    [
        ("central_rates.txt", {"sex": "w", "content": "m"}, 100, 1 / 3),
        ("side_sheet.xlsx", {}, 60, 0.01),
        ("periods_in_rows.csv", {"sex": "w", "year": 2022}, 60, 0.01),
        ("periods_in_rows.csv", {"sex": "m", "year": 2019}, 60, 0.013),
        ("table.ods", {}, 60, 0.01),
        ("age_with_dot.csv", {}, 60, 0.01),
        ("lx_and_Lx.csv", {"column": "lx"}, 60, 0.01),
        ("lx_and_Lx.csv", {}, 60, 0.01),
        ("column_L.csv", {"column": "L"}, 60, 0.015),
    ],
)
def test_sample_tables(name, options, age, q):
    table = tables.read(SAMPLES / name, **options)
    assert table.q[age] == pytest.approx(q) and ("umgerechnet" in table.name) == ("content" in options)


@pytest.mark.parametrize(
    ("name", "options", "deaths", "exposure"),
    [
        ("lx_and_Lx.csv", {"exposure": "Lx"}, 900, 89550),
        ("mixed_sexes.csv", {"sex": "w"}, 30, 6000),
        ("mixed_sexes.csv", {"sex": "m"}, 50, 5000),
        ("mixed_sexes.csv", {"exposure": "Frauen L_y^M"}, 30, 6000),
    ],
)
def test_sample_experience(name, options, deaths, exposure):
    assert list(tables.read_experience(SAMPLES / name, **options).loc[60])[:2] == [deaths, exposure]


@pytest.mark.parametrize(
    ("name", "message", "asks"),
    [
        ("central_rates.txt", "Death rates.* zentrale Sterberaten", True),
        ("rated_above_one.csv", "Ab Alter 109 liegen 3 Werte über 1", False),
        ("column_L.csv", '"J", "K", "L"', True),
        ("lapse_by_duration.xml", "Sterblichkeit nach dem Alter", False),
    ],
)
def test_samples_that_are_not_read_unasked(name, message, asks):
    with pytest.raises(ValueError, match=message) as caught:
        tables.read(SAMPLES / name, sex="w")
    assert isinstance(caught.value, Ambiguous) == asks


FALLING = "".join(f"{x};{0.1 - x / 1000:.3f}\n" for x in range(40, 70))


@pytest.mark.parametrize(
    "saved",
    [
        *(file(f"Alter;{heading}\n{ROWS}") for heading in ("Storno", "lapse rate", "Mortality improvement", "Trend")),
        *(file(f"Alter;{heading}\n{ROWS}") for heading in ("m(x)", "Sterberate", "Central death rate", "w_x", "i(x)")),
        file(f"Stornotafel\n{CLEAN}"),
        file(f"Mortality Improvement Scale\nAge;Male\n{ROWS}"),
        file(f"Alter;Wert\n{ROWS}", "Mx_1x1.txt"),
        file(f"Alter;Wert\n{FALLING}"),
        file("Versicherungsjahr;Satz\n1;0,001\n2;0,002\n3;0,003\n"),
        workbook(Storno=[["Alter", "Männer"], *Q.items()]),
    ],
)
def test_other_rates_never_pass_for_mortality(saved):
    with pytest.raises(ValueError, match="Sterb|keine Spalte mit ganzen Altern"):
        tables.read(saved)


@pytest.mark.parametrize("number", [924, 750])
def test_pymort_gives_no_scale_or_lapse_table_as_mortality(number):
    with pytest.raises(ValueError, match="keine Sterb"):
        tables.load(number)


@pytest.mark.parametrize(
    "text",
    [
        f"Sterbetafel ohne Trend\nAlter;Sterblichkeit ohne Storno\n{ROWS}",
        f"Sterblichkeit und Storno\nAlter;Storno;qx\n{ROWS.replace(';', ';0,05;')}",
        f"Death rates\n{CLEAN}",
        *(f"Tafel der {men}\nAlter;q\n{OTHER}Tafel der {women}\n{CLEAN}" for men, women in [
            ("männlichen Versicherten", "weiblichen Versicherten"), ("Herren", "Damen"), ("Männern", "Frauen"),
        ]),
        "Alter;Männersterblichkeit;Frauensterblichkeit\n" + ROWS.replace(";", ";0,03;"),
        "Alter;q männl.;q weibl.\n" + ROWS.replace(";", ";0,03;"),
        f"Sterbetafel Frauen\nQuelle: abgeleitet aus der Tafel für Männer\n{CLEAN}",
        f"Hinweis: Männer siehe Blatt 2\n{CLEAN}",
        f"# Männer nicht enthalten; Storno auch nicht\n{CLEAN}",
        "Tafel in ‰\nHinweis: Zuschläge sind in % angegeben\nAlter;q\n63;12,5\n64;15\n65;17,5\n",
        "Alter;qx;Bemerkung\n63;0,0125;wie Männer\n64;0,015\n65;0,0175;2\n",
        "Alter;qx\n63;0,0125\n64;0,015;Männer geprüft\n65;0,0175\n",
        *(CLEAN.replace("65;", f"{label};0,0275\n65;") for label in ("63-64", "63 bis 64 zusammen", "64 Ergebnis")),
        f"Frauen\nAlter;q\n{ROWS}Subtotal;0,045\nMänner\n{OTHER}Subtotal;0,075\n",
    ],
)  # fmt: skip
def test_subtotals_comments_and_inflected_words_do_not_mislead(text):
    assert tables.read(file(text), sex="w").q.to_dict() == pytest.approx(Q)


def test_a_missing_first_value_is_asked_about_unless_the_column_clearly_starts_later():
    saved = file(f"Alter;qx\n62;\n{ROWS}")
    with pytest.raises(Ambiguous, match="Zeile 2: Im Alter 62 fehlt der Wert"):
        tables.read(saved)
    assert tables.read(saved, first_age="63").q.to_dict() == Q
    later = file("Alter;Aktive;Rentner\n61;0,01;\n62;0,01;\n" + ROWS.replace(";", ";0,01;"))
    assert tables.read(later, column="Rentner").q.to_dict() == Q


def test_an_error_names_its_sheet_and_a_broken_table_is_not_passed_over():
    good, bad = [["Alter", "q"], *Q.items()], [["Alter", "q"], [63, 0.01], ["64-69", 0.02]]
    with pytest.raises(Ambiguous, match="tafel.xlsx: Blatt „Männer“: Zeile 3"):
        tables.read(workbook(Männer=bad, Frauen=good))
    assert tables.read(workbook(Männer=bad, Frauen=good), sheet="Frauen").q.to_dict() == Q
    with pytest.raises(ValueError, match="Blatt „A“: Zeile 5: .* es fehlt 66"):
        tables.read(workbook(A=[*good, [67, 0.1]]))


def test_the_deaths_of_one_sex_are_not_paired_with_other_exposures():
    with pytest.raises(Ambiguous, match="gehört nicht zum Bestand"):
        tables.read_experience(SAMPLES / "mixed_sexes.csv", exposure="Männer L_x^M", column="Frauen t_y")
    with pytest.raises(Ambiguous, match="dieselben Personen"):
        tables.read_experience(file("Alter;Bestand;Tote Männer;Tote Frauen\n60;900;5;3\n61;800;6;4\n"), sex="w")


def test_subtotals_and_comments_in_a_staff_list():
    text = (
        "Liste mit Geburtsdatum;Eintritt und;Austritt\nName;Geburtsdatum;Eintritt;Austritt\nSummer;1.1.1966;1.1.1995;\n"
        "Vertrieb Ergebnis;;45000;52000\nEnde;1.1.1967;1.1.1996;\nSubtotal;2\n"
    )
    assert list(tables.read_staff(file(text)).name) == ["Summer", "Ende"]
    with pytest.raises(ValueError, match="Zeile 3: Das Eintrittsdatum fehlt"):
        tables.read_staff(file(text.replace("1.1.1995", "")))


def outcomes(reader, source, answers):
    """What a user can reach by answering. No question may come back with the answer that it was given."""
    try:
        reader(source, **answers)
    except Ambiguous as doubt:
        assert doubt.choices and answers.get(doubt.option) not in doubt.choices, (answers, doubt)
        reached = [outcomes(reader, source, answers | {doubt.option: choice}) for choice in doubt.choices]
        return any(reached)
    except ValueError:
        return False
    return True


@pytest.mark.parametrize("path", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_every_question_can_be_answered(path):
    readers = tables.read, tables.read_experience, tables.read_tariff, tables.read_staff
    readable = [outcomes(reader, path, {}) for reader in readers]
    assert any(readable[:2]) == (path.stem not in ("rated_above_one", "lapse_by_duration"))


def test_a_selection_overrides_every_guess():
    text = "Storno 2020;;;\nA;B;C;D\n1;0,0125;x;63\n2;0,015;x;64\n3;0,0175;x;65\n4;0,5;x;99\n"
    columns = {"Sterbewahrscheinlichkeit q": 2, "Alter": 4}
    assert tables.read(Selection("a.csv", text.encode(), columns, last_row=5)).q.to_dict() == Q
    with pytest.raises(ValueError, match="a.csv: Zeile 6: Auf das Alter 65 folgt 99"):
        tables.read(Selection("a.csv", text.encode(), columns))
    with pytest.raises(Ambiguous, match="Zeile 3: Im Alter 63 fehlt"):
        tables.read(Selection("a.csv", text.replace("0,0125", "").encode(), columns, last_row=5))
    staff = b"von;bis;*\n1.1.1990;;2.3.1960\n1.1.1991;1.1.1992;2.3.1961\n"
    read = tables.read_staff(Selection("a.csv", staff, {"Geburtsdatum": 3, "Eintrittsdatum": 1, "Austrittsdatum": 2}))
    assert list(read.birth.dt.year) == [1960, 1961] and list(read.exit.isna()) == [True, False]


def test_profiles_and_tariffs():
    text = "Alter;qx in ‰;Storno;Kopfschaden Männer;Kopfschaden Frauen\n"
    text += "30;0,5;7,5;900 €;1.200,50 €\n31;0,6;7;950 €;1.250 €\n"
    assert tables.read_profile(file(text), sex="w").to_dict() == {30: 1200.5, 31: 1250}
    with pytest.raises(Ambiguous, match="lapse_unit"):
        tables.read_tariff(file(text), sex="m")
    tariff = tables.read_tariff(file(text), sex="m", lapse_unit="%")
    assert tariff.loc[30].to_dict() == pytest.approx({"profile": 900, "q": 0.0005, "lapse": 0.075})
    assert list(tables.read_tariff(file("Alter;Tarif A\n30;1\n31;1,1\n"))) == ["profile"]
    with pytest.raises(ValueError, match="Keine dieser Spalten enthält Kopfschäden"):
        tables.read_profile(file(CLEAN))


@pytest.mark.skipif(not (SHARED / "samples").is_dir(), reason="third-party samples are not redistributed")
def test_a_real_tariff():
    tariff = tables.read_tariff(SHARED / "samples" / "pkv_tariff.csv")
    assert tariff.loc[21].to_dict() == {"profile": 1.0375, "q": 0.000382, "lapse": 0.105}


def test_open_documents_repeat_cells_and_rows():
    def row(*cells, times=1):
        return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'

    def cell(value, kind="float", times=1):
        typed = f'office:value-type="{kind}" office:value="{value}"' if value else ""
        return f'<table:table-cell {typed} table:number-columns-repeated="{times}"/>'

    rows = [row(cell("", times=3), cell(x), cell(q, "percentage"), cell("", times=16000)) for x, q in Q.items()]
    assert tables.read(open_document("".join(rows) + row(cell(""), times=10**6))).q.to_dict() == Q


def test_a_formatted_empty_cell_far_out_is_no_obstacle():
    def bold(sheet):
        sheet["XFD1"].font = openpyxl.styles.Font(bold=True)

    assert tables.read(workbook(bold, A=[["Alter", "q"], *Q.items()])).q.to_dict() == Q


def test_one_budget_holds_for_every_format(monkeypatch):
    monkeypatch.setattr(grid, "MOST_CELLS", 100)
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="9999"/>'
    for saved in (
        file("1;2\n" * 40),
        file("1 2\n" * 40),
        file("a;" * 20 + "\n" + (";" * 19 + "1\n") * 10),
        file("<XTbML><Table><Values><Axis>" + '<Y t="1">1</Y>' * 60 + "</Axis></Values></Table></XTbML>"),
        workbook(A=[[1, 2]] * 20, B=[[1, 2]] * 20),
        open_document(f'<table:table-row table:number-rows-repeated="999999">{cell}</table:table-row>'),
    ):
        with pytest.raises(ValueError, match="mehr als 100 Zellen"):
            tables.read(saved)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and RLIMIT_AS")
def test_sparse_files_are_read_under_a_memory_cap(tmp_path):
    rows = "".join(f'<row r="{k}"><c r="BXX{k}"><v>1</v></c></row>' for k in range(1, 30_001))
    head = "".join("<c><v>1</v></c>" for _ in range(2000))
    for name, data in (("far.xlsx", rows), ("gaps.xlsx", f'{rows}<row r="30001">{head}</row>')):
        with zipfile.ZipFile(io.BytesIO(workbook().content)) as plain, zipfile.ZipFile(tmp_path / name, "w") as made:
            for part in plain.namelist():
                text = plain.read(part).decode().replace("<sheetData></sheetData>", "<sheetData/>")
                made.writestr(
                    part,
                    text.replace("<sheetData />", "<sheetData/>").replace(
                        "<sheetData/>", f"<sheetData>{data}</sheetData>"
                    ),
                )
    program = """if True:
        import openpyxl, pathlib, resource
        from aktuarlib import tables
        used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 100 * 2**20,) * 2)
        for name in ("far.xlsx", "gaps.xlsx"):
            try:
                tables.read(name)
            except ValueError as error:
                print(error)
    """
    far, gaps = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path).splitlines()
    assert b"keine Spalte" in far and b"2.000.000 Zellen" in gaps


def test_the_select_part_of_a_table_is_not_dropped_unasked():
    path = Path(pymort.__file__).parent / "table_xml" / "t2329.xml"
    with pytest.raises(Ambiguous) as caught:
        tables.read(path)
    (ultimate,) = caught.value.choices
    assert tables.read(path, column=ultimate).q[60] == 0.008469
