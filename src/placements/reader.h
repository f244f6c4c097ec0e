/* A placements file read back by column name, however a spreadsheet saved it. */
#ifndef TMAP_PLACEMENTS_READER_H
#define TMAP_PLACEMENTS_READER_H

#include "base/report.h"
#include "input/cells.h"
#include "placements/placements.h"

enum { PLACEMENT_TEXT_COLUMNS = 10 };

typedef struct {
    Placement *rows; /* by level, and within one as in the file */
    size_t count;
    const char *omitted; /* a baseline's sketch of the rows that it leaves out, or "" */
    Strings texts[PLACEMENT_TEXT_COLUMNS]; /* what the rows point into */
} PlacementFile;

/* Numbers that a row lacks are NaN. Call placements_free either way. */
bool placements_read(PlacementFile *file, const char *path, Reporter *reporter, Error *error);

/* Also fails unless each placed row has everything needed to draw its label. */
bool placements_read_with_boxes(PlacementFile *file, const char *path, Reporter *reporter,
                                Error *error);

void placements_free(PlacementFile *file);

/* Whether the file has the columns that every release writes, whatever its rows hold. */
bool has_placement_columns(const char *path);

typedef struct {
    const Placement *rows;
    size_t count;
} PlacementLevel;

/* Empty if the file does not have it. */
PlacementLevel placements_at(const PlacementFile *file, int zoom);

#endif
