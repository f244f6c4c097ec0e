#include "scene/chart/axis.h"

#include <glib.h>
#include <math.h>

static const ColumnRole ROLES[] = {COLUMN_X, COLUMN_Y, COLUMN_Z};

typedef struct {
    const Axes *axes;
    AxisLine line;
} TickLabelContext;

AxisLayers axis_add_layers(Scene *scene, const Axes *axes) {
    const Style *style = axes->style;
    AxisLayers layers;
    layers.grid =
        scene_add_layer(scene, LAYER_PATHS, "grid",
                        (Pen){.stroke = style->grid, .line_width = style->font_size / 12});
    layers.lines =
        scene_add_layer(scene, LAYER_PATHS, "axes",
                        (Pen){.stroke = style->axis, .line_width = style->font_size / 14});
    layers.texts = scene_add_layer(scene, LAYER_TEXTS, "axis-labels", (Pen){0});
    return layers;
}

static ScaleKind scale_of(const Axes *axes, int axis) {
    return axis < 2 ? (ScaleKind)axes->options.scales[axis] : SCALE_LINEAR;
}

static bool names_years(const char *header) {
    return header &&
           g_regex_match_simple("(^|[^a-z])(year|yr|jahr|année|annee|año|anno|jaar)($|[^a-z])",
                                header, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static TickUnit tick_unit_of(const Axes *axes, int axis) {
    const Points *points = axes->points;
    if (axis < 2 && points->times[axis])
        return points->times[axis] == TIME_DATE ? TICKS_OF_DAYS : TICKS_OF_CLOCK;
    if (scale_is_logarithmic(scale_of(axes, axis)))
        return TICKS_OF_REALS;
    const double *values = points->numbers[ROLES[axis]];
    bool whole = axes->view->count_in_frame > 0, named = names_years(points->headers[ROLES[axis]]),
         likely = true;
    for (uint32_t i = 0; i < points->count && (whole || named); i++) {
        if (!axes->view->in_frame[i])
            continue;
        whole = whole && values[i] == floor(values[i]);
        named = named && fabs(values[i]) < 10000;
        likely = likely && may_be_year(values[i]);
    }
    const NumberUnit *unit = &points->units[axis];
    if (!*unit->before && !*unit->after && (named || (whole && likely)))
        return TICKS_OF_YEARS;
    return whole ? TICKS_OF_INTEGERS : TICKS_OF_REALS;
}

/* The length of axis that a tick label needs. On a sloping axis, two labels are clear as soon as
 * they are apart either horizontally or vertically. */
static double tick_label_length(const char *text, const void *context) {
    const TickLabelContext *labels = context;
    StyledText styled = axis_tick_text(labels->axes, text);
    styled.upward = labels->line.upward;
    Size size = styled_text_size(labels->axes->typesetter, styled);
    Point direction = labels->line.direction;
    return lesser((size.width + styled.size) / fabs(direction.x),
                  (size.height + styled.size * (styled.upward ? 1 : 0.3)) / fabs(direction.y));
}

/* Ends the ticks with one for the points that are off the scale, and keeps the rest clear of it. */
static void add_off_scale_tick(Ticks *ticks, const Axes *axes, AxisLine line) {
    OffScale off = axes->view->axes[line.axis].off_scale;
    Tick last = {.value = off.at, .name = line.axis ? "off\nscale" : "off scale"};
    TickLabelContext context = {axes, line};
    double unit = line.length / (line.range.high - line.range.low);
    while (ticks->count) {
        const Tick *tick = &ticks->items[ticks->count - 1];
        double needed = (tick_label_length(last.name, &context) +
                         tick_label_length(tick_text(tick), &context)) /
                        2;
        if (tick->value < off.band && (off.at - tick->value) * unit >= needed &&
            ticks->count < MOST_TICKS)
            break;
        ticks->count--;
    }
    if (off.at >= line.range.low && off.at <= line.range.high)
        ticks->items[ticks->count++] = last;
}

/* The margin that keeps markers off the other axis is no place for a tick. */
static void drop_ticks_below_zero(Ticks *ticks, int positive_way) {
    unsigned kept = 0;
    for (unsigned i = 0; i < ticks->count; i++)
        if (ticks->items[i].value * positive_way >= 0)
            ticks->items[kept++] = ticks->items[i];
    ticks->count = kept;
}

size_t axis_choose_ticks(Ticks *ticks, const Axes *axes, AxisLine line) {
    /* Longer axes get more ticks, but also more room between them. */
    double em = axes->style->font_size;
    const ChartAxis *chart = &axes->view->axes[line.axis];
    TickRequest request = {.scale = scale_of(axes, line.axis),
                           .unit = tick_unit_of(axes, line.axis),
                           .range = line.range,
                           .length = line.length,
                           .spacing = clamp(line.length / 13, 3.5 * em, 9 * em),
                           .measure = tick_label_length,
                           .context = &(TickLabelContext){axes, line},
                           .format = chart->format};
    size_t beyond_most = 0;
    if (chart->ticks) {
        beyond_most = ticks_take(ticks, &request, (const GivenTick *)(void *)chart->ticks->data,
                                 chart->ticks->len);
        beyond_most -= ticks->count;
    } else {
        ticks_choose(ticks, &request);
        if (line.axis < 2 && view_stops_at_zero(axes->view, line.axis))
            drop_ticks_below_zero(ticks, chart->positive_way);
    }
    if (chart->off_scale.count)
        add_off_scale_tick(ticks, axes, line);
    return ticks->count + beyond_most;
}

double axis_label_offset(const Axes *axes) {
    const double gap = 0.3;
    return (TICK_LENGTH + gap) * axes->style->font_size;
}

StyledText axis_tick_text(const Axes *axes, const char *text) {
    return (StyledText){.text = text, .size = axes->style->font_size, .colour = axes->style->axis};
}

StyledText axis_title_text(const Axes *axes, const char *text, double max_width) {
    return (StyledText){.text = text,
                        .size = axes->style->font_size * 1.15,
                        .colour = axes->style->axis,
                        .max_width = max_width};
}

char *axis_title(const Axes *axes, int axis) {
    if (axis < 2 && axes->options.titles[axis])
        return g_utf8_make_valid(axes->options.titles[axis], -1);
    const char *header = axes->points->headers[ROLES[axis]];
    g_autofree char *name = g_utf8_make_valid(header ? header : "", -1);
    g_strdelimit(name, "\t\r\n", ' ');
    return scale_of(axes, axis) == SCALE_NEGLOG ? g_strdup_printf("−log₁₀(%s)", name)
                                                : g_steal_pointer(&name);
}
