"""Compare trellismap with its peers. Times vary with load, so trust the ratios."""
import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from . import (report, section_chart, section_engine, section_fly, section_ggplot2, section_paper,
               section_qgis, section_quality, section_read, section_release, section_render,
               section_scale, section_tiles)
from .workspace import Workspace

SECTIONS: dict[str, Callable[[Workspace], None]] = {
    "engine": section_engine.run,
    "paper": section_paper.run,
    "quality": section_quality.run,
    "release": section_release.run,
    "chart": section_chart.run,
    "ggplot2": section_ggplot2.run,
    "read": section_read.run,
    "render": section_render.run,
    "qgis": section_qgis.run,
    "scale": section_scale.run,
    "tiles": section_tiles.run,
    "fly": section_fly.run,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default all")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section '{name}': choose from {', '.join(SECTIONS)}")

    workspace = Workspace(arguments.build.resolve())
    print(report.hardware())
    try:
        for name in arguments.sections or SECTIONS:
            SECTIONS[name](workspace)
    except subprocess.CalledProcessError as failure:
        print(f"bench: {failure}\n{failure.stderr}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
