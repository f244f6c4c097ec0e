"""The whole process, from a file of cities to a Mercator PNG, against MapServer."""
from dataclasses import dataclass
from pathlib import Path

from . import mapserver, product, report
from .measure import Counts, Result, best_times, count_labels, ranking, read_rows
from .workspace import DATA, Workspace


@dataclass(frozen=True)
class Case:
    file: str
    page: str
    rounds: int


CASES = [Case("us-cities.csv", "1500x1000", 25), Case("world-cities.csv", "4096x2560", 7)]
DEFAULT_EM = 11
MAPSERVER_STYLE = ("--font-size", str(mapserver.EM), "--padding", "0", "--positions", "8",
                   "--density", "full", "--label-style", "regular")


def compare(workspace: Workspace, case: Case) -> None:
    source = DATA / case.file
    folder = workspace.folder(f"render-{source.stem}")
    cities = read_rows(source)
    ranked = ranking(cities, "population")
    peer = mapserver.Map(folder, cities, ranked, case.page)

    def render(*more: str | Path) -> None:
        product.run(workspace, "render", source, "--projection", "mercator", "--size", case.page,
                    "-o", folder / "trellismap.png", *more)

    def count(em: float, *more: str) -> Counts:
        render("--placements", folder / "placements.csv", *more)
        return count_labels(product.labels_in(folder / "placements.csv"), ranked, em)

    # Counting is not timed, and it warms the file cache for both.
    our_counts, tight_counts = count(DEFAULT_EM), count(mapserver.EM, *MAPSERVER_STYLE)
    peer_counts = count_labels(peer.labels(), ranked, mapserver.EM)
    peer_ms, our_ms, tight_ms = best_times(
        [peer.render, render, lambda: render(*MAPSERVER_STYLE)], case.rounds)
    title = f"{case.file} to a {case.page} PNG, whole process, best of {case.rounds}"
    report.comparison(title, {
        mapserver.name(): Result(peer_ms, peer_counts),
        "trellismap, default options": Result(our_ms, our_counts),
        "trellismap, MapServer's style": Result(tight_ms, tight_counts),
    })


def compare_formats(workspace: Workspace, case: Case) -> None:
    folder = workspace.folder("render-formats")
    results = {ending: product.best_usage(workspace, case.rounds, "render", DATA / case.file,
                                          "--projection", "mercator", "--size", case.page,
                                          "-o", folder / f"map.{ending}")
               for ending in ("png", "pdf", "svg")}
    png = results["png"]
    report.table(f"{case.file} on {case.page} by format, with its stages in ms, "
                 f"best of {case.rounds}", ["", "ms", "time to PNG", *png.stages, "file MB"],
                 [[ending.upper(), f"{used.ms:.0f}", f"{used.ms / png.ms:.2f}x",
                   *(f"{ms:.1f}" for ms in used.stages.values()),
                   f"{(folder / f'map.{ending}').stat().st_size / 1e6:.1f}"]
                  for ending, used in results.items()])


def run(workspace: Workspace) -> None:
    for case in CASES:
        compare(workspace, case)
    compare_formats(workspace, CASES[-1])
