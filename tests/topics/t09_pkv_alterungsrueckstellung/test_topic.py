"""Topic 09: premium, ageing reserve, transfer value and premium adjustment."""

import numpy as np
import pytest
from helpers import find, numbers, rows

from aktuarlib import practice, tables
from aktuarlib.topics.t09_pkv_alterungsrueckstellung import pictures


def root(f):
    """Of a linear function."""
    return f(0) / (f(0) - f(1))


def loadings(text):
    return 1 - find(text, r"$\Delta$ = # %") / 100, find(text, r"$\gamma$ = # €")


def claims(text):
    x, table = find(text, "Kopfschaden im Alter #?"), {age: row for age, *row in rows(text)[1:]}
    D, KD = np.subtract(table[x], table[x + 1])
    return KD / D


def interest(text):
    (x, lives), N = find(text, "$l_{#} = #$"), dict(rows(text)[1:])
    return min(np.arange(21) / 400, key=lambda i: abs(lives / (1 + i) ** x - N[x] + N[x + 1]))


def gross_premium(text):
    A, a = find(text, r"$A_x = #$ € und $\ddot a_x = #$")
    (kept, fixed), months = loadings(text), find(text, "werden # Monatsbeiträge")
    return root(lambda b: (12 * b * kept - fixed) * a - months * b - A)


def recursion(text):
    V, P, K, i, q, w, moved = numbers(text)
    return root(lambda end: (V + P - K) * (100 + i) - (100 - q - w) * end - moved * end)


def transfer(text):
    V, cap, extra, costs = find(
        text, "beträgt # €, die fiktive des Basistarifs # €…Zuschlag # €. Gezillmert wurden # €"
    )
    five, left = find(text, "}} = #$ und …}} = #$")
    return sorted([0, V + costs / five * left, cap])[1] + extra


def limiting(text):
    old, new, cap, a = find(text, r"von # € auf # € …auf # %…\ddot a = #$")
    return 12 * a * loadings(text)[0] * (new - old - old * cap / 100)


def portfolio(text):
    i, people, m = find(text, "mit # % Zins"), find(text, "\n# Personen"), find(text, "nach # Jahren")
    start, second, now, after = np.array(rows(text)[1:])
    heads = round(people * (now[1] - after[1]) * (1 + i / 100) ** m / (start[1] - second[1]))
    paid_in = start[4] / start[3] * (start[3] - now[3]) - (start[4] - now[4])  # retrospectively
    return heads * paid_in / (now[3] - after[3])


def adjustment(text):
    age, old = find(text, "hat das #. Lebensjahr…bisher # €")
    (A_old, A), (a_old, a) = find(text, "Leistungsbarwert | # € | # €"), find(text, "Rentenbarwert | # | # |")
    (kept, fixed), alpha = loadings(text), find(text, r"\alpha' = #$") * (age < 45)
    return root(lambda B: (A - (kept * B - fixed) * a + alpha * (B - old)) - (A_old - (kept * old - fixed) * a_old))


SECOND_ROUTES = {
    f"ageing.{route.__name__}": route
    for route in (claims, interest, gross_premium, recursion, transfer, limiting, portfolio, adjustment)
}


def test_the_form_gives_the_values_of_a_backward_recursion():
    q = tables.load("DAV 1994 R", "w").q

    def values(age):
        benefits = annuity = 0
        for x in range(100, age - 1, -1):
            carry = (0.99 - q[x]) / 1.025
            benefits, annuity = 1500 * 1.03 ** (x - 21) + carry * benefits, 1 + carry * annuity
        return benefits, annuity

    (A, a), (later, left) = values(32), values(44)
    B, basic = ((level * A + 300 * a) / (0.92 * a - 0.5) for level in (1, 0.85))
    reserve, notional = later + (300 - 0.92 * B) * left, 0.85 * later + (300 - 0.92 * basic) * left
    expected = [B / 12, reserve, notional, (B + 0.08 * later / 0.92 / left) / 12]
    shown = [numbers(text)[0] for text in pictures.own_tariff().result().figures.values()]
    assert shown == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    "entries, words",
    [
        ({"x": "90"}, "Der Tarif endet mit 100"),
        ({"m": "0", "x": "99", "proportional": "50", "months": "12"}, "Zillmerung verbraucht"),
    ],
)
def test_the_form_names_an_impossible_contract(entries, words):
    form = pictures.own_tariff()
    assert form.widget
    for name, entry in entries.items():
        form.inputs[name].value = entry
    assert words in form.message.value


def test_the_explorer_says_that_interest_alone_triggers_nothing():
    explorer = pictures.adjustment()
    assert "löst keine Anpassung aus" in explorer.view(rise=0, interest=0.025).note
    assert "löst keine Anpassung aus" not in explorer.view(interest=0.025).note


def test_a_cohorts_reserve_shows_each_step_with_the_texts_numbers():
    solution = practice.generate("ageing.portfolio", 2).solution
    for step in (
        "139.628 - 134.170 = 5.458",
        "87.850 - 84.846 = 3.004",
        "120.528 - 116.495 = 4.033",
        "356 · 22.983,4877",
    ):
        assert step in solution
