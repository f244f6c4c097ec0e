"""The artist that places its names when it is drawn."""
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist, allow_rasterization
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.cbook import normalize_kwargs
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.text import Text
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

from . import _columns, _legibility, _report, _table
from ._engine import LONGEST, Placement, Rules, rows_of
from ._layout import Call, Options, Problem
from ._markers import NO_MARKERS, Markers
from ._names import Names
from ._obstacles import Contents, twins
from ._page import Page, page_transform

LEADER_ALPHA = 0.55
LEADER_WIDTH = 0.06  # ems
MOST_LINE_ENDS = 100


class Labels(Artist):
    """The names of one call of `label` or `adjust`.

    Its results describe the latest draw. Reading one before the first draws the figure.
    """

    def __init__(self, axes: Axes, call: Call, options: Options, halo: bool | None,
                 leader_props: Mapping[str, Any] | None, warn: bool) -> None:
        super().__init__()
        self._call, self._options, self._halo = call, options, halo
        self._warning_site = _report.call_site() if warn else None
        properties = normalize_kwargs(dict(leader_props or {}), LineCollection)
        self._leaders = _leader_lines(axes, call.names, properties)
        self._has_leader_colour = bool({"color", "edgecolor"} & properties.keys())
        self._placement: Placement | None = None
        self._markers = NO_MARKERS  # of its points, as they were placed
        self._placed_for: object = None  # all that the placement depends on
        self._ready_for: object = None  # the draw that another call has prepared this one for
        self._texts: dict[int, Text] = {}
        self._led: list[int] = []  # the rows whose leaders it draws
        self._covering: list[int] = []  # the rows whose texts lie on a marker or a line
        self._recoloured: dict[int, tuple[Any, Any]] = {}  # own and shown colours, by row
        self.set_clip_on(False)

    @property
    def placement(self) -> Placement:
        """Its lengths are in points from the lower left corner of the axes."""
        if self._placement is None and self.axes is not None:
            self.axes.figure.figure.draw_without_rendering()
        if self._placement is None:
            raise RuntimeError("these labels were hidden or removed before they were ever drawn")
        return self._placement

    @property
    def names(self) -> list[str]:
        return list(self._call.names.strings)

    @property
    def status(self) -> NDArray[np.str_]:
        """For each name, "placed" or the reason why not: see `Placement`."""
        return self.placement.status

    @property
    def lost(self) -> list[str]:
        """The names that found no room or have no coordinates."""
        return [name for name, status in zip(self.names, self.status)
                if status in _report.LOST and name.strip()]

    @property
    def texts(self) -> list[Text]:
        """Those of the placed names, in the order given."""
        return [self._texts[row] for row in np.flatnonzero(self.placement.placed)]

    @property
    def leaders(self) -> LineCollection:
        return self._leaders

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Writes the latest draw as a placements file, which `trellismap diff` reads."""
        _table.write(self._rows(), path)

    def _rows(self) -> list[_table.Row]:
        placement, whole = self.placement, self.axes.figure.figure
        corner = page_transform(self.axes).inverted().transform((whole.bbox.x0, whole.bbox.y1))
        texts = {row: text.get_text() for row, text in self._texts.items()}
        return list(_table.rows(self._call, placement, self._markers.xy, self._markers.radius,
                                texts, corner))

    def get_children(self) -> list[Artist]:
        return [self._leaders, *self._own_texts()]

    def _own_texts(self) -> list[Text]:
        return [] if self._call.names.texts_in_axes() else list(self._texts.values())

    def remove(self) -> None:
        super().remove()
        self._restore_colours()
        self._call.names.release()

    def get_tightbbox(self, renderer: RendererBase | None = None) -> Bbox | None:
        """Of the names beyond the axes, so that a layout makes room for them."""
        side = self._options.rules.side
        may_end_lines = self.axes.lines and len(self._call.names.strings) <= MOST_LINE_ENDS
        if renderer is None or side == "center" or (side == "any" and not may_end_lines):
            return None
        _prepare_all(self.axes, renderer, is_final=False)
        page = Page(self.axes, renderer)
        boxes = self.placement.text[self.placement.placed]
        if ((boxes[:, :2] >= 0) & (boxes[:, 2:] <= page.size)).all():
            return None
        corners = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
        return Bbox(page_transform(self.axes).transform(corners))

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_placed_for": None, "_ready_for": None}

    @allow_rasterization  # type: ignore[misc]
    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible():
            return
        if self._ready_for != _view_of(self.axes, renderer):
            _prepare_all(self.axes, renderer, is_final=True)
        self._ready_for = None
        if not self._has_leader_colour:
            self._leaders.set_color([to_rgba(self._texts[row].get_color(), LEADER_ALPHA)
                                     for row in self._led])
        renderer.open_group("labels", self.get_gid())
        for artist in [*self._halos(), *self.get_children()]:
            artist.draw(renderer)
        renderer.close_group("labels")
        self.stale = False

    def _halos(self) -> list[Text]:
        paper = _legibility.paper_colour(twins(self.axes)[0])
        halos = (_legibility.halo_of(self._texts[row], paper) for row in self._covering)
        return [halo for halo in halos if halo]

    def _show(self, placement: Placement, markers: Markers, contents: Contents) -> None:
        self._restore_colours()
        self._texts = self._call.names.show(contents.page, markers.xy, placement)
        self._led = [row for row, text in self._texts.items()
                     if placement.position[row] == "leader"
                     and not getattr(text, "arrow_patch", None)]
        self._leaders.set_segments(list(placement.leader[self._led]))
        rows = np.flatnonzero(placement.placed & (placement.position != "inside"))
        if self._halo is None and not _legibility.has_picture(self.axes):
            rows = rows[placement.covers[rows]]
        self._covering = rows.tolist() if self._halo is None or self._halo else []
        self._placement, self._markers = placement, markers

    def _restore_colours(self) -> None:
        for row, (own, shown) in self._recoloured.items():
            if self._texts[row].get_color() is shown:
                self._texts[row].set_color(own)
        self._recoloured = {}

    def _colour_inside_texts(self, contents: Contents) -> None:
        """Done at every draw, since markers can change colour without moving."""
        self._restore_colours()
        paper = _legibility.paper_colour(twins(self.axes)[0])
        for row in np.flatnonzero(self.placement.position == "inside").tolist():
            text, box = self._texts[row], self.placement.text[row]
            if not _legibility.has_own_ground(text):
                own = text.get_color()
                text.set_color(_legibility.colour_inside(own, box, contents.markers, paper))
                self._recoloured[row] = own, text.get_color()


def _leader_lines(axes: Axes, names: Names, properties: dict[str, Any]) -> LineCollection:
    font_size = float(np.median(names.font_sizes)) if len(names.font_sizes) else 0
    lines = LineCollection([], transform=page_transform(axes), linewidths=LEADER_WIDTH * font_size)
    lines.set(snap=False, figure=axes.figure)
    lines.set(**properties)
    return lines


def _view_of(axes: Axes, renderer: RendererBase) -> object:
    return id(renderer), axes.bbox.bounds, axes.viewLim.bounds


def _groups(everyone: Iterable[Labels]) -> list[list[Labels]]:
    """A call with a limit stays alone, since the limit counts its own names."""
    groups: dict[object, list[Labels]] = {}
    for labels in everyone:
        key = labels if labels._options.rules.max_labels else labels._options
        groups.setdefault(key, []).append(labels)
    return list(groups.values())


def _prepare_all(axes: Axes, renderer: RendererBase, is_final: bool) -> None:
    """Places every call's names on the axes and its twins. Each group keeps off those before it."""
    everyone = [child for layer in twins(axes) for child in layer.get_children()
                if isinstance(child, Labels) and child.get_visible()]
    movable = {text for labels in everyone for text in labels._call.names.texts_in_axes()}
    page = Page(axes, renderer)
    earlier: list[Labels] = []
    for group in _groups(everyone):
        options = group[0]._options
        contents = Contents(page, options.avoid, movable | set(options.ignore))
        if options.rules.side == "center":
            contents.add_areas()
        _place(group, [labels for labels in earlier if labels not in options.ignore], contents)
        for labels in group:
            labels._colour_inside_texts(contents)
            labels._ready_for = _view_of(labels.axes, renderer) if is_final else None
        if is_final:
            _warn_once(group)
        earlier += group


def _place(group: list[Labels], earlier: list[Labels], contents: Contents) -> None:
    """Does nothing if nothing has changed."""
    calls = [labels._call for labels in group]
    versions = [(id(call), call.names.refresh()) for call in calls]
    places = [labels._call.names.locate(contents.page, labels.get_transform()) for labels in group]
    options = group[0]._options
    if any(labels.get_zorder() < contents.marker_zorder for labels in group):  # it would be hidden
        options = replace(options, rules=replace(options.rules, inside=False))
    problem = Problem(calls, places, options, contents)
    for labels in earlier:
        problem.keep_off(labels._markers, labels.placement)
    limits = [labels.axes.viewLim.bounds for labels in group]
    key = problem.digest(), options.rules, versions, limits
    if all(labels._placed_for == key for labels in group):
        return
    for labels in group:
        labels._placed_for = None
    placement = problem.solve()
    for labels, start, stop in zip(group, problem.starts, problem.starts[1:]):
        labels._show(rows_of(placement, start, stop), problem.named[start:stop], contents)
        labels._placed_for = key


def _warn_once(group: list[Labels]) -> None:
    sites = [labels._warning_site for labels in group if labels._warning_site]
    if not sites:
        return
    names = [name if labels._warning_site else "" for labels in group for name in labels.names]
    order = np.argsort(-np.concatenate([labels._call.priority for labels in group]), kind="stable")
    if _report.warn(names, order.tolist(), [each.placement for each in group], sites[0]):
        for labels in group:
            labels._warning_site = None


def check_axes(axes: Any) -> None:
    if not isinstance(axes, Axes):
        raise TypeError(f"ax must be a matplotlib Axes, not {type(axes).__name__}")
    if axes.name == "3d":
        raise TypeError("labels cannot be placed on a 3D axes")


def make_call(names: Names, priority: Any, forced: Any, pin: Any, radius: Any) -> Call:
    count = len(names.strings)
    call = Call(names, _columns.column("priority", priority, count),
                _columns.flags("forced", forced, count), _columns.pairs("pin", pin, count),
                _columns.column("radius", radius, count))
    if np.isinf(call.priority).any():
        raise ValueError("priority must be finite or missing")
    if (call.radius < 0).any() or (call.radius > LONGEST).any():
        raise ValueError(f"radius must be from 0 to {LONGEST}")
    if (np.abs(call.pin) > LONGEST).any():
        raise ValueError(f"pin must be within {LONGEST} of its point")
    return call


def make_options(rules: Rules, avoid: Any, ignore: Any) -> Options:
    def artists(what: str, given: Any) -> tuple[Artist, ...]:
        listed = tuple(given) if isinstance(given, Iterable) else (given,)
        if not all(isinstance(each, Artist) for each in listed):
            raise TypeError(f"{what} must be matplotlib artists")
        return listed

    return Options(rules, avoid if isinstance(avoid, bool) else artists("avoid", avoid),
                   artists("ignore", ignore))
