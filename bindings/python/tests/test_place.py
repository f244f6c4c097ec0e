"""The engine on arrays."""
import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import assert_apart, distances, meet

import trellismap

FRAME = (0, 0, 200, 100)


def crowd(count=300, **options):
    x, y = np.random.default_rng(3).uniform(0, 1, (2, count))
    return trellismap.place(400 * x, 300 * y, 20 + 20 * x, 10, frame=(0, 0, 400, 300), **options)


@pytest.mark.parametrize("y_up, box", [(True, [10, 50, 50, 62]), (False, [10, 38, 50, 50])])
def test_north_is_up(y_up, box):
    result = trellismap.place([10], [50], 40, 12, frame=FRAME, y_up=y_up)
    assert list(result.position) == ["NE"] and result.box.tolist() == [box]
    assert np.isnan(result.leader).all()


def test_every_reason_for_a_drop():
    result = trellismap.place([0, 0, 50, 500, 90, np.nan], [0, 0, 50, 50, 50, 50],
                              [40, 40, 900, 40, 0, 40], 12, frame=FRAME, priority=range(6))
    assert list(result.status) == ["blocked", "placed", "frame", "outside", "empty", "missing"]
    assert list(result.blocker) == [1, -1, -1, -1, -1, -1]
    assert np.isnan(result.box[~result.placed]).all()


@pytest.mark.parametrize("options", [{}, {"font_size": 10}, {"leaders": True}])
def test_boxes_keep_apart_and_off_obstacles(options):
    result = crowd(boxes=[(100, 100, 200, 200)], discs=[(300, 80, 40)], **options)
    assert_apart(result.box[result.placed].round(3))
    assert not meet(result.box[result.placed], (100, 100, 200, 200)).any()
    assert distances(result.box[result.placed], (300, 80)).min() > 39.99


def test_each_rule_reaches_the_engine():
    padded = crowd(padding=(3, 1), spacing=4)
    np.testing.assert_allclose((padded.text - padded.box)[padded.placed][0], [3, 1, -3, -1])
    assert_apart(padded.box[padded.placed] + [-1.99, -1.99, 1.99, 1.99])
    assert crowd(max_labels=7).placed.sum() == 7
    assert set(crowd().position) == {"", "NE", "NW", "SE", "SW"}
    assert "N" in crowd(positions="sides").position
    assert "leader" not in crowd(font_size=10, leaders=False).position
    lengths = np.linalg.norm(np.diff(crowd(max_leader=25).leader, axis=1), axis=2)
    assert 0 < np.nanmax(lengths) <= 25.01
    assert crowd(clarity="loose").doubtful.any() and not crowd(clarity="strict").doubtful.any()
    assert crowd(effort="fast").placed.sum() < crowd(effort="best").placed.sum()
    heap = {"frame": FRAME, "font_size": 10, "priority": -np.arange(200)}
    thinned = trellismap.place(np.linspace(90, 110, 200), np.full(200, 50), 20, 10,
                               density="normal", **heap)
    assert thinned.status[1] == "thinned" and thinned.blocker[1] == 0
    bubble = {"frame": FRAME, "radius": 30, "font_size": 10}
    assert trellismap.place(100, 50, 20, 10, **bubble).position[0] == "inside"
    assert trellismap.place(100, 50, 20, 10, inside=False, **bubble).position[0] != "inside"
    line = [(120, 51), (120, 100)]
    assert trellismap.place(100, 50, 40, 12, frame=FRAME, lines=[line]).position[0] != "NE"
    assert trellismap.place(100, 50, 40, 12, frame=FRAME, pin=(500, 0)).pin_refused[0]


def test_no_points():
    result = trellismap.place([], [], [], [], frame=FRAME)
    assert len(result) == 0 and result.box.shape == (0, 4) and result.leader.shape == (0, 2, 2)


@pytest.mark.parametrize("given, message", [
    ({"y": [1]}, "y has 1 values"), ({"width": [1, 2, 3]}, "width has 3 values"),
    ({"width": -5}, "-5"), ({"frame": (0, 0, 0, 1)}, "frame"), ({"frame": (0, 1)}, "frame"),
    ({"frame": (0, 0, np.inf, 1)}, "frame"), ({"boxes": [(0, 0, np.nan, 1)]}, "obstacle"),
    ({"lines": [[1, 2, 3]]}, "a line"), ({"font_size": -1}, "font_size"), ({"x": "ab"}, "numbers"),
])
def test_bad_input(given, message):
    with pytest.raises(ValueError, match=message):
        trellismap.place(**{"x": [1, 2], "y": [1, 2], "width": 4, "height": 2, "frame": FRAME,
                            **given})


def test_threads_give_the_same_result():
    with ThreadPoolExecutor(3) as pool:
        for result in pool.map(lambda _: crowd(font_size=10, leaders=False), range(3)):
            np.testing.assert_array_equal(result.box, crowd(font_size=10, leaders=False).box)


def test_ctrl_c_stops_the_engine(monkeypatch):
    place, results = trellismap._native.place, []

    def place_and_interrupt(*given):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        results.extend(map(place, *zip(given)))  # only C runs between its return and the append

    monkeypatch.setattr(trellismap._native, "place", place_and_interrupt)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            crowd(100_000, font_size=10, effort="best", leaders=True)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert not results  # it never got as far as its results
