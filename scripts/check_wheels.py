"""Check that every pin in requirements.txt has a wheel wherever learners work, since they have no compiler."""

import re
import sys
from itertools import product

from index import ROOT, resolve

PLATFORMS = {
    "Windows": "x86_64-pc-windows-msvc",
    "Windows on ARM": "aarch64-pc-windows-msvc",
    "Intel Mac": "x86_64-apple-darwin",
    "Apple silicon": "aarch64-apple-darwin",
    "Linux": "x86_64-manylinux_2_28",
    "Linux on ARM": "aarch64-manylinux_2_28",
}
PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
UNSUPPORTED = {("Windows on ARM", "3.11")}  # the pinned PyYAML has wheels for it from Python 3.12 on


def missing(pins: list[str], platform: str, python: str) -> list[str]:
    """The pins without a wheel. The resolver names one at a time, so each is set aside for the next try."""
    found: list[str] = []
    options = ["--no-deps", "--only-binary", ":all:", "--python-platform", platform, "--python-version", python]
    while (done := resolve("-", "--no-config", *options, requirements="\n".join(pins))).returncode:
        named = set(re.findall(r"([\w.-]+)(?:\{[^}]*\})?(==[\w.]*\w)", done.stderr))
        culprits = {name + version for name, version in named} & {pin.split()[0] for pin in pins}
        if not culprits:
            sys.exit(done.stderr)
        found += sorted(culprits)
        pins = [pin for pin in pins if pin.split()[0] not in culprits]
    return found


def main(arguments: list[str]) -> int:
    """Check requirements.txt, or the file named; 1 if a wheel is missing."""
    pins = (ROOT / (arguments[0] if arguments else "requirements.txt")).read_text(encoding="utf-8").splitlines()
    failed = False
    for (name, platform), python in product(PLATFORMS.items(), PYTHONS):
        if (name, python) in UNSUPPORTED:
            continue
        lacking = missing(pins, platform, python)
        failed |= bool(lacking)
        print(f"{name}, Python {python}: {'no wheel for ' + ', '.join(lacking) if lacking else 'ok'}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
