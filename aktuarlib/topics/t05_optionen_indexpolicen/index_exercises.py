"""Topic 05: hedging an index policy."""

from dataclasses import replace

from aktuarlib import options
from aktuarlib.life.index_policy import IndexPolicy
from aktuarlib.practice.catalogue import Draw, Redraw, kind
from aktuarlib.practice.marking import Task
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula, table
from aktuarlib.show.german import money, number, percent, tex
from aktuarlib.topics.t05_optionen_indexpolicen.discounting import FACTORS, discounted

_UNITS = "Optionen zahlen 1 € je Indexpunkt und sind beliebig teilbar."


def _policy(draw: Draw, dates: tuple[int, ...], participation: float) -> IndexPolicy:
    premium = draw.integer(10_000, 60_000, 5000)
    guarantee = round(premium * draw.number(0.96, 1.02, 0.01))
    start, interest = draw.integer(4000, 8000, 250), draw.number(0.025, 0.05, 0.005)
    return IndexPolicy(premium, guarantee, participation, start, interest, dates)


def _quotes(draw: Draw, policy: IndexPolicy) -> list[int]:
    """Whole prices of the policy's calls, free of arbitrage."""
    return [round(price) for price in policy.call_prices(draw.number(0.13, 0.2, 0.01), 0.03)]


def _contract(policy: IndexPolicy, share: str) -> str:
    term = "einem Jahr" if policy.dates[-1] == 1 else f"{number(policy.dates[-1], 0)} Jahren"
    return (
        f"Eine Indexpolice kostet einmalig {money(policy.premium, digits=0)}. Nach {term} zahlt sie garantiert "
        f"{money(policy.guarantee, digits=0)}. Ist der Index bis dahin gestiegen, kommt ein Zuschlag hinzu: {share} "
        f"Der Index steht heute bei {number(policy.start, 0)} Punkten. "
    )


def _market(policy: IndexPolicy, price: int) -> str:
    return (
        f"Der Jahreszins beträgt {percent(policy.interest, None)}. Ein europäischer Call gleicher Laufzeit mit dem "
        f"heutigen Indexstand als Ausübungspreis kostet {money(price, digits=0)}. {_UNITS} "
    )


def _with_base(draw: Draw) -> tuple[IndexPolicy, float, str]:
    """A one-year policy whose participation applies to a part of the premium: the policy, that part and its text."""
    policy = _policy(draw, (1,), draw.number(0.25, 0.7, 0.05))
    base = round(policy.premium * draw.number(0.9, 0.96, 0.01))
    share = (
        f"{percent(policy.participation, 0)} des prozentualen Anstiegs, angewandt auf einen maßgeblichen Beitrag von "
        f"{money(base, digits=0)}."
    )
    return replace(policy, base=base), base, _contract(policy, share)


def _count(policy: IndexPolicy, base: float) -> str:
    return (
        rf"m &= \frac{{{tex(policy.participation)} \cdot {tex(base)}}}{{{tex(policy.start)}}} = {tex(policy.calls, 4)}"
    )


def _bond(policy: IndexPolicy) -> str:
    power = f"^{{{tex(policy.dates[-1])}}}" if policy.dates[-1] > 1 else ""
    fraction = rf"\frac{{{tex(policy.guarantee)}}}{{{tex(1 + policy.interest)}{power}}}"
    return rf"\text{{Festzins}} &= {fraction} = {tex(policy.bond, 2)}"


def _after_bond(r: Working, policy: IndexPolicy) -> float:
    return policy.premium - r(discounted(r, policy.guarantee, policy.interest, policy.dates[-1]))


@kind("index_policy.calls", "Wie viele Calls?", level=1)
def calls(draw: Draw) -> Task:
    policy, base, contract = _with_base(draw)
    return Task(
        text=f"{contract}Wie viele einjährige Calls mit dem heutigen Indexstand als Ausübungspreis decken den "
        f"Zuschlag? {_UNITS}",
        answer=policy.calls,
        route=lambda r: policy.calls,
        digits=3,
        hint="Schreiben Sie den Zuschlag als Vielfaches von $(x(1) - x(0))^+$.",
        solution=r"Mit der Partizipation $b$ und dem maßgeblichen Beitrag $M$ ist der Zuschlag "
        r"$b M \, (x(1)/x(0) - 1)^+ = m \, (x(1) - x(0))^+$. Die Stückzahl ist also"
        + formula(_count(policy, base).replace("&", "")),
        mistakes={
            "Sie haben den ganzen Beitrag statt des maßgeblichen genommen.": replace(policy, base=None).calls,
            "Die Partizipation fehlt.": replace(policy, participation=1).calls,
        },
    )


@kind("index_policy.margin", "Der Rest einer einjährigen Police", level=2)
def margin(draw: Draw) -> Task:
    policy, base, contract = _with_base(draw)
    (price,) = _quotes(draw, policy)
    rest = policy.margin(price)
    if rest < 100:
        raise Redraw
    return Task(
        text=f"{contract}{_market(policy, price)}Was bleibt nach kongruenter Deckung heute für Todesfall und Kosten? "
        f"{FACTORS}",
        answer=rest,
        unit="€",
        tolerance=1,
        route=lambda r: _after_bond(r, policy) - r(r(policy.calls, 3) * price),
        hint="Eine Festzinsanlage deckt die Garantie, Calls decken den Zuschlag. Bestimmen Sie deren Stückzahl.",
        solution="Sie brauchen den Barwert der Garantie und $m$ Calls. In Euro:"
        + formula(
            _bond(policy),
            _count(policy, base),
            rf"\text{{Rest}} &= {tex(policy.premium)} - {tex(policy.bond, 2)} - m \cdot {price} = {tex(rest, 2)}",
        ),
        mistakes={
            "Sie haben genau einen Call gekauft. Bestimmen Sie die Stückzahl.": policy.premium - policy.bond - price,
            "Sie haben den ganzen Beitrag statt des maßgeblichen genommen.": replace(policy, base=None).margin(price),
            "Sie haben die Garantie nicht abgezinst.": replace(policy, interest=0).margin(price),
        },
    )


@kind("index_policy.participation", "Die höchste Partizipation", level=2)
def participation(draw: Draw) -> Task:
    policy = _policy(draw, (draw.integer(3, 6),), 1)
    (price,) = _quotes(draw, policy)
    loading = draw.number(0.02, 0.05, 0.005)
    costs = loading * policy.premium
    budget = policy.premium - policy.bond - costs
    if not 0.2 < budget / (policy.calls * price) < 1:
        raise Redraw
    highest = policy.highest_participation(price, costs)
    simple = policy.guarantee / (1 + policy.interest * policy.dates[-1])
    return Task(
        text=_contract(policy, "ein Anteil $b$ des prozentualen Anstiegs, angewandt auf den ganzen Beitrag.")
        + _market(policy, price)
        + f"Für Todesfall und Kosten werden sofort {percent(loading, None)} des Beitrags gebraucht. Bei welchem $b$ "
        f"verbraucht die kongruente Deckung genau den Rest? {FACTORS}",
        answer=highest,
        unit="%",
        digits=1,
        route=lambda r: r((_after_bond(r, policy) - costs) / price, significant=4) / r(policy.calls, significant=4),
        hint="Was bleibt nach Garantie und Kosten für Calls? Wie viele Calls verlangte eine Partizipation von 100 %?",
        solution="Was nach Garantie und Kosten bleibt, ist das Budget für Calls. In Euro:"
        + formula(
            _bond(policy),
            rf"\text{{Kosten}} &= {tex(loading)} \cdot {tex(policy.premium)} = {tex(costs)}",
            rf"\text{{Budget}} &= {tex(policy.premium)} - {tex(policy.bond, 2)} - {tex(costs)} = {tex(budget, 2)}",
        )
        + r"Die Calls kosten $b \cdot E/x(0) \cdot C$, wobei $E$ der Beitrag und $C$ der Callpreis ist. Also ist"
        + formula(
            rf"b = \frac{{{tex(budget, 2)} \cdot {tex(policy.start)}}}{{{tex(policy.premium)} \cdot {tex(price)}}}"
            rf" = {tex(100 * highest, 1)}\,\%"
        ),
        mistakes={
            "Sie haben den Betrag für Todesfall und Kosten nicht abgezogen.": policy.highest_participation(price),
            "Sie haben die Garantie ohne Zinseszins abgezinst.": (
                (budget + policy.bond - simple) / (policy.calls * price)
            ),
        },
    )


@kind("index_policy.two_years", "Die günstigste Deckung über zwei Jahre", level=3)
def two_years(draw: Draw) -> Task:
    policy = _policy(draw, (1, 2), draw.number(0.15, 0.35, 0.05))
    first, second = _quotes(draw, policy)
    paper, growth = round(0.94 * policy.start), tex(1 + policy.interest)
    gap = options.call_minus_put(paper, policy.start, 2, options.continuous_rate(policy.interest))
    put = round(second - gap) + draw.integer(8, 30) * draw.choice([-1, -1, 1])
    rebuilt = put + gap
    cheap, dear = sorted([second, rebuilt])
    rest = policy.margin([first, cheap])
    if rest < 100:
        raise Redraw
    papers = ["Call, ein Jahr", "Call, zwei Jahre", "Put, zwei Jahre", "Indexpapier"]

    def route(r: Working) -> float:
        copy = put + paper - discounted(r, policy.start, policy.interest, 2)
        return _after_bond(r, policy) - r(r(policy.calls, 3) * (first + min(second, r(copy, 2))))

    return Task(
        text=f"Eine Indexpolice kostet einmalig $E$ = {money(policy.premium, digits=0)}. Mit dem Indexstand $x(t)$ "
        "nach $t$ Jahren zahlt sie nach zwei Jahren, in Euro,"
        + formula(
            rf"{tex(policy.guarantee)} + {tex(policy.participation)} \cdot E \cdot \left[ {growth} "
            r"\left(\frac{x(1)}{x(0)} - 1\right)^+ + \left(\frac{x(2)}{x(0)} - 1\right)^+ \right]"
        )
        + f"Der Index steht bei {number(policy.start, 0)} Punkten. Der Jahreszins beträgt in beiden Jahren sicher "
        f"{percent(policy.interest, None)}. Alle Optionen sind europäisch und haben den Ausübungspreis $x(0)$. "
        f"{_UNITS} Das ebenfalls teilbare Indexpapier zahlt nach zwei Jahren $x(2)$ Euro."
        + table({"Papier": papers, "Preis in €": [number(price, 0) for price in (first, second, put, paper)]})
        + "Sie dürfen Geld anlegen und Papiere kaufen, aber nicht leerverkaufen. Was bleibt bei der günstigsten "
        f"kongruenten Deckung heute für Todesfall und Kosten? {FACTORS}",
        answer=rest,
        unit="€",
        tolerance=1,
        route=route,
        hint="Die Auszahlung des einjährigen Calls verzinst sich noch ein Jahr. Den zweijährigen können Sie aus Put "
        "und Indexpapier nachbauen, wenn Sie die Festzinsanlage kürzen.",
        solution=f"Sie brauchen den Barwert der Garantie und je Laufzeit $m$ Calls. Den Faktor ${growth}$ liefert die "
        "Wiederanlage im zweiten Jahr. Den zweijährigen Call können Sie auch nachbauen, als $P + I - K v^2$ aus Put, "
        "Indexpapier und gekürzter Festzinsanlage. In Euro:"
        + formula(
            _bond(policy),
            _count(policy, policy.premium),
            rf"\text{{Nachbau}} &= {put} + {tex(paper)} - \frac{{{tex(policy.start)}}}{{{growth}^2}}"
            f" = {tex(rebuilt, 2)}",
        )
        + f"Der Nachbau ist {'billiger' if rebuilt < second else 'teurer'} als der Call zu {money(second, digits=0)}. "
        "Es bleiben"
        + formula(
            rf"{tex(policy.premium)} - {tex(policy.bond, 2)} - m \cdot ({first} + {tex(cheap, 2)}) = {tex(rest, 2)}"
        ),
        mistakes={
            "Sie haben für den zweijährigen Call den teureren der beiden Wege gewählt.": policy.margin([first, dear]),
            "Sie haben zu viele einjährige Calls gekauft; den Zinsfaktor liefert schon die Wiederanlage.": (
                policy.margin([first * (1 + policy.interest), cheap])
            ),
            "Sie haben die Garantie nur um ein Jahr abgezinst.": rest - policy.bond * policy.interest,
        },
    )
