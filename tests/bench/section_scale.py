"""How time and memory grow with the input, and inputs that are hard on a grid."""
import os
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from . import inputs, product, report
from .measure import read_rows
from .product import Usage
from .workspace import Workspace

MILLION = 1_000_000
WORLD_VIEW = ("--projection", "mercator", "--size", "4096x2560")
PAGE, LARGE_PAGE = (4096, 2560), (100_000, 100_000)
BOX, TINY_BOX = (60, 12), (1, 0.4)
GROWTH_HEADER = ["", "ms", "ratio", "peak MB", "ratio", "labels"]
HUGE_LABEL = (100, 2000, 2000, 1000, MILLION, "huge")  # the most important, so it is placed


def growth_row(name: str, used: Usage, base: Usage) -> list[str]:
    return [name, f"{used.ms:.0f}", f"{used.ms / base.ms:.1f}x", f"{used.peak_mb:.0f}",
            f"{used.peak_mb / base.peak_mb:.1f}x", str(used.placed)]


def growth(workspace: Workspace) -> None:
    count = len(read_rows(inputs.WORLD))
    picture = workspace.folder("scale") / "world.png"
    commands: list[tuple[str, str | Path, dict[int, int]]] = [
        ("place", os.devnull, {count: 3, 10 * count: 2, 10 * MILLION: 1}),
        ("render", picture, {count: 3, 10 * count: 2}),
    ]
    rows = []
    for command, target, rounds_by_size in commands:
        used = {}
        for size, rounds in rounds_by_size.items():
            source = inputs.WORLD if size == count else inputs.jittered_world(workspace, size)
            used[size] = product.best_usage(workspace, rounds, command, source, *WORLD_VIEW,
                                            "-o", target)
            rows.append(growth_row(f"{command}, {size:,} points", used[size], used[count]))
    report.table(f"{inputs.WORLD.name} and jittered copies on {WORLD_VIEW[-1]}, whole process, "
                 "default options; render makes a PNG", GROWTH_HEADER, rows)


def growth_at_one_density(workspace: Workspace) -> None:
    pages = {MILLION // 10: PAGE, MILLION: (round(PAGE[0] * 10**0.5), round(PAGE[1] * 10**0.5))}
    rows = []
    for command, target in ("place", os.devnull), ("render", workspace.folder("scale") / "a.png"):
        used = {}
        for count, page in pages.items():
            source = inputs.cached_csv(workspace, f"named-{count}", ("name", "x", "y", "priority"),
                                       inputs.named_scatter(count, page))
            used[count] = product.best_usage(workspace, 3, command, source, "--projection", "page",
                                             "--size", inputs.size_text(page), "-o", str(target))
            rows.append(growth_row(f"{command}, {count:,} points", used[count], used[min(pages)]))
    report.table("Names scattered at one density, on "
                 f"{' and '.join(map(inputs.size_text, pages.values()))}, whole process, best of 3",
                 GROWTH_HEADER, rows)


def hard_inputs(workspace: Workspace) -> None:
    cases: list[tuple[str, inputs.Size, Iterable[inputs.Row]]] = [
        ("spread out", PAGE, inputs.scattered(MILLION, PAGE, PAGE, BOX)),
        ("in the area of one label", PAGE, inputs.scattered(MILLION, PAGE, BOX, BOX)),
        ("on one spot", PAGE, inputs.scattered(MILLION, PAGE, (0, 0), BOX)),
        ("spread out with one huge label", PAGE,
         chain([HUGE_LABEL], inputs.scattered(MILLION - 1, PAGE, PAGE, BOX))),
        (f"{inputs.size_text(TINY_BOX)} labels on {inputs.size_text(LARGE_PAGE)}", LARGE_PAGE,
         inputs.scattered(MILLION, LARGE_PAGE, LARGE_PAGE, TINY_BOX)),
    ]
    results = {}
    for name, page, rows in cases:
        source = inputs.cached_csv(workspace, name.replace(" ", "-"), inputs.BOX_HEADER, rows)
        results[name] = product.best_usage(
            workspace, 2, "place", source, "-o", os.devnull, "--projection", "page",
            "--size", inputs.size_text(page), "--box-columns", "width,height")
    spread = results["spread out"]
    report.table(f"A million points through place: {inputs.size_text(BOX)} labels on "
                 f"{inputs.size_text(PAGE)} unless stated, best of 2",
                 ["", "process ms", "ratio", "placing ms", "ratio", "peak MB", "labels"],
                 [[name, f"{used.ms:.0f}", f"{used.ms / spread.ms:.2f}x",
                   f"{used.stages['place']:.0f}",
                   f"{used.stages['place'] / spread.stages['place']:.2f}x",
                   f"{used.peak_mb:.0f}", str(used.placed)] for name, used in results.items()])


def threads(workspace: Workspace) -> None:
    source = inputs.cached_csv(workspace, "spread-out", inputs.BOX_HEADER,
                               inputs.scattered(MILLION, PAGE, PAGE, BOX))
    used = {count: product.best_usage(workspace, 5, "place", source, "-o", os.devnull,
                                      "--projection", "page", "--size", inputs.size_text(PAGE),
                                      "--box-columns", "width,height", "--threads", str(count))
            for count in (1, 2)}
    times = {count: [it.ms, it.stages["read"], it.stages["place"]] for count, it in used.items()}
    report.table("The million that are spread out, by the number of threads, best of 5",
                 ["", "process ms", "speed", "reading ms", "speed", "placing ms", "speed"],
                 [[str(count), *(cell for ms, alone in zip(row, times[1])
                                 for cell in (f"{ms:.0f}", f"{alone / ms:.2f}x"))]
                  for count, row in times.items()])


def run(workspace: Workspace) -> None:
    growth(workspace)
    growth_at_one_density(workspace)
    hard_inputs(workspace)
    threads(workspace)
