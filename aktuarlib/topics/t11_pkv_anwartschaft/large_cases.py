"""Topic 11: a case on a large Anwartschaft that interrupts a running contract."""

import pandas as pd

from aktuarlib import health
from aktuarlib.health import anwartschaft, teaching
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Number, Option, Part
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, tex

_RIGHT = Choice(
    "right",
    3,
    "Muss der Versicherer den gekündigten Vertrag überhaupt als Anwartschaft fortführen?",
    options=[
        Option(
            "Ja, soweit er nach Art der Lebensversicherung betrieben wird.",
            "Dieses Recht gibt § 204 Abs. 5 VVG dem Versicherungsnehmer und der versicherten Person.",
            right=True,
        ),
        Option(
            "Ja, sofern er ab 2009 mit Übertragungswert geschlossen wurde.",
            "Der Stichtag gilt für den Übertragungswert, nicht für die Anwartschaft.",
        ),
        Option(
            "Ja, sofern der Kunde eine neue Gesundheitsprüfung besteht.",
            "Eine solche Bedingung nennt das Gesetz nicht.",
        ),
        Option(
            "Nein, eine Anwartschaft ist stets ein freiwilliges Angebot.",
            "Für gekündigte Verträge nach Art der Lebensversicherung besteht ein Anspruch.",
        ),
    ],
)
_SAVINGS = Formula(
    "savings",
    7,
    "Zeigen Sie allgemein, wie die Jahresnettoprämie $P^A$ dieser Anwartschaft mit der Nettoprämie $P$ des Vertrags "
    "zusammenhängt. Die Unterbrechung beginnt im Alter $u$ und dauert $m$ Jahre. Rückstellungen sollen "
    "nicht vorkommen.",
    left="P^A",
    symbols=[
        Symbol("P", "Jahresnettoprämie des Vertrags", (1500, 4000)),
        Symbol("U(x)", "Summe der diskontierten Kopfschäden", (1e8, 9e8)),
        Symbol("u", "Alter bei der Unterbrechung", range(35, 50)),
        *("m", "D(x)", "N(x)"),
    ],
    answer="P - (U(u) - U(u+m)) / (N(u) - N(u+m))",
    explanation=r"Die Rückstellung $V_u$ des Alters $u$ erfüllt $V_u D_u = U_u - P \, N_u$. Wir setzen das für beide "
    "Alter ein in"
    + formula(r"V_u D_u + P^A (N_u - N_{u+m}) = V_{u+m} D_{u+m} .")
    + "Der Anwärter zahlt also seine Prämie abzüglich des mittleren Kopfschadens dieser Jahre: den Sparbeitrag.",
    mistakes={
        "Das ist der mittlere Kopfschaden, also gerade der Teil, der entfällt.": "(U(u) - U(u+m)) / (N(u) - N(u+m))",
        "Die schon vorhandene Rückstellung ist nicht angerechnet.": "(U(u+m) - P N(u+m)) / (N(u) - N(u+m))",
    },
)
_ADVICE = Essay(
    "advice",
    7,
    "Eine kleine Anwartschaft wäre viel billiger, und auch bei ihr bliebe die vorhandene Rückstellung stehen. Erklären "
    "Sie dem Kunden, wofür er den Unterschied zahlt und wann sich welche Form lohnt.",
    criteria=[
        "Beide Formen sichern die Rückkehr ohne neue Gesundheitsprüfung; keine schützt vor Beitragsanpassungen.",
        "Nur die große baut die Alterungsrückstellung weiter auf. Nach der kleinen ist der Beitrag lebenslang höher.",
        "Der Unterschied ist im Wesentlichen vorgezogenes Sparen. Kehrt er zurück, sind beide Wege im Barwert ähnlich.",
        "Kehrt er nicht zurück, so ist das Angesparte für ihn verloren. Bei ungewisser Rückkehr spricht "
        "das für die kleine.",
    ],
)


def _numbers(rows: pd.DataFrame, x: int, u: int, m: int, paid: int, share: float) -> list[Part]:
    (_, Nx, Ux), (D, N, U), (Dm, Nm, Um) = rows.loc[[x, u, u + m]].to_numpy()
    premium = health.premium(Ux, Nx)
    before, after = health.reserve(U / D, N / D, premium), health.reserve(Um / Dm, Nm / Dm, premium)
    period = anwartschaft.Period(m, (N - Nm) / D, Dm / D, paid)

    def net(held: float, needed: float, period: anwartschaft.Period = period) -> float:
        """The yearly premium that takes the reserve from ``held`` to ``needed``."""
        return float(
            12 * paid * anwartschaft.large(period, anwartschaft.Terms(), needed - held / period.endowment).rate
        )

    yearly = net(before, after)
    rate = anwartschaft.rate_of(yearly, paid, share)
    return [
        Number(
            "reserve",
            4,
            "Welche Alterungsrückstellung ist bei Beginn der Unterbrechung vorhanden?",
            answer=before,
            unit="€",
            digits=0,
            route=lambda r: health.reserve(r(U / D), r(N / D, 4), r(premium, 2)),
            explanation="Die Nettoprämie gehört zum Eintrittsalter, die Barwerte zum erreichten Alter. In €:"
            + formula(
                f"P &= {tex(Ux)} / {tex(Nx)} = {tex(premium, 4)}",
                rf"V_{{{u}}} &= ({tex(U)} - P \cdot {tex(N)}) / {tex(D)} = {tex(before, 2)}",
            ),
            mistakes={"Das ist der Leistungsbarwert; die künftigen Prämien gehen noch ab.": U / D},
        ),
        Number(
            "premium",
            6,
            "Welche gleichbleibende Jahresnettoprämie muss die Anwartschaft erheben?",
            answer=yearly,
            unit="€",
            route=lambda r: net(
                r["reserve"],
                health.reserve(r(Um / Dm), r(Nm / Dm, 4), r(premium, 2)),
                anwartschaft.Period(m, r(period.annuity, 4), r(period.endowment, 4), paid),
            ),
            explanation="Bei der Rückkehr muss dieselbe Rückstellung vorhanden sein wie ohne Unterbrechung. Die "
            "vorhandene wächst mit Zins und Vererbung; den Rest bringen die Prämien auf. In €:"
            + formula(
                rf"V_{{{u + m}}} &= ({tex(Um)} - {tex(premium, 4)} \cdot {tex(Nm)}) / {tex(Dm)} = {tex(after, 2)}",
                rf"P^A &= \frac{{{tex(after, 2)} \cdot {tex(Dm)} - {tex(before, 2)} \cdot {tex(D)}}}"
                rf"{{{tex(N)} - {tex(Nm)}}} = {tex(yearly, 2)}",
            ),
            mistakes={
                "Die schon vorhandene Rückstellung ist nicht angerechnet.": net(0, after),
                "Auch die vorhandene Rückstellung wächst mit Zins und Vererbung.": net(0, after - before),
            },
        ),
        Number(
            "rate",
            3,
            f"Vom Bruttobeitrag der Anwartschaft gehen {percent(share, 0)} als Zuschläge ab; weitere Kosten hat sie "
            "nicht. Wie viel Prozent seines bisherigen Beitrags zahlt der Kunde?",
            answer=rate,
            unit="%",
            digits=1,
            route=lambda r: r(r["premium"] / (1 - share) / 12, 2) / paid,
            explanation="Der Jahresbruttobeitrag wird mit zwölf bisherigen Monatsbeiträgen verglichen:"
            + formula(rf"s = \frac{{{tex(yearly, 2)}}}{{{tex(1 - share)} \cdot 12 \cdot {paid}}} = {tex(rate, 4)}"),
            mistakes={
                "Die Zuschläge fehlen.": anwartschaft.rate_of(yearly, paid, 0),
                "Die Zuschläge bemessen sich am Bruttobeitrag, nicht am Nettobeitrag.": (
                    anwartschaft.rate_of(yearly * (1 + share), paid, 0)
                ),
            },
        ),
    ]


@register("case.anwartschaft.interruption", "Eine große Anwartschaft für eine Unterbrechung")
def interruption(draw: Draw) -> Case:
    costs = health.Costs(proportional=0.1, fixed=draw.integer(200, 400, 10))
    tariff = teaching.tariff(draw.number(0.02, 0.03, 0.0025), 1, draw.number(2, 3, 0.05), costs)
    x, years, m = draw.integer(27, 33), draw.integer(4, 8), draw.integer(3, 6)
    u, paid = x + years, round(tariff.premium(x) / 12)
    ages = [x, u - 1, u, u + 1, u + m, u + m + 1]
    rows = (tariff.commutation.loc[ages, ["D", "N", "U"]] / 10).round()
    columns = {f"${name}_x$": [number(value, 0) for value in rows[name]] for name in "DNU"}
    return Case(
        f"Ein Kunde ist mit {x} Jahren in eine ungezillmerte Krankheitskostenvollversicherung eingetreten und zahlt "
        f"seither {paid} € im Monat. Mit {u} wird er für {m} Jahre in der gesetzlichen Krankenversicherung "
        "versicherungspflichtig und kündigt. Eine große Anwartschaft soll ihm danach die Rückkehr zum alten Beitrag "
        "sichern; seine Rückstellung bleibt dafür stehen.\n\n"
        "Im Auszug (Lehrgrundlage) summiert $N_x$ die diskontierten Lebenden $D_y$ und $U_x$ die diskontierten "
        "Kopfschäden $K_y D_y$, jeweils ab dem Alter $x$. Er gilt auch für Anwärter. Alle Zahlungen eines Jahres "
        "gelten als zu dessen Beginn fällig. Anpassungen und der gesetzliche Zuschlag bleiben außer Betracht. Rechnen "
        "Sie Barwerte auf mindestens vier Nachkommastellen und Prämien auf den Cent genau."
        + table({"Alter": ages} | columns),
        [_RIGHT, *_numbers(rows, x, u, m, paid, draw.number(0.1, 0.2, 0.01)), _SAVINGS, _ADVICE],
    )
