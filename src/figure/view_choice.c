#include "figure/view_choice.h"

#include "figure/pages/atlas_plan.h"
#include "view/graticule/lines.h"
#include "view/map_scale.h"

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
    return map->input_crs || map->basemap || map->highlights || map->graticule || map->scale_bar ||
           map->graticule_units || map->scale_bar_units || map->scale > 0 || options->world_file ||
           !(projection_is(options, "auto") || forbids_map(options));
}

static bool check_kind_of_view(const Options *options, Error *error) {
    if (asks_for_map(options) && (forbids_map(options) || asks_for_chart(options)))
        return fail_argument(
            error,
            "the options ask for both a map (--projection, --input-crs, "
            "--basemap, --graticule, --scale-bar, --map-scale, --world-file) and a chart or page "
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

static RowTests tests_of(const GPtrArray *texts) {
    return (RowTests){(const char *const *)texts->pdata, texts->len};
}

static bool read_points(Figure *figure, Error *error) {
    const Options *options = figure->run->options;
    ReadOptions reading = {
        .path = options->arrays ? NULL : options->inputs->pdata[0],
        .arrays = options->arrays,
        .table = {.encoding = options->encoding,
                  .layer = options->layer,
                  .keeps_coordinates = forbids_map(options) || options->map.input_crs,
                  .delimiter = options->delimiter,
                  .decimal_mark = "\0.,"[options->decimal],
                  .header = (HeaderChoice)options->header,
                  .skip_bad_rows = options->skip_bad_rows},
        .strict = options->strict,
        .where = tests_of(options->where),
        .label_where = tests_of(options->label_where),
        .must_be_geographic = asks_for_map(options) && !options->map.input_crs,
        .never_geographic = forbids_map(options) || options->map.input_crs,
    };
    reading.allows_categories = !asks_for_map(options) && !projection_is(options, "page");
    for (int axis = 0; axis < 2; axis++)
        reading.as_categories[axis] = options->chart.formats[axis] &&
                                      g_ascii_strcasecmp(options->chart.formats[axis], "text") == 0;
    memcpy(reading.columns, options->columns, sizeof reading.columns);
    if (options->label_groups && reading.columns[COLUMN_LABEL])
        return fail_argument(
            error, "give --label to name points or --label-groups to name groups, not both");
    if (options->label_groups)
        reading.columns[COLUMN_LABEL] = options->label_groups;
    if (!points_read(&figure->points, &reading, figure->run->reporter, error))
        return false;
    return figure->points.count <= MOST_POINTS ||
           fail_input(error, figure->points.source, 0, "more than %d points", MOST_POINTS);
}

Size figure_page(const Figure *figure) {
    const Options *options = figure->run->options;
    return figure->purpose == FOR_TILES ? (Size){options->tile_size, options->tile_size}
                                        : options->page.size;
}

static bool lays_out_page(const Figure *figure) {
    return figure->purpose != FOR_TILES && !projection_is(figure->run->options, "page");
}

static double page_margin(const Figure *figure) {
    const Options *options = figure->run->options;
    if (!lays_out_page(figure))
        return 0;
    return options->margin >= 0 ? options->margin : paper_usual_margin(options->page);
}

static bool is_for_print(const Figure *figure) {
    const Options *options = figure->run->options;
    return lays_out_page(figure) && (options->page.paper || options->margin >= 0 ||
                                     options->captions.title_size > 0 || options->map.scale > 0);
}

/* On the globe, with fractions, and too far from zero to be the usual scores or components. */
static bool may_be_degrees(const Points *points, ColumnRole longitude, ColumnRole latitude) {
    const double *x = points->numbers[longitude], *y = points->numbers[latitude];
    uint32_t likely = 0;
    for (uint32_t i = 0; i < points->count; i++) {
        if (fabs(x[i]) > 180 || fabs(y[i]) > 90)
            return false;
        likely += (x[i] != floor(x[i]) || y[i] != floor(y[i])) && fabs(x[i]) + fabs(y[i]) > 10;
    }
    return likely >= points->count - points->count / 4;
}

/* For columns that are called X and Y, or have no header and so may come in either order. */
static void note_possible_map(const Points *points, Reporter *reporter) {
    const char *x = points->headers[COLUMN_X], *y = points->headers[COLUMN_Y];
    bool unnamed = *x == '#' && *y == '#';
    if (unnamed && may_be_degrees(points, COLUMN_Y, COLUMN_X))
        report_note(reporter,
                    "%s and %s look like degrees, but are drawn as a chart; for a map, give the "
                    "longitude as --x and the latitude as --y, as in --x '%s' --y '%s' --input-crs "
                    "EPSG:4326",
                    x, y, y, x);
    else if ((unnamed || (g_ascii_strcasecmp(x, "x") == 0 && g_ascii_strcasecmp(y, "y") == 0)) &&
             may_be_degrees(points, COLUMN_X, COLUMN_Y))
        report_note(reporter,
                    "%s and %s look like degrees, but are drawn as a chart; if they are longitude "
                    "and latitude, --input-crs EPSG:4326 makes a map",
                    x, y);
}

static bool project_points(Figure *figure, Error *error) {
    const Options *options = figure->run->options;
    const double *extent = options->extent.values, *centre = options->centre.values,
                 *camera = options->camera.values;
    ViewOptions view = {
        .kind = projection_is(options, "page") ? VIEW_PAGE : VIEW_CHART,
        .chart = options->chart,
        .camera = options->camera.given ? &(Point){camera[0], camera[1]} : NULL,
        .extent = options->extent.given && figure->purpose != FOR_TILES
                      ? &(Rect){extent[0], extent[1], extent[2], extent[3]}
                      : NULL,
        .centre = options->centre.given ? &(Point){centre[0], centre[1]} : NULL,
        .page = figure_page(figure),
        .margin = page_margin(figure),
        .for_print = is_for_print(figure),
        .strict = options->strict,
    };
    const char *crs = options->map.input_crs || forbids_map(options) ? options->map.input_crs
                                                                     : figure->points.crs;
    if (figure->points.geographic || crs) {
        view.kind = VIEW_MAP;
        figure->map_options = options->map;
        figure->map_options.input_crs = crs;
        figure->map_options.graticule |= options->map.graticule_units != GRATICULE_AUTO;
        figure->map_options.tiled = figure->purpose == FOR_TILES;
        figure->wraps = figure->purpose == FOR_TILES &&
                        (projection_is(options, "auto") || projection_is(options, "mercator"));
        figure->map_options.web_world = view.edge_to_edge = figure->wraps;
        view.map = figure->map = map_new(&figure->map_options, &figure->points, view.extent,
                                         figure->run->reporter, error);
        if (!view.map || !graticule_check(&figure->map_options, view.map, error))
            return false;
    } else if (!forbids_map(options)) {
        note_possible_map(&figure->points, figure->run->reporter);
    }
    return view_init(&figure->view, &view, &figure->points, figure->run->reporter, error) &&
           (options->map.scale <= 0 || scale_chooses_level(options) ||
            map_scale_fix(&figure->view, ldexp(options->map.scale, options->zoom.first), view.page,
                          error));
}

bool figure_read_and_project(Figure *figure, Error *error) {
    return check_kind_of_view(figure->run->options, error) && read_points(figure, error) &&
           project_points(figure, error);
}
