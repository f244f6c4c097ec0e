"""The peer for placement alone: vega-label, installed with npm into the build folder."""
from pathlib import Path

from .measure import Result, output_of, reported_by
from .workspace import Workspace

VERSION = "2.1.3"
NAME = f"vega-label {VERSION}"


def install(workspace: Workspace) -> Path:
    folder = workspace.folder(f"vega-label-{VERSION}")
    done = folder / "installed"
    if not done.exists():
        output_of("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund",
                  "--prefix", folder, f"vega-label@{VERSION}")
        done.touch()
    return folder


def place(workspace: Workspace, boxes: Path, page: str, uniform: str | None = None) -> Result:
    """Warm, best of 12. `uniform` is WxH; without it each label has its own box."""
    script = Path(__file__).with_name("vega-label.mjs")
    return reported_by("node", script, install(workspace), boxes, page,
                       *([uniform] if uniform else []))
