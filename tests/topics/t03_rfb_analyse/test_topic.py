"""Topic 03: the RfB."""

import re

import numpy as np
import pytest
from helpers import ROOT, find, rows

from aktuarlib import practice
from aktuarlib.life import rfb
from aktuarlib.topics.t03_rfb_analyse import pictures


def amounts(text):
    return [row[1] for row in rows(text) if isinstance(row[1], float)]


def free(text):
    _, closing, *tied = amounts(text)
    return closing - sum(tied)


def allocation(text):
    opening, transfer, withdrawal, _, closing = amounts(text)
    return closing + withdrawal - opening - transfer


def minimum(text):
    income, owed, risk, other, direct = amounts(text)
    kept_by_insurer = np.clip(income - owed, 0, income / 10) + risk / 10 + min(other, other / 2)
    return income - owed + risk + other - kept_by_insurer - direct


def cap(text):
    requirement, declared, direct, beyond, unbound = amounts(text)
    mean = np.mean(find(text, "Nettoverzinsungen: # %; # %; # %"))
    return requirement * np.interp(mean, [0, 5], [1.8, 0.8]) + 2 * declared + 2 * direct - beyond - unbound


def analysis(text):
    _, transfer, allocated, _, *withdrawn, _ = amounts(text)[:8]
    return transfer + allocated - sum(withdrawn) - sum(end - start for _, start, end in rows(text)[-3:])


SECOND_ROUTES = {f"rfb.{route.__name__}": route for route in (free, allocation, minimum, cap, analysis)}


@pytest.mark.parametrize(("risk", "direct_credit"), [(60, 15), (-40, 60)])
def test_the_explorers_curve_has_every_kink(risk, direct_credit):
    curve = pictures.minimum_allocation().view(risk=risk, direct_credit=direct_credit).panels[0].marks[2]
    incomes = np.arange(150, 501, 5)
    expected = [rfb.minimum(income, 300, risk, 20, direct_credit).allocation for income in incomes]
    assert list(np.interp(incomes, curve.x, curve.y)) == pytest.approx(expected)


def test_the_minimum_allocation_accepts_nothing_below_it():
    task = practice.generate("rfb.minimum", 1)
    assert task.check(task.result).correct and not task.check(round(task.answer - 0.1, 1)).correct


def test_the_notebook_keeps_the_fund_apart_from_what_is_fixed_and_dates_the_old_business():
    text = (ROOT / "notebooks" / "03_rfb_analyse.ipynb").read_text(encoding="utf-8")
    assert "vor dem 29. Juli 1994" in text and "§ 28 Abs. 8 Nr. 2 RechVersV" in text
    assert not re.search(r"festgelegt für den Schluss|Festgelegter Teil|Fassung vom", text)


def test_the_notebook_says_what_the_tax_law_still_limits_and_what_the_rfb_may_be_used_for():
    text = (ROOT / "notebooks" / "03_rfb_analyse.ipynb").read_text(encoding="utf-8")
    assert "§ 21 Abs. 1 KStG" in text and "§ 34 Abs. 8 KStG" in text and "§ 140 Abs. 1 VAG" in text
