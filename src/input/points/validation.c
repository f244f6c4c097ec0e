#include "input/points/validation.h"

#include <float.h>
#include <glib.h>
#include <math.h>

#include "base/listing.h"
#include "input/limits.h"
#include "input/values/numbers.h"
#include "input/values/numeral.h"

#define SMALLEST_BOX 0.001
#define LARGEST_BOX 100000

typedef struct {
    uint32_t count;
    uint32_t lines[LINES_LISTED];
    uint32_t off_the_globe, swappable; /* the second have a latitude that could be a longitude */
    uint32_t forced_line, forced_row;  /* of the first that is forced; the line is 0 if none is */
} SkippedRows;

static void move_cell(Strings *strings, size_t from, size_t to) {
    uint32_t *starts = buffer_items(&strings->starts, uint32_t);
    if (starts)
        starts[to] = starts[from];
}

static void move_row(Points *points, size_t from, size_t to) {
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        if (points->numbers[role])
            points->numbers[role][to] = points->numbers[role][from];
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        if (points->headers[role] && text_of_role(points, role))
            move_cell(text_of_role(points, role), from, to);
    points->row_numbers[to] = points->row_numbers[from];
    points->lines[to] = points->lines[from];
}

static void shorten(Strings *strings, size_t count) {
    strings->starts.size = MIN(strings->starts.size, count * sizeof(uint32_t));
}

static void drop_marked_rows(Points *points, const double *marks) {
    uint32_t kept = 0;
    for (uint32_t row = 0; row < points->count; row++) {
        if (isnan(marks[row]))
            continue;
        if (kept != row)
            move_row(points, row, kept);
        kept++;
    }
    points->count = kept;
    for (ColumnRole role = 0; role < COLUMN_ROLES; role++)
        if (text_of_role(points, role))
            shorten(text_of_role(points, role), kept);
}

static void note_line(SkippedRows *skipped, uint32_t line) {
    if (skipped->count < LINES_LISTED)
        skipped->lines[skipped->count] = line;
    skipped->count++;
}

static void note_skipped(SkippedRows *skipped, const Points *points, uint32_t row) {
    note_line(skipped, points->lines[row]);
    /* A row with no name has no label to force, and may be a footnote. */
    bool nameless = points->headers[COLUMN_LABEL] && !*strings_at(&points->labels, row);
    if (!skipped->forced_line && !nameless && flag_read(strings_at(&points->flags, row))) {
        skipped->forced_line = points->lines[row];
        skipped->forced_row = row;
    }
}

bool points_look_like_degrees(const Points *points) {
    uint32_t near = 0, far = 0;
    for (uint32_t row = 0; row < points->rows; row++) {
        double size = fabs(points->numbers[COLUMN_X][row]) + fabs(points->numbers[COLUMN_Y][row]);
        near += size <= 450;
        far += size > 450;
    }
    return near >= far;
}

static SkippedRows mark_rows_without_position(Points *points, uint32_t end) {
    SkippedRows skipped = {0};
    for (uint32_t row = 0; row < end; row++) {
        double *x = &points->numbers[COLUMN_X][row], y = points->numbers[COLUMN_Y][row];
        bool finite = isfinite(*x) && isfinite(y);
        if (points->geographic ? is_on_globe(*x, y) : finite) {
            /* Rounded so that 286.1 becomes exactly the -73.9 that another file would hold. */
            if (points->geographic && *x > 180)
                *x = round((*x - 360) * 1e11) / 1e11;
            continue;
        }
        note_skipped(&skipped, points, row);
        skipped.off_the_globe += finite;
        skipped.swappable += finite && is_on_globe(y, *x);
        *x = NAN;
    }
    return skipped;
}

char *describe_lines(const uint32_t *lines, uint32_t count) {
    Listing listed = {g_string_new(count == 1 ? "line " : "lines "), LINES_LISTED, 0};
    for (uint32_t i = 0; i < count; i++)
        if (listing_next(&listed))
            g_string_append_printf(listed.text, "%u", lines[i]);
    listing_end(&listed);
    return g_string_free(listed.text, FALSE);
}

static const char *hint_for(const SkippedRows *skipped) {
    if (skipped->swappable)
        return "; latitudes run from -90 to 90, so you may need to swap --x and --y";
    return skipped->off_the_globe ? "; longitudes run from -180 to 360 and latitudes from -90 to "
                                    "90, and --projection none takes any numbers"
                                  : "";
}

static bool report_skipped(const Points *points, const SkippedRows *skipped, const char *what,
                           bool strict, Reporter *reporter, Error *error) {
    const char *hint = hint_for(skipped);
    if (skipped->forced_line)
        return fail_input(error, points->source, skipped->forced_line,
                          "the forced label \"%s\" cannot be placed: its row has %s%s",
                          excerpt_of(strings_at(&points->labels, skipped->forced_row)).text, what,
                          hint);
    if (strict)
        return fail_input(error, points->source, skipped->lines[0],
                          "%u row%s %s, which --strict forbids%s", skipped->count,
                          skipped->count == 1 ? " has" : "s have", what, hint);
    if (skipped->count == points->count)
        return fail_input(
            error, points->source, skipped->lines[0],
            "no row has usable coordinates in columns \"%s\" and \"%s\": all have %s%s",
            excerpt_of(points->headers[COLUMN_X]).text, excerpt_of(points->headers[COLUMN_Y]).text,
            what, hint);
    g_autofree char *lines = describe_lines(skipped->lines, skipped->count);
    report_warning(reporter, "%s: skipped %u row%s with %s (%s)%s", points->source, skipped->count,
                   plural(skipped->count), what, lines, hint);
    return true;
}

void points_leave_out(Points *points, const double *marks) {
    points->left_out += points->count;
    drop_marked_rows(points, marks);
    points->left_out -= points->count;
}

bool points_skip(Points *points, const double *marks, const char *what, bool strict,
                 Reporter *reporter, Error *error) {
    SkippedRows skipped = {0};
    for (uint32_t i = 0; i < points->count; i++)
        if (isnan(marks[i]))
            note_skipped(&skipped, points, i);
    if (!skipped.count)
        return true;
    if (!report_skipped(points, &skipped, what, strict, reporter, error))
        return false;
    drop_marked_rows(points, marks);
    return true;
}

static bool check_box_sizes(const Points *points, ColumnRole role, Error *error) {
    const double *sizes = points->numbers[role];
    for (uint32_t i = 0; sizes && i < points->count; i++) {
        if (sizes[i] >= SMALLEST_BOX && sizes[i] <= LARGEST_BOX)
            continue;
        char size[G_ASCII_DTOSTR_BUF_SIZE];
        return fail_input(error, points->source, points->lines[i],
                          "the box size in column \"%s\" is %s; it must be from %s to %s",
                          excerpt_of(points->headers[role]).text,
                          isnan(sizes[i]) ? "missing"
                                          : g_ascii_formatd(size, sizeof size, "%.15g", sizes[i]),
                          G_STRINGIFY(SMALLEST_BOX), G_STRINGIFY(LARGEST_BOX));
    }
    return true;
}

static bool check_keys(const Points *points, Error *error) {
    if (!points->headers[COLUMN_ID])
        return true;
    Excerpt header = excerpt_of(points->headers[COLUMN_ID]);
    for (uint32_t i = 0; i < points->count; i++)
        if (!*strings_at(&points->keys, i))
            return fail_input(error, points->source, points->lines[i],
                              "the id in column \"%s\" is empty", header.text);
    size_t original, repeat;
    if (!strings_find_repeat(&points->keys, &original, &repeat))
        return fail_memory(error);
    return !repeat || fail_input(error, points->source, points->lines[repeat],
                                 "the id \"%s\" in column \"%s\" is repeated from line %u",
                                 excerpt_of(strings_at(&points->keys, repeat)).text, header.text,
                                 points->lines[original]);
}

/* An infinite priority, such as -log(0), keeps its rank but becomes safe to compute with. */
static void bound_priorities(Points *points) {
    double *priorities = points->numbers[COLUMN_PRIORITY];
    for (uint32_t i = 0; priorities && i < points->count; i++)
        if (isinf(priorities[i]))
            priorities[i] = copysign(DBL_MAX, priorities[i]);
}

static bool check_label_lengths(const Points *points, Error *error) {
    const uint32_t *starts = buffer_items(&points->labels.starts, uint32_t);
    for (uint32_t i = 0; starts && i < points->count; i++) {
        size_t room =
            (i + 1 < points->count ? starts[i + 1] : points->labels.text.size) - starts[i];
        if (room > LONGEST_LABEL && strlen(strings_at(&points->labels, i)) > LONGEST_LABEL)
            return fail_input(error, points->source, points->lines[i],
                              "the label \"%s\" is longer than the limit of %d bytes",
                              excerpt_of(strings_at(&points->labels, i)).text, LONGEST_LABEL);
    }
    return true;
}

static bool mark_summary(Points *points, uint32_t start, bool strict, Reporter *reporter,
                         Error *error) {
    SkippedRows skipped = {0};
    for (uint32_t row = start; row < points->rows; row++) {
        note_line(&skipped, points->lines[row]);
        points->numbers[COLUMN_X][row] = NAN;
    }
    return !skipped.count || report_skipped(points, &skipped, "a closing total or other summary",
                                            strict, reporter, error);
}

bool points_mark_unusable(Points *points, uint32_t summary_start, bool strict, Reporter *reporter,
                          Error *error) {
    points->count = summary_start;
    SkippedRows skipped = mark_rows_without_position(points, summary_start);
    /* So many impossible latitudes suggest swapped columns, which would misplace the other rows. */
    if (skipped.swappable >= 3 && skipped.swappable >= points->rows / 4)
        return fail_input(error, points->source, skipped.lines[0],
                          "%u values in column \"%s\" are impossible%s", skipped.swappable,
                          excerpt_of(points->headers[COLUMN_Y]).text, hint_for(&skipped));
    if (skipped.count && !report_skipped(points, &skipped, "missing or impossible coordinates",
                                         strict, reporter, error))
        return false;
    points->count = points->rows;
    return mark_summary(points, summary_start, strict, reporter, error);
}

bool points_mark_text(Points *points, ColumnRole role, bool strict, Reporter *reporter,
                      Error *error) {
    SkippedRows skipped = {0};
    bool any_left = false;
    double *x = points->numbers[COLUMN_X];
    for (uint32_t row = 0; row < points->rows; row++) {
        if (cell_is_text(points->numbers[role][row])) {
            note_skipped(&skipped, points, row);
            x[row] = NAN;
        }
        any_left = any_left || !isnan(x[row]);
    }
    g_autofree char *what = g_strdup_printf("text for a number in column \"%s\"",
                                            excerpt_of(points->headers[role]).text);
    if (!any_left)
        return fail_input(error, points->source, skipped.lines[0], "every usable row has %s", what);
    return !skipped.count || report_skipped(points, &skipped, what, strict, reporter, error);
}

bool points_keep_usable(Points *points, Error *error) {
    for (uint32_t row = 0; row < points->rows; row++)
        points->row_numbers[row] = row + 1;
    drop_marked_rows(points, points->numbers[COLUMN_X]);
    bound_priorities(points);
    return check_box_sizes(points, COLUMN_BOX_WIDTH, error) &&
           check_box_sizes(points, COLUMN_BOX_HEIGHT, error) && check_keys(points, error) &&
           check_label_lengths(points, error);
}
