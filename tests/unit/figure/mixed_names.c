/* Random areas, lines and points on the world, judged by the outlines of their names as drawn. */
#include "figure/figure.h"
#include "scene/points/label_geometry.h"
#include "support/support.h"

enum { SIDE = 4, AREAS = SIDE * SIDE, CORNERS_OF_AREA = 9, LINES = 8, TOWNS = 70, SLICES = 12 };

/* In degrees. Its corners lie round its middle, each in a cell of a grid of its own. */
typedef struct {
    Point corners[CORNERS_OF_AREA];
} Polygon;

typedef struct {
    const Figure *figure;
    Polygon areas[AREAS];
    unsigned inside, on_leaders, along, of_world;
} Trial;

static const char *random_name(const char *start, int number) {
    static const char *const ENDS[] = {"", "berg", " on the Water", "-Minor", "land and Islands"};
    return text_of("%s%d%s", start, number, ENDS[random_below(G_N_ELEMENTS(ENDS))]);
}

static void write_areas(Polygon *areas) {
    g_autoptr(GString) csv = g_string_new("name,wkt\n");
    for (int i = 0; i < AREAS; i++) {
        int row = i / SIDE;
        Point middle = {4 + 6 * (i % SIDE), 40 + 4 * row};
        double size = random_between(0.15, 1);
        for (int k = 0; k < CORNERS_OF_AREA; k++) {
            double reach = size * random_between(0.45, 1), angle = 2 * M_PI * k / CORNERS_OF_AREA;
            areas[i].corners[k] =
                (Point){middle.x + 3 * reach * cos(angle), middle.y + 2 * reach * sin(angle)};
        }
        g_string_append_printf(csv, "%s,\"POLYGON ((", random_name("Area", i));
        for (int k = 0; k <= CORNERS_OF_AREA; k++)
            g_string_append_printf(csv, "%f %f%s", areas[i].corners[k % CORNERS_OF_AREA].x,
                                   areas[i].corners[k % CORNERS_OF_AREA].y,
                                   k < CORNERS_OF_AREA ? "," : "))\"\n");
    }
    write_file("areas.csv", csv->str);
}

static void write_lines_and_towns(void) {
    g_autoptr(GString) csv = g_string_new("name,wkt\n");
    for (int i = 0; i < LINES; i++) {
        Point at = {random_between(2, 24), random_between(39, 53)};
        double heading = random_between(0, 2 * M_PI);
        g_string_append_printf(csv, "%s,\"LINESTRING (", random_name("Way", i));
        for (int left = 30; left >= 0; left--) {
            heading += random_between(-0.3, 0.3);
            at = (Point){at.x + 0.5 * cos(heading), at.y + 0.5 * sin(heading)};
            g_string_append_printf(csv, "%f %f%s", at.x, at.y, left ? "," : ")\"\n");
        }
    }
    write_file("lines.csv", csv->str);
    g_string_assign(csv, "name,lon,lat,population\n");
    for (int i = 0; i < TOWNS; i++)
        g_string_append_printf(csv, "%s,%f,%f,%u\n", random_name("T", i), random_between(1, 25),
                               random_between(38, 54), random_below(100000));
    write_file("towns.csv", csv->str);
}

static bool polygon_holds(const Point *corners, int count, Point at) {
    bool holds = false;
    for (int i = 0; i < count; i++) {
        Point a = corners[i], b = corners[(i + 1) % count];
        holds ^=
            (a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) * (b.x - a.x) / (b.y - a.y);
    }
    return holds;
}

/* Along the top and back along the bottom, so that it follows a bent name. */
static void trace_text(const Text *text, Point outline[2 * SLICES]) {
    Rect extent = text->shaped->extent;
    for (int i = 0; i < SLICES; i++) {
        double x = extent.left + rect_width(extent) * i / (SLICES - 1);
        outline[i] = text_point(text, x, extent.top);
        outline[2 * SLICES - 1 - i] = text_point(text, x, extent.bottom);
    }
}

static void assert_apart(const Text *first, const Text *second) {
    if (!rects_overlap(text_bounds(first), text_bounds(second)))
        return;
    Point ours[2 * SLICES], theirs[2 * SLICES];
    trace_text(first, ours);
    trace_text(second, theirs);
    for (int i = 0; i < SLICES; i++)
        for (int step = 0; step <= 4; step++)
            ck_assert_msg(
                !polygon_holds(theirs, 2 * SLICES,
                               point_between(ours[i], ours[2 * SLICES - 1 - i], step / 4.0)),
                "%s overlaps %s", first->shaped->text, second->shaped->text);
}

static void check_area_name(Trial *trial, const Level *level, const Label *label,
                            const Polygon *area) {
    const View *view = &trial->figure->page.view;
    Point corners[CORNERS_OF_AREA], outline[2 * SLICES];
    for (int k = 0; k < CORNERS_OF_AREA; k++) {
        Point at = view_to_page(view, map_project_degrees(view->map, area->corners[k]));
        corners[k] = zoom_point(level->canvas.zoom, at.x, at.y);
    }
    Text text = label_text(level, label);
    trace_text(&text, outline);
    ck_assert_msg(polygon_holds(corners, CORNERS_OF_AREA, label->at), "%s is astray",
                  text.shaped->text);
    for (int i = 0; label->position != TMAP_LEADER && i < 2 * SLICES; i++)
        ck_assert_msg(polygon_holds(corners, CORNERS_OF_AREA, outline[i]), "%s sticks out",
                      text.shaped->text);
    ++*(label->position == TMAP_LEADER ? &trial->on_leaders : &trial->inside);
}

static bool check_level(void *context, const Level *level, Error *error G_GNUC_UNUSED) {
    Trial *trial = context;
    const Label *end = level->labels + level->label_count;
    for (const Label *label = level->labels; label < end; label++) {
        Text text = label_text(level, label);
        for (const Label *other = level->labels; other < end; other++) {
            Text theirs = label_text(level, other);
            if (other != label)
                assert_apart(&text, &theirs);
        }
        if (label->point >= TOWNS && label->point < TOWNS + AREAS)
            check_area_name(trial, level, label, &trial->areas[label->point - TOWNS]);
        if (label->position == TMAP_ALONG)
            ck_assert_msg(fabs(text.angle + text.bend * text.shaped->advance / 2) < M_PI_2 + 1e-3,
                          "%s is upside down", text.shaped->text);
        trial->along += label->position == TMAP_ALONG && !label->is_extra;
        trial->of_world += label->point >= TOWNS + AREAS + LINES;
    }
    return true;
}

static void set(Options *options, const char *name, const char *value) {
    Error error = {0};
    const tmap_option *option = option_named(COMMAND_RENDER, name, &error);
    ck_assert_msg(option && options_set(options, option, value, &error), "%s", error.message);
}

SEEDED_TEST(no_two_names_overlap_and_an_areas_is_within_it_or_on_a_leader, 12) {
    static const char *const VARIANTS[][2] = {{"effort", "normal"},  {"effort", "fast"},
                                              {"zoom", "0-2"},       {"clarity", "none"},
                                              {"density", "sparse"}, {"clarity", "loose"}};
    Figure figure;
    Trial trial = {.figure = &figure};
    seed_random((uint64_t)_i);
    write_areas(trial.areas);
    write_lines_and_towns();
    Options options;
    options_init(&options);
    g_ptr_array_add(options.inputs, g_string_chunk_insert(options.strings, "towns.csv"));
    set(&options, "add", _i % 2 ? "areas.csv|fill=none|label-case=upper" : "areas.csv");
    set(&options, "add", "lines.csv");
    set(&options, "basemap", "world");
    set(&options, "projection", "equirectangular");
    set(&options, "extent", "0,37,26,55");
    set(&options, "size", "900x700");
    set(&options, VARIANTS[_i / 2][0], VARIANTS[_i / 2][1]);
    Error error = {0};
    ck_assert_msg(
        figure_lay_out(&figure, &(CommandRun){.options = &options}, FOR_PLACEMENTS, &error) &&
            figure_load_background(&figure, NULL, &error) && figure_prepare(&figure, &error) &&
            figure_preview_levels(&figure, check_level, &trial, &error),
        "%s", error.message);
    ck_assert_msg(trial.inside && trial.on_leaders && trial.along && trial.of_world,
                  "%u inside, %u on leaders, %u along, %u of the world", trial.inside,
                  trial.on_leaders, trial.along, trial.of_world);
    figure_free(&figure);
    options_free(&options);
}
