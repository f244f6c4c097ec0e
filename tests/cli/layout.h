/* Reads a placements file and judges it by geometry, with none of the product's code. */
#ifndef TESTS_CLI_LAYOUT_H
#define TESTS_CLI_LAYOUT_H

#include <stdbool.h>

#include "support/support.h"

/* Coordinates are written to three decimals, so sums of them are this uncertain. */
#define ROUNDING 0.005

typedef struct {
    double left, top, right, bottom;
} Area;

typedef struct {
    int zoom;
    const char *id, *label, *text, *status, *position, *blocker, *key;
    double x, y, data_x, data_y;
    bool placed;
    Area box;
} Row;

typedef struct {
    const Row *rows;
    size_t count;
} Layout;

/* Any CSV file with a header. */
typedef struct {
    char **cells; /* the header, then the rows */
    size_t columns, rows;
} Sheet;

/* These results live until the test ends. Rows count from 0, below the header. */
Sheet read_sheet(const char *path);
const char *sheet_text(Sheet sheet, size_t row, const char *column);
double sheet_number(Sheet sheet, size_t row, const char *column);

Layout read_layout(const char *path);
Layout level_of(Layout layout, int zoom);
Layout placed_in(Layout layout);

const Row *row_labelled(Layout layout, const char *label);
size_t count_status(Layout layout, const char *status);

/* Whether they share more than `depth` both ways. A negative depth admits near misses. */
bool areas_overlap(Area a, Area b, double depth);
Area corner_box(const Row *row, const char *position, double width, double height);

/* One level has labels, no two overlap, all are on the page, and each has its corner within `gap`
 * of its point. */
void assert_sound_level(Layout level, double page_width, double page_height, double gap);

#endif
