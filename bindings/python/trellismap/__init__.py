"""Clear labels for the points of a matplotlib chart.

`label` names points, `adjust` moves texts that exist, and `place` is the engine on NumPy arrays.
"""
from . import testing
from ._adjust import adjust
from ._artist import Labels
from ._engine import Placement, place
from ._label import label
from ._report import LostNamesWarning

__all__ = ["Labels", "LostNamesWarning", "Placement", "adjust", "label", "place", "testing"]

# Pickles, warnings and help() then use the public names.
for _public in Labels, LostNamesWarning, Placement, adjust, label, place:
    _public.__module__ = __name__
