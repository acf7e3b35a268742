"""Topic 13: a case on one company's AUZ."""

from dataclasses import replace

from aktuarlib.health import auz
from aktuarlib.health.auz import AssetClass, Company
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Part, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import number, percent, tex
from aktuarlib.topics.t13_auz.working import auz_route, income_steps, loss_steps, new_assets_steps, rate

_MORE_LOSSES = Formula(
    "more_losses",
    7,
    "Die stillen Lasten einer Klasse seien um den Betrag $Z$ höher, alle Buchwerte bleiben. Um wie viel ist der AUZ "
    "dann niedriger? Geben Sie den Rückgang positiv an.",
    symbols=[
        Symbol("Z", "zusätzliche stille Lasten", (2, 9)),
        Symbol("l", "angerechneter Anteil", (0.3, 0.7)),
        Symbol("A^a", "Altanlagen der Klasse", (100, 130)),
        Symbol("A^z", "ihre Zusatzanlagen", (20, 40)),
        Symbol("A^aB", "ihr Bestand Ende des Vorjahres", (130, 160)),
        Symbol("A^e", "erwarteter Endbestand aller Klassen", (1000, 1200)),
        Symbol("r", "Verzinsung des Vorjahres", (0.04, 0.05)),
    ],
    answer="l Z A^a / (0,5 (A^a + A^z + A^aB) A^e)",
    also={"Sie haben für l den Wert 0,5 des Entwurfs eingesetzt.": "Z A^a / ((A^a + A^z + A^aB) A^e)"},
    explanation=r"Der Abschlag $\gamma^l$ wächst um $l \, Z$, geteilt durch das Mittel aus dem Bestand des Vorjahres "
    "und dem Endbestand $A^a + A^z$ der Klasse. Er trifft nur ihre Altanlagen, und diese haben im AUZ das Gewicht "
    "$A^a / A^e$.",
    mistakes={
        "Das ist der Anstieg des Abschlags; er wirkt nur mit dem Gewicht der Altanlagen.": (
            "l Z / (0,5 (A^a + A^z + A^aB))"
        ),
        "Die Lasten werden auf den mittleren Bestand bezogen, treffen aber nur die Altanlagen.": "l Z / A^e",
        "Bezugsgröße ist der mittlere Bestand der Klasse, nicht der des Vorjahres.": "l Z A^a / (A^aB A^e)",
    },
)
_PRUDENT = Steps(
    "prudent",
    6,
    "Der Entwurf zieht je Klasse einen eigenen Abschlag ab. In einem einfachen Modell seien die Zinssätze zweier "
    "Klassen gemeinsam normalverteilt, mit den Standardabweichungen $s_1$, $s_2$, der Korrelation "
    r"$\rho$ und den Gewichten $w_1, w_2 > 0$. Jeder Abschlag sei $\gamma_m = u \, s_m$, mit dem 95-%-Quantil $u$. "
    "Zeigen Sie, dass der Mischzins seinen so gekürzten Erwartungswert mit mindestens 95 % erreicht.",
    lines=[
        Line(r"Der Mischzins hat die Varianz $s^2 = w_1^2 s_1^2 + w_2^2 s_2^2 + 2 \rho \, w_1 w_2 s_1 s_2$."),
        Line(r"Wegen $\rho \le 1$ folgt $s \le w_1 s_1 + w_2 s_2$.", "bound"),
        Line(r"Abgezogen wird insgesamt $\gamma = u \, (w_1 s_1 + w_2 s_2)$.", "taken", []),
        Line(r"Der Mischzins ist normalverteilt; für 95 % genügt bei ihm das $u$-Fache seiner Streuung.", "enough", []),
        Line(r"Es ist $\gamma \ge u \, s$, die Sicherheit also mindestens 95 %.", after=["bound", "taken", "enough"]),
        Line(
            "Der Mischzins hat die Varianz $s^2 = w_1 s_1^2 + w_2 s_2^2$.",
            wrong="Gewichte gehen quadratisch in die Varianz ein, und die Kovarianz fehlt.",
        ),
        Line(
            "Beide Klassen erreichen ihren gekürzten Zins zugleich mit 95 %, also auch ihr Mittel.",
            wrong="Jede für sich erreicht ihn mit 95 %; beide zugleich im Allgemeinen seltener.",
        ),
    ],
)
_CEILING = Choice(
    "ceiling",
    4,
    "Angenommen, der AUZ läge im nächsten Jahr bei 4,2 %. Was folgte daraus für den Rechnungszins eines neuen Tarifs?",
    options=[
        Option(
            "Er dürfte höchstens 3,5 % betragen, aber auch weniger.",
            "Der AUZ ist eine zweite Obergrenze; es zählt die kleinere.",
            right=True,
        ),
        Option(
            "Er dürfte höchstens 4,2 % betragen, aber auch weniger.",
            "Der AUZ tritt neben den Höchstrechnungszins und ersetzt ihn nicht.",
        ),
        Option("Er müsste zwischen 3,5 % und 4,2 % liegen.", "Beide Werte sind Obergrenzen."),
        Option(
            "Im Beitrag wären 4,2 % erlaubt, in der Rückstellung 3,5 %.",
            "Beitrag und Alterungsrückstellung haben denselben Rechnungszins.",
        ),
    ],
)
_MORE_SHARES = Essay(
    "more_shares",
    8,
    "Der Finanzvorstand will mehr Aktien kaufen: „Sie haben den höheren erwarteten Zins, also steigt der AUZ, und der "
    "Rechnungszins ist auf Jahre sicher.“ Beurteilen Sie beides anhand der Formel.",
    criteria=[
        "Es zählt der Zins nach Abschlag, und der Abschlag der Aktien ist viel größer.",
        "Der höhere Erwartungswert wirkt nur auf die Zusatzanlagen. Als Altanlagen zählen die Aktien später mit der "
        "Durchschnittsverzinsung, tragen aber weiter ihren Abschlag.",
        "Kursverluste schaffen stille Lasten, die den AUZ zusätzlich senken.",
        "Der AUZ gilt nur für das laufende und das nächste Jahr, und das mit 95 % Sicherheit, nicht mit Gewissheit.",
    ],
)


def _company(draw: Draw) -> Company:
    kept, held = draw.integer(1400, 1800, 20), draw.integer(160, 260, 10)
    share = round(held / (kept + held) + draw.number(0.01, 0.02, 0.01), 2)
    bonds = AssetClass(
        "Anleihen", kept + draw.integer(160, 260, 20), kept, 1 - share, draw.number(0.032, 0.04, 0.001), 0.003
    )
    yields = draw.number(0.055, 0.07, 0.005), draw.number(0.02, 0.025, 0.005)
    shares = AssetClass("Aktien", held + draw.integer(20, 40, 10), held, share, *yields, draw.integer(6, 18))
    opening = bonds.opening + shares.opening
    closing, earlier = opening + draw.integer(120, 200, 20), opening - draw.integer(120, 200, 20)
    return Company([bonds, shares], draw.number(0.044, 0.05, 0.001), closing, earlier, draw.number(2.6, 4, 0.1))


def _numbers(firm: Company) -> list[Part]:
    (bonds, shares), result, opening = firm.classes, firm.result(), firm.column("opening").sum()
    new, fall, room = result.new.sum(), -firm.break_even_shift(), result.auz - auz.MAX_INTEREST
    losses = result.loss_deduction[1]
    if not 0.005 < fall < 0.025:
        raise Redraw

    def deduction_route(r: Working) -> float:
        closing = shares.retained + r["new_shares"]
        return shares.deduction + r(auz.loss_deduction(shares.hidden_losses, shares.opening, closing), significant=4)

    return [
        Number(
            "new_shares",
            4,
            "Welche Zusatzanlagen entfallen auf die Aktien?",
            answer=result.new[1],
            unit="Mio. €",
            route=lambda r: result.new[1],
            explanation=new_assets_steps(firm),
            mistakes={
                "Das ist nur das Wachstum; auch die Wiederanlage zählt.": shares.share * (firm.closing - opening),
                "Der Anteil verteilt die Zusatzanlagen, nicht den ganzen Endbestand.": (
                    shares.share * firm.closing - shares.retained
                ),
            },
        ),
        Number(
            "deduction",
            4,
            "Welcher Abschlag gilt insgesamt für die Altanlagen in Aktien?",
            answer=shares.deduction + losses,
            unit="%",
            digits=3,
            route=deduction_route,
            explanation=loss_steps(firm),
            mistakes={
                "Die Altanlagen tragen auch den Abschlag der Zusatzanlagen.": losses,
                "Sie haben die stillen Lasten voll angerechnet.": shares.deduction + 2 * losses,
            },
        ),
        Number(
            "auz",
            8,
            "Berechnen Sie den AUZ für das laufende Geschäftsjahr.",
            answer=result.auz,
            unit="%",
            digits=3,
            route=lambda r: auz_route(r, firm, r["new_shares"], r["deduction"] - shares.deduction),
            explanation=income_steps(firm),
            mistakes={
                "Der Kostensatz fehlt.": result.auz + result.costs,
                "Auch die alten Anleihen tragen ihren Abschlag.": (
                    result.auz + bonds.retained * bonds.deduction / firm.closing
                ),
                "Die stillen Lasten fehlen.": (
                    replace(firm, classes=[bonds, replace(shares, hidden_losses=0)]).result().auz
                ),
            },
        ),
        Number(
            "fall",
            4,
            "Um wie viele Prozentpunkte dürfen die erwarteten Zinssätze beider Klassen gleichermaßen fallen, bis der "
            "AUZ 3,5 % erreicht?",
            answer=fall,
            unit="%",
            route=lambda r: (
                (r["auz"] - auz.MAX_INTEREST) / r(r["new_shares"] / shares.share / firm.closing, significant=4)
            ),
            explanation="Diese Zinssätze wirken nur auf die Zusatzanlagen, also mit dem Gewicht $A^z / A^e$:"
            + formula(
                rf"({rate(result.auz, 4)} - {rate(auz.MAX_INTEREST)}) \cdot \frac{{{tex(firm.closing)}}}{{{tex(new)}}}"
                f" = {rate(fall, 2)}"
            ),
            mistakes={"Das ist der Abstand des AUZ; der Neuanlagezins wirkt nur auf einen Teil des Bestands.": room},
        ),
    ]


@register("case.auz.company", "Reicht der AUZ für 3,5 %?")
def company(draw: Draw) -> Case:
    firm = _company(draw)
    (bonds, shares), classes = firm.classes, firm.classes
    market = [bonds.opening + draw.integer(20, 60, 5), shares.opening - shares.hidden_losses]
    columns = {
        "Klasse": [c.name for c in classes],
        "Buchwert Ende 2005": [number(c.opening, 0) for c in classes],
        "Zeitwert Ende 2005": [number(value, 0) for value in market],
        "Buchwert, der 2006 fällig oder verkauft wird": [number(c.opening - c.retained, 0) for c in classes],
        "Anteil am Bestand Ende März 2006 in %": [number(100 * c.share, 0) for c in classes],
        "erwarteter Zins der Zusatzanlagen in %": [number(100 * c.new_yield, 1) for c in classes],
        "Abschlag darauf in %": [number(100 * c.deduction, 1) for c in classes],
    }
    return Case(
        "Ein Krankenversicherer bestimmt nach dem Entwurf von 2005 seinen aktuariellen Unternehmenszins (AUZ) für das "
        "laufende Geschäftsjahr 2006. Er hat zwei Anlageklassen (Lehrgrundlage); Beträge stehen in Mio. €."
        + table(columns, across=True)
        + f"Anfang 2005 betrug der Buchwert aller Anlagen {number(firm.earlier, 0)}; für Ende 2006 werden "
        f"{number(firm.closing, 0)} erwartet. 2005 lag die laufende Durchschnittsverzinsung bei "
        f"{percent(firm.running_yield, 1)}, und die Verwaltung der Anlagen kostete {number(firm.expenses, 1)}.\n\n"
        "Die Zusatzanlagen verteilen sich auf die Klassen wie der Bestand Ende März. Der Endbestand einer Klasse "
        "besteht aus ihren Alt- und Zusatzanlagen. Keine Anleihe steht unter ihrem Buchwert, keine Aktie darüber, und "
        "die Verkäufe lösen keine stillen Lasten auf. Stille Lasten werden zur Hälfte angerechnet und auf den "
        "mittleren Bestand ihrer Klasse im Jahr 2006 bezogen. Kosten zählen nur für die Zusatzanlagen, mit dem "
        "Kostensatz des Vorjahres auf dessen mittleren Bestand; beziehen Sie diesen Betrag auf den Endbestand aller "
        "Anlagen.",
        [*_numbers(firm), _CEILING, _MORE_LOSSES, _PRUDENT, _MORE_SHARES],
    )
