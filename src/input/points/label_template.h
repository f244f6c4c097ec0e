/* A --label such as "{name} {ele} m", which joins columns. */
#ifndef TMAP_INPUT_POINTS_LABEL_TEMPLATE_H
#define TMAP_INPUT_POINTS_LABEL_TEMPLATE_H

#include "input/columns.h"

enum { MOST_FIELDS = 8 };

typedef struct {
    unsigned count; /* of fields; 0 if the label is a column */
    char **pieces;  /* the texts around the fields, with the fields' names between them */
    Strings cells[MOST_FIELDS];
    ColumnLoad loads[MOST_FIELDS];
} LabelTemplate;

/* It must be all 0, and must not be moved. `label` may be NULL. Call label_template_free either
 * way. */
bool label_template_init(LabelTemplate *template, const Table *table, const char *label,
                         Error *error);
void label_template_free(LabelTemplate *template);

/* Once its cells are loaded, replaces the labels. False if memory is short. */
bool label_template_fill(LabelTemplate *template, Strings *labels);

#endif
