#include "figure/levels/problem.h"

#include <stdlib.h>

#include "base/run_context.h"
#include "figure/levels/row_position.h"
#include "place/rules.h"

/* In ems. */
#define TILE_SPACING 0.1

/* The paper's uniform boxes, and boxes from columns, keep the paper's rules unless asked. */
static bool measures_text(const LabelTexts *texts) {
    return !texts->boxes_given && texts->fit != FIT_UNIFORM;
}

static Rules rules_of(ProblemParts parts) {
    const Options *options = parts.settings->options;
    const LabelTexts *texts = parts.texts;
    const Style *style = &parts.selection->layer->style;
    Rules rules = {.positions = options->positions,
                   .clarity = options->clarity,
                   .leaders = options->leaders,
                   .longest_leader = options->max_leader,
                   .spacing = options->spacing,
                   .em = style->font_size,
                   .is_text = measures_text(texts),
                   .wants_leaders =
                       parts.page->view.kind == VIEW_CHART ||
                       (parts.settings->purpose != FOR_TILES &&
                        (parts.page->view.kind == VIEW_MAP || parts.selection->layer->unchosen)),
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

/* Dots grow with the level, and a label that must cover none keeps clear of the largest. */
static double avoided_dot_radius(ProblemParts parts) {
    const Options *options = parts.settings->options;
    Style style = parts.selection->layer->style;
    if (options->avoid_points)
        dots_restyle(&parts.selection->dots, parts.page->zoom.last, &style);
    return style.dot_radius * style.shapes.largest_scale;
}

static bool list_radii(FigureProblem *stated, ProblemParts parts) {
    Problem *problem = &stated->common;
    const Style *style = &parts.selection->layer->style;
    problem->radii = stated->radii = malloc(problem->count * sizeof *stated->radii);
    for (uint32_t point = 0; stated->radii && point < problem->count; point++)
        stated->radii[point] = (float)style_marker_radius(style, point, true);
    problem->dot_radius = style->sizing.values ? 0 : thousandths(avoided_dot_radius(parts));
    return stated->radii != NULL;
}

static bool holds_more_than_corners(const PlacementFile *file, const Style *style) {
    for (size_t i = 0; i < file->count; i++)
        if (file->rows[i].position &&
            candidate_position(row_position(&file->rows[i], style).candidate) > LAST_CORNER)
            return true;
    return false;
}

static bool run_is_cancelled(void *context G_GNUC_UNUSED) {
    return is_cancelled();
}

static Problem problem_of(ProblemParts parts) {
    const Options *options = parts.settings->options;
    const Selection *selection = parts.selection;
    const DataLayer *layer = selection->layer;
    const View *view = &parts.page->view;
    bool shows_all = !view->centred && view->count_in_frame == view->count && !layer->min_levels &&
                     !selection->isolation.levels;
    return (Problem){
        .count = layer->points.count,
        .x = view->x,
        .y = view->y,
        .ranking = &layer->ranking,
        .nameless = selection->nameless,
        .fit = parts.settings->fit,
        .effort = (Effort)options->effort,
        .uniform = parts.texts->uniform,
        .boxes = parts.texts->boxes,
        .portable = g_getenv("TRELLISMAP_NO_SIMD") != NULL,
        .interrupt = {run_is_cancelled, NULL},
        .in_frame = shows_all ? NULL : view->in_frame,
        .min_levels = layer->min_levels,
        .dot_levels = selection->dots.levels,
        .isolation = selection->isolation,
        .spares_greater =
            view->kind == VIEW_MAP && ranks_differ(&layer->ranking, view->count_in_frame),
        .has_pins = holds_more_than_corners(parts.kept, &layer->style),
        .avoid_points = options->avoid_points,
        /* A group's name belongs on its dots. */
        .dots_hidden =
            selection->dots.choice == DOTS_NONE || (selection->centred && !options->avoid_points),
        .prefers_east = layer->style.names_groups && layer->series.next,
        .centred = options->avoid_points ? NULL : selection->centred,
        .short_names = parts.texts->has_short,
        .most_labels = (uint32_t)options->max_labels,
        .forced_count = layer->forced_count,
        .names = selection->repeats,
        .repeat_distance = options->repeat_distance,
    };
}

static bool set_viewport(FigureProblem *stated, ProblemParts parts, int zoom) {
    const PageLayout *page = parts.page;
    Canvas canvas = view_canvas(&page->view, zoom);
    Buffer *obstacles = &stated->obstacles[zoom];
    Rect areas[MOST_CAPTION_AREAS];
    unsigned count = captions_areas(&page->caption_sizes, canvas, areas);
    for (unsigned i = 0; i < count; i++)
        if (rects_overlap(areas[i], canvas.frame))
            forbid_area(obstacles, areas[i]);
    furniture_list_lines(&page->furniture[zoom], obstacles);
    furniture_list_texts(&page->furniture[zoom], (Point){0, 0}, obstacles);
    buffer_append(obstacles, parts.atlas->obstacles.bytes, parts.atlas->obstacles.size);
    stated->viewports[zoom] = (Viewport){
        .level = zoom,
        .zoom = canvas.zoom,
        .frame = canvas.frame,
        .wraps = parts.layers->wraps,
        .crowding = parts.selection->crowding[zoom],
        .obstacles = buffer_items(obstacles, Obstacle),
        .obstacle_count = (uint32_t)buffer_count(obstacles, Obstacle),
        .ground = {stated->countries.basemap ? cost_on_countries : NULL, &stated->countries}};
    return !obstacles->failed;
}

bool problem_state(FigureProblem *stated, ProblemParts parts) {
    const Style *style = &parts.selection->layer->style;
    const Backdrop *backdrop = parts.background->backdrop;
    stated->countries = (Countries){backdrop ? backdrop_basemap(backdrop) : NULL, style->font_size};
    for (int zoom = parts.page->zoom.first; zoom <= parts.page->zoom.last; zoom++)
        if (!set_viewport(stated, parts, zoom))
            return false;
    stated->common = problem_of(parts);
    Rules rules = rules_of(parts);
    bool needs_radii = problem_set_rules(&stated->common, &rules);
    if (parts.settings->purpose == FOR_TILES && rules.is_text && rules.spacing == NOT_CHOSEN)
        stated->common.spacing = thousandths(TILE_SPACING * style->font_size);
    return !needs_radii || list_radii(stated, parts);
}

void problem_free(FigureProblem *stated) {
    for (int zoom = 0; zoom <= DEEPEST_ZOOM; zoom++)
        buffer_free(&stated->obstacles[zoom]);
    free(stated->radii);
}
