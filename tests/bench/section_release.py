"""The same placements by the last release and by this tree, turn about."""
from dataclasses import dataclass
from pathlib import Path

from . import product, release, report, section_chart
from .measure import ranking, read_rows
from .workspace import DATA, Workspace

ROUNDS = 9
BOXES = ("--projection", "page", "--box-columns", "width,height")
US, WORLD = DATA / "us-cities.csv", DATA / "world-cities.csv"
US_MAP = ("--projection", "mercator", "--size", "1500x1000")
WORLD_MAP = ("--projection", "mercator", "--size", "4096x2560")
WORLD_LEVELS = ("--size", "1024x640", "--zoom", "0-4")


@dataclass(frozen=True)
class Case:
    name: str
    source: Path
    priority: str
    options: tuple[str, ...]
    rounds: int = ROUNDS
    ours: tuple[str, ...] = ("--density", "full", "--label-style", "regular")


def boxes(name: str, page: str, effort: str) -> Case:
    return Case(f"{name}, {effort}", DATA / "boxes" / f"{name}.csv", "priority",
                (*BOXES, "--size", page, "--effort", effort), 1 if effort == "best" else ROUNDS)


CASES = [
    *(boxes("us-boxes", "1500x1000", effort) for effort in ("fast", "normal", "best")),
    *(boxes("world-boxes", "4096x2560", effort) for effort in ("fast", "normal")),
    Case("US, fast", US, "population", (*US_MAP, "--effort", "fast")),
    Case("US", US, "population", US_MAP),
    Case("US, uniform", US, "population", (*US_MAP, "--fit", "uniform")),
    Case("US, base map", US, "population", (*US_MAP, "--basemap", "world")),
    Case("US, leaders", US, "population", (*US_MAP, "--leaders")),
    Case("US, 150 labels", US, "population", (*US_MAP, "--max-labels", "150")),
    Case("US, zoom 0-3", US, "population", (*US_MAP, "--zoom", "0-3")),
    Case("world", WORLD, "population", WORLD_MAP),
    Case("world, zoom 0-4", WORLD, "population", WORLD_LEVELS, 3),
    Case("the README's chart", section_chart.COUNTRIES, "population", section_chart.OPTIONS,
         ours=()),
    Case("US, base map, selected", US, "population", (*US_MAP, "--basemap", "world"), ours=()),
    Case("world, selected", WORLD, "population", WORLD_MAP, ours=()),
    Case("world, zoom 0-4, selected", WORLD, "population", WORLD_LEVELS, 3, ours=()),
]


def count_top(placements: Path, ranked: list[int]) -> list[int]:
    """All labels, and those of the top 100 and 1000, summed over the levels."""
    rank = {str(number): index for index, number in enumerate(ranked)}
    ranks = [rank[row["id"]] for row in read_rows(placements) if row["status"] == "placed"]
    return [len(ranks), *(sum(index < top for index in ranks) for top in (100, 1000))]


def compare(builds: list[Workspace], case: Case, folder: Path) -> list[str]:
    outputs = [folder / f"{number}.csv" for number in range(len(builds))]
    rounds = [[product.usage(build, "place", case.source, *case.options, *own, "-o", output)
               for build, output, own in zip(builds, outputs, [(), case.ours])]
              for _ in range(case.rounds)]
    then, now = (min(used.stages["place"] for used in runs) for runs in zip(*rounds))
    ranked = ranking(read_rows(case.source), case.priority)
    counts = zip(*(count_top(output, ranked) for output in outputs))
    return [case.name, *(f"{ours} ({theirs})" for theirs, ours in counts), f"{now:.1f}",
            f"{now / then:.2f}x"]


def run(workspace: Workspace) -> None:
    earlier = release.build(workspace)
    if earlier:
        report.table(f"Labels summed over the levels, with {release.NAME}'s in brackets, and the "
                     f"best time of placing",
                     ["", "labels", "top 100", "top 1000", "ms", "time to the release"],
                     [compare([earlier, workspace], case, workspace.folder("against"))
                      for case in CASES])
