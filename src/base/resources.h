/* Finding the bundled fonts and data, installed or in the build tree. */
#ifndef TMAP_BASE_RESOURCES_H
#define TMAP_BASE_RESOURCES_H

#include "base/error.h"

/* The path of a bundled file such as "fonts/NotoSans-Regular.ttf", to g_free; NULL on failure. */
char *resource_path(const char *relative, Error *error);

#endif
