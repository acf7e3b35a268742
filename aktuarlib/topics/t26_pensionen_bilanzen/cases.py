"""Topic 26: cases on one promise in several balance sheets, and on a year under IAS 19."""

from aktuarlib.pension import accounting
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t26_pensionen_bilanzen import texts

_MODIFIED = Formula(
    "modified_formula",
    7,
    "Für die Handelsbilanz wählt die Firma den modifizierten Teilwert: Eine gleichbleibende, jährlich vorschüssige "
    "Prämie ab Eintritt deckt den heutigen Barwert, wobei die vergangenen Prämien nur verzinst werden. Leiten Sie die "
    "Rückstellung nach $m$ von $n$ Dienstjahren her, unmittelbar vor der nächsten Prämie.",
    left="V",
    symbols=[
        Symbol("B", "heutiger Barwert der Leistungen", (50, 200)),
        Symbol("a", "heutige Aktivenrente bis zum Pensionsalter", (5, 18)),
        *("i", "v", "d", "m", "n"),
    ],
    answer="B ((1+i)^m - 1) / ((1+i)^m - 1 + d a)",
    explanation="Die vergangenen Prämien haben je Euro den Endwert $s_m = ((1+i)^m - 1)/d$ mit $d = i/(1+i)$. Aus "
    r"$P \, (s_m + a) = B$ folgt $V = B - P \, a = B \, s_m / (s_m + a)$. Wir erweitern mit $d$.",
    mistakes={
        "Die Prämien sind vorschüssig; Ihrem Endwert fehlt ein Jahr Zins.": "B ((1+i)^m - 1) / ((1+i)^m - 1 + i a)",
        "Die vergangenen Prämien sind aufzuzinsen, nicht abzuzinsen.": "B (1 - v^m) / (1 - v^m + d a)",
        "Das ist der zeitanteilige Barwert, kein Teilwert.": "B m / n",
    },
)
_SHARE_PROOF = Steps(
    "share_proof",
    8,
    "Sei $B_u$ der Barwert einer reinen Altersrente im Alter $u$ und $a^a_u$ die Aktivenrente. Zeigen Sie für den "
    "gewöhnlichen Teilwert nach $m > 0$ Jahren: Sein Anteil am Barwert ist größer als $1 - a^a_{x+m} / a^a_x$, wenn "
    "der Zins positiv ist und das Pensionsalter noch nicht erreicht.",
    lines=[
        Line(r"Der Teilwert ist ${}_mV_x = B_{x+m} - B_x \, a^a_{x+m} / a^a_x$.", "teilwert"),
        Line(r"Vor dem Pensionsalter wird nichts fällig, also ist $B_x = v^m \, {}_mp^a_x \, B_{x+m}$.", "value", []),
        Line(
            r"Einsetzen ergibt ${}_mV_x / B_{x+m} = 1 - v^m \, {}_mp^a_x \, a^a_{x+m} / a^a_x$.",
            "share",
            ["teilwert", "value"],
        ),
        Line(r"Bei positivem Zins ist $v^m \, {}_mp^a_x < 1$.", "less", []),
        Line(
            r"Abgezogen wird also weniger als $a^a_{x+m} / a^a_x$, und das ist die Behauptung.", after=["share", "less"]
        ),
        Line(
            r"Vor dem Pensionsalter wird nichts fällig, also ist $B_x = B_{x+m}$.",
            wrong="Auch ohne Zahlung wächst der Barwert durch Zins und Überleben.",
        ),
        Line(
            r"Der Teilwert ist ${}_mV_x = B_{x+m} - B_x \, a^a_x / a^a_{x+m}$.",
            wrong="Die Prämie ist der Barwert bei Eintritt, geteilt durch die Aktivenrente bei Eintritt.",
        ),
    ],
)
_GUARANTEE = Choice(
    "guarantee",
    4,
    "Angenommen, die Zusage garantierte schriftlich 1 % Erhöhung der laufenden Rente im Jahr, und mehr wäre dann nicht "
    "zu erwarten. Wie änderten sich die beiden Werte?",
    options=[
        Option(
            "Der Teilwert stiege, die Verpflichtung nach IAS 19 sänke.",
            "Eine feste Erhöhung zählt auch steuerlich, und nach IAS 19 fiele der Rententrend von 2 % auf 1 %.",
            right=True,
        ),
        Option(
            "Der Teilwert bliebe gleich, die Verpflichtung nach IAS 19 sänke.",
            "Steuerlich entfallen nur Erhöhungen, deren Zeitpunkt oder Umfang ungewiss ist.",
        ),
        Option(
            "Beide stiegen, weil eine Garantie hinzukommt.",
            "Die Garantie ersetzt die Anpassungsprüfung und damit den höheren Rententrend.",
        ),
        Option(
            "Der Teilwert bliebe gleich, die Verpflichtung nach IAS 19 stiege.",
            "Eine feste Erhöhung zählt auch steuerlich, und der Rententrend nach IAS 19 fiele.",
        ),
    ],
)
_COMMERCIAL = Essay(
    "commercial",
    7,
    "Darf die Firma den steuerlichen Wert oder den nach IAS 19 in ihre Handelsbilanz übernehmen? Begründen Sie.",
    criteria=[
        "Nicht den steuerlichen: Der Erfüllungsbetrag enthält die erwarteten Trends, und 6 % sind kein Marktzins.",
        "Auch nicht den nach IAS 19: Das HGB verlangt den Durchschnittszins aus zehn Jahren statt des Stichtagszinses.",
        "Übernehmen kann sie das PUC-Verfahren und die Trends; das HGB schreibt kein bestimmtes Verfahren vor.",
    ],
)


@register("case.accounting.valuation", "Eine Zusage für mehrere Bilanzen")
def valuation(draw: Draw) -> Case:
    member = texts.Member.drawn(draw)
    x, age, value, tax = member.entry, member.age, member.value(), accounting.TAX_INTEREST
    ages = [x, x + 1, age - 1, age]
    rows: dict[str, list[object]] = {
        "Alter": [*ages],
        "erreicht die Rente mit": [number(texts.reaching(u), 4) for u in ages],
        "vorschüssige Aktivenrente bis 65 bei 6 %": [number(texts.active(u, tax), 3) for u in ages],
    }

    def tax_line(u: int) -> str:
        return (
            rf"B_{{{u}}} &= R \cdot {tex(texts.reaching(u), 4)} \cdot 1{{,}}06^{{-{65 - u}}} \cdot "
            rf"{tex(texts.retired(tax), 3)} = {tex(member.tax_value(u), 2)}"
        )

    return Case(
        f"{member.text}Für Aktive gilt:{table(rows)}",
        [
            Number(
                "value",
                6,
                "Berechnen Sie mit den Annahmen für IAS 19 den Barwert der ganzen Altersrente am Stichtag.",
                answer=value,
                unit="€",
                digits=0,
                route=member.value,
                explanation=member.value_solution,
                mistakes={name: factor * value for name, factor in member.value_mistakes.items()},
            ),
            Number(
                "obligation",
                5,
                "Wie hoch ist die Verpflichtung nach IAS 19?",
                answer=member.share * value,
                unit="€",
                digits=0,
                route=lambda r: r(member.share, 4) * r["value"],
                explanation=member.share_solution,
                mistakes={name: share * value for name, share in member.share_mistakes.items()},
            ),
            Number(
                "teilwert",
                8,
                "Welche Rückstellung darf höchstens in der Steuerbilanz stehen?",
                answer=member.teilwert(),
                unit="€",
                digits=0,
                route=member.teilwert,
                explanation="Das Mindestalter war bei Eintritt erreicht. Es gelten 6 % und das heutige Gehalt; beide "
                "Trends bleiben weg. Der Teilwert in Euro:"
                + formula(
                    rf"R &= {tex(member.formula(member.career))} \cdot {tex(member.pay)} = {tex(member.today, 2)}",
                    tax_line(x),
                    tax_line(age),
                    rf"V &= B_{{{age}}} - B_{{{x}}} \cdot {tex(texts.active(age, tax), 3)} / "
                    rf"{tex(texts.active(x, tax), 3)} = {tex(member.teilwert(), 0)}",
                ),
                mistakes={
                    "Das ist der Barwert; die ausstehenden Prämien sind abzuziehen.": member.tax_value(age),
                    "Ungewisse Gehaltserhöhungen zählen steuerlich nicht.": member.teilwert()
                    * (1 + member.trend) ** (member.left - 1),
                },
            ),
            _SHARE_PROOF,
            _GUARANTEE,
            _MODIFIED,
            _COMMERCIAL,
        ],
    )


_NET_LIABILITY = Formula(
    "net_formula",
    6,
    "Die Nettoschuld ist die Verpflichtung abzüglich des Planvermögens. Welche Nettoschuld ist am Jahresende zu "
    "erwarten, wenn alle Zahlungen so fließen wie oben und es keine Neubewertung gibt?",
    left="N_1",
    symbols=[
        Symbol("N", "Nettoschuld am Jahresanfang", (50, 90)),
        Symbol("C", "Dienstzeitaufwand", (3, 6)),
        Symbol("R", "gezahlte Renten", (4, 9)),
        Symbol("E", "Einzahlung in das Planvermögen", (1, 5)),
        "i",
    ],
    answer="(N + C) (1 + i) - R (1 + i/2) - E",
    explanation="Verpflichtung und Vermögen tragen denselben Zins, also auch ihre Differenz. Die Renten zahlt die "
    "Firma selbst; sie senken nur die Verpflichtung und sparen ein halbes Jahr Zins. Die Einzahlung kommt ohne Zins "
    "hinzu.",
    mistakes={
        "Der Dienstzeitaufwand ist zum Jahresanfang bewertet und trägt Zins.": "N (1 + i) + C - R (1 + i/2) - E",
        "Die Renten kommen nicht aus dem Planvermögen und senken deshalb die Nettoschuld.": "(N + C) (1 + i) - E",
        "Die Renten sparen ein halbes Jahr Zins.": "(N + C) (1 + i) - R - E",
    },
)
_NOTE = Choice(
    "note",
    4,
    "Ein Entwurf für den Anhang enthält vier Sätze. Welcher ist falsch?",
    ordered=True,
    options=[
        Option(
            "Der Zins richtet sich nach der Rendite erstklassiger Unternehmensanleihen am Stichtag.",
            "So verlangt es IAS 19.",
        ),
        Option(
            "Ein höherer Zins am Jahresende senkt die Verpflichtung, ohne den Gewinn dieses Jahres zu ändern.",
            "Die Wirkung ist eine Neubewertung und steht im sonstigen Ergebnis.",
        ),
        Option(
            "Einzahlungen in das Planvermögen senken die Nettoschuld und sind kein Aufwand.",
            "Sie tauschen nur Geld gegen Planvermögen.",
        ),
        Option(
            "Neubewertungen werden in den Folgejahren nach und nach in den Gewinn umgebucht.",
            "Sie laufen auch später nicht durch die Gewinn- und Verlustrechnung.",
            right=True,
        ),
    ],
)
_OUTSOURCING = Essay(
    "outsourcing",
    7,
    "Für neue Zusagen erwägt die Firma eine Unterstützungskasse oder eine Pensionskasse. Vergleichen Sie beide mit der "
    "Direktzusage: Anspruch der Mitarbeiter, Aufsicht, Handelsbilanz und Haftung der Firma.",
    criteria=[
        "Die Pensionskasse gewährt einen Rechtsanspruch, die Unterstützungskasse nicht.",
        "Nur die Pensionskasse steht unter Versicherungsaufsicht.",
        "Für beide mittelbaren Wege verlangt das HGB keine Rückstellung; Kapitalgesellschaften nennen einen Fehlbetrag "
        "im Anhang.",
        "Die Firma steht weiter für die zugesagte Leistung ein, außer bei einer reinen Beitragszusage.",
    ],
)


@register("case.accounting.movement", "Ein Geschäftsjahr nach IAS 19")
def movement(draw: Draw) -> Case:
    year = texts.drawn_year(draw)
    rate, closing = texts.drawn_close(draw, year)
    assets = accounting.Movement(round(year.opening * draw.number(0.3, 0.6, 0.01), -1), year.interest)
    hoped, paid_in = draw.number(0.05, 0.06, 0.005), draw.integer(200, 600, 50)
    held = round(assets.opening * draw.number(0.97, 1.09, 0.005) + paid_in, -1)
    expense = year.added + year.interest_cost - assets.interest_cost
    loss, gain = year.remeasurement(closing), assets.remeasurement(held - paid_in)
    if abs(loss - gain) < 150:
        raise Redraw
    return Case(
        f"{texts.year_text(year)}\n\nDas Planvermögen hat am Jahresanfang den Zeitwert "
        f"{money(assets.opening, 'T€', 0)}; die Firma erhofft sich davon {percent(hoped, None)} Rendite. Am letzten "
        f"Tag des Jahres zahlt sie {money(paid_in, 'T€', 0)} ein. Danach ist es {money(held, 'T€', 0)} wert. Die "
        f"Verpflichtung beträgt am Jahresende {money(closing, 'T€', 0)} beim Zins {percent(rate, 1)}.",
        [
            Number(
                "interest",
                3,
                "Berechnen Sie den Zinsaufwand auf die Verpflichtung.",
                answer=year.interest_cost,
                unit="T€",
                digits=1,
                route=lambda _: year.interest_cost,
                explanation="Es gilt der Zins vom Jahresanfang. In T€:"
                + formula(texts.interest_line(year).replace("&", "")),
                mistakes=texts.interest_mistakes(year, rate),
            ),
            Number(
                "expense",
                4,
                "Welcher Aufwand steht insgesamt in der Gewinn- und Verlustrechnung?",
                answer=expense,
                unit="T€",
                digits=1,
                route=lambda r: year.added + r["interest"] - r(assets.interest_cost, 1),
                explanation="Dienstzeitaufwand und Nettozins; das Vermögen trägt den Zins der Verpflichtung. In T€:"
                + formula(
                    rf"{tex(year.added)} + {tex(year.interest_cost, 2)} - {tex(year.interest)} \cdot "
                    rf"{tex(assets.opening)} = {tex(expense, 1)}"
                ),
                mistakes={
                    "Die erhoffte Rendite spielt keine Rolle.": expense - (hoped - year.interest) * assets.opening,
                    "Der Zinsertrag des Planvermögens wird verrechnet.": expense + assets.interest_cost,
                },
            ),
            Number(
                "other",
                6,
                "Welcher Betrag steht im sonstigen Ergebnis? Geben Sie einen Verlust positiv, einen Gewinn negativ an.",
                answer=loss - gain,
                unit="T€",
                digits=1,
                route=lambda r: closing - held - (year.opening - assets.opening) - r["expense"] + year.paid + paid_in,
                explanation="Die Nettoschuld $N$ steigt um den Aufwand und sinkt um alles, was die Firma zahlt. Der "
                "Rest $X$ ihrer Änderung ist Neubewertung. In T€:"
                + formula(
                    rf"N_0 &= {tex(year.opening)} - {tex(assets.opening)} = {tex(year.opening - assets.opening)}",
                    rf"N_1 &= {tex(closing)} - {tex(held)} = {tex(closing - held)}",
                    rf"X &= N_1 - N_0 - {tex(expense, 1)} + {tex(year.paid)} + {paid_in} = {tex(loss - gain, 1)}",
                ),
                mistakes={
                    "Die Neubewertung des Planvermögens fehlt.": loss,
                    "Die Einzahlung ist kein Ertrag des Planvermögens.": loss - gain - paid_in,
                },
            ),
            _NET_LIABILITY,
            _NOTE,
            _OUTSOURCING,
        ],
    )
