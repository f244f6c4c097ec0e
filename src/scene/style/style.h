/* How points and labels look. Weight, shade and size follow a point's rank, in the same way at
 * every level, so a lesser place is never set stronger than a greater one. */
#ifndef TMAP_SCENE_STYLE_STYLE_H
#define TMAP_SCENE_STYLE_STYLE_H

#include "place/ranking.h"
#include "scene/scene.h"
#include "scene/style/classes.h"
#include "scene/style/colouring.h"
#include "scene/style/shapes.h"
#include "scene/style/sizing.h"
#include "view/paper.h"
#include "view/view.h"

#define USUAL_FONT_SIZE 11.0

enum { WIDEST_STROKE = 100 };

typedef struct {
    bool bold;
    Colour text_colour, marker;
    double marker_radius, text_scale;
} TierStyle;

typedef struct {
    bool given;
    Colour value;
    bool matches; /* follows each marker, and so is not given */
} ColourChoice;

typedef enum { THEME_LIGHT, THEME_DARK } ThemeChoice;

/* What the user chose; the rest follows from it. */
typedef struct {
    double font_size; /* negative in the options if not chosen */
    int label_style;  /* a FontStyle, or negative if not chosen */
    int theme;        /* a ThemeChoice */
    int marker;       /* a Shape, one of the markers; likewise */
    int upper_case;
    const char *palette; /* as palette_parse reads it, or NULL */
    double opacity;      /* of markers; 0 if not chosen */

    /* Negative if not chosen. */
    double halo_width, padding, point_size, marker_size, max_marker_size, line_width;
    ColourChoice background, text_colour, halo_colour, point_colour, marker_colour, leader_colour,
        grid_colour, axis_colour, land_colour, border_colour, sea_colour, fill, stroke;
    uint32_t most_labels; /* 0 for no limit */
    bool uniform_boxes;   /* the paper's, which start on their points whatever the marker */
    bool fixed_boxes;     /* uniform or given, so all text has one size */
    ClassBreaks breaks;
    bool low_priority_first;
    double canvas_area; /* of the deepest level */
    bool names_groups;  /* a name is that of many points, so all look alike */
    bool centres_names; /* --side center */
    bool has_priority;  /* its column was given, and not guessed */
    bool overlay;       /* for tiles: the background is clear unless chosen */
    bool has_basemap;
    FeatureKind kind;  /* FEATURE_POINT if any row has a marker, and otherwise that of most */
    bool names_shapes; /* lines and areas are named as such, and not by a marker */
    unsigned accent;   /* 0, or the number of a colour that tells this layer's markers apart */
    PageSize page;     /* large paper enlarges titles, legends and markers */
} StyleOptions;

/* Of one layer. The figure's points are numbered through all its layers, and the functions below
 * find a point's own style from any that is not after it. */
typedef struct Style {
    const struct Style *next; /* NULL for the last layer's */
    uint32_t first, end;      /* of its points; its arrays start at the first */
    const char *name;         /* its file's */
    const char *legend_title; /* may be NULL */
    const char *key;          /* the text for its marker in the legend; NULL for none */
    bool no_legend;

    double font_size;
    /* In its place for the titles, and for the legend, the caption and the scale bar. */
    double heading_em, note_em;
    float *text_scales; /* by point; NULL for one size */
    /* Between a box and its text. Without large_markers, it is no less than the halo and
     * the markers of labelled points, which is what keeps text off those markers. */
    Size padding;
    double halo_width, leader_corner_length, leader_corner_width, dot_radius;
    double sparse_dot_radius; /* like sparse_dot, for dots with room to spare */
    double leader_width;
    double marker_gap; /* the least between a text and its own marker */
    double largest_marker;
    Colour background, halo, dot, sparse_dot, leader;
    Colour title, axis, grid, graticule, land, border; /* axis also colours minor text */
    Colour paper; /* the background, or what a clear one is expected to lie on; opaque */
    ColourChoice leader_corner;
    TierStyle tiers[TIERS];

    Shape shape; /* unless `shapes` has one for each point */
    Shapes shapes;
    double opacity;
    double rim_width;         /* of the paper-coloured line round a bubble */
    double outline_width;     /* of a labelled marker; 0 if its colour tells it apart */
    double marker_halo_width; /* around such a marker, if it lies over all unlabelled ones */
    Colouring colouring;
    Sizing sizing;
    const float *depth;

    /* The view's. What is chosen by the number of points counts only these. */
    const bool *in_frame;
    uint32_t count_in_frame;

    Classes classes;

    bool italic, upper; /* labels are */
    bool names_shapes;  /* as in the options, and so is the next */
    bool has_markers, text_chosen;
    bool large_markers;  /* some exceed the padding, so labels start on their rims */
    bool text_matches;   /* labels take the colours of their markers */
    bool bubbles_mingle; /* labelled or not, large bubbles lie under small ones */
    bool uniform_boxes, names_groups;
    bool names_on_points; /* a name that lies on its point takes the place of the marker */
    bool dot_chosen, marker_chosen; /* a chosen colour overrides the colouring */
    bool is_classed;                /* the classes differ in the sizes of their type and markers */
} Style;

/* The ranking must have the points in the view's frame first. Call style_free either way. */
bool style_init(Style *style, const StyleOptions *options, const Points *points,
                const Ranking *ranking, const View *view, Reporter *reporter, Error *error);

void style_free(Style *style);

static inline const Style *style_for(const Style *style, uint32_t point) {
    while (style->next && point >= style->end)
        style = style->next;
    return style;
}

static inline bool style_has(const Style *style, uint32_t point) {
    return point >= style->first && point < style->end;
}

/* The room that a view leaves round its points for markers, beyond what it leaves for labels. */
static inline double style_marker_margin(const Style *style) {
    double margin = 0;
    for (; style; style = style->next)
        margin = greater(margin, style->large_markers ? style->largest_marker : 0);
    return margin;
}

/* The largest marker that this padding keeps off a text whose box has a corner on the point. */
double style_largest_small_marker(const Style *style, Size padding);

/* The point's depth in a few steps, from 0 at the front to 1; 0 in two dimensions. */
double style_distance(const Style *style, uint32_t point);

Colour style_marker_colour(const Style *style, uint32_t point, bool labelled);

/* The same, before --opacity. */
Colour style_solid_colour(const Style *style, uint32_t point, bool labelled);

/* Of the circle through its corners. */
double style_marker_radius(const Style *style, uint32_t point, bool labelled);

/* The same, before style_shape_scale. */
double style_marker_size(const Style *style, uint32_t point, bool labelled);

static inline Shape style_marker_shape(const Style *style, uint32_t point) {
    style = style_for(style, point);
    return style->shapes.of_point ? (Shape)style->shapes.of_point[point - style->first]
                                  : style->shape;
}

/* Where shapes differ, each is enlarged to the area of the circle. */
static inline double style_shape_scale(const Style *style, Shape shape) {
    return style->shapes.of_point ? shape_equal_area_scale(shape) : 1;
}

/* Of a labelled point's text, leader corner and marker's outline. */
Colour style_text_colour(const Style *style, uint32_t point);
Colour style_leader_corner_colour(const Style *style, uint32_t point);
Colour style_outline_colour(const Style *style, uint32_t point);

/* Of a text that lies on this colour, such as its own marker's. */
Colour style_text_colour_on(const Style *style, uint32_t point, Colour under);

static inline const TierStyle *style_of(const Style *style, uint32_t point) {
    style = style_for(style, point);
    return &style->tiers[tier_of(&style->classes, point - style->first)];
}

static inline double style_font_size(const Style *style, uint32_t point) {
    style = style_for(style, point);
    return style->font_size * (style->text_scales ? style->text_scales[point - style->first]
                                                  : style_of(style, point)->text_scale);
}

#endif
