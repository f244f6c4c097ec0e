#include "api/engine/point_set.h"

#include <stdlib.h>
#include <string.h>

static bool check_finite(const char *name, const double *values, size_t count, Error *error) {
    for (size_t i = 0; values && i < count; i++)
        if (!isfinite(values[i]))
            return fail_argument(error, "%s[%zu] is %g, not a finite number", name, i, values[i]);
    return true;
}

static bool is_box_side(double length) {
    return length >= 1.0 / MILLI && length <= LARGEST_BOX;
}

static bool is_missing_box(tmap_size box) {
    return box.width == 0 || box.height == 0 || isnan(box.width) || isnan(box.height);
}

static bool check_boxes(const PointSetInput *input, Error *error) {
    if (input->box_count != 1 && input->box_count != input->count)
        return fail_argument(error, "there are %zu boxes for %zu points; give one, or one each",
                             input->box_count, input->count);
    if (input->box_count && !input->boxes)
        return fail_argument(error, "boxes cannot be NULL");
    for (size_t i = 0; i < input->box_count; i++) {
        tmap_size box = input->boxes[i];
        if (input->skip_missing && is_missing_box(box))
            continue;
        if (!is_box_side(box.width) || !is_box_side(box.height))
            return fail_argument(error, "boxes[%zu] is %g by %g; each side must be from %g to %g",
                                 i, box.width, box.height, 1.0 / MILLI, LARGEST_BOX);
    }
    return true;
}

static bool check_input(const PointSetInput *input, Error *error) {
    size_t count = input->count;
    if (count > MOST_POINTS)
        return fail_argument(error, "%zu points are too many; the most is %d", count, MOST_POINTS);
    if (count && (!input->x || !input->y))
        return fail_argument(error, "x and y cannot be NULL");
    if (input->skip_missing)
        return check_boxes(input, error);
    return check_boxes(input, error) && check_finite("x", input->x, count, error) &&
           check_finite("y", input->y, count, error) && check_finite("z", input->z, count, error) &&
           check_finite("priorities", input->priorities, count, error);
}

static double *copy_of(const double *values, size_t count) {
    double *copy = new_array(count, sizeof *copy);
    if (copy && count)
        memcpy(copy, values, count * sizeof *copy);
    return copy;
}

static bool copy_points(PointSet *set, const PointSetInput *input) {
    set->count = (uint32_t)input->count;
    set->x = copy_of(input->x, input->count);
    set->y = copy_of(input->y, input->count);
    set->z = input->z ? copy_of(input->z, input->count) : NULL;
    if (!set->x || !set->y || (input->z && !set->z))
        return false;
    for (size_t i = 0; input->skip_missing && i < input->count; i++)
        if (!isfinite(set->x[i]) || !isfinite(set->y[i]) || (set->z && !isfinite(set->z[i])))
            set->x[i] = NAN;
    return true;
}

static BoxSize rounded_box(tmap_size size) {
    return is_missing_box(size) ? (BoxSize){0, 0} : box_size((Size){size.width, size.height});
}

static bool copy_boxes(PointSet *set, const PointSetInput *input) {
    if (input->box_count == 1) {
        set->uniform = rounded_box(input->boxes[0]);
        return true;
    }
    set->boxes = new_array(input->count, sizeof *set->boxes);
    for (size_t i = 0; set->boxes && i < input->count; i++)
        set->boxes[i] = rounded_box(input->boxes[i]);
    return set->boxes;
}

PointSet *point_set_new(const PointSetInput *input, Error *error) {
    if (!check_input(input, error))
        return NULL;
    PointSet *set = calloc(1, sizeof *set);
    if (set && copy_points(set, input) && copy_boxes(set, input) &&
        ranking_init(&set->ranking, input->priorities, set->count))
        return set;
    point_set_free(set);
    fail_memory(error);
    return NULL;
}

void point_set_free(PointSet *set) {
    if (!set)
        return;
    ranking_free(&set->ranking);
    free(set->x);
    free(set->y);
    free(set->z);
    free(set->boxes);
    free(set->radii);
    free(set->roles);
    free(set->pins);
    free(set);
}

static inline double row_times(const double *row, double x, double y, double z) {
    return row[0] * x + row[4] * y + row[8] * z + row[12];
}

void point_set_project(const PointSet *set, const double matrix[16], Rect frame, double *page_x,
                       double *page_y) {
    double half_width = rect_width(frame) / 2, half_height = rect_height(frame) / 2;
    for (uint32_t i = 0; i < set->count; i++) {
        double x = set->x[i], y = set->y[i], z = set->z ? set->z[i] : 0;
        double w = row_times(matrix + 3, x, y, z);
        w = w > 0 ? w : NAN;
        page_x[i] = frame.left + (1 + row_times(matrix, x, y, z) / w) * half_width;
        page_y[i] = frame.top + (1 - row_times(matrix + 1, x, y, z) / w) * half_height;
    }
}
