/* Which way a line of text reads. */
#ifndef TMAP_TEXT_DIRECTION_H
#define TMAP_TEXT_DIRECTION_H

#include <stdbool.h>
#include <stddef.h>

#define LEFT_TO_RIGHT_MARK "\u200E"
#define RIGHT_TO_LEFT_MARK "\u200F"

/* Going by the first letter or direction mark. */
bool reads_right_to_left(const char *text, size_t size);

#endif
