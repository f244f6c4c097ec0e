/* --line: thresholds, formulas and fitted lines, with their captions. */
#ifndef TMAP_SCENE_CHART_REFERENCE_LINES_H
#define TMAP_SCENE_CHART_REFERENCE_LINES_H

#include <glib.h>

#include "scene/chart/line_spec.h"
#include "scene/level.h"

typedef struct {
    const View *view;
    const ChartOptions *chart;
    const Style *style;
    Typesetter *typesetter;
    GArray *specs;     /* of LineSpec; NULL for none */
    Point fit_ends[2]; /* of the fitted line, on the page at level 0 */
} ReferenceLines;

/* Takes the fields down to `typesetter`. `texts` are valid specs, or NULL. Fails on a line that the
 * view cannot have. Call reference_lines_free either way. */
bool reference_lines_init(ReferenceLines *lines, const GPtrArray *texts, const Points *points,
                          Error *error);
void reference_lines_free(ReferenceLines *lines);

/* Before the view is fitted: widens a chart to show each level or upright line. */
void reference_lines_widen(const ReferenceLines *lines, View *view);

/* After it is fitted: fits by least squares, and warns of each line that the frame does not show.
 */
void reference_lines_finish(ReferenceLines *lines, Reporter *reporter);

/* The lines are solid, with the length of their dashes in the layer. Shapes text as worker 0. */
void scene_add_reference_lines(Scene *scene, const ReferenceLines *lines, Canvas canvas);

#endif
