#include "scene/backdrop.h"

#include <glib.h>

Insets backdrop_insets(const MapOptions *options G_GNUC_UNUSED, const Style *style G_GNUC_UNUSED) {
    return (Insets){0};
}

Backdrop *backdrop_new(const MapOptions *options G_GNUC_UNUSED, const View *view G_GNUC_UNUSED,
                       const Style *style G_GNUC_UNUSED, Reporter *reporter G_GNUC_UNUSED,
                       Error *error G_GNUC_UNUSED) {
    return g_malloc(1);
}

void backdrop_free(Backdrop *backdrop) {
    g_free(backdrop);
}

void scene_add_backdrop(Scene *scene G_GNUC_UNUSED, const Backdrop *backdrop G_GNUC_UNUSED,
                        Sheet sheet G_GNUC_UNUSED, Rect window G_GNUC_UNUSED) {
}

void scene_add_scale_bar(Scene *scene G_GNUC_UNUSED, const Backdrop *backdrop G_GNUC_UNUSED,
                         Sheet sheet G_GNUC_UNUSED, Typesetter *typesetter G_GNUC_UNUSED) {
}
