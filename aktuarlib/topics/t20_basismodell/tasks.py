"""Topic 20: the parts of the chapter's two tasks."""

from math import ceil, sqrt

import numpy as np

from aktuarlib.life.contract import Contract, normal_quantile
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Number, Option, Part
from aktuarlib.practice.rounding import Working

_U = 2.326


@parts_of("heft20.1")
def portfolio() -> list[Part]:
    cover = Contract([0.010, 0.012, 0.015], 0.01, [100_000, 80_000, 60_000], maturity=5_000)
    amounts, chances, spread = cover.losses, cover.probabilities, sqrt(cover.variance)
    annuity = Contract(cover.rates, 0.01, annuity=1).mean
    return [
        Number(
            "a_amount",
            4,
            "a) Der Wert von $B$ bei Tod im dritten Jahr",
            answer=amounts[2],
            unit="€",
            route=lambda r: 60_000 * r(cover.v**3, 4),
            mistakes={"Gezahlt wird am Ende des dritten Jahres, nicht an seinem Anfang.": amounts[2] * 1.01},
        ),
        Number(
            "a_chance",
            4,
            "a) Die Wahrscheinlichkeit dieses Verlaufs",
            answer=chances[2],
            digits=5,
            route=lambda r: r(cover.survival[2], 4) * 0.015,
            mistakes={"Er muss zuerst die beiden ersten Jahre überleben.": 0.015},
        ),
        Number(
            "b_mean",
            4,
            "b) Der Barwert",
            answer=cover.mean,
            unit="€",
            route=lambda r: r["a_amount"] * r["a_chance"] + sum(r(chances[k], 5) * r(amounts[k], 0) for k in (0, 1, 3)),
            mistakes={"Die Leistung bei Ablauf fehlt.": float(chances[:3] @ amounts[:3])},
        ),
        Number(
            "b_spread",
            4,
            "b) Die Standardabweichung",
            answer=spread,
            unit="€",
            digits=0,
            route=lambda r: sqrt(r(float(chances @ amounts**2), significant=4) - r["b_mean"] ** 2),
            mistakes={"Vom zweiten Moment geht noch das Quadrat des Barwerts ab.": sqrt(chances @ amounts**2)},
        ),
        Number(
            "c_premium",
            4,
            "c) Die Nettoprämie",
            answer=cover.priced().premiums[0],
            unit="€",
            route=lambda r: r["b_mean"] / r(annuity, 4),
            mistakes={"Die späteren Prämien sind abzuzinsen und werden nur von Lebenden gezahlt.": cover.mean / 3},
        ),
        Number(
            "c_loss",
            3,
            "c) Die Wahrscheinlichkeit eines Verlusts",
            answer=1 - chances[3],
            unit="%",
            route=lambda r: 1 - r(chances[3], 4),
        ),
        Number(
            "d_capital",
            4,
            "d) Das Kapital für 2.500 Verträge",
            answer=normal_quantile(cover.mean, cover.variance, 2500, _U) / 1e6,
            unit="Mio. €",
            route=lambda r: normal_quantile(r["b_mean"], r["b_spread"] ** 2, 2500, _U) / 1e6,
            mistakes={
                "Es addieren sich die Varianzen, nicht die Standardabweichungen.": (cover.mean + _U * spread) / 400
            },
        ),
        Number(
            "d_count",
            4,
            "d) Die nötige Zahl der Verträge",
            answer=ceil((_U * spread / (0.05 * cover.mean)) ** 2),
            digits=0,
            route=lambda r: (_U * r(r["b_spread"] / r["b_mean"], 3) / 0.05) ** 2,
        ),
        Formula(
            "e_mean",
            4,
            "e) Der Barwert der Leibrente",
            left="E(Y)",
            symbols=["A(x)", "x", "d", "i", "v"],
            answer="(1 - A(x)) / d",
            explanation="Es ist $Y = (1 - v^{K+1})/d$, und $v^{K+1}$ hat den Erwartungswert $A_x$.",
            mistakes={"Zur vorschüssigen Rente gehört d, nicht i.": "(1 - A(x)) / i"},
        ),
        Formula(
            "e_variance",
            5,
            "e) Die Varianz der Leibrente",
            left=r"\operatorname{Var}(Y)",
            symbols=[
                Symbol("Z", "das zweite Moment der Todesfallversicherung", (0.3, 0.9)),
                "A(x)",
                "x",
                "d",
                "i",
                "v",
            ],
            answer="(Z - A(x)^2) / d^2",
            explanation="Es ist $Y = (1 - v^{K+1})/d$, und $v^{K+1}$ hat die Varianz $Z - A_x^2$.",
            mistakes={
                "Ein konstanter Faktor geht quadriert in die Varianz ein.": "(Z - A(x)^2) / d",
                "Zur vorschüssigen Rente gehört d, nicht i.": "(Z - A(x)^2) / i^2",
            },
        ),
        Essay(
            "f_size",
            5,
            "f) Braucht ein großer Versicherer Zuschläge?",
            criteria=[
                "Nur die zufällige Schwankung gleicht sich mit der Größe aus.",
                "Das setzt unabhängige Leben und richtige Rechnungsgrundlagen voraus.",
                "Irrtum und Änderung wirken auf alle Verträge zugleich und brauchen weiter Zuschläge.",
            ],
        ),
    ]


@parts_of("heft20.2")
def year_by_year() -> list[Part]:
    cover = Contract([0.010, 0.012, 0.014, 0.016], 0.01, 40_000, maturity=40_000).priced()
    v, q, reserves, premium = cover.v, cover.rates, cover.reserves, cover.premiums[0]
    weights, powers = cover.yearly_variances[:3] / cover.at_risk[:3] ** 2, v ** np.arange(5)
    lapses = [0.04, 0.04, 0.04, 0]
    gain = cover.lapse_gain(lapses, 0.95 * reserves[1:])

    def earlier(t: int) -> Number:
        def route(r: Working) -> float:
            following = 40_000 if t == 3 else r[f"a_reserve_{t + 1}"]
            return float(r(v, 5) * (q[t] * 40_000 + (1 - q[t]) * following) - r(premium, 2))

        return Number(
            f"a_reserve_{t}",
            3,
            f"a) Die Reserve ${{}}_{t}V$",
            answer=reserves[t],
            unit="€",
            route=route,
            mistakes={"Das ist die Reserve nach der Prämienzahlung.": reserves[t] + premium},
        )

    return [
        *map(earlier, (3, 2, 1)),
        Number(
            "b_risk",
            4,
            "b) Die Risikoprämie des zweiten Jahres",
            answer=cover.risk_premiums[1],
            unit="€",
            route=lambda r: r(v, 4) * q[1] * (40_000 - r["a_reserve_2"]),
            mistakes={
                "Riskiert ist nur die Summe abzüglich der Reserve.": v * q[1] * 40_000,
                "Abgezogen wird die Reserve am Ende des Jahres.": v * q[1] * cover.at_risk[0],
            },
        ),
        Number(
            "b_savings",
            3,
            "b) Die Sparprämie des zweiten Jahres",
            answer=cover.savings_premiums[1],
            unit="€",
            route=lambda r: r(v, 5) * r["a_reserve_2"] - r["a_reserve_1"],
        ),
        Number(
            "c_spread",
            9,
            "c) Die Standardabweichung des Verlusts",
            answer=sqrt(cover.variance),
            unit="€",
            digits=0,
            route=lambda r: sqrt(sum(r(w, 5) * (40_000 - r[f"a_reserve_{t}"]) ** 2 for t, w in enumerate(weights, 1))),
            mistakes={"Es addieren sich die Varianzen der Jahre.": np.sqrt(cover.yearly_variances).sum()},
        ),
        Choice(
            "d_cantelli",
            3,
            "d) Die Nettoprämie, wenn jeder Kündigende seine Reserve erhält",
            options=[
                Option("Sie bleibt gleich, denn das Storno riskiert kein Kapital.", "Das sagt Cantelli.", right=True),
                Option("Sie sinkt, denn weniger Kunden erleben den Ablauf.", "Dafür nehmen sie ihre Reserve mit."),
                Option("Sie steigt, denn es gehen weniger Prämien ein.", "Mit den Prämien entfallen auch Leistungen."),
                Option("Sie steigt, denn die Auszahlung kommt früher.", "Die Reserve ist schon ein abgezinster Wert."),
            ],
        ),
        Number(
            "d_gain",
            7,
            "d) Der Barwert des Gewinns aus dem Abzug",
            answer=gain,
            unit="€",
            route=lambda r: sum(
                0.002 * r(share * v**t, 4) * r[f"a_reserve_{t}"] for t, share in enumerate((1, 0.95, 0.9006), 1)
            ),
            mistakes={"Kündigen kann nur, wer noch versichert ist.": 0.002 * float(powers[1:4] @ reserves[1:4])},
        ),
        Formula(
            "e_formula",
            6,
            "e) Die Nettoprämie der Variante, für das Eintrittsalter $x$",
            left="P",
            symbols=[
                "S",
                Symbol("Z", "fester Betrag bei Tod", (10, 50)),
                "q(x)",
                "p(x,k)",
                "v",
                "d",
                "x",
                "n",
                "t",
                "k",
            ],
            answer="(v^n S + Z summe(t, 0, n-1, v^(t+1) q(x+t))) d / (1 - v^n)",
            explanation="Man multipliziert die Bilanzgleichungen mit $v^t$ und addiert sie; die Reserven heben "
            "sich auf.",
            mistakes={
                "Gezahlt wird am Ende des Todesjahres.": "(v^n S + Z summe(t, 0, n-1, v^t q(x+t))) d / (1 - v^n)"
            },
        ),
        Number(
            "e_premium",
            4,
            "e) Ihr Wert",
            answer=(40_000 * powers[4] + 10_000 * powers[1:] @ q) / powers[:4].sum(),
            unit="€",
            route=lambda r: (40_000 * r(powers[4], 4) + 10_000 * r(powers[1:] @ q, 4)) / r(powers[:4].sum(), 4),
        ),
    ]
