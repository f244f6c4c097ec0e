/* Workbooks through Gnumeric's ssconvert. Its XML gives the sheets and their layout, but not what
 * a formula comes to, so the cells are asked for as CSV. */
#ifndef TMAP_INPUT_SHEET_WORKBOOK_H
#define TMAP_INPUT_SHEET_WORKBOOK_H

#include "input/file_kinds.h"
#include "input/layers.h"
#include "input/rows.h"

/* Both from 0. */
typedef struct {
    uint32_t row, column;
} CellPlace;

typedef struct {
    CellPlace first, last;
} CellRange;

typedef struct {
    LayerHeading heading; /* a hidden sheet has less merit */
    bool is_hidden, has_formulas;
    bool is_volatile;      /* a formula gives another value each time */
    CellPlace last;        /* the last row and the last column with a cell */
    uint32_t formatted[2]; /* the first column with a format of numbers, and past the last */
    GArray *digit_texts;   /* of CellPlace, in reading order: text that may look like a number */
    GArray *merges;        /* of CellRange */
    GHashTable *misread_columns; /* to the first row, both from 1 */
} Sheet;

typedef struct {
    const Source *source;
    FileKind kind;
    uint64_t most_memory;
    GPtrArray *sheets; /* of Sheet */
} Workbook;

/* Call workbook_free either way. */
bool workbook_open(Workbook *workbook, const Source *source, const FileIdentity *identity,
                   Error *error);
void workbook_free(Workbook *workbook);

/* Fills the workbook's sheets from what ssconvert prints. workbook_open calls it. */
bool workbook_read_layout(Workbook *workbook, Span xml, const char *messages, Error *error);

/* The sheet's cells, as values or as the formats show them. A row's line is its number. Only the
 * formatted columns are shown. The caller frees the rows either way. */
bool workbook_read_cells(const Workbook *workbook, const Sheet *sheet, bool as_shown, Rows *rows,
                         Error *error);

/* Such as "B12", to g_free. */
char *cell_name(CellPlace place);

#endif
