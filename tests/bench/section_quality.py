"""What more effort and a snug fit gain, against vega-label and the known optima."""
from dataclasses import dataclass

from . import product, report, vega
from .measure import count_labels, ranking, read_rows, reported_by
from .workspace import DATA, Workspace

EFFORTS = ["fast", "normal", "best"]
FITS = [("uniform", "fast"), ("uniform", "normal"), ("snug", "fast"), ("snug", "normal"),
        ("exact", "normal")]
CITIES, CITIES_PAGE = DATA / "us-cities.csv", "1500x1000"
EM = 11


@dataclass(frozen=True)
class Case:
    """The optima are for four corners, and come from an integer program."""
    file: str
    page: str
    most_labels: str = ""
    most_of_top100: str = ""  # empty where all priorities are equal, and there is no top


CASES = [
    Case("us-boxes.csv", "1500x1000", most_of_top100="90"),
    Case("world-boxes.csv", "4096x2560", most_of_top100="97"),
    Case("random-1000.csv", "852x626", most_labels="905"),
    Case("random-1500.csv", "852x626", most_labels="1157 to 1183"),
    Case("wolff-DenseRect.csv", "930x930", most_labels="all"),
    Case("wolff-HardGrid.csv", "800x800", most_labels="all"),
    Case("wolff-VariableDensity.csv", "1220x970"),
]


def effort_rows(workspace: Workspace, case: Case) -> list[list[str]]:
    boxes = DATA / "boxes" / case.file
    results = {vega.NAME: vega.place(workspace, boxes, case.page)}
    for effort in EFFORTS:
        results[effort] = reported_by(workspace.program("engine"), boxes, case.page, effort)
    rows = [[f"{boxes.stem}, {name}", str(result.counts.placed), str(result.counts.clear),
             *(str(top) if case.most_of_top100 else ""
               for top in (result.counts.top100, result.counts.top1000)),
             f"{result.ms:.2f}", f"{result.ms / results['fast'].ms:.1f}x"]
            for name, result in results.items()]
    return [*rows,
            [f"{boxes.stem}, optimum", case.most_labels, "", case.most_of_top100, "", "", ""]]


def compare_fits(workspace: Workspace) -> None:
    placements = workspace.folder("quality") / "placements.csv"
    ranked = ranking(read_rows(CITIES), "population")
    rows, uniform_labels = [], {}
    for fit, effort in FITS:
        product.run(workspace, "place", CITIES, "-o", placements, "--projection", "mercator",
                    "--size", CITIES_PAGE, "--fit", fit, "--effort", effort,
                    "--font-size", str(EM), "--density", "full", "--label-style", "regular")
        is_cut = {int(row["id"]): row["text"].endswith("…")
                  for row in read_rows(placements) if row["status"] == "placed"}
        cuts = [is_cut[number] for number in ranked if number in is_cut]
        counts = count_labels(product.labels_in(placements), ranked, EM)
        if fit == "uniform":
            uniform_labels[effort] = counts.placed
        rows.append([f"{fit}, {effort}", str(counts.placed), str(counts.clear),
                     f"{counts.placed / uniform_labels[effort]:.2f}x", str(counts.top100),
                     str(counts.top1000), f"{sum(cuts) / len(cuts):.1%}", str(sum(cuts[:50]))])
    report.table(f"{CITIES.name} on {CITIES_PAGE}, Mercator; the ratio is at equal effort",
                 ["fit, effort", "labels", "clear", "to uniform", "top 100", "top 1000",
                  "truncated", "cut in top 50 placed"], rows)


def run(workspace: Workspace) -> None:
    report.table("Each label with its own box: one thread, warm, best of 12 (effort best: one run)",
                 ["", "labels", "clear", "top 100", "top 1000", "ms", "time to fast"],
                 [row for case in CASES for row in effort_rows(workspace, case)])
    compare_fits(workspace)
