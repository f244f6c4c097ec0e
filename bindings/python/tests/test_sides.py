"""Names on one side of their points, and markers without a name as rivals."""
import numpy as np
import pytest
from support import assert_apart, cloud, distances, extents, new_axes

import trellismap


@pytest.mark.parametrize("layout", [None, "constrained"])
def test_the_ends_of_lines_are_named_in_their_order_on_the_right(layout):
    ax, ends = new_axes(layout=layout), 50 + np.array([3, 0, 7, 1, 5, 2, 6, 4]) / 2
    for start, end in enumerate(ends):
        ax.plot([0, 1], [10 * start, end])
    labels = trellismap.label(ax, np.ones(8), ends, [f"Line {row}" for row in range(8)])
    boxes = extents(labels)
    assert_apart(boxes)
    assert boxes[:, 1].argsort().tolist() == ends.argsort().tolist()
    assert (boxes[:, 0] > ax.transData.transform((1, 0))[0]).all()
    assert ax.bbox.x1 < boxes[:, 2].max() <= ax.figure.bbox.x1


def test_values_lie_above_their_bars(ax):
    heights = np.random.default_rng(1).integers(900, 1400, 14)
    bars = ax.bar(range(14), heights)
    labels = trellismap.label(ax, range(14), heights, heights, side="above", avoid=bars, size=8)
    boxes, tops = extents(labels), ax.transData.transform(np.column_stack([range(14), heights]))
    assert (boxes[:, 1] > tops[:, 1]).all()
    np.testing.assert_allclose(boxes[:, ::2].mean(axis=1), tops[:, 0], atol=2)


def test_a_slice_holds_its_name_or_a_leader_leaves_it(ax):
    wedges = ax.pie([50, 30, 18, 1, 1])[0]
    turns = np.radians([(wedge.theta1 + wedge.theta2) / 2 for wedge in wedges])
    names = ["Rent", "Food", "Travel", "Books", "Fees"]
    labels = trellismap.label(ax, 0.6 * np.cos(turns), 0.6 * np.sin(turns), names, side="center")
    middles = extents(labels).reshape(-1, 2, 2).mean(axis=1)
    assert [wedge.contains_point(at) for wedge, at in zip(wedges[:3], middles)] == [True] * 3
    assert labels.placement.position[3:].tolist() == ["leader"] * 2


def test_no_text_lies_on_a_marker_that_lost_its_name(ax):
    x, y, names = cloud(250)
    ax.scatter(x, y, 16)
    labels = trellismap.label(ax, x, y, names, warn=False)
    gaps = distances(extents(labels), ax.transData.transform(np.column_stack([x, y])))
    assert 30 < len(gaps) < 250 and gaps.min() > 2 * 100 / 72
