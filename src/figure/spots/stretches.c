#include "figure/spots/stretches.h"

#include <glib.h>
#include <stdlib.h>

#include "text/shaper.h"

/* In ems: how far the line may wander about the arc of its name, the tightest such arc, and the air
 * between the line and the text. */
#define MOST_WANDER 0.8
#define LEAST_RADIUS 3.5
#define LINE_GAP 0.04

/* In radians, from a name's first letter to its last. */
#define MOST_TURN 0.8

/* A line may be this much longer than the name that it has room for. */
#define MOST_WINDING 1.7

/* In ems. A very long line is tried at wider steps. */
#define STRETCH_STEP 1.0
enum { MOST_STRETCHES = 2000, MOST_SAMPLES = 48 };

/* A vertex of joined paths. */
typedef struct {
    Point at;
    double distance; /* from the start */
} Station;

/* Path i has the ends 2i and 2i + 1. */
typedef struct {
    Point at;
    uint32_t number;
} PathEnd;

#define NO_END UINT32_MAX

static int compare_ends(const void *first, const void *second) {
    const PathEnd *a = first, *b = second;
    if (a->at.x != b->at.x)
        return a->at.x < b->at.x ? -1 : 1;
    if (a->at.y != b->at.y)
        return a->at.y < b->at.y ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* By end, the one that it meets or NO_END. For free(); NULL if memory is short. */
static uint32_t *pair_ends(const Layer *lines) {
    uint32_t count = 2 * (uint32_t)buffer_count(&lines->items, Path),
             *partners = calloc((size_t)count + 1, sizeof *partners);
    PathEnd *ends = partners ? malloc(((size_t)count + 1) * sizeof *ends) : NULL;
    if (!ends) {
        free(partners);
        return NULL;
    }
    for (uint32_t end = 0; end < count; end++) {
        Path path = buffer_items(&lines->items, Path)[end / 2];
        ends[end] = (PathEnd){
            buffer_items(&lines->vertices, Point)[path.first + end % 2 * (path.count - 1)], end};
        partners[end] = NO_END;
    }
    qsort(ends, count, sizeof *ends, compare_ends);
    for (uint32_t i = 1; i < count; i++) {
        if (ends[i].at.x == ends[i - 1].at.x && ends[i].at.y == ends[i - 1].at.y &&
            partners[ends[i - 1].number] == NO_END) {
            partners[ends[i].number] = ends[i - 1].number;
            partners[ends[i - 1].number] = ends[i].number;
        }
    }
    free(ends);
    return partners;
}

/* Follows the paths from this end, and leaves each end that it passes as its own partner. */
static void join_paths(const Layer *lines, uint32_t *partners, uint32_t end, Buffer *course) {
    Station last = {0};
    course->size = 0;
    while (end != NO_END && partners[end] != end) {
        Path path = buffer_items(&lines->items, Path)[end / 2];
        for (size_t i = 0; i < path.count; i++) {
            Point at = buffer_items(&lines->vertices,
                                    Point)[path.first + (end % 2 ? path.count - 1 - i : i)];
            last = (Station){at, course->size ? last.distance + point_distance(at, last.at) : 0};
            buffer_push(course, last);
        }
        uint32_t next = partners[end ^ 1];
        partners[end] = end;
        partners[end ^ 1] = end ^ 1;
        end = next;
    }
}

static Point point_along(const Buffer *course, double distance) {
    const Station *low = buffer_items(course, Station),
                  *high = low + buffer_count(course, Station) - 1;
    while (high - low > 1) {
        const Station *middle = low + (high - low) / 2;
        *(middle->distance <= distance ? &low : &high) = middle;
    }
    return point_between(
        low->at, high->at,
        clamp((distance - low->distance) / greater(high->distance - low->distance, 1e-9), 0, 1));
}

/* y = height + slope * x + bow * x * x, and how far the samples lie above and below it. */
typedef struct {
    double height, slope, bow, above, below;
} Curve;

static Curve straight_fit(const double *x, const double *y, int count) {
    double sum_x = 0, sum_y = 0, xx = 0, xy = 0;
    for (int i = 0; i < count; i++) {
        sum_x += x[i];
        sum_y += y[i];
        xx += x[i] * x[i];
        xy += x[i] * y[i];
    }
    double slope = (count * xy - sum_x * sum_y) / (count * xx - sum_x * sum_x);
    return (Curve){.height = (sum_y - slope * sum_x) / count, .slope = slope};
}

/* By least squares, with a limit on the bow. */
static Curve curved_fit(const double *x, const double *y, int count, double most_bow) {
    double squares[MOST_SAMPLES + 1] = {0}, shared = 0, own = 0;
    for (int i = 0; i < count; i++)
        squares[i] = x[i] * x[i];
    Curve curve = straight_fit(x, y, count), of_squares = straight_fit(x, squares, count);
    for (int i = 0; i < count; i++) {
        double rest = squares[i] - of_squares.height - of_squares.slope * x[i];
        shared += rest * y[i];
        own += rest * rest;
    }
    curve.bow = own > 0 ? clamp(shared / own, -most_bow, most_bow) : 0;
    curve.height -= curve.bow * of_squares.height;
    curve.slope -= curve.bow * of_squares.slope;
    for (int i = 0; i < count; i++) {
        double off = y[i] - curve.height - curve.slope * x[i] - curve.bow * squares[i];
        curve.above = greater(curve.above, -off);
        curve.below = greater(curve.below, off);
    }
    return curve;
}

typedef struct {
    const Buffer *course;
    Text text;
    double line_width, length;
    bool may_bend;
    Buffer *stretches;
} StretchSearch;

/* `chord` is a text whose origin and angle the curve is given in, with a size of 1. The baseline
 * lies `drop` page units below the curve. */
static void add_stretch(const StretchSearch *search, Text chord, Curve curve, double drop,
                        double cost) {
    Text text = search->text;
    double half = text.shaped->advance / 2, curvature = 2 * curve.bow;
    chord.origin = text_point(&chord, 0, curve.height);
    chord.angle += (float)atan(curve.slope);
    if (fabsf(chord.angle) > M_PI_2)
        return;
    text.origin = text_point(&chord, 0, drop);
    text.angle = chord.angle;
    text.bend = fabs(curvature) * half * text.size < 0.02
                    ? 0
                    : (float)(curvature / (1 - curvature * drop) * text.size);
    Point middle = text_point(&text, 0, (LINE_DESCENT - LINE_ASCENT) / 2);
    text.origin = text_point(&text, -half, 0);
    text.angle -= (float)(text.bend * half);
    Stretch stretch = {text, middle, cost + 0.8 * pow(sinf(chord.angle), 2)};
    buffer_push(search->stretches, stretch);
}

static void try_stretch(const StretchSearch *search, double distance) {
    double em = search->text.size, width = search->text.shaped->advance * em, reach = width / 2;
    Point from, to;
    for (;; reach += em / 2) {
        if (reach > MOST_WINDING * width / 2 || distance < reach ||
            distance + reach > search->length)
            return;
        from = point_along(search->course, distance - reach);
        to = point_along(search->course, distance + reach);
        if (point_distance(to, from) >= 0.97 * width)
            break;
    }
    double angle = atan((to.y - from.y) / (to.x != from.x ? to.x - from.x : 1e-9)),
           x[MOST_SAMPLES + 1] = {0}, y[MOST_SAMPLES + 1] = {0};
    Text chord = {.origin = point_between(from, to, 0.5), .size = 1, .angle = (float)angle};
    Point across = {cos(angle), sin(angle)};
    int steps = (int)clamp(6 * reach / em, 8, MOST_SAMPLES);
    for (int i = 0; i <= steps; i++) {
        Point at = point_along(search->course, distance + reach * (2.0 * i / steps - 1));
        at = (Point){at.x - chord.origin.x, at.y - chord.origin.y};
        x[i] = at.x * across.x + at.y * across.y;
        y[i] = at.y * across.x - at.x * across.y;
    }
    Curve curve =
        curved_fit(x, y, steps + 1,
                   search->may_bend ? lesser(MOST_TURN / width, 1 / (LEAST_RADIUS * em)) / 2 : 0);
    double wander = (curve.above + curve.below) / em, gap = search->line_width / 2 + LINE_GAP * em,
           cost = 2 * wander + 2 * fabs(curve.bow) * width +
                  2 * fabs(distance / search->length - 0.5) - log(search->length / width) / 2;
    if (!(wander <= MOST_WANDER))
        return;
    Rect extent = search->text.shaped->extent;
    add_stretch(search, chord, curve, -(curve.above + gap + extent.bottom * em), cost);
    add_stretch(search, chord, curve, curve.below + gap - extent.top * em, cost + 0.6);
}

static int compare_stretches(const void *first, const void *second) {
    const Stretch *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return compare_ends(&(PathEnd){a->middle, 0}, &(PathEnd){b->middle, 0});
}

static double total_length(const Layer *lines) {
    double length = 0;
    for (size_t i = 0; i < buffer_count(&lines->items, Path); i++) {
        Path path = buffer_items(&lines->items, Path)[i];
        const Point *at = buffer_items(&lines->vertices, Point) + path.first;
        for (size_t k = 1; k < path.count; k++)
            length += point_distance(at[k], at[k - 1]);
    }
    return length;
}

void list_stretches(const Layer *lines, Text text, bool may_bend, Buffer *stretches) {
    uint32_t *partners = pair_ends(lines), count = 2 * (uint32_t)buffer_count(&lines->items, Path);
    Buffer course = {0};
    double step = greater(STRETCH_STEP * text.size, total_length(lines) / MOST_STRETCHES);
    /* From the loose ends first, and then round what is left, which is rings. */
    for (uint32_t turn = 0; partners && turn < 2 * count && text.shaped->advance > 0; turn++) {
        uint32_t end = turn % count;
        if (partners[end] == end || (turn < count && partners[end] != NO_END))
            continue;
        join_paths(lines, partners, end, &course);
        if (course.failed || !course.size)
            break;
        StretchSearch search = {
            &course,
            text,
            buffer_items(&lines->items, Path)[end / 2].line_width,
            buffer_items(&course, Station)[buffer_count(&course, Station) - 1].distance,
            may_bend,
            stretches};
        for (int steps = (int)(search.length / 2 / step), i = -steps; i <= steps; i++)
            try_stretch(&search, search.length / 2 + i * step);
    }
    stretches->failed |= !partners || course.failed;
    free(partners);
    buffer_free(&course);
    if (stretches->size)
        qsort(stretches->bytes, buffer_count(stretches, Stretch), sizeof(Stretch),
              compare_stretches);
}
