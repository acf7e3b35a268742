"""The pension chapters, computed from the sheet alone."""

from dataclasses import replace
from math import prod

import pandas as pd
from topics.t19_formelsammlung.sheet import Life, close, covers, rates

from aktuarlib import decrements, exams, life, pension
from aktuarlib.pension import accounting, instalments, population, promises, teaching, turnover, vesting

PEOPLE, z = teaching.population(), 65
BASIS, v = pension.Basis(PEOPLE, 0.06), 1 / 1.06
i, q_aa = PEOPLE.disability.to_dict(), PEOPLE.active_death.to_dict()
DISABLED, RETIRED = Life(rates(PEOPLE.disabled), 0.06), Life(rates(PEOPLE.retired), 0.06)


def active(u, k=1):
    return prod(1 - i[y] - q_aa[y] for y in range(u, u + k))


def monthly(lives, x):
    return lives.a(x) - 11 / 24


@covers(
    "14",
    "b66777",
    "Zwei Ursachen",
    "Drei Ursachen",
    "Verbleib",
    "Zweite Jahreshälfte",
    "Tod eines Aktiven",
    "Mit Ehegatten, der das Jahresende erlebt",
)
def test_decrements():
    def second_half(q):
        return 0.5 * q / (1 - 0.5 * q)

    q1, q2, q3 = alone = 0.1, 0.25, 0.4
    assert q1 * (1 - q2 / 2) == close(decrements.dependent([q1, q2])[0])
    assert q1 * (1 - (q2 + q3) / 2 + q2 * q3 / 3) == close(decrements.dependent(alone)[0])
    assert 1 - sum(decrements.dependent(alone)) == close(prod(1 - q for q in alone))
    assert second_half(q3) == close(decrements.rest_of_year(q3))
    dies = q_aa[60] + i[60] * second_half(DISABLED.q[60])
    assert dies == close(population.dies(q_aa[60], i[60], DISABLED.q[60]))
    assert dies * 0.75 * (1 - second_half(PEOPLE.widowed.q[57])) == close(PEOPLE.occupancy(60)["widowed"][61])


@covers("14", "43b24c", "Standardformel", "Aus Monatswerten")
def test_turnover():
    spells = [("2000-01-01", None)] * 5 + [("2000-01-01", "2020-03-31"), ("2020-02-01", "2020-08-15")]
    spells += [("2020-05-10", "2020-05-20")]
    staff = pd.DataFrame(spells, columns=["entry", "exit"]).apply(pd.to_datetime)
    given = turnover.rates(staff.assign(name=list("ABCDEFGH"), birth=pd.Timestamp("1980-01-01")), 2020)
    assert close([given.standard, given.monthly]) == [2 * 3 / (6 + 5 + 3), 1 - (1 - 1 / 7) * (1 - 1 / 6)]


@covers(
    "14",
    "aaaec4",
    "Mit Fluktuation",
    "Unverfallbarer Anspruch aus einer Leistungszusage",
    "Wert der Invalidität im Jahr $m$",
    "Barwert bei Weggang, ohne diese Obergrenze",
    "Erwartete Leistung, $m < n$",
    "Verpflichtung",
)
def test_the_obligation_under_turnover():
    x, n, s = 40, 25, teaching.turnover().to_dict()
    R = [20 * m**2 for m in range(n + 1)]
    for m, k in (10, 2), (10, 12):
        assert min(m / n * R[m + k], R[m]) == close(vesting.vested_early_pension(R[m + k], R[m], m, n))
    L = [v**0.5 * R[m] * (DISABLED.a(x + m) + DISABLED.a(x + m + 1)) / 2 for m in range(n)]
    old_age = R[n] * RETIRED.a(x + n)

    def B(m):
        early = sum(v**k * active(x + m, k) * i[x + m + k] * L[m + k] for k in range(n - m))
        return m / n * (early + v ** (n - m) * active(x + m, n - m) * old_age)

    total, staying = 0, 1
    for m, u in enumerate(range(x, z)):
        i_hat, q_hat = i[u] * (1 - s[u] / 2), q_aa[u] * (1 - s[u] / 2)
        total += v**m * staying * (i_hat * L[m] + (m >= 3) * s[u] * v**0.5 * (B(m) + B(m + 1)) / 2)
        staying *= 1 - i_hat - q_hat - s[u]
    yearly = replace(BASIS, per_year=1, at_once=True)
    given = vesting.obligation(yearly, pd.Series(R, range(x, z + 1)), teaching.turnover(), 3)
    assert total + v**n * staying * old_age == close(given["value"][x])


def promise(R):
    """Section 15 by age: L, B and the active's annuity."""
    ages = range(min(R), z)
    L = {u: i[u] * v**0.5 * R[u] * ((monthly(DISABLED, u) + monthly(DISABLED, u + 1)) / 2 - 1 / 24) for u in ages}
    L[z] = R[z] * monthly(RETIRED, z)
    B, a = {z: L[z]}, {z: 0}
    for u in reversed(ages):
        B[u], a[u] = L[u] + v * active(u) * B[u + 1], 1 + v * active(u) * a[u + 1]
    return L, B, a


CAREER = promises.career("23.11.1960", "1.10.1985")
PENSIONS = 12 * promises.service_vector(CAREER, 10, 300, 10, 0.1)


@covers(
    "15",
    "7ac175",
    "Leistung bei Invalidität",
    "Leistung im Pensionsalter",
    "Barwert",
    "Aktivenrente bis $z$",
    "Teilwert",
    "Konto",
)
def test_the_teilwert_and_the_account():
    (L, B, a), ages = promise(PENSIONS.to_dict()), list(PENSIONS.index)
    assert [L[u] for u in ages] == close(BASIS.claims(PENSIONS)["total"].tolist())
    assert [B[u] for u in ages] == close(BASIS.present_values(PENSIONS)["total"].tolist())
    for x in 24, 30:
        given = pension.teilwert(BASIS, PENSIONS, minimum_age=x)["reserve"].loc[x:]
        assert [B[u] - B[x] * a[u] / a[x] for u in given.index] == close(given.tolist())
    assert round(B[52] - B[30] * a[52] / a[30]) == 15_329  # promised before 2001
    b = {u: 10 * u for u in ages}
    K = b[ages[0]]
    for u in ages[:-1]:
        K = (K - L[u]) * 1.06 / active(u) + b[u + 1]
    assert promises.account(BASIS, pd.Series(b), PENSIONS)[z] == close(K)


@covers("15", "37634b", "Projected Unit Credit", "Erdienter Anteil", "Dienstzeitaufwand am Jahresanfang")
def test_the_projected_unit_credit():
    L, x, n = promise(PENSIONS.to_dict())[0], 24, 41
    earned, counted = promises.served_years(CAREER, "1.10.1985").clip(upper=30), CAREER["begun"].clip(upper=30)

    def by_plan(m, k):
        return earned[x + m] / max(counted[x + k], 1)

    def evenly(m, k):
        return m / min(k + 0.5, n)

    def value(share, m, served):
        g = {k: 1 if served > k or served == n else min(share(served, k), 1) for k in range(m, n + 1)}
        return sum(g[k] * v ** (k - m) * active(x + m, k - m) * L[x + k] for k in g)

    for share, units in (by_plan, (earned, counted)), (evenly, ()):
        given = pension.projected_unit_credit(BASIS, PENSIONS, 0, *units)
        for m in 5, 28, 35, n:
            ours = [value(share, m, m), value(share, m, m + 1) - value(share, m, m)]
            assert ours == close(given.loc[x + m, ["reserve", "premium"]].tolist())
    assert [round(value(share, 28, 28)) for share in (by_plan, evenly)] == [16_532, 13_739]


@covers("15", "a79e22", "Faustformel der Klausur")
def test_the_rule_of_thumb():
    printed = [exams.figure(f"pv2013.7c.cost_real_{rate}").printed for rate in (3, 2)]
    assert [0.12 / 30 / 0.001 * cost for cost in (0.01, 0.013)] == close(printed)


@covers(
    "26",
    "b4b9f1",
    "Altersrente mit Gehaltstrend",
    "Ersatzzins für die laufende Rente",
    "Barwert einer reinen Altersrente",
    "Ihr PUC-Wert",
    "Modifizierter Teilwert",
)
def test_a_final_pay_promise():
    x, m, n, G, sigma, t, rate = 35, 15, 30, 60_000, 0.025, 0.02, 0.04
    people = teaching.population(disability_factor=0)
    basis, j = pension.Basis(people, rate, increase=t), (1 + rate) / (1 + t) - 1
    alive = [prod(1 - q_aa[u] for u in range(x + m, x + m + k)) for k in range(n - m + 1)]
    a, s = sum(alive[k] / (1 + rate) ** k for k in range(n - m)), (1 + rate) * ((1 + rate) ** m - 1) / rate
    for first, later in (0.005, 0.002), (0.002, 0.008):
        f = [first * min(k, 20) + later * max(k - 20, 0) for k in range(n + 1)]
        R = f[n] * G * (1 + sigma) ** 14
        B = R * alive[n - m] * (1 + rate) ** -(n - m) * monthly(Life(RETIRED.q, j), z)
        plan = accounting.FinalPay(accounting.Formula(first, 20, later), x, x + m, G, sigma)
        given = plan.unit_credit(basis).loc[x + m]
        assert [B, B * m / n if later > first else B * f[m] / f[n]] == close([given["value"], given["reserve"]])
        assert B * s / (s + a) == close(plan.modified_teilwert(basis)[x + m])


@covers("26", "760df5", "Rekursion", "Zinsaufwand", "Neubewertung, Verlust positiv", "Aufwand nach IAS 19")
def test_a_year_s_movement():
    given, L = pension.projected_unit_credit(BASIS, PENSIONS), promise(PENSIONS.to_dict())[0]
    assert (given["reserve"][50] + given["premium"][50] - L[50]) * 1.06 == close(active(50) * given["reserve"][51])
    DBO, SC, R, PV, E, from_assets, rate = 5000, 180, 260, 3000, 150, 200, 0.04
    owed, assets = accounting.Movement(DBO, rate, SC, R), accounting.Movement(PV, rate, E, from_assets)
    interest = rate * (DBO + SC - R / 2)
    assert [interest, 5400 - (DBO + SC + interest - R)] == close([owed.interest_cost, owed.remeasurement(5400)])
    growth = owed.expected - assets.expected - (DBO - PV)
    assert SC + interest - rate * (PV + E - from_assets / 2) == close(growth + E + R - from_assets)


@covers(
    "16",
    "792af7",
    "Rekursion",
    "Abzug",
    "Linear, $f(s) = s$",
    "Gleichverteilt, einfacher Zins im Jahr",
    "Gleichverteilt, Zinseszins",
    "Aufgeschoben, abgekürzt",
)
def test_instalments():
    X, basis, x, t, rate = RETIRED, life.Basis(PEOPLE.retired, 0.06), 65, 4, 0.06

    def by_recursion(weight, first=x, last=X.omega):
        """``weight(y, s)`` is the value at age y of 1 that is due at y + s."""
        value = 0
        for y in range(last, x - 1, -1):
            value = (y >= first) * sum(weight(y, j / t) for j in range(t)) / t + v * X.p(y) * value
        return value

    def compound(y, s):
        return v**s * (1 - s * X.q[y])

    def simple(y, s):
        return (1 - s * X.q[y]) / (1 + rate * s)

    A, B = sum(v ** (j / t) for j in range(t)) / t, sum(j / t * v ** (j / t) for j in range(t)) / t
    exact = instalments.exact_annuity(basis, x, t)
    assert [by_recursion(compound), (A + rate * B) * X.a(x) - (1 + rate) * B] == close([exact] * 2)
    assert X.a(x) - (t - 1) / (2 * t) == close(by_recursion(lambda y, s: 1 - s + v * X.p(y) * s))
    k = (1 + rate) / t * sum(j / (t + rate * j) for j in range(t))
    mean_f = sum(j / t * (1 + rate) / (1 + rate * j / t) for j in range(t)) / t
    assert [k, mean_f] == close([instalments.deduction(t, rate)] * 2)
    assert X.a(x) - k == close(by_recursion(simple))
    assert X.a(x) - k - 1 / t == close(by_recursion(lambda y, s: simple(y, s + 1 / t)))
    m, n = 5, 10
    deferred = (X.N[x + m] - X.N[x + m + n]) / X.D[x] - k * (X.D[x + m] - X.D[x + m + n]) / X.D[x]
    assert deferred == close(by_recursion(simple, x + m, x + m + n - 1))
