/* The first few of the things that a message names, and how many more there are. */
#ifndef TMAP_BASE_LISTING_H
#define TMAP_BASE_LISTING_H

#include <glib.h>
#include <stdbool.h>

/* Starts as {text, most}, and appends to that text. */
typedef struct {
    GString *text;
    size_t most, count;
} Listing;

/* Counts one more. Returns whether it is shown, and then the caller appends it. */
static inline bool listing_next(Listing *listing) {
    if (listing->count && listing->count < listing->most)
        g_string_append(listing->text, ", ");
    return listing->count++ < listing->most;
}

static inline const char *listing_end(Listing *listing) {
    if (listing->count > listing->most)
        g_string_append_printf(listing->text, " and %zu more", listing->count - listing->most);
    return listing->text->str;
}

#endif
