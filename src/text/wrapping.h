/* Breaking a line into several of about equal width. */
#ifndef TMAP_TEXT_WRAPPING_H
#define TMAP_TEXT_WRAPPING_H

#include "text/shaper.h"

/* Appends the text of the shaped line to `wrapped`, with as few line breaks as keep it within
 * `width`. A word that is wider stays whole. False if memory is short. */
bool line_wrap(const Line *line, double width, Buffer *wrapped);

#endif
