"""The last release as a peer, built from the project's history."""
import subprocess

from .measure import output_of
from .workspace import SOURCE, Workspace

NAME, COMMIT = "trellismap 1.1.0", "ad5b007"


def build(workspace: Workspace) -> Workspace | None:
    """None where there is no history, as in a tarball."""
    folder = workspace.folder(f"release-{COMMIT}")
    release = Workspace(folder / "build")
    if not release.trellismap.exists():
        try:
            output_of("git", "archive", "--output", folder / "source.tar", COMMIT, folder=SOURCE)
        except (OSError, subprocess.CalledProcessError):
            return None
        output_of("tar", "-xf", "source.tar", folder=folder)
        output_of("env", "MAKEFLAGS=", "./bootstrap", folder=folder)
    return release
