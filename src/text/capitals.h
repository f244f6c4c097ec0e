/* What the letters of a name allow. */
#ifndef TMAP_TEXT_CAPITALS_H
#define TMAP_TEXT_CAPITALS_H

#include <stdbool.h>

/* A copy to g_free, whatever the process's locale. `language` may be NULL. */
char *in_capitals(const char *text, const char *language);

/* Whether each letter stands apart, so that they may be spaced or turned one by one. Those of
 * Arabic and Indic scripts join. */
bool has_separate_letters(const char *text);

#endif
