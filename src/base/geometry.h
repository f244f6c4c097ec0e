/* Plane geometry as values. On the page, y points down. */
#ifndef TMAP_BASE_GEOMETRY_H
#define TMAP_BASE_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

typedef struct {
    double width, height;
} Size;

typedef struct {
    double left, top, right, bottom;
} Rect;

/* Scales about the origin, then shifts. */
typedef struct {
    double scale, dx, dy;
} Zoom;

/* Unlike fmin and fmax these compile to one instruction; neither argument may be NaN. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline Point zoom_point(Zoom zoom, double x, double y) {
    return (Point){x * zoom.scale + zoom.dx, y * zoom.scale + zoom.dy};
}

static inline double point_distance(Point a, Point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

/* `share` runs from 0, which is `from`, to 1. */
static inline Point point_between(Point from, Point to, double share) {
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static inline double squared_distance_to_segment(Point at, Point from, Point to) {
    Point along = {to.x - from.x, to.y - from.y}, off = {at.x - from.x, at.y - from.y};
    double length = along.x * along.x + along.y * along.y,
           share = clamp((off.x * along.x + off.y * along.y) * (length > 0 ? 1 / length : 0), 0, 1);
    off = (Point){off.x - share * along.x, off.y - share * along.y};
    return off.x * off.x + off.y * off.y;
}

static inline double rect_width(Rect rect) {
    return rect.right - rect.left;
}

static inline double rect_height(Rect rect) {
    return rect.bottom - rect.top;
}

static inline Rect rect_of_size(Size size) {
    return (Rect){0, 0, size.width, size.height};
}

static inline Rect rect_at(Point point) {
    return (Rect){point.x, point.y, point.x, point.y};
}

static inline Rect rect_around(Point middle, Size size) {
    return (Rect){middle.x - size.width / 2, middle.y - size.height / 2, middle.x + size.width / 2,
                  middle.y + size.height / 2};
}

/* `anchor` runs from 0, at the room's left or top, to 1. */
static inline Rect rect_anchored(Rect room, Size size, Point anchor) {
    double left = room.left + anchor.x * (rect_width(room) - size.width),
           top = room.top + anchor.y * (rect_height(room) - size.height);
    return (Rect){left, top, left + size.width, top + size.height};
}

static inline Rect rect_grown(Rect rect, double margin) {
    return (Rect){rect.left - margin, rect.top - margin, rect.right + margin, rect.bottom + margin};
}

static inline Rect rect_moved(Rect rect, Point by) {
    return (Rect){rect.left + by.x, rect.top + by.y, rect.right + by.x, rect.bottom + by.y};
}

static inline Rect rect_union(Rect a, Rect b) {
    return (Rect){lesser(a.left, b.left), lesser(a.top, b.top), greater(a.right, b.right),
                  greater(a.bottom, b.bottom)};
}

/* Edges count as inside; a NaN is outside. */
static inline bool rect_holds(Rect rect, Point point) {
    return point.x >= rect.left && point.x <= rect.right && point.y >= rect.top &&
           point.y <= rect.bottom;
}

static inline bool rect_is_within(Rect rect, Rect room) {
    return rect_holds(room, (Point){rect.left, rect.top}) &&
           rect_holds(room, (Point){rect.right, rect.bottom});
}

/* Sharing an edge is not overlapping. */
static inline bool rects_overlap(Rect a, Rect b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/* Margins taken from each side of a rectangle. */
typedef struct {
    double left, top, right, bottom;
} Insets;

static inline Rect rect_inset(Rect rect, Insets insets) {
    return (Rect){rect.left + insets.left, rect.top + insets.top, rect.right - insets.right,
                  rect.bottom - insets.bottom};
}

/* The bounds of no points: its union with any rectangle is that rectangle. */
#define EMPTY_BOUNDS ((Rect){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline Point rect_middle(Rect rect) {
    return (Point){(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2};
}

/* Like rects_overlap, but touching counts, so that horizontal and vertical lines are found. */
static inline bool rects_meet(Rect a, Rect b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static inline Rect rect_clipped(Rect a, Rect b) {
    return (Rect){greater(a.left, b.left), greater(a.top, b.top), lesser(a.right, b.right),
                  lesser(a.bottom, b.bottom)};
}

static inline Point rect_nearest(Rect rect, Point to) {
    return (Point){clamp(to.x, rect.left, rect.right), clamp(to.y, rect.top, rect.bottom)};
}

#endif
