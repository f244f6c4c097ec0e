"""The peer for a whole map: MapServer's map2img.

It gets every advantage: its input is projected, sorted and indexed here, outside the timing.
"""
import csv
import math
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .measure import output_of
from .workspace import SOURCE

FONT = SOURCE / "fonts" / "NotoSans-Regular.ttf"
WORLD = 2**20  # the side of the Mercator square, in map units
MARGIN = 0.04

# Labels get a layer of their own, or the dots become obstacles: slower, and a different job.
MAPFILE = """MAP SIZE {size} MAXSIZE 16384 EXTENT {extent}
  FONTSET "fonts.txt" IMAGECOLOR 255 255 255
  SYMBOL NAME "dot" TYPE ELLIPSE FILLED TRUE POINTS 1 1 END END
  LAYER NAME "dots" TYPE POINT STATUS {dots} DATA "points"
    CLASS STYLE SYMBOL "dot" SIZE 2 COLOR 120 140 170 END END END
  LAYER NAME "labels" TYPE POINT STATUS DEFAULT DATA "points" LABELITEM "name"
    CLASS LABEL FONT "sans" TYPE TRUETYPE SIZE 7.5 COLOR {ink} OUTLINECOLOR 255 255 255
      POSITION AUTO PARTIALS FALSE END END END
END
"""


def name() -> str:
    version = re.search(r"version (\S+)", output_of("map2img", "-v"))
    return f"MapServer {version[1]}" if version else "MapServer"


def mercator(city: dict[str, str]) -> tuple[float, float]:
    north = math.asinh(math.tan(math.radians(float(city["lat"]))))
    return WORLD * (float(city["lon"]) / 360 + 0.5), WORLD * (north / math.tau + 0.5)


def extent_of(points: Sequence[tuple[float, float]]) -> str:
    xs, ys = zip(*points)
    dx, dy = (max(xs) - min(xs)) * MARGIN, (max(ys) - min(ys)) * MARGIN
    return f"{min(xs) - dx} {min(ys) - dy} {max(xs) + dx} {max(ys) + dy}"


class Map:
    """One page of cities, set up in `folder`. `ranked` has row numbers, most important first."""

    def __init__(self, folder: Path, cities: Sequence[dict[str, str]], ranked: Sequence[int],
                 page: str) -> None:
        self.folder = folder
        self.points = points = [mercator(city) for city in cities]
        with (folder / "points.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["name", "x", "y", "ink"])
            # The last feature in is the first to be placed.
            writer.writerows([cities[number - 1]["name"], *points[number - 1], f"#{number:06x}"]
                             for number in reversed(ranked))
        output_of("ogr2ogr", "-overwrite", "-lco", "ENCODING=UTF-8", "-lco", "SPATIAL_INDEX=YES",
                  "-lco", "RESIZE=YES", "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y",
                  "points.shp", "points.csv", folder=folder)

        view = {"size": page.replace("x", " "), "extent": extent_of(points)}
        (folder / "timed.map").write_text(MAPFILE.format(**view, dots="DEFAULT", ink="0 0 0"))
        (folder / "counted.map").write_text(MAPFILE.format(**view, dots="OFF", ink="[ink]"))
        (folder / "font.ttf").write_bytes(FONT.read_bytes())
        (folder / "fonts.txt").write_text("sans font.ttf\n")
        (folder / "mapserver.conf").write_text("CONFIG\nEND\n")

    def map2img(self, *arguments: str) -> None:
        output_of("map2img", "-conf", "mapserver.conf", *arguments, folder=self.folder)

    def render(self) -> None:
        self.map2img("-m", "timed.map", "-o", "map.png")

    def metatiles(self, last_zoom: int) -> list[str]:
        """Arguments for each block of 8x8 tiles that holds a point. They are left unsliced."""
        jobs = []
        for zoom in range(last_zoom + 1):
            tiles = min(8, 2**zoom)
            side = WORLD * tiles / 2**zoom
            for column, row in sorted({(x // side, y // side) for x, y in self.points}):
                jobs.append(f"-s {256 * tiles} {256 * tiles} -e {column * side} {row * side} "
                            f"{(column + 1) * side} {(row + 1) * side} "
                            f"-o {zoom}-{column:.0f}-{row:.0f}.png")
        return jobs

    def render_all(self, jobs: Sequence[str]) -> None:
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            list(pool.map(lambda job: self.map2img("-m", "timed.map", *job.split()), jobs))

    def labelled_rows(self) -> set[int]:
        """MapServer does not list its labels, so draw an SVG with row numbers as their colours."""
        self.map2img("-m", "counted.map", "-i", "svg", "-o", "counted.svg")
        fills = re.findall(r'fill[:=]"?rgb\(([\d.]+)%, ?([\d.]+)%, ?([\d.]+)%\)',
                           (self.folder / "counted.svg").read_text())
        colours = {bytes(round(float(part) * 2.55) for part in fill) for fill in fills}
        return {int.from_bytes(colour, "big") for colour in colours - {b"\xff\xff\xff"}}
