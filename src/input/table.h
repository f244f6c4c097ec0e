/* A header and rows, whatever lies behind them: CSV, a sheet, GeoJSON, a GIS file or arrays. Open
 * it, choose columns by their headers and first rows, and load those. */
#ifndef TMAP_INPUT_TABLE_H
#define TMAP_INPUT_TABLE_H

#include "input/geo/crs.h"
#include "input/geo/geometry.h"
#include "input/header.h"
#include "input/source.h"

/* Ends an error about a row that could be skipped. */
#define SKIP_ADVICE "; --skip-bad-rows skips such rows"

/* The user's overrides. Zero detects everything. */
typedef struct {
    const char *encoding;
    const char *layer;      /* a sheet or layer */
    bool keeps_coordinates; /* as in the file, whatever coordinate system it names */
    char delimiter;
    char decimal_mark; /* '.' or ','; 0 decides for each column */
    HeaderChoice header;
    unsigned threads;
    bool is_ours;       /* we wrote it: it must be UTF-8, and may not stop in the middle of a row */
    bool skip_bad_rows; /* a row with too many or too few cells loses its numerals */
    bool is_basemap;    /* it prefers lines and areas to points, and none may be malformed */
    bool is_added;      /* it is not the input, so messages name its file and its settings */

    /* Each may be NULL. The first gains the features' lines and areas, and the second is called for
     * each that has any, with its row from 0. */
    Geometry *geometry;
    void (*on_shape)(void *context, size_t row, json_t *properties);
    void *context;
} TableOptions;

typedef struct Table Table;

typedef bool TableLoadFn(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines,
                         Error *error);

struct Table {
    const char *name; /* for messages */
    TableOptions options;
    Reporter *reporter;
    Source source;

    /* A reader fills in the rest. */
    Header header;
    Rows sample; /* the first rows, with the header among them if the file has it so */
    bool sample_is_all;
    char delimiter;    /* hints at the decimal mark; 0 for none */
    bool has_geometry; /* the first two columns are the features' positions */
    CrsName crs;       /* of those; empty if it is unknown, or as good as WGS 84 */
    TableLoadFn *load;
    void *reader;
    GDestroyNotify free_reader;
};

/* Reads as far as the header. "-" is standard input; `path` and `reporter` must outlive the table.
 * Call table_close either way. */
bool table_open(Table *table, const char *path, TableOptions options, Reporter *reporter,
                Error *error);
void table_close(Table *table);

/* Works once. `lines` gains the uint32_t line where each row starts; there may be no rows. The
 * caller frees the cells and lines either way. */
bool table_load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error);

static inline size_t table_width(const Table *table) {
    return strings_count(&table->header.names);
}

static inline const char *table_header(const Table *table, size_t column) {
    return strings_at(&table->header.names, column);
}

/* The sample's rows of data. */
static inline size_t table_sample_size(const Table *table) {
    return rows_count(&table->sample) - table->header.rows;
}

static inline const char *table_sample(const Table *table, size_t row, size_t column) {
    return rows_cell(&table->sample, table->header.rows + row, column);
}

/* For the readers that hold all their cells. */
typedef struct {
    size_t first_row, end_row;
    uint32_t (*line)(void *reader, size_t row);
    /* The text lasts until the next call, and is NULL if memory is short. */
    const char *(*cell)(void *reader, size_t row, size_t column, CellUse use);
} HeldCells;

bool table_sample_cells(Table *table, HeldCells cells, size_t width, CellUse use, Error *error);
bool table_load_cells(const Table *table, HeldCells cells, const ColumnLoad *loads, size_t count,
                      Buffer *lines, Error *error);

#endif
