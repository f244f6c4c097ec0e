/* The one Face that all threads share for each font file and index. */
#ifndef TMAP_TEXT_FACES_H
#define TMAP_TEXT_FACES_H

#include <fontconfig/fontconfig.h>
#include <glib.h>
#include <pthread.h>

#include "text/typesetter.h"

typedef struct {
    pthread_mutex_t lock;
    GSList *known;
} Faces;

#define NO_FACES ((Faces){.lock = PTHREAD_MUTEX_INITIALIZER})

/* `faces` owns the result, which is NULL if the file cannot be opened. Safe from any thread. */
const Face *faces_find(Faces *faces, const FcPattern *font);
void faces_free(Faces *faces);

/* In ems from the glyph's origin, as Cairo draws it. */
Rect face_glyph_ink(const Face *face, uint32_t id);

#endif
