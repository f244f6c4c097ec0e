#include "view/paper.h"

#include <glib.h>

/* In millimetres. No journal's figure is as wide as LEAST_SHEET_SIDE. */
#define A4_AREA (210.0 * 297)
#define A3_AREA (297.0 * 420)
#define A4_MARGIN 10.0
#define LEAST_SHEET_SIDE 200.0

/* A page of over two metres is read from no further away than one of two. */
#define MOST_ENLARGEMENT 8.0

const Paper PAPERS[] = {{"A0", {841, 1189}},
                        {"A1", {594, 841}},
                        {"A2", {420, 594}},
                        {"A3", {297, 420}},
                        {"A4", {210, 297}},
                        {"A5", {148, 210}},
                        {"A6", {105, 148}},
                        {"letter", {215.9, 279.4}},
                        {"legal", {215.9, 355.6}},
                        {"tabloid", {279.4, 431.8}},
                        {NULL, {0, 0}}};

const char *numbers_read(const char *text, char separator, double *values, int count) {
    for (int i = 0; i < count; i++) {
        if (i && g_ascii_tolower(*text++) != separator)
            return NULL;
        /* Copies only the decimal part, or the 0x of a size would start a hexadecimal number. */
        g_autofree char *digits = g_strndup(text, strspn(text, " +-.0123456789eE"));
        char *end = NULL;
        values[i] = g_ascii_strtod(digits, &end);
        if (end == digits || !isfinite(values[i]))
            return NULL;
        text += end - digits;
        text += strspn(text, " ");
    }
    return text;
}

double lengths_read(const char *text, Range allowed, double *values, int count) {
    static const struct {
        const char *name;
        double size;
    } UNITS[] = {{"", 1},           {"px", 1}, {"pt", 96.0 / 72}, {"mm", UNITS_PER_MM},
                 {"cm", 96 / 2.54}, {"in", 96}};
    const char *rest = numbers_read(text, 'x', values, count);
    double size = 0;
    for (size_t i = 0; rest && i < G_N_ELEMENTS(UNITS); i++)
        size = g_ascii_strcasecmp(rest, UNITS[i].name) == 0 ? UNITS[i].size : size;
    for (int i = 0; size > 0 && i < count; i++) {
        values[i] *= size;
        size = values[i] >= allowed.low && values[i] <= allowed.high ? size : 0;
    }
    return size;
}

static Size upright_mm(Size size) {
    return (Size){lesser(size.width, size.height) / UNITS_PER_MM,
                  greater(size.width, size.height) / UNITS_PER_MM};
}

static bool is_whole_sheet(Size mm) {
    for (const Paper *paper = PAPERS; paper->name; paper++)
        if (fabs(mm.width - paper->mm.width) < 1 && fabs(mm.height - paper->mm.height) < 1)
            return true;
    return mm.width >= LEAST_SHEET_SIDE - 1e-6;
}

static double times_as_long(PageSize page, double area) {
    Size mm = upright_mm(page.size);
    /* Rounded, so that a paper is exactly as long as itself. */
    return lesser(round(100 * sqrt(mm.width * mm.height / area)) / 100, MOST_ENLARGEMENT);
}

double paper_usual_margin(PageSize page) {
    if (!page.paper || !is_whole_sheet(upright_mm(page.size)))
        return 0;
    return round(A4_MARGIN * sqrt(times_as_long(page, A4_AREA))) * UNITS_PER_MM;
}

double paper_enlargement(PageSize page) {
    return page.paper ? greater(times_as_long(page, A4_AREA), 1) : 1;
}

double poster_enlargement(PageSize page) {
    return page.paper ? greater(times_as_long(page, A3_AREA), 1) : 1;
}
