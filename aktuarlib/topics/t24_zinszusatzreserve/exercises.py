"""Topic 24: reference rate, added reserve and the share in Bewertungsreserven."""

from dataclasses import replace

from aktuarlib import life, tables
from aktuarlib.life import zzr
from aktuarlib.life.zzr import HORIZON
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, percent, permille, tex
from aktuarlib.topics.t24_zinszusatzreserve import workings
from aktuarlib.topics.worked import Worked

OLD_RATES = [0.0275, 0.0325, 0.04]


def swap_rates(draw: Draw, moving: bool = False) -> tuple[float, list[float], float]:
    """Last year's reference rate, ten yearly means, and the nine-month mean. With ``moving`` the rate must change."""
    rates = [draw.integer(80, 320)]
    for _ in range(10):
        rates.append(min(max(rates[-1] + draw.integer(-70, 60), 5), 380))
    previous = (sum(rates[:10]) // 10 + draw.integer(-40, 50)) / 10_000
    *means, current = (points / 10_000 for points in rates)
    step = zzr.corridor_step(previous, means[1:], current)
    if not 0.008 < previous < 0.023 or min(abs(step.to_mean), abs(step.limit)) < 0.0003:
        raise Redraw
    if moving and step.rate == previous:
        raise Redraw
    return previous, means, current


@kind("zzr.single_payment", "Zinszusatzreserve einer Zahlung", level=1)
def single_payment(draw: Draw) -> Task:
    amount, years = draw.integer(20_000, 150_000, 5000), draw.integer(17, 28)
    interest, reference = draw.choice([0.0225, *OLD_RATES]), draw.number(0.012, 0.021, 0.0001)
    return workings.single_payment(amount, years, interest, reference).task(
        f"Ein beitragsfreier Vertrag zahlt {years} Jahre nach dem Bilanzstichtag {money(amount, digits=0)}. Der "
        f"Rechnungszins ist {percent(interest)}, der Referenzzins {percent(reference)}. Sterblichkeit und Kosten "
        "bleiben außer Betracht. Wie hoch ist die Zinszusatzreserve? Rechnen Sie Abzinsungsfaktoren auf mindestens "
        "fünf Nachkommastellen.",
        "Für wie viele Jahre ersetzt der Referenzzins den Rechnungszins?",
    )


@kind("zzr.payout", "Beteiligung an den Bewertungsreserven", level=1)
def payout(draw: Draw) -> Task:
    fixed, other, need = draw.integer(150, 900, 10), draw.integer(60, 300, 10), draw.integer(100, 800, 10)
    share = draw.number(0.000004, 0.00003, 0.000002)
    if need > fixed + other - 20:
        raise Redraw
    return workings.payout(fixed, other, need, share).task(
        f"Den überschussberechtigten Verträgen eines Versicherers sind Bewertungsreserven von {fixed} Mio. € auf "
        f"festverzinsliche Anlagen und {other} Mio. € auf Aktien und Immobilien zuzurechnen. Ihr Sicherungsbedarf "
        f"beträgt {need} Mio. €. Eine Kapitalversicherung läuft ab; auf sie entfallen {permille(share, 3)} der zu "
        "berücksichtigenden Reserven. Wie viel erhält sie daraus nach dem Gesetz?",
        "Welche Reserven kürzt der Sicherungsbedarf, und welcher Teil des Anteils wird zugeteilt?",
    )


@kind("zzr.reference_rate", "Referenzzins nach der Korridormethode", level=2)
def reference_rate(draw: Draw) -> Task:
    previous, means, current = swap_rates(draw)
    year = draw.integer(2040, 2049)
    return workings.reference_rate(previous, means[1:], current).task(
        f"In einem Szenario hat der zehnjährige Swapsatz diese Jahresmittel:{workings.swap_table(year, means)}"
        f"Von Januar bis September {year} liegt er im Mittel bei {percent(current)}. Der Referenzzins des Vorjahres "
        f"ist {percent(previous)}. Bestimmen Sie den Referenzzins für {year} nach § 5 Abs. 3 DeckRV. Runden Sie "
        "Differenzen dem Betrag nach auf.",
        "Vergleichen Sie den Weg zum Zehnjahresmittel mit 9 % des Wegs zum Neunmonatsmittel.",
    )


@kind("zzr.annuity", "Zinszusatzreserve einer laufenden Rente", level=3)
def annuity(draw: Draw) -> Task:
    basis = life.Basis(tables.load("DAV 1994 R", draw.choice("mw")), draw.choice(OLD_RATES))
    x, amount, reference = draw.integer(62, 75), draw.integer(3000, 18_000, 600), draw.number(0.012, 0.021, 0.0001)
    low, end = replace(basis, interest=reference), x + HORIZON
    early, reached = low.annuity_due(x, HORIZON), low.pure_endowment(x, HORIZON)
    plain, late = basis.annuity_due([x, end])
    added = zzr.added_reserve(zzr.annuity_payments(basis.table, x, amount), basis.interest, reference)
    ages = [x, x + 1, x + 10, end, end + 1]
    worked = Worked(
        added,
        "Die ersten 15 Renten werden mit dem Referenzzins bewertet. Der Rest wird im Alter "
        f"{end} mit dem Rechnungszins bewertet und von dort mit dem Referenzzins abgezinst:"
        + formula(
            rf"\ddot a_{{{x}}} &= N_{{{x}}} / D_{{{x}}} = {tex(plain, 5)}",
            rf"\ddot a' &= \frac{{N'_{{{x}}} - N'_{{{end}}}}}{{D'_{{{x}}}}} + \frac{{D'_{{{end}}}}}{{D'_{{{x}}}}} "
            rf"\cdot \frac{{N_{{{end}}}}}{{D_{{{end}}}}}",
            rf"&= {tex(early, 5)} + {tex(reached, 6)} \cdot {tex(late, 5)} = {tex(early + reached * late, 5)}",
            rf"ZZR &= {tex(amount)} \cdot (\ddot a' - \ddot a_{{{x}}}) \approx {tex(added, 0)}",
        ),
        lambda r: amount * (r(early, 4) + r(reached, 4) * r(late, 4) - r(plain, 4)),
        {
            "Der Referenzzins gilt nur für die nächsten 15 Jahre.": amount * (low.annuity_due(x) - plain),
            "Auch die späten Renten werden über die ersten 15 Jahre mit dem Referenzzins abgezinst.": (
                amount * (early - basis.annuity_due(x, HORIZON))
            ),
            "Das ist die ganze Rückstellung; gefragt ist der Mehrbetrag.": amount * plain + added,
        },
        digits=0,
    )
    return worked.task(
        f"Eine Person ist am Bilanzstichtag {x} Jahre alt und erhält lebenslang {money(amount, digits=0)} im Jahr, "
        f"die nächste Rente sofort. Der Rechnungszins ist {percent(basis.interest)}, der Referenzzins "
        f"{percent(reference)}; Kosten bleiben außer Betracht. Die Werte mit Strich sind mit dem Referenzzins "
        f"gerechnet ({basis.table.name}):"
        + table({"Alter": ages} | workings.columns(basis, ages, "DN") | workings.columns(low, ages, "DN", "'"))
        + "Berechnen Sie die Zinszusatzreserve, mit Barwerten auf mindestens vier Nachkommastellen.",
        "Teilen Sie die Rente nach 15 Jahren. Der zweite Teil braucht beide Zinssätze.",
    )
