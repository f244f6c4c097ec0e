"""A drawing's labels as the rows of a placements file."""
import csv
import os
from collections.abc import Iterator
from typing import Any

import numpy as np

from ._columns import Floats
from ._engine import Placement
from ._layout import Call

COLUMNS = ("zoom id label text x y status position left top width height blocker data_x data_y "
           "key radius text_left text_top text_width text_height leader_x leader_y sheet square "
           "layer rank").split()
PAGE_UNITS_PER_POINT = 96 / 72
FORMULA_SIGNS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")

Row = dict[str, Any]


def guarded(text: str) -> str:
    """So that no spreadsheet runs it as a formula."""
    needs_guard = text.lstrip().startswith(FORMULA_SIGNS) or text.startswith(tuple("'\t\r\n"))
    return "'" * needs_guard + text


def _ranks(call: Call) -> list[int]:
    """From 1, and equal for equal priorities."""
    levels = np.unique(np.nan_to_num(call.priority, nan=-np.inf), return_inverse=True)[1]
    order = -(levels + call.forced * len(levels))
    return [int(rank) + 1 for rank in np.searchsorted(np.sort(order), order)]


def rows(call: Call, placement: Placement, xy: Floats, radius: Floats, texts: dict[int, str],
         corner: Floats) -> Iterator[Row]:
    """`corner` is the page's top left one, in points from the axes' lower left."""
    def cells(columns: str, *values: float) -> Row:
        return {name: round(float(value) * PAGE_UNITS_PER_POINT, 3) + 0.0
                for name, value in zip(columns.split(), values) if np.isfinite(value)}

    def box_cells(prefix: str, box: Floats) -> Row:
        columns = " ".join(prefix + side for side in ("left", "top", "width", "height"))
        return cells(columns, box[0] - corner[0], corner[1] - box[3], *(box[2:] - box[:2]))

    data, ranks = call.names.coordinates(), _ranks(call)
    for row in np.flatnonzero(placement.status != "missing").tolist():
        yield {"zoom": 0, "id": row + 1, "label": guarded(call.names.strings[row]),
               "text": guarded(texts.get(row, "")), "status": placement.status[row],
               "position": placement.position[row], "rank": ranks[row],
               "blocker": int(placement.blocker[row]) + 1 or "",
               "data_x": float(data[row, 0]), "data_y": float(data[row, 1]),
               **cells("x y radius", *(xy[row] - corner) * [1, -1], radius[row]),
               **cells("leader_x leader_y", *(placement.leader[row, 1] - corner) * [1, -1]),
               **box_cells("", placement.box[row]), **box_cells("text_", placement.text[row])}


def write(table: list[Row], path: str | os.PathLike[str]) -> None:
    with open(path, "w", encoding="utf-8", newline="") as file:
        # Some spreadsheets would split a bare name at a semicolon.
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
        file.write(",".join(COLUMNS) + "\n")
        writer.writerows(table)
