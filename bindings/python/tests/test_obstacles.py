"""What labels keep off."""
import numpy as np
import pytest
from matplotlib.offsetbox import AnchoredText
from matplotlib.transforms import Bbox
from support import (assert_apart, assert_right, cloud, count_runs, distances, extents, labelled,
                     meet, new_axes, pixels)

import trellismap


def covered_ink(labels):
    """How many pixels under the texts are not blank when the labels are hidden."""
    boxes = np.round(extents(labels)).astype(int)
    labels.set_visible(False)
    image = pixels(labels.axes)[::-1, :, :3]
    labels.set_visible(True)
    assert len(boxes)
    return sum((image[y0 + 1:y1 - 1, x0 + 1:x1 - 1] < 200).any(axis=2).sum()
               for x0, y0, x1, y1 in boxes)


@pytest.mark.parametrize("marker", ["o", "s", "^", "*", "D", "x", "$m$"])
@pytest.mark.parametrize("by_plot", [False, True])
def test_markers_at_their_true_sizes(ax, marker, by_plot):
    x, y, names = cloud(20)
    if by_plot:
        ax.plot(x, y, marker=marker, linestyle="", markersize=16, markeredgewidth=2)
    else:
        ax.scatter(x, y, np.linspace(20, 400, 20), marker=marker, linewidths=2)
    labels = trellismap.label(ax, x, y, names, warn=False)
    assert covered_ink(labels) == 0
    assert labels.placement.placed.sum() >= 18


@pytest.mark.parametrize("draw", [lambda ax: ax.scatter([0], [0], 900, linewidths=4),
                                  lambda ax: ax.plot(0, 0, "o", ms=30, mew=4)])
def test_a_leader_starts_on_the_rim(ax, draw):
    draw(ax)
    start, _ = trellismap.label(ax, 0, 0, "Name", pin=(80, 0)).placement.leader[0]
    assert start[0] - ax.bbox.width * 0.72 / 2 == pytest.approx(17, abs=0.05)


def test_markers_without_names(ax):
    free = new_axes()
    for each in ax, free:
        each.scatter(*cloud(120, seed=5)[:2], marker="s")
    assert covered_ink(labelled(free, 15, avoid=False)) > 0
    assert covered_ink(labelled(ax, 15)) == 0


def test_avoid_points_covers_none_even_in_a_crowd(ax):
    assert covered_ink(labelled(ax, 250, avoid_points=True, effort="fast")) == 0


@pytest.mark.parametrize("draw", [
    lambda ax: ax.plot([1, 10, np.nan, 1, 10], [1, 10, 5, 10, 1], linewidth=3),
    lambda ax: ax.plot(np.linspace(1, 10, 5000), 5 + 4 * np.sin(np.linspace(0, 12, 5000))),
    lambda ax: ax.step([1, 4, 7, 10], [2, 8, 3, 7]),
    lambda ax: ax.contour(range(11), range(11), np.hypot(*np.mgrid[-5:6, -5:6]), [2, 4]),
    lambda ax: ax.vlines([3, 5, 7], 1, 10),
    lambda ax: ax.twinx().plot([1, 10, 1, 10], [100, 130, 160, 200]),
])
def test_lines(draw):
    free, kept_off = new_axes(), new_axes()
    draw(free), draw(kept_off)
    labels = labelled(kept_off, 20)
    assert covered_ink(labelled(free, 20, avoid=False)) > 0
    assert covered_ink(labels) == 0
    assert labels.placement.placed.all()


def test_a_name_that_is_hemmed_in_lies_on_a_line_rather_than_be_lost(ax):
    [line] = ax.step(range(1, 11), [2, 8, 3, 7, 2, 9, 4, 6, 1, 8])
    labels = labelled(ax, 20)
    boxes = extents(labels)
    path = line.get_transform().transform_path(line.get_path())
    assert len(boxes) == 20
    assert sum(path.intersects_bbox(Bbox.from_extents(*box), filled=False) for box in boxes) <= 1


def test_listed_artists_are_never_covered(ax):
    listed = [*ax.bar([3, 7], [6, 4]), ax.axhline(8)]
    assert covered_ink(labelled(ax, 150, avoid=listed, avoid_points=True, effort="fast")) == 0


@pytest.mark.parametrize("add", [
    lambda ax: ax.legend(ax.collections[:] * 5, ["An entry in the legend"] * 5, loc="center"),
    lambda ax: ax.legend(ax.collections[:] * 2, ["Wherever is best"] * 2),
    lambda ax: ax.figure.legend(ax.collections, ["The figure's legend"], loc="center"),
    lambda ax: ax.text(4, 5, "A large note", size=24, rotation=20),
    lambda ax: ax.text(4, 5, "In a box", bbox={"pad": 20}).get_bbox_patch(),
    lambda ax: ax.annotate("An annotation", (4, 5), (9, 9), textcoords="offset points", size=20),
    lambda ax: ax.figure.text(0.4, 0.5, "The figure's text", size=20),
    lambda ax: ax.add_artist(AnchoredText("Anchored\ntext", "center")),
    lambda ax: ax.inset_axes([0.4, 0.4, 0.3, 0.3]),
    lambda ax: ax.figure.add_axes([0.4, 0.4, 0.3, 0.3]),
])
def test_texts_legends_and_insets_added_later(ax, add):
    labels = labelled(ax, 200, effort="fast")
    before = extents(labels)
    artist = add(ax)
    after = extents(labels)
    box = artist.get_window_extent(ax.figure.canvas.get_renderer()).extents
    assert meet(before, box).any() and not meet(after, box).any()


def test_ignored_and_hidden_artists(ax):
    watermark = ax.text(5, 5, "DRAFT", size=90, ha="center", va="center")
    ax.text(5, 5, "Hidden", size=90, visible=False)
    np.testing.assert_array_equal(labelled(ax, ignore=watermark).placement.box,
                                  labelled(new_axes()).placement.box)


def test_calls_with_the_same_options_are_placed_as_one(ax, monkeypatch):
    runs = count_runs(monkeypatch)
    x, y, names = cloud(90)
    ax.scatter(x, y)
    parts = [trellismap.label(ax, x[part], y[part], names[part], color=colour, warn=False)
             for part, colour in [(slice(0, 50), "red"), (slice(50, 90), "blue")]]
    assert_apart(extents(*parts))
    assert len(runs) == 1
    np.testing.assert_array_equal(np.concatenate([part.placement.box for part in parts]),
                                  labelled(new_axes(), 90).placement.box)


def test_a_call_with_other_options_keeps_off_the_earlier_labels(ax):
    x, y, names = cloud(90)
    ax.scatter(x, y)
    first = trellismap.label(ax, x[:20], y[:20], names[:20], max_labels=15, size=14, zorder=9,
                             warn=False)
    before = extents(first)
    second = trellismap.label(ax, x[20:], y[20:], names[20:], warn=False)
    assert_apart(extents(first, second))
    np.testing.assert_array_equal(extents(first), before)
    assert len(second.texts) > 30
    points = ax.transData.transform(np.column_stack([x, y])[:20][first.placement.placed])
    assert distances(extents(second), points).min() > 4


def test_labels_of_twin_axes(ax):
    first, twin = labelled(ax, 25), ax.twinx()
    x, y, names = cloud(25, seed=2)
    twin.scatter(x, 100 * y)
    second = trellismap.label(twin, x, 100 * y, names, warn=False)
    assert_apart(extents(first, second))
    assert_right(second, np.column_stack([x, 100 * y]))


def test_a_reference_line_is_crossed_sooner_than_a_leader_is_taken():
    leaders = []
    for draw in (lambda ax, y: ax.axhline(y)), (lambda ax, y: ax.plot([0, 10], [y, y])):
        ax = new_axes(xlim=(0, 10), ylim=(0, 10))
        for y in np.arange(4, 6.1, 0.25):
            draw(ax, y)
        leaders.append(trellismap.label(ax, [5], [5.1], ["Name"]).placement.position[0])
    assert leaders[0] != "leader" and leaders[1] == "leader"


def test_labels_of_a_subfigure_keep_off_the_figures_legend():
    figure = new_axes().figure
    figure.clear()
    ax = figure.subfigures(1, 2)[0].add_subplot()
    labels = labelled(ax, 30)
    legend = figure.legend(ax.collections, ["A long entry\nof two lines"], loc=(0.1, 0.4))
    assert not meet(extents(labels), legend.get_window_extent().extents).any()
