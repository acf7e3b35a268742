"""Topic 20: a portfolio of short term covers, and one year in the life of an endowment."""

from math import sqrt

from aktuarlib.life.contract import Contract, normal_quantile
from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Number, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t20_basismodell.exercises import QUANTILES, rates


def _extract(age: int, years: int) -> str:
    shown = {"Alter": range(age, age + years), "$q_x$": [number(q, 4) for q in rates(age, years)]}
    return "\n\nDie Tafel gilt für beide Geschlechter (Lehrgrundlage):" + table(shown, across=True)


_SIZE = Formula(
    "size",
    6,
    r"Allgemein habe ein Vertrag den Barwert $\mu$ und die Standardabweichung $\sigma$. Die Einmalprämie sei "
    r"$(1 + \rho) \, \mu$. Bei welcher Zahl $N$ von Verträgen reichen die Prämien gerade mit der Sicherheit, die zum "
    "Normalquantil $u$ gehört? Runden Sie nicht.",
    left="N",
    symbols=[
        Symbol("mu", "Barwert", (5, 9)),
        Symbol("sigma", "Standardabweichung", (10, 40)),
        Symbol("rho", "relativer Zuschlag", (0.05, 0.3)),
        Symbol("u", "Normalquantil", (1.3, 2.6)),
    ],
    answer="(u sigma / (rho mu))^2",
    explanation=r"Die Zuschläge müssen die Schwankung decken: $N \rho \mu = u \sqrt N \, \sigma$.",
    mistakes={
        "Das ist die Wurzel aus der Zahl der Verträge.": "u sigma / (rho mu)",
        "Für die Schwankung steht nur der Zuschlag bereit, nicht die ganze Prämie.": "(u sigma / ((1 + rho) mu))^2",
    },
)
_CANTELLI = Steps(
    "cantelli",
    7,
    "Wer sein Darlehen am Ende des Jahres $t+1$ vorzeitig ablöst, kündigt und erhält die Reserve ${}_{t+1}V$. Von "
    "denen, die zu Beginn dieses Jahres versichert sind, tut das der Anteil $s$; der Anteil $q$ stirbt wie bisher, "
    "und dann wird $S$ gezahlt. Zeigen Sie, dass die Reserven $V^*$ mit Storno gleich den Reserven $V$ ohne Storno "
    "sind. Beginnen Sie mit dem Induktionsanfang.",
    lines=[
        Line("Bei Ablauf ist ${}_3V^* = 0 = {}_3V$.", "start"),
        Line("Angenommen, es gilt schon ${}_{t+1}V^* = {}_{t+1}V$.", "assumed"),
        Line(
            r"Mit Storno ist ${}_tV^* = v \, (q S + s \; {}_{t+1}V + (1 - q - s) \; {}_{t+1}V^*)$.", "lapse", after=[]
        ),
        Line(r"Dann fällt $s$ heraus: ${}_tV^* = v \, (q S + (1 - q) \; {}_{t+1}V)$.", after=["assumed", "lapse"]),
        Line("Rechts steht ${}_tV$. Rückwärts folgt so ${}_tV^* = {}_tV$ für alle $t$."),
        Line(
            r"Mit Storno ist ${}_tV^* = v \, (q S + s \; {}_{t+1}V + (1 - q) \; {}_{t+1}V^*)$.",
            wrong="Wer kündigt, braucht keine Reserve mehr; er wäre doppelt gezählt.",
        ),
        Line(
            r"Mit Storno ist ${}_tV^* = v \, (q S + (1 - q - s) \; {}_{t+1}V^*)$.",
            wrong="Die Zahlung an die Kündigenden fehlt.",
        ),
    ],
)
_DOUBLED = Choice(
    "doubled",
    3,
    "Der Vertrieb will das Geschäft verdoppeln, entweder mit doppelten Summen oder mit doppelt so vielen Kunden. "
    "Was geschieht mit dem nötigen Zuschlag in Prozent des Barwerts?",
    options=[
        Option(
            "Er sinkt nur bei doppelter Kundenzahl, und zwar um knapp 30 %.",
            "Er fällt mit der Wurzel aus der Zahl der Verträge; die Summe kürzt sich heraus.",
            right=True,
        ),
        Option(
            "Er sinkt nur bei doppelter Kundenzahl, und zwar auf die Hälfte.", "Dafür braucht es die vierfache Zahl."
        ),
        Option(
            "Er sinkt in beiden Fällen, und zwar um jeweils knapp 30 %.", "Doppelte Summen bringen keinen Ausgleich."
        ),
        Option(
            "Er sinkt in beiden Fällen, und zwar jeweils auf die Hälfte.",
            "Doppelte Summen ändern ihn nicht, und die Hälfte braucht die vierfache Zahl.",
        ),
    ],
)
_ONE_PLANT = Essay(
    "one_plant",
    4,
    "Es stellt sich heraus, dass alle Versicherten im selben Werk arbeiten. Was bedeutet das für Ihre Ergebnisse?",
    criteria=[
        "Ein Unglück kann viele zugleich treffen; die Leben sind nicht mehr unabhängig.",
        "Bei gleicher Tafel bleibt der Barwert, doch positive Kovarianzen erhöhen die Varianz des Bestands.",
        "Das berechnete Kapital ist zu klein, und die Normalnäherung ist fraglich.",
    ],
)


@register("case.basic_model.loans", "Ein Bestand von Restschuldversicherungen")
def loans(draw: Draw) -> Case:
    age, part, count = draw.integer(45, 62), draw.integer(8_000, 25_000, 1_000), draw.integer(3_000, 12_000, 500)
    level = draw.choice(list(QUANTILES))
    cover, u = Contract(rates(age, 3), 0.01, [3 * part, 2 * part, part]), QUANTILES[level]
    chances, amounts, mean, spread = cover.probabilities[:3], cover.losses[:3], cover.mean, sqrt(cover.variance)
    square, capital = float(chances @ amounts**2), normal_quantile(mean, cover.variance, count, u)
    outcomes = {
        "Tod im Jahr": ["1", "2", "3"],
        "Wert in €": [number(amount) for amount in amounts],
        "Wahrscheinlichkeit": [number(chance, 7) for chance in chances],
    }
    numbers = [
        Number(
            "mean",
            5,
            "Berechnen Sie den Barwert der Leistungen eines Vertrags.",
            answer=mean,
            unit="€",
            route=lambda r: sum(
                r(chance, significant=5) * r(amount) for chance, amount in zip(chances, amounts, strict=True)
            ),
            explanation="Jede Summe wird vom Ende ihres Jahres abgezinst. Sterben kann nur, wer die Jahre davor "
            f"überlebt hat.{table(outcomes)}Der Barwert ist die Summe der Produkte; bei Erleben ist der Wert null.",
            mistakes={
                "Sterben kann nur, wer die Jahre davor überlebt hat.": cover.rates @ amounts,
                "Gezahlt wird am Ende des Todesjahres, nicht an seinem Anfang.": 1.01 * mean,
            },
        ),
        Number(
            "spread",
            6,
            "Berechnen Sie die Standardabweichung seines Erfüllungsbetrags.",
            answer=spread,
            unit="€",
            digits=0,
            route=lambda r: sqrt(r(square, significant=5) - r["mean"] ** 2),
            explanation="Die quadrierten Werte, mit denselben Wahrscheinlichkeiten gewichtet, geben das zweite Moment:"
            + formula(rf"\sigma = \sqrt{{{tex(square, 0)} - {tex(mean, 2)}^2}} = {tex(spread, 2)}"),
            mistakes={"Vom zweiten Moment geht noch das Quadrat des Barwerts ab.": sqrt(square)},
        ),
        Number(
            "capital",
            4,
            f"Welches Kapital reicht zu Beginn mit der Wahrscheinlichkeit {percent(level, None)} für alle Leistungen "
            f"des Bestands? Nähern Sie mit dem Normalquantil {number(u, 3)}.",
            answer=capital,
            unit="€",
            digits=0,
            route=lambda r: count * r["mean"] + u * r(sqrt(count), significant=5) * r["spread"],
            explanation="Erwartungswerte und Varianzen addieren sich. In €:"
            + formula(
                rf"{tex(count)} \cdot {tex(mean, 4)} + {tex(u)} \cdot \sqrt{{{tex(count)}}} \cdot {tex(spread, 2)}"
            ),
            mistakes={
                "Es addieren sich die Varianzen, nicht die Standardabweichungen.": count * (mean + u * spread),
                "Das ist nur der Zuschlag; der Barwert kommt hinzu.": capital - count * mean,
            },
        ),
    ]
    return Case(
        f"Ein Versicherer sichert im Jahr 2026 die Darlehen von {number(count, 0)} Personen im Alter {age} ab, gegen "
        f"Einmalprämie. Jedes Darlehen beträgt {money(3 * part, digits=0)} und wird in drei gleichen Raten am "
        "Jahresende getilgt. Bei Tod zahlt der Versicherer am Ende des Todesjahres die Schuld, die zu Beginn dieses "
        "Jahres bestand. Die Leben sind unabhängig, der Rechnungszins ist 1 %, und Kosten bleiben außer Betracht. "
        f"Rechnen Sie mit mindestens fünf gültigen Stellen.{_extract(age - 1, 6)}",
        [*numbers, _SIZE, _DOUBLED, _ONE_PLANT, _CANTELLI],
    )


_RETROSPECTIVE = Formula(
    "retrospective",
    8,
    "Drücken Sie die Reserve nach $t$ Jahren retrospektiv aus, also nur durch Barwerte der ersten $t$ Jahre; $x$ ist "
    "das Eintrittsalter.",
    left="{}_tV",
    symbols=["P", "S", "ä(x,n)", "A(x,n)", "E(x,n)", "v", "d", "x", "t"],
    answer="(P ä(x,t) - S (A(x,t) - E(x,t))) / E(x,t)",
    explanation="Vom Barwert der bisherigen Prämien geht der des bisherigen Todesfallschutzes ab; das ist die "
    "gemischte Versicherung ohne ihre Erlebensfallleistung. Die Division durch ${}_tE_x$ verzinst den Rest und "
    "verteilt ihn auf die Überlebenden.",
    mistakes={
        "Der Rest verteilt sich nur auf die Überlebenden.": "(P ä(x,t) - S (A(x,t) - E(x,t))) / v^t",
        "Bisher gab es nur Todesfallschutz, keine Ablaufleistung.": "(P ä(x,t) - S A(x,t)) / E(x,t)",
        "Das ist der Wert zu Vertragsbeginn.": "P ä(x,t) - S (A(x,t) - E(x,t))",
    },
)
_COVARIANCE = Steps(
    "covariance",
    7,
    "Zu Vertragsbeginn sei $T$ der Erfüllungsbetrag der Todesfallleistung und $Z$ jener der Ablaufleistung. Zeigen "
    r"Sie: $\operatorname{Var}(T + Z) < \operatorname{Var}(T) + \operatorname{Var}(Z)$.",
    lines=[
        Line("Tod und Erleben schließen einander aus, also ist stets $T \\, Z = 0$."),
        Line(r"Daher ist $\operatorname{Cov}(T, Z) = -E(T) \, E(Z)$."),
        Line("Beide Barwerte sind positiv, die Kovarianz ist also negativ.", "negative"),
        Line(
            r"Stets gilt $\operatorname{Var}(T + Z) = \operatorname{Var}(T) + \operatorname{Var}(Z) "
            r"+ 2 \operatorname{Cov}(T, Z)$.",
            "sum",
            after=[],
        ),
        Line("Der dritte Summand ist kleiner als null; das ist die Behauptung.", after=["negative", "sum"]),
        Line(
            "Tod und Erleben schließen einander aus, also sind $T$ und $Z$ unabhängig.",
            wrong="Wer das eine kennt, weiß etwas über das andere; sie sind abhängig.",
        ),
        Line(
            r"Daher ist $\operatorname{Cov}(T, Z) = E(T \, Z) = 0$.",
            wrong="Das Produkt der Erwartungswerte geht noch ab.",
        ),
    ],
)
_THIELE = Choice(
    "thiele",
    4,
    r"Eine Kollegin überträgt den Vertrag in stetige Zeit, mit Zinsintensität $\delta$, Sterbeintensität $\mu$ und "
    r"Prämienrate $\pi$. Sie betrachtet eine kurze Spanne $h$. Welche ihrer Zeilen ist als erste falsch?",
    ordered=True,
    options=[
        Option(r"Zins und Prämie bringen etwa $(\delta \, V(t) + \pi) \, h$ ein.", "Diese Zeile stimmt."),
        Option(r"Die Person stirbt etwa mit der Wahrscheinlichkeit $\mu \, h$.", "So ist die Intensität definiert."),
        Option(
            r"Also ist $V(t+h) - V(t) \approx (\delta \, V(t) + \pi - \mu \, S) \, h$.",
            "Beim Tod wird die Reserve frei; er kostet nur das riskierte Kapital.",
            right=True,
        ),
        Option(
            r"Für $h \to 0$ folgt $V'(t) = \delta \, V(t) + \pi - \mu \, S$.", "Das folgt richtig aus der Zeile davor."
        ),
    ],
)
_METHODS = Essay(
    "methods",
    7,
    "Ein Prüfer fragt, ob man die Reserve aus der Vergangenheit fortschreiben darf, statt die Zukunft zu bewerten. "
    "Wann führt beides zum selben Wert, wann nicht, und was verlangt das Handelsrecht?",
    criteria=[
        "Gleich sind beide, wenn die Prämie das Äquivalenzprinzip erfüllt und überall dieselben "
        "Rechnungsgrundlagen gelten.",
        "Werden Zins oder Tafel für die Zukunft geändert, so zeigt nur die prospektive Reserve den neuen Bedarf.",
        "§ 341f Abs. 1 HGB verlangt die prospektive Methode.",
        "Retrospektiv wird nur gerechnet, wenn sich künftige Verpflichtungen und Beiträge nicht bewerten lassen.",
    ],
)


@register("case.basic_model.one_year", "Ein Jahr einer gemischten Versicherung")
def one_year(draw: Draw) -> Case:
    age, n, t = draw.integer(38, 50), draw.integer(18, 25), draw.integer(4, 7)
    total, count = draw.integer(40_000, 150_000, 10_000), draw.integer(2_000, 9_000, 500)
    cover = Contract(rates(age, n), 0.009, total, maturity=total).priced()
    q, premium, now, then = cover.rates[t], cover.premiums[0], cover.reserves[t], cover.reserves[t + 1]
    grown, deaths = 1.009 * (now + premium), sqrt(count * q * (1 - q))
    numbers = [
        Number(
            "reserve",
            6,
            f"Berechnen Sie die Reserve nach {t + 1} Jahren.",
            answer=then,
            unit="€",
            route=lambda r: (r(1.009 * (r(now, 2) + r(premium, 2))) - q * total) / (1 - q),
            explanation=f"Es gilt die Sterbewahrscheinlichkeit des Alters {age + t}. In €:"
            + formula(
                rf"\frac{{({tex(now, 2)} + {tex(premium, 2)}) \cdot 1{{,}}009 - {tex(q)} \cdot "
                rf"{tex(total)}}}{{{tex(1 - q)}}}"
            ),
            mistakes={
                "Der Rest verteilt sich nur auf die Überlebenden.": grown - q * total,
                "Sie haben die Zeile des nächsten Alters genommen.": (
                    (grown - cover.rates[t + 1] * total) / (1 - cover.rates[t + 1])
                ),
            },
        ),
        Number(
            "savings",
            5,
            f"Wie viel von der Prämie des {t + 1}. Jahres ist Sparprämie?",
            answer=cover.savings_premiums[t],
            unit="€",
            route=lambda r: r(r["reserve"] / 1.009) - r(now, 2),
            explanation="Die Sparprämie füllt die alte Reserve auf die abgezinste neue auf. In €:"
            + formula(rf"P^S = {tex(then, 2)} / 1{{,}}009 - {tex(now, 2)}"),
            mistakes={
                "Das ist die Risikoprämie.": cover.risk_premiums[t],
                "Einen Teil des Zuwachses bringt der Zins.": then - now,
            },
        ),
        Number(
            "spread",
            8,
            f"Zu Beginn dieses Jahres bestehen {number(count, 0)} solche Verträge auf unabhängige Leben. Welche "
            "Standardabweichung hat ihr gesamtes Ergebnis dieses Jahres, bewertet zum Jahresende? Nur die Zahl der "
            "Toten ist zufällig.",
            answer=cover.at_risk[t] * deaths,
            unit="€",
            digits=0,
            route=lambda r: (total - r["reserve"]) * r(deaths, significant=4),
            explanation="Jeder Tod kostet das riskierte Kapital, und die Zahl der Toten ist binomialverteilt. In €:"
            + formula(
                rf"({tex(total)} - {tex(then, 2)}) \cdot \sqrt{{{tex(count)} \cdot {tex(q)} \cdot {tex(1 - q)}}}"
            ),
            mistakes={
                "Beim Tod wird die Reserve frei; er kostet nur das riskierte Kapital.": total * deaths,
                "Abgezogen wird die Reserve am Ende des Jahres.": (total - now) * deaths,
            },
        ),
    ]
    return Case(
        f"Eine gemischte Versicherung über $S$ = {money(total, digits=0)} wurde 2019 im Alter {age} "
        f"für $n$ = {n} Jahre "
        f"abgeschlossen. Die Nettoprämie $P$ = {money(premium)} ist jährlich vorschüssig fällig, die Todesfallleistung "
        f"am Ende des Todesjahres. Der Rechnungszins ist 0,9 %; Kosten bleiben außer Betracht. Nach {t} Jahren beträgt "
        f"die Reserve {money(now)}. Alle Reserven gelten vor der Prämienzahlung.{_extract(age + t - 2, 5)}",
        [*numbers, _RETROSPECTIVE, _METHODS, _COVARIANCE, _THIELE],
    )
