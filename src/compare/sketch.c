#include "compare/sketch.h"

#include <inttypes.h>

#include "base/random.h"
#include "compare/match.h"
#include "input/cells.h"

enum { WORD_DIGITS = 8, CELL_DIGITS = 3 * WORD_DIGITS };

static uint64_t mixed(uint64_t hash, uint64_t more) {
    return random_next(&(Random){hash ^ more});
}

RowHash row_hash(const Placement *row) {
    return (RowHash){(uint32_t)hash_text(*row->key ? row->key : row->label),
                     (uint32_t)mixed(mixed(0, number_bits(row->data.x)), number_bits(row->data.y))};
}

static uint64_t spread(RowHash row) {
    return mixed((uint64_t)row.name << 32, row.place);
}

void sketch_toggle(Sketch *sketch, RowHash row) {
    enum { PART = SKETCH_CELLS / SKETCH_PARTS };
    uint64_t hash = spread(row);
    for (unsigned part = 0; part < SKETCH_PARTS; part++) {
        size_t cell = part * PART + (hash >> (32 + 8 * part)) % PART;
        sketch->cells[cell].name ^= row.name;
        sketch->cells[cell].place ^= row.place;
        sketch->cells[cell].check ^= (uint32_t)hash;
    }
}

/* A cell that holds one row alone has that row's check. */
bool sketch_take(Sketch *sketch, RowHash *row) {
    for (int cell = 0; cell < SKETCH_CELLS; cell++) {
        *row = (RowHash){sketch->cells[cell].name, sketch->cells[cell].place};
        if (sketch->cells[cell].check == (uint32_t)spread(*row)) {
            sketch_toggle(sketch, *row);
            return true;
        }
    }
    return false;
}

bool sketch_is_empty(const Sketch *sketch) {
    return memcmp(sketch, &(Sketch){0}, sizeof *sketch) == 0;
}

void sketch_append(GString *text, const Sketch *sketch, size_t count) {
    g_string_append_printf(text, "%zu:", count);
    for (int cell = 0; cell < SKETCH_CELLS; cell++)
        g_string_append_printf(text, "%08" PRIx32 "%08" PRIx32 "%08" PRIx32,
                               sketch->cells[cell].name, sketch->cells[cell].place,
                               sketch->cells[cell].check);
}

static uint32_t word_at(const char *digits) {
    uint32_t word = 0;
    for (int i = 0; i < WORD_DIGITS; i++)
        word = word << 4 | (uint32_t)g_ascii_xdigit_value(digits[i]);
    return word;
}

size_t sketch_toggle_text(Sketch *sketch, const char *text) {
    char *digits;
    uint64_t count = g_ascii_strtoull(text, &digits, 10);
    if (*digits++ != ':' || strspn(digits, "0123456789abcdef") != SKETCH_CELLS * CELL_DIGITS)
        return 0;
    for (int cell = 0; cell < SKETCH_CELLS; cell++, digits += CELL_DIGITS) {
        sketch->cells[cell].name ^= word_at(digits);
        sketch->cells[cell].place ^= word_at(digits + WORD_DIGITS);
        sketch->cells[cell].check ^= word_at(digits + 2 * WORD_DIGITS);
    }
    return MIN(count, UINT32_MAX);
}
