/* Douglas and Peucker's simplification of a line. */
#ifndef TMAP_SCENE_SIMPLIFY_H
#define TMAP_SCENE_SIMPLIFY_H

#include <stddef.h>

#include "base/geometry.h"

/* Sets `is_kept` for those of the vertices between the first and the last without which the line
 * would stray by more than the tolerance. It clears none. */
void simplify(const Point *vertices, size_t count, double tolerance, bool *is_kept);

#endif
