"""Topic 13: from the running yield to the AUZ, for the invented insurer of ``auz``."""

from dataclasses import replace

import numpy as np

from aktuarlib import show
from aktuarlib.explore import Explorer, Slider, View
from aktuarlib.health import auz
from aktuarlib.show import Area, Arrow, Bars, Box, Line, Panel, Rule, Text
from aktuarlib.show.marks import GREY, Mark
from aktuarlib.show.output import Output

_LIMIT = "Grenze 3,5 %"


def stock_picture() -> Output:
    """Where the closing stock comes from."""
    company = auz.teaching_company()
    opening, kept = company.column("opening").sum(), company.column("retained").sum()
    pieces = [
        (1, 0, kept, "bleibt im Bestand", 5),
        (1, kept, opening, "geht ab", GREY),
        (0, 0, kept, "Altanlagen", 5),
        (0, kept, company.closing, "Zusatzanlagen", 1),
    ]
    marks: list[Mark] = []
    for row, start, end, words, style in pieces:
        marks.append(Bars(row, end - start, style=style, base=start, width=0.7, horizontal=True))
        marks.append(Text((start + end) / 2, row, f"{words}\n{show.number(end - start, 0)}", va="center"))
    rows = {1: "Jahresanfang", 0: "Jahresende"}
    return show.chart(
        Panel(marks, "Kapitalanlagen eines Versicherers (Lehrgrundlage)", "Buchwert in Mio. €", yticks=rows),
        alt="Der größte Teil des Bestands bleibt. Zusatzanlagen ersetzen die Abgänge und tragen das Wachstum.",
        height=280,
    )


def formula_picture() -> Output:
    """The formula as a flow."""
    marks = [
        Box(2, 3, "Altanlagen $A^a_m$\nzum Zins des Vorjahres", 4, 1.3),
        Box(2, 1, "Zusatzanlagen $A^z_m$\nzum erwarteten Zins", 4, 1.3, style=1),
        Arrow((4, 3), (7, 2.3)),
        Arrow((4, 1), (7, 1.7)),
        Text(5.7, 2.95, r"$-\,\gamma^z_m - \gamma^l_m$", size=14),
        Text(5.7, 1.15, r"$-\,\gamma^z_m$", va="top", size=14),
        Box(8.7, 2, "Summe der Erträge,\ngeteilt durch $A^e$", 3.4, 1.3, style=3),
        Arrow((10.4, 2), (12, 2)),
        Text(11.2, 2.15, r"$-\,\Gamma^K$", size=14),
        Box(12.8, 2, "AUZ", 1.6, 1.3, style=0, size=14),
    ]
    return show.chart(
        Panel(marks, diagram=True),
        alt="Die gekürzten Erträge aller Anlagen, geteilt durch den Endbestand, ergeben nach Kosten den AUZ.",
        height=230,
    )


def safety_picture() -> Output:
    """A deduction as the distance from the mean to a quantile."""
    mean, deviation = 0.06, 0.012
    safe = mean - auz.normal_deduction(deviation)
    z, tail = np.linspace(0.02, 0.1, 120), np.linspace(0.02, safe, 40)
    bell, low = (np.exp(-(((x - mean) / deviation) ** 2) / 2) for x in (z, tail))
    marks = [
        Area(tail, 0, low, "in 5 % der Fälle verfehlt", 1),
        Line(z, bell, "Dichte"),
        Rule(x=mean),
        Arrow((mean, low[-1]), (safe, low[-1])),
        Text((mean + safe) / 2 + 0.002, low[-1] + 0.03, "Abschlag"),
    ]
    return show.chart(
        Panel(marks, "Eine unsichere Verzinsung (Lehrgrundlage)", "Verzinsung", xunit="%", yticks={}),
        alt="Eine Glockenkurve um 6 %. Der Abschlag führt zu dem Wert, unter dem 5 % der Fläche liegen.",
        height=320,
    )


def _company(bond_yield: float, losses: float, equities: float, running: float) -> auz.Company:
    """The teaching company. A change in the share of equities moves that share of every stock out of bonds."""
    company = auz.teaching_company()
    bonds, shares, estates = company.classes
    opening, retained = company.column("opening").sum(), company.column("retained").sum()

    def moved(entry: auz.AssetClass, by: float) -> auz.AssetClass:
        stocks = entry.opening + by * opening, entry.retained + by * retained
        return replace(entry, opening=stocks[0], retained=stocks[1], share=entry.share + by)

    step = equities - shares.share
    classes = [replace(moved(bonds, -step), new_yield=bond_yield), replace(moved(shares, step), hidden_losses=losses)]
    return replace(company, classes=[*classes, estates], running_yield=running)


def _terms(bond_yield: float, losses: float, equities: float, running: float) -> View:
    company = _company(bond_yield, losses, equities, running)
    result, bridge = company.result(), company.bridge()
    steps = bridge.to_numpy()
    marks = [
        Bars([0, -5], [steps[0], result.auz], horizontal=True),
        Bars(-np.arange(1, 5), steps[1:], style=1, base=steps.cumsum()[:-1], horizontal=True),
        Rule(x=auz.MAX_INTEREST, label=_LIMIT, style=5),
    ]
    rows = {-k: name for k, name in enumerate([*bridge.index, "AUZ"])}
    left = Panel(marks, "Zum AUZ (Lehrgrundlage)", "Zins", xunit="%", xlim=(0, 0.065), ylim=(-5.6, 0.6), yticks=rows)
    at = np.arange(len(company.classes))
    bars = [
        Bars(at - 0.2, result.old_yield, "Altanlagen", 5, width=0.4),
        Bars(at + 0.2, result.new_yield, "Zusatzanlagen", 2, width=0.4),
    ]
    names = {k: entry.name for k, entry in enumerate(company.classes)}
    right = Panel(bars, "Zins nach Abschlägen", ylabel="Zins", yunit="%", xticks=names, share=0.85)
    figures = {"AUZ": show.percent(result.auz, 3), "Obergrenze des Rechnungszinses": show.percent(result.ceiling, 3)}
    figures |= {f"{name}, in Prozentpunkten": show.number(100 * step, 3) for name, step in bridge.iloc[1:].items()}
    return View([left, right], figures)


def terms() -> Explorer:
    """The AUZ by new-money yield, hidden losses and asset mix."""
    controls = [
        Slider("bond_yield", "Neuanlagezins der Anleihen", 0.038, 0, 0.06, 0.002, "%"),
        Slider("losses", "Stille Lasten der Aktien", 6, 0, 24, unit="Mio. €"),
        Slider("equities", "Aktienanteil", 0.13, 0.05, 0.35, 0.01, "%"),
        Slider("running", "Verzinsung im Vorjahr", 0.048, 0.025, 0.06, 0.001, "%"),
    ]
    return Explorer(
        _terms, controls, "Vier Schritte führen vom Vorjahreszins zum AUZ; daneben die Zinssätze je Klasse."
    )


def _years(new_yield: float, new_share: float, deduction: float) -> View:
    running = auz.running_yields(auz.teaching_company().running_yield, new_yield, new_share, 15)
    t, safe = np.arange(1, 16), running[1:] - deduction
    marks = [
        Rule(y=auz.MAX_INTEREST, label=_LIMIT, style=5),
        Rule(y=new_yield, label="Neuanlagezins", style=2),
        Line(np.arange(16), running, "Durchschnittsverzinsung"),
        Line(t, safe, "AUZ", 1, dots=True),
    ]
    below = t[safe < auz.MAX_INTEREST - 1e-12]
    figures = {f"AUZ im Jahr {year}": show.percent(safe[year - 1]) for year in (1, 5, 15)}
    figures["Erstmals unter 3,5 %"] = f"im Jahr {below[0]}" if below.size else "nicht in 15 Jahren"
    panel = Panel(marks, "Fortschreibung (Lehrgrundlage)", "Jahr", "Zins", yunit="%", ylim=(-0.011, 0.062))
    return View([panel], figures)


def years() -> Explorer:
    """How slowly a lasting change in the new-money yield reaches the AUZ."""
    controls = [
        Slider("new_yield", "Neuanlagezins", 0.02, 0, 0.06, 0.0025, "%"),
        Slider("new_share", "Anteil der Zusatzanlagen", 0.1, 0.05, 0.4, 0.01, "%"),
        Slider("deduction", "Abschlag", 0.003, 0, 0.01, 0.001, "%"),
    ]
    return Explorer(_years, controls, "Durchschnittsverzinsung und AUZ folgen dem Neuanlagezins erst über viele Jahre.")
