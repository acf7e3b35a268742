"""Import paths of earlier releases. Each gives the very module that now lives elsewhere, and says nothing."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "annuities": "life.annuities",
    "term": "life.term",
    "endowment": "life.endowment",
    "disability": "life.disability",
    "loadings": "life.loadings",
    "rfb": "life.rfb",
    "index_policy": "life.index_policy",
    "claims": "health.claims",
    "anwartschaft": "health.anwartschaft",
    "care_pool": "health.care_pool",
    "auz": "health.auz",
    "population": "pension.population",
    "promises": "pension.promises",
    "service": "pension.service",
    "turnover": "pension.turnover",
    "vesting": "pension.vesting",
    "instalments": "pension.instalments",
    "health_teaching": "health.teaching",
    "pension_teaching": "pension.teaching",
    "explore.t00_start": "topics.t00_start.pictures",
    "explore.t01_karup": "topics.t01_karup_ausgleich.pictures",
    "explore.t02_loadings": "topics.t02_sicherheitszuschlaege.pictures",
    "explore.t03_rfb": "topics.t03_rfb_analyse.pictures",
    "explore.t04_disability": "topics.t04_berufsunfaehigkeit.pictures",
    "explore.t05_options": "topics.t05_optionen_indexpolicen.pictures",
    "explore.t06_annuities": "topics.t06_leibrenten.pictures",
    "explore.t07_risikoleben": "topics.t07_risikoleben_unisex.pictures",
    "explore.t08_zillmerung": "topics.t08_zillmerung_rueckkauf.pictures",
    "explore.t09_ageing": "topics.t09_pkv_alterungsrueckstellung.pictures",
    "explore.t10_claims": "topics.t10_pkv_schadenschwankung.pictures",
    "explore.t11_anwartschaft": "topics.t11_pkv_anwartschaft.pictures",
    "explore.t12_pflegepool": "topics.t12_pflegepool.pictures",
    "explore.t13_auz": "topics.t13_auz.pictures",
    "explore.t14_ausscheideordnungen": "topics.t14_ausscheideordnungen.pictures",
    "explore.t15_pensionszusagen": "topics.t15_pensionszusagen.pictures",
    "explore.t16_instalments": "topics.t16_unterjaehrige_renten.pictures",
    "practice.topics.t01_karup": "topics.t01_karup_ausgleich.exercises",
    "practice.topics.t02_loadings": "topics.t02_sicherheitszuschlaege.exercises",
    "practice.topics.t03_rfb": "topics.t03_rfb_analyse.exercises",
    "practice.topics.t04_disability": "topics.t04_berufsunfaehigkeit.exercises",
    "practice.topics.t05_index_policies": "topics.t05_optionen_indexpolicen.index_exercises",
    "practice.topics.t05_options": "topics.t05_optionen_indexpolicen.exercises",
    "practice.topics.t06_annuities": "topics.t06_leibrenten.exercises",
    "practice.topics.t07_risikoleben": "topics.t07_risikoleben_unisex.exercises",
    "practice.topics.t08_zillmerung": "topics.t08_zillmerung_rueckkauf.exercises",
    "practice.topics.t09_ageing": "topics.t09_pkv_alterungsrueckstellung.exercises",
    "practice.topics.t10_claims": "topics.t10_pkv_schadenschwankung.exercises",
    "practice.topics.t11_anwartschaft": "topics.t11_pkv_anwartschaft.exercises",
    "practice.topics.t12_pflegepool": "topics.t12_pflegepool.exercises",
    "practice.topics.t13_auz": "topics.t13_auz.exercises",
    "practice.topics.t14_ausscheideordnungen": "topics.t14_ausscheideordnungen.exercises",
    "practice.topics.t15_pensionszusagen": "topics.t15_pensionszusagen.exercises",
    "practice.topics.t16_instalments": "topics.t16_unterjaehrige_renten.exercises",
}
"""Old path to new path, both below ``aktuarlib``."""

_GONE_PACKAGES = {"practice.topics"}


class Finder:
    """Python's finder and loader for the old paths."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """A spec for an old path, and ``None`` for any other."""
        top, _, old = name.partition(".")
        if top != "aktuarlib" or (old not in MOVED and old not in _GONE_PACKAGES):
            return None
        return ModuleSpec(name, self, is_package=old in _GONE_PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Put the moved module in the empty one's place. An import returns what it then finds in ``sys.modules``."""
        if new := MOVED.get(module.__name__.partition(".")[2]):
            sys.modules[module.__name__] = importlib.import_module(f"aktuarlib.{new}")
