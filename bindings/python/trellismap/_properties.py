"""matplotlib's text properties, given for all names or for each."""
from collections.abc import Mapping, Sized
from typing import Any

import matplotlib
import numpy as np
from matplotlib.cbook import normalize_kwargs
from matplotlib.colors import is_color_like
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from . import _columns
from ._columns import Floats
from ._unhinted import UnhintedText

COLOURS = {"color", "backgroundcolor"}
CHOSEN_BY_PLACING = {"x", "y", "position", "text"}
# These change no name's size in ems.
SAME_SHAPE = {"color", "alpha", "gid", "url", "path_effects", "fontsize", "picker", "label"}


def _is_for_each(key: str, value: Any, count: int) -> bool:
    if isinstance(value, (str, Mapping)) or not isinstance(value, Sized):
        return False
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return False
    if key in COLOURS:
        return not (isinstance(value, (tuple, list, np.ndarray)) and np.ndim(value[:1]) == 1
                    and is_color_like(value))
    if key == "path_effects":
        return any(isinstance(each, (list, tuple)) for each in value)  # type: ignore[attr-defined]
    if key == "fontfamily" and isinstance(value, (list, tuple)):
        return len(value) == count  # or else it is a list of fallbacks
    return True


class Properties:
    def __init__(self, given: dict[str, Any], count: int) -> None:
        """Takes the defaults from the style in force now, and raises what Text would."""
        given = normalize_kwargs(given, Text)
        for key in CHOSEN_BY_PLACING & given.keys():
            raise TypeError(f"the text property {key!r} cannot be set; use pin to move a label")
        # A text is centred in its place, so alignment can only be that of its lines.
        given.pop("verticalalignment", None)
        given.pop("rotation_mode", None)
        if "horizontalalignment" in given:
            given.setdefault("multialignment", given.pop("horizontalalignment"))
        self.count = count
        self.each = {key: list(value) for key, value in given.items()
                     if _is_for_each(key, value, count)}
        self.shared = {"fontproperties": FontProperties(), "parse_math": False, "usetex": False,
                       "color": matplotlib.rcParams["text.color"]}
        self.shared |= {key: value for key, value in given.items() if key not in self.each}
        self.font_sizes = self._check()

    def _check(self) -> Floats:
        """Tries every value, and returns the font sizes."""
        for key, values in self.each.items():
            _columns.check_length(key, values, self.count)
        text = self.text(0) if self.count else Text(**self.shared)
        sizes = np.full(self.count, float(text.get_fontsize()))
        for row in range(self.count if self.each else 0):
            self.apply(text, row)
            sizes[row] = text.get_fontsize()
        if not np.isfinite(sizes).all():
            raise ValueError("fontsize must be finite")
        return sizes

    def __contains__(self, key: str) -> bool:
        return key in self.shared or key in self.each

    def text(self, row: int) -> Text:
        text = UnhintedText(horizontalalignment="center", verticalalignment="center", **self.shared)
        self.apply(text, row)
        return text

    def apply(self, text: Text, row: int) -> None:
        """Changes a text that was made for another row."""
        if "fontproperties" in self.each:  # which replaces the size, weight and so on
            text.set_fontproperties(self.each["fontproperties"][row])
            text.set(**{key: value for key, value in self.shared.items()
                        if key.startswith("font") and key != "fontproperties"})
        for key, values in self.each.items():
            if key != "fontproperties":
                getattr(text, f"set_{key}")(values[row])

    def rows_by_shape(self) -> list[list[int]]:
        """Groups the rows in which a name would be equally many ems wide."""
        columns = [values for key, values in self.each.items() if key not in SAME_SHAPE]
        groups: dict[tuple[str, ...], list[int]] = {}
        for row in range(self.count):
            groups.setdefault(tuple(str(values[row]) for values in columns), []).append(row)
        return list(groups.values())
