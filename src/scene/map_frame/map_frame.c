#include "scene/map_frame/map_frame.h"

#include "scene/map_frame/graticule_labels.h"
#include "scene/map_frame/scale_bar.h"

/* In ems of the legend. */
#define NEATLINE_WIDTH 0.06

Insets map_frame_insets(const MapFrame *frame, bool cuts_lines) {
    double strip = cuts_lines ? graticule_labels_thickness(frame) : 0;
    return (Insets){strip, strip, strip, strip + scale_bar_height(frame)};
}

/* The backdrop's own is as faint as a border, which on paper does not read as the map's edge. */
static void add_neatline(Scene *scene, const Style *style, Rect frame) {
    Pen pen = {.stroke = style->axis, .line_width = NEATLINE_WIDTH * style->note_em};
    layer_add_rect(scene_add_layer(scene, LAYER_PATHS, "frame", pen), frame);
}

void scene_add_map_frame(Scene *scene, const MapFrame *frame, Canvas canvas, double border) {
    const MapOptions *options = frame->options;
    bool cuts_map = scene_add_frame_labels(scene, frame, canvas, border) ||
                    !view_shows_whole_globe(frame->view);
    if (cuts_map && frame->view->for_print && (options->basemap || options->graticule))
        add_neatline(scene, frame->style, canvas.frame);
    scene_add_scale_bar(scene, frame, canvas,
                        border + (cuts_map ? graticule_labels_thickness(frame) : 0));
}
