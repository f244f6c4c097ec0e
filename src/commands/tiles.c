/* trellismap tiles */
#include <inttypes.h>

#include "base/run_context.h"
#include "commands/fingerprint.h"
#include "commands/targets.h"
#include "figure/figure.h"
#include "tiles/bounds.h"
#include "tiles/name_index.h"
#include "tiles/slicer.h"
#include "view/projection/mercator.h"

/* About as many as a large machine draws in a day. */
#define MOST_TILES 2e8
/* In a folder each takes a block and an inode: 40 GB, mostly of blanks. */
#define MOST_FILLED_TILES 1e7
/* More than this take a while, so the user is told first. */
#define MANY_TILES 1e4
enum { LONGEST_TILE_SIDE = 16384 };

typedef struct {
    Slicing slicing;
    int first_zoom;
    Rect reach;
} ReachSearch;

typedef struct {
    const Slicing *slicing;
    Slicer *slicer;
    NameIndex *names; /* NULL for a container, which has no viewer */
} LevelWriters;

static bool find_corner(const Figure *figure, Point data, Point *corner, Error *error) {
    Point projected = view_project(&figure->page.view, &figure->settings.options->chart, data);
    if (!isfinite(projected.x) || !isfinite(projected.y) || figure->page.view.depth)
        return fail_argument(error, "this view cannot show the corners of --extent");
    *corner = view_to_page(&figure->page.view, projected);
    return true;
}

/* Tiles that --extent asks for. A web map's may reach to the poles and across the antimeridian. */
static bool find_window(const Figure *figure, Rect *window, Error *error) {
    const Options *options = figure->settings.options;
    Rect page = rect_of_size(figure->page.view.page);
    *window = page;
    if (!options->extent.given)
        return true;
    const double *extent = options->extent.values;
    Point low = {extent[0], extent[1]}, high = {extent[2], extent[3]};
    bool crosses = false;
    if (figure->layers.wraps && !figure->layers.map_options.input_crs) {
        double turns = floor((low.x + 180) / 360);
        bool whole = high.x - low.x >= 360;
        low = (Point){whole ? -180 : low.x - 360 * turns,
                      clamp(low.y, -MERCATOR_LIMIT, MERCATOR_LIMIT)};
        high = (Point){whole ? 180 : high.x - 360 * turns,
                       clamp(high.y, -MERCATOR_LIMIT, MERCATOR_LIMIT)};
        crosses = high.x > 180;
        high.x -= crosses ? 360 : 0;
    }
    if (!find_corner(figure, low, &low, error) || !find_corner(figure, high, &high, error))
        return false;
    *window = rect_union(rect_at(rect_nearest(page, low)), rect_at(rect_nearest(page, high)));
    if (crosses)
        *window = (Rect){window->right, window->top, window->left + page.right, window->bottom};
    return true;
}

static bool fills_window(const Options *options) {
    return options->map.basemap || options->map.graticule || options->underlay;
}

/* At level 0. It has no area if there are none. */
static Rect bounds_of_shapes(const Figure *figure) {
    const Basemap *basemap = panel_basemap(&figure->background, 0);
    Rect bounds = EMPTY_BOUNDS;
    for (unsigned i = 0; basemap && i < basemap->count; i++) {
        const Buffer *outlines = &basemap->layers[i].outlines.items;
        for (size_t k = 0; k < buffer_count(outlines, MapOutline); k++)
            bounds =
                rect_union(bounds, rect_grown(buffer_items(outlines, MapOutline)[k].bounds, 1e-9));
    }
    return rect_clipped(bounds, rect_of_size(figure->page.view.page));
}

/* `filled` has every tile drawn, also far from any point. It may be NULL. */
static bool check_tile_count(const Figure *figure, const Slicing *slicing, const Rect *filled,
                             Reporter *reporter, Error *error) {
    const Options *options = figure->settings.options;
    double count = 0;
    for (int zoom = options->zoom.first; zoom <= options->zoom.last; zoom++)
        count += lesser(tiles_in_window(slicing, zoom),
                        filled ? tile_range_count(tile_range_of(*filled, slicing->tile_size, zoom))
                               : figure->page.all.count);
    double most =
        filled ? lesser(MOST_FILLED_TILES * options->shard.count, MOST_TILES) : MOST_TILES;
    if (count > most)
        return fail_argument(
            error,
            "that is up to %.0f tiles, and the limit is %.0f; lower --zoom or give an --extent",
            count, most);
    if (filled && count > MANY_TILES)
        report_note(reporter, "drawing up to %.0f tiles; %s --extent or a lower --zoom makes fewer",
                    count, options->extent.given ? "a smaller" : "an");
    return true;
}

static bool add_to_reach(void *context, const Level *level, Error *error) {
    ReachSearch *search = context;
    TileCover cover;
    bool done = cover_init(&cover, level, search->slicing, error);
    search->reach = reach_with_level(search->reach, &cover, search->first_zoom);
    cover_free(&cover);
    return done;
}

/* --all-tiles needs the bounds before its first tile, so the levels are placed once just for them.
 */
static bool find_filled_area(const Figure *figure, Slicing *slicing, Reporter *reporter,
                             Error *error) {
    ZoomRange zoom = figure->page.zoom;
    ReachSearch search = {*slicing, zoom.first, EMPTY_BOUNDS};
    if (!figure_preview_levels(figure, add_to_reach, &search, error))
        return false;
    slicing->filled = bounded_area(slicing, search.reach, zoom.last);
    double count = 0;
    for (int level = zoom.first; level <= zoom.last; level++)
        count += tile_range_count(tile_range_of(slicing->filled, slicing->tile_size, level));
    if (count > MOST_FILLED_TILES)
        return fail_argument(error,
                             "--all-tiles would write %.0f tiles, and the limit is %.0f; give an "
                             "--extent, or start --zoom deeper or end it sooner",
                             count, MOST_FILLED_TILES);
    report_note(reporter, "the bounds hold %.0f tile%s", count, plural((uint64_t)count));
    return true;
}

static char *set_name(const Points *points) {
    g_autofree char *file = g_path_get_basename(points->source);
    return g_utf8_make_valid(file, (gssize)(*file == '.' ? strlen(file) : strcspn(file, ".")));
}

static bool write_level(void *context, const Level *level, Error *error) {
    LevelWriters *writers = context;
    return slicer_add_level(writers->slicer, level, error) &&
           (!writers->names ||
            name_index_add_level(writers->names, level, writers->slicing, error));
}

/* Also completes the set's description. */
static bool fill_store(const Figure *figure, CommandRun *run, const Slicing *slicing, TileSet *set,
                       TileStore *store, Error *error) {
    const Options *options = run->options;
    Slicer *slicer = slicer_new(set, *slicing, store, (unsigned)options->threads, run->reporter);
    NameIndex names = {.names = &figure->selection.names,
                       .nameless = figure->selection.nameless,
                       .min_levels = figure->features.min_levels,
                       .ranking = features_importance(&figure->features),
                       .last_zoom = set->max_zoom};
    LevelWriters writers = {slicing, slicer,
                            names_a_container(options->outputs->pdata[0]) ? NULL : &names};
    g_autoptr(GPtrArray) placements = placements_targets(options);
    bool done = figure_place_levels(figure, run, placements, write_level, &writers, error);
    set->bounds = bounds_in_degrees(bounded_area(slicing, slicer_reach(slicer), set->max_zoom),
                                    slicing->tile_size);
    set->layout_checksum = slicer_layout_checksum(slicer);
    set->name_index = name_index_finish(&names);
    done = done && (set->name_index || fail_memory(error)) && check_not_cancelled(error) &&
           store->finish(store, error);
    uint64_t written = slicer_tiles_written(slicer);
    g_string_append_printf(run->summary, "; %" PRIu64 " tile%s written", written, plural(written));
    name_index_free(&names);
    slicer_free(slicer);
    return done;
}

static bool write_tiles(Figure *figure, CommandRun *run, Error *error) {
    const Options *options = run->options;
    Slicing slicing = {.tile_size = options->tile_size, .wraps = figure->layers.wraps};
    if (!find_window(figure, &slicing.window, error) ||
        !check_tile_count(figure, &slicing, fills_window(options) ? &slicing.window : NULL,
                          run->reporter, error) ||
        !figure_load_background(figure, run->reporter, error) || !figure_prepare(figure, error))
        return false;
    Rect shapes = bounds_of_shapes(figure);
    bool only_shapes = !fills_window(options) && rect_width(shapes) > 0;
    if (only_shapes && !check_tile_count(figure, &slicing, &shapes, run->reporter, error))
        return false;
    slicing.backdrop = fills_window(options) || only_shapes ? figure->background.backdrop : NULL;
    slicing.backdrop_area = only_shapes ? shapes : rect_of_size(figure->page.view.page);
    if (options->all_tiles && !find_filled_area(figure, &slicing, run->reporter, error))
        return false;
    g_autofree char *name = set_name(&figure_input(figure)->points);
    g_autofree char *fingerprint = fingerprint_of(figure);
    TileSet set = {.name = name,
                   .attribution = options->attribution,
                   .min_zoom = options->zoom.first,
                   .max_zoom = options->zoom.last,
                   .tile_size = options->tile_size,
                   .scale = options->scale,
                   .geographic = figure->layers.wraps,
                   .first_view = first_view_in_degrees(&slicing, &figure->page.view),
                   .base_url = options->base_url,
                   .fingerprint = fingerprint,
                   .shard = options->shard.index,
                   .shard_count = options->shard.count};
    TileStore *store =
        tile_store_new(options->outputs->pdata[0], &set, options->resume, run->outputs, error);
    if (!store)
        return false;
    if (store->redraws)
        report_warning(run->reporter, "another release drew these tiles, so all are drawn again%s",
                       set.shard_count > 1 ? "; every other shard needs that too" : "");
    bool done = fill_store(figure, run, &slicing, &set, store, error);
    store->free(store);
    return done;
}

static bool check_base_url(const CommandRun *run, Error *error) {
    const char *url = run->options->base_url;
    if (!url)
        return true;
    if (!g_utf8_validate(url, -1, NULL) ||
        !g_regex_match_simple("^(file://|[a-z][a-z0-9+.-]*://(?!/))[^[:space:][:cntrl:]{}?#]+$",
                              url, G_REGEX_CASELESS | G_REGEX_DOLLAR_ENDONLY, 0))
        return fail_argument(error, "--base-url needs the folder's whole address, such as "
                                    "https://example.org/tiles, with no space, query or {z}");
    if (names_a_container(run->options->outputs->pdata[0]))
        report_warning(run->reporter, "--base-url is not used: only a folder has a tiles.json");
    return true;
}

bool run_tiles(CommandRun *run, Error *error) {
    if (!check_tile_target(run->options, error) || !check_base_url(run, error))
        return false;
    if (run->options->tile_size * run->options->scale > LONGEST_TILE_SIDE)
        return fail_argument(error, "--tile-size times --scale may be at most %d pixels",
                             LONGEST_TILE_SIDE);
    Figure figure;
    bool done = figure_lay_out(&figure, run, FOR_TILES, error) && write_tiles(&figure, run, error);
    figure_free(&figure);
    return done;
}
