"""Topic 24: cases on the added reserve, and on the Sicherungsbedarf and duration."""

from aktuarlib.practice.casebook import register
from aktuarlib.practice.catalogue import Draw, Redraw
from aktuarlib.practice.formulas import Symbol
from aktuarlib.practice.parts import Choice, Essay, Formula, Line, Option, Steps
from aktuarlib.practice.situation import Case
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, percent, permille
from aktuarlib.topics.t24_zinszusatzreserve import workings
from aktuarlib.topics.t24_zinszusatzreserve.exercises import swap_rates

_FORMULA = Formula(
    "formula",
    6,
    "Leiten Sie eine Formel für die Zinszusatzreserve des Vertrags her, wenn der Referenzzins $r$ unter $i$ liegt und "
    "die Restlaufzeit $n$ mehr als 15 Jahre beträgt.",
    left="ZZR",
    symbols=["S", "i", "v", workings.REFERENCE, Symbol("n", "Restlaufzeit", range(17, 29))],
    answer="S / ((1 + r)^15 (1 + i)^(n - 15)) - S / (1 + i)^n",
    explanation="Die Zahlung wird über die nächsten 15 Jahre mit $r$ abgezinst und über die übrigen $n - 15$ mit $i$. "
    "Davon geht die Rückstellung zum Rechnungszins ab.",
    mistakes={
        "Der Referenzzins gilt nur für die nächsten 15 Jahre.": "S / (1 + r)^n - S / (1 + i)^n",
        "Das ist die ganze Rückstellung; gefragt ist der Mehrbetrag.": "S / ((1 + r)^15 (1 + i)^(n - 15))",
        "Sie haben die Zeiträume der beiden Zinssätze vertauscht.": "S / ((1 + i)^15 (1 + r)^(n - 15)) - S / (1 + i)^n",
    },
)
_ANNUITY_PROOF = Steps(
    "missing_interest",
    7,
    "Ein zweiter Vertrag zahlt eine Zeitrente und endet binnen 15 Jahren. Zu Beginn des Jahres $k+1$ ist die Rate $R$ "
    "fällig; unmittelbar davor ist seine Rückstellung $V_k$ zum Rechnungszins und $V'_k$ zum Referenzzins. Zeigen Sie "
    r"für $Z_k = V'_k - V_k$, dass die Zusatzreserve genau die fehlenden Zinsen hergibt: "
    r"$Z_k (1+r) - Z_{k+1} = (i-r)(V_k - R)$.",
    lines=[
        Line("Zum Rechnungszins gilt $V_{k+1} = (V_k - R)(1+i)$.", "plain"),
        Line("Zum Referenzzins gilt $V'_{k+1} = (V'_k - R)(1+r)$.", "raised", after=[]),
        Line("Die Differenz ist $Z_{k+1} = (V'_k - R)(1+r) - (V_k - R)(1+i)$.", after=["plain", "raised"]),
        Line(
            "Mit $V'_k = V_k + Z_k$ wird daraus $Z_{k+1} = Z_k (1+r) + (V_k - R)(r-i)$; Umstellen beendet den Beweis."
        ),
        Line(
            "Zum Referenzzins gilt $V'_{k+1} = V'_k (1+r) - R$.",
            wrong="Die Rate ist zu Jahresbeginn fällig und wird nicht mehr verzinst.",
        ),
        Line(
            "Die Differenz ist $Z_{k+1} = Z_k (1+r)$, weil sich die Raten aufheben.",
            wrong="Die beiden Rückstellungen wachsen mit verschiedenen Zinssätzen.",
        ),
    ],
)
_NEXT_YEAR = Choice(
    "next_year",
    4,
    "Der Referenzzins sei am nächsten Stichtag derselbe. Welchen Zins muss der Versicherer bis dahin auf die "
    "Deckungsrückstellung dieses Vertrags samt Zinszusatzreserve verdienen, um keinen Verlust zu machen?",
    options=[
        Option(
            "Den Rechnungszins, weil ein weiteres Jahr in die 15 Jahre nachrückt.",
            "Auch am nächsten Stichtag gelten 15 Jahre mit dem Referenzzins; weggefallen ist eines mit dem "
            "Rechnungszins.",
            right=True,
        ),
        Option(
            "Den Referenzzins, weil die Lücke der nächsten 15 Jahre zurückgelegt ist.",
            "Das gilt erst, wenn der Vertrag höchstens noch 15 Jahre läuft.",
        ),
        Option(
            "Das Mittel beider Sätze, gewichtet mit den Jahren, in denen sie gelten.",
            "Das wäre die mittlere Verzinsung bis zum Ablauf, wenn die 15 Jahre nicht mitwanderten.",
        ),
        Option(
            "Die Differenz beider Sätze, weil die Reserve den Referenzzins schon enthält.",
            "Die Rückstellung ist abgezinst; sie enthält keine künftigen Zinsen in Höhe des Referenzzinses.",
        ),
    ],
)
_BOARD = Essay(
    "board",
    6,
    "Ein Vorstand fragt, warum die Zinszusatzreserve nicht einfach dem Marktzins folgt und wer sie am Ende bezahlt. "
    "Antworten Sie ihm.",
    criteria=[
        "Der Bestand an Kapitalanlagen wird nur nach und nach neu angelegt; seine Erträge folgen dem Markt langsam.",
        "Zehnjahresmittel und Korridor verhindern, dass die Reserve mit jedem Ausschlag auf- und abgebaut wird.",
        "Der Aufbau mindert den Rohüberschuss und damit vor allem die Überschussbeteiligung.",
        "Die Auflösung erhöht ihn später wieder; an den garantierten Leistungen ändert sich nichts.",
    ],
)


@register("case.zzr.year_end", "Der Jahresabschluss")
def year_end(draw: Draw) -> Case:
    previous, means, current = swap_rates(draw, moving=True)
    amount, years, interest = draw.integer(40_000, 150_000, 5000), draw.integer(17, 24), draw.choice([0.0275, 0.0325])
    rate = workings.reference_rate(previous, means[1:], current)
    added = workings.single_payment(amount, years, interest, rate.answer, key="rate")
    return Case(
        f"Sie bereiten einen Jahresabschluss vor. Ein beitragsfreier Vertrag zahlt $n$ = {years} Jahre nach dem "
        f"Stichtag $S$ = {money(amount, digits=0)}; sein Rechnungszins ist $i$ = {percent(interest)}. Sterblichkeit "
        "und Kosten bleiben außer Betracht, und es gilt § 5 DeckRV.\n\nDie Zinsen sind erfunden, die Jahre fortlaufend "
        f"gezählt. Der zehnjährige Swapsatz hatte diese Jahresmittel:{workings.swap_table(11, means)}"
        f"Im Geschäftsjahr 11 liegt er von Januar bis September im Mittel bei {percent(current)}. Der Referenzzins des "
        f"Vorjahres ist {percent(previous)}.",
        [
            rate.part("rate", 6, "Bestimmen Sie den Referenzzins. Runden Sie Differenzen dem Betrag nach auf."),
            _FORMULA,
            added.part("added", 6, "Berechnen Sie die Zinszusatzreserve, mit Faktoren auf fünf Nachkommastellen."),
            _NEXT_YEAR,
            _ANNUITY_PROOF,
            _BOARD,
        ],
    )


_MATCHING = Formula(
    "matching",
    8,
    "Eine Verpflichtung mit der Duration $D$ soll durch zwei Nullkuponanleihen mit den Laufzeiten $m < D < n$ bedeckt "
    "werden. Marktwert und Ableitung nach dem Zins sollen auf beiden Seiten übereinstimmen. Welcher Anteil $w$ des "
    "Marktwerts gehört in die längere Anleihe?",
    left="w",
    symbols=[
        Symbol("D", "Duration der Verpflichtung", (13.2, 14.8)),
        Symbol("m", "kurze Laufzeit", range(3, 12)),
        Symbol("n", "lange Laufzeit", range(16, 30)),
        Symbol("y", "Marktzins", (0.005, 0.04)),
    ],
    answer="(D - m) / (n - m)",
    explanation="Ein Barwert $B$ mit der Duration $D$ hat die Ableitung $-B D / (1+y)$. Eine Nullkuponanleihe hat "
    "ihre Laufzeit als Duration. Bei gleichem Marktwert muss also gelten:" + formula(r"(1-w) \, m + w \, n = D ."),
    mistakes={
        "Das ist der Anteil der kürzeren Anleihe.": "(n - D) / (n - m)",
        "Auch die kürzere Anleihe trägt zur Duration bei.": "D / n",
        "Der Faktor 1/(1+y) steht auf beiden Seiten und kürzt sich.": "(D / (1 + y) - m) / (n - m)",
    },
)
_PULL_TO_PAR = Steps(
    "coupons",
    7,
    "Eine Anleihe mit Nennwert 1 zahlt noch $n$ Jahre lang nachschüssig den Kupon $c$. Der Marktzins ist $y > 0$, "
    r"$v = 1/(1+y)$ und $a = v + \dots + v^n$. Zeigen Sie, dass ihr Marktwert $B$ um $(c - y) \, a$ über dem Nennwert "
    r"liegt.",
    lines=[
        Line(r"Kupons und Tilgung sind zusammen $B = c \, a + v^n$ wert.", "value"),
        Line("Die geometrische Reihe ergibt $a = (1 - v^n) / y$.", after=[]),
        Line(r"Nach dem Abzinsungsfaktor aufgelöst heißt das $v^n = 1 - y \, a$.", "solved"),
        Line(r"Einsetzen liefert $B - 1 = c \, a - y \, a$.", after=["value", "solved"]),
        Line(
            "Die geometrische Reihe ergibt $a = (1 - v^n) / (1 - v)$.",
            wrong="Das ist der Barwert vorschüssiger Zahlungen.",
        ),
        Line(r"Kupons und Tilgung sind zusammen $B = c \, a + 1$ wert.", wrong="Auch die Tilgung wird abgezinst."),
    ],
)
_RISE = Choice(
    "rise",
    4,
    "Kurz darauf steigt der Marktzins dauerhaft auf 2 %. Was gilt bei einer neuen Ermittlung zwei Monate später?",
    options=[
        Option(
            "Der Sicherungsbedarf entfällt, die Zinszusatzreserve bleibt vorerst.",
            "Der Bezugszins liegt sofort über dem Referenzzins, und dieser wird nur jährlich und gedämpft angepasst.",
            right=True,
        ),
        Option(
            "Die Zinszusatzreserve entfällt, der Sicherungsbedarf bleibt vorerst.",
            "Träge ist der Referenzzins; der Bezugszins ist ein einzelner Monatswert.",
        ),
        Option(
            "Beide bleiben fast gleich, weil sie an Mitteln über zehn Jahre hängen.",
            "Der Bezugszins wird nicht geglättet.",
        ),
        Option(
            "Beide sinken, bleiben aber positiv, solange der Rechnungszins höher ist.",
            "Die Deckungsrückstellung reicht schon für den niedrigeren Referenzzins; darüber hinaus fehlt nichts.",
        ),
    ],
)
_COMPLAINT = Essay(
    "complaint",
    8,
    "Die Kundin hält die Kürzung um den Sicherungsbedarf für ungerecht. Erklären Sie, wem die Regel dient und wo ihre "
    "Grenzen liegen.",
    criteria=[
        "Kursgewinne auf Anleihen sind vorweggenommene Kupons und verschwinden bis zur Tilgung wieder.",
        "Diese Kupons werden für die Garantien der bleibenden Verträge gebraucht; eine Auszahlung ginge zu deren "
        "Lasten.",
        "Gekürzt werden nur Reserven auf festverzinsliche Anlagen und Zinsabsicherungen (§ 139 Abs. 3 VAG).",
        "Auch ein Bilanzgewinn darf nur ausgeschüttet werden, soweit er den Sicherungsbedarf übersteigt.",
    ],
)


@register("case.zzr.maturity", "Ablauf im Zinstief")
def maturity(draw: Draw) -> Case:
    reference, market = 0.0157, draw.number(0.003, 0.008, 0.0005)
    groups = [
        (draw.integer(40, 80, 5), draw.integer(5, 12), draw.choice([0.0325, 0.04])),
        (draw.integer(30, 70, 5), draw.integer(18, 25), draw.choice([0.0225, 0.0275])),
        (draw.integer(5, 10), draw.integer(16, 25), 0.0025),
    ]
    face = round(0.08 * sum(amount for amount, _, _ in groups)) * 10
    coupon, years = draw.number(0.02, 0.035, 0.0025), draw.integer(6, 10)
    other, share = draw.integer(2, 6), draw.number(0.0002, 0.0008, 0.0001)
    gain, need = workings.hidden_reserve(face, coupon, years, market), workings.safeguard(groups, reference, market)
    if gain.answer < need.answer + 1:
        raise Redraw
    payout = workings.payout(gain.answer, other, need.answer, share, keys=("gain", "need"))
    amounts, due, rates = zip(*groups, strict=True)
    listed = {
        "Zahlung in Mio. €": amounts,
        "fällig in Jahren": due,
        "Rechnungszins in %": [percent(i)[:-2] for i in rates],
    }
    return Case(
        "Ein Modellversicherer ermittelt Anfang 2022 seine Bewertungsreserven. Seine Verträge sind beitragsfrei und "
        "bilden drei Gruppen mit je einer Zahlung; Sterblichkeit und Kosten bleiben außer Betracht."
        + table({"Gruppe": ["A", "B", "C"], **listed})
        + f"Er hält Anleihen mit Nenn- und Buchwert {face} Mio. €, {percent(coupon)} Jahreskupon und {years} Jahren "
        f"Restlaufzeit; der letzte Kupon ist eben gezahlt. Auf Immobilien ruhen Reserven von {other} Mio. €. Der "
        f"Referenzzins ist {percent(reference)}. Als Marktzins für alle Laufzeiten und als Bezugszins sind "
        f"{percent(market)} angenommen. Als Deckungsrückstellung gilt die der Bilanz, samt Zinszusatzreserve. "
        "Rechnen Sie Abzinsungsfaktoren auf mindestens fünf Nachkommastellen.",
        [
            gain.part("gain", 5, "Wie hoch ist die Bewertungsreserve der Anleihen?"),
            need.part("need", 9, "Berechnen Sie den Sicherungsbedarf."),
            payout.part(
                "payout",
                4,
                f"Der Vertrag einer Kundin läuft jetzt ab. Auf ihn entfallen {permille(share, 1)} der zu "
                "berücksichtigenden Bewertungsreserven. Wie viel erhält sie daraus?",
            ),
            _COMPLAINT,
            _PULL_TO_PAR,
            _RISE,
            _MATCHING,
        ],
    )
