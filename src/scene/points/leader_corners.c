/* A corner is needed where a reader could take another marker, a rival, for the label's own. */
#include "scene/points/labels.h"

#include "scene/point_grid.h"
#include "scene/points/label_geometry.h"

/* In ems: a rival matters unless it is this much further from the text than the label's own. */
#define CLEAR_MARGIN 0.45

/* In ems: no corner can tell apart two markers that differ by less than this. */
#define SAME_PLACE 0.15

/* An unlabelled marker is a rival if it has this share of the radius, and a colour this near. */
#define LIKE_SIZE 0.8
#define LIKE_COLOUR 0.4

typedef struct {
    const Level *level;
    const Label *label;
    Point at;
    Rect text, area;      /* the area holds the centre of every rival that matters */
    double radius, reach; /* of its own marker; how far from the text a rival matters */
} RivalSearch;

static bool is_at_corner(const Label *label) {
    return label->position >= TMAP_NE && label->position <= TMAP_SW;
}

static double distance_to(Rect rect, Point point) {
    Point nearest = rect_nearest(rect, point);
    return hypot(nearest.x - point.x, nearest.y - point.y);
}

/* Whether an unlabelled point could pass for a labelled one. */
static bool dots_resemble_markers(const Style *style) {
    bool one_size = !style->sizing.values && !style->depth;
    if (one_size && style->dot_radius < LIKE_SIZE * style->tiers[TIER_LOW].marker_radius)
        return false;
    if (style->outline_width > 0)
        return true;
    bool one_colour_each = !style->colouring.classes || (style->dot_chosen && style->marker_chosen);
    return one_colour_each && colour_alpha(style->dot) &&
           colour_difference(colour_over(style->dot, style->paper),
                             colour_over(style->tiers[TIER_HIGH].marker, style->paper)) <
               LIKE_COLOUR;
}

static bool is_rival(void *context, uint32_t point) {
    const RivalSearch *search = context;
    const Level *level = search->level;
    Point at = level_point(level, point);
    if (point == search->label->point || !rect_holds(search->area, at))
        return false;
    bool labelled = level->labelled[point];
    double radius = style_marker_radius(level->style, point, labelled);
    if (!labelled && radius < LIKE_SIZE * search->radius)
        return false;
    double apart = hypot(at.x - search->at.x, at.y - search->at.y) + fabs(radius - search->radius);
    return apart > SAME_PLACE * level->style->font_size &&
           distance_to(search->text, at) - radius < search->reach;
}

/* Looks `shift` to the east of where the label lies. */
static bool has_rival(const Level *level, const PointGrid *grid, GridCells cells,
                      const Label *label, double shift) {
    Rect text = label_text_box(level, label);
    RivalSearch search = {.level = level,
                          .label = label,
                          .at = {label->at.x + shift, label->at.y},
                          .text = rect_moved(text, (Point){shift, 0}),
                          .radius = style_marker_radius(level->style, label->point, true)};
    search.reach = greater(distance_to(text, label->at) - search.radius, 0) +
                   CLEAR_MARGIN * level->style->font_size;
    search.area = rect_grown(search.text, search.reach + level->style->largest_marker);
    return rects_meet(search.area, level->canvas.frame) &&
           point_grid_any(grid, cells, search.area, is_rival, &search);
}

/* The root mean square of the boxes' longer sides, so that all searches together visit a few
 * cells for each label, however the sizes are spread. */
static double cell_side(const Level *level) {
    double sum = 0;
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        double side = greater(rect_width(label->box), rect_height(label->box));
        sum += side * side;
    }
    return sqrt(sum / level->label_count) + level->style->font_size + level->style->largest_marker;
}

/* The markers in the frame that could be taken for a label's. */
static bool index_markers(PointGrid *grid, GridCells cells, const Level *level) {
    bool with_dots = dots_resemble_markers(level->style);
    if (!point_grid_init(grid, level->point_count,
                         with_dots ? level->point_count : level->label_count))
        return false;
    for (uint32_t point = 0; point < level->point_count; point++) {
        Point at = level_point(level, point);
        if (level->labelled[point] ||
            (with_dots && level_draws(level, point) && rect_holds(level->canvas.frame, at)))
            point_grid_add(grid, cells, at, point);
    }
    return true;
}

static bool keep_needed_corners(Level *level, bool wraps) {
    PointGrid grid;
    GridCells cells = {cell_side(level), 0};
    bool made = index_markers(&grid, cells, level);
    double turn = rect_width(level->canvas.frame);
    for (Label *label = level->labels; made && label < level->labels + level->label_count; label++)
        label->has_leader_corner =
            label->has_leader_corner && (has_rival(level, &grid, cells, label, 0) ||
                                         (wraps && (has_rival(level, &grid, cells, label, turn) ||
                                                    has_rival(level, &grid, cells, label, -turn))));
    point_grid_free(&grid);
    return made;
}

bool choose_leader_corners(Level *level, LeaderCornerChoice choice, bool wraps) {
    for (uint32_t i = 0; i < level->label_count; i++)
        level->labels[i].has_leader_corner =
            choice != LEADER_CORNERS_NEVER && is_at_corner(&level->labels[i]);
    return choice != LEADER_CORNERS_AUTO || !level->label_count ||
           keep_needed_corners(level, wraps);
}
