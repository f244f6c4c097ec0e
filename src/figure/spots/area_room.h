/* The room in an area for a name: a grid of the cells that lie wholly in its largest visible part.
 */
#ifndef TMAP_FIGURE_SPOTS_AREA_ROOM_H
#define TMAP_FIGURE_SPOTS_AREA_ROOM_H

#include "place/candidate.h"
#include "scene/scene.h"

enum { ROOM_CELLS = 56 };

typedef struct {
    const Layer *rings;  /* clipped to the frame, each hole joined to its area */
    const Rect *covered; /* parts of the page that are not to be used */
    unsigned covered_count;
    double em;
    int most_cells; /* on a side; up to ROOM_CELLS */
} AreaOnPage;

typedef struct {
    /* Of its largest part, on the page. */
    Point middle; /* well inside it, and near its centre of mass */
    double size;  /* the side of a square of its area */
    double slant; /* of its long axis, as a Text's angle; 0 unless it is long and narrow */

    /* The grid, which is turned by the angle. */
    Point across, corner;
    Size cell;
    int columns, rows;
    double em;
    float depths[ROOM_CELLS + 2][ROOM_CELLS + 2];  /* from the edge, within a border of zeroes */
    uint16_t sums[ROOM_CELLS + 1][ROOM_CELLS + 1]; /* of the cells above and to the left */
} AreaRoom;

/* For texts turned by this angle. There is at least one ring. */
void area_room_init(AreaRoom *room, const AreaOnPage *area, double angle);

/* Lists middles for a box of this size: the best first, and the others spread around it. Returns
 * how many. */
unsigned area_room_fit(const AreaRoom *room, Size box, Point middles[MOST_SPOTS]);

/* Near the middle, but as far as it can be from the marker, up to `reach`. */
Point area_room_middle_off(const AreaRoom *room, Point marker, double reach);

bool area_room_holds(const AreaRoom *room, Size box, Point middle);

#endif
