"""Seeded inputs. Each is written once, and kept in the build folder."""
import csv
import random
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from .measure import read_rows
from .workspace import DATA, Workspace

WORLD = DATA / "world-cities.csv"
BOX_HEADER = ("x", "y", "width", "height", "priority", "name")
CLUSTERS = 40
JITTER_DEGREES = 0.5

Row = tuple[object, ...]
Size = tuple[float, float]


def size_text(size: Size) -> str:
    return f"{size[0]:g}x{size[1]:g}"


def kept(workspace: Workspace, name: str, header: Row, rows: Iterable[Row]) -> Path:
    path = workspace.folder("inputs") / f"{name}.csv"
    if not path.exists():
        draft = path.with_suffix(".draft")
        with draft.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(header)
            writer.writerows(rows)
        draft.rename(path)
    return path


def box_row(dice: random.Random, x: float, y: float, box: Size) -> Row:
    return f"{x:.3f}", f"{y:.3f}", *box, int(dice.random() * 1e6), "p"


def clustered(count: int, page: Size) -> Iterator[Row]:
    """Round clusters of many sizes, all on the page. The boxes are left to --label-size."""
    dice = random.Random(1)
    clusters = [(dice.uniform(0, page[0]), dice.uniform(0, page[1]), dice.uniform(8, 60))
                for _ in range(CLUSTERS)]
    while count:
        x, y, spread = dice.choice(clusters)
        x, y = dice.gauss(x, spread), dice.gauss(y, spread)
        if 0 <= x <= page[0] and 0 <= y <= page[1]:
            count -= 1
            yield box_row(dice, x, y, (1, 1))


def scattered(count: int, page: Size, area: Size, box: Size) -> Iterator[Row]:
    """Evenly over an area in the middle of the page."""
    dice = random.Random(1)
    for _ in range(count):
        yield box_row(dice, page[0] / 2 + (dice.random() - 0.5) * area[0],
                      page[1] / 2 + (dice.random() - 0.5) * area[1], box)


def endless_world() -> Iterator[Row]:
    dice = random.Random(1)
    cities = [(city["name"], float(city["lon"]), float(city["lat"]), city["population"])
              for city in read_rows(WORLD)]
    while True:
        for name, lon, lat, population in cities:
            lon += (dice.random() - 0.5) * 2 * JITTER_DEGREES
            lat += (dice.random() - 0.5) * 2 * JITTER_DEGREES
            yield name, f"{(lon + 180) % 360 - 180:.5f}", f"{lat:.5f}", population


def jittered_world(workspace: Workspace, count: int) -> Path:
    """The world's cities again and again, each time a little out of place."""
    return kept(workspace, f"world-{count}", ("name", "lon", "lat", "population"),
                islice(endless_world(), count))
