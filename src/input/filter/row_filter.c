#include "input/filter/row_filter.h"

#include <glib.h>
#include <stdlib.h>

#include "input/columns.h"

static bool open_test(ColumnTest *test, const Table *table, const Roles *roles, Error *error) {
    if (!row_test_read(&test->test, test->text))
        return fail_argument(error, "%s '%s' is not a test", test->option, test->text);
    if (!column_find(table, test->test.column, &test->index, error))
        return false;
    test->axis = test->index == roles->columns[COLUMN_X]   ? COLUMN_X
                 : test->index == roles->columns[COLUMN_Y] ? COLUMN_Y
                                                           : COLUMN_ROLES;
    if (test->axis <= COLUMN_Y)
        test->column = roles_axis_column(roles, test->axis);
    test->column.file = table->name;
    test->column.header = table_header(table, test->index);
    test->column.cells = &test->cells;
    return true;
}

bool row_filter_init(RowFilter *filter, const ReadOptions *options, const Table *table,
                     const Roles *roles, Error *error) {
    size_t where = options->where.count, count = where + options->label_where.count;
    *filter = (RowFilter){.options = options,
                          .tests = g_new0(ColumnTest, count),
                          .count = count,
                          .where_count = where};
    for (size_t i = 0; i < count; i++) {
        ColumnTest *test = &filter->tests[i];
        test->option = i < where ? "--where" : "--label-where";
        test->text = i < where ? options->where.texts[i] : options->label_where.texts[i - where];
        if (!open_test(test, table, roles, error))
            return false;
    }
    return true;
}

void row_filter_free(RowFilter *filter) {
    for (size_t i = 0; i < filter->count; i++) {
        row_test_free(&filter->tests[i].test);
        strings_free(&filter->tests[i].cells);
        free(filter->tests[i].values);
    }
    g_free(filter->tests);
    g_free(filter->loads);
    free(filter->row_numbers);
}

bool row_filter_load(RowFilter *filter, Table *table, const ColumnLoad *loads, size_t count,
                     Buffer *lines, Error *error) {
    filter->load_count = count;
    filter->loads = g_new(ColumnLoad, count + filter->count);
    for (size_t i = 0; i < count; i++)
        filter->loads[i] = loads[i];
    for (size_t i = 0; i < filter->count; i++)
        filter->loads[count + i] =
            (ColumnLoad){filter->tests[i].index, &filter->tests[i].cells, USE_VALUE};
    return table_load(table, filter->loads, count + filter->count, lines, error);
}

/* Text cannot pass a comparison, but it may have been meant to, as "<0.001" is. */
static bool report_unreadable(const ColumnTest *test, const uint8_t *results, bool strict,
                              Reporter *reporter, Error *error) {
    size_t count = 0, first = 0;
    for (size_t row = test->column.count; test->test.ordered && row-- > 0;) {
        if (results[row] == ROW_UNREADABLE && cell_is_text(test->values[row])) {
            first = row;
            count++;
        }
    }
    if (!count)
        return true;
    Excerpt cell = excerpt_of(strings_at(&test->cells, first));
    if (strict)
        return fail_input(error, test->column.file, test->column.lines[first],
                          "%s '%s' cannot compare the text \"%s\", which --strict forbids",
                          test->option, test->text, cell.text);
    report_warning(reporter,
                   "%s: %s '%s' fails on %zu row%s with text to compare (\"%s\" on line %u)",
                   test->column.file, test->option, test->text, count, plural(count), cell.text,
                   test->column.lines[first]);
    return true;
}

/* Lists go first, so that the rows which they rule out cannot spoil a comparison. Leaves only
 * ROW_PASSES and ROW_FAILS. */
static bool apply_tests(const RowFilter *filter, size_t first, size_t end, uint8_t *results,
                        uint32_t *passed, Reporter *reporter, Error *error) {
    for (int ordered = 0; ordered < 2; ordered++)
        for (size_t i = first; i < end; i++)
            if (filter->tests[i].test.ordered == ordered &&
                !column_test_apply(&filter->tests[i], results, reporter, error))
                return false;
    for (size_t i = first; i < end; i++)
        if (!report_unreadable(&filter->tests[i], results, filter->options->strict, reporter,
                               error))
            return false;
    *passed = 0;
    for (size_t row = 0; row < filter->tests->column.count; row++) {
        results[row] = results[row] == ROW_PASSES ? ROW_PASSES : ROW_FAILS;
        *passed += results[row] == ROW_PASSES;
    }
    return true;
}

static void keep_cells(Strings *cells, const uint8_t *results, uint32_t rows) {
    uint32_t *starts = buffer_items(&cells->starts, uint32_t);
    const char *cell = cells->text.bytes;
    size_t size = 0, kept = 0;
    for (uint32_t row = 0; row < rows; row++) {
        size_t length = strlen(cell) + 1;
        if (results[row] == ROW_PASSES) {
            memmove(cells->text.bytes + size, cell, length);
            if (starts)
                starts[kept++] = (uint32_t)size;
            size += length;
        }
        cell += length;
    }
    cells->text.size = size;
    cells->starts.size = kept * sizeof *starts;
}

static bool keep_rows(RowFilter *filter, Points *points, const uint8_t *results, uint32_t passed,
                      Reporter *reporter, Error *error) {
    if (!passed)
        return fail_input(error, points->source, 0, "--where leaves out every row");
    points->left_out = points->rows - passed;
    if (!points->left_out)
        return true;
    if (!filter->options->table.is_added)
        report_note(reporter, "--where keeps %u of %u rows and leaves out %u", passed, points->rows,
                    points->left_out);
    filter->row_numbers = malloc(passed * sizeof *filter->row_numbers);
    if (!filter->row_numbers)
        return fail_memory(error);
    for (size_t i = 0; i < filter->load_count; i++)
        keep_cells(filter->loads[i].cells, results, points->rows);
    for (uint32_t row = 0, kept = 0; row < points->rows; row++) {
        if (results[row] == ROW_PASSES) {
            points->lines[kept] = points->lines[row];
            filter->row_numbers[kept++] = row + 1;
        }
    }
    points->rows = passed;
    return true;
}

static bool mark_unnamed_rows(const RowFilter *filter, Points *points, const uint8_t *results,
                              Reporter *reporter, Error *error) {
    if (filter->count == filter->where_count)
        return true;
    points->unnamed_rows = malloc(points->rows);
    if (!points->unnamed_rows)
        return fail_memory(error);
    memcpy(points->unnamed_rows, results, points->rows);
    uint32_t passed = 0;
    if (!apply_tests(filter, filter->where_count, filter->count, points->unnamed_rows, &passed,
                     reporter, error))
        return false;
    if (!passed && memchr(results, ROW_PASSES, points->rows))
        report_warning(reporter, "no row passes --label-where");
    return true;
}

bool row_filter_apply(RowFilter *filter, Points *points, DecimalMarkHints hints, Reporter *reporter,
                      Error *error) {
    if (!filter->count)
        return true;
    for (ColumnTest *test = filter->tests; test < filter->tests + filter->count; test++) {
        test->column.lines = points->lines;
        test->column.count = points->rows;
        test->column.hints = hints;
    }
    uint8_t *results = calloc(points->rows, 1);
    if (!results)
        return fail_memory(error);
    uint32_t passed = 0;
    bool applied = apply_tests(filter, 0, filter->where_count, results, &passed, reporter, error) &&
                   mark_unnamed_rows(filter, points, results, reporter, error) &&
                   keep_rows(filter, points, results, passed, reporter, error);
    free(results);
    return applied;
}

void row_filter_renumber(const RowFilter *filter, Points *points) {
    for (uint32_t point = 0; filter->row_numbers && point < points->count; point++)
        points->row_numbers[point] = filter->row_numbers[points->row_numbers[point] - 1];
    points->rows += points->left_out;
}
