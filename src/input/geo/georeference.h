/* Reading the files beside a picture that say where it lies, and in what coordinate system. */
#ifndef TMAP_INPUT_GEO_GEOREFERENCE_H
#define TMAP_INPUT_GEO_GEOREFERENCE_H

#include "base/error.h"
#include "base/geometry.h"
#include "input/cells.h"

typedef struct {
    Point corner;       /* the outer one of the first pixel */
    Point across, down; /* from one pixel to the next */
} Georeference;

/* The names that a picture's world file may have, such as .pgw or .wld, for g_strfreev. */
char **georeference_paths(const char *picture);

/* The first of those that exists, for the caller to free. NULL if there is none. */
char *georeference_path(const char *picture);

/* `path` is for messages. */
bool georeference_parse(Georeference *reference, Span text, const char *path, Error *error);

/* The name of the .aux.xml beside a picture, for the caller to free. It need not exist. */
char *georeference_system_path(const char *picture);

/* The coordinate system that such a file names, for the caller to free. NULL if none. */
char *georeference_system(Span xml);

#endif
