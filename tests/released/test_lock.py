"""Everything in ``lock.jsonl`` still exists and still gives its numbers."""

import importlib
import warnings

import pytest
from released import lock

from aktuarlib import practice
from aktuarlib.practice import cards

LOCKED = lock.entries()
SEALS = {"705ecb8": "363a54d0d6f72ec601da06e298cae25383613f2ebccb6147e8107014f13e97ae"}


def having(key):
    return [entry for entry in LOCKED if key in entry]


def test_the_lock_has_only_grown():
    assert {entry["release"]: lock.seal(LOCKED[:k]) for k, entry in enumerate(LOCKED) if "release" in entry} == SEALS


def accepts_old_calls(old, new):
    """Old parameters keep name, kind and place, none becomes required, and new ones are optional."""
    ours = {name: (kind, required) for name, kind, required in new}
    before, now = ([name for name, kind, _ in each if kind.startswith("POSITIONAL")] for each in (old, new))
    kept = all(name in ours and ours[name][0] in (kind, "POSITIONAL_OR_KEYWORD") for name, kind, _ in old)
    required = {name for name, _, needed in new if needed} <= {name for name, _, needed in old if needed}
    return kept and required and now[: len(before)] == before


@pytest.mark.parametrize("path", dict.fromkeys(entry["module"] for entry in having("module")))
def test_a_released_module_keeps_its_names_and_arguments(path):
    with warnings.catch_warnings(action="error", category=DeprecationWarning):
        module = importlib.import_module(path)
    for entry in (entry for entry in having("name") if entry["module"] == path):
        thing = module
        for step in entry["name"].split("."):
            assert hasattr(thing, step), entry["name"]
            thing = getattr(thing, step)
        if entry["arguments"] is not None:
            assert accepts_old_calls(entry["arguments"], lock.arguments(thing)), entry["name"]


@pytest.mark.parametrize("entry", having("kind"), ids=lambda entry: f"t{entry['topic']:02d}_{entry['kind']}")
def test_a_seed_keeps_its_numbers(entry):
    answers = [practice.generate(entry["kind"], seed).answer for seed in lock.SEEDS]
    assert answers == pytest.approx(entry["answers"], rel=1e-9)


def test_cases_cards_and_flags_keep_their_names():
    for entry in having("case"):
        assert [lock.case_answers(entry["case"], seed) for seed in lock.SEEDS] == entry["answers"]
    assert {entry["card"] for entry in having("card")} <= set(cards.cards())
    assert {entry["flag"] for entry in having("flag")} <= set(lock.flags())
