#include "scene/style/shapes.h"

#include <glib.h>
#include <stdlib.h>

#include "scene/style/categories.h"

Shape shape_of_category(unsigned place) {
    static const Shape order[CATEGORY_SHAPES] = {SHAPE_CIRCLE,  SHAPE_TRIANGLE,      SHAPE_SQUARE,
                                                 SHAPE_DIAMOND, SHAPE_TRIANGLE_DOWN, SHAPE_STAR,
                                                 SHAPE_PLUS};
    return order[place % CATEGORY_SHAPES];
}

double shape_inner_share(Shape shape) {
    if (shape_is_round(shape))
        return shape == SHAPE_RING ? RING_HOLE : 1;
    if (shape_notch(shape) > 0)
        return shape_notch(shape);
    return shape_corner_count(shape) == 3 ? 0.5 : M_SQRT1_2;
}

double shape_equal_area_scale(Shape shape) {
    if (shape_is_round(shape))
        return 1;
    int corners = shape_corner_count(shape);
    return sqrt(M_PI / (corners * shape_inner_share(shape) * sin(M_PI / corners)));
}

static void follow_colours(Shapes *shapes, const Colouring *colouring, uint32_t count) {
    uint8_t by_class[CLASSES];
    memset(by_class, SPARE_SHAPE, sizeof by_class);
    for (unsigned i = 0; i < colouring->key_count; i++)
        by_class[colouring->keys[i].class] = (uint8_t)shape_of_category(colouring->keys[i].place);
    for (uint32_t point = 0; point < count; point++)
        shapes->of_point[point] = by_class[colouring->classes[point]];
}

static bool shape_categories(Shapes *shapes, const Categories *categories, uint32_t count,
                             Reporter *reporter, Error *error) {
    if (categories->count > CATEGORY_SHAPES)
        return fail_argument(error,
                             "--shape-by: \"%s\" has %u categories for %d shapes; give it to "
                             "--color-by, or to both",
                             shapes->title, categories->count, CATEGORY_SHAPES);
    for (uint32_t i = 0; i < categories->count; i++)
        shapes->names[i] = categories->items[i].count_in_frame ? categories->items[i].name : NULL;
    for (uint32_t point = 0; point < count; point++) {
        uint32_t index = categories->of_point[point];
        shapes->of_point[point] =
            (uint8_t)(index == NO_CATEGORY ? SPARE_SHAPE : shape_of_category(index));
    }
    shapes->missing_in_frame = categories->missing_in_frame > 0;
    if (categories->missing)
        report_warning(reporter, "%u point%s with no \"%s\" drawn as a cross", categories->missing,
                       plural(categories->missing), shapes->title);
    return true;
}

static void measure_shapes(Shapes *shapes, uint32_t count) {
    bool used[SHAPES] = {0};
    for (uint32_t point = 0; point < count; point++)
        used[shapes->of_point[point]] = true;
    for (Shape shape = SHAPE_CIRCLE; shape < SHAPES; shape++)
        if (used[shape]) {
            shapes->largest_scale = greater(shapes->largest_scale, shape_equal_area_scale(shape));
            shapes->least_inner_share = lesser(shapes->least_inner_share, shape_inner_share(shape));
        }
}

bool shapes_init(Shapes *shapes, const Points *points, const Colouring *colouring,
                 const bool *in_frame, Reporter *reporter, Error *error) {
    *shapes = (Shapes){
        .title = points->headers[COLUMN_SHAPE], .largest_scale = 1, .least_inner_share = 1};
    if (!shapes->title)
        return true;
    shapes->of_point = calloc(points->count, sizeof *shapes->of_point);
    if (!shapes->of_point)
        return fail_memory(error);
    shapes->follow_colours = colouring->key_count && g_str_equal(shapes->title, colouring->title);
    Categories categories = {0};
    bool done = true;
    if (shapes->follow_colours)
        follow_colours(shapes, colouring, points->count);
    else if (categories_init(&categories, &points->shapes, NULL, in_frame, points->count))
        done = shape_categories(shapes, &categories, points->count, reporter, error);
    else
        done = fail_memory(error);
    categories_free(&categories);
    measure_shapes(shapes, points->count);
    return done;
}

void shapes_free(Shapes *shapes) {
    free(shapes->of_point);
}
