#include "compare/label_mask.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "scene/text_boxes.h"

#define CELL_SIZE 2.0

/* A box holds the cells whose middles are in it, so boxes that share an edge share no cell. */
static size_t cell_at(double coordinate, double low, double high) {
    return (size_t)round((clamp(coordinate, low, high) - low) / CELL_SIZE);
}

typedef struct {
    size_t column, width, row, end_row;
} CellRange;

static CellRange cells_of(Rect area, Rect box) {
    size_t column = cell_at(box.left, area.left, area.right);
    return (CellRange){column, cell_at(box.right, area.left, area.right) - column,
                       cell_at(box.top, area.top, area.bottom),
                       cell_at(box.bottom, area.top, area.bottom)};
}

LabelMask label_mask_new(Rect area) {
    CellRange all = cells_of(area, area);
    return (LabelMask){area, all.width, calloc(all.width * all.end_row + 1, 1)};
}

void label_mask_free(LabelMask *mask) {
    free(mask->taken);
}

void label_mask_add(LabelMask *mask, Rect box) {
    CellRange cells = cells_of(mask->area, box);
    for (size_t row = cells.row; mask->taken && row < cells.end_row; row++)
        memset(mask->taken + row * mask->columns + cells.column, 1, cells.width);
}

static bool is_free(const LabelMask *mask, Rect box) {
    CellRange cells = cells_of(mask->area, box);
    bool vacant = mask->taken && rect_is_within(box, mask->area);
    for (size_t row = cells.row; vacant && row < cells.end_row; row++)
        vacant = !memchr(mask->taken + row * mask->columns + cells.column, 1, cells.width);
    return vacant;
}

bool label_mask_find_space(LabelMask *mask, Rect *box) {
    static const double DOWN[] = {0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2, -2, 2.5, -2.5, 3, -3, 4, -4};
    static const double ACROSS[] = {0, 0.5, -0.5, 1, -1};
    for (size_t i = 0; i < G_N_ELEMENTS(DOWN); i++) {
        for (size_t k = 0; k < G_N_ELEMENTS(ACROSS); k++) {
            double dx = ACROSS[k] * rect_width(*box), dy = DOWN[i] * rect_height(*box);
            Rect moved = rect_moved(*box, (Point){dx, dy});
            if (is_free(mask, moved)) {
                label_mask_add(mask, *box = moved);
                return true;
            }
        }
    }
    return false;
}
