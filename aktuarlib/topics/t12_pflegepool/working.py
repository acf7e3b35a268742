"""Topic 12: the worked solution of the pool's inequality."""

from aktuarlib.health import care_pool
from aktuarlib.practice.writing import formula
from aktuarlib.show.german import money, number, tex


def levy_steps(required: float, room: list[float], counts: list[float]) -> str:
    """The way to U, for a need that exhausts at least one headroom and leaves one."""
    levy = care_pool.solve_levy(required, room, counts)
    payers = sorted((s, n) for s, n in zip(room, counts, strict=True) if s)
    capped, free = [(s, n) for s, n in payers if s < levy], sum(n for s, n in payers if s >= levy)
    incomes = (
        f"f({tex(u)}) &= "
        + " + ".join(rf"{tex(n)} \cdot {tex(min(u, s))}" for s, n in payers)
        + f" = {tex(float(care_pool.levy_income(u, room, counts)))}"
        for u, _ in payers[: len(capped) + 1]
    )
    taken = " - ".join(rf"{tex(n)} \cdot {tex(s)}" for s, n in capped)
    return (
        "Setzen Sie die Spielräume der Reihe nach als Umlage ein. Das Aufkommen $f$ ist dann, in €:"
        + formula(*incomes)
        + f"Der Bedarf ist bei {money(capped[-1][0])} noch nicht gedeckt, beim nächsten Spielraum schon. "
        + f"Also zahlen {number(free, 0)} Personen die volle Umlage und die übrigen ihren Spielraum:"
        + formula(rf"U = \frac{{{tex(required, 2)} - {taken}}}{{{tex(free)}}} = {tex(levy, 2)}")
    )
