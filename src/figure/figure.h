/* The pipeline from a file of points to placed levels, which every placing command shares. Each
 * step makes one of these values from those before it, which it takes as const. */
#ifndef TMAP_FIGURE_FIGURE_H
#define TMAP_FIGURE_FIGURE_H

#include "figure/command_run.h"
#include "figure/levels/problem.h"
#include "place/placer.h"
#include "scene/points/labels.h"

typedef struct {
    double read, measure, place, draw, write;
} Timings;

typedef struct {
    Settings settings;
    Fonts fonts; /* none if nothing is measured or drawn */
    DataLayers layers;
    PlacementFile kept; /* --from */
    PageLayout page;
    Background background;
    Features features;
    Selection selection;
    LabelTexts *texts; /* which shapes names as they are needed */
    AtlasPlan plan;
    FigureProblem problem;
    Timings ms;          /* of those steps */
    const Scene *lowest; /* the next page's background, if that has been made ahead */
} Figure;

/* The steps up to the page layout, the base map, and the rest. A command may refuse the job after
 * the first, and draw the base map after the second. A figure must not be moved. Call figure_free
 * either way. */
bool figure_lay_out(Figure *figure, const CommandRun *run, Purpose purpose, Error *error);
bool figure_load_background(Figure *figure, Reporter *reporter, Error *error);
bool figure_prepare(Figure *figure, Error *error);
void figure_free(Figure *figure);

static inline const DataLayer *figure_input(const Figure *figure) {
    return figure->layers.list;
}

/* For all text but the layers' names. */
static inline Typesetter *figure_typesetter(const Figure *figure) {
    return figure->fonts.list[0].typesetter;
}

/* A choice of the latest run, once its text is shaped. `spots` are that run's. */
Label label_of(const Figure *figure, const Placer *placer, const CanvasSpots *spots, Choice choice);

/* The level lives until the call returns. */
typedef bool LevelFn(void *context, const Level *level, Error *error);

/* levels/levels.c. Places every level, passes each in turn to `use`, which may be NULL, and writes
 * its rows to the placements files, a list of paths. Then writes the stats and the summary. */
bool figure_place_levels(const Figure *figure, CommandRun *run, const GPtrArray *placements,
                         LevelFn *use, void *context, Error *error);

/* The same without a word or a file. */
bool figure_preview_levels(const Figure *figure, LevelFn *use, void *context, Error *error);

#endif
