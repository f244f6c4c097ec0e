"""Labels are placed at draw time, and follow the figure."""
import copy
import io
import pickle

import matplotlib
import numpy as np
import pytest
from support import assert_right, cloud, count_runs, extents, labelled, new_axes, pixels

import trellismap

XY = np.column_stack(cloud(40)[:2])

CHANGES = {
    "tight_layout": lambda ax: ax.figure.tight_layout(),
    "constrained": lambda ax: ax.figure.set_layout_engine("constrained"),
    "limits": lambda ax: ax.set(xlim=(-3, 14), ylim=(0, 13)),
    "inverted": lambda ax: (ax.invert_xaxis(), ax.invert_yaxis()),
    "log": lambda ax: ax.set(xscale="log"),
    "aspect": lambda ax: ax.set_aspect("equal"),
    "resize": lambda ax: ax.figure.set_size_inches(9, 4),
    "dpi": lambda ax: ax.figure.set_dpi(217),
    "colorbar": lambda ax: ax.figure.colorbar(matplotlib.cm.ScalarMappable(), ax=ax),
}


@pytest.mark.parametrize("change", CHANGES)
def test_labels_follow_a_change(ax, change):
    labels = labelled(ax)
    assert_right(labels, XY)
    CHANGES[change](ax)
    assert_right(labels, XY)


def test_zooming_in_names_more_of_what_is_in_view(ax):
    x, y, _ = cloud(600)
    labels = labelled(ax, 600)
    in_view = (x < 3) & (y < 3)
    before = labels.placement.placed[in_view].sum()
    ax.set(xlim=(1, 3), ylim=(1, 3))
    assert_right(labels, np.column_stack([x, y]), least=max(2 * before, 20))
    assert ((labels.status == "outside") == ~in_view).all()


def test_one_layout_serves_every_dpi_and_format(ax, monkeypatch):
    runs = count_runs(monkeypatch)
    labels = labelled(ax)
    ax.plot([1, 10], [2, 8], "s-", label="A line with a name")
    ax.legend(loc="upper left")
    ax.annotate("A note", (5, 5), (7, 2), arrowprops={"arrowstyle": "->"})
    ax.set_title("A title")
    for format, dpi in ("png", 72), ("png", 100), ("png", 301), ("pdf", 50), ("svg", 96):
        for crop in None, "tight":
            ax.figure.savefig(io.BytesIO(), format=format, dpi=dpi, bbox_inches=crop)
    assert len(runs) == 1
    assert_right(labels, XY)


def test_the_first_dpi_makes_no_difference():
    boxes = []
    for format, dpi in ("png", 61), ("png", 300), ("pdf", 72):
        labels = labelled(new_axes(), 80)
        labels.figure.savefig(io.BytesIO(), format=format, dpi=dpi, bbox_inches="tight")
        boxes.append(labels.placement.box)
    np.testing.assert_array_equal(boxes[0], boxes[1])
    np.testing.assert_array_equal(boxes[0], boxes[2])


def test_a_cropped_picture_has_its_labels_in_the_same_places(ax):
    labelled(ax, color="red")
    ax.figure.set_dpi(200)
    file = io.BytesIO()
    ax.figure.savefig(file, dpi=200, bbox_inches="tight")
    file.seek(0)

    def text_from_markers(image):
        red, blue = image[..., 0] - image[..., 2] > 0.5, image[..., 2] - image[..., 0] > 0.5
        return np.argwhere(red).mean(axis=0) - np.argwhere(blue).mean(axis=0)

    np.testing.assert_allclose(text_from_markers(matplotlib.image.imread(file)),
                               text_from_markers(pixels(ax) / 255), atol=2)


@pytest.mark.parametrize("dpi", [72, 100, 150])
def test_texts_are_drawn_at_the_size_that_they_were_placed_for(ax, dpi):
    ax.figure.set_dpi(dpi)
    notes = [ax.text(3, 3, "Adjusted text", size=7), ax.annotate("An annotation", (7, 7), size=7)]
    with matplotlib.rc_context({"text.hinting": "default"}):
        ours, adjusted = labelled(ax, 10, size=7), trellismap.adjust(notes)
        drawn = [(extents(each) - np.tile(ax.bbox.min, 2)) * 72 / dpi for each in (ours, adjusted)]
        np.testing.assert_allclose(drawn[0], ours.placement.text, atol=0.15)
        # The caller's own texts stay fitted to pixels, within the room that was kept for them.
        assert ((drawn[1] - adjusted.placement.box) * [1, 1, -1, -1] > -0.15).all()
        assert [type(note) for note in notes] == [matplotlib.text.Text, matplotlib.text.Annotation]
        assert matplotlib.rcParams["text.hinting"] == "default"


def test_labels_do_not_change_the_layout_or_the_limits():
    plain, named = new_axes(layout="constrained"), new_axes(layout="constrained")
    plain.scatter(*XY.T)
    labelled(named)
    for _ in range(2):
        pixels(plain), pixels(named)
    assert named.bbox.bounds == plain.bbox.bounds and named.viewLim.bounds == plain.viewLim.bounds


def test_a_draw_leaves_nothing_to_redraw(ax):
    labelled(ax)
    pixels(ax)
    assert not ax.figure.stale


@pytest.mark.parametrize("drawn", [False, True])
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_of_the_figure_is_placed_by_itself(ax, duplicate, drawn):
    labels = labelled(ax)
    trellismap.adjust([ax.text(5, 5, "Adjusted")])
    if drawn:
        pixels(ax)
    figure, copied = duplicate((ax.figure, labels))
    type(ax.figure.canvas)(figure)
    np.testing.assert_array_equal(pixels(figure.axes[0]), pixels(ax))
    figure.axes[0].invert_xaxis()
    assert_right(copied, XY)
    assert_right(labels, XY)


def test_hidden_and_removed_labels_are_not_drawn(ax):
    labels = labelled(ax)
    shown = pixels(ax)
    labels.set_visible(False)
    hidden = pixels(ax)
    labels.set_visible(True)
    np.testing.assert_array_equal(pixels(ax), shown)
    labels.remove()
    np.testing.assert_array_equal(pixels(ax), hidden)
    assert (shown != hidden).any()


def test_in_a_subfigure_and_an_inset():
    figure = new_axes((12, 5)).figure
    figure.clear()
    left, right = figure.subfigures(1, 2)
    assert_right(labelled(right.add_subplot()), XY)
    assert_right(labelled(left.add_subplot().inset_axes([0.05, 0.05, 0.9, 0.9])), XY)


def test_an_axes_with_no_room(ax):
    labels = labelled(ax)
    ax.set_position([0.5, 0.5, 1e-9, 0.2])
    assert not labels.placement.placed.any()


def test_only_names_with_a_chance_are_measured(ax, monkeypatch):
    measured, size = [], trellismap._page.Page.text_size
    monkeypatch.setattr(trellismap._page.Page, "text_size",
                        lambda page, text: measured.append(text.get_text()) or size(page, text))
    labels = labelled(ax, 10_000)
    assert_right(labels, np.column_stack(cloud(10_000)[:2]), least=70)
    assert len(measured) < 2000
    assert len(set(measured)) == len(measured)


@pytest.mark.parametrize("size", [(6.4, 4.8), (5.03, 3.31), (7.77, 4.13), (4.1, 2.9)])
def test_a_point_on_a_limit_is_named(size):
    ax = new_axes(size)
    ax.set(xlim=(0, 7), ylim=(0, 3))
    labels = trellismap.label(ax, [0, 7, 3, 3], [1, 1, 0, 3], ["L", "R", "B", "T"])
    pixels(ax)
    assert list(labels.placement.status) == ["placed"] * 4
