"""Markdown for the texts of exercises."""

from collections.abc import Mapping, Sequence


def table(columns: Mapping[str, Sequence[object]], across: bool = False) -> str:
    """A table of already formatted columns, with a blank line around it. ``across`` lays each column out as a row."""
    lines = [[name, *map(str, cells)] for name, cells in columns.items()]
    head, *body = lines if across else zip(*lines, strict=True)
    rule = [":--", *["--:"] * (len(head) - 1)]
    return "\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in (head, rule, *body)) + "\n\n"


def formula(*lines: str) -> str:
    """A displayed formula. Several lines are aligned at their ``&``."""
    body = lines[0] if len(lines) == 1 else r"\begin{aligned}" + r" \\[3pt] ".join(lines) + r"\end{aligned}"
    return f"\n\n$${body}$$\n\n"


def angle(symbol: str, x: object, n: object) -> str:
    """A present value for ``n`` years from age ``x``, as TeX: ``angle(r"\\ddot a", 40, 20)``."""
    return rf"{symbol}_{{{x}:\enclose{{actuarial}}{{{n}}}}}"


def due(x: object, n: object) -> str:
    """The temporary life annuity in advance, as TeX."""
    return angle(r"\ddot a", x, n)
