/* A file of named points, read into parallel arrays. */
#ifndef TMAP_INPUT_POINTS_POINTS_H
#define TMAP_INPUT_POINTS_POINTS_H

#include "base/report.h"
#include "input/arrays.h"
#include "input/values/numbers.h"

typedef enum {
    COLUMN_X,
    COLUMN_Y,
    COLUMN_LABEL,
    COLUMN_PRIORITY,
    COLUMN_ID,
    COLUMN_BOX_WIDTH,
    COLUMN_BOX_HEIGHT,
    COLUMN_Z,
    COLUMN_SIZE,
    COLUMN_TEXT_SIZE,
    COLUMN_COLOUR,
    COLUMN_FORCE,
    COLUMN_MIN_ZOOM,
    COLUMN_SERIES,
    COLUMN_SHORT_LABEL,
    COLUMN_SHAPE,
    COLUMN_TOP_GROUP,
    COLUMN_ROLES
} ColumnRole;

/* Tests of rows, such as "p<0.05", which must all hold. */
typedef struct {
    const char *const *texts;
    size_t count;
} RowTests;

typedef struct {
    const char *path;     /* "-" is standard input */
    const Arrays *arrays; /* if set, in place of the file, and then nothing is guessed */
    /* A name or "#N". NULL guesses x, y, label and priority, and leaves the others out. */
    const char *columns[COLUMN_ROLES];
    bool must_be_geographic; /* a map was asked for, so x and y are degrees whatever their names */
    bool never_geographic;   /* a chart or page was asked for */
    bool allows_categories;  /* x and y may be columns of text */
    bool as_categories[2];   /* and are, whatever they hold */
    bool is_nameless;        /* neither a label nor a priority is guessed */
    TableOptions table;
    bool strict; /* a row that would be skipped is an error */
    RowTests where, label_where;
} ReadOptions;

typedef struct {
    const char *source;          /* the path, or "standard input", for messages */
    uint32_t rows;               /* data rows in the file */
    uint32_t left_out;           /* of those, by --where */
    uint32_t count;              /* usable ones, which the arrays hold in file order */
    bool geographic;             /* x is longitude and y is latitude */
    char *crs;                   /* of x and y, if the file names one other than WGS 84 */
    char *headers[COLUMN_ROLES]; /* NULL for a role that has no column */
    TimeKind times[2];           /* x or y holds days, since 1970 or since midnight */
    Strings axis_names[2];       /* where x or y holds categories, those of 1, 2, 3... */
    NumberUnit units[3];         /* of x, y and z */
    /* By role; NULL for text and absent columns. NaN is a missing value, never of x, y or a box. */
    double *numbers[COLUMN_ROLES];
    Strings labels;     /* trimmed, with no control character but '\n' */
    Strings keys;       /* the id column */
    Strings categories; /* the colour column, which has numbers too if all its cells are */
    Strings shapes;     /* the shape column */
    Strings flags;      /* the force column */
    Strings short_labels, top_groups;
    Strings series;        /* the column that connects points */
    uint32_t *row_numbers; /* among the data rows, from 1 */
    uint32_t *lines;       /* where each row starts in the file, from 1 */
    uint8_t *unnamed_rows; /* by data row; NULL without --label-where */
    Geometry geometry;     /* a row that is a line or an area has a place on it for x and y */
} Points;

/* Given boxes need no names, unless the file has a column of them. */
static inline bool point_has_name(const Points *points, uint32_t point) {
    return points->headers[COLUMN_LABEL] ? *strings_at(&points->labels, point) != '\0'
                                         : points->headers[COLUMN_BOX_WIDTH] != NULL;
}

static inline bool points_have_shapes(const Points *points) {
    return points->geometry.rows.size > 0;
}

static inline RowShape point_shape(const Points *points, uint32_t point) {
    return geometry_of_row(&points->geometry, points->row_numbers[point] - 1);
}

static inline bool fails_label_where(const Points *points, uint32_t point) {
    return points->unnamed_rows && points->unnamed_rows[points->row_numbers[point] - 1];
}

/* The strings that keep a role's cells; NULL for the roles that hold numbers. */
static inline Strings *text_of_role(Points *points, ColumnRole role) {
    Strings *texts[COLUMN_ROLES] = {
        [COLUMN_LABEL] = &points->labels,      [COLUMN_ID] = &points->keys,
        [COLUMN_COLOUR] = &points->categories, [COLUMN_FORCE] = &points->flags,
        [COLUMN_SERIES] = &points->series,     [COLUMN_SHORT_LABEL] = &points->short_labels,
        [COLUMN_SHAPE] = &points->shapes,      [COLUMN_TOP_GROUP] = &points->top_groups};
    return texts[role];
}

/* Reports guessed columns and skipped rows. Fails if none is usable. Call points_free either way.
 */
bool points_read(Points *points, const ReadOptions *options, Reporter *reporter, Error *error);
void points_free(Points *points);

#endif
