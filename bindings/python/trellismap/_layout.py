"""One run of the engine for the names of one or more calls on an axes."""
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist
from matplotlib.patches import Rectangle

from . import _markers
from ._columns import Flags, Floats
from ._engine import ALWAYS, FORCED, UNNAMED, Placement, Points, Rules, run
from ._markers import Markers
from ._names import Names
from ._obstacles import Contents, overhang
from ._page import FAR, Page

# In points. The engine takes no smaller frame or text.
LEAST_LENGTH = 0.002


@dataclass(frozen=True)
class Options:
    """Calls with equal options are placed together."""
    rules: Rules
    avoid: bool | tuple[Artist, ...]
    ignore: tuple[Artist, ...]


@dataclass(eq=False)
class Call:
    """What label() or adjust() was given for each name."""
    names: Names
    priority: Floats
    forced: Flags
    pin: Floats
    radius: Floats  # NaN to take the marker's


def _move_clipped_points_out(xy: Floats, page: Page) -> None:
    """Those in the corners around a polar axes or a map's outline are not drawn."""
    patch = page.axes.patch
    if not isinstance(patch, Rectangle):
        outline = page.path(patch.get_path(), patch.get_transform())
        within = outline.contains_points(xy, radius=1) | outline.contains_points(xy, radius=-1)
        xy[~within & np.isfinite(xy).all(axis=1)] = FAR


class Problem:
    """The calls' points in order, and then the markers that are only to be avoided."""

    def __init__(self, calls: Sequence[Call], places: Sequence[Floats], options: Options,
                 contents: Contents) -> None:
        self.calls, self.rules, self.contents = calls, options.rules, contents
        self.starts = np.cumsum([0] + [len(xy) for xy in places])
        xy = np.concatenate(places)
        radius, unmatched = _markers.match(contents.markers, xy)
        _move_clipped_points_out(xy, contents.page)
        others = contents.markers[unmatched & (options.avoid is not False)]
        given = np.concatenate([call.radius for call in calls])
        self.named = Markers(xy, np.where(np.isnan(given), radius, given), np.zeros((len(xy), 4)))
        unknown = np.full((len(others.xy), 2), np.nan)
        self.points = Points(
            np.concatenate([xy, others.xy]),
            np.concatenate([call.names.least_sizes for call in calls] + [unknown]),
            np.concatenate([call.priority for call in calls] + [unknown[:, 0]]),
            np.concatenate([self.named.radius, others.radius]),
            np.concatenate([call.forced * FORCED for call in calls]
                           + [np.full(len(others.xy), UNNAMED)]),
            np.concatenate([call.pin for call in calls] + [unknown]))
        if self.rules.side != "center" and (self.rules.side != "any" or self._names_line_ends()):
            contents.obstacles.overhang = overhang(contents.page)

    def _names_line_ends(self) -> bool:
        drawn = (xy[np.isfinite(xy[:, 0])] for xy, *_ in self.contents.obstacles.lines)
        ends = np.reshape([xy[[0, -1]] for xy in drawn if len(xy)], (-1, 2))
        named = self.points.xy[self.points.sizes[:, 0] > 0]
        return len(named) <= len(ends) and all(np.abs(ends - xy).sum(1).min() < 1 for xy in named)

    def keep_off(self, markers: Markers, placement: Placement) -> None:
        """Adds the labels of an earlier run, and their markers unless these are named again."""
        obstacles = self.contents.obstacles
        obstacles.boxes += [(*box, ALWAYS) for box in placement.text[placement.placed].tolist()]
        obstacles.lines += [(leader, 0, ALWAYS)
                            for leader in placement.leader[placement.position == "leader"]]
        others = markers[placement.placed & _markers.match(markers, self.named.xy)[1]]
        obstacles.discs += [(*xy, radius, ALWAYS) for xy, radius in zip(others.xy, others.radius)]

    def digest(self) -> bytes:
        """Of all that the page gives to the engine."""
        obstacles = self.contents.obstacles
        listed = obstacles.boxes, obstacles.discs, obstacles.overhang
        hashed = hashlib.sha256(repr(listed).encode())
        for array in self.contents.page.size, self.points.xy, self.points.radius, *obstacles.areas:
            hashed.update(array.tobytes())
        for vertices, *rest in obstacles.lines:
            hashed.update(vertices.tobytes() + repr(rest).encode())
        return hashed.digest()

    def _measure(self, point: int, wrapped: bool) -> tuple[float, float]:
        call = int(np.searchsorted(self.starts, point, side="right")) - 1
        names, row = self.calls[call].names, int(point - self.starts[call])
        width, height = names.measure(self.contents.page, row, wrapped)
        least = (0, 0) if wrapped else names.least_sizes[row]
        return max(width, least[0]), max(height, least[1])

    def solve(self) -> Placement:
        font_sizes = np.concatenate([call.names.font_sizes[call.names.least_sizes[:, 0] > 0]
                                     for call in self.calls])
        font_size = float(np.median(font_sizes)) if len(font_sizes) else None
        frame = (0, 0, *np.maximum(self.contents.page.size, LEAST_LENGTH))
        return run(self.points, frame, self.contents.obstacles, self.rules, font_size,
                   self._measure)
