/* How a level's canvas is divided into numbered sheets, and each sheet into lettered squares. */
#ifndef TMAP_ATLAS_ATLAS_H
#define TMAP_ATLAS_ATLAS_H

#include "base/buffer.h"
#include "place/ranking.h"
#include "view/view.h"

/* Of sheets, and of an index's pages. */
enum { MOST_PAGES = 2000 };

/* A place in the grid of sheets, from the top left. */
typedef struct {
    int64_t column, row;
} SheetCell;

typedef struct {
    SheetCell cell;
    Buffer points; /* of uint32_t, ascending: those in its core and its overlap */
} Sheet;

/* The *cores* of the sheets tile the canvas. A sheet shows its core and an overlap around that. */
typedef struct {
    const View *view;
    Canvas canvas;
    bool is_cut;  /* or else the whole canvas is the only sheet, and lists no points */
    Rect core;    /* on every sheet's page */
    Point origin; /* on the canvas: the corner of the first cell */
    int64_t columns, rows;
    double overlap;
    int square_columns, square_rows; /* of a core */
    Sheet *sheets;                   /* row by row, without the empty ones; numbered from 1 */
    unsigned count;
    unsigned fullest; /* the first of the sheets with the most points */
} Atlas;

typedef struct {
    const View *view;
    const Ranking *ranking;
    int zoom;
    Rect core;
    double overlap; /* no less than the distance from any point to a label beside it */
    double em;
    const Buffer *drawn; /* Points at level 0, each of which calls for a sheet */
} AtlasRequest;

/* Fails if there would be too many sheets. Call atlas_free either way. */
bool atlas_init(Atlas *atlas, const AtlasRequest *request, Error *error);
void atlas_init_uncut(Atlas *atlas, const View *view, int zoom, double em);
void atlas_free(Atlas *atlas);

/* Appends the Obstacles that keep every label, and its leader, within the core of one sheet. */
void atlas_list_obstacles(const Atlas *atlas, Buffer *obstacles);

/* Appends an Obstacle that no label may cover. */
void forbid_area(Buffer *obstacles, Rect area);

/* The number of the sheet this many cells from another, or 0 if there is none. */
unsigned atlas_neighbour(const Atlas *atlas, unsigned sheet, int across, int down);

/* On the canvas. */
Rect atlas_core(const Atlas *atlas, unsigned sheet);

/* From the canvas to a sheet's page. */
Point atlas_shift(const Atlas *atlas, unsigned sheet);

/* The sheet's page, and the frame that holds its core and overlap. */
Canvas atlas_canvas(const Atlas *atlas, unsigned sheet);

/* Whether a box on the canvas is whole on the sheet. */
bool atlas_shows(const Atlas *atlas, unsigned sheet, Rect box);

/* Where to look for a point. */
typedef struct {
    unsigned sheet; /* 0 if it is on none */
    int column, row;
} GridReference;

/* `box` is that of the point's label, or NULL. Both are on the canvas, and the sheet shows both. */
GridReference atlas_locate(const Atlas *atlas, Point at, const Rect *box);

/* On a sheet's page. */
Rect atlas_square(const Atlas *atlas, int column, int row);

typedef struct {
    char text[8];
} SquareName;

/* Such as "B3". It is empty for a point that is on no sheet. */
SquareName square_name(GridReference reference);

#endif
