#include "figure/settings.h"

#include "options/layer_options.h"
#include "place/problem.h"
#include "scene/basemap/world_names.h"
#include "view/projection/projection_choice.h"

static bool projection_is(const Options *options, const char *name) {
    return g_ascii_strcasecmp(options->map.projection, name) == 0;
}

static bool asks_for_chart(const Options *options) {
    return options->columns[COLUMN_Z] || options->chart.scales[0] || options->chart.scales[1];
}

static bool forbids_map(const Options *options) {
    return projection_is(options, "none") || projection_is(options, "page") ||
           (projection_is(options, "auto") && asks_for_chart(options));
}

static bool asks_for_map(const Options *options) {
    const MapOptions *map = &options->map;
    return map->input_crs || map->basemap || map->highlights || map->within || map->graticule ||
           map->scale_bar || map->graticule_units || map->scale_bar_units || map->scale > 0 ||
           options->world_file || options->insets->len ||
           !(projection_is(options, "auto") || forbids_map(options));
}

static bool check_kind_of_view(const Options *options, Error *error) {
    if (asks_for_map(options) && (forbids_map(options) || asks_for_chart(options)))
        return fail_argument(error, "the options ask for both a map (--projection, --input-crs, "
                                    "--basemap, --inset, --graticule, --scale-bar, --map-scale, "
                                    "--world-file) and a chart or page "
                                    "(--projection none or page, --x-scale, --y-scale, --z)");
    if (asks_for_chart(options) && projection_is(options, "page"))
        return fail_argument(
            error,
            "--projection page takes x and y as they are, without --x-scale, --y-scale or --z");
    if (options->margin > 0 && projection_is(options, "page"))
        return fail_argument(error, "--projection page takes x and y as they are, so it can have "
                                    "no --margin");
    return !options->camera.given || options->columns[COLUMN_Z] ||
           fail_argument(error, "--camera needs --z");
}

static bool check_atlas_options(const Options *options, Error *error) {
    if (wants_atlas(options) && options->zoom.first < options->zoom.last)
        return fail_argument(error, "--%s takes one level; give --zoom %d, and not a range",
                             options->sheets ? "sheets" : "index", options->zoom.last);
    if (!options->sheets)
        return true;
    if (options->centre.given)
        return fail_argument(error, "--center keeps to one page, so --sheets has nothing to cut; "
                                    "choose the part with --extent");
    if (options->columns[COLUMN_Z])
        return fail_argument(error, "--sheets cannot cut a chart in three dimensions");
    return options->overlap == 0 ||
           fail_argument(error, "--overlap lets text run out of its box, so it cannot be combined "
                                "with --sheets");
}

static bool check_labels(const Options *options, Error *error) {
    if (options->label_groups && options->columns[COLUMN_LABEL])
        return fail_argument(
            error, "give --label to name points or --label-groups to name groups, not both");
    if (options->overlap > 0 && options->fit != FIT_UNIFORM)
        return fail_argument(error, "--overlap needs --fit uniform");
    if (options->overlap > 0 && options->clarity > CLARITY_NONE)
        return fail_argument(error, "--overlap lets text run out of its box, so it cannot be "
                                    "combined with --clarity");
    return !options->geojson || !options->no_lock || options->zoom.first == options->zoom.last ||
           fail_argument(error, "--geojson gives each label one position for all levels, so it "
                                "cannot be combined with --no-lock");
}

static RowTests tests_of(const GPtrArray *texts) {
    return (RowTests){(const char *const *)texts->pdata, texts->len};
}

ReadOptions reading_of(const Options *layer) {
    ReadOptions reading = {
        .path = layer->arrays ? NULL : layer->inputs->pdata[0],
        .arrays = layer->arrays,
        .table = {.encoding = layer->encoding,
                  .layer = layer->layer,
                  .delimiter = layer->delimiter,
                  .decimal_mark = "\0.,"[layer->decimal],
                  .header = (HeaderChoice)layer->header,
                  .threads = (unsigned)layer->threads,
                  .skip_bad_rows = layer->skip_bad_rows},
        .strict = layer->strict,
        .where = tests_of(layer->where),
        .label_where = tests_of(layer->label_where),
    };
    memcpy(reading.columns, layer->columns, sizeof reading.columns);
    return reading;
}

static ReadOptions reading_of_input(const Options *options) {
    ReadOptions reading = reading_of(options);
    reading.table.keeps_coordinates = reading.never_geographic =
        forbids_map(options) || options->map.input_crs;
    reading.must_be_geographic = asks_for_map(options) && !options->map.input_crs;
    reading.allows_categories = !asks_for_map(options) && !projection_is(options, "page");
    for (int axis = 0; axis < 2; axis++)
        reading.as_categories[axis] = options->chart.formats[axis] &&
                                      g_ascii_strcasecmp(options->chart.formats[axis], "text") == 0;
    if (colours_series(options))
        reading.columns[COLUMN_COLOUR] = options->columns[COLUMN_SERIES];
    if (options->label_groups)
        reading.columns[COLUMN_LABEL] = options->label_groups;
    return reading;
}

static void resolve_view(Settings *settings, const Options *options) {
    const double *extent = options->extent.values;
    bool tiles = settings->purpose == FOR_TILES,
         has_margins = !tiles && !projection_is(options, "page");
    settings->extent = (Rect){extent[0], extent[1], extent[2], extent[3]};
    settings->centre = (Point){options->centre.values[0], options->centre.values[1]};
    settings->camera = (Point){options->camera.values[0], options->camera.values[1]};
    settings->view = (ViewOptions){
        .kind = projection_is(options, "page") ? VIEW_PAGE : VIEW_CHART,
        .chart = options->chart,
        .camera = options->camera.given ? &settings->camera : NULL,
        .extent = options->extent.given && !tiles ? &settings->extent : NULL,
        .centre = options->centre.given ? &settings->centre : NULL,
        .page = tiles ? (Size){options->tile_size, options->tile_size} : options->page.size,
        .margin = !has_margins           ? 0
                  : options->margin >= 0 ? options->margin
                                         : paper_usual_margin(options->page),
        .for_print = has_margins && (options->page.paper || options->margin >= 0 ||
                                     options->captions.title_size > 0 || options->map.scale > 0),
        .strict = options->strict,
    };
    settings->may_be_map = !forbids_map(options);
    settings->map_wraps =
        tiles && (projection_is(options, "auto") || projection_is(options, "mercator"));
    settings->map = options->map;
    settings->map.graticule |= options->map.graticule_units != GRATICULE_AUTO;
    settings->map.centre = settings->view.centre;
    settings->map.tiled = tiles;
    settings->map.web_world = settings->map_wraps;
}

/* Axes and titles take room from the frame, so even given boxes may need text measured. */
static bool has_margin_text(const Options *options) {
    const CaptionOptions *captions = &options->captions;
    return g_strcmp0(options->map.projection, "page") != 0 || options->lines->len ||
           captions->title || captions->subtitle || captions->caption ||
           options->columns[COLUMN_COLOUR] || options->columns[COLUMN_SHAPE] ||
           options->columns[COLUMN_SIZE];
}

static void resolve_labels(Settings *settings, const Options *options) {
    bool given = settings->boxes_given = options->columns[COLUMN_BOX_WIDTH] != NULL;
    settings->fit = given && options->fit != FIT_UNIFORM ? FIT_EXACT
                    : options->fit == NOT_CHOSEN         ? FIT_SNUG
                                                         : (Fit)options->fit;
    settings->needs_fonts =
        settings->purpose != FOR_PLACEMENTS || !given || options->font || has_margin_text(options);
    settings->leader_corners = (LeaderCornerChoice)options->leader_corners;
}

/* Their names then serve as the legend. */
static bool names_coloured_series(const Options *options) {
    return colours_series(options) &&
           g_strcmp0(options->label_groups, options->columns[COLUMN_SERIES]) == 0;
}

static void resolve_style(Settings *settings, const Options *options) {
    bool tiles = settings->purpose == FOR_TILES,
         on_paper = !tiles && settings->view.kind != VIEW_PAGE;
    StyleOptions *style = &settings->style;
    *style = options->style;
    style->uniform_boxes = settings->fit == FIT_UNIFORM;
    style->names_groups = options->label_groups != NULL;
    style->centres_names = options->side == SIDE_CENTER;
    style->has_priority = options->columns[COLUMN_PRIORITY] != NULL;
    style->text_colour.matches |= names_coloured_series(options) && !style->text_colour.given;
    style->fixed_boxes = style->uniform_boxes || settings->boxes_given;
    style->low_priority_first = options->low_priority_first;
    style->canvas_area =
        settings->scale_chooses_level
            ? INFINITY
            : ldexp(settings->view.page.width * settings->view.page.height, 2 * options->zoom.last);
    style->has_basemap = options->map.basemap != NULL;
    style->overlay = tiles;
    if (on_paper)
        style->page = options->page;
    /* Boxes that the user gives were made for the usual size. */
    settings->font_may_grow = style->font_size == NOT_CHOSEN && on_paper &&
                              !settings->boxes_given && options->label_size.width == 0;
    if (style->font_size == NOT_CHOSEN)
        style->font_size = USUAL_FONT_SIZE;
    settings->dots = options->dots != DOTS_AUTO ? (DotChoice)options->dots
                     : tiles                    ? DOTS_THIN
                                                : DOTS_ALL;
}

static bool add_layers(Settings *settings, const GPtrArray *texts, LayerRole role, Error *error) {
    const char *option = role == ADDED_LAYER ? "add" : "basemap";
    guint count = texts ? texts->len : 0,
          most = role == ADDED_LAYER ? MOST_ADDED_LAYERS : MOST_BASEMAP_LAYERS;
    if (count > most)
        return fail_argument(error, "--%s is given %u times, and the limit is %u", option, count,
                             most);
    for (guint i = 0; i < count; i++) {
        LayerSettings *layer = &settings->layers[settings->layer_count++];
        layer->role = role;
        if (!layer_options_read(&layer->options, settings->options, texts->pdata[i], error))
            return false;
        if (!is_world(layer->options.inputs->pdata[0]))
            continue;
        if (settings->world || role == ADDED_LAYER)
            return fail_argument(
                error, role == ADDED_LAYER
                           ? "the world is a --basemap; for a file called so, give --add ./world"
                           : "--basemap world is given twice");
        settings->world = &layer->options;
    }
    return true;
}

static bool resolve_layers(Settings *settings, const Options *options, Error *error) {
    if (options->added || options->map.basemap)
        settings->layers = g_new0(LayerSettings, MOST_BASEMAP_LAYERS + MOST_ADDED_LAYERS);
    if (!add_layers(settings, options->map.basemap, BASEMAP_LAYER, error) ||
        !add_layers(settings, options->added, ADDED_LAYER, error))
        return false;
    if (options->added && (options->columns[COLUMN_Z] || settings->boxes_given))
        return fail_argument(error, "--add cannot be combined with --z or --box-columns");
    if (!settings->world)
        return options->world_names == NOT_CHOSEN ||
               fail_argument(error, "--names needs --basemap world");
    settings->world_names = settings->world->world_names != NOT_CHOSEN
                                ? settings->world->world_names
                            : settings->purpose == FOR_TILES ? 0
                                                             : ALL_WORLD_NAMES;
    return true;
}

static bool check_insets(const Settings *settings, const Options *options, Error *error) {
    if (options->insets->len + 2 * settings->is_usa > MOST_INSETS)
        return fail_argument(error, "a map has at most %d insets", MOST_INSETS);
    return !(options->insets->len || settings->is_usa) ||
           !(settings->purpose == FOR_TILES || options->sheets || options->centre.given) ||
           fail_argument(error,
                         "%s needs the whole map on one page, so it cannot go with tiles, --sheets "
                         "or --center",
                         settings->is_usa ? "--projection " ALBERS_USA " has insets, and"
                                          : "--inset");
}

bool settings_resolve(Settings *settings, const Options *options, Purpose purpose,
                      Reporter *reporter, Error *error) {
    if (!check_atlas_options(options, error) || !check_kind_of_view(options, error) ||
        !check_labels(options, error))
        return false;
    *settings = (Settings){
        .options = options,
        .purpose = purpose,
        .threads = (unsigned)options->threads,
        .reading = reading_of_input(options),
        .is_usa = projection_is(options, ALBERS_USA),
        .captions = options->captions,
        .has_atlas = wants_atlas(options),
        .scale_chooses_level = options->sheets && options->map.scale > 0 && options->zoom.last == 0,
        .is_locked = !options->no_lock && options->zoom.first < options->zoom.last};
    resolve_view(settings, options);
    resolve_labels(settings, options);
    resolve_style(settings, options);
    /* Every sheet has the legend, so no one place in the frame could be kept free for it. */
    if (options->sheets && options->captions.legend == LEGEND_INSIDE) {
        report_note(reporter, "with --sheets the legend lies beside the frame");
        settings->captions.legend = LEGEND_AUTO;
    }
    settings->captions.no_legend |= names_coloured_series(options) &&
                                    !options->columns[COLUMN_SHAPE] &&
                                    !options->columns[COLUMN_SIZE];
    settings->captions.keeps_outside = options->sheets;
    return resolve_layers(settings, options, error) && check_insets(settings, options, error);
}

void settings_free(Settings *settings) {
    for (unsigned i = 0; i < settings->layer_count; i++)
        options_free(&settings->layers[i].options);
    g_free(settings->layers);
}
