/* The spots of a line: its best stretches, shared among its name and the repeats of that. */
#include "figure/spots/spot_maker.h"
#include "figure/spots/stretches.h"
#include "text/capitals.h"
#include "view/zoom.h"

enum { SPOTS_PER_LINE = 16 };

/* As a share of the repeat distance: a name that repeats keeps this near to its best stretch. */
#define SECTION_REACH 0.4

/* In ems: the least between two of its spots on one side of the line. */
#define SPOT_SPACING 1.0

/* In ems: a shorter river of the world is not worth a name. */
#define LEAST_RIVER 9.0

static ShapeText text_along(const SpotMaker *maker, const Stretch *stretch) {
    return (ShapeText){stretch->text, maker->look.halo, false};
}

static void keep_nearest(SpotMaker *maker, const Stretch *stretches, size_t count) {
    Point shift = kept_row_shift(maker->kept),
          wanted = {maker->kept->at.x + shift.x, maker->kept->at.y + shift.y};
    const Stretch *nearest = stretches;
    for (const Stretch *stretch = stretches; stretch < stretches + count; stretch++)
        if (point_distance(stretch->middle, wanted) < point_distance(nearest->middle, wanted))
            nearest = stretch;
    bool by_hand = shift.x != 0 || shift.y != 0;
    if (by_hand || point_distance(nearest->middle, wanted) < maker->look.size)
        maker_keep(maker, text_along(maker, nearest), nearest->middle, false, by_hand);
}

/* The world's rivers run on under its lakes. */
static bool is_in_lake(const SpotMaker *maker, Point at) {
    Zoom zoom = maker->request->canvas.zoom;
    uint32_t lake = 0;
    return !maker->shape->layer &&
           outlines_find_area(&world_detail(maker->basemap->world, zoom)->parts[WORLD_LAKES],
                              unzoom_point(zoom, at.x, at.y), &lake);
}

/* Each further spot lies further from the others, so that they are not all blocked by one name. */
static void add_section(SpotMaker *maker, const Stretch *stretches, size_t count, Point middle,
                        double reach) {
    Point taken[SPOTS_PER_LINE];
    unsigned taken_count = 0;
    for (const Stretch *stretch = stretches;
         stretch < stretches + count && taken_count < SPOTS_PER_LINE; stretch++) {
        unsigned near = 0;
        for (unsigned i = 0; i < taken_count; i++) {
            double ems = point_distance(stretch->middle, taken[i]) / maker->look.size;
            near += ems < SPOT_SPACING ? 3 : ems < 4 * SPOT_SPACING;
        }
        if (near < 3 && point_distance(stretch->middle, middle) <= reach &&
            !is_in_lake(maker, stretch->middle) &&
            maker_add(maker, text_along(maker, stretch), stretch->middle, false))
            taken[taken_count++] = stretch->middle;
    }
}

/* The best stretches that lie far enough apart. */
static GArray *find_sections(const SpotMaker *maker, const Stretch *stretches, size_t count,
                             double apart) {
    GArray *middles = g_array_new(FALSE, FALSE, sizeof(Point));
    if (maker->list.counts[FORM_WHOLE])
        g_array_append_val(middles, buffer_items(&maker->spots->spots, Spot)[maker->list.first].at);
    for (size_t i = 0; i < count && middles->len <= maker->shape->repeat_count; i++) {
        bool is_apart = true;
        for (guint k = 0; k < middles->len; k++)
            is_apart &=
                point_distance(stretches[i].middle, g_array_index(middles, Point, k)) >= apart;
        if (is_apart)
            g_array_append_val(middles, stretches[i].middle);
    }
    return middles;
}

static void list_stretches_for(SpotMaker *maker, const char *name, Buffer *stretches) {
    g_autofree char *line = g_strdelimit(g_strdup(name), "\n", ' ');
    Text text = {.shaped = maker_shape(maker, line, 0),
                 .size = maker->look.size,
                 .colour = maker->look.colour};
    if (text.shaped)
        list_stretches(&maker->paths, text, has_separate_letters(line), stretches);
}

void add_line_spots(SpotMaker *maker) {
    if (!maker->shape->layer && maker->shape->world.size * maker->request->canvas.zoom.scale <
                                    LEAST_RIVER * maker->features->style->font_size)
        return;
    Buffer list = {0};
    list_stretches_for(maker, maker->look.text, &list);
    if (!list.size && *maker->look.short_text)
        list_stretches_for(maker, maker->look.short_text, &list);
    const Stretch *stretches = buffer_items(&list, Stretch);
    size_t count = buffer_count(&list, Stretch);
    if (count && maker->kept && isfinite(maker->kept->at.x + maker->kept->at.y))
        keep_nearest(maker, stretches, count);
    double apart = repeat_distance(maker->request->settings, maker->features);
    g_autoptr(GArray) middles =
        find_sections(maker, stretches, count, apart * (1 + 2 * SECTION_REACH));
    for (guint i = 0; i < middles->len; i++) {
        if (i > 0)
            maker_end_list(maker);
        add_section(maker, stretches, count, g_array_index(middles, Point, i),
                    middles->len > 1 ? SECTION_REACH * apart : INFINITY);
    }
    maker->spots->texts.failed |= list.failed;
    buffer_free(&list);
}
