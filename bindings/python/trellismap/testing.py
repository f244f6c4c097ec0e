"""Regression tests of which names a chart shows, and on which side."""
import csv
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from ._artist import Labels
from ._table import Row

__all__ = ["assert_placements"]


def _side(row: Row) -> str:
    if row["position"] != "leader":
        return str(row["position"])
    x, y = float(row["x"]) - float(row["left"]), float(row["y"]) - float(row["top"])
    return ("leader " + "N" * (y >= float(row["height"])) + "S" * (y <= 0)
            + "E" * (x <= 0) + "W" * (x >= float(row["width"])))


def _shown(rows: Iterable[Row]) -> dict[str, Counter[str]]:
    """The sides of each name, the most important name first."""
    sides: dict[str, Counter[str]] = defaultdict(Counter)
    for row in sorted(rows, key=lambda row: int(row.get("rank") or 0)):
        if row["status"] == "placed":
            sides[row["label"].removeprefix("'")][_side(row)] += 1
    return sides


def _differences(old: dict[str, Counter[str]], new: dict[str, Counter[str]]) -> Iterator[str]:
    def listed(sides: Counter[str]) -> str:
        return " and ".join(sides.elements())

    for name in old:
        if old[name].total() > new[name].total():
            yield f'removed "{name}", was {listed(old[name] - new[name])}'
    for name in new:
        if old[name].total() < new[name].total():
            yield f'added   "{name}" at {listed(new[name] - old[name])}'
    for name in new:
        if old[name].total() == new[name].total() and old[name] != new[name]:
            was, now = old[name] - new[name], new[name] - old[name]
            yield f'flipped "{name}" from {listed(was)} to {listed(now)}'


def assert_placements(labels: Labels, path: str | os.PathLike[str], update: bool = False) -> None:
    """Draws the figure, and fails unless it shows the names of the baseline, on the same sides.

    A missing baseline fails too. With `update`, or TRELLISMAP_UPDATE=1 in the environment, it
    writes the baseline instead.
    """
    __tracebackhide__ = True
    labels.axes.figure.figure.draw_without_rendering()
    if update or os.environ.get("TRELLISMAP_UPDATE") == "1":
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        labels.to_csv(path)
        return
    advice = "Run with TRELLISMAP_UPDATE=1 to accept what is drawn."
    if not Path(path).exists():
        raise AssertionError(f"the baseline {path} is missing. {advice}")
    with open(path, encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file)
        if not {"label", "status", "position"} <= set(reader.fieldnames or ()):
            raise AssertionError(f"{path} lacks the columns label, status and position")
        lines = list(_differences(_shown(reader), _shown(labels._rows())))
    if lines:
        raise AssertionError("\n".join([f"the labels differ from {path}:", *lines, advice]))
