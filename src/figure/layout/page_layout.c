#include "figure/layout/page_layout.h"

#include "atlas/grid.h"
#include "figure/layout/name_room.h"
#include "scene/map_frame/graticule_labels.h"
#include "scene/map_frame/scale_bar.h"
#include "view/map_scale.h"

/* In ems. */
#define USUAL_OVERLAP 1.4

static Insets added(Insets a, Insets b) {
    return (Insets){a.left + b.left, a.top + b.top, a.right + b.right, a.bottom + b.bottom};
}

/* A marker is whole on its sheet, and so is one whose label lies beside it across a cut. */
double sheet_overlap(const Style *style) {
    double overlap = USUAL_OVERLAP * style->font_size;
    for (; style; style = style->next)
        overlap =
            greater(overlap, style->largest_marker + style->marker_gap + style->font_size / 2);
    return overlap;
}

/* What the border and the overlap take from the page, beyond the `others`. */
static Insets atlas_insets(const PageLayout *page, const Settings *settings, Insets others) {
    const Style *style = &page->layer->style;
    double own = grid_border(style) + (settings->options->sheets ? sheet_overlap(style) : 0);
    double margin = printed_margin(&page->view, settings);
    return (Insets){own + greater(margin - others.left, 0), own + greater(margin - others.top, 0),
                    own + greater(margin - others.right, 0),
                    own + greater(margin - others.bottom, 0)};
}

static Insets measure_margins(PageLayout *page, const Settings *settings, Reporter *reporter) {
    page->caption_sizes = captions_measure(&page->captions);
    captions_report(&page->captions, reporter);
    Insets insets = page->caption_sizes.insets;
    if (settings->has_atlas)
        insets = added(insets, atlas_insets(page, settings, insets));
    if (page->view.map)
        return added(insets,
                     map_frame_insets(&page->map_frame, settings->options->sheets ||
                                                            !view_shows_whole_globe(&page->view)));
    Rect room = rect_inset(rect_of_size(settings->view.page), insets);
    page->axis_room = axes_insets(&page->axes, (Size){rect_width(room), rect_height(room)});
    return added(insets, page->axis_room);
}

static Size data_margin(const PageLayout *page, Rect room) {
    const Style *style = &page->layer->style;
    return page->view.cropped
               ? (Size){0, 0}
               : view_data_margin(&page->view, room, style->font_size, style_marker_margin(style));
}

/* Which of `all` the insets a view is fitted within that is cut into sheets. Each level should take
 * twice as many sheets a side as the last, and no more. A map's own margin round its points usually
 * sees to that, and then it keeps the scale that it has without --sheets. */
static Insets insets_for_sheets(const PageLayout *page, Size size, Insets all) {
    double own = grid_border(&page->layer->style) + sheet_overlap(&page->layer->style);
    Size spare = data_margin(page, rect_grown(rect_inset(rect_of_size(size), all), own));
    bool holds_own = page->view.kind == VIEW_MAP && lesser(spare.width, spare.height) >= own - 1e-9;
    return holds_own ? added(all, (Insets){-own, -own, -own, -own}) : all;
}

/* Fixes the view's scale so that level 0 holds the data within `insets`, and takes the level that
 * then has the sheets' scale. */
static bool choose_level(PageLayout *page, Size size, Insets insets, double scale, Error *error) {
    View *view = &page->view;
    Rect room = rect_inset(rect_of_size(size), insets);
    Size margin = data_margin(page, room);
    if (!map_scale_fix(view, scale, size, error))
        return false;
    double excess =
        greater(rect_width(view->bounds) / greater(rect_width(room) - 2 * margin.width, 1),
                rect_height(view->bounds) / greater(rect_height(room) - 2 * margin.height, 1)) /
        view->projected_per_unit;
    if (!(excess <= ldexp(1, DEEPEST_ZOOM)))
        return fail_argument(error, "at --map-scale %s the data is too large for --sheets",
                             map_scale_text(scale).text);
    int level = excess > 1 ? (int)ceil(log2(excess)) : 0;
    page->zoom = (ZoomRange){level, level};
    return map_scale_fix(view, ldexp(scale, level), size, error);
}

static bool fit_view(PageLayout *page, const Settings *settings, Reporter *reporter, Error *error) {
    const Style *style = &page->layer->style;
    Size size = settings->view.page;
    Insets all =
        settings->purpose == FOR_TILES ? (Insets){0} : measure_margins(page, settings, reporter);
    Insets insets = settings->options->sheets ? insets_for_sheets(page, size, all) : all;
    page->caption_sizes.all_insets = all;
    Rect room = rect_inset(rect_of_size(size), insets);
    make_room_for_names(&page->view, page->layer, settings, page->captions.typesetter,
                        (Size){rect_width(room), rect_height(room)});
    if ((settings->scale_chooses_level &&
         !choose_level(page, size, insets, settings->map.scale, error)) ||
        !view_fit(&page->view, size, insets, style->font_size, style_marker_margin(style), error) ||
        !map_scale_check(&page->view, page->zoom.first, reporter, error))
        return false;
    Size deepest = view_canvas(&page->view, page->zoom.last).page;
    return greater(deepest.width, deepest.height) <= LARGEST_FRAME ||
           fail_argument(error,
                         "the page at zoom %d is over %.0e units a side; lower --size or --zoom",
                         page->zoom.last, LARGEST_FRAME);
}

bool page_furnish(const PageLayout *page, Canvas canvas, double border, bool is_drawn,
                  Furniture *furniture) {
    const View *view = &page->view;
    Scene scene = {0};
    if (is_drawn && view->map)
        scene_add_map_frame(&scene, &page->map_frame, canvas, border);
    else if (is_drawn && !view->depth)
        scene_add_axes(&scene, &page->axes, canvas);
    furniture->first_inside = scene.layer_count;
    if (view->map)
        scene_add_globe_labels(&scene, &page->map_frame, canvas);
    else if (view->depth)
        scene_add_axes(&scene, &page->axes, canvas);
    furniture->first_over = scene.layer_count;
    furniture->has_series = page->layer->series.next;
    scene_add_series(&scene, &page->layer->series, view, &page->layer->style, canvas);
    scene_add_reference_lines(&scene, &page->lines, canvas);
    return furniture_take(furniture, &scene);
}

/* A legend inside keeps to its place at level 0, whether or not that level is asked for. */
static bool furnish_levels(PageLayout *page, const Settings *settings, Reporter *reporter) {
    bool has_legend =
        page->caption_sizes.side == LEGEND_INSIDE && page->caption_sizes.legend.width > 0;
    bool is_drawn = settings->purpose == FOR_PAGES && !settings->options->sheets;
    double border = settings->has_atlas ? grid_border(&page->layer->style) : 0;
    for (int zoom = 0; zoom <= page->zoom.last; zoom++)
        if ((zoom >= page->zoom.first || (has_legend && zoom == 0)) &&
            !page_furnish(page, view_canvas(&page->view, zoom), border, is_drawn,
                          &page->furniture[zoom]))
            return false;
    if (!has_legend)
        return true;
    const Furniture *furniture = page->furniture;
    Scene others = {0};
    for (unsigned i = furniture->first_inside; i < furniture->count; i++)
        scene_borrow_layer(&others, &furniture->layers[i]);
    Layer *boxes =
        scene_add_layer(&others, LAYER_PATHS, "insets", (Pen){.fill = page->layer->style.paper});
    for (unsigned i = 0; i < page->insets.count; i++)
        layer_add_rect(boxes, page->insets.views[i].frame);
    captions_place_legend(&page->captions, &page->caption_sizes, &page->all, &others, reporter);
    scene_free(&others);
    return true;
}

static void start_page(PageLayout *page, const Settings *settings, const DataLayers *layers,
                       Typesetter *typesetter) {
    const Options *options = settings->options;
    const DataLayer *layer = page->layer = layers->list;
    const Style *style = &layer->style;
    const View *view = &page->view;
    page->zoom = options->zoom;
    page->captions = (Captions){settings->captions, style, typesetter, settings->view.page, view};
    page->axes = (Axes){options->chart, &layer->points, view, style, typesetter, {0}};
    page->map_frame = (MapFrame){&layers->map_options, view, style, typesetter};
    page->lines = (ReferenceLines){
        .view = view, .chart = &options->chart, .style = style, .typesetter = typesetter};
}

void page_widen_view(PageLayout *page, const Settings *settings, const DataLayers *layers,
                     Typesetter *typesetter) {
    start_page(page, settings, layers, typesetter);
    Rect room =
        rect_inset(rect_of_size(settings->view.page), measure_margins(page, settings, NULL));
    if (rect_width(room) >= 1 && rect_height(room) >= 1)
        view_widen(&page->view, (Size){rect_width(room), rect_height(room)});
}

bool page_lay_out(PageLayout *page, const Settings *settings, const DataLayers *layers,
                  Typesetter *typesetter, Reporter *reporter, Error *error) {
    const Options *options = settings->options;
    const DataLayer *layer = layers->list;
    View *view = &page->view;
    start_page(page, settings, layers, typesetter);
    if (!reference_lines_init(&page->lines, options->lines, &layer->points, error))
        return false;
    reference_lines_widen(&page->lines, view);
    if (!fit_view(page, settings, reporter, error) ||
        !insets_lay_out(&page->insets, view, layers, settings, error))
        return false;
    if (!gather_points(&page->all, &page->insets, layers, reporter))
        return fail_memory(error);
    if (settings->purpose == FOR_PAGES)
        axes_report(&page->axes, view_canvas(view, page->zoom.first), reporter);
    if (settings->purpose == FOR_PAGES && view->map)
        scale_bar_report(&page->map_frame, reporter);
    reference_lines_finish(&page->lines, reporter);
    return settings->purpose == FOR_TILES || furnish_levels(page, settings, reporter) ||
           fail_memory(error);
}

void page_layout_free(PageLayout *page) {
    for (int zoom = 0; zoom <= DEEPEST_ZOOM; zoom++)
        furniture_free(&page->furniture[zoom]);
    reference_lines_free(&page->lines);
    if (page->all.x != page->view.x) {
        free(page->all.x);
        free(page->all.y);
        free(page->all.in_frame);
    }
    buffer_free(&page->insets.echoes);
    view_free(&page->view);
}
