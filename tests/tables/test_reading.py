"""Users' files, as people save them."""

import csv
import io
import zipfile
from datetime import date, datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import SHARED

from aktuarlib import tables
from aktuarlib.tables import Ambiguous, Upload

Q = {63: 0.0125, 64: 0.015, 65: 0.0175}
CLEAN = "Alter;qx\n63;0,0125\n64;0,015\n65;0,0175\n"


def file(text, encoding="utf-8"):
    return Upload("tafel.csv", text.encode(encoding))


def workbook(formats=None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for place, pattern in (formats or {}).items():
            sheet[place].number_format = pattern
    buffer = io.BytesIO()
    book.save(buffer)
    return Upload("tafel.xlsx", buffer.getvalue())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", [";", "\t", " ", "    ", "|"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_separators_and_line_ends(encoding, separator, line_end):
    text = "Tafel für 2020, in ‰\n\nALTER;Männer;Frauen\n63 Jahre;20;12,5\n\n64 Jahre;21;15\n65+;22;17,5\nQuelle: wir\n"
    saved = file(text.replace(";", separator).replace("\n", line_end), encoding)
    assert tables.read(saved, sex="w").q.to_dict() == pytest.approx(Q)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (CLEAN, {"sex": "w"}),
        ("63,0.0125\n64,0.015\n65,0.0175", {}),
        ("63 0,0125\n64 0,015\n65 0,0175", {}),
        ('sep=,\nage,q\n65,"0,0175"\n64,"0,015"\n63,"0,0125"\n', {}),
        ("Nr;x;q(x) in %\n1;63;1,25\n2;64;1,5\n3;65;1,75\nSumme;;4,5\n", {}),
        ("Alter qx in ‰\n63 12,5\n64 15\n65 17,5\n", {}),
        ("Alter;1000 qx\n63;12,500\n64;15,000\n65;17,500\n66;\n", {}),
        ("Alter;q\n63;1,25 %\n64;15 ‰\n65;1.75E-2\n", {}),
        ("Alter;q\n63;12,5\n64;15\n65;17,5\n", {"unit": "‰"}),
        ("Alter;lx\n63;8.000.000\n64;7.900.000\n65;7.781.500\n66;7.645.323,75\n", {}),
        ("Alter;Tafel\n63;80000\n64;79000\n65;77815\n66;76453,2375\n", {}),
        ("Alter;qx;qy\n63;0,1;0,0125\n64;0,1;0,015\n65;0,1;0,0175\n", {"sex": "w"}),
        ("Alter;2019;2020\n63;0,1;0,0125\n64;0,1;0,015\n65;0,1;0,0175\n", {"year": 2020}),
        (f"Männer\n{CLEAN.replace('0,01', '0,02')}\nFrauen\n{CLEAN}", {"sex": "w"}),
        (";Männer;;Frauen;\nAlter;q;l;q;l\n63;0,1;9;0,0125;9\n64;0,1;8;0,015;8\n65;0,1;7;0,0175;7\n", {"sex": "w"}),
        (
            "Jahr,Sex,Age,qx\n"
            + "".join(
                f"{y},{s},{x},{q if (y, s) == (2021, 'F') else 0.02}\n"
                for y in (2020, 2021)
                for x, q in Q.items()
                for s in "MF"
            ),
            {"sex": "w", "year": 2021},
        ),
        (
            "Tarif;Alter;q\n"
            + "".join(f"{t};{x};{q * k}\n" for t, k in (("Rot", 2), ("Blau", 1)) for x, q in Q.items()),
            {"column": "blau"},
        ),
        (
            '<XTbML><Table><Values><Axis><Y t="63">0.0125</Y><Y t="64">0.015</Y>'
            '<Y t="65">0.0175</Y></Axis></Values></Table></XTbML>',
            {},
        ),
    ],
)
def test_layouts(text, options):
    assert tables.read(file(text), **options).q.to_dict() == pytest.approx(Q)


def test_workbooks():
    percent = dict.fromkeys(["B2", "B3", "B4"], "0.00%")
    assert tables.read(workbook(percent, A=[["Alter", "q in %"], *Q.items()])).q.to_dict() == Q
    two = workbook(Männer=[["Alter", "q"], [63, 0.02]], Frauen=[["Titel"], [], ["Alter", "q"], *Q.items()])
    assert tables.read(two, sex="w").q.to_dict() == Q


@pytest.mark.parametrize(
    ("text", "option", "choices"),
    [
        ("Alter;qx;qy\n63;0,01;0,02\n64;0,01;0,02", "sex", ["m", "w"]),
        ("Alter;2019;2020\n63;0,01;0,02\n64;0,01;0,02", "year", ["2019", "2020"]),
        ("Alter;alt;neu\n63;0,01;0,02\n64;0,01;0,02", "column", ["alt", "neu"]),
        ("Alter;q\n63;12,5\n64;15\n65;17,5", "unit", ["%", "‰"]),
        ("Alter;q\n30;0,62\n31;0,66\n32;0,72", "unit", ["1", "%", "‰"]),
        ("Alter\tq in ‰\n63\t12.500\n64\t15.000", "decimal", [",", "."]),
    ],
)
def test_an_ambiguous_file_lists_the_choices(text, option, choices):
    with pytest.raises(Ambiguous) as caught:
        tables.read(file(text))
    assert (caught.value.option, caught.value.choices) == (option, choices)
    assert all(f'"{choice}"' in str(caught.value) for choice in choices)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("65;", "66;"), "tafel.csv: Zeile 4: .* es fehlt 65"),
        (CLEAN.replace("65;", "64;"), "Zeile 4: Das Alter 64 steht schon in Zeile 3"),
        (CLEAN.replace("0,015", "1,5"), "Zeile 3: Im Alter 64 liegt q = 1,5 nicht"),
        (CLEAN.replace("0,015", "-0,1"), "Zeile 3: .* negativ"),
        (CLEAN.replace("0,015", ""), "Zeile 3: Im Alter 64 fehlt der Wert"),
        (CLEAN.replace("0,015", "ca. 2"), "Zeile 3: „ca. 2“ ist keine Zahl"),
        (CLEAN.replace("65;", "65-69;"), "Zeile 4: „65-69“ ist kein ganzes Alter"),
        (CLEAN.replace("63;", "6E;"), "Zeile 2: „6E“ ist kein ganzes Alter"),
        (CLEAN.replace(";", ","), "Zeile 2 hat mehr Werte"),
        (CLEAN.replace("0,0125", '"0,0125') + "66;0,02\n", "Anführungszeichen"),
        ("Alter;lx\n63;900\n64;950\n65;800", "Zeile 3: .* steigt"),
        ("", "leer"),
        ("nur Text", "keine Spalte"),
        ("PK\x03\x04kaputt", "beschädigt"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><XTbML>&b;</XTbML>', "Entitäten"),
    ],
)
def test_a_faulty_file_is_reported_with_its_row(text, message):
    with pytest.raises(ValueError, match=message):
        tables.read(file(text))


def test_the_other_sex_is_never_served():
    with pytest.raises(Ambiguous, match="keine Werte"):
        tables.read(file(f"Sterbetafel Männer\n{CLEAN}"), sex="w")


def test_large_files_are_refused(tmp_path):
    with (tmp_path / "gross.csv").open("wb") as large:
        large.truncate(21 * 2**20)
    with pytest.raises(ValueError, match="20 MB"):
        tables.read(tmp_path / "gross.csv")
    with zipfile.ZipFile(tmp_path / "gross.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for k in range(21):
            archive.writestr(f"part{k}", bytes(10 * 2**20))
    with pytest.raises(ValueError, match="200 MB"):
        tables.read_staff(tmp_path / "gross.xlsx")


@pytest.mark.skipif(not (SHARED / "samples").is_dir(), reason="third-party samples are not redistributed")
def test_real_files():
    folder = SHARED / "samples"
    for name, options, q65 in [
        ("destatis_12621-0001_2022-24.csv", {"sex": "m"}, 0.01543007),
        ("destatis_12621-0001_2022-24.csv", {"sex": "w"}, 0.00829459),
        ("alter_qx_qy_DAV2008T.csv", {"sex": "m"}, 0.018832),
        ("alter_qx_qy_DAV2008T.csv", {"sex": "w"}, 0.010025),
        ("Germany_Census_BRD.csv", {"column": "ADSt 1986/88 M"}, 0.024455),
    ]:
        assert tables.read(folder / name, **options).q[65] == q65
    with pytest.raises(Ambiguous, match="ADSt 1949/51 M.*ADSt 1986/88 F"):
        tables.read(folder / "Germany_Census_BRD.csv")
    insured = tables.read_experience(folder / "at_insured_qx_2012-16.csv", sex="m")
    assert insured.raw[65] == pytest.approx(0.012255453) and insured.raw.max() > 1 and np.isnan(insured.raw[110])
    people = tables.read_experience(folder / "at_2017_deaths_exposures.xlsx", sex="m")
    assert list(people.loc[60, ["deaths", "exposure"]]) == [489, 55820.33]


def test_an_exposure_that_looks_like_a_year_is_an_exposure():
    data = tables.read_experience(file("Alter;Bestand;Tote\n60;2000;20\n61;2000;30\n62;2000;40\n"))
    assert list(data.raw) == [0.01, 0.015, 0.02]


def test_deaths_and_exposures():
    data = tables.read_experience(file("Alter;Tote;Bestand\n60;1.200;48.000\n61;3;2\n62;0;\n"))
    assert list(data.deaths) == [1200, 3, 0] and list(data.raw.fillna(-1)) == [0.025, 1.5, -1]
    with pytest.raises(ValueError, match="Zeile 3: .* Bestand fehlt"):
        tables.read_experience(file("Alter;Tote;Bestand\n60;1;100\n61;3;\n"))


STAFF = """Liste
Name;Geburtsdatum;Eintritt;Austritt
Person A;{};{};{}
Person B;15.06.1967;1997-02-01;noch tätig
Stand: 31.12.1997
"""
DATES = [date(1966, 11, 1), date(1995, 8, 1), date(1997, 3, 31)]


@pytest.mark.parametrize(
    "saved",
    [
        file(STAFF.format("1.11.1966", "01.08.1995", "31.03.1997"), "cp1252"),
        file(STAFF.format("1966-11-01", "1995-08-01T00:00:00", "19970331")),
        file(STAFF.format("01.11.66", "01.08.95", "31.03.97")),
        file(STAFF.format("24412", "34912", "35520")),
        file(STAFF.format("11/1/1966", "8/1/1995", "3/31/1997")),
        file(STAFF.format("1. November 1966", "01-Aug-95", "31. Mrz 1997")),
        workbook(
            A=[
                ["NAME", "Geboren", "Eintrittsdatum", "Austrittsdatum"],
                ["Person A", *DATES],
                ["Person B", 24638, datetime(1997, 2, 1)],
            ]
        ),
    ],
)
def test_staff_lists(saved):
    staff = tables.read_staff(saved)
    assert list(staff.iloc[0]) == ["Person A", *map(pd.Timestamp, DATES)]
    assert list(staff.iloc[1, :3]) == ["Person B", pd.Timestamp("1967-06-15"), pd.Timestamp("1997-02-01")]
    assert len(staff) == 2 and pd.isna(staff.exit[1])


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        (("31.02.1966", "1.8.1995", ""), "Zeile 3: Das Geburtsdatum „31.02.1966“ ist kein gültiges"),
        (("1966", "1.8.1995", ""), "Zeile 3: Das Geburtsdatum „1966“"),
        (("1.11.1966", "", ""), "Zeile 3: Das Eintrittsdatum fehlt"),
        (("12.09.1996", "1.01.1989", ""), "Zeile 3: Das Eintrittsdatum 01.01.1989 liegt vor dem Geburtsdatum"),
        (("1.11.1966", "1.8.1995", "1.7.1995"), "Zeile 3: Das Austrittsdatum .* vor dem Eintrittsdatum"),
        (("1/11/1966", "1/8/1995", ""), 'Zeile 3: .* "dmy", "mdy"'),
    ],
)
def test_a_faulty_staff_list_names_the_row(dates, message):
    with pytest.raises(ValueError, match=message):
        tables.read_staff(file(STAFF.format(*dates)))


def test_results_open_in_german_excel_and_text_stays_text():
    frame = pd.DataFrame({"=Kopf": ["=1+1", "Müller; A"], "q": [-0.5, np.nan], "Tag": pd.to_datetime(DATES[:2])})
    content = tables.to_csv(frame)
    assert content.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";")) == [
        ["", "'=Kopf", "q", "Tag"],
        ["0", "'=1+1", "-0,5", "01.11.1966"],
        ["1", "Müller; A", "", "01.08.1995"],
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(tables.to_xlsx(frame))).active
    assert [(cell.value, cell.data_type) for cell in sheet[2][1:]] == [
        ("=1+1", "s"),
        (-0.5, "n"),
        (datetime(1966, 11, 1), "d"),
    ]


@pytest.mark.parametrize("write", [tables.to_csv, tables.to_xlsx])
def test_an_exported_table_reads_back(write):
    q = tables.load("DAV 1994 R", "w").q
    assert tables.read(Upload("zurück", write(q.to_frame()))).q.to_dict() == q.to_dict()


def lines(pattern):
    """A row for each age, with a decimal comma: {x}, the women's {q} or {permille}, and the men's {m}."""
    rows = (pattern.format(x=x, q=q, m=2 * q, permille=1000 * q) for x, q in Q.items())
    return "".join(row.replace(".", ",") + "\n" for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        "          Männer          Frauen\nAlter   qx      px      qx      px\n"
        + lines("{x}      {m:.4f}  0.9000  {q:.4f}  0.9000"),
        "Männer Frauen\nAlter qx px qx px\n" + lines("{x} {m} 0.9 {q} 0.9"),
        "Alter qx Männer qx Frauen\n" + lines("{x} {m} {q}"),
        "qx qy\n" + lines("{x} {m} {q}"),
        "Alter  Männer  Frauen\n63     0,0250  0,0125\n64     0,0300  0,0150\n65             0,0175\n",
        "Alter  Bestand     qx\n" + lines("{x}     55 820.33   {q}"),
        "Alter qx\n63 0,0125\n64 0,015\nFortsetzung nächste Seite\n65 0,0175\n",
        "Alter;qx\n63;0,0125\n64;0,015\n;Seite 2\n65;0,0175\n",
        "x;qx;y;qy\n60;0,02;63;0,0125\n61;0,02;64;0,015\n;;65;0,0175\n",
        "Alter;qx;Alter;qx\n63;0,0125;65;0,0175\n64;0,015;;\n",
        "Nr;Jahre;qx\n1;63;0,0125\n2;64;0,015\n3;65;0,0175\n",
        "Alter;qxm;qxw\n" + lines("{x};{m};{q}"),
        f"Rechnungszins 3,5 Prozent\n{CLEAN}",
        f"Tafel m. Zuschlag\n{CLEAN}",
        f"Zins;1,75 %\n{CLEAN}Rechnungszins;0,0175\n1;vorläufige Werte\n",
        f"Frauen und Männer\nFrauen\n{CLEAN}Summe Frauen;0,045\nMänner\n" + lines("{x};{m}"),
        "Männer in ‰\nAlter;q\n" + lines("{x};20") + "Frauen in %\nAlter;q\n63;1,25\n64;1,5\n65;1,75\n",
        "Alter;q je 100.000\n63-Jährige;1250\n64-Jährige;1500\n65 u. älter;1750\n",
    ],
)
def test_no_value_slips_into_another_column_unit_or_table(text):
    assert tables.read(file(text), sex="w").q.to_dict() == pytest.approx(Q)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Alter Männer Frauen\n63 0,02 0,0125\n64 0,02 0,015\n65 0,0175\n", "Zeile 4 hat weniger Werte"),
        ("Vollendetes Alter qx qy\n" + lines("{x} {m} {q}"), "Zeile 1: Die Überschriften"),
        (CLEAN.replace("0,0125", "0,0125*"), "Zeile 2: .* keine Zahl"),
        (CLEAN.replace("0,015", '"0,015'), "Zeile 3 fehlt ein schließendes"),
        (f"Zuschläge in %\n{CLEAN}", "sehr klein"),
        ("Alter;q\n25;0,05\n26;0,055\n27;0,06\n", "sehr hoch"),
        pytest.param(CLEAN + "66;0,02\n" * 200 + "67" + ";1" * 1500, "Zeile 205 hat 1501 Spalten", id="sparse"),
        (CLEAN.replace("qx", "mx"), "Keine dieser Spalten"),
    ],
)
def test_what_cannot_be_known_is_not_guessed(text, message):
    with pytest.raises(ValueError, match=message):
        tables.read(file(text), sex="m")


@pytest.mark.parametrize(
    "text",
    [
        "Alter;Bestand in Tsd.;Tote\n60;48;1200\n61;40,5;810\n",
        "Alter;Bestand;Gestorbene je 1000\n60;48000;25\n61;40500;20\n",
        "Alter;Versicherte Personen;Verstorbene Personen\n60;48.000;1.200\n61;40.500;810\n",
    ],
)
def test_the_headings_of_raw_data_name_their_units(text):
    data = tables.read_experience(file(text))
    assert [*data.deaths, *data.exposure] == pytest.approx([1200, 810, 48000, 40500])


PEOPLE = "Name;Geburtsdatum;Eintritt;Austritt\nA;01.11.1966;01.08.1995;\n"


@pytest.mark.parametrize(
    ("text", "exit"),
    [
        (PEOPLE + "B;15. September 1967;1. September 1997;\n", None),
        (PEOPLE + "B;15.09.1967;01.09.1997;39999\n", "2009-07-05"),
        (PEOPLE + "B;15.09.1967;01.09.1997;00.00.0000\nStand:;31.12.1997\nAnzahl;2\n", None),
        (PEOPLE + "Abteilung Vertrieb\nB;15.09.1967;01.09.1997;31.12.9999\n\nMuster GmbH;1997\n", None),
        (PEOPLE.replace("Austritt", "Austritt;Ende Befristung") + "B;15.09.1967;01.09.1997;;01.03.1998\n", None),
        (
            "Name       Geboren     Eintritt    Austritt    Stufe seit\n"
            "Alt, Eva   01.11.1966  01.08.1995  31.03.1997  01.01.1996\n"
            "B          15.09.1967  01.09.1997              01.01.1999\n",
            None,
        ),
    ],
)
def test_nobody_is_dropped_from_a_staff_list(text, exit):
    staff = tables.read_staff(file(text))
    assert len(staff) == 2
    assert list(staff.iloc[1]) == ["B", *map(pd.Timestamp, ("1967-09-15", "1997-09-01", exit))]


def test_a_salary_is_not_taken_for_the_exit():
    with pytest.raises(ValueError, match="Zeile 2 hat weniger Felder"):
        tables.read_staff(file("Name Geboren Eintritt Austritt Gehalt\nA 1.11.1966 1.8.1995 45000\n"))
    aligned = "Name     Geboren    Eintritt  Austritt  Gehalt\nEva Alt  1.11.1966  1.8.1995            45000\n"
    assert tables.read_staff(file(aligned)).exit.isna().all()


@pytest.mark.parametrize("last", ["Müller;;;", "Müller;unbekannt;?;", "B;1.1.66;1.1.65;", "B;1.1.1966;1.1.1995;x"])
def test_a_faulty_last_person_is_no_footer(last):
    with pytest.raises(ValueError, match="Zeile 3"):
        tables.read_staff(file(PEOPLE + last))
