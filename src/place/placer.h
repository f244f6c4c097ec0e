/* The engine: points and boxes in, positions out. */
#ifndef TMAP_PLACE_PLACER_H
#define TMAP_PLACE_PLACER_H

#include "base/outcome.h"
#include "place/problem.h"

enum { MOST_POINTS = 1 << 29 };

typedef struct Placer Placer;

/* Takes all the memory that placing will need, but for obstacles; NULL if it is short. `problem`
 * must outlive it. */
Placer *placer_new(const Problem *problem);
void placer_free(Placer *placer);

/* Places one view. Its frame must not be empty or reach beyond LARGEST_FRAME. Of two held labels
 * that collide the first is kept, and they must last until the next run. False if memory is short,
 * which it can be only for obstacles. */
bool placer_run(Placer *placer, const Viewport *viewport, HeldLabel *held, uint32_t held_count);

/* Places locked levels, each at twice the scale of the one before, so that no label vanishes on
 * zooming in. The held labels that are placed by hand come first, and each part is ordered by
 * level. They and the viewports must outlive the placer. False if memory is short. */
bool placer_plan(Placer *placer, const Viewport *viewports, int level_count, HeldLabel *held,
                 uint32_t held_count);

/* Turns to one of those levels. Fails as placer_run does. */
bool placer_show(Placer *placer, int level);

/* The functions below describe the latest view or level, and threads may call them at once. */

uint32_t placer_count(const Placer *placer);

Choice placer_choice(const Placer *placer, uint32_t point);

/* Among the viewport's. NULL for the choice of a point. */
const Spot *placer_spot(const Placer *placer, Choice choice);

/* These two are for a point that has a label. */
tmap_position placer_position(const Placer *placer, uint32_t point);
bool placer_is_doubtful(const Placer *placer, uint32_t point);

/* Writes placer_count choices, most important first. */
void placer_choices(const Placer *placer, Choice *choices);

/* By point: not 0 where it has a label. */
const uint32_t *placer_labelled(const Placer *placer);

/* On the page, to the thousandth. A named shape's point is that of its spot. */
Point placer_point(const Placer *placer, uint32_t point);
Rect placer_box(const Placer *placer, uint32_t point);

/* For a label on a leader. */
Point placer_leader_end(const Placer *placer, uint32_t point);

/* Whether a label's text lies on a line or on another's marker, or may do so unseen in a crowd. */
bool placer_covers(const Placer *placer, uint32_t point);

/* For OUTCOME_BLOCKED, `blocker` becomes the most important label in the way, or UINT32_MAX
 * if only markers or obstacles are. For OUTCOME_THINNED it becomes the more important neighbour. */
Outcome placer_outcome(const Placer *placer, uint32_t point, uint32_t *blocker);

/* Far quicker, but gives OUTCOME_BLOCKED for OUTCOME_FRAME too. */
Outcome placer_rough_outcome(const Placer *placer, uint32_t point);

/* One cell of the trellis. */
Size placer_cell(const Placer *placer);

#endif
