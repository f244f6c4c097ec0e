"""What the layout needs to know of a call's names, whoever made their texts."""
from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Any

from matplotlib.text import Text

from ._columns import Floats
from ._engine import Placement
from ._page import Page


def style_of(text: Text) -> Hashable:
    """All but its string that a text's size depends on."""
    return hash(text.get_fontproperties()), text.get_rotation(), id(text.get_bbox_patch())


class Names(ABC):
    """Arrays have a row for each name, and lengths are in points."""
    strings: list[str]
    font_sizes: Floats
    least_sizes: Floats  # that the texts are not below; 0 for a blank name

    def refresh(self) -> Hashable:
        """Takes up any change to the texts. Returns a value that changes when their sizes may."""
        return None

    def texts_in_axes(self) -> list[Text]:
        """Those that the axes holds and draws itself."""
        return []

    def release(self) -> None:
        """Undoes what was done to the caller's own texts."""

    @abstractmethod
    def coordinates(self) -> Floats:
        """The points as they were given."""

    @abstractmethod
    def locate(self, page: Page, transform: Any) -> Floats:
        """The points on the page. `transform` is the artist's."""

    @abstractmethod
    def measure(self, page: Page, row: int, wrapped: bool) -> tuple[float, float]:
        """Zeros if the name has no such form."""

    @abstractmethod
    def show(self, page: Page, xy: Floats, placement: Placement) -> dict[int, Text]:
        """Moves the texts of the placed names to their places, and returns them by row."""
