"""Sizes of names that cost far less than measuring, and where to break a long one."""
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from ._columns import Floats

# Latin, Greek and Cyrillic end here. Later scripts may join or stack their letters.
LAST_SIMPLE_LETTER = "\u052f"
# What kerning and ligatures can take from a sum of advances, and in ems the bearings at its ends.
KERNED_SHARE, BEARINGS = 0.9, 0.2
# In ems.
LEAST_HEIGHT, LEAST_SIDE = 0.5, 0.01

BREAK = re.compile(r"(?<=\S) +(?=\S)|(?<=\w\w-)(?=\w\w)")


class Advances(dict[str, float]):
    """In ems, by character. 0 for one whose advance depends on its neighbours."""

    def __init__(self, font: FontProperties) -> None:
        self.font = font

    def __missing__(self, character: str) -> float:
        is_simple = character <= LAST_SIMPLE_LETTER and unicodedata.category(character)[0] in "LNPZ"
        self[character] = self.width(f"H{character}H") - self.width("HH") if is_simple else 0
        return self[character]

    def width(self, string: str) -> float:
        return float(text_to_path.get_text_width_height_descent(string, self.font, False)[0])


_advances = lru_cache(maxsize=32)(Advances)


def _advances_for(style: Text) -> Advances:
    """With all its families, since a later one may have a letter that the first lacks."""
    font = style.get_fontproperties().copy()
    font.set_size(1)
    return _advances(font)


def is_plain(name: str, style: Text) -> bool:
    """Whether it is set as one level line of its own characters."""
    return not (style.get_usetex() or style.get_rotation() or "\n" in name
                or ("$" in name and style.get_parse_math()))


def least_sizes(names: Iterable[str], style: Text) -> Floats:
    """In ems: sizes that the names are not below in this style. 0 for a blank name."""
    advance = _advances_for(style).__getitem__

    def least_size(name: str) -> tuple[float, float]:
        if not name.strip():
            return 0, 0
        if not is_plain(name, style):
            return LEAST_SIDE, LEAST_SIDE
        width = sum(map(advance, name.strip())) * KERNED_SHARE - BEARINGS
        return max(width, LEAST_SIDE), LEAST_HEIGHT

    return np.array([least_size(name) for name in names], float).reshape(-1, 2)


def two_lines(name: str, style: Text) -> str:
    """The name broken at the space or hyphen that makes it narrowest, or "" if it has none."""
    halves = [(name[:found.start()], name[found.end():]) for found in BREAK.finditer(name)]
    if not halves or not is_plain(name, style):
        return ""
    return "\n".join(min(halves, key=lambda lines: max(map(_advances_for(style).width, lines))))
