/* The public functions that set an engine's rules, for all points or for each. */
#include <string.h>

#include "api/engine/engine.h"

tmap_status tmap_engine_set_skip_missing(tmap_engine *engine, int skip) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.skip_missing = skip != 0;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_font_size(tmap_engine *engine, double size) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(size) || size < 1.0 / MILLI)
        return refuse(engine, "the font size is %g; it must be from %g to %g", size, 1.0 / MILLI,
                      LARGEST_BOX);
    engine->settings.font_size = size;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_padding(tmap_engine *engine, tmap_size padding) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(padding.width) || !is_length(padding.height))
        return refuse_length(engine, "padding",
                             is_length(padding.width) ? padding.height : padding.width);
    engine->settings.padding = (Size){padding.width, padding.height};
    return accept_setting(engine);
}

tmap_status tmap_engine_set_spacing(tmap_engine *engine, double spacing) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(spacing))
        return refuse_length(engine, "spacing", spacing);
    engine->settings.spacing = spacing;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_positions(tmap_engine *engine, tmap_positions positions) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((unsigned)positions > TMAP_POSITIONS_SLIDE)
        return refuse(engine, "there is no set of positions %d", (int)positions);
    engine->settings.positions = (int)positions;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_inside(tmap_engine *engine, int inside) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.inside = inside != 0;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_clarity(tmap_engine *engine, tmap_clarity clarity) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((unsigned)clarity > TMAP_CLARITY_STRICT)
        return refuse(engine, "there is no clarity %d", (int)clarity);
    engine->settings.clarity = (int)clarity;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_density(tmap_engine *engine, tmap_density density) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((unsigned)density > TMAP_DENSITY_SPARSE)
        return refuse(engine, "there is no density %d", (int)density);
    engine->settings.density = (Density)density;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_side(tmap_engine *engine, tmap_side side) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if ((unsigned)side > TMAP_SIDE_CENTER)
        return refuse(engine, "there is no side %d", (int)side);
    engine->settings.side = (LabelSide)side;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_overhang(tmap_engine *engine, tmap_rect lengths) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(lengths.left) || !is_length(lengths.top) || !is_length(lengths.right) ||
        !is_length(lengths.bottom))
        return refuse(engine, "each length of the overhang must be from 0 to %g", LARGEST_BOX);
    engine->settings.overhang = (Insets){lengths.left, lengths.top, lengths.right, lengths.bottom};
    return accept_setting(engine);
}

tmap_status tmap_engine_set_leaders(tmap_engine *engine, int leaders) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.leaders = leaders != 0;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_longest_leader(tmap_engine *engine, double length) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!is_length(length))
        return refuse_length(engine, "longest leader", length);
    engine->settings.longest_leader = length;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_limit(tmap_engine *engine, size_t most_labels) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.limit = most_labels < MOST_POINTS ? (uint32_t)most_labels : 0;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_avoid_points(tmap_engine *engine, int avoid) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.avoid_points = avoid != 0;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_measure(tmap_engine *engine, tmap_measure_fn *callback, void *user) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.measure = callback;
    engine->settings.measure_user = user;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_interrupt(tmap_engine *engine, tmap_interrupt_fn *callback,
                                      void *user) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    engine->settings.interrupt = callback;
    engine->settings.interrupt_user = user;
    return accept_setting(engine);
}

static bool check_count(tmap_engine *engine, const char *name, const void *values, size_t count) {
    Error *error = &engine->error;
    if (!engine->set)
        return fail_argument(error, "there are no points; call tmap_engine_load first");
    if (count > 1 && count != engine->set->count)
        return fail_argument(error, "there are %zu %s for %u points; give one, or one each", count,
                             name, (unsigned)engine->set->count);
    return values || !count || fail_argument(error, "%s cannot be NULL", name);
}

/* An array by point, from one value or one each. NULL if there is none, or memory is short. */
static void *copy_for_each(const PointSet *set, const void *values, size_t count, size_t size) {
    char *copy = count ? new_array(set->count, size) : NULL;
    for (size_t point = 0; copy && point < set->count; point++)
        memcpy(copy + point * size, (const char *)values + (count > 1 ? point : 0) * size, size);
    return copy;
}

tmap_status tmap_engine_set_radii(tmap_engine *engine, const double *radii, size_t count) {
    if (!engine || !check_count(engine, "radii", radii, count))
        return TMAP_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (!is_length(radii[i]) && !(isnan(radii[i]) && engine->settings.skip_missing))
            return refuse(engine, "radii[%zu] is %g; it must be from 0 to %g", i, radii[i],
                          LARGEST_BOX);
    double *copy = copy_for_each(engine->set, radii, count, sizeof *radii);
    if (count && !copy)
        return lack_memory(engine);
    free(engine->set->radii);
    engine->set->radii = copy;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_roles(tmap_engine *engine, const tmap_role *roles, size_t count) {
    if (!engine || !check_count(engine, "roles", roles, count))
        return TMAP_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if ((unsigned)roles[i] > TMAP_ROLE_UNNAMED)
            return refuse(engine, "roles[%zu] is %d, which is no role", i, (int)roles[i]);
    tmap_role *copy = copy_for_each(engine->set, roles, count, sizeof *roles);
    if (count && !copy)
        return lack_memory(engine);
    free(engine->set->roles);
    engine->set->roles = copy;
    return accept_setting(engine);
}

tmap_status tmap_engine_set_pins(tmap_engine *engine, const tmap_point *offsets, size_t count) {
    if (!engine || !check_count(engine, "offsets", offsets, count))
        return TMAP_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (fabs(offsets[i].x) > LARGEST_BOX || fabs(offsets[i].y) > LARGEST_BOX)
            return refuse(engine, "offsets[%zu] is (%g, %g); each must be NaN or within %g of 0", i,
                          offsets[i].x, offsets[i].y, LARGEST_BOX);
    tmap_point *copy = copy_for_each(engine->set, offsets, count, sizeof *offsets);
    if (count && !copy)
        return lack_memory(engine);
    free(engine->set->pins);
    engine->set->pins = copy;
    return accept_setting(engine);
}
