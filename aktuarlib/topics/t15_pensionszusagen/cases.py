"""Topic 15: cases on a Teilwert shortly before retirement, and on pensions bought by contributions."""

from functools import cache

import pandas as pd

from aktuarlib import pension
from aktuarlib.pension import teaching
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t15_pensionszusagen import tables

_RECURSION = Steps(
    "recursion",
    8,
    "Sei $V_u$ der Teilwert im Alter $u < 65$, $P$ seine Prämie, $B_u$ der Barwert, $a^a_u$ die Aktivenrente und $L_u$ "
    "der erwartete Wert der im Jahr ausgelösten Renten zu dessen Anfang. Zeigen Sie: "
    r"$V_u + P = L_u + v \, p^a_u \, V_{u+1}$.",
    lines=[
        Line(r"Nach Definition ist $V_u = B_u - P \, a^a_u$.", "definition"),
        Line(r"Für die Leistungen gilt $B_u = L_u + v \, p^a_u \, B_{u+1}$.", "value", []),
        Line(r"Für die Aktivenrente gilt $a^a_u = 1 + v \, p^a_u \, a^a_{u+1}$.", "annuity", []),
        Line(
            r"Einsetzen ergibt $V_u = L_u - P + v \, p^a_u \left(B_{u+1} - P \, a^a_{u+1}\right)$.",
            after=["definition", "value", "annuity"],
        ),
        Line("Die Klammer ist $V_{u+1}$; addiert man $P$, so steht die Behauptung da."),
        Line(
            r"Für die Aktivenrente gilt $a^a_u = v \, p^a_u \left(1 + a^a_{u+1}\right)$.",
            wrong="So verhielte sich eine nachschüssige Rente; die Prämie ist am Jahresanfang fällig.",
        ),
        Line(
            r"Für die Leistungen gilt $B_u = v \, p^a_u \left(L_u + B_{u+1}\right)$.",
            wrong="Die ausgelösten Renten sind schon zum Jahresanfang bewertet und gehen gerade nicht an Aktive.",
        ),
    ],
)
_PURE_TEILWERT = Formula(
    "pure_teilwert",
    7,
    "Eine andere Zusage sieht nur eine Altersrente vor, die im Pensionsalter $x + n$ den Barwert $W$ hat. Leiten Sie "
    "ihren Teilwert $m$ Jahre nach dem Beginn im Alter $x$ her. Dabei ist $D_u$ die abgezinste Zahl der Aktiven und "
    r"$N_u = D_u + \dots + D_{x+n-1}$.",
    left="{}_mV_x",
    symbols=[
        Symbol("W", "Barwert der Altersrente bei Rentenbeginn", (50, 150)),
        Symbol("D(x)", "abgezinste Zahl der Aktiven", lambda basis, u: basis("l", u) * basis("v") ** u),
        Symbol(
            "N(x)",
            "ihre Summe bis vor das Pensionsalter",
            lambda basis, u: sum(basis("D", k) for k in range(round(u), round(basis("x") + basis("n")))),
        ),
        *("x", "m", "n"),
    ],
    answer="W D(x+n) (N(x) - N(x+m)) / (D(x+m) N(x))",
    explanation=r"Der Barwert im Alter $u$ ist $W D_{x+n} / D_u$, die Prämie also $P = W D_{x+n} / N_x$. Vom Barwert "
    r"im Alter $x+m$ geht $P \, N_{x+m} / D_{x+m}$ ab.",
    mistakes={
        "Das ist der Barwert; die ausstehenden Prämien sind abzuziehen.": "W D(x+n) / D(x+m)",
        "Das ist der PUC-Wert bei gleichmäßiger Zuordnung.": "m/n W D(x+n) / D(x+m)",
        "Das ist der Barwert der ausstehenden Prämien.": "W D(x+n) N(x+m) / (D(x+m) N(x))",
    },
)
_INCREASE = Choice(
    "increase",
    4,
    "Zum Stichtag werden alle zugesagten Renten verbindlich um 10 % erhöht. Was geschieht mit dem Teilwert?",
    options=[
        Option(
            "Er steigt um 10 %, denn auch die Prämie wird rückwirkend ab Eintritt neu bestimmt.",
            "Barwert und Prämie sind beide proportional zur Rente.",
            right=True,
        ),
        Option(
            "Er bleibt zunächst gleich, denn die Erhöhung wird über die restlichen Jahre finanziert.",
            "Der Teilwert rechnet, als hätte die höhere Zusage seit dem Eintritt bestanden.",
        ),
        Option(
            "Er steigt um 10 % des Barwerts, denn die Prämie liegt seit dem Eintritt fest.",
            "Die Prämie wird an jedem Stichtag aus der dann gültigen Zusage berechnet.",
        ),
        Option(
            "Er bleibt gleich, denn Erhöhungen zählen steuerlich erst ab dem Versorgungsfall.",
            "Außer Ansatz bleiben nur Erhöhungen, die noch ungewiss sind.",
        ),
    ],
)
_UNIT_CREDIT = Essay(
    "unit_credit",
    8,
    "Die Firma soll dieselbe Zusage auch nach IAS 19 bewerten. Erklären Sie, was sich am Verfahren und an den Annahmen "
    "ändert.",
    criteria=[
        "Der Teilwert verteilt den Aufwand in gleichen Prämien; die PUC-Methode stellt den Barwert des erdienten Teils "
        "zurück.",
        "Erdient ist grundsätzlich, was die Planformel den vergangenen Dienstjahren zuordnet.",
        "Erwartete Steigerungen, hier der laufenden Renten, werden eingerechnet.",
        "An die Stelle der 6 % tritt ein Marktzins.",
    ],
)


@cache
def _tax_basis() -> pension.Basis:
    return pension.Basis(teaching.population(), 0.06)


@register("case.pension.teilwert", "Zwei Jahre vor der Rente")
def teilwert(draw: Draw) -> Case:
    x, step, month = draw.integer(30, 42), draw.integer(8, 30), draw.integer(8, 11)
    basis, ages = _tax_basis(), [62, 63, 64]
    i, q = (rates[ages].round(4) for rates in (basis.population.disability, basis.population.active_death))
    disabled, retired = tables.values(0.06)["disabled"], round(basis.retired_annuity(65), 3)
    pensions = pd.Series([12.0 * step * (u - x) for u in range(x, 66)], range(x, 66))
    entry_value, entry_annuity = round(basis.present_values(pensions)["total"][x]), round(basis.active_annuity(x), 3)
    stay = 1 - i - q

    def claims(u: int, r: Working) -> float:
        mean = r(pension.mid_year(disabled[u], disabled[u + 1], 12), 3)
        return float(i[u] * pensions[u] * mean * r(basis.v**0.5, 4))

    def back(u: int, later: float, r: Working) -> float:
        return r(claims(u, r)) + r(basis.v * stay[u], 4) * later

    def lines(u: int, later: float) -> tuple[str, str]:
        return (
            rf"L_{{{u}}} &= {tex(i[u], 4)} \cdot 1{{,}}06^{{-1/2}} \cdot 12 \cdot {step} \cdot {u - x} \cdot "
            rf"\left(\tfrac{{{tex(disabled[u], 3)} + {tex(disabled[u + 1], 3)}}}{{2}} - \tfrac1{{24}}\right) = "
            + tex(claims(u, Working()), 2),
            rf"B_{{{u}}} &= L_{{{u}}} + \frac{{1 - {tex(i[u], 4)} - {tex(q[u], 4)}}}{{1{{,}}06}} "
            rf"\cdot {tex(later, 2)} = " + tex(back(u, later, Working()), 2),
        )

    def mistakes(u: int, later: float) -> dict[str, float]:
        right = back(u, later, Working())
        return {
            "Die Invalidenrente dieses Jahres fehlt.": right - claims(u, Working()),
            "Aktiv bleibt nur, wer weder stirbt noch invalide wird.": right + basis.v * i[u] * later,
        }

    at_65 = pensions[65] * retired
    at_64 = back(64, at_65, Working())
    at_63, annuity = back(63, at_64, Working()), 1 + basis.v * stay[63]
    reserve = pension.teilwert_from(at_63, annuity, entry_value, entry_annuity)
    columns: dict[str, list[object]] = {
        "Alter $u$": [*ages, 65],
        "$i_u$": [*(number(rate, 4) for rate in i), "–"],
        "$q^{aa}_u$": [*(number(rate, 4) for rate in q), "–"],
        "${}^{(12)}a^i_u$": [number(disabled[u], 3) for u in (*ages, 65)],
    }
    return Case(
        f"Ein Mitarbeiter ist am 31.12.2026 genau 63 Jahre alt. Seit seinem Eintritt am 01.{month:02d}.{2027 - 63 + x} "
        f"hat er eine Direktzusage über monatlich {money(step, digits=0)} je angefangenem Dienstjahr, zahlbar im "
        "Voraus bei Invalidität oder ab 65. Für eine Invalidenrente zählt die Dienstzeit am 1. Januar des Jahres. "
        "Invalidität tritt im Mittel zur Jahresmitte ein; die Rente ist dann das Mittel der beiden Tafelwerte "
        "abzüglich 1/24 wert. Das Wirtschaftsjahr ist das Kalenderjahr.\n\nDie Lehrgrundlage nennt die "
        "Wahrscheinlichkeiten für Invalidität und Aktiventod und, bei 6 %, den Barwert der laufenden Invalidenrente "
        "vom Jahresbetrag 1. Der Barwert der "
        f"Altersrente vom Jahresbetrag 1 ist mit 65 gleich {number(retired, 3)}." + table(columns),
        [
            Number(
                "value_64",
                7,
                "Welchen Barwert hat die Zusage bei 6 %, wenn er mit 64 noch aktiv ist?",
                answer=at_64,
                unit="€",
                digits=0,
                route=lambda r: back(64, r(at_65), r),
                explanation=f"Zu Beginn des Eintrittsjahres war er {x}. Im Alter $u$ hat er also $u - {x}$ angefangene "
                "Dienstjahre. In Euro:"
                + formula(
                    rf"B_{{65}} &= 12 \cdot {step} \cdot {65 - x} \cdot {tex(retired, 3)} = {tex(at_65, 2)}",
                    *lines(64, at_65),
                ),
                mistakes=mistakes(64, at_65),
            ),
            Number(
                "value_63",
                5,
                "Welchen Barwert hat sie am 31.12.2026?",
                answer=at_63,
                unit="€",
                digits=0,
                route=lambda r: back(63, r["value_64"], r),
                explanation="Ein weiterer Schritt zurück, in Euro:" + formula(*lines(63, at_64)),
                mistakes=mistakes(63, at_64),
            ),
            Number(
                "teilwert",
                6,
                f"Zu Beginn des Eintrittsjahres war das Mindestalter erreicht, der Barwert "
                f"{money(entry_value, digits=0)} und die jährlich vorschüssige Aktivenrente "
                f"{number(entry_annuity, 3)}. Berechnen Sie den Teilwert zum "
                "31.12.2026.",
                answer=reserve,
                unit="€",
                digits=0,
                route=lambda r: r["value_63"] - r(entry_value / entry_annuity) * r(annuity, 3),
                explanation="Es stehen noch zwei Prämien aus, die zweite nur für einen Aktiven. In Euro:"
                + formula(
                    rf"P &= {tex(entry_value)} / {tex(entry_annuity, 3)} = {tex(entry_value / entry_annuity, 2)}",
                    rf"a^a_{{63}} &= 1 + (1 - {tex(i[63], 4)} - {tex(q[63], 4)}) / 1{{,}}06 = {tex(annuity, 4)}",
                    rf"V &= {tex(at_63, 2)} - P \, a^a_{{63}} = {tex(reserve, 0)}",
                ),
                mistakes={
                    "Auch die Prämie mit 63 steht am Stichtag noch aus.": reserve + entry_value / entry_annuity,
                    "Das ist der Barwert; die ausstehenden Prämien sind abzuziehen.": at_63,
                },
            ),
            _RECURSION,
            _INCREASE,
            _PURE_TEILWERT,
            _UNIT_CREDIT,
        ],
    )


_NEXT_PRICE = Formula(
    "next_price",
    7,
    "Ein Baustein der Jahresrente 1 kostet im Alter $x$ den Betrag $A$. Wird ein Aktiver in diesem Jahr invalide, so "
    "ist seine Rente zur Jahresmitte $W$ wert; beim Tod wird nichts gezahlt. Was kostet der Baustein ein Jahr später?",
    left="A'",
    symbols=[
        Symbol("A", "Preis im Alter x", (3, 8)),
        Symbol("W", "Wert der Invalidenrente zur Jahresmitte", (10, 15)),
        Symbol("r", "Aufzinsungsfaktor eines Jahres", (1.02, 1.07)),
        Symbol("i", "Wahrscheinlichkeit der Invalidität", (0.005, 0.05)),
        Symbol("q", "Wahrscheinlichkeit des Aktiventods", (0.003, 0.02)),
    ],
    answer="(A r - i W r^(1/2)) / (1 - i - q)",
    explanation="Der Preis ist der Barwert. Er deckt die Invaliden dieses Jahres und die Anwartschaft derer, die aktiv "
    "bleiben:" + formula(r"A = i \, W \, r^{-1/2} + (1 - i - q) \, A' / r ."),
    mistakes={
        "Die Invalidenrente beginnt zur Jahresmitte und ist ein halbes Jahr aufzuzinsen.": "(A r - i W) / (1 - i - q)",
        "Auch die Invaliden verlassen den Bestand der Aktiven.": "(A r - i W r^(1/2)) / (1 - q)",
        "Die Invalidenrenten dieses Jahres fehlen.": "A r / (1 - i - q)",
    },
)
_REASONING = Choice(
    "reasoning",
    4,
    "Eine Kollegin erläutert den Plan in vier Sätzen. Welcher ist falsch?",
    ordered=True,
    options=[
        Option(
            "Das Todesfallrisiko verteuert die Bausteine, weil dafür ein Risikobeitrag anfällt.",
            "Ohne Todesfallleistung wird beim Tod Kapital frei; das verbilligt die Bausteine.",
            right=True,
        ),
        Option(
            "Jeder Beitrag ist die Einmalprämie für seinen Baustein.",
            "So setzt der Plan das Äquivalenzprinzip an.",
        ),
        Option(
            "Derselbe Beitrag kauft in der Tabelle mit jedem Jahr einen kleineren Baustein.",
            "Die Anwartschaft wird mit dem Alter teurer.",
        ),
        Option(
            "Mit einem niedrigeren Rechnungszins fielen alle Bausteine kleiner aus.",
            "Dann wären alle Barwerte höher.",
        ),
    ],
)
_RISKS = Essay(
    "risks",
    7,
    "Die Geschäftsführung meint, mit festen Beiträgen trage die Firma kein Risiko mehr. Nehmen Sie Stellung.",
    criteria=[
        "Zugesagt sind die Renten aus den Bausteinen: Es ist eine beitragsorientierte Leistungszusage.",
        "Bleibt der Ertrag hinter dem Rechnungszins zurück, oder gibt es mehr Invalide und längeres Leben, so zahlt "
        "die Firma nach.",
        "Entfallen ist das Risiko einer Endgehaltszusage, dass Gehaltserhöhungen vergangene Dienstjahre verteuern.",
    ],
)


@register("case.pension.blocks", "Rentenbausteine aus Beiträgen")
def blocks(draw: Draw) -> Case:
    x, interest, paid = draw.integer(34, 48), draw.choice([0.02, 0.025, 0.03]), draw.integer(1200, 3600, 60)
    rows = tables.values(interest).loc[x - 1 : x + 4]
    price, active = rows["promise"], rows["active"]
    bought, target = [paid / price[x + k] for k in range(3)], draw.integer(300, 600, 25)
    monthly = sum(bought) / 12

    def needed(held: float, age: int = x + 3) -> float:
        return float(12 * (target - held) * price[age] / active[age])

    columns = {tables.PROMISE: price, tables.ACTIVE: active}
    return Case(
        f"Eine Firma rechnet Beiträge sofort in Rentenbausteine um: Jeder Beitrag kauft nach dem Äquivalenzprinzip, "
        f"ohne Kosten, eine Rente bei Invalidität und ab 65. Für eine Mitarbeiterin zahlt sie in den Altern {x}, "
        f"{x + 1} und {x + 2} jeweils am Jahresanfang {money(paid, digits=0)}. Die Lehrgrundlage liefert bei "
        f"{percent(interest, None)}:"
        + table({"Alter $x$": list(rows.index)} | {head: [number(v, 3) for v in c] for head, c in columns.items()})
        + f"{tables.LEGEND} {tables.ACTIVE} ist die jährlich vorschüssige Aktivenrente.",
        [
            Number(
                "pension",
                5,
                "Welche Monatsrente hat sie mit den drei Beiträgen erworben?",
                answer=monthly,
                unit="€",
                route=lambda r: sum(r(block / 12, 2) for block in bought),
                explanation="Jeder Beitrag wird zum Preis seines eigenen Alters umgerechnet. In Euro:"
                + formula(
                    rf"\frac{{{tex(paid)}}}{{12}} \left("
                    + " + ".join(rf"\frac1{{{tex(price[x + k], 3)}}}" for k in range(3))
                    + rf"\right) = {tex(monthly, 2)}"
                ),
                mistakes={
                    "Das ist die Jahresrente.": 12 * monthly,
                    "Die späteren Bausteine sind teurer als der erste.": bought[0] / 4,
                },
            ),
            Number(
                "contribution",
                7,
                f"Im Alter {x + 3} wird der Plan umgestellt: Ihre Monatsrente soll ab sofort insgesamt "
                f"{money(target, digits=0)} betragen, auch bei Invalidität. Welcher gleichbleibende Beitrag ist "
                "dafür ab dann an jedem Jahresanfang nötig, solange sie aktiv und noch nicht 65 ist?",
                answer=needed(monthly),
                unit="€",
                digits=0,
                route=lambda r: 12 * (target - r["pension"]) * r(price[x + 3] / active[x + 3], significant=4),
                explanation="Die erworbenen Bausteine sind bezahlt; zu finanzieren bleibt der Rest. In Euro:"
                + formula(
                    rf"12 \cdot ({target} - {tex(monthly, 2)}) \cdot \frac{{{tex(price[x + 3], 3)}}}"
                    rf"{{{tex(active[x + 3], 3)}}} = {tex(needed(monthly), 0)}"
                ),
                mistakes={
                    "Die schon erworbenen Bausteine sind abzuziehen.": needed(0),
                    "Es gelten die Barwerte im Alter der Umstellung.": needed(monthly, x),
                },
            ),
            _NEXT_PRICE,
            _REASONING,
            _RISKS,
        ],
    )
