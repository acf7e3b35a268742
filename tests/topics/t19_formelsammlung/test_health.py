"""The health chapters, computed from the sheet alone."""

from dataclasses import replace
from math import ceil, sqrt
from statistics import NormalDist, linear_regression, mean

import pandas as pd
from topics.t19_formelsammlung.sheet import Life, close, covers, rates, tails

from aktuarlib import health
from aktuarlib.health import anwartschaft, auz, care_pool, claims, relief, review, switching, teaching

AGES = range(21, 101)
PROFILE = {x: 1.04 ** (x - 40) for x in AGES}


class Tariff(Life):
    """Section 09 on a made-up tariff with the base claims ``G``. ``library`` is the same tariff."""

    def __init__(self, G=1500, i=0.03, alpha=0.5, Delta=0.1, gamma=240, lapse=0.05, table=teaching.TABLE):
        q, w = rates(table), {x: lapse * 0.93 ** (x - 21) for x in AGES}
        super().__init__({x: q[x] + w[x] for x in AGES} | {100: 1}, i)
        self.K, self.alpha, self.Delta, self.gamma = {x: G * k for x, k in PROFILE.items()}, alpha, Delta, gamma
        self.U, self.costs = tails({y: self.K[y] * self.D[y] for y in AGES}), health.Costs(alpha, Delta, gamma)
        self.library = health.Tariff(table, pd.Series(self.K), i, pd.Series(w), self.costs)

    def A(self, x):
        return self.U[x] / self.D[x]

    def B(self, x):
        return (self.A(x) + self.gamma * self.a(x)) / ((1 - self.Delta) * self.a(x) - self.alpha)

    def V(self, x, m):
        return self.A(x + m) + self.gamma * self.a(x + m) - (1 - self.Delta) * self.B(x) * self.a(x + m)

    def spread(self, x, m):
        return self.V(x, m) + (self.alpha * self.B(x) * self.a(x + m, 5 - m) / self.a(x, 5) if m < 5 else 0)


T = Tariff()


@covers(
    "09",
    "b03523",
    "Ausscheideordnung",
    "Summen",
    "Barwerte und Nettoprämie",
    "Ungezillmerte Rückstellung",
    "Ihre Fortschreibung",
)
def test_the_net_tariff():
    x, u, given = 30, 42, Tariff(alpha=0, Delta=0, gamma=0).library
    Px, Pu = T.U[x] / T.N[x], T.U[u] / T.N[u]
    assert [T.a(x), T.A(x), Px] == close([given.annuity(x), given.benefits(x), given.premium(x)])
    V = T.A(u) - Px * T.a(u)
    assert [V, (Pu - Px) * T.a(u)] == close([given.reserve(x, u - x)] * 2)
    assert (V + Px - T.K[u]) * 1.03 / (1 - T.q[u]) == close(given.reserve(x, u - x + 1))


@covers(
    "09", "4a448c", "Bruttobeitrag", "Gezillmerte Rückstellung", "Kosten auf fünf Jahre verteilt", "Übertragungswert"
)
def test_the_zillmerised_reserve_and_the_transfer_value():
    assert T.B(30) == close(T.library.premium(30))
    for m in 0, 1, 4, 5, 20:
        assert [T.V(30, m), T.spread(30, m)] == close([T.library.reserve(30, m), T.library.spread_reserve(30, m)])
        for cap in -100, 3000, 1e6:
            given = health.transfer_value(T.library.spread_reserve(30, m), cap, 250)
            assert max(0, min(T.spread(30, m), cap)) + 250 == close(given)


@covers("09", "c8b512", "Beitrag nach einer Erhöhung", "Einmalbeitrag zur Limitierung")
def test_an_adjustment():
    new, old = Tariff(1700, 0.025, Delta=0.12, gamma=260), T.B(30)
    for u, alpha in (44, 0.25), (45, 0):
        need, kept = new.A(u) + new.gamma * new.a(u) - T.V(30, u - 30), (1 - new.Delta) * new.a(u)
        B, given = (need - alpha * old) / (kept - alpha), T.library.adjust(new.library, u, old, 0.25)
        assert [B, (B - given.limited) * kept] == close([given.new, given.single_premium])


@covers("25", "39129f", "Grundkopfschaden", "Hochrechnung", "Faktor Leistungen", "Faktor Sterblichkeit")
def test_the_triggering_factors():
    L = {30: 900, 50: 600, 70: 250}
    given = review.base_claims(4e6, list(L.values()), [PROFILE[x] for x in L])
    assert 4e6 / sum(L[x] * PROFILE[x] for x in L) == close(given)
    G1, G2, G3 = 1400, 1490, 1530
    G, line = 3 / 2 * (G3 - G1) + (G1 + G2 + G3) / 3, linear_regression([0.5, 1.5, 2.5], [G1, G2, G3])
    assert line.intercept + line.slope * (3 + 18 / 12) == close(G)
    for calculated in 1500, 1530, 1900:
        assert (abs(G / calculated - 1) > 0.1) == review.triggers(review.claims_factor(G1, G2, G3, calculated))
    for level in 0.95, 0.7:
        table = teaching.TABLE.scaled(level)
        old, new = Tariff(lapse=0), Tariff(lapse=0, table=table)
        bands = range(21, 46), range(46, 71), range(71, 96)
        factor = max(mean(new.A(u) / old.A(u) for u in band) for band in bands)
        assert factor == close(review.mortality_review(teaching.TABLE, table, pd.Series(T.K), 0.03).factor)
        assert (abs(factor - 1) > 0.05) == review.triggers(factor, review.MORTALITY_THRESHOLD) == (level == 0.7)


@covers(
    "25", "c3a4fd", "Vorhandene Rückstellung", "Mehrbeitrag", "Tarifwechsel", "Nicht angerechnet", "Unisex-Nettoprämie"
)
def test_a_rise_and_a_change_of_tariff():
    x, u, unit = 30, 60, Tariff(1).A(60)
    V = 1500 * unit + T.gamma * T.a(u) - (1 - T.Delta) * T.B(x) * T.a(u)
    assert T.library.reserve(x, u - x) == close(V)
    for age, alpha in (44, T.alpha), (45, 0):
        given = T.library.adjust(Tariff(1700).library, age, T.B(x), T.alpha)
        assert (1700 - 1500) * Tariff(1).A(age) / ((1 - T.Delta) * T.a(age) - alpha) == close(given.new - given.old)
    for z in Tariff(1100, Delta=0.08, gamma=200), Tariff(1800):
        full = (z.A(u) + z.gamma * z.a(u) - V) / ((1 - z.Delta) * z.a(u))
        given = switching.switch(z.library.benefits(u), z.library.annuity(u), V, z.costs, z.library.premium(x))
        assert [full, max(z.B(x) - full, 0) * (1 - z.Delta) * z.a(u)] == close([given.full, given.set_aside])
    F, s = Tariff(1700, lapse=0.03), 0.6
    P = (s * T.A(x) + (1 - s) * F.A(x)) / (s * T.a(x) + (1 - s) * F.a(x))
    assert switching.unisex_premium(s, (T.A(x), F.A(x)), (T.a(x), F.a(x))) == close(P)


@covers("25", "29a736", "Zusatzrückstellung", "Entlastung ab 65")
def test_relief_in_old_age():
    x, j, Z = 30, 0.038, 0
    for u in range(x, 65):
        surcharge = 0.1 * T.B(x) * (22 <= u <= 60)
        Z = ((Z + surcharge) * (1 + T.i) + 0.9 * (j - T.i) * (max(T.V(x, u - x), 0) + Z)) / T.p(u)
    assert relief.lifetime(T.library, x, 0, j)["fund"][65] == close(Z)
    assert Z / ((1 - T.Delta) * T.a(65)) == close(relief.relieve(Z, 1e6, T.a(65), T.costs).reduction)


@covers(
    "10",
    "b96052",
    "Variationskoeffizient",
    "Gruppe",
    "Bestand",
    "Untere Schranke",
    "Obere Schranke",
    r"Zuschlag auf $E\,S$ zur Sicherheit $1-\alpha$",
    "Nötige Größe bei einer Gruppe",
    "Gemeinsamer Faktor",
)
def test_fluctuation():
    groups = [(900, 1000, 3), (400, 2500, 2.2), (50, 7000, 1.6)]
    given, u, tau = claims.Portfolio(*zip(*groups, strict=True)), NormalDist().inv_cdf(0.99), 0.03
    V = sqrt(sum(L * nu**2 * mu**2 for L, mu, nu in groups)) / sum(L * mu for L, mu, _ in groups)
    assert [V, sqrt(given.group_variances.sum()) / given.mean] == close([given.variation] * 2)
    each = [nu / sqrt(L) for L, _, nu in groups]
    assert each == close(given.group_variations)
    assert given.lower_bound == close(1.6 / sqrt(1350)) and given.lower_bound < V < max(each) == given.upper_bound
    assert u * V == close(claims.loading(V, 0.99))
    assert ceil((u * 3 / 0.05) ** 2) == ceil(claims.required_size(claims.Portfolio(1, 1000, 3), 0.05, 0.99))
    assert sqrt(V**2 + tau**2 + V**2 * tau**2) == close(claims.with_shock(V, tau))


@covers(
    "11",
    "a380f2",
    "Jahresnettobeitrag",
    "Nenner",
    "Kleine Anwartschaft",
    "Ein Satz für alle Dauern",
    "Große Anwartschaft",
)
def test_anwartschaft():
    x, b, initial, Delta, q, g = 30, T.B(30) / 12, 2, 0.15, 0.002, {2: 0.5, 5: 0.3, 10: 0.2}

    def M(m, conversion):
        return b * (12 * (1 - Delta) * T.a(x, m) - initial + conversion * T.D[x + m] / T.D[x])

    def small(m, conversion, alpha=6):
        later = T.B(x + m) / 12
        s = (conversion - alpha + 12 * m * q * T.a(x + m)) * later * T.D[x + m] / T.D[x] / M(m, conversion)
        return s if conversion * (later - s * b) >= alpha * later else small(m, 0, 0)

    for conversion in 6.1, 8:
        terms = anwartschaft.Terms(initial, conversion, Delta, q)
        given = anwartschaft.small_on(T.library, x, list(g), terms)
        assert [small(m, conversion) for m in g] == close(given.rate)
    level = sum(g[m] * M(m, 8) * small(m, 8) for m in g) / sum(g[m] * M(m, 8) for m in g)
    assert level == close(given.level_rate(list(g.values())))
    assert anwartschaft.rate_of(12 * (1 - Delta) * level * b, b, Delta) == close(level)
    large = (8 * b + T.V(x, 5)) * T.D[x + 5] / T.D[x] / M(5, 8)
    assert large == close(anwartschaft.large_on(T.library, x, 5, terms).rate)


@covers("12", "7cac6a", "Limitierung")
def test_a_limiting_is_valued_in_advance():
    table = care_pool.teaching_basis("w")
    lives, groups = Life(rates(table.table), table.interest), care_pool.teaching_pool().groups
    child, oldest = groups[:2]
    a = round(lives.a(75), 2)
    assert oldest.premium > oldest.limit and (oldest.premium - oldest.limit) * a == close(oldest.single_premium)
    a = round(Life(rates(care_pool.teaching_basis("m").table), table.interest).a(10, 9), 2)
    assert (child.premium - child.limit) * a == close(child.single_premium)
    assert replace(oldest, limit=5000).single_premium == max(oldest.premium - 5000, 0) * a


@covers(
    "12",
    "01ae12",
    "Netto-Obergrenze",
    "Spielraum",
    "Umlage",
    "Ausgleich der Geschlechter",
    "Beitragsfreie Kinder",
    "Kappung",
)
def test_the_levy():
    pool = care_pool.teaching_pool().limited(2e6)
    Hg, sigma, Gamma = pool.cap.max_premium, pool.cap.loading, pool.cap.unit_costs
    payers = [j for j in pool.groups if j.role != care_pool.CHILD]
    G = {j: 12 * (0.75 * Hg if j.role == care_pool.SPOUSE else Hg) * (1 - sigma) - Gamma for j in payers}
    UN = sum(j.count * (j.premium - j.unisex) for j in payers)
    UK = sum(j.count * j.premium for j in pool.groups if j.role == care_pool.CHILD)
    capped, parts = sum(j.count * max(j.unisex - G[j], 0) for j in payers), pool.parts
    assert [UN, UK, capped] == close([parts["UN"], parts["UK"], parts["UG"] + parts["UE"]])

    def income(U):
        return sum(j.count * min(U, max(G[j] - j.unisex, 0)) for j in payers)

    assert income(pool.levy - 0.01) < income(pool.levy) == close(UN + UK + capped + pool.other)


@covers("13", "8a9871", "AUZ", "Zusatzanlagen", "Abschlag auf Altanlagen", "Kostensatz", "Rechnungszins")
def test_the_auz_with_its_cost_term():
    for r in 0.048, 0.03:
        company = replace(auz.teaching_company(), running_yield=r)
        classes, end, income = company.classes, company.closing, 0
        new = {m: m.share * (end - sum(k.retained for k in classes)) for m in classes}
        for m in classes:
            deduction = m.deduction + 0.5 * m.hidden_losses / (0.5 * (m.retained + new[m] + m.opening))
            income += m.retained * (r - deduction) + new[m] * (m.new_yield - m.deduction)
        costs = sum(new.values()) / end * company.expenses / (0.5 * (company.earlier + sum(m.opening for m in classes)))
        rate, given = income / end - costs, company.result()
        assert costs > 0 and [costs, rate, min(0.035, rate)] == close([given.costs, given.auz, given.ceiling])
