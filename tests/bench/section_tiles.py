"""A pyramid of the world's cities, whole process on all cores, against MapServer."""
import shutil

from . import mapserver, product, report
from .measure import best_times, ranking, read_rows
from .workspace import DATA, Workspace

SOURCE = DATA / "world-cities.csv"


def run(workspace: Workspace) -> None:
    folder = workspace.folder("tiles")
    cities = read_rows(SOURCE)
    peer = mapserver.Map(folder, cities, ranking(cities, "population"), "256x256")
    jobs = peer.metatiles(6)
    peer_ms, = best_times([lambda: peer.render_all(jobs)], 1)

    rows = [[f"{mapserver.name()}, zoom 0-6", f"{peer_ms:.0f}", "1.0x", "", "", ""]]
    for zoom in (6, 10):
        target = folder / f"zoom-{zoom}"
        shutil.rmtree(target, ignore_errors=True)
        used = product.usage(workspace, "tiles", SOURCE, "--zoom", f"0-{zoom}", "-o", target)
        count = sum(1 for _ in target.glob("[0-9]*/*/*.png"))
        shutil.rmtree(target)
        rows.append([f"trellismap, zoom 0-{zoom}", f"{used.ms:.0f}",
                     f"{peer_ms / used.ms:.1f}x" if zoom == 6 else "", str(count),
                     f"{count / used.ms * 1000:.0f}", f"{used.peak_mb:.0f}"])
    report.table(f"{SOURCE.name} to a folder of tiles, one run each",
                 ["", "ms", "speed", "tiles", "tiles a second", "peak MB"], rows)
