/* Areas and lines of the globe, cut at the projection's seam and placed on the page at level 0. */
#ifndef TMAP_VIEW_OUTLINES_OUTLINES_H
#define TMAP_VIEW_OUTLINES_OUTLINES_H

#include "view/outlines/clip.h"
#include "view/view.h"

/* Vertices come in runs with bounds of their own, so that a small window skips most of a coast. */
enum { RUN_EDGES = 64 };

typedef struct {
    size_t first, count, first_run;
    size_t area;  /* shared by the rings that are filled together; 0 for a line */
    uint32_t tag; /* the builder's, when it was added */
    Rect bounds;
} MapOutline;

typedef struct {
    Buffer items;    /* MapOutline */
    Buffer vertices; /* Vertex */
    Buffer runs;     /* Rect, of RUN_EDGES + 1 vertices or the rest of an outline */
} Outlines;

typedef struct {
    const View *view; /* NULL keeps the outlines in degrees */
    Rect clip;        /* the region to keep, inside the projection's domain */
    const ChartOptions
        *chart; /* if the view is no map; the places are then its data, and all are kept */
    Outlines *outlines;
    uint32_t tag; /* for what is added next; its meaning is the caller's */
    size_t areas;
    Buffer source, piece, spare;
} OutlineBuilder;

/* A hole belongs to the last area. A step of over 270 degrees east or west is taken to cross the
 * antimeridian, and a ring that goes right round the globe to hold the nearer pole. */
void outline_builder_add(OutlineBuilder *builder, OutlineKind kind, const Point *degrees,
                         size_t count);

void outline_builder_add_edge_of_globe(OutlineBuilder *builder);

/* An area that covers all that the builder keeps. */
void outline_builder_add_whole_clip(OutlineBuilder *builder);

/* Frees the builder's own memory. False if any ran out while it worked. */
bool outline_builder_finish(OutlineBuilder *builder);

void outlines_free(Outlines *outlines);

/* Those from `first` up to but not including `end`. It borrows all from the whole. */
static inline Outlines outlines_part(const Outlines *whole, size_t first, size_t end) {
    Outlines part = *whole;
    part.items =
        (Buffer){.bytes = first < end ? whole->items.bytes + first * sizeof(MapOutline) : NULL,
                 .size = first < end ? (end - first) * sizeof(MapOutline) : 0};
    return part;
}

Rect outlines_bounds(const Outlines *outlines);

/* Gives the tag of the first area that holds the place. False if none does. */
bool outlines_find_area(const Outlines *outlines, Point place, uint32_t *tag);

#endif
