"""adjust(), which moves the caller's own texts."""
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Transform
from numpy.typing import ArrayLike

from . import _estimates
from ._artist import Labels, check_axes, make_call, make_options
from ._columns import Floats
from ._engine import Clarity, Density, Effort, Padding, Placement, Positions, Rules, Side
from ._names import Names, style_of
from ._page import Page, target_of, text_extent

# The caller's texts are fitted to pixels, which can widen them by about this share.
HINTING_SHARE = 0.04


def _anchor(text: Text) -> tuple[tuple[float, float], Transform]:
    """The point that a text names. That of one adjusted before is where it was at first."""
    for labels in text.axes.get_children() if not text.get_in_layout() else []:
        names = labels._call.names if isinstance(labels, Labels) else None
        if isinstance(names, AdjustedTexts) and text in names.rows:
            return names.anchors[names.rows[text]]
    if not isinstance(text, Annotation):
        return text.get_unitless_position(), text.get_transform()
    target = target_of(text)
    if target is None:
        raise ValueError(f"the annotation {text.get_text()!r} has xycoords={text.xycoords!r}, "
                         "but only 'data' or a transform can be adjusted")
    return target


class AdjustedTexts(Names):
    def __init__(self, texts: list[Text]) -> None:
        self.texts = texts
        self.rows = {text: row for row, text in enumerate(texts)}
        self.anchors = [_anchor(text) for text in texts]
        self.dropped: set[Text] = set()  # hidden by us, not by the caller
        self.originals: list[dict[str, Any]] = []  # the properties that we have changed
        self.styles: Hashable = None
        self.refresh()

    def _string(self, text: Text) -> str:
        is_wanted = text.axes is not None and (text.get_visible() or text in self.dropped)
        return str(text.get_text()) if is_wanted else ""

    def refresh(self) -> Hashable:
        styles = tuple((self._string(text), style_of(text)) for text in self.texts)
        if styles != self.styles:
            self.strings = [self._string(text) for text in self.texts]
            self.font_sizes = np.array([text.get_fontsize() for text in self.texts], float)
            ems = [_estimates.least_sizes([string], text)
                   for string, text in zip(self.strings, self.texts)]
            self.least_sizes = np.reshape(ems, (-1, 2)) * self.font_sizes[:, None]
            self.styles = styles
        return styles

    def texts_in_axes(self) -> list[Text]:
        return self.texts

    def take(self) -> None:
        """Frees the texts to move."""
        for text, (anchor, transform) in zip(self.texts, self.anchors):
            original = {"in_layout": text.get_in_layout(), "position": text.get_position()}
            text.set_in_layout(False)
            if isinstance(text, Annotation):
                original["anncoords"] = text.get_anncoords()
                text.set(anncoords=transform, position=anchor)
            self.originals.append(original)

    def release(self) -> None:
        for text, original in zip(self.texts, self.originals):
            text.set(visible=text.get_visible() or text in self.dropped, **original)
        self.dropped.clear()

    def coordinates(self) -> Floats:
        return np.reshape([anchor for anchor, _ in self.anchors], (-1, 2))

    def locate(self, page: Page, transform: Any) -> Floats:
        rows_by_transform: dict[int, list[int]] = {}
        for row, (_, own) in enumerate(self.anchors):
            rows_by_transform.setdefault(id(own), []).append(row)
        xy = np.empty((len(self.texts), 2))
        for rows in rows_by_transform.values():
            xy[rows] = page.locate([self.anchors[row][0] for row in rows], self.anchors[rows[0]][1])
        return xy

    def measure(self, page: Page, row: int, wrapped: bool) -> tuple[float, float]:
        if wrapped:
            return 0, 0
        text = self.texts[row]
        text.set(visible=True, position=self.anchors[row][0])
        width, height = page.text_size(text).tolist()
        return width * (1 + HINTING_SHARE), height

    def show(self, page: Page, xy: Floats, placement: Placement) -> dict[int, Text]:
        placed = placement.placed
        for row, text in enumerate(self.texts):
            if self.strings[row]:
                text.set(visible=bool(placed[row]), position=self.anchors[row][0])
                (self.dropped.discard if placed[row] else self.dropped.add)(text)
            if placed[row]:
                self._move(page, row, placement.text[row])
        return {row: text for row, text in enumerate(self.texts) if placed[row]}

    def _move(self, page: Page, row: int, box: Floats) -> None:
        """It keeps its own alignment and coordinates."""
        text, (anchor, transform) = self.texts[row], self.anchors[row]
        now = page.bounds(text_extent(text, page.outlines))
        step = (box[:2] + box[2:] - now[:2] - now[2:]) / 2 / page.scale
        text.set_position(transform.inverted().transform(transform.transform(anchor) + step))
        text.get_window_extent(page.renderer)  # a text remembers the last renderer that it met


def _axes_of(texts: list[Text], given: Axes | None) -> Axes:
    for text in texts:
        if not isinstance(text, Text):
            raise TypeError(f"texts must be matplotlib Texts, not {type(text).__name__}")
    if not texts and given is None:
        from matplotlib import pyplot
        given = pyplot.gca()
    axes = texts[0].axes if given is None else given
    if axes is None or any(text.axes is not axes for text in texts):
        raise ValueError("the texts must all be in one axes; adjust those of each in turn")
    if len(set(texts)) < len(texts):
        raise ValueError("a text is given more than once")
    check_axes(axes)
    return axes


def _take_over(axes: Axes, names: AdjustedTexts) -> None:
    """Ends any earlier adjustment of the same texts."""
    for labels in axes.get_children():
        earlier = labels._call.names if isinstance(labels, Labels) else None
        if isinstance(earlier, AdjustedTexts) and not names.rows.keys().isdisjoint(earlier.rows):
            labels.remove()
    names.take()


def adjust(texts: Iterable[Text], *, ax: Axes | None = None, priority: ArrayLike | None = None,
           forced: ArrayLike = False, pin: ArrayLike | None = None, radius: ArrayLike | None = None,
           avoid: bool | Artist | Iterable[Artist] = True, ignore: Artist | Iterable[Artist] = (),
           max_labels: int | None = None, padding: Padding | None = None, spacing: float = 0,
           positions: Positions = "slide", inside: bool = True, clarity: Clarity = "strict",
           leaders: bool | None = None, max_leader: float | None = None, avoid_points: bool = False,
           effort: Effort = "normal", halo: bool | None = None,
           leader_props: Mapping[str, Any] | None = None, warn: bool = True,
           density: Density = "full", side: Side = "any") -> Labels:
    """Moves texts of one axes clear of each other whenever the figure is drawn.

    Each names the point where it is now, or an annotation its `xy`. Those that find no room are
    hidden until they do. The result's `remove()` puts them all back. The arguments are those of
    `label`.
    """
    listed = list(texts)
    axes = _axes_of(listed, ax)
    names = AdjustedTexts(listed)
    rules = Rules(max_labels, padding, spacing, positions, inside, clarity, leaders, max_leader,
                  avoid_points, effort, density, side)
    labels = Labels(axes, make_call(names, priority, forced, pin, radius),
                    make_options(rules, avoid, ignore), halo, leader_props, warn)
    # It must be drawn before the texts that it moves.
    labels.set_zorder(min((text.get_zorder() for text in listed), default=Text.zorder) - 0.01)
    _take_over(axes, names)
    axes.add_artist(labels)
    return labels
