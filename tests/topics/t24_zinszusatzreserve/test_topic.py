"""Topic 24: second routes to the exercises, the proofs, and the numbers of the prose."""

import math

import numpy as np
import pytest
import sympy as sp
from helpers import find, rows
from prose import figures, unexplained_by_cell

from aktuarlib.life import zzr
from aktuarlib.practice import casebook
from aktuarlib.topics.t24_zinszusatzreserve import history, pictures, tasks


def corridor(text):
    """In hundredths of a per cent, where every step is exact."""
    means = next(row[1:] for row in rows(text) if row[0] == "Mittel in %")
    current, previous = find(text, "im Mittel bei # %…Vorjahres ist # %")
    current, previous, *past = (round(100 * rate) for rate in (current, previous, *means[-9:]))
    gaps = [(sum(past) + current - 10 * previous) / 10, 9 * (current - previous) / 100]
    step = math.copysign(math.ceil(min(map(abs, gaps))), gaps[0]) if gaps[0] * gaps[1] > 0 else 0
    return (previous + step) / 10_000


def missing_interest(amount, years, interest, reference):
    return sum(
        (interest - reference) * amount / (1 + interest) ** (years - k) / (1 + reference) ** (k + 1)
        for k in range(min(years, 15))
    )


def single_payment(text):
    years, amount, interest, reference = find(text, "zahlt # Jahre…stichtag # €…ist # %, der Referenzzins # %")
    return missing_interest(amount, int(years), interest / 100, reference / 100)


def payout(text):
    fixed, other, need, share = find(text, "von # Mio…und # Mio…beträgt # Mio…entfallen # ‰")
    return (fixed + other - min(need, fixed)) * share * 500


def annuity(text):
    x, amount = find(text, "stichtag # Jahre…lebenslang # €")
    table = {row[0]: row[1:] for row in rows(text)[1:]}
    (D, N, low_D, low_N), (end_D, end_N, low_end_D, low_end_N) = table[x], table[x + 15]
    return amount * ((low_N - low_end_N + low_end_D * end_N / end_D) / low_D - N / D)


SECOND_ROUTES = {
    "zzr.single_payment": single_payment,
    "zzr.payout": payout,
    "zzr.reference_rate": corridor,
    "zzr.annuity": annuity,
}


def test_the_history_is_the_published_one_and_the_form_starts_with_its_last_year():
    assert [step.rate for step in history.steps().values()] == [0.0209, 0.0192, 0.0173, *[0.0157] * 4]
    assert pictures.own_rate().result().figures["Referenzzins"] == "1,57\u00a0%"
    with pytest.raises(ValueError, match="eingetragen sind 2"):
        pictures.own_rate().result(means=(0.01, 0.02))


def test_the_proofs():
    i, r, y, h, q, S, P, V, gap, c, R = sp.symbols("i r y h q S P V gap c R", positive=True)

    def next_reserve(now, rate):
        return ((now + P) * (1 + rate) - q * S) / (1 - q)

    later = next_reserve(V + gap, r) - next_reserve(V, i)
    assert sp.simplify(((i - r) * (V + P) + (1 - q) * later) / (1 + r) - gap) == 0
    assert sp.expand(gap * (1 + r) - ((V + gap - R) * (1 + r) - (V - R) * (1 + i)) - (i - r) * (V - R)) == 0
    z = sp.symbols("z0:5", positive=True)
    value, timed = (sum(k**power * z[k] / (1 + y) ** k for k in range(5)) for power in (0, 1))
    assert sp.simplify(value.diff(y) + timed / (1 + y)) == 0 and value.diff(y, 2).is_positive
    a = sum((1 + y) ** -k for k in range(1, 6))
    assert sp.simplify(c * a + (1 + y) ** -5 - 1 - (c - y) * a) == 0
    raised = [1 / ((1 + r) ** 15 * (1 + i) ** (n - 15)) for n in (20, 19)]
    assert sp.simplify(raised[1] / raised[0] - (1 + i)) == 0
    assert sp.simplify(raised[0] * (1 + i) ** 20 - ((1 + i) / (1 + r)) ** 15) == 0


def test_the_numbers_of_the_prose():
    answer = {p.key: getattr(p, "answer", 0) for k in (1, 2) for p in casebook.chapter_task(f"heft24.{k}").parts}
    policy, printed = tasks.policy(), tasks.extract().round({"D": 1, "N": 1, "M": 1})
    D, N, M = (printed[name] for name in "DNM")
    death, alive, paying = (M[45] - M[60]) / D[45], D[60] / D[45], (N[45] - N[60]) / D[45]
    now, later = policy.net_reserve([20, 35])
    raised = 1e5 * death + alive * later - 1562.92 * paying
    course = [zzr.added_reserve(zzr.endowment_payments(policy, t), 0.0275, 0.0157) for t in range(41)]
    assert np.argmax(course) == 25 and raised - now == pytest.approx(answer["c_reserve"], abs=0.1)
    plain, low = 1e4 / 1.0325**20, 1e4 / 1.0157**15 / 1.0325**5
    k = np.arange(1, 6)
    worth, coupons = np.array([3.5] * 4 + [103.5]) / 1.005**k, (1.005**-k).sum()
    groups = [[60 / rate**8, 50 / 1.0225**5 / rate**15] for rate in (1.005, 1.0157)]
    hidden, need = worth.sum() - 100, answer["b_need"]
    assert (hidden, np.subtract(*groups).sum()) == pytest.approx((answer["a_hidden"], need))
    owed = sum(np.pad(zzr.single_payment(a, n), (0, 20 - n)) for a, n in [(60, 8), (50, 20), (20, 12)])
    step, past = history.steps()[2018], 0.9 + 0.4 + 0.2 + 0.6 + 1.8 + 2.7 + 2.9 + 3 + 3.1
    mean, bonds = (past + 2.85) / 10, figures(pictures.safeguard, years=3)
    computed = {
        "verlauf": [100 * value for value in (*vars(step).values(), step.mean - 0.0221)] + [0.09 * (0.98 - 2.21)],
        "zzr": [plain, low, low - plain],
        "aufgabe1-c": [policy.net_premium],
        "a1b-text": [past, mean, mean - 1.7, 0.15, 0.09 * 1.15, 0.11, 100 * answer["b_rate"]],
        "a1c-text": [
            death,
            alive,
            paying,
            1e5 * death,
            now,
            later,
            1562.92,
            raised,
            course[20],
            100 * course[20] / now,
        ],
        "a1f-text": [course[20], course[21], course[25]],
        "abbau-antwort": [figures(pictures.run_off, **s)[1] for s in ({}, {"year": 0}, {"reference": 0.0075})],
        "korridor-antwort": [figures(pictures.corridor, swap=0.05, year=2032)[4]],
        "aufgabe2-teile": [zzr.duration(owed, 0.005)],
        "a2a-text": [coupons, 100 / 1.005**5, worth.sum(), hidden],
        "a2b-text": [*groups[0], *groups[1], *np.subtract(*groups), need],
        "a2c-text": [
            hidden,
            need,
            hidden - need,
            hidden - need + 6,
            round(hidden - need + 6, 3) * 1e6,
            answer["c_share"],
        ],
        "a2e-text": [*worth, *(k * worth), worth.sum(), k @ worth, answer["e_duration"], answer["e_estimate"]]
        + [zzr.reserve(zzr.bond_payments(100, 0.035, 5), 0.015)],
        "bedarf-antwort": [*bonds[:2], figures(pictures.safeguard, market=0.04)[0]],
        "lesarten": [2.21 + math.ceil(100 * 0.09 * (0.98 - 2.21)) / 100, 100 * step.rate],
        "fehler": [0.09 * (0.98 - 2.21), 100 * step.limit],
    }
    given = {3.25, 0.09, 2.21, 0.98, 10_000, 1.57, 1.0325, 1.0157, 100_000, 2.75, 0.75, 2.5, 2.85, 1.7, 1.4, 0.9, 0.4}
    given |= {0.2, 0.6, 1.8, 2.7, 2.9, 3, 3.1, 3.5, 2.25, 0.25, 0.5, 1.5, 1.005, 1.0225, 0.0005, 0.01, 0.015}
    assert unexplained_by_cell("24_zinszusatzreserve", given, computed) == {}


def test_the_explorers_answers():
    assert figures(pictures.run_off, term=40)[3] == figures(pictures.run_off)[3] == 15
    assert 1.45 < 2.5 / 1.68 < 1.5 < figures(pictures.run_off, reference=0.0075)[1] / figures(pictures.run_off)[1]
    assert [figures(pictures.corridor, year=year)[4] > 1.57 for year in (2026, 2027)] == [False, True]
    assert figures(pictures.corridor, year=2026)[1] < 1.57 < figures(pictures.corridor, year=2027)[1]
    assert figures(pictures.corridor, swap=0.05, year=2031)[4] < 3.25
    assert figures(pictures.corridor, swap=0, year=2025)[4] < 1.57
    assert [figures(pictures.safeguard, market=rate)[1] > 0 for rate in (0.015, 0.0175)] == [True, False]
    assert figures(pictures.safeguard, years=3)[2] == 0
