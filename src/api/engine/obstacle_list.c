/* The public functions that give an engine its obstacles. */
#include "api/engine/engine.h"
#include "place/rules.h"

static bool check_place(tmap_engine *engine, double x, double y) {
    return (fabs(x) <= LARGEST_FRAME && fabs(y) <= LARGEST_FRAME) ||
           fail_argument(&engine->error,
                         "an obstacle reaches (%g, %g), not within %g of the origin", x, y,
                         LARGEST_FRAME);
}

/* Makes room for so many more, so that adding them cannot fail halfway. */
static bool prepare(tmap_engine *engine, size_t more, tmap_avoid avoid) {
    ObstacleList *list = &engine->obstacles;
    if ((unsigned)avoid > TMAP_AVOID_LIGHTLY)
        return fail_argument(&engine->error, "there is no way to avoid %d", (int)avoid);
    if (more > MOST_POINTS - list->count)
        return fail_argument(&engine->error, "there are over %d obstacles", MOST_POINTS);
    if (list->count + more <= list->capacity)
        return true;
    size_t capacity = 2 * (size_t)list->count + more;
    Obstacle *items = capacity <= SIZE_MAX / sizeof *items
                          ? realloc(list->items, capacity * sizeof *items)
                          : NULL;
    if (!items)
        return fail_memory(&engine->error);
    *list = (ObstacleList){items, list->count, (uint32_t)capacity};
    return true;
}

static void append(ObstacleList *list, Obstacle obstacle, tmap_avoid avoid) {
    obstacle.cost = avoid == TMAP_AVOID_ALWAYS    ? 0
                    : avoid == TMAP_AVOID_LIGHTLY ? PALE_LINE_COST
                                                  : LINE_COST;
    list->items[list->count++] = obstacle;
}

tmap_status tmap_engine_add_box(tmap_engine *engine, tmap_rect box, tmap_avoid avoid) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!check_place(engine, box.left, box.top) || !check_place(engine, box.right, box.bottom) ||
        !prepare(engine, 1, avoid))
        return engine->error.status;
    append(&engine->obstacles,
           (Obstacle){OBSTACLE_BOX, {box.left, box.top}, {box.right, box.bottom}, 0, 0, 0}, avoid);
    return accept_setting(engine);
}

tmap_status tmap_engine_add_disc(tmap_engine *engine, tmap_point centre, double radius,
                                 tmap_avoid avoid) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(radius))
        return refuse_length(engine, "radius", radius);
    if (!check_place(engine, centre.x, centre.y) || !prepare(engine, 1, avoid))
        return engine->error.status;
    Point at = {centre.x, centre.y};
    append(&engine->obstacles, (Obstacle){OBSTACLE_DISC, at, at, radius, 0, 0}, avoid);
    return accept_setting(engine);
}

static bool is_vertex(tmap_point vertex) {
    return isfinite(vertex.x) && isfinite(vertex.y);
}

tmap_status tmap_engine_add_line(tmap_engine *engine, const tmap_point *vertices, size_t count,
                                 double width, tmap_avoid avoid) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (count && !vertices)
        return refuse(engine, "vertices cannot be NULL");
    if (!is_length(width))
        return refuse_length(engine, "line's width", width);
    if (!prepare(engine, count, avoid))
        return engine->error.status;
    for (size_t i = 0; i < count; i++)
        if (is_vertex(vertices[i]) && !check_place(engine, vertices[i].x, vertices[i].y))
            return engine->error.status;
    uint32_t series = avoid == TMAP_AVOID_IF_POSSIBLE ? engine->obstacles.count + 1 : 0;
    for (size_t i = 1; i < count; i++) {
        tmap_point from = vertices[i - 1], to = vertices[i];
        if (is_vertex(from) && is_vertex(to))
            append(
                &engine->obstacles,
                (Obstacle){OBSTACLE_SEGMENT, {from.x, from.y}, {to.x, to.y}, width / 2, 0, series},
                avoid);
    }
    return accept_setting(engine);
}

tmap_status tmap_engine_add_area(tmap_engine *engine, const tmap_point *vertices, size_t count) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((count && !vertices) || count > MOST_POINTS)
        return refuse(engine, "an area needs its vertices, and has at most %d", MOST_POINTS);
    for (size_t i = 0; i < count; i++)
        if (is_vertex(vertices[i]) && !check_place(engine, vertices[i].x, vertices[i].y))
            return engine->error.status;
    Area *area = malloc(sizeof *area + count * sizeof *area->vertices);
    if (!area)
        return lack_memory(engine);
    *area = (Area){.count = count};
    for (size_t i = 0; i < count; i++)
        area->vertices[i] = (Point){vertices[i].x, vertices[i].y};
    *(engine->first_area ? &engine->last_area->above : &engine->first_area) = area;
    engine->last_area = area;
    return accept_setting(engine);
}

void tmap_engine_clear_obstacles(tmap_engine *engine) {
    if (!engine)
        return;
    engine->obstacles.count = 0;
    for (Area *area; (area = engine->first_area); free(area))
        engine->first_area = area->above;
}
