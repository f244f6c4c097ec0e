/* A chart's axes and grid. Maps and pages have none. */
#ifndef TMAP_SCENE_CHART_AXES_H
#define TMAP_SCENE_CHART_AXES_H

#include "scene/style/style.h"
#include "view/view.h"

typedef struct {
    ChartOptions options;
    const Points *points;
    const View *view;
    const Style *style;
    Typesetter *typesetter;
    double label_room[2]; /* how thick given tick labels may be; axes_insets sets it */
} Axes;

/* The margins that the axes need within `room`. Call it before the view is fitted. */
Insets axes_insets(Axes *axes, Size room);

/* Warns of categories and given ticks whose labels are cut or left out. */
void axes_report(const Axes *axes, Canvas canvas, Reporter *reporter);

void scene_add_axes(Scene *scene, const Axes *axes, Canvas canvas);

/* The three far walls of a three-dimensional chart, with their grid, ticks and titles. */
void scene_add_axis_box(Scene *scene, const Axes *axes, Canvas canvas);

#endif
