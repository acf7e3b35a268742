import io
import itertools

import numpy as np
import pytest
from helpers import explorers
from PIL import Image

from aktuarlib.explore import Explorer, Slider, TableChoice, View
from aktuarlib.show import Line, Panel, charts, quantity

each_explorer = pytest.mark.parametrize("make", explorers().values(), ids=explorers())


def assert_sound(view):
    assert view.figures
    for value in view.figures.values():
        assert isinstance(value, str) and "nan" not in value.lower().split() and "∞" not in value
    for panel in view.panels:
        assert np.isfinite(panel.limits()).all()


def assert_sentence(error):
    text = str(error)
    assert text[0].isupper() and text.endswith(".") and " " in text and " the " not in text, text


@each_explorer
def test_every_control_moves_to_both_ends_and_resets(make):
    explorer = make()
    assert explorer.widget.children and not explorer.message.value
    first = (bytes(explorer.image.value), explorer.figures.value)
    for name, widget in explorer.inputs.items():
        start, seen = widget.index, {first + ("",)}
        for end in (0, len(widget.options) - 1):
            widget.index = end
            explorer._update()  # ipywidgets would only log an error that a callback raises
            pixels = np.asarray(Image.open(io.BytesIO(explorer.image.value)).convert("L"))
            assert min(pixels[[0, -1]].min(), pixels[:, [0, -1]].min()) > 200, f"{name}: a label runs off the picture"
            seen.add((bytes(explorer.image.value), explorer.figures.value, explorer.message.value))
        assert len(seen) > 1, f"{name} changes nothing"
        if name != list(explorer.inputs)[-1]:
            widget.index = start
    explorer.reset()
    assert (bytes(explorer.image.value), explorer.figures.value) == first


@each_explorer
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_every_pair_of_ends_gives_a_view_or_a_sentence(make):
    explorer = make()
    ends = [[(c.name, c.options()[k][1]) for k in (0, -1)] for c in explorer.controls]
    settings = [pair for two in itertools.combinations(ends, 2) for pair in itertools.product(*two)]
    for setting in [*settings, *zip(*ends, strict=True)]:
        try:
            assert_sound(explorer.view(**dict(setting)))
        except ValueError as error:
            assert_sentence(error)


@each_explorer
def test_a_value_typed_between_two_steps_gives_a_view_or_a_sentence(make):
    explorer = make()
    for control in (control for control in explorer.controls if isinstance(control, Slider)):
        slider, _ = control.widget()
        (_, first), (_, second) = slider.options[:2]
        slider.field.value = quantity(first + 0.37 * (second - first), control.unit, None)
        try:
            assert_sound(explorer.view(**{control.name: slider.value}))
        except ValueError as error:
            assert_sentence(error)


@each_explorer
def test_labels_fit_beside_their_sliders(make):
    assert all(len(control.label) <= 26 for control in make().controls if isinstance(control, Slider))


def test_every_table_works_in_every_explorer_that_offers_it(dav_tables):
    tried = 0
    for make in explorers().values():
        explorer = make()
        for control in explorer.controls:
            if isinstance(control, TableChoice):
                assert "DAV 2008 T, Raucher" in dict(control.options())
                for _, source in control.options():
                    assert_sound(explorer.view(**{control.name: source}))
                    tried += 1
    assert tried


def ramp():
    def draw(top):
        if top == 0:
            raise ValueError("Null geht <nicht>.")
        return View([Panel([Line([0, 1], [0, top], "Gerade")])], {"Höhe": str(top)})

    return Explorer(draw, [Slider("top", "Höhe", 100, 0, 1000)], "Eine Gerade.")


def test_an_impossible_setting_shows_its_sentence_and_recovers():
    explorer = ramp()
    assert explorer.widget
    explorer.inputs["top"].value = 0
    assert "Null geht &lt;nicht&gt;." in explorer.message.value
    explorer.inputs["top"].value = 5
    assert not explorer.message.value and ">5<" in explorer.figures.value


def test_the_frame_is_drawn_again_only_when_the_limits_must_change(monkeypatch):
    built, build = [], charts.build
    monkeypatch.setattr(charts, "build", lambda *arguments: built.append(1) or build(*arguments))
    explorer = ramp()
    assert explorer.widget
    before = bytes(explorer.image.value)
    explorer.inputs["top"].value = 90
    assert len(built) == 1 and bytes(explorer.image.value) != before
    explorer.inputs["top"].value = 100
    assert bytes(explorer.image.value) == before
    explorer.inputs["top"].value = 900
    assert len(built) == 2


def test_a_slider_holds_its_start_and_speaks_german():
    assert Slider("i", "Zins", 0.0175, 0.01, 0.02, 0.01, "%").options() == [
        ("1\u00a0%", 0.01),
        ("1,75\u00a0%", 0.0175),
        ("2\u00a0%", 0.02),
    ]
