"""What is drawn in an axes, for labels to keep off."""
from collections.abc import Callable, Iterator
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection, QuadMesh
from matplotlib.contour import ContourSet
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox, OffsetBox
from matplotlib.patches import Patch, Rectangle
from matplotlib.path import Path
from matplotlib.table import Table
from matplotlib.text import Annotation, Text

from . import _markers
from ._columns import Floats
from ._engine import ALWAYS, IF_POSSIBLE, LIGHTLY, LONGEST, Obstacles
from ._markers import Markers
from ._page import Page, rounded, target_of, text_extent

BOXES = (Text, Legend, OffsetBox, AnnotationBbox, Table, Axes)

# What fitting text to pixels can add to each side of a box: points, and shares of its two sides.
HINTING_MARGIN, HINTING_SHARES = 0.5, np.array([0.01, 0.04])

# In points: a name may rest on a bar, whatever the rounding.
TOUCH = 0.01
# In points: the overhang ends this far from what it meets, which hides the dpi's effect on that.
GAP = 12


def twins(axes: Axes) -> list[Axes]:
    """The axes and those that lie exactly on it, such as twinx() makes."""
    others = [other for other in axes.figure.axes
              if other.get_visible() and np.allclose(other.bbox.bounds, axes.bbox.bounds)]
    return others if axes in others else [axes]


def _usual_obstacles(axes: Axes) -> Iterator[Artist]:
    layers = twins(axes)
    for layer in layers:
        for artist in sorted(layer.get_children(), key=lambda child: float(child.get_zorder())):
            if isinstance(artist, (Line2D, LineCollection, PathCollection, *BOXES)):
                yield artist
            elif isinstance(artist, ContourSet) and not artist.filled:
                yield artist
        if layer.axison and not isinstance(layer.patch, Rectangle):  # a polar axes' are within it
            yield from layer.get_xticklabels() + layer.get_yticklabels()
    figures = [axes.figure.figure]
    for figure in figures:
        figures += figure.subfigs
        yield from figure.legends + figure.texts
    for other in axes.figure.axes:
        if other not in layers and axes.bbox.fully_contains(*other.bbox.get_points().mean(axis=0)):
            if other.bbox.size.prod() < axes.bbox.size.prod():
                yield other


def _is_reference(line: Line2D) -> bool:
    """As from axhline or axline, or straight and dashed."""
    return bool(line.get_transform() != line.axes.transData
                or (len(line.get_xydata()) == 2 and line.get_linestyle() != "-"))


def overhang(page: Page) -> tuple[float, ...]:
    """The room beyond each edge, up to other axes and the figure's edge. A layout makes more."""
    axes, whole = page.axes, page.axes.figure.figure
    layers, own = twins(axes), np.array([0, 0, *page.size])
    outer = page.bounds(whole.bbox)
    if whole.get_layout_engine() or matplotlib.rcParams["savefig.bbox"] == "tight":
        outer = own + np.repeat([-1, 1], 2) * max(whole.get_size_inches()) * 72 / 2
        taken = []
    else:
        taken = [other.bbox for other in whole.axes if other not in layers and other.get_visible()]
    taken += [part.get_tightbbox(page.renderer) for layer in layers
              for part in (layer.xaxis, layer.yaxis, layer.title) if layer.axison]
    for box in (page.bounds(extent) for extent in taken if extent and extent.width):
        for way, across in (0, 1), (1, 0):
            if box[across] < page.size[across] and box[across + 2] > 0:
                if box[way] > page.size[way] / 2:
                    outer[way + 2] = min(outer[way + 2], box[way] // GAP * GAP - GAP)
                elif box[way + 2] < page.size[way] / 2:
                    outer[way] = max(outer[way], box[way + 2] // GAP * GAP + 2 * GAP)
    left, bottom, right, top = np.clip((outer - own) * np.repeat([-1, 1], 2), 0, LONGEST).tolist()
    return left, top, right, bottom


class Contents:
    """The markers and obstacles on a page."""

    def __init__(self, page: Page, avoid: bool | tuple[Artist, ...], ignored: set[Artist]) -> None:
        """Markers are always listed, for their sizes."""
        self.page = page
        self.obstacles = Obstacles()
        self.marker_zorder = -np.inf  # the highest
        found: list[Markers] = []
        listed = () if isinstance(avoid, bool) else avoid
        for artist in dict.fromkeys([*_usual_obstacles(page.axes), *listed]):
            if not artist.get_visible() or artist in ignored:
                continue
            is_scatter = isinstance(artist, PathCollection) and len(artist.get_sizes()) > 0
            if is_scatter or isinstance(artist, Line2D):
                markers_of: Any = _markers.of_scatter if is_scatter else _markers.of_line
                found.append(markers_of(artist, page))
                if len(found[-1].xy):
                    self.marker_zorder = max(self.marker_zorder, artist.get_zorder())
            if avoid is not False and not is_scatter:
                self._add(artist, ALWAYS if artist in listed else IF_POSSIBLE)
        markers = _markers.joined(found)
        self.markers = markers[((markers.xy >= -markers.radius[:, None])
                                & (markers.xy <= page.size + markers.radius[:, None])).all(axis=1)]

    def add_areas(self) -> None:
        """The slices, bars and polygons, lowest first."""
        drawn = (artist for layer in twins(self.page.axes)
                 for artist in sorted([*layer.patches, *layer.collections], key=Artist.get_zorder)
                 if artist.get_visible())
        for artist in drawn:
            if isinstance(artist, Patch):
                paths = [artist.get_path()]
            else:
                is_line = isinstance(artist, (LineCollection, ContourSet, QuadMesh))
                is_scatter = isinstance(artist, PathCollection) and len(artist.get_sizes()) > 0
                paths = [] if is_line or is_scatter else artist.get_paths()
            for path in paths:
                rings = self.page.path(path, artist.get_transform()).to_polygons()
                parted = [part for ring in rings for part in (ring, [[np.nan, np.nan]])]
                self.obstacles.areas += [np.concatenate(parted)] if parted else []

    def _add(self, artist: Artist, avoid_lines: int) -> None:
        if isinstance(artist, Line2D):
            if artist.get_linestyle() != "None":
                path = self.page.path(artist.get_path(), artist.get_transform())
                is_pale = avoid_lines != ALWAYS and _is_reference(artist)
                self._add_path(path, artist.get_linewidth(), LIGHTLY if is_pale else avoid_lines)
        elif isinstance(artist, Collection):
            width = max(artist.get_linewidth(), default=0)
            for path in artist.get_paths():
                self._add_path(self.page.path(path, artist.get_transform()), width, avoid_lines)
        elif isinstance(artist, Text):
            self._add_text(artist)
        elif isinstance(artist, Patch):
            box = self.page.bounds(artist.get_window_extent(self.page.renderer))
            self.obstacles.boxes.append((*(box + np.repeat([TOUCH, -TOUCH], 2)).tolist(), ALWAYS))
        elif isinstance(artist, Axes):
            self._add_box(artist.get_tightbbox)
        else:
            self._add_box(artist.get_window_extent)

    def _add_path(self, path: Path, width: float, avoid: int) -> None:
        flat = path.cleaned(remove_nans=True, clip=(0, 0, *self.page.size),
                            simplify=path.should_simplify)
        drawn = flat.codes != Path.STOP
        vertices, starts = flat.vertices[drawn], flat.codes[drawn] == Path.MOVETO
        ends = flat.codes[drawn] == Path.CLOSEPOLY
        vertices[ends] = vertices[starts][np.cumsum(starts)[ends] - 1]
        broken = np.insert(vertices, np.flatnonzero(starts), np.nan, axis=0)
        self.obstacles.lines.append((broken, float(width), avoid))

    def _add_text(self, text: Text) -> None:
        if text.get_window_extent(self.page.renderer).bounds == (0, 0, 1, 1):
            return  # how an annotation says that its point is out of view
        if isinstance(text, Annotation) and text.arrow_patch and (target := target_of(text)):
            self._add_arrow(text, self.page.locate(*target)[0])
        if text.get_text().strip():
            self._add_box(lambda renderer: text_extent(text, renderer))

    def _add_arrow(self, note: Annotation, tip: Floats) -> None:
        """The arrow's own path is known only once it is drawn, and depends on the dpi."""
        middle = self.page.locate(note.get_unitless_position(), note.get_transform())[0]
        if note.get_text().strip():
            middle = self.page.bounds(text_extent(note, self.page.outlines)).reshape(2, 2).mean(0)
        arrow: Any = note.arrow_patch
        path = arrow.get_connectionstyle().connect(middle, tip)
        self._add_path(path, arrow.get_linewidth(), IF_POSSIBLE)

    def _add_box(self, extent_by: Callable[[Any], Any]) -> None:
        """Takes the box that is the same at every dpi, unless the one to be drawn exceeds it."""
        box = self.page.bounds(extent_by(self.page.outlines))
        drawn = self.page.bounds(extent_by(self.page.renderer))
        margin = HINTING_MARGIN + HINTING_SHARES * (box[2:] - box[:2])
        box += np.concatenate([-margin, margin])
        if (drawn[:2] < box[:2] - 1).any() or (drawn[2:] > box[2:] + 1).any():
            box = drawn
        if (box[:2] < box[2:]).all():
            self.obstacles.boxes.append((*rounded(box).tolist(), ALWAYS))
