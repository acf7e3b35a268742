"""Topic 07: the parts of the task of 2013."""

from aktuarlib import exams
from aktuarlib.life.term import falling_benefits
from aktuarlib.practice.casebook import parts_of
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.guides import guide
from aktuarlib.practice.parts import Formula, Part
from aktuarlib.practice.rounding import Route


def _premium(sex: str) -> Route:
    rows = exams.extract("DAV 2008 T", sex)
    weighted = float(falling_benefits(1, 5) @ rows.C.loc[60:64])
    return lambda r: 500_000 * r(weighted, 2) / (rows.N[60] - rows.N[65])


@parts_of("pv2013.5")
def falling_cover() -> list[Part]:
    return [
        Formula(
            "a_ansatz",
            5,
            "a) Die Nettoprämie eines Geschlechts, allgemein für das Eintrittsalter $x$ und $n$ Jahre. Sie können eine "
            "Summe schreiben oder $M_x$ und $R_x$ nutzen.",
            left="P",
            symbols=[
                Symbol("VS", "Summe im ersten Jahr", (50, 200)),
                "C(x)",
                "M(x)",
                "R(x)",
                "D(x)",
                "N(x)",
                "x",
                "n",
                "k",
            ],
            answer="VS/n * summe(k, 0, n-1, (n-k) C(x+k)) / (N(x) - N(x+n))",
            explanation=r"Im Jahr $k+1$ ist $VS \, (n-k)/n$ versichert. Prämien und Leistungen haben denselben "
            r"Barwert.",
            mistakes={
                "Sie haben die Summe schon im ersten Jahr gesenkt.": (
                    "VS/n * summe(k, 0, n-1, (n-k-1) C(x+k)) / (N(x) - N(x+n))"
                ),
                "Das ist die Einmalprämie.": "VS/n * summe(k, 0, n-1, (n-k) C(x+k)) / D(x)",
                "Das ist die Prämie bei gleichbleibender Summe.": "VS (M(x) - M(x+n)) / (N(x) - N(x+n))",
            },
        ),
        guide("pv2013.5", "a_praemie", text="a) Die Nettoprämie $P^X$ eines Mannes", route=_premium("m")),
        guide("pv2013.5", "a_praemie_der_frau", text="a) Die Nettoprämie $P^Y$ einer Frau", route=_premium("w")),
        guide("pv2013.5", "a_unisex", route=lambda r: (r["a_praemie"] + r["a_praemie_der_frau"]) / 2),
        guide("pv2013.5", "b_risiken"),
    ]
