#include "atlas/overview.h"

#include "scene/styled_text.h"
#include "scene/text_boxes.h"
#include "view/zoom.h"

/* In ems. */
#define OUTLINE_WIDTH 0.07
#define LARGEST_NUMBER 1.7
#define SMALLEST_NUMBER 0.6

/* Of a number's size: the reach of its halo, and more than the width of a digit. */
#define HALO_SHARE 0.16
#define DIGIT_SHARE 0.75

Canvas overview_canvas(const Atlas *atlas) {
    /* These keep a round scale round. */
    static const double ENLARGEMENTS[] = {1.25, 1.6, 2};
    const View *view = atlas->view;
    Canvas canvas = view_canvas(view, 0);
    Rect room = rect_inset(rect_of_size(view->page), view->insets), frame = canvas.frame;
    double sheets = greater((double)atlas->columns * rect_width(atlas->core) / rect_width(room),
                            (double)atlas->rows * rect_height(atlas->core) / rect_height(room));
    double filled = view->cropped ? greater(rect_width(frame) / rect_width(room),
                                            rect_height(frame) / rect_height(room))
                                  : sheets / atlas->canvas.zoom.scale;
    Point middle = rect_middle(frame);
    for (size_t i = 0; view->map_scale > 0 && i < G_N_ELEMENTS(ENLARGEMENTS); i++) {
        double scale = ENLARGEMENTS[i];
        if (filled * scale > 1)
            break;
        canvas.zoom = (Zoom){scale, middle.x * (1 - scale), middle.y * (1 - scale)};
        canvas.frame = rect_clipped(zoom_rect(canvas.zoom, frame), room);
    }
    return canvas;
}

static Point on_overview(const Atlas *atlas, Zoom overview, double x, double y) {
    Point at = unzoom_point(atlas->canvas.zoom, x, y);
    return zoom_point(overview, at.x, at.y);
}

static Rect outline_of(const Atlas *atlas, unsigned sheet) {
    Canvas overview = overview_canvas(atlas);
    Rect core = atlas_core(atlas, sheet);
    Point first = on_overview(atlas, overview.zoom, core.left, core.top),
          last = on_overview(atlas, overview.zoom, core.right, core.bottom);
    return rect_union(rect_at(rect_nearest(overview.frame, first)),
                      rect_at(rect_nearest(overview.frame, last)));
}

static double number_size(const Grid *grid) {
    const Atlas *atlas = grid->atlas;
    double digits = floor(log10(greater(atlas->count, 1))) + 1, em = grid->style->font_size;
    double room =
        lesser(rect_width(atlas->core) / (digits * DIGIT_SHARE), rect_height(atlas->core) / 2);
    return clamp(room / atlas->canvas.zoom.scale, SMALLEST_NUMBER * em, LARGEST_NUMBER * em);
}

/* Where sheets are smaller than their numbers, only some get one. */
static void add_number(Layer *layer, const Grid *grid, unsigned sheet, Point at) {
    g_autofree char *number = g_strdup_printf("%u", sheet);
    StyledText styled = {
        .text = number, .size = number_size(grid), .bold = true, .colour = grid_ink(grid->style)};
    Size size = styled_text_size(grid->typesetter, styled);
    if (!count_texts_under(layer, rect_around(at, size)))
        layer_add_styled_text(layer, grid->typesetter, styled, at, (Point){0.5, 0.5});
}

void scene_add_sheet_outlines(Scene *scene, const Grid *grid) {
    Pen pen = {.stroke = grid_ink(grid->style),
               .line_width = OUTLINE_WIDTH * grid->style->font_size};
    Layer *outlines = scene_add_layer(scene, LAYER_PATHS, "sheets", pen);
    for (unsigned sheet = 1; sheet <= grid->atlas->count; sheet++) {
        Rect outline = outline_of(grid->atlas, sheet);
        layer_add_rect(outlines, outline);
        scene_add_link(scene, (Link){.area = outline, .page = sheet_page(grid->atlas, sheet)});
    }
}

void scene_add_sheet_numbers(Scene *scene, const Grid *grid) {
    Pen halo = {.stroke = grid->style->paper, .line_width = 2 * HALO_SHARE * number_size(grid)};
    Layer *numbers = scene_add_layer(scene, LAYER_TEXTS, "sheet-numbers", halo);
    for (unsigned sheet = 1; sheet <= grid->atlas->count; sheet++)
        add_number(numbers, grid, sheet, rect_middle(outline_of(grid->atlas, sheet)));
}
