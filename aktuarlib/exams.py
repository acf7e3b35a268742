"""The five exams as data: papers, topics, inputs and printed results. The files are in ``data/``."""

import csv
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

import pandas as pd

from aktuarlib.resources import DATA


@dataclass(frozen=True)
class Paper:
    """An exam paper. ``points`` maps each task's id to its published points."""

    id: str
    title: str
    field: str
    minutes: int
    pass_mark: float
    points: dict[str, float]
    level: str = "special"


@dataclass(frozen=True)
class Topic:
    """A topic notebook and the tasks that it solves. Its ``number`` is an id, not its place in the course."""

    number: int
    notebook: str
    title: str
    field: str
    tasks: list[str]
    level: str = "special"
    also: Sequence[str] = ()

    def serves(self, goal: str) -> bool:
        """Whether a candidate needs it whose ``goal`` is a field, "basic" for the Grundwissen, or "mixed" for all."""
        return goal in ("mixed", self.field, self.level, *self.also)


@dataclass(frozen=True)
class Figure:
    """A result as the published solution prints it.

    ``slip`` is empty, "rounding" or "erratum"; ``recomputed`` is the value that follows from the task's inputs.
    ``tolerance`` replaces an answer field's default where sensible rounding moves the result further.
    """

    id: str
    label: str
    unit: str
    printed: float
    decimals: int
    recomputed: float
    tolerance: float | None
    slip: str
    note: str

    @property
    def digits(self) -> int:
        """The printed decimals in the figure's unit: 0.034 is 3,4 %, with one."""
        return max(self.decimals - 2 * (self.unit == "%"), 0)


def toml(name: str) -> dict[str, Any]:
    """The file ``data/<name>.toml``."""
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def papers() -> dict[str, Paper]:
    """The original papers by id."""
    return {key: Paper(key, **entry) for key, entry in toml("exams")["papers"].items()}


@cache
def topics() -> dict[int, Topic]:
    """The topics by number, in the order of the course."""
    listed = (Topic(int(key.partition("_")[0]), key, **entry) for key, entry in toml("exams")["topics"].items())
    return {topic.number: topic for topic in listed}


@cache
def fields() -> dict[str, str]:
    """The German name of each field."""
    return dict(toml("exams")["fields"])


@cache
def levels() -> dict[str, str]:
    """The German name of each exam level."""
    return dict(toml("exams")["levels"])


def goals() -> dict[str, str]:
    """What a candidate can study for: the Grundwissen, or one field."""
    return {"basic": levels()["basic"]} | fields()


def place(topic: int) -> int:
    """A topic's place in the course, from 0. One that is not listed comes last."""
    return list(topics()).index(topic) if topic in topics() else len(topics())


@cache
def figures() -> dict[str, Figure]:
    """Every printed result by id."""
    with (DATA / "printed.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["id"]: Figure(
                row["id"],
                row["label"],
                row["unit"],
                float(row["printed"]),
                -int(Decimal(row["printed"]).as_tuple().exponent),
                float(row["recomputed"]),
                float(row["tolerance"]) if row["tolerance"] else None,
                row["slip"],
                row["note"],
            )
            for row in csv.DictReader(file)
        }


def figure(figure_id: str) -> Figure:
    """One printed result."""
    if figure_id not in figures():
        raise ValueError(f"Ein gedrucktes Ergebnis mit der Kennung „{figure_id}“ gibt es nicht.")
    return figures()[figure_id]


def data(name: str) -> pd.DataFrame:
    """A task's input table, ``data/inputs/<name>.csv``, indexed by its first column. ``#`` lines give its source."""
    path = DATA / "inputs" / f"{name}.csv"
    if not path.is_file():
        known = ", ".join(sorted(file.stem for file in path.parent.glob("*.csv")))
        raise ValueError(f"Aufgabendaten „{name}“ gibt es nicht. Vorhanden sind: {known}.")
    return pd.read_csv(path, comment="#", index_col=0, encoding="utf-8")


def extract(table: str, sex: str) -> pd.DataFrame:
    """D, N and C by age for the few ages that the 2013 paper needs (1.75 %, first order)."""
    rows = data("pv2013_extract").reset_index()
    chosen = rows[(rows["table"] == table) & (rows["sex"] == sex)]
    if chosen.empty:
        known = ", ".join(dict.fromkeys(rows["table"] + " (" + rows["sex"] + ")"))
        raise ValueError(f"Für „{table}“ ({sex}) gibt es keinen Auszug. Vorhanden sind: {known}.")
    return chosen.set_index("age")[["D", "N", "C"]]
