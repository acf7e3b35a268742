"""Topic 27: second routes to the exercises, the proofs, the numbers of the prose, and the upload form."""

import math

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from prose import figures, unexplained_by_cell

from aktuarlib import tables
from aktuarlib.life import projection, survival
from aktuarlib.practice import casebook
from aktuarlib.topics.t27_lebensdauermodelle import fitting, pictures, tasks, teaching


def integrated(force, start, years):
    """The survival probability by the midpoint rule."""
    return math.exp(-force(start + years * (np.arange(2000) + 0.5) / 2000).mean() * years)


def makeham(text):
    a, b, c, x, t = find(text, r"= # + # \cdot #^x…genau # Jahren noch mindestens # Jahre")
    return integrated(lambda age: a + b * c**age, x, t)


def kaplan_meier(text):
    """Year by year, keeping a list of who is there."""
    people, alive = list(zip(*(row[1:] for row in rows(text)[1:]), strict=True)), 1
    for year in range(1, int(find(text, "länger als # Jahre")) + 1):
        there = [(end, why) for start, end, why in people if start < year <= end]
        alive *= 1 - there.count((year, "Tod")) / len(there)
    return alive


def generation(text):
    born, x = find(text, "Januar # geboren und erlebt ihren #.")
    table = {age: (q, trend) for age, q, trend in zip(*(row[1:] for row in rows(text)), strict=True)}
    dead = 0
    for age in (x, x + 1, x + 2):
        dead += (1 - dead) * table[age][0] / 1000 / math.exp(table[age][1] / 100) ** (born + age - 2020)
    return dead


def lee_carter(text):
    a, b, first, start, last = find(text, "} = #$ und…} = #$…von $#$ im Jahr # auf $#$")
    spread, year = find(text, r"\sigma = #$…Sterberate im Alter … im Jahr #.")
    yearly = math.exp(b * (last - first) / (2020 - start))
    return math.exp(a + b * last) * yearly ** (year - 2020) / math.exp(1.96 * b * spread * math.sqrt(year - 2020))


SECOND_ROUTES = {
    "lifetime.makeham": makeham,
    "lifetime.kaplan_meier": kaplan_meier,
    "lifetime.generation": generation,
    "lifetime.lee_carter": lee_carter,
}


def test_the_proofs():
    a, b, c, x, t, mu, B, F, slope, g, n, u, w, k, d = sp.symbols("a b c x t mu B F slope g n u w k d", positive=True)
    hazard = a * t + b * c**x * (c**t - 1) / sp.log(c)
    assert sp.simplify(hazard.diff(t) - a - b * c ** (x + t)) == 0 and hazard.subs(t, 0) == 0
    T, E = sp.symbols("T0:3", positive=True), sp.symbols("E0:3", positive=True)
    constant = T[0] * sp.log(mu) - E[0] * mu
    assert sp.solve(constant.diff(mu), mu) == [T[0] / E[0]] and -1 / constant.diff(mu, 2) == mu**2 / T[0]
    ages = [y + sp.Rational(1, 2) for y in range(3)]
    fitted = [lived * b * c**y for lived, y in zip(E, ages, strict=True)]
    likelihood = sum(T[j] * sp.log(fitted[j] / E[j]) - fitted[j] for j in range(3))
    assert sp.simplify(b * likelihood.diff(b) - sum(T) + sum(fitted)) == 0
    assert sp.simplify(c * likelihood.diff(c) - sum(ages[j] * (T[j] - fitted[j]) for j in range(3))) == 0
    p = 1 - d / n
    assert sp.simplify(p * (1 - p) / n / p**2 - d / (n * (n - d))) == 0

    def log_q(age, born):
        return sp.log(B) + slope * age - F * (born + age)

    assert sp.simplify(log_q(x, g + n) - log_q(x - F * n / (slope - F), g)) == 0
    assert sp.expand(a - b * w + b / u * u * (k + w)) == a + b * k


def test_the_numbers_of_the_prose():
    answer = {p.key: getattr(p, "answer", 0) for k in (1, 2) for p in casebook.chapter_task(f"heft27.{k}").parts}
    law, found = teaching.LAW, survival.kaplan_meier(tasks.EXITS, tasks.DIED, tasks.ENTRIES).until(6)
    assert found.at_risk.tolist() == [8, 7, 5, 4] and found.times.tolist() == [1, 3, 4, 6]
    assert survival.kaplan_meier([2, 4, 5, 7, 8], [1, 0, 1, 1, 0], [0, 0, 0, 3, 0]).at_risk.tolist() == [4, 3, 2]
    falls = np.array([0.018, 0.017, 0.016]) * [[10, 11, 12], [10, 10, 10]]
    q = np.array([42, 46, 51]) * np.exp(-falls)
    gompertz = [figures(pictures.fit, constant=False, first_age=x)[4] for x in (20, 60)]
    computed = {
        "makeham": [law.a, law.b, law.c, law.doubling_time, law.survival(65, 20)],
        "a1b-text": [*found.survival, answer["b_survival"]],
        "a1c-text": [found.hazard[-1], answer["c_survival"]],
        "a1d-text": [sum(tasks.EXITS), 5 / 40, 6 * 5 / 40, answer["d_survival"], 100 / 5**0.5],
        "probieren-anpassung": [1000 * law.a, 1000 * law.b, law.c],
        "anpassung-antwort": [figures(pictures.fit)[4], *gompertz, 31 - 2]
        + [figures(pictures.fit, first_age=70, seed=seed)[0] for seed in (1, 2, 3)],
        "greenwood": [found.error[-1]],
        "zensierung-antwort": [*figures(pictures.censoring)[0:3:2], figures(pictures.censoring, lapse=0.15)[2]]
        + [figures(pictures.censoring, persons=2000)[4]],
        "a2b-text": [*falls.flat, *q.flat, *(1 - q[0] / 1000), answer["b_generation"]]
        + [1000 * answer["b_generation"], 1000 * answer["b_period"]],
        "a2c-text": [0.1 - 0.015, answer["c_years"]],
        "a2d-text": [21 / 30, math.log(answer["d_forecast"]), 1000 * answer["d_forecast"]],
        "generationen-antwort": [figures(pictures.generations, **s)[4] for s in ({}, {"trend": 0.03}, {"born": 2000})],
        "lee-carter-antwort": [figures(pictures.lee_carter, person_years=1_000_000)[0], teaching.YEARS - 1]
        + [figures(pictures.lee_carter, person_years=2000)[1]],
    }
    given = {1.96, 1.9, 1.8, 1.7, 1.6, 1.5, 0.1, 0.015, 0.03, 2000}
    assert unexplained_by_cell("27_lebensdauermodelle", given, computed) == {}


def test_the_explorers_answers():
    young = pictures.fit().view(constant=False).panels[1].marks[0].size
    assert young.loc[20:35].mean() > 2 > 0 > young.loc[50:70].mean()
    _, estimate, _, _, naive = figures(pictures.censoring, lapse=0)
    assert estimate == naive == pytest.approx(100 * np.mean(teaching.study(200, 0, 1)[0] > 10))
    period, cohort, *_ = figures(pictures.generations)
    assert cohort - period == pytest.approx(2, abs=0.1)


def test_lee_carter_finds_the_truth_in_a_large_population():
    found, (truth, _) = projection.fit_lee_carter(teaching.observed_rates(1_000_000, 2)), teaching.lee_carter(2)
    assert found.b == pytest.approx(truth.b, abs=0.001) and found.k == pytest.approx(truth.k, abs=0.3)


def upload(deaths, exposure, first_age=30):
    lines = (
        f"{x};{d:.4f};{e:.4f}".replace(".", ",")
        for x, (d, e) in enumerate(zip(deaths, exposure, strict=True), first_age)
    )
    form = fitting.form()
    form.take(tables.Upload("bestand.csv", "\n".join(["Alter;Tote;Bestand", *lines]).encode()))
    return form


def test_the_form_recovers_a_law_from_either_kind_of_exposure():
    deaths = 1e4 * (0.001 + 0.00002 * 1.1 ** (np.arange(30, 91) + 0.5))
    form, wanted = upload(deaths, [1e4] * 61), [1, 0.02, 1.1]
    assert find(form.message.value, "a # ‰…b # ‰…c #,") == wanted and "erwartete Tote" in form.table.value
    form = upload(deaths, 1e4 + deaths / 2)
    assert find(form.message.value, "a # ‰…b # ‰…c #,") != wanted
    form.inputs["central"].value = False
    assert find(form.message.value, "a # ‰…b # ‰…c #,") == wanted
    form.inputs["constant"].value = False
    assert "größer, als der Zufall erklärt" in form.message.value
    form.inputs["first"].value = 89
    assert "mindestens 5 Alter" in form.message.value


def test_the_form_says_when_the_law_does_not_suit():
    assert "steigt die Sterblichkeit nicht" in upload([50, 20, 9, 5, 4, 3], [1e4] * 6, 0).message.value
    assert "weniger als fünf Tote" in upload([1, 0, 2, 1, 3, 0, 4], [100] * 5 + [0, 100], 60).message.value


def test_one_thin_age_does_not_hide_a_bad_fit():
    said = upload([100, 300, 120, 350, 150, 400, 1], [1e4] * 6 + [20], 60).message.value
    assert "größer, als der Zufall erklärt" in said and "weniger als fünf Tote" in said


def test_columns_without_a_known_heading_can_be_picked_as_deaths_and_exposure():
    lines = (f"{x};10000;{1e4 * 0.00002 * 1.1 ** (x + 0.5):.4f}".replace(".", ",") for x in range(50, 91))
    form = fitting.form()
    form.take(tables.Upload("bestand.csv", "\n".join(["A;B;C", *lines]).encode()))
    for role, column in {"Alter": 1, "Tote": 3, "Bestand": 2}.items():
        form.picker.columns[role].value = column
    form.picker.button.click()
    assert find(form.message.value, "a # ‰…b # ‰…c #,") == [0, 0.02, 1.1]
