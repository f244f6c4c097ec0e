/* A line through points, added to a layer as the paths that lie within a frame. */
#ifndef TMAP_SCENE_POLYLINE_H
#define TMAP_SCENE_POLYLINE_H

#include "scene/scene.h"

/* Starts with the fields down to `dash` set, and the rest 0. */
typedef struct {
    Layer *layer;
    Rect frame;
    Colour colour; /* 0 for the layer's */
    double dash;   /* the length of a dash, and of the gap after it; 0 for a solid line */

    bool started;
    Point last;
    double travelled;
    Buffer run; /* of Point: the path so far */
} Polyline;

/* A point that is not finite breaks the line. */
void polyline_add(Polyline *line, Point to);
void polyline_end(Polyline *line);

/* Shortens a segment to its part within the frame. False if it has none. */
bool clip_segment(Point *from, Point *to, Rect frame);

#endif
