/* A label within its own bubble, as a scene. */
#include "scene/points/labels.h"
#include "support/support.h"

static const Layer *layer_named(const Scene *scene, const char *name) {
    for (unsigned i = 0; i < scene->layer_count; i++)
        if (g_str_equal(scene->layers[i].name, name))
            return &scene->layers[i];
    ck_abort_msg("no layer is named %s", name);
    return NULL;
}

SEEDED_TEST(an_inside_label_is_legible_and_has_no_halo_corner_or_leader, 4) {
    static const struct {
        Colour bubble, text;
    } cases[] = {{0xF0E442FF, 0x111111FF},
                 {0x332288FF, 0xFFFFFFFF},
                 {0x33228820, 0x111111FF},
                 {0x777777FF, 0x000000FF}};
    uint32_t zero = 0;
    Ranking ranking = {1, &zero, &zero};
    Style style = {.end = 1,
                   .has_markers = true,
                   .font_size = 10,
                   .paper = 0xFFFFFFFF,
                   .tiers[TIER_LOW] = {false, 0x111111FF, cases[_i].bubble, 30, 1},
                   .leader_corner_length = 5,
                   .opacity = 1,
                   .classes.ranking = &ranking};
    double x = 50, y = 60;
    ShapedText shaped = {.extent = {0, -0.75, 3, 0.25}};
    Label label = {.position = TMAP_INSIDE, .at = {x, y}, .box = {30, 50, 70, 70}, .text = &shaped};
    Level level = {.canvas.zoom.scale = 1,
                   .view = &(View){.x = &x, .y = &y},
                   .style = &style,
                   .labels = &label,
                   .labelled = &(uint32_t){1},
                   .label_count = 1};
    Scene scene = {0};
    scene_add_points_and_labels(&scene, &level);

    const Layer *inside = layer_named(&scene, "inside-labels");
    const Text *text = buffer_items(&inside->items, Text);
    ck_assert(inside > layer_named(&scene, "labelled-points") && !pen_strokes(inside->pen));
    ck_assert_uint_eq(text->colour, cases[_i].text);
    Rect bounds = text_bounds(text);
    ck_assert(bounds.left == 35 && bounds.top == 55 && bounds.right == 65 && bounds.bottom == 65);
    ck_assert(!layer_named(&scene, "labels")->items.size);
    ck_assert(!layer_named(&scene, "corners")->items.size);
    ck_assert(!layer_named(&scene, "leaders")->items.size);
    scene_free(&scene);
}
