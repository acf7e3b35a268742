"""Topic 13: the AUZ."""

from helpers import find, rows

from aktuarlib import practice


def hidden_losses(text):
    opening, losses, closing = find(text, "Buchwert # und stille Lasten von #.…Buchwert # erwartet")
    return losses / (opening + closing)


def new_assets(text):
    closing, bonds, shares, share = find(text, "auf # wachsen…Anleihen von # und Aktien von #;…Aktienanteil # %")
    return (closing - bonds - shares) * share / 100


def break_even(text):
    old, new, running, deduction = find(text, "Altanlagen von # und Zusatzanlagen von #.…war # %…beträgt # %")
    return (3.5 + deduction + old / new * (3.5 + deduction - running)) / 100


def costs(text):
    earlier, opening, expenses, closing, old = find(text, "von # auf #;…kostete #.…ist #, davon sind #")
    return 2 * expenses / (earlier + opening) * (1 - old / closing)


def company(text):
    earlier, running, expenses, closing = find(text, "Bestand von #.…von # %…aufwand von #.…Endbestand ist #;")
    classes = list(zip(*rows(text)[1:], strict=True))[1:]
    new = closing - sum(entry[1] for entry in classes)
    income = -2 * new * expenses / (earlier + sum(entry[0] for entry in classes))
    for opening, old, share, expected, deduction, losses in classes:
        added = new * share / 100
        income += (old * running + added * expected - (old + added) * deduction) / 100
        income -= old * losses / (opening + old + added)
    return income / closing


SECOND_ROUTES = {f"auz.{route.__name__}": route for route in (hidden_losses, new_assets, break_even, costs, company)}


def test_the_worked_auz_shows_each_step_with_the_texts_numbers():
    task = practice.generate("auz.company", 2)
    for step in ("970 - 660 - 110 = 200", r"0{,}14 \cdot 200 = 28", "110 + 28 = 138", "780 + 130 = 910"):
        assert step in task.solution
    assert "32{,}5640 - 0{,}6245" in task.solution
