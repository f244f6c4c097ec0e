#include "scene/style/style.h"

#include <math.h>
#include <stdlib.h>

#include "place/isolation.h"
#include "place/rules.h"
#include "scene/style/theme.h"

/* Among SPARSE points, most get a label; DENSE ones are a texture behind the labels. */
enum { SPARSE = FEW_NAMES * 3 / 2, DENSE = FEW_POINTS, CROWDED = 10 * DENSE };

/* By tier: the size of type as a share of the font size, and a marker's radius in ems. A marker
 * must be larger to show a colour. */
static const struct {
    double text, marker, coloured_marker;
} CLASS_SIZES[TIERS] = {{1.34, 0.32, 0.38}, {1.16, 0.25, 0.3}, {1, 0.19, 0.24}, {0.87, 0.14, 0.2}};

enum { DEPTH_STEPS = 12 };

/* A marker must be larger to show a shape than a colour. */
#define SHAPED_MARKER_SCALE 1.25

/* In ems. */
#define SPARSE_DOT_RADIUS 0.2

/* 0 up to two thirds of this many points, and 1 from half as many again. The look follows it, so
 * that one more row changes nothing at a stroke. */
static double share_past(const Style *style, uint32_t count) {
    return clamp(0.5 + log((double)style->count_in_frame / count) / (2 * log(1.5)), 0, 1);
}

static double blend(const Style *style, uint32_t count, double below, double above) {
    return below + (above - below) * share_past(style, count);
}

static bool choose_classes(Style *style, const StyleOptions *options, const Points *points,
                           const Ranking *ranking, bool on_map, Error *error) {
    uint32_t count = style->count_in_frame, most = options->most_labels;
    ColumnRole role = points->numbers[COLUMN_PRIORITY] ? COLUMN_PRIORITY : COLUMN_SIZE;
    if (options->breaks.count && !points->numbers[role])
        return fail_argument(error, "--classes needs --priority");
    bool are_alike = options->names_groups ||
                     (options->kind != FEATURE_POINT && !options->breaks.count) ||
                     (options->names_shapes && !points->numbers[role]);
    /* A chart's reader would take weight and shade for a variable. */
    are_alike |= !on_map && !options->breaks.count &&
                 !(options->has_priority && (most ? MIN(most, count) : count) > FEW_NAMES);
    bool may_differ = options->label_style != FONT_REGULAR && !are_alike;
    if (options->breaks.count && may_differ) {
        style->classes = classes_of_breaks(ranking, count, points->numbers[role], options->breaks,
                                           options->low_priority_first && role == COLUMN_PRIORITY);
        style->classes.title = points->headers[role];
    } else if (on_map) {
        double area = options->canvas_area / (style->font_size * style->font_size);
        style->classes =
            classes_of_map(ranking, count, leading_count(most ? MIN(most, count) : count, area));
    } else {
        style->classes = classes_of_chart(ranking, count, most);
    }
    for (Tier tier = TIER_TOP; options->names_groups && tier < TIER_LOW; tier++)
        style->classes.ends[tier] = UINT32_MAX;
    for (Tier tier = TIER_TOP; are_alike && !options->names_groups && tier < TIER_LOW; tier++)
        style->classes.ends[tier] = tier == TIER_TOP ? 0 : UINT32_MAX;
    style->is_classed = may_differ && !options->fixed_boxes &&
                        (options->breaks.count || (on_map && ranks_differ(ranking, count)));
    return true;
}

static Colour chosen_or(ColourChoice choice, Colour usual) {
    return choice.given ? choice.value : usual;
}

static double length_or(double chosen, double usual) {
    return chosen >= 0 ? chosen : usual;
}

/* Red on a map, where blue is water, and blue in a chart. Among few points there is no need to
 * show rank, nor in a chart to stand out from a cloud of dots. */
static Colour usual_marker_colour(const Theme *theme, bool on_map, double crowding, int shade) {
    return on_map ? colour_mix(theme->map_markers[TIER_HIGH], theme->map_markers[shade], crowding)
                  : colour_mix(theme->sparse_chart_marker, theme->chart_markers[shade], crowding);
}

static void choose_colours(Style *style, const StyleOptions *options, bool on_map) {
    Theme theme = theme_of(options);
    double crowding = share_past(style, SPARSE);
    style->paper = theme.paper;
    style->background = chosen_or(options->background, options->overlay ? NO_COLOUR : theme.paper);
    style->halo = chosen_or(options->halo_colour, theme.paper);
    /* On a map, so many dots run together, and must then be no more than a tint. */
    Colour dot = colour_mix(theme.dot, theme.paper,
                            on_map && !options->overlay ? 0.3 * share_past(style, CROWDED) : 0);
    if (options->accent && style->has_markers) {
        Colour accent = theme.accents[(options->accent - 1) % G_N_ELEMENTS(theme.accents)];
        for (Tier tier = TIER_TOP; tier < TIERS; tier++)
            theme.map_markers[tier] = theme.chart_markers[tier] = accent;
        theme.sparse_chart_marker = accent;
        for (Tier tier = TIER_TOP; tier < TIERS; tier++)
            theme.text_colours[tier] = colour_legible_on(accent, theme.paper);
        dot = theme.sparse_dot = colour_mix(accent, theme.paper, 0.45);
    }
    style->dot = chosen_or(options->point_colour, colour_mix(theme.sparse_dot, dot, crowding));
    style->sparse_dot = chosen_or(options->point_colour, theme.sparse_dot);
    /* An area's leader must not pass for a border. */
    style->leader = chosen_or(options->leader_colour,
                              options->kind == FEATURE_AREA ? theme.title : theme.leader);
    style->leader_corner = options->leader_colour;
    style->title = chosen_or(options->text_colour, theme.title);
    style->axis = chosen_or(options->axis_colour, theme.axis);
    style->grid = chosen_or(options->grid_colour, theme.grid);
    style->graticule = chosen_or(options->grid_colour, theme.graticule);
    style->land = chosen_or(options->land_colour, theme.land);
    style->border = chosen_or(options->border_colour, theme.border);
    style->opacity = options->opacity > 0 ? options->opacity : 1;
    style->text_matches = options->text_colour.matches;
    style->text_chosen = options->text_colour.given;
    style->dot_chosen = options->point_colour.given;
    style->marker_chosen = options->marker_colour.given;
    for (int tier = TIER_TOP; tier < TIERS; tier++) {
        /* In three dimensions paleness means distance alone. */
        int plain = tier > TIER_HIGH || options->label_style == FONT_REGULAR ? TIER_HIGH : tier;
        int shade = style->depth || options->label_style == FONT_REGULAR ? plain : tier;
        if (style->is_classed && shade > TIER_HIGH)
            shade--; /* size does half the work */
        style->tiers[tier].text_colour =
            chosen_or(options->text_colour,
                      colour_mix(theme.text_colours[plain], theme.text_colours[shade], crowding));
        style->tiers[tier].marker =
            chosen_or(options->marker_colour, usual_marker_colour(&theme, on_map, crowding, shade));
    }
}

/* Rank shows in weight, shade and size, unless plain labels are asked for. */
static void choose_faces(Style *style, const StyleOptions *options) {
    int chosen = options->label_style;
    style->upper = options->upper_case;
    style->italic = chosen == FONT_ITALIC || chosen == FONT_BOLD_ITALIC;
    for (int tier = TIER_TOP; tier < TIERS; tier++) {
        bool emphasised = tier == TIER_TOP && chosen != FONT_REGULAR;
        style->tiers[tier].bold = emphasised || chosen == FONT_BOLD || chosen == FONT_BOLD_ITALIC;
        style->tiers[tier].text_scale = style->is_classed ? CLASS_SIZES[tier].text : 1;
    }
}

/* The em for something that large paper enlarges. A larger font has done some of that already. */
static double enlarged_em(double em, double enlargement) {
    return greater(em, lesser(em, USUAL_FONT_SIZE) * enlargement);
}

/* In ems. A dot must be larger to show a value, a colour or a distance than to shade a map. */
static double usual_dot_radius(const Style *style, bool geographic) {
    double dense = style->colouring.classes || style->depth ? 0.13 : geographic ? 0.08 : 0.115;
    return blend(style, CROWDED,
                 blend(style, DENSE, blend(style, SPARSE, SPARSE_DOT_RADIUS, 0.15), dense),
                 geographic && !style->colouring.classes ? 0.06 : 0.08);
}

/* In ems. */
static double usual_marker_radius(const Style *style, const StyleOptions *options, Tier tier) {
    static const double crowded[] = {0.2, 0.16, 0.135, 0.12};
    if (style->is_classed)
        return style->colouring.classes || style->shapes.of_point
                   ? CLASS_SIZES[tier].coloured_marker
                   : CLASS_SIZES[tier].marker;
    if (options->label_style == FONT_REGULAR)
        tier = TIER_HIGH;
    return blend(style, SPARSE, 0.24,
                 crowded[style->colouring.classes || style->depth ? TIER_TOP : tier]);
}

static void size_markers(Style *style, const StyleOptions *options, const Points *points,
                         Reporter *reporter) {
    /* A polygon needs a longer radius than a circle to look as large. */
    static const double weights[] = {
        [SHAPE_CIRCLE] = 1,      [SHAPE_SQUARE] = 1.25, [SHAPE_DIAMOND] = 1.25,
        [SHAPE_TRIANGLE] = 1.45, [SHAPE_STAR] = 2.1,    [SHAPE_RING] = 1.25};
    style->shape =
        options->kind != FEATURE_POINT ? SHAPE_SQUARE : (Shape)MAX(options->marker, SHAPE_CIRCLE);
    double em = enlarged_em(style->font_size, sqrt(poster_enlargement(options->page)));
    double unit = em * weights[style->shape];
    if (style->shapes.of_point && !points->numbers[COLUMN_SIZE])
        unit *= SHAPED_MARKER_SCALE;
    /* Where size shows importance, a dot must be smaller than any marker, or it could pass for one.
     */
    double most_dot = style->is_classed && !points->numbers[COLUMN_SIZE]
                          ? 0.75 * usual_marker_radius(style, options, TIER_LOW)
                          : SPARSE_DOT_RADIUS;
    style->dot_radius = length_or(
        options->point_size, lesser(usual_dot_radius(style, points->geographic), most_dot) * unit);
    style->sparse_dot_radius = length_or(options->point_size, most_dot * unit);
    for (Tier tier = TIER_TOP; tier < TIERS; tier++)
        style->tiers[tier].marker_radius = length_or(
            options->marker_size,
            greater(usual_marker_radius(style, options, tier) * unit, options->point_size));
    double most = length_or(options->max_marker_size, blend(style, DENSE, 1.3, 0.9) * em);
    style->sizing = sizing_of(points, style->in_frame, style->count_in_frame, style->dot_radius,
                              most, reporter);
    style->rim_width = style->sizing.values ? 0.055 * em : 0;
    bool share_colours = style->colouring.classes && !style->dot_chosen && !style->marker_chosen;
    style->outline_width = share_colours ? 0.06 * em : 0;
    /* Among so many, or round a city, small bubbles would bury the labelled ones, which hide little
     * unless huge. */
    bool lifted = (style->count_in_frame > DENSE || options->has_basemap) && most <= 2 * em;
    style->bubbles_mingle = style->sizing.values && !lifted;
    style->marker_halo_width =
        share_colours && !style->bubbles_mingle ? (points->geographic ? 0.08 : 0.18) * em : 0;
    style->largest_marker = style->sizing.values
                                ? most
                                : greater(style->tiers[TIER_TOP].marker_radius, style->dot_radius);
    style->largest_marker *= style->has_markers ? style->shapes.largest_scale : 0;
}

/* Unless it is chosen, the padding grows to hold the halo, and that of a uniform box also to hold
 * a marker of ordinary size. */
static void pad_labels(Style *style, const StyleOptions *options) {
    double em = style->font_size;
    Size ems = style->sizing.values ? RIM_PADDING : USUAL_PADDING;
    double halo = (options->uniform_boxes && !style->sizing.values ? 0.14 : ems.height) * em;
    /* A uniform box has its corner on a marker, which its padding must hold. */
    if (options->uniform_boxes && !style->sizing.values)
        ems.height = 0.2;
    Size usual = {ems.width * em, ems.height * em};
    style->halo_width =
        length_or(options->halo_width, lesser(halo, length_or(options->padding, em)));
    double least = style->halo_width;
    if (options->uniform_boxes && !style->sizing.values && style->largest_marker <= 0.25 * em)
        least = greater(least, style->largest_marker);
    style->padding = (Size){length_or(options->padding, greater(usual.width, least)),
                            length_or(options->padding, greater(usual.height, least))};
    style->uniform_boxes = options->uniform_boxes;
    style->marker_gap = usual_marker_gap(em, style->padding);
}

double style_largest_small_marker(const Style *style, Size padding) {
    if (style->uniform_boxes)
        return lesser(padding.width, padding.height);
    return largest_small_radius(padding, style->marker_gap);
}

static bool padding_suffices(const Style *style) {
    return !style->sizing.values &&
           style->largest_marker <= style_largest_small_marker(style, style->padding) &&
           style->halo_width <= lesser(style->padding.width, style->padding.height);
}

bool style_init(Style *style, const StyleOptions *options, const Points *points,
                const Ranking *ranking, const View *view, Reporter *reporter, Error *error) {
    double em = options->font_size;
    double enlargement = paper_enlargement(options->page);
    *style = (Style){.end = points->count,
                     .names_shapes = options->names_shapes,
                     .has_markers = options->kind == FEATURE_POINT,
                     .font_size = em,
                     .heading_em = enlarged_em(em, enlargement),
                     .note_em = enlarged_em(em, sqrt(enlargement)),
                     .leader_corner_length = 0.5 * em,
                     .leader_corner_width = 0.05 * em,
                     .leader_width = 0.06 * em,
                     .depth = view->depth,
                     .in_frame = view->in_frame,
                     .count_in_frame = view->count_in_frame};
    if (options->max_marker_size >= 0 && !points->numbers[COLUMN_SIZE])
        return fail_argument(error, "--max-marker-size needs --size-by");
    if (options->marker_size >= 0 && points->numbers[COLUMN_SIZE])
        return fail_argument(error,
                             "with --size-by, give the smallest radius with --point-size and "
                             "the largest with --max-marker-size, not --marker-size");
    if (options->marker > SHAPE_CIRCLE && points->headers[COLUMN_SHAPE])
        return fail_argument(error, "--shape-by chooses the shapes, so leave out --marker");
    if (!colouring_init(&style->colouring, points, view->in_frame, options->palette,
                        (ColourUse){theme_is_dark(options), options->kind == FEATURE_AREA},
                        reporter, error) ||
        !shapes_init(&style->shapes, points, &style->colouring, view->in_frame, reporter, error))
        return false;
    if (!choose_classes(style, options, points, ranking, view->kind == VIEW_MAP, error))
        return false;
    style->names_groups = options->names_groups;
    style->names_on_points =
        options->names_groups || (options->centres_names && !points->numbers[COLUMN_SIZE]);
    choose_colours(style, options, view->kind == VIEW_MAP);
    choose_faces(style, options);
    size_markers(style, options, points, reporter);
    pad_labels(style, options);
    if (points->numbers[COLUMN_TEXT_SIZE]) {
        style->text_scales = sizing_text_scales(points, reporter);
        if (!style->text_scales)
            return fail_memory(error);
    }
    style->large_markers = !padding_suffices(style);
    return true;
}

void style_free(Style *style) {
    colouring_free(&style->colouring);
    shapes_free(&style->shapes);
    free(style->text_scales);
}

double style_distance(const Style *style, uint32_t point) {
    return style->depth ? round((double)style->depth[point] * DEPTH_STEPS) / DEPTH_STEPS : 0;
}

/* Mixed with the page rather than made translucent, which is slow to draw and to print. */
static Colour paler(const Style *style, Colour colour, double share) {
    return colour_mix(colour, (style->paper & 0xFFFFFF00) | colour_alpha(colour), share);
}

static Colour faded(const Style *style, uint32_t point, Colour colour, double most) {
    return style->depth ? paler(style, colour, most * style_distance(style, point)) : colour;
}

Colour style_solid_colour(const Style *style, uint32_t point, bool labelled) {
    style = style_for(style, point);
    const Colouring *colouring = &style->colouring;
    if (colouring->classes && !(labelled ? style->marker_chosen : style->dot_chosen))
        return faded(style, point, colouring->colours[colouring->classes[point - style->first]],
                     0.5);
    return faded(style, point, labelled ? style_of(style, point)->marker : style->dot, 0.65);
}

Colour style_marker_colour(const Style *style, uint32_t point, bool labelled) {
    style = style_for(style, point);
    Colour solid = style_solid_colour(style, point, labelled);
    return style->opacity < 1 ? colour_with_opacity(solid, style->opacity) : solid;
}

double style_marker_radius(const Style *style, uint32_t point, bool labelled) {
    return style_marker_size(style, point, labelled) *
           style_shape_scale(style_for(style, point), style_marker_shape(style, point));
}

double style_marker_size(const Style *style, uint32_t point, bool labelled) {
    style = style_for(style, point);
    /* An area that stands for a value does not shrink with distance. */
    if (style->sizing.values)
        return sizing_radius(&style->sizing, style->sizing.values[point - style->first]);
    return (labelled ? style_of(style, point)->marker_radius : style->dot_radius) *
           (1 - 0.45 * style_distance(style, point));
}

/* Where the marker is hidden, the text takes the colour that its dot would have. */
static Colour matching_text_colour(const Style *style, uint32_t point) {
    Colour marker = style_solid_colour(style, point, true);
    if (!colour_alpha(marker))
        marker = style_solid_colour(style, point, false);
    return colour_legible_on(marker, colour_over(style->halo, style->paper));
}

Colour style_text_colour(const Style *style, uint32_t point) {
    style = style_for(style, point);
    if (style->text_matches)
        return matching_text_colour(style, point);
    return faded(style, point, style_of(style, point)->text_colour, 0.5);
}

Colour style_leader_corner_colour(const Style *style, uint32_t point) {
    Colour text = style_text_colour(style, point);
    return chosen_or(style->leader_corner, paler(style, text, 0.25));
}

Colour style_outline_colour(const Style *style, uint32_t point) {
    return faded(style, point, style->title, 0.5);
}

/* The usual colour if it has the contrast that WCAG asks of text, or else black or white. */
Colour style_text_colour_on(const Style *style, uint32_t point, Colour under) {
    Colour text = style_text_colour(style, point);
    Colour marker = colour_over(under, style->paper);
    if (!colour_alpha(text) || colour_contrast(text, marker) >= LEGIBLE_CONTRAST)
        return text;
    return colour_black_or_white_on(marker);
}
