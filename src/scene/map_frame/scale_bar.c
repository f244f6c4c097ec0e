#include "scene/map_frame/scale_bar.h"

#include "scene/round_numbers.h"
#include "scene/styled_text.h"
#include "view/map_scale.h"

/* In ems. */
#define STRIP 2.2
#define LONGEST 16
#define TICK_HEIGHT 0.45

typedef struct {
    const char *one, *many;
    double metres;
} LengthUnit;

/* By ScaleBarUnits: the unit, and the one for lengths under it. */
static const LengthUnit UNITS[][2] = {
    [BAR_KILOMETRES] = {{"km", "km", 1000}, {"m", "m", 1}},
    [BAR_MILES] = {{"mile", "miles", 1609.344}, {"foot", "feet", 0.3048}},
    [BAR_NAUTICAL_MILES] = {{"nautical mile", "nautical miles", 1852}, {"m", "m", 1}},
};

static bool is_wanted(const MapFrame *frame) {
    return frame->options->scale_bar || frame->options->scale_bar_units;
}

double scale_bar_height(const MapFrame *frame) {
    return is_wanted(frame) ? STRIP * frame->style->note_em : 0;
}

void scale_bar_report(const MapFrame *frame, Reporter *reporter) {
    if (is_wanted(frame) &&
        !isnormal(canvas_metres_per_unit(frame->view, view_canvas(frame->view, 0))))
        report_warning(reporter, "there is no scale bar, since the map's centre is off the globe");
}

/* Such as "20 km", and then the scale if it is fixed. Release it with g_free. */
static char *bar_text(const View *view, Canvas canvas, double count, LengthUnit unit) {
    GString *text = g_string_new(grouped_number(count).text);
    g_string_append_printf(text, " %s", count == 1 ? unit.one : unit.many);
    if (map_shows_globe(view->map) && canvas.zoom.scale == 1)
        g_string_append(text, " at the centre");
    if (view->map_scale > 0)
        g_string_append_printf(text, "  ·  %s",
                               map_scale_text(view->map_scale / canvas.zoom.scale).text);
    return g_string_free(text, FALSE);
}

/* Into round parts: 20 into four, and 10 and 50 into five. */
static void add_divisions(Layer *layer, Rect bar, double count) {
    int parts = lrint(count / pow(10, floor(log10(count) + 0.01))) == 2 ? 4 : 5;
    for (int i = 1; i < parts; i++) {
        double x = bar.left + rect_width(bar) * i / parts;
        layer_add_line(layer, (Point){x, rect_middle(bar).y}, (Point){x, bar.bottom});
    }
}

void scene_add_scale_bar(Scene *scene, const MapFrame *frame, Canvas canvas, double offset) {
    double per_unit = is_wanted(frame) ? canvas_metres_per_unit(frame->view, canvas) : 0;
    if (!isnormal(per_unit))
        return;
    const Style *style = frame->style;
    double em = style->note_em;
    double longest = lesser(LONGEST * em, rect_width(canvas.frame) / 3) * per_unit;
    const LengthUnit *units = UNITS[MAX(frame->options->scale_bar_units, BAR_KILOMETRES)];
    LengthUnit unit = units[longest < units[0].metres];
    double count = round_down(longest / unit.metres);

    /* In print it lines up with the titles. */
    double left = canvas.frame.left + (frame->view->for_print ? 0.05 : 1) * em,
           right = left + count * unit.metres / per_unit;
    double base = canvas.frame.bottom + offset + 1.5 * em, top = base - TICK_HEIGHT * em;
    Pen pen = {.stroke = style->axis, .line_width = 0.09 * em};
    Layer *lines = scene_add_layer(scene, LAYER_PATHS, "scale-bar", pen);
    layer_add_path(lines, (Point[]){{left, top}, {left, base}, {right, base}, {right, top}}, 4,
                   false);
    if (frame->view->for_print)
        add_divisions(lines, (Rect){left, top, right, base}, count);

    g_autofree char *text = bar_text(frame->view, canvas, count, unit);
    StyledText styled = {.text = text, .size = 0.9 * em, .colour = style->axis};
    Point start = {right + em / 2, (top + base) / 2};
    /* Smaller, since a number that is cut would mislead. */
    double room = greater(canvas.page.width - frame->view->margin - start.x, 1);
    styled.size *= lesser(room / styled_text_size(frame->typesetter, styled).width, 1);
    layer_add_styled_text(scene_add_layer(scene, LAYER_TEXTS, "scale-bar-text", (Pen){0}),
                          frame->typesetter, styled, start, (Point){0, 0.5});
}
