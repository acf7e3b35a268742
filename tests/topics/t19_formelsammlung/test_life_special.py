"""The special life chapters, computed from the sheet alone."""

from fractions import Fraction
from math import ceil, comb, exp, log, prod, sqrt
from statistics import NormalDist, mean, stdev

import numpy as np
import pandas as pd
from scipy import stats
from scipy.integrate import quad
from topics.t19_formelsammlung.sheet import Life, close, covers, rates

from aktuarlib import exams, life, options, smoothing, tables
from aktuarlib.life import disability, index_policy, loadings, projection, rfb, surplus, survival, zzr
from aktuarlib.mortality import LifeTable

TABLE = tables.load("DAV 1994 T", "m")
X = Life(rates(TABLE), 0.03)
DEATHS = smoothing.simulate_deaths(TABLE.q.loc[40:80], 5000, seed=1)
RAW = DEATHS / 5000


def plus(z):
    return max(z, 0)


@covers("01", "0083d6", "Polynom", "Koeffizienten", "Karups Formel", "Whittaker-Henderson")
def test_graduation():
    q, x = RAW.to_dict(), 60

    def cubic(x, z):
        t = (z - x) / 5
        a1 = (q[x + 5] - q[x - 5]) / 2
        a2 = (2 * q[x - 5] - 5 * q[x] + 4 * q[x + 5] - q[x + 10]) / 2
        a3 = (-q[x - 5] + 3 * q[x] - 3 * q[x + 5] + q[x + 10]) / 2
        return q[x] + a1 * t + a2 * t**2 + a3 * t**3

    s = [q[x - j] + q[x + j] for j in range(10)]
    total = 125 * q[x] + 114 * s[1] + 87 * s[2] + 53 * s[3] + 21 * s[4] - 8 * s[6] - 9 * s[7] - 6 * s[8] - 2 * s[9]
    assert [total / 625, mean(cubic(x - k, x) for k in range(5))] == close([smoothing.karup(RAW)[x]] * 2)
    g = {age: age / 60 for age in q}

    def target(u):
        rough = sum((u[y + 3] - 3 * u[y + 2] + 3 * u[y + 1] - u[y]) ** 2 for y in range(40, 78))
        return sum(g[y] * (u[y] - q[y]) ** 2 for y in q) + 50 * rough

    best = smoothing.whittaker_henderson(RAW, 50, pd.Series(g)).to_dict()
    assert all(target(best | {y: best[y] + step}) > target(best) for y in q for step in (-1e-7, 1e-7))


@covers("01", "ad7334", "Abweichungen", "Drei Tests")
def test_the_fit():
    z = [(T - 5000 * X.q[x]) / sqrt(5000 * X.q[x] * (1 - X.q[x])) for x, T in DEATHS.items()]
    given, n = smoothing.deviations(DEATHS, 5000, TABLE.q.loc[40:80]), len(z)
    assert z == close(given.tolist())
    positive, changes = sum(each > 0 for each in z), sum(a * b < 0 for a, b in zip(z, z[1:], strict=False))
    signs = sum(comb(n, k) for k in range(n + 1) if abs(k - n / 2) >= abs(positive - n / 2)) / 2**n
    runs = sum(comb(n - 1, k) for k in range(changes + 1)) / 2 ** (n - 1)
    tests = smoothing.sign_test, smoothing.run_test, smoothing.chi_square_test
    assert [signs, runs, stats.chi2.sf(sum(each**2 for each in z), n)] == close([test(given).p_value for test in tests])


@covers(
    "02",
    "88dc29",
    "Zahl der Toten",
    "Schwankungszuschlag",
    "Mindestbestand, aufzurunden",
    "Gemeinsamer Zuschlag für die Gesamtzahl",
)
def test_loadings():
    L, q, rho, u = 20_000, 0.003, 0.1, 2.3263
    assert [1.6449, u] == [round(NormalDist().inv_cdf(level), 4) for level in (0.95, 0.99)]
    assert [L * q, sqrt(L * q * (1 - q))] == close([stats.binom.mean(L, q), stats.binom.std(L, q)])
    assert u * sqrt(q * (1 - q) / L) == close(loadings.fluctuation_loading(q, L, u))
    sizes = (u / (rho * q)) ** 2 * q * (1 - q), (u / rho) ** 2 * (1 - q) / q
    assert set(map(ceil, sizes)) == {loadings.minimum_size(q, rho * q, u)}
    ages = {0.001: 9000, 0.004: 5000, 0.02: 700}
    share = u * sqrt(sum(L * q * (1 - q) for q, L in ages.items())) / sum(L * q for q, L in ages.items())
    assert share == close(loadings.pooled_share(list(ages), list(ages.values()), u))


@covers(
    "03",
    "a6f631",
    "Fortschreibung",
    "Gebundene und freie RfB",
    "Neu gebundener Betrag",
    "Anteil aus Kapitalerträgen",
    "Mindestzuführung",
    "Höchstbetrag",
)
def test_the_rfb():
    U, Z, E, FR, FS, SF, SP, DG = 7, 310, 280, 260, 25, 400, 350, 12
    before = rfb.Year(opening=1000, allocation=0, withdrawal=0, current=280, fund=390)
    year = rfb.Year(opening=1000, allocation=Z, withdrawal=E, transfer=U, current=200, terminal=85, fund=SF)
    R, G = 1000 + U + Z - E, FR + FS + SF
    assert close([year.closing, year.tied, year.free, rfb.committed(before, year)]) == [R, G, R - G, E + G - 670]
    for DNZ in 0.03, 0.06:
        cap = 0.8 * SP + 2 * (FR + DG) + plus(1 - DNZ / 0.05) * SP
        assert cap - (R - G + FS) == close(rfb.headroom(year, SP, DG, DNZ, later=FS))
    for K, RE, UE in (500, 80, 30), (420, 80, -30), (380, 80, 30), (380, -5, 30):
        share = plus(0.9 * K - 400) if K > 400 else K - 400
        least = rfb.minimum(K, 400, RE, UE, DG)
        assert [share, plus(share + 0.9 * plus(RE) + 0.5 * plus(UE) - DG)] == close(
            [least.investment, least.allocation]
        )


@covers(
    "04",
    "70ba7b",
    "Selektionsspalte",
    "Verbleib",
    "Diskontierte Aktive, Start beliebig",
    "Aktivenrente",
    "Invalidenrente",
    "Natürliche Prämie für die Rente 1",
    "Anwartschaft",
    "Nettoprämie",
    "Reserven vor der Zahlung, aktiv und invalide",
)
def test_disability():
    basis, x, end, R, v = disability.teaching_basis(TABLE, 0.03), 45, 60, 12_000, X.v
    i, death, recovery = basis.incidence.to_dict(), basis.disabled_mortality.to_dict(), basis.recovery.to_dict()

    def stays(x, z):
        N = min(x - z + 1, max(death))
        return 1 - death[N][x] - recovery[N][x]

    def disabled(z, x):
        return sum(v**k * prod(stays(x + j, z) for j in range(k)) for k in range(end - x))

    D = {x: 1}
    for y in range(x, end):
        D[y + 1] = v * (1 - X.q[y] - i[y]) * D[y]
    K = {y: i[y] * (1 - X.q[y] / 2) * v**0.5 * (disabled(y, y) + disabled(y + 1, y + 1)) / 2 for y in range(x, end)}
    active = {u: sum(D[y] for y in range(u, end)) / D[u] for u in D}
    claim = {u: sum(D[y] * K[y] for y in range(u, end)) / D[u] for u in D}
    P, plan = R * claim[x] / active[x], basis.schedule(x, end - x)
    for u in K:
        ours = [active[u], K[u], claim[u], P / R, (R * claim[u] - P * active[u]) / R]
        assert ours == close(plan.loc[u, ["active_annuity", "cost", "entitlement", "premium", "reserve"]].tolist())
    assert R * disabled(47, 50) == close(R * basis.disabled_annuity(50, end - 50, since=47))


@covers(
    "05",
    "0d99d7",
    "Auszahlung von Call und Put",
    "Leistung der Police",
    "Rest, mit Calls zu $K = x(0)$",
    "Höchste Partizipation",
)
def test_the_index_policy():
    E, L, M, b, start, T, v, C = 10_000, 9500, 9000, 0.4, 250, 5, 1 / 1.03, 41
    policy, m = index_policy.IndexPolicy(E, L, b, start, 0.03, [T], M), b * M / start
    for level in 200, 310:
        assert [plus(level - start), plus(start - level)] == [options.payoff(k, level, start) for k in ("call", "put")]
        assert L + m * plus(level - start) == close(policy.benefit([level]))
    assert E - L * v**T - m * C == close(policy.margin([C]))
    assert E - L * v**T - m * (20 + C) == close(
        index_policy.IndexPolicy(E, L, b, start, 0.03, [2, T], M).margin([20, C])
    )
    assert (E - L * v**T - 300) * start / (C * M) == close(policy.highest_participation([C], 300))


@covers(
    "05", "000752", "Parität", "Schranken", "Binomialschritt, ohne Dividenden", "Amerikanische Option", "Black-Scholes"
)
def test_option_prices():
    start, T, r, y, sigma, Phi = 100, 3, 0.03, 0.01, 0.2, NormalDist().cdf
    for K in 80, 130:
        paper, cash = start * exp(-y * T), K * exp(-r) ** T
        d1, d2 = (log(paper / cash) / (sigma * sqrt(T)) + sign * sigma * sqrt(T) / 2 for sign in (1, -1))
        C = paper * Phi(d1) - cash * Phi(d2)
        assert [C, C + cash - paper] == close(
            [options.black_scholes(k, start, K, T, sigma, r, y) for k in ("call", "put")]
        )
        assert options.bounds("call", start, K, T, r, y) == close((plus(paper - cash), paper))
        assert options.bounds("put", start, K, T, r, y) == close((plus(cash - paper), cash))
    u, d, i, K = 1.2, 0.85, 0.04, 110

    def put(x, left, american):
        if not left:
            return plus(K - x)
        p = (1 + i - d) / (u - d)
        V = (p * put(x * u, left - 1, american) + (1 - p) * put(x * d, left - 1, american)) / (1 + i)
        return max(V, plus(K - x)) if american else V

    for american in False, True:
        assert put(start, 4, american) == close(options.Tree(start, u, d, 4, i).value("put", K, american))


@covers(
    "23",
    "1157f8",
    "Überschuss, ohne Storno",
    "Zinsergebnis",
    "Risikoergebnis",
    "Kostenergebnis, nach dem Zins umgestellt",
    "Stornoergebnis, zusätzlich",
    "Bonus, Ansammlung",
    "Profit-Test",
)
def test_surplus():
    x, n, S, i, earned, w, j = 50, 10, 50_000, 0.03, 0.04, 0.05, 0.07
    policy = life.Endowment(life.Basis(TABLE, i), x, n, S, beta=0.03, gamma=0.002)
    V, P = policy.gross_reserve(range(n + 1)), policy.gross_premium
    K, spent, q = 0.03 * P + 0.002 * S, 170, np.array([X.q[x + t] for t in range(n)])
    years = surplus.PolicyYear(V[:-1], V[1:], P, S, 0.95 * V[1:])
    actual = surplus.Assumptions(earned, 0.7 * q, spent, w)
    sources, value, in_force = years.sources(surplus.Assumptions(i, q, K), actual), -900, 1
    for t in range(n):
        died = 0.7 * q[t]
        g = (V[t] + P - spent) * (1 + earned) - died * S - (1 - died) * V[t + 1]
        parts = (earned - i) * (V[t] + P - K), (q[t] - died) * (S - V[t + 1]), (K - spent) * (1 + earned)
        lapse = w * (V[t + 1] - 0.95 * V[t + 1])
        assert g == close(sum(parts)) and [*parts, lapse] == close([source[t] for source in sources.values()])
        value += in_force * (g + lapse) / (1 + j) ** (t + 1)
        in_force *= 1 - died - w
    assert value == close(surplus.running_value(surplus.signature(years, actual, 900), j)[-1])
    B, G, shares = 0, 0, [100, 180, 150]
    for t, u in enumerate(shares, 1):
        B, G = B + u / X.A(x + t, n - t), G * 1.025 + u
    assert close([surplus.bonus_sums(policy, shares)[-1], surplus.accumulated(shares, 0.025)[-1]]) == [B, G]


@covers("24", "e7ee6b", "Differenzen", "Referenzzins")
def test_the_reference_rate():
    """In hundredths of a percentage point."""

    def up(points):
        return ceil(points) if points > 0 else -ceil(-points)

    def step(r, means, s):
        s = up(s)
        d1, d2 = up(Fraction(sum(map(up, means)) + s, 10) - r), up(Fraction(9, 100) * (s - r))
        return r + (min(d1, d2, key=abs) if d1 * d2 > 0 else 0)

    swaps, r = (100 * exams.data("swap_rates")).round(), [221]
    for j in range(2018, 2025):
        r.append(step(r[-1], swaps["yearly"].loc[j - 9 : j - 1], swaps["nine_months"][j]))
    assert r[1:] == [209, 192, 173, 157, 157, 157, 157]
    for mean_, s in (300.2, 300.1), (200.2, 300.1):
        assert step(200, [mean_] * 9, s) / 1e4 == close(life.reference_rate(0.02, [mean_ / 1e4] * 9, s / 1e4))


@covers(
    "24",
    "efd0ac",
    "Rückstellung, $r < i$",
    "Fehlende Zinsen",
    "Sicherungsbedarf, $b < i$",
    "Zahlung bei Vertragsende",
    "Duration",
    "Zinsänderung",
)
def test_the_added_reserve():
    x, n, m, i, r = 30, 35, 20, 0.03, 0.0157
    policy = life.Endowment(life.Basis(TABLE, i), x, n, 100_000, m)
    V, P = policy.net_reserve(range(n + 1)), [policy.net_premium * (t < m) for t in range(n)]

    def value(z, r):
        return sum(z[k] * (1 + r) ** -min(k, 15) * (1 + i) ** -max(k - 15, 0) for k in range(len(z)))

    for t in 10, 28:
        z = zzr.endowment_payments(policy, t)
        added = value(z, r) - V[t]
        years = range(min(15, n - t))
        missing = sum(X.p(x + t, k) * (i - r) * (V[t + k] + P[t + k]) / (1 + r) ** (k + 1) for k in years)
        assert [added, missing] == close([zzr.added_reserve(z, i, r)] * 2)
        for b in 0.005, 0.02:
            assert max(value(z, b) - V[t] - added, 0) == close(zzr.safeguard(z, i, r, b))
    for need in 300, 900:
        assert 0.001 / 2 * (max(500 - need, 0) + 120) == close(0.0005 * zzr.shared_reserves(500, 120, need))
    y, h = 0.025, 0.0001
    B = sum(z[k] * (1 + y) ** -k for k in range(len(z)))
    D = sum(k * z[k] * (1 + y) ** -k for k in range(len(z))) / B
    assert close([zzr.reserve(z, y), zzr.duration(z, y)]) == [B, D]
    assert B * (1 - h * D / (1 + y)) == close(zzr.reserve(z, y + h), 1e-6)


@covers("27", "05e77c", "Makeham; Gompertz: $a = 0$", "Log-Likelihood", "Gompertz, $c$ bekannt")
def test_a_law_of_mortality():
    a, b, c, x, t = 0.0005, 0.00003, 1.1, 60, 12.5
    law, E = survival.Makeham(a, b, c), 5000 - DEATHS / 2
    assert a + b * c**x == close(law.force(x))
    assert exp(-a * t - b * c**x * (c**t - 1) / log(c)) == close(exp(-quad(law.force, x, x + t)[0]))

    def likelihood(a, b):
        return sum(T * log(a + b * c ** (x + 0.5)) - E[x] * (a + b * c ** (x + 0.5)) for x, T in DEATHS.items())

    assert likelihood(a, b) == close(survival.log_likelihood(law, DEATHS, E))
    level = sum(DEATHS) / sum(E)
    assert likelihood(level, 0) > max(likelihood(level * 0.9999, 0), likelihood(level * 1.0001, 0))
    fitted = survival.fit_makeham(DEATHS, E, constant=False)
    assert sum(DEATHS) / sum(lived * fitted.c ** (x + 0.5) for x, lived in E.items()) == close(fitted.b)


@covers("27", "fbc47f", "Kaplan-Meier", "Greenwood", "Nelson-Aalen")
def test_estimates_from_single_lives():
    people = [(0, 2, 1), (0, 2, 0), (0, 3, 1), (0, 3, 1), (2, 5, 1), (1, 6, 0), (3, 7, 1), *[(0, 8, 0)] * 20]
    d = {t: sum(died and left == t for _, left, died in people) for t in (2, 3, 5)}
    n = {t: sum(came < t <= left for came, left, _ in people) for t in d}
    S, H = prod(1 - d[t] / n[t] for t in d), sum(d[t] / n[t] for t in d)
    variance = S**2 * sum(d[t] / (n[t] * (n[t] - d[t])) for t in d)
    entries, exits, died = zip(*people, strict=True)
    estimate = survival.kaplan_meier(exits, died, entries).until(5)
    assert [S, variance, H] == close([estimate.survival[-1], estimate.error[-1] ** 2, estimate.hazard[-1]])
    assert exp(-H) == close(S, 0.01)


@covers(
    "27",
    "4dd5e7",
    "Jahrgang $g$ im Alter $x$",
    "Verschiebung, $n$ Jahre später geboren",
    "Lee-Carter",
    "Index in $h$ Jahren, 95 %",
)
def test_projections():
    slope, F, n = 0.1, 0.02, 20
    q = {x: 0.00002 * exp(slope * x) for x in range(95)}
    trend = projection.Projection(LifeTable(pd.Series(q)), 2000, F)
    assert q[70] * exp(-F * (1960 + 70 - 2000)) == close(trend.generation(1960).q[70])
    assert trend.generation(1960).q[70 + round(-F * n / (slope - F))] == close(trend.generation(1960 + n).q[70])
    a, b, k = [-5, -4, -3], [0.5, 0.3, 0.2], [3, 1.5, 0.25, -2, -2.75]
    logs = [[a[x] + b[x] * index for index in k] for x in range(3)]
    model = projection.fit_lee_carter(np.exp(logs))
    assert (sum(b), sum(k)) == close((1, 0)) and b == close(model.b) and list(map(mean, logs)) == close(model.a)
    assert [sum(row[t] - mean(row) for row in logs) for t in range(5)] == close(model.k)
    sigma = stdev(k[t + 1] - k[t] for t in range(4))
    for u in -1.96, 1.96:
        assert k[4] + 10 * (k[4] - k[0]) / 4 + u * sigma * sqrt(10) == close(model.index(10, u))
