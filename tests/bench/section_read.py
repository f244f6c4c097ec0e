"""How fast a file of points is read, clean and as other programs save it."""
import gzip
import json
from collections.abc import Callable

from . import inputs, product, report
from .workspace import Workspace

ROWS = 300_000
ROUNDS = 5


def german(text: str) -> bytes:
    return text.translate(str.maketrans(",.", ";,")).replace("\n", "\r\n").encode("utf-8-sig")


def geojson() -> bytes:
    features = (json.dumps({"type": "Feature",
                            "properties": {"name": name, "population": int(str(population))},
                            "geometry": {"type": "Point",
                                         "coordinates": [float(str(lon)), float(str(lat))]}})
                for _, (name, lon, lat, population) in zip(range(ROWS), inputs.endless_world()))
    return ('{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "]}").encode()


# Each form's file name, and how to make it from the clean text.
FORMS: dict[str, tuple[str, Callable[[str], bytes]]] = {
    "clean UTF-8": ("clean.csv", str.encode),
    "semicolons, decimal commas": ("german.csv", german),
    "UTF-16": ("utf16.csv", lambda text: text.encode("utf-16")),
    "gzip": ("packed.csv.gz", lambda text: gzip.compress(text.encode(), 6)),
    "GeoJSON": ("points.geojson", lambda _: geojson()),
}


def run(workspace: Workspace) -> None:
    text = inputs.jittered_world(workspace, ROWS).read_text(encoding="utf-8")
    folder = workspace.folder("read")
    rows = []
    for form, (name, save) in FORMS.items():
        path = folder / name
        path.write_bytes(save(text))
        ms = min(product.usage(workspace, "place", path, "--fit", "uniform", "--effort", "fast",
                               "-o", "/dev/null").stages["read"] for _ in range(ROUNDS))
        megabytes = path.stat().st_size / 1e6
        rows.append([form, f"{megabytes:.1f}", f"{ms:.0f}", f"{1000 * megabytes / ms:.0f}",
                     f"{1e6 * ms / ROWS:.0f}"])
    report.table(f"Reading {ROWS:,} cities, best of {ROUNDS}",
                 ["", "file MB", "ms", "MB/s", "ns a row"], rows)
