"""Topic 25: second routes, the proofs, the numbers of the prose, and the form for a user's profile."""

import pytest
import sympy as sp
from helpers import SHARED, find, numbers, rows
from prose import prose, said, unexplained
from topics.t25_pkv_beitragsanpassung.test_cases import costs, observed, required, switching

from aktuarlib import practice, tables
from aktuarlib.practice import casebook
from aktuarlib.topics.t25_pkv_beitragsanpassung import own_profile, pictures, teaching

CELLS = {key.removeprefix("25-"): text for key, text in prose("25_pkv_beitragsanpassung").items()}


def factor(text):
    *years, calculated = find(text, "2023 # €, 2024 # € und 2025 # €…mit # €")
    return required(*years) / calculated


def rise(text):
    paid, old, new, a, unit = find(text, "zahlt # €…von # € auf # €…Rentenbarwert # und…gleich #.")
    _, net, gamma = costs(text)
    reserve = old * unit + gamma * a - net * 12 * paid * a
    return (new * unit + gamma * a - reserve) / (net * a) / 12


def fund(text):
    paid, held, saved, i, j = find(text, "zahlt # €…rückstellung # €…außerdem # €…ist # %…werden # %")
    total = saved * (100 + i + 0.9 * (j - i)) + 1.2 * paid * (100 + i) + 0.9 * (j - i) * held
    return total / (100 - find(text, "Wahrscheinlichkeit # %"))


SECOND_ROUTES = {
    "review.base_claims": observed,
    "review.factor": factor,
    "review.rise": rise,
    "review.fund": fund,
    "review.switch": lambda text: max(switching(text)[1:3]),
}


def answers(task):
    return {part.key: part.answer for part in casebook.chapter_task(task).parts if part.form == "number"}


def test_the_extrapolation_is_the_least_squares_line():
    c, b, *g = sp.symbols("c b G1:4")
    squares = sum((value - c - b * t) ** 2 for t, value in zip((-1, 0, 1), g, strict=True))
    line = sp.expand((c + 3 * b).subs(sp.solve([squares.diff(c), squares.diff(b)], [c, b])))
    assert sp.expand(line - sp.Rational(3, 2) * (g[2] - g[0]) - sum(g) / 3) == 0
    weights = [line.coeff(value) for value in g]
    assert [6 * w for w in weights] == [-7, 2, 11] and sum(w**2 for w in weights) == sp.Rational(29, 6)


def test_a_rise_depends_on_neither_reserve_nor_fixed_costs():
    V, old, new, G, H, A, a, delta, gamma, alpha = sp.symbols("V B C G H A a Delta gamma alpha")
    before = V + (1 - delta) * old * a - G * A - gamma * a
    after = V + (1 - delta) * new * a - H * A - gamma * a - alpha * (new - old)
    premiums = sp.solve([before, after], [old, new])
    assert sp.simplify(premiums[new] - premiums[old] - (H - G) * A / ((1 - delta) * a - alpha)) == 0


def test_the_unisex_premium_is_weighted_by_annuities():
    s, m, f, am, af = sp.symbols("s m f am af")
    premium, g = (s * m * am + (1 - s) * f * af) / (s * am + (1 - s) * af), s * am / (s * am + (1 - s) * af)
    assert sp.simplify(premium - g * m - (1 - g) * f) == 0
    assert sp.simplify(premium - s * m - (1 - s) * f - (s - g) * (f - m)) == 0
    assert sp.simplify(s - g - s * (1 - s) * (af - am) / (s * am + (1 - s) * af)) == 0


def test_the_first_task_solved_from_its_text():
    *groups, total, loadings = (row[1:] for row in rows(CELLS["task1"])[1:])
    weighted = [sum(group[0] * group[t] for group in groups) for t in (1, 2, 3)]
    net = [total[t] - loadings[t] for t in (1, 2, 3)]
    seen = [s / w for s, w in zip(net, weighted, strict=True)]
    means, (a, unit), (a_new, unit_new) = (row[1:] for row in rows(CELLS["task1b"]) if isinstance(row[1], float))
    new, reserve = required(*seen), 2000 * unit + 240 * a - 0.9 * 9360 * a
    claims, both = ((new * A + 240 * r - reserve) / (0.9 * r) for r, A in ((a, unit), (a_new, unit_new)))
    results = [*seen, (29 / 6) ** 0.5, new / 2000, max(means), claims / 12, reserve, both / 12]
    assert list(answers("heft25.1").values()) == pytest.approx(results)
    growth = [100 * (values[-1] / values[-2] - 1) for values in (total, seen, weighted)]
    given = [
        *(n for group in groups for n in group),
        2023,
        2025,
        8000,
        2000,
        240,
        780,
        9360,
        0.9,
        1.5,
        a,
        unit,
        a_new,
        unit_new,
    ]
    worked = [new, 225, sum(seen) / 3, 100 * (new / 2000 - 1), 100 * (seen[2] / 2000 - 1), 100 * (max(means) - 1)]
    worked += [claims - 9360, claims / 12 - 780, both, 100 * (claims / 9360 - 1), 100 * (both / 9360 - 1)]
    worked += [round(both / 12, 2) - round(claims / 12, 2)]
    for cell in ("s1a", "s1c", "s1d", "s1e", "s1f"):
        assert not unexplained(
            CELLS[cell].replace(r"\tfrac", "; "), *results, *weighted, *net, *growth, *given, *worked
        )


def test_the_second_task_solved_from_its_text():
    a, unit = (dict(zip((41, 55, 60, 72), row[1:], strict=True)) for row in rows(CELLS["task2"])[1:])
    leaving, price = find(CELLS["task2b"], "Wahrscheinlichkeit # %") / 100, 0.9 * a[55]
    reserve = 2000 * unit[55] + 240 * a[55] - 10_800 * price
    full = [10_800 - (2000 - g) * unit[55] / price for g in (1800, 1400)]
    floor = [(g * unit[41] + 240 * a[41]) / (0.9 * a[41] - 0.25) for g in (1800, 1400)]
    credit, cushion = 0.0045 * (reserve + 19_000), 9000 / 10.8 / a[72]
    results = [reserve, full[0] / 12, floor[1] / 12, (floor[1] - full[1]) * price]
    results += [(20_080 * 1.025 + credit) / (1 - leaving), 110 - cushion]
    assert list(answers("heft25.2").values()) == pytest.approx(results)
    given = [
        *a.values(),
        *unit.values(),
        10_800,
        9720,
        2000,
        240,
        0.9,
        0.25,
        1080,
        0.03,
        0.025,
        1.025,
        19_000,
        9000,
        110,
    ]
    for cell in ("s2a", "s2b", "s2c", "s2d"):
        assert not unexplained(CELLS[cell], *results, *full, *floor, credit, cushion, leaving, 1188 * a[72], *given)


@pytest.mark.parametrize(
    ("name", "changes", "figures"),
    [
        ("trigger", {"third": 2110}, ["Extrapolierter Grundkopfschaden"]),
        ("trigger", {"first": 1960}, ["Auslösender Faktor"]),
        ("trigger", {"first": 2000, "second": 2000, "third": 1940}, ["Auslösender Faktor"]),
        ("jumps", {}, ["Anpassungen in 20 Jahren", "Größter Sprung nach oben"]),
        ("jumps", {"threshold": 0.05}, ["Anpassungen in 20 Jahren", "Größter Sprung nach oben"]),
        ("jumps", {"threshold": 0.05, "inflation": 0, "noise": 0.03}, ["Anpassungen in 20 Jahren"]),
        ("longevity", {"mortality": 0.92}, ["Mittel 71 bis 95"]),
        ("longevity", {"mortality": 1.1}, ["Mittel 21 bis 45", "Mittel 71 bis 95"]),
        ("old_age", {}, ["Zusatzrückstellung mit 65", "Erste Erhöhung danach"]),
        ("old_age", {"inflation": 0.03}, ["Erste Erhöhung danach"]),
        ("old_age", {"earned": 0.025}, ["Zusatzrückstellung mit 65"]),
        ("old_age", {"surcharge": 0}, ["Zusatzrückstellung mit 65"]),
    ],
)
def test_the_text_quotes_the_explorers(name, changes, figures):
    text = "\n".join(CELLS[f"{kind}-{name.replace('_', '-')}"] for kind in "xr")
    assert said(text, getattr(pictures, name)(), changes, *figures)


def test_a_switch_meets_the_floor_in_some_exercises_and_not_in_others():
    assert len({frozenset(practice.generate("review.switch", seed).mistakes) for seed in range(30)}) == 2


def loaded(name, content, **entries):
    form = own_profile.form()
    form.take(tables.Upload(name, content))
    for key, entry in entries.items():
        form.inputs[key].value = entry
    return form


def test_the_form_gives_the_published_premium():
    if not (path := SHARED / "samples" / "pkv_tariff.csv").exists():
        pytest.skip("the DAV working group's tariff is not in ../shared/samples")
    entries = {"base": "1901,007", "interest": "2,7", "zillmer": "3,5", "proportional": "5,7", "fixed": "1215,87"}
    form = loaded(path.name, path.read_bytes(), **entries)
    row = next(line for line in form.table.value.splitlines() if ">43<" in line)
    assert 529.01 in numbers(row) and "aus der Datei" in form.message.value


def test_the_sample_is_the_teaching_tariff():
    form = own_profile.form()
    form.sample.click()
    row = next(line for line in form.table.value.splitlines() if ">41<" in line)
    assert numbers(row)[-2] == pytest.approx(teaching.tariff().premium(41) / 12, abs=0.02)


def test_level_claims_in_euros_cost_just_that_and_a_short_profile_is_continued():
    content = "Alter;Kopfschaden\n" + "".join(f"{age};1200\n" for age in range(16, 71))
    form = loaded("eigen.csv", content.encode(), zillmer="0", proportional="0", fixed="0")
    assert "21 bis 70" in form.message.value and "bis 100 die Werte des letzten Alters" in form.message.value
    assert numbers(next(line for line in form.table.value.splitlines() if ">90<" in line))[-2:] == [100, 10]


def test_a_profile_without_the_norm_age_is_refused_by_name():
    content = "Alter;Kopfschaden\n" + "".join(f"{age};{40 * age}\n" for age in range(50, 91))
    assert "Alter 40" in (message := loaded("alt.csv", content.encode()).message.value) and "50 bis 90" in message


def test_a_profile_and_its_lapses_can_be_picked_by_hand():
    content = "a;b;c;d\n" + "".join(f"7;{age};0,02;1200\n" for age in range(21, 91))
    form = loaded("roh.csv", content.encode())
    for role, column in {"Alter": 2, "Storno": 3, "Kopfschaden oder Profil": 4}.items():
        form.picker.columns[role].value = column
    form.picker.button.click()
    assert "21 bis 90" in form.message.value and "lapse" not in form.inputs
    assert 1200 in numbers(next(line for line in form.table.value.splitlines() if ">60<" in line))
