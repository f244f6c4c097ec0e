#include "view/chart_axes.h"

#include <math.h>

#include "view/axis_options.h"

typedef struct {
    ChartAxis *result;
    const ChartOptions *chart;
    const Points *points;
    int axis;
    char name;
    ScaleKind scale;
    Error *error;
} AxisSetup;

static bool holds_p_values(const AxisSetup *setup) {
    for (uint32_t i = 0; i < setup->points->count; i++)
        if (setup->points->numbers[setup->axis][i] > 1)
            return false;
    return true;
}

/* Checks that the value suits the axis, and projects it. A date axis also takes a year. */
static bool project_value(const AxisSetup *setup, const char *option, AxisValue given,
                          double *projected) {
    char name = setup->name;
    TimeKind kind = setup->points->times[setup->axis];
    if (kind == TIME_DATE && !given.kind && given.value >= 1000 && given.value <= 9999 &&
        given.value == floor(given.value)) {
        char year[16];
        g_snprintf(year, sizeof year, "%d-01-01", (int)given.value);
        axis_value_read(&given, year);
    }
    TimeWords words = TIME_WORDS[kind];
    if (kind != given.kind)
        return fail_argument(setup->error, "%c holds %s, so --%c-%s needs %s, as in %s,%s", name,
                             words.noun, name, option, words.noun, words.example, words.later);
    if (setup->scale == SCALE_NEGLOG &&
        (given.value <= 0 || (given.value > 1 && holds_p_values(setup))))
        return fail_argument(setup->error,
                             "--%c-%s is in the data's units, so on neglog it takes p-values above "
                             "0: for 0 and 50 on the axis, give 1e-50,1",
                             name, option);
    *projected = scale_project(setup->scale, given.value);
    return !isnan(*projected) || fail_argument(setup->error,
                                               "--%c-%s is in the data's units, and on a "
                                               "logarithmic axis must be above 0, as in 1,1000",
                                               name, option);
}

static bool read_range(const AxisSetup *setup) {
    const char *text = setup->chart->ranges[setup->axis];
    AxisValue ends[2];
    if (!text || !axis_range_read(ends, text))
        return true;
    if (setup->result->category_count)
        return fail_argument(setup->error,
                             "%c holds categories, which have no range; leave out --%c-range",
                             setup->name, setup->name);
    bool turned = scale_is_reversed(setup->scale);
    Range *limits = &setup->result->limits;
    for (int end = 0; end < 2; end++)
        if (!isnan(ends[end].value) &&
            !project_value(setup, "range", ends[end], end == turned ? &limits->low : &limits->high))
            return false;
    return limits->low < limits->high ||
           fail_argument(setup->error, "--%c-range takes MIN,MAX with MIN below MAX, not \"%s\"",
                         setup->name, excerpt_of(text).text);
}

static bool read_format(const AxisSetup *setup) {
    const char *text = setup->chart->formats[setup->axis];
    TickFormat *format = &setup->result->format;
    char name = setup->name;
    if (text && g_ascii_strcasecmp(text, "auto") != 0) {
        bool of_numbers = tick_format_read(format, text);
        if (setup->result->category_count)
            return (of_numbers && format->notation == NOTATION_TEXT) ||
                   fail_argument(setup->error,
                                 "%c holds categories, which have no format; rename them with "
                                 "--%c-ticks NAME=TEXT,...",
                                 name, name);
        if (setup->points->times[setup->axis]) {
            *format = (TickFormat){.date_pattern = text};
            return is_date_pattern(text) ||
                   fail_argument(
                       setup->error,
                       "%c holds %s, so --%c-format needs a pattern such as '%%b %%Y' or '%%H:%%M'",
                       name, TIME_WORDS[setup->points->times[setup->axis]].noun, name);
        }
        if (!of_numbers)
            return fail_argument(setup->error,
                                 "%c holds numbers, so --%c-format needs a word such as short, or "
                                 "a pattern such as '$%%,.2f'",
                                 name, name);
    }
    const NumberUnit *unit = &setup->points->units[setup->axis];
    /* Cells such as 12% are in hundredths already. */
    format->percent = format->percent && !strchr(unit->before, '%') && !strchr(unit->after, '%');
    bool is_pattern = text && strchr(text, '%');
    if (!is_pattern && !format->percent && setup->scale != SCALE_NEGLOG)
        format->unit = *unit;
    return true;
}

static void add_tick(const AxisSetup *setup, double value, const char *name) {
    GivenTick tick = {value, g_strdup(name)};
    g_array_append_val(setup->result->ticks, tick);
}

static bool add_category_tick(const AxisSetup *setup, const char *name, const char *text) {
    const Strings *names = &setup->points->axis_names[setup->axis];
    for (size_t i = 0; i < strings_count(names); i++) {
        if (strcmp(name, strings_at(names, i)) == 0) {
            add_tick(setup, scale_project(setup->scale, (double)i + 1), text ? text : name);
            return true;
        }
    }
    return fail_argument(
        setup->error, "--%c-ticks names \"%s\", which is no category of %c; one is \"%s\"",
        setup->name, excerpt_of(name).text, setup->name, excerpt_of(strings_at(names, 0)).text);
}

static bool add_listed_tick(const AxisSetup *setup, const char *value, const char *text) {
    if (setup->result->category_count)
        return add_category_tick(setup, value, text);
    AxisValue given;
    double projected;
    TimeKind kind = setup->points->times[setup->axis];
    if (!axis_value_read(&given, value))
        return fail_argument(
            setup->error, "\"%s\" in --%c-ticks is not a %s", excerpt_of(value).text, setup->name,
            kind == TIME_DATE ? "date; write it as in 2020-03-01,2021-03-01=Reopening"
            : kind            ? "time; write it as in 09:00,12:00=Noon"
                              : "number; write it as in 0,50=Half,100");
    if (!project_value(setup, "ticks", given, &projected))
        return false;
    add_tick(setup, projected, !text && kind && !setup->result->format.date_pattern ? value : text);
    return true;
}

static void clear_tick(void *tick) {
    g_free(((GivenTick *)tick)->name);
}

static int by_value(const void *first, const void *second) {
    double a = ((const GivenTick *)first)->value, b = ((const GivenTick *)second)->value;
    return (a > b) - (a < b);
}

static bool read_ticks(const AxisSetup *setup) {
    const char *text = setup->chart->ticks[setup->axis];
    ChartAxis *result = setup->result;
    if (!text && !result->category_count)
        return true;
    result->ticks = g_array_new(FALSE, FALSE, sizeof(GivenTick));
    g_array_set_clear_func(result->ticks, clear_tick);
    g_autoptr(GPtrArray) list = text ? tick_list_read(text) : NULL;
    for (guint i = 0; list && i < list->len; i += 2)
        if (!add_listed_tick(setup, list->pdata[i], list->pdata[i + 1]))
            return false;
    for (uint32_t i = 0; !text && i < result->category_count; i++)
        add_tick(setup, scale_project(setup->scale, i + 1),
                 strings_at(&setup->points->axis_names[setup->axis], i));
    g_array_sort(result->ticks, by_value);
    return true;
}

static bool check_kind_of_view(const AxisSetup *setup, const ViewOptions *options) {
    const ChartOptions *chart = setup->chart;
    int axis = setup->axis;
    const char *option = chart->ranges[axis]    ? "range"
                         : chart->ticks[axis]   ? "ticks"
                         : chart->formats[axis] ? "format"
                                                : NULL;
    if (option && options->kind != VIEW_CHART)
        return fail_argument(
            setup->error,
            "--%c-%s is for a chart, which --projection none gives; a map or page takes --extent",
            setup->name, option);
    return !chart->ranges[axis] || !(options->extent || options->centre) ||
           fail_argument(setup->error,
                         "--%c-range cannot go with --extent or --center; give all four limits "
                         "with --extent XMIN,YMIN,XMAX,YMAX",
                         setup->name);
}

bool chart_axes_init(View *view, const ViewOptions *options, const Points *points, Error *error) {
    view->axes[2].format.unit = points->units[2];
    for (int axis = 0; axis < 2; axis++) {
        ChartAxis *result = &view->axes[axis];
        ScaleKind scale = (ScaleKind)options->chart.scales[axis];
        AxisSetup setup = {result, &options->chart, points, axis, "xy"[axis], scale, error};
        result->limits = (Range){-INFINITY, INFINITY};
        result->category_count = (uint32_t)strings_count(&points->axis_names[axis]);
        if (options->kind == VIEW_CHART && !options->chart.no_axes && !points->times[axis] &&
            !result->category_count && scale != SCALE_LOG)
            result->positive_way = scale == SCALE_REVERSE ? -1 : 1;
        if (!check_kind_of_view(&setup, options) || !read_range(&setup) || !read_format(&setup) ||
            !read_ticks(&setup))
            return false;
    }
    return true;
}

void chart_axes_free(View *view) {
    for (int axis = 0; axis < 2; axis++)
        g_clear_pointer(&view->axes[axis].ticks, g_array_unref);
}
