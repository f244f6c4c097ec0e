#include "scene/points/labels.h"

#include "scene/points/label_geometry.h"
#include "scene/points/markers.h"

/* A leader's casing, as a multiple of its width. */
#define CASING_WIDTH 2.5

/* Each runs from its marker's rim to its box, less `trim` at both ends. */
static void add_leader_lines(Scene *scene, const Level *level, const char *name, Pen pen,
                             double trim) {
    Layer *lines = scene_add_layer(scene, LAYER_PATHS, name, pen);
    lines->short_lines = true;
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        if (label->position != TMAP_LEADER || !style_has(level->style, label->point))
            continue;
        Point at = label->at, end = label_attachment(label);
        double length = hypot(end.x - at.x, end.y - at.y);
        double first = label_rim_distance(level, label) + trim, last = length - trim;
        if (first < last)
            layer_add_line(lines, point_between(at, end, first / length),
                           point_between(at, end, last / length));
    }
}

/* A casing in the halo's colour keeps a leader visible where it crosses a large marker. */
static void add_leaders(Scene *scene, const Level *level) {
    const Style *style = level->style;
    double width = style->leader_width;
    if (style->large_markers && style->halo_width > 0 && colour_alpha(style->leader)) {
        Colour casing = colour_mix(style->halo, style->halo & 0xFFFFFF00, 0.35);
        add_leader_lines(scene, level, "leader-casings",
                         (Pen){.stroke = casing, .line_width = CASING_WIDTH * width},
                         CASING_WIDTH * width / 2);
    }
    add_leader_lines(scene, level, "leaders", (Pen){.stroke = style->leader, .line_width = width},
                     0);
}

/* In ems: how far a corner keeps from its text, and from its marker if there is room for both. */
#define CORNER_GAP 0.1

/* Each is an L round the corner of the text that is nearest to its point. */
static void add_leader_corners(Scene *scene, const Level *level) {
    const Style *style = level->style;
    double width = style->leader_corner_width, gap = CORNER_GAP * style->font_size;
    Layer *corners = scene_add_layer(scene, LAYER_MARKS, "corners", (Pen){.line_width = width});
    for (uint32_t i = level->label_count; i-- > 0;) {
        const Label *label = &level->labels[i];
        if (!label->has_leader_corner || !style_has(style, label->point))
            continue;
        Size padding = level->padding;
        Rect text = rect_inset(
            label->box, (Insets){padding.width, padding.height, padding.width, padding.height});
        Point corner = rect_nearest(text, label->at);
        double spare = hypot(corner.x - label->at.x, corner.y - label->at.y) -
                       style_marker_radius(style, label->point, true) - gap;
        Rect outline = rect_clipped(rect_grown(text, clamp(spare, 0, gap)),
                                    rect_grown(label->box, -width / 2));
        double arm =
            lesser(style->leader_corner_length, lesser(rect_width(outline), rect_height(outline)));
        if (arm > 0)
            layer_add_mark(corners, SHAPE_CORNER_NE + label->position - TMAP_NE,
                           rect_nearest(outline, label->at), arm,
                           style_leader_corner_colour(style, label->point));
    }
}

static void add_text(Layer *layer, const Level *level, const Label *label, Colour colour) {
    Text text = label_text(level, label);
    text.colour = colour;
    if (text.size > 0)
        layer_add_text(layer, text);
}

static void add_outside_texts(Scene *scene, const Level *level) {
    Pen halo = {.stroke = level->style->halo, .line_width = 2 * level->style->halo_width};
    Layer *texts = scene_add_layer(scene, LAYER_TEXTS, "labels", halo);
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++)
        if (label->position != TMAP_INSIDE && names_own_point(level, label))
            add_text(texts, level, label, style_text_colour(level->style, label->point));
}

/* A name on its own marker needs no halo, and one on a cloud of points needs a wide one. */
static void add_inside_texts(Scene *scene, const Level *level) {
    const Style *style = level->style;
    Pen halo = {.stroke = style->halo, .line_width = 4 * style->halo_width};
    Layer *texts = scene_add_layer(scene, LAYER_TEXTS, "inside-labels",
                                   style->names_on_points ? halo : (Pen){0});
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++)
        if (label->position == TMAP_INSIDE && names_own_point(level, label))
            add_text(texts, level, label,
                     style->names_on_points
                         ? style_text_colour(style, label->point)
                         : style_text_colour_on(style, label->point,
                                                style_marker_colour(style, label->point, true)));
}

/* Those of the points from `first` up to `end`, in a layer for each of their few halos. */
static void add_shape_texts(Scene *scene, const Level *level, uint32_t first, uint32_t end) {
    unsigned start = scene->layer_count;
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        if (!label->of_shape || label->point < first || label->point >= end)
            continue;
        unsigned found = start;
        while (found < scene->layer_count &&
               scene->layers[found].pen.stroke != label->of_shape->halo)
            found++;
        if (found == scene->layer_count)
            scene_add_layer(
                scene, LAYER_TEXTS, "names",
                (Pen){.stroke = label->of_shape->halo, .line_width = 2 * level->style->halo_width});
        layer_add_text(&scene->layers[found], label_text(level, label));
    }
}

/* Every layer's dots lie under all the names. */
void scene_add_points_and_labels(Scene *scene, const Level *level) {
    Level own = *level;
    unsigned count = 0;
    uint32_t end = 0;
    for (; own.style; own.style = own.style->next, count++) {
        scene->group = own.style->name;
        scene_add_lower_markers(scene, &own);
        end = own.style->end;
    }
    while (count-- > 0) {
        own.style = level->style;
        for (unsigned i = 0; i < count; i++)
            own.style = own.style->next;
        scene->group = own.style->name;
        add_shape_texts(scene, &own, own.style->first, own.style->end);
        add_outside_texts(scene, &own);
        add_leader_corners(scene, &own);
        scene_add_upper_markers(scene, &own);
        add_leaders(scene, &own);
        add_inside_texts(scene, &own);
    }
    scene->group = "world";
    add_shape_texts(scene, level, end, UINT32_MAX);
    scene->group = NULL;
}
