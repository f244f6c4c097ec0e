/* The first rows of a file as one delimiter splits them, and what their cells look like. */
#ifndef TMAP_TABLE_SURVEY_H
#define TMAP_TABLE_SURVEY_H

#include "table/decoder.h"

typedef struct {
    size_t first, count; /* of the survey's cells */
    long line;
} SurveyRow;

typedef struct {
    char delimiter;
    Strings cells;      /* tidied */
    Buffer rows;        /* SurveyRow; empty rows are left out */
    size_t usual_count; /* of cells in a row */
    bool broken;        /* the rows end at `error` */
    Error error;
} Survey;

/* `text` is what the decoder has given so far, from `line` on. */
void survey_take(Survey *survey, char delimiter, Span text, long line, const Decoder *decoder);
void survey_free(Survey *survey);

static inline size_t survey_size(const Survey *survey) {
    return buffer_count(&survey->rows, SurveyRow);
}

static inline SurveyRow survey_row(const Survey *survey, size_t row) {
    return buffer_items(&survey->rows, SurveyRow)[row];
}

/* "" beyond the end of the row. */
const char *survey_cell(const Survey *survey, size_t row, size_t column);

/* How much the rows look like a table of points, from 0 to 4. */
double survey_merit(const Survey *survey);

/* A cell's kind is judged by its shape alone. A pair is two coordinates. */
typedef enum { CELL_MISSING, CELL_TEXT, CELL_NUMBER, CELL_PAIR } CellKind;

CellKind cell_kind(Span cell);
bool is_year(Span cell);

#endif
