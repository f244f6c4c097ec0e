/* Fitting a shaped line into a width, by wrapping it or cutting it with an ellipsis. */
#ifndef TMAP_TEXT_LINE_FITTING_H
#define TMAP_TEXT_LINE_FITTING_H

#include "text/shaper.h"

/* Appends the text of the shaped line to `wrapped`, with as few line breaks as keep it within
 * `width`. A word that is wider stays whole. False if memory is short. */
bool line_wrap(const Line *line, double width, Buffer *wrapped);

/* Makes `cut` the longest start of the shaped line `whole` that, with an ellipsis, is at most
 * `max_width` wide, or else the shortest. Its text is left empty if no cut is narrower than the
 * whole. False if memory is short. */
bool line_truncate(Shaper *shaper, const Line *whole, FontStyle style, double max_width, Line *cut);

#endif
