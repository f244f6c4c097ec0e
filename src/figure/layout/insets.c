#include "figure/layout/insets.h"

#include <stdlib.h>

#include "view/map_scale.h"
#include "view/zoom.h"

/* Of the frame's width or height, whichever an inset takes more of. It has the main view's scale if
 * that lies between the first two. One that enlarges a part of the main view has the third. */
#define LEAST_SHARE 0.15
#define MOST_SHARE 0.26
#define DETAIL_SHARE 0.36

/* In ems: from the frame and from other insets, and from the data. */
#define INSET_GAP 0.6
#define DATA_GAP 1.0

/* To make room, the main view shrinks by up to so many steps of this share. */
enum { SHRINK_STEPS = 10, CORNERS = 4, CELLS = 128 };
#define SHRINK_STEP 0.04

/* How many of the data's places lie in each cell of the frame, before any shrinking. */
typedef struct {
    Rect frame;
    uint32_t counts[CELLS][CELLS];
} Crowds;

static int cell_along(double at, double low, double high) {
    return (int)clamp((at - low) / (high - low) * CELLS, 0, CELLS - 1);
}

static void count_place(Crowds *crowds, Point at) {
    Rect frame = crowds->frame;
    if (rect_holds(frame, at))
        crowds->counts[cell_along(at.y, frame.top, frame.bottom)]
                      [cell_along(at.x, frame.left, frame.right)]++;
}

static double count_within(const Crowds *crowds, Rect area) {
    Rect frame = crowds->frame;
    double count = 0;
    for (int row = cell_along(area.top, frame.top, frame.bottom);
         rects_overlap(area, frame) && row <= cell_along(area.bottom, frame.top, frame.bottom);
         row++)
        for (int column = cell_along(area.left, frame.left, frame.right);
             column <= cell_along(area.right, frame.left, frame.right); column++)
            count += crowds->counts[row][column];
    return count;
}

static Point in_main_view(const DataLayers *layers, const DataLayer *layer, uint32_t point) {
    Point at = {layer->view->x[point], layer->view->y[point]};
    return layer == layers->list ? at : view_to_page(layers->list->view, at);
}

static void count_data(Crowds *crowds, const View *view, const DataLayers *layers) {
    const Buffer *places = &layers->map_options.places;
    crowds->frame = view->frame;
    for (size_t i = 0; i < buffer_count(places, Point); i++) {
        Point place = map_project_degrees(view->map, buffer_items(places, Point)[i]);
        if (!isnan(place.x))
            count_place(crowds, view_to_page(view, place));
    }
    for (const DataLayer *layer = layers->list; layer < layers->list + layers->count; layer++)
        for (uint32_t point = 0; layer->has_rows && point < layer->points.count; point++)
            count_place(crowds, in_main_view(layers, layer, point));
}

/* Bottom left, bottom right, top left and top right, as shares of the frame. */
static Point corner_at(int corner) {
    return (Point){corner % 2, corner < 2};
}

typedef struct {
    Zoom shrinking;
    Rect boxes[MOST_INSETS];
    double covered;
} Arrangement;

typedef struct {
    const Crowds *crowds;
    Size sizes[MOST_INSETS];
    unsigned count, in_first_corner; /* so many have no choice */
    double em;
} Arranging;

/* In the corner, or past those before it along the side that `upright` says. */
static Rect box_in_corner(const Arranging *arranging, const Arrangement *so_far, unsigned index,
                          int corner, bool upright) {
    double gap = INSET_GAP * arranging->em;
    Rect room = rect_grown(arranging->crowds->frame, -gap);
    Point share = corner_at(corner);
    Rect box = rect_anchored(room, arranging->sizes[index], share);
    for (unsigned turn = 0; turn < index * index; turn++) {
        Rect other = rect_grown(so_far->boxes[turn % index], gap);
        if (rects_overlap(box, rect_grown(other, -gap / 2)))
            box = rect_moved(
                box,
                upright
                    ? (Point){0, share.y > 0 ? other.top - box.bottom : other.bottom - box.top}
                    : (Point){share.x > 0 ? other.left - box.right : other.right - box.left, 0});
    }
    return box;
}

/* Each takes the corner where it covers least, and among equals the one with least near it. */
static Arrangement arrange(const Arranging *arranging, Zoom shrinking) {
    Arrangement arrangement = {.shrinking = shrinking};
    Rect frame = arranging->crowds->frame;
    for (unsigned i = 0; i < arranging->count; i++) {
        double least_covered = INFINITY, least_near = INFINITY;
        for (int way = 0; way < (i < arranging->in_first_corner ? 1 : 2 * CORNERS); way++) {
            Rect box = box_in_corner(arranging, &arrangement, i, way / 2, way % 2);
            double covered = count_within(
                       arranging->crowds,
                       unzoom_rect(shrinking, rect_grown(box, DATA_GAP * arranging->em))),
                   near = count_within(
                       arranging->crowds,
                       unzoom_rect(shrinking, rect_grown(box, rect_height(frame) / 8)));
            if (rect_is_within(box, frame) &&
                (covered < least_covered || (covered == least_covered && near < least_near))) {
                arrangement.boxes[i] = box;
                least_covered = covered;
                least_near = near;
            }
        }
        arrangement.covered += least_covered;
    }
    return arrangement;
}

static Arrangement make_room(const Arranging *arranging, bool may_shrink) {
    Rect frame = arranging->crowds->frame;
    Arrangement first = arrange(arranging, (Zoom){1, 0, 0});
    for (int step = 1; first.covered > 0 && may_shrink && step <= SHRINK_STEPS; step++) {
        for (int corner = CORNERS; corner-- > 0;) {
            double loss = step * SHRINK_STEP;
            Point share = corner_at(corner);
            Arrangement shrunk = arrange(
                arranging, (Zoom){1 - loss, loss * (frame.left + share.x * rect_width(frame)),
                                  loss * (frame.top + share.y * rect_height(frame))});
            if (shrunk.covered == 0)
                return shrunk;
        }
    }
    return first;
}

static bool fit_inset(View *inset, const Map *map, Size page, Rect box, Error *error) {
    *inset = (View){.kind = VIEW_MAP,
                    .map = map,
                    .bounds = map_bounds(map, NULL, NULL, 0, NULL),
                    .cropped = true,
                    .equal = true,
                    .fallback_half_span = {1, 1}};
    return view_fit(inset, page,
                    (Insets){box.left, box.top, page.width - box.right, page.height - box.bottom},
                    0, 0, error);
}

/* `inset` is fitted to the whole frame. */
static Size size_of_inset(const View *inset, const View *view) {
    Point middle = map_project_degrees(view->map, rect_middle(map_region(inset->map)));
    double at_main_scale = canvas_metres_per_unit(inset, view_canvas(inset, 0)) /
                           canvas_metres_per_unit(view, view_canvas(view, 0)),
           share = !isnan(middle.x) && rect_holds(view->frame, view_to_page(view, middle))
                       ? DETAIL_SHARE
                   : isnormal(at_main_scale) ? clamp(at_main_scale, LEAST_SHARE, MOST_SHARE)
                                             : MOST_SHARE;
    return (Size){share * rect_width(inset->frame), share * rect_height(inset->frame)};
}

bool insets_lay_out(InsetBoxes *insets, View *view, const DataLayers *layers,
                    const Settings *settings, Error *error) {
    if (!layers->inset_count)
        return true;
    Crowds crowds = {0};
    count_data(&crowds, view, layers);
    Arranging arranging = {.crowds = &crowds,
                           .count = layers->inset_count,
                           .in_first_corner = settings->is_usa ? 2 : 0,
                           .em = layers->list->style.font_size};
    for (unsigned i = 0; i < arranging.count; i++) {
        if (!fit_inset(&insets->views[i], layers->insets[i].map, view->page, view->frame, error))
            return false;
        arranging.sizes[i] = size_of_inset(&insets->views[i], view);
    }
    Arrangement arrangement = make_room(&arranging, !settings->view.extent && view->map_scale <= 0);
    if (isinf(arrangement.covered))
        return fail_argument(error, "the frame has no room for all the insets; raise --size");
    view_move(view, arrangement.shrinking);
    for (; insets->count < arranging.count; insets->count++)
        if (!fit_inset(&insets->views[insets->count], layers->insets[insets->count].map, view->page,
                       arrangement.boxes[insets->count], error))
            return false;
    return true;
}

Canvas inset_canvas(const InsetBoxes *insets, unsigned index, Canvas canvas) {
    canvas.frame = zoom_rect(canvas.zoom, insets->views[index].frame);
    return canvas;
}

static bool is_under_inset(const InsetBoxes *insets, Point at) {
    for (unsigned i = 0; i < insets->count; i++)
        if (rect_holds(insets->views[i].frame, at))
            return true;
    return false;
}

/* One that an inset covers goes off the page. */
static Point place_on_page(InsetBoxes *insets, const DataLayers *layers, const DataLayer *layer,
                           uint32_t point, uint32_t *covered) {
    Point at = in_main_view(layers, layer, point);
    unsigned number = layer->insets ? layer->insets[point] : 0;
    bool has_marker = layer_kind_of(layer, point) == FEATURE_POINT,
         is_covered = has_marker && is_under_inset(insets, at);
    if (!number) {
        *covered += is_covered;
        return is_covered ? (Point){-MAX_PAGE_COORDINATE, -MAX_PAGE_COORDINATE} : at;
    }
    const View *inset = &insets->views[number - 1];
    if (has_marker && rect_holds(layers->list->view->frame, at))
        buffer_push(&insets->echoes, at);
    return rect_nearest(
        inset->frame,
        view_to_page(inset, map_project_degrees(inset->map, layer_degrees(layer, point))));
}

bool gather_points(View *all, InsetBoxes *insets, const DataLayers *layers, Reporter *reporter) {
    *all = *layers->list->view;
    if (layers->count == 1 && !insets->count)
        return true;
    all->count = layers_point_count(layers);
    all->count_in_frame = 0;
    all->off_scale = NULL;
    all->x = malloc(all->count * sizeof *all->x);
    all->y = malloc(all->count * sizeof *all->y);
    all->in_frame = malloc(all->count * sizeof *all->in_frame);
    if (!all->x || !all->y || !all->in_frame)
        return false;
    uint32_t covered = 0;
    for (uint32_t point = 0; point < all->count; point++) {
        uint32_t own = point, before = covered;
        const DataLayer *layer = layer_of(layers, &own);
        Point at = place_on_page(insets, layers, layer, own, &covered);
        all->x[point] = at.x;
        all->y[point] = at.y;
        all->in_frame[point] = layer->view->in_frame[own] && covered == before;
        all->count_in_frame += all->in_frame[point];
    }
    if (covered)
        report_warning(reporter,
                       "the insets cover %u point%s; a wider --extent leaves them a corner",
                       covered, plural(covered));
    return !insets->echoes.failed;
}
