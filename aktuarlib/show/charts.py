"""Panels of marks to PNG, in the workbook's one style.

A ``Canvas`` keeps its axes, titles and legends as a bitmap and draws only the marks over it. It draws in full
only when that frame changes, and it keeps its axis limits for as long as the data suit them.
"""

import base64
import io
import re
import struct
import textwrap
import threading
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator
from PIL import Image

from aktuarlib.checks import Floats
from aktuarlib.show.german import SCALES, number
from aktuarlib.show.marks import INK, Bars, Mark
from aktuarlib.show.output import Output

WIDTH, HEIGHT = 860, 420
_PAD = 6
STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "axes.titlesize": 13,
    "axes.titley": 1,
    "axes.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#555555",
    "axes.facecolor": "white",
    "axes.grid": True,
    "grid.color": "#e4e4e4",
    "legend.borderaxespad": 0,
    "legend.borderpad": 0,
    "legend.columnspacing": 1.1,
    "legend.handletextpad": 0.5,
    "legend.labelspacing": 0.3,
    "legend.fontsize": 11,
    "legend.frameon": False,
    "text.color": INK,
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
}
Limits = tuple[float, float]
_DRAWING = threading.Lock()  # JupyterLab runs slider callbacks beside cells, and matplotlib is not thread-safe


@dataclass(frozen=True)
class Panel:
    """One pair of axes. Marks are drawn in order.

    A unit is appended to its axis label; on a "%" or "‰" axis the data are fractions. Limits are automatic
    unless given. ``xticks`` and ``yticks`` name positions, for categories. ``diagram`` hides the axes.
    ``xyears`` and ``yyears`` show an axis as calendar years: 1985, not 1.985.
    """

    marks: Sequence[Mark]
    title: str = ""
    xlabel: str = ""
    ylabel: str = ""
    xunit: str = ""
    yunit: str = ""
    xlim: Limits | None = None
    ylim: Limits | None = None
    xticks: Mapping[Any, str] | None = None
    yticks: Mapping[Any, str] | None = None
    xlog: bool = False
    ylog: bool = False
    diagram: bool = False
    share: float = 1
    xyears: bool = False
    yyears: bool = False

    def frame(self) -> tuple[Any, ...]:
        """Everything but the limits that shows in the kept background."""
        legend = [(type(mark), mark.label, mark.style) for mark in self.marks if mark.label]
        return legend, [value for name, value in vars(self).items() if name != "marks"]

    def limits(self, kept: tuple[Limits, Limits] | None = None) -> tuple[Limits, Limits]:
        """The x and y limits: the given ones, the ``kept`` ones while they suit the data, or new ones."""
        xs, ys = (np.concatenate(part) for part in zip(*(mark.extent() for mark in self.marks), strict=True))
        return (
            self.xlim or _limits(xs, self.xlog, kept and kept[0], 0.02),
            self.ylim or _limits(ys, self.ylog, kept and kept[1], 0.02 if self.diagram else 0.07),
        )


def stepped_axis(values: Floats, *tops: float) -> Limits:
    """From 0 to the first of ``tops`` that holds ``values``, so that the axis stays put while a slider moves."""
    highest = 1.02 * float(values.max())
    return 0, next((top for top in tops if top >= highest), highest)


def _limits(values: Floats, log: bool, kept: Limits | None, margin: float) -> Limits:
    values = np.log10(values[values > 0]) if log else values
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-3):
        half = abs(low) / 10 if abs(low) > 1e-9 else 1
        low, high = low - half, high + half
    room = margin * (high - low)
    below = above = room
    if kept:
        bottom, top = np.log10(kept) if log else kept
        if bottom <= low + 1e-9 * room and high + room / 2 <= top and high - low >= 0.45 * (top - bottom):
            return kept
        # The data are on the move: leave space on that side, so that the next steps need no new frame.
        below, above = (5 * room if low < bottom else room), (5 * room if high + room / 2 > top else room)
    start = 0.0 if not log and -1e-9 * room <= low < below else low - below
    return (10**start, 10 ** (high + above)) if log else (start, high + above)


def _dress_axis(
    axis: Axis, label: str, unit: str, ticks: Mapping[Any, str] | None, limits: Limits, room: int, years: bool
) -> None:
    axis.set_label_text(f"{label} in {unit}" if label and unit else label or unit)
    if ticks is not None:
        axis.set_ticks(list(ticks), list(ticks.values()))
        axis.grid(False)
        return
    scale = SCALES.get(unit, 1)
    if axis.get_scale() == "log":
        wide = limits[1] / limits[0] > (150 if axis.axis_name == "y" else 20)  # type: ignore[attr-defined]
        axis.set_major_locator(LogLocator(subs=(1,) if wide else (1, 2, 5), numticks=9))
        axis.set_minor_locator(NullLocator())
    else:
        whole = scale == 1 and abs(limits[1] - limits[0]) >= 3
        axis.set_major_locator(MaxNLocator(room, steps=[1, 2, 5, 10], integer=whole))
    axis.set_major_formatter(FuncFormatter(lambda v, _: f"{v:.0f}" if years else number(round(v * scale, 12), None)))


def _dress(ax: Axes, panel: Panel, limits: tuple[Limits, Limits], pixels: float) -> None:
    ax.set(xscale="log" if panel.xlog else "linear", yscale="log" if panel.ylog else "linear")
    ax.set_title("\n".join(textwrap.wrap(panel.title, int(pixels / 12.5))), loc="left")
    if panel.diagram:
        ax.set_axis_off()
    else:
        digits = len(number(limits[0][1] * SCALES.get(panel.xunit, 1), 0))
        room = int(min(10, max(3, (pixels - 80) / (10 * max(digits, 3) + 12))))
        _dress_axis(ax.xaxis, panel.xlabel, panel.xunit, panel.xticks, limits[0], room, panel.xyears)
        _dress_axis(ax.yaxis, panel.ylabel, panel.yunit, panel.yticks, limits[1], 7, panel.yyears)
    ax.set(xlim=limits[0], ylim=limits[1])
    if not panel.diagram and not panel.ylog and panel.yticks is None and limits[1][0] < 0 < limits[1][1]:
        ax.axhline(0, color="#555555", linewidth=0.9)


def _legend(ax: Axes, panel: Panel, pixels: float) -> tuple[Legend | None, int]:
    """The panel's legend in as few rows as ``pixels`` allow, and the number of those rows."""
    named = {mark.label: mark for mark in panel.marks if mark.label}
    if not named:
        return None, 0
    widths = [8.4 * len(re.sub(r"\\[a-z]+|[$_^{}]", "", label)) + 55 for label in named]
    fits = (n for n in range(len(named), 1, -1) if sum(map(max, np.array_split(widths, n))) < pixels - 90)
    rows = -(-len(named) // next(fits, 1))
    place: Any = "upper center" if max(widths) < pixels - 90 else "upper right"
    handles = [mark.handle(ax) for mark in named.values()]
    return ax.legend(handles, named, loc=place, ncols=-(-len(named) // rows)), rows


def _margins(ax: Axes, panel: Panel, renderer: Any) -> tuple[float, float, float, float]:
    """The pixels that ticks, labels and title need left of, right of, below and above the axes."""
    lines = len(ax.get_title("left").splitlines())
    if panel.diagram:
        return 0, 0, 0, 22 * lines + 4 * bool(lines)
    box = ax.bbox
    x, y = (axis.get_tightbbox(renderer, for_layout_only=True) or box for axis in (ax.xaxis, ax.yaxis))
    return box.x0 - min(x.x0, y.x0, box.x0), max(x.x1 - box.x1, 0), max(box.y0 - x.y0, 0), 22 * lines + 6


def build(panels: Sequence[Panel], limits: Sequence[tuple[Limits, Limits]], height: int) -> tuple[Figure, list[Axes]]:
    """A new figure with the panels' frames side by side, and no marks yet. Call it under ``STYLE``.

    The margins are measured once; matplotlib's constrained layout would measure them twice, and slowly.
    """
    figure = Figure(figsize=(WIDTH / 100, height / 100), dpi=100, facecolor="white")
    renderer = FigureCanvasAgg(figure).get_renderer()
    shares = np.array([panel.share for panel in panels]) / sum(panel.share for panel in panels)
    axes = [figure.add_axes((0, 0, share - 80 / WIDTH, 0.7)) for share in shares]
    margins, legends = [], []
    for ax, panel, share, own in zip(axes, panels, shares, limits, strict=True):
        _dress(ax, panel, own, WIDTH * share)
        margins.append(_margins(ax, panel, renderer))
        legends.append(_legend(ax, panel, WIDTH * share))
    left, right, below, above = np.array(margins).T + _PAD
    rows = max(rows for _, rows in legends)
    legend_top = 22 * rows + 4 * bool(rows)
    bottom, start = legend_top + below.max(), 0.0
    for k, width in enumerate(shares * (WIDTH - left.sum() - right.sum())):
        start += left[k]
        axes[k].set_position((start / WIDTH, bottom / height, width / WIDTH, 1 - (bottom + above.max()) / height))
        if legend := legends[k][0]:
            legend.set_bbox_to_anchor((start / WIDTH, 0, width / WIDTH, legend_top / height), figure.transFigure)
        start += width + right[k]
    return figure, axes


class Canvas:
    """Draws panels again and again, as fast as their changes allow."""

    def __init__(self, height: int = HEIGHT) -> None:
        self.height = height
        self._frames: list[Any] = []
        self._limits: list[tuple[Limits, Limits]] = []

    def forget(self) -> None:
        """Choose new axis limits for the next picture."""
        self._frames = []

    def draw(self, panels: Sequence[Panel]) -> Image.Image:
        """The picture of ``panels``."""
        with _DRAWING:
            return self._draw(panels)

    def _draw(self, panels: Sequence[Panel]) -> Image.Image:
        frames = [panel.frame() for panel in panels]
        same = frames == self._frames
        limits = [panel.limits(self._limits[k] if same else None) for k, panel in enumerate(panels)]
        if not same or limits != self._limits:
            self.forget()
            with mpl.rc_context(STYLE):
                figure, self._axes = build(panels, limits, self.height)
                self._agg = FigureCanvasAgg(figure)
                self._agg.draw()
            self._background = self._agg.copy_from_bbox(figure.bbox)
            self._frames, self._limits = frames, limits
        self._agg.restore_region(self._background)
        for ax, panel in zip(self._axes, panels, strict=True):
            for mark in panel.marks:
                for artist in mark.artists(ax):
                    artist.set_figure(ax.figure)
                    if not (panel.diagram or isinstance(artist, mpl.text.Text)):
                        artist.set_clip_box(ax.bbox if isinstance(mark, Bars) else ax.bbox.padded(4))
                    artist.draw(self._agg.get_renderer())
        return Image.frombuffer("RGBA", self._agg.get_width_height(), self._agg.buffer_rgba()).convert("RGB")


def fast_png(picture: Image.Image) -> bytes:
    """For a slider: quick to encode.

    Pillow always tries PNG's filters on every row, which takes longer than our drawing and gains nothing on a chart.
    """
    rows = np.asarray(picture.convert("RGB")).reshape(picture.height, -1)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", *picture.size, 8, 2, 0, 0, 0),  # 8 bits each of red, green and blue
        b"IDAT" + zlib.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes(), 1),  # a leading 0 is "no filter"
        b"IEND",
    ]
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def small_png(picture: Image.Image) -> str:
    """For a file: 256 colours, as base64."""
    buffer = io.BytesIO()
    reduced = picture.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    reduced.putpalette([255 if value > 252 else value for value in reduced.getpalette() or ()])  # white stays white
    reduced.save(buffer, "png")
    return base64.b64encode(buffer.getvalue()).decode("ascii")


def stored(picture: Image.Image, alt: str, text: str = "") -> Output:
    """A picture as a cell output, with its alternative text."""
    data = {"image/png": small_png(picture), "text/plain": f"Abbildung: {alt}\n{text}".strip()}
    return Output(data, {"image/png": {"alt": alt}})


def chart(*panels: Panel, alt: str, height: int = HEIGHT) -> Output:
    """A still picture of one or two panels. ``alt`` says in a sentence what it shows."""
    return stored(Canvas(height).draw(panels), alt)
