"""What several test modules share."""

import importlib
import inspect
import pkgutil
import re
from pathlib import Path

from aktuarlib import explore, topics

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
NUMBER = r"[−-]?\d+(?:\.\d{3})*(?:(?:,|\{,\})\d+)?"


def german(text):
    """1.234,56 or 1{,}5 as a float, without the product's own reader."""
    return float(text.replace("{,}", ",").replace(".", "").replace(",", ".").replace("−", "-"))


def numbers(text):
    """Every German number of a text."""
    return [german(found) for found in re.findall(NUMBER, text)]


def find(text, pattern):
    """The numbers at the ``#`` signs of a pattern that is otherwise literal. ``…`` stands for any text."""
    parts = re.escape(pattern).replace(r"\#", f"({NUMBER})").replace("…", ".*?").replace(r"\ ", r"\s+")
    found = re.search(parts, text, re.S)
    assert found, f"{pattern!r} is not in {text!r}"
    values = [german(group) for group in found.groups()]
    return values[0] if len(values) == 1 else values


def rows(text):
    """The rows of a text's Markdown tables, heads included. A cell that is just a number becomes a float."""
    lines = [line.strip("| ").split("|") for line in text.splitlines() if line.startswith("|") and "--" not in line]
    return [[german(c.strip()) if re.fullmatch(NUMBER, c.strip()) else c.strip() for c in line] for line in lines]


def assert_clean(text):
    assert text.strip() and text.count("$") % 2 == 0 and text.count("{") == text.count("}"), text
    assert not re.search(r"\bnan\b|\binf\b|np\.|(?<!\.\d)\d\.\d{4}|\de-\d|[\x00-\x09\x0b-\x1f]", text), text


def explorers():
    """Every public function of a topic module that returns an Explorer, by name."""
    found = {}
    for info in pkgutil.walk_packages(topics.__path__, "aktuarlib.topics."):
        if info.name.endswith("pictures"):
            for name, function in inspect.getmembers(importlib.import_module(info.name), inspect.isfunction):
                if function.__annotations__.get("return") is explore.Explorer and not name.startswith("_"):
                    found[f"{info.name.split('.')[2]}.{name}"] = function
    return found
