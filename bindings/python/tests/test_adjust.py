"""adjust() on texts that the caller made."""
import io

import numpy as np
import pytest
from support import assert_apart, assert_right, cloud, count_runs, extents, new_axes, pixels

import trellismap


def chart(ax, count=40, make=None):
    x, y, names = cloud(count)
    ax.scatter(x, y)
    return np.column_stack([x, y]), [(make or ax.text)(*each) for each in zip(x, y, names)]


@pytest.mark.parametrize("make", [
    lambda ax: ax.text,
    lambda ax: lambda *given: ax.text(*given, ha="right", va="top", rotation=10, bbox={"pad": 1}),
    lambda ax: lambda x, y, name: ax.annotate(name, (x, y)),
    lambda ax: lambda x, y, name: ax.annotate(name, (x, y), (5, 5), textcoords="offset points"),
])
def test_the_texts_themselves_move_and_follow_the_axes(ax, make):
    xy, texts = chart(ax, make=make(ax))
    labels = trellismap.adjust(texts, warn=False)
    assert_right(labels, xy, least=28)
    assert labels.texts == [text for text in texts if text.get_visible()]
    ax.set(yscale="log", xlim=(12, -1))
    ax.figure.tight_layout()
    assert_right(labels, xy, least=24)
    assert list(ax.texts) == texts


def test_a_text_without_room_is_hidden_until_it_has_some(ax):
    _, texts = chart(ax, 150)
    texts[0].set_visible(False)
    labels = trellismap.adjust(texts, effort="fast")
    with pytest.warns(trellismap.LostNamesWarning):
        assert labels.lost == [text.get_text() for text in texts[1:] if not text.get_visible()]
    ax.figure.set_size_inches(30, 20)
    ax.figure.draw_without_rendering()
    assert [text.get_visible() for text in texts] == [False] + [True] * 149


def test_later_changes_to_the_texts_count(ax, monkeypatch):
    runs = count_runs(monkeypatch)
    _, texts = chart(ax)
    labels = trellismap.adjust(texts, warn=False)
    pixels(ax)
    ax.figure.savefig(io.BytesIO(), format="pdf", bbox_inches="tight")
    assert len(runs) == 1
    for text in texts:
        text.set(text=text.get_text() + " and more", size=13)
    assert_apart(extents(labels))


def test_adjusting_again_starts_from_the_same_points(ax):
    _, texts = chart(ax, 120)
    trellismap.adjust(texts, warn=False, padding=6)
    pixels(ax)
    trellismap.adjust(texts, warn=False)
    fresh = new_axes()
    trellismap.adjust(chart(fresh, 120)[1], warn=False)
    np.testing.assert_array_equal(pixels(ax), pixels(fresh))


def test_dates_and_categories(ax):
    days, kinds = np.array(["2024-01-01", "2024-03-01"], "datetime64[D]"), ["low", "high"]
    dots = ax.scatter(days, kinds)
    labels = trellismap.adjust([ax.text(days[0], "low", "A"), ax.annotate("B", (days[1], "high"))])
    assert_right(labels, dots.get_offsets())


def test_bad_and_empty_input(ax):
    text = ax.text(0.5, 0.5, "A")
    assert len(trellismap.adjust([], ax=ax).status) == 0
    with pytest.raises(TypeError, match="not str"):
        trellismap.adjust(["A"])
    with pytest.raises(ValueError, match="one axes"):
        trellismap.adjust([text, new_axes().text(0, 0, "B")])
    with pytest.raises(ValueError, match="priority has 2 values"):
        trellismap.adjust([text], priority=[1, 2])
    with pytest.raises(ValueError, match="xycoords"):
        trellismap.adjust([ax.annotate("C", (5, 5), xycoords="figure pixels")])


def test_remove_shows_the_texts_again_where_they_were(ax):
    _, texts = chart(ax, 300)
    places = [text.get_position() for text in texts]
    labels = trellismap.adjust(texts, warn=False)
    pixels(ax)
    assert not all(text.get_visible() for text in texts)
    labels.remove()
    assert all(text.get_visible() for text in texts)
    assert [text.get_position() for text in texts] == places
