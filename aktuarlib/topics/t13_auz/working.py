"""Topic 13: the worked AUZ of a company with bonds and shares, where only the shares have hidden losses."""

from aktuarlib.health.auz import Company
from aktuarlib.practice.rounding import Working
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import tex


def rate(fraction: float, digits: int | None = None) -> str:
    """A fraction in per cent, as TeX."""
    return rf"{tex(100 * fraction, digits)}\,\%"


def new_assets_steps(firm: Company) -> str:
    """A^z, in all and by class."""
    new = firm.result().new
    old = " - ".join(tex(c.retained) for c in firm.classes)
    by_class = (
        rf"A^z_{{\text{{{c.name}}}}} &= {tex(c.share)} \cdot {tex(new.sum())} = {tex(amount)}"
        for c, amount in zip(firm.classes, new, strict=True)
    )
    return "Was am Jahresende keine Altanlage ist, wird nach den Quartalsanteilen neu angelegt:" + formula(
        f"A^z &= {tex(firm.closing)} - {old} = {tex(new.sum())}", *by_class
    )


def loss_steps(firm: Company) -> str:
    """gamma^l and gamma^a of the shares."""
    shares, result = firm.classes[1], firm.result()
    closing, losses = shares.retained + result.new[1], result.loss_deduction[1]
    return "Die halben stillen Lasten der Aktien werden auf deren mittleren Bestand bezogen:" + formula(
        rf"A^{{e*}} &= {tex(shares.retained)} + {tex(result.new[1])} = {tex(closing)}",
        rf"\gamma^l &= \frac{{0{{,}}5 \cdot {tex(shares.hidden_losses)}}}"
        rf"{{0{{,}}5 \cdot ({tex(closing)} + {tex(shares.opening)})}} = {rate(losses, 4)}",
        rf"\gamma^a &= {rate(shares.deduction)} + {rate(losses, 4)} = {rate(shares.deduction + losses, 4)}",
    )


def income_steps(firm: Company) -> str:
    """From the new assets and the deductions to the AUZ."""
    result, opening = firm.result(), firm.column("opening")
    lines, incomes = [], " + ".join(tex(income, 4) for income in result.income).replace("+ -", "- ")
    for c, new, losses, income in zip(firm.classes, result.new, result.loss_deduction, result.income, strict=True):
        old_deduction = rate(c.deduction + losses, 4 if losses else None)
        lines += [
            rf"\text{{{c.name}}}: \quad & {tex(c.retained)} \cdot ({rate(firm.running_yield)} - {old_deduction})",
            rf"& + {tex(new)} \cdot ({rate(c.new_yield)} - {rate(c.deduction)}) = {tex(income, 4)}",
        ]
    return (
        "Altanlagen bringen den Vorjahreszins, Zusatzanlagen ihren erwarteten Zins, beide nach Abschlägen:"
        + formula(*lines)
        + "Mit dem Bestand $A^{aB}$ am Ende des Vorjahres folgen der Kostensatz und der AUZ:"
        + formula(
            f"A^{{aB}} &= {' + '.join(map(tex, opening))} = {tex(opening.sum())}",
            rf"\Gamma^K &= \frac{{{tex(result.new.sum())}}}{{{tex(firm.closing)}}} \cdot \frac{{{tex(firm.expenses)}}}"
            rf"{{0{{,}}5 \cdot ({tex(firm.earlier)} + {tex(opening.sum())})}} = {rate(result.costs, 4)}",
            rf"AUZ &= \frac{{{incomes}}}{{{tex(firm.closing)}}}"
            f" - {rate(result.costs, 4)} = {rate(result.auz, 3)}",
        )
    )


def auz_route(r: Working, firm: Company, new_shares: float, loss_deduction: float) -> float:
    """The AUZ from a candidate's own new assets and gamma^l of the shares."""
    (bonds, shares), result = firm.classes, firm.result()
    new = new_shares / shares.share
    bond_income = bonds.retained * result.old_yield[0] + (new - new_shares) * result.new_yield[0]
    old_yield = firm.running_yield - shares.deduction - loss_deduction
    share_income = shares.retained * old_yield + new_shares * result.new_yield[1]
    income = r(bond_income, significant=4) + r(share_income, significant=4)
    return r(income / firm.closing, significant=4) - r(result.costs * new / result.new.sum(), 5)
