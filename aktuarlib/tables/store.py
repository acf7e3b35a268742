"""The DAV tables that the project may not ship: where they are kept, and how they get there.

The files are the DAV's work, as distributed in Reinhold Kainhofer's R package MortalityTables.
Only ``download`` uses the network.
"""

import os
import ssl
import urllib.request
from http.client import HTTPException
from pathlib import Path

import platformdirs

from aktuarlib.files import digest, write_whole

SOURCE = (
    "https://raw.githubusercontent.com/kainhofer/MortalityTables/1dbe7d03e5b7550616c6ef6a9220e0ca5cfd7c96/inst/extdata/"
)
HASHES = {
    "Germany_Annuities_DAV2004R.csv": "a419a5b49e729b81fef61cd8f74d3be2c39b092d85a77ca117906eab2148596e",
    "Germany_Annuities_DAV2004R_AV.csv": "b5a38eda9f04a717867e1d2f90172383ed74b3cffdf2b18aedd5d35cab38e279",
    "Germany_Annuities_DAV2004R_AVBase.csv": "e11e023704506165278ebfd5383f76d241cecec6e511a520c9f6fa0be9f7b5d4",
    "Germany_Annuities_DAV2004R_Select.csv": "a808f3794dbd4701d13c54ca0f183af539b34a597bb68a13fc8b3f43651d87c3",
    "Germany_Annuities_DAV2004R_Trends.csv": "a97507eb7dfb3b807aafa00e9bfe2ced498780ab66e7e3d423f9ee77f12c3c96",
    "Germany_Endowments_DAV2008T.csv": "3a97736f28f8933911fe2e12c3a8c6ec8f3f4280a66ccdaa1cb3d2eb242dfe72",
}
_LARGEST = 1_000_000


class TableMissing(ValueError):
    """A named table is not installed, or one of its files is damaged."""


def folder() -> Path:
    """The user's data folder; ``AKTUARLIB_DATA`` overrides it."""
    override = os.environ.get("AKTUARLIB_DATA")
    return Path(override).expanduser() if override else platformdirs.user_data_path("aktuarlib", appauthor=False)


def _verified(path: Path, name: str) -> bytes | None:
    """The file's content if it is the pinned one. Line ends that Windows or git changed are changed back."""
    if not path.is_file() or path.stat().st_size > _LARGEST:
        return None
    raw = path.read_bytes()
    unix = raw.replace(b"\r\n", b"\n")
    return next((form for form in (raw, unix, unix.replace(b"\n", b"\r\n")) if digest(form) == HASHES[name]), None)


def has(name: str) -> bool:
    """Whether the file is installed and intact."""
    return _verified(folder() / name, name) is not None


def content(name: str, table: str) -> bytes:
    """An installed file of ``table``."""
    found = _verified(folder() / name, name)
    if found is None:
        state = f"beschädigt ({name})" if (folder() / name).exists() else "nicht installiert"
        raise TableMissing(
            f"Die Tafel {table} ist {state}. „aktuarlib tables download“ lädt sie; "
            "ohne Netz übernimmt „aktuarlib tables import ORDNER“ die Dateien aus einem Ordner."
        )
    return found


def _fetch(url: str) -> bytes:
    """It trusts the system's certificates, among which a company's proxy has its own."""
    import truststore

    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if bundle := os.environ.get("REQUESTS_CA_BUNDLE") or os.environ.get("CURL_CA_BUNDLE"):
        context.load_verify_locations(**{"capath" if Path(bundle).is_dir() else "cafile": bundle})
    with urllib.request.urlopen(url, timeout=20, context=context) as response:
        data: bytes = response.read(_LARGEST)
        if len(data) < _LARGEST and getattr(response, "length", None):
            raise ConnectionError("Verbindung abgebrochen")
        return data


def download(source: str | None = None) -> list[str]:
    """Fetch the files that are missing or damaged, and return their names."""
    source = (source or SOURCE).rstrip("/") + "/"
    wanted = [name for name in HASHES if not has(name)]
    folder().mkdir(parents=True, exist_ok=True)
    for name in wanted:
        try:
            data = _fetch(source + name)
        except (OSError, ValueError, HTTPException) as error:
            reason = getattr(error, "reason", error)
            untrusted = isinstance(reason, ssl.SSLCertVerificationError)
            raise ValueError(
                f"{name} ließ sich nicht herunterladen ({'Zertifikat nicht anerkannt' if untrusted else reason}). "
                f"Ohne Netz geht es so: Speichern Sie an einem anderen Rechner die Dateien {', '.join(wanted)} "
                f"von {source} in einem Ordner und rufen Sie „aktuarlib tables import ORDNER“ auf."
            ) from error
        if digest(data) != HASHES[name]:
            raise ValueError(f"Die Prüfsumme von {name} stimmt nicht; die Datei wurde verworfen.")
        write_whole(folder() / name, data)
    return wanted


def import_folder(source: Path) -> list[str]:
    """Copy the pinned files that ``source`` holds, and return their names. A wrong file stops it before any copy."""
    if not source.is_dir():
        raise ValueError(f"Den Ordner {source} gibt es nicht.")
    present = {path.name.casefold(): path for path in source.iterdir()}
    found = {name: _verified(present[name.casefold()], name) for name in HASHES if name.casefold() in present}
    if not found:
        raise ValueError(f"In {source} liegt keine dieser Dateien: {', '.join(HASHES)}.")
    if wrong := [name for name, data in found.items() if data is None]:
        raise ValueError(
            f"Die Prüfsumme stimmt nicht bei {', '.join(wrong)}; nichts wurde übernommen. "
            "Nötig sind die unveränderten Dateien, nicht aus Excel neu gespeicherte."
        )
    for name, data in found.items():
        write_whole(folder() / name, data or b"")
    return list(found)
