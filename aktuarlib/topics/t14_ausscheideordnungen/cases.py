"""Topic 14: cases on a cohort under three causes, and on a leaver's vested claim."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from aktuarlib import decrements, pension
from aktuarlib.checks import Floats
from aktuarlib.pension import teaching, turnover, vesting
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex

_NEW_PENSIONER = Formula(
    "new_pensioner",
    6,
    "Mit welcher Wahrscheinlichkeit ist ein Aktiver des Alters $x$ ein Jahr später ein lebender Invalidenrentner der "
    "Firma? Leiten Sie eine Formel her, in der nur ganze Alter vorkommen.",
    symbols=[
        Symbol("i(x)", "Invalidisierung laut Tafel", (0.01, 0.06)),
        Symbol("q^aa(x)", "Tod als Aktiver laut Tafel", (0.005, 0.02)),
        Symbol("q^i(x)", "Tod als Invalider", (0.03, 0.08)),
        Symbol("s", "partielle Fluktuationswahrscheinlichkeit", (0.03, 0.15)),
        "x",
    ],
    answer="i(x) (1 - s/2) (1 - q^i(x)) / (1 - q^i(x)/2)",
    explanation="Träfen Invalidität und Kündigung im selben Jahr, so käme in der Hälfte der Fälle die Kündigung "
    "zuerst. "
    "Der Tod als Aktiver ist in $i_x$ schon berücksichtigt. Danach ist das zweite Halbjahr zu überleben:"
    + formula(r"{}_{0{,}5}p^i_{x+0{,}5} = \frac{p^i_x}{{}_{0{,}5}p^i_x} = \frac{1 - q^i_x}{1 - 0{,}5 \, q^i_x} ."),
    mistakes={
        "Die Konkurrenz der Fluktuation fehlt.": "i(x) (1 - q^i(x)) / (1 - q^i(x)/2)",
        "Der Invalide muss das Jahresende noch erleben.": "i(x) (1 - s/2)",
        "Das ist das Überleben des ersten Halbjahres, nicht des zweiten.": "i(x) (1 - s/2) (1 - q^i(x)/2)",
        "Die Konkurrenz des Todes steckt schon im Tafelwert.": (
            "i(x) (1 - (s + q^aa(x))/2) (1 - q^i(x)) / (1 - q^i(x)/2)"
        ),
    },
)
_FORCES = Steps(
    "forces",
    7,
    r"Eine Kollegin nimmt stattdessen an, dass jede Ursache $j$ das Jahr über mit fester Intensität $\mu_j > 0$ wirkt. "
    r"Allein überstünde man sie bis zur Zeit $t$ also mit der Wahrscheinlichkeit $e^{-\mu_j t}$. Es sei $\mu$ die "
    r"Summe "
    r"der $\mu_j$ und $p$ die Wahrscheinlichkeit, ein Jahr zu bleiben. Zeigen Sie für den abhängigen Wert $q_j$ und "
    r"den unabhängigen Wert $q^*_j$: $q_j = (1 - p) \, \ln(1 - q^*_j) / \ln p$.",
    lines=[
        Line(r"Wegen der Unabhängigkeit ist man zur Zeit $t$ mit der Wahrscheinlichkeit $e^{-\mu t}$ noch da.", "stay"),
        Line(r"Durch $j$ scheidet man also mit $q_j = \int_0^1 \mu_j \, e^{-\mu t} \, dt$ aus."),
        Line(r"Das Integral hat den Wert $(1 - e^{-\mu}) \, \mu_j / \mu$.", "integral"),
        Line(r"Wirkt $j$ allein, so ist $1 - q^*_j = e^{-\mu_j}$, also $\mu_j = -\ln(1 - q^*_j)$.", "alone", after=[]),
        Line(r"Einsetzen von $\mu_j$ und $\mu = -\ln p$ liefert die Behauptung.", after=["integral", "alone"]),
        Line(
            r"Durch $j$ scheidet man also mit $q_j = \int_0^1 \mu_j \, e^{-\mu_j t} \, dt$ aus.",
            wrong="Das ist der unabhängige Wert; bis zur Zeit t müssen alle Ursachen ausgeblieben sein.",
        ),
        Line(
            r"Wirkt $j$ allein, so ist $q^*_j = e^{-\mu_j}$, also $\mu_j = -\ln q^*_j$.",
            wrong="Die Exponentialfunktion gibt das Bleiben an, nicht das Ausscheiden.",
        ),
    ],
)
_HALF_YEARS = Choice(
    "half_years",
    4,
    "In einer anderen Abteilung kündigen im ersten Halbjahr 20 von 100 Personen. Am 1. Juli kommen 120 hinzu, und im "
    "zweiten Halbjahr kündigen 20. Andere Bewegungen gibt es nicht. Welche Zeile der Auswertung ist die erste falsche?",
    ordered=True,
    options=[
        Option("Die Häufigkeit des ersten Halbjahres ist 20 %.", "Das stimmt: 20 von 100."),
        Option("Die Häufigkeit des zweiten Halbjahres ist 10 %.", "Das stimmt: 20 von 200."),
        Option(
            "Die Häufigkeit des ganzen Jahres ist also 28 %.",
            "Das stimmt: Die Verbleibhäufigkeiten werden multipliziert, und 0,8 mal 0,9 ist 0,72.",
        ),
        Option(
            "Die Standardformel ergibt dagegen rund 28,6 %.",
            "Sie ergibt 25 %, nämlich 80 geteilt durch 100 + 180 + 40. Im Nenner fehlten die 40 Kündigungen.",
            right=True,
        ),
    ],
)
_TRUST = Essay(
    "trust",
    6,
    "Die Firma will die gemessene Häufigkeit künftig für alle Alter in der Bewertung ansetzen und alle Kündigungen "
    "als ersatzlosen Wegfall rechnen. Nehmen Sie Stellung.",
    criteria=[
        "Ein Jahr und eine Altersgruppe liefern wenige Fälle; der Wert streut und hängt an der Konjunktur.",
        "Die Fluktuation hängt stark von Alter und Dienstzeit ab und lässt sich nicht auf alle Alter übertragen.",
        "Wer mit unverfallbarer Anwartschaft geht, behält einen Anspruch. Ohne ihn wäre die Verpflichtung zu niedrig.",
    ],
)


def _cohort_numbers(counts: Sequence[int], heads: int, x: int, rates: Floats) -> list[Part]:
    """``rates`` has rows for i, q^aa and q^i at the ages x and x + 1."""
    (start, end, exits, others), (i, q_aa, q_i) = counts, rates
    s, table_staying = turnover.standard_rate(start, end, exits), 1 - i - q_aa
    staying, half = table_staying * (1 - s), 1 - decrements.rest_of_year(q_i)
    falling = decrements.dependent(np.column_stack([i, [s, s]]))[:, 0]
    actives, new = heads * staying.prod(), falling * half

    def living(first: float, stay: float, second: float) -> float:
        return heads * (first * (1 - q_i[1]) + stay * second)

    def pensioners_route(r: Working) -> float:
        first, second = (r(i[k] * (1 - r["rate"] / 2) * r(half[k], 5), 5) for k in (0, 1))
        return living(first, r(table_staying[0] * (1 - r["rate"]), 5), second)

    pensioners = living(new[0], staying[0], new[1])
    return [
        Number(
            "rate",
            4,
            "Schätzen Sie die partielle Fluktuationswahrscheinlichkeit $s$ mit der Standardformel.",
            answer=s,
            unit="%",
            digits=3,
            route=lambda r: s,
            explanation=f"Der Endbestand ist {end}. Zugänge und sonstige Abgänge zählen halb:"
            + formula(
                rf"s = \frac{{2T}}{{B^A + B^E + T}} = \frac{{2 \cdot {exits}}}{{{start} + {end} + {exits}}} = "
                rf"{tex(s, 6)}"
            ),
            mistakes={
                "Sie haben nur durch den Anfangsbestand geteilt.": exits / start,
                "Im Nenner fehlen die Kündigungen selbst.": 2 * exits / (start + end),
                "Das ist die abhängige Häufigkeit; die sonstigen Abgänge fehlen ein halbes Jahr.": (
                    turnover.standard_rate(start, end + others, exits)
                ),
            },
        ),
        Number(
            "actives",
            5,
            f"Wie viele der {number(heads, 0)} sind zwei Jahre später im Erwartungswert noch in der Firma aktiv?",
            answer=actives,
            digits=1,
            route=lambda r: heads * r(math.prod(r(p * (1 - r["rate"]), 5) for p in table_staying), 5),
            explanation="Die beiden Tafelwerte sind untereinander abhängig und werden addiert. Die Fluktuation ist "
            "ihnen gegenüber unabhängig; ihre Gegenwahrscheinlichkeit wird multipliziert:"
            + formula(
                *(
                    rf"\hat p^a_{{{x + k}}} &= (1 - {tex(i[k])} - {tex(q_aa[k])}) \cdot (1 - {tex(s, 6)}) = "
                    rf"{tex(staying[k], 6)}"
                    for k in (0, 1)
                ),
                rf"{tex(heads)} \, \hat p^a_{{{x}}} \, \hat p^a_{{{x + 1}}} &= {tex(actives, 1)}",
            ),
            mistakes={
                "Die partielle Fluktuation darf nicht zu den Tafelwerten addiert werden.": heads
                * (table_staying - s).prod(),
                "Die Fluktuation fehlt.": heads * table_staying.prod(),
            },
        ),
        Number(
            "pensioners",
            8,
            f"Wie viele der {number(heads, 0)} leben nach diesen zwei Jahren im Erwartungswert als Invalidenrentner "
            "der Firma?",
            answer=pensioners,
            digits=1,
            route=pensioners_route,
            explanation="$p^{ai}$ sei die Wahrscheinlichkeit, in der Firma invalide zu werden und das Jahresende zu "
            "erleben. Die Invaliden des ersten Jahres müssen noch das zweite überleben; im zweiten wird nur invalide, "
            "wer es als Aktiver beginnt:"
            + formula(
                *(
                    rf"p^{{ai}}_{{{x + k}}} &= {tex(i[k])} \cdot (1 - {tex(s, 6)}/2) \cdot "
                    rf"\frac{{1 - {tex(q_i[k])}}}{{1 - {tex(q_i[k])}/2}} = {tex(new[k], 6)}"
                    for k in (0, 1)
                ),
            )
            + formula(
                rf"{tex(heads)} \left(p^{{ai}}_{{{x}}} \, (1 - {tex(q_i[1])}) + {tex(staying[0], 6)} \, "
                rf"p^{{ai}}_{{{x + 1}}}\right) = {tex(pensioners, 1)}"
            ),
            mistakes={
                "Im zweiten Jahr kann nur invalide werden, wer noch aktiv ist.": living(new[0], 1, new[1]),
                "Die Invaliden des ersten Jahres müssen auch das zweite überleben.": heads
                * (new[0] + staying[0] * new[1]),
                "Die Tafelwerte der Invalidisierung sind um die Konkurrenz der Fluktuation zu kürzen.": (
                    living(i[0] * half[0], staying[0], i[1] * half[1])
                ),
            },
        ),
    ]


@register("case.decrements.cohort", "Ein Jahrgang unter drei Ursachen")
def cohort(draw: Draw) -> Case:
    x, heads, people = draw.integer(52, 57), draw.integer(2000, 4000, 100), teaching.population()
    start, entries, exits = heads + draw.integer(-200, 200), draw.integer(150, 300), draw.integer(120, 220)
    ages = list(range(x - 1, x + 3))
    rates = np.round([people.disability[ages], people.active_death[ages], people.disabled.q[ages]], 4)
    disabled, dead = (round(start * rate * draw.number(0.85, 1.1, 0.01)) for rate in rates[:2, 1])
    counts = start, start + entries - exits - disabled - dead, exits, disabled + dead
    columns = {
        name: [number(1000 * rate, 1) for rate in row]
        for name, row in zip(("$i_x$ in ‰", "$q^{aa}_x$ in ‰", "$q^i_x$ in ‰"), rates, strict=True)
    }
    rate, actives, pensioners = _cohort_numbers(counts, heads, x, rates[:, 1:3])
    return Case(
        f"Eine Firma hat ihre {x}-jährigen Aktiven ein Jahr lang beobachtet. Zu Beginn waren es {number(start, 0)}. "
        f"Über das Jahr verteilt traten {entries} ein, {exits} kündigten, {disabled} wurden invalide und {dead} "
        f"starben. Die daraus geschätzte Fluktuation soll in den Altern {x} und {x + 1} gelten.\n\nHeute sind "
        f"{number(heads, 0)} Aktive genau {x} Jahre alt. Für Invalidität und Tod gilt die folgende Lehrgrundlage. Sie "
        "kennt keine Fluktuation; $i_x$ (Invalidisierung) und $q^{aa}_x$ (Tod als Aktiver) sind untereinander "
        "abhängige "
        "Werte, und $q^i_x$ ist die Sterblichkeit der Invaliden."
        + table({"Alter": ages} | columns)
        + "Die Fluktuation wirkt unabhängig davon. Alle Abgänge sind je für sich über das Jahr gleichverteilt; den "
        "Beginn einer Invalidenrente legen Sie in die Jahresmitte. Wer gekündigt hat, wird kein Invalidenrentner der "
        "Firma. Rechnen Sie Wahrscheinlichkeiten auf mindestens fünf Nachkommastellen.",
        [rate, _NEW_PENSIONER, actives, pensioners, _HALF_YEARS, _FORCES, _TRUST],
    )


_RETIREMENT = 67
_EARLY_CLAIM = Formula(
    "early_claim",
    6,
    "Allgemein sei $R_j$ die Rente, die eine Leistungszusage nach $j$ Dienstjahren vorsieht. Jemand geht nach $m$ von "
    "$n$ möglichen Jahren mit unverfallbarer Anwartschaft und wird $k$ Jahre später invalide, noch vor der "
    "Altersgrenze. Welche Rente sichert ihm das Gesetz? Sie können min und max verwenden.",
    symbols=[
        Symbol("R(j)", "Rente nach j Dienstjahren", (0.2, 9)),
        Symbol("m", "Dienstjahre beim Weggang", range(12, 18)),
        Symbol("n", "mögliche Dienstjahre", range(22, 26)),
        Symbol("k", "Jahre seit dem Weggang", range(1, 5)),
    ],
    answer="min(m/n * R(m+k); R(m))",
    explanation="Die Quote kürzt die Rente, die er ohne den Weggang erhalten hätte. Vor der Altersgrenze ist der "
    "Anspruch aber nicht höher als bei Invalidität am Tag des Weggangs (§ 2 Abs. 1 BetrAVG).",
    mistakes={
        "Vor der Altersgrenze kennt das Gesetz eine Obergrenze.": "m/n * R(m+k)",
        "Gekürzt wird die Rente, die er im Versorgungsfall erreicht hätte.": "m/n * R(m)",
        "Die Rente beim Weggang ist eine Obergrenze, keine Untergrenze.": "max(m/n * R(m+k); R(m))",
    },
)
_VESTED = Choice(
    "vested",
    3,
    "Eine Kollegin hat dieselbe Zusage bei ihrem Eintritt im Jahr 2022 erhalten, mit 19 Jahren. Nach genau vier Jahren "
    "kündigt sie. Behält sie eine Anwartschaft?",
    options=[
        Option(
            "Ja, denn sie ist mindestens 21, und die Zusage besteht mindestens drei Jahre.",
            "Beides verlangt § 1b Abs. 1 BetrAVG, und zwar beim Ausscheiden.",
            right=True,
        ),
        Option(
            "Nein, denn von den vier Jahren zählen nur die beiden nach ihrem 21. Geburtstag.",
            "Die Frist läuft ab der Zusage.",
        ),
        Option("Nein, denn die Zusage besteht noch keine fünf Jahre.", "Für diese Zusage genügen drei Jahre."),
        Option(
            "Ja, denn jede Anwartschaft ist vom ersten Tag an unverfallbar.",
            "Das gilt bei Entgeltumwandlung, nicht für eine vom Arbeitgeber finanzierte Leistungszusage.",
        ),
    ],
)
_CONTRIBUTIONS = Choice(
    "contributions",
    4,
    "Angenommen, die Firma hätte stattdessen zugesagt, jedes Jahr einen Beitrag in einen Rentenbaustein umzuwandeln "
    "(beitragsorientierte Leistungszusage). Was bliebe dem Mitarbeiter?",
    options=[
        Option(
            "Die Bausteine aus den Beiträgen bis zu seinem Weggang, ungekürzt.",
            "Hier tritt die erreichte Anwartschaft an die Stelle der Quote (§ 2 Abs. 5 BetrAVG).",
            right=True,
        ),
        Option(
            "Die Bausteine aus den Beiträgen bis zu seinem Weggang, zeitanteilig gekürzt.",
            "Das wäre doppelt gekürzt.",
        ),
        Option(
            "Die Bausteine aus allen bis zur Altersgrenze möglichen Beiträgen, zeitanteilig gekürzt.",
            "Die Quote gilt für diese Art der Zusage nicht (§ 2 Abs. 5 BetrAVG).",
        ),
        Option(
            "Die Summe der Beiträge bis zu seinem Weggang, ohne Zinsen.",
            "Eine solche Untergrenze gehört zur Beitragszusage mit Mindestleistung (§ 2 Abs. 6 BetrAVG).",
        ),
    ],
)
_RELEASE = Essay(
    "release",
    7,
    "Der Personalchef sagt: „Mit dem Weggang ist die Rückstellung für ihn erledigt, und überhaupt spart Fluktuation "
    "nur, solange die Anwartschaft noch verfällt.“ Beurteilen Sie beide Aussagen. Wie wird der Mitarbeiter künftig "
    "bewertet?",
    criteria=[
        "Die Anwartschaft ist unverfallbar; für sie bleibt eine Verpflichtung bestehen.",
        "Auch dann sinkt der Barwert aller künftigen Leistungen, weil die Renten zeitanteilig gekürzt werden.",
        "Der Mitarbeiter gehört nun zu einer eigenen Gesamtheit mit den Ursachen Invalidität und Tod.",
        "Für ihn gelten die ungekürzten Tafelwerte, denn er kann nicht noch einmal fluktuieren.",
    ],
)


def _leaver_numbers(x: int, m: int, k: int, promised: Floats, rows: pd.DataFrame, interest: float) -> list[Part]:
    n, now, then = _RETIREMENT - x, x + m, x + m + k
    share = vesting.vested_share(m, n)
    old_age, uncapped = share * promised[n], share * promised[m + k]
    early = vesting.vested_early_pension(promised[m + k], promised[m], m, n)
    reach, thinned = (rows[name] / rows[name][now] for name in ("D", "thinned"))
    retired, half = rows.retired[_RETIREMENT], (1 + interest) ** -0.5
    disabled = pension.mid_year(rows.disabled[then], rows.disabled[then + 1])
    old_age_value, unit = old_age * reach[_RETIREMENT] * retired, reach[then] * rows.i[then] * half * disabled
    other = (
        {"Vor der Altersgrenze ist der Anspruch auf die Rente beim Weggang begrenzt.": uncapped}
        if uncapped > promised[m]
        else {"Die Rente beim Weggang ist nur die Obergrenze.": promised[m]}
    )
    turned = "Ein Ausgeschiedener kann nicht noch einmal fluktuieren; für ihn gilt die Ordnung ohne Fluktuation."

    def full(years: int) -> str:
        first, later = promised[1], promised[11] - promised[10]
        steps = rf"{min(years, 10)} \cdot {tex(first)}" + rf" + {years - 10} \cdot {tex(later)}" * (years > 10)
        return f"R_{{{years}}} &= {steps} = {tex(promised[years])}"

    def quotient(age: int) -> str:
        return rf"\frac{{{tex(rows.D[age])}}}{{{tex(rows.D[now])}}}"

    return [
        Number(
            "old_age",
            3,
            "Welche jährliche Altersrente bleibt ihm?",
            answer=old_age,
            unit="€",
            route=lambda r: r(share, 5) * promised[n],
            explanation=f"Er hat {m} von {n} möglichen Jahren gedient. In €:"
            + formula(full(n), rf"\tfrac{{{m}}}{{{n}}} \, R_{{{n}}} &= {tex(old_age, 2)}"),
            mistakes={
                "Das ist die bisher aufgelaufene Rente; das Gesetz kürzt die volle zeitanteilig.": promised[m],
                "Gekürzt wird die Rente, die er bis zur Altersgrenze erreicht hätte.": share * promised[m],
            },
        ),
        Number(
            "old_age_value",
            4,
            "Welchen Barwert hat diese Altersrente am Tag des Weggangs? Zählen Sie nur den Fall, dass er die "
            "Altersgrenze erreicht, ohne invalide zu werden.",
            answer=old_age_value,
            unit="€",
            route=lambda r: r["old_age"] * r(reach[_RETIREMENT], 5) * retired,
            explanation="Nach dem Weggang gilt die Ordnung ohne Fluktuation. In €:"
            + formula(
                rf"{tex(old_age, 2)} \cdot {quotient(_RETIREMENT)} \cdot {tex(retired)} = {tex(old_age_value, 2)}"
            ),
            mistakes={turned: old_age * thinned[_RETIREMENT] * retired},
        ),
        Number(
            "early",
            3,
            f"Welche Jahresrente erhält er, wenn er zwischen den Altern {then} und {then + 1} invalide wird?",
            answer=early,
            unit="€",
            route=lambda r: vesting.vested_early_pension(promised[m + k], promised[m], n * r(share, 5), n),
            explanation=f"Ohne den Weggang hätte er dann {m + k} volle Dienstjahre. Die gekürzte Rente ist mit der am "
            "Tag des Weggangs zu vergleichen; es gilt die kleinere. In €:"
            + formula(full(m + k), rf"\tfrac{{{m}}}{{{n}}} \, R_{{{m + k}}} &= {tex(uncapped, 2)}", full(m)),
            mistakes=other | {"Die Quote gilt für die Rente im Versorgungsfall.": share * promised[m]},
        ),
        Number(
            "early_value",
            5,
            "Wie viel trägt die Invalidität in diesem einen Altersjahr zum Barwert am Tag des Weggangs bei?",
            answer=early * unit,
            unit="€",
            route=lambda r: r["early"] * r(r(reach[then], 5) * rows.i[then], significant=5) * r(half, 5) * disabled,
            explanation=f"Er muss das Alter {then} ohne Invalidität erreichen und dann invalide werden. Die Rente "
            "beginnt ein halbes Jahr später. Der Beitrag $B$ ist in €"
            + formula(
                rf"a^i_{{{then}{{,}}5}} &= ({tex(rows.disabled[then])} + {tex(rows.disabled[then + 1])}) / 2 = "
                rf"{tex(disabled)}",
                rf"B &= {quotient(then)} \cdot {tex(rows.i[then])} \cdot "
                rf"\frac{{{tex(early, 2)} \cdot {tex(disabled)}}}"
                rf"{{\sqrt{{{tex(1 + interest)}}}}} = {tex(early * unit, 2)}",
            ),
            mistakes={
                turned: early * unit * thinned[then] / reach[then],
                "Die Abzinsung um ein halbes Jahr fehlt.": early * unit / half,
            },
        ),
    ]


@cache
def _columns(interest: float) -> pd.DataFrame:
    """By age up to retirement, as the text rounds them: i, D without and with turnover, and the two annuities."""
    people = teaching.population(retirement_age=_RETIREMENT, disability_factor=0.4)
    basis, ages = pension.Basis(people, interest, per_year=1), np.arange(people.first_age, _RETIREMENT + 1)
    factors, kept = basis.discount(people.first_age), 1 - teaching.turnover().loc[: _RETIREMENT - 1].to_numpy()
    columns = {
        "i": people.disability.round(5).reindex(ages),
        "D": (1e6 * np.cumprod([1, *factors])).round(),
        "thinned": (1e6 * np.cumprod([1, *factors * kept])).round(),
        "disabled": basis.disabled_annuity(ages).round(3),
        "retired": basis.retired_annuity(ages).round(3),
    }
    return pd.DataFrame(columns, ages)


@register("case.decrements.leaver", "Was einem Ausgeschiedenen bleibt")
def leaver(draw: Draw) -> Case:
    x, m, k = draw.integer(27, 34), draw.integer(7, 12), draw.integer(10, 19)
    first, later, interest = draw.integer(60, 120, 12), draw.integer(240, 360, 12), draw.choice([0.02, 0.025, 0.03])
    years, rows = np.arange(_RETIREMENT - x + 1), _columns(interest)
    promised = first * years + (later - first) * np.maximum(years - 10, 0)
    shown = rows.loc[[x, x + m, x + m + k, x + m + k + 1, _RETIREMENT]]
    extract = {
        "Alter": list(shown.index),
        "$i_x$ in ‰": [number(1000 * rate) for rate in shown.i],
        "$D^a_x$": [number(value, 0) for value in shown.D],
        r"$\hat D^a_x$": [number(value, 0) for value in shown.thinned],
        "$a^i_x$": [number(value, 3) for value in shown.disabled],
        "$a^r_x$": [number(value, 3) for value in shown.retired],
    }
    old_age, old_age_value, early, early_value = _leaver_numbers(x, m, k, promised, rows, interest)
    return Case(
        f"Ein Mitarbeiter ist im Jahr {2026 - m} mit genau {x} Jahren eingetreten und hat sofort eine vom Arbeitgeber "
        f"finanzierte Direktzusage erhalten. Ab der Altersgrenze {_RETIREMENT}, die seiner Regelaltersgrenze "
        "entspricht, "
        f"oder bei früherer Invalidität erhält er lebenslang eine Jahresrente: {money(first, digits=0)} für jedes der "
        f"ersten zehn vollen Dienstjahre und {money(later, digits=0)} für jedes weitere. Der Tod löst keine Leistung "
        "aus. "
        f"Nach genau {m} Jahren kündigt er. Die Firma gewährt ihm, was das Betriebsrentengesetz verlangt, und nicht "
        "mehr."
        f"\n\nDie Lehrgrundlage rechnet mit {percent(interest, None)} Zins und ohne Trends. $i_x$ ist die "
        "Invalidisierung "
        r"ohne Fluktuation. $D^a_x$ sind die diskontierten Aktiven unter Invalidität und Tod, $\hat D^a_x$ zusätzlich "
        "unter Fluktuation. $a^i_x$ und $a^r_x$ bewerten die laufende Invaliden- und Altersrente 1."
        + table(extract)
        + "Eine Invalidenrente beginnt in der Jahresmitte; Barwerte zu halben Altern sind das Mittel ihrer Nachbarn. "
        "Rechnen Sie mit mindestens fünf geltenden Ziffern.",
        [old_age, old_age_value, _EARLY_CLAIM, early, early_value, _VESTED, _CONTRIBUTIONS, _RELEASE],
    )
