"""The Grundlagen and the basic life chapters, computed from the sheet alone."""

from math import exp, log, sqrt

import numpy as np
from scipy.integrate import quad, solve_ivp
from topics.t19_formelsammlung.sheet import Life, certain, close, covers, rates

from aktuarlib import life, markov, tables
from aktuarlib.life import annuities, contract, survival, term, thiele, two_lives

TABLE, WOMEN = tables.load("DAV 1994 T", "m"), tables.load("DAV 1994 T", "w")
BASIS, BASIS_W = life.Basis(TABLE, 0.02), life.Basis(WOMEN, 0.02)
X, Y = Life(rates(TABLE), 0.02), Life(rates(WOMEN), 0.02)
v = X.v


@covers(
    "Grundlagen",
    "ff03f9",
    "Diskontierte Lebende",
    "Diskontierte Tote",
    "Zeitrente",
    "Leibrente",
    "Abgekürzte Rente",
    "Todesfallversicherung",
    "Gemischte Versicherung",
)
def test_the_basics():
    printed = BASIS.commutation
    scale = printed["l"].iloc[0] / 1000
    assert [scale * getattr(X, name)[40] for name in "DNCMR"] == close(printed.loc[40, list("DNCMR")].tolist())
    assert certain(15, 0.02) == close(life.annuity_certain(15, 0.02))
    assert 1.02**15 * certain(15, 0.02) == close(sum(1.02**k for k in range(1, 16)))
    assert [X.a(40), X.N[65] / X.D[40], X.a(40, 20)] == close(
        [BASIS.annuity_due(40), BASIS.annuity_due(40, deferred=25), BASIS.annuity_due(40, 20)]
    )
    assert X.a(40) - 1 == close(annuities.life_annuity(TABLE, 40, 0.02, in_advance=False))
    assert [X.A(40), 1 - X.d * X.a(40)] == close([BASIS.term_insurance(40)] * 2)
    assert [X.A(40, 20), 1 - X.d * X.a(40, 20)] == close([BASIS.endowment(40, 20)] * 2)


@covers(
    "20", "0ccfd5", "Barwert", "Bilanzgleichung", "Spar- und Risikoprämie", "Retrospektiv", "Hattendorff", "Cantelli"
)
def test_the_general_contract():
    x, n = 55, 8
    q, R, S = [X.q[x + t] for t in range(n)], [0, 0, 0, 0, 0, 50, 60, 70, 900], [None, *range(1000, 200, -100)]
    value = sum(v**t * X.p(x, t) * R[t] for t in range(n + 1))
    value += sum(v ** (t + 1) * X.p(x, t) * q[t] * S[t + 1] for t in range(n))
    single = contract.Contract(q, 0.02, S[1:], R[:n], R[n])
    assert value == close(single.mean)
    priced, P, V = single.priced(5), [value / X.a(x, 5) * (t < 5) for t in range(n)], {n: R[n]}
    for t in reversed(range(n)):
        V[t] = R[t] + v * (q[t] * S[t + 1] + (1 - q[t]) * V[t + 1]) - P[t]
    assert [V[t] for t in range(n + 1)] == close(priced.reserves)
    assert [v * V[t + 1] - V[t] + R[t] for t in range(n)] == close(priced.savings_premiums)
    assert [v * q[t] * (S[t + 1] - V[t + 1]) for t in range(n)] == close(priced.risk_premiums)
    E = [v**t * X.p(x, t) for t in range(n + 1)]
    past = [sum(E[k] * (P[k] - R[k] - v * q[k] * S[k + 1]) for k in range(t)) / E[t] for t in range(n + 1)]
    assert past == close(priced.reserves)
    variance = sum(v ** (2 * t + 2) * (S[t + 1] - V[t + 1]) ** 2 * X.p(x, t) * (1 - q[t]) * q[t] for t in range(n))
    assert variance == close(priced.probabilities @ priced.losses**2)
    due = [[R[t] - P[t], 0, 0] for t in range(n)]
    paid = [[[R[n] * (t == n - 1), S[t + 1], V[t + 1]], [0] * 3, [0] * 3] for t in range(n)]
    assert markov.reserves(markov.exit_chain(q, [0.1] * n), 0.02, due, paid)[:n, 0] == close([V[t] for t in range(n)])


@covers("20", "170fce", "Varianz, Todesfall", "Varianz, Leibrente", "Kapital eines Bestands")
def test_variances_and_capital():
    q = [X.q[age] for age in range(60, X.omega + 1)]
    cover, annuity = contract.Contract(q, 0.02, death=1), contract.Contract(q, 0.02, annuity=1)
    variance = Life(X.q, 1 / v**2 - 1).A(60) - X.A(60) ** 2
    assert [X.A(60), variance, variance / X.d**2] == close([cover.mean, cover.variance, annuity.variance])
    amounts, chances = cover.portfolio(2000)
    exact = 2000 * np.interp(0.99, chances.cumsum(), amounts)
    assert 2000 * X.A(60) + 2.3263 * sqrt(2000) * sqrt(variance) == close(exact, 2e-4)


@covers("20", "eaf6ae", "Sterbeintensität", "Thiele", "Euler-Schritt")
def test_continuous_time():
    def mu(t):
        return 0.01 * 1.1**t

    def alive(t):
        return exp(-quad(mu, 0, t)[0])

    assert alive(10) == close(survival.Makeham(0, 0.01, 1.1).survival(0, 10))
    delta, pi, S, h = log(1.02), 80, 1000, 0.5
    solved = solve_ivp(lambda t, V: delta * V + pi - mu(t) * (S - V), (10, 0), [900], rtol=1e-10).y[0, -1]
    flow = quad(lambda t: v**t * alive(t) * (mu(t) * S - pi), 0, 10)[0]
    assert solved == close(flow + v**10 * alive(10) * 900, 1e-6)
    V, times = 900, [k * h for k in range(21)]
    for t in times[-2::-1]:
        V = (V - h * (pi - mu(t) * S)) / (1 + h * (delta + mu(t)))
    assert thiele.Thiele(mu, delta, pi, S).euler(times, 900)[0] == close(V)


@covers(
    "06", "e752ee", "Rentenplan, Zeitrente zum Fondszins", "Aufgeschoben, in vorschüssigen Raten", "Säulen und Scheiben"
)
def test_annuities():
    x, n, m, D, N = 65, 15, 12, X.D, X.N
    pension = 100_000 / (certain(n, 0.03) + N[x + n] / D[x])
    plan = annuities.fund_plan(BASIS, x, 100_000, n, 0.03)
    assert [pension, pension * N[x + n] / D[x]] == close([plan.pension, plan.single_premium])
    for k, in_advance in ((m - 1) / (2 * m), True), ((m + 1) / (2 * m), False):
        assert (N[x + n] - k * D[x + n]) / D[x] == close(annuities.life_annuity(TABLE, x, 0.02, None, n, m, in_advance))
    years = range(1, X.omega - x + 1)
    columns = sum(X.p(x, k) * v**k for k in years)
    slices = sum(X.p(x, k) * X.q[x + k] * sum(v**j for j in range(1, k + 1)) for k in years)
    assert [columns, slices] == close([BASIS.annuity_due(x) - 1] * 2)


@covers(
    "06",
    "7f5681",
    "Höchster Reservezins für acht Jahre",
    "Zweiter Zins (Strich) ab Jahr $n+1$",
    "Bedeckung der nachschüssigen Rente 1",
)
def test_two_rates_and_matching():
    x, n, yields = 65, 8, [0.02 + 0.002 * t for t in range(1, 11)]
    rate = 0.85 * sum(yields[:8]) / 8
    assert rate == close(annuities.reserving_rate(yields))
    D, N = Life(X.q, rate).D, Life(X.q, rate).N
    value = (N[x] - N[x + n]) / D[x] + D[x + n] / D[x] * X.N[x + n] / X.D[x + n]
    assert value == close(annuities.life_annuity(TABLE, x, [rate] * n + [0.02]))
    c, B = {k: 0.02 + k / 2000 for k in range(1, X.omega - x + 1)}, {}
    for k in reversed(c):
        B[k] = (X.p(x, k) - sum(c[j] * B[j] for j in B)) / (1 + c[k])
    assert [B[k] for k in c] == close(annuities.cash_flow_match(TABLE.survival(x, list(c)), list(c.values())).nominals)


@covers(
    "07",
    "b60f66",
    "Natürliche Prämie im Jahr $k+1$",
    "Nettoprämie",
    "Ihr Zähler, linear fallend bis $VS/n$",
    "Rückstellung vor der Prämie",
    "Unisex-Prämie der Klausur",
    "Ergebnis je Vertrag",
    "Äquivalente Unisex-Prämie",
)
def test_term_cover():
    x, n, m, total, w = 50, 10, 7, 200_000, 0.7
    S = {k: total * (n + 1 - k) / n for k in range(1, n + 1)}
    men, women = (term.TermCover(basis, x, term.falling_benefits(total, n), m) for basis in (BASIS, BASIS_W))
    assert [S[k + 1] * v * X.q[x + k] for k in range(n)] == close(men.natural_premiums)
    PX, PY = (sum(S[k + 1] * b.C[x + k] for k in range(n)) / (b.N[x] - b.N[x + m]) for b in (X, Y))
    assert close([men.premium, women.premium]) == [PX, PY]
    assert total / n * (n * X.M[x] - X.R[x + 1] + X.R[x + n + 1]) == close(men.single_premium * X.D[x])
    for t in range(n + 1):
        ahead = sum(S[k + 1] * X.C[x + k] for k in range(t, n)) - PX * sum(X.D[x + k] for k in range(t, m))
        assert ahead / X.D[x + t] == close(men.reserve(t))
    unisex, aX, aY = (PX + PY) / 2, X.a(x, m), Y.a(x, m)
    assert unisex == close(term.unisex_premium(men, women))
    assert w * (unisex - PX) * aX + (1 - w) * (unisex - PY) * aY == close(term.portfolio_result(men, women, unisex, w))
    assert (w * PX * aX + (1 - w) * PY * aY) / (w * aX + (1 - w) * aY) == close(term.balanced_premium(men, women, w))


def endowment(b, x, n, m, S, alpha, beta, g1, g2, t):
    """The gross premium, the net, zillmerised and gross reserves, and the surrender value."""
    P = S * (b.A(x, n) + g1 * b.a(x, m) + g2 * (b.a(x, n) - b.a(x, m))) / ((1 - beta) * b.a(x, m) - alpha * m)
    Z, f, unpaid = alpha * m * P, min(5, m), b.a(x + t, m - t) / b.a(x, m)
    net = S * (b.A(x + t, n - t) - b.A(x, n) * unpaid)
    zillmer = net - Z * unpaid
    gross = zillmer + g2 * S * (b.a(x + t, n - t) - b.a(x, n) * unpaid)
    return P, net, zillmer, gross, max(0, gross + Z * b.a(x + t, f - t) / b.a(x, f))


@covers(
    "08",
    "96bdeb",
    "Bruttoprämie",
    "Nettorückstellung",
    "Dasselbe für $m = n$",
    "Gezillmert",
    "Ausreichend",
    "Rückkaufswert vor Stornoabzug",
    "Beitragsfreie Summe, $t < m$",
    "Bilanzwert, ohne Beitragsübertrag",
)
def test_the_endowment():
    x, n, S, costs, g3, h = 35, 12, 80_000, (0.025, 0.03, 0.0025, 0.0015), 0.002, 0.25
    for m in 3, 8, n:
        policy = life.Endowment(BASIS, x, n, S, m, *costs, g3)
        steps = policy.net_reserve, policy.zillmer_reserve, policy.gross_reserve, policy.surrender_value
        values = [endowment(X, x, n, m, S, *costs, t) for t in range(n + 1)]
        for t in range(n + 1):
            assert values[t] == close((policy.gross_premium, *(step(t) for step in steps)))
        for t in range(m):
            now, later = values[t][-1], values[t + 1][-1]
            assert (now - 0.02 * now) / (X.A(x + t, n - t) + g3 * X.a(x + t, n - t)) == close(
                policy.paid_up_sum(t, 0.02)
            )
            assert (1 - h) * now + h * later == close(policy.balance_reserve(t, h))
    assert S * (1 - X.a(x + 4, n - 4) / X.a(x, n)) == close(life.Endowment(BASIS, x, n, S).net_reserve(4))


def test_the_surrender_value_has_the_cost_reserve():
    *_, zillmer, gross, surrender = endowment(Life(Y.q, 0.01), 35, 30, 20, 80_000, 0.025, 0.03, 0.0025, 0.0025, 3)
    assert (round(surrender, 2), round(surrender - (gross - zillmer), 2)) == (9380.77, 9133.03)


@covers(
    "21",
    "aa389a",
    "Erster Tod",
    "Zweiter Tod",
    "Witwenrente, individuell",
    "Witwenrente, kollektiv",
    "Waisenrente",
    "Rente mit Garantiezeit",
)
def test_two_lives():
    x, y, couple = 65, 62, life.TwoLives(BASIS, BASIS_W)
    joint = sum(v**t * X.p(x, t) * Y.p(y, t) for t in range(60))
    first = 1 - X.d * joint
    assert [joint, X.a(x) + Y.a(y) - joint, Y.a(y) - joint] == close(
        [couple.annuity_due(x, y, status=status) for status in ("joint", "last", "reversionary")]
    )
    assert [first, X.A(x) + Y.A(y) - first] == close([couple.term_insurance(x, y, status=s) for s in ("joint", "last")])
    h = {u: 0.8 - 0.01 * (u - x) for u in range(x, X.omega + 1)}
    collective = sum(
        v ** (u - x + 1) * X.p(x, u - x) * X.q[u] * h[u] * (1 - Y.q[u - 3]) / (1 - Y.q[u - 3] / 2) * Y.a(u - 3 + 1)
        for u in h
    )
    assert collective == close(couple.collective_reversion(x, list(h.values()), 3))
    assert certain(18, 0.02) - X.a(40, 18) == close(two_lives.orphans_annuity(BASIS, 40, 18))
    guaranteed = sum(v**t * (1 if t < 10 else TABLE.survival(x, t)) for t in range(60))
    assert certain(10, 0.02) + v**10 * X.p(x, 10) * X.a(x + 10) == close(guaranteed)


STATES = range(3)


@covers(
    "22",
    "06c311",
    "Chapman-Kolmogorov",
    "Reserve je Zustand",
    "Risikoprämie eines Übergangs",
    "Varianz",
    "Homogen, ohne Ablauf",
)
def test_a_chain():
    n, random = 6, np.random.RandomState(22)
    p, S = random.dirichlet([1] * 3, (n, 3)), random.uniform(0, 100, (n, 3, 3))
    R, P = random.uniform(0, 50, (2, n, 3))
    before, after = (np.array([markov.state_probabilities(part, j)[-1] for j in STATES]) for part in (p[:2], p[2:]))
    whole = [sum(before[0, m] * after[m, k] for m in STATES) for k in STATES]
    assert whole == close(markov.state_probabilities(p)[-1])
    V, W, paid = [500, 200, 0], [0] * 3, S.copy()
    paid[-1] += V  # the library has the maturity benefits on the last transitions
    for t in reversed(range(n)):
        U = [[S[t, j, k] + V[k] for k in STATES] for j in STATES]
        mean = [sum(p[t, j, k] * U[j][k] for k in STATES) for j in STATES]
        V = [R[t, j] + v * mean[j] - P[t, j] for j in STATES]
        W = [v**2 * sum(p[t, j, k] * ((U[j][k] - mean[j]) ** 2 + W[k]) for k in STATES) for j in STATES]
        assert markov.reserves(p, 0.02, R - P, paid)[t] == close(V)
        assert markov.variances(p, 0.02, R - P, paid)[t] == close(W)
        risk, saved = sum(v * p[t, 0, k] * (U[0][k] - U[0][0]) for k in STATES), v * U[0][0] - V[0] + R[t, 0]
        assert risk + saved == close(P[t, 0])
    B = markov.reserves([p[0]] * 1500, 0.02, [R[0]] * 1500)[0]
    assert [R[0, j] + v * sum(p[0, j, k] * B[k] for k in STATES) for j in STATES] == close(B)


@covers("22", "366ddd", "Vorwärtsgleichung", "Thiele je Zustand")
def test_a_chain_in_continuous_time():
    mu, S = np.array([[0, 0.05, 0.02], [0.2, 0, 0.1], [0, 0, 0]]), np.array([[0, 30, 100], [0, 0, 50], [0, 0, 0]])
    pi, r, others = np.array([4, 0, 0]), np.array([0, 12, 0]), [[1, 2], [0, 2], [0, 1]]

    def forward(t, p):
        return [sum(p[m] * mu[m, k] - p[k] * mu[k, m] for m in others[k]) for k in STATES]

    def backward(t, V):
        risk = [sum(mu[j, k] * (S[j, k] + V[k] - V[j]) for k in others[j]) for j in STATES]
        return [log(1.02) * V[j] + pi[j] - r[j] - risk[j] for j in STATES]

    assert solve_ivp(forward, (0, 8), [1, 0, 0], rtol=1e-9).y[:, -1] == close(markov.from_intensities(mu, 8)[0], 1e-4)
    value = quad(lambda t: v**t * markov.from_intensities(mu, t)[0] @ (r - pi + (mu * S).sum(axis=1)), 0, 8)[0]
    assert solve_ivp(backward, (8, 0), [0, 0, 0], rtol=1e-9).y[0, -1] == close(value, 1e-4)
