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

/* Of all the layers' markers. */
static void add_markers(Rules *rules, const Style *style) {
    for (rules->inner_radius_share = 1; style; style = style->next) {
        rules->largest_marker = greater(rules->largest_marker, style->largest_marker);
        if (style->has_markers)
            rules->inner_radius_share =
                lesser(rules->inner_radius_share,
                       lesser(shape_inner_share(style->shape), style->shapes.least_inner_share));
    }
}

static Rules rules_of(ProblemParts parts) {
    const Options *options = parts.settings->options;
    const LabelTexts *texts = parts.texts;
    const Style *style = &parts.layers->list->style;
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
                        (parts.page->view.kind == VIEW_MAP || parts.selection->features->unchosen)),
                   .is_chart =
                       parts.page->view.kind != VIEW_MAP && !parts.selection->isolation.selects,
                   .side = (LabelSide)options->side,
                   .usual_side = layer_names_series(parts.layers->list) ? SIDE_RIGHT : SIDE_ANY,
                   .never_wraps = options->wrap > 0,
                   .padding = texts->padding,
                   .largest_small_marker = style_largest_small_marker(style, texts->padding)};
    add_markers(&rules, style);
    /* Under the paper's rules, given boxes know neither the font nor the markers. */
    if (texts->boxes_given && !rules_clarity(&rules)) {
        rules.em = (double)texts->uniform.height / MILLI;
        rules.largest_marker = 0;
    }
    return rules;
}

/* Dots grow with the level, and a label that must cover none keeps clear of the largest. It is 0 if
 * some are as large as their markers. */
static double avoided_dot_radius(ProblemParts parts) {
    Style first = parts.layers->list->style;
    if (parts.settings->options->avoid_points)
        dots_restyle(&parts.selection->dots, parts.page->zoom.last, &first);
    double radius = 0;
    for (const Style *style = &first; style; style = style->next) {
        if (style->sizing.values)
            return 0;
        radius = greater(radius,
                         style->has_markers ? style->dot_radius * style->shapes.largest_scale : 0);
    }
    return radius;
}

static bool list_radii(FigureProblem *stated, ProblemParts parts) {
    Problem *problem = &stated->common;
    const Style *style = &parts.layers->list->style;
    problem->radii = stated->radii = malloc(problem->count * sizeof *stated->radii);
    for (uint32_t point = 0; stated->radii && point < problem->count; point++)
        stated->radii[point] =
            is_shape(problem, point) ? 0 : (float)style_marker_radius(style, point, true);
    problem->dot_radius = thousandths(avoided_dot_radius(parts));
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

static bool has_greater_points(const DataLayers *layers) {
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++)
        if (layer->style.has_markers && ranks_differ(&layer->ranking, layer->view->count_in_frame))
            return true;
    return false;
}

static Problem problem_of(ProblemParts parts) {
    const Options *options = parts.settings->options;
    const Selection *selection = parts.selection;
    const Features *features = selection->features;
    const DataLayer *layer = parts.layers->list;
    const View *view = &parts.page->all;
    bool shows_all = !view->centred && view->count_in_frame == view->count &&
                     !features->min_levels && !features->shape_numbers &&
                     !selection->isolation.levels;
    return (Problem){
        .count = features->count,
        .x = features->x,
        .y = features->y,
        .ranking = &features->ranking,
        .nameless = selection->nameless,
        .shapes = features->shape_numbers,
        .shape_count = (uint32_t)buffer_count(&features->shapes, NamedShape),
        .extra_count = features->extra_count,
        .fit = parts.settings->fit,
        .effort = (Effort)options->effort,
        .uniform = parts.texts->uniform,
        .boxes = parts.texts->boxes,
        .portable = g_getenv("TRELLISMAP_NO_SIMD") != NULL,
        .interrupt = {run_is_cancelled, NULL},
        .in_frame = shows_all ? NULL : features->in_frame,
        .min_levels = features->min_levels,
        .dot_levels = selection->dots.levels,
        .isolation = selection->isolation,
        .spares_greater = view->kind == VIEW_MAP && has_greater_points(parts.layers),
        .holds_loosely = options->from && options->effort != EFFORT_FAST,
        .has_pins = holds_more_than_corners(parts.kept, &layer->style),
        .avoid_points = options->avoid_points,
        /* A group's name belongs on its dots. */
        .dots_hidden =
            selection->dots.choice == DOTS_NONE || (selection->centred && !options->avoid_points),
        .centred = options->avoid_points ? NULL : selection->centred,
        .short_names = parts.texts->has_short,
        .most_labels = (uint32_t)options->max_labels,
        .forced_count = features->forced_count,
        .names = selection->repeats,
        .repeat_distance = options->repeat_distance,
    };
}

/* Names keep off the user's lines where they can, and none crosses the edge of an inset. */
static bool list_panel_obstacles(ProblemParts parts, unsigned panel, Canvas canvas,
                                 Buffer *obstacles) {
    const Basemap *basemap = panel_basemap(parts.background, panel);
    Rect frame = panel_canvas(parts.page, panel, canvas).frame;
    Layer lines = {0};
    for (unsigned i = 0; basemap && i < basemap->count; i++)
        layer_add_lines_of(&lines, &basemap->layers[i], canvas.zoom, frame);
    list_segments(&lines, false, obstacles);
    const Point corners[] = {{frame.left, frame.top},
                             {frame.right, frame.top},
                             {frame.right, frame.bottom},
                             {frame.left, frame.bottom}};
    for (int i = 0; panel && i < 4; i++)
        buffer_append(obstacles,
                      &(Obstacle){OBSTACLE_SEGMENT, corners[i], corners[(i + 1) % 4], 0, 0, 0},
                      sizeof(Obstacle));
    bool listed = !lines.items.failed && !lines.vertices.failed;
    layer_free(&lines);
    return listed;
}

static bool find_spots(CanvasSpots *spots, ProblemParts parts, int zoom) {
    if (!parts.selection->features->shape_numbers)
        return true;
    const Placement **rows = parts.kept->count
                                 ? match_kept_rows(placements_at(parts.kept, zoom), parts.selection)
                                 : NULL;
    bool found =
        (rows || !parts.kept->count) &&
        spots_find(spots, &(SpotRequest){parts.settings, parts.page, parts.background, parts.texts,
                                         view_canvas(&parts.page->view, zoom), rows});
    free(rows);
    return found;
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
    for (unsigned panel = 0; panel <= page->insets.count; panel++)
        if (!list_panel_obstacles(parts, panel, canvas, obstacles))
            return false;
    if (!find_spots(&stated->spots[zoom], parts, zoom))
        return false;
    const Basemap *basemap = panel_basemap(parts.background, 0);
    stated->viewports[zoom] = (Viewport){
        .level = zoom,
        .zoom = canvas.zoom,
        .frame = canvas.frame,
        .wraps = parts.layers->wraps,
        .crowding = parts.selection->crowding[zoom],
        .obstacles = buffer_items(obstacles, Obstacle),
        .obstacle_count = (uint32_t)buffer_count(obstacles, Obstacle),
        .ground = {basemap && basemap_areas(basemap, canvas.zoom) ? cost_on_countries : NULL,
                   &stated->countries},
        .spots = spots_for_engine(&stated->spots[zoom])};
    return !obstacles->failed;
}

bool problem_state(FigureProblem *stated, ProblemParts parts) {
    const Style *style = &parts.layers->list->style;
    stated->countries = (Countries){parts.background, &parts.page->insets, style->font_size};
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
    for (int zoom = 0; zoom <= DEEPEST_ZOOM; zoom++) {
        buffer_free(&stated->obstacles[zoom]);
        spots_free(&stated->spots[zoom]);
    }
    free(stated->radii);
}
