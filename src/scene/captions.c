#include "scene/captions.h"

#include <glib.h>

Insets captions_insets(const Captions *captions G_GNUC_UNUSED) {
    return (Insets){0};
}

void scene_add_captions(Scene *scene G_GNUC_UNUSED, const Captions *captions G_GNUC_UNUSED,
                        Sheet sheet G_GNUC_UNUSED) {
}
