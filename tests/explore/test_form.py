"""The form for typed inputs."""

import pandas as pd
import pytest

from aktuarlib.explore import Choice, Form, Number, Result, form
from aktuarlib.show import Line, Panel, money
from aktuarlib.show.output import WIDGET_VIEW

SUM = Number("amount", "Summe", 100_000, "€")
RATE = Number("interest", "Zins", 0.0175, "%", high=0.1)
TERM = Number("n", "Dauer", 2, "Jahre", low=1, whole=True)
RATES = Number("rates", "Zinsen", (0.01, 0.02), "%", low=-0.05)


@pytest.mark.parametrize(
    ("field", "entry", "value"),
    [
        (SUM, "100.000", 100_000), (SUM, "1.234,56 €", 1234.56), (SUM, " 80 000 Euro", 80_000), (SUM, "12.5", 12.5),
        (SUM, "500,-", 500), (SUM, "0.125", 0.125), (RATE, "1,75", 0.0175), (RATE, "1.750", 0.0175),
        (RATE, "25 ‰", 0.025), (RATE, "10%", 0.1), (TERM, "30 Jahre", 30), (RATES, "1; −0,5 %;", (0.01, -0.005)),
        (Number("x", "x", None, optional=True), " ", None), (Number("x", "x", 1985, years=True), "1985", 1985),
    ],
)  # fmt: skip
def test_german_entries(field, entry, value):
    assert field.read(entry) == value and field.read(field.live_start()) == field.start


@pytest.mark.parametrize(
    ("field", "entry", "message"),
    [
        (SUM, "", "Summe: Bitte"), (SUM, "viel", "keine Zahl"), (SUM, "1,234.56", "keine Zahl"), (SUM, "nan", "keine"),
        (SUM, "5 DM", "„DM“ passt nicht"), (SUM, "5 %", "passt nicht"), (SUM, "-1", "mindestens 0"),
        (RATE, "17,5", "höchstens 10\u00a0%"), (TERM, "2,5", "ganze Zahl"), (RATES, "1, 2", "Semikolon"),
        (SUM, "9" * 400, "keine Zahl"),
    ],
)  # fmt: skip
def test_a_wrong_entry_names_its_field_and_cause(field, entry, message):
    with pytest.raises(ValueError, match=message):
        field.read(entry)


def savings():
    def calculate(amount, interest, n, sign):
        if n > 50:
            raise ValueError("Das ist <zu> lang.")
        course = pd.DataFrame({"Stand": [sign * amount * (1 + interest) ** t for t in range(n + 1)]})
        panel = Panel([Line(course.index, course["Stand"])])
        return Result({"Endwert": money(course["Stand"][n])}, tables={"Verlauf": course}, panels=[panel])

    return Form(calculate, [SUM, RATE, TERM, Choice("sign", "Art", {"Guthaben": 1, "Schuld": -1})], "Der Verlauf.")


def test_an_error_replaces_the_result_and_keeps_the_entries():
    made = savings()
    result = made.widget.children[-1]
    made.inputs["interest"].value = "10"
    assert "121.000,00" in made.output.value and "Zins 10\u00a0%" in made.message.value
    made.inputs["n"].value = "60"
    assert "Das ist &lt;zu&gt; lang." in made.message.value and not result.children
    made.inputs["n"].value = "1"
    assert "110.000,00" in made.output.value and made.image in result.children
    made.reset()
    assert "103.530,63" in made.output.value


@pytest.mark.parametrize("export", ["0", "1"])
def test_the_stored_form_holds_the_starting_values_and_their_result(monkeypatch, export):
    shown = []
    monkeypatch.setenv("AKTUARLIB_EXPORT", export)
    monkeypatch.setattr(form, "display", lambda *outputs: shown.extend(output.data for output in outputs))
    savings()._ipython_display_()
    *note, text, picture = shown
    assert ["hier fest" in repr(each) for each in note] == [True] * (export == "1")
    for kind in ("text/plain", "text/html"):
        assert "Summe 100.000\u00a0€" in text[kind] and "Art Guthaben" in text[kind] and "103.530,63" in text[kind]
    assert picture["image/png"] and (WIDGET_VIEW in text) == (WIDGET_VIEW in picture) == (export == "0")
