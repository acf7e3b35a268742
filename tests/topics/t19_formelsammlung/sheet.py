"""The formula sheet as data, the mark that ties a check to its rows, and its Grundlagen in plain Python."""

import hashlib
import re
from functools import cache
from itertools import accumulate

import pytest
from prose import prose


@cache
def sections():
    """By topic number, or "Grundlagen": the text above the table, and each row's text by its name, without the link."""
    found = {}
    for text in prose("19_formelsammlung").values():
        if heading := re.match(r"## (\w+)", text):
            preamble, table = text.split("| Größe | Formel |\n|:--|:--|\n")
            lines = table.splitlines()
            rows = {line[3 : line.index("](")]: re.sub(r"\]\(\d\d_[^)]*\)", "]", line) for line in lines}
            assert len(rows) == len(lines), f"two rows of {heading[1]} have the same name"
            found[heading[1]] = preamble, rows
    return found


def seal_of(section, names):
    preamble, rows = sections()[section]
    return hashlib.sha256("\n".join([preamble, *(rows[name] for name in names)]).encode()).hexdigest()[:6]


def covers(section, seal, *names):
    """Marks a test as the transcription of these rows. ``seal`` is ``seal_of`` them when they were transcribed."""

    def mark(test):
        test.covers = section, seal, names
        return test

    return mark


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=1e-9)


def tails(column):
    """By age, the sum from that age to the end."""
    ages = sorted(column, reverse=True)
    return dict(zip(ages, accumulate(column[age] for age in ages), strict=True))


def rates(table):
    """A library table's q by age, closure included: the one input that a check takes from it."""
    return dict(enumerate(table.rates.tolist(), table.first_age))


def certain(n, i):
    v = 1 / (1 + i)
    return (1 - v**n) / (1 - v)


class Life:
    """The Grundlagen on the rates ``q``, by age up to q = 1."""

    def __init__(self, q, i):
        self.q, self.i, self.v, self.omega = q, i, 1 / (1 + i), max(q)
        self.d, self.l = 1 - self.v, {min(q): 1000}
        for x in sorted(q):
            self.l[x + 1] = (1 - q[x]) * self.l[x]
        self.D = {x: self.v**x * lives for x, lives in self.l.items()}
        self.C = {x: self.v * q.get(x, 0) * D for x, D in self.D.items()}
        self.N, self.M = tails(self.D), tails(self.C)
        self.R = tails(self.M)

    def p(self, x, k=1):
        return self.l.get(x + k, 0) / self.l[x]

    def a(self, x, n=None):
        """In advance. Over a term of 0 or less it is zero."""
        return (self.N[x] - (0 if n is None else self.N[x + max(n, 0)])) / self.D[x]

    def A(self, x, n=None):
        return (self.M[x] - (0 if n is None else self.M[x + n] - self.D[x + n])) / self.D[x]
