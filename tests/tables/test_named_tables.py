"""Tables by name, and how the optional ones are installed."""

import functools
import http.server
import math
import shutil
import ssl
import subprocess
import sys
import threading

import pandas as pd
import pymort
import pytest
from helpers import SHARED

from aktuarlib import cli, exams, life, tables
from aktuarlib.explore import Explorer, TableChoice, View
from aktuarlib.files import digest
from aktuarlib.show import Line, Panel
from aktuarlib.tables import store

FILES = {"a.csv": b"Alter,q\n0,0.1\n", "b.csv": b"Alter,q\n0,0.2\n"}


def test_the_1994_tables_agree_with_the_exam():
    printed = {"DAV 1994 T": [1.48, 1.48, 1.49, 1.55, 1.64, 1.75], "DAV 1994 R": [0.62, 0.66, 0.72, 0.79, 0.84, 0.88]}
    for name, rates in printed.items():
        assert list(1000 * tables.load(name, sex="m").q.loc[30:35]) == pytest.approx(rates, abs=0.0051)
        assert tables.load(name.lower().replace(" ", ""), sex="w").q[60] < tables.load(name, sex="m").q[60]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("table_id", [1, 42, 958, 2585, 33004])
def test_pymort_tables_load_by_id(table_id):
    assert tables.load(table_id).q.to_dict() == pymort.MortXML.from_id(table_id).Tables[0].Values["vals"].to_dict()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"name": "DAV 1999"}, "Zur Wahl: DAV 1994 T"),
        ({"name": "DAV 1994 T"}, "sex"),
        ({"name": "DAV 1994 T", "sex": "m", "order": 2}, "order"),
        ({"name": "DAV 1994 R", "sex": "m", "birth_year": 1950}, "birth_year"),
        ({"name": "DAV 2004 R", "sex": "m"}, "birth_year"),
        ({"name": "DAV 2008 T", "sex": "m"}, "nicht installiert.*tables download.*tables import"),
        ({"name": 99999999}, "keine Tafel"),
        ({"name": 1076}, "mehreren Teilen"),
    ],
)
def test_a_table_that_cannot_be_had_says_why(arguments, message):
    with pytest.raises(ValueError, match=message):
        tables.load(**arguments)


def test_the_extract_follows_from_the_full_tables(dav_tables):
    for name, sex in (("DAV 2008 T", "m"), ("DAV 2008 T", "w"), ("DAV 2004 R Grundtafel", "m")):
        extract = exams.extract(name, sex)
        full = life.Basis(tables.load(name, sex), 0.0175).commutation.loc[extract.index, ["D", "N", "C"]]
        assert full.to_numpy() == pytest.approx(extract.to_numpy(), abs=1e-6)


def test_the_variants_of_dav_2008_t(dav_tables):
    for sex in "mw":
        q = {
            (o, s): tables.load("DAV 2008 T", sex, order=o, smoker=s).q[50] for o in (1, 2) for s in (None, False, True)
        }
        assert q[1, None] / q[2, None] == pytest.approx(1.34, abs=1e-3)
        assert q[1, True] / q[2, True] == pytest.approx(1.45, abs=1e-3)
        assert q[1, False] < q[1, None] < q[1, True] and q[2, False] < q[2, None] < q[2, True]


def test_dav_2004_r_by_generation_and_by_age_shift(dav_tables):
    rates = pd.read_csv(SHARED / "tables" / "Germany_Annuities_DAV2004R.csv", header=[0, 1, 2, 3], index_col=0)
    trends = pd.read_csv(SHARED / "tables" / "Germany_Annuities_DAV2004R_Trends.csv", index_col=0).loc["65"]
    for order, trend in ((1, "F(y)"), (2, "F_1(y)")):
        in_1999 = rates["Aggregattafel", "qx(1999)", f"{order}. Ordnung", "Frauen"][65]
        table = tables.load("DAV 2004 R", "w", birth_year=1954, order=order)
        assert table.q[65] == pytest.approx(in_1999 * math.exp(-20 * float(trends[trend])))
    shifted = tables.load("DAV 2004 R", "m", birth_year=1948, age_shift=True)
    assert life.Basis(shifted, 0.0175).annuity_due(65, deferred=20) == pytest.approx(4.9250636, abs=1e-6)
    with pytest.raises(ValueError, match="birth_year.* zwischen 1910 und 2020"):
        tables.load("DAV 2004 R", "m", birth_year=1900, age_shift=True)


class Mirror(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        fault, _, name = self.path.strip("/").rpartition("/")
        content = self.server.files[name]
        self.server.asked.append(name)
        self.send_response(404 if fault == "gone" else 200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write({"wrong": content[::-1], "cut": content[:5]}.get(fault, content))

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(monkeypatch):
    """A loopback server that stands in for the download source."""
    server = http.server.HTTPServer(("127.0.0.1", 0), Mirror)
    server.files, server.asked, server.url = FILES, [], f"http://127.0.0.1:{server.server_port}"
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setattr(store, "SOURCE", server.url)
    threading.Thread(target=functools.partial(server.serve_forever, 0.01), daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


@pytest.fixture
def small_files(monkeypatch):
    monkeypatch.setattr(store, "HASHES", {name: digest(content) for name, content in FILES.items()})


def test_download_fetches_only_what_is_missing_or_damaged(mirror, small_files):
    assert store.download() == ["a.csv", "b.csv"] and store.download() == []
    (store.folder() / "b.csv").write_bytes(b"damaged")
    with pytest.raises(tables.TableMissing, match="beschädigt"):
        store.content("b.csv", "B")
    assert store.download() == ["b.csv"] and store.content("b.csv", "B") == FILES["b.csv"]
    assert mirror.asked == ["a.csv", "b.csv", "b.csv"]


@pytest.mark.parametrize(
    ("fault", "message"), [("wrong", "Prüfsumme"), ("cut", "tables import"), ("gone", "tables import")]
)
def test_a_failed_download_leaves_nothing_behind(mirror, small_files, capsys, fault, message):
    assert cli.main(["tables", "download", "--source", f"{mirror.url}/{fault}"]) == 1
    assert message in capsys.readouterr().err and not list(store.folder().iterdir())


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("openssl"), reason="sets OpenSSL's system store")
def test_the_download_trusts_the_certificates_of_the_system(small_files, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=Firma"]
    request += ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run(request, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    for name in ("NO_PROXY", "no_proxy"):
        monkeypatch.setenv(name, "127.0.0.1")
    with http.server.HTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.files, server.asked, url = FILES, [], f"https://127.0.0.1:{server.server_port}"
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=functools.partial(server.serve_forever, 0.01), daemon=True).start()
        try:
            with pytest.raises(ValueError, match="Zertifikat nicht anerkannt"):
                store.download(url)
            monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
            assert store.download(url) == ["a.csv", "b.csv"]
        finally:
            server.shutdown()


def test_import_checks_every_file_before_it_copies_one(small_files, tmp_path):
    (tmp_path / "A.CSV").write_bytes(FILES["a.csv"].replace(b"\n", b"\r\n"))
    (tmp_path / "b.csv").write_bytes(b"saved from Excel")
    with pytest.raises(ValueError, match="stimmt nicht bei b.csv"):
        store.import_folder(tmp_path)
    assert not store.has("a.csv")
    (tmp_path / "b.csv").unlink()
    assert store.import_folder(tmp_path) == ["a.csv"] and store.content("a.csv", "A") == FILES["a.csv"]


def test_list_shows_what_is_there_without_the_network(mirror, capsys):
    assert cli.main(["tables", "list"]) == 0
    out = " ".join(capsys.readouterr().out.split())
    assert "DAV 1994 T vorhanden" in out and "DAV 2008 T fehlt" in out and not mirror.asked


def test_an_explorer_moves_to_the_exams_table_but_stores_the_shipped_one(mirror):
    if not (SHARED / "tables").is_dir():
        pytest.skip("the DAV tables are not redistributed; put them into ../shared/tables")
    mirror.files = {name: (SHARED / "tables" / name).read_bytes() for name in store.HASHES}

    def make():
        def draw(table):
            return View([Panel([Line(table().q.index, table().q)])], {"Tafel": table().name})

        return Explorer(draw, [TableChoice("table", exam="DAV 2008 T")], "Eine Tafel.")

    before = make()
    stored, _ = before._repr_mimebundle_()
    line, button = before.widget.children[1].children
    assert "DAV 2008 T fehlt" in line.value and not mirror.asked
    button.click()
    assert "DAV 2008 T" in before.figures.value and before.widget.children[1].layout.display == "none"
    after = make()
    again, _ = after._repr_mimebundle_()
    assert "DAV 2008 T" in after.figures.value
    assert (again["text/plain"], again["image/png"]) == (stored["text/plain"], stored["image/png"])
