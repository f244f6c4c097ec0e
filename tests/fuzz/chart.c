/* Reads a table as a chart with a row test, a format, ticks, a range and a line. The first byte
 * picks the scale of x. Form feeds follow each of those five texts, which may be empty. */
#include <math.h>

#include "fuzz/fuzz.h"
#include "input/filter/row_test.h"
#include "scene/chart/line_spec.h"
#include "view/axis_options.h"
#include "view/view.h"

enum { TEST, FORMAT, TICKS, RANGE, LINE, TEXTS };

/* The options refuse the others before any data is read. */
static bool is_accepted(int which, const char *text) {
    if (!*text || !g_utf8_validate(text, -1, NULL))
        return false;
    if (which == TEST) {
        RowTest test;
        bool read = row_test_read(&test, text);
        row_test_free(&test);
        return read;
    }
    if (which == TICKS) {
        g_autoptr(GPtrArray) list = tick_list_read(text);
        return list != NULL;
    }
    if (which == FORMAT)
        return tick_format_read(&(TickFormat){0}, text) || is_date_pattern(text);
    return which == RANGE ? axis_range_read((AxisValue[2]){0}, text)
                          : line_spec_read(&(LineSpec){0}, text);
}

static void check_line(const char *text) {
    LineSpec spec;
    line_spec_read(&spec, text);
    g_assert(isfinite(spec.slope) && isfinite(spec.offset));
    g_assert(spec.kind == LINE_OF_Y || spec.slope == 0);
    g_assert(!spec.caption || g_utf8_validate(spec.caption, -1, NULL));
}

static double measure(const char *text, const void *context G_GNUC_UNUSED) {
    return 6.0 * (double)strlen(text);
}

static void check_ticks(const View *view, const Points *points, ScaleKind scale) {
    const ChartAxis *axis = &view->axes[0];
    TickRequest request = {.scale = scale,
                           .unit = points->times[0] == TIME_DATE ? TICKS_OF_DAYS
                                   : points->times[0]            ? TICKS_OF_CLOCK
                                                                 : TICKS_OF_REALS,
                           .range = {axis_from_page(view->across, view->frame.left),
                                     axis_from_page(view->across, view->frame.right)},
                           .length = rect_width(view->frame),
                           .spacing = 50,
                           .measure = measure,
                           .format = axis->format};
    static Ticks ticks;
    if (axis->ticks)
        ticks_take(&ticks, &request, (GivenTick *)(void *)axis->ticks->data, axis->ticks->len);
    else
        ticks_choose(&ticks, &request);
    for (const Tick *tick = ticks.items; tick < ticks.items + ticks.count; tick++) {
        g_assert(tick->value >= request.range.low && tick->value <= request.range.high);
        g_assert(g_utf8_validate(tick_text(tick), -1, NULL));
    }
}

static void check_view(Points *points, char *const *texts, ScaleKind scale) {
    ViewOptions options = {.kind = VIEW_CHART,
                           .chart = {.scales = {scale},
                                     .formats = {texts[FORMAT]},
                                     .ticks = {texts[TICKS]},
                                     .ranges = {texts[RANGE]}}};
    View view;
    Error error = {0};
    if (view_init(&view, &options, points, fuzz_reporter(), &error) &&
        view_fit(&view, (Size){600, 400}, (Insets){50, 10, 10, 30}, 11, 0, &error))
        check_ticks(&view, points, scale);
    else
        fuzz_check_error(&error, NULL);
    view_free(&view);
}

static void check_table(Span table, char *const *texts, ScaleKind scale) {
    RowTests tests = {(const char *const *)&texts[TEST], texts[TEST] != NULL};
    ReadOptions options = {.path = fuzz_file(0, table),
                           .columns = {"#1", "#2"},
                           .never_geographic = true,
                           .allows_categories = true,
                           .table = {.skip_bad_rows = true}};
    *(table.size % 2 ? &options.label_where : &options.where) = tests;
    Points points;
    Error error = {0};
    if (points_read(&points, &options, fuzz_reporter(), &error)) {
        g_assert(points.count > 0 && points.count + points.left_out <= points.rows);
        g_assert(points.row_numbers[points.count - 1] <= points.rows);
        check_view(&points, texts, scale);
    } else {
        fuzz_check_error(&error, NULL);
    }
    points_free(&points);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!size)
        return -1;
    Span rest = {(const char *)bytes + 1, size - 1};
    char *texts[TEXTS];
    for (int i = 0; i < TEXTS; i++) {
        Span part = fuzz_next_part(&rest);
        texts[i] = g_strndup(part.bytes, part.size);
        if (!is_accepted(i, texts[i]))
            g_clear_pointer(&texts[i], g_free);
    }
    if (texts[LINE])
        check_line(texts[LINE]);
    check_table(rest, texts, (ScaleKind)((bytes[0] ^ '0') % (SCALE_NEGLOG + 1)));
    for (int i = 0; i < TEXTS; i++)
        g_free(texts[i]);
    return 0;
}
