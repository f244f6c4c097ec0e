#include "api/engine/labelling.h"

_Static_assert((int)POSITIONS_SLIDE == TMAP_POSITIONS_SLIDE &&
                   (int)CLARITY_STRICT == TMAP_CLARITY_STRICT &&
                   (int)DENSITY_SPARSE == TMAP_DENSITY_SPARSE &&
                   (int)SIDE_CENTER == TMAP_SIDE_CENTER && (int)FORM_WRAPPED == TMAP_FORM_WRAPPED,
               "the public values are used as they are");

static bool allocate(Labelling *labelling, uint32_t count) {
    labelling->x = new_array(count, sizeof *labelling->x);
    labelling->y = new_array(count, sizeof *labelling->y);
    labelling->nameless = new_array(count, sizeof *labelling->nameless);
    labelling->in_frame = new_array(count, sizeof *labelling->in_frame);
    labelling->boxes = new_array(count, sizeof *labelling->boxes);
    labelling->radii = new_array(count, sizeof *labelling->radii);
    labelling->pin_refused = new_array(count, sizeof *labelling->pin_refused);
    labelling->held = new_array(count, sizeof *labelling->held);
    return labelling->x && labelling->y && labelling->nameless && labelling->in_frame &&
           labelling->boxes && labelling->radii && labelling->pin_refused && labelling->held;
}

void labelling_free(Labelling *labelling) {
    if (!labelling)
        return;
    placer_free(labelling->placer);
    ranking_free(&labelling->ranking);
    isolation_free(&labelling->problem.isolation);
    area_grid_free(&labelling->areas);
    free(labelling->x);
    free(labelling->y);
    free(labelling->nameless);
    free(labelling->in_frame);
    free(labelling->boxes);
    free(labelling->radii);
    free(labelling->pin_refused);
    free(labelling->held);
    free(labelling);
}

/* Sets the problem's coordinates, and returns the zoom that takes them to the page. */
static Zoom look_at(Labelling *labelling, const tmap_engine *engine) {
    const PointSet *set = engine->set;
    bool moves = engine->has_camera || engine->y_up;
    labelling->problem.x = moves ? labelling->x : set->x;
    labelling->problem.y = moves ? labelling->y : set->y;
    if (engine->has_camera)
        point_set_project(set, engine->camera, engine->frame, labelling->x, labelling->y);
    for (uint32_t point = 0; moves && !engine->has_camera && point < set->count; point++) {
        Point at = zoom_point(engine->zoom, set->x[point], set->y[point]);
        labelling->x[point] = at.x;
        labelling->y[point] = flipped(at.y, true);
    }
    return moves ? (Zoom){.scale = 1} : engine->zoom;
}

/* Of the points in the frame. Those outside it have no effect on the defaults. */
typedef struct {
    double tallest_box, largest_radius;
} Contents;

static Contents describe_points(Labelling *labelling, const tmap_engine *engine,
                                const PointSet *set) {
    Problem *problem = &labelling->problem;
    Contents contents = {.tallest_box = 1.0 / MILLI};
    Zoom zoom = engine->has_settings ? look_at(labelling, engine) : engine->zoom;
    Rect frame = frame_reach(engine->frame);
    for (uint32_t point = 0; point < set->count; point++) {
        BoxSize box = point_set_box(set, point);
        double radius = set->radii && !isnan(set->radii[point]) ? set->radii[point] : 0;
        labelling->radii[point] = (float)radius;
        labelling->nameless[point] =
            !box.width || (set->roles && set->roles[point] == TMAP_ROLE_UNNAMED);
        if (labelling->nameless[point])
            problem->nameless = labelling->nameless;
        labelling->in_frame[point] =
            !engine->has_settings ||
            rect_holds(frame, zoom_point(zoom, problem->x[point], problem->y[point]));
        if (!labelling->in_frame[point]) {
            problem->in_frame = labelling->in_frame;
            continue;
        }
        contents.tallest_box = greater(contents.tallest_box, (double)box.height / MILLI);
        contents.largest_radius = greater(contents.largest_radius, radius);
    }
    return contents;
}

static Size chosen_padding(const Settings *settings, double largest_radius) {
    if (settings->padding.width != NOT_CHOSEN)
        return settings->padding;
    double em = settings->font_size;
    Size usual = {USUAL_PADDING.width * em, USUAL_PADDING.height * em};
    return largest_radius <= largest_small_radius(usual, usual_marker_gap(em, usual))
               ? usual
               : (Size){RIM_PADDING.width * em, RIM_PADDING.height * em};
}

static Rules rules_of(const Settings *settings, Contents contents) {
    double em = settings->font_size > 0 ? settings->font_size : contents.tallest_box;
    Size padding = chosen_padding(settings, contents.largest_radius);
    return (Rules){.positions = settings->positions,
                   .clarity = settings->clarity,
                   .leaders = settings->leaders,
                   .longest_leader = settings->longest_leader,
                   .spacing = settings->spacing,
                   .em = em,
                   .is_text = settings->font_size > 0,
                   .wants_leaders = true,
                   .is_chart = settings->density == DENSITY_FULL,
                   .side = settings->side,
                   .padding = padding,
                   .largest_marker = contents.largest_radius,
                   .largest_small_marker =
                       largest_small_radius(padding, usual_marker_gap(em, padding)),
                   .inner_radius_share = settings->inside};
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

static BoxSize measure(void *context, uint32_t point, Form form) {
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
                                                labelling->in_frame, problem->measurer)
                           : padded(problem, set->uniform);
}

static bool is_forced(const void *context, uint32_t point) {
    const PointSet *set = context;
    return set->roles && set->roles[point] == TMAP_ROLE_FORCED;
}

static bool is_pinned(const PointSet *set, uint32_t point) {
    return set->pins && !isnan(set->pins[point].x) && !isnan(set->pins[point].y);
}

static bool thin_names(Labelling *labelling, const tmap_engine *engine, const PointSet *set,
                       double em) {
    Problem *problem = &labelling->problem;
    Viewport viewport = {.zoom = look_at(labelling, engine), .frame = engine->frame};
    Crowd crowd = {.count = set->count,
                   .x = problem->x,
                   .y = problem->y,
                   .importance = &set->ranking,
                   .promoted = problem->ranking,
                   .forced_count = problem->forced_count,
                   .nameless = problem->nameless,
                   .em = em,
                   .density = engine->settings.density};
    if (!isolate(&problem->isolation, &crowd, &viewport, 1))
        return false;
    for (uint32_t point = 0; point < set->count; point++)
        if (is_pinned(set, point))
            problem->isolation.levels[point] = 0;
    problem->in_frame = labelling->in_frame;
    problem->spares_greater = ranks_differ(&set->ranking, set->count);
    labelling->crowding = viewport.crowding;
    return true;
}

/* The side on which a line ends at this place on the page, or SIDE_ANY. */
static LabelSide side_of_end(const tmap_engine *engine, Point at, double em) {
    const Obstacle *items = engine->obstacles.items, *end = items + engine->obstacles.count;
    at.y = flipped(at.y, engine->y_up);
    for (const Obstacle *first = items, *last = items; first < end; first = ++last) {
        while (last + 1 < end && last[1].series == first->series)
            last++;
        double rightwards = point_distance(last->to, at) < em / 64      ? last->to.x - first->from.x
                            : point_distance(first->from, at) < em / 64 ? first->from.x - last->to.x
                                                                        : 0;
        if (first->series && rightwards != 0)
            return rightwards > 0 ? SIDE_RIGHT : SIDE_LEFT;
    }
    return SIDE_ANY;
}

/* If every name ends a line on one side, they read best there. */
static LabelSide side_of_line_ends(Labelling *labelling, const tmap_engine *engine, double em) {
    const Problem *problem = &labelling->problem;
    Zoom zoom = look_at(labelling, engine);
    LabelSide side = SIDE_ANY;
    for (uint32_t point = 0; point < problem->count; point++) {
        if (labelling->nameless[point] || !labelling->in_frame[point])
            continue;
        LabelSide own =
            side_of_end(engine, zoom_point(zoom, problem->x[point], problem->y[point]), em);
        if (!own || (side && own != side))
            return SIDE_ANY;
        side = own;
    }
    return side;
}

static bool build_problem(Labelling *labelling, const tmap_engine *engine, const PointSet *set) {
    Problem *problem = &labelling->problem;
    *problem = (Problem){.count = set->count,
                         .ranking = set->roles ? &labelling->ranking : &set->ranking,
                         .boxes = labelling->boxes,
                         .avoid_points = engine->settings.avoid_points,
                         .most_labels = engine->settings.limit};
    if (engine->has_settings)
        problem->interrupt = (Interrupt){is_stopped, labelling};
    for (uint32_t point = 0; set->pins && point < set->count; point++)
        problem->has_pins |= is_pinned(set, point);
    Rules rules = rules_of(&engine->settings, describe_points(labelling, engine, set));
    if (rules.is_text && !rules.side)
        rules.usual_side = side_of_line_ends(labelling, engine, rules.em);
    if (problem_set_rules(problem, &rules))
        problem->radii = labelling->radii;
    set_boxes(labelling, set);
    return (!set->roles || ranking_promote(&labelling->ranking, &set->ranking, is_forced, set,
                                           &problem->forced_count)) &&
           (engine->settings.density == DENSITY_FULL ||
            thin_names(labelling, engine, set, rules.em));
}

Labelling *labelling_new(tmap_engine *engine, const PointSet *set) {
    Labelling *labelling = malloc(sizeof *labelling);
    if (!labelling)
        return NULL;
    *labelling =
        (Labelling){.settings = engine->settings, .y_up = engine->y_up, .error = &engine->error};
    if (allocate(labelling, set->count) && build_problem(labelling, engine, set))
        labelling->placer = placer_new(&labelling->problem);
    if (labelling->placer)
        return labelling;
    labelling_free(labelling);
    return NULL;
}

/* The pinned labels by rank, then those that are kept from the last run. Returns how many. */
static uint32_t list_held(Labelling *labelling, const tmap_engine *engine) {
    const PointSet *set = engine->set;
    const uint32_t *order = labelling->problem.ranking->order;
    uint32_t count = 0;
    for (const uint32_t *point = order; set->pins && point < order + set->count; point++) {
        tmap_point offset = set->pins[*point];
        if (is_pinned(set, *point))
            labelling->held[count++] =
                (HeldLabel){.choice = {*point, POSITION_PINNED, true},
                            .pin = {{offset.x, flipped(offset.y, engine->y_up)}, {0.5, 0.5}}};
    }
    const Placer *last = engine->keep && engine->has_placed ? engine->labelling->placer : NULL;
    for (uint32_t left = last ? placer_count(last) : 0; left > 0; order++) {
        if (!placer_labelled(last)[*order])
            continue;
        left--;
        Choice choice = placer_choice(last, *order);
        if (!choice.by_hand && !is_pinned(set, *order))
            labelling->held[count++] = (HeldLabel){.choice = choice};
    }
    return count;
}

/* Those that are too far out to matter are left out. Returns how many remain. */
static uint32_t list_obstacles(const tmap_engine *engine, double overhang, Obstacle *obstacles) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < engine->obstacles.count; i++) {
        Obstacle obstacle = engine->obstacles.items[i];
        obstacle.from.y = flipped(obstacle.from.y, engine->y_up);
        obstacle.to.y = flipped(obstacle.to.y, engine->y_up);
        Rect span = rect_union(rect_at(obstacle.from), rect_at(obstacle.to));
        if (rects_meet(rect_grown(span, obstacle.radius + overhang), engine->frame))
            obstacles[count++] = obstacle;
    }
    return count;
}

/* Each point is in the topmost that holds it. */
static bool fill_areas(Labelling *labelling, const tmap_engine *engine, Zoom zoom) {
    enum { CELLS_PER_EM = 8 };
    const Problem *problem = &labelling->problem;
    AreaGrid *grid = &labelling->areas;
    if (!area_grid_init(grid, engine->frame, (double)problem->em / MILLI / CELLS_PER_EM,
                        problem->count))
        return false;
    uint32_t number = NO_AREA;
    for (const Area *area = engine->first_area; area && !is_interrupted(problem);
         area = area->above) {
        Point *vertices = new_array(area->count, sizeof *vertices);
        if (!vertices)
            return false;
        Rect bounds = EMPTY_BOUNDS;
        for (size_t i = 0; i < area->count; i++) {
            vertices[i] = (Point){area->vertices[i].x, flipped(area->vertices[i].y, engine->y_up)};
            bounds = isfinite(vertices[i].x + vertices[i].y)
                         ? rect_union(bounds, rect_at(vertices[i]))
                         : bounds;
        }
        Rings rings = {vertices, area->count};
        area_grid_fill(grid, rings, ++number);
        for (uint32_t point = 0; point < problem->count; point++) {
            Point at = zoom_point(zoom, problem->x[point], problem->y[point]);
            if (rect_holds(bounds, at) && rings_hold(rings, at))
                grid->of_point[point] = number;
        }
        free(vertices);
    }
    return true;
}

static double overhang_on(LabelSide side, Insets overhang) {
    return (double[SIDE_CENTER + 1]){[SIDE_RIGHT] = overhang.right,
                                     [SIDE_LEFT] = overhang.left,
                                     [SIDE_ABOVE] = overhang.top,
                                     [SIDE_BELOW] = overhang.bottom}[side];
}

bool labelling_run(Labelling *labelling, tmap_engine *engine) {
    Obstacle *obstacles =
        engine->obstacles.count ? new_array(engine->obstacles.count, sizeof *obstacles) : NULL;
    if (engine->obstacles.count && !obstacles)
        return fail_memory(&engine->error);
    uint32_t held_count = list_held(labelling, engine);
    double overhang = overhang_on(labelling->problem.side, engine->settings.overhang);
    bool has_areas = engine->first_area && labelling->problem.side == SIDE_CENTER;
    Viewport viewport = {.zoom = look_at(labelling, engine),
                         .frame = engine->frame,
                         .overhang = overhang,
                         .areas = has_areas ? &labelling->areas : NULL,
                         .crowding = labelling->crowding,
                         .obstacles = obstacles,
                         .obstacle_count = list_obstacles(engine, overhang, obstacles)};
    labelling->problem.effort = engine->effort;
    bool ran = (!has_areas || fill_areas(labelling, engine, viewport.zoom)) &&
               placer_run(labelling->placer, &viewport, labelling->held, held_count);
    free(obstacles);
    for (const HeldLabel *held = labelling->held;
         held < labelling->held + held_count && held->choice.by_hand; held++)
        labelling->pin_refused[held->choice.point] = held->refusal != REFUSAL_NONE;
    return (ran || fail_memory(&engine->error)) && !labelling->stopped;
}
