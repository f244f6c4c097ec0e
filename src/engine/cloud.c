#include "engine/cloud.h"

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

static bool check_boxes(const CloudInput *input, Error *error) {
    if (input->box_count != 1 && input->box_count != input->count)
        return fail_argument(error, "there are %zu boxes for %zu points; give one, or one each",
                             input->box_count, input->count);
    if (input->box_count && !input->boxes)
        return fail_argument(error, "boxes cannot be NULL");
    for (size_t i = 0; i < input->box_count; i++) {
        tmap_size box = input->boxes[i];
        if (!is_box_side(box.width) || !is_box_side(box.height))
            return fail_argument(error, "boxes[%zu] is %g by %g; each side must be from %g to %g",
                                 i, box.width, box.height, 1.0 / MILLI, LARGEST_BOX);
    }
    return true;
}

static bool check_input(const CloudInput *input, Error *error) {
    size_t count = input->count;
    if (count > MOST_POINTS)
        return fail_argument(error, "%zu points are too many; the most is %d", count, MOST_POINTS);
    if (count && (!input->x || !input->y))
        return fail_argument(error, "x and y cannot be NULL");
    return check_boxes(input, error) && check_finite("x", input->x, count, error) &&
           check_finite("y", input->y, count, error) && check_finite("z", input->z, count, error) &&
           check_finite("priorities", input->priorities, count, error);
}

/* The spare element keeps an empty array from looking like a failure. */
static void *new_array(size_t count, size_t element_size) {
    return calloc(count + 1, element_size);
}

static double *copy_of(const double *values, size_t count) {
    double *copy = new_array(count, sizeof *copy);
    if (copy && count)
        memcpy(copy, values, count * sizeof *copy);
    return copy;
}

static bool copy_points(Cloud *cloud, const CloudInput *input) {
    cloud->x = copy_of(input->x, input->count);
    cloud->y = copy_of(input->y, input->count);
    cloud->z = input->z ? copy_of(input->z, input->count) : NULL;
    cloud->page_x = new_array(input->count, sizeof *cloud->page_x);
    cloud->page_y = new_array(input->count, sizeof *cloud->page_y);
    cloud->held = new_array(input->count, sizeof *cloud->held);
    return cloud->x && cloud->y && (cloud->z || !input->z) && cloud->page_x && cloud->page_y &&
           cloud->held;
}

static BoxSize rounded_box(tmap_size size) {
    return box_size((Size){size.width, size.height});
}

static bool copy_boxes(Cloud *cloud, const CloudInput *input) {
    if (input->box_count == 1)
        return true;
    cloud->boxes = new_array(input->count, sizeof *cloud->boxes);
    for (size_t i = 0; cloud->boxes && i < input->count; i++)
        cloud->boxes[i] = rounded_box(input->boxes[i]);
    return cloud->boxes;
}

/* A placer made for the greatest effort has the memory for any that a frame may ask for. */
static bool make_placer(Cloud *cloud, const CloudInput *input) {
    cloud->problem = (Problem){.count = (uint32_t)input->count,
                               .x = cloud->x,
                               .y = cloud->y,
                               .ranking = &cloud->ranking,
                               .fit = cloud->boxes ? FIT_EXACT : FIT_UNIFORM,
                               .effort = EFFORT_BEST,
                               .boxes = cloud->boxes};
    if (input->box_count == 1)
        cloud->problem.uniform = rounded_box(input->boxes[0]);
    cloud->placer = placer_new(&cloud->problem);
    return cloud->placer;
}

Cloud *cloud_new(const CloudInput *input, Error *error) {
    if (!check_input(input, error))
        return NULL;
    Cloud *cloud = calloc(1, sizeof *cloud);
    if (cloud && copy_points(cloud, input) && copy_boxes(cloud, input) &&
        ranking_init(&cloud->ranking, input->priorities, (uint32_t)input->count) &&
        make_placer(cloud, input))
        return cloud;
    cloud_free(cloud);
    fail_memory(error);
    return NULL;
}

void cloud_free(Cloud *cloud) {
    if (!cloud)
        return;
    placer_free(cloud->placer);
    ranking_free(&cloud->ranking);
    free(cloud->x);
    free(cloud->y);
    free(cloud->z);
    free(cloud->page_x);
    free(cloud->page_y);
    free(cloud->boxes);
    free(cloud->held);
    free(cloud);
}

static inline double row_times(const double *row, double x, double y, double z) {
    return row[0] * x + row[4] * y + row[8] * z + row[12];
}

void cloud_project(Cloud *cloud, const double matrix[16], Rect frame) {
    double half_width = rect_width(frame) / 2, half_height = rect_height(frame) / 2;
    for (uint32_t i = 0; i < cloud->problem.count; i++) {
        double x = cloud->x[i], y = cloud->y[i], z = cloud->z ? cloud->z[i] : 0;
        double w = row_times(matrix + 3, x, y, z);
        w = w > 0 ? w : NAN;
        cloud->page_x[i] = frame.left + (1 + row_times(matrix, x, y, z) / w) * half_width;
        cloud->page_y[i] = frame.top + (1 - row_times(matrix + 1, x, y, z) / w) * half_height;
    }
}
