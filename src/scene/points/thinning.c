#include "scene/points/thinning.h"

#include <stdlib.h>

#include "place/geometry/point_grid.h"

/* In ems: the least air between two dots. */
#define DOT_GAP 0.22

/* A colour that has no dot within this many spacings gets one before importance counts. */
#define COLOUR_SPACINGS 8.0

/* Neighbouring steps of a ramp look alike, so this many count as one colour. */
enum { STEPS_IN_BAND = 8 };

/* Each kept dot claims a disc, in which no later dot of its group may lie. */
typedef struct {
    Point centre;
    float radius;
    uint32_t group;
} Disc;

typedef struct {
    Buffer discs;
    PointGrid index;
    double period; /* the frame's width if it wraps, else 0 */
} DiscGrid;

/* No disc of a group has a radius above its reach. Its cells are twice that wide. */
typedef struct {
    uint32_t id;
    double reach;
} Group;

static GridCells cells_of(Group group) {
    return (GridCells){2 * group.reach, group.id};
}

static void claim(DiscGrid *grid, Group group, Point centre, double radius) {
    Disc disc = {centre, (float)radius, group.id};
    buffer_push(&grid->discs, disc);
    if (!grid->discs.failed)
        point_grid_add(&grid->index, cells_of(group), centre,
                       (uint32_t)buffer_count(&grid->discs, Disc) - 1);
}

typedef struct {
    const Disc *discs;
    uint32_t group;
    Point at;
} DiscSearch;

static bool disc_holds(void *context, uint32_t item) {
    const DiscSearch *search = context;
    const Disc *disc = &search->discs[item];
    double dx = disc->centre.x - search->at.x, dy = disc->centre.y - search->at.y,
           radius = disc->radius;
    return disc->group == search->group && dx * dx + dy * dy < radius * radius;
}

static bool any_disc_holds(const DiscGrid *grid, Group group, Point at) {
    DiscSearch search = {buffer_items(&grid->discs, Disc), group.id, at};
    return search.discs &&
           point_grid_any(&grid->index, cells_of(group), rect_grown(rect_at(at), group.reach),
                          disc_holds, &search);
}

static bool is_claimed(const DiscGrid *grid, Group group, Point at) {
    double period = grid->period;
    return any_disc_holds(grid, group, at) ||
           (period > 0 && at.x < group.reach &&
            any_disc_holds(grid, group, (Point){at.x + period, at.y})) ||
           (period > 0 && at.x > period - group.reach &&
            any_disc_holds(grid, group, (Point){at.x - period, at.y}));
}

/* Groups below CLASSES are colours. Those from there up are sizes, each twice the last. */
typedef struct {
    const Thinning *thinning;
    DiscGrid grid;
    double least_radius, spacing; /* of the smallest dots */
    uint32_t largest;             /* the group of the largest that is kept so far */
} DotPicker;

static Point place_of(const Thinning *thinning, uint32_t point) {
    return view_point(thinning->view, &thinning->canvas, point);
}

static Group next_size(Group size) {
    return (Group){size.id + 1, 2 * size.reach};
}

static bool keep_if_room(DotPicker *picker, uint32_t point) {
    const Style *style = picker->thinning->style;
    Point at = place_of(picker->thinning, point);
    double radius = picker->spacing;
    if (style->sizing.values)
        radius += style_marker_radius(style, point, false) - picker->least_radius;
    /* Wide enough that a bubble just above the least size still counts as the least. */
    Group own = {CLASSES, style->sizing.values ? 1.5 * picker->spacing : picker->spacing};
    while (own.reach < radius)
        own = next_size(own);
    for (Group size = own; size.id <= picker->largest; size = next_size(size))
        if (is_claimed(&picker->grid, size, at))
            return false;
    claim(&picker->grid, own, at, radius);
    picker->largest = own.id > picker->largest ? own.id : picker->largest;
    return true;
}

static uint32_t colour_of(const Style *style, uint32_t point) {
    const Colouring *colouring = &style->colouring;
    uint32_t class = colouring->classes[point - style->first];
    return colouring->ramp && class >= CLASS_FIRST ? class - (class - CLASS_FIRST) % STEPS_IN_BAND
                                                   : class;
}

/* CLASSES if no colour has a point. */
static uint32_t rarest_colour(const size_t *counts) {
    uint32_t rarest = CLASSES;
    for (uint32_t colour = 0; colour < CLASSES; colour++)
        if (counts[colour] && (rarest == CLASSES || counts[colour] < counts[rarest]))
            rarest = colour;
    return rarest;
}

/* Keeps a few dots of every colour wherever it occurs, the rarest colour first. */
static void keep_each_colour(DotPicker *picker, const uint32_t *points, size_t count, bool *kept) {
    const Style *style = picker->thinning->style;
    size_t counts[CLASSES] = {0};
    for (size_t i = 0; i < count; i++)
        counts[colour_of(style, points[i])]++;
    for (Group colour = {rarest_colour(counts), COLOUR_SPACINGS * picker->spacing};
         colour.id < CLASSES; colour.id = rarest_colour(counts)) {
        counts[colour.id] = 0;
        for (size_t i = 0; i < count; i++) {
            if (colour_of(style, points[i]) != colour.id)
                continue;
            Point at = place_of(picker->thinning, points[i]);
            kept[i] = !is_claimed(&picker->grid, colour, at) && keep_if_room(picker, points[i]);
            if (kept[i])
                claim(&picker->grid, colour, at, colour.reach);
        }
    }
}

bool thin_dots(const Thinning *thinning, Buffer *list) {
    const Style *style = thinning->style;
    uint32_t *points = buffer_items(list, uint32_t);
    size_t count = buffer_count(list, uint32_t), kept_count = 0;
    double least = style->sizing.values ? style->sizing.least_radius
                                        : style->dot_radius * style->shapes.largest_scale;
    DotPicker picker = {
        .thinning = thinning,
        .grid = {.period = thinning->wraps ? rect_width(thinning->canvas.frame) : 0},
        .least_radius = least,
        .spacing = 2 * least + DOT_GAP * style->font_size};
    bool *kept = calloc(count + 1, sizeof *kept);
    /* A dot claims one disc for its size, and may claim one for its colour. */
    bool allocated = point_grid_init(&picker.grid.index, 2 * count, count) && kept;
    if (allocated && style->colouring.classes && !style->dot_chosen)
        keep_each_colour(&picker, points, count, kept);
    for (size_t i = 0; allocated && i < count; i++)
        if (kept[i] || keep_if_room(&picker, points[i]))
            points[kept_count++] = points[i];
    list->size = kept_count * sizeof *points;
    bool done = allocated && !picker.grid.discs.failed;
    free(kept);
    point_grid_free(&picker.grid.index);
    buffer_free(&picker.grid.discs);
    return done;
}
