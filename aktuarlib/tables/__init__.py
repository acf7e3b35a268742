"""Named tables and users' files as ``LifeTable``, and results as spreadsheets."""

from aktuarlib.tables.named import NAMES, load
from aktuarlib.tables.picking import ROLES, Selection
from aktuarlib.tables.profiles import read_profile, read_tariff
from aktuarlib.tables.reading import read, read_experience
from aktuarlib.tables.sheets import Upload
from aktuarlib.tables.spelling import Ambiguous
from aktuarlib.tables.staff import read_staff
from aktuarlib.tables.store import TableMissing
from aktuarlib.tables.writing import to_csv, to_xlsx

__all__ = [
    "NAMES", "ROLES", "Ambiguous", "Selection", "TableMissing", "Upload",
    "load", "read", "read_experience", "read_profile", "read_staff", "read_tariff", "to_csv", "to_xlsx",
]  # fmt: skip
