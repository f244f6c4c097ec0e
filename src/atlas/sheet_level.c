#include "atlas/sheet_level.h"

bool sheet_cutter_init(SheetCutter *cutter, const Atlas *atlas, const Level *whole) {
    uint32_t count = whole->view->count;
    *cutter = (SheetCutter){.atlas = atlas,
                            .whole = whole,
                            .label_numbers = calloc(count, sizeof *cutter->label_numbers),
                            .labelled = calloc(count, sizeof *cutter->labelled)};
    for (uint32_t i = 0; cutter->label_numbers && i < whole->label_count; i++)
        if (!whole->labels[i].of_shape)
            cutter->label_numbers[whole->labels[i].point] = i + 1;
    return cutter->label_numbers && cutter->labelled;
}

void sheet_cutter_free(SheetCutter *cutter) {
    free(cutter->label_numbers);
    free(cutter->labelled);
    buffer_free(&cutter->numbers);
    buffer_free(&cutter->labels);
}

static int compare_numbers(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

/* Lists the numbers of the labels that are whole on the sheet, most important first. */
static void choose_labels(SheetCutter *cutter, unsigned sheet, const Buffer *points) {
    const Level *whole = cutter->whole;
    cutter->numbers.size = 0;
    for (size_t i = 0; i < buffer_count(points, uint32_t); i++) {
        uint32_t point = buffer_items(points, uint32_t)[i], number = cutter->label_numbers[point];
        bool shown = number && atlas_shows(cutter->atlas, sheet, whole->labels[number - 1].box);
        cutter->labelled[point] = shown ? whole->labelled[point] : 0;
        if (shown)
            buffer_push(&cutter->numbers, number);
    }
    for (uint32_t number = 1; number <= whole->label_count; number++) {
        const Label *label = &whole->labels[number - 1];
        if (label->of_shape &&
            atlas_shows(cutter->atlas, sheet, rect_union(label->box, rect_at(label->at))))
            buffer_push(&cutter->numbers, number);
    }
    if (cutter->numbers.size)
        qsort(cutter->numbers.bytes, buffer_count(&cutter->numbers, uint32_t), sizeof(uint32_t),
              compare_numbers);
}

bool sheet_cutter_cut(SheetCutter *cutter, unsigned sheet, Level *level) {
    const Buffer *points = &cutter->atlas->sheets[sheet - 1].points;
    Point shift = atlas_shift(cutter->atlas, sheet);
    choose_labels(cutter, sheet, points);
    cutter->labels.size = 0;
    for (size_t i = 0; i < buffer_count(&cutter->numbers, uint32_t); i++) {
        Label label = cutter->whole->labels[buffer_items(&cutter->numbers, uint32_t)[i] - 1];
        label.at = (Point){label.at.x + shift.x, label.at.y + shift.y};
        label.box = rect_moved(label.box, shift);
        buffer_push(&cutter->labels, label);
    }
    *level = *cutter->whole;
    level->canvas = atlas_canvas(cutter->atlas, sheet);
    level->labels = buffer_items(&cutter->labels, Label);
    level->label_count = (uint32_t)buffer_count(&cutter->labels, Label);
    level->labelled = cutter->labelled;
    level->points = buffer_items(points, uint32_t);
    level->point_count = (uint32_t)buffer_count(points, uint32_t);
    level->cell = (Size){0, 0}; /* the trellis starts at the canvas's corner, not the sheet's */
    return !cutter->numbers.failed && !cutter->labels.failed;
}
