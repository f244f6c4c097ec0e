/* Cairo 1.16 rounds every join, and 1.18 only those that it finds sharp enough. So on an image all
 * joins are bevelled, and a dot is added wherever that would show. */

#include <math.h>
#include <stdbool.h>

#include "draw/primitives.h"

/* In pixels: how far a bevel may fall short of a round join, and the width of a line so fine that
 * its joins cannot be seen. */
#define UNSEEN_GAP 0.1
#define HAIRLINE 1.0

typedef struct {
    cairo_t *cr;
    double least_cosine; /* of a turn that needs no dot */
    Point start, at, heading;
} Joins;

static Point point_of(const cairo_path_data_t *data) {
    return (Point){data->point.x, data->point.y};
}

static void add_dot(const Joins *joins) {
    cairo_move_to(joins->cr, joins->at.x, joins->at.y);
    cairo_close_path(joins->cr);
}

/* From the present vertex. The heading is 0 at the start of a line, which has its cap. */
static void turn_towards(Joins *joins, Point next) {
    Point in = joins->heading, out = {next.x - joins->at.x, next.y - joins->at.y};
    double lengths = sqrt((in.x * in.x + in.y * in.y) * (out.x * out.x + out.y * out.y));
    if (in.x * out.x + in.y * out.y < joins->least_cosine * lengths)
        add_dot(joins);
}

static void follow(Joins *joins, const cairo_path_data_t *data) {
    if (data->header.type == CAIRO_PATH_MOVE_TO) {
        joins->start = joins->at = point_of(data + 1);
        joins->heading = (Point){0, 0};
        return;
    }
    bool closes = data->header.type == CAIRO_PATH_CLOSE_PATH;
    Point next = closes ? joins->start : point_of(data + 1);
    turn_towards(joins, next);
    if (next.x != joins->at.x || next.y != joins->at.y)
        joins->heading = (Point){next.x - joins->at.x, next.y - joins->at.y};
    joins->at = next;
    if (closes)
        add_dot(joins);
}

/* Curves become lines first, since the releases also join the parts of a curve differently. */
static void add_dots_at_corners(cairo_t *cr, double pixels_wide) {
    /* A bevel reaches the cosine of half the turn, as a share of half the width. */
    double share = 1 - 2 * UNSEEN_GAP / pixels_wide;
    Joins joins = {.cr = cr, .least_cosine = 2 * share * share - 1};
    cairo_path_t *path = cairo_copy_path_flat(cr);
    cairo_new_path(cr);
    cairo_append_path(cr, path);
    for (int i = 0; i < path->num_data; i += path->data[i].header.length)
        follow(&joins, &path->data[i]);
    cairo_path_destroy(path);
}

void stroke_round(cairo_t *cr, double width) {
    set_round_line(cr, width);
    if (cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE) {
        Point pixels = {0, width};
        cairo_user_to_device_distance(cr, &pixels.x, &pixels.y);
        cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
        if (pixels.y > HAIRLINE)
            add_dots_at_corners(cr, pixels.y);
    }
    cairo_stroke(cr);
}
