#include "job/figure.h"

#include "base/clock.h"

static bool read_points(Figure *figure, Error *error) {
    const Options *options = figure->run->options;
    ReadOptions reading = {
        .path = options->inputs->pdata[0],
        .table = {options->encoding, options->delimiter, (HeaderChoice)options->header},
        .decimal_mark = "\0.,"[options->decimal],
        .strict = options->strict,
        .must_be_geographic = options->projection == PROJECTION_MERCATOR,
        .never_geographic =
            options->projection == PROJECTION_NONE || options->projection == PROJECTION_PAGE,
    };
    memcpy(reading.columns, options->columns, sizeof reading.columns);
    if (!points_read(&figure->points, &reading, figure->run->reporter, error))
        return false;
    return figure->points.count <= MOST_POINTS ||
           fail_input(error, figure->points.source, 0, "more than %d points", MOST_POINTS);
}

static bool set_up_view(Figure *figure, Error *error) {
    const Options *options = figure->run->options;
    const double *extent = options->extent.values, *centre = options->centre.values;
    ViewOptions view = {
        .projection = (ProjectionKind)options->projection,
        .page = options->page.size,
        .text_size = options->style.font_size,
        .extent =
            options->extent.given ? &(Rect){extent[0], extent[1], extent[2], extent[3]} : NULL,
        .centre = options->centre.given ? &(Point){centre[0], centre[1]} : NULL,
    };
    if (!view_init(&figure->view, &view, &figure->points, figure->run->reporter, error))
        return false;
    Size deepest = view_sheet(&figure->view, options->zoom.last).page;
    return greater(deepest.width, deepest.height) <= LARGEST_FRAME ||
           fail_argument(error,
                         "the page at zoom %d is over %.0e units a side; lower --size or --zoom",
                         options->zoom.last, LARGEST_FRAME);
}

static bool rank_points(Figure *figure, Error *error) {
    double *priority = figure->points.numbers[COLUMN_PRIORITY];
    for (uint32_t i = 0;
         priority && figure->run->options->low_priority_first && i < figure->points.count; i++)
        priority[i] = -priority[i];
    return ranking_init(&figure->ranking, priority, figure->points.count) || fail_memory(error);
}

bool figure_load(Figure *figure, Run *run, bool for_drawing, Error *error) {
    *figure = (Figure){.run = run};
    double start = clock_ms();
    if (!read_points(figure, error) || !set_up_view(figure, error))
        return false;
    figure->ms.read = clock_lap(&start);
    if (!rank_points(figure, error))
        return false;
    figure->ms.place = clock_lap(&start);
    style_init(&figure->style, &run->options->style, &figure->ranking);
    bool lettered = lettering_init(&figure->lettering, run->options, &figure->points,
                                   &figure->style, for_drawing, error);
    figure->ms.measure = clock_lap(&start);
    return lettered;
}

void figure_free(Figure *figure) {
    lettering_free(&figure->lettering);
    ranking_free(&figure->ranking);
    view_free(&figure->view);
    points_free(&figure->points);
}

Label label_of(const Figure *figure, const Placer *placer, Choice choice) {
    return (Label){choice.point, (tmap_position)choice.spot, placer_point(placer, choice.point),
                   placer_box(placer, choice.point), lettering_text(&figure->lettering, choice)};
}
