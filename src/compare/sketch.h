/* A few kilobytes that stand for any number of rows, from which a few that differ can be recovered:
 * an invertible Bloom lookup table, after Eppstein, Goodrich, Uyeda and Varghese. */
#ifndef TMAP_COMPARE_SKETCH_H
#define TMAP_COMPARE_SKETCH_H

#include <glib.h>

#include "placements/placements.h"

enum { SKETCH_PARTS = 3, SKETCH_CELLS = 32 * SKETCH_PARTS };

/* Hashes of a row's key or name, and of its data coordinates. */
typedef struct {
    uint32_t name, place;
} RowHash;

typedef struct {
    struct {
        uint32_t name, place, check;
    } cells[SKETCH_CELLS];
} Sketch;

/* Baselines store what this gives, so it must never change. */
RowHash row_hash(const Placement *row);

/* Adds the row, or takes it out if it is there. */
void sketch_toggle(Sketch *sketch, RowHash row);

/* Takes out one of its rows. False if it is empty, or has too many to tell apart. */
bool sketch_take(Sketch *sketch, RowHash *row);
bool sketch_is_empty(const Sketch *sketch);

/* As "COUNT:HEX", which no spreadsheet takes for a number. */
void sketch_append(GString *text, const Sketch *sketch, size_t count);

/* Toggles all the rows of such a text, and returns its count. Any other text has none. */
size_t sketch_toggle_text(Sketch *sketch, const char *text);

#endif
