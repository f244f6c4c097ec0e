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

from .clarity import Label
from .geometry import Rectangle
from .measure import output_of
from .workspace import SOURCE, Workspace

FONT = SOURCE / "fonts" / "NotoSans-Regular.ttf"
WORLD = 2**20  # the side of the Mercator square, in map units
MARGIN = 0.04

# In pixels, as the map file below gives them.
EM = 10
DOT_RADIUS = 1
OUTLINE = 1

# Labels get a layer of their own, or the dots become obstacles: slower, and a different job.
MAPFILE = """MAP SIZE {size} MAXSIZE 16384 EXTENT {extent}
  FONTSET "fonts.txt" IMAGECOLOR 255 255 255 {base}
  SYMBOL NAME "dot" TYPE ELLIPSE FILLED TRUE POINTS 1 1 END END
  LAYER NAME "dots" TYPE POINT STATUS {dots} DATA "points"
    CLASS STYLE SYMBOL "dot" SIZE 2 COLOR 120 140 170 END END END
  LAYER NAME "labels" TYPE POINT STATUS DEFAULT DATA "points" LABELITEM "name"
    CLASS LABEL FONT "sans" TYPE TRUETYPE SIZE 7.5 COLOR 0 0 0 OUTLINECOLOR 255 255 255
      POSITION AUTO PARTIALS FALSE {box} END END END
END
"""
COUNTRIES = """IMAGECOLOR 222 235 245 LAYER NAME "countries" TYPE POLYGON STATUS DEFAULT
  DATA "countries" CLASS STYLE COLOR 248 247 243 OUTLINECOLOR 150 140 160 WIDTH 0.7 END END END"""
BOX_STYLE = 'STYLE GEOMTRANSFORM "labelpoly" COLOR [ink] END'


def name() -> str:
    version = re.search(r"version (\S+)", output_of("map2img", "-v"))
    return f"MapServer {version[1]}" if version else "MapServer"


def countries(workspace: Workspace) -> Path:
    """Natural Earth's at 1:50 million, from conda-forge."""
    folder = workspace.folder("natural-earth") / "package"
    if not folder.exists():
        output_of("micromamba", "create", "--yes", "--override-channels", "-c", "conda-forge",
                  "--no-deps", "-p", folder, "cartopy_offlinedata=0.25.0")
    return folder / "share/cartopy/shapefiles/natural_earth/cultural/ne_50m_admin_0_countries.shp"


def mercator(city: dict[str, str]) -> tuple[float, float]:
    north = math.asinh(math.tan(math.radians(float(city["lat"]))))
    return WORLD * (float(city["lon"]) / 360 + 0.5), WORLD * (north / math.tau + 0.5)


def extent_of(points: Sequence[tuple[float, float]]) -> tuple[float, float, float, float]:
    xs, ys = zip(*points)
    dx, dy = (max(xs) - min(xs)) * MARGIN, (max(ys) - min(ys)) * MARGIN
    return min(xs) - dx, min(ys) - dy, max(xs) + dx, max(ys) + dy


def text_within(path: str) -> Rectangle:
    """From the SVG path of a label's box, which includes the outline."""
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", path)]
    xs, ys = numbers[::2], numbers[1::2]
    return Rectangle(min(xs) + OUTLINE, min(ys) + OUTLINE, max(xs) - OUTLINE, max(ys) - OUTLINE)


class Map:
    """One page of cities, set up in `folder`. `ranked` has row numbers, most important first."""

    def __init__(self, folder: Path, cities: Sequence[dict[str, str]], ranked: Sequence[int],
                 page: str) -> None:
        self.folder = folder
        self.points = points = [mercator(city) for city in cities]
        self.extent = extent_of(points)
        self.page = [int(side) for side in page.split("x")]
        with (folder / "points.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["name", "x", "y", "ink"])
            # The last feature in is the first to be placed.
            writer.writerows([cities[number - 1]["name"], *points[number - 1], f"#{number:06x}"]
                             for number in reversed(ranked))
        output_of("ogr2ogr", "-overwrite", "-lco", "ENCODING=UTF-8", "-lco", "SPATIAL_INDEX=YES",
                  "-lco", "RESIZE=YES", "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y",
                  "points.shp", "points.csv", folder=folder)

        view = {"size": page.replace("x", " "), "extent": " ".join(map(str, self.extent))}
        for name, base, dots, box in (("timed", "", "DEFAULT", ""),
                                      ("based", COUNTRIES, "DEFAULT", ""),
                                      ("counted", "", "OFF", BOX_STYLE)):
            (folder / f"{name}.map").write_text(
                MAPFILE.format(**view, base=base, dots=dots, box=box))
        (folder / "font.ttf").write_bytes(FONT.read_bytes())
        (folder / "fonts.txt").write_text("sans font.ttf\n")
        (folder / "mapserver.conf").write_text("CONFIG\nEND\n")

    def map2img(self, *arguments: str) -> None:
        output_of("map2img", "-conf", "mapserver.conf", *arguments, folder=self.folder)

    def add_countries(self, source: Path) -> None:
        sphere = f"+R={WORLD / math.tau}"
        output_of("ogr2ogr", "-overwrite", "-lco", "SPATIAL_INDEX=YES", "-select", "NAME",
                  "-clipsrc", "-180", "-85", "180", "85", "-s_srs", f"+proj=longlat {sphere}",
                  "-t_srs", f"+proj=merc {sphere} +x_0={WORLD / 2} +y_0={WORLD / 2}",
                  "countries.shp", source, folder=self.folder)

    def render(self, ending: str, on_countries: bool) -> None:
        self.map2img("-m", "based.map" if on_countries else "timed.map", "-i", ending,
                     "-o", f"map.{ending}")

    def metatiles(self, zoom: int) -> list[str]:
        """The view of each block of 8x8 tiles that holds a point. They are left unsliced."""
        tiles = min(8, 2**zoom)
        side = WORLD * tiles / 2**zoom
        return [f"-s {256 * tiles} {256 * tiles} -e {column * side} {row * side} "
                f"{(column + 1) * side} {(row + 1) * side}"
                for column, row in sorted({(x // side, y // side) for x, y in self.points})]

    def render_all(self, views: Sequence[str]) -> None:
        def render(number: int) -> None:
            self.map2img("-m", "timed.map", *views[number].split(), "-o", f"{number}.png")

        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            list(pool.map(render, range(len(views))))

    def on_page(self, point: tuple[float, float]) -> complex:
        """MapServer centres the extent, and measures it between the middles of pixels."""
        west, south, east, north = self.extent
        width, height = (side - 1 for side in self.page)
        scale = min(width / (east - west), height / (north - south))
        return complex(width / 2 + (point[0] - (west + east) / 2) * scale,
                       height / 2 - (point[1] - (south + north) / 2) * scale)

    def label_boxes(self, *view: str) -> dict[int, Rectangle]:
        """MapServer does not list its labels, so draw their boxes with row numbers as colours."""
        self.map2img("-m", "counted.map", *view, "-i", "svg", "-o", "counted.svg")
        shapes = re.findall(r'fill[:=]"?rgb\(([\d.]+)%, ?([\d.]+)%, ?([\d.]+)%\)[^>]* d="([^"]*)"',
                            (self.folder / "counted.svg").read_text())
        paths = {int.from_bytes(bytes(round(float(part) * 2.55) for part in fill), "big"): path
                 for *fill, path in shapes}
        return {row: text_within(path) for row, path in paths.items()
                if 0 < row <= len(self.points)}

    def labels(self) -> list[Label]:
        return [Label(row, self.on_page(self.points[row - 1]), DOT_RADIUS, box)
                for row, box in self.label_boxes().items()]

    def count_labels(self, zoom: int) -> int:
        views = self.metatiles(zoom)
        return len({row for view in views for row in self.label_boxes(*view.split())})
