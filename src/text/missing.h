/* Characters that no font has, summed up in a way that their order cannot change. */
#ifndef TMAP_TEXT_MISSING_H
#define TMAP_TEXT_MISSING_H

#include <glib.h>

#include "base/report.h"

typedef struct {
    pthread_mutex_t lock;
    GHashTable *characters;
} Missing;

#define NONE_MISSING ((Missing){.lock = PTHREAD_MUTEX_INITIALIZER})

/* Both are safe from any thread. */
void missing_add(Missing *missing, gunichar character);
void missing_report(Missing *missing, Reporter *reporter);

void missing_free(Missing *missing);

#endif
