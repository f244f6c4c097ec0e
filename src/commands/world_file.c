#include "commands/world_file.h"

#include "commands/targets.h"
#include "draw/picture.h"
#include "input/file_kinds.h"
#include "input/geo/georeference.h"
#include "view/projection/system.h"

#define XML_START "<PAMDataset>\n  <SRS>"
#define XML_END "</SRS>\n</PAMDataset>\n"

bool world_file_check(const Options *options, Error *error) {
    bool has_png = false;
    for (guint i = 0; options->world_file && i < options->outputs->len; i++) {
        const char *path = options->outputs->pdata[i];
        Format format;
        if (format_of_path(path, &format) ? format != FORMAT_PNG : options->format != FORMAT_PNG)
            continue;
        if (g_str_equal(path, "-") ||
            (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)))
            return fail_argument(
                error, "--world-file writes beside the PNG, so \"%s\" must be a file", path);
        has_png = true;
    }
    return has_png || !options->world_file ||
           fail_argument(error, "--world-file needs a PNG, such as -o map.png");
}

char *world_file_path(const char *picture) {
    return g_strdup_printf("%.*s.%s", (int)stem_length(picture), picture,
                           has_ending(picture, ".png") ? "pgw" : "wld");
}

/* A pixel's width, two rotations, its height, and the middle of the first. */
static char *six_numbers(double side, Point first) {
    double values[] = {side, 0, 0, -side, first.x, first.y};
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
        char number[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append_printf(text, "%s\n", g_ascii_dtostr(number, sizeof number, values[i]));
    }
    return g_string_free(text, FALSE);
}

static char *world_file_text(const View *view, Canvas canvas, double dpi, Zoom to_system) {
    double pixel = 96 / dpi;
    double side = pixel / canvas.zoom.scale * view->across.half_span / view->across.page_half_span *
                  to_system.scale;
    Point first = view_from_canvas(view, canvas, (Point){pixel / 2, pixel / 2});
    return six_numbers(side, zoom_point(to_system, first.x, first.y));
}

bool is_our_world_file(Span file) {
    g_autofree char *text = g_strndup(file.bytes, MIN(file.size, 6 * G_ASCII_DTOSTR_BUF_SIZE));
    double values[6];
    char *rest = text;
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        values[i] = g_ascii_strtod(rest, &rest);
    g_autofree char *ours = six_numbers(values[0], (Point){values[4], values[5]});
    return spans_equal(file, (Span){ours, strlen(ours)});
}

bool is_our_system_file(Span file) {
    if (!span_starts_with(file, XML_START))
        return false;
    Span rest = span_after(file, strlen(XML_START));
    const char *tag = memchr(rest.bytes, '<', rest.size);
    return tag && spans_equal(span_after(rest, (size_t)(tag - rest.bytes)),
                              (Span){XML_END, strlen(XML_END)});
}

static bool write_beside(const CommandRun *run, char *path, const char *text, Error *error) {
    g_autoptr(GPtrArray) paths = g_ptr_array_copy(run->options->outputs, NULL, NULL);
    g_ptr_array_add(paths, path);
    Output *output =
        check_targets(run->options, paths, error) ? output_open(run->outputs, path, error) : NULL;
    if (!output)
        return false;
    output_write(output, text, strlen(text));
    return output_close(output, error);
}

bool world_file_write(const CommandRun *run, const View *view, Canvas canvas, const char *picture,
                      Error *error) {
    if (!run->options->world_file || canvas.zoom.scale == 0)
        return true;
    CoordinateSystem system = projection_system(map_projection(view->map), map_region(view->map));
    g_autofree char *definition = system.definition;
    if (!definition)
        return fail_argument(error, "--world-file: PROJ cannot write this --projection as WKT");
    g_autofree char *world_path = world_file_path(picture);
    g_autofree char *world = world_file_text(view, canvas, run->options->dpi, system.from_plane);
    g_autofree char *system_path = georeference_system_path(picture);
    g_autofree char *xml = g_markup_printf_escaped(XML_START "%s" XML_END, definition);
    return write_beside(run, world_path, world, error) &&
           write_beside(run, system_path, xml, error);
}
