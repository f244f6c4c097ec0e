"""Colours and halos that let a label be read on what lies under it."""
import copy
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import to_rgba
from matplotlib.image import AxesImage
from matplotlib.patheffects import Stroke
from matplotlib.text import Text

from ._columns import Floats
from ._markers import Markers

# WCAG's least contrast ratios for text and for graphics.
LEGIBLE, VISIBLE = 4.5, 3.0
# In ems, on each side of a stroke.
HALO_WIDTH = 0.1


def _over(colour: Any, below: Floats) -> Floats:
    *rgb, alpha = to_rgba(colour)
    return np.asarray(alpha * np.array(rgb) + (1 - alpha) * below)


def _luminance(colour: Any) -> float:
    rgb = np.array(to_rgba(colour)[:3])
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return float(linear @ [0.2126, 0.7152, 0.0722])


def contrast(one: Any, other: Any) -> float:
    darker, lighter = sorted([_luminance(one), _luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def paper_colour(axes: Axes) -> Floats:
    """White where nothing is painted."""
    colour = np.ones(3)
    for patch, shown in (axes.figure.patch, True), (axes.patch, axes.axison):
        if shown and patch.get_visible():
            colour = _over(patch.get_facecolor(), colour)
    return np.clip(colour, 0, 1)


def has_own_ground(text: Text) -> bool:
    return bool(text.get_bbox_patch() or text.get_path_effects())


def colour_inside(colour: Any, box: Floats, markers: Markers, paper: Floats) -> Any:
    """The text's own colour if that is legible on the markers that hold it, or black or white."""
    corner = np.abs(markers.xy - (box[:2] + box[2:]) / 2) + (box[2:] - box[:2]) / 4
    for fill in markers.colour[np.hypot(*corner.T) <= markers.radius]:
        paper = np.clip(_over(fill, paper), 0, 1)
    if contrast(colour, paper) >= LEGIBLE:
        return colour
    return max("black", "white", key=lambda choice: contrast(choice, paper))


def has_picture(axes: Axes) -> bool:
    return any(isinstance(child, (AxesImage, QuadMesh)) and child.get_visible()
               for child in axes.get_children())


def halo_of(text: Text, paper: Floats) -> Text | None:
    """A copy to draw first, so that the text itself stays text in an SVG or a PDF."""
    if has_own_ground(text) or contrast(text.get_color(), paper) < VISIBLE:
        return None
    halo = copy.copy(text)
    if hasattr(halo, "arrow_patch"):
        halo.arrow_patch = None
    stroke = Stroke(linewidth=2 * HALO_WIDTH * text.get_fontsize(), joinstyle="round")
    halo.set(color=tuple(paper), gid=None, url=None, path_effects=[stroke])
    return halo
