"""The whole process, from a file of cities to a Mercator map, against MapServer."""
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import mapserver, product, release, report
from .measure import Counts, best_times, count_labels, ranking, read_rows
from .workspace import DATA, Workspace


@dataclass(frozen=True)
class Case:
    file: str
    page: str
    rounds: int


@dataclass(frozen=True)
class Way:
    """One of ours to draw a case."""
    name: str
    workspace: Workspace
    em: float
    options: tuple[str, ...] = ()


CASES = [Case("us-cities.csv", "1500x1000", 15), Case("world-cities.csv", "4096x2560", 5)]
PICTURES = [("png", True), ("pdf", True), ("svg", True), ("png", False)]  # with a base map?
HEADER = ["", "ms", "speed", "labels", "clear", "top 100", "file MB"]
DEFAULT_EM = 11
MAPSERVER_STYLE = ("--font-size", str(mapserver.EM), "--padding", "0", "--positions", "8")
FULL_DENSITY = ("--density", "full", "--label-style", "regular")


def ways_to_draw(workspace: Workspace, ending: str) -> list[Way]:
    ways = [Way("default options", workspace, DEFAULT_EM)]
    if ending != "png":
        return ways
    ways.append(Way("MapServer's style", workspace, mapserver.EM, MAPSERVER_STYLE + FULL_DENSITY))
    if released := release.build(workspace):
        ways.append(Way(f"{release.NAME} in that style", released, mapserver.EM, MAPSERVER_STYLE))
    return ways


def draw(case: Case, way: Way, target: Path, *more: str | Path) -> None:
    product.run(way.workspace, "render", DATA / case.file, "--projection", "mercator",
                "--size", case.page, "-o", target, *way.options, *more)


def row(name: str, ms: float, peer_ms: float, counts: Counts, picture: Path) -> list[str]:
    return [name, f"{ms:.0f}", f"{peer_ms / ms:.1f}x", str(counts.placed), str(counts.clear),
            str(counts.top100), f"{picture.stat().st_size / 1e6:.1f}"]


def compare(workspace: Workspace, case: Case) -> None:
    folder = workspace.folder(f"render-{Path(case.file).stem}")
    placements = folder / "placements.csv"
    cities = read_rows(DATA / case.file)
    ranked = ranking(cities, "population")
    peer = mapserver.Map(folder, cities, ranked, case.page)
    peer.add_countries(mapserver.countries(workspace))
    peer_counts = count_labels(peer.labels(), ranked, mapserver.EM)
    rows = []
    for ending, has_base in PICTURES:
        base = ("--basemap", "world") if has_base else ()
        ways = {folder / f"{number}.{ending}": way
                for number, way in enumerate(ways_to_draw(workspace, ending))}
        peer_ms, *times = best_times(
            [partial(peer.render, ending, has_base),
             *(partial(draw, case, way, target, *base) for target, way in ways.items())],
            case.rounds)
        kind = f"{ending.upper()}{'' if has_base else ', no base map'}"
        rows.append(row(f"{kind}: {mapserver.name()}", peer_ms, peer_ms, peer_counts,
                        folder / f"map.{ending}"))
        for (target, way), ms in zip(ways.items(), times):
            draw(case, way, target, *base, "--placements", placements)
            rows.append(row(way.name, ms, peer_ms,
                            count_labels(product.labels_in(placements), ranked, way.em), target))
    report.table(f"{case.file} on {case.page}, whole process, best of {case.rounds}", HEADER, rows)


def run(workspace: Workspace) -> None:
    for case in CASES:
        compare(workspace, case)
