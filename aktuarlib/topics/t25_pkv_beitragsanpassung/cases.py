"""Topic 25: cases on the review of a tariff and on a change of tariff."""

from aktuarlib import health
from aktuarlib.health import relief, review
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, tex
from aktuarlib.topics.t25_pkv_beitragsanpassung import teaching, texts

_RISE_FORMULA = Formula(
    "rise_formula",
    8,
    "Der Grundkopfschaden steige von $G^a$ auf $G^n$, und sonst ändere sich nichts. Ein Versicherter unter 45 zahlt "
    r"bisher $B^a$ im Jahr; sein Mehrbeitrag wird mit dem Satz $\alpha$ gezillmert. Leiten Sie den jährlichen "
    "Mehrbeitrag her.",
    left="B^n - B^a",
    symbols=[
        Symbol("G^a", "alter Grundkopfschaden", (15, 20)),
        Symbol("G^n", "neuer Grundkopfschaden", (21, 26)),
        Symbol("A", "Leistungsbarwert zum Grundkopfschaden 1 im erreichten Alter", (80, 130)),
        Symbol("ä", "Rentenbarwert im erreichten Alter", (20, 28)),
        Symbol("B^a", "bisheriger Jahresbeitrag", (50, 90)),
        Symbol("alpha", "Zillmersatz", (0.2, 0.6)),
        Symbol("Delta", "proportionaler Zuschlag", (0.05, 0.15)),
        Symbol("gamma", "Stückkosten", (2, 4)),
    ],
    answer="(G^n - G^a) A / ((1 - Delta) ä - alpha)",
    explanation="Vor und nach der Anpassung gilt das Äquivalenzprinzip mit derselben Rückstellung $V$:"
    + formula(
        r"V + (1-\Delta) \, B^a \, \ddot a &= G^a A + \gamma \, \ddot a",
        r"V + (1-\Delta) \, B^n \, \ddot a &= G^n A + \gamma \, \ddot a + \alpha \, (B^n - B^a) .",
    )
    + "In der Differenz fallen Rückstellung und Stückkosten heraus.",
    mistakes={
        "Die Zillmerung des Mehrbeitrags fehlt.": "(G^n - G^a) A / ((1 - Delta) ä)",
        "Auch vom Mehrbeitrag geht der proportionale Zuschlag ab.": "(G^n - G^a) A / (ä - alpha)",
        "Die Stückkosten stecken schon im alten Beitrag.": "((G^n - G^a) A + gamma ä) / ((1 - Delta) ä - alpha)",
        "Der Beitrag steigt nicht im Verhältnis der Kopfschäden.": "B^a (G^n / G^a - 1)",
    },
)
_MORTALITY = Choice(
    "mortality",
    4,
    "Ein Kollege beschreibt, wie er den auslösenden Faktor für die Sterblichkeit ermittelt. Welcher Schritt ist "
    "falsch?",
    ordered=True,
    options=[
        Option(
            "Ich berechne Leistungsbarwerte mit der neuesten Tafel der BaFin und mit der Tafel des Tarifs.",
            "So verlangt es § 16 KVAV.",
        ),
        Option(
            "Zins, Kopfschäden und Storno nehme ich beide Male unverändert aus der Kalkulation.",
            "Das Storno darf in diesen Barwerten gar nicht vorkommen.",
            right=True,
        ),
        Option(
            "Die Quotienten mittle ich über die Alter 21 bis 45, 46 bis 70 und 71 bis 95.",
            "Das sind die drei vorgeschriebenen Bereiche.",
        ),
        Option(
            "Das größte der drei Mittel darf um höchstens 5 % von 1 abweichen; sonst wird überprüft.",
            "Es zählt das Maximum, und die Schwelle ist 5 %.",
        ),
    ],
)
_PROCEDURE = Essay(
    "procedure",
    9,
    "Ein Kunde beschwert sich: Jahrelang sei nichts geschehen, und nun steige sein Beitrag stärker als die Kosten im "
    "Gesundheitswesen. Das könne sich der Versicherer wohl aussuchen. Antworten Sie ihm.",
    criteria=[
        "Angepasst werden darf erst, wenn Leistungen oder Sterblichkeit die Schwelle überschreiten; bis dahin staut "
        "sich die Teuerung.",
        "Dann werden alle Rechnungsgrundlagen überprüft, auch ein gesunkener Zins, der allein nichts auslöst.",
        "Die Rückstellung wächst nicht mit; die Teuerung aller künftigen Jahre wird zum erreichten Alter versichert.",
        "Die Veränderung darf nicht nur vorübergehend sein, ein unabhängiger Treuhänder muss zustimmen, und der Kunde "
        "erfährt die maßgeblichen Gründe.",
    ],
)


@register("case.review.trigger", "Ein Tarif wird überprüft")
def trigger(draw: Draw) -> Case:
    first = draw.integer(1750, 2200)
    before, second = first - draw.integer(5, 40), first + draw.integer(10, 50)
    year, costs = texts.Observation.drawn(draw, second + draw.integer(110, 180)), texts.drawn_costs(draw)
    required = review.extrapolated(first, second, year.base)
    # The review of the year before found nothing, or the tariff would have been adjusted already.
    calculated = round(review.extrapolated(before, first, second) / draw.number(1.01, 1.04, 0.01), -1)
    if not review.triggers(required / calculated, 0.055):
        raise Redraw
    entry = draw.integer(28, 34)
    age = entry + draw.integer(6, 10)
    values = teaching.present_values([entry, age, 45, 65])
    (a0, unit0), (a, unit) = values.loc[entry], values.loc[age]
    monthly = round(health.premium(calculated * unit0, a0, costs) / 12 * draw.number(1.01, 1.06, 0.01))
    held = health.reserve(calculated * unit, a, 12 * monthly, costs)

    def adjusted(base: float, zillmer: float = costs.zillmer) -> float:
        return float(health.adjustment(base * unit, a, held, 12 * monthly, age, costs, zillmer).new / 12)

    extra = 12 * (adjusted(required) - monthly)
    return Case(
        "Im Frühjahr 2026 überprüfen Sie die Erwachsenen eines Krankheitskostentarifs nach dem Verfahren der KVAV. "
        f"Kalkuliert ist mit dem Grundkopfschaden {money(calculated, digits=0)}; die Bedingungen nennen die Schwelle "
        f"5 %. Die tatsächlichen Grundkopfschäden betrugen 2022 {money(before, digits=0)}, 2023 "
        f"{money(first, digits=0)} und 2024 {money(second, digits=0)}. "
        f"{year.text}{year.table}{texts.costs_text(costs)} {texts.PRESENT_VALUES}" + texts.values_table(values),
        [
            Number(
                "base",
                4,
                "Bestimmen Sie den tatsächlichen Grundkopfschaden des Jahres 2025.",
                answer=year.base,
                unit="€",
                route=lambda r: (year.total - year.loadings) / r(year.weighted),
                explanation=year.solution,
                mistakes=year.mistakes,
            ),
            Number(
                "factor",
                4,
                "Berechnen Sie den auslösenden Faktor als Quotienten aus erforderlichen und kalkulierten Leistungen.",
                answer=required / calculated,
                digits=4,
                route=lambda r: r(review.extrapolated(first, second, r["base"])) / calculated,
                explanation=texts.factor_solution(first, second, year.base, calculated),
                mistakes=texts.factor_mistakes(first, second, year.base, calculated),
            ),
            _MORTALITY,
            _RISE_FORMULA,
            Number(
                "premium",
                6,
                "Der Tarif wird Anfang 2027 auf den hochgerechneten Grundkopfschaden umgestellt; sonst ändert sich "
                f"nichts. Ein Kunde, der mit {entry} eintrat, ist dann {age} und zahlt bisher "
                f"{money(monthly, digits=0)} "
                "im Monat. Sein Mehrbeitrag wird mit dem Satz für Neukunden gezillmert. Wie hoch ist sein neuer "
                "Monatsbeitrag? Beide Beiträge verstehen sich ohne gesetzlichen Zuschlag.",
                answer=adjusted(required),
                unit="€",
                route=lambda r: r(adjusted(r(r["factor"] * calculated)), 2),
                explanation="Die Teuerung wird zum erreichten Alter versichert. In Euro:"
                + formula(
                    rf"B^n - B^a &= \frac{{({tex(required, 2)} - {tex(calculated)}) \cdot {tex(unit, 3)}}}"
                    rf"{{{tex(1 - costs.proportional)} \cdot {tex(a, 3)} - {tex(costs.zillmer)}}} = {tex(extra, 2)}",
                    rf"B^n / 12 &= {tex(monthly)} + {tex(extra, 2)} / 12 = {tex(adjusted(required), 2)}",
                ),
                mistakes={
                    "Der auslösende Faktor ist nicht der Faktor, um den der Beitrag steigt.": monthly
                    * required
                    / calculated,
                    "Das ist nur der Mehrbeitrag.": extra / 12,
                },
            ),
            _PROCEDURE,
        ],
    )


_SAVING_PROOF = Steps(
    "saving_proof",
    6,
    "Sei $K$ der Barwert aller Leistungen und Stückkosten und $c$ der Barwert dessen, was von 1 € Jahresbeitrag für "
    "sie bleibt. Zwei gleich alte Kunden wechseln in einen Tarif mit $K^z < K$ und demselben $c$; ihre verschiedenen "
    "Rückstellungen werden voll angerechnet. Zeigen Sie: Beide sparen denselben Betrag $B - B^z$ im Jahr.",
    lines=[
        Line(r"Vor dem Wechsel gilt für einen Kunden mit der Rückstellung $V$: $V + c \, B = K$.", "old"),
        Line(r"Nach dem Wechsel gilt $V + c \, B^z = K^z$.", "new", after=[]),
        Line(r"Die Differenz der Gleichungen ist $c \, (B - B^z) = K - K^z$.", after=["old", "new"]),
        Line(r"Aufgelöst nach $B - B^z$ hängt das nur vom Alter und den Tarifen ab, nicht von $V$."),
        Line(
            r"Nach dem Wechsel gilt $V + c \, B^z = K^z + \alpha \, B^z$.",
            wrong="Führt ein Wechsel zu einem niedrigeren Beitrag, so sind neue Abschlusskosten verboten.",
        ),
        Line(
            r"Nach dem Wechsel gilt $V \, K^z / K + c \, B^z = K^z$.",
            wrong="Die Rückstellung geht in voller Höhe mit, nicht im Verhältnis der Barwerte.",
        ),
    ],
)
_FUND_FORMULA = Formula(
    "fund_formula",
    7,
    "Ein Kunde unter 60 hat am Jahresanfang die Alterungsrückstellung $V > 0$ und daneben die Zusatzrückstellung $Z$. "
    "Er zahlt sofort den Jahresbeitrag $B$ und den gesetzlichen Zuschlag. Der Überzins auf beide Anfangsrückstellungen "
    "wird am Jahresende in gesetzlicher Höhe der Zusatzrückstellung gutgeschrieben; wer ausscheidet, vererbt sie. "
    "Wie hoch ist sie ein Jahr später? Setzen Sie die gesetzlichen Sätze als Zahlen ein.",
    left="Z'",
    symbols=[
        Symbol("Z", "Zusatzrückstellung", (10, 30)),
        Symbol("V", "Alterungsrückstellung", (40, 90)),
        Symbol("B", "Jahresbeitrag", (6, 12)),
        Symbol("i", "Rechnungszins", (0.01, 0.025)),
        Symbol("j", "erzielter Durchschnittszins, größer als der Rechnungszins", (0.03, 0.05)),
        Symbol("q", "Sterbewahrscheinlichkeit", (0.002, 0.01)),
        Symbol("w", "Wahrscheinlichkeit eines Stornos, bei dem vererbt wird", (0.005, 0.03)),
    ],
    answer="((Z + 0,1 B) (1 + i) + 0,9 (j - i) (V + Z)) / (1 - q - w)",
    explanation="Zusatzrückstellung und Zuschlag von 10 % tragen den Rechnungszins. Dazu kommen 90 % des Überzinses. "
    "Die Summe verteilt sich auf die Verbliebenen.",
    mistakes={
        "Gutgeschrieben werden 90 % des Überzinses.": "((Z + 0,1 B) (1 + i) + (j - i) (V + Z)) / (1 - q - w)",
        "Die Vererbung fehlt.": "(Z + 0,1 B) (1 + i) + 0,9 (j - i) (V + Z)",
        "Der Zuschlag trägt ein Jahr lang Rechnungszins.": "(Z (1 + i) + 0,1 B + 0,9 (j - i) (V + Z)) / (1 - q - w)",
    },
)
_USE = Choice(
    "use",
    4,
    "Angenommen, bis zu seinem 80. Geburtstag ist die Zusatzrückstellung nicht verbraucht. Was geschieht mit dem Rest?",
    options=[
        Option("Er senkt von da an seinen Beitrag.", "So steht es in § 150 Abs. 3 VAG.", right=True),
        Option("Er wird ihm in einer Summe ausgezahlt.", "Die Mittel sind für die Prämie gebunden."),
        Option(
            "Er bleibt für spätere Erhöhungen stehen.",
            "Das gilt nur bis 80; dann ist der Rest einzusetzen, und jede spätere Gutschrift sofort.",
        ),
        Option(
            "Er wird auf alle Versicherten des Tarifs verteilt.",
            "Vererbt wird nur beim Ausscheiden; der Rest steht ihm selbst zu.",
        ),
    ],
)
_RETURN = Essay(
    "advice",
    8,
    "Der Kunde fragt, ob er später wieder einen Tarif mit höheren Leistungen wählen kann und ob ein Wechsel zu einem "
    "anderen Versicherer nicht günstiger wäre. Beraten Sie ihn.",
    criteria=[
        "Das Recht zum Wechsel in gleichartige Tarife unter Anrechnung der Rückstellung bleibt (§ 204 VVG).",
        "Für Mehrleistungen darf der Versicherer einen Ausschluss oder Risikozuschlag und Wartezeit verlangen; "
        "Zuschlag und Wartezeit kann der Kunde durch einen Ausschluss abwenden.",
        "Zu einem anderen Versicherer geht nur der Übertragungswert mit: die Rückstellung aus dem gesetzlichen "
        "Zuschlag ganz, die des Tarifs höchstens bis zu der des Basistarifs (§ 14 Abs. 1 KVAV).",
    ],
)


@register("case.review.switch", "Ein Wechsel in den günstigeren Tarif")
def switch(draw: Draw) -> Case:
    client = texts.Client.drawn(draw, 0.58, 0.76)
    result, costs, age = client.switch, client.costs, client.age
    if not 360 < client.floor - result.full < result.full:
        raise Redraw
    (benefits, a), late = client.target_values, client.values["a"][65]
    lives = (teaching.tariff().commutation["D"].loc[client.values.index] / 10).round()
    grown, price = result.set_aside * lives[age] / lives[65], health.limiting_cost(12, a, costs)

    def cushioned(fund: float) -> float:
        return relief.relieve(fund, fund, late, costs).reduction / 12

    def full(r: Working) -> float:
        return r(health.adjustment(r(benefits), a, r["reserve"], 0, age, costs).limited) / 12

    return Case(
        f"{client.text} $D_x$ sind die diskontierten Lebenden.{client.table(lives)}",
        [
            Number(
                "reserve",
                5,
                "Wie hoch ist seine Alterungsrückstellung vor dem Wechsel, ohne die Zusatzrückstellung?",
                answer=client.reserve,
                unit="€",
                digits=0,
                route=lambda r: (
                    r(client.base * client.values["A"][age]) + r(costs.fixed * a) - r(price * client.monthly)
                ),
                explanation="Wir rechnen prospektiv mit dem heutigen Beitrag. In Euro:"
                + formula(client.reserve_line.replace("&", "")),
                mistakes={
                    "Die Stückkosten fehlen.": client.reserve - costs.fixed * a,
                    "Vom Beitrag geht der proportionale Zuschlag ab.": client.reserve
                    - costs.proportional * 12 * client.monthly * a,
                },
            ),
            Number(
                "full",
                5,
                "Wie hoch wäre der neue Monatsbeitrag, wenn sie ganz angerechnet würde?",
                answer=result.full / 12,
                unit="€",
                route=full,
                explanation="Neue Abschlusskosten fallen nicht an. In Euro:"
                + formula(client.full_line, rf"B^{{\text{{voll}}}} / 12 &= {tex(result.full / 12, 2)}"),
                mistakes={
                    "Der Beitrag sinkt nicht im Verhältnis der Kopfschäden.": client.monthly
                    * client.target
                    / client.base,
                    "Sinkt der Beitrag, so sind neue Abschlusskosten verboten.": result.full
                    / 12
                    / (1 - 12 * costs.zillmer / price),
                },
            ),
            _SAVING_PROOF,
            Number(
                "set_aside",
                6,
                "Welcher Teil der Rückstellung wird tatsächlich nicht auf den Beitrag angerechnet?",
                answer=result.set_aside,
                unit="€",
                digits=0,
                route=lambda r: (r(client.floor / 12, 2) - r["full"]) * r(price, 2),
                explanation="Die Untergrenze greift. Übrig bleibt der Barwert des Unterschieds, in Euro:"
                + formula(
                    client.floor_line,
                    rf"R &= ({tex(client.floor, 2)} - {tex(result.full, 2)}) \cdot {tex(1 - costs.proportional)} "
                    rf"\cdot {tex(a, 3)} = {tex(result.set_aside, 0)}",
                ),
                mistakes={
                    "Vom Unterschied der Bruttobeiträge geht der proportionale Zuschlag ab.": result.set_aside
                    / (1 - costs.proportional)
                },
            ),
            Number(
                "cushion",
                4,
                "Dieser Teil wächst bis 65 nur durch Rechnungszins und Vererbung. Welche Erhöhung des Monatsbeitrags "
                "kann er dann für immer auffangen? Die Tabelle gelte weiter.",
                answer=cushioned(grown),
                unit="€",
                route=lambda r: cushioned(r["set_aside"] * r(lives[age] / lives[65], 3)),
                explanation="In Euro:"
                + formula(
                    rf"Z_{{65}} &= {tex(result.set_aside, 0)} \cdot {tex(lives[age])} / {tex(lives[65])} "
                    rf"= {tex(grown, 0)}",
                    rf"\frac{{Z_{{65}}}}{{12 \cdot {tex(1 - costs.proportional)} \cdot {tex(late, 3)}}} &= "
                    + tex(cushioned(grown), 2),
                ),
                mistakes={"Zins und Vererbung bis 65 fehlen.": cushioned(result.set_aside)},
            ),
            _FUND_FORMULA,
            _USE,
            _RETURN,
        ],
    )
