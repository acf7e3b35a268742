"""Typing a slider's value."""

import pytest

from aktuarlib.explore import Slider

AGE = Slider("x", "Alter", 60, 20, 80, 5, "Jahre")
RATE = Slider("i", "Zins", 0.0175, -0.01, 0.06, 0.0025, "%")
SUM = Slider("s", "Summe", 5000, 1000, 100_000, 1000, "€")


@pytest.mark.parametrize(
    ("control", "typed", "value", "shown", "said"),
    [
        (AGE, "30", 30, "30 Jahre", ""),
        (AGE, " 35 Jahre ", 35, "35 Jahre", ""),
        (AGE, "59", 60, "60 Jahre", "nächste mögliche Wert"),
        (AGE, "200", 80, "80 Jahre", "Möglich sind"),
        (AGE, "dreißig", 60, "60 Jahre", "eine Zahl"),
        (AGE, "", 60, "60 Jahre", "eine Zahl"),
        (AGE, "3,0,5", 60, "60 Jahre", "eine Zahl"),
        (RATE, "0,9", 0.009, "0,9 %", ""),
        (RATE, "2.25%", 0.0225, "2,25 %", ""),
        (RATE, "1.125", 0.01125, "1,125 %", ""),
        (RATE, "−0,5", -0.005, "−0,5 %", ""),
        (SUM, "12.500", 12_500, "12.500 €", ""),
        (SUM, "12.500,50 €", 12_500.5, "12.500,5 €", ""),
        (Slider("j", "Jahrgang", 1960, 1900, 2020, years=True), "1985", 1985, "1985", ""),
        (Slider("p", "Niveau", 0.95, unit="%", values=(0.9, 0.99)), "98", 0.99, "99 %", "nächste mögliche Wert"),
    ],
)
def test_the_field_shows_the_value_that_counts(control, typed, value, shown, said):
    slider, _ = control.widget()
    slider.field.value = typed
    assert slider.value == value and slider.field.value.replace("\u00a0", " ") == shown
    assert abs(slider.slider.value - value) <= control.step / 2
    assert [said in line.value for line in slider.children[2:]] == [True] * bool(said)


def test_moving_the_slider_replaces_what_was_typed():
    slider, _ = RATE.widget()
    slider.field.value = "0,9"
    slider.field.value = "x"
    slider.slider.index += 1
    assert (slider.value, slider.field.value, len(slider.children)) == (0.0125, "1,25\u00a0%", 2)
