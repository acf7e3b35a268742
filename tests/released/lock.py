"""What releases have promised. After a release, ``python tests/released/lock.py COMMIT`` appends what is new.

``lock.jsonl`` is append-only: each release adds its lines and then a seal, the hash of everything before it.
"""

import ast
import hashlib
import importlib
import inspect
import json
import pkgutil
import sys
from pathlib import Path

import aktuarlib
from aktuarlib import cli, practice
from aktuarlib.practice import cards, casebook, catalogue

FILE = Path(__file__).with_name("lock.jsonl")
SEEDS = (1, 2, 3)


def entries():
    return [json.loads(line) for line in FILE.read_text(encoding="utf-8").splitlines()] if FILE.exists() else []


def seal(earlier):
    return hashlib.sha256(json.dumps(earlier, sort_keys=True).encode()).hexdigest()


def arguments(thing):
    """Each parameter as [name, kind, whether it is required]; None for what is not ours to call."""
    if not callable(thing) or not (inspect.isroutine(thing) or inspect.isclass(thing) or hasattr(thing, "__wrapped__")):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:
        return None
    return [[p.name, p.kind.name, p.default is p.empty and not p.kind.name.startswith("VAR")] for p in parameters]


def _own_names(module):
    """The public names that a module defines itself, or offers in ``__all__``."""
    names = list(getattr(module, "__all__", ()))
    for node in ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names += [n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    return [(name, getattr(module, name)) for name in dict.fromkeys(names) if name[0] != "_" and hasattr(module, name)]


def _names():
    for info in pkgutil.walk_packages(aktuarlib.__path__, "aktuarlib."):
        if "._" in info.name:
            continue
        module = importlib.import_module(info.name)
        yield {"module": info.name}
        for name, thing in _own_names(module):
            yield {"module": info.name, "name": name, "arguments": arguments(thing)}
            if inspect.isclass(thing) and thing.__module__ == info.name:
                for member in (member for member in vars(thing) if not member.startswith("_")):
                    called = arguments(getattr(thing, member, None))
                    yield {"module": info.name, "name": f"{name}.{member}", "arguments": called}


def flags(parser=None, path="aktuarlib"):
    """Every command and flag of the command line."""
    for action in (parser or cli._parser())._actions:
        yield from (f"{path} {flag}" for flag in action.option_strings)
        for name, inner in action.choices.items() if isinstance(action.choices, dict) else ():
            yield from flags(inner, f"{path} {name}")


def case_answers(name, seed):
    return {part.key: [part.points, part.entry] for part in practice.case(name, seed).parts}


def present():
    yield from _names()
    yield from ({"flag": flag} for flag in flags())
    for name, kind in catalogue.catalogue(retired=True).items():
        yield {"kind": name, "topic": kind.topic, "answers": [practice.generate(name, seed).answer for seed in SEEDS]}
    for name, case in casebook.casebook(retired=True).items():
        yield {"case": name, "topic": case.topic, "answers": [case_answers(name, seed) for seed in SEEDS]}
    yield from ({"card": name} for name in cards.cards())


def _identity(entry):
    return {key: value for key, value in entry.items() if key != "answers"}


if __name__ == "__main__":
    locked = entries()
    known = [_identity(entry) for entry in locked]
    locked += [entry for entry in present() if _identity(entry) not in known]
    locked.append({"release": sys.argv[1], "seal": seal(locked)})
    FILE.write_text("".join(f"{json.dumps(entry, ensure_ascii=False)}\n" for entry in locked), encoding="utf-8")
