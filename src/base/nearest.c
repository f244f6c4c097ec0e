#include "base/nearest.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

static bool same_letter(char a, char b) {
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = MIN(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = MIN(best, edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

const char *nearest_name(const char *typed, const char *const *names, size_t count) {
    size_t typed_length = strnlen(typed, LONGEST_NAME);
    size_t tolerated = typed_length / 3 + (typed_length > 1);
    size_t fewest = tolerated + 1;
    const char *nearest = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!names[i])
            continue;
        size_t edits =
            edit_distance(typed, typed_length, names[i], strnlen(names[i], LONGEST_NAME));
        if (typed_length > 2 && g_ascii_strncasecmp(typed, names[i], typed_length) == 0)
            edits = MIN(edits, 1);
        if (edits < fewest) {
            fewest = edits;
            nearest = names[i];
        }
    }
    return nearest;
}
