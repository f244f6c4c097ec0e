#include "figure/layout/name_room.h"

#include "place/rules.h"
#include "scene/styled_text.h"

/* In ems: for a stack's leaders. */
#define STANDOFF 2.0

/* In ems: an edge is judged in stretches of this length, by the names up to this far in. */
#define STRETCH 12.0
#define DEEPEST 8.0

/* Names that stay clear of each other's markers fill about this share of the room round them. */
#define PACKING 0.55

/* Where one edge is crowded, the others give up so much of their margins, and the points spread. */
#define MOST_MARGIN_CUT 0.85

enum { EDGES = 4 };

typedef struct {
    Point share; /* of the way across and up the data */
    Size box;
} Name;

static bool has_own_name(const DataLayer *layer, uint32_t point) {
    return layer_chooses(layer, point) && layer_kind_of(layer, point) == FEATURE_POINT &&
           !(layer_names_series(layer) && layer->series.next[point] != NO_NEXT_POINT);
}

static double share_of(double value, double low, double high) {
    return high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0.5;
}

/* The most important, as far as there is room. */
static unsigned list_names(const DataLayer *layer, Typesetter *typesetter, Name names[FEW_NAMES],
                           uint32_t *total) {
    const Style *style = &layer->style;
    const View *view = layer->view;
    Rect bounds = view->bounds;
    unsigned count = 0;
    for (uint32_t rank = 0; rank < layer->ranking.count; rank++) {
        uint32_t point = layer->ranking.order[rank];
        if (!view->in_frame[point] || !has_own_name(layer, point) || ++*total > FEW_NAMES)
            continue;
        StyledText name = {.text = strings_at(&layer->points.labels, point),
                           .size = style_font_size(style, point),
                           .bold = style_of(style, point)->bold};
        Size text = styled_text_size(typesetter, name);
        names[count++] = (Name){
            {share_of(view->x[point], bounds.left, bounds.right),
             share_of(view->y[point], bounds.top, bounds.bottom)},
            {text.width + 2 * style->padding.width, text.height + 2 * style->padding.height}};
    }
    return count;
}

/* The edges go as in Insets. Gives x along the edge, and y inwards from it, in page units. */
static Point from_edge(Point share, int edge, Size frame) {
    Point at = {share.x * frame.width, (1 - share.y) * frame.height};
    return edge % 2 ? (Point){at.x, edge > 1 ? frame.height - at.y : at.y}
                    : (Point){at.y, edge > 1 ? frame.width - at.x : at.x};
}

static double room_for_side(const Name *names, unsigned count, int edge, Size frame, double em) {
    double room = 0;
    for (const Name *name = names; name < names + count; name++)
        room = greater(room, (edge % 2 ? name->box.height : name->box.width) + STANDOFF * em -
                                 from_edge(name->share, edge, frame).y / 2);
    return room;
}

/* The names of a stretch need a band of some depth, of which half can lie among the points. */
static double room_for_crowd(const Name *names, unsigned count, int edge, Size frame, double em) {
    double room = 0;
    for (const Name *deepest = names; deepest < names + count; deepest++) {
        Point limit = from_edge(deepest->share, edge, frame);
        double area = 0;
        for (const Name *name = names; limit.y < DEEPEST * em && name < names + count; name++) {
            Point at = from_edge(name->share, edge, frame);
            area += at.y <= limit.y && fabs(at.x - limit.x) < STRETCH * em / 2
                        ? name->box.width * name->box.height
                        : 0;
        }
        room = greater(room, (area / PACKING / (STRETCH * em) - limit.y) / 2);
    }
    return lesser(room, (edge % 2 ? frame.height : frame.width) / 6);
}

void make_room_for_names(View *view, const DataLayer *layer, const Settings *settings,
                         Typesetter *typesetter, Size frame) {
    static const LabelSide SIDES[EDGES] = {SIDE_LEFT, SIDE_ABOVE, SIDE_RIGHT, SIDE_BELOW};
    LabelSide side = settings->options->side     ? (LabelSide)settings->options->side
                     : layer_names_series(layer) ? SIDE_RIGHT
                                                 : SIDE_ANY;
    bool may_crowd = !side && view->kind == VIEW_CHART && !view->depth &&
                     !layer->style.names_groups && !settings->style.fixed_boxes &&
                     (layer->unchosen || view->count_in_frame < 2 * FEW_NAMES);
    if (!typesetter || !(side || may_crowd))
        return;
    Name names[FEW_NAMES];
    uint32_t total = 0;
    unsigned count = list_names(layer, typesetter, names, &total);
    double room[EDGES] = {0}, em = layer->style.font_size;
    for (int edge = 0; edge < EDGES; edge++)
        room[edge] =
            side == SIDES[edge]
                ? room_for_side(names, count, edge, frame, em) + layer->style.largest_marker
            : may_crowd
                ? marker_share(total, FEW_NAMES) * room_for_crowd(names, count, edge, frame, em)
                : 0;
    view->room_for_names = (Insets){room[0], room[1], room[2], room[3]};
    double most = greater(greater(room[0], room[1]), greater(room[2], room[3]));
    double cuts[EDGES] = {0};
    for (int edge = 0; may_crowd && most > 0 && edge < EDGES; edge++)
        cuts[edge] = MOST_MARGIN_CUT * clamp(most / (2 * em) - 1, 0, 1) *
                     clamp(2 - 6 * room[edge] / most, 0, 1);
    view->margin_cuts = (Insets){cuts[0], cuts[1], cuts[2], cuts[3]};
}
