"""Charts to label, and checks by matplotlib's own extents. Lengths are in pixels."""
import os
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import trellismap

SOURCE = Path(os.environ.get("TMAP_SOURCE") or Path(__file__).resolve().parents[3])
COMMAND = Path(os.environ.get("TMAP_BUILD") or SOURCE / "build") / "trellismap"


def new_axes(size=(6.4, 4.8), layout=None, **options):
    figure = Figure(size, dpi=100, layout=layout)
    FigureCanvasAgg(figure)
    return figure.add_subplot(**options)


def cloud(count, seed=1):
    """x, y and names, with x and y from 1 to 10."""
    random = np.random.default_rng(seed)
    x, y = random.uniform(1, 10, (2, count))
    letters = list("aeioubdgklmnprst")
    return x, y, ["".join(random.choice(letters, random.integers(3, 9))).title() + str(row)
                  for row in range(count)]


def labelled(ax, count=40, **options):
    x, y, names = cloud(count)
    ax.scatter(x, y)
    return trellismap.label(ax, x, y, names, **{"warn": False, **options})


def pixels(ax):
    ax.figure.canvas.draw()
    return np.array(ax.figure.canvas.buffer_rgba())


def extents(*labels):
    """Draws, and gives a row of x0, y0, x1, y1 for each placed text."""
    canvas = labels[0].axes.figure.canvas
    canvas.draw()
    return np.reshape([(text.get_bbox_patch() or text).get_window_extent(canvas.get_renderer())
                       .extents for each in labels for text in each.texts], (-1, 4))


def meet(boxes, others):
    boxes, others = np.reshape(boxes, (-1, 1, 4)), np.reshape(others, (1, -1, 4))
    return ((boxes[..., :2] < others[..., 2:]) & (others[..., :2] < boxes[..., 2:])).all(axis=2)


def distances(boxes, points):
    """From each box to each point."""
    boxes, points = boxes[:, None], np.reshape(points, (1, -1, 2))
    return np.linalg.norm(points - np.clip(points, boxes[..., :2], boxes[..., 2:]), axis=2)


def assert_apart(boxes):
    assert len(boxes) > 0
    assert not np.triu(meet(boxes, boxes), 1).any()


def assert_right(labels, xy, transform=None, least=None):
    """The texts are apart and in the axes, and each is beside its point or on a leader from it."""
    ax, boxes = labels.axes, extents(labels)
    placed = labels.placement.placed
    assert placed.sum() >= (least or 0.8 * len(placed))
    assert_apart(boxes)
    assert (boxes[:, :2] >= ax.bbox.min).all() and (boxes[:, 2:] <= ax.bbox.max).all()
    points = (transform or ax.transData).transform(np.asarray(xy, float)[placed])
    near = 9 * ax.figure.dpi / 72
    on_leader = labels.placement.position[placed] == "leader"
    assert (distances(boxes, points).diagonal()[~on_leader] < near).all()
    ends = labels.leaders.get_transform().transform(
        np.reshape(labels.leaders.get_segments(), (-1, 2))).reshape(-1, 2, 2)
    assert (np.linalg.norm(ends[:, 0] - points[on_leader], axis=1) < near).all()
    assert (distances(boxes[on_leader], ends[:, 1]).diagonal() < near).all()


def count_runs(monkeypatch):
    """A list that grows whenever the engine runs."""
    runs, place = [], trellismap._native.place

    def counted(*given):
        runs.append(given)
        return place(*given)

    monkeypatch.setattr(trellismap._native, "place", counted)
    return runs
