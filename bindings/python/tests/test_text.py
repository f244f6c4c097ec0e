"""Text properties, and whether the result can be read."""
import io

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from support import SOURCE, assert_apart, extents, labelled, pixels

import trellismap
from trellismap import _estimates, _page


def three(ax, names=("One", "Two", "Three"), **options):
    return trellismap.label(ax, [0.2, 0.5, 0.8], [0.2, 0.5, 0.8], names, **options)


def svg_of(ax):
    file = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(file, format="svg")
    return file.getvalue()


@pytest.mark.parametrize("colour, expected", [
    ("red", "rrr"), ((1, 0, 0), "rrr"), ([1, 0, 0], "rrr"), (list("rbk"), "rbk"),
    (np.array([to_rgba(each) for each in "rbk"]), "rbk"),
    (pd.Series(list("rbk"), [2, 1, 0]), "rbk"),
    (["r", (0, 0, 1), "k"], "rbk"), ([(1, 0, 0), "b", "k"], "rbk"),
])
def test_colours_for_all_or_each(ax, colour, expected):
    assert [to_rgba(text.get_color()) for text in three(ax, c=colour).texts] == [
        to_rgba(each) for each in expected]


def test_other_properties_for_all_or_each(ax):
    effect = withStroke(linewidth=2)
    texts = three(ax, size=[8, "large", 20], weight=["bold", "normal", "bold"], style="italic",
                  family=["DejaVu Serif", "DejaVu Sans"], path_effects=[effect]).texts
    assert [text.get_fontsize() for text in texts] == [8, 12, 20]
    assert [text.get_fontweight() for text in texts] == ["bold", "normal", "bold"]
    for text in texts:
        assert text.get_fontstyle() == "italic" and text.get_path_effects() == [effect]
        assert text.get_fontfamily() == ["DejaVu Serif", "DejaVu Sans"]


def test_a_font_for_each_keeps_the_size_for_all(ax):
    fonts = [FontProperties(weight=weight) for weight in ("bold", "normal", "bold")]
    assert [(text.get_fontweight(), text.get_fontsize())
            for text in three(ax, font=fonts, size=7).texts] == [("bold", 7), ("normal", 7),
                                                                 ("bold", 7)]


def test_the_style_is_that_of_the_call(ax):
    with matplotlib.rc_context({"font.size": 17, "text.color": "green"}):
        labels = three(ax)
    assert (labels.texts[0].get_fontsize(), labels.texts[0].get_color()) == (17, "green")


@pytest.mark.parametrize("properties", [
    {"size": np.linspace(20, 5, 150)}, {"rotation": 35}, {"rotation": np.arange(150) * 7},
    {"bbox": {"boxstyle": "round,pad=0.6"}}, {"backgroundcolor": "yellow"},
    {"weight": "bold", "family": "monospace"}, {"ha": "right", "va": "top"},
], ids=lambda properties: "-".join(properties))
def test_styled_texts_do_not_overlap(ax, properties):
    assert_apart(extents(labelled(ax, 150, effort="fast", **properties)))


def test_a_name_is_text_unless_asked(ax):
    three(ax, ["$5 and $6", r"$\unknown$", "a_b & <c>"], wrap=False)
    assert ">$5 and $6<" in svg_of(ax) and "a_b &amp; &lt;c&gt;" in svg_of(ax)
    widths = np.diff(extents(three(ax, [r"$\alpha$"] * 3, parse_math=[True, False, True]))[:, ::2])
    assert widths[0] < widths[1] / 4


@pytest.mark.parametrize("wrap, expected", [(True, "Central African\nRepublic"), (False, None)])
def test_a_long_name_wraps_where_one_line_does_not_fit(ax, wrap, expected):
    ax.set_position([0.4, 0.1, 0.22, 0.8])
    labels = trellismap.label(ax, 0.5, 0.5, "Central African Republic", wrap=wrap, warn=False)
    assert [text.get_text() for text in labels.texts] == ([expected] if wrap else [])


@pytest.mark.parametrize("font", [{}, {"family": "serif", "style": "italic"},
                                  {"font": SOURCE / "fonts" / "NotoSans-Regular.ttf"}])
def test_estimates_are_below_the_true_sizes_and_near_them(ax, font):
    names = list(pd.read_csv(SOURCE / "gallery" / "data" / "health-income.csv").country)
    odd = ["AVAVAVAVAV", "T.T.T.", "ffiffl", "i", ".", " pad ", "e\u0301e\u0301", "a\nb", "Ωμέγα"]
    text = Text(figure=ax.figure, size=10, **font)
    page = _page.Page(ax, ax.figure.canvas.get_renderer())
    sizes = np.array([text.set_text(name) or page.text_size(text) for name in names + odd])
    least = 10 * _estimates.least_sizes(names + odd, text)
    assert (least <= sizes).all()
    assert np.median(least[:, 0] / sizes[:, 0]) > 0.8


def test_a_name_inside_its_marker_is_legible(ax):
    dots = ax.scatter([0.2, 0.5, 0.8], [0.2, 0.5, 0.8], 4000, [0, 1, 0], cmap="gray", zorder=7)
    ax.margins(0.3)
    labels = three(ax, color="navy")
    assert list(labels.placement.position) == ["inside"] * 3 and labels.zorder > 7
    assert [text.get_color() for text in labels.texts] == ["white", "navy", "white"]
    dots.set_cmap("gray_r")
    pixels(ax)
    assert [text.get_color() for text in labels.texts] == ["navy", "white", "navy"]
    dots.set_alpha(0.1)
    pixels(ax)
    assert [text.get_color() for text in labels.texts] == ["navy"] * 3


@pytest.mark.parametrize("halo, halos", [(None, 1), (True, 3), (False, 0)])
def test_a_text_on_a_line_gets_a_halo_and_stays_text(ax, halo, halos):
    ax.set(facecolor="#fffff0", xlim=(0, 1), ylim=(0, 1))
    ax.plot([0.4, 0.7], [0.5, 0.5])
    three(ax, pin=(30, 0), halo=halo)
    svg = svg_of(ax)
    assert svg.count("stroke: #fffff0") == halos and svg.count(">Two<") == 1


def test_leader_properties(ax):
    labels = three(ax, pin=(50, 0), leader_props={"color": "red", "lw": 3})
    assert (pixels(ax)[..., :3] == (255, 0, 0)).all(axis=2).sum() > 300
    assert len(labels.leaders.get_segments()) == 3


def test_leaders_have_the_colours_of_their_texts(ax):
    labels = three(ax, pin=(50, 0), color=list("wrb"))
    pixels(ax)
    assert labels.leaders.get_color()[:, :3].tolist() == [[1, 1, 1], [1, 0, 0], [0, 0, 1]]


def test_texts_on_an_image_get_halos(ax):
    ax.imshow([[0]], cmap="gray", extent=(0, 1, 0, 1))
    ax.set_facecolor("#fffff0")
    three(ax)
    assert svg_of(ax).count("stroke: #fffff0") == 3


def test_no_name_lies_under_its_marker(ax):
    labels = three(ax)
    ax.scatter([0.2, 0.5, 0.8], [0.2, 0.5, 0.8], 4000, zorder=9)
    assert labels.placement.placed.all() and "inside" not in labels.placement.position


def test_fonts_enlarged_after_a_draw_are_measured_again(ax):
    labels = labelled(ax, 25)
    for text in labels.texts:
        text.set_fontsize(18)
    assert_apart(extents(labels))
    assert {text.get_fontsize() for text in labels.texts} == {18}


def test_a_letter_from_a_fallback_font_gives_no_warning(ax):
    labels = trellismap.label(ax, [0.5], [0.5], ["\u0416uk"], family=["cmss10", "DejaVu Sans"])
    assert len(extents(labels)) == 1
