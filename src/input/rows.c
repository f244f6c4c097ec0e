#include "input/rows.h"

#include <glib.h>

static bool ends_with_line(const Rows *rows, long line) {
    return rows_count(rows) && row_at(rows, rows_count(rows) - 1).line == line;
}

bool rows_add_cell(Rows *rows, long line, size_t column, Span cell) {
    if (!cell.size)
        return true;
    if (!ends_with_line(rows, line)) {
        Row row = {.first = strings_count(&rows->cells), .line = line};
        buffer_push(&rows->rows, row);
        if (rows->rows.failed)
            return false;
    }
    size_t index = row_at(rows, rows_count(rows) - 1).first + column;
    while (strings_count(&rows->cells) < index)
        if (!strings_add(&rows->cells, "", 0))
            return false;
    return strings_add(&rows->cells, cell.bytes, cell.size);
}

void rows_end_row(Rows *rows, long line, size_t width) {
    if (ends_with_line(rows, line))
        buffer_items(&rows->rows, Row)[rows_count(rows) - 1].width = width;
}

/* The commonest. Wider rows count more, or many titles could outweigh a short table. */
static size_t find_usual_width(const Rows *rows) {
    size_t usual = 1, most = 0;
    for (size_t i = 0; i < rows_count(rows); i++) {
        size_t width = row_at(rows, i).width, weight = 0;
        for (size_t k = i; k < rows_count(rows) && width != usual; k++)
            weight += row_at(rows, k).width == width ? MIN(width - 1, 2) : 0;
        if (weight > most) {
            most = weight;
            usual = width;
        }
    }
    return usual;
}

void rows_finish_sample(Rows *rows) {
    size_t count = rows_count(rows);
    if (count && !row_at(rows, count - 1).width) {
        rows->cells.starts.size = row_at(rows, count - 1).first * sizeof(uint32_t);
        rows->rows.size -= sizeof(Row);
    }
    rows->usual_width = find_usual_width(rows);
    strings_plain_spaces(&rows->cells);
    strings_tidy(&rows->cells);
}

void rows_free(Rows *rows) {
    strings_free(&rows->cells);
    buffer_free(&rows->rows);
}

const char *rows_cell(const Rows *rows, size_t row, size_t column) {
    size_t index = row_at(rows, row).first + column;
    size_t end =
        row + 1 < rows_count(rows) ? row_at(rows, row + 1).first : strings_count(&rows->cells);
    return index < end ? strings_at(&rows->cells, index) : "";
}
