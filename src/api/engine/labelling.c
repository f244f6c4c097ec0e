#include "api/engine/labelling.h"

#include "place/text_rules.h"

_Static_assert((int)POSITIONS_SLIDE == TMAP_POSITIONS_SLIDE &&
                   (int)CLARITY_STRICT == TMAP_CLARITY_STRICT &&
                   (int)FORM_WRAPPED == TMAP_FORM_WRAPPED,
               "the public values are used as they are");

static bool allocate(Labelling *labelling, uint32_t count) {
    labelling->x = new_array(count, sizeof *labelling->x);
    labelling->y = new_array(count, sizeof *labelling->y);
    labelling->nameless = new_array(count, sizeof *labelling->nameless);
    labelling->in_frame = new_array(count, sizeof *labelling->in_frame);
    labelling->boxes = new_array(count, sizeof *labelling->boxes);
    labelling->radii = new_array(count, sizeof *labelling->radii);
    labelling->pins = new_array(count, sizeof *labelling->pins);
    return labelling->x && labelling->y && labelling->nameless && labelling->in_frame &&
           labelling->boxes && labelling->radii && labelling->pins;
}

void labelling_free(Labelling *labelling) {
    if (!labelling)
        return;
    placer_free(labelling->placer);
    ranking_free(&labelling->ranking);
    free(labelling->x);
    free(labelling->y);
    free(labelling->nameless);
    free(labelling->in_frame);
    free(labelling->boxes);
    free(labelling->radii);
    free(labelling->pins);
    free(labelling);
}

static void move_to_page(Labelling *labelling, const tmap_engine *engine) {
    const PointSet *set = engine->set;
    if (engine->has_camera) {
        point_set_project(set, engine->camera, engine->frame, labelling->x, labelling->y);
        return;
    }
    for (uint32_t point = 0; point < set->count; point++) {
        Point at = zoom_point(engine->zoom, set->x[point], set->y[point]);
        labelling->x[point] = at.x;
        labelling->y[point] = flipped(at.y, engine->y_up);
    }
}

/* Of the points in the frame. Those outside it have no effect on the defaults. */
typedef struct {
    uint32_t points, names;
    double tallest_box, largest_radius;
} Contents;

static Contents describe_points(Labelling *labelling, const PointSet *set, Rect frame) {
    Contents contents = {.tallest_box = 1.0 / MILLI};
    for (uint32_t point = 0; point < set->count; point++) {
        BoxSize box = point_set_box(set, point);
        double radius = set->radii && !isnan(set->radii[point]) ? set->radii[point] : 0;
        bool nameless = !box.width || (set->roles && set->roles[point] == TMAP_ROLE_UNNAMED);
        labelling->radii[point] = (float)radius;
        labelling->nameless[point] = nameless;
        labelling->in_frame[point] =
            rect_holds(frame, (Point){labelling->x[point], labelling->y[point]});
        if (!labelling->in_frame[point])
            continue;
        contents.points++;
        contents.names += !nameless;
        contents.tallest_box = greater(contents.tallest_box, (double)box.height / MILLI);
        contents.largest_radius = greater(contents.largest_radius, radius);
    }
    return contents;
}

static Size chosen_padding(const Settings *settings, double largest_radius) {
    if (settings->padding.width != UNSET)
        return settings->padding;
    double em = settings->font_size;
    Size usual = {USUAL_PADDING.width * em, USUAL_PADDING.height * em};
    return largest_radius <= largest_small_radius(usual, usual_marker_gap(em, usual))
               ? usual
               : (Size){RIM_PADDING.width * em, RIM_PADDING.height * em};
}

static bool wants_leaders(const Settings *settings, uint32_t names) {
    if (settings->leaders != UNSET)
        return settings->leaders;
    bool few = names <= FEW_NAMES || (settings->limit && settings->limit <= FEW_NAMES);
    return settings->longest_leader != UNSET || (settings->font_size > 0 && few);
}

static void set_markers(Labelling *labelling, double largest_radius, double em, Size padding) {
    Problem *problem = &labelling->problem;
    double gap = usual_marker_gap(em, padding), small = largest_small_radius(padding, gap);
    problem->largest_small_marker = thousandths_above(small);
    /* Without clarity, markers that the padding holds can be ignored, which is quicker. */
    if (!problem->clarity && largest_radius <= small) {
        problem->usual_radius = (int32_t)(largest_radius * MILLI);
        return;
    }
    problem->radii = labelling->radii;
    if (!problem->clarity)
        return;
    problem->marker_gap = thousandths(gap);
    problem->inner_radius_share =
        labelling->settings.inside && could_hold_a_name(largest_radius, em);
}

static void set_rules(Labelling *labelling, Contents contents) {
    const Settings *settings = &labelling->settings;
    Problem *problem = &labelling->problem;
    bool text = settings->font_size > 0;
    double em = text ? settings->font_size : contents.tallest_box;
    Size padding = chosen_padding(settings, contents.largest_radius);
    problem->positions = settings->positions != UNSET ? (Positions)settings->positions
                         : text                       ? POSITIONS_SLIDE
                                                      : POSITIONS_CORNERS;
    problem->clarity = settings->clarity != UNSET ? (Clarity)settings->clarity
                       : text                     ? CLARITY_STRICT
                                                  : CLARITY_NONE;
    problem->em = thousandths(em);
    problem->padding =
        (BoxSize){thousandths_above(padding.width), thousandths_above(padding.height)};
    problem->spacing = thousandths(settings->spacing);
    problem->longest_leader =
        thousandths(settings->longest_leader != UNSET ? settings->longest_leader
                                                      : usual_longest_leader(problem->clarity, em));
    problem->leaders = wants_leaders(settings, contents.names) && problem->longest_leader > 0;
    problem->wrap_above = thousandths(long_name_width(em, padding));
    problem->avoid_points = settings->avoid_points;
    problem->most_labels = settings->limit;
    set_markers(labelling, contents.largest_radius, em, padding);
}

static BoxSize padded(const Problem *problem, BoxSize text) {
    return box_size((Size){(text.width + 2.0 * problem->padding.width) / MILLI,
                           (text.height + 2.0 * problem->padding.height) / MILLI});
}

static void cancel(Labelling *labelling) {
    labelling->stopped = true;
    error_set(labelling->error, TMAP_ERROR_CANCELLED, NULL, 0, "placing was cancelled");
}

static bool is_stopped(void *context) {
    Labelling *labelling = context;
    const Settings *settings = &labelling->settings;
    if (!labelling->stopped && settings->interrupt && settings->interrupt(settings->interrupt_user))
        cancel(labelling);
    return labelling->stopped;
}

/* Gives 0 by 0 once the run is stopped. */
static Size ask_size(Labelling *labelling, uint32_t point, Form form) {
    const Settings *settings = &labelling->settings;
    tmap_size size = {0};
    if (!labelling->stopped &&
        settings->measure(settings->measure_user, point, (tmap_form)form, &size))
        cancel(labelling);
    if (!labelling->stopped && !(is_length(size.width) && is_length(size.height))) {
        labelling->stopped = true;
        error_set(labelling->error, TMAP_ERROR_ARGUMENT, NULL, 0,
                  "text %u measures %g by %g; each side must be from 0 to %g", (unsigned)point,
                  size.width, size.height, LARGEST_BOX);
    }
    return labelling->stopped ? (Size){0} : (Size){size.width, size.height};
}

static BoxSize measure(void *context, uint32_t point, Form form, int level) {
    (void)level;
    Labelling *labelling = context;
    Size size = form == FORM_CUT ? (Size){0} : ask_size(labelling, point, form);
    if (size.width > 0)
        return padded(&labelling->problem, box_size(size));
    return form == FORM_WHOLE ? labelling->boxes[point] : (BoxSize){0, 0};
}

static void expect_nothing(void *context, const uint32_t *points, uint32_t count) {
    (void)context;
    (void)points;
    (void)count;
}

static void set_boxes(Labelling *labelling, const PointSet *set) {
    Problem *problem = &labelling->problem;
    for (uint32_t point = 0; point < set->count; point++)
        labelling->boxes[point] = padded(problem, point_set_box(set, point));
    problem->fit = labelling->settings.measure ? FIT_SNUG : set->boxes ? FIT_EXACT : FIT_UNIFORM;
    problem->measurer = (Measurer){labelling, expect_nothing, measure};
    problem->uniform = problem->fit == FIT_SNUG
                           ? sample_uniform_box(set->count, labelling->nameless,
                                                labelling->in_frame, problem->measurer, 0)
                           : padded(problem, set->uniform);
}

static bool is_forced(const void *context, uint32_t point) {
    const PointSet *set = context;
    return set->roles && set->roles[point] == TMAP_ROLE_FORCED;
}

static bool is_pinned(const PointSet *set, uint32_t point) {
    return set->pins && !isnan(set->pins[point].x) && !isnan(set->pins[point].y);
}

static bool build_problem(Labelling *labelling, const tmap_engine *engine) {
    const PointSet *set = engine->set;
    Problem *problem = &labelling->problem;
    move_to_page(labelling, engine);
    Contents contents = describe_points(labelling, set, frame_reach(engine->frame));
    *problem = (Problem){.count = set->count,
                         .x = labelling->x,
                         .y = labelling->y,
                         .ranking = set->roles ? &labelling->ranking : &set->ranking,
                         .nameless = labelling->nameless,
                         .effort = engine->effort,
                         .boxes = labelling->boxes,
                         .interrupt = {is_stopped, labelling},
                         .in_frame = contents.points < set->count ? labelling->in_frame : NULL,
                         .lead_radius_scale = 1};
    for (uint32_t point = 0; point < set->count; point++)
        problem->has_pins |= is_pinned(set, point);
    set_rules(labelling, contents);
    set_boxes(labelling, set);
    return !set->roles || ranking_promote(&labelling->ranking, &set->ranking, is_forced, set,
                                          &problem->forced_count);
}

/* The pinned labels by rank, then those that are kept from the last run. Returns how many. */
static uint32_t list_held(Labelling *labelling, const tmap_engine *engine, Choice *held) {
    const PointSet *set = engine->set;
    const uint32_t *order = labelling->problem.ranking->order;
    uint32_t count = 0;
    for (const uint32_t *point = order; point < order + set->count; point++) {
        if (!is_pinned(set, *point))
            continue;
        tmap_point offset = set->pins[*point];
        labelling->pins[*point] = (Pin){{offset.x, flipped(offset.y, engine->y_up)}, {0.5, 0.5}};
        held[count++] = (Choice){*point, POSITION_PINNED, true};
    }
    for (uint32_t rank = 0; engine->keep && engine->placed && rank < set->count; rank++) {
        Choice last = placer_choice(engine->placed, order[rank]);
        if (last.candidate && !last.by_hand && !is_pinned(set, last.point))
            held[count++] = last;
    }
    return count;
}

/* Those that are too far out to matter are left out. Returns how many remain. */
static uint32_t list_obstacles(const tmap_engine *engine, Obstacle *obstacles) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < engine->obstacles.count; i++) {
        Obstacle obstacle = engine->obstacles.items[i];
        obstacle.from.y = flipped(obstacle.from.y, engine->y_up);
        obstacle.to.y = flipped(obstacle.to.y, engine->y_up);
        Rect span = rect_union(rect_at(obstacle.from), rect_at(obstacle.to));
        if (rects_meet(rect_grown(span, obstacle.radius), engine->frame))
            obstacles[count++] = obstacle;
    }
    return count;
}

static bool run(Labelling *labelling, const tmap_engine *engine) {
    Choice *held = new_array(engine->set->count, sizeof *held);
    Obstacle *obstacles = new_array(engine->obstacles.count, sizeof *obstacles);
    labelling->placer = placer_new(&labelling->problem);
    bool ran = held && obstacles && labelling->placer &&
               placer_run(labelling->placer,
                          &(Viewport){.zoom = {.scale = 1},
                                      .frame = engine->frame,
                                      .held = held,
                                      .held_count = list_held(labelling, engine, held),
                                      .pins = labelling->pins,
                                      .obstacles = obstacles,
                                      .obstacle_count = list_obstacles(engine, obstacles)});
    free(held);
    free(obstacles);
    return ran;
}

Labelling *labelling_new(tmap_engine *engine) {
    Labelling *labelling = malloc(sizeof *labelling);
    if (labelling)
        *labelling = (Labelling){
            .settings = engine->settings, .y_up = engine->y_up, .error = &engine->error};
    if (!labelling || !allocate(labelling, engine->set->count) ||
        !build_problem(labelling, engine) || !run(labelling, engine))
        fail_memory(&engine->error);
    else if (!labelling->stopped)
        return labelling;
    labelling_free(labelling);
    return NULL;
}
