/* The public functions that make an engine, load it, set its view and run it. */
#include <stdlib.h>
#include <string.h>

#include "api/engine/labelling.h"

#define NO_ZOOM ((Zoom){.scale = 1})

static const Settings NO_SETTINGS = {.padding = {NOT_CHOSEN, NOT_CHOSEN},
                                     .longest_leader = NOT_CHOSEN,
                                     .positions = NOT_CHOSEN,
                                     .clarity = NOT_CHOSEN,
                                     .leaders = NOT_CHOSEN,
                                     .inside = true};

tmap_engine *tmap_engine_new(void) {
    tmap_engine *engine = malloc(sizeof *engine);
    if (engine)
        *engine = (tmap_engine){.zoom = NO_ZOOM, .effort = EFFORT_FAST, .settings = NO_SETTINGS};
    return engine;
}

static void unload(tmap_engine *engine) {
    labelling_free(engine->labelling);
    point_set_free(engine->set);
    engine->labelling = NULL;
    engine->has_placed = false;
}

void tmap_engine_free(tmap_engine *engine) {
    if (!engine)
        return;
    unload(engine);
    tmap_engine_clear_obstacles(engine);
    free(engine->obstacles.items);
    free(engine);
}

const tmap_error *tmap_engine_error(const tmap_engine *engine) {
    return engine ? &engine->error : NULL;
}

tmap_status tmap_engine_load(tmap_engine *engine, size_t count, const double *x, const double *y,
                             const double *z, const double *priorities, const tmap_size *boxes,
                             size_t box_count) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    PointSetInput input = {count,      x,     y,         z,
                           priorities, boxes, box_count, engine->settings.skip_missing};
    PointSet *set = point_set_new(&input, &engine->error);
    if (!set)
        return engine->error.status;
    Labelling *labelling = engine->has_settings ? NULL : labelling_new(engine, set);
    if (!engine->has_settings && !labelling) {
        point_set_free(set);
        return lack_memory(engine);
    }
    unload(engine);
    engine->set = set;
    engine->labelling = labelling;
    return TMAP_OK;
}

/* The placer rounds edges to thousandths, and they must still differ. */
static bool is_span(double low, double high) {
    return fabs(low) <= LARGEST_FRAME && fabs(high) <= LARGEST_FRAME &&
           llrint(low * MILLI) < llrint(high * MILLI);
}

static tmap_status set_frame(tmap_engine *engine, tmap_rect frame, bool y_up) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    Rect down = {frame.left, flipped(frame.top, y_up), frame.right, flipped(frame.bottom, y_up)};
    if (!is_span(down.left, down.right) || !is_span(down.top, down.bottom))
        return refuse(
            engine,
            "the frame from (%g, %g) to (%g, %g) must have a positive width and height%s, "
            "and lie within %g of the origin",
            frame.left, frame.top, frame.right, frame.bottom, y_up ? " with y up" : "",
            LARGEST_FRAME);
    engine->frame = down;
    engine->has_frame = true;
    engine->y_up = y_up;
    return y_up ? accept_setting(engine) : TMAP_OK;
}

tmap_status tmap_engine_set_frame(tmap_engine *engine, tmap_rect frame) {
    return set_frame(engine, frame, false);
}

tmap_status tmap_engine_set_frame_y_up(tmap_engine *engine, tmap_rect frame) {
    return set_frame(engine, frame, true);
}

tmap_status tmap_engine_set_pan_zoom(tmap_engine *engine, double scale, double dx, double dy) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!isfinite(scale) || scale <= 0)
        return refuse(engine, "the scale is %g, not a finite number above 0", scale);
    if (!isfinite(dx) || !isfinite(dy))
        return refuse(engine, "the pan is (%g, %g), not two finite numbers", dx, dy);
    engine->zoom = (Zoom){scale, dx, dy};
    engine->has_camera = false;
    return TMAP_OK;
}

tmap_status tmap_engine_set_camera(tmap_engine *engine, const double matrix[16]) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!matrix)
        return refuse(engine, "the matrix cannot be NULL");
    for (int i = 0; i < MATRIX_ELEMENTS; i++)
        if (!isfinite(matrix[i]))
            return refuse(engine, "matrix[%d] is %g, not a finite number", i, matrix[i]);
    memcpy(engine->camera, matrix, sizeof engine->camera);
    engine->zoom = NO_ZOOM;
    engine->has_camera = true;
    return TMAP_OK;
}

tmap_status tmap_engine_set_effort(tmap_engine *engine, tmap_effort effort) {
    static const Effort BY_PUBLIC_VALUE[] = {[TMAP_EFFORT_FAST] = EFFORT_FAST,
                                             [TMAP_EFFORT_NORMAL] = EFFORT_NORMAL,
                                             [TMAP_EFFORT_BEST] = EFFORT_BEST};
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((size_t)effort >= sizeof BY_PUBLIC_VALUE / sizeof *BY_PUBLIC_VALUE)
        return refuse(engine, "there is no effort %d", (int)effort);
    engine->effort = BY_PUBLIC_VALUE[effort];
    return TMAP_OK;
}

tmap_status tmap_engine_set_keep(tmap_engine *engine, int keep) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->keep = keep != 0;
    return TMAP_OK;
}

tmap_status tmap_engine_place(tmap_engine *engine) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!engine->set)
        return refuse(engine, "there are no points; call tmap_engine_load first");
    if (!engine->has_frame)
        return refuse(engine, "there is no frame; call tmap_engine_set_frame first");
    /* Settings make the problem depend on the view. A run that fails must spare the last one. */
    Labelling *last = engine->labelling,
              *next = engine->has_settings ? labelling_new(engine, engine->set) : last;
    if (!next)
        return lack_memory(engine);
    bool placed = labelling_run(next, engine);
    if (next != last)
        labelling_free(placed ? last : next);
    if (!placed)
        return engine->error.status;
    engine->labelling = next;
    engine->has_placed = true;
    return TMAP_OK;
}
