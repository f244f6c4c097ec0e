/* Suggestions for mistyped names. */
#ifndef TMAP_BASE_NEAREST_H
#define TMAP_BASE_NEAREST_H

#include <stddef.h>

/* The one of `count` names that `typed` was probably meant to be, or NULL. A name may be NULL. */
const char *nearest_name(const char *typed, const char *const *names, size_t count);

#endif
