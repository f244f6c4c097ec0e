/* Dictionary order, from ICU: by letter, then accent, then case, whatever the process's locale.
 * Spaces and punctuation do not count, and digits go by their number. */
#ifndef TMAP_ATLAS_COLLATION_H
#define TMAP_ATLAS_COLLATION_H

#include "base/error.h"

typedef struct Collator Collator;

/* `language` is a BCP 47 tag, for its own alphabet, or NULL. NULL on failure. */
Collator *collator_new(const char *language, Error *error);
void collator_free(Collator *collator);

/* Keys compare by strcmp as their texts do. Release it with g_free. */
char *collator_key(const Collator *collator, const char *text);

/* The capital that a dictionary lists the text under, such as "E" for "Évry". It is empty for a
 * digit, a sign, or a script with no alphabet. `previous`, that of the text before it in order,
 * is kept for as long as it applies. Release it with g_free. */
char *collator_initial(const Collator *collator, const char *text, const char *previous);

#endif
