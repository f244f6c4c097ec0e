/* Reads any bytes as a file of points. The first few choose options: "000000" is the defaults. */
#include <math.h>

#include "fuzz/fuzz.h"
#include "input/points/points.h"
#include "input/values/numbers.h"

enum { OPTION_BYTES = 6 };

/* Takes the next of `count` choices out of `choices`. */
static size_t choose(size_t *choices, size_t count) {
    size_t choice = *choices % count;
    *choices /= count;
    return choice;
}

static ReadOptions options_from(const uint8_t *bytes) {
    static const char *const ENCODINGS[] = {NULL, "UTF-8", "UTF-16LE", "CP1252", "SHIFT_JIS"};
    static const char *const COLUMNS[] = {NULL, "#1", "#2", "#3", "#4", "name"};
    static const char DELIMITERS[] = {0, ',', ';', '\t', '|'};
    static const char DECIMAL_MARKS[] = {0, '.', ','};
    size_t choices = 0;
    for (size_t i = 0; i < OPTION_BYTES; i++)
        choices = choices << 8 | (bytes[i] ^ (size_t)'0');

    ReadOptions options = {0};
    options.table.encoding = ENCODINGS[choose(&choices, G_N_ELEMENTS(ENCODINGS))];
    options.table.delimiter = DELIMITERS[choose(&choices, sizeof DELIMITERS)];
    options.table.header = (HeaderChoice)choose(&choices, 3);
    options.table.decimal_mark = DECIMAL_MARKS[choose(&choices, sizeof DECIMAL_MARKS)];
    options.strict = choose(&choices, 2);
    size_t view = choose(&choices, 3);
    options.must_be_geographic = view == 1;
    options.never_geographic = view == 2;
    for (size_t role = 0; role <= COLUMN_BOX_WIDTH; role++)
        options.columns[role] = COLUMNS[choose(&choices, G_N_ELEMENTS(COLUMNS))];
    options.columns[COLUMN_BOX_HEIGHT] = options.columns[COLUMN_BOX_WIDTH];
    for (size_t role = COLUMN_Z; role < COLUMN_ROLES; role++)
        options.columns[role] = COLUMNS[choose(&choices, G_N_ELEMENTS(COLUMNS))];
    return options;
}

/* What the later steps rely on. */
static void check_point(const Points *points, size_t i) {
    double x = points->numbers[COLUMN_X][i], y = points->numbers[COLUMN_Y][i];
    g_assert(isfinite(x) && isfinite(y));
    g_assert(!points->geographic || fabs(y) <= 90);
    g_assert(points->row_numbers[i] > (i ? points->row_numbers[i - 1] : 0));
    g_assert(points->row_numbers[i] <= points->rows);
    g_assert(points->lines[i] >= (i ? points->lines[i - 1] : 1));
    g_assert(g_utf8_validate(strings_at(&points->keys, i), -1, NULL));
    g_assert(g_utf8_validate(strings_at(&points->categories, i), -1, NULL));
    g_assert(g_utf8_validate(strings_at(&points->flags, i), -1, NULL));
    for (int role = COLUMN_Z; role <= COLUMN_TEXT_SIZE; role++)
        g_assert(!points->headers[role] || !cell_is_text(points->numbers[role][i]));
    const char *label = strings_at(&points->labels, i);
    g_assert(g_utf8_validate(label, -1, NULL));
    for (; *label; label++)
        g_assert(*label == '\n' || !g_ascii_iscntrl(*label));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size < OPTION_BYTES)
        return 0;
    ReadOptions options = options_from(bytes);
    options.path = fuzz_file(0, span_after((Span){(const char *)bytes, size}, OPTION_BYTES));
    Points points = {0};
    Error error = {0};
    if (points_read(&points, &options, fuzz_reporter(), &error)) {
        g_assert(points.count > 0);
        for (size_t i = 0; i < points.count; i++)
            check_point(&points, i);
    } else {
        fuzz_check_error(&error, options.path);
    }
    points_free(&points);
    return 0;
}
