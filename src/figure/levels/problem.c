#include "figure/levels/problem.h"

#include <stdlib.h>

#include "base/run_context.h"
#include "figure/levels/previous_placements.h"
#include "place/rules.h"

/* In ems. */
#define TILE_SPACING 0.1
#define MINOR_TILE_SPACING 0.6

/* The paper's uniform boxes, and boxes from columns, keep the paper's rules unless asked. */
static bool measures_text(const LabelTexts *texts) {
    return !texts->boxes_given && texts->fit != FIT_UNIFORM;
}

static Rules rules_of(const Figure *figure) {
    const Options *options = figure->run->options;
    const LabelTexts *texts = &figure->texts;
    const Style *style = &figure->style;
    Rules rules = {.positions = options->positions,
                   .clarity = options->clarity,
                   .leaders = options->leaders,
                   .longest_leader = options->max_leader,
                   .spacing = options->spacing,
                   .em = style->font_size,
                   .is_text = measures_text(texts),
                   /* A map does without some names, but not those that were asked for. */
                   .needs_all_names = figure->view.kind == VIEW_CHART ||
                                      (figure->unchosen && figure->purpose != FOR_TILES),
                   .never_wraps = options->wrap > 0,
                   .padding = texts->padding,
                   .largest_marker = style->largest_marker,
                   .largest_small_marker = style_largest_small_marker(style, texts->padding),
                   .inner_radius_share =
                       lesser(shape_inner_share(style->shape), style->shapes.least_inner_share)};
    /* Under the paper's rules, given boxes know neither the font nor the markers. */
    if (texts->boxes_given && !rules_clarity(&rules)) {
        rules.em = (double)texts->uniform.height / MILLI;
        rules.largest_marker = 0;
    }
    return rules;
}

/* An overlay should leave its map visible, but not at the cost of an important name. */
static void space_tile_labels(Problem *problem, const Style *style) {
    problem->spacing = thousandths(TILE_SPACING * style->font_size);
    problem->minor_spacing = thousandths(MINOR_TILE_SPACING * style->font_size);
    problem->first_minor_rank = style->tier_ends[TIER_MIDDLE];
}

/* Dots grow with the level, and a label that must cover none keeps clear of the largest. */
static double avoided_dot_radius(const Figure *figure) {
    const Options *options = figure->run->options;
    Style style = figure->style;
    if (options->avoid_points)
        dots_restyle(&figure->dots, options->zoom.last, &style);
    return style.dot_radius * style.shapes.largest_scale;
}

static bool set_radii(Problem *problem, Figure *figure) {
    const Style *style = &figure->style;
    figure->radii = malloc(problem->count * sizeof *figure->radii);
    Style plain = *style;
    plain.zoom = -1; /* above any level at which a point is emphasised */
    for (uint32_t point = 0; figure->radii && point < problem->count; point++)
        figure->radii[point] = (float)style_marker_radius(&plain, point, true);
    double usual = style->tiers[TIER_MIDDLE].marker_radius;
    if (!style->sizing.values && usual > 0)
        problem->emphasis_scale = (float)(style->tiers[TIER_TOP].marker_radius / usual);
    problem->radii = figure->radii;
    problem->dot_radius = style->sizing.values ? 0 : thousandths(avoided_dot_radius(figure));
    return figure->radii != NULL;
}

static bool run_is_cancelled(void *context G_GNUC_UNUSED) {
    return is_cancelled();
}

bool figure_build_problem(Figure *figure, Error *error) {
    const LabelTexts *texts = &figure->texts;
    const Options *options = figure->run->options;
    const View *view = &figure->view;
    Problem *problem = &figure->problem;
    bool shows_all = !view->centred && view->count_in_frame == view->count && !figure->min_levels;
    *problem = (Problem){
        .count = figure->points.count,
        .x = view->x,
        .y = view->y,
        .ranking = &figure->ranking,
        .nameless = texts->nameless,
        .fit = texts->fit,
        .effort = (Effort)options->effort,
        .uniform = texts->uniform,
        .boxes = texts->boxes,
        .portable = g_getenv("TRELLISMAP_NO_SIMD") != NULL,
        .interrupt = {run_is_cancelled, NULL},
        .in_frame = shows_all ? NULL : view->in_frame,
        .min_levels = figure->min_levels,
        .dot_levels = figure->dots.levels,
        .emphasis_levels = figure->style.hierarchy.emphasis_levels,
        .has_pins = options->from && holds_more_than_corners(&figure->kept, &figure->style),
        .avoid_points = options->avoid_points,
        /* A group's name belongs on its dots. */
        .dots_hidden =
            figure->dots.choice == DOTS_NONE || (figure->centred && !options->avoid_points),
        .prefers_east = options->label_groups && figure->series.next,
        .centred = options->avoid_points ? NULL : figure->centred,
        .short_names = texts->has_short,
        .most_labels = (uint32_t)options->max_labels,
        .forced_count = figure->forced_count,
        .names = figure->names,
        .repeat_distance = options->repeat_distance,
    };
    Rules rules = rules_of(figure);
    bool needs_radii = problem_set_rules(problem, &rules);
    if (figure->purpose == FOR_TILES && rules.is_text && options->spacing == NOT_CHOSEN)
        space_tile_labels(problem, &figure->style);
    if (problem->clarity && options->overlap > 0)
        return fail_argument(error, "--overlap lets text run out of its box, so it cannot be "
                                    "combined with --clarity");
    return !needs_radii || set_radii(problem, figure) || fail_memory(error);
}
