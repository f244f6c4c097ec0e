"""The engine on NumPy arrays."""
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _columns, _native
from ._columns import Flags, Floats

Effort = Literal["fast", "normal", "best"]
Positions = Literal["corners", "sides", "slide"]
Clarity = Literal["none", "loose", "strict"]
Density = Literal["full", "normal", "sparse"]
Side = Literal["any", "right", "left", "above", "below", "center"]
Padding = float | tuple[float, float]
Measure = Callable[[int, bool], tuple[float, float]]

LONGEST = 100_000

# As in trellismap.h: tmap_role, tmap_avoid and tmap_label.
NAMED, FORCED, UNNAMED = range(3)
ALWAYS, IF_POSSIBLE, LIGHTLY = range(3)
LABEL = np.dtype([("outcome", np.intc), ("position", np.intc), ("form", np.intc),
                  ("doubtful", np.intc), ("pin_refused", np.intc), ("blocker", np.intp),
                  ("box", float, 4), ("text", float, 4), ("leader", float, (2, 2)),
                  ("covers", np.intc)], align=True)


def _choice(what: str, word: str | None, words: Any) -> int:
    if word is not None and word not in get_args(words):
        raise ValueError(f"{what} is {word!r}, not one of {', '.join(map(repr, get_args(words)))}")
    return -1 if word is None else get_args(words).index(word)


def _length(what: str, length: float | None) -> float:
    if length is not None and not 0 <= length <= LONGEST:
        raise ValueError(f"{what} is {length}, not a length from 0 to {LONGEST}")
    return np.nan if length is None else float(length)


@dataclass(frozen=True)
class Rules:
    """The engine's settings. None leaves one to the engine."""
    max_labels: int | None = None
    padding: Padding | None = None
    spacing: float = 0
    positions: Positions | None = None
    inside: bool = True
    clarity: Clarity | None = None
    leaders: bool | None = None
    max_leader: float | None = None
    avoid_points: bool = False
    effort: Effort = "normal"
    density: Density = "full"
    side: Side = "any"

    def __post_init__(self) -> None:
        self.packed(None)

    def packed(self, font_size: float | None) -> tuple[object, ...]:
        """Checks them, and gives them in the order that _native.place reads."""
        if self.max_labels is not None and operator.index(self.max_labels) < 1:
            raise ValueError(f"max_labels is {self.max_labels}, not 1 or more")
        sides: Any = self.padding if np.ndim(self.padding or 0) else (self.padding,) * 2
        if len(sides) != 2:
            raise ValueError(f"padding is {self.padding}, not one length or two")
        return (_length("font_size", font_size), _length("spacing", self.spacing),
                _length("max_leader", self.max_leader),
                tuple(_length("padding", side) for side in sides),
                _choice("effort", self.effort or "normal", Effort),
                _choice("positions", self.positions, Positions),
                _choice("clarity", self.clarity, Clarity), bool(self.inside),
                -1 if self.leaders is None else bool(self.leaders), bool(self.avoid_points),
                _choice("density", self.density or "full", Density),
                _choice("side", self.side or "any", Side),
                min(self.max_labels or 0, 2**31 - 1))


@dataclass(frozen=True, eq=False)
class Placement:
    """What became of each label. Every array has a row for each point, in the order given.

    Attributes:
        status: "placed", or why not: "blocked", "frame" (it fits in the frame nowhere), "outside"
            (the point is), "limit", "thinned" (by the density), "empty" (it has no name) or
            "missing" (no coordinates).
        position: A compass point such as "NE", or "leader" or "inside". Empty if not placed.
        box: The lowest x and y and the highest x and y of the padded label. NaN if not placed.
        text: The same without the padding.
        leader: The start and the end of the leader, each as x and y. NaN if there is none.
        wrapped: Whether the name takes two lines in place of one.
        doubtful: Whether a reader could give the label to another point.
        pin_refused: Whether it could not stay where it was pinned.
        blocker: The row of the most important label in its way, or -1.
        covers: Whether its text may lie on a marker or a line.
    """
    status: NDArray[np.str_]
    position: NDArray[np.str_]
    box: Floats
    text: Floats
    leader: Floats
    wrapped: Flags
    doubtful: Flags
    pin_refused: Flags
    blocker: NDArray[np.intp]
    covers: Flags

    @property
    def placed(self) -> Flags:
        return np.asarray(self.status == "placed")

    def __len__(self) -> int:
        return len(self.status)


def rows_of(placement: Placement, start: int, stop: int) -> Placement:
    """A blocker in another row becomes -1."""
    part = {each.name: getattr(placement, each.name)[start:stop] for each in fields(placement)}
    within = (start <= part["blocker"]) & (part["blocker"] < stop)
    return Placement(**part | {"blocker": np.where(within, part["blocker"] - start, -1)})


def _words(codes: NDArray[Any], name_of: Callable[[int], str | None]) -> NDArray[np.str_]:
    words = np.array([name_of(code) or "" for code in range(codes.max(initial=0) + 1)])
    return np.asarray(words[codes])


def _placement(labels: NDArray[Any]) -> Placement:
    status = _words(labels["outcome"], _native.outcome_name)
    placed = status == "placed"
    position = np.where(placed, _words(labels["position"], _native.position_name), "")

    def bounds(rects: Floats) -> Floats:
        ordered = np.sort(rects.reshape(-1, 2, 2), axis=1).reshape(-1, 4)
        return np.where(placed[:, None], ordered, np.nan)

    return Placement(status, position, bounds(labels["box"]), bounds(labels["text"]),
                     np.where((position == "leader")[:, None, None], labels["leader"], np.nan),
                     labels["form"] != 0, labels["doubtful"] != 0, labels["pin_refused"] != 0,
                     np.where(np.isin(status, ["blocked", "thinned"]), labels["blocker"], -1),
                     labels["covers"] != 0)


@dataclass
class Obstacles:
    """Each of the first three ends with how it is to be avoided."""
    boxes: list[tuple[float, ...]] = field(default_factory=list)  # x0, y0, x1, y1
    discs: list[tuple[float, ...]] = field(default_factory=list)  # x, y, radius
    lines: list[tuple[Floats, float, int]] = field(default_factory=list)  # vertices, width
    areas: list[Floats] = field(default_factory=list)  # rings, parted by NaN
    overhang: tuple[float, ...] = (0, 0, 0, 0)  # beyond the left, top, right and bottom


@dataclass
class Points:
    """A row for each point."""
    xy: Floats
    sizes: Floats
    priority: Floats
    radius: Floats
    role: NDArray[np.intc]
    pin: Floats


def run(points: Points, frame: tuple[float, ...], obstacles: Obstacles, rules: Rules,
        font_size: float | None, measure: Measure | None = None, y_up: bool = True) -> Placement:
    def packed(values: Any) -> bytes:
        return np.asarray(values, np.float64).tobytes()

    def as_rect(x0: float, y0: float, x1: float, y1: float, *rest: float) -> tuple[float, ...]:
        return (x0, y1, x1, y0, *rest) if y_up else (x0, y0, x1, y1, *rest)

    if not len(points.xy):
        return _placement(np.zeros(0, LABEL))
    return _placement(np.frombuffer(_native.place(
        packed(points.xy[:, 0]), packed(points.xy[:, 1]), packed(points.priority),
        packed(points.sizes), packed(points.radius), points.role.astype(np.intc).tobytes(),
        packed(points.pin), as_rect(*frame), obstacles.overhang,
        packed([as_rect(*box) for box in obstacles.boxes]), packed(obstacles.discs),
        [(packed(vertices), width, avoid) for vertices, width, avoid in obstacles.lines],
        list(map(packed, obstacles.areas)), rules.packed(font_size), measure, LABEL.itemsize
    ), LABEL))


def place(x: ArrayLike, y: ArrayLike, width: ArrayLike, height: ArrayLike, *, frame: ArrayLike,
          priority: ArrayLike | None = None, radius: ArrayLike = 0, forced: ArrayLike = False,
          pin: ArrayLike | None = None, boxes: ArrayLike = (), discs: ArrayLike = (),
          lines: Iterable[ArrayLike] = (), font_size: float | None = None, y_up: bool = True,
          max_labels: int | None = None, padding: Padding | None = None, spacing: float = 0,
          positions: Positions | None = None, inside: bool = True, clarity: Clarity | None = None,
          leaders: bool | None = None, max_leader: float | None = None, avoid_points: bool = False,
          effort: Effort = "normal", density: Density = "full", side: Side = "any") -> Placement:
    """Places boxes beside points, and draws nothing. All lengths are in one unit of your choice.

    Args:
        x, y: The points. One with a missing coordinate is skipped.
        width, height: Of the labels, for all or for each. A point whose label has a side of 0 or
            NaN is only avoided.
        frame: The (x0, y0, x1, y1) that labels stay within, lowest first.
        radius: Of the markers, for all or for each.
        boxes: Rows of (x0, y0, x1, y1) that no label may cover.
        discs: Rows of (x, y, radius) that no label may cover.
        lines: Arrays of (x, y) rows, which labels keep off where they can.
        font_size: Says that the boxes are the extents of text of this size, which brings the
            defaults of `label`. Without it they are the paper's: four corners and no padding.
        y_up: False if y grows downwards, as on a screen.

    The other arguments are those of `label`.
    """
    xs = _columns.one_dimension("x", _columns.numbers("x", x))
    ys = _columns.one_dimension("y", _columns.numbers("y", y))
    count = len(xs)
    _columns.check_length("y", ys, count)
    bounds = _columns.numbers("frame", frame)
    if bounds.shape != (4,) or not (bounds[:2] < bounds[2:]).all():
        raise ValueError(f"frame is {frame!r}, not (x0, y0, x1, y1) with x0 < x1 and y0 < y1")
    sizes = [_columns.column("width", width, count), _columns.column("height", height, count)]
    points = Points(np.column_stack([xs, ys]), np.column_stack(sizes),
                    _columns.column("priority", priority, count),
                    _columns.column("radius", radius, count),
                    _columns.flags("forced", forced, count).astype(np.intc) * FORCED,
                    _columns.pairs("pin", pin, count))
    obstacles = Obstacles([(*box, ALWAYS) for box in _columns.rows("boxes", boxes, 4)],
                          [(*disc, ALWAYS) for disc in _columns.rows("discs", discs, 3)],
                          [(_columns.rows("a line", line, 2), 0, IF_POSSIBLE) for line in lines])
    rules = Rules(max_labels, padding, spacing, positions, inside, clarity, leaders, max_leader,
                  avoid_points, effort, density, side)
    return run(points, tuple(bounds), obstacles, rules, font_size, y_up=y_up)
