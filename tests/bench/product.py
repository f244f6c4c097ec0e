"""Running trellismap and reading what it writes."""
import json
from pathlib import Path

from .measure import output_of, read_rows
from .workspace import Workspace


def run(workspace: Workspace, *arguments: str | Path) -> None:
    output_of(workspace.trellismap, *arguments, "--quiet")


def labelled_rows(placements: Path) -> set[int]:
    return {int(row["id"]) for row in read_rows(placements) if row["status"] == "placed"}


def stage_ms(stats: Path, stage: str) -> float:
    return float(json.loads(stats.read_text())["ms"][stage])
