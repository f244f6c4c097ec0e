"""label(), which makes texts for the names that are placed."""
import copy
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Text
from numpy.typing import ArrayLike

from . import _columns, _estimates
from ._artist import Labels, check_axes, make_call, make_options
from ._columns import Floats
from ._engine import Clarity, Density, Effort, Padding, Placement, Positions, Rules, Side
from ._names import Names, style_of
from ._page import Page, page_transform
from ._properties import Properties


class GivenNames(Names):
    def __init__(self, axes: Axes, xy: Floats, strings: list[str], properties: Properties,
                 wrap: bool) -> None:
        self.axes, self.xy, self.properties, self.wrap = axes, xy, properties, wrap
        self.strings, self.font_sizes = strings, properties.font_sizes
        self.transform = page_transform(axes)
        self.least_sizes = np.zeros((len(strings), 2))
        for rows in properties.rows_by_shape():
            self.least_sizes[rows] = _estimates.least_sizes((strings[row] for row in rows),
                                                            properties.text(rows[0]))
        self.least_sizes *= self.font_sizes[:, None]
        self.sizes: dict[tuple[int, bool], tuple[float, float]] = {}
        self.texts: dict[int, Text] = {}
        self.styles: dict[int, Hashable] = {}  # of those, when they were last measured
        self.changes = 0
        self.probe = self._new_text(0) if strings else Text()

    def _new_text(self, row: int) -> Text:
        text = self.properties.text(row)
        text.set_figure(self.axes.figure)
        text.set_transform(self.transform)
        return text

    def coordinates(self) -> Floats:
        return self.xy

    def locate(self, page: Page, transform: Any) -> Floats:
        return page.locate(self.xy, transform)

    def refresh(self) -> Hashable:
        """The caller may have restyled the texts that were drawn."""
        for row, text in self.texts.items():
            if self.styles[row] != style_of(text):
                self.styles[row], self.font_sizes[row] = style_of(text), text.get_fontsize()
                ems = _estimates.least_sizes([self.strings[row]], text)
                self.least_sizes[row] = ems[0] * self.font_sizes[row]
                self.sizes = {key: size for key, size in self.sizes.items() if key[0] != row}
                self.changes += 1
        return self.changes

    def measure(self, page: Page, row: int, wrapped: bool) -> tuple[float, float]:
        if (row, wrapped) not in self.sizes:
            self.properties.apply(self.probe, row)
            probe = copy.copy(self.texts[row]) if row in self.texts else self.probe
            string = self._two_lines(row, probe) if wrapped else self.strings[row]
            probe.set_text(string)
            width, height = page.text_size(probe).tolist() if string else (0, 0)
            self.sizes[row, wrapped] = width, height
        return self.sizes[row, wrapped]

    def _two_lines(self, row: int, style: Text) -> str:
        return _estimates.two_lines(self.strings[row], style) if self.wrap else ""

    def show(self, page: Page, xy: Floats, placement: Placement) -> dict[int, Text]:
        rows = np.flatnonzero(placement.placed).tolist()
        for row in rows:
            if row not in self.texts:
                self.texts[row] = self._new_text(row)
                self.styles[row] = style_of(self.texts[row])
            text, name = self.texts[row], self.strings[row]
            left, bottom, right, top = placement.text[row]
            text.set_text(self._two_lines(row, text) if placement.wrapped[row] else name)
            text.set_position(((left + right) / 2, (bottom + top) / 2))
            if "multialignment" not in self.properties:  # lines are flush on the point's side
                third, x = (right - left) / 3, xy[row, 0]
                text.set_multialignment(
                    "left" if x < left + third else "right" if x > right - third else "center")
        return {row: self.texts[row] for row in rows}


def label(ax: Axes, x: ArrayLike, y: ArrayLike, names: Iterable[object], *,
          priority: ArrayLike | None = None, forced: ArrayLike = False,
          pin: ArrayLike | None = None, radius: ArrayLike | None = None,
          avoid: bool | Artist | Iterable[Artist] = True, ignore: Artist | Iterable[Artist] = (),
          max_labels: int | None = None, padding: Padding | None = None, spacing: float = 0,
          positions: Positions = "slide", inside: bool = True, clarity: Clarity = "strict",
          leaders: bool | None = None, max_leader: float | None = None, avoid_points: bool = False,
          effort: Effort = "normal", wrap: bool = True, halo: bool | None = None,
          leader_props: Mapping[str, Any] | None = None, warn: bool = True, transform: Any = None,
          zorder: float | None = None, density: Density = "full", side: Side = "any",
          **text_props: Any) -> Labels:
    """Names points on an axes. The labels are placed whenever the figure is drawn.

    Lengths are in points. A sequence goes by position, even if it is a pandas Series.

    Args:
        x, y: As for `scatter`: numbers, dates or categories.
        names: A point whose name is empty or missing is only avoided.
        priority: High values are named first, and missing ones last. Ties go by order.
        forced: True ranks a name above all others, and lets it be doubtful.
        pin: The (right, up) from each point to the middle of its label, or NaN to leave it free.
        radius: Of the markers. By default, that of the largest one drawn at each point.
        avoid: Labels keep off the texts, legends and insets of the axes, and where they can its
            markers and lines. Give artists that they must never cover as well, such as bars or a
            line, or False to avoid only the named points.
        ignore: Artists that labels may cover.
        max_labels: Keeps this many of the most important labels that fit.
        padding: Clear room around each text: one length, or one across and one up.
        spacing: The least room between two padded labels.
        positions: Where a label may touch its point: at its "corners", also at the middles of its
            "sides", or with "slide" also along them.
        inside: Whether a name may lie in its own marker, in a colour that can be read there.
        clarity: For a label that could be read as another point's: "strict" drops it or the lesser
            label, "loose" places it last, and "none" takes no notice.
        leaders: Whether a label may move out on a line. By default all of up to 400 names in
            view may, and of more only the most important.
        max_leader: The longest such line. By default 9 times the font size.
        avoid_points: True forbids covering even the markers that get no label.
        effort: "fast", "normal" or "best".
        density: With "normal" or "sparse", a crowd keeps only the names that lie well away from
            those of a higher priority, as a map should.
        side: "right", "left", "above" or "below" keeps names there, in a column or row if they
            crowd, which may lie outside the axes. The ends of lines have that by default. "center"
            puts each on its point or within its slice or polygon, or else on a leader.
        wrap: Whether a long name may take two lines.
        halo: An outline in the background's colour. By default, where a text covers something.
        leader_props: Properties of the leaders' `LineCollection`, such as color and linewidth.
        warn: Whether lost names give a `LostNamesWarning`, which comes once.
        transform: Of x and y. By default `ax.transData`.
        zorder: By default above the markers and lines that are there now.
        **text_props: Properties of `matplotlib.text.Text`, each one value or one for each name.
            A name is plain text, unless you give parse_math=True or usetex=True.

    Returns:
        The artist, which says what became of each name.
    """
    check_axes(ax)
    xs, ys = _columns.coordinates("x", x, ax.xaxis), _columns.coordinates("y", y, ax.yaxis)
    _columns.check_length("y", ys, len(xs))
    given = GivenNames(ax, np.column_stack([xs, ys]), _columns.strings("names", names, len(xs)),
                       Properties(text_props, len(xs)), wrap)
    rules = Rules(max_labels, padding, spacing, positions, inside, clarity, leaders, max_leader,
                  avoid_points, effort, density, side)
    labels = Labels(ax, make_call(given, priority, forced, pin, radius),
                    make_options(rules, avoid, ignore), halo, leader_props, warn)
    if zorder is None:
        zorder = max([Text.zorder] + [each.zorder + 0.01 for each in [*ax.collections, *ax.lines]])
    labels.set_zorder(zorder)
    labels.set_transform(ax.transData if transform is None else transform)
    ax.add_artist(labels)
    return labels
