#include "view/graticule/line_text.h"

static MapText angle_text(double degrees, double step, const char *sides) {
    long seconds = lrint(fabs(degrees) * 3600), step_seconds = lrint(step * 3600);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%ld°", seconds / 3600);
    if (step_seconds % 3600)
        g_string_append_printf(text, "%02ld′", seconds / 60 % 60);
    if (step_seconds % 60)
        g_string_append_printf(text, "%02ld″", seconds % 60);
    if (seconds % (180 * 3600L))
        g_string_append_c(text, sides[degrees < 0]);
    MapText result;
    g_strlcpy(result.text, text->str, sizeof result.text);
    return result;
}

MapText line_text(GraticuleSteps steps, int axis, double value) {
    if (!steps.is_grid)
        return angle_text(axis ? value : longitude_near(value, 0), steps.between[axis],
                          axis ? "NS" : "EW");
    MapText result;
    g_snprintf(result.text, sizeof result.text, "%.40s %c", grouped_number(round(value)).text,
               axis ? 'N' : 'E');
    return result;
}
