"""The warning about names that are not shown as asked."""
import sys
import warnings
from collections.abc import Sequence

import numpy as np

from ._engine import Placement

NAMES_LISTED = 5
LOST = ["blocked", "frame", "missing"]


class LostNamesWarning(UserWarning):
    """Some names found no room, have no coordinates, or are not shown as asked."""


def call_site() -> tuple[str, int]:
    """The file and line that called into this package. At draw time the stack no longer says."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno


def warn(names: Sequence[str], order: Sequence[int], placements: Sequence[Placement],
         site: tuple[str, int]) -> bool:
    """Lists the names in this order. Returns whether there was anything to say."""
    named = np.array([bool(name.strip()) for name in names], bool)
    status, doubtful, pin_refused = (np.concatenate([getattr(each, column) for each in placements])
                                     for column in ("status", "doubtful", "pin_refused"))
    # Zooming in leaves points outside, and that is no loss. With all outside, something is amiss.
    all_outside = np.isin(status[named], ["outside", "missing"]).all()
    faults = {"found no room": np.isin(status, ["blocked", "frame"]),
              "had no coordinates": status == "missing",
              "lay outside the axes": (status == "outside") & all_outside,
              "could be read as another point's": doubtful,
              "could not stay where pinned": pin_refused}
    sentences = []
    for fault, applies in faults.items():
        found = [names[row] for row in order if applies[row] and named[row]]
        if found:
            listed = ", ".join(map(repr, found[:NAMES_LISTED]))
            more = f" and {len(found) - NAMES_LISTED} more" if len(found) > NAMES_LISTED else ""
            sentences.append(f"{len(found)} of {named.sum()} names {fault}: {listed}{more}.")
    if sentences:
        warnings.warn_explicit(" ".join(sentences), LostNamesWarning, *site)
    return bool(sentences)
