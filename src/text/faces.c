#include "text/faces.h"

#include <cairo-ft.h>

#include "text/font_files.h"

static void face_free(void *data) {
    Face *face = data;
    cairo_font_face_destroy(face->cairo);
    g_free(face->file);
    g_free(face);
}

/* Hinting is off in the face itself, so that no surface's options can move an outline. */
static Face *face_new(const char *file, int index, bool coloured) {
    FcPattern *pattern = FcPatternBuild(NULL, FC_FILE, FcTypeString, file, FC_INDEX, FcTypeInteger,
                                        index, FC_HINTING, FcTypeBool, FcFalse, NULL);
    if (!pattern)
        return NULL;
    Face *face = g_new(Face, 1);
    *face = (Face){cairo_ft_font_face_create_for_pattern(pattern), g_strdup(file), index, coloured};
    FcPatternDestroy(pattern);
    if (cairo_font_face_status(face->cairo) != CAIRO_STATUS_SUCCESS)
        g_clear_pointer(&face, face_free);
    return face;
}

static Face *known_face(const Faces *faces, const char *file, int index) {
    for (const GSList *link = faces->known; link; link = link->next) {
        Face *face = link->data;
        if (face->index == index && g_str_equal(face->file, file))
            return face;
    }
    return NULL;
}

const Face *faces_find(Faces *faces, const FcPattern *font) {
    const char *file = font_property(font, FC_FILE);
    int index = 0;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    pthread_mutex_lock(&faces->lock);
    Face *face = known_face(faces, file, index);
    if (!face) {
        face = face_new(file, index, font_is_coloured(font));
        if (face)
            faces->known = g_slist_prepend(faces->known, face);
    }
    pthread_mutex_unlock(&faces->lock);
    return face;
}

void faces_free(Faces *faces) {
    g_slist_free_full(g_steal_pointer(&faces->known), face_free);
    pthread_mutex_destroy(&faces->lock);
}
