"""Write requirements.txt and requirements-test.txt from pyproject.toml.

Present pins stay where they can. Arguments go to uv, such as ``--upgrade``.
"""

import sys
import tempfile
from pathlib import Path

from index import ROOT, resolve

PRODUCT, TESTS = ROOT / "requirements.txt", ROOT / "requirements-test.txt"


def pins(extra: str, preferred: list[str], *arguments: str | Path) -> list[str]:
    """The pins of the product with one ``extra``, for all platforms."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "pins.txt"
        output.write_text("\n".join(preferred), encoding="utf-8")
        options = ["--extra", extra, "--universal", "--python-version", "3.11"]
        done = resolve("pyproject.toml", *options, "-o", output, *arguments)
        if done.returncode:
            sys.exit(done.stderr)
        return output.read_text(encoding="utf-8").splitlines()


def main(arguments: list[str]) -> None:
    """The tests' file holds only what it adds to the product's."""
    present = [line for path in (PRODUCT, TESTS) for line in path.read_text(encoding="utf-8").splitlines()]
    product = pins("workbook", present, *arguments)
    PRODUCT.write_text("\n".join(product) + "\n", encoding="utf-8", newline="\n")
    added = [line for line in pins("test", present, "-c", PRODUCT, *arguments) if line not in product]
    TESTS.write_text("\n".join(added) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
