#include "scene/axes.h"

#include <glib.h>

Insets axes_insets(const Axes *axes G_GNUC_UNUSED, Size room G_GNUC_UNUSED) {
    return (Insets){0};
}

void scene_add_axes(Scene *scene G_GNUC_UNUSED, const Axes *axes G_GNUC_UNUSED,
                    Sheet sheet G_GNUC_UNUSED) {
}
