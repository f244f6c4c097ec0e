/* Reads a placements file and judges it by geometry, with none of the product's code. */
#ifndef TESTS_CLI_PLACEMENT_ROWS_H
#define TESTS_CLI_PLACEMENT_ROWS_H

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
    double radius, leader_x, leader_y;
    bool placed, has_leader;
    Area box, text_box;
} PlacementRow;

typedef struct {
    const PlacementRow *rows;
    size_t count;
} PlacementRows;

/* Any CSV file with a header. */
typedef struct {
    char **cells; /* the header, then the rows */
    size_t columns, rows;
} CsvTable;

/* These results live until the test ends. Rows count from 0, below the header. */
CsvTable read_csv(const char *path);
const char *csv_text(CsvTable table, size_t row, const char *column);
double csv_number(CsvTable table, size_t row, const char *column);

PlacementRows read_placements(const char *path);
PlacementRows level_of(PlacementRows layout, int zoom);
PlacementRows placed_in(PlacementRows layout);

const PlacementRow *row_labelled(PlacementRows layout, const char *label);
size_t count_status(PlacementRows layout, const char *status);

/* Whether they share more than `depth` both ways. A negative depth admits near misses. */
bool areas_overlap(Area a, Area b, double depth);
Area corner_box(const PlacementRow *row, const char *position, double width, double height);

/* One level has labels, no two overlap, all are on the page, and each has its corner within `gap`
 * of its point or on the rim of its marker, or its side on its marker. */
void assert_valid_level(PlacementRows level, double page_width, double page_height, double gap);

#endif
