"""The library's engine labelling every frame of a flight over the world."""
from . import report
from .measure import output_of
from .workspace import DATA, Workspace

BOXES = DATA / "boxes" / "world-boxes.csv"


def run(workspace: Workspace) -> None:
    flights = [dict(field.split("=") for field in line.split())
               for line in output_of(workspace.program("fly"), BOXES).splitlines()]
    report.table(f"Flying over {BOXES.name}, loaded once, one thread",
                 [key.replace("_", " ") for key in flights[0]],
                 [list(flight.values()) for flight in flights])
