"""Topic 13: the AUZ in its 2005 draft. Every text states our reading of the cost rate where it needs it."""

from collections.abc import Sequence
from dataclasses import replace

from aktuarlib.health import auz
from aktuarlib.health.auz import AssetClass, Company
from aktuarlib.practice.catalogue import Draw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, tex
from aktuarlib.topics.t13_auz.working import auz_route, income_steps, loss_steps, new_assets_steps, rate

_DRAFT = "Es gilt der AUZ-Entwurf von 2005; Beträge stehen in Mio. €. "


@kind("auz.hidden_losses", "Abschlag für stille Lasten", level=1)
def hidden_losses(draw: Draw) -> Task:
    opening, losses = draw.integer(100, 300, 5), draw.number(2, 12, 0.5)
    closing = opening + draw.integer(10, 40, 5)
    value = auz.loss_deduction(losses, opening, closing)
    return Task(
        text=f"{_DRAFT}Eine Anlageklasse hatte Ende des Vorjahres den Buchwert {opening} und stille Lasten von "
        f"{number(losses, 1)}. Für das Ende des Geschäftsjahres wird der Buchwert {closing} erwartet. Die Hälfte der "
        r"stillen Lasten wird angerechnet. Berechnen Sie den Abschlag $\gamma^l$.",
        answer=value,
        unit="%",
        digits=3,
        route=lambda r: value,
        hint="Beziehen Sie die angerechneten Lasten auf den mittleren Bestand der Klasse.",
        solution="Im Nenner steht das Mittel der beiden Buchwerte:"
        + formula(
            rf"\gamma^l = \frac{{0{{,}}5 \cdot {tex(losses)}}}{{0{{,}}5 \cdot ({closing} + {opening})}} "
            f"= {rate(value, 3)}"
        ),
        mistakes={
            "Sie haben die stillen Lasten voll angerechnet.": 2 * value,
            "Im Nenner steht das Mittel der Buchwerte, nicht ihre Summe.": value / 2,
            "Sie haben nur durch den Buchwert des Vorjahres geteilt.": auz.loss_deduction(losses, opening, opening),
        },
    )


@kind("auz.new_assets", "Zusatzanlagen einer Klasse", level=1)
def new_assets(draw: Draw) -> Task:
    old = [draw.integer(600, 800, 10), draw.integer(80, 150, 10)]
    opening = sum(old) + draw.integer(60, 140, 10)
    closing = opening + draw.integer(40, 100, 10)
    share = round(old[1] / sum(old) + draw.number(0.01, 0.03, 0.01), 2)
    value = float(auz.new_assets(closing, old, [1 - share, share])[1])
    return Task(
        text=f"{_DRAFT}Die Kapitalanlagen sollen im Geschäftsjahr von {number(opening, 0)} auf {number(closing, 0)} "
        f"wachsen. Unverändert im Bestand bleiben Anleihen von {old[0]} und Aktien von {old[1]}; andere Klassen gibt "
        f"es nicht. Nach dem ersten Quartal beträgt der Aktienanteil {percent(share, 0)}. "
        "Welche Zusatzanlagen entfallen auf die Aktien?",
        answer=value,
        unit="Mio. €",
        route=lambda r: value,
        hint="Zusatzanlage ist alles, was am Jahresende keine Altanlage ist. Verteilen Sie diesen Gesamtbetrag.",
        solution="Der Quartalsanteil verteilt die gesamte Neu- und Wiederanlage:"
        + formula(rf"A^z_m = {tex(share)} \cdot ({tex(closing)} - {old[0]} - {old[1]}) = {tex(value, 2)}"),
        mistakes={
            "Das ist nur das Wachstum; auch die Wiederanlage zählt.": share * (closing - opening),
            "Der Anteil verteilt die Zusatzanlagen, nicht den ganzen Endbestand.": share * closing - old[1],
        },
    )


@kind("auz.break_even", "Welcher Neuanlagezins reicht?", level=2)
def break_even(draw: Draw) -> Task:
    old, new = draw.integer(750, 850, 10), draw.integer(150, 250, 10)
    running, deduction = draw.number(0.037, 0.042, 0.001), draw.number(0.003, 0.005, 0.001)
    company = Company([AssetClass("Anleihen", old, old, 1, 0, deduction)], running, old + new, old, 0)
    value, total = company.break_even_shift(), auz.MAX_INTEREST * (old + new)
    earned = old * float(company.result().old_yield[0])
    return Task(
        text=f"{_DRAFT}Ein Versicherer hat eine Anlageklasse mit Altanlagen von {old} und Zusatzanlagen von {new}. "
        f"Die laufende Durchschnittsverzinsung des Vorjahres war {percent(running, 1)}, der Abschlag "
        rf"$\gamma^z$ beträgt {percent(deduction, 1)}. Stille Lasten und Kosten gibt es nicht. "
        "Bei welcher erwarteten Verzinsung der Zusatzanlagen ist der AUZ genau 3,5 %?",
        answer=value,
        unit="%",
        route=lambda r: (r(total, significant=4) - r(earned, significant=4)) / new + deduction,
        hint=r"Welchen Ertrag verlangen 3,5 % auf den Endbestand? Der Abschlag $\gamma^z$ trifft auch die Altanlagen.",
        solution=rf"Nötig ist der Ertrag ${rate(auz.MAX_INTEREST)} \cdot ({old} + {new}) = {tex(total)}$. "
        rf"Die Altanlagen bringen ${old} \cdot ({rate(running)} - {rate(deduction)}) = {tex(earned)}$. Daher ist"
        + formula(rf"E(i^z) = \frac{{{tex(total)} - {tex(earned)}}}{{{new}}} + {rate(deduction)} = {rate(value, 2)}"),
        mistakes={
            "Das ist der Zins nach Abschlag; gefragt ist der Erwartungswert.": value - deduction,
            "Der Abschlag gilt auch für die Altanlagen.": value - deduction * old / new,
        },
    )


@kind("auz.costs", "Der Kostensatz", level=2)
def costs(draw: Draw) -> Task:
    earlier = draw.integer(800, 1200, 20)
    opening = earlier + draw.integer(60, 120, 20)
    closing, old = opening + draw.integer(60, 120, 20), opening - draw.integer(80, 200, 20)
    expenses, new = draw.number(1.2, 2.8, 0.1), closing - old
    value, mean = auz.cost_rate(expenses, earlier, opening, new, closing), (earlier + opening) / 2
    return Task(
        text=f"{_DRAFT}Im Vorjahr wuchsen die Kapitalanlagen von {number(earlier, 0)} auf {number(opening, 0)}; ihre "
        f"Verwaltung kostete {number(expenses, 1)}. Der erwartete Endbestand des Geschäftsjahres ist "
        f"{number(closing, 0)}, davon sind {number(old, 0)} Altanlagen. Die Zusatzanlagen tragen den Kostensatz, den "
        "der mittlere Bestand im Vorjahr hatte. Wie hoch sind diese Kosten im Verhältnis zum Endbestand?",
        answer=value,
        unit="‰",
        digits=3,
        tolerance=0.01 * value,
        route=lambda r: r(new / closing, significant=4) * r(expenses / mean, significant=4),
        hint="Bestimmen Sie erst den Kostensatz des Vorjahres, dann den Anteil der Zusatzanlagen am Endbestand.",
        solution=f"Die Zusatzanlagen betragen ${tex(closing)} - {tex(old)} = {new}$, der mittlere Bestand des "
        f"Vorjahres $({tex(earlier)} + {tex(opening)}) / 2 = {tex(mean)}$. Also ist"
        + formula(
            rf"\Gamma^K = \frac{{{new}}}{{{tex(closing)}}} \cdot \frac{{{tex(expenses)}}}{{{tex(mean)}}} "
            f"= {tex(value, 6)}"
        )
        + f"Das sind {number(1000 * value, 3)} ‰.",
        mistakes={
            "Sie haben den ganzen Bestand belastet statt nur der Zusatzanlagen.": expenses / mean,
            "Zu den Zusatzanlagen zählt auch die Wiederanlage.": value * (closing - opening) / new,
        },
    )


@kind("auz.company", "Den AUZ berechnen", level=3)
def company(draw: Draw) -> Task:
    kept, held = draw.integer(600, 800, 20), draw.integer(100, 160, 10)
    share = round(held / (kept + held), 2)
    bonds = AssetClass(
        "Anleihen", kept + draw.integer(60, 120, 20), kept, 1 - share, draw.number(0.025, 0.04, 0.001), 0.003
    )
    yields = draw.number(0.05, 0.07, 0.005), draw.number(0.015, 0.025, 0.005)
    shares = AssetClass("Aktien", held + draw.integer(10, 30, 10), held, share, *yields, draw.integer(3, 12))
    opening, classes = bonds.opening + shares.opening, (bonds, shares)
    closing, earlier = opening + draw.integer(40, 100, 20), opening - draw.integer(40, 100, 20)
    firm = Company(classes, draw.number(0.04, 0.052, 0.001), closing, earlier, draw.number(1.2, 2.4, 0.1))
    r = firm.result()
    data: dict[str, Sequence[object]] = {
        "Klasse": [c.name for c in classes],
        "Buchwert Ende Vorjahr": [c.opening for c in classes],
        "Altanlagen": [c.retained for c in classes],
        "Anteil nach dem 1. Quartal in %": [number(100 * c.share, 0) for c in classes],
        "$E(i^z_m)$ in %": [number(100 * c.new_yield, 1) for c in classes],
        r"$\gamma^z_m$ in %": [number(100 * c.deduction, 1) for c in classes],
        "stille Lasten": [c.hidden_losses for c in classes],
    }
    in_full = replace(firm, classes=[bonds, replace(shares, counted=1)]).result()
    return Task(
        text=f"{_DRAFT}Ein Versicherer hat zwei Anlageklassen."
        + table(data, across=True)
        + f"Das Vorjahr begann mit einem Bestand von {number(earlier, 0)}. Es brachte eine laufende "
        f"Durchschnittsverzinsung von {percent(firm.running_yield, 1)} und einen Verwaltungsaufwand von "
        f"{number(firm.expenses, 1)}. Der erwartete Endbestand ist {number(closing, 0)}; in jeder Klasse besteht "
        "er aus Alt- und Zusatzanlagen. Stille Lasten zählen zur Hälfte. Kosten zählen nur für die Zusatzanlagen, mit "
        "dem Kostensatz des Vorjahres; beziehen Sie diesen Betrag auf den Endbestand. Berechnen Sie den AUZ.",
        answer=r.auz,
        unit="%",
        digits=3,
        tolerance=3e-5,
        route=lambda w: auz_route(w, firm, r.new[1], w(r.loss_deduction[1], significant=4)),
        hint=r"Der Reihe nach: Zusatzanlagen je Klasse, $\gamma^l$ der Aktien, Erträge nach Abschlägen, Kostensatz.",
        solution=new_assets_steps(firm) + loss_steps(firm) + income_steps(firm),
        mistakes={
            "Der Kostensatz fehlt.": r.auz + r.costs,
            "Sie haben die stillen Lasten voll angerechnet.": in_full.auz,
            "Der Abschlag der Zusatzanlagen gilt auch für die Altanlagen.": (
                r.auz + float(r.old @ firm.column("deduction")) / closing
            ),
            "Sie haben durch den Bestand des Vorjahres geteilt.": float(r.income.sum()) / opening - r.costs,
        },
    )
