"""Slider move to new picture, in the kernel: ``python benchmarks/sliders.py [PART OF A NAME...]``."""

import io
import statistics
import sys
import time
from pathlib import Path

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from helpers import explorers  # noqa: E402

from aktuarlib.explore import Slider  # noqa: E402
from aktuarlib.show import charts  # noqa: E402

STEPS = 8


def new_figure(explorer, **changes):
    """The same plot as ``interact`` makes it: a new figure, saved as the inline backend saves it."""
    panels = explorer.view(**changes).panels
    with mpl.rc_context(charts.STYLE):
        figure, axes = charts.build(panels, [panel.limits() for panel in panels], explorer.canvas.height)
        for ax, panel in zip(axes, panels, strict=True):
            for artist in (artist for mark in panel.marks for artist in mark.artists(ax)):
                ax.add_artist(artist)
        buffer = io.BytesIO()
        FigureCanvasAgg(figure).print_figure(buffer, format="png", bbox_inches="tight")
    return buffer.getvalue()


def milliseconds(action, *arguments, **keywords):
    start = time.perf_counter()
    action(*arguments, **keywords)
    return 1000 * (time.perf_counter() - start)


def measure(explorer):
    """Each slider goes up to eight steps from its start and back, one step at a time."""
    assert explorer.widget
    ours, baseline = [], []
    for control in explorer.controls:
        if isinstance(control, Slider):
            explorer.reset()
            slider = explorer.inputs[control.name]
            start, last = slider.index, len(slider.options) - 1
            way = (
                range(start, min(start + STEPS, last) + 1)
                if 2 * start < last
                else range(start, max(start - STEPS, 0) - 1, -1)
            )
            for index in [*way[1:], *way[-2::-1]]:
                taken = milliseconds(setattr, slider, "index", index)
                ours += [] if explorer.message.value else [taken]
            baseline += [milliseconds(new_figure, explorer) for _ in range(2)]
    return statistics.median(ours), statistics.quantiles(ours, n=10)[-1], statistics.median(baseline)


def main(wanted=()):
    print("| explorer | median, ms | 90th percentile, ms | new figure, ms | ratio |\n|---|--:|--:|--:|--:|")
    for name, make in explorers().items():
        if not wanted or any(part in name for part in wanted):
            ours, slow, baseline = measure(make())
            print(f"| {name} | {ours:.0f} | {slow:.0f} | {baseline:.0f} | {ours / baseline:.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
