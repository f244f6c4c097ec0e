"""Our own texts, which are as large in pixels as their outlines say.

Fitting glyphs to pixels changes a name's width differently at each dpi.
"""
from typing import Any

from matplotlib.artist import allow_rasterization
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.text import Text

from ._page import OutlineRenderer, outline_renderer


class OutlineDrawer(OutlineRenderer):
    """Passes a text on to another renderer as paths."""

    def __init__(self, target: RendererAgg) -> None:
        super().__init__(target.dpi)
        self.target = target

    def flipy(self) -> bool:
        return False

    def draw_path(self, gc: Any, *path: Any, **options: Any) -> None:
        gc.set_snap(False)
        self.target.draw_path(gc, *path, **options)


class UnhintedText(Text):
    @allow_rasterization  # type: ignore[misc]
    def draw(self, renderer: Any) -> None:
        super().draw(OutlineDrawer(renderer) if isinstance(renderer, RendererAgg) else renderer)

    def get_window_extent(self, renderer: Any = None, dpi: float | None = None) -> Any:
        return super().get_window_extent(outline_renderer(dpi or self.figure.dpi), dpi)
