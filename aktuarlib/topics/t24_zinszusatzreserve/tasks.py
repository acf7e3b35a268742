"""Topic 24: the data and the parts of the chapter's two tasks."""

from dataclasses import replace

import pandas as pd

from aktuarlib import life, tables
from aktuarlib.life import zzr
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.topics.t24_zinszusatzreserve import workings

_REFERENCE, _MARKET, _ELAPSED = 0.0157, 0.005, 20
_MEANS = [0.009, 0.004, 0.002, 0.006, 0.018, 0.027, 0.029, 0.03, 0.031]
_GROUPS = [(60, 8, 0.035), (50, 20, 0.0225), (20, 12, 0.0025)]  # amount, years, technical rate
_RESERVE = Symbol("V(t)", "Rückstellung zum Rechnungszins", "S (1 - ä(x+t, n-t) / ä(x, n))", tex="{}_{#1}V")
_NET_PREMIUM = Symbol("P", "Nettoprämie", "S A(x, n) / ä(x, n)")
_LONG = Symbol("n", "Laufzeit", range(25, 36))
_GAP = Symbol("Delta(k)", "Unterschied der Rückstellungen", (1, 20))


def policy() -> life.Endowment:
    """The contract of the first task."""
    return life.Endowment(life.Basis(tables.load("DAV 1994 T", "m"), 0.0275), 25, 40, 100_000)


def extract() -> pd.DataFrame:
    """Its reserves, and commutation values at the reference rate."""
    contract = policy()
    rows = replace(contract.basis, interest=_REFERENCE).commutation.loc[[40, 45, 55, 60, 65], ["D", "N", "M"]]
    t = rows.index - contract.age
    return pd.DataFrame({"t": t, "Rückstellung": contract.net_reserve(t)}, rows.index).join(rows)


@parts_of("heft24.1")
def old_contract() -> list[Part]:
    rate = workings.reference_rate(0.017, _MEANS, 0.0285)
    symbols: list[str | Symbol] = [_RESERVE, _NET_PREMIUM, "i", workings.REFERENCE, "x", "k", "p(x)"]
    return [
        Essay(
            "a_purpose",
            5,
            "a) Zweck und Wirkung",
            criteria=[
                "Sie sorgt für Garantiezinsen vor, die die derzeitigen oder zu erwartenden Erträge nicht decken.",
                "Garantierte Leistung und Rückkaufswert bleiben unverändert.",
                "Der Aufbau mindert den Rohüberschuss, die Auflösung erhöht ihn.",
            ],
        ),
        rate.part("b_rate", 7, "b) Der Referenzzins"),
        workings.endowment(policy(), _ELAPSED, _REFERENCE).part("c_reserve", 10, "c) Die Zinszusatzreserve"),
        Formula(
            "d_recursion",
            8,
            "d) Die Rekursion",
            left=r"\Delta_k",
            symbols=[_GAP, *symbols, "q(x)"],
            hidden=[_LONG],
            answer="((i - r) (V(k) + P) + p(x+k) Delta(k+1)) / (1 + r)",
            explanation="Ziehen Sie die Rekursion mit $i$ von der mit $r$ ab; die Todesfallleistung fällt heraus.",
            mistakes={
                "Auch die Prämie des Jahres wird verzinst.": "((i - r) V(k) + p(x+k) Delta(k+1)) / (1 + r)",
                "Abgezinst wird mit dem Referenzzins.": "((i - r) (V(k) + P) + p(x+k) Delta(k+1)) / (1 + i)",
                "Nur wer überlebt, braucht die Reserve weiter.": "((i - r) (V(k) + P) + Delta(k+1)) / (1 + r)",
            },
        ),
        Formula(
            "e_sum",
            6,
            "e) Die Summe. Schreiben Sie sie als summe(k, von, bis, Summand).",
            left="ZZR_t",
            symbols=[*symbols, "t", "p(x,k)"],
            hidden=[_LONG],
            answer="summe(k, 0, 14, (i - r) (V(t+k) + P) p(x+t, k) / (1 + r)^(k+1))",
            explanation="Nach 15 Jahren ist der Unterschied null. Es bleibt der Barwert der fehlenden Zinsen.",
            mistakes={
                "Die Zinsen fehlen am Ende des Jahres, nicht am Anfang.": (
                    "summe(k, 0, 14, (i - r) (V(t+k) + P) p(x+t, k) / (1 + r)^k)"
                ),
                "Von 0 bis 15 sind es 16 Jahre.": "summe(k, 0, 15, (i - r) (V(t+k) + P) p(x+t, k) / (1 + r)^(k+1))",
                "Die Zinsen fehlen auch für Verträge, die im Lauf des Jahres durch Tod enden.": (
                    "summe(k, 0, 14, (i - r) (V(t+k) + P) p(x+t, k+1) / (1 + r)^(k+1))"
                ),
            },
        ),
        Choice(
            "f_next_year",
            4,
            "f) Ein Jahr später ist die Zinszusatzreserve",
            options=[
                Option(
                    "größer, denn ein Jahr mit hoher Rückstellung rückt in die 15 Jahre nach.",
                    "Die 15 Jahre zählen an jedem Stichtag neu, und die Rückstellung wächst.",
                    right=True,
                ),
                Option(
                    "kleiner, denn von den 15 Jahren mit dem Referenzzins sind nur noch 14 übrig.",
                    "Die 15 Jahre beginnen an jedem Stichtag von vorn.",
                ),
                Option(
                    "größer, denn die Prämie wird mit dem Referenzzins neu berechnet.",
                    "Die Prämie ist vereinbart und bleibt.",
                ),
                Option(
                    "gleich groß, denn der Abstand der beiden Zinssätze bleibt derselbe.",
                    "Derselbe Abstand wirkt auf eine größere Rückstellung.",
                ),
            ],
        ),
    ]


_TANGENT = Steps(
    "d_tangent",
    7,
    "d) Der Beweis",
    lines=[
        Line(r"Ableiten ergibt $B'(y) = -\sum_k k \, z_k \, (1+y)^{-k-1}$.", "first"),
        Line(r"Nach Definition der Duration ist diese Ableitung gleich $-D \, B(y) / (1+y)$.", "slope"),
        Line(r"Die zweite Ableitung $\sum_k k (k+1) \, z_k \, (1+y)^{-k-2}$ ist nicht negativ.", after=[]),
        Line(r"Also ist $B$ konvex, und es gilt $B(y+h) \ge B(y) + h \, B'(y)$.", "convex"),
        Line("Einsetzen der Ableitung in diese Ungleichung liefert die Behauptung.", after=["slope", "convex"]),
        Line(
            r"Ableiten ergibt $B'(y) = -\sum_k k \, z_k \, (1+y)^{-k+1}$.",
            wrong="Beim Ableiten sinkt der Exponent um eins.",
        ),
        Line(
            r"Weil $B$ monoton fällt, gilt $B(y+h) \ge B(y) + h \, B'(y)$.",
            wrong="Über die Lage zur Tangente entscheidet die Krümmung, nicht die Monotonie.",
        ),
    ],
)


@parts_of("heft24.2")
def price_gains() -> list[Part]:
    bonds = zzr.bond_payments(100, 0.035, 5)
    gain = workings.hidden_reserve(100, 0.035, 5, _MARKET).part("a_hidden", 4, "a) Die Bewertungsreserve der Anleihen")
    need = workings.safeguard(_GROUPS, _REFERENCE, _MARKET).part("b_need", 9, "b) Der Sicherungsbedarf")
    payout = workings.payout(gain.answer, 6, need.answer, 0.0005, keys=("a_hidden", "b_need"))
    value, years = zzr.reserve(bonds, _MARKET), zzr.duration(bonds, _MARKET)
    return [
        gain,
        need,
        payout.part("c_share", 4, "c) Die Zahlung an den Vertrag"),
        _TANGENT,
        Number(
            "e_duration",
            4,
            "e) Die Duration der Anleihen in Jahren",
            answer=years,
            digits=3,
            route=lambda r: r(years * value, 2) / (100 + r["a_hidden"]),
            explanation="Die Zeitpunkte 1 bis 5 werden mit den Barwerten der Zahlungen gewichtet.",
            mistakes={
                "Das ist die modifizierte Duration.": years / (1 + _MARKET),
                "Gewichtet wird mit den Barwerten zum Marktzins, nicht zum Kupon.": zzr.duration(bonds, 0.035),
            },
        ),
        Number(
            "e_estimate",
            2,
            "e) Der geschätzte Marktwert",
            answer=zzr.tangent(value, years, _MARKET, 0.01),
            unit="Mio. €",
            route=lambda r: zzr.tangent(100 + r["a_hidden"], r["e_duration"], _MARKET, 0.01),
            explanation="Der Marktwert sinkt um ein Prozent mal der modifizierten Duration.",
            mistakes={"Das ist der genaue Wert; gefragt ist die Schätzung.": zzr.reserve(bonds, _MARKET + 0.01)},
        ),
        Essay(
            "f_gap",
            5,
            "f) Die Durationslücke",
            criteria=[
                "Gefährlich sind fallende Zinsen: Die Verpflichtungen gewinnen stärker an Wert als die Anleihen.",
                "Die Anleihen laufen vor den Garantien ab und müssen zum niedrigen Zins ersetzt werden.",
                "Abhilfe schaffen längere Anlagen oder eine Zinsabsicherung.",
            ],
        ),
    ]
