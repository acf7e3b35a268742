"""What a run of digits, dots and commas may mean."""

import re

_SPELLINGS = (  # pattern, thousands separator, decimal separator; German first
    (r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?", ".", ","),
    (r"\d+(,\d*)?|,\d+", ".", ","),
    (r"\d+(\.\d*)?|\.\d+", ",", "."),
    (r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", ",", "."),
)


def meanings(digits: str, exponent: str = "0") -> dict[float, int]:
    """Each value that ``digits`` may stand for, the German one first, with the number of its decimals."""
    found: dict[float, int] = {}
    for pattern, thousands, point in _SPELLINGS:
        if re.fullmatch(pattern, digits, re.ASCII):
            plain = digits.replace(thousands, "").replace(point, ".")
            found.setdefault(float(f"{plain}e{exponent}"), len(plain.partition(".")[2]) - int(exponent))
    return found
