import io

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from aktuarlib import exams, show
from aktuarlib.show import charts
from aktuarlib.show.comparison import verdict


def test_german_numbers():
    assert [show.number(x) for x in (1234567.891, 2.675, -0.001, -1.5, np.nan)] == [
        "1.234.567,89",
        "2,68",
        "0,00",
        "−1,50",
        "–",
    ]
    assert (show.percent(0.0175), show.permille(0.0006, None)) == ("1,75\u00a0%", "0,6\u00a0‰")
    assert (show.money(5552.352), show.tex(-1234.5, 2)) == ("5.552,35\u00a0€", "-1.234{,}50")


@pytest.mark.parametrize(
    ("figure", "value", "expected"),
    [
        ("lv1998.3ii.bond", 10000 / 1.05, "agrees"),
        ("lv1998.3ii.bond", 9523.816, "differs"),
        ("lv1998.3ii.bond", np.nan, "differs"),
        ("lv1998.2c.withdrawal", 143_293_010 + 24_622_525 + 225_139_859, "rounding"),
        ("lv1998.2c.withdrawal", 393_055_395, "differs"),
        ("lv2008.1b.quantile", 2.3263478740408408, "erratum"),
        ("lv2008.1b.quantile", 2.3264, "differs"),
    ],
)
def test_verdicts(figure, value, expected):
    assert verdict(exams.figure(figure), value) == expected


def test_a_difference_is_shown_and_not_raised():
    assert "[lv1998.3ii.bond] | 9.000,00\u00a0DM | 9.523,81\u00a0DM | ✗ weicht ab" in repr(
        show.compare("lv1998.3ii", bond=9000)
    )
    with pytest.raises(ValueError, match="lv1998.3ii.bnod"):
        show.compare("lv1998.3ii", bnod=1)


def test_tables_keep_text_as_text_and_years_without_separator():
    output = show.table(pd.DataFrame({"<b>": ["<script>"], "n": [1234], "x": [0.5]}, index=[1997]))
    assert "<script>" not in output.data["text/html"] and "<b>" not in output.data["text/html"]
    assert repr(output).splitlines()[1] == "1997 | <script> | 1.234 | 0,50"


def test_limits_hold_the_data_and_are_kept_while_they_suit():
    def limits(top, kept=None):
        return show.Panel([show.Bars([0, 1], [1, top])]).limits(kept)

    first = limits(100)
    assert first[1][0] == 0 and 100 < first[1][1] < 120
    assert limits(70, first) == first
    assert limits(20, first)[1][1] < 40 and limits(300, first)[1][1] > 300


@pytest.mark.parametrize("shape", [(1, 1, 3), (7, 13, 3), (420, 860, 4)])
def test_a_fast_png_decodes_to_the_same_pixels(shape):
    pixels = np.random.default_rng(1).integers(0, 256, shape, dtype=np.uint8)
    png = charts.fast_png(Image.fromarray(pixels))
    Image.open(io.BytesIO(png)).verify()
    assert np.array_equal(Image.open(io.BytesIO(png)), pixels[..., :3])
