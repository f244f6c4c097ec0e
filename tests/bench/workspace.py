"""Where the benchmark finds its inputs and programs, and where it may write."""
from dataclasses import dataclass
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
DATA = SOURCE / "data"


@dataclass(frozen=True)
class Workspace:
    build: Path

    @property
    def trellismap(self) -> Path:
        return self.build / "trellismap"

    def program(self, name: str) -> Path:
        """One of the benchmark's own C programs."""
        return self.build / "tests" / "bench" / name

    def folder(self, name: str) -> Path:
        """A folder for a peer or for work files, kept from one run to the next."""
        path = self.build / "tests" / "bench" / "work" / name
        path.mkdir(parents=True, exist_ok=True)
        return path
