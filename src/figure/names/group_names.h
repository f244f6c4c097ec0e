/* --label-groups: one point of each group bears the group's name. With --connect-by it is the last
 * in the frame, and otherwise the one at the group's dense centre. */
#ifndef TMAP_FIGURE_NAMES_GROUP_NAMES_H
#define TMAP_FIGURE_NAMES_GROUP_NAMES_H

#include "figure/layers/layers.h"

/* Each is false if memory is short. */

/* `starts` is a copy of those of the layer's labels. It moves to the end of each name that its
 * point does not bear. By point, `centred` gains whether the name may lie on it. */
bool name_groups(const DataLayer *layer, const View *view, uint32_t *starts, bool *centred);

#endif
